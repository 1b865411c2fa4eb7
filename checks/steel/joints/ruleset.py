"""The checks of this part of the norm."""

from collections.abc import Iterator

from ...core import Check, Outcome, Verdict
from ...core.bounds import bounded
from ...mechanics.connections.estimates import sparing
from .battens import batten_fatigue, battens
from .bolted import bolted_joints
from .butt import butt_welds
from .cover_ends import cover_ends
from .end_plates import end_plates
from .fillet import fillet_welds
from .flange_changes import cover_plates
from .flange_to_web import flange_bolts, flange_welds
from .joint_forces import JointGroup, positions
from .pins import pins
from .splice import splices
from .stiffener_welds import stiffener_welds
from .unknown_inputs import strongest_joints
from .welded_parts import gussets_anywhere, welded_parts


def joints(group: JointGroup) -> Iterator[Outcome]:
    """Every declared joint of the member."""
    if group.inputs.joints:
        yield from bounded(_as_declared, strongest_joints)(group)


def under_other_forces(group: JointGroup) -> Iterator[Check | Verdict]:
    """What depends on the strength rows, for a group that was given the derived forces of 10.1 to 10.3."""
    for found in joints(group):
        if not isinstance(found, Check | Verdict) or found.rows is None:
            continue
        if found.rows is not group.each and not found.rows.absent:
            yield found


def along_the_member(group: JointGroup) -> Iterator[Outcome]:
    """The joints that meet the member's greatest moment, wherever it is."""
    for check in (flange_bolts, stiffener_welds, gussets_anywhere, batten_fatigue):
        yield from check(group)


@sparing
def _as_declared(group: JointGroup) -> Iterator[Outcome]:
    kinds = (bolted_joints, splices, butt_welds, fillet_welds, flange_welds, flange_bolts, pins, end_plates)
    for check in (positions, *kinds, battens, cover_plates, stiffener_welds, welded_parts):
        yield from check(group)


CHECKS = (joints, cover_ends, batten_fatigue)
