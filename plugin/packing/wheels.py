"""The libraries that go into a zip: taken from this environment, and downloaded only for other Pythons."""

from __future__ import annotations

import base64
import hashlib
import io
import platform
import re
import shutil
import subprocess
import sys
import zipfile
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from importlib import metadata
from importlib.util import find_spec
from pathlib import Path

CORE = "pydantic_core"
# The first still runs on the numpy 1.24 of Blender 4.2; the second on numpy 1.26 to 2.6, and on Windows on Arm.
_SCIPY = ("1.15.3", "1.17.1")

# Blender's name of each platform, and pip's.
PLATFORMS = {
    "linux-x64": ("manylinux2014_x86_64", "manylinux_2_28_x86_64"),
    "linux-arm64": ("manylinux2014_aarch64", "manylinux_2_28_aarch64"),
    "windows-x64": ("win_amd64",),
    "windows-arm64": ("win_arm64",),
    "macos-x64": ("macosx_12_0_x86_64",),
    "macos-arm64": ("macosx_12_0_arm64",),
}
_COMPILED = (".so", ".pyd")
_OF_THE_INSTALLER = ("RECORD", "INSTALLER", "REQUESTED", "direct_url.json")
_PURE_TAG = "py3-none-any"


@dataclass(frozen=True, eq=False)
class Wheel:
    name: str  # of the file
    files: Mapping[str, bytes]


def this_platform() -> str:
    system = {"win32": "windows", "darwin": "macos"}.get(sys.platform, "linux")
    return f"{system}-{'arm64' if platform.machine().lower() in ('arm64', 'aarch64') else 'x64'}"


def zipped(files: Mapping[str, bytes]) -> bytes:
    """The same bytes for the same files."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, data in sorted(files.items()):
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, data, zipfile.ZIP_STORED if name.endswith(".whl") else zipfile.ZIP_DEFLATED)
    return buffer.getvalue()


def pure_wheels(*names: str) -> list[Wheel]:
    """These libraries and all that they need, but for `CORE`. Optional compiled speed-ups are left out."""
    found = dict.fromkeys(needed for name in names for needed in _with_requirements(name))
    return [_repacked(name, pure=True) for name in found if name != CORE]


@dataclass(frozen=True)
class Store:
    """Compiled wheels. Each is downloaded once into `folder`, which can be kept for builds that are offline."""

    folder: Path
    offline: bool

    def core(self, python: str, target: str) -> Wheel | None:
        if (python, target) == ("{}.{}".format(*sys.version_info), this_platform()):
            return _repacked(CORE, pure=False)
        if path := self._wheel(CORE, metadata.version(CORE), python, target):
            with zipfile.ZipFile(path) as archive:
                return Wheel(path.name, {name: archive.read(name) for name in archive.namelist() if name[-1] != "/"})
        return None

    def scipy(self, python: str, target: str) -> Path | None:
        versions = _SCIPY if python == "3.11" else _SCIPY[1:]
        return next(filter(None, (self._wheel("scipy", version, python, target) for version in versions)), None)

    def _wheel(self, name: str, version: str, python: str, target: str) -> Path | None:
        """None if it would have to be downloaded and cannot be."""
        folder, pattern = self.folder / target / python, f"{name}-{version}-*.whl"
        # An environment made by uv has no pip of its own.
        pip = [sys.executable, "-m", "pip"] if find_spec("pip") else [shutil.which("pip3") or shutil.which("pip") or ""]
        if pip[0] and not self.offline and not any(folder.glob(pattern)):
            command = [*pip, "download", "--quiet", "--no-deps", "--only-binary", ":all:"]
            command += ["--retries", "1", "--timeout", "10", "--python-version", python, "--dest", str(folder)]
            command += [f"--platform={tag}" for tag in PLATFORMS[target]]
            subprocess.run([*command, f"{name}=={version}"], capture_output=True, check=False)
        return min(folder.glob(pattern), default=None)


def _with_requirements(name: str) -> Iterator[str]:
    yield re.sub(r"[-.]", "_", name).lower()
    for requirement in metadata.requires(name) or ():
        if ";" not in requirement:  # the rest are extras, or for older Pythons
            yield from _with_requirements(re.split(r"[^\w.-]", requirement)[0])


def _repacked(name: str, *, pure: bool) -> Wheel:
    installed = metadata.distribution(name)
    files = {
        path.as_posix(): path.read_binary()
        for path in installed.files or ()
        if path.parts[0] != ".."
        and path.suffix not in (".pyc", *(_COMPILED if pure else ()))
        and path.name not in _OF_THE_INSTALLER
    }
    info = next(path for path in files if path.endswith(".dist-info/WHEEL")).removesuffix("/WHEEL")
    if pure:
        files[f"{info}/WHEEL"] = f"Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: {_PURE_TAG}\n".encode()
    tag = re.findall(r"^Tag: (\S+)", files[f"{info}/WHEEL"].decode(), re.MULTILINE)[0]
    record = [f"{path},sha256={_hash(data)},{len(data)}" for path, data in sorted(files.items())]
    files[f"{info}/RECORD"] = "\n".join([*record, f"{info}/RECORD,,\n"]).encode()
    return Wheel(f"{name}-{installed.version}-{tag}.whl", files)


def _hash(data: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(data).digest()).rstrip(b"=").decode()
