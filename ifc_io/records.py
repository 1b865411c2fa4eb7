"""What is read from a model: plain data in world millimetres, with no IFC entity inside."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray
from shapely import MultiPolygon, Polygon

from ..common.account import Entry
from ..common.text import Note

Vector = tuple[float, float, float]
SectionSource = Literal["profile", "outline", "mesh", "plates"]

HOLE_MM = 60.0  # along a member: the longest cut that is taken for a bolt hole


@dataclass(frozen=True, eq=False)
class ProfileRecord:
    """A cross-section outline in the member's (y, z), y = z × x. Equal outlines in a model share one object."""

    name: str
    outline: Polygon | MultiPolygon
    source: SectionSource


@dataclass(frozen=True, slots=True)
class Stretch:
    """A length of a member: prismatic if `first is last`, else tapering from one to the other."""

    from_mm: float
    to_mm: float
    first: ProfileRecord
    last: ProfileRecord


@dataclass(frozen=True, eq=False, slots=True)
class Cut:
    """Holes, an opening or a notch over a length of a member. The outlines are None if it could not be measured."""

    from_mm: float
    to_mm: float
    whole: Polygon | MultiPolygon | None = None  # in the member's (y, z), centred on its centroid
    left: Polygon | MultiPolygon | None = None  # in the same place


@dataclass(frozen=True, eq=False)
class MaterialRecord:
    name: str
    category: str = ""
    properties: Mapping[str, Any] = field(default_factory=dict)  # by name; stresses and moduli in MPa


@dataclass(frozen=True, slots=True)
class AnalyticalMember:
    """An analytical member, and how it lies on the physical one. The numbers are NaN if its axis cannot be read."""

    names: tuple[str, ...]  # its GlobalId and its name
    length_mm: float
    from_mm: float  # where it starts on the physical member; it may lie beyond an end
    to_mm: float  # less than `from_mm` if it runs backwards
    turn: float  # from its y to the physical y, towards z, once it has been turned end for end about its z


@dataclass(slots=True, eq=False)
class MemberRecord:
    step_id: int
    global_id: str
    ifc_class: str
    name: str = ""
    tag: str = ""
    predefined_type: str = ""  # of the occurrence or its type
    labels: tuple[str, ...] = ()  # description, object type, type name: where exporters put a role or a profile
    material: MaterialRecord | None = None
    mixture: tuple[MaterialRecord, ...] = ()  # all the materials of a member that has several
    other_grades: tuple[str, ...] = ()  # what properties such as “Марка стали” say
    start: Vector | None = None  # of the centroidal axis; None if the geometry could not be read
    end: Vector | None = None
    z_axis: Vector = (0.0, 0.0, 1.0)  # unit vector along the profile's depth
    length_mm: float | None = None  # along the axis, also when it is curved
    path: tuple[Vector, ...] = ()  # points along a curved axis; empty if it is straight
    stretches: tuple[Stretch, ...] = ()  # in order, covering the length; empty if no section was found
    inputs: Mapping[str, Any] = field(default_factory=dict)  # BridgeCheck_Input, the occurrence's over the type's
    input_faults: tuple[Note, ...] = ()  # what BridgeCheck_Input holds that is not in `inputs`
    parts: tuple[int, ...] = ()  # step ids of the plates or segments that it is built from
    part_of: int | None = None  # step id of the member that it is a piece of, and is checked with
    analytical_members: tuple[AnalyticalMember, ...] = ()
    cuts: tuple[Cut, ...] = ()
    notes: tuple[Note, ...] = ()  # one that `blocks` keeps the member from passing
    entries: tuple[Entry, ...] = ()  # what became of its representations and openings, less those among the notes
    has_slab: bool = False  # its body holds a concrete slab too, which is not in its section
    out_of_scope: Note | None = None  # by its geometry: a nut, a dummy

    @property
    def weakened(self) -> bool:
        return bool(self.cuts)


@dataclass(frozen=True, eq=False)
class Mesh:
    vertices: NDArray[np.float64]  # (n, 3)
    triangles: NDArray[np.int32]  # (m, 3)


@dataclass(frozen=True, eq=False)
class PartRecord:
    """An element that is not a bar: a plate, a slab, a fastener."""

    step_id: int
    global_id: str
    ifc_class: str
    name: str
    material: MaterialRecord | None
    attributes: Mapping[str, Any] = field(default_factory=dict)  # such as NominalDiameter, lengths in mm


class ElementKind(Enum):
    ASSEMBLY = auto()
    PLATE = auto()
    FASTENER = auto()
    BEARING = auto()
    REINFORCEMENT = auto()
    FOUNDATION = auto()
    PANEL = auto()
    EQUIPMENT = auto()
    OTHER = auto()  # a proxy, or a class that may be anything


@dataclass(frozen=True, slots=True, eq=False)
class ElementRecord:
    """Any element that is not a member, as far as is needed to tell whether it may go unchecked."""

    step_id: int
    label: str  # its name, else its GlobalId
    name: str  # its name and those of the wholes that it is a part of
    kind: ElementKind  # that of a railing, a stair or a bearing is also that of its parts
    materials: tuple[MaterialRecord, ...]
    wholes: tuple[int, ...]  # step ids, the nearest first
    has_shape: bool
    has_parts: bool
    typed_with_parts: bool
    exclude: str  # the reason in BridgeCheck_Input, its own or a whole's
