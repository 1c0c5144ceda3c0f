"""A plan's notices, and the grouping that keeps many of them readable."""

from collections import defaultdict
from collections.abc import Iterable

from desktop_app.results.results import Results
from desktop_app.results.sentences import with_scenario_names
from resources.messages import Message, by_severity, joined, msg, plural, verbatim


def notices(results: Results) -> tuple[Message, ...]:
    """The plan's and its clock's, the severest first."""
    return by_severity(with_scenario_names(results, each) for each in results.plan.all_notices)


def grouped(texts: Iterable[str]) -> list[list[Message]]:
    """Those of one wording together, the severest first."""
    groups = defaultdict(list)
    for each in by_severity(texts):
        is_ours = each.id not in (verbatim("").id, joined("", ()).id)
        groups[each.id if is_ours else each].append(each)
    return list(groups.values())


def more_like_it(n: int) -> Message:
    return plural("{n:,} more note like it", "{n:,} more notes like it", n)


def counted(texts: Iterable[str], most: int) -> list[Message]:
    """The first few of each wording. The last of those says how many more there are."""
    shown = []
    for group in grouped(texts):
        shown += group[:most]
        if len(group) > most:
            shown[-1] = joined(" ", [shown[-1], msg("({note})", more_like_it(len(group) - most))])
    return shown
