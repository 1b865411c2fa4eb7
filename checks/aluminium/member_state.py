"""An aluminium group in one limit state: γn, γc of Table 8.11, and what is not stated."""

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
    bounds,
    default,
    given,
    info,
    per_group,
    step,
    where,
)
from ..mechanics import member_state as mechanics
from ..mechanics.member_state import BEAM_ROLES, reliability_factor
from ..mechanics.net_section import NetSection, weakened
from ..section.section import Shape
from . import errata
from .extrusions import with_torsion_constants
from .materials import Members, metal_of, stated_product

NEGLIGIBLE = 0.1  # of a strength or an elastic critical load
G = given("G", 26_500, "MPa", table="А.1")
LATTICE = (Role.DIAGONAL, Role.VERTICAL, Role.END_POST)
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
BOUNDED = default(
    "aluminium.default_bounded",
    "{key} is not given: a pass holds at its worst value, and a failure at its best.",
    "Не задано {key}: выполнение условия установлено при худшем значении, нарушение — при лучшем.",
)
DEPENDS = bounds.DEPENDS.under("aluminium")


def gamma_n(group: Members) -> Term:
    return reliability_factor(group.settings, "aluminium")


def gamma_bridge(group: Members, state: LimitState, best_case: bool) -> Term:
    """Items 1 to 3 of Table 8.11."""
    bridge = group.settings.bridge
    reduced = state is not LimitState.ERECTION and (bridge == "foot" or not (bridge or best_case))
    return given("γ_c1", 0.9 if reduced else 1, table="8.11").noting(BOUNDED.format(key="bridge"), not bridge)


class MemberState(mechanics.MemberState):
    """What is not stated is taken at its least favourable value, or at its most favourable if `best_case`."""

    norm = "aluminium"
    group: Members

    def __init__(self, group: Members, state: LimitState, rows: Rows, *, best_case: bool = False) -> None:
        super().__init__(group, rows, with_torsion_constants(group.section))
        self.state, self.best_case = state, best_case
        self.inputs, self.metal = group.inputs, metal_of(group, best_case)

    def slenderness_of(self, index: int, length: Term, formula: str = "9.3") -> Term:
        return super().slenderness_of(index, length, formula)

    def on(self, rows: Rows) -> MemberState:
        return MemberState(self.group, self.state, rows, best_case=self.best_case)

    @cached_property
    def net(self) -> NetSection:
        """9.2.13."""
        modelled = None if self.best_case else self.group.weakening
        stated = {"net": self.inputs.net, "holes": self.inputs.holes, "modelled": modelled}
        return (
            weakened(self.group, self.norm, **stated, relief=self.in_friction) if any(stated.values()) else self.gross
        )

    def in_friction(self, net_area: Term) -> Term:
        """11.3.3: the area that counts at the holes of a friction joint."""
        return where(net_area >= 0.85 * self.A, self.A, 1.18 * net_area)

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
        if by == "whole" or (by is None and (self.best_case or self.inputs.role in BEAM_ROLES)):
            return 1.0
        if section.shape is not Shape.ANGLE:
            return 0.9
        return 0.75 if by == "long_leg" or abs(section.h - section.b) < 0.5 else 0.6


def rows_greatest(value: Term, rows: Rows, symbol: str, unit: str) -> Term:
    """For each row, the greatest value along its member in its case."""
    return given(symbol, rows.over_diagram(np.maximum, value.value), unit, Source.FORCES)


def vertical_axis(group: Members) -> Literal["y", "z"] | None:
    """The section's own axis that lies in the member's vertical plane, if just one does."""
    plane, turn = group.inputs.vertical_plane, abs(group.section.rotation)
    if plane not in ("y", "z") or abs(np.sin(2 * turn)) > 0.035:
        return None
    return "y" if (plane == "y") != (turn > 1) else "z"


def _holes_unknown(group: Members) -> bool:
    return group.weakening is not None and not (group.inputs.holes or group.inputs.net)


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
    """Make a check of a group from one of a bar.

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
