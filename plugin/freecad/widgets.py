# pyright: reportMissingImports=false
"""The lists and the forms of values that the dock panel is made of."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import cache
from typing import Any

from PySide import QtCore, QtGui

from ...batch.hosting import Band
from ...common.text import Lang
from .. import labels as words
from ..fields import Field
from ..view import Row

_KEY = QtCore.Qt.UserRole


@cache
def swatch(band: Band) -> Any:
    square = QtGui.QPixmap(12, 12)
    square.fill(QtGui.QColor(*band.rgb))
    return square


def line(*widgets: Any) -> Any:
    layout = QtGui.QHBoxLayout()
    for widget in widgets:
        layout.addWidget(widget)
    return layout


def page(*parts: Any, stretch: Any = None) -> Any:
    """Widgets and layouts one under another."""
    widget = QtGui.QWidget()
    layout = QtGui.QVBoxLayout(widget)
    layout.setContentsMargins(2, 2, 2, 2)
    layout.setSpacing(3)
    for part in parts:
        (layout.addLayout if isinstance(part, QtGui.QLayout) else layout.addWidget)(part, int(part is stretch))
    if stretch is None:
        layout.addStretch(1)
    return widget


def plain_label(text: str = "") -> Any:
    """Names from the model must not be read as rich text."""
    label = QtGui.QLabel(text)
    label.setTextFormat(QtCore.Qt.PlainText)
    label.setWordWrap(True)
    label.setTextInteractionFlags(QtCore.Qt.TextSelectableByMouse)
    return label


def text_box() -> Any:
    box = QtGui.QPlainTextEdit()
    box.setReadOnly(True)
    return box


def menu(*, editable: bool = False) -> Any:
    """It does not widen the panel to fit its longest item."""
    box = QtGui.QComboBox()
    box.setEditable(editable)
    box.setSizeAdjustPolicy(QtGui.QComboBox.AdjustToMinimumContentsLengthWithIcon)
    box.setMinimumContentsLength(8)
    return box


def clear(layout: Any) -> None:
    while layout.count():
        widget = layout.takeAt(0).widget()
        widget.hide()
        widget.deleteLater()


class Tabs(QtGui.QTabWidget):
    def hasHeightForWidth(self) -> bool:
        """Or one wrapped label in it would make the whole panel scroll."""
        return False


class Fields(QtGui.QScrollArea):
    """Each value with its source. `show` is called with the members that a question is about."""

    def __init__(self, show: Callable[[Sequence[int]], None]) -> None:
        super().__init__()
        self._show, self._grid = show, QtGui.QGridLayout()
        self._filled: tuple[Sequence[Field], str] = ((), "")
        self.editors: dict[str, Any] = {}  # by the id of the field
        self._grid.setColumnStretch(0, 3)
        self._grid.setColumnStretch(1, 3)
        self.setWidgetResizable(True)
        self.setFrameShape(QtGui.QFrame.NoFrame)
        self.setWidget(page(self._grid))

    def fill(self, fields: Sequence[Field], lang: Lang) -> None:
        """What was typed stays for as long as the fields are the same."""
        if (fields, lang) == self._filled:
            return
        self._filled, self.editors = (fields, lang), {}
        clear(self._grid)
        for row, field in enumerate(fields):
            label = plain_label(field.label(lang))
            self._grid.addWidget(label, row, 0, 1, 1 if field.steps else 2)
            if field.steps:
                self._grid.addWidget(self._editor(field, lang), row, 1)
                self._grid.addWidget(QtGui.QLabel(field.source(lang)), row, 2)
                continue
            label.setStyleSheet("font-weight: bold; padding-top: 6px;")
            if field.members:
                button = QtGui.QPushButton(words.SHOW_THEM(lang))
                button.clicked.connect(lambda *_, members=field.members: self._show(members))
                self._grid.addWidget(button, row, 2)

    def edited(self) -> dict[str, str]:
        before = {field.id: field.value for field in self._filled[0]}
        return {key: editor.text() for key, editor in self.editors.items() if editor.text() != before[key]}

    def _editor(self, field: Field, lang: Lang) -> Any:
        widget = menu(editable=True) if field.choices else QtGui.QLineEdit()
        if field.choices:
            widget.addItems(list(field.choices))
            widget.wheelEvent = lambda event: event.ignore()  # scrolling the form must not change a value
        self.editors[field.id] = editor = widget.lineEdit() if field.choices else widget
        editor.setText(field.value)
        editor.setCursorPosition(0)
        editor.setPlaceholderText(field.hint(lang))
        widget.setToolTip(field.hint(lang))
        return widget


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
            item.setIcon(0, QtGui.QIcon(swatch(row.band)))
            item.setToolTip(0, row.name)
            item.setData(0, _KEY, row.key)
            if row.key == key or self.topLevelItemCount() == 1:
                self.setCurrentItem(item)
        self.blockSignals(False)

    def key(self) -> int | None:
        item = self.currentItem()
        return None if item is None else item.data(0, _KEY)
