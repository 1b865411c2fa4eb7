"""Where elements stand in the world."""

from __future__ import annotations

import numpy as np
from ifcopenshell import entity_instance

from ..data.access import bare
from ..data.units import Units
from ..step.schemas import class_of
from . import transforms
from .alignment import Alignments
from .curves import read_curve
from .messages import Unreadable
from .transforms import Array


class Placements:
    def __init__(self, units: Units, alignments: Alignments) -> None:
        self._units = units
        self._alignments = alignments
        self._parents: dict[int, Array] = {}

    def world(self, placement: entity_instance | None) -> Array:
        if placement is None:
            return transforms.IDENTITY
        if placement.is_a() == "IfcLocalPlacement":
            argument = bare(placement).get_argument
            parent, matrix = argument(0), transforms.position(argument(1), self._units.mm)
            if parent is not None and parent.id() not in self._parents:
                parent = placement[0]
        elif class_of(placement) == "IFCLINEARPLACEMENT":
            parent, matrix = self._alignments.placement(placement)
        elif placement.is_a() == "IfcGridPlacement":
            parent, matrix = self._on_grid(placement)
        else:
            raise Unreadable(class_of(placement))
        if parent is None:
            return matrix
        key = parent.id()
        if key not in self._parents:
            self._parents[key] = self.world(parent)
        return self._parents[key] @ matrix

    def _on_grid(self, placement: entity_instance) -> tuple[entity_instance | None, Array]:
        axis = placement.PlacementLocation.IntersectingAxes[0]
        grid = (axis.PartOfU or axis.PartOfV or axis.PartOfW)[0]
        origin, towards = self._crossing(placement.PlacementLocation), placement.PlacementRefDirection
        if towards is not None and towards.is_a("IfcVirtualGridIntersection"):
            x = transforms.square_to(transforms.UP, self._crossing(towards) - origin)
        else:
            x = transforms.square_to(transforms.UP, transforms.direction(towards, transforms.X))
        return grid.ObjectPlacement, transforms.frame(x, transforms.cross(transforms.UP, x), transforms.UP, origin)

    def _crossing(self, intersection: entity_instance) -> Array:
        """Of two straight grid axes, each moved to its left by its offset."""
        offsets = np.array([*intersection.OffsetDistances, 0.0]) * self._units.mm
        normals, levels = [], []
        for axis, offset in zip(intersection.IntersectingAxes, offsets, strict=False):
            points = read_curve(axis.AxisCurve, self._units).points[:: 1 if axis.SameSense else -1]
            if len(points) > 2:
                raise Unreadable("IfcGridPlacement")
            normals.append(transforms.cross(transforms.UP, transforms.unit(points[1] - points[0])))
            levels.append(transforms.dot(normals[-1], points[0]) + offset)
        return np.linalg.solve([*normals, transforms.UP], [*levels, offsets[2]]).astype(float)
