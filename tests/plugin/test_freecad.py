"""The built zip, unpacked into FreeCAD 1.1 with NativeIFC, and into Debian 12's FreeCAD 0.20 without it."""

import shutil
import zipfile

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

NEW = HOSTS / "freecad-1"
NARROW = 2600e3 / (150 * 40) / 350  # N / (A·Ry) of a tie of half the width
WINDOW = ("xvfb-run", "-a", "-s", "-screen 0 1600x900x24")
# The start page aborts FreeCAD when it runs as root.
SETTINGS = """<?xml version="1.0" encoding="UTF-8"?>
<FCParameters><FCParamGroup Name="Root"><FCParamGroup Name="BaseApp"><FCParamGroup Name="Preferences">
<FCParamGroup Name="General"><FCText Name="AutoloadModule">PartWorkbench</FCText></FCParamGroup>
</FCParamGroup></FCParamGroup></FCParamGroup></FCParameters>"""


def run_script(folder, program, script, *, old=False, laid_over=()):
    require(shutil.which("xvfb-run"), "xvfb")
    if old:
        require(shutil.which("freecad") and (HOSTS / "freecad/ifcopenshell").exists(), "FreeCAD 0.20 or its libraries")
    elif not (NEW / "ready").exists():
        require(not shutil.which("micromamba"), "FreeCAD 1.1")
        pytest.skip("FreeCAD 1.1 is installed only where micromamba is")
    with zipfile.ZipFile(workspace(folder, "freecad")) as archive:
        archive.extractall(folder / "Mod")
    (folder / "user.cfg").write_text(SETTINGS)
    command = [*WINDOW * (program == "freecad"), program if old else NEW / "bin" / program, "-u", folder / "user.cfg"]
    for libraries in (*laid_over, HOSTS / "freecad" if old else NEW / "libraries"):
        command += ["-P", libraries]
    return run_in_host([*command, folder / script], folder, {"FREECAD_USER_HOME": str(folder), "HOME": str(folder)})


@pytest.mark.parametrize("old", [True, False], ids=["0.20", "1.1 with ifcopenshell 0.9"])
def test_a_script_in_freecadcmd_where_nativeifc_cannot_work(tmp_path, tmp_path_factory, old):
    laid_over = [] if old else [NEW / "ifcopenshell-0.9"]
    seen = run_script(tmp_path, "freecadcmd", "in_freecadcmd.py", old=old, laid_over=laid_over)
    assert_as_command_line(seen["results"], "truss", tmp_path_factory)
    assert seen["model"] == "ImportedModel" and seen["same_session"]
    assert seen["version"].startswith("0.8" if old else "0.9")
    assert not [name for name in ("numpy", "ifcopenshell") if "BridgeCheck" in seen["libraries"][name]]
    assert seen["edited"] == "fail"


def test_the_window_of_freecad_0_20(tmp_path, tmp_path_factory):
    seen = run_script(tmp_path, "freecad", "in_freecad.py", old=True)
    assert_review(seen, tmp_path, tmp_path_factory)
    assert "Redraw" in seen["moved_check"] and seen["rise_mm"] == 0


def test_the_window_of_freecad_1_1(tmp_path, tmp_path_factory):
    """One test, so that parallel test runs start FreeCAD once."""
    seen = run_script(tmp_path, "freecad", "in_freecad.py")
    failures = assert_review(seen, tmp_path, tmp_path_factory)
    assert "stale" not in seen["moved_check"] and seen["rise_mm"] == pytest.approx(1000, abs=0.1)
    assert_as_command_line(seen["folded"]["results"], "erection", tmp_path_factory)
    assert seen["folded"]["red"] == failures and seen["folded"]["untouched"]
    assert seen["folded"]["saved_sets"] == [len(seen["results"]), len(seen["results"]), 0]
    assert seen["folded"]["drawn"] >= len(seen["results"])
    assert_whole_job(tmp_path, seen["whole_job"])
    assert_what_is_on_screen(seen["ties"])
    assert_drawn_members(seen["drawn_members"], seen["ties"]["wide"])
    assert seen["loaders"] == ["ImportedModel", "ImportedModel"]


def assert_what_is_on_screen(seen):
    narrow = pytest.approx([NARROW, NARROW])
    assert seen["wide"] < 1
    assert seen["shared_profile"] == [narrow, [150, 150]]
    assert seen["expanded"] == ["pass", None, "fail"]
    assert seen["reopened"] == narrow and seen["original_kept"]
    assert seen["recovered"] == narrow
    (used, other), (area, other_area) = seen["apply_advice"]
    assert used <= 1 and area >= 2600e3 / 350 and [other, other_area] == pytest.approx([NARROW, 150 * 40])
    assert seen["undo_advice"] == [narrow, pytest.approx([150 * 40] * 2)]
    assert "not as the IFC file has them" in seen["parted"][0] and seen["parted"][1] == []
    assert seen["redrawn"] == [pytest.approx([seen["wide"]] * 2), [300, 300]]


def assert_drawn_members(seen, wide):
    assert seen["alone"] == [{"T1": ["10ХСНД", pytest.approx(wide)], "T2": ["10ХСНД", pytest.approx(NARROW)]}, 1]
    assert "stale" in seen["edited"][0] and seen["edited"][1] == pytest.approx(wide)
    assert "no IFC type" in seen["warnings"] and "Block" in seen["warnings"] and seen["muted"]
    assert seen["beside"][0] == ["Extra", "T1", "T2"] and "get no property set: 1" in seen["beside"][1]
    assert seen["copies"] == dict.fromkeys(["T1", "Row 1", "Row 2"], "10ХСНД")
    assert seen["input"] == "diagonal"


def assert_review(seen, tmp_path, tmp_path_factory):
    assert "No IFC model is open" in seen["no_model"]
    assert_as_command_line(seen["results"], "erection", tmp_path_factory)
    failures = assert_outputs(tmp_path, seen["results"])
    assert seen["visited"] == ["erection.report.html"]
    assert seen["statuses"][:failures] == ["fails"] * failures and seen["red"] == failures
    assert seen["worst"][0] and "not met" in seen["worst"][1] and seen["worst"][2] == "BoundBox"
    assert seen["by_name"] == sorted(seen["by_name"])
    assert "stale" in seen["deleted"][0] and set(seen["deleted"][1]) == {"stale"} and seen["undeleted"]
    assert "not saved" in seen["unsaved"] and "not saved" not in seen["saved"]
    assert f"Fails: {failures}" in seen["english"] and f"Не проходит: {failures}" in seen["russian"]
    assert seen["restored"] and seen["drawn"] >= len(seen["results"])
    assert seen["edited"][0] == ["fails"] and "role is saved in the model, but erection.toml" in seen["edited"][1]
    assert "stale" in seen["moved"][0] and seen["moved"][1] == 0
    assert seen["isolated"] == [failures, len(seen["results"])] and seen["found"] == ["Spreader"]
    return failures
