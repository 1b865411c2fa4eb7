"""What macros and freecadcmd import from `freecad.bridgecheck`. FreeCAD loads this as it starts, so it stays light."""

from __future__ import annotations

from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ...common.progress import Progress, silent
from ...common.text import Text
from .. import dependencies, labels
from ..messages import Refusal
from . import libraries

if TYPE_CHECKING:
    from ..session import Session

libraries.add_to_path()


def open_model(path: str | PathLike[str], *, native: bool = True, progress: Progress = silent) -> Session:
    """Open an IFC file in a document of its own: with NativeIFC where FreeCAD has it, unless `native` is false."""
    _require_libraries()
    from . import documents

    return documents.open_model(Path(path).absolute(), native=native, progress=progress)


def session(document: Any = None) -> Session:
    """The session of a document, by default the active one."""
    _require_libraries()
    from . import documents

    if found := documents.session_of(document):
        return found
    raise Refusal(labels.NO_MODEL)


def lack() -> Text | None:
    found = dependencies.lack(libraries.folder())
    return found and Text(*("\n".join((found.text(lang), *found.commands)) for lang in ("en", "ru")))


def _require_libraries() -> None:
    if text := lack():
        raise Refusal(text)
