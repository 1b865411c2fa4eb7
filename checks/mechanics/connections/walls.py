"""The flat parts of a section that a joint holds, and the section that is left when holes are drilled in them."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from ...core import Floats, Operand, Rows, Term, given
from ...section.section import Section, Shape

SLIVER = 1e-3


@dataclass(frozen=True)
class Wall:
    """A flat part: `width` wide along the axis `along`, with its middle at (y, z)."""

    along: Literal["y", "z"]
    width: float
    t: float
    y: float
    z: float

    @property
    def area(self) -> float:
        return self.width * self.t


def _middle(section: Section, name: str, axis: int) -> float:
    """Where the plates of that name lie along an axis (0 for y): midway between their outermost points."""
    ends = [point[axis] for plate in section.plates if plate.name == name for point in (plate.start, plate.end)]
    return (min(ends) + max(ends)) / 2


def flange(section: Section, *, top: bool) -> Wall | None:
    b, t = (section.b_top, section.tf_top) if top else (section.b_bottom, section.tf_bottom)
    if not b or not t:
        return None
    z = section.z_max - t / 2 if top else section.z_min + t / 2
    return Wall("y", b, t, (section.y_min + section.y_max) / 2, z)


def flanges(section: Section) -> tuple[Wall, ...]:
    return tuple(wall for wall in (flange(section, top=True), flange(section, top=False)) if wall)


def webs(section: Section) -> tuple[Wall, ...]:
    """The webs between the flanges; none for a round or unrecognised section. A flat bar is one web."""
    z = (section.z_min + section.tf_bottom + section.z_max - section.tf_top) / 2
    if section.shape is Shape.FLAT:
        return (Wall("z" if section.h >= section.b else "y", max(section.h, section.b), section.t_min, 0.0, 0.0),)
    if section.shape is Shape.ANGLE:
        heel = section.y_min if -section.y_min < section.y_max else section.y_max
        return (Wall("z", section.hw, section.tw, heel - np.sign(heel) * section.tw / 2, z),)
    if not any(plate.name == "web" for plate in section.plates):
        return ()
    offsets = (-section.web_spacing / 2, section.web_spacing / 2) if section.shape is Shape.BOX else (0.0,)
    return tuple(Wall("z", section.hw, section.tw, _middle(section, "web", 0) + offset, z) for offset in offsets)


@dataclass(frozen=True)
class Holes:
    """One transverse row of holes in a wall, at `offsets` from its middle."""

    wall: Wall
    diameter: float
    offsets: Sequence[float]


@dataclass(frozen=True, eq=False)
class NetSection:
    """What the holes leave, about its own centroid, where the axial force is taken to act."""

    area: float
    second: Floats  # ∫[y, z]ᵀ[y, z] dA
    corners: Floats

    def stress(self, point: tuple[ArrayLike, ArrayLike], *, N: Operand, My: Operand, Mz: Operand) -> Term:
        """The elastic normal stress, tension positive."""
        y, z = given("y", point[0], "mm"), given("z", point[1], "mm")
        Iz, Iy = given("I_z,n", self.second[0, 0], "mm⁴"), given("I_y,n", self.second[1, 1], "mm⁴")
        axial = N / given("A_n", self.area, "mm²")
        if abs(self.second[0, 1]) <= 1e-6 * np.trace(self.second):
            return axial - My * z / Iy - Mz * y / Iz
        Iyz = given("I_yz,n", self.second[0, 1], "mm⁴")
        return axial - (My * (Iz * z - Iyz * y) + Mz * (Iy * y - Iyz * z)) / (Iy * Iz - Iyz**2)

    def greatest_stress(self, rows: Rows) -> Term:
        """In magnitude, at the worst corner of each row."""
        sizes = [abs(self.stress((y, z), N=rows.N, My=rows.My, Mz=rows.Mz).value) for y, z in self.corners]
        worst = self.corners[np.argmax(np.nan_to_num(sizes), axis=0)]
        return abs(self.stress((worst[..., 0], worst[..., 1]), N=rows.N, My=rows.My, Mz=rows.Mz))


def net_section(section: Section, holes: Iterable[Holes] = ()) -> NetSection:
    """Holes that take more than there is leave a sliver, which any force overloads."""
    area, first = section.A, np.zeros(2)
    gross = second = np.array([[section.Iz, section.Iyz], [section.Iyz, section.Iy]])
    for row in holes:
        wall = row.wall
        across = np.array([1.0, 0.0] if wall.along == "y" else [0.0, 1.0])
        centres = np.array([wall.y, wall.z]) + np.outer(row.offsets, across)
        each = row.diameter * wall.t
        sizes = across * row.diameter + across[::-1] * wall.t
        area -= each * len(centres)
        first -= each * centres.sum(axis=0)
        second = second - each * (centres.T @ centres + len(centres) * np.diag(sizes**2) / 12)
    if area > 0 and np.linalg.eigvalsh(second := second - np.outer(first, first) / area).min() > 0:
        return NetSection(area, second, section.corners - first / area)
    return NetSection(SLIVER * section.A, SLIVER * gross, section.corners)
