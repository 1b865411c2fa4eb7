import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from shapely import MultiPolygon, affinity

from bridgecheck.checks.core import Settings, Status, Weakening, given
from bridgecheck.checks.core.engine import run
from bridgecheck.checks.mechanics.shape_factor import shape_factor
from bridgecheck.checks.section import shapes
from bridgecheck.checks.section.analysis import from_outline
from bridgecheck.checks.snip import materials
from bridgecheck.checks.snip.member_checks import BY_MOMENT
from bridgecheck.checks.snip.member_state import Basis, bind, conditions
from bridgecheck.checks.snip.phi import TABLE_74
from bridgecheck.checks.snip.ruleset import RULES
from support.members import group_of, steel, values
from support.snip import COLUMN, ROOT, codes, found, member, phi, used

A, IY, IZ = 13280, (300 * 400**3 - 290 * 368**3) / 12, (32 * 300**3 + 368 * 10**3) / 12
WY, WZ = IY / 200, IZ / 150
GIRDER = shapes.i_section(h=1286, b=450, tw=8, tf=18)
SECTIONS = {
    "I": COLUMN,
    "unequal I": shapes.i_section(h=500, b=300, tw=10, tf=16, b_bottom=160),
    "box": shapes.box(h=300, b=200, tw=8, tf=8, r=8),
    "tee": shapes.tee(h=150, b=200, tw=12, tf=14),
    "channel": shapes.channel(h=300, b=100, tw=6.5, tf=11, r=12),
    "angle": shapes.angle(h=160, b=160, t=14),
    "tube": shapes.tube(d=325, t=6),
    "bar": shapes.round_bar(d=120),
    "flat": shapes.flat(h=200, b=100),
}


def test_tables():
    assert (np.diff(TABLE_74.values, axis=0) <= 0).all() and (np.diff(TABLE_74.values, axis=1) <= 0).all()
    for rows in materials.TABLE_51.values():
        table = np.array(rows)
        assert (np.diff(table[:, 0]) > 0).all() and (np.diff(table[:, 1:], axis=0) <= 0).all()
        assert (abs(table[:, 1] / 1.025 - table[:, 3]) <= 3).all()


def test_tie_with_factors_and_holes():
    settings = Settings(gamma_n=1.1)
    tie = member(rows={"N_kN": 2000}, settings=settings, gamma_c=0.9, net={"area_mm2": 12000})
    assert (found(tie, "axial_strength").rule.formula, tie.status) == ("5", "pass")
    assert used(tie, "axial_strength") == approx(2.2e6 / 12000 / (240 * 0.9))
    assert "secondary_source" in codes(found(tie, "axial_strength"))
    assert "dvisory" in RULES.standing.en


def test_strength_follows_thickness_and_is_never_guessed():
    thick = shapes.flat(h=200, b=30)
    assert used(member(thick, {"N_kN": 600}, "С345", length_m=1), "axial_strength") == approx(100 / 300)
    assert "need_strength" in codes(found(member(thick, {"N_kN": 600}, "10ХСНД"), "axial_strength"))


@pytest.mark.parametrize(("force", "status"), [(1000, "pass"), (2500, "not_checked"), (3300, "fail")])
def test_undeclared_holes_are_bounded(force, status):
    group = group_of(RULES, COLUMN, steel("С245"), [{"N_kN": force}])
    (findings,) = run(RULES, replace(group, weakening=Weakening()))
    assert findings.checks["snip.axial_strength", None].status == status


@pytest.mark.parametrize("length", [3, 7, 11])
def test_central_buckling(length):
    check = found(member(rows={"N_kN": -500}, length_m=length), "buckling")
    assert check.rule.formula == "7"
    assert check.utilisation == approx(500e3 / (phi(length * 1e3 / math.sqrt(IZ / A) * ROOT) * A * 240))


def test_beam_column():
    """λ̄y = 2 and m = 2, so η = 1.9 − 0.2 − 0.16 = 1.54 and φe lies between 0.315 and 0.286."""
    length, N = 2 / ROOT * math.sqrt(IY / A) / 1e3, 800e3
    column = member(rows={"N_kN": -800, "My_kNm": 2 * N * WY / A / 1e6}, length_m=length, lef_z_m=3)
    assert found(column, "in_plane_buckling").rule.formula == "51"
    assert used(column, "in_plane_buckling") == approx(N / ((0.315 - 0.029 * 0.16) * A * 240))
    assert used(column, "out_of_plane_buckling") == approx(N * 2.5 / (phi(3000 / math.sqrt(IZ / A) * ROOT) * A * 240))
    assert used(column, "combined_strength") == approx(3 * N / A / 240)


def test_two_planes():
    length, N = 2 / ROOT * math.sqrt(IZ / A) / 1e3, 500e3
    column = member(rows={"N_kN": -500, "My_kNm": N * WY / A / 1e6, "Mz_kNm": 5 * N * WZ / A / 1e6}, length_m=length)
    c = 1 / 1.7
    assert used(column, "biaxial_buckling") == approx(N / (0.222 * (0.6 * c ** (1 / 3) + 0.4 * c**0.25) * A * 240))


def test_a_tube_bends_about_the_resultant():
    tube = SECTIONS["tube"]
    one, both = (member(tube, {"N_kN": -300, **M}) for M in ({"My_kNm": 50}, {"My_kNm": 30, "Mz_kNm": -40}))
    assert used(both, "in_plane_buckling") == approx(used(one, "in_plane_buckling"))


def test_eta():
    m, slenderness = given("m", 2.0), given("λ̄", 1.0)
    assert float(shape_factor(4, ratio=0, m=m, slenderness=slenderness)) == approx(1.22)
    assert float(shape_factor(5, ratio=0.375, m=m, slenderness=slenderness)) == approx((1.32 + 1.49) / 2)
    assert float(shape_factor(8, ratio=0.5, m=m, slenderness=slenderness)) == approx(0.76)
    assert float(shape_factor(5, ratio=3, m=given("m", 9.0), slenderness=slenderness)) == approx(1.38)


def test_beam():
    beam = member(rows={"My_kNm": 200, "Vz_kN": 300, "N_kN": -0.01}, length_m=12)
    alpha = 8 * (12000 * 16 / (384 * 300)) ** 2 * (1 + 192 * 10**3 / (300 * 16**3))
    phi_1 = (1.6 + 0.08 * alpha) * IZ / IY * (384 / 12000) ** 2 / ROOT**2
    assert used(beam, "lateral_buckling") == approx(200e6 / (phi_1 * WY * 240 * 0.95))
    assert used(beam, "bending_strength") == approx(200e6 / WY / 240)
    tau = 300e3 * 300 * 16 * 192 / (IY * 10)
    assert used(beam, "shear") == approx((tau + 300e3 * 184**2 / 2 / IY) / (0.58 * 240))
    assert used(beam, "reduced_stress") == approx(math.hypot(200e6 * 184 / IY, 3**0.5 * tau) / (1.15 * 240), 1e-4)
    assert used(beam, "beam_flange") == approx(145 / 16 * ROOT / 0.5)
    assert found(beam, "buckling") is None and beam.status == "pass"


def test_lateral_buckling_is_waived_or_held():
    assert values(found(member(rows={"My_kNm": 200}, length_m=6), "lateral_buckling"))["φ_b"] == 1
    assert found(member(rows={"My_kNm": 200}, length_m=12, held_flange="top"), "lateral_buckling") is None
    for row in ({"My_kNm": -200}, {"My_kNm": 200, "limit_state": "erection"}):
        assert used(member(rows=row, length_m=12, held_flange="top"), "lateral_buckling") > 0.5


def test_the_smaller_flange_in_compression_is_worse():
    up, down = (used(member(SECTIONS["unequal I"], {"My_kNm": M}, length_m=8), "lateral_buckling") for M in (99, -99))
    assert down > 1.5 * up


def test_a_flat_bar_tips_below_prandtl_s_moment():
    moment = math.pi / 6000 * math.sqrt(206000 * 300 * 12**3 / 12 * 78000 * 300 * 12**3 / 3)
    assert 1 < used(member(shapes.flat(h=300, b=12), {"My_kNm": 0.95 * moment / 1e6}), "lateral_buckling") < 1.1


def test_weak_axis_shear_goes_to_the_flanges():
    assert used(member(rows={"Vy_kN": 500}), "shear") == approx(1.5 * 500e3 / 9600 / (0.58 * 240), rel=0.02)


def test_reduced_area_of_the_manual_s_example():
    section, root = shapes.i_section(h=840, b=400, tw=12, tf=20), math.sqrt(210 / 206000)
    column = member(section, {"N_kN": -3000}, steel(None, Ry_MPa=210), length_m=section.iz / root / 1e3)
    web = 800 / 12 * root
    area = 16000 + 12**2 * (1.45 - (web / 1.45 - 1) * (1.45 - 1.35)) / root
    assert used(column, "buckling") == approx(3000e3 / (phi(1, 210) * area * 210))
    assert used(column, "web_stability") == approx(web / 2.9)
    assert used(column, "flange_stability") == approx(194 / 20 * root / 0.46)


def test_web_panel():
    forces = {"My_kNm": 1500, "Vz_kN": 400}
    assert "need_stiffeners" in codes(found(member(GIRDER, forces), "stiffener_spacing"))
    girder = member(GIRDER, forces, stiffeners={"spacing_m": 1.0}, held_flange="top")
    sigma_cr = (33.3 + 1.3 * (0.8 * 450 / 1250 * 2.25**3 - 2) / 2) * 240 / (1250 / 8 * ROOT) ** 2
    tau_cr = 10.3 * (1 + 0.76 / 1.25**2) * 0.58 * 240 / (1000 / 8 * ROOT) ** 2
    assert used(girder, "web_panel") == approx(math.hypot(1500e6 * 625 / GIRDER.Iy / sigma_cr, 40 / tau_cr))
    assert girder.status == "pass"


@pytest.mark.parametrize("force", [-30, -400])
def test_the_ends_of_a_girder_with_some_axial_force_are_not_a_strut(force):
    rows = [{"x_m": x, "N_kN": force, "My_kNm": M, "Vz_kN": V} for x, M, V in ((0, 0, 300), (3, 1200, 0), (6, 0, -300))]
    assert member(GIRDER, rows, stiffeners={"spacing_m": 1.0}, lef_z_m=3, lef_lt_m=3).status == "pass"


def test_stiffeners_by_their_places():
    ribs = {"at_m": [1, 2, 3], "width_mm": 90, "thickness_mm": 8}
    girder = member(GIRDER, {"My_kNm": 500}, stiffeners=ribs)
    assert used(girder, "stiffener_spacing") == approx(3000 / 2500)
    assert used(girder, "stiffener_size") == approx((1250 / 24 + 50) / 90)


def test_thin_tube():
    tube = member(shapes.tube(d=1005, t=5), {"N_kN": -2000})
    assert used(tube, "shell_buckling") == approx(2000e3 / (math.pi * 5000) / (0.97 - 0.025 - 95 * ROOT**2) / 240, 1e-3)
    pressed = member(shapes.tube(d=2404, t=4), {"N_kN": -2000}, internal_pressure_MPa=0.2)
    assert values(found(pressed, "shell_buckling"))["σ_cr"] == approx(0.16 * 206000 / 300 + 0.19 * 60, rel=1e-3)


def test_point_load():
    load = {"F_kN": 200, "length_mm": 100, "at_end": False}
    assert used(member(point_load=load), "web_bearing") == approx(200e3 / (10 * 132) / 240)
    box = member(SECTIONS["box"], point_load=load)
    assert used(box, "web_crippling") == approx(100e3 / (64 * 240 * (11.1 + 2.4 * 12.5**0.5)))


def test_a_channel_twists_at_vlasov_s_load():
    s = SECTIONS["channel"]
    steps = values(found(member(s, {"N_kN": -100}, length_m=6, lef_z_m=3, lef_lt_m=3), "torsional_buckling"))
    a = s.shear_centre[0]
    r2, euler = (s.Iy + s.Iz) / s.A + a**2, math.pi**2 * 206000 * s.Iy / 6000**2
    twist, N = (78000 * s.It + 2 * math.pi**2 * 206000 * s.Iw / 3000**2) / r2, steps["c"] * euler
    assert (N - euler) * (N - twist) * r2 == approx(a**2 * N**2) and twist > N


def test_torsion():
    polar = math.pi * (325**4 - 313**4) / 32
    assert used(member(SECTIONS["tube"], {"T_kNm": 50}), "torsion") == approx(50e6 * 162.5 / polar / 139.2, rel=1e-3)
    assert found(member(rows={"T_kNm": 3}), "torsion").status is Status.NOT_CHECKED


@pytest.mark.parametrize(
    ("force", "keys", "status"),
    [(-10, {}, "not_checked"), (-10, {"role": "chord"}, "fail"), (-10, {"role": "bracing"}, "pass"), (10, {}, "pass")],
)
def test_slenderness_of_160(force, keys, status):
    bar = member(rows={"N_kN": force}, length_m=160 * math.sqrt(IZ / A) / 1e3, **keys)
    assert found(bar, "strut_slenderness" if force < 0 else "tie_slenderness").status == status


def test_single_angle():
    plain, whole = (member(SECTIONS["angle"], {"N_kN": -300}, length_m=2, **k) for k in ({}, {"attached_by": "whole"}))
    assert used(whole, "buckling") == approx(300e3 / (phi(2000 / SECTIONS["angle"].i_min * ROOT) * 4284 * 240))
    assert used(plain, "buckling") == approx(used(whole, "buckling") / 0.75)


def test_paired_angles_need_their_packs_declared():
    one = SECTIONS["angle"].outline
    one = affinity.translate(one, 6 - one.bounds[0])
    pair = from_outline(MultiPolygon([one, affinity.scale(one, -1, 1, origin=(0, 0))]))
    assert "need_built_up" in codes(found(member(pair, {"N_kN": -500}, length_m=3), "built_up"))
    assert member(pair, {"N_kN": -500}, length_m=3, acts_as_solid=True).status == "pass"


@pytest.mark.parametrize("name", SECTIONS)
def test_every_shape_passes_when_light_fails_when_heavy_and_gains_from_stronger_steel(name):
    section, random = SECTIONS[name], np.random.default_rng(6)
    for N, My, Mz in random.uniform(0.3, 1, (3, 3)) * [[-1, 1, 1], [-1, -1, 1], [1, 1, -1]]:
        unit = {"N_kN": N * section.A / 1e3, "My_kNm": My * section.Wy / 1e6, "Mz_kNm": Mz * section.Wz / 1e6}

        def at(stress, Ry=240, unit=unit):
            rows = {key: stress * value for key, value in unit.items()} | {"Vz_kN": 5, "T_kNm": 1e-4}
            return member(section, rows, steel(None, Ry_MPa=Ry), length_m=2.5)

        light, stronger = at(20), at(20, 260)
        assert (light.status, at(400).status) == ("pass", "fail")
        for check in (check for check in stronger.checks if check.rule.formula in ("7", "50", "51", "56", "34")):
            assert check.utilisation <= 1.001 * used(light, check.rule.id[5:], check.part and check.part.en)


@pytest.mark.parametrize("name", ["I", "box", "tube"])
def test_mirrored_moments_change_nothing(name):
    first, second = (member(SECTIONS[name], {"N_kN": -300, "My_kNm": 40 * s, "Mz_kNm": 9 * s}) for s in (1, -1))
    assert sorted(c.utilisation for c in first.checks) == approx(sorted(c.utilisation for c in second.checks))


def test_no_forces_leaves_capacities():
    bare = member()
    assert bare.status == "incomplete"
    assert {figure.key: figure.value for figure in bare.figures}["N_tension_kN"] == approx(A * 0.24)


def test_another_rule_set_supplies_its_own_basis():
    def bases(group):
        Ry = given("R_y", 200.0)
        yield Basis("other", group, group.rows(), Ry, 0.58 * Ry, conditions(group).over(given("γ_nm", 1.1)), twice)

    def twice(rows, axis):
        return 2 * rows.lef(axis)

    group = group_of(RULES, COLUMN, steel(None), [{"N_kN": -500}], length_m=3)
    (findings,) = run(RULES, group, functions=[bind(check, bases) for check in BY_MOMENT])
    factor = phi(6000 / math.sqrt(IZ / A) * math.sqrt(200 / 206000), 200)
    assert findings.checks["other.buckling", None].utilisation == approx(1.1 * 500e3 / (factor * A * 200))
