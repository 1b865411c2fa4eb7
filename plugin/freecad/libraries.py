# pyright: reportMissingImports=false
"""Puts the bundled libraries, and those that the user was told to install, on FreeCAD's import path."""

from __future__ import annotations

import sys
import tempfile
import zipfile
from importlib import machinery, metadata
from importlib.util import find_spec
from pathlib import Path

import FreeCAD

from ..dependencies import REQUIRED, version_of

_BUNDLED = Path(__file__).parents[4] / "libraries"


def folder() -> Path:
    """Where FreeCAD's own Addon Manager installs packages."""
    return Path(FreeCAD.getUserAppDataDir(), "AdditionalPythonPackages", "py{}{}".format(*sys.version_info))


def add_to_path() -> None:
    """The host's copies win, unless its pydantic is missing or too old: ours then comes first, with what it needs."""
    sys.path += [str(path) for path in (folder(), _BUNDLED / "optional") if str(path) not in sys.path]
    ours = _BUNDLED / "pydantic"
    fits = any((ours / "pydantic_core" / f"_pydantic_core{end}").exists() for end in machinery.EXTENSION_SUFFIXES)
    if fits and _host_pydantic() < REQUIRED["pydantic"].oldest:
        sys.path.insert(0, str(ours))


def add_scipy() -> None:
    """Unless FreeCAD has its own. Ours is unpacked on first use, into a folder that other add-ons do not read."""
    wheel = next(_BUNDLED.glob("wheels/scipy-*-cp{}{}-*.whl".format(*sys.version_info)), None)
    if wheel is None or find_spec("scipy"):
        return
    unpacked = Path(FreeCAD.getUserAppDataDir(), "BridgeCheck", wheel.stem.partition("-many")[0])
    if not unpacked.exists():
        unpacked.parent.mkdir(exist_ok=True)
        with zipfile.ZipFile(wheel) as archive, tempfile.TemporaryDirectory(dir=unpacked.parent) as folder:
            archive.extractall(Path(folder, "all"), [name for name in archive.namelist() if "/tests/" not in name])
            Path(folder, "all").rename(unpacked)
    sys.path.append(str(unpacked))


def _host_pydantic() -> tuple[int, ...]:
    try:
        return version_of(metadata.version("pydantic"))
    except metadata.PackageNotFoundError:
        return ()
