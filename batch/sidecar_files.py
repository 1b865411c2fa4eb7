"""The force table and project file that lie beside a model. Their names match in any letter case, as on Windows."""

from __future__ import annotations

from pathlib import Path

from ..common.errors import InputError
from ..common.files import folded
from ..common.text import Text

MODELS = (".ifc", ".ifczip")
_TABLES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xlsb", ".xls", ".ods")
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
    return _one(model, [".toml", ".toml.txt"], "--project")  # Notepad adds the .txt, and Explorer hides it


def _one(model: Path, endings: list[str], option: str) -> Path | None:
    stem = folded(model.stem)
    siblings = [path for path in model.parent.iterdir() if folded(path.name).startswith(stem)]
    # Where case does tell files apart, a.toml is that of a.ifc and not of A.ifc.
    others = {path.stem for path in siblings if path.suffix.lower() in MODELS and not _is_itself(path, model)}
    found = sorted(
        path
        for path in siblings
        if (ending := folded(path.name)[len(stem) :]) in endings and path.name[: -len(ending)] not in others
    )
    if len(found) > 1:
        raise InputError(model, _SEVERAL.format(names=", ".join(path.name for path in found), option=option))
    return found[0] if found else None


def _is_itself(path: Path, model: Path) -> bool:
    """Also under a name typed in another case, or not yet there, as for `init --out`."""
    return path.stem == model.stem or not model.exists() or (path.exists() and path.samefile(model))
