"""The files that a user fills in to start on a model."""

from __future__ import annotations

from pathlib import Path

from ..common.files import write_atomically
from ..common.progress import Progress
from ..common.text import Lang
from ..ifc_io.model_file import open_model
from ..report.starter_files import project_template, write_force_workbook
from .pipeline import check_model, check_open_file
from .sidecar_files import forces_beside, project_beside


def write_templates(model: Path, folder: Path, lang: Lang, progress: Progress) -> dict[Path, bool]:
    """The project file and the force table, each with whether it was written now or was there already."""
    result = check_model(open_model(model).file, name=model.name, progress=progress)
    folder.mkdir(parents=True, exist_ok=True)
    project, forces = project_beside(folder / model.name), forces_beside(folder / model.name)
    new_project, new_forces = folder / f"{model.stem}.toml", folder / f"{model.stem}.forces.xlsx"
    if project is None:
        write_atomically(new_project, project_template(result, lang))
    if forces is None:
        loads = [bool(member.forces) for member in result.members if not member.out_of_scope]
        if not loads or any(loads):  # a blank table would be of no use, or would hide the model's own forces
            return {project or new_project: project is None}
        write_force_workbook(result, new_forces, lang)
    return {project or new_project: project is None, forces or new_forces: forces is None}


def write_analysis_template(model: Path, folder: Path, lang: Lang, progress: Progress) -> dict[Path, bool]:
    """A project file that asks for the built-in analysis. One that is there is kept, and the proposal put beside it."""
    from .analysis_template import analysis_table

    checked = check_open_file(open_model(model).file, name=model.name, progress=progress)
    folder.mkdir(parents=True, exist_ok=True)
    kept = project_beside(folder / model.name)
    path = folder / f"{model.stem}{'.proposed' if kept else ''}.toml"
    if fresh := not path.exists():
        write_atomically(path, project_template(checked.result, lang, analysis_table(checked.model, lang)))
    return {path: fresh} | ({kept: False} if kept else {})
