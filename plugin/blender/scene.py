# pyright: reportMissingImports=false
"""Colouring, selecting and framing Blender objects. What is to be restored is kept in the .blend data itself."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import Any

import bpy
from mathutils import Color

from ...batch.hosting import Band
from ..model import MUTED, Point

_MUTED_ALPHA = 0.3
_OWN_COLOUR = "bridgecheck_colour"  # on an object
_HIDDEN = "bridgecheck_hidden"  # on an object that we hid
_OWN_SHADING = "bridgecheck_shading"  # on a screen: the kind of colour of each of its 3D views


def selected() -> list[Any]:
    return list(bpy.context.view_layer.objects.selected)


def cursor() -> list[Point]:
    """The 3D cursor, unless it is where Blender puts it at first."""
    x, y, z = bpy.context.scene.cursor.location * 1e3
    return [(x, y, z)] if any((x, y, z)) else []


def isolate(kept: Collection[Any] | None) -> None:
    for obj in bpy.context.view_layer.objects:
        if obj and _HIDDEN in obj and (kept is None or obj in kept):
            obj.hide_set(False)
            del obj[_HIDDEN]
        elif obj and kept is not None and obj not in kept and obj.type == "MESH" and not obj.hide_get():
            obj.hide_set(True)
            obj[_HIDDEN] = True


def paint(colours: Mapping[Any, Band]) -> None:
    """Object colours, which leave materials and IFC styles alone."""
    for obj in bpy.data.objects:
        if obj in colours or (colours and obj.type == "MESH" and not obj.library):
            if _OWN_COLOUR not in obj:
                obj[_OWN_COLOUR] = tuple(obj.color)
            band = colours.get(obj, MUTED)
            obj.color = (*Color(band.fractions).from_srgb_to_scene_linear(), _MUTED_ALPHA if band is MUTED else 1.0)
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


def redraw_sidebars() -> None:
    for _, area in _open_views():
        for region in area.regions:
            if region.type == "UI":
                region.tag_redraw()
