"""What the zips hold. The tests of each host install them."""

import os
import re
import shutil
import subprocess
import sys
import tomllib
import zipfile

import pytest

from support.models import cli
from support.shared import ROOT


def built(folder):
    with zipfile.ZipFile(next(folder.glob("*.zip"))) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


@pytest.mark.parametrize("host", ["blender", "freecad"])
def test_an_installed_package_builds_the_same_zip_without_the_hosts_libraries(tmp_path, host):
    """The package is laid out as pip would install it: only the files that pyproject.toml lists."""
    setup = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["tool"]["setuptools"]
    site = tmp_path / "site"
    for folder in setup["package-dir"].values():
        for pattern in ("*.py", *setup["package-data"]["*"]):
            for path in (ROOT / folder).rglob(pattern):
                copy = site / "bridgecheck" / path.relative_to(ROOT)
                copy.parent.mkdir(parents=True, exist_ok=True)
                shutil.copy(path, copy)
    info = site / "bridgecheck-0.dist-info"
    (info / "licenses").mkdir(parents=True)
    shutil.copy(ROOT / "LICENSE", info / "licenses")
    (info / "RECORD").write_text(f"{info.name}/licenses/LICENSE,,\n")
    command = [sys.executable, "-m", "bridgecheck.batch", "plugin", host, "--offline", "--out", "installed"]
    subprocess.run(command, cwd=tmp_path, env=os.environ | {"PYTHONPATH": str(site)}, check=True, capture_output=True)
    cli("plugin", host, "--offline", "--out", tmp_path / "checkout")
    files = built(tmp_path / "installed")
    assert files.keys() == built(tmp_path / "checkout").keys()
    libraries = {found[1] for name in files if (found := re.search(r"(?:wheels|libraries/\w+)/([a-z_\d]+)", name))}
    assert {"pydantic", "pydantic_core", "jinja2", "openpyxl"} <= libraries
    assert not libraries & {"numpy", "ifcopenshell", "shapely"}


def test_a_zip_without_pydantic_says_so_and_has_no_half_of_it(tmp_path):
    done = cli("plugin", "blender", "--platform", "windows-arm64", "--offline", "--out", tmp_path)
    assert done.exit_code == 0 and "no pydantic for a host on Python 3.11, 3.13" in done.stderr
    manifest = tomllib.loads(built(tmp_path)["blender_manifest.toml"].decode())
    assert manifest["platforms"] == ["windows-arm64"]
    assert not [name for name in manifest["wheels"] if "pydantic" in name]


@pytest.mark.parametrize("host", ["blender", "freecad"])
def test_each_platform_gets_its_own_scipy(tmp_path, host):
    kept = {
        "windows-x64/3.11": "1.15.3-cp311-cp311-win_amd64",
        "macos-arm64/3.13": "1.17.1-cp313-cp313-macosx_12_0_arm64",
    }
    for folder, name in kept.items():
        (tmp_path / folder).mkdir(parents=True)
        (tmp_path / folder / f"scipy-{name}.whl").write_bytes(b"")
    done = cli("plugin", host, "--platform", "all", "--offline", "--wheels", tmp_path, "--out", tmp_path)
    found = {}
    for path in tmp_path.glob("*.zip"):
        with zipfile.ZipFile(path) as archive:
            found[path.stem.partition(f"{host}-")[2]] = re.findall(r"scipy-(\S+)\.whl", " ".join(archive.namelist()))
    assert len(found) == 6 and "no scipy for a host on Python 3.11" in done.stderr
    assert {key: names for key, names in found.items() if names} == {k.split("/")[0]: [v] for k, v in kept.items()}


def test_an_unknown_platform_is_refused(tmp_path):
    done = cli("plugin", "freecad", "--platform", "amiga", "--out", tmp_path)
    assert done.exit_code == 2 and "windows-x64" in done.stderr


def test_the_plugins_start_with_only_four_libraries():
    absent = ["typer", "rich", "jinja2", "openpyxl", "PIL", "scipy", "typst", "distributed"]
    script = f"import sys; sys.modules.update(dict.fromkeys({absent})); import bridgecheck.plugin.session"
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
