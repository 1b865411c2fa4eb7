"""11.3.1 and the bearing posts of 9.3.4.10."""

import math

import pytest
from pydantic import ValidationError

from bridgecheck.checks.core import Status
from bridgecheck.checks.section import shapes
from support.members import result, values
from support.plated import AREA, PAIRS, E, check, codes, table_b3

TRANSVERSE, FIRST = "transverse stiffeners", "longitudinal stiffener 1"
POST = {"width_mm": 180, "thickness_mm": 20}
SIMPLE = [{"x_m": x, "Vz_kN": 900 - 150 * x} for x in range(0, 13, 2)]


@pytest.mark.parametrize(("sides", "least"), [(2, 2000 / 30 + 40), (1, 2000 / 24 + 50), (None, 2000 / 24 + 50)])
def test_width_and_thickness(sides, least):
    member = check(stiffeners={"spacing_m": 2, **PAIRS, "sides": sides})
    assert result(member, "steel.stiffener_width").ratio == pytest.approx(least / 120)
    assert result(member, "steel.stiffener_thickness").ratio == pytest.approx(240 * math.sqrt(350 / E) / 12)


def test_the_most_slender_of_different_stiffeners():
    found = result(check(stiffeners={"spacing_m": 2, **PAIRS, "width_to_thickness": 13}), "steel.stiffener_thickness")
    assert found.ratio == pytest.approx(26 * math.sqrt(350 / E))


def test_sizes_that_are_not_given_are_asked_for():
    found = result(check(stiffeners={"spacing_m": 2}), "steel.stiffener_width")
    assert found.status is Status.NOT_CHECKED
    assert "stiffeners.width_mm" in found.notes[0].text.en


@pytest.mark.parametrize(
    ("spacing", "depth", "transverse", "longitudinal"),
    [
        (1.0, 400, 2.8, 1.5),
        (3.0, 400, 0.8, (2.5 - 0.75) * 1.5**2),
        (3.0, 450, 0.8, ((2.5 - 0.75) + (1.5 - 0.6)) * 1.5**2 / 2),
        (3.0, 600, 0.8, 1.5),
        (11.0, 400, 0.8, 7.0),  # the printed cubic is negative here
        (0.33, 500, 6.6 * 4, 1.5),
    ],
)
def test_tables_33_and_34(spacing, depth, transverse, longitudinal):
    rib = {"from_top_mm": depth - 10, "width_mm": 150, "thickness_mm": 14}
    member = check(stiffeners={"spacing_m": spacing, **PAIRS}, longitudinal_stiffeners=[rib])
    unit = 2000 * 12**3
    assert result(member, "steel.stiffener_inertia", TRANSVERSE).ratio == pytest.approx(transverse * unit / 252**3)
    assert result(member, "steel.stiffener_inertia", FIRST).ratio == pytest.approx(
        longitudinal * unit / (14 * 150**3 / 3)
    )


def test_a_stiffener_of_a_compressed_web_is_a_strut():
    layout = {"stiffeners": {"spacing_m": 6, **PAIRS}, "longitudinal_stiffeners": [{"from_top_mm": 990, **PAIRS}]}
    found = result(check([{"N_kN": -2000}], **layout), "steel.stiffener_buckling")
    euler = math.pi**2 * E * 252**3 / ((2 * 120 * 12 + 1000 * 12) * 6000**2)
    assert found.utilisation == pytest.approx(2e6 / AREA / table_b3(euler))
    assert result(check([{"My_kNm": 2000}], **layout), "steel.stiffener_buckling") is None


def test_bearing_post_at_an_end():
    member = check(SIMPLE, bearing_posts=[{**POST, "overhang_mm": 100}])
    found = result(member, "steel.bearing_post", "bearing post at the end")
    known, web = values(found), 11.5 * 12 + 100
    area, inertia = 7200 + web * 12, 20 * (372**3 - 12**3) / 12 + web * 12**3 / 12
    assert (known["A"], known["I_c"], known["l_ef"]) == pytest.approx((area, inertia, 2 * 1980))
    assert known["λ"] == pytest.approx(3960 / math.sqrt(inertia / area))  # 42.8
    assert known["φ"] == pytest.approx(0.84 - 0.005 * (known["λ"] - 40))  # Table А.2
    assert found.utilisation == pytest.approx(900e3 / area / (known["φ"] * 350))
    assert result(member, "steel.bearing_post_end").utilisation == pytest.approx(900e3 / (2 * 130 * 20 * 450))


def test_a_post_that_stops_short_of_the_flange_does_not_bear():
    member = check(SIMPLE, bearing_posts=[{**POST, "at": "end", "fitted": False}])
    assert [note.code for note in result(member, "steel.bearing_post_end").reasons] == ["steel.post_not_fitted"]


def test_twin_post_with_a_strut_and_a_stated_reaction():
    post = {**POST, "at_m": 6, "count": 2, "spacing_mm": 600, "reaction_kN": 3000, "length_m": 1.5}
    member = check(bearing_posts=[{**post, "strut_inertia_mm4": 4e8, "strut_length_m": 5}])
    known = values(result(member, "steel.bearing_post"))
    assert known["A"] == pytest.approx(14_400 + (2 * 11.5 + 36) * 144)
    n = 1500 / known["I_c"] * 4e8 / 5000
    assert (known["N"], known["l_ef"]) == pytest.approx((3e6, 1500 * math.sqrt((n + 0.56) / (n + 0.14))))


def test_a_one_sided_post_is_eccentric():
    known = values(result(check(SIMPLE, bearing_posts=[{**POST, "sides": 1}]), "steel.bearing_post"))
    assert known["e"] == pytest.approx(3600 * 96 / (3600 + 138 * 12))
    assert known["φ"] < 0.4


@pytest.mark.parametrize(
    ("shears", "reaction"),
    [
        ([(0, 300), (6, -700), (6.001, 800), (12, -200)], 1500),
        ([(0, 300), (5, -600), (6, -700), (7, 650), (12, -200)], 1400),
        ([(0, 900), (5, 400), (7, 300), (12, 100)], 400),
    ],
)
def test_reaction_of_an_inner_post(shears, reaction):
    member = check([{"x_m": x, "Vz_kN": v} for x, v in shears], bearing_posts=[{**POST, "at_m": 6}])
    assert values(result(member, "steel.bearing_post"))["N"] == pytest.approx(reaction * 1e3)


@pytest.mark.parametrize("rows", [[{"x_m": 6, "My_kNm": 900, "Vz_kN": 5}], [{"My_kNm": 900}]])
def test_a_post_with_no_shear_beside_it_is_not_checked(rows):
    found = result(check(rows, bearing_posts=[POST]), "steel.bearing_post")
    assert found.status is Status.NOT_CHECKED
    assert "steel.need_reaction" in codes(found)


def test_the_webs_of_a_box_share_the_reaction_and_the_torque():
    rows = [{"x_m": 0, "Vz_kN": 900, "T_kNm": 80}]
    member = check(rows, shapes.box(h=1020, b=812, tw=12, tf=20), bearing_posts=[{**POST, "at": "start"}])
    assert values(result(member, "steel.bearing_post"))["N"] == pytest.approx(450e3 + 80e6 / 800)


@pytest.mark.parametrize(
    "inputs",
    [
        {"longitudinal_stiffeners": [PAIRS]},
        {"bearing_posts": [{**POST, "count": 2}]},
        {"web_load": {"length_mm": 200}},
        {"stiffeners": {"spacing_m": 1500}},
    ],
)
def test_incomplete_or_absurd_keys_are_refused(inputs):
    with pytest.raises(ValidationError):
        check(**inputs)
