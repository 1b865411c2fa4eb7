"""The samples that ship with the package."""

from __future__ import annotations

from pathlib import Path

from .. import samples
from ..common.errors import InputError
from ..common.files import write_atomically
from ..common.text import Lang, Text
from ..samples.russian import in_russian

_NO_SAMPLE = Text("no such sample; there are: {names}", "такого примера нет; есть: {names}")
_EDITED = Text(
    "the file exists and is not the sample's: choose another folder",
    "файл уже есть и отличается от примера: выберите другую папку",
)


def copy_sample(
    name: str, folder: Path, *, analysis: bool = False, model_only: bool = False, lang: Lang = "en"
) -> Path:
    """Write a sample's model, forces and project file, but over nobody's work. Returns the model's path.

    With `analysis` there is no force table, and the project file has the supports and the loads.
    In Russian, members, loads and cases have Russian names.
    """
    known = {model.stem: model.parent for model in sorted(Path(samples.__file__).parent.glob("*/*.ifc"))}
    if name not in known:
        raise InputError(name, _NO_SAMPLE.format(names=", ".join(known)))
    ends = {".toml": ".analysis.toml"} if analysis else {".forces.csv": ".forces.csv", ".toml": ".toml"}
    ends = {} if model_only else ends
    read = in_russian if lang == "ru" else Path.read_bytes
    files = {
        folder / f"{name}{end}": read(known[name] / f"{name}{source}")
        for end, source in ({".ifc": ".ifc"} | ends).items()
    }
    for path, content in files.items():
        if path.exists() and path.read_bytes() != content:
            raise InputError(path, _EDITED)
    for path, content in files.items():
        write_atomically(path, content)
    return folder / f"{name}.ifc"
