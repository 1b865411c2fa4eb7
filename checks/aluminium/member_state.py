"""A group in one limit state: γn, γc of Table 8.11, stresses, and the bounds of whatever is not stated."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import cached_property, reduce, wraps
from operator import mul
from typing import Literal

import numpy as np

from ..core import (
    Check,
    Condition,
    LimitState,
    Outcome,
    Role,
    Rows,
    Rule,
    Source,
    Term,
    Text,
    bounds,
    default,
    given,
    info,
    maximum,
    per_group,
    step,
    where,
)
from ..mechanics.principal_axes import Principal
from ..section.section import Shape
from . import errata, net
from .materials import Members, metal_of, stated_product

TRACE_MPA = 0.1  # a solver's noise
NEGLIGIBLE = 0.1  # of a strength or an elastic critical load: below it, no check beyond the norm is asked for
LATTICE = (Role.DIAGONAL, Role.VERTICAL, Role.END_POST)
BEAMS = (Role.GIRDER, Role.FLOOR_BEAM, Role.STRINGER)
BRACING = (Role.BRACING, Role.CROSS_BRACING, Role.SUPPORT_BRACING, Role.CROSS_FRAME_CHORD, Role.SECONDARY)
ONE_SIDED = (Shape.ANGLE, Shape.CHANNEL, Shape.TEE)
ROUND = (Shape.TUBE, Shape.ROUND_BAR)

PRELIMINARY = info(
    "aluminium.preliminary",
    "Clause 9.2.1 allows the member formulas of 9.3 for preliminary sizing only; the main verification is on a "
    "detailed spatial model (9.2.2).",
    "Пункт 9.2.1 допускает поэлементные формулы 9.3 только для предварительного подбора сечений; основной расчёт "
    "выполняют на детализированной пространственной схеме (9.2.2).",
)
DEFAULT_GAMMA_N = default(
    "aluminium.default_gamma_n",
    "γn = 1 is assumed; set gamma_n in the project file.",
    "Принят γn = 1; задайте gamma_n в файле проекта.",
)
BOUNDED = default(
    "aluminium.default_bounded",
    "{key} is not given: a pass holds at its worst value, and a failure at its best.",
    "Не задано {key}: выполнение условия установлено при худшем значении, нарушение — при лучшем.",
)
DEPENDS = bounds.need_conditions("aluminium")


def gamma_n(group: Members) -> Term:
    stated = group.settings.gamma_n
    return given("γ_n", stated or 1, "", Source.PROJECT if stated else Source.DEFAULT).noting(
        DEFAULT_GAMMA_N, not stated
    )


def gamma_bridge(group: Members, state: LimitState, best_case: bool) -> Term:
    """Items 1 to 3 of Table 8.11."""
    bridge = group.settings.bridge
    reduced = state is not LimitState.ERECTION and (bridge == "foot" or not (bridge or best_case))
    return given("γ_c1", 0.9 if reduced else 1, table="8.11").noting(BOUNDED.format(key="bridge"), not bridge)


class MemberState:
    """What is not stated stands at its worst, or at its best if `best_case`. Pairs are by principal plane."""

    def __init__(self, group: Members, state: LimitState, rows: Rows, *, best_case: bool = False) -> None:
        self.group, self.state, self.rows, self.best_case = group, state, rows, best_case
        self.inputs, self.section, self.metal = group.inputs, group.section, metal_of(group, best_case)
        self.axes, self.stiff = _axes(group)
        self.A = given("A", self.section.A, "mm²", Source.MODEL)
        self.moments = self.axes.moments(rows.My, rows.Mz)
        noise = TRACE_MPA * self.section.A
        self.axial, self.compressed = abs(rows.N) > noise, -noise > rows.N
        self.bent = tuple(abs(M) / self.modulus(i) > TRACE_MPA for i, M in enumerate(self.moments))

    def on(self, rows: Rows) -> MemberState:
        return MemberState(self.group, self.state, rows, best_case=self.best_case)

    def modulus(self, index: int) -> Term:
        plane = self.axes.planes[index]
        return given(f"W_{plane.axis}", plane.inertia / plane.reach, "mm³", Source.MODEL)

    def compressed_modulus(self, index: int) -> Term:
        plane = self.axes.planes[index]
        fibre = np.where(self.moments[index].value >= 0, plane.high, -plane.low)
        return given(f"W_c,{plane.axis}", plane.inertia / fibre, "mm³", Source.MODEL)

    @cached_property
    def gross(self) -> net.Net:
        return net.whole(self.axes)

    @cached_property
    def net(self) -> net.Net:
        if self.inputs.holes:
            return net.drilled(self.axes, self.inputs.holes)
        left = None if self.best_case else self.group.weakening
        return net.as_modelled(self.axes, left) if left else self.gross

    def stress(self, section: net.Net, fibres: Iterable[Term]) -> Term:
        """The normal stress at a point given by its coordinate in each plane; tension is positive."""
        stress = self.rows.N / section.area
        for M, inertia, fibre in zip(self.moments, section.inertia, fibres, strict=True):
            stress = stress - M * fibre / inertia if M.value.any() else stress
        return stress

    def extreme_stress(self, section: net.Net, sign: float) -> Term:
        """The stress at the most stretched corner (+1) or the most compressed one (−1)."""
        first, second = (-sign * M.value / I.value for M, I in zip(self.moments, section.inertia, strict=True))
        return self.stress(section, self.axes.farthest((first, second)))

    def greatest_stress(self, section: net.Net) -> Term:
        high, low = self.extreme_stress(section, 1), self.extreme_stress(section, -1)
        return step("σ", abs(where(high.value >= -low.value, high, low)), "MPa")

    @cached_property
    def slenderness(self) -> tuple[Term, ...]:
        rows, stated = self.rows, self.group.lef_mm
        lengths = [rows.lef("y"), rows.lef("z")]
        if self.section.skew:
            lengths = [step("l_ef", maximum(*lengths), "mm")] * 2
        elif self.inputs.role in BEAMS and "lt" in stated and "z" not in stated:
            lengths[1] = rows.lef("lt")
        area = self.stiff.section.A
        return tuple(
            step(f"λ_{p.axis}", l / given(f"i_{p.axis}", (p.inertia / area) ** 0.5, "mm", Source.MODEL), formula="9.3")
            for p, l in zip(self.stiff.planes, lengths, strict=True)
        )

    @cached_property
    def greatest_slenderness(self) -> Term:
        return step("λ", maximum(*self.slenderness))

    @cached_property
    def gamma_c(self) -> Term:
        return self.working_factor(self.compressed)

    @cached_property
    def gamma_joint(self) -> Term:
        """γc of weld metal and fasteners."""
        factor = step("γ_c", gamma_bridge(self.group, self.state, self.best_case))
        return factor.noting(errata.JOINT_FACTOR.note, self.gamma_c < factor)

    def working_factor(self, compressed: Condition, *, axial: bool = False) -> Term:
        factors, role, attachment = [gamma_bridge(self.group, self.state, self.best_case)], self.inputs.role, None
        if self.section.shape in ONE_SIDED and (share := self._attachment()) < 1:
            attachment = given("γ_c5", share, table="8.11")
            attachment = attachment.noting(BOUNDED.format(key="attached_by"), not self.inputs.attached_by)
            factors.append(where(self.axial | compressed | axial, attachment, 1))
        if role in LATTICE or (_role_unknown(self.group) and not self.best_case):
            lattice = step("γ_c4", where(self.greatest_slenderness <= 50, 0.9, 0.75), table="8.11")
            lattice = lattice.noting(BOUNDED.format(key="role"), not role)
            factors.append(where(compressed, lattice.noting(errata.BOTH_FACTORS.note, attachment is not None), 1))
        return step("γ_c", reduce(mul, factors))

    def _attachment(self) -> float:
        """Item 5 of Table 8.11."""
        by, section = self.inputs.attached_by, self.section
        if by == "whole" or (by is None and (self.best_case or self.inputs.role in BEAMS)):
            return 1.0
        if section.shape is not Shape.ANGLE:
            return 0.9
        return 0.75 if by == "long_leg" or abs(section.h - section.b) < 0.5 else 0.6

    def about(self, index: int) -> Text:
        return Text("about {axis}", "относительно оси {axis}").format(axis=self.axes.planes[index].axis)


@per_group
def _axes(group: Members) -> tuple[Principal, Principal]:
    axes = Principal(group.section)
    return axes, Principal(group.least_stiff) if group.least_stiff else axes


def vertical_axis(group: Members) -> Literal["y", "z"] | None:
    """The section's own axis that lies in the member's vertical plane, if just one does."""
    plane, turn = group.inputs.vertical_plane, abs(group.section.rotation)
    if plane not in ("y", "z") or abs(np.sin(2 * turn)) > 0.035:
        return None
    return "y" if (plane == "y") != (turn > 1) else "z"


def _holes_unknown(group: Members) -> bool:
    return group.weakening is not None and not group.inputs.holes


def _role_unknown(group: Members) -> bool:
    return not (group.inputs.role or group.inputs.use)


def unstated(group: Members) -> list[str]:
    unknown = {
        "product": not stated_product(group),
        "bridge": not group.settings.bridge,
        "role": _role_unknown(group),
        "attached_by": group.section.shape in ONE_SIDED and not group.inputs.attached_by,
        "holes": _holes_unknown(group),
    }
    return [key for key, lacking in unknown.items() if lacking]


@per_group
def member_state(group: Members, state: LimitState, best_case: bool = False) -> MemberState:
    return MemberState(group, state, group.rows(state, gamma_n(group)), best_case=best_case)


def within_bounds(at: Callable[[bool], Iterable[Outcome]], keys: list[str]) -> Iterator[Outcome]:
    """`at(best_case)` between the worst and the best of the unstated `keys`."""
    yield from bounds.within_bounds(at, DEPENDS.format(keys=", ".join(keys))) if keys else at(False)


_OfBar = Callable[[MemberState], Iterable[Outcome]]


def in_ultimate_states(*unknown: Rule) -> Callable[[_OfBar], Callable[[Members], Iterator[Outcome]]]:
    """Make a check of a group from one of a bar, which yields each rule and part once.

    With no forces, only the rules `unknown` are reported.
    """

    def decorate(function: _OfBar) -> Callable[[Members], Iterator[Outcome]]:
        def in_state(group: Members, state: LimitState) -> Iterator[Outcome]:
            for outcome in within_bounds(
                lambda best_case: function(member_state(group, state, best_case)), unstated(group)
            ):
                if isinstance(outcome, Check) and outcome.rule.clause.startswith("9.3"):
                    outcome = replace(outcome, notes=(*outcome.notes, PRELIMINARY))
                yield outcome

        @wraps(function)
        def check(group: Members) -> Iterator[Outcome]:
            for state in (LimitState.STRENGTH, LimitState.ERECTION):
                if group.has(state):
                    yield from in_state(group, state)
            if not group.has(LimitState.STRENGTH):
                yield from (Check(rule, group.rows(), 0, metal_of(group).R) for rule in unknown)

        return check

    return decorate
