"""The error raised for input that the user can put right."""

from resources.messages import MessageError


class InputError(MessageError, ValueError):
    """Bad input. The message is shown as it is: it names the file, the row and the cause."""
