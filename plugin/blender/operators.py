# pyright: reportMissingImports=false, reportInvalidTypeForm=false
"""The commands. Each calls the session and reports its messages."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any, ClassVar

import bpy
from bpy.props import BoolProperty, EnumProperty, StringProperty

from ...common.text import Text
from .. import labels
from ..messages import Message, Refusal
from . import bonsai, scene, state
from .imported import ImportedModel

Messages = Sequence[Message] | None


class _Command:
    """Blender binds a method of a mix-in class as it does the operator's own."""

    label: ClassVar[Text]
    bl_options: ClassVar[set[str]] = {"UNDO"}
    report: Any

    def __init_subclass__(cls) -> None:
        if hasattr(cls, "label"):
            cls.bl_label = cls.label.en

    @classmethod
    def description(cls, context: Any, properties: Any) -> str:
        return cls.label(state.lang())

    def run(self) -> Messages:
        raise NotImplementedError

    def execute(self, context: Any) -> set[str]:
        messages = state.run(self.run)
        for message in messages:
            self.report({message.level.upper()}, message.text(state.lang()))
        return {"FINISHED"}  # also after an error: a step that changed the model must get its place in the undo list


class _FileCommand(_Command):
    """Without a path, writes beside the model."""

    ending: ClassVar[str]
    bl_options: ClassVar[set[str]] = set()
    filepath: StringProperty(subtype="FILE_PATH", options={"SKIP_SAVE"})

    def path(self) -> Path:
        return Path(bpy.path.abspath(self.filepath)) if self.filepath else state.session().output(self.ending)


class _AskingCommand(_FileCommand):
    check_existing: BoolProperty(default=True, options={"HIDDEN"})

    def invoke(self, context: Any, event: Any) -> set[str]:
        if state.current():
            self.filepath = str(self.path())
        context.window_manager.fileselect_add(self)
        return {"RUNNING_MODAL"}


class BRIDGECHECK_OT_open(_Command, bpy.types.Operator):
    bl_idname = "bridgecheck.open"
    label = labels.OPEN
    filepath: StringProperty(subtype="FILE_PATH")
    filter_glob: StringProperty(default="*.ifc;*.ifczip", options={"HIDDEN"})

    def invoke(self, context: Any, event: Any) -> set[str]:
        context.window_manager.fileselect_add(self)
        return {"RUNNING_MODAL"}

    def run(self) -> Messages:
        if bonsai.open_file() is not None:
            raise Refusal(labels.HOST_OWNS_MODEL)
        model = ImportedModel(Path(bpy.path.abspath(self.filepath)))
        state.adopt(model)
        model.redraw(state.progress)
        scene.frame_all()


class BRIDGECHECK_OT_redraw(_Command, bpy.types.Operator):
    bl_idname = "bridgecheck.redraw"
    label = labels.REDRAW

    def run(self) -> Messages:
        state.session().redraw()


class BRIDGECHECK_OT_check(_Command, bpy.types.Operator):
    bl_idname = "bridgecheck.check"
    label = labels.CHECK

    def run(self) -> Messages:
        return state.session().check()


class BRIDGECHECK_OT_check_selection(_Command, bpy.types.Operator):
    bl_idname = "bridgecheck.check_selection"
    label = labels.CHECK_SELECTION

    def run(self) -> Messages:
        return state.session().check_selection()


class BRIDGECHECK_OT_colour(_Command, bpy.types.Operator):
    bl_idname = "bridgecheck.colour"
    label = labels.COLOUR

    def run(self) -> Messages:
        state.session().set_coloured(True)


class BRIDGECHECK_OT_restore_colours(_Command, bpy.types.Operator):
    bl_idname = "bridgecheck.restore_colours"
    label = labels.RESTORE

    def run(self) -> Messages:
        state.session().set_coloured(False)


class BRIDGECHECK_OT_apply(_Command, bpy.types.Operator):
    bl_idname = "bridgecheck.apply"
    label = labels.APPLY

    def run(self) -> Messages:
        session, member = state.session(), state.member()
        if member is None:
            raise Refusal(labels.NOT_CHECKED_YET)
        return session.edit_inputs([member.step_id], state.edited_inputs())


class BRIDGECHECK_OT_apply_to_selection(_Command, bpy.types.Operator):
    bl_idname = "bridgecheck.apply_to_selection"
    label = labels.APPLY_TO_SELECTION

    def run(self) -> Messages:
        session = state.session()
        return session.edit_inputs(session.selected_members(), state.edited_inputs())


class BRIDGECHECK_OT_write_results(_Command, bpy.types.Operator):
    bl_idname = "bridgecheck.write_results"
    label = labels.WRITE_SETS

    def run(self) -> Messages:
        return state.session().write_sets()


class BRIDGECHECK_OT_remove_results(_Command, bpy.types.Operator):
    bl_idname = "bridgecheck.remove_results"
    label = labels.REMOVE_SETS

    def run(self) -> Messages:
        return state.session().remove_sets()


class BRIDGECHECK_OT_export_bcf(_AskingCommand, bpy.types.Operator):
    bl_idname = "bridgecheck.export_bcf"
    label = labels.EXPORT_BCF
    ending = ".bcf"
    filter_glob: StringProperty(default="*.bcf", options={"HIDDEN"})
    version: EnumProperty(name="BCF", items=[("2.1", "2.1", ""), ("3.0", "3.0", "")])
    load: BoolProperty(default=True)

    def draw(self, context: Any) -> None:
        self.layout.prop(self, "version")
        if bonsai.open_file() is not None:
            self.layout.prop(self, "load", text=labels.LOAD_BCF(state.lang()))

    def run(self) -> Messages:
        messages = state.session().export_bcf(self.path(), self.version)
        if self.load and bonsai.open_file() is not None:
            bonsai.load_bcf(self.path())
        return messages


class BRIDGECHECK_OT_report(_FileCommand, bpy.types.Operator):
    bl_idname = "bridgecheck.report"
    label = labels.REPORT
    ending = ".report.html"

    def run(self) -> Messages:
        messages = state.session().write_report(self.path())
        if not bpy.app.background:
            bpy.ops.wm.url_open(url=self.path().resolve().as_uri())
        return messages


class BRIDGECHECK_OT_save(_AskingCommand, bpy.types.Operator):
    bl_idname = "bridgecheck.save"
    label = labels.SAVE
    ending = ".checked.ifc"
    filter_glob: StringProperty(default="*.ifc", options={"HIDDEN"})

    def run(self) -> Messages:
        return state.session().save_model(self.path())


CLASSES = tuple(value for name, value in dict(globals()).items() if name.startswith("BRIDGECHECK_OT_"))
