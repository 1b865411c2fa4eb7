"""The profiles that a model assigns to members apart from their bodies."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace

import numpy as np
from ifcopenshell import entity_instance

from ..data.materials import Materials
from ..data.relations import Relations
from . import messages, outlines, transforms
from .bars import BarGeometry
from .profiles import Profile, Profiles

_ENDS = ("ForProfileSet", "ForProfileEndSet")
_FILLETS = 1.15  # how much greater than its profile a body may be drawn


class AssignedProfiles:
    def __init__(self, profiles: Profiles, relations: Relations, materials: Materials) -> None:
        self._profiles = profiles
        self._relations = relations
        self._materials = materials
        self._areas: dict[int, float] = {}

    def of(self, member: entity_instance) -> tuple[list[Profile], int | None]:
        """At the start and, if it tapers, at the end; and the cardinal point."""
        if (relation := self._relations.profile_relations.get(member.id())) is not None:
            definition = relation.RelatingProfileProperties.ProfileDefinition
            return [self._placed(definition)] if definition else [], None
        for assignment in self._materials.assignments(member.id()):
            sets = [getattr(assignment, name, None) for name in _ENDS]
            definitions = [_definition(found) for found in sets if found] or [_definition(assignment)]
            if all(definitions):
                placed = [self._placed(found) for found in definitions if found]
                return placed, getattr(assignment, "CardinalPoint", None)
        return [], None

    def compared(self, member: entity_instance, bar: BarGeometry) -> BarGeometry:
        """With a doubt if the body is nowhere as slight as its profile: a coarse or an outdated one."""
        if not (assigned := self._area(member)):
            return bar
        least = min(end.outline.area for stretch in bar.stretches for end in (stretch.first, stretch.last))
        if least < _FILLETS * assigned:
            return bar
        return bar.noting(messages.OTHER_PROFILE.format(body=round(least), profile=round(assigned)))

    def _area(self, member: entity_instance) -> float:
        """Zero unless its material has one profile that can be read."""
        for assignment in self._materials.assignments(member.id()):
            if assignment.id() not in self._areas:
                self._areas[assignment.id()] = 0.0
                with suppress(messages.Unreadable, AttributeError, TypeError, ValueError):
                    sets = [getattr(assignment, name, None) for name in _ENDS]
                    entries = [found.MaterialProfiles for found in filter(None, sets)] or [assignment.MaterialProfiles]
                    self._areas[assignment.id()] = max(self._placed(only.Profile).outline.area for (only,) in entries)
            if self._areas[assignment.id()]:
                return self._areas[assignment.id()]
        return 0.0

    def _placed(self, definition: entity_instance) -> Profile:
        profile, matrix = self._profiles.read(definition)
        if np.array_equal(matrix, transforms.IDENTITY):
            return profile
        return replace(profile, outline=outlines.tidy(outlines.moved(profile.outline, matrix[:2, :2], matrix[:2, 3])))


def _definition(assignment: entity_instance) -> entity_instance | None:
    if assignment.is_a("IfcMaterialProfileSet"):
        return assignment.CompositeProfile or assignment.MaterialProfiles[0].Profile
    return assignment.Profile if assignment.is_a("IfcMaterialProfile") else None
