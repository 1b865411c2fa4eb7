"""Effective lengths of 9.3.4.4 to 9.3.4.9, and the derived forces of 10.1 to 10.3."""

import math

import numpy as np
import pytest
from pydantic import ValidationError

from bridgecheck.checks.section import shapes
from bridgecheck.checks.steel.frames import lengths
from bridgecheck.checks.steel.ruleset import RULES
from support.members import check_member, result, steel, values
from support.models import Bridge, by_formula

BOX = shapes.box(h=300, b=300, tw=12, tf=12)
A, I = 300**2 - 276**2, (300**4 - 276**4) / 12
E = 2.06e5


def check(section=BOX, N=-500, **keys):
    return check_member(RULES, section, steel(), [{"N_kN": N}], **{"role": "diagonal", **keys})


def lef(axis, **keys):
    return values(result(check(**keys), "steel.slenderness"))[f"l_ef,{axis}"]


@pytest.mark.parametrize(("ratio", "share"), [(1, 1), (0.4, 0.85), (-0.6, 0.6), (-3, 0.5)])
def test_stepped_force(ratio, share):
    assert lef("z", stepped_force={"about": "z", "length_m": 12, "ratio": ratio}) == pytest.approx(12e3 * share)


@pytest.mark.parametrize(
    ("interrupted", "support", "metres"),
    [
        ("none", "tension", 5),
        ("none", "idle", 7),
        ("none", "compression", 10),
        ("support", "tension", 7),
        ("support", "idle", 10),
        ("support", "compression", 14),
        ("this", "tension", 7),
    ],
)
def test_table_20(interrupted, support, metres):
    crossing = {"about": "y", "length_m": 10, "support": support, "interrupted": interrupted}
    assert lef("y", crossing=crossing) == pytest.approx(metres * 1e3)
    assert lef("y", crossing=crossing, N=500) == 10e3
    assert lef("z", crossing=crossing) == 4000


def test_crossing_bracing_and_the_blank_of_table_20():
    crossing = {"about": "y", "length_m": 4}
    assert lef("z", crossing=crossing, role="bracing") == 2000
    assert lef("y", crossing=crossing, role="bracing", section=shapes.angle(h=100, b=100, t=10)) == 2400
    assert result(check(crossing={**crossing, "interrupted": "this"}), "steel.slenderness").status == "not_checked"


def frames(xi):
    return {"span_m": 30, "spacing_m": 3, "flexibility_mm_per_kN": 1e3 * 30e3**4 / (16 * 3000 * xi * E * I)}


def test_u_frames():
    assert lef("z", u_frames=frames(80)) == pytest.approx(30e3 * (0.321 + 0.290) / 2)
    assert lef("z", u_frames=frames(1e6)) == pytest.approx(1.3 * 3000)
    assert lef("z", u_frames=frames(80), lef_z_m=2) == 2000
    assert lef("y", u_frames=frames(80)) == 6000
    sway = 2000**3 / (3 * E * 5e7) + 2000**2 * 6000 / (2 * E * 2e9)
    sizes = {"span_m": 30, "spacing_m": 3, "height_m": 2, "width_m": 6, "post_I_mm4": 5e7, "beam_I_mm4": 2e9}
    assert values(result(check(u_frames=sizes), "steel.slenderness"))["δ"] == pytest.approx(sway)


def test_stiff_frames_approach_engesser():
    spring = 1e3 / frames(2000)["flexibility_mm_per_kN"] / 3000
    assert lef("z", u_frames=frames(2000)) == pytest.approx(math.pi * (E * I / (4 * spring)) ** 0.25, rel=0.13)
    assert lef("z", u_frames=frames(2000)) == pytest.approx(30e3 * 0.174 / 2**0.25)
    assert (np.diff(lengths.TABLE_21.values) < 0).all()


@pytest.mark.parametrize(
    ("kind", "ratio", "xi"),
    [
        ("two_hinged", 0, 45.4),
        ("tied", 0.5, 90.8),
        ("tied", 2, 45.4 + 0.978 * 2 * 39.6),
        ("fixed", 0, 90.8 + 0.2 * 39.6),
        ("three_hinged", 0, 39.6),
    ],
)
def test_arches(kind, ratio, xi):
    arch = {"kind": kind, "span_m": 40, "rise_m": 8, "stiffness_ratio": ratio, "panel_m": 4}
    assert lef("y", arch=arch) == pytest.approx(math.pi * 40e3 * math.sqrt(1.6 / xi))
    assert lef("y", arch={**arch, "panel_m": 30}) == 30e3
    assert result(check(arch={**arch, "rise_m": 2}), "steel.slenderness").status == "not_checked"


def test_the_restraint_force_is_that_of_a_strut():
    derived = result(check(N=0, restrains_kN=20_000), "steel.restraint_force")
    assert derived.utilisation == pytest.approx(result(check(N=-600), "steel.flexural_buckling").utilisation)
    assert values(derived)["N_3%"] == 600e3
    assert result(check(role="secondary"), "steel.restraint_force").status == "not_checked"
    assert result(check(), "steel.restraint_force") is None


def test_the_u_frame_force_adds_to_the_rows():
    load = {"part": "post", "chord_force_kN": 3000, "height_m": 2}
    derived = result(check(u_frame_load=load), "steel.u_frame_force")
    same = check_member(RULES, BOX, steel(), [{"N_kN": -500, "My_kNm": 120, "Vz_kN": 60}], role="diagonal")
    assert values(derived)["M_2%"] == 120e6
    assert derived.utilisation == pytest.approx(max(c.utilisation or 0 for c in same.checks if c.rule.formula))


FRAME = {"reaction_kN": 400, "stringer_m": 2, "width_m": 8, "panel_m": 5, "height_m": 8}
FRAME |= {"beam_I_mm4": 6e9, "post_I_mm4": 2e8, "chord_It_mm4": 5e8}


def test_cross_frame_by_moment_distribution():
    beam, post, chord = 2 * E * 6e9 / 8000, 4 * E * 2e8 / 8000, 2 * 0.78e5 * 5e8 / 5000
    per_stiffness = 400e3 * 2000 * 6000 / 8000 / (beam + post + chord)
    found = values(result(check(cross_frame={**FRAME, "part": "beam"}), "steel.cross_frame_beam"))
    assert found["M_st"] == pytest.approx(per_stiffness * (post + chord))
    member = check(cross_frame={**FRAME, "part": "post"})
    assert values(result(member, "steel.cross_frame_post"))["M_c"] == pytest.approx(per_stiffness * post)
    assert {f.key: f.value for f in member.figures}["M_c1_kNm"] == pytest.approx(-per_stiffness * post / 2e6)


STRAIN = {"chord_stress_MPa": -120, "angle_deg": 30, "diagonal_area_mm2": 3000, "strut_area_mm2": 6000}
STRAIN |= {"beam_stress_MPa": 40, "chord_I_mm4": 1e9, "width_m": 6, "panel_m": 5}
BENDING = 3000 * 6000**2 * 0.75**1.5 / 1e9
FORCES = {
    "cross_with_beams": 3000 * (-90 + 10),
    "cross": -270e3 / 1.125,
    "rhombic": -270e3 / (1.125 + BENDING / 48),
    "triangular": -270e3 / (1.125 + BENDING / 12),
}


@pytest.mark.parametrize("lattice", FORCES)
def test_bracing_strained_by_the_chords(lattice):
    def found(part, rule):
        return values(result(check(chord_strain={**STRAIN, "lattice": lattice, "part": part}), rule))

    assert found("diagonal", "steel.bracing_diagonal")["N_d"] == pytest.approx(FORCES[lattice])
    assert found("strut", "steel.bracing_strut")["N_c"] == pytest.approx(-FORCES[lattice])
    if lattice.startswith("cross"):
        with pytest.raises(ValidationError):
            found("chord", "")
    else:
        assert found("chord", "steel.chord_bent_by_bracing")["M_f"] == pytest.approx(-FORCES[lattice] * 1250)


def test_from_a_project_file(tmp_path):
    bridge = Bridge(tmp_path)
    for name in ("A", "B"):
        bridge.member(name)
    rules = """[[members]]
restrains_kN = 200000
chord_strain = { lattice = "cross", chord_stress_MPa = -100, angle_deg = 45 }
u_frames = { span_m = 30, spacing_m = 3, flexibility_mm_per_kN = 0.5 }
"""
    members = bridge.check("member,case,N_kN\nA,C1,-100\n", rules)
    assert by_formula(members["A"], "10.5").status == "pass"
    assert by_formula(members["B"], "10.5").status == "not_checked"
    assert result(members["B"], "steel.restraint_force").status == "fail"


@pytest.mark.parametrize("forces", [{}, {"N_kN": 900}, {"Mz_kNm": 80}, {"N_kN": 900, "Mz_kNm": 80}])
def test_erection_is_elastic(forces):
    member = check_member(RULES, BOX, steel(), [{"My_kNm": 200, "limit_state": "erection", **forces}])
    stress = forces.get("N_kN", 0) * 1e3 / A + (200 + forces.get("Mz_kNm", 0)) * 1e6 * 150 / I
    strength = [c for c in member.checks if c.rule.clause.startswith(("9.2.2", "9.2.3.1", "9.2.3.2")) and c.demand]
    assert max(c.demand for c in strength) == pytest.approx(stress, rel=0.01)


def test_a_tied_arch_needs_the_stiffness_of_its_tie():
    with pytest.raises(ValidationError, match="stiffness_ratio"):
        check(arch={"kind": "tied", "span_m": 40, "rise_m": 4, "panel_m": 4})


def test_a_stringer_that_acts_with_the_chords_stays_elastic():
    def found(role="stringer", **forces):
        return result(check_member(RULES, BOX, steel(), [forces], role=role), "steel.stringer_elastic")

    assert found(N_kN=300, My_kNm=200).demand == pytest.approx(300e3 / A + 200e6 * 150 / I, rel=0.01)
    assert found(My_kNm=200) is None
    assert found("girder", N_kN=300, My_kNm=200) is None


def test_a_truss_bar_with_no_moments_says_so():
    def noted(**forces):
        found = result(check_member(RULES, BOX, steel(), [forces], role="chord"), "steel.axial_strength")
        return "steel.bar_with_no_moments" in {note.code for note in found.notes}, found.status

    assert noted(N_kN=300) == (True, "pass")
    assert noted(N_kN=300, My_kNm=5) == (False, "pass")


def test_the_strain_of_the_chords_is_not_left_out_of_fatigue():
    def found(**more):
        rows, strain = [{"N_kN": 10, "limit_state": "fatigue"}], {**STRAIN, "lattice": "cross", **more}
        return result(check_member(RULES, BOX, steel(), rows, chord_strain=strain), "steel.chord_strain_fatigue")

    assert found().status == "not_checked"
    assert found(in_fatigue_rows=True) is None
