"""The forces along a straight member, from those at its ends and the loads between them.

A wrench is six numbers in the member's axes: forces along x, y and z in N, then right-handed moments in N·mm. An
internal wrench acts on the face that looks towards +x.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..geometry.transforms import Array

_PIECES = 200  # that a distributed load is taken in


@dataclass(frozen=True)
class Loads:
    """Wrenches, each spread evenly over a short range of x; the range of a point load is empty."""

    ranges: Array  # (n, 2)
    wrenches: Array  # (n, 6)

    @staticmethod
    def none() -> Loads:
        return Loads(np.empty((0, 2)), np.empty((0, 6)))

    @staticmethod
    def point(x: float, wrench: Array) -> Loads:
        return Loads(np.array([[x, x]]), wrench[None])

    @staticmethod
    def distributed(start: float, end: float, first: Array, last: Array) -> Loads:
        """Varying linearly; `first` and `last` are per mm."""
        count = 1 if np.array_equal(first, last) else _PIECES
        bounds = np.linspace(start, end, count + 1)
        shares = (np.arange(count)[:, None] + 0.5) / count
        return Loads(
            np.column_stack((bounds[:-1], bounds[1:])), (first + (last - first) * shares) * (end - start) / count
        )

    def __add__(self, other: Loads) -> Loads:
        return Loads(np.concatenate((self.ranges, other.ranges)), np.concatenate((self.wrenches, other.wrenches)))

    def times(self, factor: float) -> Loads:
        return Loads(self.ranges, self.wrenches * factor)

    def before(self, x: Array) -> Array:
        """At each x, the resultant there of all that acts before it."""
        start, end = self.ranges.T
        reach = np.clip(x[:, None], start, end)
        shares = np.where(end > start, (reach - start) / np.maximum(end - start, 1e-12), x[:, None] > start)
        total = shares @ self.wrenches
        levers = shares * ((start + reach) / 2 - x[:, None])
        total[:, 4] -= levers @ self.wrenches[:, 2]
        total[:, 5] += levers @ self.wrenches[:, 1]
        return total


def internal(x: Array, *, start: float, at_start: Array, loads: Loads) -> Array:
    """The internal wrench at each x, from the one at `start`."""
    return -(Loads.point(start - 1e-9, -at_start) + loads).before(x)


def imbalance(stations: Array, wrenches: Array, loads: Loads) -> Array:
    """The load that is missing between the first and the last station, as a wrench at the last."""
    return internal(stations[-1:], start=stations[0], at_start=wrenches[0], loads=loads)[0] - wrenches[-1]


def share_of(wrench: Array, wrenches: Array, length: float) -> float:
    """How large a wrench is beside others, with moments counted as couples over the length."""
    scale = np.array([1, 1, 1, length, length, length])
    return float(np.linalg.norm(wrench / scale) / max(np.linalg.norm(wrenches / scale, axis=1).max(), 1e-9))


def spread(missing: Array, start: float, end: float) -> Loads:
    """The linearly varying load that has this resultant at `end`."""
    length = end - start
    mean = missing / length * (1, 1, 1, 1, 0, 0)
    tilt = np.array([0, 6 * missing[5] / length**2 + 3 * mean[1], 3 * mean[2] - 6 * missing[4] / length**2, 0, 0, 0])
    return Loads.distributed(start, end, mean - tilt, mean + tilt)


def concentrated(missing: Array, start: float, end: float) -> Loads:
    """Point loads with this resultant at `end`. Of all loads that act one way, they give the greatest span moment."""
    loads = Loads.none()
    for force, lever in ((1, -missing[5]), (2, missing[4])):
        if missing[force] and 0 < lever / missing[force] < end - start:
            loads += Loads.point(end - lever / missing[force], missing * (np.arange(6) == force))
    return loads + spread(missing - loads.before(np.array([end]))[0], start, end)
