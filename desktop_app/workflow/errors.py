"""Which failures are the user's to put right."""

from geo.errors import InputError
from solver.core.errors import ProblemError, SolveError

BAD_INPUT = (InputError, ProblemError, OSError)


def describe(error: BaseException) -> str:
    if isinstance(error, OSError) and error.filename:
        return f"{error.filename}: {error.strerror}."
    if isinstance(error, (*BAD_INPUT, SolveError)):
        return str(error)
    return f"Unexpected failure ({type(error).__name__}: {error})."
