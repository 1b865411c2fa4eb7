"""A declared joint together with the forces that act on it in one limit state."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, TypeVar

from ...core import (
    Bound,
    Check,
    Group,
    LimitState,
    Note,
    Operand,
    Outcome,
    Part,
    Rows,
    Rule,
    Source,
    Status,
    Term,
    Text,
    Verdict,
    default,
    given,
    kind_of,
    missing,
    need,
    per_group,
)
from ...core.term import Test
from ...mechanics.connections.position import END_ZONE, JointRows, Place, rows_at
from .. import STEEL
from ..factors import design_rows, factor_m, ultimate_states
from .inputs import Joint, JointInputs, Placed
from .moments import with_second_order, with_shear_lag, with_stringer_moment

JointGroup = Group[JointInputs]
_J = TypeVar("_J", bound=Joint)

POSITION = STEEL.rule("joint_position", "10.4.1", "", "Position of a joint", "Положение соединения")
OFF_MEMBER = need(
    "steel.joint_off_member",
    "at_m = {at:g} lies beyond the end of the member: measure it from the member's own start.",
    "at_m = {at:g} лежит за концом элемента: отсчитывайте его от начала этого элемента.",
)
DEFAULT_LEVER = default(
    "steel.default_lever",
    "{key} is taken from where the bolts or welds lie on the part; give it if the force passes nearer to their centre.",
    "{key} принят по положению болтов или швов на детали; задайте его, если усилие проходит ближе к их центру.",
)
NEED_KEYS = need(
    "steel.joint_need_key",
    "Give {keys} in this joint's entry of joints.",
    "Задайте {keys} в записи соединения в joints.",
)


def stated(symbol: str, value: float | None, key: str, unit: str = "mm") -> Term:
    """A key of a joint that has no default."""
    if value is None:
        return missing(symbol, NEED_KEYS.format(keys=key), unit)
    return given(symbol, value, unit, Source.PROJECT)


def lever(symbol: str, joint: Joint, key: str, assumed: Mapping[str, float]) -> Term | None:
    """As the joint states it, else as `assumed`; None if it is nil."""
    if key in assumed:
        return given(symbol, assumed[key], "mm", Source.DEFAULT, notes=[DEFAULT_LEVER.format(key=key)])
    return given(symbol, getattr(joint, key), "mm", Source.PROJECT) if getattr(joint, key) else None


def by_norm(symbol: str, value: float, unit: str = "") -> Term:
    return given(symbol, value, unit, Source.TABLE)


def declared(group: JointGroup, kind: type[_J]) -> list[_J]:
    return [joint for joint in group.inputs.joints if isinstance(joint, kind)]


@dataclass(frozen=True, eq=False)
class JointForces:
    group: JointGroup
    label: Text
    state: LimitState
    rows: Rows
    notes: tuple[Note, ...] = ()

    @cached_property
    def on_section(self) -> Rows:
        """The rows for stresses in the member's own metal."""
        return with_shear_lag(self.rows)

    @property
    def m_member(self) -> Term:
        """m of Table 11 for the member's own metal."""
        return factor_m(self.group, self.state)

    @property
    def m_weld(self) -> Term:
        """m for welds and plates: item 4 is for the attached member only."""
        return factor_m(self.group, self.state, axial=False)

    @property
    def m_bolt(self) -> Term:
        """m for bolts: item 5 is for members and welds only."""
        return factor_m(self.group, self.state, axial=False, north=False)

    def part(self, name: Text) -> JointForces:
        label = Text("{joint}: {part}", "{joint}: {part}").format(joint=self.label, part=name)
        kind = kind_of(name) or kind_of(self.label)
        return replace(self, label=Part.of(kind, label) if kind else label)

    def check(
        self,
        rule: Rule,
        demand: Operand,
        limit: Operand,
        *,
        applies: Test = True,
        notes: tuple[Note, ...] = (),
        show: tuple[Term, ...] = (),
        best: Bound | None = None,
    ) -> Check:
        notes = (*notes, *self.notes)
        return Check(
            rule, self.rows, demand, limit, applies=applies, part=self.label, notes=notes, show=show, best=best
        )

    def verdict(self, rule: Rule, status: Status, note: Note, *, applies: Test = True) -> Verdict:
        return Verdict(rule, status, note, rows=self.rows, applies=applies, part=self.label)

    def needs(self, rule: Rule, keys: str, *, applies: Test = True) -> Verdict:
        return self.verdict(rule, Status.NOT_CHECKED, NEED_KEYS.format(keys=keys), applies=applies)


@per_group
def _rows(group: Group[Any], state: LimitState, place: Place) -> JointRows:
    return rows_at(design_rows(group, state), place)


def site(group: JointGroup, joint: Joint, state: LimitState, place: Place | None = None) -> JointForces:
    """At `place`, by default the joint's own. A joint with none runs along the whole member."""
    found = JointRows(design_rows(group, state))
    if isinstance(joint, Placed):
        found = _rows(group, state, place or joint.place)
    rows = with_second_order(with_stringer_moment(found.rows, joint, state), state)
    return JointForces(group, Text.plain(joint.name), state, rows, found.notes)


def strength_sites(group: JointGroup, joint: Joint) -> list[JointForces]:
    return [site(group, joint, state) for state in ultimate_states(group)]


def detailing_site(group: JointGroup, joint: Joint) -> JointForces:
    """For rules that need no forces. Where the section varies, the force rows tell which one the joint lies in."""
    rows = group.each if group.least_stiff is None else site(group, joint, LimitState.STRENGTH).rows
    return JointForces(group, Text.plain(joint.name), LimitState.STRENGTH, rows)


def positions(group: JointGroup) -> Iterator[Outcome]:
    for joint in declared(group, Placed):
        if joint.at_m is not None:
            beyond = group.each.length * (1 + END_ZONE) < joint.at_m * 1e3
            note = OFF_MEMBER.format(at=joint.at_m)
            yield Verdict(POSITION, Status.NOT_CHECKED, note, applies=beyond, part=Text.plain(joint.name))
