"""A girder's section as a graph of thin walls, open or with any number of cells: shear flows and torsion constants.

The unknowns are the warping displacements of the nodes. Since a node has only one, the flows in every cell are
compatible, and the equations are those of the equilibrium of flows at the nodes.
"""

from __future__ import annotations

import math
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from .ribs import foot, mid_lines
from .section import Plate, Point, Section, Shape

Array = NDArray[np.float64]
LID_MM = 15.0  # of steel: as stiff in shear as the thinnest slab
_POINTS = 0.5 + np.array([-0.5, 0.5]) / math.sqrt(3)


class Walls:
    """Flows are in N/mm for a unit Vy, Vz and T, in that order, and run from a plate's start to its end."""

    def __init__(
        self, nodes: Array, ends: NDArray[np.intp], t: Array, plates: list[Plate | None], lids: int = 0
    ) -> None:
        """The last `lids` walls carry shear alone."""
        steel = np.arange(len(t)) < len(t) - lids
        self._plates = plates  # of each wall; None in a rib
        self._start, self._step = nodes[ends[:, 0]], nodes[ends[:, 1]] - nodes[ends[:, 0]]
        self._length = length = np.hypot(*self._step.T)
        self._t = t
        incidence = np.zeros((len(t), len(nodes)))
        incidence[np.arange(len(t))[:, None], ends] = -1, 1
        stiffness = incidence.T @ (incidence * (t / length)[:, None])
        stiffness[0, 0] *= 2  # holds the graph; the loads balance, so it takes no flow
        points = self._start + _POINTS[:, None, None] * self._step
        weights = np.broadcast_to((area := steel * t * length) / 2, points.shape[:2])
        centre = np.einsum("gw,gwi->i", weights, points) / weights.sum()
        inertia = np.einsum("gw,gwi,gwj->ij", weights, points - centre, points - centre)
        # The rate of the normal stress along the member at both ends of each wall, times t·length.
        first, last = (((nodes - centre) @ np.linalg.inv(inertia))[ends[:, i]] * area[:, None] for i in (0, 1))
        swept = self._start[:, 0] * self._step[:, 1] - self._start[:, 1] * self._step[:, 0]
        loads = np.zeros((len(nodes), 3))
        np.add.at(loads[:, :2], ends[:, 0], (2 * first + last) / 6)
        np.add.at(loads[:, :2], ends[:, 1], (first + 2 * last) / 6)
        loads[:, 2] = incidence.T @ (t * swept / length)
        warping = np.linalg.solve(stiffness, loads)
        mean = incidence @ warping * (t / length)[:, None]
        circulating = t * swept / length - mean[:, 2]
        self.It_cells = float(circulating**2 @ (length / t))
        self.It = self.It_cells + float(length @ t**3) / 3
        self._first, self._last, self._mean, self._twist = first, last, mean[:, :2], circulating / self.It
        self.Wt = 1 / float((np.abs(self._twist) / t + t / self.It)[steel].max())
        omega = warping[ends[:, 0], 2] + _POINTS[:, None] * (incidence @ warping[:, 2])
        system = np.stack([np.ones_like(omega), points[..., 1], -points[..., 0], omega]) * np.sqrt(weights)
        basis, target = system[:3].reshape(3, -1).T, system[3].ravel()
        solution = np.linalg.lstsq(basis, target, rcond=None)[0]
        self.shear_centre: Point = float(solution[1]), float(solution[2])
        self.Iw = float(np.sum((target - basis @ solution) ** 2))

    def _flows(self, walls: NDArray[np.intp], share: Array) -> Array:
        s, first, last = share[:, None], self._first[walls], self._last[walls]
        bending = self._mean[walls] + first * (1 / 3 - s + s**2 / 2) + last * (1 / 6 - s**2 / 2)
        return np.column_stack((bending, self._twist[walls]))

    def _of(self, plate: Plate) -> NDArray[np.intp]:
        return np.flatnonzero([own == plate for own in self._plates])

    def at(self, plate: Plate, point: Point) -> Array:
        """The sizes of the flows in a plate, nearest to a point; at a rib, the greater of its two sides."""
        walls = self._of(plate)
        start, step = self._start[walls], self._step[walls]
        share = np.clip(((point - start) * step).sum(axis=1) / self._length[walls] ** 2, 0, 1)
        distance = np.hypot(*(start + share[:, None] * step - point).T)
        return np.abs(self._flows(walls, share)[distance < distance.min() + 0.5]).max(axis=0)

    def along(self, plate: Plate) -> tuple[Array, Array]:
        """Points all along a plate, and the sizes of the flows at them."""
        walls = self._of(plate)
        walls, share = np.repeat(walls, 17), np.tile(np.linspace(0, 1, 17), len(walls))
        return self._start[walls] + share[:, None] * self._step[walls], np.abs(self._flows(walls, share))

    def mean(self, plate: Plate) -> Array:
        """The mean size of each flow over a plate."""
        walls = self._of(plate)
        sizes = self.along(plate)[1].reshape(len(walls), -1, 3)
        return np.average((sizes[:, 1:] + sizes[:, :-1]).mean(axis=1) / 2, axis=0, weights=self._length[walls])


class _Graph:
    def __init__(self) -> None:
        self.nodes: list[Point] = []
        self.walls: list[tuple[int, int, float, Plate | None]] = []

    def node(self, point: Point) -> int:
        self.nodes.append((float(point[0]), float(point[1])))
        return len(self.nodes) - 1

    def split(self, point: Point, name: str) -> int:
        """The node on a plate of this name that is nearest to a point."""
        indices = [i for i, wall in enumerate(self.walls) if wall[3] and wall[3].name == name]
        start, end = np.array(self.nodes)[np.array([self.walls[i][:2] for i in indices]).T]
        step = end - start
        shares = np.clip(((point - start) * step).sum(axis=1) / (step**2).sum(axis=1), 0, 1)
        nearest = start + shares[:, None] * step
        best = int(np.hypot(*(nearest - point).T).argmin())
        first, last, t, plate = self.walls[indices[best]]
        for known in (first, last):
            if math.dist(self.nodes[known], nearest[best]) < 1:
                return known
        node = self.node(nearest[best])
        self.walls[indices[best]] = first, node, t, plate
        self.walls.append((node, last, t, plate))
        return node


@lru_cache(maxsize=1024)
def walls_of(section: Section) -> Walls:
    """Of a section that has webs between flanges."""
    graph, flanges = _Graph(), [plate for plate in section.plates if plate.name != "web"]
    corners: list[tuple[int, int]] = []
    shared = zip(*([False, *_meeting(section, name)] for name in ("bottom_flange", "top_flange")), strict=True)
    for web, meets in zip(section.webs, shared, strict=True):
        levels = (
            min((z for p in flanges for _, z in (p.start, p.end)), key=lambda z, end=end: abs(z - end[1]))
            for end in (web.start, web.end)
        )
        bottom, top = (corners[-1][i] if meets[i] else graph.node((web.y_at(z), z)) for i, z in enumerate(levels))
        graph.walls.append((bottom, top, web.t, web))
        corners.append((bottom, top))
    on_webs = range(len(graph.nodes))
    for plate in section.plates:
        if plate not in section.webs:
            held = [min(on_webs, key=lambda i, p=p: math.dist(graph.nodes[i], p)) for p in (plate.start, plate.end)]
            graph.walls.append((held[0], held[1] if plate.held_edges == 2 else graph.node(plate.end), plate.t, plate))
    for rib in section.ribs:
        if (at := foot(section, rib)) is not None:
            lines, known = mid_lines(rib), {}
            for point in dict.fromkeys(point for line in lines for point in line[:2]):
                y, z = at.placed([point])[0].tolist()
                known[point] = graph.node((y, z)) if point[1] else graph.split((y, z), rib.on)
            graph.walls += [(known[start], known[end], t, None) for start, end, t in lines]
    open_tops = [i for i, joined in enumerate(joined_by(section, "top_flange")) if section.lidded and not joined]
    graph.walls += [(corners[i][1], corners[i + 1][1], LID_MM, None) for i in open_tops]
    ends, t = np.array([wall[:2] for wall in graph.walls]), np.array([wall[2] for wall in graph.walls], float)
    return Walls(np.array(graph.nodes), ends, t, [wall[3] for wall in graph.walls], len(open_tops))


def _edges(section: Section, flange: str) -> list[float]:
    return [(web.end if flange == "top_flange" else web.start)[0] for web in section.webs]


def _meeting(section: Section, flange: str) -> list[bool]:
    """For each pair of neighbouring webs: whether they meet at this flange, with no plate between them."""
    pairs = zip(pairwise(section.webs), pairwise(_edges(section, flange)), _plated(section, flange), strict=True)
    return [not plated and right - left < 2 * (a.t / a.rise + b.t / b.rise) for (a, b), (left, right), plated in pairs]


def _plated(section: Section, flange: str) -> list[bool]:
    middles = [(p.start[0] + p.end[0]) / 2 for p in section.plates if p.name == flange and p.held_edges == 2]
    return [any(left < y < right for y in middles) for left, right in pairwise(_edges(section, flange))]


def joined_by(section: Section, flange: str) -> list[bool]:
    """For each pair of neighbouring webs: whether this flange joins them."""
    return [plated or meet for plated, meet in zip(_plated(section, flange), _meeting(section, flange), strict=True)]


def closed_between(section: Section) -> list[bool]:
    """For each pair of neighbouring webs: whether they are joined both at the top and at the bottom."""
    pairs = zip(joined_by(section, "top_flange"), joined_by(section, "bottom_flange"), strict=True)
    return [bottom and (top or section.lidded) for top, bottom in pairs]


@lru_cache(maxsize=1024)
def under_a_slab(section: Section) -> Section:
    """A tub as the box that its slab makes of it in torsion; any other section as it is."""
    lidded = replace(section, lidded=True)
    if section.shape is not Shape.OTHER or not section.general or not all(closed_between(lidded) or [False]):
        return section
    walls = walls_of(lidded)
    return replace(lidded, shape=Shape.BOX, It=walls.It, Iw=walls.Iw, Wt=walls.Wt)
