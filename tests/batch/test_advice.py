"""Advice: it is right by arithmetic, and a user who follows it gets a pass."""

import math
import re
from dataclasses import replace

import pytest
from shapely import affinity

from bridgecheck.batch.advice import advising, plates, trials
from bridgecheck.batch.advice.trials import TrialBudget
from bridgecheck.checks.core import Settings
from bridgecheck.checks.mechanics.cover_plates import Cover, covered
from bridgecheck.checks.section import shapes
from bridgecheck.checks.section.analysis import from_outline
from support.models import AREA, H_OUTLINE, NO_FATIGUE, Bridge, cli, read_json

HEAD = "member,case,x_m,N_kN\n"
H = {"h": 400, "b": 300, "tw": 12, "tf": 20}
NAMES = {"flange width": "b", "flange thickness": "tf", "web thickness": "tw", "depth": "h"}


def section_rule(advice):
    sizes = H | {NAMES[name.strip()]: size for name, size in re.findall(r"([a-z ]+) \d+ → (\d+) mm", advice)}
    return 'section = { shape = "I", ' + ", ".join(f"{key}_mm = {size}" for key, size in sizes.items()) + " }\n"


def advised(member, start):
    return next((text.en for text in member.advice if text.en.startswith(start)), None)


@pytest.fixture
def bridge(tmp_path):
    return Bridge(tmp_path)


def test_ties_get_the_least_area_that_carries_their_own_force(bridge):
    forces = {"B1": 5800, "B2": 6600, "B3": 1000}
    for name in forces:
        bridge.member(name)
    table = HEAD + "".join(f"{name},C,0,{force}\n" for name, force in forces.items())
    members = bridge.check(table, NO_FATIGUE)
    # 5800 kN / 350 MPa = 16571 mm²: 10 mm more on each flange gives 16720. 6600 kN needs 18857: 370 mm gives 19120.
    assert members["B1"].advice[0].en == (
        "Enlarge the section: flange width 300 → 310 mm; mass +2 %. Rechecked: all checks pass but the waived ones, "
        "utilisation 0.991. The forces were not redistributed."
    )
    assert "ширина полок 300 → 310 мм" in members["B1"].advice[0].ru
    assert not members["B3"].advice
    assert read_json(bridge.run.outputs["json"])["members"][0]["advice"] == [members["B1"].advice[0].en]
    followed = bridge.check(table, NO_FATIGUE + section_rule(members["B2"].advice[0].en), advice=False)["B2"]
    assert followed.status == "pass"
    assert 6600e3 / 350 <= followed.section.A <= 19120.01


def test_a_stronger_grade_comes_first_and_open_checks_are_owned_up_to(bridge):
    bridge.member("B1", "15ХСНД")
    member = bridge.check(HEAD + f"B1,C,0,{AREA * 315 / 1e3}\n")["B1"]
    assert member.advice[0].en.startswith("Use steel 10ХСНД instead of 15ХСНД. Rechecked: nothing fails, but checks")
    assert "utilisation 0.90" in member.advice[0].en  # 315 / 350
    assert advised(member, "Enlarge")


def test_a_strut_is_braced_about_its_weak_axis_only(bridge):
    bridge.member("B1", length=7.0)
    table, rules = HEAD + "B1,C,0,-2600\n", NO_FATIGUE + 'role = "chord"\n'
    (metres,) = re.findall(r"([\d.]+) m about z", advice := advised(bridge.check(table, rules)["B1"], "Add bracing"))
    assert "about y" not in advice
    lengths = [float(metres), float(metres) + 0.7]
    statuses = [bridge.check(table, rules + f"lef_z_m = {lef}\n", advice=False)["B1"].status for lef in lengths]
    assert statuses == ["pass", "fail"]


def test_a_brace_comes_first_also_when_it_cures_only_the_worst(bridge):
    """The flanges are too thin by a little, and the strut too long by a lot."""
    bridge.member("B1", length=12.0)
    rules = NO_FATIGUE + 'role = "chord"\nsection = { shape = "I", h_mm = 400, b_mm = 200, tw_mm = 12, tf_mm = 9 }\n'
    first, second, *_ = (text.en for text in bridge.check(HEAD + "B1,C,0,-900\n", rules)["B1"].advice)
    assert first.startswith("Add bracing") and "flange thickness 9 → 10 mm" in first
    assert second.startswith("Enlarge the section")


def test_a_few_members_all_get_advice_however_costly_their_checks(bridge, monkeypatch):
    for number in range(4):
        bridge.member(f"B{number}", points=[(y, z + math.copysign(number, z)) for y, z in H_OUTLINE])
    monkeypatch.setattr(trials, "LINES_PER_STEP", 0.01)
    members = bridge.check(HEAD + "".join(f"B{number},C,0,6500\n" for number in range(4)), NO_FATIGUE)
    assert all(member.advice for member in members.values())
    assert not {"advice.estimated", "advice.limited"} & set(bridge.warnings())


def test_a_change_that_only_makes_a_check_impossible_is_no_advice(bridge):
    """Table 5 ends at 50 mm: a thicker bar has no strength, so it does not fail. 160 × 50 mm carry 2800 kN."""
    bridge.member("B1", points=[(-20, -20), (20, -20), (20, 20), (-20, 20)], length=0.5)
    member = bridge.check(HEAD + "B1,C,0,5000\n", NO_FATIGUE)["B1"]
    assert (member.status, member.advice) == ("fail", [])
    assert "advice.none" in [note.code for note in member.notes]


def test_a_catalogue_gives_its_lightest_section_that_passes(bridge, tmp_path):
    bridge.member("B1")
    rows = ["light;400;300;12;20", "thin;400;560;6;14", "right;400;320;14;22", "heavy;400;360;16;25"]
    (tmp_path / "i.csv").write_text("\n".join(["name;h_mm;b_mm;tw_mm;tf_mm", *rows]))
    path = bridge.save(HEAD + "B1,C,0,6000\n", NO_FATIGUE)
    cli("check", path, "--catalogue", tmp_path / "i.csv")
    advice = read_json(tmp_path / "m.results.json")["members"][0]["advice"]
    assert advice[1].startswith("Use I-section right (400 × 320 × 14 × 22 mm) from i.csv; mass +17 %")  # 19064 mm²
    assert cli("check", path, "--no-advice").exit_code == 1
    assert read_json(tmp_path / "m.results.json")["members"][0]["advice"] == []
    assert cli("check", path, "--catalogue", path).exit_code == 2


def test_a_taper_grows_all_along(bridge):
    element = bridge.member("B1", points=[(-10, -100), (10, -100), (10, 100), (-10, 100)], length=0.5)
    shape = element.Representation.Representations[0]
    end = bridge.outline([(-10, -50), (10, -50), (10, 50), (-10, 50)])
    shape.Items = [bridge.file.createIfcExtrudedAreaSolidTapered(*shape.Items[0], end)]
    member = bridge.check(HEAD + "B1,C,0,760\nB1,C,0.5,760\n", NO_FATIGUE)["B1"]
    assert advised(member, "Enlarge the section all along: depth +10 mm")  # 760 kN / 350 MPa / 20 mm = 108.6 mm


def test_with_many_failures_changes_are_estimated_and_then_the_search_stops(bridge, monkeypatch):
    for number in range(3):
        bridge.member(f"B{number}", points=[(y, z + math.copysign(number, z)) for y, z in H_OUTLINE])
    table = HEAD + "B0,C,0,7000\nB1,C,0,6000\nB2,C,0,6500\n"
    monkeypatch.setattr(advising, "THOROUGH_STEPS", 0)
    monkeypatch.setattr(advising, "MOST_STEPS", 1)
    members = bridge.check(table, NO_FATIGUE)
    assert [len(member.advice) for member in members.values()] == [1, 0, 0]
    assert {"advice.estimated", "advice.limited"} <= set(bridge.warnings())
    assert "after 1 of 3 failing members" in bridge.run.result.warnings[-1].text.en
    assert members["B1"].notes[-1].code == "advice.not_tried"
    assert (
        bridge.check(table, NO_FATIGUE + section_rule(members["B0"].advice[0].en), advice=False)["B0"].status == "pass"
    )


def test_alike_failures_share_a_change_even_when_the_work_is_spent(bridge, monkeypatch):
    for number in range(4):
        bridge.member(f"B{number}", points=[(-3, -100), (3, -100), (3, 100), (-3, 100)], length=0.2)
    monkeypatch.setattr(advising, "THOROUGH_STEPS", 0)
    monkeypatch.setattr(advising, "MOST_STEPS", 1)
    members = bridge.check(HEAD + "".join(f"B{number},C,0,10\n" for number in range(4)), NO_FATIGUE)
    assert {member.governing.rule.id for member in members.values()} == {"steel.least_thickness"}
    assert all("thickness 6 → 10 mm" in member.advice[0].en for member in members.values())


@pytest.mark.parametrize(
    ("sizes", "force", "words"),
    [
        ("h_mm = 300, b_mm = 200, tw_mm = 10, tf_mm = 20", -2000, ("flange width", "web thickness")),
        ("h_mm = 900, b_mm = 300, tw_mm = 6, tf_mm = 14", -500, ("instead of 09Г2СД", "web thickness")),
    ],
)
def test_a_steel_with_a_narrow_range_of_thickness_still_gets_advice(bridge, sizes, force, words):
    bridge.member("B1", "09Г2СД", length=4)
    rules = NO_FATIGUE + f'[[members]]\nrole = "chord"\nsection = {{ shape = "I", {sizes} }}\n'
    table = f"member,case,x_m,N_kN,My_kNm\nB1,C,0,{force},75\nB1,C,4,{force},75\n"
    assert all(word in bridge.check(table, rules)["B1"].advice[0].en for word in words)


def test_a_flange_and_its_cover_are_not_grown_as_one_plate():
    bare = shapes.i_section(h=600, b=300, tw=12, tf=20)
    assert plates.sizes_of(bare)["tf"] == 20
    assert plates.sizes_of(covered(bare, Cover(260, 16), None)) is None


def test_walls_stop_growing_before_they_meet():
    small = plates.Plates(TrialBudget(Settings()), shapes.box(h=40, b=40, tw=2.3, tf=2.3, r=2), flanges_apart=False)
    assert small.change({"tw": 16, "tf": 16}).area < 40 * 40
    assert small.change({"tw": 20, "tf": 20}) is None


SECTIONS = [
    shapes.i_section(h=600, b=200, tw=12, tf=16, b_bottom=300, tf_bottom=25),
    shapes.box(h=400, b=360, tw=12, tf=16, overhang=20),
    shapes.box(h=200, b=100, tw=6, tf=6, r=6),
    shapes.tee(h=200, b=160, tw=10, tf=12),
    shapes.channel(h=300, b=100, tw=6.5, tf=11, r=12),
    shapes.angle(h=160, b=100, t=10, r=13),
    shapes.tube(d=219, t=8),
    shapes.round_bar(d=36),
    shapes.flat(h=20, b=200),
]


@pytest.mark.parametrize("upright", SECTIONS, ids=lambda section: section.shape.value)
def test_a_grown_section_lies_as_the_old_one_and_weighs_what_was_reckoned(upright):
    old = replace(from_outline(affinity.scale(upright.outline, -1, -1)), rotation=0.3)
    member = advising.PreparedMember(None, None, section=old)
    grown = plates.Plates(TrialBudget(Settings()), old, flanges_apart=False)
    for dimension in grown.dimensions():
        change = grown.change(dict.fromkeys(dimension.names, dimension.stock[1]))
        new = change.apply(member).section
        assert (new.shape, new.rotation) == (old.shape, 0.3)
        assert old.A < new.A == pytest.approx(change.area, rel=0.02)
        for before, after in (
            (old.y_min + old.y_max, new.y_min + new.y_max),
            (old.z_min + old.z_max, new.z_min + new.z_max),
        ):
            assert abs(before) < 0.5 or before * after > 0


GIRDER = (
    'role = "girder"\nlef_z_m = 1\nlef_lt_m = 1\n'
    'section = {{ shape = "I", h_mm = 2000, b_mm = 500, tw_mm = 12, tf_mm = 25 }}\n'
    "stiffeners = {{ spacing_m = {a}, width_mm = 120, thickness_mm = 12, sides = 2 }}\n"
    "bearing_posts = [{{ width_mm = 190, thickness_mm = {t} }}]\n"
)


def test_stiffeners_are_closed_up_and_thickened_together(bridge):
    bridge.member("B1", length=12.0)
    table = "member,case,x_m,Vz_kN,My_kNm\nB1,C,0,1900,0\nB1,C,3,1900,5700\nB1,C,6,0,6000\nB1,C,12,-1900,0\n"
    member = bridge.check(table, NO_FATIGUE + GIRDER.format(a=6, t=12))["B1"]
    assert {check.rule.id for check in member.failed} >= {"steel.web_buckling", "steel.stiffener_thickness"}
    advice = advised(member, "Change the fittings")
    assert "bearing stiffeners 12 → 16 mm" in advice  # 2 × 190 × √(350 / 206000) = 15.7
    (spacing,) = re.findall(r"transverse stiffeners 6 → ([\d.]+) m", advice)
    assert not bridge.check(table, NO_FATIGUE + GIRDER.format(a=spacing, t=16), advice=False)["B1"].failed


@pytest.mark.parametrize(("force", "grade", "grows"), [(1000, "15", False), (5000, "10", False), (6000, "15", True)])
def test_a_steel_that_is_not_allowed_is_replaced_and_the_section_grows_if_it_must(bridge, force, grade, grows):
    """Table 2 wants category 2 for a 20 mm plate. 16320 mm² carry 4814 kN at 295 MPa and 5712 kN at 350 MPa."""
    bridge.member("B1", "15ХСНД-1")
    table, rules = HEAD + f"B1,C,0,{force}\n", NO_FATIGUE + 'fabrication = "welded"\n'
    advice = bridge.check(table, rules)["B1"].advice[0].en
    assert advice.startswith(f"Use steel {grade}ХСНД-2 GOST 55374 instead of 15ХСНД-1")
    assert (", and enlarge the section" in advice) == grows
    rules += f'grade = "{grade}ХСНД-2 GOST 55374"\n' + section_rule(advice)
    assert bridge.check(table, rules, advice=False)["B1"].status == "pass"
