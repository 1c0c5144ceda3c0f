"""Which failures are the user's to put right."""

import errno

from geo.errors import InputError
from resources.messages import msg
from solver.core.errors import ProblemError, SolveError

BAD_INPUT = (InputError, ProblemError, OSError)
_CAUSES: dict[int | None, str] = {
    errno.ENOENT: msg("No such file or directory"),
    errno.EACCES: msg("Permission denied"),
    errno.ENOSPC: msg("No space left on device"),
}


def describe(error: BaseException) -> str:
    if isinstance(error, OSError) and error.filename:
        return msg("{file}: {cause}.", error.filename, _CAUSES.get(error.errno, error.strerror))
    if isinstance(error, (*BAD_INPUT, SolveError)):
        return str(error)
    return msg("Unexpected failure ({kind}: {error}).", type(error).__name__, error)
