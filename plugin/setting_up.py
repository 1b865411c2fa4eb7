"""Setting a check up from the panel. All of it is kept in the project file, which the command line reads too."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
from shapely import hausdorff_distance

from ..batch.hosting import (
    Checked,
    MemberRecord,
    Project,
    SelectorWriter,
    Status,
    analysis_table,
    places,
    project_text,
    rate_open_file,
    rating_words,
    read_project,
    write_findings,
)
from ..common.errors import InputError
from ..common.files import write_atomically
from ..common.text import Text
from . import fields, labels, overlays
from .fields import Field
from .messages import Message, Refusal
from .project_file import ProjectFile, value_of

if TYPE_CHECKING:
    from .session import Session

SECTIONS = ("project", "analysis", "missing", "member")

_BESIDE_MM = 500.0  # a point this far from a member's section is not on it
_SNAP = 0.03  # of a member's length: a point so near an end is at the end
_NOWHERE = Text(
    "Save the model first: its project file goes beside it.",
    "Сначала сохраните модель: файл проекта лежит рядом с ней.",
)
_EXISTS = Text("There is a project file already: {path}", "Файл проекта уже есть: {path}")
_PROPOSED = Text(
    "Supports, deck and loads are proposed from the model. Compare them with the drawings.",
    "Опоры, настил и нагрузки предложены по модели. Сверьте их с чертежами.",
)
_HAS_ANALYSIS = Text("The analysis is set up already.", "Статический расчёт уже настроен.")
_NO_ANALYSIS = Text("Press Set up analysis first.", "Сначала нажмите «Настроить расчёт».")
_TABLE_WINS = Text(
    "The forces come from {name}. To compute them, clear that field or move the table away from the model.",
    "Усилия берутся из {name}. Чтобы вычислить их, очистите это поле или уберите таблицу из папки модели.",
)
_NO_FIELD = Text("There is no field {name}.", "Поля {name} нет.")
_NO_REASON = Text("Give the reason for the waiver.", "Укажите причину отмены проверки.")
_IS_MET = Text("This check is met: there is nothing to waive.", "Эта проверка выполнена: отменять нечего.")
_NO_SUPPORT = Text("Select a member or a bearing first.", "Сначала выберите элемент или опорную часть.")


class Setup:
    """Each edit is followed by a new check, so that the values in use and the results are always those of the file."""

    def __init__(self, session: Session) -> None:
        self._session = session

    def fields(self, section: str, step_id: int | None = None) -> list[Field]:
        """Those of one of `SECTIONS`; the last is about the member with this step id."""
        session = self._session
        checked = session.checked
        if section == "missing":
            return list(fields.of_missing(checked)) if checked else []
        if section == "member":
            prepared = session.prepared.get(step_id or 0)
            return fields.of_member(session.members[step_id or 0], prepared) if prepared else []
        try:
            path = session.chosen()[1]
            project = read_project(path) if path else Project()
            if section == "analysis":
                return list(fields.of_analysis(project, ProjectFile(path), checked)) if path else []
        except (InputError, OSError):
            return []  # a check says what is wrong
        return list(fields.of_project(project, checked))

    def create(self) -> list[Message]:
        """As `bridgecheck init` writes it."""
        if (path := self._session.chosen()[1]) and path.exists():
            raise Refusal(_EXISTS.format(path=path))
        return [Message(labels.WRITTEN.format(path=self._file().path)), *self._session.recheck()]

    def set_values(self, typed: Mapping[str, str], step_id: int | None = None) -> list[Message]:
        """By the id of each field; a blank removes the value."""
        known = {field.id: field for section in SECTIONS for field in self.fields(section, step_id) if field.steps}
        if unknown := typed.keys() - known.keys():
            raise Refusal(_NO_FIELD.format(name=min(unknown)))

        def change(file: ProjectFile) -> None:
            for field in reversed([field for field in known.values() if field.id in typed]):  # a removal shifts a list
                value = value_of(typed[field.id], field.types)
                if field.members is not None:
                    file.put_in_rule(self._selector(field.members) or None, field.steps, value)
                else:
                    file.put(field.steps[:-1] if value is None and field.removes_entry else field.steps, value)

        return self._edit(change)

    def set_for_members(self, step_ids: Collection[int], typed: Mapping[str, str]) -> list[Message]:
        """Member keys that every norm has, in a rule."""
        keys = places.rule_keys("steel") | places.table_keys(places.MATERIALS)

        def change(file: ProjectFile) -> None:
            for name, text in typed.items():
                value = value_of(text, {form.get("type", "object") for form in keys[name].forms})
                file.put_in_rule(self._selector(step_ids), [name], value)

        return self._edit(change)

    def waive(self, step_ids: Collection[int], check_id: str, reason: str) -> list[Message]:
        """A blank reason takes back a waiver that was made here."""
        steps, why = ["waive", check_id], reason.strip() or None
        checks = (check for step_id in step_ids for check in self._session.members[step_id].checks)
        if all(check.status is Status.PASS for check in checks if check.rule.id == check_id):
            raise Refusal(_IS_MET)  # the waiver would show only once it hid a failure
        return self._edit(lambda file: file.put_in_rule(self._selector(step_ids), steps, why), _NO_REASON)

    def propose(self) -> list[Message]:
        """As `bridgecheck init --analysis`, but into the project file itself."""
        session = self._session
        self._require_no_table()
        if self._analysed():
            raise Refusal(_HAS_ANALYSIS)
        file, checked = self._file(), self._fresh()
        with session.explaining_imports():
            file.extend(analysis_table(checked.model, session.lang))
        file.save()
        session.refresh()
        return [Message(_PROPOSED, "warning")]

    def analyse(self) -> list[Message]:
        """The analysis and the checks, with the frame in view."""
        self._require_no_table()
        messages = [] if self._analysed() else self.propose()
        messages += self._session.check()
        self._session.set_overlay(overlays.FRAME)
        return messages

    def rate(self) -> list[Message]:
        """As `bridgecheck rate`. It also writes `rating_page`."""
        session = self._session
        self._require_no_table()
        if not self._analysed():
            raise Refusal(_NO_ANALYSIS)
        checked = self._fresh()
        with session.explaining_imports():
            name, project = checked.result.name, session.chosen()[1]
            rating = rate_open_file(checked.reader.file, project=project, name=name, progress=session.progress)
            rating.notes.extend(session.model.notes())
            write_findings(rating_words.findings(rating, session.lang), self.rating_page(), session.lang)
        lines = map(Text, rating_words.summary(rating, "en"), rating_words.summary(rating, "ru"))
        return [Message(line, "warning" if rating.exit_status else "info") for line in lines]

    def rating_page(self) -> Path:
        return self._session.output(".rating.html", whole=True)

    def add_supports(self, hold: str) -> list[Message]:
        """At each selected bearing; on each selected member where it was pointed at, else at both its ends."""
        session = self._session
        records = {step_id: prepared.record for step_id, prepared in session.prepared.items()}
        points = np.reshape(session.model.points(), (-1, 3)) + session.model.shift
        held, checked = value_of(hold, ["array"]), self._required()
        entries: list[dict[str, Any]] = []
        for step_id in session.model.selection():
            if (record := records.get(step_id)) and record.start and record.length_mm:
                namesakes = sum(record.name in (other.name, other.tag) for other in records.values())
                member = record.name if record.name and namesakes == 1 else record.global_id
                entries += [{"member": member, "x_m": x, "hold": held} for x in _stations(record, points)]
            elif checked.reader.file.by_id(step_id).is_a("IfcElement"):
                entries.append({"select": self._selector([step_id]), "hold": held})
        if not entries:
            raise Refusal(_NO_SUPPORT)

        def change(file: ProjectFile) -> None:
            for entry in entries:
                file.add(["analysis", "supports"], entry)

        return self._edit_analysis(change)

    def clear_supports(self) -> list[Message]:
        """The model's own bearings then count."""
        return self._edit_analysis(lambda file: file.put(["analysis", "supports"], None))

    def set_deck(self) -> list[Message]:
        """It rests on the selected members."""
        select = self._selector(self._session.selected_members())
        return self._edit_analysis(lambda file: file.put(["analysis", "deck", "on"], select))

    def _edit_analysis(self, change: Callable[[ProjectFile], None]) -> list[Message]:
        """An analysis is slow, and supports are picked one by one: so none is run."""
        if not self._analysed():
            raise Refusal(_NO_ANALYSIS)
        file = self._file()
        change(file)
        if not file.save():
            raise Refusal(labels.NOTHING_EDITED)
        self._session.refresh()
        return [Message(labels.WRITTEN.format(path=file.path))]

    def _edit(self, change: Callable[[ProjectFile], None], idle: Text = labels.NOTHING_EDITED) -> list[Message]:
        """A value that only its norm can judge is taken back if the check refuses it."""
        session, file = self._session, self._file()
        session.refresh()
        was_sound = session.checked is not None and not session.stale
        change(file)
        if not file.save():
            raise Refusal(idle)
        try:
            return [Message(labels.WRITTEN.format(path=file.path)), *session.recheck()]
        except InputError as error:
            if was_sound and Path(error.file) == file.path:
                file.restore()
                session.refresh()
            raise

    def _file(self) -> ProjectFile:
        """It is made if there is none."""
        session = self._session
        path = session.chosen()[1] or (session.model.path and session.output(".toml", whole=True))
        if path is None:
            raise Refusal(_NOWHERE)
        if not path.exists():
            chosen, session.project = session.project, None
            try:
                write_atomically(path, project_text(self._fresh(), session.lang))
            finally:
                session.project = chosen
        return ProjectFile(path)

    def _fresh(self) -> Checked:
        session = self._session
        session.refresh()
        if session.checked is None or session.stale or session.partial:
            session.check()
        return self._required()

    def _required(self) -> Checked:
        if self._session.checked is None:
            raise Refusal(labels.NOT_CHECKED_YET)
        return self._session.checked

    def _selector(self, step_ids: Collection[int]) -> str:
        return SelectorWriter(self._required().reader.file).exactly(step_ids) if step_ids else ""

    def _analysed(self) -> bool:
        path = self._session.chosen()[1]
        return path is not None and path.exists() and read_project(path).analysis is not None

    def _require_no_table(self) -> None:
        if table := self._session.chosen()[0]:
            raise Refusal(_TABLE_WINS.format(name=table.name))


def _stations(record: MemberRecord, points: np.ndarray) -> Iterator[float]:
    """In metres from the member's start."""
    axis = np.array(record.path or (record.start, record.end))
    steps, length = np.diff(axis, axis=0), record.length_mm or 0.0
    lengths = np.linalg.norm(steps, axis=1)
    outlines = [stretch.first.outline for stretch in record.stretches]
    reach = _BESIDE_MM + max((hausdorff_distance(shape, shape.centroid) for shape in outlines), default=0.0)
    found = []
    for point in points:
        shares = np.clip(((point - axis[:-1]) * steps).sum(axis=1) / lengths**2, 0, 1)
        distances = np.linalg.norm(axis[:-1] + shares[:, None] * steps - point, axis=1)
        if distances[nearest := distances.argmin()] <= reach:
            found.append(float((lengths[:nearest].sum() + shares[nearest] * lengths[nearest]) / lengths.sum()))
    snapped = (round(share) if min(share, 1 - share) < _SNAP else share for share in found or (0.0, 1.0))
    return iter(dict.fromkeys(round(share * length / 1e3, 3) + 0.0 for share in snapped))
