"""Force rows against statics, dM/dx = V: the sign of the shears, their size, and how much of a member the rows cover.

The rows are those of all members, sorted by member, limit state, case and position.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...checks.core import Floats
from ...checks.core.term import Mask
from ...checks.core.working import Indices
from ...common.text import Note, need

PLANES = ((4, 2), (5, 1))  # the columns of a moment and of its shear
END_SHARE, END_MM = 0.1, 300.0  # of the length, that may be left without rows at an end
GAP_MM = 300.0  # between elements
_SLIGHT = 5e6  # N·mm: moments below it prove nothing
_OUT_OF_PROPORTION = 6.0  # a tonne for a kilonewton is the least slip of units

DISAGREE = need(
    "forces.against_statics",
    "The moments change {ratio:.3g} times as fast as the shears say: check the units of the forces, the moments and "
    "the positions, or add rows where loads act.",
    "Изменение моментов составляет {ratio:.3g} от того, что следует из поперечных сил: проверьте единицы сил, моментов "
    "и координат либо добавьте строки в местах приложения нагрузок.",
)
PART_ONLY = need(
    "forces.part_only",
    "The force rows leave out the stretch from {start:.2f} to {end:.2f} m: add rows there, or set "
    "governing_sections = true under [forces] if the rows given are the worst.",
    "В таблице усилий нет участка от {start:.2f} до {end:.2f} м: добавьте строки либо задайте "
    "governing_sections = true в [forces], если приведены наихудшие сечения.",
)
CASE_CUT_SHORT = need(
    "forces.case_cut_short",
    "Case “{case}” stops at {x:.2f} m, where its moment is on the way to the greatest: add its other rows, or set "
    "governing_sections = true under [forces].",
    "Сочетание «{case}» обрывается на {x:.2f} м, где его момент растёт к наибольшему: добавьте остальные строки либо "
    "задайте governing_sections = true в [forces].",
)


@dataclass(frozen=True, eq=False)
class Diagrams:
    member: Indices
    diagram: Indices  # counts up
    x: Floats
    values: Floats

    def intervals(self) -> Indices:
        """The rows that have another after them in their diagram."""
        return np.flatnonzero((np.diff(self.diagram) == 0) & (np.diff(self.x) > 1))


@dataclass(frozen=True, eq=False)
class Plane:
    """By member."""

    opposite: Mask  # dM/dx = −V
    upward: Mask  # once the shears are turned, the loads act towards +z or +y
    ratio: Floats  # of the change in moment to the area of the shears; NaN if too little is known


def in_plane(rows: Diagrams, at: Indices, moment: int, shear: int, lengths_mm: Floats) -> tuple[Plane, bool]:
    """And whether the rows prove a sign at all. A member whose own rows do not is like the rest of the table."""
    M, V, member = rows.values[:, moment], rows.values[:, shear], rows.member[at]
    run, change = rows.x[at + 1] - rows.x[at], M[at + 1] - M[at]
    area = (V[at] + V[at + 1]) / 2 * run
    telling = (V[at] * V[at + 1] >= 0) & (area != 0)

    def total(weights: Floats | Mask) -> Floats:
        return np.bincount(member, weights, len(lengths_mm)).astype(float)

    borne_out = telling & (np.abs(change) > np.abs(area) / 4) & (np.abs(change) < np.abs(area) * 4)
    votes, voters = total(np.sign(change * area) * np.abs(area) * borne_out), total(np.abs(area) * borne_out)
    opposite = (
        np.where(np.abs(votes) > voters / 2, votes, votes.sum() if abs(votes.sum()) > voters.sum() / 2 else 0) < 0
    )
    rising = np.sign(V[at + 1] - V[at]) * (np.abs(V[at + 1] - V[at]) > 0.02 * np.abs(V[at])) * run
    upward = total(rising) * np.where(opposite, -1, 1) > total(np.abs(rising)) / 2
    changes, areas = total(np.abs(change) * telling), total(np.abs(area) * telling)
    diagrams = np.bincount(member[np.diff(rows.diagram[at], prepend=-1) != 0], minlength=len(lengths_mm))
    known = (total(run * telling) > diagrams * lengths_mm / 2) & (np.maximum(changes, areas) > _SLIGHT * diagrams)
    ratio = np.divide(changes, areas, out=np.full(len(areas), np.nan), where=known & (changes > 0))
    return Plane(opposite, upward, ratio), bool(voters.any())


def disagreements(plane: Plane) -> dict[int, Note]:
    wrong = (plane.ratio > _OUT_OF_PROPORTION) | (plane.ratio < 1 / _OUT_OF_PROPORTION)
    return {index: DISAGREE.format(ratio=plane.ratio.item(index)) for index in np.flatnonzero(wrong).tolist()}


def worse_if_turned(rows: Diagrams, at: Indices, moment: int, shear: int) -> Mask:
    """The rows of diagrams whose moment would swell between the rows if the shears had the other sign.

    Shears Vz that fall along the member are those of a weight, and are believed.
    """
    M, V = rows.values[:, moment], rows.values[:, shear]
    rise = V[at + 1] - V[at]
    hollow = np.bincount(rows.diagram[at], rise * (M[at] + M[at + 1]), rows.diagram[-1] + 1) > 0
    lifted = np.bincount(rows.diagram[at], rise, rows.diagram[-1] + 1) > 0
    return (hollow & (lifted | (shear != 2)))[rows.diagram]


def uncovered(rows: Diagrams, lengths_mm: Floats) -> dict[int, Note]:
    """Members with an end that no case comes near, unless a bar's forces are constant or one section is given.

    One section is not the worst if its shear would build a far greater moment; or any greater one, if the section is
    not at an end or the middle, where a hand table would put its separate maxima.
    """
    starts = np.flatnonzero(np.diff(rows.member, prepend=-1))
    members = rows.member[starts]
    low, high, length = np.minimum.reduceat(rows.x, starts), np.maximum.reduceat(rows.x, starts), lengths_mm[members]
    reach = np.maximum(low, length - high)
    if not (short := reach > END_SHARE * length + END_MM).any():
        return {}
    greatest = np.maximum.reduceat(np.abs(rows.values), starts)
    M, V = greatest[:, 4:].max(axis=1), greatest[:, 1:3].max(axis=1)
    step = np.append(np.abs(np.diff(rows.values, axis=0)).max(axis=1) * (np.diff(rows.diagram) == 0), 0)
    varies = (np.maximum.reduceat(step, starts) > 0) | (M > 0) | (V > 0)
    aside = (reach > (0.5 + END_SHARE) * length) & (reach < (1 - END_SHARE) * length)
    builds = V * reach > np.where(aside, np.maximum(M / 2, 4 * _SLIGHT), np.maximum(8 * M, _SLIGHT))
    uncertain = short & np.where(high - low > 1, varies, builds)
    ends = np.where(low > length - high, [np.zeros(len(low)), low], [high, length]) / 1e3
    return {
        members.item(i): PART_ONLY.format(start=ends.item(0, i), end=ends.item(1, i)) for i in np.flatnonzero(uncertain)
    }


def cut_short(rows: Diagrams, lengths_mm: Floats) -> Indices:
    """The last row of each case that stops, heading past the member's greatest moment, while most cases go on."""
    first = np.flatnonzero(np.diff(rows.diagram, prepend=-1))
    last = np.append(first[1:], len(rows.x)) - 1
    member, count = rows.member[first], len(lengths_mm)
    end, greatest = np.full(count, -np.inf), np.zeros(count)
    np.fmax.at(end, member, rows.x[last])
    left = end[member] - rows.x[last]
    if not (stops := left > END_SHARE * lengths_mm[member] + END_MM).any():
        return last[:0]
    np.maximum.at(greatest, member, np.maximum.reduceat(np.abs(rows.values[:, 4]), first))
    few = np.bincount(member, stops, count) <= np.bincount(member, minlength=count) / 2
    steps = np.maximum(last - first, 1)
    ahead = rows.values[last, 4] + (rows.values[last, 4] - rows.values[np.maximum(last - 1, first), 4])
    begun = (rows.x[last] - rows.x[first]) / steps > 1
    return last[stops & few[member] & begun & (np.abs(ahead) > greatest[member])]


def gaps(member: Indices, ends: Floats) -> dict[int, Note]:
    """Members with a stretch between their elements. `ends` has the positions of each element's two ends."""
    found: dict[int, Note] = {}
    reached: dict[int, float] = {}
    for row in np.argsort(ends.min(axis=1)).tolist():
        index, start, end = int(member[row]), float(ends[row].min()), float(ends[row].max())
        if start > reached.get(index, start) + GAP_MM:
            found[index] = PART_ONLY.format(start=reached[index] / 1e3, end=start / 1e3)
        reached[index] = max(end, reached.get(index, end))
    return found
