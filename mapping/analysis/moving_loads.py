"""Puts the traffic of a bridge where it makes each of some quantities greatest and least. N and mm."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse

from ...analysis import placement
from ...analysis.frame import Floats, Indices
from ...analysis.placement import Axles, Compact, Grid, Lanes, Strips, Vehicle
from ...checks.core import LimitState
from ...checks.loads import traffic as norm
from ...checks.loads.combinations import Kind, Variable
from ...checks.loads.inputs import Traffic
from ...checks.loads.traffic import Factors, Train
from ...common.text import Text
from .structural_model import DeckSurface, Line

STRENGTH, FATIGUE, SERVICE = LimitState.STRENGTH, LimitState.FATIGUE, LimitState.SERVICE
NEGLIGIBLE = 0.005  # of the greatest surface at a section
_ALIKE = 1 - 2e-5  # the cosine between two surfaces that one placement serves
_FADED = 2e-3  # of a surface's peak
_ROUNDING = 1e-14  # of the greatest ordinate in a block, be it of a force or of a moment
_LOADED = 0.02  # of a line's peak: smaller ordinates do not add to its loaded length
_CHORD_MM = 15e3  # over which the radius in plan is measured

Ways = tuple[tuple[float, float], ...]  # pairs of offsets

_ONLY_STRENGTH = frozenset([STRENGTH])
UNIFORM_IMPACT = Variable(Kind.IMPACT, "impact", Text("sideways impact", "поперечные удары"), _ONLY_STRENGTH)
POINT_IMPACT = Variable(Kind.IMPACT, "impact", Text("one sideways force", "поперечный удар"), _ONLY_STRENGTH)
CENTRIFUGAL = Variable(
    Kind.CENTRIFUGAL,
    "centrifugal",
    Text("centrifugal force", "центробежная сила"),
    frozenset([STRENGTH, FATIGUE, SERVICE]),
)


@dataclass(frozen=True, eq=False)
class Placed:
    """One part of a variable load, in the layouts that the targets need. Loads are characteristic."""

    variable: Variable
    factors: Factors
    layout: Axles | Strips | None  # None for a horizontal force
    grid: Grid
    units: slice  # of the ordinates: those that `loads` multiply
    loads: Floats | sparse.csr_array  # (layouts, units)
    effects: Floats  # (layouts + 1, responses); the last is that of no load
    of_target: Indices  # the layout for each target, or −1
    of_crowd: bool = False


class RoadTraffic:
    """The moving loads of one deck."""

    def __init__(
        self, values: Traffic, deck: DeckSurface, line: Line, *, road: bool, vertical: bool, horizontal: bool
    ) -> None:
        self.values, self.deck, self.line, self.vertical = values, deck, line, vertical
        self.AK, self.NK = norm.classes(values, road=road)
        way = deck.carriageway_mm
        self.tandem = norm.tandem(values, self.AK) if self.AK and way else None
        self.lanes = norm.lanes_that_fit(values, (way[1] - way[0]) / 1e3) if self.tandem and way else 0
        trains = [*(norm.heavy_vehicles(values, self.NK) if self.NK and way else ()), *norm.own_vehicles(values)]
        self.trains: list[tuple[Train, Ways]] = [(train, (way or deck.edges_mm,)) for train in trains]
        self.footways = deck.footways_mm if values.crowd_kPa or values.crowd_with_AK_kPa else ()
        if self.footways and values.footway_point_kN:
            self.trains.append((norm.footway_point(values), self.footways))
        self.crowd = norm.crowd_alone(values)
        self.horizontal = horizontal and self.tandem is not None
        self.curved = self.horizontal and bool((self.radius_m(line.stations) <= norm.STRAIGHT_M).any())
        self.heights = (0.0, 1e3 * values.force_height_m)[: self.horizontal + self.curved]

    @property
    def variables(self) -> list[Variable]:
        lanes = [self.tandem.load] if self.tandem and (self.vertical or self.horizontal) else []
        others = [self.crowd[0]] * bool(self.footways) + [train.load for train, _ in self.trains]
        sideways = [UNIFORM_IMPACT, POINT_IMPACT] * self.horizontal + [CENTRIFUGAL] * self.curved
        return lanes + others * self.vertical + sideways

    def _turn(self, along: Floats) -> Floats:
        """1/mm, to the left."""
        samples = np.clip(along[:, None] + np.linspace(-0.5, 0.5, 15) * _CHORD_MM, 0, self.line.length)
        return self.line.curvature(samples).mean(axis=1)

    def radius_m(self, along: Floats) -> Floats:
        stated = self.values.radius_m
        return np.full(len(along), stated) if stated else 1e-3 / np.maximum(np.abs(self._turn(along)), 1e-12)

    def lane_axes(self) -> tuple[float, ...]:
        middle = float(np.mean(self.deck.carriageway_mm or 0.0))
        return tuple(
            (middle + 1e3 * self.values.lane_spacing_m * (np.arange(self.lanes) - (self.lanes - 1) / 2)).tolist()
        )

    def place(self, grid: Grid, ordinates: Floats, forms: Compact, sections: Indices) -> list[Placed]:
        """`ordinates` are (unit loads, responses), and each of `forms` is a quantity: a sum over the responses.

        The targets are the greatest of each quantity, then the least. Those of one of `sections` are in like units.
        """
        points = len(grid.along) * len(grid.across)
        found = list(self._vertical(grid, ordinates[:points], forms, sections)) if self.vertical else []
        if len(ordinates) > points:
            found += self._sideways(grid, ordinates, forms)
        return found

    def _vertical(self, grid: Grid, ordinates: Floats, forms: Floats, sections: Indices) -> Iterator[Placed]:
        sizes, count = np.abs(ordinates).max(axis=0), ordinates.shape[1]
        caused = np.flatnonzero(sizes > _ROUNDING * sizes.max())  # in a flat deck, weight causes only half the forces
        if not len(caused):
            return
        if len(caused) < count:
            ordinates, forms = ordinates.take(caused, axis=1), forms[:, caused]
        distinct, of_target = _distinct(ordinates, forms, sections)
        if not len(distinct):
            return
        surfaces = (ordinates @ forms[distinct].T).reshape(len(grid.along), len(grid.across), -1)
        height = np.abs(surfaces).max(axis=1)
        felt = np.flatnonzero((height > _FADED * height.max(axis=0)).any(axis=1))
        first, last = max(felt[0] - 1, 0), felt[-1] + 2
        grid, surfaces = replace(grid, along=grid.along[first:last]), surfaces[first:last]
        units = slice(first * len(grid.across), (first + len(grid.along)) * len(grid.across))

        def placed(variable: Variable, factors: Factors, layout: Axles | Strips) -> Placed:
            loads = layout.on(grid)
            effects = np.zeros((len(layout.load) + 1, count), ordinates.dtype)
            effects[:-1, caused if len(caused) < count else slice(None)] = loads @ ordinates[units]
            return Placed(variable, factors, layout, grid, units, loads, effects, of_target)

        values = self.values
        if (tandem := self.tandem) and (way := self.deck.carriageway_mm):
            spacing, uniform = 1e3 * values.lane_spacing_m, norm.uniform_factors(values)
            lanes = Lanes(
                _vehicle(tandem, (way,)), values.AK_uniform_K * self.AK, spacing, values.lane_factors, self.lanes
            )
            axles, strips = placement.place_lanes(surfaces, grid, lanes, (tandem.factors[STRENGTH], uniform[STRENGTH]))
            yield placed(tandem.load, tandem.factors, axles)
            yield placed(tandem.load, uniform, strips)
        if self.footways:
            strips = placement.place_crowd(surfaces, grid, self.footways)
            crowd = placed(*self.crowd, strips)
            yield _under(crowd, strips, values.crowd_kPa / 1e3)
            if self.tandem:
                pressure, factors = norm.crowd_with_lanes(values)
                yield replace(_under(crowd, strips, pressure / 1e3), variable=self.tandem.load, factors=factors)
        for train, ways in self.trains:
            yield placed(train.load, train.factors, placement.place_vehicle(surfaces, grid, _vehicle(train, ways)))

    def _sideways(self, grid: Grid, ordinates: Floats, forms: Floats) -> Iterator[Placed]:
        values, count, every = self.values, len(grid.along), np.arange(2 * len(forms))
        lengths, terms = grid.lengths.astype(np.float32), _sparse(forms)

        def lines_at(level: int) -> tuple[slice, Floats]:
            units = slice(count * (len(grid.across) + level), count * (len(grid.across) + level + 1))
            return units, terms @ ordinates[units].T

        def placed(variable: Variable, factors: Factors, units: slice, loads: Compact | sparse.csr_array) -> Placed:
            return Placed(variable, factors, None, grid, units, loads, _effects(loads, ordinates[units]), every)

        def either_way(variable: Variable, factor: float, units: slice, loads: Compact | sparse.csr_array) -> Placed:
            """A load that makes a quantity greatest makes it least when it is reversed."""
            found = loads @ ordinates[units]
            effects = np.concatenate([found, -found, np.zeros_like(found[:1])])
            both = (
                np.r_[loads, -loads]
                if isinstance(loads, np.ndarray)
                else sparse.csr_array(sparse.vstack([loads, -loads]))
            )
            return Placed(variable, {STRENGTH: factor}, None, grid, units, both, effects, every)

        units, lines = lines_at(0)
        sense = np.sign(lines @ lengths + np.float32(1e-30))[:, None]
        spread = (lines * sense > 0) * sense * lengths * np.float32(values.impact_uniform_K * self.AK)
        yield either_way(UNIFORM_IMPACT, values.gamma_f_impact_uniform, units, spread)
        at = np.abs(lines).argmax(axis=1)
        force = np.sign(lines[every[: len(at)], at]) * np.float32(1e3 * values.impact_point_K * self.AK)
        point = sparse.csr_array((force, at, np.arange(len(at) + 1)), lines.shape)
        yield either_way(POINT_IMPACT, values.gamma_f_impact_point, units, point)
        if self.curved:
            units, lines = lines_at(1)
            lines, turn = np.r_[lines, -lines], self._turn(grid.along)
            outward = np.where(np.abs(turn) > 1e-7, -np.sign(turn), np.sign(lines @ lengths)[:, None])
            lines = lines * outward
            adverse = lines > _LOADED * lines.max(axis=1, keepdims=True)
            loaded = (adverse[:, 1:] | adverse[:, :-1]) @ np.diff(grid.along) / 1e3
            q = norm.centrifugal_kN_m(self.AK, radius_m=self.radius_m(grid.along), length_m=loaded[:, None])
            loads = (q * norm.lane_sum(values, self.lanes) * outward * (lines > 0) * lengths).astype(np.float32)
            yield placed(CENTRIFUGAL, {STRENGTH: values.gamma_f_centrifugal, FATIGUE: 1.0, SERVICE: 1.0}, units, loads)


def _sparse(forms: Floats) -> sparse.csr_array:
    """A quantity is made of the few responses of one section."""
    at = np.flatnonzero(forms != 0)
    starts = at.searchsorted(np.arange(len(forms) + 1) * forms.shape[1])
    return sparse.csr_array((forms.ravel()[at], at % forms.shape[1], starts), forms.shape)


def _effects(loads: Floats | sparse.csr_array, ordinates: Floats) -> Floats:
    return np.concatenate([loads @ ordinates, np.zeros((1, ordinates.shape[1]), ordinates.dtype)])


def _under(crowd: Placed, strips: Strips, MPa: float) -> Placed:
    """`crowd` is of a unit pressure."""
    layout = replace(strips, load=strips.load * MPa)
    return replace(crowd, layout=layout, loads=crowd.loads * MPa, effects=crowd.effects * MPa, of_crowd=True)


def _vehicle(train: Train, ways: Ways) -> Vehicle:
    """On a way that is too narrow for its margins it keeps to the middle."""
    margins = [min(1e3 * train.margin_m, (high - low) / 2) for low, high in ways]
    ranges = tuple((low + margin, high - margin) for (low, high), margin in zip(ways, margins, strict=True))
    if train.offset_m is not None:
        ranges = ((1e3 * train.offset_m, 1e3 * train.offset_m),)
    offsets = 1e3 * np.cumsum((0.0, *train.spacings_m))
    return Vehicle(1e3 * np.array(train.axles_kN), offsets, 1e3 * train.track_m, ranges)


def _distinct(ordinates: Floats, forms: Floats, sections: Indices) -> tuple[Indices, Indices]:
    """The forms whose surfaces need placements of their own; and for each target, its layout or −1."""
    scale = np.abs(forms).max(axis=0) + np.float32(1e-30)
    scaled, weights = ordinates * scale, _sparse(forms / scale)
    products = weights @ (weights @ (scaled.T @ scaled)).T
    size = np.sqrt(np.maximum(products.diagonal(), 0))
    greatest = np.zeros(sections.max() + 1, size.dtype)
    np.maximum.at(greatest, sections, size)
    felt = np.flatnonzero(size > np.maximum(NEGLIGIBLE * greatest[sections], 1e-5 * size.max()))
    of_target = np.full((2, len(forms)), -1)
    if not len(felt):
        return felt, of_target.ravel()
    cosines = products.take(felt, axis=0).take(felt, axis=1)
    cosines /= size[felt]
    cosines /= size[felt, None]
    like = (np.abs(cosines) > _ALIKE).argmax(axis=1)
    distinct, own = np.unique(like, return_inverse=True)
    opposite = cosines[np.arange(len(felt)), like] < 0
    of_target[:, felt] = own + len(distinct) * np.array([opposite, ~opposite])
    return felt[distinct], of_target.ravel()


def loaded_length(along: Floats, lines: Floats) -> Floats:
    """Of the lobe about the peak of each of `lines` (n, along)."""
    every, index = np.arange(len(lines)), np.arange(len(along))
    peak = lines.argmax(axis=1)[:, None]
    lines = lines - _LOADED / 2 * lines.max(axis=1, keepdims=True)
    before = np.where((lines <= 0) & (index < peak), index, -1).max(axis=1)
    after = np.where((lines <= 0) & (index > peak), index, len(along)).min(axis=1)

    def crossing(outer: Indices, inner: Indices) -> Floats:
        outer = np.clip(outer, 0, len(along) - 1)
        low, high = lines[every, outer], lines[every, inner]
        return along[inner] + (along[outer] - along[inner]) * high / np.maximum(high - low, 1e-30)

    return (crossing(after, after - 1) - crossing(before, before + 1)) / (1 - _LOADED / 2)
