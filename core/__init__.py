"""Launch Order's public API: the names in `__init__.pyi`. Anything else may change between releases."""

import lazy_loader

# Each name is imported on first use, so that a command loads only what it runs.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
