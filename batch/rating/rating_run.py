"""From a model file to the files of its rating."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from ...checks.core.ratings import Rating
from ...checks.core.results import InputFile
from ...common.errors import InputError
from ...common.progress import Progress, silent
from ...common.text import Lang
from ...ifc_io.model_file import open_model, save_model
from ...report.findings_page import write_findings
from ...report.rating.results import write_rating_json
from ...report.rating.wording import findings
from ..output_files import attempt, complaint, refuse_overwriting
from ..pipeline import PathArg
from ..sidecar_files import project_beside
from .rating import rate_open_file, write_rating

_ENDINGS = {"json": ".rating.json", "html": ".rating.html", "ifc": ".rated.ifc"}


@dataclass(frozen=True, eq=False)
class RatingRun:
    """`outputs` holds the files written, by kind: "json", "html", "ifc"."""

    rating: Rating
    outputs: dict[str, Path]

    @property
    def exit_status(self) -> int:
        return self.rating.exit_status


def rate_file(
    model: PathArg,
    *,
    project: PathArg | None = None,
    out: PathArg | None = None,
    lang: Lang = "en",
    progress: Progress = silent,
) -> RatingRun:
    """Rate a model file and write the outputs into `out`, by default beside it. The model file is not changed.

    Raises `InputError` if an input cannot be used or an output cannot be written.
    """
    path = Path(model)
    folder, opened = path.parent if out is None else Path(out), open_model(path)
    project = project or project_beside(path)
    outputs = {kind: folder / f"{path.stem}{ending}" for kind, ending in _ENDINGS.items()}
    refuse_overwriting(outputs.values(), [Path(given) for given in (path, project) if given])
    rating = rate_open_file(opened.file, project=project, name=path.name, progress=progress)
    rating.result.inputs = (InputFile("model", path.name, opened.sha256), *rating.result.inputs)
    rating.notes.extend([*opened.notes, *filter(None, [opened.unwritable])])
    unwritten = attempt(outputs["json"], lambda to: write_rating_json(rating, to, lang))
    unwritten |= attempt(outputs["html"], lambda to: write_findings(findings(rating, lang), to, lang))
    if opened.unwritable:
        del outputs["ifc"]
    else:
        write_rating(opened.file, rating, lang=lang)
        unwritten |= attempt(outputs["ifc"], lambda to: save_model(opened, to))
    if unwritten:
        raise InputError(folder, complaint(unwritten))
    return RatingRun(rating, outputs)
