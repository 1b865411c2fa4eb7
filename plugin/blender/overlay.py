# pyright: reportMissingImports=false
"""A drawing over the 3D views. It is no object, so it is neither saved nor undone."""

from typing import Any

import bpy
import numpy as np

from ..overlays import Drawing

_FONT, _POINTS = 0, 13

drawing: Drawing | None = None
_handlers: list[Any] = []


def show(new: Drawing | None) -> None:
    global drawing
    drawing, views = new, bpy.types.SpaceView3D
    while _handlers:
        views.draw_handler_remove(_handlers.pop(), "WINDOW")
    if new:
        _handlers.append(views.draw_handler_add(_draw_lines, (new,), "WINDOW", "POST_VIEW"))
        _handlers.append(views.draw_handler_add(_draw_labels, (new,), "WINDOW", "POST_PIXEL"))


def _draw_lines(shown: Drawing) -> None:
    import gpu
    from gpu_extras.batch import batch_for_shader

    shader = gpu.shader.from_builtin("POLYLINE_UNIFORM_COLOR")
    gpu.state.depth_test_set("NONE")
    gpu.state.blend_set("ALPHA")
    for stroke in shown.strokes:
        batch = batch_for_shader(shader, "LINES", {"pos": (stroke.segments.reshape(-1, 3) / 1e3).astype(np.float32)})
        shader.bind()
        shader.uniform_float("viewportSize", gpu.state.viewport_get()[2:])
        shader.uniform_float("lineWidth", stroke.width)
        shader.uniform_float("color", (*stroke.colour, 1.0))
        batch.draw(shader)
    gpu.state.blend_set("NONE")


def _draw_labels(shown: Drawing) -> None:
    import blf
    from bpy_extras.view3d_utils import location_3d_to_region_2d

    blf.size(_FONT, _POINTS * (bpy.context.preferences.system.ui_scale or 1))
    for label in shown.labels:
        point = [value / 1e3 for value in label.point]
        if place := location_3d_to_region_2d(bpy.context.region, bpy.context.region_data, point):
            blf.position(_FONT, place.x + 8, place.y, 0)
            blf.color(_FONT, *label.colour, 1.0)
            blf.draw(_FONT, label.text)
