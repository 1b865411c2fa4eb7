"""The geometry of elements: their solids, bars and meshes in the world. Shared bodies are worked out once."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from functools import cache

import ifcopenshell
from ifcopenshell import entity_instance

from ...common.account import Entry
from ...common.text import Note
from ..data.materials import Materials
from ..data.relations import Relations
from ..data.units import Units
from ..records import Mesh, ProfileRecord
from . import kernel, meshes, messages, representations, slabs, transforms
from .alignment import Alignments
from .assigned import AssignedProfiles
from .axes import common_extrusion
from .bar_from_slices import curved_strip, is_arc, sliced_bar
from .bar_from_sweep import SweptBars
from .bars import BarGeometry, chained, oriented
from .curves import read_curve, without_repeats
from .items import Items
from .messages import Unreadable
from .openings import Openings
from .outlines import ProfileRecords
from .placements import Placements
from .profiles import Profiles
from .representations import Body, bodies_of
from .slicing import Slices
from .solids import Solid, Sweep, faceted
from .swept_items import Sweeps
from .transforms import Array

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
        self._assigned = AssignedProfiles(self.profiles, relations, Materials(file, relations, units))
        self._openings = Openings(units, relations, self._items, self.placements)
        self._is_massive, self._holds_slab = cache(_is_massive), cache(slabs.holds_slab)
        self._bars: dict[tuple[int, ...], BarGeometry | Note] = {}
        self._meshes: dict[tuple[int, ...], Mesh | None] = {}

    def bar(self, element: entity_instance) -> BarGeometry | Note:
        """From the element's own body, or why there is none."""
        if (body := self._body(element)) is None:
            return messages.NO_BODY
        return self._bar(element, body)

    def outcomes(self, element: entity_instance) -> Iterator[Entry | Note]:
        """What became of each representation and opening of an element that has been read. A note blocks."""
        yield from self._openings.outcomes(element.id())
        yield from representations.purposes(element)
        if (body := self._body(element)) is None:
            return
        yield representations.BODY
        for other in (other for other in bodies_of(element) if other[0] != body[0]):
            bars = self._tried(element, other), self._tried(element, body)
            slighter = bars[0] and bars[1] and representations.is_slighter(bars[0], bars[1])
            name = f"{other[0][1] or ''} #{other[0].id()}".strip()
            yield messages.TWO_BODIES.format(name=name) if slighter else representations.SECOND_BODY

    def _body(self, element: entity_instance) -> Body | None:
        """The first that gives a section, if there is a choice."""
        bodies = bodies_of(element)
        if len(bodies) < 2:
            return bodies[0] if bodies else None
        return next((body for body in bodies if self._tried(element, body)), bodies[0])

    def _tried(self, element: entity_instance, body: Body) -> BarGeometry | None:
        with suppress(Unreadable), reading(element):
            return bar if isinstance(bar := self._bar(element, body), BarGeometry) else None
        return None

    def _bar(self, element: entity_instance, body: Body) -> BarGeometry | Note:
        items, matrix = self._unmapped(element, body)
        if self._openings.of(element.id()):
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
        solids, slab = slabs.told_apart(solids)
        swept = [bar for solid in solids if (bar := self.swept.bar(solid))]
        bar = None if len(swept) < len(solids) else swept[0] if len(swept) == 1 else chained(swept, self.records)
        if (bar := bar or sliced_bar(solids, self.records, of_pieces=of_pieces)) is None:
            return messages.NO_SECTION
        if all(map(_is_free_form, solids)) and bar.size > bar.length and common_extrusion(solids) is None:
            if is_arc(bar.stretches[0].first.outline):
                bar = curved_strip(solids, bar, self.records) or bar.noting(messages.STUBBY)
            elif bar.size > 4 * bar.length:
                bar = curved_strip(solids, bar, self.records) or bar
        if all(self._is_massive(stretch.first) for stretch in bar.stretches):
            return bar.noting(messages.MASSIVE)
        doubted = any(note.blocks for note in bar.notes)
        if not doubted and any(
            self._holds_slab(s.first.outline) for s in bar.stretches if s.to_mm - s.from_mm > bar.length / 5
        ):
            return bar.noting(messages.SLAB_IN_SECTION)
        return bar.noting(messages.SLAB_APART) if slab else bar

    def oriented(self, bar: BarGeometry, element: entity_instance) -> BarGeometry:
        try:
            with reading(element):
                axis = self.axis(element)
        except Unreadable:
            axis = None
        return oriented(bar, self.records, towards=None if axis is None else axis[-1] - axis[0])

    def axis(self, element: entity_instance) -> Array | None:
        """The points of its Axis representation."""
        for representation in representations.representations(element):
            if (representation[1] or "").lower() == "axis" and representation[3]:
                items, matrix = self._unmapped(element, (representation,))
                return transforms.apply(matrix, without_repeats(read_curve(items[0], self.units).points))
        return None

    def solids(self, element: entity_instance) -> list[Solid]:
        if (body := self._body(element)) is None:
            return []
        items, matrix = self._unmapped(element, body)
        return [solid.moved(matrix) for solid in self._with_openings(element, items, matrix)]

    def mesh(self, element: entity_instance) -> Mesh | None:
        if (body := self._body(element)) is None:
            return None
        items, matrix = self._unmapped(element, body)
        if self._openings.of(element.id()):
            with suppress(Unreadable):  # then it is shown without its openings
                if plate := _pierced(self._with_openings(element, items, matrix)):
                    return meshes.placed(plate, matrix)
                return meshes.placed(kernel.mesh_of(element, body[0]), self.placements.world(element[5]))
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

    def _unmapped(self, element: entity_instance, body: Body) -> tuple[Sequence[entity_instance], Array]:
        """The items under any mappings that only turn and move them, and the matrix that puts them in the world."""
        items, matrix = [item for shape in body for item in shape[3]], self.placements.world(element[5])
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
        cuts = self._openings.tools(element, matrix, solids)
        return [solid.less(cuts) for solid in solids]

    def openings(self, element: entity_instance) -> list[Solid]:
        """In the world, of an element that has no body of its own."""
        return self._openings.tools(element, transforms.IDENTITY, None)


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
