"""Members of one class and section, and the words for such a group."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence

from ..checks.core.results import MemberResult
from ..common.text import Lang
from .numbers import UNKNOWN, fixed
from .words import label


def section_label(member: MemberResult) -> str:
    """The profile's name, its recognised shape and its overall size."""
    if member.section is None:
        return UNKNOWN
    size = f"{member.section.shape.value} {member.section.h:.0f}×{member.section.b:.0f}"
    return f"{member.section_name} ({size})" if member.section_name else size


def like_members(members: Iterable[MemberResult]) -> list[list[MemberResult]]:
    groups: dict[tuple[object, ...], list[MemberResult]] = defaultdict(list)
    for m in members:
        groups[m.ifc_class, section_label(m), m.section_source, m.material, m.norm, m.role, m.out_of_scope].append(m)
    return sorted(groups.values(), key=lambda group: (bool(group[0].out_of_scope), -len(group)))


def length_range(members: Sequence[MemberResult], lang: Lang) -> str:
    lengths = [member.length_mm / 1e3 for member in members if member.length_mm]
    return "–".join(dict.fromkeys(fixed(pick(lengths), lang) for pick in (min, max))) if lengths else UNKNOWN


def some_names(members: Sequence[MemberResult]) -> str:
    names = list(dict.fromkeys(map(label, members)))
    return ", ".join(names[:2]) + (", …" if len(names) > 2 else "")
