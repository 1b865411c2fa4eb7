# pyright: reportMissingImports=false
"""The workbench's stored preferences."""

from typing import Any

import FreeCAD
import FreeCADGui

from ...common.text import Lang


def preferences() -> Any:
    return FreeCAD.ParamGet("User parameter:BaseApp/Preferences/Mod/BridgeCheck")


def language() -> Lang:
    chosen = preferences().GetString("Language", "auto")
    return "ru" if chosen == "ru" or (chosen != "en" and FreeCADGui.getLocale() == "Russian") else "en"
