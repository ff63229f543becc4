"""The error for bad input."""


class InputError(ValueError):
    """Input that cannot be used. The message names the place and the cause."""


class WorkError(RuntimeError):
    """The work failed for a reason other than its input, or its process died."""
