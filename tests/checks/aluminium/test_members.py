"""Strength, buckling, slenderness and thickness of members."""

import math
from dataclasses import replace

import numpy as np
import pytest
from shapely import Polygon

from bridgecheck.checks.aluminium import annex_b
from bridgecheck.checks.aluminium.eta import tabulated
from bridgecheck.checks.aluminium.ruleset import RULES
from bridgecheck.checks.core import Family, Material, Settings, given
from bridgecheck.checks.core.engine import run
from bridgecheck.checks.core.weakening import Weakening
from bridgecheck.checks.section import shapes
from bridgecheck.checks.section.analysis import from_outline
from support.aluminium import I400, TUBE, check, codes, member, ratio, unfinished
from support.members import KEYS, check_member, group_of, values

A, IY, IZ = 10080, (200 * 400**3 - 190 * 368**3) / 12, (32 * 200**3 + 368 * 10**3) / 12
RADIUS = math.hypot(160, 144) / 4
BOX = shapes.box(h=200, b=120, tw=8, tf=8)
MONO = shapes.i_section(h=400, b=200, tw=10, tf=16, b_bottom=120)
CHANNEL = shapes.channel(h=200, b=80, tw=6, tf=10)
ZED = from_outline(Polygon([(-60, 0), (4, 0), (4, 152), (60, 152), (60, 160), (-4, 160), (-4, 8), (-60, 8)]))
SECTIONS = [TUBE, I400, BOX, MONO, CHANNEL, ZED, shapes.angle(h=125, b=80, t=8), shapes.tee(h=120, b=120, tw=8, tf=10)]
SECTIONS += [shapes.flat(h=150, b=20), shapes.round_bar(d=80)]
BEAM = {"bridge": "road", "role": "girder", "length_m": 6}


def test_tables_fall_and_rise_as_they_should():
    for name in annex_b.PHI_COLUMNS:
        upper, lower = annex_b.PHI[1][name].values, annex_b.PHI[2][name].values
        assert len(upper) == 16 and (np.diff(upper) <= 0).all() and (np.diff(lower) < 0).all()
        assert (lower <= upper).all() and (annex_b.PHI[2]["1915Т1"].values <= lower).all()
    assert (np.diff(annex_b.PHI_E.values, axis=0) < 0).all() and (np.diff(annex_b.PHI_E.values, axis=1) < 0).all()
    assert all(
        (np.diff(table.values) >= 0).all() for table in (*annex_b.PSI.values(), *annex_b.PSI_CANTILEVER.values())
    )


@pytest.mark.parametrize(
    ("kind", "area_ratio", "at_2_and_3", "at_8_and_6"),
    [
        (1, 1, 1, 1),
        (2, 1, 0.85, 0.85),
        (3, 1, 0.81, 0.85),
        (4, 1, 1.16, 1.1),
        (5, 0.25, 1.26, 1.2),
        (5, 0.5, 1.37, 1.25),
        (5, 2, 1.46, 1.3),
        (6, 0.5, 1.37 * 0.91, 1.25),
        (7, 0.5, 1.37 * 0.92, 1.25 * 0.92),
        (8, 1, 0.82, 1),
        (9, 1, 1.12, 1),
        (10, 2, 1.62, 1.8),
        (11, 1, 2.04, 2.4),
        (11, 2, 3.8, math.nan),
    ],
)
def test_eta(kind, area_ratio, at_2_and_3, at_8_and_6):
    found = tabulated(kind, m=given("m", [2, 8]), slenderness=given("λ", [3, 6]), ratio=area_ratio, a1_h=0.1)
    assert np.broadcast_to(getattr(found, "value", found), 2) == pytest.approx([at_2_and_3, at_8_and_6], nan_ok=True)


def test_eta_of_type_6_has_no_relief_in_a_slender_bar():
    found = tabulated(6, m=given("m", 2), slenderness=given("λ", 6), ratio=0.5, a1_h=0.1)
    assert float(found) == pytest.approx(1.25)


@pytest.mark.parametrize(("Q", "status"), [(30, "pass"), (130, "incomplete")])
def test_a_moment_between_the_rows_is_not_passed_in_silence(Q, status):
    """Rows at the supports only. A point load gives Q·3 m, against 0.9·195 MPa·W = 242 kN·m."""
    rows, limits = [{"x_m": 0, "Vz_kN": Q}, {"x_m": 6, "Vz_kN": -Q}], {"web_limit": 60, "outstand_limit": 10}
    found = member(I400, *rows, held_flange="top", sp128=limits, role="girder", length_m=6)
    assert found.status == status
    assert unfinished(found) <= {"moment_between_rows", "deflection"}


@pytest.mark.parametrize(("share", "left"), [(0.9, False), (0.99, True)])
def test_a_slight_force_is_neglected_only_in_a_beam_with_as_much_to_spare(share, left):
    M = share / ratio(member(I400, {"My_kNm": 1}, **BEAM), "lateral_buckling")
    N = -0.04 / ratio(member(I400, {"N_kN": -100}, **BEAM), "column_buckling") * 100
    assert ("out_of_plane_buckling" in unfinished(member(I400, {"My_kNm": M, "N_kN": N}, **BEAM))) is left


def test_a_deck_plate_in_the_name_does_not_make_a_thin_extrusion_rolled():
    found = member(BOX, {"N_kN": 100}, grade="Плита настила 6082 T6", product=None, bridge="road")
    assert check(found, "axial_strength").limit == 170


def test_unknown_welds_on_a_thin_wall_take_the_lowest_strength_of_the_alloy():
    found = member(shapes.tube(d=100, t=4), {"N_kN": 50}, grade="1915Т1", transverse_welds=None, bridge="road")
    assert check(found, "possible_welds").limit == 115


@pytest.mark.parametrize(("t", "status"), [(12, "pass"), (20, "not_checked")])  # Table 8.9 ends at 12 mm
def test_unknown_welds_are_not_bounded_beyond_the_table(t, status):
    found = member(shapes.flat(h=200, b=t), {"N_kN": 50}, transverse_welds=None)
    assert check(found, "possible_welds").status == status


def test_a_sound_tie_passes_with_only_the_basic_keys():
    found = member(TUBE, {"N_kN": 300, "Vz_kN": 0.2, "My_kNm": 0.2, "T_kNm": 1e-4}, transverse_welds=None)
    assert found.status == "pass"
    assert "preliminary" in codes(check(found, "combined_strength"))


def test_normal_stresses():
    moments = {"My_kNm": 80, "Mz_kNm": -6}
    bending = 80e6 * 200 / IY + 6e6 * 100 / IZ
    assert ratio(member(I400, moments, **BEAM), "biaxial_strength") == pytest.approx(bending / 195)
    assert ratio(member(I400, moments | {"N_kN": -200}, **BEAM), "combined_strength") == pytest.approx(
        (bending + 2e5 / A) / 195
    )


def test_holes_in_both_flanges():
    found = member(I400, {"My_kNm": 80}, holes={"d_mm": 20, "top_flange": 2, "bottom_flange": 2}, **BEAM)
    net = IY - 4 * 20 * 16 * (192**2 + 16**2 / 12)
    assert ratio(found, "bending_strength") == pytest.approx(80e6 * 200 / net / 195, rel=2e-4)


@pytest.mark.parametrize(("force", "status"), [(300, "pass"), (500, "not_checked"), (800, "fail")])
def test_holes_of_unknown_size_are_bounded(force, status):
    alloy, foot = Material("", Family.ALUMINIUM, "1915Т"), Settings(bridge="foot")
    group = group_of(RULES, TUBE, alloy, [{"N_kN": force}], settings=foot, product="extrusion", role="chord")
    group = replace(group, weakening=Weakening())
    assert run(RULES, group)[0].checks["aluminium.axial_strength", None].status == status


@pytest.mark.parametrize(("share", "status"), [(0.9, "pass"), (0.3, "not_checked")])
def test_measured_holes_replace_the_half(share, status):
    alloy, road = Material("", Family.ALUMINIUM, "1915Т"), Settings(bridge="road")
    group = group_of(RULES, I400, alloy, [{"My_kNm": 100}], settings=road, product="extrusion", role="girder")
    group = replace(group, weakening=Weakening(area=0.95, moduli=(share, 1.0), web=1.0))
    found = run(RULES, group)[0].checks["aluminium.bending_strength", None]
    assert found.status == status
    assert found.demand == pytest.approx(100e6 * 200 / IY / share)


def test_local_pressure_on_a_web():
    found = member(I400, {"My_kNm": 100}, web_pressure_MPa=50, **BEAM)
    sigma = 100e6 * 184 / IY
    assert ratio(found, "web_stress") == pytest.approx(math.sqrt(sigma**2 + 50 * sigma + 50**2) / 195)


def test_torsion():
    tau = 10e6 * 80 / (math.pi * (160**4 - 144**4) / 32)
    assert ratio(member(TUBE, {"T_kNm": 10}, **BEAM), "torsion") == pytest.approx(tau / 125, rel=0.01)


def test_warping_is_bounded_by_a_fixed_end():
    """B = T·√(E·Iw/(G·It)) on ω = h·b/4."""
    sigma = 2e6 * math.sqrt(70000 * I400.Iw / (26500 * I400.It)) * 400 * 200 / 4 / I400.Iw
    assert ratio(member(I400, {"T_kNm": 2}, **BEAM), "warping") == pytest.approx(sigma / 195)
    assert "warping" in unfinished(member(I400, {"T_kNm": 0.4, "My_kNm": 260}, held_flange="top", **BEAM))


@pytest.mark.parametrize(
    ("keys", "phi", "R"),
    [
        ({"grade": "АД35Т1"}, 0.532, 185),
        ({"grade": "АД35Т1", "phi_type": 1}, 0.715, 185),
        ({"grade": "6082 T6"}, 0.570, 170),
        ({"grade": "6082 T6", "product": "sheet"}, 0.518, 205),
        ({"grade": "1915Т"}, 0.492, 195),
        ({"grade": "АМг3Н2", "product": "sheet"}, 0.570, 140),
        ({"Ry_MPa": 400}, 0.336, 400),  # λ = 60·√(400/225) = 80
    ],
)
def test_a_column_at_a_slenderness_of_60(keys, phi, R):
    found = member(TUBE, {"N_kN": -200}, length_m=0.06 * RADIUS, **keys)
    assert ratio(found, "column_buckling") == pytest.approx(2e5 / (phi * TUBE.A * R * 0.9), rel=1e-3)


@pytest.mark.parametrize(("force", "status"), [(20, "pass"), (60, "not_checked"), (200, "fail")])
def test_beyond_the_table_a_column_is_bounded(force, status):
    """At λ = 186, φ lies between the table's last 0.116 and 0.116·(150/186)²: 51 to 78 kN."""
    assert check(member(TUBE, {"N_kN": -force}, length_m=10), "column_buckling").status == status


def test_a_round_beam_column_takes_the_resultant():
    plain, skew = (member(TUBE, {"N_kN": -100, **m}) for m in ({"My_kNm": 5}, {"My_kNm": 3, "Mz_kNm": -4}))
    assert ratio(skew, "beam_column") == pytest.approx(ratio(plain, "beam_column"))


def test_values_from_sp128_close_those_checks():
    row, keys = {"N_kN": -200, "My_kNm": 3, "Mz_kNm": 3}, {"web_limit": 30, "c": 0.8, "phi_exy": 0.4}
    found = member(BOX, row, length_m=0.06 * BOX.iz, sp128=keys)
    assert found.status == "pass"
    assert ratio(found, "local_buckling") == pytest.approx(192 / 8 / 30)
    assert ratio(found, "out_of_plane_buckling") == pytest.approx(2e5 / (0.8 * 0.492 * 4864 * 175.5))
    assert ratio(found, "biaxial_buckling") == pytest.approx(2e5 / (0.4 * 4864 * 175.5))
    assert member(BOX, row, sp128=keys | {"web_limit": 20}).status == "fail"


@pytest.mark.parametrize(
    ("lateral", "psi"),
    [
        ({"restraints": "none", "load": "point"}, 1.89),
        ({"restraints": "none", "load_on": "bottom"}, 2.94),
        ({"restraints": "several"}, 1.96),
        ({"restraints": "middle", "load": "point"}, 1.75 * 1.96),
        ({"restraints": "middle"}, 1.14 * 1.96),
        ({"restraints": "cantilever"}, 2.03),
    ],
)
def test_psi_at_an_alpha_of_16(lateral, psi):
    length = 400 * math.sqrt(16 * IZ / (1.54 * 0.42 * (400 * 16**3 + 368 * 10**3)))
    found = check(member(I400, {"My_kNm": 50}, lateral=lateral, lef_lt_m=length / 1e3, **BEAM), "lateral_buckling")
    phi = 1.41 * psi * IZ / IY * (400 / length) ** 2 * 70000 / 195
    assert found.ratio == pytest.approx(50e6 * 200 / IY / phi / 195)


def test_other_beams():
    def steps(section, **keys):
        return values(check(member(section, {"My_kNm": 10}, **BEAM | keys), "lateral_buckling"))

    assert steps(I400, product="sheet")["α"] == pytest.approx(
        8 * (6000 * 16 / 384 / 200) ** 2 * (1 + 192e3 / 200 / 16**3)
    )
    short, channel = steps(I400, length_m=2.5), steps(CHANNEL)
    assert short["φ_b"] == pytest.approx(0.5 + 0.25 * short["φ_1"])
    assert steps(I400, length_m=0.3)["φ_b"] == 1
    assert channel["φ_b"] == pytest.approx(0.7 * channel["φ_1"])
    both = member(I400, {"My_kNm": 60, "Mz_kNm": 5}, **BEAM)
    assert ratio(both, "lateral_buckling_biaxial") == pytest.approx(0.81599 + 5e6 * 100 / IZ / 195, rel=1e-4)


def test_a_monosymmetric_beam_needs_phi_b_and_a_deck_holds_only_its_own_flange():
    assert "need_phi_b" in codes(check(member(MONO, {"My_kNm": 60}, **BEAM), "lateral_buckling"))
    assert check(member(MONO, {"My_kNm": 60}, lateral={"phi_b": 0.5}, **BEAM), "lateral_buckling").status == "pass"
    sagging, hogging = (member(I400, {"My_kNm": M}, held_flange="top", **BEAM) for M in (100, -100))
    assert check(sagging, "lateral_buckling") is None
    assert check(hogging, "lateral_buckling").status == "fail"


@pytest.mark.parametrize(
    ("role", "limits"),
    [
        ("chord", (90, 90, 110, 110)),
        ("diagonal", (90, 120, 110, 120)),
        ("secondary", (120, 120, 120, 120)),
        ("bracing", (110, 110, 120, 150)),
        ("support_bracing", (110, 110, 120, 120)),
        ("cross_frame_chord", (90, 90, 90, 90)),
    ],
)
def test_table_9_1(role, limits):
    found = [
        ratio(member(TUBE, {"N_kN": N}, role=role, bridge=b), "slenderness") for b in ("foot", "road") for N in (-9, 9)
    ]
    assert found == pytest.approx([3000 / RADIUS / limit for limit in limits], rel=1e-3)


def test_a_tie_is_limited_in_its_vertical_plane_only():
    def status(force=100, **keys):
        return check(member(I400, {"N_kN": force}, length_m=6, **keys), "slenderness").status

    assert [status(vertical_plane=plane) for plane in ("z", "y", None)] == ["pass", "fail", "not_checked"]
    assert status(-100, vertical_plane="z") == status(vertical_plane="z", may_reverse=True) == "fail"


@pytest.mark.parametrize(
    ("section", "keys", "rule", "status"),
    [
        (shapes.tube(d=100, t=3), {}, "least_thickness", "fail"),
        (shapes.tube(d=100, t=4.5), {}, "least_thickness", "not_checked"),
        (shapes.tube(d=100, t=5), {}, "least_thickness", "pass"),
        (shapes.tube(d=100, t=5), {"product": None}, "least_thickness", "not_checked"),
        (shapes.tube(d=100, t=5), {"product": "sheet"}, "least_thickness", "fail"),
        (shapes.tube(d=100, t=3), {"role": None}, "least_thickness", "not_checked"),
        (shapes.flat(h=200, b=6), {"use": "deck_plate"}, "least_thickness", "fail"),
        (shapes.angle(h=60, b=60, t=5), {}, "least_angle", "fail"),
        (shapes.angle(h=60, b=60, t=5), {"role": "bracing"}, "least_angle", "pass"),
        (shapes.tube(d=300, t=28), {}, "greatest_thickness", "pass"),
        (shapes.flat(h=300, b=28), {}, "greatest_thickness", "fail"),
        (shapes.flat(h=300, b=22), {"product": "plate"}, "greatest_thickness", "fail"),
        (shapes.i_section(h=200, b=200, tw=8, tf=16), {"vertical_plane": "y"}, "h_section_web", "fail"),
        (I400, {"pinned_model": True}, "pinned_model", "fail"),
        (BOX, {"offset_mm": 2.9, "vertical_plane": "z"}, "ignored_offset", "pass"),
        (BOX, {"offset_mm": 3.1, "vertical_plane": "z"}, "ignored_offset", "fail"),
    ],
)
def test_sizes(section, keys, rule, status):
    assert check(member(section, {"N_kN": -10}, **keys), rule).status == status


def test_with_no_forces_there_are_capacities():
    found = member(TUBE, length_m=0.06 * RADIUS)
    figures = {figure.key: figure.value for figure in found.figures}
    assert found.status == "incomplete"
    assert figures["N_tension_kN"] == pytest.approx(TUBE.A * 0.1755)
    assert figures["N_compression_kN"] == pytest.approx(0.492 * TUBE.A * 0.1755, rel=1e-3)


@pytest.mark.parametrize("section", SECTIONS, ids=lambda section: section.shape.value)
def test_overload_always_fails_and_every_gap_has_a_reason(section):
    random = np.random.default_rng(5)
    for key in KEYS:
        found = member(section, {key: random.choice([-1, 1]) * 5000})
        assert found.status == "fail" or (section is ZED and key == "T_kNm" and "torsion" in unfinished(found))
    row = dict(zip(KEYS, random.uniform(-1, 1, 6) * [80, 5, 5, 0.05, 3, 1], strict=True))
    keys = {"holes": {"d_mm": 12, "web": 1, "top_flange": 1}, "transverse_welds": None, "product": None, "role": None}
    strong, weak = (member(section, row, grade=grade, **keys) for grade in ("1915Т", "АМг3М"))
    assert not any("not_computable" in codes(result) for result in strong.checks)
    assert check(weak, "axial_strength").limit < check(strong, "axial_strength").limit


def test_mirrored_forces_change_nothing_in_a_symmetric_section():
    row = {"N_kN": -300, "My_kNm": 30, "Mz_kNm": 2, "Vz_kN": 40}
    first, second = (member(I400, {k: v * (1 if k == "N_kN" else sign) for k, v in row.items()}) for sign in (1, -1))
    assert [c.ratio for c in first.checks] == pytest.approx([c.ratio for c in second.checks])


def test_only_what_matters_is_asked_for():
    found = check(member(I400, {"N_kN": 1000}, grade="6082 T6", role=None, transverse_welds=None), "possible_welds")
    assert found.status == "not_checked"
    assert not any("give role" in note.text.en for note in found.notes)


def test_the_tables_end_at_minus_65():
    cold = Settings(bridge="foot", design_temperature_c=-70)
    found = check_member(RULES, TUBE, Material("", Family.ALUMINIUM, "1915Т"), settings=cold)
    assert "too_cold" in codes(check(found, "alloy"))
