"""The least radius of a girder that is curved in plan."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np
import shapely

from ...checks.section.section import Shape
from ..members.model_view import InferredInput, ModelView

CHORD_MM = 6000.0  # over a shorter one, the kinks of a polyline would pass for curvature
STRAIGHT_M = 5000


def find(view: ModelView) -> Iterator[InferredInput]:
    for member in view.members:
        if member.norm and member.record.path and member.section and member.section.shape is Shape.I:
            line = shapely.LineString(np.array(member.record.path)[:, :2])
            if line.length < 0.7 * (member.length_mm or math.inf):  # a column, or the steep leg of an arch
                continue
            places = np.linspace(0, 1, max(int(line.length / CHORD_MM), 2) + 1)
            chords = np.diff(
                shapely.get_coordinates(shapely.line_interpolate_point(line, places, normalized=True)), axis=0
            )
            turn = float(np.abs(np.diff(np.unwrap(np.arctan2(chords[:, 1], chords[:, 0])))).max())
            if turn * STRAIGHT_M * 1e3 > (step := line.length / len(chords)):
                yield InferredInput(member.record.step_id, "plan_radius_m", max(math.floor(step / turn / 1e3), 1))
