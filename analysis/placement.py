"""The worst places of vehicles, lanes and crowds on influence surfaces. N and mm.

Surfaces are arrays (along, across, n) of ordinates on a `Grid`, linear between its points. Every search returns 2n
layouts: those that make each effect greatest, then those that make it least. A load that would relieve is left off.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from .frame import Floats, Indices, Mask

Compact = NDArray[Any]  # of 32 bits, for speed

HAIR = 0.02  # the two sides of a jump lie this far from it
_ALL_ALIGNMENTS = 500  # up to so many places, every axle is tried on every point of the grid
_NEAR = 3000.0  # beyond that number, only this near to the focus
_MOST_PATHS = 48
_TRACKS = np.array([-0.5, 0.5])
_STRIP = 500.0  # a crowd is placed in strips no wider than this


def linear(points: Floats, at: Floats) -> tuple[Compact, Compact]:
    """For each of `at`, its two neighbours among the rising `points`, and their shares. Beyond the ends, the end."""
    place = np.interp(at, points, np.arange(len(points)))
    index, share = np.empty((*place.shape, 2), np.int32), np.empty((*place.shape, 2), np.float32)
    index[..., 0] = np.minimum(place, len(points) - 2)
    index[..., 1], share[..., 1] = index[..., 0] + 1, place - index[..., 0]
    share[..., 0] = 1 - share[..., 1]
    return index, share


def _matrix(columns: Compact, values: Compact, width: int) -> sparse.csr_array:
    """A row for each index of the first axis."""
    starts = np.arange(len(columns) + 1, dtype=columns.dtype) * columns[0].size
    matrix = sparse.csr_array(
        (values.astype(np.float32, order="C").ravel(), columns.flatten(), starts), (len(columns), width)
    )
    matrix.eliminate_zeros()
    return matrix


@dataclass(frozen=True, eq=False)
class Grid:
    along: Floats  # rising, from one end of the deck to the other
    across: Floats
    focus: tuple[float, float]  # along: where the surfaces have their sharp peaks
    peaks: Floats  # across: the same

    @cached_property
    def lengths(self) -> Floats:
        """The length of deck that belongs to each point of `along`."""
        return np.convolve(np.diff(self.along), [0.5, 0.5])

    def lengthwise(self, along: Floats) -> tuple[Compact, Compact]:
        """As `linear`, with no share for a place off the deck."""
        index, share = linear(self.along, along)
        return index, share * ((along >= self.along[0] - HAIR / 4) & (along <= self.along[-1] + HAIR / 4))[..., None]

    def crosswise(self, axes: Floats, track: float) -> Compact:
        """(..., across): the share of each line in a unit load on two wheel tracks about each of `axes`."""
        index, share = linear(self.across, axes.reshape(-1, 1) + track * _TRACKS)
        rows = np.arange(axes.size)[:, None, None] * len(self.across)
        found = np.bincount((rows + index).ravel(), share.ravel() / 2, axes.size * len(self.across))
        return found.reshape(*axes.shape, -1).astype(np.float32)


@dataclass(frozen=True, eq=False)
class Vehicle:
    axles: Floats  # loads
    offsets: Floats  # from the first axle
    track: float
    ranges: tuple[tuple[float, float], ...]  # across: where its axis may run


@dataclass(frozen=True, eq=False)
class Lanes:
    """Each lane has a vehicle and a uniform load on its two tracks."""

    vehicle: Vehicle
    uniform: float  # N/mm
    spacing: float  # the least between axes
    factors: tuple[float, ...]  # from the most adverse lane on; the last serves for the rest
    most: int  # lanes


@dataclass(frozen=True, eq=False)
class Axles:
    """Layouts of axles, as arrays (layouts, axles). An axle with no load is absent."""

    along: Floats
    across: Floats
    load: Floats
    track: float

    def on(self, grid: Grid) -> sparse.csr_array:
        """(layouts, along × across): the loads at the points of the grid."""
        rows, lengthwise = grid.lengthwise(self.along)
        columns, crosswise = linear(grid.across, self.across + self.track * _TRACKS[:, None, None])
        columns, crosswise = (
            each.transpose(0, 3, 1, 2).reshape(4, -1, 1, len(self.load[0])) for each in (columns, crosswise)
        )
        rows, lengthwise = rows.transpose(0, 2, 1), lengthwise.transpose(0, 2, 1)
        points = (rows * len(grid.across) + columns).swapaxes(0, 1)
        loads = ((self.load / 2).astype(np.float32)[:, None] * lengthwise * crosswise).swapaxes(0, 1)
        return _matrix(points, loads, len(grid.along) * len(grid.across))


@dataclass(frozen=True, eq=False)
class Strips:
    """Layouts of uniform loads along the deck, as arrays (layouts, strips)."""

    across: Floats
    load: Floats  # N/mm
    covered: Mask  # (layouts, strips, along)
    track: float  # each lies on two lines this far apart
    width: Floats  # (strips,)

    def on(self, grid: Grid) -> Compact:
        """(layouts, along × across): the loads at the points of the grid."""
        lengthwise = np.multiply(self.covered, grid.lengths.astype(np.float32), order="C").transpose(0, 2, 1)
        axes, which = np.unique(self.across, return_inverse=True)
        crosswise = grid.crosswise(axes, self.track)[which.reshape(self.load.shape)]
        crosswise *= self.load[..., None].astype(np.float32)
        return (lengthwise @ crosswise).reshape(len(self.load), -1)


def _positions(grid: Grid, vehicle: Vehicle) -> Floats:
    """(positions, axles): the places of the axles that are worth trying, in both directions of travel."""
    offsets, length = vehicle.offsets, vehicle.offsets[-1]
    points = np.r_[grid.along[0] - HAIR, grid.along, grid.along[-1] + HAIR]
    sharp = (points > grid.focus[0] - _NEAR) & (points < grid.focus[1] + _NEAR)
    sharp |= len(points) * len(offsets) <= _ALL_ALIGNMENTS
    mirrored = np.abs(length - offsets[::-1] - offsets).max() < 1e-6 and (vehicle.axles[::-1] == vehicle.axles).all()
    middle = offsets[np.argmin(np.abs(offsets - offsets @ vehicle.axles / vehicle.axles.sum()))]
    found = []
    for way in (1.0,) if mirrored else (1.0, -1.0):
        first = np.r_[(points[sharp, None] - way * offsets).ravel(), points[~sharp] - way * middle]
        found.append(np.unique(first.round(6))[:, None] + way * offsets)
    return np.concatenate(found)


def _paths(grid: Grid, vehicle: Vehicle, spacing: float | None = None) -> Floats:
    """The offsets of the axis that are worth trying: at a limit, with a wheel on a line, or a whole lane from those."""
    found = []
    for low, high in vehicle.ranges:
        reach = int((high - low) // spacing) if spacing else 0
        shifts = np.arange(-reach, reach + 1) * (spacing or 0.0)

        def series(lines: Floats, low: float = low, high: float = high, shifts: Compact = shifts) -> Floats:
            axes = np.r_[low, high, lines - vehicle.track / 2, lines + vehicle.track / 2]
            axes = (axes[(axes >= low) & (axes <= high), None] + shifts).round(4)
            return np.unique(axes[(axes >= low - 1e-3) & (axes <= high + 1e-3)])

        paths = series(grid.across)
        if len(paths) > _MOST_PATHS:
            step = (high - low) / (_MOST_PATHS / 2)
            step = spacing / np.ceil(spacing / step) if spacing else step
            paths = np.union1d(series(grid.peaks), np.arange(low, high, step).round(4))
        found.append(paths)
    return np.concatenate(found)


def _crossing(surfaces: Floats, grid: Grid, vehicle: Vehicle, paths: Floats) -> tuple[Floats, Floats]:
    """The positions of a vehicle, and its effects (positions, paths, n)."""
    positions = _positions(grid, vehicle)
    index, share = grid.lengthwise(positions)
    loads = _matrix(index, share * vehicle.axles[:, None].astype(np.float32), len(grid.along))
    crosswise = grid.crosswise(paths, vehicle.track)
    if len(paths) < len(grid.across):
        effects = loads @ (crosswise @ surfaces).reshape(len(grid.along), -1)
        return positions, effects.reshape(len(positions), len(paths), -1)
    effects = loads @ surfaces.reshape(len(grid.along), -1)
    return positions, crosswise @ effects.reshape(len(positions), len(grid.across), -1)


def _both_ways(count: int) -> tuple[Indices, Compact]:
    """For each layout: its surface, and its sign."""
    return np.tile(np.arange(count), 2), np.repeat(np.array([1, -1], np.float32), count)


def place_vehicle(surfaces: Floats, grid: Grid, vehicle: Vehicle) -> Axles:
    paths = _paths(grid, vehicle)
    positions, effects = _crossing(surfaces, grid, vehicle, paths)
    surface, sign = _both_ways(surfaces.shape[2])
    peaks = np.c_[effects.max(axis=0), -effects.min(axis=0)]
    path = peaks.argmax(axis=0)
    along = positions[(effects[:, path, surface] * sign).argmax(axis=0)]
    load = (peaks.max(axis=0) > 0)[:, None] * vehicle.axles
    return Axles(along, np.broadcast_to(paths[path, None], along.shape), load, vehicle.track)


def place_lanes(surfaces: Floats, grid: Grid, lanes: Lanes, weights: tuple[float, float]) -> tuple[Axles, Strips]:
    """`weights` are the factors on the vehicles and on the uniform load. The most adverse lane comes first."""
    vehicle = lanes.vehicle
    paths = _paths(grid, vehicle, lanes.spacing)
    positions, effects = _crossing(surfaces, grid, vehicle, paths)
    surface, sign = _both_ways(surfaces.shape[2])
    peaks = np.maximum(np.c_[effects.max(axis=0), -effects.min(axis=0)], 0)
    lines, lengths = grid.crosswise(paths, vehicle.track) @ surfaces, grid.lengths.astype(np.float32)
    whole, positive = np.tensordot(lengths, lines, 1), np.tensordot(lengths, np.maximum(lines, 0), 1)
    values = weights[0] * peaks + weights[1] * lanes.uniform * np.c_[positive, positive - whole]
    path, factor = _choose_lanes(values, paths, lanes)
    at = (slice(None), path, surface[:, None])
    along = positions[(effects[at] * sign[:, None]).argmax(axis=0)]
    load = (factor * (peaks[path, np.arange(len(path))[:, None]] > 0))[..., None] * vehicle.axles
    across = np.broadcast_to(paths[path, None], along.shape)
    along, across, load = (each.reshape(len(path), -1) for each in (along, across, load))
    axles = Axles(along, across, load, vehicle.track)
    covered = (lines[at] * sign[:, None] > 0).transpose(1, 2, 0)
    widths = np.full(path.shape[1], lanes.spacing)
    return axles, Strips(paths[path], factor * lanes.uniform, covered, vehicle.track, widths)


def _choose_lanes(values: Floats, paths: Floats, lanes: Lanes) -> tuple[Indices, Floats]:
    """The paths (layouts, lanes) and lane factors with the greatest sum of `values` (paths, layouts).

    Lanes are added from right to left. A state is the set of the leading factors that have been given out.
    """
    *leading, rest = lanes.factors
    states, layouts = 1 << len(leading), np.arange(values.shape[1])
    before = np.searchsorted(paths, paths - lanes.spacing + 1e-3, "right")  # how many paths leave room
    moves = [(0, rest), *((1 << rank, factor) for rank, factor in enumerate(leading))]
    best = np.zeros((states, len(paths) + 1, len(layouts)), np.float32)  # within the first so many paths
    steps = []
    for _ in range(lanes.most):
        room = best[:, before]
        sums = room + rest * values
        for bit, factor in moves[1:]:
            for state in (state for state in range(states) if state & bit):
                np.maximum(sums[state], room[state ^ bit] + factor * values, out=sums[state])
        steps.append((room, sums))
        best = np.zeros_like(best)
        np.maximum.accumulate(sums, axis=1, out=best[:, 1:])
    state, free = np.full(len(layouts), states - 1), np.full(len(layouts), len(paths))
    chosen, factors = [], []
    bits, shares = (np.array(column) for column in zip(*moves, strict=True))
    for room, sums in reversed(steps):
        path = np.where(np.arange(len(paths)) < free[:, None], sums[state, :, layouts], -1).argmax(axis=1)
        value = values[path, layouts]
        tried = room[state ^ bits[:, None], path, layouts] + shares[:, None] * value
        move = np.where(state & bits[:, None] == bits[:, None], tried, -1).argmax(axis=0)
        chosen.append(path)
        factors.append(shares[move] * ((free > 0) & (value > 0)))
        state, free = state ^ bits[move], np.where(free > 0, before[path], 0)
    path, factor = np.transpose(chosen), np.transpose(factors)
    order = np.argsort(-factor, axis=1, kind="stable")
    return np.take_along_axis(path, order, 1), np.take_along_axis(factor, order, 1)


def place_crowd(surfaces: Floats, grid: Grid, ways: tuple[tuple[float, float], ...]) -> Strips:
    """A unit pressure on the adverse parts of `ways`, which are pairs of offsets."""
    centres, widths = [], []
    for low, high in ways:
        edges = np.union1d([low, high], grid.across[(grid.across > low + 1) & (grid.across < high - 1)].round())
        for start, width in zip(edges, np.diff(edges), strict=False):
            count = int(np.ceil(width / _STRIP))
            centres += list(start + (np.arange(count) + 0.5) * width / count)
            widths += [width / count] * count
    lines = (grid.crosswise(np.array(centres), 0.0) @ surfaces).transpose(2, 1, 0)
    shape = (2 * len(lines), len(centres))
    covered = np.concatenate([lines > 0, lines < 0])
    return Strips(np.broadcast_to(centres, shape), np.broadcast_to(widths, shape), covered, 0.0, np.array(widths))
