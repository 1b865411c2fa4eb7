# pyright: reportMissingImports=false
"""The workbench and its commands. Imports no library until a command is used."""

from __future__ import annotations

from functools import cache
from pathlib import Path
from typing import Any

import FreeCADGui
from PySide import QtCore, QtGui

from .. import labels
from . import scripting
from .settings import language

# By the name of the panel's method, which is also that of the icon.
COMMANDS = {
    "open": labels.OPEN,
    "create_project": labels.CREATE_PROJECT,
    "propose": labels.PROPOSE,
    "add_supports": labels.ADD_SUPPORTS,
    "set_deck": labels.SET_DECK,
    "analyse": labels.ANALYSE,
    "rate": labels.RATE,
    "check": labels.CHECK,
    "check_selection": labels.CHECK_SELECTION,
    "colour": labels.COLOUR,
    "restore_colours": labels.RESTORE,
    "isolate": labels.ISOLATE,
    "show_all": labels.SHOW_ALL,
    "write_results": labels.WRITE_SETS,
    "remove_results": labels.REMOVE_SETS,
    "export_bcf": labels.EXPORT_BCF,
    "report": labels.REPORT,
}


def icon(name: str) -> str:
    return str(Path(__file__).with_name("icons") / f"{name}.svg")


@cache
def _dock() -> Any:
    dock = QtGui.QDockWidget("BridgeCheck")
    dock.setObjectName("BridgeCheck")
    FreeCADGui.getMainWindow().addDockWidget(QtCore.Qt.RightDockWidgetArea, dock)
    return dock


def panel() -> Any:
    """Show the dock. Returns its panel, or None if it has to say instead which library to install."""
    dock = _dock()
    if not hasattr(dock.widget(), "controller"):
        if lack := scripting.lack():
            notice = QtGui.QPlainTextEdit(lack(language()))
            notice.setReadOnly(True)
            dock.setWidget(notice)
        else:
            from .panel import Panel

            dock.setWidget(Panel().form)
    dock.show()
    dock.raise_()
    return getattr(dock.widget(), "controller", None)


class _Command:
    def __init__(self, name: str) -> None:
        self._name = name

    def GetResources(self) -> dict[str, str]:
        label = COMMANDS[self._name](language())
        return {"Pixmap": icon(self._name), "MenuText": label, "ToolTip": label, "CmdType": "NoTransaction"}

    def Activated(self) -> None:
        if found := panel():
            getattr(found, self._name)()


class BridgeCheckWorkbench(FreeCADGui.Workbench):
    MenuText = "BridgeCheck"
    ToolTip = "Check bridge members by the Russian norms"
    Icon = icon("bridgecheck")

    def Initialize(self) -> None:
        names = {f"BridgeCheck_{name.title().replace('_', '')}": name for name in COMMANDS}
        for command, name in names.items():
            FreeCADGui.addCommand(command, _Command(name))
        self.appendToolbar("BridgeCheck", list(names))
        self.appendMenu("BridgeCheck", list(names))

    def Activated(self) -> None:
        panel()

    def GetClassName(self) -> str:
        return "Gui::PythonWorkbench"


def install() -> None:
    FreeCADGui.addWorkbench(BridgeCheckWorkbench())
