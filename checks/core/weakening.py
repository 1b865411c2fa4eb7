"""How much of a section the holes and notches in the model are sure to leave."""

from __future__ import annotations

from dataclasses import dataclass

UNMEASURED_SHARE = 0.5


@dataclass(frozen=True)
class Weakening:
    """Shares of the gross values, in the section's own axes: safe for every force row, and usually too low."""

    area: float = UNMEASURED_SHARE
    moduli: tuple[float, float] = (UNMEASURED_SHARE, UNMEASURED_SHARE)  # about y and z; equal if those are skew
    web: float = UNMEASURED_SHARE  # for shear along z

    @property
    def least(self) -> float:
        """For a normal stress of any make-up."""
        return min(self.area, *self.moduli)
