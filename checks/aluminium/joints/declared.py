"""Runs each declared joint on the forces at its place, with the rules that hold for every kind."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from ...core import Check, LimitState, Note, Outcome, Rows, Status, Text, Verdict, info, maximum, need, step
from ...mechanics.connections.estimates import WithEstimates, estimated, sparing
from ...mechanics.connections.position import SAME_PLACE_MM, rows_at
from .. import ALUMINIUM
from ..materials import Members
from ..member_state import MemberState, gamma_n, member_state, unstated, within_bounds
from .fastened import end_plate, fastened
from .inputs import AlloyBearing, AlloyFastened, AlloyPlaced, AnyAlloyJoint
from .seams import flange_fasteners, flange_welds
from .spacing import spacing
from .stated import stated
from .welded import butt_weld, fillet_welds

PRELOADED = ("friction", "flange_bolts")
WELDED = ("butt_weld", "fillet_welds", "flange_welds")

CONTACT = ALUMINIUM.rule("contact_bearing", "8.3.1", "", "Bearing in contact", "Смятие при контакте")
SITE = ALUMINIUM.rule("site_joint", "13.3.2", "", "Kind of site joint", "Вид монтажного соединения")
COMBINED = ALUMINIUM.rule("combined_joint", "13.1.15", "", "Welds with fasteners", "Комбинированное соединение")
PLACE = ALUMINIUM.rule("joint_place", "11", "", "Place of the joint", "Положение соединения")

ONLY_PRELOADED = info(
    "aluminium.only_preloaded",
    "Site joints are allowed only on coated high-strength bolts.",
    "Монтажные соединения допускаются только на высокопрочных болтах с защитным покрытием.",
)
NO_SHARING = info(
    "aluminium.no_sharing",
    "Welds must not share a force with bolts or rivets.",
    "Передавать усилие частью через швы, а частью через болты или заклёпки запрещено.",
)
BEYOND_END = need(
    "aluminium.joint_beyond_end",
    "The joint lies beyond the end of the member: correct at_m.",
    "Соединение находится за концом элемента: исправьте at_m.",
)


def _contact(bar: MemberState, joint: AlloyBearing, part: Text) -> Iterator[Outcome]:
    force = maximum(-bar.rows.N, 0)
    if joint.force_kN:
        force = gamma_n(bar.group) * stated(joint, "force_kN", "F", "kN") * 1000
    elif joint.kind == "fitted_end":  # the end takes the member's moment too
        force = step("N_ef", maximum(bar.extreme_stress(-1), 0) * bar.A, "N")
    sigma = step("σ_p", force / stated(joint, "area_mm2", "A_p", "mm²"), "MPa")
    strength = bar.metal.Rp if joint.kind == "fitted_end" else bar.metal.Rlp
    yield Check(CONTACT, bar.rows, sigma, strength * bar.gamma_c, part=part)


_KINDS: dict[str, Callable[[MemberState, Any, Text], Iterator[Outcome]]] = {
    **dict.fromkeys(("friction", "bolts", "rivets"), fastened),
    **dict.fromkeys(("flange_bolts", "flange_rivets"), flange_fasteners),
    **dict.fromkeys(("fitted_end", "contact"), _contact),
    "end_plate": end_plate,
    "butt_weld": butt_weld,
    "fillet_welds": fillet_welds,
    "flange_welds": flange_welds,
}


def cycle_rows(rows: Rows, joint: AnyAlloyJoint) -> Iterator[Rows]:
    """The table's own fatigue rows at a joint; then, where others are estimated, all those of a place as one cycle."""
    if not isinstance(joint, AlloyPlaced):
        yield rows
        return
    for place in ("start", "end") if joint.place == "ends" else (joint.place,):
        found = rows_at(rows, place).rows
        guessed = estimated(found)
        yield found.take(np.flatnonzero(~guessed))
        if guessed.any():
            at = found.over_member(np.fmax, np.where(guessed, found.forces.x_mm, np.nan))
            merged = WithEstimates(found, replace(found.forces, x_mm=at), np.ones(len(found), dtype=bool))
            yield merged.take(np.flatnonzero(np.isfinite(at)))


def _at_joint(bar: MemberState, joint: AnyAlloyJoint) -> tuple[MemberState, tuple[Note, ...]]:
    if not isinstance(joint, AlloyPlaced):
        return bar, ()
    found = rows_at(bar.rows, joint.place)
    return bar.on(found.rows), found.notes


def _in_state(group: Members, state: LimitState, joint: AnyAlloyJoint) -> Iterator[Outcome]:
    def at(best_case: bool) -> Iterator[Outcome]:
        bar, notes = _at_joint(member_state(group, state, best_case), joint)
        for outcome in _KINDS[joint.kind](bar, joint, Text.plain(joint.name)):
            if isinstance(outcome, Check) and outcome.rows is bar.rows:
                outcome = replace(outcome, notes=(*outcome.notes, *notes))
            yield outcome

    return within_bounds(at, unstated(group))


@sparing
def joints(group: Members) -> Iterator[Outcome]:
    for joint in group.inputs.joints:
        part = Text.plain(joint.name)
        yield from _in_state(group, LimitState.STRENGTH, joint)
        if group.has(LimitState.ERECTION):
            yield from _in_state(group, LimitState.ERECTION, joint)
        if isinstance(joint, AlloyFastened):
            yield from spacing(group, joint, part)
        if isinstance(joint, AlloyPlaced) and joint.at_m:
            beyond = joint.at_m * 1e3 > group.length_mm + SAME_PLACE_MM
            yield Verdict(PLACE, Status.NOT_CHECKED, BEYOND_END, applies=beyond, part=part)
        if joint.site and not isinstance(joint, AlloyBearing):
            allowed = joint.kind in PRELOADED or (joint.kind == "end_plate" and joint.fastener == "high_strength_bolts")
            yield Verdict(SITE, Status.PASS if allowed else Status.FAIL, ONLY_PRELOADED, part=part)
        if joint.combined:
            yield Verdict(COMBINED, Status.FAIL, NO_SHARING, part=part)
