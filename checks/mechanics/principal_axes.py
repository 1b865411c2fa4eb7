"""A section in its principal axes, where bending in two planes adds up without coupling."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeVar

import numpy as np

from ..core import Floats, Group, Source, Term, given, per_group, step
from ..core.working import Indices
from ..section.section import Section

DIRECTIONS = 48
_Number = TypeVar("_Number", float, Floats)


@dataclass(frozen=True, eq=False)
class Plane:
    """Bending about one principal axis. A positive moment compresses the fibres with a positive coordinate."""

    axis: str  # y or z; u or v of a skew section
    across: str  # the name of the fibres' coordinate
    inertia: float
    fibres: Floats  # that coordinate of each corner of the section
    shear_centre: float | None  # that coordinate of the shear centre
    wagner: float | None  # β for this bending: negative when the positive side is the stiffer

    @cached_property
    def high(self) -> float:
        return float(self.fibres.max())

    @cached_property
    def low(self) -> float:
        return float(self.fibres.min())

    @property
    def reach(self) -> float:
        return max(self.high, -self.low)

    @property
    def symmetric(self) -> bool:
        """Whether a positive and a negative moment meet the same section."""
        offsets = self.high + self.low, self.shear_centre or 0.0, self.wagner or 0.0
        return max(map(abs, offsets)) <= 2e-3 * self.reach


class Principal:
    """`planes` are bending about y and about z, or about the major axis u and the minor axis v if those are skew."""

    def __init__(self, section: Section) -> None:
        self.section = section
        angle = section.principal_angle if section.skew else 0.0
        self.cos, self.sin = math.cos(angle), math.sin(angle)
        y, z = section.corners.T
        around = np.argsort(np.arctan2(z, y))
        u, v = self.turn((y[around], z[around]))
        first, second = ("u", "v") if section.skew else ("y", "z")
        I_u, I_v = (section.I_major, section.I_minor) if section.skew else (section.Iy, section.Iz)
        u_s = v_s = beta_u = beta_v = None
        if section.shear_centre is not None and section.beta_y is not None and section.beta_z is not None:
            y_s, z_s = section.shear_centre
            u_s, v_s = self.turn(section.shear_centre)
            along_u, along_v = self.turn(
                ((section.beta_z + 2 * y_s) * section.Iz, (section.beta_y + 2 * z_s) * section.Iy)
            )
            beta_u, beta_v = along_v / I_u - 2 * v_s, along_u / I_v - 2 * u_s
        self.planes = Plane(first, second, I_u, v, v_s, beta_u), Plane(second, first, I_v, u, u_s, beta_v)
        self.major = 0 if I_u >= I_v * (1 - 1e-3) else 1  # the index of the stiffer plane
        normals = np.arctan2(u - np.roll(u, -1), np.roll(v, -1) - v)  # outward, of the edge after each corner
        self._by_normal = np.argsort(normals)
        self._normals = normals[self._by_normal]

    def turn(self, point: tuple[_Number, _Number]) -> tuple[_Number, _Number]:
        y, z = point
        return y * self.cos + z * self.sin, z * self.cos - y * self.sin

    def moments(self, My: Term, Mz: Term) -> tuple[Term, Term]:
        if not self.section.skew:
            return My, Mz
        cos, sin = given("cos θ", self.cos, source=Source.MODEL), given("sin θ", self.sin, source=Source.MODEL)
        return step("M_u", My * cos - Mz * sin, "N·mm"), step("M_v", Mz * cos + My * sin, "N·mm")

    def corners_that_matter(self, bent: tuple[bool, bool]) -> list[int]:
        """The corners that can take the extreme stress under bending in these planes; a curve is thinned to 0.2 %."""
        first, second = self.planes
        if all(bent) and len(first.fibres) <= DIRECTIONS:
            return list(range(len(first.fibres)))
        turns = np.linspace(0, 2 * np.pi, DIRECTIONS, endpoint=False) if all(bent) else np.array([0.25, 1.25]) * np.pi
        slopes = np.sin(turns) * bent[0] / first.reach, np.cos(turns) * bent[1] / second.reach
        return np.unique(self._corner(slopes)).tolist()

    def _corner(self, slopes: tuple[Floats, Floats]) -> Indices:
        return self._by_normal[np.searchsorted(self._normals, np.arctan2(*slopes)) % len(self._normals)]

    def farthest(self, slopes: tuple[Floats, Floats]) -> tuple[Term, Term]:
        """By row, the fibre coordinate in each plane of the corner where Σ slope·coordinate is the greatest."""
        corner = self._corner(slopes)
        first, second = (given(plane.across, plane.fibres[corner], "mm", Source.MODEL) for plane in self.planes)
        return first, second


@per_group
def principal(group: Group[Any], section: Section | None = None) -> Principal:
    return principal(group, group.section) if section is None else Principal(section)
