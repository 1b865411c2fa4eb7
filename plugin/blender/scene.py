# pyright: reportMissingImports=false
"""Colouring, selecting and framing Blender objects. What is to be restored is kept in the .blend data itself."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import bpy
from mathutils import Color

from ...batch.hosting import Band

_OWN_COLOUR = "bridgecheck_colour"  # on an object
_OWN_SHADING = "bridgecheck_shading"  # on a screen: the kind of colour of each of its 3D views


def selected() -> list[Any]:
    return list(bpy.context.view_layer.objects.selected)


def paint(colours: Mapping[Any, Band]) -> None:
    """Object colours, which leave materials and IFC styles alone."""
    for obj in bpy.data.objects:
        if obj in colours:
            if _OWN_COLOUR not in obj:
                obj[_OWN_COLOUR] = tuple(obj.color)
            obj.color = (*Color(colours[obj].fractions).from_srgb_to_scene_linear(), 1.0)
        elif _OWN_COLOUR in obj:
            obj.color = obj[_OWN_COLOUR]
            del obj[_OWN_COLOUR]
    if colours:
        _show_object_colours()
    else:
        _restore_shading()


def _views(screen: Any) -> list[Any]:
    return [area for area in screen.areas if area.type == "VIEW_3D"]


def _show_object_colours() -> None:
    for window in bpy.context.window_manager.windows:
        shadings = [area.spaces.active.shading for area in _views(window.screen)]
        if shadings and _OWN_SHADING not in window.screen:
            window.screen[_OWN_SHADING] = [f"{shading.type} {shading.color_type}" for shading in shadings]
        for shading in shadings:
            shading.type, shading.color_type = "SOLID", "OBJECT"


def _restore_shading() -> None:
    for screen in bpy.data.screens:
        if _OWN_SHADING in screen:
            for area, saved in zip(_views(screen), screen[_OWN_SHADING], strict=False):
                shading = area.spaces.active.shading
                shading.type, shading.color_type = saved.split()
            del screen[_OWN_SHADING]


def _open_views() -> Iterator[tuple[Any, Any]]:
    if not bpy.app.background:
        for window in bpy.context.window_manager.windows:
            yield from ((window, area) for area in _views(window.screen))


def show(objects: Sequence[Any]) -> None:
    layer = bpy.context.view_layer
    objects = [obj for obj in objects if obj.name in layer.objects]
    if not objects or bpy.context.mode != "OBJECT":
        return
    for obj in selected():
        obj.select_set(False)
    for obj in objects:
        obj.hide_set(False)
        obj.select_set(True)
    layer.objects.active = objects[0]
    _frame(bpy.ops.view3d.view_selected)


def frame_all() -> None:
    _frame(bpy.ops.view3d.view_all)


def _frame(operator: Any) -> None:
    for window, area in _open_views():
        region = next(region for region in area.regions if region.type == "WINDOW")
        with bpy.context.temp_override(window=window, area=area, region=region):
            operator()


def redraw() -> None:
    for _, area in _open_views():
        area.tag_redraw()
