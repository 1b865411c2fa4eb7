"""Joints declared in a project file, and bolts read from a model, through the whole pipeline."""

import json
import math
import re
import tomllib

import ifcopenshell
import numpy as np
import pytest

from bridgecheck.batch import InputError, check_file, check_model
from bridgecheck.checks.steel.inputs import SteelInputs
from bridgecheck.samples.kit import Bar, Material, Model, Profile
from support.joints import FLAT, FRICTION, GIRDER, KINDS, PRELOAD, H, near, status, used
from support.members import result, values
from support.shared import ROOT, shared

STEEL = Material("10ХСНД ГОСТ Р 55374")
SETTINGS = 'bridge = "road"\ndesign_temperature_c = -35\ngamma_n = 1.0\n'
HEADER = "member,case,x_m,N_kN,Vy_kN,Vz_kN,T_kNm,My_kNm,Mz_kNm\n"
CONTACT = PRELOAD * 0.58


def toml(value):
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key} = {toml(each)}" for key, each in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(toml, value)) + "]"
    return json.dumps(value, ensure_ascii=False)


def rule(select, joint):
    return f'[[members]]\nselect = "{select}"\njoints = {toml([{"name": "J", **joint}])}\n'


def run(folder, model, joints, rows):
    model.write(folder / "m.ifc")
    project = SETTINGS + "".join(rule(f"Name={name}", joint) for name, joint in joints.items())
    (folder / "m.toml").write_text(project, encoding="utf-8")
    (folder / "m.forces.csv").write_text(HEADER + "".join(rows), encoding="utf-8")
    done = check_file(folder / "m.ifc")
    return {member.name: member for member in done.result.members}, done


def test_every_kind_of_joint_reaches_the_results(tmp_path):
    model, rows = Model("joints", "Joints"), []
    for i, name in enumerate([*KINDS, "plain"]):
        beam = name in ("splice", "flange_welds", "flange_bolts")
        profile = Profile("I", GIRDER) if beam else Profile("H", H) if name == "end_plate" else Profile("Flat", FLAT)
        model.member(Bar(name, (0, 3 * i, 0), (6, 3 * i, 0), profile, STEEL), "IfcBeam")
        rows += [f"{name},C1,{x},{f'0,0,600,0,{600 * x}' if beam else '1200,0,0,0,0'},0\n" for x in (0, 3, 6)]
    members, done = run(tmp_path, model, KINDS, rows)
    flow = 600e3 * 15000 * 915 / GIRDER.Iy
    expected = {
        "friction": ("friction_joint", None, 100e3 / (CONTACT / 1.3)),
        "bolts": ("bolt_group", None, 100e3 / (320 * math.pi * 121)),
        "splice": ("friction_joint", "top flange", 1800e6 * 915 * 15000 / GIRDER.Iy / (48 * CONTACT / 1.2)),
        "butt_weld": ("butt_weld", None, 1200e3 / (0.9 * 4800) / 350),
        "lap": ("fillet_metal", None, 1200e3 / (7.2 * 900) / 215.6),
        "all_round": ("fillet_metal", None, 1200e3 / (7.2 * 632) / 215.6),
        "flange_welds": ("flange_weld_metal", "bottom flange", flow / 14.4 / 215.6),
        "flange_bolts": ("flange_friction", None, 120 * flow / (2 * CONTACT / 1.2)),
        "pin": ("pin_bending", None, 1200e3 * 15 / (math.pi * 60**3 / 32) / 390),
        "end_plate": ("bolt_tension", None, 300e3 / (495 * 303.4)),
    }
    assert expected.keys() == KINDS.keys()
    for name, (check, part, utilisation) in expected.items():
        assert used(members[name], check, part) == near(utilisation), name
    assert not [check for check in members["plain"].checks if check.rule.clause.startswith(("10.4", "11.4"))]
    written = json.loads(done.outputs["json"].read_text(encoding="utf-8"))
    pin = next(member for member in written["members"] if member["name"] == "pin")
    assert ("10.4.26", "fail") in {(check["clause"], check["status"]) for check in pin["checks"]}


def test_a_bad_joint_is_explained_in_both_languages(tmp_path):
    model = Model("joints", "Joints")
    model.member(Bar("B", (0, 0, 0), (6, 0, 0), Profile("Flat", FLAT), STEEL))
    with pytest.raises(InputError) as raised:
        run(tmp_path, model, {"B": {**FRICTION, "hole_mm": 20}}, ["B,C1,0,1,0,0,0,0,0\n"])
    assert "hole_mm меньше diameter_mm" in raised.value.cause.ru


def bolted_flat(bolts, end=(6, 0, 0)):
    """A flat bar with M22 bolts at (x, z), in mm, or at (x, z, y) beside it."""
    model = Model("bolts", "Bolts")
    bar = Bar("B", (0, 0, 0), end, Profile("Flat", FLAT), STEEL)
    model.member(bar)
    turns = np.arange(8) * math.pi / 4
    for i, (x, z, *y) in enumerate(bolts):
        ring = np.stack([x + 11 * np.cos(turns), np.full(8, sum(y)), z + 11 * np.sin(turns)], axis=1)
        corners = ring @ np.array(bar.axes) / 1e3
        model.plate(f"M{i}", corners, 70, STEEL, "IfcMechanicalFastener", NominalDiameter=22.0, NominalLength=70.0)
    return model


def field(rows, *, far=False, y=0):
    return [(6000 - 50 - 80 * i if far else 50 + 80 * i, z, y) for i in range(rows) for z in (-100, 0, 100)]


BARE = {"kind": "friction", "bolt_class": "40Х", "surface": "blasted", "gusset_mm": 14, "end_mm": 50}


def bolts_read(folder, model, **keys):
    return run(folder, model, {"B": {**BARE, **keys}}, ["B,C1,0,600,0,0,0,0,0\n"])[0]["B"]


@pytest.mark.parametrize("end", [(6, 0, 0), (-2, 4, 4)])
def test_bolts_through_the_member_fill_the_declaration(tmp_path, end):
    strangers = [*field(6, y=200), (900, 0), (50, 400)]
    member = bolts_read(tmp_path, bolted_flat(field(4) + field(1) + strangers, end), at="start")
    assert used(member, "friction_joint") == near(600e3 / (12 * CONTACT / 1.3))
    assert used(member, "bolt_spacing_min") == near(55 / 80)
    assert "mapping.bolts_from_model" in {note.code for note in result(member, "steel.friction_joint").notes}


def test_the_weaker_end_stands_for_both_and_stated_values_win(tmp_path):
    model = bolted_flat(field(4) + field(3, far=True))
    assert values(result(bolts_read(tmp_path, model), "steel.friction_joint"))["n"] == 9
    stated = values(result(bolts_read(tmp_path, model, rows=2, diameter_mm=24), "steel.friction_joint"))
    assert (stated["n"], stated["d"]) == (6, 24)


def test_a_splice_inside_a_member_counts_one_half(tmp_path):
    model = bolted_flat([(3000 + side * x, z) for side in (-1, 1) for x, z, _ in field(2)])
    assert values(result(bolts_read(tmp_path, model, at_m=3), "steel.friction_joint"))["n"] == 6


@pytest.mark.parametrize("bolts", [field(4)[:-1] + field(4, far=True), field(4), field(32), []])
def test_what_is_not_a_plain_field_at_each_end_is_not_guessed(tmp_path, bolts):
    at = "start" if len(bolts) > 90 else "ends"  # the long run is stitching, not a joint
    assert status(bolts_read(tmp_path, bolted_flat(bolts), at=at), "friction_joint") == "not_checked"


@pytest.mark.parametrize(
    ("name", "member", "expected"),
    [
        ("steel_frame_brep_tekla2016", "1YNp9g0019Mp4sDJ0qCJ4p", (2, 20)),  # one element for the group
        ("steel_sculpture_param_sds2", "12AmV2RbLKIBgEy0KYNg6y", (2, 19.05)),  # one for each bolt, in inches
    ],
)
def test_bolts_of_real_exports(tmp_path, name, member, expected):
    file = ifcopenshell.open(shared(f"corpus/ifc/{name}.ifc"))
    project = rule(member, {"kind": "friction", "at": "end"}) + 'norm = "steel"\ngrade = "10ХСНД"\n'
    (tmp_path / "m.toml").write_text(SETTINGS + project, encoding="utf-8")
    (tmp_path / "m.csv").write_text(f"{HEADER}{member},C1,0,0,0,20,0,0,0\n", encoding="utf-8")
    only = [file.by_guid(member).id()]
    (checked,) = check_model(file, forces=tmp_path / "m.csv", project=tmp_path / "m.toml", only=only).members
    found = values(result(checked, "steel.friction_joint"))
    assert (found["n"], found["d"]) == expected


def test_the_examples_of_the_manual_are_valid():
    examples = re.findall(r"```toml\n(.*?)```", (ROOT / "docs/joints.md").read_text(encoding="utf-8"), re.DOTALL)
    members = [member for example in examples for member in tomllib.loads(example)["members"]]
    assert [len(SteelInputs.model_validate({"joints": member["joints"]}).joints) for member in members] == [2, 2, 1, 3]
