"""11.5.5 to 11.5.8 and 11.7."""

from dataclasses import replace

import pytest

from bridgecheck.checks.core import Settings
from support.joints import GIRDER, RY, WELDING, check_joint, cycle, near, status, used
from support.members import result, values

PLATE = {"kind": "compensator", **WELDING, "width_mm": 380, "thickness_mm": 10, "weld_mm": 860, "width_taper": 1}
PLATE |= {"leg_ratio": 2, "radius_mm": 5, "hole_mm": 25, "edge_mm": 50, "clear_mm": 60}
BRACING = {"kind": "welded_gusset", "form": "bracing", "radius_mm": 60, "full_penetration": True, "clear_mm": 60}
INSERT = {**BRACING, "form": "insert", "radius_mm": 250, "clear_mm": 70}
END = {"kind": "flange_end", "end_mm": 6, "end_width_mm": 32, "thickness_taper": 8, "width_taper": 4, "radius_mm": 60}
END |= {"full_penetration": True}
ROWS = cycle({"My_kNm": 500}, {"My_kNm": 1000})


def failed(joint, **options):
    member = check_joint(GIRDER, joint, *ROWS, influence_length_m=30, **options)
    return {check.rule.id.removeprefix("steel."): check.status for check in member.checks if check.status != "pass"}


@pytest.mark.parametrize(("joint", "beta"), [(PLATE, 1.4), (BRACING, 1.4), (INSERT, 1.9), (END, 1.6)])
def test_details_at_their_limits_pass(joint, beta):
    assert failed(joint) == {}
    assert values(result(check_joint(GIRDER, joint, *ROWS), "steel.joint_fatigue"))["β"] == beta


@pytest.mark.parametrize(
    ("joint", "key", "value", "rule"),
    [
        (PLATE, "thickness_mm", 9.9, "compensator_width"),
        (PLATE, "weld_mm", 850, "compensator_welds"),
        (PLATE, "width_taper", 0.9, "compensator_taper"),
        (PLATE, "leg_ratio", 1.5, "compensator_legs"),
        (PLATE, "radius_mm", 4, "compensator_radius"),
        (PLATE, "edge_mm", 49, "compensator_edge"),
        (PLATE, "clear_mm", 59, "compensator_clear"),
        (BRACING, "radius_mm", 59, "bracing_gusset_radius"),
        (BRACING, "full_penetration", False, "bracing_gusset_weld"),
        (BRACING, "clear_mm", 59, "bracing_gusset_clear"),
        (INSERT, "radius_mm", 249, "welded_node_radius"),
        (INSERT, "clear_mm", 69, "insert_clear"),
        (END, "end_mm", 7, "flange_end_tip"),
        (END, "end_width_mm", 33, "flange_end_tip"),
        (END, "thickness_taper", 7, "flange_end_taper"),
        (END, "width_taper", 3, "flange_end_taper"),
        (END, "radius_mm", 59, "flange_end_radius"),
        (END, "cope_mm", 14, "flange_end_cope"),
    ],
)
def test_each_limit(joint, key, value, rule):
    assert failed({**joint, key: value}) == {rule: "fail"}


def test_what_is_not_stated_does_not_pass():
    assert set(failed({"kind": "welded_gusset", "form": "attached"}).values()) == {"not_checked"}


def test_the_welds_of_a_compensator_attach_its_whole_area():
    assert used(check_joint(GIRDER, PLATE), "compensator_welds") == near(3800 * RY / (7.2 * 215.6) / 860)


def test_the_north_allows_no_lapped_compensator_or_welded_node():
    north = Settings(bridge="road", design_temperature_c=-45, gamma_n=1)
    found = [list(failed(joint, settings=north)) for joint in (PLATE, INSERT, BRACING)]
    assert found == [["compensator_in_north"], ["welded_node_in_north"], []]


@pytest.mark.parametrize(
    ("keys", "force", "expected"),
    [
        ({}, 900, "not_checked"),
        ({"ground": False}, 900, "fail"),
        ({"ground": False}, -900, None),
        ({"ground": True}, 900, "pass"),
        ({"ground": True, "radius_mm": 14}, 900, "fail"),
    ],
)
def test_a_stretched_butt_weld_is_ground(keys, force, expected):
    assert status(check_joint(GIRDER, {"kind": "butt_weld", **keys}, {"N_kN": force}), "butt_weld_ground") == expected


def test_a_flange_drawn_with_its_cover_is_not_the_section_past_the_cover():
    cover = {"kind": "cover_plate", "at_m": 3, "flange": "top", "width_mm": 400, "thickness_mm": 20, "leg_mm": 8}
    covered = replace(GIRDER, tf_top=50, b_top=460)  # as recognised: the plates keep the flange's own size
    assert [status(check_joint(beam, cover), "cover_section") for beam in (GIRDER, covered)] == [None, "not_checked"]


def test_a_flange_that_ends_square_is_not_the_tapered_detail():
    member = check_joint(GIRDER, {"kind": "flange_end", "cope_mm": 15}, *ROWS)
    assert values(result(member, "steel.joint_fatigue"))["β"] == 4.4


@pytest.mark.parametrize(("place", "expected"), [({}, "fail"), ({"at_m": 3}, "fail"), ({"at": "ends"}, "pass")])
def test_a_bracing_gusset_with_no_place_may_lie_at_mid_span(place, expected):
    rows = [row for x, M in ((0, 0), (3, 15000), (6, 0)) for row in cycle({"My_kNm": 0}, {"My_kNm": M}, x_m=x)]
    assert status(check_joint(GIRDER, BRACING | place, *rows), "joint_fatigue") == expected
