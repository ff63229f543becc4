"""Several scenarios side by side."""

from .comparison import Comparison, compare, compare_variants
from .inputs import settings_of
from .variants import Unreadable, Variant, parse_variant, read_variant

__all__ = [
    "Comparison",
    "Unreadable",
    "Variant",
    "compare",
    "compare_variants",
    "parse_variant",
    "read_variant",
    "settings_of",
]
