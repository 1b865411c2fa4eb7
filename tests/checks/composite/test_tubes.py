"""Section 9: the model-computed case C15, and a plastic fibre model of the section."""

import math

import numpy as np
import pytest

from bridgecheck.checks.composite.ruleset import RULES
from bridgecheck.checks.core import Status
from bridgecheck.checks.core.results import MemberStatus
from bridgecheck.checks.section.shapes import tube
from support.members import check_member, result, steel, values

TUBE = tube(d=720, t=10)
STEEL = steel(None, Ry_MPa=295, Ru_MPa=415)
FILL = {"Eb_MPa": 32500, "Rb_MPa": 15.5, "rigid_nodes": True}
BARS = {"count": 12, "d_mm": 25, "radius_mm": 270, "Rs_MPa": 350, "Rsc_MPa": 330, "Es_MPa": 200000}
A_P, A_B, I_P, I_B = 22305.3, 384845.0, math.pi * (720**4 - 700**4) / 64, math.pi * 700**4 / 64


def check(row, *, length_m=2.0, section=TUBE, **fill):
    return check_member(RULES, section, STEEL, [row], length_m=length_m, fill=FILL | fill, role="column")


def plastic_moment(N, Rbp, Rpc, bars):
    """Fibres turn from tension to compression from the top down, until they carry N."""
    angle = math.pi * (np.arange(20000) + 0.5) / 20000
    z = np.r_[350 * np.cos(angle), 355 * np.cos(angle), 270 * np.cos(angle)]
    core = 2 * 350**2 * np.sin(angle) ** 2 * math.pi / 20000
    ring, rods = np.full(20000, A_P / 20000), np.full(20000, bars / 20000)
    pushed, pulled = np.r_[core * Rbp, ring * Rpc, rods * 330], np.r_[core * 0, ring * 295, rods * 350]
    order = np.argsort(np.tile(angle, 3), kind="stable")  # the norm cuts all three rings at one angle
    swing = (pushed + pulled)[order]
    return np.interp(N, np.cumsum(swing) - pulled.sum(), np.cumsum(swing * z[order]))


def test_case_c15():
    member = check({"My_kNm": 1400 * 0.6, "Mz_kNm": -1400 * 0.8, "Vz_kN": 900})
    bending = result(member, "composite.tube_bending")
    assert (bending.utilisation, values(bending)["α"]) == pytest.approx((0.80745, 1.18876), rel=1e-3)
    assert result(member, "composite.tube_shear").utilisation == pytest.approx(0.472986 * (325 / 1.1) / 295, rel=1e-3)


@pytest.mark.parametrize("bars", [None, BARS])
@pytest.mark.parametrize("e", [20, 300])
def test_a_stocky_column_agrees_with_the_fibre_model(e, bars):
    found = result(check({"N_kN": -6000, "My_kNm": 6 * e}, bars=bars), "composite.tube_compression")
    bracket = max(1 - 7.5 * (e + 5) / 700, 0)
    gain = (2 + 2.52 * math.exp(-(295 * A_P + 15.5 * A_B) / 25e6)) * 10 / 700 * 295
    moment = plastic_moment(6e6, 15.5 + gain * bracket, 295 * (1 - 0.25 * bracket), 5890.5 if bars else 0)
    assert found.utilisation == pytest.approx(6e6 * (e + 5) / moment, rel=2e-3)


@pytest.mark.parametrize(("determinate", "e0"), [(True, 130), (False, 100)])
def test_a_slender_column_deflects(determinate, e0):
    member = check(
        {"N_kN": -4000, "Mz_kNm": 400}, length_m=12, Eb1_MPa=20000, long_term_share=0.5, determinate=determinate
    )
    kb = 0.15 / (1.5 * (0.3 + max(e0 / 720, 0.5 - 0.01 * 12000 / 720 - 0.155)))
    N_cr = math.pi**2 * kb * 20000 * I_B / 12000**2 + min(math.pi**2 * 0.7 * 206000 * I_P / 12000**2, 295 * A_P)
    assert result(member, "composite.tube_critical_force").limit == pytest.approx(N_cr, rel=1e-3)
    assert result(member, "composite.tube_compression").demand == pytest.approx(4e6 * e0 / (1 - 4e6 / N_cr), rel=1e-3)
    n = 20000 / 206000
    slenderness = 12000 / math.sqrt((I_P + n * I_B) / (A_P + n * A_B))
    assert result(member, "composite.tube_slenderness").demand == pytest.approx(slenderness, rel=1e-3)


@pytest.mark.parametrize(("N", "length", "rule"), [(-20000, 2, "tube_squash"), (-9000, 20, "tube_critical_force")])
def test_overloads_fail_with_a_number(N, length, rule):
    member = check({"N_kN": N}, length_m=length)
    assert result(member, f"composite.{rule}").utilisation > 1
    assert result(member, "composite.tube_compression").status is Status.FAIL


def test_torsion_is_held_to_the_shear_strength():
    found = result(check({"T_kNm": 700}), "composite.tube_torsion")
    assert found.utilisation == pytest.approx(700e6 / (2 * I_P / 360) / (0.58 * 295), rel=1e-3)


def test_a_twisted_tube_carries_its_compression_alone_at_the_lowered_strength():
    """9.4.25, with e = l0/400 = 5 mm. The bare tube would pass: 5600 kN is 0.85 of Ap·Ry."""
    found = result(check({"N_kN": -5600, "T_kNm": 200}), "composite.tube_torsion_with_compression")
    sigma, tau = 5600e3 * (1 / A_P + 5 * 360 / I_P), 200e6 / (2 * I_P / 360)
    Rpc = 295 * (1 - 0.25 * (1 - 7.5 * 5 / 700))
    assert found.utilisation == pytest.approx(math.hypot(sigma, 3**0.5 * tau) / Rpc, rel=1e-3)
    assert found.status is Status.FAIL


def test_the_core_governs_shear_when_it_is_the_stronger():
    member = check({"Vz_kN": 900}, section=tube(d=1420, t=10), Rbt_MPa=1.1, shear_span_mm=500)
    assert result(member, "composite.tube_shear").limit == pytest.approx(2.5 * 1.1 * math.pi * 700**2, rel=1e-3)


def test_tension_is_left_to_the_steel_tube():
    member = check({"N_kN": 7000})
    assert member.status is MemberStatus.FAIL
    assert member.utilisation == pytest.approx(7e6 / A_P / 295, rel=1e-2)
    assert result(member, "composite.tube_bending") is None


def test_a_wall_outside_the_tested_range_is_not_confined():
    member = check({"N_kN": -3000}, section=tube(d=300, t=16))
    assert result(member, "composite.tube_compression").status is Status.NOT_CHECKED


def test_bars_and_stops():
    stops = {"count": 8, "width_mm": 80, "length_mm": 175, "thickness_mm": 20, "rigid": True, "Rs_MPa": 170}
    member = check({"N_kN": -3000}, bars=BARS | {"count": 6, "spiral_d_mm": 10}, stops=stops)
    core = 32500 * A_B + 200000 * 5890.5 / 2
    force = 3e6 * core / (core + 206000 * A_P) / 8
    expected = {
        "bar_count": 7 / 6,
        "cover": 62.5 / 67.5,
        "bar_gap": 50 / 245,
        "spiral": 1.2,
        "stop_count": 1,
        "stop_bearing": force / (1.6 * 15.5 * 80 * 175),
        "stop_shear": force / (170 * 1600),
    }
    assert {key: result(member, f"composite.tube_{key}").ratio for key in expected} == pytest.approx(expected, rel=1e-3)
