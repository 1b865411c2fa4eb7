"""From an open IFC file to results and property sets. Imports nothing that Blender or FreeCAD may lack."""

from __future__ import annotations

import gc
import hashlib
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

import ifcopenshell

from ..checks.core.results import Contents, InputFile, ModelResult
from ..common.account import Account
from ..common.progress import Progress, silent
from ..common.text import Lang, Note, Text, info
from ..ifc_io import psets
from ..ifc_io.data.contents import element_classes, is_bridge
from ..ifc_io.reader import Reader
from ..ifc_io.structural.results import read_results
from ..mapping.forces.sources import from_file, from_model
from ..mapping.forces.table import ForceTable
from ..mapping.forces.upright import UprightReader
from ..mapping.inference.stages import FROM_FORCES, FROM_GEOMETRY, infer
from ..mapping.members.attach_forces import attach_forces
from ..mapping.members.member import PreparedMember, PreparedModel
from ..mapping.members.read import read_members
from ..mapping.members.resolve import resolve_inputs
from ..mapping.members.unused import unchecked_plates, unused_inputs
from ..mapping.project.file import Project, read_project
from ..report.properties import result_properties
from .checking import check_members, norms_used
from .questions import pastes_for
from .verify.intermediate_sections import check_intermediate_sections
from .verify.waivers import idle_waivers

if TYPE_CHECKING:
    from ..mapping.analysis.loaded_frame import FrameMaker
    from .analysis.running import Analysed

PathArg = str | PathLike[str]

READING_FORCES = Text("Reading forces", "Чтение усилий")
TABLE_WINS = info(
    "analysis.table_wins",
    "The forces are those of {name}, given with --forces: [analysis] is not run, nor the whole structure checked.",
    "Усилия приняты из {name} (--forces): расчёт по [analysis] и проверки сооружения в целом не выполнялись.",
)


@dataclass(frozen=True, eq=False)
class Checked:
    """The results with what they were made from; `prepared_members` and `result.members` are in step."""

    result: ModelResult
    prepared_members: list[PreparedMember]
    model: PreparedModel
    analysed: Analysed | None = None
    force_account: Account = field(default_factory=Account)  # what became of each part of the force table

    @property
    def reader(self) -> Reader:
        return self.model.reader


@contextmanager
def without_cycle_collection() -> Iterator[None]:
    """The collector would walk millions of long-lived objects again and again and free none of them."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()


def check_open_file(
    file: ifcopenshell.file,
    *,
    forces: PathArg | None = None,
    project: PathArg | Project | None = None,
    name: str = "model.ifc",
    only: Collection[int] | None = None,
    frame_of: FrameMaker | None = None,
    table: Callable[[], ForceTable | None] | None = None,
    may_fork: bool = False,
    progress: Progress = silent,
) -> Checked:
    """Run the stages: read, infer from geometry, forces, infer from forces, resolve inputs, check.

    With `[analysis]` in the project file and no `forces`, the forces are computed.
    `table` waits for that of `forces`, if it is being read elsewhere.
    """
    with without_cycle_collection():
        stated = project_at(project)
        progress(READING_FORCES, 0, 1)
        read = from_file(Path(forces), stated) if table is None and forces is not None else None
        progress(READING_FORCES, 1, 1)
        reader = UprightReader(file) if stated.forces.z_up and forces is not None else Reader(file)
        model, account = read_members(file, reader, stated, progress), Account()
        infer(model, FROM_GEOMETRY)
        analysed = whole = None
        if stated.analysis is not None and forces is None:
            from .analysis.running import supply_forces

            analysed, about_forces = supply_forces(model, progress, frame_of)
        else:
            about_forces = attach_forces(model, *_forces(file, model, table() if table else read, name), account)
            infer(model, FROM_FORCES)
            if stated.analysis is not None and forces is not None:
                about_forces = [TABLE_WINS.format(name=Path(forces).name), *about_forces]
        about_keys = resolve_inputs(model)
        chosen = _chosen(model.members, only)
        check_intermediate_sections(chosen, stated.settings, analysed=analysed is not None)
        members = check_members(chosen, stated.settings, progress, may_fork=may_fork)
        if analysed:
            from .analysis.judging import judge

            whole = judge(analysed, stated.settings, chosen, members)
        plates = unchecked_plates(model)
        warnings = [*model.warnings, *unused_inputs(model), *about_keys, *about_forces]
        inputs = [InputFile("project", stated.path.name, stated.sha256)] if stated.sha256 else []
        if forces is not None:
            inputs.insert(0, _input_file("forces", Path(forces)))
        if isinstance(stated.forces.elements, str) and forces is not None:
            inputs.append(_input_file("elements", stated.path.parent / stated.forces.elements))
        result = ModelResult(
            name=name,
            members=members,
            settings=stated.settings,
            norms=norms_used(members),
            inputs=tuple(inputs),
            warnings=warnings + (idle_waivers(chosen, members) if only is None else []),
            project_id=model.reader.project_id,
            unchecked_plates=plates,
            analysis=whole,
            slabs_and_plates=model.slabs_and_plates(),
            contents=_contents(file, name, model),
        )
        if result.exit_status:
            result.pastes = pastes_for(result, chosen, model)
    return Checked(result, chosen, model, analysed, account)


def _contents(file: ifcopenshell.file, name: str, model: PreparedModel) -> Contents:
    bridge = model.project.settings.bridge is not None or is_bridge(file, name)
    nothing_to_check = all(member.out_of_scope for member in model.members)
    return Contents(bridge, tuple(element_classes(file)) if nothing_to_check else ())


def _forces(
    file: ifcopenshell.file, model: PreparedModel, table: ForceTable | None, name: str
) -> tuple[ForceTable | None, Mapping[int, list[Note]]]:
    """The force table, else the structural results in the model; and notes on them by step id."""
    if table is not None:
        return table, {}
    return from_model(read_results(file, model.reader), name, model.project)


def _chosen(members: list[PreparedMember], only: Collection[int] | None) -> list[PreparedMember]:
    if only is None:
        return members
    wanted = set(only)
    return [m for m in members if m.record.step_id in wanted or not wanted.isdisjoint(m.record.parts)]


def project_at(path: PathArg | Project | None) -> Project:
    if isinstance(path, Project):
        return path
    return Project() if path is None else read_project(Path(path))


def _input_file(kind: str, path: Path) -> InputFile:
    with path.open("rb") as stream:
        return InputFile(kind, path.name, hashlib.file_digest(stream, "sha256").hexdigest())


def check_model(
    file: ifcopenshell.file,
    *,
    forces: PathArg | None = None,
    project: PathArg | None = None,
    name: str = "model.ifc",
    only: Collection[int] | None = None,
    progress: Progress = silent,
) -> ModelResult:
    """Check an open model, which is not changed. `only` limits the results to these elements, by step id.

    Raises `InputError` if the force table or the project file cannot be used.
    """
    return check_open_file(file, forces=forces, project=project, name=name, only=only, progress=progress).result


def write_results(
    file: ifcopenshell.file, result: ModelResult, *, lang: Lang = "en", keep_others: bool = False
) -> None:
    """Give each checked member its BridgeCheck_Result set. Other elements lose theirs, unless `keep_others`."""
    with without_cycle_collection():
        stale = () if keep_others else psets.owners_of(file, psets.RESULT_SET)
        psets.remove_from_types(file, psets.RESULT_SET)
        psets.write_sets(file, psets.RESULT_SET, dict.fromkeys(stale) | result_sets(result, lang))


def result_sets(result: ModelResult, lang: Lang) -> dict[int, Mapping[str, psets.Value] | None]:
    return {m.step_id: None if m.out_of_scope else result_properties(m, lang) for m in result.members}


def remove_results(file: ifcopenshell.file) -> None:
    """Remove every BridgeCheck_Result set."""
    psets.remove_from_types(file, psets.RESULT_SET)
    psets.write_sets(file, psets.RESULT_SET, dict.fromkeys(psets.owners_of(file, psets.RESULT_SET)))
