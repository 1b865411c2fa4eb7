"""Each element, key and waiver is used, is harmless for a stated reason, or is named and blocks."""

import pytest

from bridgecheck.batch import check_model
from support.ifc_shapes import Sketch
from support.models import NO_FATIGUE, SETTINGS, Bridge, cli, reasons

STEEL = "10ХСНД-2"
TIE = NO_FATIGUE + 'role = "bracing"\n'
PULLED = "member,case,N_kN\nB1,C1,500\n"


@pytest.fixture
def sketch():
    """With a sound tie from the origin along X."""
    sketch = Sketch()
    sketch.associate(STEEL, sketch.beam(sketch.extrusion(sketch.i_shape(tw=12), 3000), name="B1"))
    return sketch


def blocking(sketch, folder, rules=""):
    (folder / "p.toml").write_text(SETTINGS + TIE + rules, "utf-8")
    (folder / "f.csv").write_text(PULLED, "utf-8")
    result = check_model(sketch.file, forces=folder / "f.csv", project=folder / "p.toml")
    found = [note for note in result.warnings if note.blocks]
    assert result.exit_status == (3 if found else 0)
    assert all("E1" in note.text.en for note in found)
    return [note.code.removeprefix("mapping.") for note in found]


@pytest.mark.parametrize(
    ("kind", "material", "low", "high", "expected"),
    [
        ("Plate", STEEL, (-700, -600, 200), (700, 600, 212), []),  # a gusset
        ("Plate", STEEL, (0, 9000, 0), (300, 9300, 20), []),  # a shim, far from any member
        ("Plate", STEEL, (0, 9000, 0), (2500, 9014, 1200), ["loose_plates"]),  # a length of a web
        ("Plate", None, (0, 0, 200), (12000, 3000, 214), ["loose_plates"]),  # a deck plate
        ("Plate", "Бетон B35", (0, 0, 200), (12000, 3000, 240), []),
        ("BuildingElementProxy", STEEL, (0, 0, 200), (2000, 40, 240), ["steel_proxies"]),
        ("BuildingElementProxy", None, (0, 0, 200), (6000, 40, 240), ["steel_proxies"]),
        ("BuildingElementProxy", None, (0, 0, -5000), (2000, 9000, -300), []),  # an abutment
        ("ElementAssembly", STEEL, (0, 5000, 0), (9000, 5030, 900), ["steel_proxies"]),
        ("Railing", STEEL, (0, 0, 1200), (30000, 40, 1240), []),
        ("MechanicalFastener", STEEL, (0, 0, -1500), (30, 30, 0), []),
    ],
)
def test_an_element_that_is_not_a_member(sketch, tmp_path, kind, material, low, high, expected):
    element = sketch.element(sketch.block(low, high), kind=kind, name="E1")
    if material:
        sketch.associate(material, element)
    assert blocking(sketch, tmp_path) == expected
    assert blocking(sketch, tmp_path, '[[members]]\nselect = "Name=E1"\nexclude = "checked by hand"\n') == []


def test_the_plates_of_a_railing_are_the_railing(sketch, tmp_path):
    kick_plate = sketch.element(sketch.block((0, 2000, 0), (9000, 2005, 150)), kind="Plate")
    sketch.associate(STEEL, sketch.whole([kick_plate], kind="Railing"))
    assert blocking(sketch, tmp_path) == []


@pytest.mark.parametrize("how", ["empty assembly", "damaged proxy"])
def test_what_cannot_be_read_is_named(sketch, tmp_path, how):
    if how == "empty assembly":
        sketch.element(kind="ElementAssembly", name="E1")
    else:
        sketch.element(sketch.new("ExtrudedAreaSolid"), kind="BuildingElementProxy", name="E1")
    assert blocking(sketch, tmp_path) == ["unread_elements"]


@pytest.mark.parametrize(
    ("rule", "status"),
    [
        ('select = "Name=В1"\nlef_y_m = 30', 3),  # a Cyrillic В
        ('select = "Name=B1 + Name=B22"\nlef_y_m = 3', 3),
        ('select = "Name=B9"\nlef_y_m = 30\noptional = true', 0),
        ('select = "IfcColumn"\nlef_y_m = 30', 0),
        ('select = "Name=B9"\nexclude = "a railing"', 0),
        ('[materials."10ХСНД-2"]\nRy_MPa = 200', 3),
        ('[materials."15ХСНД"]\nRy_MPa = 200', 0),
    ],
)
def test_keys_that_reach_no_member(tmp_path, rule, status):
    bridge = Bridge(tmp_path)
    bridge.member("B1")
    bridge.check(PULLED, f"{TIE}[[members]]\n{rule}\n")
    assert bridge.run.exit_status == status


@pytest.mark.parametrize(
    "keys",
    [
        'norm = "snip"\ndynamic_load = false\ninternal_pressure_MPa = 900',
        'section = { shape = "tube", d_mm = 300, t_mm = 10 }\nweb_pressure_MPa = 900',
    ],
)
def test_a_load_that_the_norm_accepts_but_no_check_reads_blocks(tmp_path, keys):
    bridge = Bridge(tmp_path)
    bridge.member("B1")
    assert "mapping.unread_key" in reasons(bridge.check(PULLED, TIE + keys)["B1"])


def test_a_load_that_is_checked_raises_no_question(tmp_path):
    bridge = Bridge(tmp_path)
    bridge.member("B1")
    member = bridge.check("member,case,My_kNm,Vz_kN\nB1,C1,50,50\n", TIE + "web_pressure_MPa = 5")["B1"]
    assert "mapping.unread_key" not in reasons(member)


def test_a_clause_number_is_that_of_one_norm(tmp_path):
    """9.3 is stability in the steel norm, and strength in the aluminium one."""
    bridge = Bridge(tmp_path)
    bridge.member("B1", role="chord")
    bridge.member("A1", "АД35Т1", role="chord", product="extrusion")
    rows = "member,case,N_kN\nB1,C1,-500\nA1,C1,9000\n"
    assert bridge.check(rows, '[[members]]\nwaive = { "9.3" = "braced" }', advice=False)["A1"].status == "fail"
    assert "batch.waiver_of_another_norm" in bridge.warnings()
    member = bridge.check(rows, '[[members]]\nwaive = { "aluminium:9.3" = "tested" }', advice=False)["A1"]
    assert {check.status for check in member.checks if check.rule.clause == "9.3.1.1"} == {"waived"}


def test_inspect_shows_the_account(tmp_path):
    bridge = Bridge(tmp_path)
    bridge.member("B1")
    bridge.member("R1", ifc_class="IfcRailing")
    bridge.member("P1", ifc_class="IfcBuildingElementProxy")
    shown = " ".join(cli("inspect", bridge.save(PULLED, TIE + "product = 'extrusion'")).output.split())
    for line in ("harmless A railing", "blocking These elements may be metal", "used Waives steel.fatigue"):
        assert line in shown
    assert "harmless A key of another norm, which cannot make the member worse. product" in shown


def input_set(sketch, owner, *properties, name="BridgeCheck_Input"):
    pset = sketch.rooted("PropertySet", Name=name, HasProperties=properties)
    sketch.rooted("RelDefinesByProperties", RelatedObjects=[owner], RelatingPropertyDefinition=pset)


def value(sketch, key, number, measure="Real", unit=None):
    return sketch.new("PropertySingleValue", key, None, sketch.new(measure, float(number)), unit)


def tie(sketch, folder, rules=""):
    (folder / "p.toml").write_text(SETTINGS + TIE + rules, "utf-8")
    (folder / "f.csv").write_text(PULLED, "utf-8")
    return check_model(sketch.file, forces=folder / "f.csv", project=folder / "p.toml").members[0]


@pytest.mark.parametrize(
    ("how", "status"), [("assembly", "fail"), ("other name", "fail"), ("second set", None), ("range", "incomplete")]
)
def test_no_input_in_the_model_is_dropped(sketch, tmp_path, how, status):
    """At 90 m the tie's slenderness is about 1900."""
    (beam,), long = sketch.file.by_type("IfcBeam"), value(sketch, "lef_z_m", 90)
    if how == "range":
        long = sketch.new("PropertyBoundedValue", "lef_z_m", None, sketch.new("Real", 90.0))
    owner = sketch.whole([beam]) if how == "assembly" else beam
    input_set(sketch, owner, long, name="Pset_Bridgecheck input" if how == "other name" else "BridgeCheck_Input")
    if how == "second set":
        input_set(sketch, beam, value(sketch, "lef_z_m", 3))
        assert reasons(tie(sketch, tmp_path)) == {"mapping.two_input_values"}
    else:
        assert tie(sketch, tmp_path).status == status


def test_a_typed_force_is_taken_in_the_unit_of_its_key(sketch):
    (beam,), newton = sketch.file.by_type("IfcBeam"), sketch.new("SIUnit", None, "FORCEUNIT", None, "NEWTON")
    input_set(sketch, beam, value(sketch, "Ncr_kN", 2e6, "ForceMeasure", newton))
    assert sketch.read(beam).inputs == {"Ncr_kN": 2000}


@pytest.mark.parametrize(("stress", "doubted"), [(235e6, True), (390e6, False), (0, False)])
def test_a_yield_stress_that_belies_the_grade(sketch, tmp_path, stress, doubted):
    (material,) = sketch.file.by_type("IfcMaterial")
    properties = [value(sketch, "YieldStress", stress, "PressureMeasure")]
    sketch.new("MaterialProperties", "Pset_MaterialSteel", None, properties, material)
    assert reasons(tie(sketch, tmp_path)) == ({"mapping.low_yield"} if doubted else set())
    assert tie(sketch, tmp_path, f'[materials."{STEEL}"]\ngrade = "{STEEL}"').status == "pass"


@pytest.mark.parametrize(
    ("kind", "name", "material", "expected"),
    [
        ("Slab", "Ортотропная плита E1", STEEL, ["metal_panels"]),
        ("Wall", "Стенка E1", STEEL, ["metal_panels"]),
        ("Slab", "Профнастил E1", STEEL, []),
        ("Slab", "Плита E1", "Бетон B35", []),
        ("PipeSegment", "Раскос E1", STEEL, ["steel_proxies"]),
        ("PipeSegment", "Труба E1", STEEL, []),
        ("Tendon", "Ванта E1", STEEL, ["steel_proxies"]),
        ("BuildingElementProxy", "Балка под перила E1", STEEL, ["steel_proxies"]),
    ],
)
def test_metal_that_carries_load_under_a_harmless_class_or_word(sketch, tmp_path, kind, name, material, expected):
    body = sketch.block((0, 0, 0), (9000, 300, 14))
    sketch.associate(material, sketch.element(body, kind=kind, name=name, at=(0, 5000, 0)))
    assert blocking(sketch, tmp_path) == expected
    assert not blocking(sketch, tmp_path, '[[members]]\nselect = "Name=/.*E1/"\nexclude = "checked apart"\n')


@pytest.mark.parametrize(
    ("said", "rules", "doubted"),
    [("09Г2СД-325", "", True), ("09Г2СД-325", f'grade = "{STEEL}"', False), ("10ХСНД", "", False), ("-", "", False)],
)
def test_a_property_that_names_a_weaker_grade(sketch, tmp_path, said, rules, doubted):
    properties = [sketch.new("PropertySingleValue", "Марка стали", None, sketch.new("Label", said))]
    pset = sketch.rooted("PropertySet", Name="Данные", HasProperties=properties)
    sketch.rooted(
        "RelDefinesByProperties", RelatedObjects=sketch.file.by_type("IfcBeam"), RelatingPropertyDefinition=pset
    )
    (tmp_path / "p.toml").write_text(SETTINGS + TIE + rules, "utf-8")
    (tmp_path / "f.csv").write_text(PULLED, "utf-8")
    (member,) = check_model(sketch.file, forces=tmp_path / "f.csv", project=tmp_path / "p.toml").members
    assert (member.status, "mapping.other_grade" in reasons(member)) == ("incomplete" if doubted else "pass", doubted)


def test_an_idle_entry_that_regrades_the_members_steel(sketch, tmp_path):
    (tmp_path / "p.toml").write_text(f'{SETTINGS}{TIE}[materials."10ХСНД"]\ngrade = "09Г2СД-325"\n', "utf-8")
    warnings = check_model(sketch.file, project=tmp_path / "p.toml").warnings
    assert "mapping.missed_material" in [note.code for note in warnings if note.blocks]
