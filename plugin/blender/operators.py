# pyright: reportMissingImports=false, reportInvalidTypeForm=false
"""The commands. Each calls the session and reports its messages."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import Any, ClassVar

import bpy
from bpy.props import BoolProperty, EnumProperty, StringProperty

from ...batch.hosting import MemberResult
from ...common.text import Text
from .. import labels
from ..messages import Message, Refusal
from . import bonsai, scene, state
from .background import Job, Task, passed_back
from .imported import ImportedModel

Messages = Sequence[Message] | None

_TICK_S = 0.1


def _member() -> MemberResult:
    if member := state.member():
        return member
    raise Refusal(labels.NOT_CHECKED_YET)


@passed_back
def _browse_to(path: Path) -> None:
    if not bpy.app.background:
        bpy.ops.wm.url_open(url=path.resolve().as_uri())


def _then_browse_to(page: Path, task: Task) -> Task:
    def both() -> Messages:
        messages = task()
        _browse_to(page)
        return messages

    return both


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
        return self._finish(state.run(self.run))

    def _finish(self, messages: Sequence[Message]) -> set[str]:
        for message in messages:
            self.report({message.level.upper()}, message.text(state.lang()))
        return {"FINISHED"}  # also after an error: a step that changed the model must get its place in the undo list


class _LongCommand(_Command):
    """From a button it runs in the background, and Esc cancels it. A script waits for it."""

    def task(self) -> Task:
        """The work, which must not call Blender but through the model."""
        raise NotImplementedError

    def run(self) -> Messages:
        return self.task()()

    def invoke(self, context: Any, event: Any) -> set[str]:
        tasks: list[Task] = []
        if refusal := state.run(lambda: tasks.append(self.task())):
            return self._finish(refusal)
        self._job = state.shown.job = Job(tasks[0])
        self._timer = context.window_manager.event_timer_add(_TICK_S, window=context.window)
        context.window_manager.modal_handler_add(self)
        self._drawn = None
        self._job.start()
        return {"RUNNING_MODAL"}

    def modal(self, context: Any, event: Any) -> set[str]:
        """It takes every event, so that the model cannot be edited while it is being read."""
        self._job.cancelled |= event.type == "ESC"
        if self._drawn != (progress := (self._job.stage, round(self._job.share, 2))):
            self._drawn = progress
            scene.redraw_sidebars()  # to draw the model too would take the job's time
        if event.type != "TIMER" or self._job.serve():
            return {"RUNNING_MODAL"}
        self.cancel(context)
        return self._finish(state.run(lambda: self._job.messages))

    def cancel(self, context: Any) -> None:
        """Also called by Blender, if the window closes."""
        self._job.cancelled = True
        while self._job.serve():
            pass
        context.window_manager.event_timer_remove(self._timer)
        state.shown.job = None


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


class BRIDGECHECK_OT_check(_LongCommand, bpy.types.Operator):
    bl_idname = "bridgecheck.check"
    label = labels.CHECK

    def task(self) -> Task:
        return state.session().check


class BRIDGECHECK_OT_check_selection(_LongCommand, bpy.types.Operator):
    bl_idname = "bridgecheck.check_selection"
    label = labels.CHECK_SELECTION

    def task(self) -> Task:
        return state.session().check_selection


class BRIDGECHECK_OT_create_project(_LongCommand, bpy.types.Operator):
    bl_idname = "bridgecheck.create_project"
    label = labels.CREATE_PROJECT

    def task(self) -> Task:
        return state.session().setup.create


class BRIDGECHECK_OT_set_values(_LongCommand, bpy.types.Operator):
    bl_idname = "bridgecheck.set_values"
    label = labels.SET_VALUES

    def task(self) -> Task:
        return partial(state.session().setup.set_values, state.edited_values(), state.shown.step_id)


class BRIDGECHECK_OT_propose(_LongCommand, bpy.types.Operator):
    bl_idname = "bridgecheck.propose"
    label = labels.PROPOSE

    def task(self) -> Task:
        return state.session().setup.propose


class BRIDGECHECK_OT_analyse(_LongCommand, bpy.types.Operator):
    bl_idname = "bridgecheck.analyse"
    label = labels.ANALYSE

    def task(self) -> Task:
        return state.session().setup.analyse


class BRIDGECHECK_OT_rate(_LongCommand, bpy.types.Operator):
    bl_idname = "bridgecheck.rate"
    label = labels.RATE

    def task(self) -> Task:
        setup = state.session().setup
        return _then_browse_to(setup.rating_page(), setup.rate)


class BRIDGECHECK_OT_add_supports(_Command, bpy.types.Operator):
    bl_idname = "bridgecheck.add_supports"
    label = labels.ADD_SUPPORTS

    def run(self) -> Messages:
        return state.session().setup.add_supports(bpy.context.window_manager.bridgecheck.hold)


class BRIDGECHECK_OT_clear_supports(_Command, bpy.types.Operator):
    bl_idname = "bridgecheck.clear_supports"
    label = labels.CLEAR_SUPPORTS

    def run(self) -> Messages:
        return state.session().setup.clear_supports()


class BRIDGECHECK_OT_set_deck(_Command, bpy.types.Operator):
    bl_idname = "bridgecheck.set_deck"
    label = labels.SET_DECK

    def run(self) -> Messages:
        return state.session().setup.set_deck()


class BRIDGECHECK_OT_analysis_page(_Command, bpy.types.Operator):
    bl_idname = "bridgecheck.analysis_page"
    label = labels.ANALYSIS_PAGE

    def run(self) -> Messages:
        _browse_to(state.session().write_analysis_page())


class BRIDGECHECK_OT_isolate(_Command, bpy.types.Operator):
    bl_idname = "bridgecheck.isolate"
    label = labels.ISOLATE

    def run(self) -> Messages:
        return state.session().set_isolated(True)


class BRIDGECHECK_OT_show_all(_Command, bpy.types.Operator):
    bl_idname = "bridgecheck.show_all"
    label = labels.SHOW_ALL

    def run(self) -> Messages:
        return state.session().set_isolated(False)


class BRIDGECHECK_OT_show_asked(_Command, bpy.types.Operator):
    bl_idname = "bridgecheck.show_asked"
    label = labels.SHOW_THEM
    question: StringProperty()

    def run(self) -> Messages:
        asked = (field.members or () for field in state.shown.fields["missing"] if field.id == self.question)
        state.session().show(*next(asked, ()))


class BRIDGECHECK_OT_apply_advice(_LongCommand, bpy.types.Operator):
    bl_idname = "bridgecheck.apply_advice"
    label = labels.APPLY_ADVICE

    def task(self) -> Task:
        return partial(state.session().remedies.apply, state.shown.step_id)


class BRIDGECHECK_OT_undo_advice(_LongCommand, bpy.types.Operator):
    bl_idname = "bridgecheck.undo_advice"
    label = labels.UNDO_ADVICE

    def task(self) -> Task:
        return state.session().remedies.undo


class BRIDGECHECK_OT_waive(_LongCommand, bpy.types.Operator):
    bl_idname = "bridgecheck.waive"
    label = labels.WAIVE

    def task(self) -> Task:
        panel, member = bpy.context.window_manager.bridgecheck, _member()
        if not 0 <= panel.check_index < len(panel.checks):
            raise Refusal(labels.NOT_CHECKED_YET)
        check = member.checks[panel.checks[panel.check_index].key]
        return partial(state.session().setup.waive, [member.step_id], check.rule.id, panel.reason)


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


class BRIDGECHECK_OT_apply(_LongCommand, bpy.types.Operator):
    bl_idname = "bridgecheck.apply"
    label = labels.APPLY

    def task(self) -> Task:
        return partial(state.session().edit_inputs, [_member().step_id], state.edited_inputs())


class BRIDGECHECK_OT_apply_to_selection(_LongCommand, bpy.types.Operator):
    bl_idname = "bridgecheck.apply_to_selection"
    label = labels.APPLY_TO_SELECTION

    def task(self) -> Task:
        session = state.session()
        return partial(session.edit_inputs, session.selected_members(), state.edited_inputs())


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


class BRIDGECHECK_OT_report(_LongCommand, _FileCommand, bpy.types.Operator):
    bl_idname = "bridgecheck.report"
    bl_options: ClassVar[set[str]] = set()
    label = labels.REPORT
    ending = ".report.html"

    def task(self) -> Task:
        return _then_browse_to(self.path(), partial(state.session().write_report, self.path()))


class BRIDGECHECK_OT_save(_AskingCommand, bpy.types.Operator):
    bl_idname = "bridgecheck.save"
    label = labels.SAVE
    ending = ".checked.ifc"
    filter_glob: StringProperty(default="*.ifc", options={"HIDDEN"})

    def run(self) -> Messages:
        return state.session().save_model(self.path())


CLASSES = tuple(value for name, value in dict(globals()).items() if name.startswith("BRIDGECHECK_OT_"))
