"""The workflow of both plugins, with no host in it: one model, its input files and its latest results."""

from __future__ import annotations

import tempfile
import time
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from ..batch.hosting import (
    Band,
    Checked,
    MemberRecord,
    MemberResult,
    ModelResult,
    Selector,
    Version,
    advise,
    band_of,
    check_open_file,
    editing,
    forces_unless_analysed,
    number,
    project_beside,
    psets,
    read_catalogues,
    read_project,
    remove_results,
    write_bcf,
    write_html,
    write_results,
)
from ..common.errors import InputError
from ..common.names import some
from ..common.progress import Progress, silent
from ..common.text import Lang, Text
from . import labels, view
from .change_detection import Baseline, model_digest
from .dependencies import install_command
from .messages import Message, Refusal, attempt
from .model import LoadedModel, Model
from .stale_psets import omit_on_writing, unconfirmed, write_as_usual

_IDLE_SHARE = 0.02  # of the time, at most, goes on looking for edits
_OPTIONAL = {
    "python_calamine": "python-calamine",
    "PIL": "Pillow",
    "jinja2": "Jinja2",
    "markupsafe": "Jinja2",
    "openpyxl": "openpyxl",
}


class Session:
    """Commands return messages, or raise `Refusal` or `InputError`; `messages.attempt` makes messages of those too.

    `libraries` is the folder into which the user is told to install what is missing.
    """

    def __init__(self, model: Model, libraries: Path) -> None:
        self.model = model
        self.forces: Path | None = None  # None stands for the file beside the model
        self.project: Path | None = None
        self.lang: Lang = "en"
        self.progress: Progress = silent
        self.coloured = True
        self.stale: Text | None = None  # why the results no longer hold
        self.old_sets = 0  # elements whose result sets these results do not vouch for
        self.members: dict[int, MemberResult] = {}  # by step id
        self._libraries = libraries
        self._checked: Checked | None = None
        self._advised: Checked | None = None
        self._baseline: Baseline | None = None
        self._scope: frozenset[int] | None = None
        self._records: dict[int, MemberRecord] = {}
        self._stands_for: dict[int, MemberResult] = {}
        self._holding: dict[int, MemberResult] = {}  # of all checks since the last edit, by step id
        self._next_look = 0.0
        as_saved = psets.has_sets(model.file, psets.RESULT_SET) and not model.unsaved()
        self._as_opened = model_digest(model.file) if as_saved else None
        omit_on_writing(model.file, self._not_to_save)

    def close(self) -> None:
        write_as_usual(self.model.file)

    @property
    def result(self) -> ModelResult | None:
        """The latest results, which may be stale."""
        return self._checked.result if self._checked else None

    def alerts(self) -> list[Message]:
        """What must stay in sight for as long as it is so."""
        alerts = [Message(labels.STALE.format(why=self.stale), "error")] if self.stale else []
        alerts += [Message(n.text, "warning") for n in (self.result.warnings if self.result else ()) if n.blocks]
        if self.old_sets:
            alerts.append(Message(labels.OLD_SETS.format(count=self.old_sets), "warning"))
        if self.model.unsaved():
            alerts.append(Message(labels.UNSAVED, "warning"))
        return alerts

    def member_rows(self, lang: Lang, column: str, flip: bool) -> list[view.Row]:
        rows = view.member_rows(self.result.members if self.result else (), lang, column, flip)
        return view.outdated(rows, lang) if self.stale else rows

    def check_rows(self, member: MemberResult, lang: Lang) -> list[view.Row]:
        rows = view.check_rows(member, lang)
        return view.outdated(rows, lang) if self.stale else rows

    def legend(self, lang: Lang) -> list[tuple[Band, str]]:
        return view.legend(self.result, lang) if self.result and not self.stale else []

    def check(self) -> list[Message]:
        return self._check(None)

    def check_selection(self) -> list[Message]:
        return self._check(frozenset(self._selected()))

    def _check(self, scope: frozenset[int] | None) -> list[Message]:
        model = self.model
        self.refresh()  # so that a check that fails leaves no outdated results looking current
        model.synchronise()
        forces, project = chosen = self._chosen()
        baseline = Baseline.of(model.file, chosen, _files_named_in(project))
        with self._explaining_imports():
            checked = check_open_file(
                model.file, forces=forces, project=project, name=self._path.name, only=scope, progress=self.progress
            )
        result = checked.result
        if scope is not None:
            if not result.members:
                raise Refusal(labels.NO_MEMBER_SELECTED)
            result.warnings.insert(0, labels.ONLY_SELECTION.format(count=len(result.members)))
        result.warnings[:0] = model.notes()
        self.members = {member.step_id: member for member in result.members}
        self._holding = ({} if self.stale else self._holding) | self.members
        self._checked, self._baseline, self._scope, self.stale = checked, baseline, scope, None
        self._records = {prepared.record.step_id: prepared.record for prepared in checked.prepared_members}
        self._stands_for = _standing(self._records, self.members)
        self._count_old_sets()
        self.repaint()
        outcome = Message(view.tally(result)) if result.members else Message(labels.NO_MEMBERS, "warning")
        return [outcome, Message(view.files_used(result))]

    def refresh(self) -> bool:
        """Compare the model and the files with what was checked. Returns whether `stale` changed."""
        started, before = time.monotonic(), self.stale
        try:
            if self._baseline:
                self.stale = self._baseline.difference(self.model.file, self._chosen(), self.model.unsynchronised())
            elif self._as_opened:
                self._count_old_sets()
        except InputError as error:
            self.stale = error.cause
        self._next_look = started + (time.monotonic() - started) / _IDLE_SHARE
        if bool(self.stale) != bool(before):
            self._count_old_sets()
            self.repaint()
        return self.stale != before

    def watch(self) -> bool:
        """`refresh` for a host's timer: the larger the model, the less often it really looks."""
        return time.monotonic() >= self._next_look and self.refresh()

    def after_undo(self) -> None:
        """The host's undo may bring back earlier colours and earlier result sets."""
        self.refresh()
        self._count_old_sets()
        self.repaint()

    def set_coloured(self, coloured: bool) -> None:
        self.coloured = coloured
        self.refresh()
        self.repaint()

    def repaint(self) -> None:
        """Stale results are not shown on the model."""
        shown = self._stands_for if self.coloured and not self.stale else {}
        self.model.paint({step_id: band_of(member) for step_id, member in shown.items()})

    def show(self, step_id: int) -> None:
        self.model.show([step_id, *self._records[step_id].parts])

    def picked(self) -> int | None:
        """The checked member that is selected in the host, if exactly one is."""
        found = self._members_among(self.model.selection())
        return found[0] if len(found) == 1 else None

    def selected_members(self) -> list[int]:
        if found := self._members_among(self._selected()):
            return found
        raise Refusal(labels.NO_MEMBER_SELECTED)

    def inputs(self, step_id: int) -> dict[str, str]:
        """The editable keys as BridgeCheck_Input held them at the last check; blank where it had none."""
        record = self._records[step_id]
        values = {key: record.inputs.get(editing.spelling(record, key), "") for key in labels.FIELDS}
        texts = {k: number(v, self.lang, 6) if isinstance(v, float) else str(v) for k, v in values.items()}
        return texts | {"role": texts["role"].strip().lower()}

    def edit_inputs(self, step_ids: Collection[int], typed: Mapping[str, str]) -> list[Message]:
        """Store values in BridgeCheck_Input, where a blank removes one, and check again what was checked last."""
        if not typed:
            raise Refusal(labels.NOTHING_EDITED)
        file, records = self.model.file, [self._records[step_id] for step_id in step_ids]
        self.model.synchronise()
        self.model.edit(lambda: editing.edit_inputs(file, records, typed))
        messages = [Message(labels.INPUTS_STORED.format(names=some([r.name or r.global_id for r in records])))]
        messages += self._check(self._scope)
        if project := self._chosen()[1]:
            given = [key for key, text in typed.items() if text.strip()]
            messages += [Message(text, "warning") for text in editing.overrides(file, project, records, given)]
        return messages

    def write_sets(self) -> list[Message]:
        result = self._current().result
        partial = self._scope is not None
        self._change_sets(lambda: write_results(self.model.file, result, lang=self.lang, keep_others=partial))
        return [Message(labels.SETS_WRITTEN.format(count=sum(not member.out_of_scope for member in result.members)))]

    def remove_sets(self) -> list[Message]:
        self.refresh()
        self._change_sets(lambda: remove_results(self.model.file))
        return [Message(labels.SETS_REMOVED)]

    def output(self, ending: str) -> Path:
        """Where a file goes by default: beside the model, under the name that the command line gives it."""
        part = ".selection" if self._scope is not None and not ending.endswith(".ifc") else ""
        return self._path.with_name(f"{self._stem}{part}{ending}")

    def export_bcf(self, path: Path, version: Version = "2.1") -> list[Message]:
        checked = self._with_advice()
        notes = write_bcf(
            checked.result,
            path,
            version=version,
            lang=self.lang,
            mesh=checked.reader.mesh,
            selection=self._scope is not None,
            progress=self.progress,
        )
        return [Message(labels.WRITTEN.format(path=path)), *(Message(note.text, "warning") for note in notes)]

    def write_report(self, path: Path) -> list[Message]:
        checked = self._with_advice()
        with self._explaining_imports():
            write_html(checked.result, path, lang=self.lang, mesh=checked.reader.mesh)
        return [Message(labels.WRITTEN.format(path=path))]

    def save_model(self, path: Path) -> list[Message]:
        """Result sets that the results do not confirm are left out."""
        model = self.model
        if why := model.unsavable():
            raise Refusal(why)
        self.refresh()
        messages = []
        if old := self._old_sets():
            self._change_sets(lambda: psets.write_sets(model.file, psets.RESULT_SET, dict.fromkeys(old)))
            messages.append(Message(labels.OLD_SETS_DROPPED.format(count=len(old)), "warning"))
        model.save(path)
        return [Message(labels.WRITTEN.format(path=path)), *messages]

    def redraw(self) -> None:
        if not isinstance(self.model, LoadedModel):
            raise Refusal(labels.HOST_OWNS_MODEL)
        self.model.redraw(self.progress)
        self.refresh()
        self.repaint()

    @property
    def _path(self) -> Path:
        return self.model.path or Path(tempfile.gettempdir(), "model.ifc")

    @property
    def _stem(self) -> str:
        return self._path.stem.removesuffix(".checked")

    def _chosen(self) -> tuple[Path | None, Path | None]:
        path = self.model.path
        if path is None or not path.parent.is_dir():
            return self.forces, self.project
        original = path.with_name(f"{self._stem}.ifc")
        project = self.project or project_beside(path) or project_beside(original)
        forces = self.forces or forces_unless_analysed(path, project) or forces_unless_analysed(original, project)
        return forces, project

    def _current(self) -> Checked:
        if self._checked is None:
            raise Refusal(labels.NOT_CHECKED_YET)
        self.refresh()
        if self.stale:
            raise Refusal(labels.STALE.format(why=self.stale))
        return self._checked

    def _with_advice(self) -> Checked:
        """Advice is sought only for files, so that rechecking stays quick."""
        checked = self._current()
        if checked is not self._advised:
            advise(checked.prepared_members, checked.result, read_catalogues([]), self.progress)
            self._advised = checked
        return checked

    def _selected(self) -> set[int]:
        selected = set(self.model.selection())
        return selected | Selector(self.model.file).inside_assemblies(selected)

    def _members_among(self, step_ids: Collection[int]) -> list[int]:
        return sorted({self._stands_for[step_id].step_id for step_id in step_ids if step_id in self._stands_for})

    def _change_sets(self, change: Callable[[], None]) -> None:
        """Result sets are no input, so results that were current stay so."""
        self.model.edit(change)
        if self._baseline and not self.stale:
            self._baseline.models.add(model_digest(self.model.file))
        self._count_old_sets()

    def _old_sets(self) -> set[int]:
        """Until the first check, the sets that came with the model stand for as long as it is not edited."""
        if self._checked is None and self._as_opened and self._as_opened == model_digest(self.model.file):
            return set()
        return unconfirmed(self.model.file, {} if self.stale else self._holding)

    def _not_to_save(self) -> set[int]:
        """A fault of ours must neither stop the host from saving nor let a result through."""

        def look() -> None:
            self.refresh()

        return psets.owners_of(self.model.file, psets.RESULT_SET) if attempt(look) else self._old_sets()

    def _count_old_sets(self) -> None:
        self.old_sets = len(self._old_sets())

    @contextmanager
    def _explaining_imports(self) -> Iterator[None]:
        try:
            yield
        except ModuleNotFoundError as error:
            module = (error.name or "").partition(".")[0]
            if module not in _OPTIONAL:
                raise
            command = install_command(_OPTIONAL[module], self._libraries)
            raise Refusal(labels.NEEDS_LIBRARY.format(name=_OPTIONAL[module], command=command)) from None


def _files_named_in(project: Path | None) -> list[Path]:
    elements = read_project(project).forces.elements if project else None
    return [project.parent / elements] if project and isinstance(elements, str) else []


def _standing(records: Mapping[int, MemberRecord], members: Mapping[int, MemberResult]) -> dict[int, MemberResult]:
    """The member that each element shows: a plate or segment shows the worst of those that it is checked in."""
    mildest_first = sorted(members.values(), key=view.urgency)
    return {step_id: member for member in mildest_first for step_id in (member.step_id, *records[member.step_id].parts)}
