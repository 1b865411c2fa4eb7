# pyright: reportMissingImports=false
"""The widgets of the dock panel, and how they show rows and messages. Knows no session."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import cache, partial
from typing import Any

from PySide import QtCore, QtGui

from ...batch.hosting import Band
from ...common.text import Lang, Text
from .. import labels as words
from ..messages import Message
from ..view import ROLES, Row

LANGUAGES = ("auto", "ru", "en")

_KEY = QtCore.Qt.UserRole
_LETTERS = 76  # across the panel at first
_LINES = 24  # for the lists; with less room, the panel scrolls
_STYLES = {
    "info": "padding: 3px;",
    "warning": "padding: 3px; background: #fff3c4; color: #3d3000;",
    "error": "padding: 3px; background: #fbd9d6; color: #7a120c;",
}


@cache
def _swatch(band: Band) -> Any:
    square = QtGui.QPixmap(12, 12)
    square.fill(QtGui.QColor(*band.rgb))
    return square


def _line(*widgets: Any) -> Any:
    layout = QtGui.QHBoxLayout()
    for widget in widgets:
        layout.addWidget(widget)
    return layout


def _label(text: str = "") -> Any:
    """Names from the model must not be read as rich text."""
    label = QtGui.QLabel(text)
    label.setTextFormat(QtCore.Qt.PlainText)
    label.setWordWrap(True)
    label.setTextInteractionFlags(QtCore.Qt.TextSelectableByMouse)
    return label


def _text_box() -> Any:
    box = QtGui.QPlainTextEdit()
    box.setReadOnly(True)
    return box


def _clear(layout: Any) -> None:
    while layout.count():
        widget = layout.takeAt(0).widget()
        widget.hide()
        widget.deleteLater()


class Table(QtGui.QTreeWidget):
    """Members or checks."""

    def __init__(self) -> None:
        super().__init__()
        self.setRootIsDecorated(False)
        self.setUniformRowHeights(True)
        self.setColumnCount(len(words.COLUMNS))
        self.header().setStretchLastSection(False)
        self.header().setSectionResizeMode(QtGui.QHeaderView.ResizeToContents)
        self.header().setSectionResizeMode(0, QtGui.QHeaderView.Stretch)

    def fill(self, rows: Iterable[Row], key: int | None = None) -> None:
        """Makes the row with this key current, or else the first, without a signal."""
        self.blockSignals(True)
        self.clear()
        for row in rows:
            item = QtGui.QTreeWidgetItem(self, [row.name, row.status, row.utilisation, row.clause])
            item.setIcon(0, QtGui.QIcon(_swatch(row.band)))
            item.setToolTip(0, row.name)
            item.setData(0, _KEY, row.key)
            if row.key == key or self.topLevelItemCount() == 1:
                self.setCurrentItem(item)
        self.blockSignals(False)

    def key(self) -> int | None:
        item = self.currentItem()
        return None if item is None else item.data(0, _KEY)


class Form(QtGui.QScrollArea):
    """`press` is called with the name of a button. Scrolls, so that a small screen or many messages hide nothing."""

    def __init__(self, press: Callable[[str], None]) -> None:
        super().__init__()
        self._press = press
        self._labels: list[tuple[Callable[[str], None], Text]] = []
        self.buttons: dict[str, Any] = {}
        self.language = QtGui.QComboBox()
        self.language.addItems(["Auto", "RU", "EN"])
        self.files = {"forces": QtGui.QLineEdit(), "project": QtGui.QLineEdit()}
        self.progress = QtGui.QProgressBar()
        self.progress.hide()
        self._messages, self._legend = QtGui.QVBoxLayout(), QtGui.QGridLayout()
        self.members, self.checks = Table(), Table()
        self.headline, self.working, self.warnings = _label(), _text_box(), _text_box()
        self.fields = {key: QtGui.QComboBox() if key == "role" else QtGui.QLineEdit() for key in words.FIELDS}
        self.bcf_version = QtGui.QComboBox()
        self.bcf_version.addItems(["2.1", "3.0"])
        self._lay_out()

    def sizeHint(self) -> Any:
        return QtCore.QSize(_LETTERS * self.fontMetrics().averageCharWidth(), super().sizeHint().height())

    def _lay_out(self) -> None:
        self.setWidgetResizable(True)
        self.setFrameShape(QtGui.QFrame.NoFrame)
        self.setWidget(QtGui.QWidget())
        layout = QtGui.QVBoxLayout()
        self.widget().setLayout(layout)
        layout.setSpacing(4)
        layout.addLayout(self._row(open=words.OPEN, redraw=words.REDRAW, save=words.SAVE))
        layout.itemAt(0).addWidget(self.language)
        files = QtGui.QFormLayout()
        for key, label in (("forces", words.FORCES), ("project", words.PROJECT)):
            browse = self._button(f"browse_{key}", Text.plain("…"))
            browse.setMaximumWidth(32)
            files.addRow(self._named(label), _line(self.files[key], browse))
            self._labels.append((self.files[key].setPlaceholderText, words.BESIDE))
        layout.addLayout(files)
        layout.addLayout(self._row(check=words.CHECK, check_selection=words.CHECK_SELECTION))
        layout.addWidget(self.progress)
        layout.addLayout(self._messages)
        layout.addLayout(self._legend)
        layout.addLayout(self._row(colour=words.COLOUR, restore_colours=words.RESTORE))
        split = QtGui.QSplitter(QtCore.Qt.Vertical)
        split.addWidget(self.members)
        split.addWidget(self._details())
        split.setSizes([200, 400])
        split.setSizePolicy(QtGui.QSizePolicy.Preferred, QtGui.QSizePolicy.Ignored)
        split.setMinimumHeight(_LINES * self.fontMetrics().height())
        layout.addWidget(split, 1)
        layout.addLayout(self._row(write_results=words.WRITE_SETS, remove_results=words.REMOVE_SETS))
        export = self._button("export_bcf", words.EXPORT_BCF)
        layout.addLayout(_line(export, self.bcf_version, self._button("report", words.REPORT)))

    def _details(self) -> Any:
        checks = QtGui.QSplitter(QtCore.Qt.Vertical)
        checks.addWidget(self.checks)
        checks.addWidget(self.working)
        inputs = QtGui.QWidget()
        fields = QtGui.QFormLayout(inputs)
        for key, label in words.FIELDS.items():
            fields.addRow(self._named(label), self.fields[key])
        fields.addRow(self._row(apply=words.APPLY, apply_to_selection=words.APPLY_TO_SELECTION))
        role = self.fields["role"]
        for index, (key, label) in enumerate(({"": words.NOT_SET} | ROLES).items()):
            role.addItem("", key)
            self._labels.append((partial(role.setItemText, index), label))
        self.tabs = tabs = QtGui.QTabWidget()
        for page, title in ((checks, words.CHECKS), (inputs, words.INPUTS), (self.warnings, words.WARNINGS)):
            self._labels.append((partial(tabs.setTabText, tabs.addTab(page, "")), title))
        details = QtGui.QWidget()
        layout = QtGui.QVBoxLayout(details)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.headline)
        layout.addWidget(tabs, 1)
        return details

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
        return _line(*(self._button(name, label) for name, label in labels.items()))

    def translate(self, lang: Lang) -> None:
        for put, label in self._labels:
            put(label(lang))
        headers = [label(lang) for label in words.COLUMNS.values()]
        self.members.setHeaderLabels(headers)
        self.checks.setHeaderLabels([words.CHECKS(lang), *headers[1:]])

    def say(self, messages: Iterable[Message], lang: Lang) -> None:
        _clear(self._messages)
        for message in dict.fromkeys(messages):
            label = _label(message.text(lang))
            label.setStyleSheet(_STYLES[message.level])
            self._messages.addWidget(label)

    def show_legend(self, entries: Sequence[tuple[Band, str]]) -> None:
        _clear(self._legend)
        for index, (band, text) in enumerate(entries):
            column, row = divmod(index, 4)
            swatch = QtGui.QLabel()
            swatch.setPixmap(_swatch(band))
            self._legend.addWidget(swatch, row, 2 * column)
            self._legend.addWidget(QtGui.QLabel(text), row, 2 * column + 1)
            self._legend.setColumnStretch(2 * column + 1, 1)

    def typed(self) -> dict[str, str]:
        return {key: field.currentData() if key == "role" else field.text() for key, field in self.fields.items()}

    def show_inputs(self, values: dict[str, str]) -> None:
        for key, field in self.fields.items():
            if key == "role":
                field.setCurrentIndex(max(field.findData(values.get(key, "")), 0))
            else:
                field.setText(values.get(key, ""))
