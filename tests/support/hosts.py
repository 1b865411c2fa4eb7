"""Running a script of tests/plugin/in_host inside a real host, on copies of two samples.

Each host checks the truss once. The rest of the workflow runs on the erection sample, which is several times quicker.
"""

import json
import os
import shutil
import subprocess
import tomllib
import zipfile

import ifcopenshell
import ifcopenshell.api as api
import numpy as np
import pytest

from bridgecheck.batch.rating.rating_run import rate_file
from bridgecheck.ifc_io.selection import Selector
from bridgecheck.report.rating.wording import summary
from support.models import Bridge, cli, read_json, result_sets
from support.shared import ROOT

HOSTS = ROOT / ".hosts"
SAMPLES = ROOT / "samples"


def require(present, what):
    if not present:
        reason = f"{what} is absent: .ci/run installs it"
        pytest.fail(reason) if os.environ.get("CI") == "true" else pytest.skip(reason)


def _on_a_site(bridge):
    """NativeIFC shows only what is in the spatial tree."""
    file = bridge.file
    site = api.run("root.create_entity", file, ifc_class="IfcSite", name="Site")
    api.run("aggregate.assign_object", file, products=[site], relating_object=file.by_type("IfcProject")[0])
    api.run("spatial.assign_container", file, products=file.by_type("IfcBeam"), relating_structure=site)


def bare_model(folder):
    """A footbridge of 12 m with no grade, supports or loads: two girders 3 m apart and three cross-beams."""
    bridge = Bridge(folder)
    along, across = [[0, 0, 1], [1, 0, 0], [0, 1, 0]], [[-1, 0, 0], [0, 0, 1], [0, 1, 0]]
    members = {"G1": (along, 0, -1.5, 12), "G2": (along, 0, 1.5, 12)}
    members |= {f"C{number}": (across, 6 * number, -1.5, 3) for number in range(3)}
    for name, (axes, x, y, length) in members.items():
        element = bridge.member(name, "Steel", length=length)
        matrix = np.r_[np.c_[axes, [x, y, 0]], [[0, 0, 0, 1]]].astype(float)
        api.run("geometry.edit_object_placement", bridge.file, product=element, matrix=matrix)
    _on_a_site(bridge)
    bridge.file.write(folder / "bare.ifc")
    return folder / "bare.ifc"


def tie_model(folder):
    """Two ties of one shared profile, 300 × 40, with 2600 kN in each."""
    bridge = Bridge(folder)
    profile = bridge.file.createIfcRectangleProfileDef("AREA", None, None, 300.0, 40.0)
    for name in ("T1", "T2"):
        bridge.member(name, length=1.0).Representation.Representations[0].Items[0].SweptArea = profile
    _on_a_site(bridge)
    rules = '[[members]]\nrole = "chord"\nwaive = { "9.4" = "not a fatigue test" }\n'
    return bridge.save("member,case,x_m,N_kN\nT1,C1,0,2600\nT2,C1,0,2600\n", rules)


def workspace(folder, host):
    """The samples, the scripts and the zip, as `bridgecheck plugin` builds it."""
    shutil.copytree(ROOT / "tests/plugin/in_host", folder, dirs_exist_ok=True)
    for path in (*SAMPLES.glob("truss/truss.*"), *SAMPLES.glob("erection/erection.*")):
        shutil.copy(path, folder)
    bare_model(folder), tie_model(folder)
    require((HOSTS / "wheels").exists(), "The folder .hosts/wheels")
    assert cli("plugin", host, "--out", folder, "--offline", "--wheels", HOSTS / "wheels").exit_code == 0
    return next(folder.glob("*.zip"))


def run_in_host(command, folder, env):
    """What the script saw. It goes through a file because exit statuses of both hosts mean little."""
    env = {"PATH": os.environ["PATH"], "LANG": "C.UTF-8", "HOME": str(folder), "BRIDGECHECK_STRICT": "1"} | env
    command = ["timeout", "-s", "KILL", "600", *command]  # which also ends the host's own children
    done = subprocess.run(command, env=env, stdin=subprocess.DEVNULL, capture_output=True, text=True)
    assert (folder / "seen.json").exists(), done.stdout[-3000:] + done.stderr[-3000:]
    seen = json.loads((folder / "seen.json").read_text("utf-8"))
    assert "crash" not in seen, seen["crash"] + done.stderr[-3000:]
    return seen


_command_line = {}


def assert_as_command_line(seen, sample, tmp_path_factory):
    """`seen` holds the status and utilisation of each member, by GlobalId."""
    if sample not in _command_line:
        out = tmp_path_factory.mktemp("command_line")
        cli("check", SAMPLES / sample / f"{sample}.ifc", "--no-advice", "--out", out)
        _command_line[sample] = {m["global_id"]: m for m in read_json(out / f"{sample}.results.json")["members"]}
    assert_same(seen, _command_line[sample])
    assert {"pass", "fail"} <= {status for status, _ in seen.values()}


def assert_whole_job(folder, seen):
    """The command line, on the project file that the host made, gives the host's numbers; and those were saved."""
    assert "Steel" in seen["missing"] and "materials.Steel.grade" in seen["fields"]
    project = tomllib.loads((folder / "bare.toml").read_text("utf-8"))
    assert project["bridge"] == "foot" and project["analysis"]["traffic"] == {"crowd_kPa": 5}
    supports = [(each["member"], each["x_m"], "".join(each["hold"])) for each in project["analysis"]["supports"]]
    assert supports == [("G1", 0, "xyz"), ("G2", 0, "xyz"), ("G1", 12, "yz"), ("G2", 12, "yz")]
    deck = Selector(ifcopenshell.open(folder / "bare.ifc")).select(project["analysis"]["deck"]["on"])
    assert deck == {*seen["girders"]} and len(deck) == 2
    cli("check", folder / "bare.ifc", "--no-advice", "--out", folder / "cli")
    assert_same(seen["results"], {m["global_id"]: m for m in read_json(folder / "cli/bare.results.json")["members"]})
    assert all(utilisation for _, utilisation in seen["results"].values())
    assert result_sets(folder / "bare.checked.ifc") == result_sets(folder / "cli/bare.checked.ifc")
    assert sum(bool(found["Waived"]) for found in result_sets(folder / "bare.checked.ifc").values()) == 1
    assert seen["overlay"] == [True, True, False] and "Cancelled" in seen["cancelled"]
    assert summary(rate_file(folder / "bare.ifc", out=folder / "cli").rating, "en")[0] in seen["rated"]
    assert "bare.ifc" in (folder / "bare.analysis.html").read_text("utf-8")


def assert_same(seen, members):
    assert {key: status for key, (status, _) in seen.items()} == {k: m["status"] for k, m in members.items()}
    assert {key: value for key, (_, value) in seen.items()} == pytest.approx(
        {key: member["utilisation"] for key, member in members.items()}, abs=1e-4
    )


def assert_outputs(folder, seen):
    """The saved IFC, the BCF and the report agree with the results. Returns the number of failing members."""
    failures = sum(status == "fail" for status, _ in seen.values())
    written = result_sets(folder / "erection.checked.ifc")
    assert {key: found["Status"] for key, found in written.items()} == {key: found[0] for key, found in seen.items()}
    with zipfile.ZipFile(folder / "erection.bcf") as bcf:
        assert sum(name.endswith("markup.bcf") for name in bcf.namelist()) == failures
    assert "erection.ifc" in (folder / "erection.report.html").read_text("utf-8")
    return failures
