"""Main girders from end to end: envelopes and utilisation along the spans, and the sections that govern."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...checks.core import LimitState, Status
from ...checks.core.inputs import Role
from ...checks.core.kinds import CheckKind, kind_of_check
from ...checks.core.results import MemberResult
from ...checks.core.term import Floats
from ...common.text import Text
from ..numbers import fixed
from ..words import title_of
from ..working import compared
from .marks import Found, badness, is_measured
from .plots import MY, MZ, QY, QZ, envelope, girder_figure, significant
from .subject import CASE, CHECK, CLAUSE, CONDITION, MEMBER, Subject
from .writer import K_USED, Column, Writer

_GIRDERS = Text("Main girders", "Главные балки")
_SHOWN = Text(
    "The envelopes are of the design forces for strength, before γn, summed over the stages. Distances are from the "
    "girder's left end in the elevation. Girders: {count}; the most used are shown.",
    "Огибающие построены для расчётных усилий на прочность без γn, суммарных по стадиям работы. Расстояния отсчитаны "
    "от левого по фасаду конца балки. Всего балок: {count}; показаны наиболее нагруженные.",
)
_FIGURE = Text(
    "Envelopes of the forces, and utilisation: {name}",
    "Огибающие усилий и коэффициенты использования: {name}",
)
_SECTIONS = Text("Governing sections: {name}", "Определяющие сечения: {name}")
_X = Text("x, m", "x, м")
_MOST = 2
_GAP_MM = 300.0
_KINDS = (CheckKind.STRENGTH, CheckKind.STABILITY, CheckKind.FATIGUE, CheckKind.JOINTS)


class Block(NamedTuple):
    member: MemberResult
    start_m: float
    end_m: float
    reversed: bool

    def at(self, x_mm: Floats | float) -> Floats | float:
        return self.end_m - x_mm / 1e3 if self.reversed else self.start_m + x_mm / 1e3


def is_girder(member: MemberResult) -> bool:
    main = member.role == Role.GIRDER or (member.norm == "composite" and member.role is None)
    return main and bool(member.placement and member.length_mm and member.forces.get(LimitState.STRENGTH))


def girders(note: Writer, subject: Subject) -> None:
    lines = _lines([member for member in subject.mark_of if is_girder(member)], subject.layout.turn)
    if not lines:
        return
    note.chapter(_GIRDERS)
    note.say(_SHOWN, count=str(len(lines)))
    lines.sort(key=lambda line: max(map(badness, _governing(line)), default=(False, 0.0)), reverse=True)
    for line in lines[:_MOST]:
        _girder(note, subject, line)


def _ends(member: MemberResult, turn: Floats) -> Floats:
    assert member.placement
    return np.array([member.placement.start, member.placement.end]) @ turn


def _lines(members: Sequence[MemberResult], turn: Floats) -> list[list[Block]]:
    """Blocks that follow one another end to end. Their axes may lie at different levels."""
    lines: list[list[Block]] = []
    tips: list[Floats] = []
    for member in sorted(members, key=lambda member: _ends(member, turn)[:, 0].min()):
        ends = _ends(member, turn)
        backwards = bool(ends[0, 0] > ends[1, 0] + 1)
        first, last = ends[::-1] if backwards else ends
        gaps = [float(np.linalg.norm((tip - first) * [1, 1, 0.25])) for tip in tips]
        if min(gaps, default=np.inf) < _GAP_MM:
            index = int(np.argmin(gaps))
        else:
            index = len(lines)
            lines.append([])
            tips.append(last)
        start = lines[index][-1].end_m if lines[index] else 0.0
        lines[index].append(Block(member, start, start + (member.length_mm or 0) / 1e3, backwards))
        tips[index] = last
    return lines


def _governing(line: Sequence[Block]) -> list[Found]:
    """The worst check of each kind in each block."""
    worst: dict[tuple[MemberResult, CheckKind], Found] = {}
    made = (Found(b.member, c) for b in line for c in b.member.checks if c.status in (Status.PASS, Status.FAIL))
    for found in sorted(made, key=badness, reverse=True):
        if (kind := kind_of_check(found.check.rule)) in _KINDS and is_measured(found.check):
            worst.setdefault((found.member, kind), found)
    return list(worst.values())


def _girder(note: Writer, subject: Subject, line: Sequence[Block]) -> None:
    lang, blocks = note.lang, {block.member: block for block in line}
    name = " … ".join(dict.fromkeys(subject.name(block.member) for block in (line[0], line[-1])))
    band = np.concatenate([_band(block) for block in line])
    used: dict[CheckKind, list[Floats]] = defaultdict(list)
    for block in line:
        for kind, rows in subject.basis.along.get(block.member.step_id, {}).items():
            used[kind].append(np.c_[block.at(rows[:, 0]), rows[:, 1]][:: -1 if block.reversed else 1])
    drawing = girder_figure(
        band,
        [component for component in (MY, QZ) if component in significant(band, None)],
        {kind: np.concatenate(used[kind]) for kind in _KINDS if kind in used},
        [(subject.mark_of[block.member].name, block.start_m, block.end_m) for block in line],
        _supports(subject, line),
        lang,
    )
    note.figure(_FIGURE, drawing, name=name)
    rows = []
    for member, check in sorted(
        _governing(line), key=lambda f: (_KINDS.index(kind_of_check(f.check.rule)), blocks[f.member].start_m)
    ):
        x = "" if check.x_mm is None else fixed(float(blocks[member].at(check.x_mm)), lang)
        what = subject.clause(check.rule), title_of(check, lang), subject.case(check.case), compared(check, lang)
        rows.append([subject.name(member) * (len(line) > 1), x, *what, subject.used(check)])
    columns = [Column(MEMBER, 20, optional=True), Column(_X, 12), Column(CLAUSE, 18), Column(CHECK, 60, False)]
    note.table(_SECTIONS, [*columns, Column(CASE, 21), Column(CONDITION, 32), Column(K_USED, 12)], rows, name=name)


def _band(block: Block) -> Floats:
    """In the axes of the whole girder, with z up."""
    member = block.member
    assert member.placement and member.length_mm
    band = envelope(member.forces[LimitState.STRENGTH], member.length_mm)
    band[:, 0] = block.at(1e3 * band[:, 0])
    flipped = {QZ, MZ} if block.reversed else set[int]()
    for component in flipped ^ ({QY, QZ, MY, MZ} if member.placement.z_axis[2] < 0 else set[int]()):
        band[:, [1 + component, 7 + component]] = -band[:, [7 + component, 1 + component]]
    return band[::-1] if block.reversed else band


def _supports(subject: Subject, line: Sequence[Block]) -> list[float]:
    """Those of the analysis that lie under the girder."""
    found = []
    for block in line:
        start, end = _ends(block.member, subject.layout.turn)[:, :2]
        run, offsets = end - start, subject.layout.supports[:, :2] - start
        shares = np.clip(offsets @ run / max(run @ run, 1.0), 0, 1)
        near = np.linalg.norm(offsets - shares[:, None] * run, axis=1) < 2 * _GAP_MM
        found += [float(block.at(share * (block.member.length_mm or 0))) for share in shares[near].tolist()]
    return found
