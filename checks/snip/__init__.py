"""SNiP II-23-81* and its 1989 design manual. Advisory: neither is a bridge norm."""

from ..core import Norm

SNIP = Norm("snip")
