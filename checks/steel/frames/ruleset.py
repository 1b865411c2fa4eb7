"""The checks and errata of this part of the norm."""

from ..built_up.branches import LACING
from ..built_up.ties import BETWEEN_TIES, SOLID_PLATE, built_up
from .derived import derived_forces
from .lengths import IN_PLANE, STIFF_FRAMES

CHECKS = (built_up, derived_forces)
ERRATA = (IN_PLANE, STIFF_FRAMES, LACING, SOLID_PLATE, BETWEEN_TIES)
