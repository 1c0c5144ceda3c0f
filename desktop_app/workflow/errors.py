"""Which failures are the user's to put right."""

from geo.errors import InputError
from resources.messages import msg
from solver.core.errors import ProblemError, SolveError

BAD_INPUT = (InputError, ProblemError, OSError)


def describe(error: BaseException) -> str:
    if isinstance(error, OSError) and error.filename:
        return msg("{filename}: {strerror}.", error.filename, error.strerror)
    if isinstance(error, (*BAD_INPUT, SolveError)):
        return str(error)
    return msg("Unexpected failure ({name}: {error}).", type(error).__name__, error)
