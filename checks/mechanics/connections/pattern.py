"""Bolts or weld lines in one plane, and the elastic share of the load that each point takes.

The plane has axes u and v. A twisting moment is positive from u to v, so it pushes a point at +v towards −u.
"""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike
from shapely import MultiPoint, get_coordinates, get_parts

from ...core import Floats, Operand, Rows, Term, given, sqrt, step
from ...section.section import Section


@dataclass(frozen=True, eq=False)
class Pattern:
    """Properties about the centroid. Each bolt counts as a unit area, so that a stress is the force on a bolt."""

    area: float
    centroid: tuple[float, float]
    Iuu: float  # ∫u² dA
    Ivv: float  # ∫v² dA
    Iuv: float
    corners: Floats  # (n, 2), from the centroid: the convex hull, where the resultant has its extremes
    bolts: bool

    @property
    def polar(self) -> float:
        return self.Iuu + self.Ivv


def _hull(points: Floats) -> Floats:
    return np.unique(get_coordinates(MultiPoint(points).convex_hull), axis=0)


def bolt_pattern(points: ArrayLike, *, diameter: float) -> Pattern:
    """Equal bolts at `points`. A lone bolt resists a moment with its own section only."""
    at = np.asarray(points, dtype=float).reshape(-1, 2)
    centroid = at.mean(axis=0)
    at = at - centroid
    spread, corners = at.T @ at, _hull(at)
    if len(corners) == 1:
        spread = np.eye(2) * len(at) * diameter**2 / 16
        corners = np.array([[1, 0], [0, 1], [-1, 0], [0, -1]]) * diameter / 2
    Iuu, Ivv, Iuv = float(spread[0, 0]), float(spread[1, 1]), float(spread[0, 1])
    return Pattern(len(at), (centroid[0], centroid[1]), Iuu, Ivv, Iuv, corners, bolts=True)


def grid(*, rows: int, lines: int, pitch: float, gauge: float) -> Floats:
    """Centred points: `rows` across u, `pitch` apart, and `lines` along u, `gauge` apart."""
    u = (np.arange(rows) - (rows - 1) / 2) * pitch
    v = (np.arange(lines) - (lines - 1) / 2) * gauge
    return np.stack(np.meshgrid(u, v, indexing="ij"), axis=-1).reshape(-1, 2).astype(float)


def outline_welds(section: Section) -> Floats:
    """Welds round the outside, as rows of y1, z1, y2, z2: the inside of a hollow section cannot be reached."""
    rings = [get_coordinates(part.exterior.simplify(0.2)) for part in get_parts(section.outline)]
    return np.array([(*a, *b) for ring in rings for a, b in pairwise(ring)])


def weld_pattern(lines: ArrayLike, throat: float) -> Pattern:
    """Straight welds `(u1, v1, u2, v2)`, each a thin strip as wide as the throat."""
    ends = np.asarray(lines, dtype=float).reshape(-1, 2, 2)
    run = ends[:, 1] - ends[:, 0]
    areas = np.hypot(*run.T) * throat
    centroid = areas @ ends.mean(axis=1) / areas.sum()
    middle = ends.mean(axis=1) - centroid
    spread = (middle.T * areas) @ middle + (run.T * areas) @ run / 12
    corners = _hull(ends.reshape(-1, 2) - centroid)
    own = float(areas.sum()) * throat**2 / 12  # all that a single straight weld has about its own line
    principal, axes = np.linalg.eigh(spread)
    spread = spread + (axes * np.maximum(own - principal, 0)) @ axes.T
    Iuu, Ivv, Iuv = float(spread[0, 0]), float(spread[1, 1]), float(spread[0, 1])
    return Pattern(float(areas.sum()), (centroid[0], centroid[1]), Iuu, Ivv, Iuv, corners, bolts=False)


@dataclass(frozen=True, eq=False)
class Load:
    """Forces at a pattern's centroid. `bending_u` pulls the points at +u out of the plane, `bending_v` those at +v."""

    along_u: Operand = 0.0
    along_v: Operand = 0.0
    twist: Operand = 0.0
    normal: Operand = 0.0
    bending_u: Operand = 0.0
    bending_v: Operand = 0.0


@dataclass(frozen=True, eq=False)
class Share:
    """What one point takes: a force for a bolt, a stress for a weld."""

    u: Term
    v: Term
    normal: Term

    @property
    def shear(self) -> Term:
        return sqrt(self.u**2 + self.v**2)

    @property
    def resultant(self) -> Term:
        return sqrt(self.u**2 + self.v**2 + self.normal**2)


def share_at(pattern: Pattern, load: Load, point: tuple[ArrayLike, ArrayLike]) -> Share:
    """The share at a point, measured from the centroid. Bending needs a pattern that is not one straight line."""
    symbol, unit, inertia = ("N", "N", "mm²") if pattern.bolts else ("τ", "MPa", "mm⁴")
    area = given("n", pattern.area) if pattern.bolts else given("A_w", pattern.area, "mm²")
    polar = given("I_p", pattern.polar, inertia)
    u, v = given("u", point[0], "mm"), given("v", point[1], "mm")
    normal = load.normal / area
    Iuu, Ivv = given("I_uu", pattern.Iuu, inertia), given("I_vv", pattern.Ivv, inertia)
    if abs(pattern.Iuv) > 1e-6 * pattern.polar and (_acts(load.bending_u) or _acts(load.bending_v)):
        Iuv = given("I_uv", pattern.Iuv, inertia)
        bending = load.bending_u * (Ivv * u - Iuv * v) + load.bending_v * (Iuu * v - Iuv * u)
        normal = normal + bending / (Iuu * Ivv - Iuv**2)
    else:
        normal = normal + load.bending_u * u / Iuu if _acts(load.bending_u) else normal
        normal = normal + load.bending_v * v / Ivv if _acts(load.bending_v) else normal
    return Share(
        step(f"{symbol}_u", load.along_u / area - load.twist * v / polar, unit),
        step(f"{symbol}_v", load.along_v / area + load.twist * u / polar, unit),
        step(f"{symbol}_n", normal, unit),
    )


def _acts(force: Operand) -> bool:
    return isinstance(force, Term) or force != 0


def worst_share(pattern: Pattern, load: Load, measure: str = "resultant") -> Share:
    """In each row, the share at the corner where `measure` (an attribute of `Share`) is greatest."""
    sizes = [getattr(share_at(pattern, load, (u, v)), measure).value for u, v in pattern.corners]
    worst = pattern.corners[np.argmax(np.nan_to_num(np.stack(np.broadcast_arrays(*sizes)), nan=-np.inf), axis=0)]
    return share_at(pattern, load, (worst[..., 0], worst[..., 1]))


def end_face_load(rows: Rows, pattern: Pattern) -> Load:
    """A member's forces on a pattern in its end face, where u is y and v is z, moved to the pattern's centroid."""
    u, v = given("u_c", pattern.centroid[0], "mm"), given("v_c", pattern.centroid[1], "mm")
    twist = rows.T + rows.Vy * v - rows.Vz * u
    return Load(rows.Vy, rows.Vz, twist, rows.N, -rows.Mz - rows.N * u, -rows.My - rows.N * v)
