"""Forces and ranges that a joint's printed formula leaves out must not pass unseen."""

import math

import pytest
from pytest import approx

from bridgecheck.checks.core import Settings
from bridgecheck.checks.snip.joints.bolts import SLIP, USE
from bridgecheck.checks.snip.joints.i_chords import CHORD_WEB
from support import erection, snip
from support.devices import DEVICES
from support.members import values
from support.snip import codes, found, member, used

COLD = Settings(design_temperature_c=-50, gamma_n=1.0)
BOLTS = {"d_mm": 20, "rows": 1, "lines": 3, "gauge_mm": 70, "strength_class": "5.8", "t_mm": 10, "edge_mm": 50}


def table(name, **changes):
    return {name: {key: value for key, value in (DEVICES["snip"][name] | changes).items() if value is not None}}


def ends(case, shear, moment=0):
    return [{"case": case, "x_m": x, "Vz_kN": sign * shear, "My_kNm": moment} for x, sign in ((0, 1), (6, -1))]


@pytest.mark.parametrize("force", ["Vz_kN", "My_kNm"])
@pytest.mark.parametrize("name", [name for name, keys in DEVICES["snip"].items() if "N_kN" in keys and name != "rope"])
def test_no_joint_passes_a_huge_force_that_it_accepts(name, force):
    passes = member(rows={"N_kN": 1}, **table(name, **{force: 1e4})).status == "pass"
    assert passes == ((name, force) == ("base_plate", "Vz_kN"))  # whose result says that it leaves the shear out


def test_a_stated_shear_leaves_the_axial_force_on_the_joint():
    whole = member(rows={"N_kN": 3000}, **table("flange_joint", N_kN=None))
    sheared = member(rows={"N_kN": 3000, "My_kNm": 90}, **table("flange_joint", N_kN=None, Vz_kN=10))
    assert used(sheared, "flange_joint") == approx(used(whole, "flange_joint")) and sheared.status == "fail"
    assert "own_forces" in codes(found(sheared, "flange_joint"))


def test_a_brace_s_shear_loads_the_chord():
    def face(**forces):
        return used(member(**table("tube_joint", angle_deg=30, **forces)), "tube_chord")

    normal = 50 * math.sin(math.radians(30)) + 20 * math.cos(math.radians(30))
    assert face(Vz_kN=20) / face() == approx(normal / 25)


@pytest.mark.parametrize(
    ("rows", "barred"),
    [
        (ends("C1", 90) + ends("C2", 40), False),
        (ends("C1", 90) + ends("C2", -40), True),
        (ends("C1", 0, 5) + ends("C2", 0, -5), True),
        ([{"case": "C1", "Vz_kN": 90}, {"case": "C2", "Vz_kN": -40}], True),
        ([{"Vz_kN": 90}, {"Vz_kN": -90}], False),
        ([{"case": "C1", "N_kN": 100, "Vz_kN": 9}, {"case": "C2", "N_kN": 100, "Vz_kN": -9}], False),
    ],
)
def test_plain_bolts_reverse_by_any_force_at_one_end(rows, barred):
    assert (found(member(rows=rows, bolts=BOLTS), "bolt_use") is not None) == barred


def test_friction_must_hold_a_reversed_shear():
    joint = table("friction_bolts", N_kN=None, bearing={"t1_mm": 10, "t2_mm": 10}, surface="brushed")
    checked = member(rows=ends("C1", 400) + ends("C2", -300), dynamic_load=False, **joint)
    assert used(checked, "slip_reversal") == approx(300e3 / 6 / (0.7 * 1100 * 352 * 0.35 * 0.9 / 1.17))


@pytest.mark.parametrize(
    ("Run", "edge", "status"), [(580, 40, "not_checked"), (580, 60, "pass"), (900, 60, "not_checked")]
)
def test_bearing_in_strong_plies(Run, edge, status):
    joint = BOLTS | {"Run_MPa": Run, "edge_mm": edge, "N_kN": 50}
    assert found(member(bolts=joint), "bolt_bearing").status == status


def test_a_flange_that_stays_pressed_needs_no_bolts():
    joint = table("flange_joint", N_kN=None, kern_y_mm=100)
    assert member(rows={"N_kN": -1000, "My_kNm": 90}, **joint).status == "pass"
    assert found(member(rows={"N_kN": -100, "My_kNm": 90}, **joint), "flange_scope").status == "not_checked"


def test_a_flange_bolt_needs_room():
    joint = table("flange_joint", outer=[{"count": 4, "b_mm": 15, "w_mm": 60}])
    assert found(member(**joint), "flange_layout", "room for the washer").status == "fail"


@pytest.mark.parametrize(("moment", "status"), [(0.5, "pass"), (2, "not_checked")])
def test_a_flattened_end_takes_no_marked_moment(moment, status):
    assert found(member(**table("tube_end", My_kNm=moment)), "flattened_end").status == status


def test_a_cap_plate_is_no_stronger_than_its_brace():
    checked = member(**table("brace_end", tongue_t_mm=30, cap_t_mm=30))
    assert used(checked, "cap_plate") == approx(50e3 / ((8 * 192 - 3.43 * 16) * 240))


def test_a_rope_takes_its_rows_besides_a_stated_force():
    assert used(member(rows={"N_kN": 900}, **table("rope")), "rope") == approx(900 / (0.85 * 0.9 * 0.85 * 1600 / 1.56))
    assert found(member(**table("rope", wire_MPa=None, breaking_kN=2500)), "rope").status == "not_checked"


@pytest.mark.parametrize(
    ("keys", "rule", "status"),
    [
        (table("fatigue", cycles=1e4), "low_cycle", "not_checked"),
        (table("fatigue", group=7, sigma_max_MPa=10), "fatigue", "not_checked"),
        (table("fatigue", cycles=2e5), "low_cycle", "pass"),
        (table("i_chord_joint"), "chord_flange", "not_checked"),
    ],
)
def test_methods_that_stop_at_minus_40(keys, rule, status):
    assert (found(member(**keys), rule).status, found(member(settings=COLD, **keys), rule).status) == ("pass", status)


def test_battens_bend_the_chords_of_a_tie_too():
    battened = table("laced", diagonal=None, batten={"width_mm": 200, "t_mm": 10})
    chord = found(member(rows={"N_kN": 1600, "Vy_kN": 30}, **battened), "laced_chord")
    assert values(chord)["σ_b"] == approx(200 + 30e3 * 400 / 4 * 2.6 / (4000 * 28))


@pytest.mark.parametrize(("share", "status"), [(0.99, "pass"), (1.05, "not_checked"), (1.12, "fail")])
@pytest.mark.parametrize("rules", [snip, erection])
def test_an_estimated_force_stops_a_pass_but_does_not_fail(rules, share, status):
    """The row 0.3 m from the joint has 0.9 of its moment."""
    joint = {"d_mm": 24, "rows": 1, "lines": 3, "gauge_mm": 80, "surface": "blasted", "at": "start"}

    def slip(moment, first):
        rows = [{"x_m": x, "Vz_kN": moment / 3, "My_kNm": moment * (x / 3 - 1)} for x in (first, 3)]
        checks = rules.member(rows=rows, friction_bolts=joint).checks
        return next(check for check in checks if check.rule.id.endswith(SLIP.id.partition(".")[2]))

    assert slip(share * 10 / slip(10, 0).ratio, 0.3).status == status


def test_an_estimated_reversal_does_not_bar_plain_bolts():
    rows = [{"x_m": x, "My_kNm": M, "Vz_kN": 1} for x, M in ((3, -1), (3.5, -0.5))]
    rows += [{"case": "C2", "x_m": 6, "My_kNm": -2}]
    assert found(member(rows=rows, bolts=BOLTS | {"at": "end"}), USE.id.partition(".")[2]).status == "not_checked"


@pytest.mark.parametrize(("moment", "push"), [(1, None), (3, 6 * 3e6 / 100 - 150e3), (10, 4 * 10e6 / 100)])
def test_a_pulled_brace_crushes_the_web_only_by_what_its_moment_leaves(moment, push):
    joint = table("i_chord_joint", N_kN=150, My_kNm=moment)
    web = found(member(**joint), CHORD_WEB.id.partition(".")[2])
    assert (web and web.demand) == approx(push)
