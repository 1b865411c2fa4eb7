"""The forces that reach a joint beyond those of its own row in the table."""

import math

import pytest

from bridgecheck.checks.section.shapes import angle, i_section
from bridgecheck.checks.steel.ruleset import RULES
from support.joints import FLAT, FRICTION, GIRDER, PRELOAD, RY, SPLICE, H, check_joint, cycle, near, status, used
from support.members import check_member, result, steel, values

BUTT = {"kind": "butt_weld", "length_share": 0.9, "ground": True}
CONTACT = PRELOAD * 0.58 / 1.3


def whole(section, joint, rows, **options):
    return check_member(RULES, section, steel(standard="55374"), rows, joints=[{"name": "J", **joint}], **options)


def simple(load, stations=(0, 3, 6), **more):
    return [{"x_m": x, "Vz_kN": load * (3 - x), "My_kNm": load * x * (6 - x) / 2, **more} for x in stations]


def test_an_estimated_force_stops_a_pass_but_does_not_fail():
    capacity = 0.9 * H.Wy * RY / 1e6
    for moment, expected in ((0.99, "pass"), (1.01, "not_checked"), (1.06, "fail")):  # the row has 0.95 of it
        rows = [{"x_m": x, "Vz_kN": moment * capacity / 6, "My_kNm": moment * capacity * (x / 6 - 1)} for x in (0.3, 6)]
        assert status(check_joint(H, {**BUTT, "at": "start"}, *rows), "butt_weld_bending") == expected


@pytest.mark.parametrize(("force", "length"), [(-900, 9), (900, 9), (-900, 5)])
def test_a_slender_strut_magnifies_the_moment_at_its_splice(force, length):
    member = check_joint(H, {**BUTT, "at_m": 2}, {"x_m": 2, "N_kN": force, "Mz_kNm": 30}, length_m=length)
    euler = math.pi**2 * 206e3 * H.Iz / (length * 1e3) ** 2
    moment = 30e6 / (1 - 900e3 / euler) if force < 0 and length == 9 else 30e6
    assert used(member, "butt_weld_bending") == near((900e3 / H.A + moment / H.Wz) / 0.9 / RY)


def test_an_angle_is_magnified_in_its_principal_planes():
    bar = angle(h=100, b=100, t=10)
    member = check_joint(bar, BUTT, {"N_kN": -50, "My_kNm": 1}, length_m=4)
    major, minor = (1 / (1 - 50e3 * 4000**2 / (math.pi**2 * 206e3 * I)) for I in (bar.I_major, bar.I_minor))
    found = values(result(member, "steel.butt_weld_bending"))
    assert (found["M_y,ef"], abs(found["M_z,ef"])) == near((5e5 * (major + minor), 5e5 * (minor - major)))


def test_a_wide_flange_is_only_partly_effective_at_a_joint():
    rows = cycle({"My_kNm": 0}, {"My_kNm": 2000}, x_m=3)
    member = check_joint(GIRDER, {**BUTT, "at_m": 3}, *rows, shear_lag_ratio=0.5, influence_length_m=30)
    effective = GIRDER.Iy - 0.15 * 2 * 488 * 30 * 915**2  # ν = 0.85 in Table 13
    assert result(member, "steel.joint_fatigue").demand == near(2000e6 * 930 / effective / 1.05 / 0.9)


@pytest.mark.parametrize(
    ("rows", "role", "moment"),
    [
        (simple(100), "stringer", 0.6 * 450),
        (simple(100, (0, 6)), "stringer", 0.6 * 300 * 3),  # as if the load stood at mid-span
        (simple(100), "girder", 0),
        ([{**row, "My_kNm": row["My_kNm"] - 100} for row in simple(100)], "stringer", 100),
    ],
)
def test_the_attachment_of_a_simple_stringer_takes_a_share_of_the_span_moment(rows, role, moment):
    member = check_joint(GIRDER, {**SPLICE, "at_m": 6}, *rows, role=role)
    flange = moment * 1e6 * 915 * 15000 / GIRDER.Iy
    assert result(member, "steel.friction_joint", "J: top flange").demand == near(flange / 24)


def test_bolts_in_a_stringers_web_take_the_shear_alone_only_with_mb():
    def force(mb):
        member = check_joint(H, {**FRICTION, "mb": mb, "eccentricity_mm": 0}, *simple(40), role="stringer")
        return result(member, "steel.friction_joint").demand

    polar = 6 * (40**2 + 120**2) + 8 * 100**2
    assert force(0.9) == near(10e3)
    assert force(1.0) == near(math.hypot(108e6 * 100 / polar, 10e3 + 108e6 * 120 / polar))


def test_a_held_stringer_needs_the_fatigue_rows_of_a_continuous_beam():
    rows = [row for case, load in (("lo", 10), ("hi", 50)) for row in simple(load, case=case, limit_state="fatigue")]
    assert status(check_joint(H, BUTT, *rows, role="stringer"), "joint_fatigue") == "not_checked"
    assert status(check_joint(H, {**BUTT, "at_m": 3}, *rows, role="stringer"), "joint_fatigue") == "pass"


def test_derived_forces_reach_the_joint():
    strut = whole(H, FRICTION, [{"N_kN": 10}], role="secondary", restrains_kN=12000)
    assert used(strut, "friction_joint") == near(360e3 / (12 * CONTACT))
    strain = {"lattice": "cross", "chord_stress_MPa": 200, "angle_deg": 45}
    diagonal = whole(FLAT, FRICTION, [{"N_kN": 100}], role="bracing", chord_strain=strain)
    assert used(diagonal, "friction_joint") == near((100e3 + 200 * 4800 / 2) / (12 * CONTACT))


def test_a_peak_between_the_rows_meets_the_welds_of_stiffeners():
    beam = i_section(h=600, b=300, tw=12, tf=20)
    rows = [row for case, q in (("lo", -90), ("hi", 90)) for row in simple(q, (0, 6), case=case, limit_state="fatigue")]
    options = {"fatigue_beta": 1, "influence_length_m": 30}
    assert result(check_member(RULES, beam, steel(), rows, **options), "steel.moment_between_rows").status == "pass"
    welded = whole(beam, {"kind": "stiffener_welds", "leg_mm": 6}, rows, **options)
    assert result(welded, "steel.moment_between_rows").status == "not_checked"


def test_a_stringer_fails_only_at_the_highest_mb_of_table_31():
    joint = {**FRICTION, "rows": 1, "lines": 4, "gauge_mm": 80}
    whole = 4 * PRELOAD * 0.58 / 1.4 / 1e3
    found = [check_joint(H, joint, *simple(share * whole / 3), role="stringer") for share in (0.69, 0.89, 0.91)]
    assert [status(member, "friction_joint") for member in found] == ["pass", "not_checked", "fail"]


def test_an_estimated_tension_does_not_fail_an_unground_weld():
    rows = [{"x_m": x, "N_kN": -400, "Vz_kN": 100, "My_kNm": 100 * x - 500} for x in (4.7, 5.3)]
    assert status(check_joint(H, {"kind": "butt_weld", "at": "end", "ground": False}, *rows), "butt_weld_ground") == (
        "not_checked"
    )
