"""9.2, against arithmetic written out here and plastic theory."""

from math import cos, hypot, pi, sqrt

import numpy as np
import pytest

from bridgecheck.checks.section import shapes
from bridgecheck.checks.steel.plasticity import TABLE_12, TABLE_14, TABLE_15
from support.members import result, values
from support.steel_members import AE, IY, IZ, RS, S_FLANGE, SECTIONS, SY, WY, WZ, A, checked, codes, constant

AE_2 = 1.25 - 0.25 * S_FLANGE / SY
QU = AE_2 * RS * IY * 12 / SY


def used(rule, row, *section, part=None, **options):
    return result(checked([row], *section, **{"length_m": 3, **options}), f"steel.{rule}", part).utilisation


def test_tables():
    assert TABLE_12.values.shape == (15, 11)
    assert (np.diff(TABLE_12.values[:, :6], axis=0) < 0).all() and TABLE_12.values.min() > 1
    assert (np.diff(TABLE_14, axis=1) >= 0).all() and (np.diff(TABLE_14, axis=2) >= 0).all()
    assert (np.diff(TABLE_15, axis=1) < 0).all() and (np.diff(TABLE_15, axis=2) <= 0).all()
    assert TABLE_15[2] == pytest.approx(-TABLE_14[2], abs=0.011)


def test_bending():
    assert used("bending_strength", {"My_kNm": -1500}) == pytest.approx(1500e6 / (AE * WY * 350))
    assert used("bending_strength", {"Mz_kNm": 150}) == pytest.approx(150e6 / (1.25 * WZ * 350))


@pytest.mark.parametrize(
    ("name", "plastic_factor"), [("tube", 1.15), ("flat", 1.25), ("rod", 1), ("channel", 1), ("cross", 1)]
)
def test_ae_of_other_sections(name, plastic_factor):
    section = SECTIONS[name]
    assert used("bending_strength", {"My_kNm": 1}, section) == pytest.approx(1e6 / (plastic_factor * section.Wy * 350))


def test_shear_lowers_ae():
    alpha, a = 1400e3 / QU, 12000 / 9120
    plastic_factor = AE * (sqrt(1 - alpha**2) + 2 * a * sqrt(1 - 0.0625 * alpha**2)) / (1 + 2 * a)
    assert plastic_factor < 1
    assert used("bending_strength", {"My_kNm": 1000, "Vz_kN": 1400}) == pytest.approx(
        1000e6 / (plastic_factor * WY * 350)
    )


@pytest.mark.parametrize("name", SECTIONS)
def test_shear_beyond_the_ultimate_fails_and_leaves_no_gap(name):
    member = checked([{"My_kNm": 1, "Vz_kN": SECTIONS[name].A * 0.3}], SECTIONS[name])
    assert result(member, "steel.shear_strength").status == "fail"
    assert result(member, "steel.bending_strength").status != "not_checked"


def test_shear():
    assert used("shear_strength", {"Vz_kN": -900}) == pytest.approx(900e3 / QU)
    assert used("shear_strength", {"Vy_kN": 900}) == pytest.approx(1.5 * 900e3 / 12000 / 1.25 / RS, rel=0.002)
    rod = 4 / 3 * 50e3 / (pi * 25**2) / 1.25 / RS
    assert used("shear_strength", {"Vy_kN": 30, "Vz_kN": 40}, SECTIONS["rod"]) == pytest.approx(rod, rel=0.003)


def test_shear_of_an_unrecognised_section_is_found_at_its_narrowest():
    inertia = (12 * 200**3 + 188 * 12**3) / 12
    tau = 100e3 * 12 * 94 * 53 / (inertia * 12)
    assert used("shear_strength", {"Vz_kN": 100}, SECTIONS["cross"]) == pytest.approx(tau / RS, rel=0.002)


def test_equivalent_stress_at_the_edge_of_the_web():
    row, sigma, tau = {"My_kNm": 1500, "Vz_kN": 1000}, 1500e6 * 380 / IY, 1e6 * S_FLANGE / (IY * 12)
    assert used("web_equivalent_stress", row) == pytest.approx(sqrt(sigma**2 + 3 * tau**2) / (1.15 * 350))
    assert used("web_shear_stress", row) == pytest.approx(1e6 * SY / (IY * 12) / RS)


@pytest.mark.parametrize(
    ("keys", "moment"),
    [
        ({"web_pressure_MPa": 100}, -1500),
        ({"web_load": {"pressure_kN_m": 1200}}, -1500),
        ({"web_load": {"pressure_kN_m": 1200, "on": "bottom"}}, 1500),
    ],
)
def test_a_local_load_on_the_stretched_edge_of_the_web(keys, moment):
    sigma = 1500e6 * 380 / IY
    expected = sqrt(sigma**2 + 100 * sigma + 100**2) / (1.1 * 350)
    assert used("web_equivalent_stress", {"My_kNm": moment}, **keys) == pytest.approx(expected)


def test_a_wheel_reaches_the_web_where_there_is_no_moment():
    tau = 900e3 * S_FLANGE / (IY * 12)
    found = used("web_equivalent_stress", {"Vz_kN": 900}, web_load={"force_kN": 360, "length_mm": 100})
    assert found == pytest.approx(sqrt(300**2 + 3 * tau**2) / (1.1 * 350))
    assert used("web_equivalent_stress", {}, web_pressure_MPa=400) == pytest.approx(400 / 385)


def test_a_wheel_never_relieves_the_web():
    row = {"N_kN": -1500, "My_kNm": 1000, "Vz_kN": 900}
    assert used("web_equivalent_stress", row, web_pressure_MPa=100) == pytest.approx(used("web_equivalent_stress", row))


def test_an_axial_force_and_shear_meet_at_the_centroid():
    expected = sqrt(330**2 + 3 * (1400e3 * SY / (IY * 12)) ** 2) / (1.15 * 350)
    assert used("web_equivalent_stress", {"N_kN": 0.33 * A, "Vz_kN": 1400}) == pytest.approx(expected)
    assert expected > 1


def test_a_box_is_the_same_on_its_side():
    upright, lying = shapes.box(h=400, b=300, tw=12, tf=12), shapes.box(h=300, b=400, tw=12, tf=12)
    about_y = used("web_equivalent_stress", {"My_kNm": 500, "Vz_kN": 1000}, upright)
    assert used("web_equivalent_stress", {"Mz_kNm": 500, "Vy_kN": 1000}, lying) == pytest.approx(about_y)


def test_biaxial_bending_of_an_i():
    about_y, about_z = 1500e6 / (AE * WY * 350), 100e6 / (1.25 * WZ * 350)
    assert used("biaxial_bending", {"My_kNm": 1500, "Mz_kNm": -100}) == pytest.approx(about_y**2 + about_z)


def test_biaxial_bending_of_a_box():
    row, box = {"My_kNm": 400, "Mz_kNm": 200}, SECTIONS["box"]
    omegas = [used("bending_strength", row, box, part=f"about {axis}") for axis in "yz"]
    assert used("biaxial_bending", row, box) == pytest.approx(sum((w + 0.7) ** 2 / 3.38 for w in omegas))


@pytest.mark.parametrize(("N", "My", "Mz"), [(0, 3, 0), (0, 0, -2), (100, 3, 1), (-100, 3, -1), (100, -3, 1)])
def test_an_angle_bends_about_skew_axes(N, My, Mz):
    s = SECTIONS["angle"]
    slopes = np.linalg.solve([[s.Iz, s.Iyz], [s.Iyz, s.Iy]], [Mz * 1e6, My * 1e6])
    stress = abs(N * 1e3 / s.A - np.array(s.outline.exterior.coords) @ slopes).max()
    rule, row = ("axial_biaxial_bending_at_point" if N else "biaxial_bending_at_point"), {"My_kNm": My, "Mz_kNm": Mz}
    assert used(rule, {"N_kN": N, **row}, s, length_m=1, attached_by="whole") == pytest.approx(stress / 350)


def test_axial_force_with_bending():
    psi = 0.53 + 0.17 * (6000 / 9120 - 0.5) / 0.5
    row = {"N_kN": 0.4 * A * 0.35, "My_kNm": 1000}
    assert used("axial_bending", row) == pytest.approx(0.4 * psi + 1000e6 / (AE * WY * 350))
    row = {"N_kN": 0.4 * A * 0.35, "Mz_kNm": 100}
    assert used("axial_bending", row) == pytest.approx(0.4**2 + 100e6 / (1.25 * WZ * 350))


def test_a_tube_under_axial_force_with_bending():
    tube = SECTIONS["tube"]
    row = {"N_kN": -0.5 * tube.A * 0.35, "My_kNm": 0.3 * 1.15 * tube.Wy * 350e-6}
    assert used("axial_bending", row, tube) == pytest.approx(1 - cos(pi / 4) + 0.3)


def test_a_channel_is_checked_at_its_worst_point():
    s = SECTIONS["channel"]
    row = {"N_kN": 300, "Mz_kNm": 5}
    stress = max(abs(300e3 / s.A - 5e6 * y / s.Iz) for y in (s.y_min, s.y_max))
    assert used("axial_bending_at_point", row, s) == pytest.approx(stress / (0.9 * 350))


@pytest.mark.parametrize(("sign", "psi"), [(1, 1), (-1, -0.6)])
def test_a_tee_takes_table_14_or_15_by_the_stress_in_its_stem(sign, psi):
    tee = SECTIONS["tee"]
    check = result(
        checked([{"N_kN": 0.2 * tee.A * 0.35, "My_kNm": sign * 30}], tee, attached_by="whole"), "steel.axial_bending"
    )
    assert check.utilisation == pytest.approx(0.2 * psi + values(check)["σ_My"] / 350)


def test_axial_force_with_biaxial_bending():
    delta, omega = 0.75, 0.3 / 0.75
    psi = 0.53 + 0.17 * (6000 / 9120 - 0.5) / 0.5
    row = {"N_kN": -0.3 * A * 0.35, "My_kNm": 800, "Mz_kNm": 0.25 * 1.25 * WZ * 350e-6}
    assert used("axial_biaxial_bending", row) == pytest.approx(omega * psi + 800e6 / (AE * WY * 350) / delta)
    assert result(checked([{**row, "Mz_kNm": 300}], length_m=3), "steel.axial_biaxial_bending").status == "fail"


@pytest.mark.parametrize(
    ("N", "x_m", "keys", "amplified"),
    [(-2000, 0, {}, True), (2000, 3, {"lef_z_m": 6}, True), (2000, 0, {"lef_z_m": 6}, False), (2000, 3, {}, False)],
)
def test_second_order_moment(N, x_m, keys, amplified):
    euler = pi**2 * 206_000 * IZ / 6000**2
    moment = 50e6 / (1 + N * 1e3 / euler) if amplified else 50e6
    expected = (2000e3 / A / 350) ** 2 + moment / (1.25 * WZ * 350)
    assert used("axial_bending", {"N_kN": N, "Mz_kNm": 50, "x_m": x_m}, length_m=6, **keys) == pytest.approx(expected)


def test_past_the_euler_force_is_a_failure():
    assert result(checked([{"N_kN": -5200, "Mz_kNm": 1}]), "steel.euler_force").status == "fail"


def test_net_section():
    holes = {"d_mm": 25, "top_flange": 2, "bottom_flange": 2, "web": 4}
    area = A - 4 * 25 * 20 - 4 * 25 * 12
    inertia = IY - 2000 * 390**2 - 1200 * 760**2 / 12
    assert used("axial_strength", {"N_kN": 1000}, holes=holes) == pytest.approx(1e6 / area / 350)
    assert used("bending_strength", {"My_kNm": 1000}, holes=holes) == pytest.approx(1e9 * 400 / (AE * inertia * 350))
    assert used("shear_strength", {"Vz_kN": 900}, holes=holes) == pytest.approx(900e3 / QU / (1 - 25 / 190))
    friction = {**holes, "friction": True, "bolts": 40}
    assert used("axial_strength", {"N_kN": 1000}, holes=friction) == pytest.approx(0.9e6 / area / 350)
    stated = {"area_mm2": 18000, "Wy_mm3": 5e6}
    assert used("bending_strength", {"My_kNm": 1000}, net=stated) == pytest.approx(1e9 / (AE * 5e6 * 350))


def test_a_net_area_alone_is_bounded():
    """At worst 3000 mm² are lost at one extreme fibre, or from the web; at best they cost the axial strength only."""
    net, shift = {"area_mm2": A - 3000}, 3000 * 400 / (A - 3000)
    modulus = (IY - 3000 * 400**2 - (A - 3000) * shift**2) / (400 + shift)
    assert used("bending_strength", {"My_kNm": 1000}, net=net) == pytest.approx(1e9 / (AE * modulus * 350))
    assert used("shear_strength", {"Vz_kN": 900}, net=net) == pytest.approx(900e3 / QU / (1 - 3000 / 9120))
    assert used("shear_strength", {"Vz_kN": 900}, net={**net, "web_share": 0.9}) == pytest.approx(1000e3 / QU)
    for moment, status in ((1800, "not_checked"), (2400, "fail")):
        assert result(checked([{"My_kNm": moment}], net=net), "steel.bending_strength").status == status


def test_holes_in_a_flat_bar_that_lies_flat():
    found = used("shear_strength", {"Vz_kN": 10}, shapes.flat(h=20, b=200), holes={"d_mm": 25, "web": 2})
    assert found == pytest.approx(1.5 * 10e3 / (20 * 150) / 1.25 / RS)


def test_holes_in_one_flange_move_the_centroid():
    shift = 2000 * 390 / (A - 2000)
    modulus = (IY - 2000 * 390**2 - (A - 2000) * shift**2) / (400 + shift)
    found = used("bending_strength", {"My_kNm": 1000}, holes={"d_mm": 25, "bottom_flange": 4})
    assert found == pytest.approx(1e9 / (AE * modulus * 350))


def test_shear_lag():
    inertia = IY - 4 * 0.15 * 144 * 20 * 390**2
    row = {"My_kNm": 1000}
    assert used("bending_strength", row, shear_lag_ratio=0.5) == pytest.approx(1e9 * 400 / (AE * inertia * 350))
    assert used("bending_strength", row, shear_lag_ratio=0.5, length_m=8) == pytest.approx(1e9 / (AE * WY * 350))
    wide = result(checked([row], shapes.box(h=800, b=3000, tw=12, tf=20), length_m=5), "steel.bending_strength")
    assert values(wide)["ρ_ν"] == pytest.approx(1 / np.cosh(pi * sqrt(206 / 78) * 1488 / 5000))
    assert "steel.shear_lag_estimate" in codes(wide)


@pytest.mark.parametrize(
    ("first", "second", "expected"), [(360, -200, 560 / 630), (340, -330, 340 / 350), (365, -300, 365 / 350)]
)
def test_stress_reversal(first, second, expected):
    rows = [*constant(case="A", My_kNm=first * WY / 1e6), *constant(case="B", My_kNm=second * WY / 1e6)]
    check = result(checked(rows), "steel.stress_reversal")
    at_web = (first - second) * 0.95 / 630
    assert check.utilisation == pytest.approx(max(expected, at_web if at_web <= 1 else 0))


def test_a_range_too_great_in_the_web_makes_the_whole_section_elastic():
    rows = [{"case": "A", "My_kNm": 360 * WY / 1e6, "Vz_kN": 1000}, {"case": "B", "My_kNm": -1450, "Vz_kN": -1000}]
    assert (360 + 1450e6 / WY) < 630
    assert result(checked(rows), "steel.stress_reversal").utilisation == pytest.approx(360 / 350)


def test_stress_reversal_counts_the_shear_in_the_web():
    rows = [{"case": case, "My_kNm": sign * 800, "Vz_kN": sign * 900} for case, sign in (("A", 1), ("B", -1))]
    swing = 2 * hypot(800e6 * 380 / IY, sqrt(3) * 900e3 * S_FLANGE / (IY * 12))
    assert result(checked(rows), "steel.stress_reversal").utilisation == pytest.approx(swing / 630)


@pytest.mark.parametrize(("stagger", "lost"), [(40, 5 * 25 - 4 * 40**2 / (4 * 50)), (80, 3 * 25)])
def test_the_worse_of_the_straight_and_the_staggered_section(stagger, lost):
    zigzag = [{"part": "web", "holes": 5, "steps": 4, "stagger_mm": stagger, "gauge_mm": 50}]
    member = checked([{"N_kN": 1000}], holes={"d_mm": 25, "web": 3, "zigzag": zigzag})
    assert result(member, "steel.axial_strength").demand == pytest.approx(1e6 / (A - 12 * lost))
