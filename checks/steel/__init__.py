"""Draft GOST R, road bridges: design of metal elements."""

from ..core import Norm

STEEL = Norm("steel")
