"""From a model file to the files of its analysis, with no checks."""

from __future__ import annotations

from dataclasses import dataclass, replace
from pathlib import Path

from ...checks.core.results import AnalysisResult
from ...common.errors import InputError
from ...common.progress import Progress, silent
from ...common.text import Lang, Note
from ...ifc_io.model_file import open_model
from ...ifc_io.reader import Reader
from ...mapping.inference.stages import FROM_GEOMETRY, infer
from ...mapping.members.read import read_members
from ...mapping.project.analysis import Analysis
from ..output_files import complaint
from ..pipeline import project_at, without_cycle_collection
from ..sidecar_files import project_beside
from .judging import figures
from .outputs import write_analysis
from .running import analyse


@dataclass(frozen=True, eq=False)
class AnalysisRun:
    result: AnalysisResult
    notes: list[Note]
    outputs: dict[str, Path]

    @property
    def exit_status(self) -> int:
        return 3 if "csv" not in self.outputs or any(note.blocks for note in self.notes) else 0


def analyse_file(
    path: Path, *, project: Path | None = None, out: Path | None = None, lang: Lang = "en", progress: Progress = silent
) -> AnalysisRun:
    """A project with no `[analysis]` is analysed as if it had an empty one."""
    with without_cycle_collection():
        opened = open_model(path)
        stated = project_at(project or project_beside(path))
        stated = replace(stated, analysis=stated.analysis or Analysis())
        model = read_members(opened.file, Reader(opened.file), stated, progress)
        infer(model, FROM_GEOMETRY)
        done = analyse(model, progress, for_checks=False)
        result = figures(done, stated.settings)
        outputs, unwritten = write_analysis(done, result, path, out or path.parent, lang)
    if unwritten:
        raise InputError(out or path.parent, complaint(unwritten))
    notes = [*opened.notes, *model.warnings, *(remark.note for remark in done.remarks)]
    return AnalysisRun(result, list(dict.fromkeys(notes)), outputs)
