"""Members of one role, section and material share a mark, and are reported together."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely

from ...checks.core.inputs import Role
from ...checks.core.kinds import CheckKind, kind_of_check
from ...checks.core.outcomes import Rule, Status
from ...checks.core.results import CheckResult, MemberResult, MemberStatus
from ...checks.section.section import Section, Shape
from ...common.text import Lang, Text
from ..numbers import number
from ..words import grade_of, label, printable, role_of


class Level(StrEnum):
    TOP = "top"
    BOTTOM = "bottom"


_CHORDS = {Level.TOP: Text("top chord", "верхний пояс"), Level.BOTTOM: Text("bottom chord", "нижний пояс")}
_PREFIXES: dict[str | None, Text] = {
    Role.GIRDER: Text("MG", "ГБ"),
    Role.ARCH: Text("A", "А"),
    Level.TOP: Text("TC", "ВП"),
    Level.BOTTOM: Text("BC", "НП"),
    Role.CHORD: Text("CH", "П"),
    Role.END_POST: Text("EP", "ОР"),
    Role.DIAGONAL: Text("DG", "Р"),
    Role.VERTICAL: Text("V", "Ст"),
    Role.CABLE: Text("CA", "В"),
    Role.COLUMN: Text("CO", "К"),
    Role.FLOOR_BEAM: Text("FB", "ПБ"),
    Role.STRINGER: Text("ST", "Б"),
    **dict.fromkeys((Role.BRACING, Role.CROSS_BRACING, Role.SUPPORT_BRACING), Text("BR", "Св")),
    Role.CROSS_FRAME_CHORD: Text("BR", "Св"),
    Role.SECONDARY: Text("M", "Э"),
    None: Text("M", "Э"),
}
_SHAPES = {
    Shape.I: Text("I-section", "двутавр"),
    Shape.BOX: Text("box section", "коробчатое сечение"),
    Shape.TEE: Text("tee", "тавр"),
    Shape.CHANNEL: Text("channel", "швеллер"),
    Shape.ANGLE: Text("angle", "уголок"),
    Shape.TUBE: Text("tube", "труба"),
    Shape.ROUND_BAR: Text("round bar", "круг"),
    Shape.FLAT: Text("solid rectangle", "сплошное сечение"),
    Shape.OTHER: Text("built-up section", "сложное сечение"),
}
_UNEQUAL = Text(
    "{shape}: top flange {top}, web {web}, bottom flange {bottom}",
    "{shape}: верхний пояс {top}, стенка {web}, нижний пояс {bottom}",
)
_OTHER_ROLE = Text("member", "элемент")
_AND_MORE = Text("{names} and {count} more", "{names} и ещё {count}")
_DESIGNATION = re.compile(r"(?<![\d.,])\d{1,3}(?:[.,]5)?(?:[БШКД]{1,2}\d{1,2}|[ПУМ])(?![^\W_])")  # of a rolled section
_SAME_TRUSS_MM = 300.0
_LONGEST_TAG = 8
_BY_LOAD = (CheckKind.STRENGTH, CheckKind.STABILITY, CheckKind.FATIGUE, CheckKind.JOINTS, CheckKind.SERVICE)


class Found(NamedTuple):
    member: MemberResult
    check: CheckResult


def badness(found: Found) -> tuple[bool, float]:
    """Sorts checks that were made from harmless to worst."""
    check = found.check
    return check.status is Status.FAIL, max(check.severity[1], check.ratio or -1.0)


@dataclass(eq=False)
class Mark:
    name: str
    members: list[MemberResult]
    level: Level | None = None  # of a chord

    @property
    def first(self) -> MemberResult:
        return self.members[0]

    @cached_property
    def status(self) -> MemberStatus:
        statuses = {member.status for member in self.members}
        return next(s for s in (MemberStatus.FAIL, MemberStatus.INCOMPLETE, MemberStatus.PASS) if s in statuses)

    def checks(self, *statuses: Status) -> Iterator[Found]:
        return (Found(m, check) for m in self.members for check in m.checks if check.status in statuses)

    @cached_property
    def by_rule(self) -> dict[Rule, Found]:
        """The worst result of each rule among the members, worst first."""
        worst: dict[Rule, Found] = {}
        for found in sorted(self.checks(Status.PASS, Status.FAIL), key=badness, reverse=True):
            if kind_of_check(found.check.rule) is not CheckKind.STRUCTURE:
                worst.setdefault(found.check.rule, found)
        return worst

    @cached_property
    def by_kind(self) -> dict[CheckKind, Found]:
        """A limit on proportions that is met uses up no capacity, so it stands for its kind only if it is alone."""
        worst: dict[CheckKind, Found] = {}
        for rule, found in sorted(self.by_rule.items(), key=lambda item: not is_measured(item[1].check)):
            worst.setdefault(kind_of_check(rule), found)
        return worst

    @cached_property
    def critical(self) -> list[Found]:
        """The worst check of each kind that depends on the loads, worst first. Slenderness does not hide them."""
        found = (self.by_kind[kind] for kind in _BY_LOAD if kind in self.by_kind)
        return sorted((each for each in found if each.check.working and is_measured(each.check)), key=badness)[::-1]

    def role(self, lang: Lang) -> str:
        return _CHORDS[self.level](lang) if self.level else role_of(self.first, lang) or _OTHER_ROLE(lang)

    def section(self, lang: Lang) -> str:
        return section_in_words(self.first, lang)


def is_measured(check: CheckResult) -> bool:
    return check.status is Status.FAIL or check.utilisation is not None


def marks_of(members: Sequence[MemberResult], lang: Lang) -> list[Mark]:
    """Main members first. The model's own tags serve if they tell the groups apart."""
    checked = [member for member in members if member.status is not MemberStatus.OUT_OF_SCOPE]
    levels = _chord_levels([member for member in checked if member.role == Role.CHORD and member.placement])
    groups: dict[tuple[object, ...], list[MemberResult]] = defaultdict(list)
    for member in checked:
        section = member.section
        sizes = section and (section.shape, *(f"{size:.3g}" for size in (section.A, section.Iy, section.Iz)))
        groups[member.norm, member.role, levels.get(member), grade_of(member), sizes].append(member)
    order = {key: place for place, key in enumerate(_PREFIXES)}

    def kind(group: list[MemberResult]) -> str | None:
        return levels.get(group[0]) or (group[0].role if group[0].role in order else None)

    listed = sorted(groups.values(), key=lambda group: order[kind(group)])
    tags = [{printable(member.tag).strip() for member in group} for group in listed]
    tagged = [tag for own in tags for tag in own if 0 < len(tag) <= _LONGEST_TAG and not tag.isdigit()]
    if len(set(tagged)) == len(listed) == sum(map(len, tags)):
        return [Mark(tag, group, levels.get(group[0])) for tag, group in zip(tagged, listed, strict=True)]
    counts, marks = Counter[str](), []
    for group in listed:
        prefix = _PREFIXES[kind(group)](lang)
        counts[prefix] += 1
        marks.append(Mark(f"{prefix}{counts[prefix]}", group, levels.get(group[0])))
    return marks


def _chord_levels(chords: Sequence[MemberResult]) -> dict[MemberResult, Level]:
    """By the other chords that lie above or below the middle of each. One that is between two has no level."""
    ends = np.array([(m.placement.start, m.placement.end) for m in chords if m.placement]).reshape(-1, 2, 3)
    middles, plans = ends.mean(axis=1), [shapely.LineString(line) for line in ends[..., :2]]
    own, other = shapely.STRtree(plans).query(shapely.points(middles[:, :2]), "dwithin", _SAME_TRUSS_MM)
    rise = middles[own, 2] - middles[other, 2]
    below, above = (set(own[sign * rise > _SAME_TRUSS_MM].tolist()) for sign in (1, -1))
    levels = {index: Level.TOP if index in below else Level.BOTTOM for index in below ^ above}
    known = sorted(levels)
    for index in set(range(len(chords))) - below - above if known else ():  # an end panel goes with its neighbour
        gaps = np.linalg.norm(ends[known, :, None] - ends[index], axis=-1).min(axis=(1, 2))
        if gaps.min() < _SAME_TRUSS_MM:
            levels[index] = levels[known[gaps.argmin()]]
    return {chords[index]: level for index, level in levels.items()}


def some_of(names: Sequence[str], most: int, lang: Lang) -> str:
    names = list(dict.fromkeys(names))
    if len(names) <= most + 1:
        return ", ".join(names)
    return _AND_MORE(lang).format(names=", ".join(names[:most]), count=len(names) - most)


def names_of(members: Sequence[MemberResult], lang: Lang, room: int = 70) -> str:
    """As many as fit in about so many characters."""
    names = [label(member) for member in members]
    return some_of(names, max(1, room // (len(names[0]) + 2)), lang)


def section_in_words(member: MemberResult, lang: Lang) -> str:
    """From the sizes that were checked, whatever the model calls it: `box section 120×120×10`."""
    section = member.section
    if section is None:
        return ""
    designation = _DESIGNATION.search(member.section_name)
    return _sized(section, lang) + (f" ({designation[0]})" if designation else "")


def _sized(section: Section, lang: Lang) -> str:
    def sizes(*values: float) -> str:
        return "×".join(number(round(value, 1), lang, 5) for value in values)

    shape, s = _SHAPES[section.shape](lang), section
    if s.shape is Shape.ROUND_BAR:
        return f"{shape} Ø{sizes(s.h)}"
    if s.shape is Shape.TUBE:
        return f"{shape} {sizes(s.h, s.t_min)}"
    if s.shape is Shape.ANGLE:
        return f"{shape} {sizes(s.h, s.b, s.t_min)}"
    if s.shape in (Shape.FLAT, Shape.OTHER):
        return f"{shape} {sizes(s.h, s.b)}"
    top, bottom = sizes(s.b_top, s.tf_top), sizes(s.b_bottom, s.tf_bottom)
    if top != bottom and s.shape is not Shape.TEE:
        web = "2×" * (s.shape is Shape.BOX) + sizes(s.hw, s.tw)
        return _UNEQUAL(lang).format(shape=shape, top=top, web=web, bottom=bottom)
    flange = max(s.tf_top, s.tf_bottom)
    return f"{shape} {sizes(s.h, s.b, s.tw, *[flange] * (sizes(flange) != sizes(s.tw)))}"
