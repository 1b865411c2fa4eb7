"""The files that a run writes: never over an input, each for itself, and with stale ones named."""

from __future__ import annotations

import os
from collections.abc import Callable, Collection, Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from ..common.errors import InputError
from ..common.text import Text

ENDINGS = {
    "bcf": ".bcf",
    "ifc": ".checked.ifc",
    "json": ".results.json",
    "html": ".report.html",
    "xlsx": ".members.xlsx",
    "pdf": ".report.pdf",
    "docx": ".report.docx",
}

Unwritten = dict[Path, OSError]

_OVER_AN_INPUT = Text(
    "the output {name} would overwrite this input: rename it, or choose another folder with --out",
    "выходной файл {name} затёр бы этот исходный: переименуйте его или выберите другую папку ключом --out",
)
_HELD = Text(
    "{name} could not be replaced and still holds EARLIER results ({why}): close it in Excel or the viewer and run "
    "again",
    "файл {name} не удалось заменить, в нём остались ПРЕЖНИЕ результаты ({why}): закройте его в Excel или в программе "
    "просмотра и повторите запуск",
)
_NOT_WRITTEN = Text("{name} cannot be written ({why})", "файл {name} не удаётся записать ({why})")
_LEFT_OVER = Text(
    "Left from an earlier run, and perhaps out of date: {names}",
    "Остались от прежнего запуска и могли устареть: {names}",
)


def outputs_of(model: Path, folder: Path, *, xlsx: bool = True, pdf: bool = True, docx: bool = True) -> dict[str, Path]:
    wanted = {"xlsx": xlsx, "pdf": pdf, "docx": docx}
    return {kind: folder / f"{model.stem}{ending}" for kind, ending in ENDINGS.items() if wanted.get(kind, True)}


def analysis_outputs(model: Path, folder: Path) -> dict[str, Path]:
    return {"csv": folder / f"{model.stem}.analysis.csv", "analysis": folder / f"{model.stem}.analysis.html"}


def refuse_overwriting(outputs: Iterable[Path], inputs: Collection[Path]) -> None:
    for output in outputs:
        for given in (given for given in inputs if _same(output, given)):
            raise InputError(given, _OVER_AN_INPUT.format(name=output.name))


def attempt(path: Path, write: Callable[[Path], object]) -> Unwritten:
    """One file that is held open must not cost the others."""
    try:
        write(path)
    except OSError as error:
        return {path: error}
    return {}


def complaint(unwritten: Mapping[Path, OSError]) -> Text:
    causes = [
        (_HELD if os.path.isfile(path) else _NOT_WRITTEN).format(name=path.name, why=error.strerror or str(error))
        for path, error in unwritten.items()
    ]
    return Text("; ".join(cause.en for cause in causes), "; ".join(cause.ru for cause in causes))


def left_over(model: Path, folder: Path, accounted: Collection[Path]) -> Text | None:
    """Names the model's outputs that this run did not write. They are not deleted: one may have been signed."""
    possible = (*outputs_of(model, folder).values(), *analysis_outputs(model, folder).values())
    present = filter(os.path.isfile, possible)
    names = [path.name for path in present if not any(_same(path, other) for other in accounted)]
    return _LEFT_OVER.format(names=", ".join(names)) if names else None


def _same(first: Path, second: Path) -> bool:
    with suppress(OSError):
        return first.samefile(second)
    return False
