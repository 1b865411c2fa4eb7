"""Annexes Г and Д, 9.3.4.2 and 11.8.2 on a box with a deck of 200×14 flats at 300 mm."""

import math

import numpy as np
import pytest

from bridgecheck.checks.core import Settings, Status
from bridgecheck.checks.section import shapes
from bridgecheck.checks.steel.orthotropic_deck import wheels
from support.members import result, values
from support.plated import GIRDER, E, check, codes, euler, shear_critical, table_b3

BOX = shapes.box(h=1514, b=3014, tw=14, tf=14)
BOX_AREA = 3014 * 1514 - 2986 * 1486
PLATE = {
    "ribs": {"spacing_mm": 300, "height_mm": 200, "thickness_mm": 14},
    "cross_beams": {"spacing_m": 2.5, "height_mm": 500, "thickness_mm": 12, "flange_width_mm": 200},
}
STATED = {**PLATE, "rib_span_MPa": 200, "rib_support_MPa": 150, "cross_beam_MPa": 180, "pressure_kPa": 600}


def properties(*rectangles):
    """Area, depth of the centroid and inertia of (width, height) rectangles stacked from the top."""
    b, h = np.array(rectangles, float).T
    z = np.cumsum(h) - h / 2
    area = (b * h).sum()
    centre = (b * h * z).sum() / area
    return area, centre, (b * h**3 / 12 + b * h * (z - centre) ** 2).sum()


A_SL, TOP, I_SL = properties((300, 14), (14, 200))
_, BEAM_TOP, I_S = properties((600, 14), (12, 488), (200, 12))
W_SL = I_SL / (214 - TOP)
AE = 1.264  # Table 12 for a tee whose stem is 0.4 of the area


def under(stress, length_m=60, row=None, **inputs):
    """The box under a uniform stress, tension positive."""
    return check([{"N_kN": stress * BOX_AREA / 1e3, **(row or {})}], BOX, length_m=length_m, **inputs)


def used(member, name, part=None):
    return result(member, f"steel.{name}", part).ratio


def test_influence_lines_agree_with_the_three_moment_equation():
    for place in (0.3, 0.5, -1.4, 2.2):
        span, s = math.floor(place) + 20, place % 1
        load = np.zeros(41)
        load[span], load[span + 1] = -s * (1 - s) * (2 - s), -s * (1 - s) * (1 + s)
        moments = np.linalg.solve(4 * np.eye(41) + np.eye(41, k=1) + np.eye(41, k=-1), load)
        assert wheels.support_line(np.array(place)) == pytest.approx(moments[20])
    assert wheels.span_line(np.array(0.5)) == pytest.approx(0.1708, abs=1e-4)
    assert wheels.reaction_line(np.arange(-15, 15) + 0.3).sum() == pytest.approx(1)


def test_ribs_in_tension_and_compression():
    member = under(50, deck=STATED)
    assert used(member, "deck_rib_span") == pytest.approx((50 + 0.40 * 0.9 * 200) / 350)
    assert used(member, "deck_rib_yield") == pytest.approx(250 / (1.5 * 390))
    assert used(under(-80, deck=STATED), "deck_rib_support") == pytest.approx((80 + 1.1 * 150 / AE) / 350)
    found = result(member, "steel.deck_cross_beam")
    assert found.utilisation == pytest.approx(180 / values(found)["æ_1"] / 350)
    assert 1.10 < values(found)["æ_1"] < 1.13  # Table 12 at 0.41 and 0.50


def test_footbridge_under_a_uniform_load():
    foot = Settings(bridge="foot", design_temperature_c=-30, gamma_n=1)
    member = under(50, deck={**PLATE, "uniform_kPa": 8}, settings=foot)
    local = 0.008 * 300 * 2500**2 / 12 / W_SL
    assert used(member, "deck_rib_span") == pytest.approx((50 + 0.9 * local / AE) / (0.9 * 350))
    assert result(member, "steel.deck_rib_yield") is None
    assert used(member, "least_thickness", "deck, plate") == pytest.approx(12 / 14)


def test_a_road_deck_needs_wheels():
    found = result(under(50, deck={**PLATE, "uniform_kPa": 8}), "steel.deck_rib_span")
    assert found.status is Status.NOT_CHECKED
    assert "steel.need_deck_loads" in codes(found)


def test_one_wheel():
    wheel = {"force_kN": 100, "fatigue_force_kN": 60, "axles_m": [0], "lines_m": [0], "length_mm": 10}
    member = under(0, deck={**PLATE, "wheels": wheel})
    known = values(result(member, "steel.deck_rib_span"))
    assert known["M_1"] == pytest.approx(100e3 * 0.5 * 0.1708 * 2500, rel=5e-3)  # half of a 600 mm wheel
    z = 0.0616 * 3000**4 / 2500**3 * I_SL / (300 * I_S)
    assert known["z"] == pytest.approx(z)
    # In the middle of a span, the reactions are 0.6005, −0.1274, 0.0341, −0.0091 on each side.
    ordinate = z / 0.1 * (0.0507 * 0.6005 - 0.0281 * 0.4731 - 0.0025 * 0.0933 + 0.0003 * 0.025)
    assert known["M"] == pytest.approx(100e3 * 2 * 300 / 3000 * ordinate * 2500, rel=0.01)
    support = values(result(member, "steel.deck_rib_support"))["σ_xp"]
    assert support == pytest.approx(100e3 * 0.5 * 0.0850 * 2500 / W_SL, rel=2e-3)
    beam = values(result(member, "steel.deck_cross_beam"))["σ_yp"]
    assert beam == pytest.approx(100e3 * 3000 / 4 * (514 - BEAM_TOP) / I_S, rel=1e-3)
    assert used(member, "deck_thickness") == pytest.approx(300 * (7.8 * 100e3 / 6000 / E) ** (1 / 3) / 14)
    assert result(member, "steel.deck_fatigue", "zone B").demand == pytest.approx(0.6 * support)
    assert "A, C, D, E of" in result(member, "steel.deck_fatigue").notes[0].text.en


def test_the_plate():
    member = under(-80, deck=STATED, row={"T_kNm": 2520})
    tau = 2520e6 / (2 * 1500 * 3000 * 14)
    along = -80 - 1.05 * 200 * TOP / (214 - TOP)
    assert used(member, "deck_plate", "point A1") == pytest.approx(math.sqrt(along**2 + 3 * tau**2) / (1.15 * 350))
    assert used(member, "deck_plate_shear") == pytest.approx(tau / (0.58 * 390 / 1.125))
    stresses = [{"point": "B1", "sigma_xp_MPa": 30, "sigma_yp_MPa": 90, "sigma_yc_MPa": 10, "tau_p_MPa": 15}]
    member = under(-80, deck={**STATED, "plate_stresses": stresses})
    assert used(member, "deck_plate", "point B1") == pytest.approx(math.sqrt(2500 + 5000 + 10_000 + 675) / (1.1 * 350))


def test_shear_lag_raises_the_stress_in_a_wide_deck():
    def stress(length_m):
        member = under(0, length_m, row={"My_kNm": -9000}, deck=STATED)
        return values(result(member, "steel.deck_rib_span"))["σ_xc"]

    assert stress(100) == pytest.approx(9000e6 * (757 - 214) / BOX.Iy)
    assert stress(6) > 1.1 * stress(100)


def test_local_buckling_of_the_plate_and_the_ribs():
    member = under(-150, bottom_plate=PLATE)
    root = math.sqrt(1.111 * 150 / E)
    assert used(member, "ribbed_plate_buckling") == pytest.approx(300 / 14 / (0.951 * 2 / root))  # θ7 is infinite
    alpha = (1 + 3.10 / (3 / 0.75 + 4)) * math.sqrt(0.405)
    assert used(member, "rib_outstand_buckling") == pytest.approx(200 / 14 / (0.951 * alpha / root))
    assert result(member, "steel.plate_buckling", "bottom flange") is None
    assert result(member, "steel.plate_buckling", "top flange").status is Status.FAIL


def test_a_sheared_flange_goes_to_annex_b():
    member = under(-150, bottom_plate=PLATE, row={"T_kNm": 7560})
    expected = 1.1 * 150 / table_b3(euler(4, 14, 300)) + (60 / shear_critical(1, 2500, 300, 14)) ** 2
    assert used(member, "flange_panel_buckling") == pytest.approx(expected)


def slenderness(length):
    theta = 1 + 5.5 * (500 * 14**3 / 3) / (300 * 14**3)
    return length * math.sqrt(
        A_SL / (I_SL + 300 * 14**3 / 11 * (2 * theta * (length / 3000) ** 2 + (length / 3000) ** 4))
    )


def test_overall_stability_with_stiff_cross_beams():
    member = under(-150, bottom_plate=PLATE)
    critical = math.pi**2 * E * I_SL / (A_SL * 2500**2)
    assert used(member, "cross_beam_inertia") == pytest.approx(2.025 * 0.2 * 10 * 1.2**3 * I_SL * 150 / critical / I_S)
    assert values(result(member, "steel.ribbed_plate_stability"))["λ_0"] == pytest.approx(slenderness(2500))
    assert used(member, "ribbed_plate_stability") == pytest.approx(150 / 350)  # λ0 is below 41


def test_soft_cross_beams_lengthen_the_ribs():
    beams = {"spacing_m": 2.5, "height_mm": 200, "thickness_mm": 12}
    known = values(result(under(-150, bottom_plate={**PLATE, "cross_beams": beams}), "steel.ribbed_plate_stability"))
    alpha = properties((600, 14), (12, 200))[2] / (0.2 * 10 * 1.2**3 * I_SL)
    omega = np.interp(alpha, (0.205, 0.320), (0.4, 0.5))
    assert 0.4 < omega < 0.5
    assert known["λ_0"] == pytest.approx(slenderness(2500 / math.sqrt(omega)))
    assert known["φ_0"] == pytest.approx(np.interp(known["λ_0"], (53, 60, 70), (0.83, 0.72, 0.59)))


def test_the_sag_of_a_deck_lowers_its_stability():
    known = values(result(under(-150, deck=STATED), "steel.ribbed_plate_stability"))
    ratio = 200 * 2500**2 / (9.6 * E * (214 - TOP)) / math.sqrt(I_SL / A_SL)
    assert known["λ_0"] == pytest.approx(slenderness(2500) / math.sqrt(np.interp(ratio, (0.05, 0.1), (0.7, 0.66))))


def test_tee_ribs_twist():
    tee = {"spacing_mm": 400, "height_mm": 206, "thickness_mm": 12, "flange_width_mm": 120}
    member = under(-150, bottom_plate={**PLATE, "ribs": tee})
    Iz, It = (12 * 120**3 + 200 * 12**3) / 12, 320 * 12**3 / 3
    polar = 12 * 200**3 / 3 + 1440 * 200**2 + 120 * 12**3 / 12 + Iz  # about the root of the stem
    Iw = 12**3 * 120**3 / 144 + 12**3 * 200**3 / 36
    expected = 2500 * math.sqrt(polar / (200**2 * Iz + Iw + 0.04 * 2500**2 * It))
    assert values(result(member, "steel.rib_tripping"))["λ_1"] == pytest.approx(expected)


def test_troughs():
    trough = {"spacing_mm": 600, "height_mm": 240, "thickness_mm": 6, "flange_width_mm": 160, "top_width_mm": 300}
    member = under(-100, deck={**STATED, "ribs": trough})
    assert used(member, "least_thickness", "deck, ribs") == pytest.approx(1)
    assert used(member, "deck_thickness") == pytest.approx(300 * (15.6 * 0.6 / E) ** (1 / 3) / 14)
    known = values(result(member, "steel.ribbed_plate_stability"))
    assert known["A_sl"] == pytest.approx(600 * 14 + 2 * 250 * 6 + 160 * 6, rel=0.01)
    assert known["I_t"] == pytest.approx(4 * (230 * 240) ** 2 / (300 / 14 + 660 / 6))


def test_stated_fatigue_cycles():
    cycles = [
        {"zone": zone, "beta": 2.4, "sigma_max_MPa": -30, "sigma_min_MPa": 120, "influence_length_m": 30}
        for zone in "ABCDE"
    ]
    member = under(0, deck={**STATED, "fatigue": cycles})
    gamma = 1 / (0.7 * (0.81 * 2.4 + 0.2 + (0.81 * 2.4 - 0.2) * 0.25))
    assert result(member, "steel.deck_fatigue").utilisation == pytest.approx(120 / (gamma * 350))


def test_a_deck_on_an_i_girder_needs_the_span_of_its_cross_beams():
    found = result(check([{"My_kNm": 100}], GIRDER, deck=STATED), "steel.ribbed_plate_stability")
    assert found.status is Status.NOT_CHECKED
    assert "deck.cross_beams.span_m" in found.notes[0].text.en
