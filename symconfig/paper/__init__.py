"""What Pain & Poirier print, and its verification. Internal: import from `symconfig`."""

import lazy_loader as _lazy_loader

# Each name loads on first use, so that a table does not wait for the claims.
__getattr__, __dir__, __all__ = _lazy_loader.attach_stub(__name__, __file__)
