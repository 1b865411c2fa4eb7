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


def forces_beside(model: Path) -> Path | None:
    return _one(model, [f".forces{suffix}" for suffix in _TABLES], "--forces")


def project_beside(model: Path) -> Path | None:
    return _one(model, [".toml"], "--project")


def _one(model: Path, endings: list[str], option: str) -> Path | None:
    stem = model.stem
    siblings = (path for path in model.parent.iterdir() if path.name.startswith(stem))
    found = sorted(path for path in siblings if path.name[len(stem) :].lower() in endings)
    if len(found) > 1:
        raise InputError(model, _SEVERAL.format(names=", ".join(path.name for path in found), option=option))
    return found[0] if found else None
