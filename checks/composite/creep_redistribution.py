"""А.3: what the analysis of a continuous girder needs to find its moments from creep."""

from __future__ import annotations

from collections.abc import Iterator

from ..core import LimitState, Outcome, ReportedValue, Text
from . import creep_shrinkage_thermal
from .girder import girder
from .inputs import CompositeGroup
from .long_term_states import creep_factor

# Shares of φkr in each approximation: for the stress that the concrete sheds, and for the displacements.
TABLE_A_1 = ((1.0, 0.5), (0.5, 0.38), (0.38, 0.32))
SHED = Text(
    "Share of stress shed by creep, approximation {n}", "Доля напряжения, снимаемая ползучестью, приближение {n}"
)
MODULUS = Text("Eef,kr for displacements, approximation {n}", "Eef,kr для перемещений, приближение {n}")


def creep_approximations(group: CompositeGroup) -> Iterator[Outcome]:
    g = girder(group, None)
    if not g.slab.creep_approximations:
        return
    phi = creep_shrinkage_thermal.creep_characteristic(g, creep_factor(g, LimitState.STRENGTH))
    nu = creep_shrinkage_thermal.compliance(g)
    for n, (for_stress, for_displacements) in enumerate(TABLE_A_1, start=1):
        yield ReportedValue(
            f"creep_alpha_{n}", SHED.format(n=n), creep_shrinkage_thermal.relaxation(phi=for_stress * phi, nu=nu)
        )
        modulus = creep_shrinkage_thermal.effective_modulus(phi=for_displacements * phi, nu=nu, Eb=g.Eb)
        yield ReportedValue(f"creep_E_{n}_MPa", MODULUS.format(n=n), modulus)
