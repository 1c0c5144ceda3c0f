"""Finds the words of a message that no translation could reach."""

import re
from gettext import NullTranslations

from resources.messages import placeholders


class _Wordless(NullTranslations):
    def gettext(self, id):
        return " ".join(["", *(f"{{{name}}}" for name in placeholders(id)), ""])

    def ngettext(self, one, many, n):
        return self.gettext(many)


def untranslated_words(message):
    return set(re.findall(r"[^\W\d_]+", message.worded(_Wordless())))
