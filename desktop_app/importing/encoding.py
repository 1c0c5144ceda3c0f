"""Tell the encoding of text, and say so when it is a guess."""

import codecs
import re
from dataclasses import dataclass, field
from itertools import islice

from desktop_app.importing.findings import quoted
from geo.errors import InputError
from resources.messages import Message, msg

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_FIX = msg("State the encoding, or save the file as UTF-8.")


@dataclass
class EncodingDetector:
    """Gives an encoding in which all of a file's text can be read."""

    source: str
    stated: str | None
    notices: list[Message] = field(default_factory=list)

    def __call__(self, content: bytes) -> str:
        marked = next((name for mark, name in _MARKS if content.startswith(mark)), None)
        certain = marked or self.stated or _unicode_form(content)
        encoding = certain or _code_page(content)
        if not encoding:
            raise InputError(_unclear(content), source=self.source, advice=_FIX)
        try:
            text = content.decode(encoding)
        except LookupError as error:
            raise InputError(
                "'{encoding}' is not a known encoding. Try utf-8, windows-1252 or windows-1256.",
                encoding,
            ) from error
        except UnicodeError as error:
            line = content[: getattr(error, "start", 0)].count(b"\n") + 1
            problem = msg("{source}, line {line}: not {encoding} text. {advice}")
            raise InputError(problem, self.source, line, encoding, _FIX) from error
        if not certain and (letter := re.search(r"[^\x00-\x7f]", text)):
            nearby = text[max(0, letter.start() - 30) : letter.end() + 30]
            sample = next(word for word in re.split('[,;|"\t\r\n]', nearby) if not word.isascii())
            notice = msg(
                "read as {encoding}, which gives {word}. If that is misspelt, state the encoding."
            )
            self.notices.append(notice.format(encoding, quoted(sample)))
        return encoding


def _unicode_form(content: bytes) -> str | None:
    start = content[:2000]
    if start.count(0) > len(start) / 10:
        return "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    if content.isascii():
        return "utf-8"
    text = content.decode("utf-8", "replace")
    wrong = text.count("\ufffd") - content.count("\ufffd".encode())
    beyond_ascii = len(text) - len(text.encode("ascii", "ignore"))
    # A few bad bytes among good ones are damage, which a code page would turn into nonsense.
    return "utf-8" if wrong < beyond_ascii / 2 else None


def _code_page(content: bytes) -> str | None:
    """Western words have an accented letter here and there; Arabic script has no ASCII letter."""
    sample = b" ".join(re.findall(rb"[A-Za-z\x80-\xff]+", _lines_beyond_ascii(content)))
    whole_words = b"".join(re.findall(rb"(?<!\S)[\x80-\xff]{2,}(?!\S)", sample))
    if len(whole_words) <= len(re.findall(rb"[\x80-\xff]", sample)) / 2:
        is_western = "\ufffd" not in content.decode("windows-1252", "replace")
        return "windows-1252" if is_western and not re.search(rb"[\x80-\xff]{4}", sample) else None
    arabic = re.findall("[\u0600-\u06ff\u200c]", whole_words.decode("windows-1256"))
    return "windows-1256" if len(arabic) > 0.9 * len(whole_words) else None


def _lines_beyond_ascii(content: bytes) -> bytes:
    lines = (line for line in content.splitlines() if not line.isascii())
    return b"\n".join(islice(lines, 1000))


def _unclear(content: bytes) -> Message:
    """Any guess is only a suggestion: on a few names, statistics are often wrong."""
    import charset_normalizer

    best = charset_normalizer.from_bytes(_lines_beyond_ascii(content)).best()
    if not best or best.encoding.startswith("utf"):
        return msg("{source}: its encoding is unclear. {advice}")
    return msg("{source}: its encoding is unclear (perhaps {guess}). {advice}", guess=best.encoding)
