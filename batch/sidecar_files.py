"""The force table and project file that lie beside a model."""

from __future__ import annotations

from pathlib import Path

from ..common.errors import InputError
from ..common.text import Text

_TABLES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls")
_SEVERAL = Text(
    "several files could be meant ({names}): keep one, or choose with {option}",
    "подходят несколько файлов ({names}): оставьте один или выберите его ключом {option}",
)
_TWO_SOURCES = Text(
    "the forces could come from {table} beside the model or from [analysis] in {project}: remove one, or choose the "
    "table with --forces",
    "усилия можно взять и из {table} рядом с моделью, и из раздела [analysis] в {project}: уберите одно из двух или "
    "выберите таблицу ключом --forces",
)


def forces_beside(model: Path) -> Path | None:
    return _one(model, [f".forces{suffix}" for suffix in _TABLES], "--forces")


def forces_unless_analysed(model: Path, project: Path | None) -> Path | None:
    """The table beside the model, which must not be there if the project asks for the forces to be computed."""
    from ..mapping.project.file import read_project

    table = forces_beside(model)
    if table and project and read_project(project).analysis is not None:
        raise InputError(project, _TWO_SOURCES.format(table=table.name, project=project.name))
    return table


def project_beside(model: Path) -> Path | None:
    return _one(model, [".toml"], "--project")


def _one(model: Path, endings: list[str], option: str) -> Path | None:
    stem = model.stem
    siblings = (path for path in model.parent.iterdir() if path.name.startswith(stem))
    found = sorted(path for path in siblings if path.name[len(stem) :].lower() in endings)
    if len(found) > 1:
        raise InputError(model, _SEVERAL.format(names=", ".join(path.name for path in found), option=option))
    return found[0] if found else None
