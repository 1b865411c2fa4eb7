"""Rows under different sub-headings, or on different sheets, that may be different loads of the same members."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...checks.core.term import Mask
from ...checks.core.working import Indices
from . import captions, presets
from .table import ForceTable, number_keys


@dataclass(frozen=True)
class Part:
    """The rows that share a sheet, a heading and whatever else might name their load."""

    name: str
    captions: tuple[str, ...]
    place: str  # tells apart parts of one name


def with_headings(table: ForceTable, part: Indices, parts: Sequence[Part]) -> ForceTable:
    """Parts that repeat each other's members, cases and positions, or are headed by loads, become cases.

    Unless a heading calls it a combination, such a case is taken for a load case that awaits combining.
    """
    plainly = np.array([any(map(captions.is_one_load, each.captions)) for each in parts])
    if len(parts) < 2 and not plainly.any():
        return table
    loads = np.array([any(map(captions.names_a_load, each.captions)) for each in parts])
    loaded = plainly[part] | (loads[part] & _in_several(table.label, part))
    loaded &= table.stage == 0  # stages add up by themselves
    known = np.array([name in table.load_cases for name in table.cases])
    named = np.array([bool(name) for name in table.cases])
    apart = _overlapping(table, part) | (loaded & ~named[table.case])
    unsure = {table.cases[code] for code in np.unique(table.case[loaded & ~apart & ~known[table.case]])}
    if not apart.any():
        return replace(table, headed=frozenset(unsure))
    names = [each.name for each in parts]
    repeated = {name for name in names if names.count(name) > 1} if len(names) < 2000 else set(names)
    clashing = (
        _overlapping(table, part, within=np.unique(names, return_inverse=True)[1][part]) if repeated else apart & False
    )
    cases, case = {name: code for code, name in enumerate(table.cases)}, table.case.copy()
    rows = np.flatnonzero(apart)
    keys = number_keys(table.case[rows], part[rows], clashing[rows])
    codes = []
    for row in rows[np.unique(keys, return_index=True)[1]].tolist():
        own, each = table.cases[table.case[row]], parts[part.item(row)]
        heading = f"{each.name} {each.place}".strip() if clashing[row] or not each.name else each.name
        name = f"{heading}: {own}" if own else heading
        codes.append(cases.setdefault(name, len(cases)))
        if own in table.load_cases or loaded[row] or not any(map(presets.is_design_case, each.captions)):
            unsure.add(name)
    case[rows] = np.array(codes)[keys]
    return replace(table, cases=tuple(cases), case=case, headed=frozenset(unsure))


def _in_several(key: Indices, part: Indices) -> Mask:
    """The rows whose key is met in more than one part."""
    low, high = np.full(key.max() + 1, part.max()), np.zeros(key.max() + 1, np.intp)
    np.minimum.at(low, key, part)
    np.maximum.at(high, key, part)
    return (high > low)[key]


def _overlapping(table: ForceTable, part: Indices, within: Indices | None = None) -> Mask:
    """The rows of each diagram that two parts give differently over the same stretch."""
    diagram = number_keys(table.label, table.case, table.state, table.stage, *(() if within is None else (within,)))
    rows = np.flatnonzero(_in_several(diagram, part))
    if not len(rows):
        return np.zeros(len(table), bool)
    x = np.nan_to_num(table.x[rows])
    same = number_keys(diagram[rows], x, *np.round(table.values[rows]).T)
    piece = number_keys(diagram[rows], part[rows])
    count = piece.max() + 1
    start, end, owner = np.full(count, np.inf), np.full(count, -np.inf), np.zeros(count, np.intp)
    np.minimum.at(start, piece, x)
    np.maximum.at(end, piece, x)
    owner[piece] = diagram[rows]
    news = np.zeros(count, bool)  # a piece that only repeats earlier rows says nothing
    news[piece[np.unique(same, return_index=True)[1]]] = True
    order = np.flatnonzero(news)[np.lexsort((end[news], start[news], owner[news]))]
    before, after = order[:-1], order[1:]
    points = (start[before] == end[before]) & (start[after] == end[after]) & (start[before] == start[after])
    clash = (owner[before] == owner[after]) & ((start[after] < end[before]) | points)
    return np.isin(diagram, owner[after[clash]])
