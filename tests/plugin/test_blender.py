"""The built zip, installed in Blender as a Python module."""

import subprocess

import pytest

from support.hosts import (
    HOSTS,
    assert_as_command_line,
    assert_outputs,
    assert_whole_job,
    require,
    run_in_host,
    workspace,
)

PYTHON = HOSTS / "bpy/bin/python"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    require(PYTHON.exists(), "The bpy environment .hosts/bpy")
    folder = tmp_path_factory.mktemp("blender")
    workspace(folder, "blender")
    return folder


def test_blender_accepts_the_zip(folder):
    tool = next(HOSTS.glob("bpy/lib/*/site-packages/bpy/*/scripts/addons_core/bl_pkg/cli/blender_ext.py"))
    done = subprocess.run([PYTHON, tool, "validate", *folder.glob("*.zip")], capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr


def test_the_workflow_alone_and_with_bonsai(folder, tmp_path_factory):
    """One test, so that parallel test runs start Blender once."""
    seen = run_in_host([PYTHON, folder / "in_blender.py"], folder, {"BLENDER_USER_RESOURCES": str(folder / "user")})
    assert "pip install" in seen["notice"] and "--no-deps" in seen["notice"]
    assert [name for name, path in seen["libraries"].items() if str(folder) in path] == ["pydantic"]
    assert "No IFC model is open" in seen["no_model"]
    assert_as_command_line(seen["alone"]["truss"], "truss", tmp_path_factory)
    for part in ("alone", "bonsai"):
        assert_as_command_line(seen[part]["results"], "erection", tmp_path_factory)
        assert seen[part]["coloured"] == len(seen[part]["results"])
    failures = assert_outputs(folder, seen["alone"]["results"])
    assert_alone(seen["alone"], failures)
    assert_with_bonsai(seen["bonsai"], failures)
    assert_whole_job(folder, seen["whole_job"])
    assert str(folder) in seen["whole_job"]["scipy"] and seen["whole_job"]["muted"]
    assert seen["advice"] == {"applied": [["pass", "fail"], True], "undone": ["fail", "fail"]}
    assert seen["disabled"] == [0, False, []]


def assert_alone(seen, failures):
    assert seen["statuses"][:failures] == ["fails"] * failures
    selected, (red, green, blue, _) = seen["worst"]
    assert selected and red > 0.7 and max(green, blue) < 0.05
    assert f"Fails: {failures}" in seen["english"] and " mm" in seen["english"]
    assert f"Не проходит: {failures}" in seen["russian"] and " мм" in seen["russian"]
    assert seen["restored"] == 0
    assert seen["isolated"] == [failures, len(seen["results"])]
    assert seen["selection"]
    assert "lef_z_m" in seen["bad_length"][0] and seen["bad_length"][1] == "-1"
    assert seen["edited"] == ["fail", "30.5"]
    writing, checking, coloured = seen["reshaped"]
    assert "stale" in writing and "Redraw" in checking and coloured == 0
    assert "Fails" not in seen["stale"][0] and "fails" not in seen["stale"][0] and seen["stale"][1] == ["stale"]
    assert seen["redrawn"] == ["", 1]
    assert seen["saved"] == [[1, 1, 1, 1], True]
    assert seen["reopened"] == [0, 0]


def assert_with_bonsai(seen, failures):
    assert seen["undo"] == [len(seen["results"]), 0]
    assert seen["saved_as"] == [True, "", "erection.forces.csv"]
    assert seen["topics"] == failures
    assert seen["edited"] == "fail"
    assert "stale" in seen["edit_undone"][0] and seen["edit_undone"][1] == 1  # the spreader has a set of its own
    assert seen["saved_sets"] == [1, 0]
    assert "not yet in the IFC" in seen["scaled"]
    assert "stale" in seen["moved"]
    assert seen["rise_mm"] == pytest.approx(1000)
