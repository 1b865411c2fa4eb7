"""Alloy names, strengths, γc and the use of alloys."""

import pytest

from bridgecheck.checks.aluminium import materials
from bridgecheck.checks.aluminium.alloys import read_alloy, read_product
from bridgecheck.checks.aluminium.ruleset import RULES
from bridgecheck.checks.section import shapes
from bridgecheck.mapping.project.grades import read_name
from support.aluminium import I400, TUBE, check, codes, member, ratio, unfinished
from support.members import values

PULL = {"N_kN": 100}


def strength(section=TUBE, **keys):
    return check(member(section, PULL, bridge="road", **keys), "axial_strength").limit


@pytest.mark.parametrize(
    ("mark", "spellings"),
    [
        ("1915Т", ["1915Т", "1915T", "сплав 1915 т", "1915Т 160x8", "1915.Т ГОСТ 18482-2018", "1915T 12 mm"]),
        ("1915Т1", ["1915Т1", "1915-T1", "1915 Т1 (t = 8)", "Aluminium_1915T1"]),
        ("АД35Т1", ["АД35Т1", "AD35T1", "АДЗ5Т1", "AД 35 T1", "АД-35Т1"]),
        ("АМг3Н2", ["АМг3Н2", "AMg3H2", "AMg3N2", "АМгЗН2"]),
        ("АМг2М", ["АМг2М", "AMG2M"]),
        ("1565чМ", ["1565чМ", "1565chM", "1565Ч М"]),
        ("6082 T6", ["EN AW-6082 T6", "6082-Т6", "AW6082T6", "EN_AW_6082_T651", "AlSi1MgMn T6", "Al 6082 T6"]),
        ("6082 T6", ["EN AW-6082 [Al Si1MgMn] T6", "6082 T6, t=8"]),
        ("1915", ["1915", "1915 Труба", "1915 Tube", "1915T/T1", "1915Т5", "1915Т1/Т", "1915Т 1", "1915Т-1"]),
        ("АМг2", ["АМг2Н2/М", "АМг2Н2 или М"]),
        ("6082", ["6082 T4", "6082 T66", "6082 T6 / 6082 T4", "6082-T6 or T4", "6082-T6, 6082-O"]),
    ],
)
def test_spellings(mark, spellings):
    for text in spellings:
        assert read_name(text).family == "aluminium", text
        assert read_alloy(read_name(text).grade).mark == mark, text


@pytest.mark.parametrize(
    "text", [None, "Aluminium", "6061 T6", "АД31Т1", "АМг6М", "1915Т или АД35Т1", "19150", "АМг2.5М"]
)
def test_no_alloy_is_guessed(text):
    assert read_alloy(text).name is None


def test_product_forms():
    texts = ["Профиль 1915Т", "6082 T6 extrusion", "Лист АМг3М", "плита", "1915Т", "профиль гнутый", "лист и труба"]
    assert list(map(read_product, texts)) == ["extrusion", "extrusion", "sheet", "plate", None, None, None]


@pytest.mark.parametrize(
    ("grade", "sheet", "extrusion"),
    [
        ("АМг2М", 50, 50),
        ("АМг3М", 55, 60),
        ("1565чМ", 145, 145),
        ("АД35Т", 85, 90),
        ("АД35Т1", 170, 185),
        ("1915Т", 180, 195),
        ("1915Т1", 225, 225),
        ("6082 T6", 205, 170),
    ],
)
def test_tables_8_5_and_8_6_for_a_tube(grade, sheet, extrusion):
    assert (strength(grade=grade, product="sheet"), strength(grade=grade)) == (sheet, extrusion)


def test_every_column_is_near_the_shares_of_table_8_4():
    plates = [column for by_thickness in materials.PLATES.values() for column in by_thickness.values()]
    for R, *others in (*materials.SHEETS.values(), *materials.EXTRUSIONS.values(), *plates):
        assert others == pytest.approx([0.6 * R, 1.6 * R, 0.75 * R], rel=0.12, abs=11)


def test_thickness_age_and_heat():
    assert strength(I400, product="sheet") == 160
    assert strength(shapes.flat(h=200, b=60), grade="1565чМ", product="plate") == 140
    assert strength(I400, grade="АМг3М") == 65
    assert [strength(aged_months=months) for months in (2, 3, 6)] == [195, 220, 230]
    assert strength(max_temperature_c=60) == pytest.approx(0.9 * 195)
    assert "need_strength" in codes(check(member(I400, PULL, grade="6082 T6", product="plate"), "axial_strength"))


def test_stated_strengths_win():
    assert strength(Ry_MPa=210) == 210
    assert strength(grade=None, Ry_MPa=210, Ru_MPa=200) == 200
    assert strength(Ryn_MPa=180) == 150
    assert strength(Ryn_MPa=300) == 195
    assert strength(grade=None, Ryn_MPa=300) is None


@pytest.mark.parametrize(("stress", "status"), [(175, "pass"), (190, "not_checked"), (200, "fail")])
def test_an_unknown_product_is_bounded(stress, status):
    found = member(TUBE, {"N_kN": stress * TUBE.A / 1e3}, product=None, bridge="road")
    assert check(found, "axial_strength").status == status


@pytest.mark.parametrize(("stress", "status"), [(120, "pass"), (150, "incomplete"), (180, "fail")])
def test_an_unknown_weld_state_is_bounded(stress, status):
    found = member(TUBE, {"N_kN": stress * TUBE.A / 1e3}, transverse_welds=None)
    assert found.status == status
    assert found.utilisation == pytest.approx(stress / 0.9 / 195, rel=1e-6)


def test_weld_strengths():
    def softened(section=TUBE, **keys):
        return check(member(section, PULL, bridge="road", transverse_welds=True, **keys), "weld_softening").limit

    assert softened(grade="6082 T6") == 90
    assert softened(grade="6082 T6", welding="friction_stir") == 130
    assert softened(grade="1565чМ", wire="СвАМг61") == 135
    assert softened(grade="АД35Т", product="sheet") == 85
    assert softened(shapes.tube(d=100, t=4)) == 115
    assert softened(shapes.tube(d=200, t=16)) is None
    assert softened(grade="АД35Т1", weld_strengths={"Rw_MPa": 100}) == 100


def test_table_8_11():
    def gamma(section, force, **keys):
        row = {"N_kN": force, "limit_state": keys.pop("state", "strength")}
        found = member(section, {"N_kN": 0}, row, **keys)
        return min(c.limit / 195 for c in found.checks if c.rule.formula == "9.1")

    angle = shapes.angle(h=125, b=80, t=8)
    assert gamma(TUBE, -50, role="diagonal") == pytest.approx(0.9 * 0.75)
    assert gamma(TUBE, -50, role="diagonal", length_m=2) == pytest.approx(0.9 * 0.9)
    assert gamma(TUBE, 50, role="diagonal") == pytest.approx(0.9)
    assert gamma(TUBE, 50, state="erection") == pytest.approx(1)
    assert gamma(angle, 50, bridge="road") == pytest.approx(0.6)
    assert gamma(angle, 50, bridge="road", attached_by="long_leg") == pytest.approx(0.75)
    assert gamma(shapes.channel(h=200, b=80, tw=6, tf=9), 50, attached_by="web") == pytest.approx(0.81)


def test_gamma_n_is_applied_once():
    found = check(member(TUBE, PULL, gamma_n=1.1), "axial_strength")
    assert values(found)["σ"] == pytest.approx(1.1e5 / TUBE.A)


@pytest.mark.parametrize(
    ("keys", "status"),
    [
        ({"grade": "АМг3М"}, "fail"),
        ({"grade": "АМг3М", "role": None}, "not_checked"),
        ({"grade": "АМг3М", "role": None, "use": "railing"}, "pass"),
        ({"grade": "АД35Т1"}, "pass"),
        ({"grade": "АД35Т1", "bridge": "road"}, "fail"),
        ({"grade": "АД35Т1", "span": {"length_m": 55}}, "fail"),
        ({"grade": "АД35Т", "transverse_welds": True}, "fail"),
        ({"grade": "АД35Т", "transverse_welds": True, "requenched": True}, "pass"),
    ],
)
def test_table_8_3(keys, status):
    assert check(member(**keys), "alloy_use").status == status


def test_an_alloy_outside_the_norm_gets_numbers_but_no_pass():
    found = member(TUBE, PULL, grade="6061 T6", Ry_MPa=150)
    assert ratio(found, "axial_strength") == pytest.approx(1e5 / TUBE.A / 135)
    assert unfinished(found) == {"alloy"}


def test_the_standing_and_the_coverage():
    assert all(word in RULES.standing(lang) for word in ("9.2.1", "128.13330") for lang in ("en", "ru"))
    assert all(clause.remark for clause in RULES.coverage if clause.state != "implemented")
