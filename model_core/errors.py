"""The errors and warnings that jobladder raises on purpose."""


class JobladderError(Exception):
    """Base class. The message is one line, written for the user."""


class InputError(JobladderError, ValueError):
    """A value, flag or file that cannot be used.

    Args:
        message: One line that names the cause.
        field: The setting at fault, if there is one. It is also an attribute.
        plain: What the dashboard says, if `message` is written for programmers.
        refused: The value that `field` does not accept, and the reason.
    """

    def __init__(
        self,
        message: str,
        field: str | None = None,
        *,
        plain: str = "",
        refused: tuple[str, str] | None = None,
    ) -> None:
        super().__init__(message)
        self.field, self.plain, self.refused = field, plain, refused


class ConvergenceError(JobladderError, RuntimeError):
    """A solver stopped short of its tolerance."""


class UnitWarning(UserWarning):
    """An amount was read in a unit, or in a year's dollars, that its author may not expect."""
