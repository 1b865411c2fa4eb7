"""The concrete that works with a composite member: the slab over a girder, the core of a tube.

A slab is measured in cuts across the girder: at its quarter points, through each opening or notch that its plan shows,
and through each further piece. The least sizes are kept.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from ...checks.composite.materials import concrete_class_in, rebar_class_in
from ...checks.core import Family, info
from ...checks.section.section import Section, Shape
from ...ifc_io.records import MaterialRecord, PartRecord
from ..members.model_view import InferredInput, MemberView, ModelView
from ..project.grades import read_name
from .slab_sizes import Measured, sizes_of, slab_keys

Floats = NDArray[np.float64]

STATIONS = (0.5, 0.25, 0.75)
SIDESTEPS_MM = (0.37, 310.37, -470.37)  # off a vertex of the mesh, then off a joint between blocks
REACH_MM = 30_000  # how far across a cut looks
GREATEST_HAUNCH_MM = 400
OPEN_JOINT_MM = 30  # pieces of slab this close work as one
DRAIN_MM = 300  # a hole no wider than this does not narrow the slab
POCKET_MM = 720  # nor does a pocket for connectors, or a joint, over the girder
SKEW = math.tan(math.radians(60))  # an end of the slab may be this oblique
COMPARABLE_STIFFNESS = 0.25  # a lighter beam beside the girder is not "the next girder" of Table 7.3
PARALLEL = math.cos(math.radians(15))

# Design values only: CompressiveStrength and YieldStress are characteristic, and their factors are not in the norm.
CONCRETE = {
    "Eb_MPa": (("eb", "youngmodulus"), 5e3, 6e4),
    "Rb_MPa": (("rb",), 1, 100),
    "Rbt_MPa": (("rbt",), 0.1, 10),
    "Rbt_ser_MPa": (("rbtser",), 0.1, 10),
}
BARS = {"Er_MPa": (("er", "es", "youngmodulus"), 1.5e5, 2.2e5), "Rr_MPa": (("rr", "rs"), 100, 2000)}

FROM_MODEL = info(
    "composite.slab_from_model",
    "Whatever the key slab does not state was taken from the slab in the model.",
    "Всё, что не задано ключом slab, принято по плите в модели.",
)


def find(view: ModelView) -> Iterator[InferredInput]:
    members = [m for m in view.members if m.norm == "composite" and m.section and m.record.start and m.record.end]
    tubes = [m for m in members if m.section and m.section.shape is Shape.TUBE]
    girders = [m for m in members if m.section and m.section.shape is not Shape.TUBE]
    if tubes:
        yield from _cores(view, tubes)
    if girders:
        deck = Deck(view)
        for member in girders:
            if member.record.z_axis[2] < -0.5:
                yield InferredInput(member.record.step_id, "slab", {"inverted": True})
            elif slab := deck.over(member):
                yield InferredInput(member.record.step_id, "slab", slab, (FROM_MODEL,))


def _properties(materials: Sequence[MaterialRecord | None], wanted: Mapping[str, Any]) -> dict[str, float]:
    """The least value of each property that all the materials state within its believable range."""
    found: dict[str, float] = {}
    for key, (names, low, high) in wanted.items():
        values = [
            [
                float(value)
                for name, value in (material.properties if material else {}).items()
                if "".join(filter(str.isalnum, name.lower())).removesuffix("mpa") in names
                and isinstance(value, int | float)
                and low <= value <= high
            ]
            for material in materials
        ]
        if values and all(values):
            found[key] = round(min(map(min, values)), 6)
    return found


def _states(table: Any, key: str) -> bool:
    return isinstance(table, Mapping) and key in table


def _weakest_class(
    materials: Sequence[MaterialRecord | None], key: str, class_in: Callable[[str], str | None]
) -> dict[str, Any]:
    """If the name of every material spells a class."""
    classes = [material and class_in(material.name) for material in materials]
    return {key: min(filter(None, classes), key=lambda name: float(name[1:]))} if classes and all(classes) else {}


def _concrete(materials: Sequence[MaterialRecord | None], stated: Any) -> dict[str, Any]:
    """What the model says of the concrete. A stated class replaces all of it."""
    if _states(stated, "concrete"):
        return {}
    return _weakest_class(materials, "concrete", concrete_class_in) | _properties(materials, CONCRETE)


def _cores(view: ModelView, tubes: Sequence[MemberView]) -> Iterator[InferredInput]:
    cores = [m for m in view.members if m.material.family is Family.CONCRETE and m.record.start and m.record.end]
    tree = shapely.STRtree([shapely.Point(_ends(core).mean(axis=0)[:2]) for core in cores])
    for tube in tubes:
        ends = _ends(tube)
        slack = 0.25 * (tube.section.h if tube.section else 0)
        for index in tree.query(shapely.Point(ends.mean(axis=0)[:2]), "dwithin", distance=slack):
            other = _ends(cores[index])
            if min(np.abs(other - ends).max(), np.abs(other[::-1] - ends).max()) <= slack:
                yield InferredInput(
                    tube.record.step_id, "fill", _concrete([cores[index].record.material], tube.stated.get("fill"))
                )
                break


def _ends(member: MemberView) -> Floats:
    return np.array([member.record.start, member.record.end], dtype=float)


def _path(member: MemberView) -> Floats:
    return np.array(member.record.path, dtype=float) if member.record.path else _ends(member)


@dataclass(frozen=True, eq=False)
class Cut:
    """A plane across a girder; `axes` are its x, y and z as rows."""

    origin: Floats
    axes: Floats

    def local(self, points: Floats) -> Floats:
        return (points - self.origin) @ self.axes.T

    @property
    def trace(self) -> BaseGeometry:
        """In plan, wide enough for the lean of the plane on a gradient."""
        line = shapely.LineString([(self.origin + side * REACH_MM * self.axes[1])[:2] for side in (-1, 1)])
        return line.buffer(1 + 4000 * math.hypot(*self.axes[2, :2]), cap_style="flat")

    def area(self, triangles: Floats) -> BaseGeometry:
        """What the plane cuts from a closed mesh, in (y, z)."""
        start = self.local(triangles)
        end = np.roll(start, -1, axis=1)
        crossing = (start[..., 0] > 0) != (end[..., 0] > 0)
        start, end = start[crossing], end[crossing]
        points = start + (end - start) * (start[:, :1] / (start[:, :1] - end[:, :1]))
        lines = shapely.linestrings(points[:, 1:].reshape(-1, 2, 2))
        return shapely.build_area(shapely.union_all(lines, grid_size=0.01))


class Deck:
    """The slabs of a model and the steel beams under them, indexed in plan."""

    def __init__(self, view: ModelView) -> None:
        meshes = [(part, view.mesh(part.step_id)) for part in view.parts("IfcSlab") if _may_be_concrete(part)]
        solids = [(part, mesh.vertices[mesh.triangles]) for part, mesh in meshes if mesh is not None]
        self.parts = [part for part, _ in solids]
        self.triangles = np.concatenate([np.empty((0, 3, 3)), *(triangles for _, triangles in solids)])
        self.owners = np.repeat(np.arange(len(solids)), [len(triangles) for _, triangles in solids])
        low, high = self.triangles[..., :2].min(axis=1), self.triangles[..., :2].max(axis=1)
        self.faces = shapely.STRtree(shapely.box(*(low - 1).T, *(high + 1).T))
        beams = [m for m in view.members if solids and m.norm and m.section and m.record.start and m.record.end]
        self.legs = [(beam, np.array(leg)) for beam in beams for leg in pairwise(_path(beam))]
        self.axes = shapely.STRtree([shapely.LineString(leg[:, :2]) for _, leg in self.legs])
        bars = [*view.parts("IfcReinforcingBar"), *view.parts("IfcReinforcingMesh")] if solids else []
        self.plans: dict[int, BaseGeometry] = {}
        steels = list({bar.material for bar in bars})
        self.bars = _weakest_class(steels, "rebar_class", rebar_class_in) | _properties(steels, BARS)

    def over(self, member: MemberView) -> dict[str, Any] | None:
        """The keys of the slab over a girder; None unless it is there all along."""
        section = member.section
        if not self.parts or section is None or abs(section.rotation) > 0.02 or member.record.z_axis[2] < 0.9:
            return None
        measured: list[Measured] = []
        for station in STATIONS:
            if (found := self._near(member, section, station)) is None:
                return None
            measured.append(found)
        if (further := self._elsewhere(member, section, measured)) is None:
            return None
        measured += further
        materials = list({part.material for found in measured for part in found.parts})
        bars = self.bars | _properties(materials, BARS)
        stated = member.stated.get("slab")
        keys = slab_keys(measured, stated)
        return keys | _concrete(materials, stated) | ({} if _states(stated, "rebar_class") else bars)

    def _near(self, member: MemberView, section: Section, station: float) -> Measured | None:
        """The lowest slab in a few cuts, at its widest: one through a joint meets only what lies on the slab."""
        tries: list[Measured] = []
        for sidestep in SIDESTEPS_MM:
            if found := self._measure(member, section, _cut(member, station, sidestep)):
                if found.haunch < OPEN_JOINT_MM and not found.pierced:
                    return found
                tries.append(found)
        lowest = min((found.haunch for found in tries), default=0) + OPEN_JOINT_MM
        return max(
            (found for found in tries if found.haunch < lowest), key=lambda found: round(found.width), default=None
        )

    def _plan(self, owner: int) -> BaseGeometry:
        if owner not in self.plans:
            faces = np.asarray(shapely.polygons(self.triangles[self.owners == owner][..., :2]))
            self.plans[owner] = shapely.union_all(faces[shapely.area(faces) > 1], grid_size=0.1)
        return self.plans[owner]

    def _kind(self, owner: int) -> tuple[object, ...]:
        """The same for blocks of one mould, which need only one cut."""
        height = float(np.ptp(self.triangles[self.owners == owner][..., 2]))
        return self.parts[owner].material, round(height), round(self._plan(owner).area, -3)

    def _elsewhere(self, member: MemberView, section: Section, measured: Sequence[Measured]) -> list[Measured] | None:
        """Cuts where the plan shows less slab, or another piece of it. None if the girder is bare somewhere."""
        axis = shapely.LineString(_path(member)[:, :2])
        right, left = (max(found.sides[i].reach for found in measured) for i in (0, 1))
        strip = axis.buffer(left, single_sided=True) | axis.buffer(-right, single_sided=True)
        owners = np.unique(self.owners[self.faces.query(strip, "intersects")]).tolist()
        seen = {part.step_id for found in measured for part in found.parts}
        known = [owner for owner in owners if self.parts[owner].step_id in seen]
        taken = shapely.union_all([self._plan(owner) for owner in known]).buffer(-DRAIN_MM / 2)
        layer = {owner: self._plan(owner) for owner in owners if owner in known or self._plan(owner).disjoint(taken)}
        short = max(1000, 0.1 * axis.length)
        gaps = _gaps(axis, strip, shapely.union_all(list(layer.values())), short)
        if any(gap.intersects(axis) for gap in gaps):
            return None
        chord = np.diff(_ends(member)[:, :2], axis=0)[0]
        lean = section.z_max * float(chord @ member.record.z_axis[:2]) / math.hypot(*chord)  # of a cut, on a gradient
        places = [axis.project(shapely.get_point(shapely.shortest_line(gap, axis), 0)) - lean for gap in gaps]
        kinds = {self._kind(owner) for owner in known}
        for owner, plan in layer.items():
            if (stretch := plan & axis).length > POCKET_MM and (kind := self._kind(owner)) not in kinds:
                at = axis.project(stretch.centroid)
                if min(at, axis.length - at) > SKEW * max(left, right):
                    places.append(at)
                    kinds.add(kind)
        cuts = (self._measure(member, section, _cut(member, at / axis.length, SIDESTEPS_MM[0])) for at in places)
        own = {self.parts[owner].step_id for owner in layer}
        return [found for found in cuts if found and all(part.step_id in own for part in found.parts)]

    def _measure(self, member: MemberView, section: Section, cut: Cut) -> Measured | None:
        near = self.faces.query(cut.trace, "intersects")
        pieces = [
            (self.parts[owner], cut.area(self.triangles[near[self.owners[near] == owner]]))
            for owner in np.unique(self.owners[near])
        ]
        plumb = shapely.LineString([(0, section.z_max), (0, section.z_max + GREATEST_HAUNCH_MM)])
        pieces = [(part, area) for part, area in pieces if not area.is_empty]
        above = [area for _, area in pieces if area.distance(plumb) <= OPEN_JOINT_MM]
        if not above:
            return None
        lowest = min(above, key=lambda area: area.distance(shapely.Point(0, section.z_max)))
        pieces = [(part, area) for part, area in pieces if area is lowest or _beside(area, lowest)]
        joined = shapely.union_all([area.buffer(OPEN_JOINT_MM / 2, join_style="mitre") for _, area in pieces])
        whole = joined.buffer(-OPEN_JOINT_MM / 2, join_style="mitre")
        slab = min(shapely.get_parts(whole), key=plumb.distance, default=None)
        if slab is None or not slab.intersects(plumb):
            return None
        parts = [part for part, area in pieces if area.intersects(slab)]
        found = sizes_of(slab, section, self._neighbours(member, section, cut, slab), parts)
        return replace(found, pierced=int((shapely.distance(shapely.get_parts(whole), slab) <= DRAIN_MM).sum()) > 1)

    def _neighbours(self, member: MemberView, section: Section, cut: Cut, slab: BaseGeometry) -> list[float]:
        """y of the comparable parallel beams that carry the same slab in this cut."""
        found = []
        for index in self.axes.query(cut.trace, "intersects"):
            other, leg = self.legs[index]
            a, b = cut.local(leg)
            if other is member or other.section is None or other.section.Iy < COMPARABLE_STIFFNESS * section.Iy:
                continue
            if abs(b[0] - a[0]) <= PARALLEL * np.linalg.norm(b - a) or a[0] * b[0] > 0:
                continue
            _, y, z = a + (b - a) * a[0] / (a[0] - b[0])
            if abs(y) > section.b and slab.distance(shapely.Point(y, z + other.section.z_max)) <= GREATEST_HAUNCH_MM:
                found.append(float(y))
        return found


def _gaps(axis: shapely.LineString, strip: BaseGeometry, slab: BaseGeometry, short: float) -> list[BaseGeometry]:
    """Where the strip along a girder lacks slab, a little inside. The slab may end askew, and `short` of the girder."""
    closed = slab.buffer(DRAIN_MM / 2, join_style="mitre").buffer(-DRAIN_MM / 2, join_style="mitre")
    points, found = np.array(axis.coords), []
    for gap in shapely.get_parts(strip - closed):
        for end, inner in ((points[0], points[1]), (points[-1], points[-2])):
            x = (inner - end) / np.linalg.norm(inner - end)
            y, far = np.array([-x[1], x[0]]) * REACH_MM, x * (short + SKEW * REACH_MM)
            if gap.distance(shapely.LineString([end - y, end + y])) < 1:
                gap -= shapely.Polygon([end - y - x, end - y + far, end + x * short, end + y + far, end + y - x])
        for piece in shapely.get_parts(gap.buffer(-DRAIN_MM / 3)):
            if not piece.is_empty and not (
                piece.intersects(axis) and piece.buffer(DRAIN_MM / 3 - POCKET_MM / 2).is_empty
            ):
                found.append(piece)
    return found


def _may_be_concrete(part: PartRecord) -> bool:
    named = part.material and read_name(part.material.name, part.material.category)
    return named is None or named.family in (Family.CONCRETE, Family.UNKNOWN)


def _beside(area: BaseGeometry, slab: BaseGeometry) -> bool:
    """Whether a piece continues the slab sideways, rather than lying on it as surfacing or a footway does."""
    (left, _, right, _), (slab_left, _, slab_right, _) = area.bounds, slab.bounds
    return min(right, slab_right) - max(left, slab_left) <= OPEN_JOINT_MM


def _cut(member: MemberView, station: float, sidestep: float) -> Cut:
    points = _path(member)
    along = np.r_[0, np.cumsum(np.linalg.norm(np.diff(points, axis=0), axis=1))]
    at = float(np.clip(station * along[-1] + sidestep, 0, along[-1]))
    leg = int(np.clip(np.searchsorted(along, at) - 1, 0, len(points) - 2))
    x = (points[leg + 1] - points[leg]) / (along[leg + 1] - along[leg])
    y = np.cross(member.record.z_axis, x)
    y /= np.linalg.norm(y)
    return Cut(points[leg] + x * (at - along[leg]), np.array([x, y, np.cross(x, y)]))
