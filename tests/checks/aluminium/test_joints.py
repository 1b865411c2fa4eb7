"""Declared joints."""

import math

import pytest
from pydantic import ValidationError

from bridgecheck.checks.section import shapes
from support.aluminium import I400, TUBE, check, codes, member, ratio, unfinished

FLAT, BOX = shapes.flat(h=180, b=12), shapes.box(h=160, b=120, tw=8, tf=8)
FIELD = {"diameter_mm": 16, "hole_mm": 17, "rows": 3, "lines": 2, "pitch_mm": 60, "gauge_mm": 80, "end_mm": 45}
BOLTS = {"kind": "bolts", **FIELD, "gusset_mm": 10, "shear_MPa": 130, "bearing_MPa": 300}
FRICTION = {"kind": "friction", **FIELD, "gusset_mm": 10, "Rbh_MPa": 755, "gamma_h": 1.12}
SHANK = math.pi * 64


def joined(section, row, joint, **keys):
    return member(section, row, joints=[{"name": "J", **{k: v for k, v in joint.items() if v is not None}}], **keys)


def test_bolts_in_a_sound_tie():
    found = joined(FLAT, {"N_kN": 120}, BOLTS, vertical_plane="z")
    assert found.status == "pass"
    assert ratio(found, "fastener_shear") == pytest.approx(20e3 / (SHANK * 130))
    assert ratio(found, "fastener_bearing") == pytest.approx(20e3 / (16 * 10 * 300))
    assert ratio(found, "joint_net_section") == pytest.approx(120e3 / (146 * 12) / 175.5)


def test_a_moment_loads_the_corner_bolt():
    polar = 4 * 60**2 + 6 * 40**2
    corner = math.hypot(10e3 + 2e6 * 40 / polar, 1e3 + 2e6 * 60 / polar)
    found = joined(FLAT, {"N_kN": -60, "My_kNm": -2, "Vz_kN": 6}, BOLTS)
    assert ratio(found, "fastener_shear") == pytest.approx(corner / (SHANK * 130))


def test_two_gussets_turn_a_moment_across_them_into_a_couple():
    found = joined(BOX, {"N_kN": 120, "Mz_kNm": 1.12}, FRICTION | {"surface": "etched"})
    assert ratio(found, "friction_joint") == pytest.approx(70e3 / 6 / (0.9 * 755 * 156.67 * 0.8 * 0.3 / 1.12), rel=1e-3)
    assert "joint_out_of_plane" in unfinished(joined(FLAT, {"N_kN": 50, "Mz_kNm": 0.2}, BOLTS))


def test_strengths_of_fasteners_are_never_invented():
    found = joined(FLAT, {"N_kN": 50}, BOLTS | {"shear_MPa": None})
    assert "need_joint_key" in codes(check(found, "fastener_shear"))


@pytest.mark.parametrize(
    ("change", "rule"),
    [
        ({"pitch_mm": 55}, "least_pitch"),
        ({"pitch_mm": 90}, "greatest_pitch"),
        ({"end_mm": 40}, "least_end"),
        ({"gauge_mm": 120}, "least_edge"),
        ({"end_mm": 110}, "greatest_edge"),
        ({"site": True}, "site_joint"),
        ({"combined": True}, "combined_joint"),
        ({"kind": "rivets", "rows": 1, "lines": 1}, "rivet_count"),
        ({"kind": "rivets", "planes": 2, "gusset_mm": 30}, "rivet_grip"),
        ({"kind": "rivets", "planes": 2, "gusset_mm": 3, "rows": 1, "gauge_mm": 55}, "rivet_size"),
    ],
)
def test_layout(change, rule):
    failed = joined(FLAT, {"N_kN": 10}, BOLTS | change, vertical_plane="z").failed
    assert [result.rule.id for result in failed] == [f"aluminium.{rule}"]


def test_an_end_plate():
    plate = {"kind": "end_plate", "diameter_mm": 20, "plate_mm": 20, "tension_MPa": 170, "shear_MPa": 100}
    plate |= {"points_mm": [(y, z) for y in (-100, 100) for z in (-100, 100)]}
    row, pull = {"N_kN": 80, "My_kNm": 4}, 20e3 + 4e6 / 400
    assert ratio(joined(TUBE, row, plate), "bolt_tension") == pytest.approx(
        pull / (math.pi * 16.933**2 / 4 * 170), rel=1e-4
    )
    assert ratio(joined(TUBE, row, plate | {"fastener": "rivets"}), "rivet_head") == pytest.approx(
        pull / (math.pi * 20 * 8 * 100)
    )
    assert check(joined(TUBE, row, plate | {"points_mm": [(-100, 0), (100, 0)]}), "bolt_tension").status == "fail"


@pytest.mark.parametrize(("plate_mm", "status"), [(26, "pass"), (22, "not_checked"), (4, "fail")])
def test_the_bending_of_an_end_plate(plate_mm, status):
    """20 kN a bolt, 60 mm from the wall. A strip of 100 mm at Rw = 140·0.9 needs 24 mm; a fan carries π·R·t²/0.7."""
    plate = {"kind": "end_plate", "diameter_mm": 20, "plate_mm": plate_mm, "tension_MPa": 170}
    found = joined(TUBE, {"N_kN": 80}, plate | {"points_mm": [(140, 0), (0, 140), (-140, 0), (0, -140)]})
    assert check(found, "end_plate_bending").status == status
    assert ratio(found, "weld_softening") == pytest.approx(80e3 / TUBE.A / (0.9 * (115 if plate_mm < 5 else 140)))


@pytest.mark.parametrize(("gusset_mm", "status"), [(10, "pass"), (3, "not_checked"), (None, "not_checked")])
def test_the_gusset_on_whitmores_width(gusset_mm, status):
    found = check(joined(FLAT, {"N_kN": 120}, FRICTION | {"gusset_mm": gusset_mm}), "gusset")
    width = 80 + 2 * 120 * math.tan(math.pi / 6) - 2 * 17
    assert found.status == status
    assert gusset_mm is None or found.demand == pytest.approx(120e3 / (gusset_mm * width))


def test_a_butt_weld_takes_the_forces_at_its_place():
    rows = [{"x_m": x, "My_kNm": M} for x, M in ((0, 0), (1, 50), (3, 120))]
    joint = {"name": "J", "kind": "butt_weld", "at_m": 1, "inspected": True, "run_off_tabs": True}
    found = member(I400, *rows, joints=[joint], grade="1565чМ")
    assert ratio(found, "butt_weld") == pytest.approx(50e6 / I400.Wy / (130 * 0.9))
    assert ratio(found, "heat_affected_zone") == pytest.approx(50e6 / I400.Wy / (105 * 0.9))
    assert "joint_place" in unfinished(member(I400, *rows, joints=[joint | {"at_m": 5}]))


@pytest.mark.parametrize(
    ("change", "rule"),
    [
        ({"leg_mm": 13}, "weld_leg"),
        ({"flank_mm": [35, 100]}, "weld_length"),
        ({"flank_mm": [330, 330]}, "long_weld"),
        ({"flank_mm": [50, 50]}, "lap_length"),
    ],
)
def test_sizes_of_side_welds(change, rule):
    welds = {"kind": "fillet_welds", "leg_mm": 6, "flank_mm": [100, 100]}
    assert check(joined(FLAT, {"N_kN": 10}, welds), rule).status == "pass"
    assert check(joined(FLAT, {"N_kN": 10}, welds | change), rule).status == "fail"


def test_flange_rivets_count_their_planes_once():
    rivets = {"kind": "flange_rivets", "diameter_mm": 16, "pitch_mm": 80, "planes": 2, "shear_MPa": 100}
    found = joined(I400, {"Vz_kN": 100}, rivets | {"load_N_mm": 200, "fitted_web": True})
    flow = 1e5 * 3200 * 192 / I400.Iy
    assert ratio(found, "flange_joint") == pytest.approx(80 * math.sqrt(flow**2 + 0.4 * 200**2) / (2 * SHANK * 90))


def test_bearing():
    end, local = ({"kind": kind, "area_mm2": 1000} for kind in ("fitted_end", "contact"))
    assert ratio(joined(TUBE, {"N_kN": -135}, end), "contact_bearing") == pytest.approx(135 / (300 * 0.9))
    assert ratio(joined(TUBE, {"N_kN": 5}, local | {"force_kN": 54}), "contact_bearing") == pytest.approx(54 / 135)


def test_with_no_forces_only_the_layout_is_judged():
    found = member(FLAT, joints=[{"name": "J", **BOLTS}])
    assert (check(found, "fastener_shear").status, check(found, "least_pitch").status) == ("not_checked", "pass")


@pytest.mark.parametrize("change", [{"hole_mm": 10}, {"pitch_mm": None}, {"at": "end", "at_m": 1}, {"kind": "glue"}])
def test_bad_declarations(change):
    with pytest.raises(ValidationError):
        joined(FLAT, {"N_kN": 1}, BOLTS | change)


def test_a_strut_s_own_factor_does_not_lower_its_bolts():
    """Items 1 and 4 of Table 8.11 for the metal, item 1 alone for the friction."""
    found = joined(BOX, {"N_kN": -120}, FRICTION | {"surface": "etched"}, role="diagonal", length_m=4)
    assert check(found, "friction_joint").limit == pytest.approx(0.9 * 755 * 156.67 * 0.8 * 0.3 / 1.12, rel=1e-3)
    assert check(found, "friction_net_section").limit == pytest.approx(195 * 0.9 * 0.75)


def test_friction_takes_half_of_the_first_row_before_its_holes():
    found = joined(FLAT, {"N_kN": 120}, FRICTION)
    assert check(found, "friction_net_section").demand == pytest.approx((120e3 - 20e3) / (1.18 * 146 * 12))


@pytest.mark.parametrize(
    ("pitch", "rule", "status"),
    [
        (55, "least_pitch", "fail"),
        (60, "least_pitch", "not_checked"),
        (70, "least_pitch", "pass"),
        (80, "greatest_pitch", "pass"),
        (90, "greatest_pitch", "not_checked"),
        (98, "greatest_pitch", "fail"),
    ],
)
def test_an_unknown_hole_lies_between_the_bolt_and_3_mm_more(pitch, rule, status):
    assert check(joined(FLAT, {"N_kN": 10}, BOLTS | {"hole_mm": None, "pitch_mm": pitch}), rule).status == status


@pytest.mark.parametrize(("fastener", "status"), [("bolts", "fail"), ("high_strength_bolts", "pass")])
def test_an_end_plate_on_site(fastener, status):
    plate = {"kind": "end_plate", "diameter_mm": 20, "plate_mm": 20, "points_mm": [(-99, 0), (99, 0)], "site": True}
    assert check(joined(TUBE, {"N_kN": 1}, plate | {"fastener": fastener}), "site_joint").status == status


def test_a_moment_leaves_the_axial_force_its_relief():
    plain, bent = (joined(FLAT, {"N_kN": 120, "My_kNm": M}, FRICTION) for M in (0, 0.1))
    modulus = 12 * (180 - 2 * 17) * 180 / 6  # the two holes are spread over the width
    added = check(bent, "friction_net_section").demand - check(plain, "friction_net_section").demand
    assert added == pytest.approx(0.1e6 / modulus)


@pytest.mark.parametrize(("share", "status"), [(0.99, "pass"), (1.01, "not_checked"), (1.06, "fail")])
def test_an_estimated_force_stops_a_pass_but_does_not_fail(share, status):
    """The row 0.15 m from the joint has 0.95 of its moment."""
    joint = {"name": "J", "kind": "butt_weld", "at": "start", "inspected": True, "run_off_tabs": True}

    def weld(moment, stations):
        rows = [{"x_m": x, "Vz_kN": moment / 3, "My_kNm": moment * (x / 3 - 1)} for x in stations]
        found = member(I400, *rows, joints=[joint])
        return max((c for c in found.checks if c.part and c.part.en == "J"), key=lambda c: (c.severity, c.ratio or 0))

    assert weld(share * 100 / weld(100, (0, 3)).ratio, (0.15, 3)).status == status


@pytest.mark.parametrize(("peak", "status"), [(4, "pass"), (120, "not_checked")])
def test_a_cycle_that_is_only_estimated_at_a_joint(peak, status):
    """Only one of the two cases has a peak between the rows."""
    rows = [
        {"limit_state": "fatigue", "case": case, "x_m": x, "Vz_kN": sign * M / 1.5}
        for case, M in (("lo", 0), ("hi", peak))
        for x, sign in ((0, 1), (3, -1))
    ]
    joint = {"name": "J", "kind": "butt_weld", "at_m": 1.5, "fatigue_detail": "9б"}
    found = check(member(I400, *rows, joints=[joint], fatigue={"detail": "1а", "joint": "manual"}), "fatigue", "J")
    assert found.status == status
    assert ("need_row" in codes(found)) == (status == "not_checked")


@pytest.mark.parametrize(("free_mm", "status"), [(None, "not_checked"), (100, "pass")])
def test_a_compressed_gusset_buckles_as_a_strut(free_mm, status):
    found = check(joined(FLAT, {"N_kN": -120}, FRICTION | {"gusset_free_mm": free_mm}), "gusset_buckling")
    assert found.status == status
    if free_mm:
        euler = math.pi**2 * 70_000 * 10**2 / 12 / (1.2 * free_mm) ** 2
        assert found.limit == pytest.approx(0.9 / (1 / 195 + 1 / euler))
