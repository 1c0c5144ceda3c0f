"""The six classic location models."""

from solver.core.model import Model
from solver.models.classic.model import Classic
from solver.models.classic.settings import ClassicSettings, CoverSettings, FixedChargeSettings

MODELS: tuple[Model, ...] = (
    Classic(
        "p-median",
        "Shortest average trip",
        "Which sites make the average trip shortest?",
        ClassicSettings,
    ),
    Classic(
        "p-center",
        "Shortest worst trip",
        "Which sites bring the farthest area closest to help?",
        ClassicSettings,
    ),
    Classic(
        "max-cover",
        "Most people in reach",
        "Which sites put the most people within a set time of help?",
        CoverSettings,
    ),
    Classic(
        "set-cover",
        "Fewest sites",
        "How few sites put everyone within a set time of help?",
        CoverSettings,
    ),
    Classic(
        "backup-cover",
        "A second site in reach",
        "Which sites give the most people a second site in reach, should the first fail?",
        CoverSettings,
    ),
    Classic(
        "fixed-charge",
        "Lowest total cost",
        "Which sites are worth their opening cost in the travel that they save?",
        FixedChargeSettings,
    ),
)
