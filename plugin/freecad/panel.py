# pyright: reportMissingImports=false
"""The dock panel at work: runs commands on the active document's session and shows what it holds."""

from __future__ import annotations

import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from PySide import QtCore, QtGui

from ...batch.hosting import MemberResult
from ...common.text import Text
from .. import labels, view
from ..messages import Cancelled, Message, Refusal, attempt
from ..model import LoadedModel
from ..session import Session
from . import documents, scripting
from .form import LANGUAGES, Form
from .in_document import DrawnModel
from .settings import language, preferences

_TICK_MS = 1000
_REPAINT_S = 0.1  # of the progress bar
_QUICK_S = 0.5  # a command that ends sooner shows none
_FILTERS = {"forces": "*.csv *.tsv *.txt *.xlsx *.xlsm *.xlsb *.xls *.ods", "project": "*.toml"}


def _refresh(session: Session) -> None:
    session.refresh()


def _browse_to(path: Path) -> None:
    QtGui.QDesktopServices.openUrl(QtCore.QUrl.fromLocalFile(str(path)))


class Panel:
    """Each public method without arguments is a button, and most are commands of the workbench too."""

    def __init__(self) -> None:
        self.form = form = Form(lambda name: getattr(self, name)(), self._show_members)
        form.controller = self
        self.messages: list[Message] = []
        self._session: Session | None = None
        self._state: object = None  # what the form was last filled from
        self._picked: int | None = None
        self._before: dict[str, str] = {}  # the input fields before the user's edits
        self._typed_for: MemberResult | None = None  # what was typed stays until this changes
        self._busy = False
        self._repaint_at = 0.0
        self.waiting: Any = None  # the dialog that shows progress
        chosen = preferences().GetString("Language", "auto")
        form.language.setCurrentIndex(LANGUAGES.index(chosen) if chosen in LANGUAGES else 0)
        form.language.currentIndexChanged.connect(self._choose_language)
        for field in form.files.values():
            field.editingFinished.connect(self._choose_files)
        header = form.members.header()
        header.setSectionsClickable(True)
        header.setSortIndicatorShown(True)
        header.setSortIndicator(list(labels.COLUMNS).index("status"), QtCore.Qt.AscendingOrder)
        header.sortIndicatorChanged.connect(lambda *_: self._fill(form.members.key()))
        form.members.itemSelectionChanged.connect(self._choose_member)
        form.members.itemClicked.connect(self._frame_member)
        form.checks.itemSelectionChanged.connect(self._fill_working)
        form.search.textChanged.connect(lambda *_: self._fill_members(form.members.key()))
        form.overlay.activated.connect(self._choose_overlay)
        self._timer = QtCore.QTimer(form)
        self._timer.timeout.connect(self.watch)
        self._timer.start(_TICK_MS)
        self._follow()
        self._fill(None)

    def open(self) -> None:
        if path := QtGui.QFileDialog.getOpenFileName(self.form, labels.OPEN(language()), "", "*.ifc *.ifczip")[0]:
            self._run(lambda: self._open(path))

    def redraw(self) -> None:
        self._command(Session.redraw)

    def save(self) -> None:
        if path := self._ask_where(labels.SAVE, ".checked.ifc"):
            self._command(lambda session: session.save_model(path))

    def browse_forces(self) -> None:
        self._browse("forces")

    def browse_project(self) -> None:
        self._browse("project")

    def check(self) -> None:
        self._command(Session.check)

    def check_selection(self) -> None:
        self._command(Session.check_selection)

    def colour(self) -> None:
        self._command(lambda session: session.set_coloured(True))

    def restore_colours(self) -> None:
        self._command(lambda session: session.set_coloured(False))

    def apply(self) -> None:
        key = self.form.members.key()
        if key is not None:
            self._command(lambda session: session.edit_inputs([key], self._edited()))

    def apply_to_selection(self) -> None:
        self._command(lambda session: session.edit_inputs(session.selected_members(), self._edited()))

    def isolate(self) -> None:
        self._command(lambda session: session.set_isolated(True))

    def show_all(self) -> None:
        self._command(lambda session: session.set_isolated(False))

    def create_project(self) -> None:
        self._command(lambda session: session.setup.create(), labels.SET_UP)

    def set_values(self) -> None:
        typed = {key: text for values in self.form.values.values() for key, text in values.edited().items()}
        self._command(lambda session: session.setup.set_values(typed, self.form.members.key()))

    set_missing = set_analysis = set_member = set_values

    def waive(self) -> None:
        member, index, reason = self._member(), self.form.checks.key(), self.form.reason.text()
        if member and index is not None:
            self._command(lambda session: session.setup.waive([member.step_id], member.checks[index].rule.id, reason))

    def apply_advice(self) -> None:
        self._command(lambda session: session.remedies.apply(self.form.members.key()))

    def undo_advice(self) -> None:
        self._command(lambda session: session.remedies.undo())

    def propose(self) -> None:
        self._command(lambda session: session.setup.propose(), labels.ANALYSIS)

    def analyse(self) -> None:
        self._command(lambda session: session.setup.analyse())

    def rate(self) -> None:
        def rate_and_open(session: Session) -> list[Message]:
            messages = session.setup.rate()
            _browse_to(session.setup.rating_page())
            return messages

        self._command(rate_and_open)

    def add_supports(self) -> None:
        self._command(lambda session: session.setup.add_supports(self.form.hold.currentText()), labels.ANALYSIS)

    def clear_supports(self) -> None:
        self._command(lambda session: session.setup.clear_supports())

    def set_deck(self) -> None:
        self._command(lambda session: session.setup.set_deck(), labels.ANALYSIS)

    def analysis_page(self) -> None:
        self._command(lambda session: _browse_to(session.write_analysis_page()))

    def write_results(self) -> None:
        self._command(Session.write_sets)

    def remove_results(self) -> None:
        self._command(Session.remove_sets)

    def export_bcf(self) -> None:
        if path := self._ask_where(labels.EXPORT_BCF, ".bcf"):
            self._command(lambda session: session.export_bcf(path, self.form.bcf_version.currentText()))

    def report(self) -> None:
        def write_and_open(session: Session) -> list[Message]:
            path = session.output(".report.html")
            messages = session.write_report(path)
            _browse_to(path)
            return messages

        self._command(write_and_open)

    def watch(self) -> None:
        """Called by a timer: notices edits, another document, a macro's work, and a member picked in the 3D view."""
        if not self._busy and (errors := attempt(self._watch)) and errors != self.messages:
            self.messages = errors
            self.form.say(errors, language())

    def _open(self, path: str) -> list[Message]:
        opened = scripting.open_model(path, progress=self._progress)
        return [Message(labels.OWN_LOADER)] if isinstance(opened.model, LoadedModel) else []

    def _watch(self) -> None:
        if not (self.form.isVisible() or self._session):
            return
        session, key = self._follow(), self.form.members.key()
        if session and session.watch():
            self.messages = []
        picked = session.picked() if session else None
        moved = picked not in (None, self._picked, key)
        self._picked = picked
        if moved or self._state != self._current_state():
            self._fill(picked if moved else key)

    def _current_state(self) -> object:
        session = self._session
        return session and (session, session.result, session.alerts(), session.forces, session.project, session.overlay)

    def _follow(self) -> Session | None:
        session = documents.session_of()
        if session is not self._session:
            self._session, self.messages = session, []
        return session

    def _command(self, command: Callable[[Session], Sequence[Message] | None], page: Text | None = None) -> None:
        if page:
            self.form.sections.setCurrentWidget(self.form.pages[page])

        def on_session() -> Sequence[Message] | None:
            shown, session = self._session, self._follow()
            if session is None:
                raise Refusal(labels.NO_MODEL)
            if session is shown:
                self._read_files(session)
            session.lang, session.progress = language(), self._progress
            return command(session)

        self._run(on_session)

    def _run(self, command: Callable[[], Sequence[Message] | None]) -> None:
        if self._busy:
            return
        self._busy, self._repaint_at = True, time.monotonic() + _QUICK_S
        try:
            messages = attempt(command)
        finally:
            self._busy = False
            if self.waiting:
                self.waiting.hide()
                self.waiting.deleteLater()
            self.waiting = None
        self._follow()
        self.messages = messages
        self._fill(self.form.members.key())

    def _progress(self, stage: Text, done: int, total: int) -> None:
        """The dialog is modal, so that the model cannot be edited while it is being read."""
        if not self._busy or time.monotonic() < self._repaint_at:
            return
        if self.waiting is None:
            self.waiting = QtGui.QProgressDialog("", labels.CANCEL(language()), 0, 101, self.form)
            self.waiting.setWindowTitle("BridgeCheck")
            self.waiting.setWindowModality(QtCore.Qt.ApplicationModal)
            self.waiting.show()
        self.waiting.setLabelText(stage(language()))
        self.waiting.setValue(round(100 * done / max(total, 1)))
        QtGui.QApplication.processEvents()
        if self.waiting.wasCanceled():
            raise Cancelled
        self._repaint_at = time.monotonic() + _REPAINT_S

    def _ask_where(self, title: Text, ending: str) -> Path | None:
        session = self._follow()
        if session is None:
            self._command(lambda _: None)  # which says that there is no model
            return None
        usual = session.output(ending)
        path = QtGui.QFileDialog.getSaveFileName(self.form, title(language()), str(usual), f"*{usual.suffix}")[0]
        return Path(path) if path else None

    def _browse(self, key: str) -> None:
        folder = self._session and self._session.model.path and self._session.model.path.parent
        if path := QtGui.QFileDialog.getOpenFileName(self.form, "", str(folder or ""), _FILTERS[key])[0]:
            self.form.files[key].setText(path)
            self._choose_files()

    def _read_files(self, session: Session) -> None:
        """Only a field that the user has changed: a macro may have set the other."""
        for key, field in self.form.files.items():
            if (text := field.text().strip().strip('"')) != field.property("shown"):
                setattr(session, key, Path(text).expanduser() if text else None)

    def _choose_files(self) -> None:
        if any(field.text() != field.property("shown") for field in self.form.files.values()):
            self._command(_refresh)

    def _choose_language(self, index: int) -> None:
        preferences().SetString("Language", LANGUAGES[index])
        self._fill(self.form.members.key())
        if self._session:
            self._command(Session.repaint)

    def _choose_overlay(self, index: int) -> None:
        key = self.form.overlay.itemData(index)
        self._command(lambda session: session.set_overlay(key))

    def _show_members(self, step_ids: Sequence[int]) -> None:
        if self._session:
            self._session.show(*step_ids)

    def _choose_member(self) -> None:
        self._fill_member()
        self._frame_member()

    def _frame_member(self, *_: object) -> None:
        if self._session and (member := self._member()):
            self._session.show(member.step_id)

    def _member(self) -> MemberResult | None:
        return self._session.members.get(self.form.members.key() or 0) if self._session else None

    def _edited(self) -> dict[str, str]:
        return {key: text for key, text in self.form.typed().items() if text != self._before.get(key)}

    def _fill(self, step_id: int | None) -> None:
        form, session, lang = self.form, self._session, language()
        result = session.result if session else None
        self._state = self._current_state()
        if session:
            session.lang = lang
        form.translate(lang)
        form.say([*session.alerts(), *self.messages] if session else self.messages or [Message(labels.NO_MODEL)], lang)
        for key, field in form.files.items():
            field.setText(str(getattr(session, key, None) or ""))
            field.setProperty("shown", field.text())
            field.setEnabled(session is not None)
        form.buttons["redraw"].setVisible(has_ifc := bool(session and not isinstance(session.model, DrawnModel)))
        form.buttons["save"].setVisible(has_ifc)
        form.buttons["isolate"].setVisible(not (session and session.isolated))
        form.buttons["show_all"].setVisible(bool(session and session.isolated))
        for section in form.values.keys() - {"member"}:
            form.values[section].fill(session.setup.fields(section) if session else [], lang)
        titles = {key: title(lang) for key, title in (session.overlay_titles() if session else {}).items()}
        caption = session.drawing.caption if session and session.drawing else ""
        form.show_overlays(titles, session.overlay if session else "", caption)
        for name in ("write_results", "export_bcf", "report"):
            form.buttons[name].setEnabled(bool(session and result and not session.stale))
        form.show_legend(session.legend(lang) if session else [])
        form.warnings.setPlainText("\n\n".join(view.warnings(result, lang) if result else ()))
        self._fill_members(step_id)

    def _fill_members(self, step_id: int | None) -> None:
        form, session, lang = self.form, self._session, language()
        header = form.members.header()
        column = list(labels.COLUMNS)[header.sortIndicatorSection()]
        flip = header.sortIndicatorOrder() == QtCore.Qt.DescendingOrder
        form.members.fill(session.member_rows(lang, column, flip, form.search.text()) if session else (), step_id)
        for table in (form.members, form.checks):
            table.setStyleSheet("color: gray;" if session and session.stale else "")
        self._fill_member()

    def _fill_member(self) -> None:
        form, session, member, lang = self.form, self._session, self._member(), language()
        form.headline.setText(view.headline(member, lang, stale=bool(session.stale)) if session and member else "")
        form.checks.fill(session.check_rows(member, lang) if session and member else ())
        form.values["member"].fill(session.setup.fields("member", member.step_id) if session and member else [], lang)
        form.buttons["apply_advice"].setVisible(bool(member and member.failed))
        form.buttons["undo_advice"].setVisible(bool(session and session.remedies.can_undo))
        in_use = session.inputs_in_use(member.step_id) if session and member else {}
        for key, label in form.in_use.items():
            label.setText(in_use.get(key, ""))
        if member is not self._typed_for:
            form.show_inputs(session.inputs(member.step_id) if session and member else {})
            self._before, self._typed_for = form.typed(), member
        self._fill_working()

    def _fill_working(self) -> None:
        member, index = self._member(), self.form.checks.key()
        current = self._session and not self._session.stale and index is not None
        lines = view.check_lines(member.checks[index or 0], language()) if member and current else ()
        remarks = view.remarks(member, language()) if member else ()
        self.form.working.setPlainText("\n\n".join(filter(None, ("\n".join(lines), *remarks))))
