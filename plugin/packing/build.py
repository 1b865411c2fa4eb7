"""The zip for each host: the product's own folders under another root package, and the libraries it may lack."""

from __future__ import annotations

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from importlib import import_module, metadata
from pathlib import Path

from ...common.files import write_atomically
from ...common.folders import WITH_PLUGINS
from ...common.version import VERSION
from .wheels import Store, Wheel, pure_wheels, zipped

PYTHONS = {"blender": ("3.11", "3.13"), "freecad": ("3.11", "3.12", "3.13")}

_PLUGIN = Path(__file__).parents[1]
_OPTIONAL = ("jinja2", "openpyxl")
_FREECAD_ROOT = """\
import sys

if sys.version_info < (3, 11):
    raise ImportError("BridgeCheck needs a FreeCAD built with Python 3.11 or later, such as FreeCAD 1.0.")

from .plugin.freecad.scripting import open_model, session
"""


@dataclass(frozen=True)
class Built:
    path: Path
    lacking: list[str]  # the Pythons for which it has no pydantic
    without_scipy: list[str]


def build(host: str, out: Path, target: str, store: Store) -> Built:
    """`host` is a key of `PYTHONS`, and `target` one of `wheels.PLATFORMS`."""
    found = {python: store.core(python, target) for python in PYTHONS[host]}
    scipy = {python: store.scipy(python, target) for python in PYTHONS[host]}
    cores = [wheel for wheel in found.values() if wheel]
    pydantic = [*pure_wheels("pydantic"), *cores] if cores else []
    whole = {path.name: path.read_bytes() for path in scipy.values() if path}
    files = _blender(pydantic, whole, target) if host == "blender" else _freecad(pydantic, whole)
    path = out / f"bridgecheck-{VERSION}-{host}-{target}.zip"
    write_atomically(path, zipped(files))
    return Built(path, *([python for python, wheel in each.items() if not wheel] for each in (found, scipy)))


def _blender(pydantic: Sequence[Wheel], scipy: Mapping[str, bytes], target: str) -> dict[str, bytes]:
    wheels = {f"wheels/{wheel.name}": zipped(wheel.files) for wheel in (*pydantic, *pure_wheels(*_OPTIONAL))}
    wheels |= {f"wheels/{name}": data for name, data in scipy.items()}
    listed = json.dumps([f"./{name}" for name in wheels], indent=2)
    return {
        "blender_manifest.toml": _filled("blender/blender_manifest.toml", platform=target, wheels=listed),
        "__init__.py": b"from .plugin.blender.addon import register, unregister\n",
        **_product(without="plugin/freecad/"),
        **wheels,
    }


def _freecad(pydantic: Sequence[Wheel], scipy: Mapping[str, bytes]) -> dict[str, bytes]:
    package = {
        "__init__.py": _FREECAD_ROOT.encode(),
        "init_gui.py": b"from .plugin.freecad.workbench import install\n\ninstall()\n",
        **_product(without="plugin/blender/"),
    }
    files = {"package.xml": _filled("freecad/package.xml")}
    files |= {f"freecad/bridgecheck/{name}": data for name, data in package.items()}
    for folder, wheels in (("pydantic", pydantic), ("optional", pure_wheels(*_OPTIONAL))):
        # The compiled files of several Pythons have different names, and lie side by side.
        files |= {f"libraries/{folder}/{name}": data for wheel in wheels for name, data in wheel.files.items()}
    files |= {f"libraries/wheels/{name}": data for name, data in scipy.items()}  # unpacked only if FreeCAD has none
    return {f"BridgeCheck/{name}": data for name, data in files.items()}


def _product(*, without: str) -> dict[str, bytes]:
    """Found by import, so that an installed package serves as well as a checkout."""
    files = _licence()
    for folder in WITH_PLUGINS:
        root = Path(import_module(f"...{folder}", __package__).__path__[0])
        for path in root.rglob("*"):
            name = f"{folder}/{path.relative_to(root).as_posix()}"
            if path.is_file() and path.suffix != ".pyc" and not name.startswith((without, "plugin/packing/")):
                files[name] = path.read_bytes()
    return files


def _licence() -> dict[str, bytes]:
    beside = _PLUGIN.parent / "LICENSE"
    if beside.is_file():
        return {"LICENSE": beside.read_bytes()}
    return {path.name: path.read_binary() for path in metadata.files("bridgecheck") or () if path.name == "LICENSE"}


def _filled(template: str, **values: str) -> bytes:
    return (_PLUGIN / template).read_text("utf-8").format(version=VERSION, **values).encode()
