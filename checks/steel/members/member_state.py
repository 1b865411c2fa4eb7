"""A steel group in one limit state: its factors, magnified moments and plastic reserve."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property, wraps

import numpy as np

from ...core import (
    Check,
    Condition,
    Group,
    LimitState,
    Outcome,
    Rows,
    Rule,
    Source,
    Term,
    given,
    info,
    minimum,
    per_group,
    step,
    where,
)
from ...core.group import Axis
from ...mechanics import member_state as mechanics
from ...mechanics.critical_loads import euler_force
from ...mechanics.diagrams.moment_gradient import NEAR
from ...mechanics.member_state import TRACE_MPA, possible
from ...mechanics.net_section import NetSection
from ...mechanics.shear_flow import shear_path
from ..built_up.branches import equivalent_section, reduced_slenderness
from ..factors import attached_on_one_side, design_rows, factor_m, ultimate_states
from ..frames.lengths import by_scheme, effective_length
from ..materials import E, strengths
from ..net import net_section, web_share
from ..plasticity import ae_1, ae_2, plastic_factor
from ..plate_girders.scope import keys
from .inputs import BarInputs

BEAM_RATIO = 15  # bending stress over axial stress at which e_ef reaches 20
TILT = 0.3  # radians: a section turned further has no top and bottom flange

ELASTIC = info(
    "steel.elastic_in_erection",
    "No yielding is counted on in erection (10.1.8).",
    "При монтаже пластические деформации не учитываются (10.1.8).",
)


class MemberState(mechanics.MemberState):
    norm = "steel"
    group: Group[BarInputs]

    def __init__(self, group: Group[BarInputs], state: LimitState, rows: Rows) -> None:
        least_stiff = group.least_stiff and equivalent_section(group, group.least_stiff)
        super().__init__(group, rows, equivalent_section(group, group.section), least_stiff)
        self.state, self.steel = state, strengths(group)
        self.shears = rows.Vz, rows.Vy
        self.elastic = state is LimitState.ERECTION
        self.sheared = tuple(abs(Q) > TRACE_MPA * self.section.A for Q in self.shears)
        self.m = factor_m(group, state, axial=False)
        if attached_on_one_side(group):
            self.m = where(self.axial, factor_m(group, state), self.m)
        self.R = self.steel.Ry * self.m

    @cached_property
    def in_active_diagrams(self) -> MemberState | None:
        """The same in fewer rows, for the checks that look at one diagram at a time. None if all are needed."""
        rows = self.rows.in_active_diagrams()
        return None if rows is self.rows else MemberState(self.group, self.state, rows)

    @cached_property
    def net(self) -> NetSection:
        return net_section(self.group, self.rows)

    @cached_property
    def corners(self) -> list[int]:
        return self.axes.corners_that_matter((possible(self.bent[0]), possible(self.bent[1])))

    @cached_property
    def peak_compression(self) -> Term:
        """The greatest compression along the member in the row's case, positive."""
        peak, factor = self.rows.over_diagram(np.maximum, -self.rows.N.value), self.rows.factor
        return given("N_max", peak, "N", Source.FORCES, uses=[] if factor is None else [factor])

    @cached_property
    def in_compressed_case(self) -> Condition:
        return self.peak_compression > TRACE_MPA * self.section.A

    @cached_property
    def beam_like(self) -> Condition:
        """Whether bending about the major axis dwarfs the axial force all along the row's diagram."""
        major = self.axes.major
        return self.bending_dwarfs(np.abs(self.first_order[major].value) / self.modulus(major).value, BEAM_RATIO)

    def effective_length(self, rows: Rows, axis: Axis) -> Term:
        return rows.lef(axis) if axis == "lt" else effective_length(rows, axis)

    def held_at_lateral_restraints(self) -> Condition:
        return (self.beam_like | super().held_at_lateral_restraints()) & (by_scheme(self.rows, "z") is None)

    @cached_property
    def held(self) -> tuple[bool, bool]:
        """Whether a slab or deck holds the top flange, and the bottom one."""
        counts = self.state is not LimitState.ERECTION and abs(self.section.rotation) < TILT
        plated = keys(self.group)
        decked = plated.deck is not None or plated.flange_restraint in ("deck", "slab")
        flange = (self.group.inputs.held_flange or ("top" if decked else None)) if counts else None
        return flange in ("top", "both"), flange in ("bottom", "both")

    @cached_property
    def slenderness(self) -> tuple[Term, Term]:
        about_y, about_z = self.solid_slenderness
        return reduced_slenderness(self.group, 0, about_y), reduced_slenderness(self.group, 1, about_z)

    @cached_property
    def solid_slenderness(self) -> tuple[Term, Term]:
        """Without the give of battens or lacing."""
        about_y, about_z = (self.slenderness_of(index, length, "9.29") for index, length in enumerate(self.lengths))
        return given("λ_y", 0.0) if self.group.axial_force_is_internal else about_y, about_z

    def euler(self, index: int, length: Term | None = None, symbol: str = "N_e") -> Term:
        plane = self.stiff.planes[index]
        inertia = given(f"I_{plane.axis}", plane.inertia, "mm⁴", Source.MODEL)
        if length is None:
            length, solid, reduced = self.lengths[index], self.solid_slenderness[index], self.slenderness[index]
            length = length if reduced is solid else length * reduced / solid
        return euler_force(f"{symbol},{plane.axis}", E=E, inertia=inertia, length=length)

    def second_order(self, index: int) -> Condition:
        """Where (9.16) applies. Tension relieves only the middle half of one bay, by a length that was stated."""
        if index == 1 and any(self.held):
            return Condition(False, True)
        rows, length = self.rows, self.rows.length.value
        sure = (
            self.group.states_length("z" if index else "y") and not self.section.skew and self.group.least_stiff is None
        )
        share = self.lengths[index].value / length
        middle = (np.abs(rows.forces.x_mm / length - 0.5) <= 0.25) & (share >= 0.5) & (share <= 1 + NEAR)
        return self.bent[index] & (self.slenderness[index] > 60) & (self.compressed | self.axial & (middle & sure))

    @cached_property
    def moments(self) -> tuple[Term, Term]:
        """The moments of (9.16). Past the Euler force, which fails a check of its own, they stay as given."""

        def amplified(index: int) -> Term:
            M, applies = self.first_order[index], self.second_order(index)
            if not possible(applies):
                return M
            growth = 1 + self.rows.N / self.euler(index)
            symbol = f"M_{self.axes.planes[index].axis},ef"
            return where(applies & (growth > 0), step(symbol, M / growth, "N·mm", formula="9.16"), M)

        return amplified(0), amplified(1)

    def shear_constants(self, index: int) -> tuple[Term, Term, Term]:
        """S, I and t of (9.23), the last less any holes in the web."""
        path, axis = shear_path(self.group, index == 0), "yz"[index]
        t, share = given("t", path.thickness, "mm", Source.MODEL), web_share(self.group) if index == 0 else None
        return (
            given(f"S_{axis}", path.first_moment, "mm³", Source.MODEL),
            given(f"I_{axis}", path.inertia, "mm⁴", Source.MODEL),
            t if share is None else step("t_ef", t * share, "mm", formula="9.25"),
        )

    def shear_capacity(self, index: int) -> Term:
        S, I, t = self.shear_constants(index)
        factor = ae_2(shear_path(self.group, index == 0))
        return step("Q_u", factor * self.steel.Rs * self.m * I * t / S, "N", formula="9.5")

    @cached_property
    def plastic_factor(self) -> tuple[Term, Term]:
        """In erection it is no more than 1 (10.1.8)."""

        def of(index: int) -> Term:
            symbol, full = f"æ_{self.axes.planes[index].axis}", ae_1(self.section, about_y=index == 0)
            if not possible(self.sheared[index]):
                return step(symbol, full, formula="9.3")
            path, Qu = shear_path(self.group, index == 0), self.shear_capacity(index)
            return plastic_factor(
                symbol, ae_1=full, Q=self.shears[index], Qu=Qu, Rs=self.steel.Rs, path=path, box=self.section.closed
            )

        if self.elastic:
            return minimum(of(0), 1).noting(ELASTIC), minimum(of(1), 1).noting(ELASTIC)
        return of(0), of(1)


@per_group
def member_state(group: Group[BarInputs], state: LimitState) -> MemberState:
    return MemberState(group, state, design_rows(group, state))


_OfBar = Callable[[MemberState], Iterable[Outcome]]
_OfGroup = Callable[[Group[BarInputs]], Iterator[Outcome]]


def in_ultimate_states(*unknown: Rule) -> Callable[[_OfBar], _OfGroup]:
    """Make a check of a group from a check of a bar. With no forces, only the rules `unknown` are reported."""

    def decorate(function: _OfBar) -> _OfGroup:
        @wraps(function)
        def check(group: Group[BarInputs]) -> Iterator[Outcome]:
            for state in ultimate_states(group):
                if group.has(state):
                    yield from function(member_state(group, state))
                else:
                    yield from (Check(rule, design_rows(group, state), 0, 1) for rule in unknown)

        return check

    return decorate
