"""Which axis of an aluminium member lies in its vertical plane: a tie's slenderness is limited in that plane only."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..members.model_view import InferredInput, ModelView

LEVEL = 0.02  # the sine of the tilt below which an axis is horizontal


def find(view: ModelView) -> Iterator[InferredInput]:
    for member in view.members:
        record = member.record
        if member.norm != "aluminium" or record.start is None or record.end is None or record.start == record.end:
            continue
        x, z = np.subtract(record.end, record.start), record.z_axis
        level_y, level_z = abs(z[0] * x[1] - z[1] * x[0]) < LEVEL * np.linalg.norm(x), abs(z[2]) < LEVEL
        yield InferredInput(record.step_id, "vertical_plane", "both" if level_y == level_z else "z" if level_y else "y")
