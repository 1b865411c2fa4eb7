"""From a model and its files to verdicts. Ry of 10ХСНД is 350 MPa (Table 5) and m is 1 for a road bridge."""

import math
import subprocess
import sys

import pytest

from bridgecheck.batch import InputError, check_model
from support.members import values
from support.models import AREA, H_OUTLINE, IY, IZ, NO_FATIGUE, Bridge, by_formula, cli, read_json, reasons

HEAD = "member,case,x_m,N_kN,My_kNm,Mz_kNm\n"
AXIAL = 1e3 / AREA / 350  # utilisation for each kN


@pytest.fixture
def bridge(tmp_path):
    return Bridge(tmp_path)


@pytest.mark.parametrize(
    ("schema", "prefix", "at"),
    [("IFC2X3", "MILLI", (0, 0, 0)), ("IFC4", None, (4e5, 6e6, 120)), ("IFC4X3", "MILLI", (-7, 3, 1))],
)
def test_the_same_result_in_any_schema_unit_and_place(tmp_path, schema, prefix, at):
    bridge = Bridge(tmp_path, schema, prefix)
    bridge.member("B1", at=at)
    member = bridge.check(HEAD + "B1,C1,0,1000,0,0\nB1,C2,1.5,6000,0,0\n")["B1"]
    check = by_formula(member, "9.1")
    assert (member.status, check.case, check.x_mm) == ("fail", "C2", 1500)
    assert (check.utilisation, member.length_mm) == pytest.approx((6000 * AXIAL, 3000))


@pytest.mark.parametrize(
    ("forces", "rules", "status"),
    [
        ("B1,C,0,1000,0,0\n", NO_FATIGUE, 0),
        ("B1,C,0,9000,0,0\n", "", 1),
        ("B1,C,0,oops,0,0\n", "", 2),
        ("B1,C,0,1000,0,0\n", "", 3),
        ("B1,C,0,1000,0,0\nB 1x,C,0,9000,0,0\n", NO_FATIGUE, 3),
        ("B1,C,0,1000,0,0\n", '[[members]]\nexclude = "temporary"\n', 3),
    ],
)
def test_exit_status(bridge, forces, rules, status):
    bridge.member("B1")
    assert cli("check", bridge.save(HEAD + forces, rules)).exit_code == status


def test_the_results_file_follows_the_interface(bridge):
    bridge.member("B1")
    bridge.member("Pier", "Бетон B30")
    bridge.check(HEAD + "B1,C3,0,6000,0,0\n")
    results = read_json(bridge.run.outputs["json"])
    beam, pier = sorted(results["members"], key=lambda member: member["name"])
    assert (results["format"], beam["status"], pier["status"], pier["checks"]) == (1, "fail", "out_of_scope", [])
    assert [beam["section"][key] for key in ("A_mm2", "Iy_mm4", "Iz_mm4")] == pytest.approx([AREA, IY, IZ])
    (axial,) = (check for check in beam["checks"] if check["formula"] == "9.1")
    assert (axial["norm"], axial["status"], axial["case"]) == ("steel", "fail", "C3")
    assert [step["symbol"] for step in results["workings"][axial["working"]]["steps"]] == list(axial["values"])
    open_checks = [check for check in beam["checks"] if check["status"] == "not_checked"]
    assert open_checks
    assert all(check["utilisation"] is None and results["notes"][check["missing"][0]]["ru"] for check in open_checks)


def test_later_rules_win_and_the_project_file_wins_over_the_model(bridge):
    for name in ("B1", "B2", "B3"):
        bridge.member(name, "Steel", lef_z_m="1,5", grade="15ХСНД")
    rules = '[[members]]\nselect = "IfcBeam, Name!=B1"\nlef_z_m = 2\ngrade = "10XCHД"\n'
    rules += '[[members]]\nselect = "Name=B3"\nlef_z_m = 2.5\n'
    members = bridge.check(HEAD + "".join(f"B{i},C,0,-100,0,0\n" for i in (1, 2, 3)), rules)
    found = [
        (m.material.grade, {values(c)["l_ef,z"] for c in m.checks if c.working and "l_ef,z" in values(c)})
        for m in (members[name] for name in ("B1", "B2", "B3"))
    ]
    assert found == [("15ХСНД", {1500}), ("10ХСНД", {2000}), ("10ХСНД", {2500})]


@pytest.mark.parametrize("degrees", [90, 30, -75])
def test_a_turned_outline_is_checked_in_its_own_axes(bridge, degrees):
    c, s = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    bridge.member("Upright")
    bridge.member("Turned", points=[(y * c - z * s, y * s + z * c) for y, z in H_OUTLINE])
    my, mz = 300, 40  # stress falls along (Mz, My), which turns with the outline
    members = bridge.check(f"{HEAD}Upright,C,0,0,{my},{mz}\nTurned,C,0,0,{mz * s + my * c},{mz * c - my * s}\n")
    assert members["Turned"].utilisation == pytest.approx(members["Upright"].utilisation, rel=1e-4)
    section = next(m for m in read_json(bridge.run.outputs["json"])["members"] if m["name"] == "Turned")["section"]
    assert section["Iy_mm4"] == pytest.approx(IY * c * c + IZ * s * s, rel=1e-4)


def test_effective_lengths_turn_with_the_outline(bridge):
    bridge.member("Upright", lef_y_m=2.0, lef_z_m=7.0, lef_lt_m=2.0)
    bridge.member("Flat", points=[(-z, y) for y, z in H_OUTLINE], lef_y_m=7.0, lef_z_m=2.0, lef_lt_m=2.0)
    members = bridge.check(HEAD + "Upright,C,0,-3000,0,0\nFlat,C,0,-3000,0,0\n")
    assert members["Flat"].utilisation == pytest.approx(members["Upright"].utilisation)


@pytest.mark.parametrize(
    ("options", "reason"),
    [
        ({"material": "S355"}, "steel.need_strength"),
        ({"material": None}, "steel.need_grade"),
        ({"points": None}, "mapping.need_section"),
        ({"lef_z": 9.0}, "mapping.bad_input_set"),
        ({"lef_z_m": -1.0}, "mapping.bad_input_set"),
        ({"fatigue_beta": "high"}, "mapping.bad_input_set"),
    ],
)
def test_what_is_unknown_never_passes(bridge, options, reason):
    bridge.member("B1", **options)
    member = bridge.check(HEAD + "B1,C,0,10,0,0\n", NO_FATIGUE)["B1"]
    assert member.status == "incomplete"
    assert reason in reasons(member)


def test_a_wide_rule_does_not_turn_concrete_into_steel_but_a_material_entry_does(bridge):
    bridge.member("B1", "Concrete")
    assert bridge.check(rules='[[members]]\ngrade = "10ХСНД"')["B1"].status == "out_of_scope"
    assert bridge.check(rules='[materials.concrete]\ngrade = "10ХСНД"')["B1"].status == "incomplete"


def test_metal_proxies_that_no_rule_selects_are_named(bridge):
    for name, material in (("P1", "10ХСНД"), ("P2", "10ХСНД"), ("P3", "Concrete")):
        bridge.member(name, material, ifc_class="IfcBuildingElementProxy")
    bridge.check(rules='[[members]]\nselect = "Name=P1"\n')
    (warning,) = (note for note in bridge.run.result.warnings if note.code == "mapping.steel_proxies")
    assert "not checked: P2." in warning.text.en


@pytest.mark.parametrize("keys", ["lef_y_m = true", "holes = { d_mm = true }"])
def test_true_is_not_a_number(bridge, keys):
    bridge.member("B1")
    with pytest.raises(InputError, match="cannot be true or false"):
        bridge.check(rules=f"[[members]]\n{keys}\n")


def test_a_stated_section_and_a_selected_proxy(bridge):
    bridge.member("P1", ifc_class="IfcBuildingElementProxy")
    bridge.member("P2", ifc_class="IfcBuildingElementProxy")
    bridge.member("B1", points=None)
    rules = '[[members]]\nselect = "Name=P1"\n[[members]]\nselect = "Name=B1"\nlength_m = 2\n'
    rules += 'section = { shape = "I", h_mm = 400, b_mm = 300, tw_mm = 12, tf_mm = 20 }\n'
    members = bridge.check(HEAD + "P1,C,0,700,0,0\nB1,C,0,700,0,0\n", rules)
    found = {name: by_formula(member, "9.1").utilisation for name, member in members.items()}
    assert found == pytest.approx({"P1": 700 * AXIAL, "B1": 700 * AXIAL})


def test_a_taper_is_checked_at_each_row_s_own_section(bridge):
    element = bridge.member("B1", points=[(-10, -100), (10, -100), (10, 100), (-10, 100)], length=4.0)
    shape = element.Representation.Representations[0]
    end = bridge.outline([(-10, -50), (10, -50), (10, 50), (-10, 50)])
    shape.Items = [bridge.file.createIfcExtrudedAreaSolidTapered(*shape.Items[0], end)]
    check = by_formula(bridge.check(HEAD + "B1,C,0,1000,0,0\nB1,C,2,900,0,0\nB1,C,4,500,0,0\n")["B1"], "9.1")
    assert (check.x_mm, check.utilisation) == (2000, pytest.approx(900e3 / (150 * 20) / 350))


def test_fatigue_cases_on_different_nodes_make_one_cycle(bridge):
    def usage(*cases):
        rows = "".join(f"B1,{case},{x},{N},fatigue\n" for case, places, N in cases for x in places)
        rules = "[[members]]\nfatigue_beta = 2\ninfluence_length_m = 30\n"
        member = bridge.check("member,case,x_m,N_kN,limit_state\nB1,C,0,900,strength\n" + rows, rules)["B1"]
        return by_formula(member, "9.56")

    bridge.member("B1")
    ends, middle = (0, 3), (1.5,)
    apart = usage(("A", ends, 900), ("B", ends, 800), ("D", middle, -500), ("E", middle, -600))
    assert apart.utilisation == pytest.approx(usage(("A", middle, 900), ("E", middle, -600)).utilisation)
    assert usage(("A", ends, 900), ("B", ends, 800), ("D", middle, 850)).status == "not_checked"


def test_idle_rules_materials_and_waivers_are_reported(bridge):
    bridge.member("B1")
    rules = (
        '[materials.Unused]\ngrade = "10ХСНД"\n[[members]]\nselect = "Name=B9"\n[[members]]\nwaive = { "99" = "x" }\n'
    )
    bridge.check(rules=rules)
    assert {"mapping.selects_nothing", "mapping.unused_materials", "batch.idle_waivers"} <= set(bridge.warnings())


def test_a_mistyped_part_of_a_selector_is_reported(bridge):
    bridge.member("B1")
    bridge.check(rules='[[members]]\nselect = "IfcBeam, IfcColumn, IfcMembr + Name=B9"\nlef_y_m = 9\n')
    (warning,) = (note for note in bridge.run.result.warnings if note.code == "mapping.parts_select_nothing")
    assert "match nothing: Name=B9, IfcMembr." in warning.text.en and warning.blocks


@pytest.mark.parametrize(
    ("rules", "words"),
    [
        ('[[members]]\nselect = "Name=B1"\nlef_y = 6', ["rule 1", "unknown key lef_y", "lef_y_m"]),
        ("[[members]]\nlef_y_m = -6", ["rule 1", "lef_y_m = -6"]),
        ("[[members]]\nlef_y_m = nan", ["rule 1", "lef_y_m"]),
        ("[[members]]\n[[members]]\nfatigue_beta = 'x'", ["rule 2", "fatigue_beta"]),
        ('[[members]]\nrole = "cord"', ["rule 1", "chord"]),
        ('[[members]]\nselect = "Name=,,"', ["rule 1", "select cannot be read"]),
        ("[[members]]\ngamma_n = 1.1", ["top of the file"]),
        ("[members]\nrole = 'chord'", ["[[members]]"]),
        ("[materials.Steel]\nRy = 300", ['[materials."Steel"]', "Ry_MPa"]),
        ("[materials.Steel]\nRy_MPa = 3e8", ["Ry_MPa"]),
        ("temperature = 1", ["unknown key temperature"]),
        ("x = 1,5", ["line 4"]),
        ("format = 2", ["format = 2"]),
    ],
)
def test_a_bad_project_file_names_place_and_cause(bridge, rules, words):
    bridge.member("B1")
    with pytest.raises(InputError) as caught:
        bridge.check(rules=rules)
    assert all(word in str(caught.value) for word in ["m.toml", *words]), str(caught.value)
    assert not (bridge.folder / "m.results.json").exists()


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1251"])
def test_a_project_file_in_any_encoding_and_case(bridge, encoding):
    bridge.member("B1", "Сталь")
    text = 'Bridge = "Foot"\r\n[materials."СТАЛЬ"]\r\nGrade = "10хснд"\r\n[[members]]\r\nRole = "Chord"\r\n'
    (bridge.folder / "p.toml").write_bytes(text.encode(encoding))
    result = check_model(bridge.file, project=bridge.folder / "p.toml")
    assert (result.settings.bridge, result.members[0].material.grade, result.members[0].role) == (
        "foot",
        "10ХСНД",
        "chord",
    )


@pytest.mark.parametrize(
    ("name", "role"),
    [
        ("Top chord 3", "chord"),
        ("Раскос Р2", "diagonal"),
        ("Wind bracing", "bracing"),
        ("Cross frame chord", None),
        ("B1", None),
    ],
)
def test_a_role_is_read_from_a_name_that_states_one(bridge, name, role):
    bridge.member(name)
    assert check_model(bridge.file).members[0].role == role


def test_the_summary_shows_the_worst_and_what_to_do_with_names_as_text(bridge):
    bridge.member("[red]B1[/]")
    bridge.member("B2", "Steel")
    path = bridge.save(HEAD + "[red]B1[/],C7,0,9000,0,0\n")
    english, russian = (cli("check", path, "--lang", lang).output for lang in ("en", "ru"))
    assert all(words in english for words in ("fail: 1", "[red]B1[/]", "C7", '[materials."Steel"]'))
    assert "не проходят: 1" in russian


def test_staged_forces_on_bare_steel_add_up_and_are_pointed_out(tmp_path):
    bridge = Bridge(tmp_path)
    bridge.member("B1", role="chord")
    member = bridge.check("member,case,stage,N_kN\nB1,C1,1,400\nB1,C1,2,600\n", NO_FATIGUE)["B1"]
    assert next(c.demand for c in member.checks if c.rule.formula == "9.1") == pytest.approx(1e6 / AREA)
    assert "mapping.not_composite" in bridge.warnings()


@pytest.mark.parametrize(("other", "status"), [("15ХСНД", "pass"), ("Бетон B35", "incomplete"), ("Oak", "incomplete")])
def test_one_grade_covers_a_member_of_several_steels_only(tmp_path, other, status):
    bridge = Bridge(tmp_path)
    member, file = bridge.member("B1", material=None, role="chord"), bridge.file
    both = file.createIfcMaterialList([file.createIfcMaterial(name) for name in ("Steel", other)])
    file.createIfcRelAssociatesMaterial("0" * 22, RelatedObjects=[member], RelatingMaterial=both)
    assert bridge.check("member,case,N_kN\nB1,C1,400\n", NO_FATIGUE + 'grade = "15ХСНД"\n')["B1"].status == status


def test_two_solids_are_one_strut_once_their_ties_are_declared(tmp_path):
    channel = [(50, -150), (150, -150), (150, 150), (50, 150), (50, 136), (138, 136), (138, -136), (50, -136)]
    bridge = Bridge(tmp_path)
    body = bridge.member("B1", points=channel, role="diagonal").Representation.Representations[0]
    other = bridge.outline([(-y, z) for y, z in channel])
    body.Items += (bridge.file.createIfcExtrudedAreaSolid(other, *list(body.Items[0])[1:]),)
    forces = "member,case,N_kN\nB1,C1,-600\n"
    assert bridge.check(forces, NO_FATIGUE)["B1"].status == "incomplete"
    ties = 'ties = "battens", clear_mm = 600, length_mm = 220, t_mm = 10, width_mm = 260, end_length_mm = 380'
    member = bridge.check(forces, NO_FATIGUE + f"built_up = {{ {ties} }}\n")["B1"]
    assert member.status == "pass"
    area = 2 * (300 * 12 + 2 * 88 * 14)
    assert next(c.demand for c in member.checks if c.rule.formula == "9.1") == pytest.approx(600e3 / area)


def test_a_reader_that_leaves_early_does_not_change_the_exit_status(tmp_path):
    bridge = Bridge(tmp_path)
    bridge.member("B1")
    command = [sys.executable, "-m", "bridgecheck.batch", "check", bridge.save()]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 3)
