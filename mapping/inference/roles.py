"""A member's role, where its predefined type or its name states exactly one."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cache

from ...checks.core import Role, default
from ..members.model_view import InferredInput, ModelView

FROM_THE_MODEL = default(
    "mapping.role_from_model",
    "The role {role} is read from the member's type or name; set role if it is wrong.",
    "Назначение {role} определено по типу или имени элемента; если оно неверно, задайте role.",
)

# IFC's BRACE, STRUT and POST are left out: exporters use them for main-truss bars and for bracing alike.
_TYPES = {"CHORD": Role.CHORD, "GIRDER_SEGMENT": Role.GIRDER, "ARCH_SEGMENT": Role.ARCH, "PIERSTEM": Role.COLUMN}
_TYPES |= dict.fromkeys(("STAY_CABLE", "SUSPENSION_CABLE", "STRUCTURALCABLE"), Role.CABLE)
_NAMES = {
    Role.CHORD: r"\bchord\b|\bпояс\b",
    Role.END_POST: r"\bend (post|diagonal)\b|\bопорн\w+ раскос",
    Role.DIAGONAL: r"(?<!end )\bdiagonal\b|(?<!опорный )\bраскос\b",
    Role.VERTICAL: r"\bhanger\b|\btruss (post|vertical)\b|\bподвеска\b|\bстойка фермы",
    Role.GIRDER: r"\b(main|plate|box) girder\b|\bглавная балка",
    Role.FLOOR_BEAM: r"\b(floor|cross) ?(beam|girder)\b|\bпоперечная балка",
    Role.STRINGER: r"\bstringer\b|\bпродольная балка",
    Role.BRACING: r"\b(wind|lateral|plan) brac|\b(продольн|ветров)\w+ связ",
    Role.CABLE: r"\b(cable|rope)\b(?! (tray|duct|stayed|anchor|support|bracket))|\b(ванта?|канат|трос)\b",
}
# A chord or diagonal of something other than a main truss has other limits.
_NOT_MAIN = re.compile(r"brac|frame|portal|sway|\bwind\b|lateral|stair|rail|связ|ветров|диафрагм|портал|лестн|перил")


@cache
def role_in(text: str) -> Role | None:
    words = re.sub(r"[\W\d_]+", " ", text.lower())
    roles = [role for role, pattern in _NAMES.items() if re.search(pattern, words)]
    return roles[0] if len(roles) == 1 and (roles[0] is Role.BRACING or not _NOT_MAIN.search(words)) else None


def find(view: ModelView) -> Iterator[InferredInput]:
    notes = {role: (FROM_THE_MODEL.format(role=role.value),) for role in Role}
    for member in view.members:
        record = member.record
        if member.norm and "role" not in member.stated:
            text = re.sub(r"\d+", " ", " ".join((record.name, *record.labels, record.predefined_type)))
            role = role_in(text) or (None if _NOT_MAIN.search(text.lower()) else _TYPES.get(record.predefined_type))
            if role:
                yield InferredInput(record.step_id, "role", role.value, notes[role])
