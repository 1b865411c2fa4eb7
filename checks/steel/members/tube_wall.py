"""The wall of a round tube in shear and torsion, which 9.3.3 leaves out."""

from __future__ import annotations

from collections.abc import Iterator

from ...core import Outcome
from ...mechanics.tube_wall import tube_in_shear
from .. import STEEL
from ..materials import E
from .member_state import MemberState, in_ultimate_states

IN_SHEAR = STEEL.rule("tube_shear_buckling", "9.3.3", "", "Wall of a tube in shear", "Стенка трубы при сдвиге")


@in_ultimate_states()
def tube_shear_buckling(bar: MemberState) -> Iterator[Outcome]:
    yield from tube_in_shear(IN_SHEAR, bar, E=E, Rs=bar.steel.Rs)
