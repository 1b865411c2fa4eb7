"""Members whose effective length runs past their ends because the model shows nothing that holds them there.

That length is the worst case and the member's own is the best: between them a check neither passes nor fails.
"""

from __future__ import annotations

from dataclasses import replace

from ...checks.core import Status
from ...checks.core.findings import MemberChecks
from ...checks.core.group import LEF_KEYS, Axis
from ...common.text import Note, default, need
from ...mapping.inference.effective_lengths import CONTINUED
from ...mapping.members.member import PreparedMember

NEED_RESTRAINT = need(
    "mapping.need_restraint",
    "The result depends on what holds the member's ends, which the model does not show: give lef_y_m, lef_z_m and "
    "lef_lt_m, or u_frames.",
    "Результат зависит от закрепления концов элемента, которого в модели не видно: задайте lef_y_m, lef_z_m и "
    "lef_lt_m либо u_frames.",
)
EVEN_IF_HELD = default(
    "mapping.lef_at_best",
    "The effective length is the member's own, which is the best case: nothing in the model holds its ends. "
    "Set lef_*_m or u_frames.",
    "Расчётная длина равна длине элемента, то есть наименьшей возможной: его концы в модели ничем не "
    "закреплены. Задайте lef_*_m или u_frames.",
)


def held_at_its_ends(member: PreparedMember, found: MemberChecks) -> PreparedMember | None:
    """The member at its own length, if it fails at a longer one that was only inferred."""
    if not (member.resolved and member.length_mm and member.lef_mm):
        return None
    origins = member.resolved.origins
    axes: list[Axis] = [axis for key, axis in LEF_KEYS.items() if key in origins and origins[key].upper_bound]
    shorter = {axis: member.length_mm for axis in axes if member.lef_mm[axis] > member.length_mm}
    if not shorter or all(check.status is not Status.FAIL for check in found.checks.values()):
        return None
    return replace(member, lef_mm={**member.lef_mm, **shorter})


def keep_sure_failures(found: MemberChecks, at_best: MemberChecks) -> None:
    for key, check in found.checks.items():
        if check.status is not Status.FAIL:
            continue
        best = at_best.checks.get(key)
        if best and best.status is Status.FAIL:
            found.checks[key] = replace(best, notes=tuple(map(_at_best, best.notes)))
        else:
            notes = (NEED_RESTRAINT, *check.notes)
            found.checks[key] = replace(check, status=Status.NOT_CHECKED, utilisation=None, notes=notes)


def _at_best(note: Note) -> Note:
    return EVEN_IF_HELD if note == CONTINUED else note
