"""Forces that a device's printed formula leaves out must not pass unseen."""

import pytest
from pydantic import ValidationError
from pytest import approx

from bridgecheck.checks.section import shapes
from support.devices import DEVICES
from support.erection import found, member, used
from support.members import steel, values
from support.snip import COLUMN


def device(name, rows=(), keys=None, **changes):
    table = {key: value for key, value in (DEVICES["erection"][name] | changes).items() if value is not None}
    return member(rows=rows, **{name: table}, **(keys or {}))


def post(moment, shear=0, **changes):
    """On a crib, with a moment at its start."""
    rows = [{"x_m": x, "N_kN": -300, "Vz_kN": shear, "My_kNm": M} for x, M in ((0, moment), (6, 0))]
    return device("crib", rows, F_kN=None, **changes)


def test_a_moment_on_a_crib():
    assert used(post(20), "crib_bearing") == approx((0.6 + 6 * 20e6 / 0.5e6**1.5) / 3)
    assert used(post(20, 10), "crib_ground") == approx((0.06 + 6 * 30e6 / 5e6**1.5) / 0.2)
    assert (post(20).status, post(90).status, post(90, at="end").status) == ("pass", "incomplete", "pass")
    assert used(post(90, at="end"), "crib_bearing") == approx(0.6 / 3)


def test_a_post_slides_off_its_crib():
    assert found(post(0, 100, on_ground=False), "crib_tipping") is None
    assert found(post(0, 150, on_ground=False), "crib_tipping").status == "not_checked"


def test_a_moment_on_a_contact():
    def contact(kind, N, M):
        checked = device("plate_contact", {"N_kN": N, "My_kNm": M}, F_kN=None, kind=kind, area_mm2=COLUMN.A)
        return found(checked, kind)

    assert contact("through_thickness", 500, 50).ratio == approx((500e3 / COLUMN.A + 50e6 / COLUMN.Wy) / 180)
    assert contact("end_bearing", -500, 50).status == "pass"
    for case in (("through_thickness", 500, 300), ("end_bearing", -500, 150), ("end_bearing", 500, 0)):
        assert contact(*case).status == "not_checked"


@pytest.mark.parametrize(
    ("name", "rule"),
    [("deadman", "deadman_uplift"), ("ballast_anchor", "anchor_sliding"), ("ballast_anchor", "anchor_lifting")],
)
def test_gamma_nm_lowers_an_anchor_s_hold(name, rule):
    plain, repeated, once = (used(device(name, keys={"gamma_nm": factor}), rule) for factor in (1, 1.1, 0.9))
    assert (repeated, once) == approx((1.1 * plain, plain))


def test_a_deadman_is_buried_and_pulled():
    assert found(device("deadman", {"N_kN": -50}, F_kN=None), "deadman_uplift").status == "not_checked"
    with pytest.raises(ValidationError):
        device("deadman", height_m=3)


@pytest.mark.parametrize(("wind", "status"), [(18, "pass"), (19, "not_checked")])
def test_a_head_wind_on_rollers(wind, status):
    """The tackle has 50 − 31.5 kN to spare."""
    assert found(device("launching", wind_kN=wind), "launch_pull").status == status


def test_stays_do_not_hold_the_tip_of_a_cantilever():
    stays = {"count": 4, "angle_deg": 10, "rope_area_mm2": 300, "breaking_kN": 100}
    mast = member(shapes.tube(d=159, t=6), {"N_kN": -30}, stays=stays, cantilever={"root": "start"})
    assert values(found(mast, "stayed_buckling"))["l_ef,y"] == 12000


def test_the_web_alone_takes_the_shear_of_a_butt_weld():
    weld = device("butt_weld", {"Vz_kN": 300}, N_kN=None, length_mm=968, run_off=True)
    assert values(found(weld, "butt_weld"))["τ"] == approx(1.5 * 300e3 / (10 * 400))


def test_plain_bolts_under_a_reversing_shear():
    rows = [{"case": "C1", "Vz_kN": 90}, {"case": "C2", "Vz_kN": -40}]
    assert found(device("plain_bolts", rows, N_kN=None), "plain_bolt_use").status == "fail"


def test_a_strength_class_before_the_mark():
    strong, weak = (member(rows={"N_kN": 1000}, material=steel(f"{n}-09Г2С", category=4)) for n in (345, 295))
    assert used(strong, "axial_strength") == approx(1e6 / COLUMN.A / 310)
    assert found(weak, "axial_strength").status == "not_checked"
    assert found(strong, "steel_grade").status == found(weak, "steel_grade").status == "fail"
