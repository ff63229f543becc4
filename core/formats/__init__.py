"""Files: their readers, their writers, and the library of saved scenarios. The names are in `__init__.pyi`."""

import lazy_loader

# Most commands read no file but a scenario's, so each reader is imported on first use.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
