"""The plan under sampled disasters."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from desktop_app.analysis.workers import available_cores, in_order
from desktop_app.hazards.sampling import DisasterSampler, SamplingSettings
from desktop_app.plugins.registry import Registry
from desktop_app.project.project import Project
from desktop_app.workflow.plans.planning import ProblemBuilder
from resources.messages import msg
from solver.analysis.areas import Fate, expected_fates
from solver.analysis.changes import serving_most
from solver.core.model import Model
from solver.core.plan import Plan
from solver.core.settings import Settings, setting


class _Draws(Settings):
    draws: int = setting(200, "Disasters", "How many to draw.", unit="disasters", ge=10, le=100_000)
    seed: int = setting(1, "Seed", "The same seed draws the same disasters.", advanced=True, ge=0)
    cores: int | None = setting(
        None, "Cores", "How many to work on. Empty: all.", unit="cores", advanced=True, ge=1, le=61
    )


# Forms list the last group first.
class StressSettings(SamplingSettings, _Draws):
    pass


@dataclass(frozen=True)
class Draw:
    scenario: str  # the one it was drawn from
    plan: Plan  # its figures and objectives alone
    fates: dict[str, Fate]  # by area id


@dataclass(frozen=True)
class Trial:
    """Everything that a worker needs. A draw depends on its seed and on nothing before it."""

    project: Project
    plan: Plan
    models: tuple[Model, ...]
    overrides: Mapping[str, Any]
    settings: StressSettings

    def run(self, progress: Callable[[str], None]) -> Iterator[Draw]:
        count = self.settings.draws
        seeds = np.random.SeedSequence(self.settings.seed).generate_state(count, np.uint64).tolist()
        cores = min(self.settings.cores or available_cores(), count)
        lean = replace(self, project=replace(self.project, plans=(), studies=()))
        return in_order(
            lean, seeds, cores, lambda n: progress(msg("Disaster {n} of {count}", n + 1, count))
        )

    def __call__(self, seed: int) -> Draw:
        project = self._sampler.draw(seed)
        case = ProblemBuilder(project, self._registry, self.overrides).case
        plan = serving_most(case.holding(self.plan)).route()
        figures = replace(plan, flows=(), unserved=(), use=(), sheets=(), notices=())
        return Draw(project.table("scenarios")["id"].iloc[0], figures, expected_fates(plan))

    @cached_property
    def _sampler(self) -> DisasterSampler:
        return DisasterSampler(self.project, self.settings)

    @cached_property
    def _registry(self) -> Registry:
        registry = Registry()
        for model in self.models:
            registry.add(model)
        return registry
