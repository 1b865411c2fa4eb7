"""From files, folders and globs to models, each with a name and an output folder that no other has."""

from __future__ import annotations

import glob
import os
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count, takewhile
from pathlib import Path

from ...common.errors import InputError
from ...common.files import folded
from ...common.text import Text, legible
from ..sidecar_files import MODELS

OWN_OUTPUT = ".checked.ifc"

_NO_MODELS = Text("no IFC files were found", "файлы IFC не найдены")
_UNREADABLE = Text("the folder cannot be read ({why})", "папка не читается ({why})")


@dataclass(frozen=True)
class Placed:
    model: Path
    name: str
    folder: Path  # of its outputs


def is_search(argument: Path) -> bool:
    """Whether it is a folder or a glob. A file that exists is itself, whatever characters its name has."""
    return os.path.isdir(argument) or (not os.path.lexists(argument) and any(c in str(argument) for c in "*?["))


def find_models(arguments: Sequence[Path]) -> tuple[list[Path], list[InputError]]:
    """Each model once, in the order given; and the searches that failed."""
    models: dict[str, Path] = {}
    errors: list[InputError] = []
    for argument in arguments:
        found = sorted(_search(argument, errors)) if is_search(argument) else [argument]
        if not found:
            errors.append(InputError(argument, _NO_MODELS))
        for path in found:
            models.setdefault(_identity(path), path)
    written = {_identity(path.with_name(path.stem + OWN_OUTPUT)) for path in models.values()}  # a shell's *.ifc
    return [path for key, path in models.items() if key not in written], errors


def _identity(path: Path) -> str:
    """A link to a model is a model of its own: other forces may lie beside it."""
    return os.path.normcase(os.path.join(os.path.realpath(path.parent), path.name))


def _search(argument: Path, errors: list[InputError]) -> Iterator[Path]:
    def unreadable(error: OSError) -> None:
        errors.append(InputError(error.filename, _UNREADABLE.format(why=error.strerror)))

    for match in [argument] if argument.is_dir() else map(Path, glob.glob(str(argument), recursive=True)):
        if not match.is_dir() and _is_model(match.name):
            yield match
        for folder, subfolders, names in os.walk(match, onerror=unreadable) if match.is_dir() else ():
            subfolders[:] = [name for name in subfolders if not name.startswith(".")]
            yield from (Path(folder, name) for name in names if _is_model(name))


def _is_model(name: str) -> bool:
    name = name.lower()
    return name.endswith(MODELS) and not name.endswith(OWN_OUTPUT) and not name.startswith(".")


def place(models: Sequence[Path], out: Path | None) -> list[Placed]:
    """Outputs go to `out`, or beside the model. Namesakes go to subfolders that repeat their own folders."""
    namesakes: dict[str, list[Path]] = defaultdict(list)
    for model in models:
        namesakes[folded(model.stem)].append(model)
    taken: set[str] = set()
    placed = []
    for model in models:
        apart = _apart(model, namesakes[folded(model.stem)])
        home = model.parent if out is None else out / apart
        for number in count(1):  # a.ifc beside a.ifczip or A.ifc
            folder = home if number == 1 else home / f"{model.stem}-{number}"
            if (key := folded(os.path.realpath(folder / model.name).removesuffix(model.suffix))) not in taken:
                taken.add(key)
                placed.append(Placed(model, legible((apart / model.name).as_posix()), folder))
                break
    return placed


def _apart(model: Path, namesakes: list[Path]) -> Path:
    """The model's folder below the one that it shares with its namesakes."""
    own, *others = (Path(os.path.realpath(path.parent)).parts for path in (model, *namesakes))
    shared = sum(1 for _ in takewhile(lambda level: len(set(level)) == 1, zip(*others, strict=False)))
    below = own[shared:]
    return Path(*(part.strip("\\/").replace(":", "") if Path(part).anchor else part for part in below))
