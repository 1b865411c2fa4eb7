"""A group in one limit state, with the quantities that several checks share."""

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
    Text,
    default,
    given,
    info,
    maximum,
    minimum,
    per_group,
    step,
    where,
)
from ...mechanics.critical_loads import euler_force
from ...mechanics.moment_diagram import NEAR
from ...mechanics.principal_axes import Plane, Principal
from ...mechanics.shear_flow import shear_path
from ..built_up.branches import equivalent_section, reduced_slenderness
from ..factors import BEAM_ROLES, TRACE_MPA, attached_on_one_side, design_rows, factor_m, ultimate_states
from ..frames.lengths import by_scheme, effective_length
from ..materials import E, strengths
from ..net import NetSection, net_section, principal, web_share
from ..plasticity import ae_1, ae_2, plastic_factor
from ..plate_girders.scope import keys
from .inputs import BarInputs

BEAM_RATIO = 15  # bending stress over axial stress at which e_ef reaches 20
TILT = 0.3  # radians: a section turned further has no top and bottom flange

LATERAL_FROM_LT = default(
    "steel.default_lateral_length",
    "The beam is taken as held sideways at the spacing lef_lt_m; set lef_z_m if it is not.",
    "Балка принята раскреплённой из плоскости с шагом lef_lt_m; иначе задайте lef_z_m.",
)
ELASTIC = info(
    "steel.elastic_in_erection",
    "No yielding is counted on in erection (10.1.8).",
    "При монтаже пластические деформации не учитываются (10.1.8).",
)


class MemberState:
    """Pairs are by principal plane: bending about y and about z, or about u and v of a skew section."""

    def __init__(self, group: Group[BarInputs], state: LimitState, rows: Rows) -> None:
        self.group, self.state, self.rows = group, state, rows
        self.section, self.steel = equivalent_section(group, group.section), strengths(group)
        self.axes = principal(group) if self.section is group.section else Principal(self.section)
        self.stiff = Principal(equivalent_section(group, group.least_stiff)) if group.least_stiff else self.axes
        self.A = given("A", self.section.A, "mm²", Source.MODEL)
        self.first_order = self.axes.moments(rows.My, rows.Mz)
        self.shears = rows.Vz, rows.Vy
        self.elastic = state is LimitState.ERECTION
        noise = TRACE_MPA * self.section.A
        self.axial, self.compressed = abs(rows.N) > noise, -noise > rows.N
        self.sheared = tuple(abs(Q) > noise for Q in self.shears)
        pairs = zip(self.first_order, self.axes.planes, strict=True)
        self.bent = tuple(abs(M) > TRACE_MPA * plane.inertia / plane.reach for M, plane in pairs)
        self.m = factor_m(group, state, axial=False)
        if attached_on_one_side(group):
            self.m = where(self.axial, factor_m(group, state), self.m)
        self.R = self.steel.Ry * self.m

    @cached_property
    def net(self) -> NetSection:
        return net_section(self.group, self.rows)

    @cached_property
    def corners(self) -> list[int]:
        return self.axes.corners_that_matter((possible(self.bent[0]), possible(self.bent[1])))

    def inertia(self, index: int) -> Term:
        plane = self.axes.planes[index]
        return given(f"I_{plane.axis}", plane.inertia, "mm⁴", Source.MODEL)

    def compressed_modulus(self, index: int, M: Term) -> Term:
        """Wc: the gross modulus of the fibre that this moment compresses."""
        plane = self.axes.planes[index]
        return given("W_c", plane.inertia / np.where(M.value < 0, -plane.low, plane.high), "mm³", Source.MODEL)

    def stress_at(self, y: float, z: float) -> Term:
        """The elastic normal stress on the gross section, positive in compression, with the moments of (9.16)."""
        stress = -self.rows.N / self.A
        for index, (plane, at) in enumerate(zip(self.axes.planes, self.axes.turn((y, z))[::-1], strict=True)):
            if abs(at) > 1e-6 and possible(self.bent[index]):
                stress = stress + self.moments[index] / self.inertia(index) * given(
                    plane.across, at, "mm", Source.MODEL
                )
        return stress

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
        rows, plane = self.rows, self.axes.planes[self.axes.major]
        bending = rows.over_diagram(np.maximum, np.abs(self.first_order[self.axes.major].value))
        axial = rows.over_diagram(np.maximum, np.abs(rows.N.value)) / self.section.A
        dwarfs = bending * plane.reach / plane.inertia > BEAM_RATIO * axial
        return Condition(dwarfs, ~dwarfs)

    @cached_property
    def held(self) -> tuple[bool, bool]:
        """Whether a slab or deck holds the top flange, and the bottom one."""
        counts = self.state is not LimitState.ERECTION and abs(self.section.rotation) < TILT
        plated = keys(self.group)
        decked = plated.deck is not None or plated.flange_restraint in ("deck", "slab")
        flange = (self.group.inputs.held_flange or ("top" if decked else None)) if counts else None
        return flange in ("top", "both"), flange in ("bottom", "both")

    @cached_property
    def lengths(self) -> tuple[Term, Term]:
        """The effective lengths for flexural buckling."""
        rows, stated = self.rows, self.group.lef_mm
        about_y, about_z = effective_length(rows, "y"), effective_length(rows, "z")
        if self.section.skew:
            longer = step("l_ef", maximum(about_y, about_z), "mm")
            return longer, longer
        if "lt" in stated and "z" not in stated and self.axes.major == 0 and by_scheme(rows, "z") is None:
            beam = self.beam_like | (self.group.inputs.role in BEAM_ROLES)
            about_z = where(beam, rows.lef("lt").noting(LATERAL_FROM_LT), about_z)
        return about_y, about_z

    @cached_property
    def slenderness(self) -> tuple[Term, Term]:
        about_y, about_z = self.solid_slenderness
        return reduced_slenderness(self.group, 0, about_y), reduced_slenderness(self.group, 1, about_z)

    @cached_property
    def solid_slenderness(self) -> tuple[Term, Term]:
        """Without the give of battens or lacing."""

        def of(plane: Plane, length: Term) -> Term:
            radius = given(f"i_{plane.axis}", (plane.inertia / self.stiff.section.A) ** 0.5, "mm", Source.MODEL)
            return step(f"λ_{plane.axis}", length / radius, formula="9.29")

        about_y, about_z = map(of, self.stiff.planes, self.lengths)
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
            t if share is None else step("t_ef", t * maximum(share, 0), "mm"),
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

    def about(self, index: int) -> Text:
        return Text("about {axis}", "относительно оси {axis}").format(axis=self.axes.planes[index].axis)


def possible(test: Condition) -> bool:
    """Whether a condition may hold in any row. Work for one that cannot is skipped."""
    return not test.no.all()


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
