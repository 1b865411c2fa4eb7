"""The directions in which the folders may import each other, and what a host must have."""

import ast
import subprocess
import sys
import tomllib

import pytest

from bridgecheck.checks.norms import NORMS
from bridgecheck.common.folders import INSTALLED
from support.shared import ROOT

MAY_IMPORT = {
    "common": set(),
    "ifc_io": {"common"},
    "checks": {"common"},
    "analysis": {"common"},
    "mapping": {"common", "ifc_io", "checks", "analysis"},
    "report": {"common", "ifc_io", "checks"},
    "samples": {"common", "checks"},
    "batch": {
        "common",
        "ifc_io",
        "analysis",
        "checks",
        "mapping",
        "report",
        "samples",
        "plugin",
    },  # only to build the zips
    "plugin": {"common", "batch"},
}


def imports(folder):
    """Top-level names imported in a folder: our folders with a leading dot, libraries without."""
    for path in (ROOT / folder).rglob("*.py"):
        depth = len(path.relative_to(ROOT).parts)
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Import):
                yield from (alias.name.partition(".")[0] for alias in node.names)
            elif isinstance(node, ast.ImportFrom) and node.level in (0, depth):
                names = [node.module] if node.module else [alias.name for alias in node.names]
                yield from ("." * bool(node.level) + name.partition(".")[0] for name in names)


@pytest.mark.parametrize("folder", MAY_IMPORT)
def test_data_goes_one_way(folder):
    assert {name[1:] for name in imports(folder) if name.startswith(".")} - {folder} <= MAY_IMPORT[folder]


def our_modules(folder):
    """Each relative import in a folder, as (file, full dotted name)."""
    for path in (ROOT / folder).rglob("*.py"):
        package = path.relative_to(ROOT).parts[:-1]
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.level:
                base = (*package[: len(package) - node.level + 1], *filter(None, [node.module]))
                yield from ((path.name, ".".join((*base, alias.name))) for alias in node.names)


ANY_NORM = ("checks.norms", *(f"checks.{norm}" for norm in NORMS))
MUST_NOT_IMPORT = {
    "mapping": ("checks.core.engine", "checks.core.findings"),
    "mapping/frame": ("mapping.inference", "mapping.forces", "checks.core.forces", "checks.core.LimitState"),
    "mapping/members": ("mapping.inference.stages",),
    "mapping/project": ("mapping.members", "mapping.inference", "mapping.frame"),
    "checks/core": (*ANY_NORM, "checks.mechanics"),
    "checks/section": ANY_NORM,
    "checks/mechanics": ANY_NORM,
}


@pytest.mark.parametrize("folder", MUST_NOT_IMPORT)
def test_layers_within_the_folders(folder):
    banned = tuple(name + "." for name in MUST_NOT_IMPORT[folder])
    assert [found for found in our_modules(folder) if (found[1] + ".").startswith(banned)] == []


def test_the_plugins_go_through_one_module_of_batch():
    assert {name.split(".")[1] for _, name in our_modules("plugin") if name.startswith("batch.")} == {"hosting"}


def test_every_folder_is_installed_typed_and_layered():
    tools = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["tool"]
    assert set(tools["setuptools"]["package-dir"].values()) == set(INSTALLED) == set(MAY_IMPORT)
    assert set(tools["basedpyright"]["include"]) >= set(INSTALLED)


def test_the_analysis_knows_no_ifc_and_no_files():
    assert not set(imports("analysis")) & {"ifcopenshell", "pathlib", "os", "io", "rich"}


def test_the_norms_know_no_ifc_and_no_files():
    assert not set(imports("checks")) & {"ifcopenshell", "pathlib", "os", "io", "rich", "scipy"}


def test_checking_an_open_model_needs_only_four_libraries():
    script = f"""
import sys
sys.modules.update(dict.fromkeys(["typer", "rich", "jinja2", "openpyxl", "PIL", "scipy", "typst", "distributed"]))
import ifcopenshell
from bridgecheck.batch import check_model, write_results
stem = {str(ROOT / "samples/truss/truss")!r}
file = ifcopenshell.open(stem + ".ifc")
write_results(file, check_model(file, forces=stem + ".forces.csv", project=stem + ".toml"))
print(sum(pset.Name == "BridgeCheck_Result" for pset in file.by_type("IfcPropertySet")))
"""
    assert int(subprocess.run([sys.executable, "-c", script], capture_output=True, check=True).stdout) > 20
