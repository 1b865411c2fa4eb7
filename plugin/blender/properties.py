# pyright: reportMissingImports=false, reportInvalidTypeForm=false
"""The settings, which are saved with the scene, and the contents of the panel, which are not."""

from collections.abc import Callable, Mapping
from typing import Any

import bpy
from bpy.props import BoolProperty, CollectionProperty, EnumProperty, IntProperty, StringProperty

from ...common.text import Text
from .. import labels as words
from .. import view
from ..fields import HOLDS
from . import state

_RELATIVE = {"PATH_SUPPORTS_BLEND_RELATIVE"} if bpy.app.version >= (4, 5) else set()


def _menu(labels: Mapping[str, Text]) -> Callable[[Any, Any], list[tuple[str, str, str]]]:
    """Made once for each language, because Blender does not keep the strings of a menu alive."""
    items = {lang: [(key, label(lang), "") for key, label in labels.items()] for lang in ("en", "ru")}
    return lambda self, context: items[state.lang()]


def _refresh(self: Any, context: Any) -> None:
    state.refresh()


class BridgeCheckSettings(bpy.types.PropertyGroup):
    forces: StringProperty(subtype="FILE_PATH", options=_RELATIVE, update=_refresh)
    project: StringProperty(subtype="FILE_PATH", options=_RELATIVE, update=_refresh)
    model: StringProperty()  # the one for which those two were chosen
    language: EnumProperty(items=[("auto", "Auto", ""), ("ru", "RU", ""), ("en", "EN", "")], update=_refresh)


class BridgeCheckRow(bpy.types.PropertyGroup):
    key: IntProperty()
    status: StringProperty()
    utilisation: StringProperty()
    clause: StringProperty()
    band: StringProperty()


class BridgeCheckField(bpy.types.PropertyGroup):
    """Its name is the id of the field."""

    choices: StringProperty()
    value: StringProperty(search=lambda self, context, text: self.choices.splitlines())


class BridgeCheckPanel(bpy.types.PropertyGroup):
    of_project: CollectionProperty(type=BridgeCheckField)
    of_analysis: CollectionProperty(type=BridgeCheckField)
    of_missing: CollectionProperty(type=BridgeCheckField)
    of_member: CollectionProperty(type=BridgeCheckField)
    hold: StringProperty(default=HOLDS[0], search=lambda self, context, text: HOLDS)
    reason: StringProperty()
    search: StringProperty(options={"TEXTEDIT_UPDATE"}, update=lambda self, context: state.fill())
    overlay: EnumProperty(
        items=lambda self, context: state.shown.overlays,
        update=lambda self, context: state.choose_overlay(self.overlay),
    )
    members: CollectionProperty(type=BridgeCheckRow)
    member_index: IntProperty(update=lambda self, context: state.choose(self.member_index))
    column: EnumProperty(items=_menu(words.COLUMNS), default=1, update=lambda self, context: state.fill())
    flip: BoolProperty(update=lambda self, context: state.fill())
    checks: CollectionProperty(type=BridgeCheckRow)
    check_index: IntProperty()
    role: EnumProperty(items=_menu({state.NO_ROLE: words.NOT_SET} | view.ROLES))
    grade: StringProperty()
    lef_y_m: StringProperty()
    lef_z_m: StringProperty()
    lef_lt_m: StringProperty()


CLASSES = (BridgeCheckSettings, BridgeCheckRow, BridgeCheckField, BridgeCheckPanel)
