"""Units, specs, materials, checks and errors. No geometry.

The stub beside this file lists the public names. Each is imported at first use, for a quick start.
"""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
