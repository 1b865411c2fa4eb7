# pyright: reportMissingImports=false
"""Registers the panel, or a notice that says which library to install."""

import importlib
from typing import Any

import bpy

from .. import dependencies, labels
from .common import Sidebar, host_language, libraries, paragraph

lack: dependencies.Lack | None = None


class BRIDGECHECK_OT_try_again(bpy.types.Operator):
    bl_idname = "bridgecheck.try_again"
    bl_label = labels.TRY_AGAIN.en

    def execute(self, context: Any) -> set[str]:
        importlib.invalidate_caches()
        _start()
        return {"FINISHED"}


class BRIDGECHECK_OT_copy_command(bpy.types.Operator):
    bl_idname = "bridgecheck.copy_command"
    bl_label = labels.COPY.en

    def execute(self, context: Any) -> set[str]:
        context.window_manager.clipboard = "\n".join(lack.commands if lack else ())
        return {"FINISHED"}


class BRIDGECHECK_PT_notice(Sidebar, bpy.types.Panel):
    bl_label = "BridgeCheck"

    @classmethod
    def poll(cls, context: Any) -> bool:
        return lack is not None

    def draw(self, context: Any) -> None:
        if lack is None:
            return
        lang = host_language()
        paragraph(self.layout, lack.text(lang), "ERROR")
        for command in lack.commands:
            paragraph(self.layout.box(), command)
        if lack.commands:
            self.layout.operator("bridgecheck.copy_command", text=labels.COPY(lang), icon="COPYDOWN")
        paragraph(self.layout, labels.OR_BONSAI(lang))
        self.layout.operator("bridgecheck.try_again", text=labels.TRY_AGAIN(lang), icon="FILE_REFRESH")


_register_notice, _unregister_notice = bpy.utils.register_classes_factory(
    (BRIDGECHECK_OT_try_again, BRIDGECHECK_OT_copy_command, BRIDGECHECK_PT_notice)
)


def _is_running() -> bool:
    return hasattr(bpy.types.WindowManager, "bridgecheck")


def _start() -> None:
    global lack
    lack = dependencies.lack(libraries())
    if lack is None and not _is_running():
        from . import interface

        interface.register()


def register() -> None:
    _register_notice()
    _start()


def unregister() -> None:
    if _is_running():
        from . import interface

        interface.unregister()
    _unregister_notice()
