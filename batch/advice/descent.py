"""The lightest plates that pass: the search that advice and sizing share.

Near a section, each utilisation goes as a product of powers of its sizes. One trial for each size tells the powers;
they pick the lightest of the stock sizes around; a trial of that one corrects them or moves the search on.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from .plates import Dimension, Plates
from .trials import Change

MOST_MOVES = 5
MOST_GUESSES = 4  # from one place
PROBE = 1.08  # the least growth of a size that tells a power
_STRIDES = (1, 2, 3, 4, 6, 8, 11, 15, 20, 27, 36)  # in stock sizes
_MOST_CANDIDATES = 30_000
_WORTH_A_MOVE = 0.98  # of the area: after a lesser gain the search ends
_SLIGHT = 0.15  # a utilisation that no move will bring to 1

Point = tuple[int, ...]  # for each dimension, an index into its stock


@dataclass(frozen=True, eq=False)
class Judgement:
    """Demand over limit of the checks that have both, and the checks that are not met."""

    ratios: Mapping[Any, float]
    faults: frozenset[Hashable]

    @property
    def opaque(self) -> bool:
        """Whether something is wrong that no number measures, such as a thickness that the steel is not made in."""
        return any(self.ratios.get(key, 0) <= 1 for key in self.faults)

    @property
    def worst(self) -> float:
        return math.inf if self.opaque else max((self.ratios[key] for key in self.faults), default=0.0)


Judge = Callable[[Change], Judgement | None]  # None if the change makes no member


def lightest_plates(plates: Plates, dimensions: Sequence[Dimension], judge: Judge) -> Change | None:
    """None if nothing that was tried passes."""
    return _Descent(plates, dimensions, judge).lightest() if dimensions else None


class _Descent:
    def __init__(self, plates: Plates, dimensions: Sequence[Dimension], judge: Judge) -> None:
        self._plates, self._dimensions, self._judge = plates, dimensions, judge
        self._stock = [np.array(dimension.stock, float) for dimension in dimensions]
        self._bounds = [[0, len(stock) - 1] for stock in self._stock]
        self._tried: dict[Point, Judgement | None] = {}

    def lightest(self) -> Change | None:
        centre = self._measurable(tuple(dimension.start for dimension in self._dimensions))
        for _ in range(MOST_MOVES if centre else 0):
            assert centre
            self._explore(centre)
            centre, before = min(self._tried, key=self._merit), centre
            (worst, _, old), (_, _, new) = self._merit(before), self._merit(centre)
            if centre == before or (worst == 0 and new > _WORTH_A_MOVE * old):
                break
        return self._change(centre) if centre and self._merit(centre)[0] == 0 else None

    def _sizes(self, points: np.ndarray) -> dict[str, np.ndarray]:
        return {
            name: stock[points[..., axis]]
            for axis, (dimension, stock) in enumerate(zip(self._dimensions, self._stock, strict=True))
            for name in dimension.names
        }

    def _change(self, point: Point) -> Change | None:
        return self._plates.change({name: float(size) for name, size in self._sizes(np.array(point)).items()})

    def _try(self, point: Point) -> Judgement | None:
        if point not in self._tried:
            self._tried[point] = (change := self._change(point)) and self._judge(change)
        return self._tried[point]

    def _merit(self, point: Point) -> tuple[float, int, float]:
        """The lightest that passes comes first, then the nearest to passing."""
        found = self._tried[point]
        area = round(float(self._plates.area(self._sizes(np.array(point)))), 3)
        return (round(found.worst, 3), len(found.faults), area) if found else (math.inf, 0, area)

    def _grown(self, point: Point, axis: int, factor: float) -> int:
        stock = self._stock[axis]
        return min(int(np.searchsorted(stock, factor * stock[point[axis]] - 1e-6)), self._bounds[axis][1])

    def _measurable(self, start: Point) -> Point | None:
        """The start, or else a stockier or larger section whose faults all have numbers."""
        for walls, others in ((1, 1), (1.3, 1), (1.8, 1), (1.3, 1.3), (2, 1.6), (3, 1)):
            factors = [walls if dimension.is_wall else others for dimension in self._dimensions]
            point = tuple(self._grown(start, axis, factor) for axis, factor in enumerate(factors))
            if (found := self._try(point)) and not found.opaque:
                return point
        return None

    def _logs(self, points: np.ndarray) -> np.ndarray:
        return np.stack([np.log(stock)[points[..., axis]] for axis, stock in enumerate(self._stock)], axis=-1)

    def _explore(self, centre: Point) -> None:
        here = self._try(centre)
        assert here
        keys = [key for key, ratio in here.ratios.items() if ratio > _SLIGHT]
        level, origin = np.log([here.ratios[key] for key in keys]), self._logs(np.array(centre))
        powers = np.zeros((len(keys), len(centre)))

        def learn(point: Point, found: Judgement) -> None:
            """Broyden's update. A check that is gone, or was not there, is taken to change with this move alone."""
            nonlocal level, powers
            new = [key for key in found.faults if key not in keys and found.ratios.get(key, 0) > 1]
            keys.extend(new)
            level = np.r_[level, np.log([max(here.ratios.get(key, 0), 0.7) for key in new])]
            powers = np.r_[powers, np.zeros((len(new), len(centre)))]
            move = self._logs(np.array(point)) - origin
            seen = np.log([max(found.ratios.get(key, math.nan), 1e-3) for key in keys])
            seen = np.where(np.isnan(seen), np.minimum(level + powers @ move, -1e-3), seen)
            powers = powers + np.outer(seen - level - powers @ move, move) / (move @ move)

        for axis in range(len(centre)):
            for index in (self._grown(centre, axis, PROBE), max(centre[axis] - 1, self._bounds[axis][0])):
                point = (*centre[:axis], index, *centre[axis + 1 :])
                if point != centre and (found := self._try(point)) and not found.opaque:
                    learn(point, found)
                    break
        points = self._around(centre)
        moves, areas = self._logs(points) - origin, self._plates.area(self._sizes(points))
        open_ = np.ones(len(points), bool)
        for _ in range(MOST_GUESSES):
            best = min(self._tried, key=self._merit)
            worst, _, area = self._merit(best)
            for axis, (low, high) in enumerate(self._bounds):
                open_ &= (points[:, axis] >= low) & (points[:, axis] <= high)
            excess = np.maximum((level + moves @ powers.T).max(axis=1, initial=-1.0) - 1e-9, 0)
            hopeful = (excess == 0) & (areas < area - 1e-3) if worst == 0 else excess < math.log(worst) - 0.01
            rows = np.flatnonzero(open_ & hopeful)
            rows = rows[
                np.lexsort(
                    (np.abs(moves[rows]).sum(axis=1), areas[rows].round(1), excess[rows].round(2) + (excess[rows] > 0))
                )
            ]
            fresh = (point for row in rows[:2000] if (point := tuple(points[row].tolist())) not in self._tried)
            if (point := next(filter(self._change, fresh), None)) is None:
                return
            found = self._try(point)
            if found and not found.opaque:
                learn(point, found)
                if not found.faults and np.abs(np.subtract(point, centre)).max() > 1:
                    return  # far enough for the powers to be measured anew
            elif not self._blame(centre, point):
                open_ &= np.abs(moves).max(axis=1) < 0.7 * np.abs(self._logs(np.array(point)) - origin).max()

    def _blame(self, centre: Point, point: Point) -> bool:
        """Bound the size that alone brings a fault with no number, by bisection. Whether there is one."""
        for axis in sorted(range(len(centre)), key=lambda axis: not self._dimensions[axis].is_wall):

            def is_opaque(index: int, axis: int = axis) -> bool:
                found = self._try((*centre[:axis], index, *centre[axis + 1 :]))
                return found is None or found.opaque

            good, bad = centre[axis], point[axis]
            if good != bad and is_opaque(bad):
                while abs(bad - good) > 1:
                    middle = (good + bad) // 2
                    good, bad = (good, middle) if is_opaque(middle) else (middle, bad)
                self._bounds[axis][bad > good] = good
                return True
        return False

    def _around(self, centre: Point) -> np.ndarray:
        """(candidates, dimensions): all the near sizes, and fewer of the far ones."""
        strides = np.array(_STRIDES)
        while True:
            steps = np.r_[-strides, 0, strides]
            axes = [np.unique(np.clip(at + steps, a, b)) for at, (a, b) in zip(centre, self._bounds, strict=True)]
            if math.prod(map(len, axes)) <= _MOST_CANDIDATES or len(strides) == 1:
                return np.stack(np.meshgrid(*axes, indexing="ij"), axis=-1).reshape(-1, len(centre))
            strides = np.delete(strides, -2 if len(strides) % 2 and len(strides) > 3 else -1)
