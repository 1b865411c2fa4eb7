# pyright: reportMissingImports=false
"""The BridgeCheck tab of the 3D view's sidebar. Draws only: the state is changed by commands and the timer."""

from collections.abc import Collection, Mapping
from functools import cache
from typing import Any

import bpy
import bpy.utils.previews

from ...batch.hosting import LEGEND
from ...common.text import Text
from .. import labels as words
from .. import view
from ..messages import Message
from ..model import LoadedModel
from . import state
from .common import Sidebar, fits, paragraph, width

_ICONS = {"info": "INFO", "warning": "ERROR", "error": "CANCEL"}
_SWATCH = 32  # pixels
_WIDE = 440  # a narrower sidebar has room for fewer columns


@cache
def _swatches() -> Any:
    swatches = bpy.utils.previews.new()
    for band in LEGEND:
        preview = swatches.new(band.key)
        preview.icon_size = (_SWATCH, _SWATCH)
        preview.icon_pixels_float = (*band.fractions, 1.0) * _SWATCH**2
    return swatches


def drop_swatches() -> None:
    if _swatches.cache_info().currsize:
        bpy.utils.previews.remove(_swatches())
        _swatches.cache_clear()


def _buttons(layout: Any, icons: Mapping[str, str], disabled: Collection[str] = ()) -> None:
    """By operator. Two to a row; a narrow sidebar loses first the icons, then the second column."""
    kinds = {name: bpy.types.Operator.bl_rna_get_subclass_py(f"BRIDGECHECK_OT_{name}") for name in icons}
    labels = {name: kind.label(state.lang()) for name, kind in kinds.items()}
    longest = max(labels.values(), key=len)
    columns = 2 if len(icons) > 1 and fits(longest, 2, icon=False) else 1
    grid = layout.grid_flow(row_major=True, columns=columns, even_columns=True, align=True)
    for name, label in labels.items():
        cell = grid.row(align=True)
        cell.enabled = name not in disabled
        icon = icons[name] if fits(longest, columns, icon=True) else "NONE"
        cell.operator(f"bridgecheck.{name}", text=label, icon=icon, translate=False)


def _field(layout: Any, owner: Any, key: str, label: Text, share: float, **options: str) -> None:
    row = layout.split(factor=share)
    row.label(text=label(state.lang()), translate=False)
    row.prop(owner, key, text="", translate=False, **options)


def _values(layout: Any, section: str) -> None:
    """A value's source stands after its label. A question has a button that shows its members."""
    lang, items = state.lang(), getattr(bpy.context.window_manager.bridgecheck, f"of_{section}")
    column = layout.column(align=True)
    for item, field in zip(items, state.shown.fields.get(section, ()), strict=False):
        if not field.steps:
            column = layout.box().column(align=True)
            paragraph(column, field.label(lang))
            if field.members:
                column.operator(
                    "bridgecheck.show_asked", text=words.SHOW_THEM(lang), translate=False
                ).question = field.id
            continue
        label = f"{field.label(lang)} ({field.source(lang)})" if field.value else field.label(lang)
        row = column.split(factor=0.55) if fits(label, 2, icon=False) else column
        paragraph(row, label)
        row.prop(item, "value", text="", placeholder=field.hint(lang), translate=False)
    _buttons(layout, {"set_values": "CHECKMARK"})


def _say(layout: Any, message: Message) -> None:
    box = layout.box()
    box.alert = message.level == "error"
    paragraph(box, message.text(state.lang()), _ICONS[message.level])


class BRIDGECHECK_UL_rows(bpy.types.UIList):
    """Members or checks. Greyed while the results are stale."""

    def draw_item(self, context: Any, layout: Any, data: Any, item: Any, icon: int, owner: Any, name: str) -> None:
        session = state.shown.session
        layout.active = bool(session and not session.stale)
        row = layout.row()
        row.label(text=item.name, icon_value=_swatches()[item.band].icon_id, translate=False)
        wide = ((item.status, 4.4), (item.utilisation, 2.0), (item.clause, 2.8))
        for text, units in wide if width() > _WIDE else wide[1:2]:
            cell = row.row()
            cell.ui_units_x = units
            cell.label(text=text, translate=False)


class BRIDGECHECK_PT_main(Sidebar, bpy.types.Panel):
    bl_label = "BridgeCheck"

    def draw_header_preset(self, context: Any) -> None:
        row = self.layout.row()
        row.ui_units_x = 3.5
        row.prop(context.scene.bridgecheck, "language", text="", translate=False)

    def draw(self, context: Any) -> None:
        layout, session, lang = self.layout, state.shown.session, state.lang()
        if job := state.shown.job:
            layout.progress(factor=job.share, text=job.stage(lang), translate=False)
            layout.label(text=words.ESCAPE(lang), translate=False)
            return
        if session is None or isinstance(session.model, LoadedModel):
            more = {"save": "FILE_TICK", "redraw": "FILE_REFRESH"} if session else {}
            _buttons(layout, {"open": "FILEBROWSER"} | more)
        if session:
            _buttons(layout, {"check": "PLAY", "check_selection": "RESTRICT_SELECT_OFF"})
        if session and len(state.shown.overlays) > 1:
            layout.prop(context.window_manager.bridgecheck, "overlay", text="", translate=False)
            paragraph(layout, session.drawing.caption if session.drawing else "")
        alerts = session.alerts() if session else []
        for message in dict.fromkeys((*alerts, *state.shown.messages)):
            _say(layout, message)


class _Results(Sidebar):
    bl_parent_id = "BRIDGECHECK_PT_main"
    bl_label = ""
    title: Text
    layout: Any

    @classmethod
    def poll(cls, context: Any) -> bool:
        return bool(state.shown.session and state.shown.session.result and not state.shown.job)

    def draw_header(self, context: Any) -> None:
        self.layout.label(text=self.title(state.lang()), translate=False)


class _Always(_Results):
    bl_options = {"DEFAULT_CLOSED"}  # noqa: RUF012

    @classmethod
    def poll(cls, context: Any) -> bool:
        return bool(state.shown.session and not state.shown.job)


class BRIDGECHECK_PT_project(_Always, bpy.types.Panel):
    title = words.SET_UP

    def draw(self, context: Any) -> None:
        column = self.layout.column(align=True)
        for key, label in (("forces", words.FORCES), ("project", words.PROJECT)):
            _field(column, context.scene.bridgecheck, key, label, 0.36, placeholder=words.BESIDE(state.lang()))
        _buttons(self.layout, {"create_project": "FILE_NEW"})
        _values(self.layout, "project")


class BRIDGECHECK_PT_analysis(_Always, bpy.types.Panel):
    title = words.ANALYSIS

    def draw(self, context: Any) -> None:
        if not state.shown.fields.get("analysis"):
            _buttons(self.layout, {"propose": "PREFERENCES"})
            return
        _buttons(self.layout, {"analyse": "PLAY", "analysis_page": "URL", "rate": "AUTO"})
        _field(self.layout, context.window_manager.bridgecheck, "hold", words.HOLD, 0.36)
        _buttons(self.layout, {"add_supports": "ADD", "clear_supports": "TRASH", "set_deck": "MESH_GRID"})
        _values(self.layout, "analysis")


class BRIDGECHECK_PT_missing(_Results, bpy.types.Panel):
    title = words.MISSING

    @classmethod
    def poll(cls, context: Any) -> bool:
        return super().poll(context) and bool(state.shown.fields.get("missing"))

    def draw(self, context: Any) -> None:
        _values(self.layout, "missing")


class BRIDGECHECK_PT_members(_Results, bpy.types.Panel):
    title = words.MEMBERS

    def draw(self, context: Any) -> None:
        layout, panel = self.layout, context.window_manager.bridgecheck
        grid = layout.grid_flow(columns=2 if width() > _WIDE else 1, even_columns=True, align=True)
        for band, label in state.shown.legend:
            grid.label(text=label, icon_value=_swatches()[band.key].icon_id, translate=False)
        session = state.shown.session
        colours = {"restore_colours": "LOOP_BACK"} if session and session.coloured else {"colour": "COLOR"}
        _buttons(
            layout, colours | ({"show_all": "HIDE_OFF"} if session and session.isolated else {"isolate": "HIDE_ON"})
        )
        layout.prop(panel, "search", text="", icon="VIEWZOOM", placeholder=words.SEARCH(state.lang()))
        row = layout.row(align=True)
        row.prop(panel, "column", expand=True, translate=False)
        row.prop(panel, "flip", text="", icon="SORT_ASC" if panel.flip else "SORT_DESC")
        layout.template_list("BRIDGECHECK_UL_rows", "members", panel, "members", panel, "member_index", rows=4)


class BRIDGECHECK_PT_checks(_Results, bpy.types.Panel):
    title = words.CHECKS

    def draw(self, context: Any) -> None:
        layout, panel, member, lang = self.layout, context.window_manager.bridgecheck, state.member(), state.lang()
        if member is None:
            return
        stale = bool(state.shown.session and state.shown.session.stale)
        paragraph(layout, view.headline(member, lang, stale=stale))
        if not stale and 0 <= panel.check_index < len(panel.checks):
            layout.template_list("BRIDGECHECK_UL_rows", "checks", panel, "checks", panel, "check_index", rows=3)
            column = layout.box().column(align=True)
            for line in view.check_lines(member.checks[panel.checks[panel.check_index].key], lang):
                paragraph(column, line)
            row = layout.split(factor=0.7, align=True)
            row.prop(panel, "reason", text="", placeholder=words.REASON(lang))
            row.operator("bridgecheck.waive", text=words.WAIVE(lang), translate=False)
        icons = {"apply_advice": "MODIFIER"} if member.failed and not stale else {}
        icons |= {"undo_advice": "LOOP_BACK"} if state.shown.session and state.shown.session.remedies.can_undo else {}
        if icons:
            _buttons(layout, icons)
        for line in view.remarks(member, lang):
            paragraph(layout, line, "DOT")


class BRIDGECHECK_PT_inputs(_Results, bpy.types.Panel):
    title = words.INPUTS
    bl_options = {"DEFAULT_CLOSED"}  # noqa: RUF012

    def draw(self, context: Any) -> None:
        column = self.layout.column(align=True)
        for key, label in words.FIELDS.items():
            _field(column, context.window_manager.bridgecheck, key, label, 0.5)
            paragraph(column, state.shown.in_use.get(key, ""), "BLANK1")
        _buttons(self.layout, {"apply": "CHECKMARK", "apply_to_selection": "RESTRICT_SELECT_OFF"})
        _values(self.layout, "member")


class BRIDGECHECK_PT_warnings(_Results, bpy.types.Panel):
    title = words.WARNINGS
    bl_options = {"DEFAULT_CLOSED"}  # noqa: RUF012

    def draw(self, context: Any) -> None:
        session = state.shown.session
        for line in view.warnings(session.result, state.lang()) if session and session.result else ():
            paragraph(self.layout, line, "DOT")


class BRIDGECHECK_PT_output(_Always, bpy.types.Panel):
    title = words.OUTPUT

    def draw(self, context: Any) -> None:
        session = state.shown.session
        current = bool(session and session.result and not session.stale)
        icons = {"write_results": "IMPORT", "remove_results": "TRASH", "export_bcf": "EXPORT", "report": "URL"}
        _buttons(self.layout, icons, disabled=() if current else icons.keys() - {"remove_results"})


CLASSES = (
    BRIDGECHECK_UL_rows,
    BRIDGECHECK_PT_main,
    BRIDGECHECK_PT_project,
    BRIDGECHECK_PT_analysis,
    BRIDGECHECK_PT_output,
    BRIDGECHECK_PT_members,
    BRIDGECHECK_PT_checks,
    BRIDGECHECK_PT_inputs,
    BRIDGECHECK_PT_missing,
    BRIDGECHECK_PT_warnings,
)
