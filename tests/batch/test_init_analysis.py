"""From `init --analysis` to verdicts, on the samples and on public models."""

import difflib
import shutil
import tomllib

import ifcopenshell
import numpy as np
import pytest

from bridgecheck.batch import check_model
from bridgecheck.checks.core.results import MemberStatus
from support.models import cli
from support.shared import ROOT, shared

ROAD = {'# bridge = "road"': 'bridge = "road"', "# design_temperature_c": "design_temperature_c"}
GRADE = {'# grade = "10ХСНД"': 'grade = "10ХСНД-2"'}


def initiated(source, folder, *options):
    model = shutil.copyfile(source, folder / "m.ifc")
    assert cli("init", model, "--analysis", *options).exit_code == 0
    return model, folder / "m.toml"


def sample(name):
    return ROOT / "samples" / name / f"{name}.ifc"


@pytest.mark.parametrize(
    ("name", "corner", "span", "edges", "loads"),
    [
        ("truss", [0, -4.8, -0.21], 55, [-4.4, 4.4], 2),  # bearings
        ("composite", [0, -2.8, -2.05], 33, [-4.9, 4.7], 2),  # abutments
    ],
)
def test_what_is_proposed(tmp_path, name, corner, span, edges, loads):
    analysis = tomllib.loads(initiated(sample(name), tmp_path, "--lang", "ru")[1].read_text("utf-8"))["analysis"]
    x, y, z = corner
    places = [[x, y, z], [x, -y, z], [span, y, z], [span, -y, z]]
    assert np.array([support["at_m"] for support in analysis["supports"]]) == pytest.approx(np.array(places))
    assert ["".join(support["hold"]) for support in analysis["supports"]] == ["xyz", "z", "yz", "z"]
    assert analysis["deck"]["edges_m"] == edges
    assert len(analysis["loads"]) == loads
    assert sorted(path.name for path in tmp_path.iterdir()) == ["m.ifc", "m.toml"]


def test_a_temporary_pier_stands_on_its_feet_and_a_project_file_is_kept(tmp_path):
    (tmp_path / "m.toml").write_text('bridge = "foot"\n')
    assert initiated(sample("erection"), tmp_path)[1].read_text() == 'bridge = "foot"\n'
    supports = tomllib.loads((tmp_path / "m.proposed.toml").read_text("utf-8"))["analysis"]["supports"]
    assert sorted(support["at_m"] for support in supports) == [[x, y, 0] for x in (-1.5, 1.5) for y in (-2, 2)]


FOOTBRIDGE = """
[[members]]
Ry_MPa = 215
Ru_MPa = 350
fabrication = "rolled"
fatigue_detail = "7"
waive = { "6.1" = "The model names no grade" }
"""
CURVED = """
[[members]]
select = "IfcMember, Name=NULL"
role = "cross_bracing"
grade = "15ХСНД"
fabrication = "rolled"
attached_by = "leg"
fatigue_detail = "7"
"""
TWIN_BOX = """
[[members]]
select = "IfcElementAssembly"
role = "girder"
fatigue_beta = 1.9
diaphragm_spacing_m = 6
stiffeners = { spacing_m = 1.5, width_mm = 160, thickness_mm = 14, sides = 1 }
bearing_posts = [{ at = "ends", width_mm = 300, thickness_mm = 30 }]
deck = { cross_beams = { spacing_m = 3, height_mm = 600, thickness_mm = 14, flange_width_mm = 250 } }
"""


@pytest.mark.parametrize(
    ("source", "edits", "rules", "metal", "spans", "tonnes"),
    [
        (
            "ifc/bridge_steel_truss_footbridge_revit2018.ifc",
            ROAD | {'# bridge = "road"': 'bridge = "foot"'},
            FOOTBRIDGE,
            138,
            "24.0",
            68,
        ),
        ("ifc/bridge_steel_plate_girder_constructivity2015.ifc", ROAD | GRADE, CURVED, 268, "55.0", 285),
        ("bridge_twin_box_ribs_xbim.ifc", ROAD | {'# grade = "Q345"': 'grade = "10ХСНД-2"'}, TWIN_BOX, 2, "50.0", 261),
    ],
    ids=["footbridge", "curved girders", "twin box"],
)
def test_a_public_bridge_gets_verdicts_after_a_few_edits(tmp_path, source, edits, rules, metal, spans, tonnes):
    model, project = initiated(shared(f"corpus/{source}"), tmp_path)
    proposed = edited = project.read_text("utf-8")
    assert spans in proposed
    for old, new in edits.items():
        edited = edited.replace(old, new)
    edited += rules
    assert (
        sum(line.startswith("+ ") for line in difflib.ndiff(proposed.splitlines(), edited.splitlines()) if line[2:])
        <= 15
    )
    project.write_text(edited, "utf-8")
    result = check_model(ifcopenshell.open(model), project=project)
    members = [member for member in result.members if not member.out_of_scope]
    assert len(members) == metal
    assert sum(member.status in (MemberStatus.PASS, MemberStatus.FAIL) for member in members) >= 0.95 * metal
    assert sum(check.rule.id == "steel.grade" and check.status == "fail" for m in members for check in m.checks) <= 4
    deck_plates = ["mapping.metal_panels"] if rules is FOOTBRIDGE else []  # two steel slabs, which are no members
    assert [note.code for note in result.warnings if note.blocks] == deck_plates
    assert result.analysis.steel_mass_t == pytest.approx(tonnes, rel=0.02)
