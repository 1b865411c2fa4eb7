"""The force rows that act on a joint at some place along a member."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

import numpy as np

from ...core import Floats, Note, Rows, default
from ...core.term import Mask
from ...core.working import Indices
from ..diagrams.tangents import PLANES, Tangents
from .estimates import WithEstimates

Place = Literal["start", "end", "ends"] | float  # a distance from the start, in mm

SAME_PLACE_MM = 5.0
END_ZONE = 0.05  # of the length: a row this near to an end stands for it, as models stop short of the nodes
SLIGHT_GROWTH = 1.02

BETWEEN_ROWS = default(
    "joint.between_rows",
    "The force table has no row at the joint. The rows on both sides are taken, and again with the greatest moment "
    "that their shears allow at the joint. Add a row there for an exact result.",
    "В таблице усилий нет строки в месте соединения. Приняты строки с обеих сторон от него, а также наибольший "
    "момент, возможный при их поперечных силах. Для точного расчёта добавьте строку в этом месте.",
)
WHOLE_MEMBER = default(
    "joint.all_rows",
    "The force table has no rows at or around the joint, so every row of the member is applied to it. "
    "Add a row at the joint if the forces there may be greater.",
    "В таблице усилий нет строк в месте соединения или по обе стороны от него, поэтому к нему приложены все строки "
    "элемента. Если усилия в соединении могут быть больше, добавьте строку в этом месте.",
)
PAST_ROWS = default(
    "joint.past_rows",
    "The force table stops short of the joint, so the moment and the shear are also continued to it along their "
    "slopes. Add a row there for an exact result.",
    "Таблица усилий не доходит до соединения, поэтому момент и поперечная сила также продолжены до него по их "
    "наклону. Для точного расчёта добавьте строку в этом месте.",
)


@dataclass(frozen=True, eq=False)
class JointRows:
    rows: Rows
    notes: tuple[Note, ...] = ()  # how the rows were chosen, unless the table has them at the joint


class _Estimates(NamedTuple):
    """Rows to add: each is a row of the table, moved and with other forces."""

    sources: Indices
    x: Floats
    values: Floats


def rows_at(rows: Rows, place: Place) -> JointRows:
    """For each member and case: the rows at the place; else those on both sides of it; else all of them."""
    if rows.absent or not len(rows):
        return JointRows(rows)
    if not isinstance(place, str):
        return _at_distance(rows, place)
    far_ends = [far for far in (False, True) if place in ("ends", "end" if far else "start")]
    ends = [_at_end(rows, far) for far in far_ends]
    chosen = np.logical_or.reduce([near | lacking for near, lacking in ends])
    past = [_continued(rows, rows.length.value * far, forwards=far) for far in far_ends]
    notes = (WHOLE_MEMBER,) * any(_matters(rows, lacking) for _, lacking in ends)
    return _gathered(rows, chosen, past, notes + (PAST_ROWS,) * any(len(one.x) for one in past))


def _gathered(rows: Rows, chosen: Mask, added: list[_Estimates], notes: tuple[Note, ...]) -> JointRows:
    forces, given = rows.forces, np.flatnonzero(chosen)
    if not any(len(one.x) for one in added):
        return JointRows(rows.take(given), notes)
    parts = zip((given, forces.x_mm[given], forces.values[given]), *added, strict=True)
    sources, x, values = map(np.concatenate, parts)
    order = np.argsort(sources, kind="stable")
    taken = replace(forces.take(sources[order]), values=values[order], x_mm=x[order])
    return JointRows(WithEstimates(rows, taken, order >= len(given)), notes)


def _any(rows: Rows, mask: Mask) -> Mask:
    return rows.over_diagram(np.maximum, mask.astype(float)) > 0


def _matters(rows: Rows, lacking: Mask) -> bool:
    """Whether it matters where the rows lie: it does not for a bar that has a constant axial force only."""
    values = rows.forces.values
    varies = rows.over_diagram(np.maximum, values[:, 0]) > values[:, 0]
    return bool((lacking & (varies | values[:, 1:].any(axis=1))).any())


def _at_end(rows: Rows, far: bool) -> tuple[Mask, Mask]:
    """The rows that stand for an end, and those of diagrams that do not reach it."""
    x, length = rows.forces.x_mm, rows.length.value
    inward = length - x if far else x
    outermost = rows.over_diagram(np.fmin, inward)
    near = (inward <= np.maximum(outermost, 0) + SAME_PLACE_MM) & (inward <= END_ZONE * length)
    return near | np.isnan(x), ~_any(rows, near)


def _at_distance(rows: Rows, at: float) -> JointRows:
    x = rows.forces.x_mm
    here = np.abs(x - at) <= SAME_PLACE_MM
    before = rows.over_diagram(np.maximum, np.where(x < at, x, -np.inf))
    after = rows.over_diagram(np.minimum, np.where(x > at, x, np.inf))
    exact = _any(rows, here)
    between = ~exact & np.isfinite(before) & np.isfinite(after)
    lacking = ~exact & ~between
    left, right = between & (x == before), between & (x == after)
    added = [_peaks(rows, left, right, at, signed=signed) for signed in (False, True)] if between.any() else []
    past = [_continued(rows, np.full(len(rows), at), forwards=way) for way in (False, True) if lacking.any()]
    notes = (BETWEEN_ROWS,) * bool(between.any()) + (WHOLE_MEMBER,) * _matters(rows, lacking)
    notes += (PAST_ROWS,) * any(len(one.x) for one in past)
    return _gathered(rows, here | left | right | lacking | np.isnan(x), added + past, notes)


def _peaks(rows: Rows, left: Mask, right: Mask, at: float, *, signed: bool) -> _Estimates:
    """Copies of the neighbouring rows with the extreme moments that the joint may have, where those are new.

    The load between two rows is the change in their shear. It lifts the moment off the straight line between them
    most when it all stands at the joint. The lift is taken away from zero; `signed` gives it its own direction,
    which matters where that is the other one.
    """
    index, x, values = np.arange(len(rows), dtype=float), rows.forces.x_mm, rows.forces.values
    sources = np.flatnonzero(left | right)
    first = rows.over_diagram(np.maximum, np.where(left, index, -1.0))[sources].astype(np.intp)
    last = rows.over_diagram(np.minimum, np.where(right, index, len(rows)))[sources].astype(np.intp)
    a, b = at - x[first], x[last] - at
    peaks = values[sources]
    for moment, shear in PLANES:
        straight = (values[first, moment] * b + values[last, moment] * a) / (a + b)
        lift = (values[first, shear] - values[last, shear]) * a * b / (a + b)
        if signed:
            lift = lift * Tangents(rows.forces, values[:, moment], values[:, shear]).sense[sources]
            new = (lift * straight <= 0) & (lift * (straight + lift - peaks[:, moment]) > 0)
        else:
            lift = np.copysign(lift, straight)
            new = np.abs(straight + lift) > np.abs(peaks[:, moment])
        peaks[:, moment] = np.where(new, straight + lift, peaks[:, moment])
    changed = (peaks != values[sources]).any(axis=1)
    return _Estimates(sources[changed], np.full(changed.sum(), at), peaks[changed])


def _continued(rows: Rows, at: Floats, *, forwards: bool) -> _Estimates:
    """The outermost row of each diagram that stops short of `at`, carried on to it, where that raises a force.

    The load next to that row is taken to go on. A lone row far from the place is no diagram, and stays as it is.
    """
    x, values, starts = rows.forces.x_mm, rows.forces.values, rows.diagram_starts
    lasts = np.append(starts[1:], len(rows)) - 1
    outer, inner = (lasts, np.maximum(lasts - 1, starts)) if forwards else (starts, np.minimum(starts + 1, lasts))
    gap, spread = at[outer] - x[outer], x[lasts] - x[starts]
    described = (spread > SAME_PLACE_MM) | (np.abs(gap) <= END_ZONE * rows.length.value[outer])
    short = described & ((gap if forwards else -gap) > SAME_PLACE_MM)
    outer, inner, gap = outer[short], inner[short], gap[short]
    run, carried = x[outer] - x[inner], values[outer]
    reach = gap / np.where(np.abs(run) > SAME_PLACE_MM, run, np.inf)
    for moment, shear in PLANES if len(outer) else ():
        growth = (values[outer, shear] - values[inner, shear]) * reach
        carried[:, moment] += (
            Tangents(rows.forces, values[:, moment], values[:, shear]).sense[outer]
            * (values[outer, shear] + growth / 2)
            * gap
        )
        carried[:, shear] += growth
    raised = (np.abs(carried) > SLIGHT_GROWTH * np.abs(values[outer])).any(axis=1)
    return _Estimates(outer[raised], at[outer[raised]], carried[raised])
