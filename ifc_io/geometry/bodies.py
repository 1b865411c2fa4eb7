"""The geometry of elements: their solids, bars and meshes in the world. Shared bodies are worked out once."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from functools import cache

import ifcopenshell
import numpy as np
from ifcopenshell import entity_instance

from ...common.text import Note
from ..data.access import bare
from ..data.materials import Materials
from ..data.relations import Relations
from ..data.units import Units
from ..records import Mesh, ProfileRecord
from . import kernel, meshes, messages, transforms
from .alignment import Alignments
from .assigned import AssignedProfiles
from .bar_from_slices import curved_strip, is_arc, sliced_bar
from .bar_from_sweep import SweptBars
from .bars import BarGeometry, chained, oriented
from .curves import read_curve, without_repeats
from .items import Items
from .messages import Unreadable
from .outlines import ProfileRecords
from .placements import Placements
from .profiles import Profiles
from .slicing import Slices
from .solids import Solid, Sweep, faceted
from .swept_items import Sweeps
from .transforms import Array

_BODIES = ("body", "body-fallback", "facetation", "mesh", "brep", "model", "3d", "solid", "solidmodel", "geometry", "")
_NOT_BODIES = ("BoundingBox", "Curve", "Curve2D", "Curve3D", "GeometricCurveSet", "Annotation2D", "Point")
_MASSIVE = 200.0  # mm: twice the area over the perimeter, which in a plate is its thickness


@contextmanager
def reading(entity: entity_instance) -> Iterator[None]:
    """The parser checks neither types nor values, so faulty geometry can raise anything. It all becomes one error."""
    try:
        yield
    except Unreadable:
        raise
    except Exception as error:
        raise Unreadable(entity.is_a()) from error


class Bodies:
    """Every public method may raise on faulty geometry: call it under `reading`."""

    def __init__(self, file: ifcopenshell.file, units: Units, relations: Relations) -> None:
        self.units = units
        self.records = ProfileRecords()
        self.profiles = Profiles(units)
        self.swept = SweptBars(self.records)
        alignments = Alignments(file, units)
        self.placements = Placements(units, alignments)
        self._items = Items(units, Sweeps(file, units, self.profiles, alignments))
        self._relations = relations
        self._assigned = AssignedProfiles(self.profiles, relations, Materials(file, relations, units))
        self._is_massive = cache(_is_massive)
        self._bars: dict[tuple[int, ...], BarGeometry | Note] = {}
        self._meshes: dict[tuple[int, ...], Mesh | None] = {}

    def bar(self, element: entity_instance) -> BarGeometry | Note:
        """From the element's own body, or why there is none."""
        if (body := _body(element)) is None:
            return messages.NO_BODY
        items, matrix = self._unmapped(element, body)
        if element.id() in self._relations.openings:
            bar = self.member_state(self._with_openings(element, items, matrix))
        else:
            key = tuple([item.id() for item in items])
            if key not in self._bars:
                self._bars[key] = self.member_state(self._items.solids(items))
            bar = self._bars[key]
        if isinstance(bar, Note):
            return bar
        bar = self._assigned.compared(element, bar).placed(matrix)
        return bar if bar.freedom is None else self.oriented(bar, element)

    def member_state(self, solids: Sequence[Solid], *, of_pieces: bool = False) -> BarGeometry | Note:
        if not solids:
            return messages.NO_BODY
        swept = [bar for solid in solids if (bar := self.swept.bar(solid))]
        bar = None if len(swept) < len(solids) else swept[0] if len(swept) == 1 else chained(swept, self.records)
        if (bar := bar or sliced_bar(solids, self.records, of_pieces=of_pieces)) is None:
            return messages.NO_SECTION
        if all(_is_free_form(solid) for solid in solids) and bar.size > bar.length:
            if is_arc(bar.stretches[0].first.outline):
                bar = curved_strip(solids, bar, self.records) or bar.noting(messages.STUBBY)
            elif bar.size > 4 * bar.length:
                bar = curved_strip(solids, bar, self.records) or bar
        return (
            bar.noting(messages.MASSIVE) if all(self._is_massive(stretch.first) for stretch in bar.stretches) else bar
        )

    def oriented(self, bar: BarGeometry, element: entity_instance) -> BarGeometry:
        try:
            with reading(element):
                axis = self.axis(element)
        except Unreadable:
            axis = None
        return oriented(bar, self.records, towards=None if axis is None else axis[-1] - axis[0])

    def axis(self, element: entity_instance) -> Array | None:
        """The points of its Axis representation."""
        for representation in _representations(element):
            if (representation[1] or "").lower() == "axis" and representation[3]:
                items, matrix = self._unmapped(element, representation)
                return transforms.apply(matrix, without_repeats(read_curve(items[0], self.units).points))
        return None

    def solids(self, element: entity_instance) -> list[Solid]:
        if (body := _body(element)) is None:
            return []
        items, matrix = self._unmapped(element, body)
        return [solid.moved(matrix) for solid in self._with_openings(element, items, matrix)]

    def mesh(self, element: entity_instance) -> Mesh | None:
        if (body := _body(element)) is None:
            return None
        items, matrix = self._unmapped(element, body)
        if element.id() in self._relations.openings:
            with suppress(Unreadable):  # then it is shown without its openings
                if plate := _pierced(self._with_openings(element, items, matrix)):
                    return meshes.placed(plate, matrix)
                return meshes.placed(kernel.mesh_of(element, body), self.placements.world(element[5]))
        key = tuple(item.id() for item in items)
        if key not in self._meshes:
            found = [mesh for item in items for mesh in self._meshes_of(item)]
            self._meshes[key] = meshes.joined(found) if found else None
        mesh = self._meshes[key]
        return mesh and meshes.placed(mesh, matrix)

    def _meshes_of(self, item: entity_instance) -> list[Mesh]:
        solids = self._items.solids([item])
        if any(solid.cuts for solid in faceted(solids)):
            with suppress(Unreadable):  # then it is shown without its holes
                return [_pierced(solids) or kernel.mesh_of(item)]
        clipped = [solid.body for solid in faceted([solid for solid in solids if solid.cuts])]
        return [meshes.tessellated(base) for base in (*clipped, *(solid.base for solid in solids if not solid.cuts))]

    def _unmapped(self, element: entity_instance, body: entity_instance) -> tuple[Sequence[entity_instance], Array]:
        """The items under any mappings that only turn and move them, and the matrix that puts them in the world."""
        items, matrix = body[3], self.placements.world(element[5])
        if len(shapes := _representations(element)) > 1 and (name := bare(body).get_argument(1)):
            # Some exporters give each kind of solid a representation of its own.
            alike = [shape for shape in shapes if shape[1] == name and shape[2] not in _NOT_BODIES and shape != body]
            items = (*items, *(item for shape in alike if shape[0] == body[0] for item in shape[3]))
        for _ in range(16):
            if len(items) != 1 or items[0].is_a() != "IfcMappedItem":
                break
            inner, mapping = self._items.mapping(items[0])
            if not transforms.is_rigid(mapping):
                break
            items, matrix = inner, matrix @ mapping
        return items, matrix

    def _with_openings(self, element: entity_instance, items: Sequence[entity_instance], matrix: Array) -> list[Solid]:
        solids = self._items.solids(items)
        cuts = self.openings(element, matrix, shown=not any(isinstance(solid.base, Sweep) for solid in solids))
        return [solid.less(cuts) for solid in solids]

    def openings(
        self, element: entity_instance, matrix: Array = transforms.IDENTITY, *, shown: bool = True
    ) -> list[Solid]:
        """In the frame that `matrix` puts in the world.

        A Reference shape is that of an opening which the body should show already. `shown` says that it can.
        """
        cuts = []
        for opening in self._relations.openings.get(element.id(), ()):
            if (body := _body(opening, _BODIES if shown else (*_BODIES, "reference"))) is not None:
                relative = np.linalg.solve(matrix, self.placements.world(opening[5])).astype(float)
                cuts += [solid.moved(relative) for solid in self._items.solids(body[3])]
        return cuts


def _is_free_form(solid: Solid) -> bool:
    return not isinstance(solid.base, Sweep) or solid.base.profiles[0].may_be_side_view


def _is_massive(profile: ProfileRecord) -> bool:
    return 2 * profile.outline.area > 1.001 * _MASSIVE * profile.outline.length


def _pierced(solids: Sequence[Solid]) -> Mesh | None:
    """Of a single prism whose cuts all go right through it along its extrusion, as in a plate with bolt holes."""
    if len(solids) != 1 or not isinstance(sweep := solids[0].base, Sweep) or not sweep.is_prism:
        return None
    place = sweep.frames[0].copy()
    place[:3, 2] = transforms.unit(sweep.frames[1][:3, 3] - place[:3, 3])
    local = [solid.moved(transforms.inverse(place)) for solid in faceted(solids)]
    depth = math.dist(sweep.frames[1][:3, 3], place[:3, 3])
    if not local or (outline := Slices(local).throughout(0.0, depth)) is None:
        return None
    profile = replace(sweep.profiles[0], outline=outline)
    return meshes.tessellated(replace(sweep, profiles=(profile, profile)))


def _representations(element: entity_instance) -> Sequence[entity_instance]:
    shape = element[6]
    return (shape[2] or ()) if shape is not None else ()


def _body(element: entity_instance, names: Sequence[str] = _BODIES) -> entity_instance | None:
    named = {}
    for representation in _representations(element):
        argument = bare(representation).get_argument
        if argument(2) not in _NOT_BODIES:
            named.setdefault((argument(1) or "").lower(), representation)
    return next((named[name] for name in names if name in named), None)
