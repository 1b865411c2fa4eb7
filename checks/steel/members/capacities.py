"""What a member with no forces can carry, one force at a time."""

from __future__ import annotations

from collections.abc import Iterator

from ...core import Group, LimitState, Outcome, ReportedValue, Term, Text, given, minimum
from ..buckling import LAST_SLENDERNESS, phi
from ..factors import factor_m
from .critical import Critical
from .flexural import TOO_SLENDER
from .inputs import BarInputs
from .lateral import beam_slenderness, centric_slenderness, has_weak_axis, may_twist
from .member_state import MemberState

TENSION = Text("Capacity in tension", "Несущая способность при растяжении")
COMPRESSION = Text(
    "Capacity in compression, by overall stability", "Несущая способность при сжатии по общей устойчивости"
)
BENDING = Text("Bending strength about {axis}", "Несущая способность по прочности при изгибе относительно оси {axis}")
LATERAL = Text("Bending capacity by lateral-torsional buckling", "Несущая способность балки по общей устойчивости")
SHEAR = Text("Shear strength along z", "Несущая способность по прочности при сдвиге вдоль оси z")


def capacities(group: Group[BarInputs]) -> Iterator[Outcome]:
    if group.has(LimitState.STRENGTH):
        return
    bar = MemberState(group, LimitState.STRENGTH, group.each)
    axial = bar.steel.Ry * factor_m(group, bar.state)
    yield ReportedValue("N_tension_kN", TENSION, bar.net.area * axial / 1e3)
    yield ReportedValue("N_compression_kN", COMPRESSION, minimum(bar.net.area, _least_phi(bar) * bar.A) * axial / 1e3)
    for index, plane in enumerate(bar.axes.planes):
        strength = bar.plastic_factor[index] * bar.net.moduli[index] * bar.R
        yield ReportedValue(f"M{plane.axis}_kNm", BENDING.format(axis=plane.axis), strength / 1e6)
    yield ReportedValue("Vz_kN", SHEAR, bar.shear_capacity(0) / 1e3)
    if has_weak_axis(bar) and not bar.held[0]:
        Wc, slenderness, epsilon = beam_slenderness(bar, Critical(bar))
        yield ReportedValue(
            "M_lateral_kNm", LATERAL, epsilon * _phi(bar, slenderness, sideways=True) * Wc * bar.R / 1e6
        )


def _phi(bar: MemberState, slenderness: Term, *, sideways: bool) -> Term:
    return phi(bar.group, slenderness, flange_plane=sideways).only(slenderness <= LAST_SLENDERNESS, TOO_SLENDER)


def _least_phi(bar: MemberState) -> Term:
    least = minimum(_phi(bar, bar.slenderness[0], sideways=False), _phi(bar, bar.slenderness[1], sideways=True))
    if not may_twist(bar):
        return least
    return minimum(least, _phi(bar, centric_slenderness(bar, Critical(bar, given("N", 1.0, "N"))), sideways=True))
