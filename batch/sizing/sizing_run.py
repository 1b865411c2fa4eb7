"""From a model file to the sized model and the list of its changes."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from ...checks.core.sizings import Sizing
from ...common.errors import InputError
from ...common.progress import Progress, silent
from ...common.text import Lang
from ...ifc_io.model_file import open_model, save_model
from ...mapping.catalogues.tables import read_catalogues
from ...mapping.project.analysis import Analysis
from ...report.findings_page import write_findings
from ...report.sizing import findings, write_sizing_json
from ..output_files import attempt, complaint, refuse_overwriting
from ..pipeline import PathArg, project_at
from ..sidecar_files import project_beside
from .sizing import size_open_file

_ENDINGS = {"ifc": ".sized.ifc", "html": ".sizing.html", "json": ".sizing.json"}


@dataclass(frozen=True, eq=False)
class SizingRun:
    """`outputs` holds the files written, by kind: "ifc", "html", "json"."""

    sizing: Sizing
    outputs: dict[str, Path]

    @property
    def exit_status(self) -> int:
        """That of a check of the sized model."""
        return self.sizing.result.exit_status


def size_file(
    model: PathArg,
    *,
    project: PathArg | None = None,
    out: PathArg | None = None,
    catalogues: Sequence[PathArg] = (),
    lang: Lang = "en",
    progress: Progress = silent,
) -> SizingRun:
    """Size a model file and write the outputs into `out`, by default beside it. The model file is not changed.

    Raises `InputError` if an input cannot be used or an output cannot be written.
    """
    path = Path(model)
    folder, opened = path.parent if out is None else Path(out), open_model(path)
    if opened.unwritable:
        raise InputError(path, opened.unwritable.text)
    project = project or project_beside(path)
    outputs = {kind: folder / f"{path.stem}{ending}" for kind, ending in _ENDINGS.items()}
    refuse_overwriting(outputs.values(), [Path(given) for given in (path, project, *catalogues) if given])
    stated, catalogue = project_at(project), read_catalogues([Path(table) for table in catalogues])
    stated = replace(stated, analysis=stated.analysis or Analysis())
    sizing = size_open_file(opened.file, opened.reopened, stated, catalogue, name=path.name, progress=progress)
    sizing.result.warnings[:0] = (*opened.notes, *catalogue.warnings)
    unwritten = attempt(outputs["ifc"], lambda to: save_model(opened, to))
    unwritten |= attempt(outputs["html"], lambda to: write_findings(findings(sizing, lang), to, lang))
    unwritten |= attempt(outputs["json"], lambda to: write_sizing_json(sizing, to, lang))
    if unwritten:
        raise InputError(folder, complaint(unwritten))
    return SizingRun(sizing, outputs)
