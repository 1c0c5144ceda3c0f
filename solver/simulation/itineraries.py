"""From a plan's flows to a journey for each person: a flow decomposition."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from graphlib import TopologicalSorter
from typing import NamedTuple

import numpy as np

from solver.core.response import UNSORTED
from solver.simulation.engine import URGENCY, Hop, Person


class Exit(NamedTuple):
    """People who leave a place by a hop or, without one, whom the plan leaves there."""

    what: str
    people: int
    hop: Hop | None


@dataclass(frozen=True)
class Wave:
    """The people whom a plan moves in one period."""

    start_min: float
    exits: Mapping[int, Sequence[Exit]]  # by place


def itineraries(wave: Wave, shares: Mapping[str, float], rng: np.random.Generator) -> list[Person]:
    """Everyone in the wave, with `worsens_into` counted from the first of them.

    `shares` are the triage classes', or empty if the plan does not sort people. Only who turns out
    to be of which class is random.
    """
    order: TopologicalSorter[int] = TopologicalSorter(dict.fromkeys(wave.exits, ()))
    for place, exits in wave.exits.items():
        for end in (each.hop.end for each in exits if each.hop):
            order.add(end, place)
    people: list[Person] = []
    arrived: dict[int, defaultdict[str, list[Person]]] = {}
    for place in order.static_order():
        exits, here = wave.exits.get(place, ()), arrived.get(place)
        if here and shares and any(each.what != UNSORTED for each in exits):
            here[UNSORTED] = [here[UNSORTED][n] for n in rng.permutation(len(here[UNSORTED]))]
        for n in interleaved([each.people for each in exits]):
            what, _, hop = exits[n]
            person = _one_of(here, what) if here else None
            if person is None or person.what not in (what, UNSORTED):
                if person:
                    person.worsens_into = len(people)
                people.append(Person(what, place, appears=np.inf if person else wave.start_min))
                person = people[-1]
            person.what, person.has_a_place = what, hop is not None
            if hop:
                person.hops.append(hop)
                arrived.setdefault(hop.end, defaultdict(list))[what].append(person)
    if shares:
        _sort_the_rest([each for each in people if each.what == UNSORTED], shares)
    return people


def _one_of(here: defaultdict[str, list[Person]], what: str) -> Person | None:
    """Somebody of that class; or one not yet sorted; or one who worsens into it."""
    for each in (what, UNSORTED, *URGENCY):
        if here[each]:
            return here[each].pop()
    return None


def interleaved(counts: Sequence[int]) -> list[int]:
    """Each position as often as its count, spread evenly, so that none is left till last."""
    turns = [((k + 0.5) / count, n) for n, count in enumerate(counts) for k in range(count)]
    return [n for _, n in sorted(turns)]


def _sort_the_rest(unsorted: Sequence[Person], shares: Mapping[str, float]) -> None:
    """Those who stay where they are sorted are the greens. The unserved are of every class."""
    owed = dict.fromkeys(shares, 0.0)
    for person in unsorted:
        if person.has_a_place:
            person.what = "green"
        else:
            owed = {what: owed[what] + shares[what] for what in owed}
            person.what = max(owed, key=owed.__getitem__)
            owed[person.what] -= 1
