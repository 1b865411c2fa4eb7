"""Which force table and project file go with an open model."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from ..batch.hosting import forces_unless_analysed, project_beside, read_project


def original(model: Path) -> Path:
    """The model that a checked copy was made from."""
    return model.with_name(f"{model.stem.removesuffix('.checked')}.ifc")


def beside(homes: Sequence[Path], forces: Path | None, project: Path | None) -> tuple[Path | None, Path | None]:
    """Those that are chosen, else those beside the model under its latest name that has any."""
    models = [each for home in reversed(homes) if home.parent.is_dir() for each in (home, original(home))]
    project = project or next(filter(None, map(project_beside, models)), None)
    known = project if project and project.exists() else None
    return forces or next(filter(None, (forces_unless_analysed(model, known) for model in models)), None), project


def named_in(project: Path | None) -> list[Path]:
    elements = read_project(project).forces.elements if project else None
    return [project.parent / elements] if project and isinstance(elements, str) else []
