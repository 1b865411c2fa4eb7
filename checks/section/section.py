"""A cross-section and its properties, in mm."""

from __future__ import annotations

import math
from dataclasses import dataclass
from enum import StrEnum
from typing import Literal

import numpy as np
from numpy.typing import NDArray
from shapely import MultiPolygon, Polygon

Point = tuple[float, float]  # (y, z)


class Shape(StrEnum):
    I = "I"  # I and H, with equal or unequal flanges
    BOX = "box"  # closed, with or without flange overhangs; also rectangular hollow sections
    TEE = "tee"
    CHANNEL = "channel"
    ANGLE = "angle"
    TUBE = "tube"  # round
    ROUND_BAR = "round_bar"
    FLAT = "flat"  # any solid rectangle
    OTHER = "other"


@dataclass(frozen=True)
class Plate:
    """A flat wall, or the part of one that buckles on its own: each flange of an I is two outstands."""

    name: Literal["web", "top_flange", "bottom_flange", "leg"]
    t: float
    start: Point  # the ends of its clear mid-line, from the faces of the plates that hold it; a held edge first
    end: Point
    held_edges: Literal[1, 2]
    width: float  # from start to end, fillets ignored
    flat_width: float  # less fillets and rounded corners

    @property
    def rise(self) -> float:
        """Its extent along z over its width: 1 for an upright web."""
        return abs(self.end[1] - self.start[1]) / math.dist(self.start, self.end)

    def y_at(self, z: float) -> float:
        """Of the mid-line of a web."""
        (y0, z0), (y1, z1) = self.start, self.end
        return y0 + (y1 - y0) * (z - z0) / (z1 - z0)


@dataclass(frozen=True)
class Rib:
    """A lengthwise rib on the inner face of a flange or on a web: a flat, a tee, an angle or a trough."""

    on: Literal["web", "top_flange", "bottom_flange"]
    place: float  # on a flange, y from midway between the outer webs; on a web, the distance along it from its top
    height: float
    t: float
    flange_width: float = 0.0  # of a tee or an angle; the bottom of a trough
    flange_t: float = 0.0
    top_width: float = 0.0  # of a trough, at the plate
    hook: int = 0  # of an angle: 1 if its flange points towards a greater `place`, else −1
    web: int = 0  # which web, from −y
    side: int = 1  # of the web: 1 towards +y
    declared: bool = False  # by a key, rather than drawn

    @property
    def area(self) -> float:
        stem = self.height - self.flange_t
        walls = 2 * math.hypot(stem, (self.top_width - self.flange_width) / 2) if self.top_width else stem
        return walls * self.t + self.flange_width * self.flange_t


@dataclass(frozen=True, eq=False)
class Section:
    """The centroid is at the origin, y runs across and z along the depth. Iy = ∫z² dA.

    A recognised shape stands upright: webs along z, the legs of an angle along y and z. `rotation` says how far the
    given outline was turned for that. A tee may have its flange at the top or the bottom, a channel may open to
    either side, and the heel of an angle may be in any corner.
    """

    shape: Shape
    outline: Polygon | MultiPolygon
    rotation: float  # radians in (−π/2, π/2], from the given y axis to this one, positive towards z
    A: float
    Iy: float
    Iz: float
    Iyz: float  # ∫yz dA
    I_major: float
    I_minor: float
    principal_angle: float  # from y to the major axis, positive towards z
    y_min: float
    y_max: float
    z_min: float
    z_max: float
    Sy: float  # first moment, about y, of the area on one side of y
    Sz: float
    Wpl_y: float
    Wpl_z: float
    cut_y: float  # width of material that the y axis cuts: the shear stress there is Vz·Sy/(Iy·cut_y)
    cut_z: float
    corners: NDArray[np.float64]  # (n, 2): the convex hull, where the normal stress has its extremes
    plates: tuple[Plate, ...]  # empty for tubes and solid bars; of OTHER, only an open girder has any
    t_min: float  # wall thickness; the lesser side or the diameter of a solid bar; an estimate for OTHER
    t_max: float
    # Plate sizes, zero where the shape has no such plate. An angle's leg along z is its web and the other its flange;
    # a box has two webs; a tube's wall is tw. Sloped flanges have their mean thickness.
    tw: float = 0.0
    b_top: float = 0.0
    tf_top: float = 0.0
    b_bottom: float = 0.0
    tf_bottom: float = 0.0
    web_spacing: float = 0.0  # of a box, between the mid-lines of its outer webs at their mid-depth
    web_overhang: float = 0.0  # how far the webs of a box stand out beyond its flanges, top and bottom together
    r: float = 0.0  # root fillet or inner corner radius; above zero means rolled or formed rather than welded
    # Torsion and stability constants: None for OTHER.
    It: float | None = None
    Iw: float | None = None
    Wt: float | None = None  # the greatest St Venant shear stress is T/Wt
    shear_centre: Point | None = None
    beta_y: float | None = None  # ∫z(y² + z²) dA / Iy − 2·z_s: negative when the top flange is the larger
    beta_z: float | None = None  # ∫y(y² + z²) dA / Iz − 2·y_s
    ribs: tuple[Rib, ...] = ()  # they are in the outline and the properties, but not in `plates` or the plate sizes
    # Its shear flows need the graph of its walls: it has ribs, or is no plain I or rectangular box.
    general: bool = False
    lidded: bool = False  # a slab joins the tops of its webs, and so closes its cells against torsion
    lost_mm: float = 0.0  # of the thickness of each wall, to corrosion; the outline is what is left
    lost_mm2: float = 0.0

    @property
    def t_rolled(self) -> float:
        """The greatest thickness as it was made, which tells the strength of the metal."""
        return self.t_max + self.lost_mm

    @property
    def webs(self) -> list[Plate]:
        """Those between two flanges, from −y to +y. Each runs from the bottom up."""
        return [plate for plate in self.plates if plate.name == "web" and plate.held_edges == 2]

    @property
    def h(self) -> float:
        return self.z_max - self.z_min

    @property
    def b(self) -> float:
        return self.y_max - self.y_min

    @property
    def hw(self) -> float:
        """The depth of the web between the flanges."""
        if self.general:
            return max(web.width * web.rise for web in self.webs)
        return self.h - self.tf_top - self.tf_bottom - self.web_overhang

    @property
    def Wy(self) -> float:
        """The lesser elastic modulus about y."""
        return self.Iy / max(self.z_max, -self.z_min)

    @property
    def Wz(self) -> float:
        return self.Iz / max(self.y_max, -self.y_min)

    @property
    def iy(self) -> float:
        return (self.Iy / self.A) ** 0.5

    @property
    def iz(self) -> float:
        return (self.Iz / self.A) ** 0.5

    @property
    def i_min(self) -> float:
        return (self.I_minor / self.A) ** 0.5

    @property
    def closed(self) -> bool:
        return self.shape in (Shape.BOX, Shape.TUBE)

    @property
    def skew(self) -> bool:
        """Whether y and z are not principal axes, as for an angle: M/W about them then understates the stress."""
        return abs(self.Iyz) > 1e-3 * (self.Iy * self.Iz) ** 0.5
