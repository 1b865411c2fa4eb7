"""The workflow of both plugins, with no host in it: one model, its input files and its latest results."""

from __future__ import annotations

import tempfile
import time
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from ..batch.hosting import (
    Band,
    Checked,
    MemberResult,
    MemberStatus,
    ModelResult,
    PreparedMember,
    Selector,
    Version,
    advise,
    band_of,
    check_open_file,
    editing,
    number,
    psets,
    read_catalogues,
    remove_results,
    write_analysis,
    write_bcf,
    write_html,
    write_results,
)
from ..common.errors import InputError
from ..common.names import some
from ..common.progress import Progress, silent
from ..common.text import Lang, Text
from . import fields, input_files, labels, overlays, view
from .change_detection import Baseline, model_digest
from .dependencies import OPTIONAL, install_command
from .messages import Message, Refusal, attempt
from .model import MUTED, Model
from .remedies import Remedies
from .setting_up import Setup
from .stale_psets import omit_on_writing, unconfirmed, write_as_usual

_IDLE_SHARE = 0.02  # of the time, at most, goes on looking for edits


class Session:
    """Commands return messages, or raise `Refusal` or `InputError`; `messages.attempt` makes messages of those too.

    `libraries` is the folder into which the user is told to install what is missing.
    """

    def __init__(self, model: Model, libraries: Path) -> None:
        self.model = model
        self.forces: Path | None = None  # None stands for the file beside the model
        self.project: Path | None = None
        self.homes = [model.path] if model.path else []  # the names that the model has had, the latest last
        self.setup, self.remedies = Setup(self), Remedies(self)
        self.lang: Lang = "en"
        self.progress: Progress = silent
        self.coloured = True
        self.isolated = False  # all but the failing members are hidden
        self.overlay = overlays.NONE
        self.drawing: overlays.Drawing | None = None  # of the overlay
        self.stale: Text | None = None  # why the results no longer hold
        self.old_sets = 0  # elements whose result sets these results do not vouch for
        self.members: dict[int, MemberResult] = {}  # by step id
        self.prepared: dict[int, PreparedMember] = {}
        self.checked: Checked | None = None
        self._libraries = libraries
        self._overlays: overlays.Overlays | None = None
        self._left_out = 0  # result sets, from the file that the host saved last
        self._advised: Checked | None = None
        self._baseline: Baseline | None = None
        self._scope: frozenset[int] | None = None
        self._stands_for: dict[int, MemberResult] = {}
        self._holding: dict[int, MemberResult] = {}  # of all checks since the last edit, by step id
        self._next_look = 0.0
        as_saved = psets.has_sets(model.file, psets.RESULT_SET) and not model.unsaved()
        self._as_opened = model_digest(model.file) if as_saved else None
        omit_on_writing(model.file, self._not_to_save)

    def close(self) -> None:
        write_as_usual(self.model.file)

    def carry_over(self, model: Model) -> bool:
        """Go on with another reading of the same model, as a host makes after Save As. False if it is not the same."""
        if model_digest(model.file) != model_digest(self.model.file):
            return False
        self.close()
        self.model = model
        omit_on_writing(model.file, self._not_to_save)
        self.after_undo()
        return True

    @property
    def partial(self) -> bool:
        return self._scope is not None

    @property
    def result(self) -> ModelResult | None:
        """The latest results, which may be stale."""
        return self.checked.result if self.checked else None

    def alerts(self) -> list[Message]:
        """What must stay in sight for as long as it is so."""
        alerts = [Message(labels.STALE.format(why=self.stale), "error")] if self.stale else []
        if self._left_out:
            alerts.append(Message(labels.OLD_SETS_LEFT_OUT.format(count=self._left_out), "warning"))
        alerts += [Message(n.text, "warning") for n in (self.result.warnings if self.result else ()) if n.blocks]
        if self.old_sets:
            alerts.append(Message(labels.OLD_SETS.format(count=self.old_sets), "warning"))
        if self.model.unsaved():
            alerts.append(Message(labels.UNSAVED, "warning"))
        return alerts

    def member_rows(self, lang: Lang, column: str, flip: bool, search: str = "") -> list[view.Row]:
        members = self.result.members if self.result else ()
        rows = view.member_rows(
            (member for member in members if view.matches(member, search, lang)), lang, column, flip
        )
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

    def recheck(self) -> list[Message]:
        """What was checked last."""
        return self._check(self._scope)

    def _check(self, scope: frozenset[int] | None) -> list[Message]:
        model = self.model
        self.refresh()  # so that a check that fails leaves no outdated results looking current
        model.synchronise()
        forces, project = chosen = self.chosen()
        baseline = Baseline.of(model.file, chosen, input_files.named_in(project))
        if self._baseline and model.changed_outside():  # `whole` forgets them, and this check may yet fail
            self.refresh()
            self._baseline = None
        file = model.whole()
        with self.explaining_imports():
            checked = check_open_file(
                file, forces=forces, project=project, name=self._path.name, only=scope, progress=self.progress
            )
        result = checked.result
        if scope is not None:
            if not result.members:
                raise Refusal(labels.NO_MEMBER_SELECTED)
            result.warnings.insert(0, labels.ONLY_SELECTION.format(count=len(result.members)))
        result.warnings[:0] = model.notes()
        self.members = {member.step_id: member for member in result.members}
        self._holding = ({} if self.stale else self._holding) | self.members
        self.checked, self._baseline, self._scope, self.stale = checked, baseline, scope, None
        self.prepared = {prepared.record.step_id: prepared for prepared in checked.prepared_members}
        self._stands_for, self._overlays = _standing(self.prepared, self.members), overlays.Overlays(checked)
        self._left_out = 0
        self._count_old_sets()
        self.repaint()
        outcome = Message(view.tally(result)) if result.members else Message(labels.NO_MEMBERS, "warning")
        return [outcome, Message(view.files_used(result))]

    def refresh(self) -> bool:
        """Compare the model and the files with what was checked. Returns whether `stale` changed."""
        started, before = time.monotonic(), self.stale
        try:
            if self._baseline:
                edited = self.model.unsynchronised() + self.model.changed_outside()
                self.stale = self._baseline.difference(self.model.file, self.chosen(), edited)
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
        drawn = self._overlays and not self.stale and self.overlay != overlays.NONE
        self.drawing = self._overlays.drawing(self.overlay, self.lang) if self._overlays and drawn else None
        self.model.overlay(self.drawing and self.drawing.moved(-self.model.shift))
        shown = self._stands_for if self.coloured and not self.stale else {}
        behind = self.drawing and self.overlay != overlays.FRAME  # the colours of a diagram are not those of results
        self.model.paint({step_id: MUTED if behind else band_of(member) for step_id, member in shown.items()})
        failing = [step_id for step_id, member in self._stands_for.items() if member.status is MemberStatus.FAIL]
        self.isolated = self.isolated and bool(failing) and not self.stale
        self.model.isolate(set(failing) if self.isolated else None)

    def set_isolated(self, isolated: bool) -> list[Message]:
        self.isolated = isolated and self.current().result is not None
        self.repaint()
        return [Message(labels.NO_FAILURES)] if isolated and not self.isolated else []

    def overlay_titles(self) -> dict[str, Text]:
        return self._overlays.titles() if self._overlays and not self.stale else {}

    def set_overlay(self, key: str) -> None:
        self.overlay = key
        self.refresh()
        self.repaint()

    def show(self, *step_ids: int) -> None:
        self.model.show({each for step_id in step_ids for each in (step_id, *self.prepared[step_id].record.parts)})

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
        record = self.prepared[step_id].record
        values = {key: record.inputs.get(editing.spelling(record, key), "") for key in labels.FIELDS}
        texts = {k: number(v, self.lang, 6) if isinstance(v, float) else str(v) for k, v in values.items()}
        return texts | {"role": texts["role"].strip().lower()}

    def inputs_in_use(self, step_id: int) -> dict[str, str]:
        """For the same keys: the value that the check used, and its source."""
        found = fields.in_use(self.members[step_id], self.prepared[step_id])
        shown = {k: number(v, self.lang) if isinstance(v, float) else v for k, (v, _) in found.items()}
        shown["role"] = shown["role"] and view.ROLES[shown["role"]](self.lang)
        return {k: f"{shown[k]} ({why(self.lang)})" if shown[k] else why(self.lang) for k, (_, why) in found.items()}

    def edit_inputs(self, step_ids: Collection[int], typed: Mapping[str, str]) -> list[Message]:
        """Store values in BridgeCheck_Input, where a blank removes one, and check again what was checked last."""
        if not typed:
            raise Refusal(labels.NOTHING_EDITED)
        if set(step_ids) & set(self.model.outside()):  # they have no property sets
            return self.setup.set_for_members(step_ids, typed)
        file, records = self.model.file, [self.prepared[step_id].record for step_id in step_ids]
        self.model.synchronise()
        self.model.edit(lambda: editing.edit_inputs(file, records, typed))
        messages = [Message(labels.INPUTS_STORED.format(names=some([r.name or r.global_id for r in records])))]
        messages += self.recheck()
        if project := self.chosen()[1]:
            given = [key for key, text in typed.items() if text.strip()]
            messages += [Message(text, "warning") for text in editing.overrides(file, project, records, given)]
        return messages

    def write_sets(self) -> list[Message]:
        whole, outside = self.current().result, self.model.outside()
        result = replace(whole, members=[member for member in whole.members if member.step_id not in outside])
        self._change_sets(lambda: write_results(self.model.file, result, lang=self.lang, keep_others=self.partial))
        messages = [Message(labels.SETS_WRITTEN.format(count=sum(not m.out_of_scope for m in result.members)))]
        if count := len(whole.members) - len(result.members):
            messages.append(Message(labels.NO_SETS_OUTSIDE.format(count=count), "warning"))
        return messages

    def remove_sets(self) -> list[Message]:
        self.refresh()
        self._change_sets(lambda: remove_results(self.model.file))
        return [Message(labels.SETS_REMOVED)]

    def output(self, ending: str, *, whole: bool = False) -> Path:
        """Where a file goes by default: beside the model, under the name that the command line gives it."""
        part = ".selection" if self.partial and not whole and not ending.endswith(".ifc") else ""
        return self._path.with_name(f"{input_files.original(self._path).stem}{part}{ending}")

    def export_bcf(self, path: Path, version: Version = "2.1") -> list[Message]:
        checked = self._with_advice()
        notes = write_bcf(
            checked.result,
            path,
            version=version,
            lang=self.lang,
            mesh=checked.reader.mesh,
            selection=self.partial,
            progress=self.progress,
        )
        return [Message(labels.WRITTEN.format(path=path)), *(Message(note.text, "warning") for note in notes)]

    def write_report(self, path: Path) -> list[Message]:
        checked = self._with_advice()
        with self.explaining_imports():
            write_html(checked.result, path, lang=self.lang, mesh=checked.reader.mesh)
        return [Message(labels.WRITTEN.format(path=path))]

    def write_analysis_page(self) -> Path:
        """With the table of its forces, beside the model."""
        checked, model = self.current(), input_files.original(self._path)
        if checked.analysed is None or checked.result.analysis is None:
            raise Refusal(labels.NOT_ANALYSED)
        with self.explaining_imports():
            return write_analysis(checked.analysed, checked.result, model, self.lang)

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
        self.model.redraw(self.progress)
        self.refresh()
        self.repaint()

    @property
    def _path(self) -> Path:
        return self.model.path or Path(tempfile.gettempdir(), "model.ifc")

    def chosen(self) -> tuple[Path | None, Path | None]:
        """The force table and the project file. Saving the model under another name keeps them."""
        if (path := self.model.path) and self.homes[-1:] != [path]:
            self.homes = [*(home for home in self.homes if home != path), path]
        return input_files.beside(self.homes, self.forces, self.project)

    def current(self) -> Checked:
        if self.checked is None:
            raise Refusal(labels.NOT_CHECKED_YET)
        self.refresh()
        if self.stale:
            raise Refusal(labels.STALE.format(why=self.stale))
        return self.checked

    def _with_advice(self) -> Checked:
        """Advice is sought only for files, so that rechecking stays quick."""
        checked = self.current()
        if checked is not self._advised:
            advise(checked.prepared_members, checked.result, read_catalogues([]), self.progress)
            self._advised = checked
        return checked

    def _selected(self) -> set[int]:
        selected = set(self.model.selection())
        return selected | Selector(self.model.file).inside_assemblies(selected - set(self.model.outside()))

    def _members_among(self, step_ids: Collection[int]) -> list[int]:
        return sorted({self._stands_for[step_id].step_id for step_id in step_ids if step_id in self._stands_for})

    def _change_sets(self, change: Callable[[], None]) -> None:
        """Result sets are no input, so results that were current stay so."""
        self.model.edit(change)
        self._left_out = 0
        if self._baseline and not self.stale:
            self._baseline.models.add(model_digest(self.model.file))
        self._count_old_sets()

    def _old_sets(self) -> set[int]:
        """Until the first check, the sets that came with the model stand for as long as it is not edited."""
        if self.checked is None and self._as_opened and self._as_opened == model_digest(self.model.file):
            return set()
        return unconfirmed(self.model.file, {} if self.stale else self._holding)

    def _not_to_save(self) -> set[int]:
        """A fault of ours must neither stop the host from saving nor let a result through."""

        def look() -> None:
            self.refresh()

        omitted = psets.owners_of(self.model.file, psets.RESULT_SET) if attempt(look) else self._old_sets()
        self._left_out = len(omitted)
        return omitted

    def _count_old_sets(self) -> None:
        self.old_sets = len(self._old_sets())

    @contextmanager
    def explaining_imports(self) -> Iterator[None]:
        try:
            yield
        except ModuleNotFoundError as error:
            module = (error.name or "").partition(".")[0]
            if module not in OPTIONAL:
                raise
            command = install_command(OPTIONAL[module], self._libraries, dependencies=module != "scipy")
            raise Refusal(labels.NEEDS_LIBRARY.format(name=OPTIONAL[module], command=command)) from None


def _standing(prepared: Mapping[int, PreparedMember], members: Mapping[int, MemberResult]) -> dict[int, MemberResult]:
    """The member that each element shows: a plate or segment shows the worst of those that it is checked in."""
    mildest_first = sorted(members.values(), key=view.urgency)
    return {key: m for m in mildest_first for key in (m.step_id, *prepared[m.step_id].record.parts)}
