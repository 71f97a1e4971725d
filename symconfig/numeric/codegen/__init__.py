"""Source code for other programs to embed."""

from ._export import EXPORTED_METHODS as EXPORTED_METHODS
from ._export import LANGUAGES as LANGUAGES
from ._export import export as export
