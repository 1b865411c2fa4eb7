"""Gives the rows of a force table to the members that they name."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from ...checks.core import Floats, Forces, LimitState
from ...checks.core.term import Mask
from ...checks.core.working import Indices
from ...checks.mechanics.diagrams.interpolation import with_every_case
from ...common.names import fold, some, tidy
from ...common.text import Note, need
from ...ifc_io.records import AnalyticalMember, MemberRecord
from . import local_axes
from .envelopes import untangled
from .options import Element
from .table import STATES, ForceTable, turn

UNMATCHED = need(
    "forces.unmatched",
    "{file}: rows that name no member of the model ({count}) are not used: {names}. Use a GlobalId, Tag or Name, or "
    'give each element its member under [forces.elements], as 101 = "B1".',
    "{file}: строк, для которых в модели нет элемента: {count}; они не использованы: {names}. Укажите GlobalId, Tag "
    'или Name либо сопоставьте конечные элементы с моделью в [forces.elements]: 101 = "B1".',
)
AMBIGUOUS = need(
    "forces.ambiguous",
    "{file}: these names fit several members, so their rows are not used: {names}. Use the GlobalId.",
    "{file}: эти имена подходят нескольким элементам, их строки не использованы: {names}. Укажите GlobalId.",
)
MAYBE_MINE = need(
    "forces.ambiguous_member",
    "Force rows use a name that this member shares with others: name it by its GlobalId.",
    "В таблице усилий указано имя, общее для нескольких элементов: укажите GlobalId.",
)
WHOSE_AXES = need(
    "forces.whose_axes",
    "The name in the force table does not tell whether the rows are in the axes of this member or of an analytical "
    "twin that lies otherwise: use the GlobalId of the one that is meant.",
    "По имени в таблице усилий нельзя понять, даны ли усилия в осях элемента или иначе расположенного расчётного "
    "стержня: укажите GlobalId нужного из них.",
)
BEYOND_THE_ENDS = need(
    "forces.beyond_the_ends",
    "Force rows lie well beyond the member's ends: check their positions, the unit and the member's name.",
    "Сечения в таблице усилий лежат далеко за концами элемента: проверьте координаты, единицы и имя элемента.",
)
STAGE_ONE_LEFT_OUT = need(
    "forces.stage_one_left_out",
    "A case has stage 2 rows only, though others have stage 1: give both stages under one case name, zeros if need be.",
    "В сочетании есть только стадия 2, а в других есть стадия 1: задайте обе стадии под одним именем, хотя бы нулями.",
)

# An analysis model runs from node to node, so it is somewhat longer than the steel between the gussets.
OVERRUN_SHARE, OVERRUN_MM = 0.15, 500.0
# Turning an element end for end about its z axis.
_REVERSED = np.array([1, 1, -1, 1, 1, -1])
# Their cases are told apart by name alone.
_WHOLE = [STATES.index(LimitState.FATIGUE), STATES.index(LimitState.SERVICE)]


@dataclass
class Matched:
    forces: dict[int, dict[LimitState, Forces]] = field(default_factory=dict)  # by step id
    blockers: dict[int, list[Note]] = field(default_factory=lambda: defaultdict(list))
    warnings: list[Note] = field(default_factory=list)


class Directory:
    """Finds members by GlobalId or #number, else by Tag or Name as typed, else ignoring case and look-alikes."""

    def __init__(self, records: Sequence[MemberRecord]) -> None:
        self._records = records
        self._ids: dict[str, set[int]] = defaultdict(set)
        self._exact: dict[str, set[int]] = defaultdict(set)
        self._folded: dict[str, set[int]] = defaultdict(set)
        for index, record in enumerate(records):
            self._ids[record.global_id].add(index)
            self._ids[f"#{record.step_id}"].add(index)
            for name in filter(
                None,
                (
                    record.tag,
                    record.name,
                    *(name for analytical in record.analytical_members for name in analytical.names),
                ),
            ):
                self._exact[tidy(name)].add(index)

    def find(self, label: str) -> set[int]:
        found = self._ids.get(label) or self._exact.get(label)
        if not found:
            if not self._folded:
                for name, indices in self._exact.items():
                    self._folded[fold(name)] |= indices
            found = self._folded.get(fold(label), set())
        if len(found) < 2:
            return found
        wholes = {self._records[index].step_id for index in found}
        return {index for index in found if self._records[index].part_of not in wholes}


def match(
    table: ForceTable, records: Sequence[MemberRecord], lengths_mm: Floats, elements: Mapping[str, Element]
) -> Matched:
    matched = Matched(warnings=list(table.notes))
    placed = [elements.get(label) or Element(member=label) for label in table.labels] if elements else None
    names = [e.member for e in placed] if placed else table.labels
    owner = _owners(table, names, records, matched)
    analytical_members = {
        code: analytical
        for code, index in enumerate(owner.tolist())
        if index >= 0
        and records[index].analytical_members
        and (analytical := _analytical_named(names[code], records[index], matched))
    }
    lengths = lengths_mm[owner] if len(lengths_mm) else np.zeros(len(owner))  # of what each label names
    lengths[list(analytical_members)] = [analytical.length_mm for analytical in analytical_members.values()]
    table = table.take(np.flatnonzero(owner[table.label] >= 0))
    member = owner[table.label]
    x, signs, middles = _positions(
        table, [(index, analytical_members.get(code)) for code, index in enumerate(owner.tolist())], lengths, placed
    )
    slack = OVERRUN_SHARE * lengths[table.label] + OVERRUN_MM
    for index in np.unique(member[(x < -slack) | (x > lengths[table.label] + slack)]):
        matched.blockers[records[index].step_id].append(BEYOND_THE_ENDS)
    angles = 0.0
    if analytical_members:
        middles = None if middles is None else _from_analytical(table, middles, signs, analytical_members)[0]
        x, signs, angles = _from_analytical(table, x, signs, analytical_members)
    if table.z_up is not False:
        angles = angles + _rolls(table, member, ~np.isin(table.label, list(analytical_members)), records, matched)
    for note in (note for note in table.notes if note.blocks):
        for index in np.unique(member):
            matched.blockers[records[index].step_id].append(note)

    order, case, cases = _diagrams(table, member, x, middles, signs[..., 2] * np.arange(len(table)))
    member, state, stage = member[order], table.state[order], table.stage[order]
    stage1 = None if table.stage1 is None else turn(table.stage1 * signs, angles)[order]
    values = turn(table.values * signs, angles)[order]
    ordered = Forces(np.zeros(len(order), np.intp), case, cases, x[order], values, stage1)
    starts = np.flatnonzero(np.diff(member, prepend=-1) | np.diff(state, prepend=-1)).tolist()
    for start, end in zip(starts, [*starts[1:], len(order)], strict=False):
        step_id, limit_state = records[member[start]].step_id, STATES[state[start]]
        rows = ordered.take(slice(start, end))
        rows = with_every_case(rows) if limit_state is LimitState.FATIGUE else rows
        matched.forces.setdefault(step_id, {})[limit_state] = rows
        if stage1 is not None and limit_state is LimitState.STRENGTH and {1, 2} <= set(stage[start:end].tolist()):
            matched.blockers[step_id].append(STAGE_ONE_LEFT_OUT)
    return matched


def _rolls(
    table: ForceTable, member: Indices, direct: Mask, records: Sequence[MemberRecord], matched: Matched
) -> Floats | float:
    """The turn of each row if the table's z is upward; else none, and a note where that may have been meant."""
    angles = np.array([local_axes.roll(record) for record in records])
    if table.z_up:
        return angles[member] * direct
    suspect = np.flatnonzero(direct & (angles[member] != 0))
    bent = np.unique(member[suspect[table.values[suspect, 4:].any(axis=1)]]).tolist()
    if rolled := [index for index in bent if local_axes.misleads(records[index], angles.item(index))]:
        matched.warnings.append(
            local_axes.SOME_ROLLED.format(names=some(records[i].name or records[i].global_id for i in rolled))
        )
    for index in rolled:
        matched.blockers[records[index].step_id].append(
            local_axes.ROLLED.format(degrees=round(abs(math.degrees(angles.item(index)))))
        )
    return 0.0


def _diagrams(
    table: ForceTable, member: Indices, x: Floats, middles: Floats | None, sequence: Floats
) -> tuple[Indices, Indices, tuple[str, ...]]:
    """The rows diagram by diagram, and their cases. At one position, rows run with their elements and `sequence`."""
    keys = (member, table.state, table.case, x, *(() if middles is None else (middles,)))
    order = np.lexsort((sequence, *keys[::-1]) if (sequence < 0).any() else keys[::-1])
    case = table.case[order]
    changes = [np.diff(key[order], prepend=-1) != 0 for key in keys]
    diagram = changes[0] | changes[1] | changes[2]
    whole = np.isin(table.state[order], _WHOLE)
    station = np.logical_or.reduce([*changes, whole])
    if (split := untangled(np.cumsum(diagram) - 1, np.cumsum(station) - 1, x, table.values, order)) is None:
        return order, case, table.cases
    rows, rank = split
    count = int(rank.max()) + 1
    codes, case = np.unique(case[rows] * count + rank, return_inverse=True)
    return order[rows], case, tuple(table.cases[code] for code in codes // count)


def _owners(table: ForceTable, names: Sequence[str], records: Sequence[MemberRecord], matched: Matched) -> Indices:
    """For each label of the table, the index of its member, or −1."""
    directory = Directory(records)
    owner = np.full(len(names), -1)
    used, first_rows, counts = np.unique(table.label, return_index=True, return_counts=True)
    unmatched, ambiguous, lost = [], [], 0
    for code, row, count in zip(used.tolist(), first_rows.tolist(), counts.tolist(), strict=True):
        found = directory.find(tidy(names[int(code)]))
        if len(found) == 1:
            (owner[code],) = found
        elif found:
            ambiguous.append(f"{names[code]} (×{len(found)})")
            for index in found:
                matched.blockers[records[index].step_id].append(MAYBE_MINE)
        else:
            unmatched.append(f"{names[code]} [{table.line[row]}]")
            lost += count
    if unmatched:
        matched.warnings.append(UNMATCHED.format(file=table.file, count=lost, names=some(unmatched, 20)))
    if ambiguous:
        matched.warnings.append(AMBIGUOUS.format(file=table.file, names=some(ambiguous, 20)))
    return owner


def _analytical_named(label: str, record: MemberRecord, matched: Matched) -> AnalyticalMember | None:
    """The analytical twin that a label names; None if it names the member itself."""
    label, own = tidy(label), (record.global_id, f"#{record.step_id}", record.tag, record.name)
    for spelt in (tidy, fold):
        analytical_members = [
            analytical for analytical in record.analytical_members if spelt(label) in map(spelt, analytical.names)
        ]
        if spelt(label) in map(spelt, own):
            slack = OVERRUN_SHARE * (record.length_mm or 0) + OVERRUN_MM
            if not all(
                abs(t.from_mm) < slack and t.from_mm < t.to_mm and abs(t.turn) < 0.02 for t in analytical_members
            ):
                matched.blockers[record.step_id].append(WHOSE_AXES)
            return None
        if len(analytical_members) == 1 and analytical_members[0].length_mm > 0:
            return analytical_members[0]
        if analytical_members:
            matched.blockers[record.step_id].append(WHOSE_AXES)
            break
    return None


def _from_analytical(
    table: ForceTable, x: Floats, signs: Floats, analytical_members: Mapping[int, AnalyticalMember]
) -> tuple[Floats, Floats, Floats]:
    """The positions, the signs and the turn that bring rows from the analytical members to the physical ones."""
    lie = np.tile([0.0, 1.0, 0.0], (len(table.labels), 1))
    for code, analytical in analytical_members.items():
        lie[code] = analytical.from_mm, (analytical.to_mm - analytical.from_mm) / analytical.length_mm, analytical.turn
    start, scale, angles = lie[table.label].T
    return start + scale * x, signs * np.where(scale[:, None] < 0, _REVERSED, 1.0), angles


def _positions(
    table: ForceTable,
    named: list[tuple[int, AnalyticalMember | None]],
    lengths_mm: Floats,
    placed: list[Element] | None,
) -> tuple[Floats, Floats, Floats | None]:
    """Each row's position on what it names, its signs, and the middle of its element.

    The position is unknown where several elements share a member with no ranges.
    """
    if placed is None and not table.relative:
        return table.x, np.ones(len(_REVERSED)), None
    sharing = Counter(named)
    ends = np.full((len(named), 2), np.nan)
    for code, bar in enumerate(named):
        element = placed[code] if placed else None
        if element and element.from_m is not None and element.to_m is not None:
            ends[code] = element.from_m * 1e3, element.to_m * 1e3
        elif sharing[bar] == 1:
            ends[code] = 0, lengths_mm[code]
    start, end = ends[table.label].T
    backwards = end < start
    along = table.x * (end - start) if table.relative else np.where(backwards, -table.x, table.x)
    return np.round(start + along, 3), np.where(backwards[:, None], _REVERSED, 1.0), np.nan_to_num(start + end) / 2
