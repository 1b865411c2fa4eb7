"""The slabs, plates and other bodies of a model that are not bars, as clouds of points with their weight."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...analysis.frame import GRAVITY, Floats
from ...checks.core import Family
from ...common.names import some
from ...common.text import need
from ...ifc_io.bridge_parts import read_bearings, weighty_elements
from ...ifc_io.records import MaterialRecord, Mesh, PartRecord
from ..frame.bars import is_furniture
from ..members.member import PreparedModel
from .bars import MASSIVE_MM, Bar
from .structural_model import Remark

STEP_MM = 400.0  # between the points of a cloud
MOST_POINTS = 100_000  # of one body
DENSITY = {Family.STEEL: 7850.0, Family.ALUMINIUM: 2700.0, Family.CONCRETE: 2500.0, Family.TIMBER: 700.0}  # kg/m³
ASPHALT = 2300.0
METALS = (Family.STEEL, Family.ALUMINIUM)

_SURFACING = re.compile(r"asphalt|bitum|surfacing|pavement|wearing|ifccourse|асфальт|покрыти|沥青")
_OF_METAL = ("IfcPlate", "IfcMember", "IfcBeam", "IfcMechanicalFastener", "IfcFastener", "IfcDiscreteAccessory")
_PROXIES = ("IfcBuildingElementProxy", "IfcBuiltElement")
_OF_THE_DECK = ("IfcSlab", "IfcPlate", "IfcPavement", "IfcCourse", "IfcKerb")

UNWEIGHED = need(
    "analysis.unweighed_parts",
    "These slabs or plates have no closed body, so their weight is unknown: {names}. Give it in [[analysis.loads]], "
    "and analyse = false in a rule that selects them.",
    "У этих плит или листов нет замкнутого тела, и их вес неизвестен: {names}. Задайте его в [[analysis.loads]], "
    "а в выбирающем их правиле — analyse = false.",
)


def unit_weight(density: float) -> float:
    """N/mm³, from kg/m³."""
    return density * 1e-12 * GRAVITY


@dataclass(frozen=True, eq=False)
class Solid:
    step_id: int
    name: str
    family: Family
    surfacing: bool
    density: float  # kg/m³
    assumed: bool  # its material tells nothing of its density
    mesh: Mesh
    proxy: bool = False  # of no class that tells what it is, and selected by no rule

    @cached_property
    def _triangles(self) -> Floats:
        return self.mesh.vertices[self.mesh.triangles]

    @cached_property
    def _signed(self) -> tuple[float, Floats]:
        """Its volume, negative if the faces look inward, and its centroid."""
        middle = self.mesh.vertices.mean(axis=0)
        local = self._triangles - middle
        cones = np.linalg.det(local) / 6
        total = float(cones.sum())
        return total, middle + (cones @ local.sum(axis=1) / 4 / total if abs(total) > 1e-6 else 0)

    @property
    def volume(self) -> float:
        return abs(self._signed[0])

    @property
    def centroid(self) -> Floats:
        return self._signed[1]

    @property
    def weight(self) -> float:
        return self.volume * unit_weight(self.density)

    @cached_property
    def _areas(self) -> Floats:
        """Of each face, along its outward normal."""
        a, b, c = self._triangles.transpose(1, 0, 2)
        return np.cross(b - a, c - a) / 2 * (np.sign(self._signed[0]) or 1)

    @property
    def plan_area(self) -> float:
        return float(np.abs(self._areas[:, 2]).sum() / 2)

    @property
    def thickness(self) -> float:
        return self.volume / max(self.plan_area, 1.0)

    @property
    def mean_thickness(self) -> float:
        """Of its walls, whichever way they lie."""
        return 2 * self.volume / max(float(np.linalg.norm(self._areas, axis=1).sum()), 1.0)

    @property
    def is_open(self) -> bool:
        """Whether its faces leave a large hole or look both ways, so that its volume is unknown."""
        leak, size = np.linalg.norm(self._areas.sum(axis=0)), np.linalg.norm(self._areas, axis=1).sum()
        return bool(size > 2e6 and (leak > 0.05 * size or self.mean_thickness < 0.01))

    @property
    def bar_ends(self) -> Floats | None:
        """(2, 3), if it may be a metal bar: long, slender, and of metal or thin-walled."""
        local = self.mesh.vertices - self.mesh.vertices.mean(axis=0)
        axes = np.linalg.eigh(local.T @ local)[1].T
        *across, length = np.ptp(local @ axes.T, axis=0)
        metal = self.family in METALS or (self.family is Family.UNKNOWN and self.mean_thickness < 40)
        return (
            self.centroid + np.outer([-0.5, 0.5], length * axes[2])
            if metal and length > max(6 * max(across), 800)
            else None
        )

    @property
    def lies_flat(self) -> bool:
        """Whether it is a slab, a plate or a plank rather than a wall or a block."""
        return self.plan_area > max(2e5, 0.3 * np.linalg.norm(self._areas, axis=1).sum()) and self.thickness < 800

    @cached_property
    def cloud(self) -> tuple[Floats, Floats]:
        """Points on its faces, and the area that each stands for, along its outward normal."""
        edges = np.linalg.norm(np.roll(self._triangles, -1, axis=1) - np.roll(self._triangles, -2, axis=1), axis=2)
        order = (edges.argmin(axis=1)[:, None] + np.arange(3)) % 3
        apex, b, c = np.take_along_axis(self._triangles, order[..., None], axis=1).transpose(1, 0, 2)
        step = max(STEP_MM, np.sqrt((edges.max(axis=1) * edges.min(axis=1)).sum() / MOST_POINTS))
        rows, columns = (np.ceil(sizes / step).clip(1, 2000).astype(np.intp) for sizes in (edges.max(1), edges.min(1)))
        face = np.repeat(np.arange(len(rows)), rows * columns)
        row, column = np.divmod(
            np.arange(len(face)) - (np.cumsum(rows * columns) - rows * columns)[face], columns[face]
        )
        near, far = row / rows[face], (row + 1) / rows[face]
        u, v = 2 / 3 * (far**3 - near**3) / (far**2 - near**2), (column + 0.5) / columns[face]
        points = apex[face] + u[:, None] * (b[face] - apex[face] + v[:, None] * (c - b)[face])
        return points, self._areas[face] * ((far**2 - near**2) / columns[face])[:, None]

    @cached_property
    def shares(self) -> Floats:
        """Of its weight, at each point of the cloud. They keep its centre of gravity in plan."""
        points, areas = self.cloud
        shares = np.abs(areas[:, 2]) if self.lies_flat else np.linalg.norm(areas, axis=1)
        shares = shares / shares.sum()
        arms = points[:, :2] - shares @ points[:, :2]
        tilt = np.linalg.pinv((arms.T * shares) @ arms, 1e-9) @ (self.centroid[:2] - shares @ points[:, :2])
        shares = shares * (1 + arms @ tilt).clip(0)
        return shares / shares.sum()


def surface_centre(mesh: Mesh) -> Floats:
    a, b, c = mesh.vertices[mesh.triangles].transpose(1, 0, 2)
    areas = np.linalg.norm(np.cross(b - a, c - a), axis=1) + 1e-9
    return areas @ (a + b + c) / 3 / areas.sum()


def density_of(family: Family, material: MaterialRecord | None) -> float | None:
    """kg/m³: that of a metal, else as the model states it, else the usual one."""
    stated = material.properties.get("MassDensity") if material else None
    if family not in METALS and isinstance(stated, int | float) and 300 <= stated <= 9000:
        return max(float(stated), DENSITY[family] if family is Family.CONCRETE and stated > 2200 else 0.0)
    return DENSITY.get(family)


def read_solids(model: PreparedModel, bars: Sequence[Bar]) -> tuple[list[Solid], list[Remark]]:
    """Everything with a body that is not in the sections of the `bars`, nor a bearing, nor left out by the user."""
    relations = model.reader.relations
    counted = {bar.member.record.step_id for bar in bars} | model.unanalysed
    counted |= {m.record.step_id for m in model.members if m.user_inputs.frame.analyse is False}
    counted |= {part for m in model.members if m.record.step_id in counted for part in m.record.parts}
    counted |= {m.record.step_id for m in model.members if m.record.part_of in counted and m.record.parts}
    for bearing in read_bearings(model.reader):
        counted |= {bearing.step_id, *(part.id() for part in relations.descendants(bearing.step_id))}
    wanted = weighty_elements(model.reader, counted)
    parts = {part.step_id: part for name in set(wanted.values()) for part in model.parts(name)}
    solids, unweighed, members = [], [], {member.record.step_id for member in model.members}
    for part in (parts[step_id] for step_id in sorted(wanted.keys() & parts.keys())):
        mesh = model.mesh(part.step_id)
        solid = _solid(model, part, mesh) if mesh is not None and len(mesh.triangles) else None
        if solid and part.ifc_class in _PROXIES and part.step_id not in members and not is_furniture(part.name):
            solid = replace(solid, proxy=True)
        solids += [solid] if solid and solid.volume > 0 else []
        if part.ifc_class.startswith(_OF_THE_DECK) and (solid is None or solid.is_open):
            unweighed.append(part.name or part.global_id)
    return solids, [Remark(UNWEIGHED.format(names=some(dict.fromkeys(unweighed))))] if unweighed else []


def _solid(model: PreparedModel, part: PartRecord, mesh: Mesh) -> Solid:
    material = part.material
    family = model.stated.family_of(material) if material else Family.UNKNOWN
    if family is Family.UNKNOWN and part.ifc_class.startswith(_OF_METAL):
        family = Family.STEEL
    words = f"{part.name} {part.ifc_class} {material.name if material else ''}".lower()
    surfacing = family not in METALS and bool(_SURFACING.search(words))
    density = ASPHALT if surfacing and family is not Family.CONCRETE else density_of(family, material)
    name = part.name or part.global_id
    solid = Solid(part.step_id, name, family, surfacing, density or DENSITY[Family.CONCRETE], not density, mesh)
    if material is None and family is Family.STEEL and solid.mean_thickness > MASSIVE_MM / 2:
        return replace(solid, family=Family.UNKNOWN, density=DENSITY[Family.CONCRETE], assumed=True)
    return solid
