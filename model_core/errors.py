"""The errors and warnings that jobladder raises on purpose."""


class JobladderError(Exception):
    """Base class. The message is one line, written for the user."""


class InputError(JobladderError, ValueError):
    """A value, flag or file that cannot be used.

    Args:
        message: One line that names the cause.
        field: The setting at fault, if there is one. It is also an attribute.
    """

    def __init__(self, message: str, field: str | None = None) -> None:
        super().__init__(message)
        self.field = field


class ConvergenceError(JobladderError, RuntimeError):
    """A solver stopped short of its tolerance."""


class UnitWarning(UserWarning):
    """An amount was read in a unit, or in a year's dollars, that its author may not expect."""
