"""The wall of a round tube in shear and torsion, which section 8 of the SNiP leaves out."""

from __future__ import annotations

from collections.abc import Iterator

from ..core import Outcome
from ..mechanics.tube_wall import tube_in_shear
from .materials import E
from .member_state import Basis


def tube_shear_buckling(basis: Basis) -> Iterator[Outcome]:
    rule = basis.rule("tube_shear_buckling", "8.5", "", "Wall of a tube in shear", "Стенка трубы при сдвиге")
    yield from tube_in_shear(rule, basis, E=E, Rs=basis.Rs)
