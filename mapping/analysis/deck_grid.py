"""The points of the deck at which influence surfaces have their ordinates. N and mm."""

from __future__ import annotations

from bisect import bisect_left, insort

import numpy as np

from ...analysis.frame import Floats, Indices, PointLoads
from ...analysis.influence import Influence
from ...analysis.placement import HAIR, Grid
from ...analysis.solver import Solver
from .deck_loads import carry
from .horizontal_loads import ACROSS, on_deck
from .stations import PER_SPAN, Stations
from .structural_model import DeckSurface, StructuralModel

_CLOSE_MM = 10e3  # further from a section its surfaces are smooth, and fewer points serve
_FEW = 120  # points along; a deck with no more is not thinned
_WIDEST_MM = 2400.0
_LEAST_GAP_MM = 250.0
_BESIDE_A_BOX_MM = 750.0


class DeckGrid:
    """All the points. Each set of sections uses its own ones, which straddle its jumps, and common ones elsewhere.

    Unit loads are numbered along, then across; then come the sideways forces at each of `heights` above the road.
    """

    def __init__(
        self,
        structure: StructuralModel,
        deck: DeckSurface,
        solver: Solver,
        stations: Stations,
        *,
        ribbed: bool,
        heights: tuple[float, ...],
    ) -> None:
        self.deck, self.stations, self.heights = deck, stations, heights
        self._lengthwise = np.isin(stations.element, deck.elements[deck.lengthwise])
        self._crosswise = np.isin(stations.element, deck.elements[~deck.lengthwise])
        self._line_step = max(float(np.ptp(deck.edges_mm)) / 100, 20.0)
        lengthwise, crosswise = stations.places[self._lengthwise], stations.places[self._crosswise]
        supports = np.array([support.along_mm for support in structure.named_supports])
        kinks = np.r_[deck.places[~deck.lengthwise, :, 0].mean(axis=1), supports, deck.places[..., 0].ravel()]
        gaps = np.diff(lengthwise[:, 0])[np.diff(stations.element[self._lengthwise]) == 0]
        usual = float(np.median(np.abs(gaps))) if len(gaps) else 2 * _LEAST_GAP_MM
        span = min((end - start for start, end in structure.spans), default=float(np.ptp(deck.along_mm)))
        self._close = _spread(deck.along_mm, np.r_[kinks, lengthwise[:, 0]], max(0.45 * usual, _LEAST_GAP_MM))
        self._far = self._close
        if len(self._close) > _FEW:
            self._far = _spread(deck.along_mm, np.r_[kinks, self._close], min(0.8 * span / PER_SPAN, _WIDEST_MM))
            self._close = np.union1d(self._close, self._far)
        self._lines = _lines_of(deck)
        between = np.arange(*deck.edges_mm, _BESIDE_A_BOX_MM) if deck.closed.any() else []
        self._across = _spread(deck.edges_mm, np.r_[self._lines, crosswise[:, 1], between], _LEAST_GAP_MM)
        own_along, own_across = self._own(np.arange(len(stations)))
        self.along, self.across = np.union1d(self._close, own_along), np.union1d(self._across, own_across)
        s, y = (each.ravel() for each in np.meshgrid(self.along, self.across, indexing="ij"))
        carried = carry(solver.frame, structure.line, deck, s, y, ribbed=ribbed)
        self.lost: Floats = structure.line.at(s[carried.lost], y[carried.lost])
        units, loads = [carried.point], [carried.loads]
        for level, height in enumerate(heights):
            force, sideways = on_deck(solver.frame, structure.line, deck, self.along, ACROSS, height)
            units.append(len(s) + level * len(self.along) + force)
            loads.append(sideways)
        count = len(s) + len(heights) * len(self.along)
        self.influence = Influence(solver, np.concatenate(units), PointLoads.joined(*loads), count)

    def _own(self, rows: Indices) -> tuple[Floats, Floats]:
        """The points that these stations need, along and across."""
        places, found = self.stations.places[rows], []
        lengthwise, crosswise = places[self._lengthwise[rows]], places[self._crosswise[rows]]
        known = np.abs(lengthwise[:, 1, None] - self._across).min(axis=1) < 20.0
        lines = np.round(lengthwise[~known, 1] / self._line_step) * self._line_step
        beams = crosswise[:, 0].round(-1)
        for (low, high), jumps, kinks in (
            (self.deck.along_mm, lengthwise[:, 0], beams[np.abs(beams[:, None] - self._far).min(axis=1) > 20.0]),
            (self.deck.edges_mm, crosswise[:, 1], lines),
        ):
            points = np.r_[jumps.round(2) - HAIR, jumps.round(2) + HAIR, kinks]
            found.append(np.unique(points[(points > low) & (points < high)]))
        return found[0], found[1]

    def near(self, rows: Indices) -> tuple[Grid, Indices]:
        """The grid for some stations, and its unit loads."""
        along, across = self._own(rows)
        places = self.stations.places[rows]
        peaks = np.unique(places[self._lengthwise[rows] | self._crosswise[rows], 1].round())
        return self.around((places[:, 0].min(), places[:, 0].max()), along, across, peaks)

    def around(
        self,
        focus: tuple[float, float],
        along: Floats | None = None,
        across: Floats | None = None,
        peaks: Floats | None = None,
    ) -> tuple[Grid, Indices]:
        close = self._close[(self._close > focus[0] - _CLOSE_MM) & (self._close < focus[1] + _CLOSE_MM)]
        along, across = _with(np.union1d(self._far, close), along), _with(self._across, across)
        i, j = np.searchsorted(self.along, along), np.searchsorted(self.across, across)
        sideways = len(self.along) * (len(self.across) + np.arange(len(self.heights)))[:, None] + i
        grid = Grid(along, across, focus, self._lines if peaks is None or not len(peaks) else peaks)
        return grid, np.r_[(i[:, None] * len(self.across) + j).ravel(), sideways.ravel()]


def _with(common: Floats, own: Floats | None) -> Floats:
    """Points of `common` that lie within a jump give way to its sides; the two ends stay."""
    if own is None or not len(own):
        return common
    within = np.abs(common[:, None] - own).min(axis=1) < 2 * HAIR
    within[[0, -1]] = False
    return np.union1d(common[~within], own)


def _lines_of(deck: DeckSurface) -> Floats:
    """The offsets of the lengthwise carriers: the middle one of each line first, then the extremes."""
    lines, offsets = deck.lines[deck.lengthwise], deck.places[deck.lengthwise, :, 1]
    each = [offsets[lines == line] for line in np.unique(lines)]
    found = [reduce(line) for reduce in (np.median, np.min, np.max) for line in each]
    return np.array(list(dict.fromkeys(np.round(found, 2).tolist())))


def _spread(limits: tuple[float, float], wanted: Floats, least: float) -> Floats:
    """The limits, and as many of `wanted`, taken in order, as keep `least` apart. Any may lie close to a limit."""
    kept: list[float] = []
    for point in dict.fromkeys(wanted[(wanted > limits[0] + 1) & (wanted < limits[1] - 1)].round(2).tolist()):
        at = bisect_left(kept, point)
        if all(abs(point - other) >= least for other in kept[max(at - 1, 0) : at + 1]):
            insort(kept, point)
    return np.array([limits[0], *kept, limits[1]])
