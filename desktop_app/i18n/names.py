"""Telling the user's own text from ours, where a placeholder could hold either."""

import re

_PROSE_BREAK = re.compile(r"(?:\b[a-z]{3}|[a-z]{4}|[\d)%])[.?!] |: |; ")
QUOTED = re.compile(r"""(?<!\w)(['"])(?:(?!\1).|\1(?=[\w'"])){0,200}+\1|“[^”]{0,200}”""")
# What no name holds: the verb of a sentence, one half of a pair of quotation marks, or a rise.
_NOT_IN_A_NAME = re.compile(
    r"""\b(is|are|was|were|has|have|not|cannot|must)\b|^[,;]|(?<!\w)['"]|(?<![s\d])['"](?!\w)"""
    r"| by [\d,.]+$"
)
PATH = re.compile(r"(?:[A-Za-z]:\\|[/\\~])[^:;,]*|[^:;,]*\w\.[a-z]{2,7}")
NAME_WITH_ID = re.compile(r"[^():;,]+ \([^\s()]*[A-Z\d][^\s()]*\)")


def may_be_name(value: str, vocabulary: set[str], most_words: int) -> bool:
    """Whether it holds so little of our own English that it can be the user's."""
    bare = QUOTED.sub("", value)
    ours = sum(word.strip(".,;:()") in vocabulary for word in bare.split())
    if NAME_WITH_ID.fullmatch(value):
        most_words = max(most_words, 1)  # "North hospital (H1)"
    is_prose = _NOT_IN_A_NAME.search(bare) or (ours and _PROSE_BREAK.search(bare))
    return ours <= most_words and not is_prose
