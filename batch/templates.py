"""The files that a user fills in to start on a model."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from pathlib import Path

from ..checks.core.group import NEED_FORCES, NEED_STATE
from ..checks.core.results import MemberResult
from ..common.files import write_atomically
from ..common.progress import Progress
from ..common.text import Lang, Note
from ..ifc_io.model_file import open_model
from ..ifc_io.selector_writing import SelectorWriter
from ..mapping.project.asked import lines_asked
from ..mapping.project.places import MATERIALS, MEMBERS, TOP
from ..report.member_groups import like_members
from ..report.starter_files import MemberGroup, project_template, write_force_workbook
from .pipeline import Checked, check_open_file
from .sidecar_files import forces_beside, project_beside

LONGEST_SELECTOR = 200  # letters


def write_templates(model: Path, folder: Path, lang: Lang, progress: Progress) -> dict[Path, bool]:
    """The project file and the force table, each with whether it was written now or was there already."""
    checked = check_open_file(open_model(model).file, name=model.name, progress=progress)
    result = checked.result
    folder.mkdir(parents=True, exist_ok=True)
    project, forces = project_beside(folder / model.name), forces_beside(folder / model.name)
    new_project, new_forces = folder / f"{model.stem}.toml", folder / f"{model.stem}.forces.xlsx"
    if project is None:
        write_atomically(new_project, project_text(checked, lang))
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
        write_atomically(path, project_text(checked, lang, analysis_table(checked.model, lang)))
    return {path: fresh} | ({kept: False} if kept else {})


def project_text(checked: Checked, lang: Lang, analysis: Sequence[str] = ()) -> str:
    members = [member for member in checked.result.members if not member.out_of_scope]
    of_settings = [note.text for note, norm in _reasons(members).items() if _header(note, norm) == TOP]
    groups = [_group(*found) for found in _selected(members, SelectorWriter(checked.reader.file))]
    return project_template(checked.result, groups, of_settings, lang, analysis)


def _selected(members: Sequence[MemberResult], selectors: SelectorWriter) -> list[tuple[list[MemberResult], str]]:
    """Members of one class and section. Where the model has no word for them, all of their type or class.

    Such wider rules come first, the widest at the top, since later rules override earlier ones.
    """
    exact, wider = [], {}
    for group in like_members(members):
        step_ids = [member.step_id for member in group]
        if len(selector := selectors.exactly(step_ids)) <= LONGEST_SELECTOR:
            exact.append((group, selector))
        else:
            selector, selected = selectors.around(step_ids)
            wider[selector] = [member for member in members if member.step_id in selected], selector
    return [*sorted(wider.values(), key=lambda found: -len(found[0])), *exact]


def _reasons(members: Iterable[MemberResult]) -> dict[Note, str]:
    """Each with the norm that asks. Those that ask for forces are left out: the files are made to supply them."""
    found = {note: m.norm or "steel" for m in members for check in m.checks for note in check.reasons}
    return {note: norm for note, norm in found.items() if note.code not in (NEED_FORCES.code, NEED_STATE.code)}


def _header(note: Note, norm: str) -> str:
    return next((line.key.header for line in lines_asked(note, norm)), MEMBERS)


def _group(members: list[MemberResult], selector: str) -> MemberGroup:
    own = {note: norm for note, norm in _reasons(members).items() if _header(note, norm) not in (TOP, MATERIALS)}
    by_code = {note.code: note.text for note, norm in own.items() if not lines_asked(note, norm)}  # one wording of each
    asked = (line for note, norm in own.items() for line in lines_asked(note, norm))
    lines = [line.text for line in asked if line.live and line.key.header == MEMBERS and not line.within]
    return MemberGroup(members, selector, list(by_code.values()), lines)
