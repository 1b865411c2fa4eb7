"""The checks of this part of the norm."""

from ..built_up.ties import built_up
from .derived import derived_forces

CHECKS = (built_up, derived_forces)
