"""The forces of one member at places where its table has no rows."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...core import Floats, Forces
from ...core.term import Mask
from .tangents import PLANES, SAME_PLACE_MM, SLIGHT, Tangents


def peaks(rows: Forces) -> Floats:
    """Where the tangents of two rows cross, at a moment that is clearly beyond both."""
    found = []
    for moment, shear in PLANES:
        M = rows.values[:, moment]
        run, peak = Tangents(rows, M, rows.values[:, shear]).crossing()
        beyond = np.abs(peak) > (1 + SLIGHT) * np.maximum(np.abs(M), np.abs(np.roll(M, -1)))
        found.append((rows.x_mm + run)[beyond])
    return np.concatenate(found)


def estimated(rows: Forces, places: Floats) -> Forces:
    """With a row at each place between two rows of a case, as under a load that is spread between them."""
    return _joined(rows, _between(rows, places, worst=False))


def with_every_case(rows: Forces) -> Forces:
    """Fatigue rows in which each place of a cycle also has the cases that pass it by, as from a run with other nodes.

    A place with one case gains none: an estimate may widen a cycle, but does not make one.
    """
    x, count = rows.x_mm, rows.case.searchsorted(rows.case[0], "right")
    if len(x) % count == 0 and (x.reshape(-1, count) == x[:count]).all():
        return rows
    places = np.unique(x[~np.isnan(x)])
    places = places[np.diff(places, prepend=-np.inf) > SAME_PLACE_MM]
    placed = np.flatnonzero(~np.isnan(x))
    place = places.searchsorted(x[placed], "right") - 1
    low, high = np.full(len(places), rows.case.max()), np.full(len(places), rows.case.min())
    np.minimum.at(low, place, rows.case[placed])
    np.maximum.at(high, place, rows.case[placed])
    return estimated(rows, places[high > low]) if len(places) else rows


def at_worst(rows: Forces, places: Floats) -> Forces:
    """With the greatest forces that the rows allow at each place. `active` marks the places that gained a row."""
    added = _between(rows, places, worst=True), _beyond(rows, places)
    whole = _joined(rows, *added)
    return replace(whole, active=_is_near(whole.x_mm, np.concatenate([part.x_mm for part in added])))


def _is_near(x: Floats, places: Floats) -> Mask:
    return np.count_nonzero(np.abs(x[:, None] - np.unique(places)) <= SAME_PLACE_MM, axis=1) > 0


def _between(rows: Forces, places: Floats, *, worst: bool) -> Forces:
    x, places = rows.x_mm, np.sort(places)
    low, high = places.searchsorted(x[:-1] + SAME_PLACE_MM, "right"), places.searchsorted(x[1:] - SAME_PLACE_MM)
    inside = np.maximum(high - low, 0) * ((rows.case[:-1] == rows.case[1:]) & (x[1:] > x[:-1]))
    before = np.repeat(np.arange(len(inside)), inside)
    place = np.arange(len(before)) + (low + inside - np.cumsum(inside))[before]
    run = places[place] - x[before]

    def filled(values: Floats) -> Floats:
        first, last = values[before], values[before + 1]
        found = first + (run / (x[before + 1] - x[before]))[:, None] * (last - first)
        if worst:
            found[:, :4] = np.where(np.abs(first) > np.abs(last), first, last)[:, :4]
        for moment, shear in PLANES:
            diagram = Tangents(rows, values[:, moment], values[:, shear])
            smooth, pointed, slope = diagram.bulges(before, run)
            if worst:
                found[:, moment] += pointed * (np.abs(found[:, moment] + pointed) > np.abs(found[:, moment]))
                found[:, shear] = np.where(diagram.by_shears[before], diagram.sense[before] * slope, found[:, shear])
            else:
                found[:, moment] += smooth
        return found

    stage1 = None if rows.stage1 is None else filled(rows.stage1)
    return replace(rows.take(before), x_mm=places[place], values=filled(rows.values), stage1=stage1)


def _beyond(rows: Forces, places: Floats) -> Forces:
    """A case keeps the forces of its outermost row, up to where another case that has only some rows takes over.

    An envelope is thus not read as many cases that each act all along the member.
    """
    placed = np.flatnonzero(~np.isnan(rows.x_mm))
    x, case = rows.x_mm[placed], rows.case[placed]
    first, last = np.flatnonzero(np.diff(case, prepend=-1)), np.flatnonzero(np.diff(case, append=-1))
    short = x[last] - x[first] < x.max(initial=0) - x.min(initial=np.inf) - SAME_PLACE_MM
    stops, sources, at = x[np.isin(case, case[first[short]])], [], []
    for outermost, side in ((first, -1), (last, 1)):
        ahead = np.append(np.unique(side * stops), np.inf)
        start = side * x[outermost, None] + SAME_PLACE_MM
        end = ahead[np.searchsorted(ahead, start)] - SAME_PLACE_MM
        row, place = np.nonzero((start < side * places) & (side * places < end))
        sources.append(placed[outermost[row]])
        at.append(places[place])
    return replace(rows.take(np.concatenate(sources)), x_mm=np.concatenate(at))


def _joined(*parts: Forces) -> Forces:
    def column(name: str) -> np.ndarray:
        return np.concatenate([getattr(part, name) for part in parts])

    stage1 = None if parts[0].stage1 is None else column("stage1")
    whole = Forces(column("member"), column("case"), parts[0].case_names, column("x_mm"), column("values"), stage1)
    return whole.take(np.lexsort((whole.x_mm, whole.case)))
