"""Steel-concrete composite elements of road bridges (draft GOST R)."""

from ..core import Norm

COMPOSITE = Norm("composite")
