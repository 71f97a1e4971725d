"""The errors and the warning that symconfig raises."""


class SymconfigError(Exception):
    """Base of every error of ours. Each is also the fitting built-in exception."""


class InvalidValueError(SymconfigError, ValueError):
    """An argument of the right type has a value that makes no sense."""


class InvalidTypeError(SymconfigError, TypeError):
    """An argument has the wrong type."""


class NotationError(InvalidValueError):
    """A text cannot be read. `position` is the index of the character at fault."""

    position: int = 0


class LimitError(InvalidValueError, OverflowError):
    """The request is past one of the limits in `symconfig.limits`."""


class FloatRangeError(SymconfigError, OverflowError):
    """The result is too large for a double."""


class FileError(SymconfigError, OSError):
    """A file cannot be read or written."""


class MissingPackageError(SymconfigError, ImportError):
    """An optional package is not installed."""


class AccuracyWarning(UserWarning):
    """An approximation was evaluated where it is known to fail."""


class NotationWarning(UserWarning):
    """A text or a name may be taken for another."""
