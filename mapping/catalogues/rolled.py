"""Outlines of catalogue sections, with sloped flanges and rounded toes, and the few properties that sort them."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
import shapely
from shapely import Polygon

from ...checks.section.circles import annulus
from ...checks.section.spec import SectionSpec
from ...common.polygons import rounded

_Corner = tuple[float, float, float]  # y, z, radius


class Measures(NamedTuple):
    A: float
    Iy: float
    Iz: float
    Wy: float
    Wz: float


def outline(spec: SectionSpec, *, slope: float, r_toe: float) -> Polygon:
    """The thickness of a sloped flange is that at the middle of its outstand."""
    h, b, tw, tf, t, r = (getattr(spec, f"{name}_mm") or 0.0 for name in ("h", "b", "tw", "tf", "t", "r"))
    if spec.d_mm:
        return annulus(spec.d_mm, spec.d_mm - 2 * t if t else 0)
    if spec.shape == "angle":
        toe = min(r_toe, t)
        return Polygon(rounded([(0, 0, 0), (b, 0, 0), (b, t, toe), (t, t, r), (t, h, toe), (0, h, 0)]))
    if spec.shape == "box":
        outer, inner = (b / 2, h / 2, r and r + min(tw, tf)), (b / 2 - tw, h / 2 - tf, r)
        return Polygon(rounded(_both_sides(_both_flanges([outer]))), [rounded(_both_sides(_both_flanges([inner])))])
    if spec.shape not in ("I", "channel"):
        return Polygon(shapely.get_coordinates(spec.build().outline))
    root, tip = (tw / 2, b / 2) if spec.shape == "I" else (tw, b)
    under, rise = h / 2 - tf, slope * (tip - root) / 2
    side = _both_flanges([(root, under - rise, r), (tip, under + rise, min(r_toe, tf - rise)), (tip, h / 2, 0)])
    return Polygon(rounded(_both_sides(side) if spec.shape == "I" else [*side, (0, h / 2, 0), (0, -h / 2, 0)]))


def _both_flanges(upper: list[_Corner]) -> list[_Corner]:
    return [*((y, -z, radius) for y, z, radius in reversed(upper)), *upper]


def _both_sides(right: list[_Corner]) -> list[_Corner]:
    return [*right, *((-y, z, radius) for y, z, radius in reversed(right))]


def measures(polygon: Polygon) -> Measures:
    """Far quicker than a whole `Section`, which only the few rows that are tried need."""
    centroid, second = shapely.get_coordinates(polygon.centroid), np.zeros(2)
    for index, ring in enumerate(shapely.get_rings(polygon)):
        points = shapely.get_coordinates(ring) - centroid
        a, b = points[:-1], points[1:]
        second += np.abs((a[:, 0] * b[:, 1] - b[:, 0] * a[:, 1]) @ (a * a + a * b + b * b)) / (-12 if index else 12)
    (Iz, Iy), (y, z) = second.tolist(), np.abs(shapely.get_coordinates(polygon) - centroid).max(axis=0).tolist()
    return Measures(polygon.area, Iy, Iz, Iy / z, Iz / y)
