"""Gives the rows of a force table to their members, in the members' axes and checked against statics."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from ...checks.core import Floats, Forces, LimitState
from ...checks.core.forces import COMPONENTS
from ...checks.core.term import Mask
from ...checks.core.working import Indices
from ...checks.mechanics.diagrams.interpolation import with_every_case
from ...common.account import Entry, Fate
from ...common.names import some
from ...common.text import Note, Text, default, need
from ...ifc_io.records import AnalyticalMember, MemberRecord
from . import local_axes, statics
from .envelopes import untangled
from .options import Element
from .owners import OVERRUN_MM, OVERRUN_SHARE, Matched, Owners, owners_of
from .table import STATES, ForceTable, turn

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
BOTH_SIGNS = default(
    "forces.both_signs",
    'The sign of {name} in the table is in doubt, so both are checked. Under [forces] set flip = ["{name}"] if it is '
    "opposite to ours, or flip = [] if it is not.",
    'Знак {name} в таблице под сомнением, поэтому проверены оба. Задайте в [forces] flip = ["{name}"], если он '
    "противоположен принятому, либо flip = [].",
)
_SIGNS = Text("Signs", "Знаки")
_BY_STATICS = Text("{name} reversed, so that dM/dx = V", "знак {name} обращён, чтобы dM/dx = Q")
_WORSE = Text("{name} reversed: its sign is unproven, and this is worse", "знак {name} не доказан и принят худшим")

_MY = COMPONENTS.index("My")
# Turning an element end for end about its z axis.
_REVERSED = np.array([1, 1, -1, 1, 1, -1])
# Their cases are told apart by name alone.
_WHOLE = [STATES.index(LimitState.FATIGUE), STATES.index(LimitState.SERVICE)]


def match(
    table: ForceTable, records: Sequence[MemberRecord], lengths_mm: Floats, elements: Mapping[str, Element]
) -> Matched:
    matched = Matched(warnings=list(table.notes), account=list(table.account))

    def block(notes: Mapping[int, Note]) -> None:
        for index, note in notes.items():
            matched.blockers[records[index].step_id].append(note)

    owners = owners_of(table, records, elements, matched)
    owner, twins = owners.member, owners.twins
    lengths = lengths_mm[owner] if len(lengths_mm) else np.zeros(len(owner))  # of what each label names
    lengths[list(twins)] = [analytical.length_mm for analytical in twins.values()]
    table = owners.table.take(np.flatnonzero(owner[owners.table.label] >= 0))
    if not len(table):
        return matched
    member = owner[table.label]
    x, signs, ends = _positions(table, owners, lengths)
    slack = OVERRUN_SHARE * lengths[table.label] + OVERRUN_MM
    block(dict.fromkeys(np.unique(member[(x < -slack) | (x > lengths[table.label] + slack)]).tolist(), BEYOND_THE_ENDS))
    angles = 0.0
    if twins:
        x, signs, angles, ends = _from_analytical(table, x, signs, ends, twins)
    if table.z_up is not False:
        angles = angles + _rolls(table, member, ~np.isin(table.label, list(twins)), records, matched)
    for note in (note for note in table.notes if note.blocks):
        block(dict.fromkeys(np.unique(member).tolist(), note))
    for note, labels in table.doubts:
        block({i: note for i, label in zip(owner.tolist(), table.labels, strict=True) if i >= 0 and label in labels})

    middles = None if ends is None else np.nan_to_num(ends.mean(axis=1))[table.label]
    order, case, cases = _diagrams(table, member, x, middles, signs[..., 2] * np.arange(len(table)))
    stage1 = None if table.stage1 is None else (table.stage1 * signs)[order]
    rows = Forces(member[order], case, cases, x[order], (table.values * signs)[order], stage1)
    if not table.computed:
        rows, order = _by_statics(table, rows, order, records, lengths_mm, matched)
    if not (table.computed or table.governing_sections):
        block(_coverage(table, rows, order, lengths_mm, owner, ends))
    for values in (rows.values, rows.stage1):
        if values is not None:
            turn(values, angles[order] if isinstance(angles, np.ndarray) else angles)

    member, state, stage = rows.member, table.state[order], table.stage[order]
    rows = replace(rows, member=np.zeros(len(order), np.intp))
    starts = np.flatnonzero(np.diff(member, prepend=-1) | np.diff(state, prepend=-1)).tolist()
    for start, end in zip(starts, [*starts[1:], len(order)], strict=False):
        step_id, limit_state = records[member[start]].step_id, STATES[state[start]]
        own = rows.take(slice(start, end))
        matched.forces.setdefault(step_id, {})[limit_state] = (
            with_every_case(own) if limit_state is LimitState.FATIGUE else own
        )
        if stage1 is not None and limit_state is LimitState.STRENGTH and {1, 2} <= set(stage[start:end].tolist()):
            matched.blockers[step_id].append(STAGE_ONE_LEFT_OUT)
    return matched


def _as_diagrams(rows: Forces, state: Indices) -> statics.Diagrams:
    new = (np.diff(rows.member, prepend=-1) | np.diff(state, prepend=-1) | np.diff(rows.case, prepend=-1)) != 0
    return statics.Diagrams(rows.member, np.cumsum(new) - 1, rows.x_mm, rows.values)


def _by_statics(
    table: ForceTable,
    rows: Forces,
    order: Indices,
    records: Sequence[MemberRecord],
    lengths_mm: Floats,
    matched: Matched,
) -> tuple[Forces, Indices]:
    """The rows with dM/dx = V, and with both signs of a moment whose sign is in doubt. `order` has their sources."""
    diagrams = _as_diagrams(rows, table.state[order])
    at, doubted = diagrams.intervals(), []
    for moment, shear in statics.PLANES:
        if not rows.values[:, moment].any():
            continue
        plane, proved = statics.in_plane(diagrams, at, moment, shear, lengths_mm)
        unknown = not (proved or table.signs_stated)
        turned = statics.worse_if_turned(diagrams, at, moment, shear) if unknown else plane.opposite[rows.member]
        for values in (rows.values, rows.stage1):
            if values is not None and turned.any():
                values[turned, shear] = 0.0 - values[turned, shear]
        entry = Entry(_SIGNS, Fate.USED, (_WORSE if unknown else _BY_STATICS).format(name=COMPONENTS[shear]))
        matched.account += [(entry, _name(records[index])) for index in np.unique(rows.member[turned])]
        for index, note in statics.disagreements(plane).items() if table.envelopes is None else ():
            matched.blockers[records[index].step_id].append(note)
        if moment == _MY and not table.signs_stated:
            lifted = np.flatnonzero(plane.opposite & plane.upward).tolist()
            doubted.append((moment, shear, [i for i in lifted if table.z_up or local_axes.is_upright(records[i])]))
        elif moment != _MY and table.unproven_Mz:
            bent = np.unique(rows.member[rows.values[:, moment] != 0]).tolist()
            doubted.append((moment, shear, [index for index in bent if local_axes.has_a_side(records[index])]))
    for moment, shear, members in doubted:
        for index in members:
            matched.blockers[records[index].step_id].append(BOTH_SIGNS.format(name=COMPONENTS[moment]))
        if members:
            rows, order = _with_opposite(rows, order, table.state, members, [moment, shear])
    return rows, order


def _with_opposite(
    rows: Forces, order: Indices, states: Indices, members: list[int], columns: list[int]
) -> tuple[Forces, Indices]:
    """With each strength and erection case of the members once more, these forces reversed."""
    again = np.flatnonzero(np.isin(rows.member, members) & ~np.isin(states[order], _WHOLE))
    taken = np.append(np.arange(len(rows)), again)
    count, names = len(rows), rows.case_names
    rows, order = rows.take(taken), order[taken]
    rows.case[count:] += len(names)
    for values in (rows.values, rows.stage1):
        if values is not None:
            values[count:, columns] *= -1
    by_case = np.lexsort((rows.case, states[order], rows.member))
    opposite = tuple(f"{name} (−{COMPONENTS[columns[0]]})".lstrip() for name in names)
    return replace(rows.take(by_case), case_names=names + opposite), order[by_case]


def _coverage(
    table: ForceTable, rows: Forces, order: Indices, lengths_mm: Floats, owner: Indices, ends: Floats | None
) -> dict[int, Note]:
    """The members whose strength and erection rows cover only part of them."""
    chosen = np.flatnonzero(~np.isin(table.state[order], _WHOLE))
    if not len(chosen):
        return {}
    if len(chosen) < len(rows):
        rows, order = rows.take(chosen), order[chosen]
    diagrams = _as_diagrams(rows, table.state[order])
    notes = {
        rows.member.item(row): statics.CASE_CUT_SHORT.format(
            case=rows.case_names[rows.case[row]], x=rows.x_mm.item(row) / 1e3
        )
        for row in statics.cut_short(diagrams, lengths_mm)
    }
    if ends is not None:
        labels = np.unique(table.label[order])
        labels = labels[~np.isnan(ends[labels, 0])]
        notes |= statics.gaps(owner[labels], ends[labels])
    return notes | statics.uncovered(diagrams, lengths_mm)


def _name(record: MemberRecord) -> str:
    return record.name or record.global_id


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
        matched.warnings.append(local_axes.SOME_ROLLED.format(names=some(_name(records[i]) for i in rolled)))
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


def _from_analytical(
    table: ForceTable, x: Floats, signs: Floats, ends: Floats | None, twins: Mapping[int, AnalyticalMember]
) -> tuple[Floats, Floats, Floats, Floats | None]:
    """The positions, the signs, the turn and the ends that bring rows from analytical members to physical ones."""
    lie = np.tile([0.0, 1.0, 0.0], (len(table.labels), 1))
    for code, analytical in twins.items():
        lie[code] = analytical.from_mm, (analytical.to_mm - analytical.from_mm) / analytical.length_mm, analytical.turn
    start, scale, angles = lie[table.label].T
    ends = None if ends is None else lie[:, :1] + lie[:, 1:2] * ends
    return np.round(start + scale * x, 3), signs * np.where(scale[:, None] < 0, _REVERSED, 1.0), angles, ends


def _positions(table: ForceTable, owners: Owners, lengths_mm: Floats) -> tuple[Floats, Floats, Floats | None]:
    """Each row's position on what it names and its signs; and by label, the positions of the element's ends.

    The position is unknown where several elements share a member with no ranges.
    """
    if not (owners.listed or table.relative or (owners.twins and table.bars)):
        return table.x, np.ones(len(_REVERSED)), None
    named = [(index, owners.twins.get(code)) for code, index in enumerate(owners.member.tolist())]
    sharing = Counter(named)
    ends = np.full((len(named), 2), np.nan)
    for code, bar in enumerate(named):
        element = owners.listed.get(code)
        if element and element.from_m is not None and element.to_m is not None:
            ends[code] = element.from_m * 1e3, element.to_m * 1e3
        elif sharing[bar] == 1:
            ends[code] = 0, lengths_mm[code]
    start, end = ends[table.label].T
    backwards = end < start
    along = table.x * (end - start) if table.relative else np.where(backwards, -table.x, table.x)
    return np.round(start + along, 3), np.where(backwards[:, None], _REVERSED, 1.0), ends
