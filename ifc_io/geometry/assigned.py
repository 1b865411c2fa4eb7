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
from .representations import least_area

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
        for assignments in self._materials.assignments(member.id()):
            found = [(ends, assignment) for assignment in assignments if (ends := self._ends(assignment))]
            if found:
                ends, assignment = min(found, key=lambda pair: min(end.outline.area for end in pair[0]))
                return ends, getattr(assignment, "CardinalPoint", None)
        return [], None

    def compared(self, member: entity_instance, bar: BarGeometry) -> BarGeometry:
        """With a blocker if the body is nowhere as slight as its profile: a coarse or an outdated one."""
        if not (assigned := self._area(member)):
            return bar
        least = least_area(bar)
        if least < _FILLETS * assigned:
            return bar
        return bar.noting(messages.OTHER_PROFILE.format(body=round(least), profile=round(assigned)))

    def _area(self, member: entity_instance) -> float:
        """Zero unless its material has a profile that can be read."""
        for assignments in self._materials.assignments(member.id()):
            for assignment in assignments:
                if assignment.id() not in self._areas:
                    self._areas[assignment.id()] = 0.0
                    with suppress(messages.Unreadable, AttributeError, TypeError, ValueError):
                        self._areas[assignment.id()] = max(end.outline.area for end in self._ends(assignment))
            if areas := [area for assignment in assignments if (area := self._areas[assignment.id()])]:
                return min(areas)
        return 0.0

    def _ends(self, assignment: entity_instance) -> list[Profile]:
        sets = [found for name in _ENDS if (found := getattr(assignment, name, None))] or [assignment]
        definitions = [_definitions(found) for found in sets]
        return [self._whole(found) for found in definitions] if all(definitions) else []

    def _whole(self, definitions: list[entity_instance]) -> Profile:
        """The profiles of a set make one section. Those that were exported without their places do not."""
        if len(definitions) == 1:
            return self._placed(definitions[0])
        whole = self._profiles.composite("", definitions)
        if whole.outline.area < 0.9 * sum(part.outline.area for part in whole.parts):
            raise messages.Unreadable("IfcMaterialProfileSet")
        return whole

    def _placed(self, definition: entity_instance) -> Profile:
        profile, matrix = self._profiles.read(definition)
        if np.array_equal(matrix, transforms.IDENTITY):
            return profile
        outline = outlines.tidy(outlines.moved(profile.outline, matrix[:2, :2], matrix[:2, 3]))
        return replace(profile, outline=outline, parts=())


def _definitions(assignment: entity_instance) -> list[entity_instance]:
    if assignment.is_a("IfcMaterialProfileSet"):
        whole = assignment.CompositeProfile
        return [whole] if whole else [entry.Profile for entry in assignment.MaterialProfiles if entry.Profile]
    return [assignment.Profile] if assignment.is_a("IfcMaterialProfile") and assignment.Profile else []
