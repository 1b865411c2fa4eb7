"""Whether results still describe the model and the files. Contents are compared, so no kind of edit is missed."""

from __future__ import annotations

import hashlib
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

import ifcopenshell

from ..common.names import some
from ..common.text import Text

_MODEL = Text("the model has changed", "модель изменена")
_OBJECTS = Text("changed: {names}", "изменены: {names}")
_OTHER_FILES = Text("other input files are chosen", "выбраны другие исходные файлы")


def digest(path: Path) -> str:
    """Empty if the file cannot be read."""
    try:
        with path.open("rb") as stream:
            return hashlib.file_digest(stream, "sha256").hexdigest()
    except OSError:
        return ""


def model_digest(file: ifcopenshell.file) -> str:
    """Of the entities alone: saving changes the header."""
    return hashlib.sha256(file.to_string().partition("\nDATA;")[2].encode(errors="replace")).hexdigest()


@dataclass(frozen=True, eq=False)
class Baseline:
    """What a check was made from."""

    models: set[str]  # as checked, and after each time that we wrote or removed results, which can be undone
    chosen: tuple[Path | None, ...]
    files: dict[Path, str]

    @classmethod
    def of(cls, file: ifcopenshell.file, chosen: tuple[Path | None, ...], others: Iterable[Path]) -> Baseline:
        return cls({model_digest(file)}, chosen, {path: digest(path) for path in (*chosen, *others) if path})

    def difference(self, file: ifcopenshell.file, chosen: tuple[Path | None, ...], objects: list[str]) -> Text | None:
        """Why the results are stale, if they are. `objects` were edited in the host but not in `file`."""
        if chosen != self.chosen:
            return _OTHER_FILES
        if changed := objects + [path.name for path, known in self.files.items() if digest(path) != known]:
            return _OBJECTS.format(names=some(changed))
        return None if model_digest(file) in self.models else _MODEL
