"""What a worker is asked to do, and what it answers."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from importlib import metadata
from pathlib import Path
from threading import Event
from typing import Any

from ...common.errors import InputError
from ...common.folders import PROGRAM
from ...common.version import VERSION
from ...report.many.rows import Digest
from ..sidecar_files import forces_unless_analysed, project_beside

OUTPUTS = "out"  # the folder, in a job's room, that the worker writes to
_LIBRARIES = ("ifcopenshell", "numpy", "scipy", "shapely")


@dataclass(frozen=True)
class Job:
    model: Path
    options: dict[str, Any]  # the keywords of `check_file`, with a Path for each input file
    elements: str | None  # the element table, as the project file names it
    timeout: float

    @property
    def inputs(self) -> dict[str, Path]:
        """Every file that is read, by a key that is unique in the job."""
        files = {"model": self.model}
        for key, value in self.options.items():
            if isinstance(value, Path):
                files[key] = value
            elif isinstance(value, tuple):
                files |= {f"{key}-{number}": path for number, path in enumerate(value)}
        if self.elements:
            files["elements"] = self.options["project"].parent / self.elements
        return files

    def fingerprint(self) -> str:
        """The same for two jobs that give the same outputs."""
        files = {key: (path.name, sha256(path)) for key, path in self.inputs.items()}
        settings = {key: value for key, value in self.options.items() if not isinstance(value, Path | tuple)}
        return hashlib.sha256(json.dumps([program(), files, settings], sort_keys=True).encode()).hexdigest()


@dataclass(frozen=True)
class Answer:
    digest: Digest
    outputs: dict[str, str]  # file names by kind


Runner = Callable[[Job, Path, Event], Answer]
"""Runs a job in a room, a folder of its own, and leaves the outputs there. Gives up once the event is set.

Raises `InputError` for whatever costs the model its results.
"""


def job_for(model: Path, options: dict[str, Any], timeout: float) -> Job:
    from ...mapping.project.file import read_project

    model.stat()  # a missing model is named before its companions are looked for
    project = options.get("project") or project_beside(model)
    forces = options.get("forces") or forces_unless_analysed(model, project)
    elements = project and read_project(project).forces.elements
    named = elements if isinstance(elements, str) else None
    return Job(model, options | {"forces": forces, "project": project}, named, timeout)


@cache
def program() -> str:
    """An install from git changes the code and not the version, so the code counts; so do the libraries."""
    digest = hashlib.sha256(repr([VERSION, *map(_installed, _LIBRARIES)]).encode())
    root = Path(__file__).parents[2]
    for path in sorted(path for folder in PROGRAM for path in (root / folder).rglob("*")):
        if path.is_file() and "__pycache__" not in path.parts:
            digest.update(path.read_bytes())
    return digest.hexdigest()


def _installed(library: str) -> str | None:
    try:
        return metadata.version(library)
    except metadata.PackageNotFoundError:  # a host's own copy may have no record
        return None


def sha256(path: Path) -> str | None:
    """None if there is no such file."""
    if not path.is_file():
        return None
    with path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


def unwrapped(answer: Answer | InputError) -> Answer:
    if isinstance(answer, InputError):
        raise answer
    return answer
