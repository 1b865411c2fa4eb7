"""Real files, end to end."""

import zipfile

import pytest

from bridgecheck.batch import check_file, check_model
from bridgecheck.common.text import NoteKind
from bridgecheck.ifc_io.model_file import open_model
from support.models import SETTINGS, by_formula, read_json, result_sets, validation_errors
from support.shared import SHARED, shared

BARS = ("IfcBeam", "IfcColumn", "IfcMember")
MODELS = sorted(path.name for path in (SHARED / "corpus/ifc").glob("*.ifc")) or ["absent.ifc"]
PARTS_OF_TYPES = {  # bars that only show what a type consists of
    "bridge_steel_plate_girder_constructivity2015.ifc": 8,
    "bridge_steel_plate_girder_sectioned_constructivity2016.ifc": 4,
}


@pytest.mark.parametrize("name", MODELS)
def test_every_file_is_measured_rightly_loses_nothing_and_does_not_pass_unloaded(name, tmp_path):
    path, facts = shared(f"corpus/ifc/{name}"), read_json(shared("corpus/facts.json"))["files"][name]
    bars = sum(count for kind, count in facts["counts"].items() if kind.removesuffix("StandardCase") in BARS)
    run = check_file(path, out=tmp_path, advice=bars < 200, group_issues=bars >= 200)
    members = read_json(run.outputs["json"])["members"]
    assert sum(member["ifc_class"].startswith(BARS) for member in members) == bars - PARTS_OF_TYPES.get(name, 0)
    assert run.exit_status in (1, 3)
    assert "pass" not in {member["status"] for member in members}
    assert all(path.stat().st_size for path in run.outputs.values())

    before, _, after = path.read_bytes().rpartition(b"ENDSEC")
    written = run.outputs["ifc"].read_bytes()
    assert written.startswith(before) and written.endswith(after)

    measured = {member.step_id: member for member in run.result.members}
    assert all(member.section for member in measured.values())
    absent = {fact["step_id"] for fact in facts["members"] if fact["cross_checked"]} - measured.keys()
    assert len(absent) <= PARTS_OF_TYPES.get(name, 0)
    for fact in facts["members"]:  # measured by other means
        if fact["cross_checked"] and fact["step_id"] not in absent:
            member = measured[fact["step_id"]]
            assert pytest.approx(fact["area_mm2"], rel=0.02) == member.section.A
            lengths = (fact.get(key, 0) for key in ("length_mm", "extrusion_depth_mm"))
            assert member.length_mm in [pytest.approx(length, rel=0.01) for length in lengths]


def check(name, folder, project, forces=None):
    (folder / "p.toml").write_text(SETTINGS + project, encoding="utf-8")
    if forces:
        (folder / "f.csv").write_text(forces, encoding="utf-8")
    model = shared(f"corpus/ifc/{name}")
    run = check_file(model, project=folder / "p.toml", forces=forces and folder / "f.csv", out=folder, advice=False)
    return run, {member.global_id: member for member in run.result.members}


@pytest.mark.parametrize(
    ("name", "project", "wanted", "area", "strength"),
    [
        (
            "bridge_steel_truss_footbridge_revit2018.ifc",
            '[[members]]\ngrade = "10ХСНД"\nRy_MPa = 300\nRu_MPa = 420',
            "HW90*90",
            90 * 90,
            300,
        ),
        ("steel_frame_gost_blenderbim.ifc", "", "Балка Б-1", 4938, 295),  # 20Ш2 of GOST R 57837; С345 of Table 5
    ],
)
def test_a_project_file_and_forces_give_utilisations_sets_and_topics(tmp_path, name, project, wanted, area, strength):
    file = open_model(shared(f"corpus/ifc/{name}")).file
    chosen = [bar.GlobalId for kind in BARS for bar in file.by_type(kind) if wanted in bar.Name]
    run, members = check(name, tmp_path, project, "member,case,N_kN\n" + "".join(f"{key},C1,3000\n" for key in chosen))
    expected = [pytest.approx(3000e3 / area / strength, rel=0.01)] * len(chosen)
    assert [by_formula(members[key], "9.1").utilisation for key in chosen] == expected != []
    sets = result_sets(run.outputs["ifc"])
    assert {sets[key]["Status"] for key in chosen} == {"fail"}
    assert validation_errors(run.outputs["ifc"]) == validation_errors(shared(f"corpus/ifc/{name}"))
    with zipfile.ZipFile(run.outputs["bcf"]) as archive:
        assert sum(entry.endswith("markup.bcf") for entry in archive.namelist()) == run.result.counts["fail"]


def test_the_portal_is_checked_on_its_own_forces(tmp_path):
    project = '[materials."ASTM A36"]\nRy_MPa = 230\nRu_MPa = 350'
    _, members = check("analysis_portal_results_constructivity.ifc", tmp_path, project)
    column = members["3eXlZ8csrAvfIIXVwC_gVP"]
    assert by_formula(column, "9.1").utilisation == pytest.approx(2278.53 * 4.44822 / 5666.8 / 230, rel=0.01)  # lbf


def test_the_plate_girders_get_verdicts(tmp_path):
    name, project = (
        "bridge_steel_plate_girder_constructivity2015.ifc",
        '[materials.Steel]\ngrade = "10ХСНД"\nRy_MPa = 350\nRu_MPa = 450',
    )
    girders = ("G1", "G2", "G3", "G4")
    rows = "".join(f"{girder},C1,{x},1e5\n" for girder in girders for x in (0, 100))
    run, _ = check(name, tmp_path, project, "member,case,x_m,My_kNm\n" + rows)
    verdicts = [by_formula(m, "9.2").status for m in run.result.members if m.name in girders]
    assert verdicts == ["fail"] * 4


@pytest.mark.parametrize(
    "name", [*(f"ifc/{n}" for n in MODELS if n.startswith("bridge")), "bridge_twin_box_ribs_xbim.ifc"]
)
def test_no_bridge_fails_on_a_guess_with_no_forces(name):
    """What may fail is a size that the model shows, such as a plate that is too thick."""
    members = check_model(open_model(shared(f"corpus/{name}")).file).members
    failures = [check for member in members for check in member.checks if check.status == "fail"]
    assert {check.rule.id for check in failures if not check.rule.detailing} == set()
    for member in members:
        assumed = {n.code for c in member.failed for n in c.notes if n.kind is NoteKind.DEFAULT}
        assert assumed <= ({"steel.taken_as_welded"} if assumed and member.section.h > 1500 else set())  # none rolls it
