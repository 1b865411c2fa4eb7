"""The manual's methods for whole members."""

import math

import numpy as np
import pytest
from pydantic import ValidationError
from pytest import approx
from shapely import affinity

from bridgecheck.checks.core import given
from bridgecheck.checks.section import shapes
from bridgecheck.checks.section.analysis import from_outline
from bridgecheck.checks.snip import angles, hybrid
from bridgecheck.checks.snip.phi import phi_e_lattice
from bridgecheck.checks.snip.ruleset import RULES
from support.members import steel, values
from support.snip import COLUMN, ROOT, codes, found, member, phi, used

THIN = shapes.i_section(h=1540, b=300, tw=6, tf=20)


def test_plastic_reserve():
    section = shapes.i_section(h=440, b=200, tw=10, tf=20)  # Af/Aw = 1
    forces = {"My_kNm": 1.05 * section.Wy * 240 / 1e6}
    assert member(section, forces, held_flange="top").status == "fail"
    beam = member(section, forces, held_flange="top", bending_method="plastic")
    assert (used(beam, "plastic_bending"), beam.status) == (approx(1.05 / 1.07), "pass")
    assert found(member(section, forces, bending_method="plastic"), "plastic_bracing").status == "fail"
    moving = member(section, forces, held_flange="top", bending_method="plastic", dynamic_load=True)
    assert found(moving, "bending_strength").status == "fail"


@pytest.mark.parametrize(("shear", "status"), [(50, "pass"), (500, "incomplete"), (1400, "fail")])
def test_slender_web(shear, status):
    keys = {"bending_method": "slender_web", "stiffeners": {"spacing_m": 1.5}, "held_flange": "top"}
    girder = member(THIN, {"My_kNm": 1500, "Vz_kN": shear}, **keys)
    share = (2 / 3 + 0.224 * (0.259 + 1.945 / (250 * ROOT - 1.1))) / (2 / 3 + 0.224)
    assert used(girder, "slender_web_bending") == approx(1500e6 / (share * THIN.Wy * 240))
    assert girder.status == status


@pytest.mark.parametrize(("force", "status"), [(100, "pass"), (130, "not_checked"), (160, "fail")])
def test_point_load_on_a_slender_web(force, status):
    keys = {"bending_method": "slender_web", "point_load": {"F_kN": force, "length_mm": 200}}
    check = found(member(THIN, {"My_kNm": 500}, **keys), "slender_web_point")
    assert check.status == status
    if status != "not_checked":
        assert check.utilisation == approx(force * 1e3 / (3.26 * 6 * 240 * (300 * 20**3 / 12 / 6) ** (1 / 3)))


def test_members_of_a_rigid_truss():
    keys = {"rigid_truss": {"offset_moment_kNm": 40}, "role": "chord", "length_m": 3}
    axial, bending = 2000e3 / 13280, 220e6 / COLUMN.Wy
    assert member(rows={"N_kN": -2000, "My_kNm": 220}, role="chord", length_m=3).status == "fail"
    chord = member(rows={"N_kN": -2000, "My_kNm": 220}, **keys)
    assert used(chord, "truss_moments") == approx((axial + bending) / (1.3 * 240))
    assert used(chord, "truss_offset") == approx(40e6 / (COLUMN.Wy * (240 - axial)))
    assert used(chord, "buckling") == approx(axial / (phi(3000 / COLUMN.iz * ROOT) * 240 * 0.85))
    assert chord.status == "pass"
    tie = member(rows={"N_kN": 2000}, rigid_truss={"offset_moment_kNm": 0}, role="diagonal")
    assert used(tie, "truss_axial") == approx(axial / (0.85 * 240))
    loaded = [{"x_m": 0, "N_kN": -500, "Vz_kN": 200}, {"x_m": 3, "N_kN": -500, "Vz_kN": -200}]
    humped = [{"x_m": x, "N_kN": -500, "My_kNm": M} for x, M in ((0, 10), (1.5, 150), (3, -10))]
    for rows in (loaded, humped, [{"N_kN": -500}, {"case": "C2", "N_kN": 500}]):
        assert found(member(rows=rows, **keys), "truss_moments").status == "not_checked"
    straight = [{"x_m": x, "N_kN": -500, "My_kNm": 100 - 60 * x, "Vz_kN": -60} for x in (0, 1, 3)]
    assert member(rows=straight, **keys).status == "pass"
    assert found(member(rows=straight, dynamic_load=True, **keys), "truss_moments").status == "not_checked"


def test_a_braced_column_is_no_unbraced_beam():
    """Up to m = 5 the SNiP asks only for (56), which takes lef_z."""
    section, forces = shapes.i_section(h=400, b=200, tw=10, tf=16), {"N_kN": -400, "My_kNm": 150}
    assert member(section, forces, length_m=14, lef_z_m=3.5, role="column").status == "pass"
    assert found(member(section, forces, length_m=14, lef_z_m=3.5, lef_lt_m=14), "lateral_buckling").status == "fail"


def test_a_column_bent_sideways_beyond_the_tables_keeps_its_check_as_a_beam():
    """N/A = 8, My/Wy = 36 and Mz/Wz = 185 MPa: the section holds, (62) ends at m = 20, and φb is below 0.7."""
    section = shapes.i_section(h=400, b=200, tw=10, tf=16)
    column = member(section, {"N_kN": -80, "My_kNm": 50, "Mz_kNm": 39.5}, length_m=6.5, role="column")
    assert found(column, "lateral_buckling").status == "fail"


def test_hybrid_girder():
    section, flanges = shapes.i_section(h=840, b=200, tw=10, tf=20), steel(None, Ry_MPa=330)  # Af/Aw = 0.5
    keys = {"hybrid": {"web_Ry_MPa": 230, "group": 4}, "held_flange": "top", "stiffeners": {"spacing_m": 1.2}}
    girder = member(section, {"My_kNm": 1200, "Vz_kN": 100}, flanges, **keys)
    assert used(girder, "hybrid_strength") == approx(1200e6 / (1.01 * section.Wy * 330))
    alpha = 0.24 - 0.15 * (12.5 / (0.58 * 230)) ** 2 - 8.5e-3 * (80 * math.sqrt(230 / 206000) - 2.2) ** 2
    assert used(girder, "hybrid_web") == approx(1200e6 / (330 * 800**2 * 10 * (0.5 + alpha * 230 / 330)))
    assert values(found(girder, "shear"))["R_s"] == approx(0.58 * 230)
    beyond = member(section, {"My_kNm": 100}, steel(None, Ry_MPa=455), **keys)
    assert "hybrid_range" in codes(found(beyond, "hybrid_strength"))


def test_tables_fall_where_they_should():
    for (section, web, flange), cells in hybrid.TABLE_64.items():
        stronger = next((f for f in hybrid.FLANGES if f > flange), None)
        assert not stronger or not (hybrid.TABLE_64[section, web, stronger] > cells + 0.011).any()
    assert (np.diff(angles.TABLE_54.values, axis=1) <= 0).all() and (np.diff(angles.TABLE_55.values, axis=1) < 0).all()


@pytest.mark.parametrize(
    ("scheme", "factor"),
    [
        ({"scheme": "chord", "force_ratio": 0.5}, 0.17 / 8 + 0.83),
        ({"scheme": "chord", "force_ratio": -3}, 0.8),
        ({"scheme": "chord_out_of_plane", "force_ratio": 1, "panels": 3}, 3 * (0.75 + 0.25 / 8)),
        ({"scheme": "branch", "force_ratio": 1}, 0.95**0.5),
        ({"scheme": "branch_out_of_plane", "force_ratio": 2, "panels": 4}, 1.2 + 1.08),
        ({"scheme": "braced_pinned", "n": 0}, 1),
        ({"scheme": "sway_fixed", "n": 0, "load_share": 0.1}, 1.4),
        ({"scheme": "tube_flattened"}, 0.9),
        ({"scheme": "angle_lacing"}, 0.8),
        ({"scheme": "loaded_chord", "n": 0.001}, 0.65 * (2 / 1.43) ** 0.5),
        ({"scheme": "loaded_chord_end", "n": 0}, 0.8 / 0.65**0.5),
    ],
)
def test_effective_lengths(scheme, factor):
    steps = values(found(member(rows={"N_kN": -100}, length_m=3, length_z=scheme), "buckling"))
    assert steps["l_ef,z"] == approx(3000 * factor)
    steps = values(found(member(rows={"N_kN": -100}, length_z=scheme, lef_z_m=5), "buckling"))
    assert steps["l_ef,z"] == 5000


def test_a_scheme_turns_with_the_section():
    lying = from_outline(affinity.rotate(COLUMN.outline, 90))
    steps = values(found(member(lying, {"N_kN": -100}, length_y={"scheme": "sway_fixed", "n": 0}), "buckling"))
    assert (steps["l_ef,y"], steps["l_ef,z"]) == (6000, approx(12000))


def test_fatigue_from_rows():
    rows = [{"case": c, "x_m": 3, "My_kNm": M, "limit_state": "fatigue"} for c, M in (("a", 100), ("b", -50))]
    stress = 100e6 / COLUMN.Wy
    assert "need_fatigue" in codes(found(member(rows=rows), "fatigue"))
    assert used(member(rows=rows, fatigue={"group": 5, "cycles": 5e6}), "fatigue") == approx(
        stress / (0.77 * 60 * 1.25)
    )
    few = member(rows=rows, fatigue={"group": 5, "cycles": 5e4})
    assert used(few, "low_cycle") == approx(stress / (1.85 * 60 * 1.25 * 10 ** (0.16 * 0.72)))
    assert found(member(rows={"N_kN": 1}, fatigue={"group": 5, "cycles": 5e4}), "low_cycle").status == "not_checked"


def test_angle_lacing():
    section = shapes.angle(h=100, b=100, t=8)
    tie = member(section, {"N_kN": 200}, length_m=2, angle_lacing=True)
    assert used(tie, "angle_lacing") == approx(200e3 / ((0.77 - 0.6 * 0.06) * 1536 * 240))
    strut = member(section, {"N_kN": -100}, length_m=3 / ROOT * section.i_min / 1e3, angle_lacing=True)
    assert used(strut, "angle_lacing_buckling") == approx(100e3 / (0.384 * 1536 * 240))
    both = member(section, {"N_kN": 200}, length_m=2, angle_lacing=True, attached_by="whole")
    assert used(both, "angle_lacing") == approx(200e3 / ((0.9 - 0.4 * 0.03) * 1536 * 240))
    bolted = member(section, {"N_kN": 200}, length_m=2, angle_lacing=True, one_bolt_gauge_mm=27.96)  # at the centroid
    assert used(bolted, "angle_lacing") == approx(200e3 / (0.6 * 1536 * 240), rel=1e-3)
    assert member(section, {"N_kN": 9}, length_m=2, angle_lacing=True, one_bolt_gauge_mm=70).status == "incomplete"
    assert found(member(rows={"N_kN": 9}, angle_lacing=True), "angle_lacing").status == "not_checked"


CHORDS = {"chord_area_mm2": 4000, "chord_i_mm": 28, "chord_t_mm": 11, "spacing_mm": 400, "panel_mm": 400}


def test_laced_strut():
    laced = {**CHORDS, "diagonal": {"area_mm2": 480, "i_mm": 9.8}}
    strut = member(rows={"N_kN": -1200}, length_m=10, laced=laced)
    factor = phi(math.sqrt(1e8 / (28**2 + 200**2) + 10 * 2**1.5 * 8000 / 960) * ROOT)
    assert used(strut, "laced_buckling") == approx(1200e3 / (factor * 8000 * 240))
    assert used(strut, "laced_chord") == approx(600e3 / (phi(800 / 28 * ROOT) * 4000 * 240))
    shear = 7.15e-6 * (2330 - 206000 / 240) * 1200e3 / factor
    assert used(strut, "lacing") == approx(shear / 2**0.5 / (phi(400 * 2**0.5 / 9.8 * ROOT) * 480 * 0.75 * 240))


def lattice_factor(slenderness, m):
    return phi_e_lattice(slenderness=given("λ̄", slenderness), m=given("m", m), Ry=given("R_y", 240.0)).value


def test_an_eccentric_laced_strut_takes_table_75():
    laced = {**CHORDS, "batten": {"width_mm": 250, "t_mm": 10}}
    check = found(member(rows={"N_kN": -600, "Mz_kNm": 100}, length_m=10, laced=laced), "laced_buckling")
    steps = values(check)
    assert (check.rule.formula, steps["φ_e"]) == ("51", approx(lattice_factor(steps["λ̄_ef"], steps["m"])))
    cells = {(1, 1): 0.483, (2, 0.1): 0.774, (3, 0.5): 0.455, (4, 10): 0.076, (3, 0): phi(3)}
    assert {at: float(lattice_factor(*at)) for at in cells} == approx(cells)


def test_a_laced_strut_stays_below_first_yield_and_never_gains_from_length_or_moment():
    slenderness, m = np.meshgrid(np.arange(0.5, 12, 0.25), [0.1, 0.3, 1, 2, 2.2, 4, 6.4, 7, 10, 20, 50], indexing="ij")
    factor = lattice_factor(slenderness, m)
    assert (factor * (1 + m / (1 - factor * slenderness**2 / math.pi**2)) < 1.02).all()
    assert (np.diff(factor, axis=0) <= 1e-9).all()
    assert (np.diff(factor, axis=1) <= 1e-9).all()


def test_both_fatigue_formulas_apply_from_a_hundred_thousand_cycles():
    checked = member(fatigue={"group": 1, "cycles": 1e5, "sigma_max_MPa": 220, "rho": -1})
    assert used(checked, "low_cycle") == approx(220 / (1.52 * 120 * 5**0.16))
    assert used(checked, "fatigue") == approx(220 / (120 * (0.064 * 0.01 - 0.05 + 1.75)))


@pytest.mark.parametrize(
    ("keys", "rule", "gain"),
    [
        ({"bending_method": "plastic"}, "plastic_bending", (1 + 1.060870) / 2 / 1.060870),
        (
            {"hybrid": {"web_Ry_MPa": 230, "group": 4}, "grade": steel(None, Ry_MPa=300)},
            "hybrid_strength",
            (230 / 300 + (1.016957 - 230 / 300) * 0.75) / 1.016957,
        ),
    ],
)
def test_a_zone_of_pure_bending_lowers_the_plastic_factor(keys, rule, gain):
    """Af/Aw = 4800/3680 gives c = 1.0609 by SNiP Table 66 and cx = 1.0170 by Table 64; the zone is half the span."""
    peak, zone = (
        used(member(rows=[{"x_m": x, "My_kNm": M} for x, M in diagram], **keys), rule)
        for diagram in (((0, 0), (3, 400), (6, 0)), ((0, 0), (1.5, 400), (4.5, 400), (6, 0)))
    )
    assert peak / zone == approx(gain, rel=1e-5)


def test_chords_in_tension_and_out_of_plane():
    laced = {**CHORDS, "diagonal": {"area_mm2": 480, "i_mm": 9.8}}
    assert used(member(rows={"N_kN": 800, "Mz_kNm": 80}, laced=laced), "laced_chord") == approx(150 / 240)
    assert found(member(rows={"N_kN": -300, "My_kNm": 40}, laced=laced), "laced_chord").status == "not_checked"


def test_a_weak_panel_lowers_the_whole_strut():
    laced = {**CHORDS, "unbraced_mm": 4 / ROOT * 28, "diagonal": {"area_mm2": 480, "i_mm": 9.8}}
    assert values(found(member(rows={"N_kN": -300}, laced=laced), "laced_buckling"))["φ_b"] == approx(phi(2.8))


@pytest.mark.parametrize(
    "keys",
    [
        {"length_y": {"scheme": "chord"}},
        {"length_y": {"scheme": "chord", "force_ratio": 1.5}},
        {"laced": CHORDS},
        {"rope": {"area_mm2": 100, "construction": "spiral"}},
        {"friction_bolts": {"d_mm": 24, "rows": 3, "surface": "blasted"}},
        {"base_plate": {"length_mm": 400, "width_mm": 400, "t_mm": 20}},
        {"bending_method": "plastic", "hybrid": {"web_Ry_MPa": 230}},
    ],
)
def test_incomplete_declarations_are_refused(keys):
    with pytest.raises(ValidationError):
        RULES.inputs.model_validate(keys)
