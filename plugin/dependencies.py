"""The libraries that a host may lack, and the command that installs them. Imports no library itself."""

from __future__ import annotations

import re
import sys
from dataclasses import dataclass
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

from ..common.text import Text


class Required(NamedTuple):
    oldest: tuple[int, int]
    packages: str  # for pip
    dependencies: bool = False  # whether pip may add them; for the others it would add a second numpy


REQUIRED = {
    "numpy": Required((1, 24), "numpy"),
    "shapely": Required((2, 0), "shapely"),
    "ifcopenshell": Required((0, 8), "ifcopenshell==0.8.5 isodate python-dateutil six lark typing_extensions"),
    "pydantic": Required((2, 7), "pydantic", dependencies=True),
}
OPTIONAL = {  # what pip calls each module that only some commands need
    "python_calamine": "python-calamine",
    "PIL": "Pillow",
    "jinja2": "Jinja2",
    "markupsafe": "Jinja2",
    "openpyxl": "openpyxl",
    "scipy": "scipy",
}

_MISSING = Text(
    "BridgeCheck needs {names}. Run this in a terminal and restart the program:",
    "Для BridgeCheck нужно установить {names}. Выполните в терминале и перезапустите программу:",
)
_TOO_OLD = Text(
    "BridgeCheck needs {name} {wanted} or later, and this program has {version}. Update the program or its {name}.",
    "Для BridgeCheck нужен {name} {wanted} или новее, а в этой программе {version}. Обновите программу или её {name}.",
)
_BROKEN = Text(
    "{name} cannot be loaded ({error}). Restart the program: another add-on may have loaded an older library.",
    "Не удаётся загрузить {name} ({error}). Перезапустите программу: другое дополнение могло загрузить "
    "старую версию библиотеки.",
)


@dataclass(frozen=True)
class Lack:
    text: Text
    commands: tuple[str, ...] = ()


def version_of(text: str) -> tuple[int, ...]:
    return tuple(map(int, re.findall(r"\d+", text)[:2]))


def install_command(packages: str, folder: Path, *, dependencies: bool = True) -> str:
    """With the host's own Python, where it has one, so that the user needs no other."""
    own = Path(sys.executable or ".").parent
    names = ("python.exe", "python{}.{}".format(*sys.version_info), "python")
    found = next((f'"{own / name}"' for name in names if (own / name).is_file()), None) if find_spec("pip") else None
    python = found or ("py" if sys.platform == "win32" else "python3")
    options = f"--only-binary :all: --python-version {sys.version_info[0]}.{sys.version_info[1]}"
    return f'{python} -m pip install {options}{"" if dependencies else " --no-deps"} --target "{folder}" {packages}'


def lack(folder: Path) -> Lack | None:
    """What keeps the plugin from running, if anything. The host imports from `folder`."""
    if missing := {name: needed for name, needed in REQUIRED.items() if not find_spec(name)}:
        commands = (install_command(n.packages, folder, dependencies=n.dependencies) for n in missing.values())
        return Lack(_MISSING.format(names=", ".join(missing)), tuple(commands))
    return next(filter(None, map(_unusable, REQUIRED)), None)


def _unusable(name: str) -> Lack | None:
    try:
        module = import_module(name)
        getattr(module, "BaseModel", None)  # pydantic loads its parts on first use
    except Exception as error:
        return Lack(_BROKEN.format(name=name, error=error))
    version = str(getattr(module, "__version__", None) or getattr(module, "version", ""))
    wanted = REQUIRED[name].oldest
    if (0, 0) < version_of(version) < wanted:  # a build from source calls itself 0.0.0
        return Lack(_TOO_OLD.format(name=name, wanted=".".join(map(str, wanted)), version=version))
    return None
