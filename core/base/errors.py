"""The error for bad input."""


class InputError(ValueError):
    """Input that cannot be used. The message names the place and the cause."""
