"""From a model file to its output files."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, closing, contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Literal

from ..checks.core.results import InputFile, ModelResult
from ..common.errors import InputError
from ..common.progress import Progress, silent
from ..common.text import Lang, Text
from ..ifc_io import psets
from ..ifc_io.bcf.archive import read_archive
from ..ifc_io.bcf.viewpoint import View
from ..ifc_io.model_file import Model, open_model, save_adding, save_model
from ..mapping.catalogues.tables import read_catalogues
from ..mapping.forces.sources import from_file
from ..mapping.forces.table import ForceTable
from ..report.bcf_topics.export import Draft
from ..report.bcf_topics.review import Review
from ..report.html.page import write_html
from ..report.note.contents import note_of
from ..report.results_json import write_json
from ..report.xlsx import write_xlsx
from . import parallel
from .advice.advising import advise
from .analysis.outputs import write_analysis
from .calculation_note import basis_of, require_packages, write_note
from .output_files import Unwritten, attempt, complaint, outputs_of, refuse_overwriting
from .pipeline import (
    Checked,
    PathArg,
    check_open_file,
    project_at,
    result_sets,
    without_cycle_collection,
    write_results,
)
from .sidecar_files import forces_unless_analysed, project_beside

OPENING = Text("Opening the model", "Открытие модели")
DRAWING = Text("Drawing snapshots", "Построение изображений")
WRITING = Text("Writing results", "Запись результатов")
_BYTES_WORTH_A_FORK = 2**22  # of a force table


@dataclass(frozen=True, eq=False)
class Run:
    """`outputs` holds the files written, by kind: "ifc", "bcf", "json", "html", "pdf", "docx", "xlsx".

    An analysis adds "csv", its force table, and "analysis", its page.
    """

    result: ModelResult
    outputs: dict[str, Path]

    @property
    def exit_status(self) -> int:
        return self.result.exit_status


class NotAllWritten(InputError):
    """The model was checked, but some outputs could not be written. `run` holds the results and the other outputs."""

    def __init__(self, folder: Path, run: Run, unwritten: Unwritten) -> None:
        super().__init__(folder, complaint(unwritten))
        self.run, self.unwritten = run, unwritten

    def __reduce__(self) -> tuple[type[InputError], tuple[str, Text]]:
        return InputError, (self.file, self.cause)  # the results are too large to pass between processes


def check_beside(
    path: Path, *, forces: PathArg | None, project: PathArg | None, progress: Progress, may_fork: bool = False
) -> tuple[Model, Checked]:
    """Open a model and check it, by default with the files beside it. Writes nothing."""
    progress(OPENING, 0, 1)
    if path.exists():
        project = project or project_beside(path)
        forces = forces or forces_unless_analysed(path, Path(project) if project else None)
    with _read_meanwhile(forces if may_fork else None, project) as table:
        opened = open_model(path)
        checked = check_open_file(
            opened.file,
            forces=forces,
            project=project,
            name=path.name,
            table=table,
            may_fork=may_fork,
            progress=progress,
        )
    result = checked.result
    result.inputs = (InputFile("model", path.name, opened.sha256), *result.inputs)
    result.warnings[:0] = (*opened.notes, *filter(None, [opened.unwritable]))
    return opened, checked


@contextmanager
def _read_meanwhile(forces: PathArg | None, project: PathArg | None) -> Iterator[Callable[[], ForceTable] | None]:
    """Start reading a large force table on a spare core, and give the function that waits for it."""
    if not (forces and Path(forces).is_file() and Path(forces).stat().st_size >= _BYTES_WORTH_A_FORK):
        yield None
        return
    with ExitStack() as reading:
        read = reading.enter_context(
            parallel.meanwhile(lambda: from_file(Path(forces), project_at(project)), fork=True)
        )

        def wait() -> ForceTable:
            reading.close()
            return read.pop()

        yield wait


def check_file(
    model: PathArg,
    *,
    forces: PathArg | None = None,
    project: PathArg | None = None,
    out: PathArg | None = None,
    bcf_version: Literal["2.1", "3.0"] = "2.1",
    lang: Lang = "en",
    previous_bcf: PathArg | None = None,
    group_issues: bool = False,
    pdf: bool = False,
    docx: bool = False,
    xlsx: bool = False,
    advice: bool = True,
    advice_effort: int = 1,
    catalogues: Sequence[PathArg] = (),
    may_fork: bool = False,
    progress: Progress = silent,
) -> Run:
    """Check a model file and write the outputs into `out`, by default beside it. The model file is not changed.

    Without `forces` and `project`, `<stem>.forces.*` and `<stem>.toml` beside the model are used if they exist.
    `pdf` and `docx` add the calculation note, and need the extras of those names; `xlsx` adds a member table.
    `advice` seeks changes that make failing members pass, also among the sections of `catalogues`; `advice_effort`
    multiplies the work that it may take.
    `may_fork` lets a forked process share the work on a large model, on Linux.
    Raises `InputError` if an input cannot be used or an output cannot be written.
    """
    path = Path(model)
    folder = path.parent if out is None else Path(out)
    outputs = outputs_of(path, folder, xlsx=xlsx, pdf=pdf, docx=docx)
    refuse_overwriting(outputs.values(), [Path(given) for given in (path, forces, project, *catalogues) if given])
    if previous_bcf is not None:
        read_archive(Path(previous_bcf))  # refuse a bad one before the long work
    notes = [kind for kind in ("pdf", "docx") if kind in outputs]
    require_packages(path, notes)
    catalogue = read_catalogues([Path(table) for table in catalogues] if advice else [])
    with without_cycle_collection():
        opened, checked = check_beside(path, forces=forces, project=project, progress=progress, may_fork=may_fork)
        result, mesh = checked.result, checked.reader.mesh
        stated = checked.model.project
        if isinstance(stated.forces.elements, str):
            refuse_overwriting(outputs.values(), [stated.path.parent / stated.forces.elements])
        if opened.unwritable:
            del outputs["ifc"]
        fork = may_fork and len(result.members) >= parallel.WORTH_A_FORK
        for member in result.members:  # worked out once here, not in each process
            _ = member.status, member.governing, member.utilisation

        def give_advice() -> None:
            if advice:
                result.warnings += catalogue.warnings
                advise(checked.prepared_members, result, catalogue, progress, effort=advice_effort)

        def write(kind: str, writer: Callable[[Path], object]) -> Unwritten:
            return attempt(outputs[kind], writer) if kind in outputs else {}

        write_ifc = partial(write, "ifc", lambda to: _write_ifc(opened, result, to, lang))
        write_results_json = partial(write, "json", lambda to: write_json(result, to, lang))
        try:
            issues = Draft(outputs["bcf"], version=bcf_version, previous=Path(previous_bcf) if previous_bcf else None)
        except OSError as error:  # it cannot even be read, so it must not be replaced
            issues, unwritten = None, {outputs["bcf"]: error}
        else:
            unwritten = {}
        review = issues and issues.review(result, lang=lang, mesh=mesh, group=group_issues)
        with parallel.meanwhile(write_ifc, fork=fork) as of_ifc:
            views = _drawn(review, progress, fork=fork, after=give_advice)
            result.warnings += issues.warnings if issues else ()
            with parallel.meanwhile(write_results_json, fork=fork) as of_json:
                if issues and review:
                    unwritten |= write("bcf", lambda _: issues.write(review, views, progress=progress))
                progress(WRITING, 0, 2)
                unwritten |= write("html", lambda to: write_html(result, to, lang=lang, mesh=checked.model.mesh))
        unwritten |= of_ifc[0] | of_json[0]
        progress(WRITING, 1, 2)
        if checked.analysed and result.analysis:
            more, not_written = write_analysis(checked.analysed, result.analysis, path, folder, lang, result.members)
            outputs, unwritten = outputs | more, unwritten | not_written
        unwritten |= write("xlsx", lambda to: write_xlsx(result, to, lang=lang))
        if notes:
            document = note_of(result, basis_of(checked), lang)
            for kind in notes:
                unwritten |= write(kind, partial(write_note, document, kind))
        progress(WRITING, 2, 2)
    run = Run(result, {kind: output for kind, output in outputs.items() if output not in unwritten})
    if unwritten:
        raise NotAllWritten(folder, run, unwritten)
    return run


def _drawn(review: Review | None, progress: Progress, *, fork: bool, after: Callable[[], None]) -> list[View]:
    """The views of the new topics. A spare core starts on them at once, and this one `after` its other work."""
    if review is None:
        after()
        return []
    views, count = [], len(review.new)
    with closing(parallel.shared_out(review.first_view, count, fork=fork and count > 1, first=after)) as drawn:
        for view in drawn:
            views.append(view)
            progress(DRAWING, len(views), count)
    return views


def _write_ifc(opened: Model, result: ModelResult, path: Path, lang: Lang) -> None:
    """Earlier results are updated in place. Where there are none, printing the sets is many times quicker."""
    if psets.has_sets(opened.file, psets.RESULT_SET):
        write_results(opened.file, result, lang=lang)
        save_model(opened, path)
    else:
        sets = result_sets(result, lang)
        save_adding(opened, path, psets.printed_sets(opened.file, psets.RESULT_SET, sets, after=opened.last_id))
