"""The least radius of a girder that is curved in plan."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np
import shapely

from ...checks.section.section import Shape
from ...common.text import limit
from ..members.model_view import InferredInput, ModelView

CHORD_MM = 6000.0  # over a shorter one, the kinks of a polyline would pass for curvature
STRAIGHT_M = 5000
SLIGHT = 0.05  # of a flange's stress: the most that the curvature adds to it between the member's ends

CURVED = limit(
    "mapping.curved_in_plan",
    "The member is curved in plan, which bends its flanges sideways, and its norm has no check of that: check it by "
    "another method.",
    "Элемент криволинеен в плане, отчего его пояса изгибаются вбок, а в его нормах такой проверки нет: выполните её "
    "другим способом.",
)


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
                radius = max(math.floor(step / turn / 1e3), 1)
                bends = 0.6 * line.length**2 / (1e3 * radius * member.section.b) > SLIGHT
                yield InferredInput(member.record.step_id, "plan_radius_m", radius, if_unread=CURVED if bends else None)
