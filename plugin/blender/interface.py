# pyright: reportMissingImports=false
"""Registers the whole interface, once the libraries are known to be there."""

from typing import Any

import bpy
from bpy.app import handlers

from . import bonsai, operators, panels, properties, scene, state

_TICK = 1.0  # seconds

_register_classes, _unregister_classes = bpy.utils.register_classes_factory(
    (*properties.CLASSES, *operators.CLASSES, *panels.CLASSES)
)


def _tick() -> float:
    state.watch()
    return _TICK


@handlers.persistent
def _after_load(*_: Any) -> None:
    state.adopt(None)


@handlers.persistent
def _before_save(*_: Any) -> None:
    """Results are not kept in a .blend file, so what shows them must not be either."""
    scene.paint({})
    scene.isolate(None)


@handlers.persistent
def _after_save(*_: Any) -> None:
    state.refresh()


@handlers.persistent
def _after_undo(*_: Any) -> None:
    state.after_undo()


_HANDLERS = (
    (handlers.load_post, _after_load),
    (handlers.save_pre, _before_save),
    (handlers.save_post, _after_save),
    (handlers.save_post_fail, _after_save),
    (handlers.undo_post, _after_undo),
    (handlers.redo_post, _after_undo),
)


def register() -> None:
    _register_classes()
    bpy.types.Scene.bridgecheck = bpy.props.PointerProperty(type=properties.BridgeCheckSettings)
    bpy.types.WindowManager.bridgecheck = bpy.props.PointerProperty(type=properties.BridgeCheckPanel)
    for handler, function in _HANDLERS:
        handler.append(function)
    bpy.app.timers.register(_tick, first_interval=_TICK, persistent=True)


def unregister() -> None:
    if bpy.app.timers.is_registered(_tick):
        bpy.app.timers.unregister(_tick)
    for handler, function in _HANDLERS:
        handler.remove(function)
    if hasattr(bpy.data, "objects"):  # not while Blender starts or quits
        _after_load()
    del bpy.types.WindowManager.bridgecheck, bpy.types.Scene.bridgecheck
    _unregister_classes()
    bonsai.unregister()
    panels.drop_swatches()
