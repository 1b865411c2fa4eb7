# pyright: reportMissingImports=false
"""The widgets of the dock panel, and how they show rows and messages. Knows no session."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from typing import Any

from PySide import QtCore, QtGui

from ...batch.hosting import Band
from ...common.text import Lang, Text
from .. import labels as words
from ..fields import HOLDS
from ..messages import Message
from ..setting_up import SECTIONS
from ..view import ROLES
from .widgets import Fields, Table, Tabs, clear, line, menu, page, plain_label, swatch, text_box

LANGUAGES = ("auto", "ru", "en")

_LETTERS = 84  # across the panel at first
_LINES = 24  # for the tabs; with less room, the panel scrolls
_STYLES = {
    "info": "padding: 1px;",
    "warning": "padding: 3px; background: #fff3c4; color: #3d3000;",
    "error": "padding: 3px; background: #fbd9d6; color: #7a120c;",
}


class Form(QtGui.QScrollArea):
    """`press` is called with the name of a button. Scrolls, so that a small screen or many messages hide nothing."""

    def __init__(self, press: Callable[[str], None], show: Callable[[Sequence[int]], None]) -> None:
        super().__init__()
        self._press = press
        self._labels: list[tuple[Callable[[str], None], Text]] = []
        self.buttons: dict[str, Any] = {}
        self.language, self.bcf_version, self.hold = QtGui.QComboBox(), QtGui.QComboBox(), menu(editable=True)
        self.language.addItems(["Auto", "RU", "EN"])
        self.bcf_version.addItems(["2.1", "3.0"])
        self.hold.addItems(list(HOLDS))
        self.files = {"forces": self._blank(words.BESIDE), "project": self._blank(words.BESIDE)}
        self.search, self.reason = self._blank(words.SEARCH), self._blank(words.REASON)
        self.overlay, self.caption = menu(), plain_label()
        self._messages, self._legend = QtGui.QVBoxLayout(), QtGui.QGridLayout()
        self.members, self.checks = Table(), Table()
        self.headline, self.working, self.warnings = plain_label(), text_box(), text_box()
        self.fields = {key: QtGui.QComboBox() if key == "role" else QtGui.QLineEdit() for key in words.FIELDS}
        self.in_use = {key: plain_label() for key in words.FIELDS}
        self.values = {section: Fields(show) for section in SECTIONS}
        self._lay_out()

    def sizeHint(self) -> Any:
        return QtCore.QSize(_LETTERS * self.fontMetrics().averageCharWidth(), super().sizeHint().height())

    def _lay_out(self) -> None:
        self.setWidgetResizable(True)
        self.setFrameShape(QtGui.QFrame.NoFrame)
        top = self._row(open=words.OPEN, redraw=words.REDRAW, save=words.SAVE)
        top.addWidget(self.language)
        run = self._row(check=words.CHECK, check_selection=words.CHECK_SELECTION)
        run.addWidget(self.overlay, 1)
        missing = self.values["missing"]
        self.pages = {
            words.MEMBERS: self._members(),
            words.MISSING: page(missing, self._row(set_missing=words.SET_VALUES), stretch=missing),
            words.SET_UP: self._project(),
            words.ANALYSIS: self._analysis(),
            words.OUTPUT: self._output(),
        }
        self.sections = self._tabs(self.pages)
        self.sections.setSizePolicy(QtGui.QSizePolicy.Preferred, QtGui.QSizePolicy.Ignored)
        self.sections.setMinimumHeight(_LINES * self.fontMetrics().height())
        self.setWidget(page(top, run, self.caption, self._messages, self.sections, stretch=self.sections))

    def _members(self) -> Any:
        checks = self._split((self.checks, 90), (self.working, 230))
        grid = QtGui.QGridLayout()
        grid.setColumnStretch(1, 2)
        grid.setColumnStretch(2, 3)
        for row, (key, label) in enumerate(words.FIELDS.items()):
            for column, widget in enumerate((self._named(label), self.fields[key], self.in_use[key])):
                grid.addWidget(widget, row, column)
        role = self.fields["role"]
        for index, (key, label) in enumerate(({"": words.NOT_SET} | ROLES).items()):
            role.addItem("", key)
            self._labels.append((partial(role.setItemText, index), label))
        apply = self._row(apply=words.APPLY, apply_to_selection=words.APPLY_TO_SELECTION)
        own = self.values["member"]
        inputs = page(grid, apply, own, self._row(set_member=words.SET_VALUES), stretch=own)
        waiver = line(self.reason, self._button("waive", words.WAIVE))
        waiver.addLayout(self._row(apply_advice=words.APPLY_ADVICE, undo_advice=words.UNDO_ADVICE))
        self.tabs = self._tabs({words.CHECKS: page(checks, waiver, stretch=checks), words.INPUTS: inputs})
        split = self._split((self.members, 110), (page(self.headline, self.tabs, stretch=self.tabs), 420))
        view = self._row(isolate=words.ISOLATE, show_all=words.SHOW_ALL)
        view.insertWidget(0, self.search, 1)
        return page(self._legend, view, split, stretch=split)

    def _project(self) -> Any:
        files, values = QtGui.QFormLayout(), self.values["project"]
        for key, label in (("forces", words.FORCES), ("project", words.PROJECT)):
            browse = self._button(f"browse_{key}", Text.plain("…"))
            browse.setMaximumWidth(32)
            files.addRow(self._named(label), line(self.files[key], browse))
        buttons = self._row(create_project=words.CREATE_PROJECT, set_values=words.SET_VALUES)
        return page(files, values, buttons, stretch=values)

    def _analysis(self) -> Any:
        run = self._row(propose=words.PROPOSE, analyse=words.ANALYSE, analysis_page=words.ANALYSIS_PAGE)
        supports = self._row(add_supports=words.ADD_SUPPORTS, clear_supports=words.CLEAR_SUPPORTS)
        supports.insertWidget(0, self.hold)
        supports.insertWidget(0, self._named(words.HOLD))
        values = self.values["analysis"]
        buttons = self._row(set_deck=words.SET_DECK, rate=words.RATE, set_analysis=words.SET_VALUES)
        return page(run, values, supports, buttons, stretch=values)

    def _output(self) -> Any:
        export = self._button("export_bcf", words.EXPORT_BCF)
        return page(
            self._row(colour=words.COLOUR, restore_colours=words.RESTORE),
            self._row(write_results=words.WRITE_SETS, remove_results=words.REMOVE_SETS),
            line(export, self.bcf_version, self._button("report", words.REPORT)),
            self._named(words.WARNINGS),
            self.warnings,
            stretch=self.warnings,
        )

    def _tabs(self, pages: Mapping[Text, Any]) -> Any:
        tabs = Tabs()
        for title, widget in pages.items():
            self._labels.append((partial(tabs.setTabText, tabs.addTab(widget, "")), title))
        return tabs

    def _split(self, *parts: tuple[Any, int]) -> Any:
        split = QtGui.QSplitter(QtCore.Qt.Vertical)
        for widget, _ in parts:
            widget.setSizePolicy(QtGui.QSizePolicy.Preferred, QtGui.QSizePolicy.Ignored)
            split.addWidget(widget)
        split.setSizes([share for _, share in parts])
        return split

    def _blank(self, placeholder: Text) -> Any:
        field = QtGui.QLineEdit()
        self._labels.append((field.setPlaceholderText, placeholder))
        return field

    def _named(self, label: Text) -> Any:
        widget = QtGui.QLabel()
        self._labels.append((widget.setText, label))
        return widget

    def _button(self, name: str, label: Text) -> Any:
        self.buttons[name] = button = QtGui.QPushButton()
        button.clicked.connect(lambda *_: self._press(name))
        self._labels.append((button.setText, label))
        return button

    def _row(self, **labels: Text) -> Any:
        return line(*(self._button(name, label) for name, label in labels.items()))

    def translate(self, lang: Lang) -> None:
        for put, label in self._labels:
            put(label(lang))
        headers = [label(lang) for label in words.COLUMNS.values()]
        self.members.setHeaderLabels(headers)
        self.checks.setHeaderLabels([words.CHECKS(lang), *headers[1:]])

    def say(self, messages: Iterable[Message], lang: Lang) -> None:
        clear(self._messages)
        for message in dict.fromkeys(messages):
            label = plain_label(message.text(lang))
            label.setStyleSheet(_STYLES[message.level])
            self._messages.addWidget(label)

    def show_legend(self, entries: Sequence[tuple[Band, str]]) -> None:
        clear(self._legend)
        columns = 3 if all(len(text) < _LETTERS / 3 for _, text in entries) else 2
        for index, (band, text) in enumerate(entries):
            row, column = divmod(index, columns)
            square = QtGui.QLabel()
            square.setPixmap(swatch(band))
            self._legend.addWidget(square, row, 2 * column)
            self._legend.addWidget(QtGui.QLabel(text), row, 2 * column + 1)
            self._legend.setColumnStretch(2 * column + 1, 1)

    def show_overlays(self, titles: Mapping[str, str], key: str, caption: str) -> None:
        self.overlay.clear()
        for each, title in titles.items():
            self.overlay.addItem(title, each)
        self.overlay.setCurrentIndex(max(self.overlay.findData(key), 0))
        self.overlay.setEnabled(len(titles) > 1)
        self.caption.setText(caption)
        self.caption.setVisible(bool(caption))

    def typed(self) -> dict[str, str]:
        return {key: field.currentData() if key == "role" else field.text() for key, field in self.fields.items()}

    def show_inputs(self, values: dict[str, str]) -> None:
        for key, field in self.fields.items():
            if key == "role":
                field.setCurrentIndex(max(field.findData(values.get(key, "")), 0))
            else:
                field.setText(values.get(key, ""))
