"""11.2.6 to 11.2.8, 11.3.2, 11.3.3, 11.3.6 and 11.4.9: details that are declared as joints."""

import pytest

from bridgecheck.checks.core import Settings
from bridgecheck.checks.section.shapes import i_section
from support.joints import BOX, FRICTION, GIRDER, RY, WELDING, H, check_joint, cycle, near, status, used
from support.members import result, values

HEAVY = i_section(h=2400, b=700, tw=14, tf=40)
COVER = {"kind": "cover_plate", **WELDING, "at_m": 3, "flange": "bottom", "width_mm": 600, "thickness_mm": 25}
COVER |= {"extension_mm": 1800, "end_mm": 10, "width_taper": 4, "thickness_taper": 8, "leg_ratio": 2, "radius_mm": 5}
SAGGING = {"x_m": 3, "My_kNm": 3000}
RIBS = {"kind": "stiffener_welds", **WELDING, "cope_mm": 50, "end_radius_mm": 60, "leg_ratio": 2}


def unmet(member):
    return {c.rule.id[6:]: c.status.value for c in member.checks if c.status != "pass" and "fatigue" not in c.rule.id}


def test_a_cover_plate_runs_on_to_attach_half_its_area():
    member = check_joint(HEAVY, COVER, SAGGING)
    assert used(member, "cover_extension") == near(0.5 * 600 * 25 * RY / (2 * 0.9 * 8 * 0.55 * 490 / 1.25) / 1800)
    assert unmet(member) == {}


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ({"end_mm": 12}, {"cover_tip": "fail"}),
        ({"width_taper": 3}, {"cover_width_taper": "fail"}),
        ({"thickness_taper": 4}, {"cover_taper": "fail"}),
        ({"thickness_taper": 4, "flange": "top"}, {}),
        ({"leg_ratio": 1.5}, {"cover_weld_legs": "fail"}),
        ({"radius_mm": None}, {"cover_weld_radius": "not_checked"}),
        ({"width_mm": 650}, {"flange_pack_widths": "fail"}),
        ({"width_mm": 700}, {}),
        ({"inner_thickness_mm": 36}, {"cover_section": "not_checked"}),
        ({"thickness_mm": 16}, {"flange_pack": "fail"}),
        ({"extension_mm": 900, "Rwun_MPa": None}, {"cover_extension": "not_checked"}),
    ],
)
def test_the_end_of_a_cover_plate(keys, expected):
    assert unmet(check_joint(HEAVY, COVER | keys, SAGGING)) == expected


@pytest.mark.parametrize(
    ("settings", "keys", "expected"),
    [
        (Settings(bridge="road", design_temperature_c=-45), {"thickness_mm": 16}, {"cover_in_north": "fail"}),
        (
            Settings(bridge="road"),
            {"thickness_mm": 16},
            dict.fromkeys(("flange_pack", "cover_in_north"), "not_checked"),
        ),
        (Settings(bridge="foot", design_temperature_c=-35), {"width_mm": 700}, {"flange_pack_widths": "fail"}),
        (Settings(design_temperature_c=-35), {"width_mm": 700}, {"flange_pack_widths": "not_checked"}),
    ],
)
def test_a_pack_depends_on_the_climate_and_the_bridge(settings, keys, expected):
    assert unmet(check_joint(HEAVY, COVER | keys, SAGGING, settings=settings)) == expected


@pytest.mark.parametrize(("flange", "taper", "beta", "sign"), [("bottom", 8, 1.4, 1), ("top", 4, 4.4, -1)])
def test_fatigue_at_a_cover_plate_is_that_of_its_flange_and_its_taper(flange, taper, beta, sign):
    rows = cycle({"My_kNm": 1000}, {"My_kNm": 3000}, x_m=3)
    member = check_joint(HEAVY, COVER | {"flange": flange, "thickness_taper": taper}, SAGGING, *rows)
    found = values(result(member, "steel.joint_fatigue"))
    modulus = (700 * 2400**3 - 686 * 2320**3) / 12 / 1200
    assert (found["β"], found["σ_max"]) == (beta, near(sign * 3000e6 / modulus))


@pytest.mark.parametrize(("ground", "expected"), [(True, "pass"), (False, "not_checked")])
def test_unequal_plates_have_a_fatigue_item_only_if_their_weld_is_ground(ground, expected):
    weld = {"kind": "butt_weld", "at_m": 3, "bottom_taper": 8, "ground": ground}
    member = check_joint(HEAVY, weld, SAGGING, *cycle({"My_kNm": 1000}, {"My_kNm": 3000}, x_m=3))
    assert status(member, "joint_fatigue") == expected


def test_stiffener_welds_need_their_cut_out():
    assert unmet(check_joint(GIRDER, RIBS | {"cope_mm": None}, SAGGING)) == {"stiffener_cope": "not_checked"}


def test_a_stretched_flange_needs_the_longer_taper():
    member = check_joint(GIRDER, {"kind": "butt_weld", "at_m": 3, "top_taper": 5, "bottom_taper": 5}, SAGGING)
    assert used(member, "flange_taper", "top flange") == near(4 / 5)
    assert used(member, "flange_taper", "bottom flange") == near(8 / 5)


@pytest.mark.parametrize(
    ("keys", "rule"),
    [
        ({}, None),
        ({"welds": 1}, "stiffener_welds"),
        ({"continuous": False}, "stiffener_welds"),
        ({"leg_mm": 3}, "stiffener_weld_throat"),
        ({"cope_mm": 40}, "stiffener_cope"),
        ({"end_radius_mm": 50}, "stiffener_end"),
        ({"leg_ratio": 1}, "stiffener_weld_legs"),
    ],
)
def test_stiffener_welds(keys, rule):
    assert unmet(check_joint(GIRDER, RIBS | keys, SAGGING)) == ({rule: "fail"} if rule else {})


def test_the_compressed_zone_of_a_gusset():
    member = check_joint(H, FRICTION | {"gusset_outstand_mm": 150, "gusset_panel_mm": 550}, {"N_kN": -100})
    assert used(member, "gusset_outstand") == near(150 / (11.5 * 14))
    assert used(member, "gusset_panel") == near(550 / (36 * 14))


def test_penetration_in_a_box():
    seam = {"kind": "flange_welds", **WELDING, "penetration_mm": 3}
    assert status(check_joint(BOX, seam, SAGGING), "corner_penetration") == "fail"
    assert status(check_joint(BOX, seam | {"penetration_mm": 4}, SAGGING), "corner_penetration") == "pass"
