"""Tubes and cantilevers, where the SNiP's letter and mechanics part."""

import math
from dataclasses import replace

import numpy as np
import pytest

from bridgecheck.checks.core import given
from bridgecheck.checks.mechanics.critical_loads import cantilever_moment
from bridgecheck.checks.norms import rule_set
from bridgecheck.checks.section import shapes
from support.buckling import bending, tipping
from support.members import check_member, result, steel
from support.snip import found, member, used

E = 206e3
ADOPTED = shapes.tube(d=377, t=9)
ROWS = [{"x_m": x, "N_kN": -1050, "My_kNm": 315} for x in (0, 3, 6)]


def adopted(**keys):
    return member(ADOPTED, ROWS, steel(None, Ry_MPa=400), length_m=6, lef_y_m=6, lef_z_m=12, role="column", **keys)


def test_the_tube_of_the_second_example_of_section_28_passes():
    tube = adopted(dynamic_load=False)
    assert tube.status == "pass"
    assert used(tube, "in_plane_buckling") == pytest.approx(380 / 400, abs=0.04)


def test_it_may_yield_only_under_static_load():
    assert found(adopted(), "combined_strength").status == "not_checked"
    assert used(adopted(dynamic_load=True), "combined_strength") == pytest.approx(1.09, abs=0.01)


def tip_load_moment(section, length, height):
    stiffness = {"lateral": E * section.Iz, "torsion": E / 2.6 * section.It, "warping": E * section.Iw}
    terms = {name: given(name, value) for name, value in stiffness.items()}
    return cantilever_moment(**terms, height=given("z", height), length=given("l", np.array([length]))).value[0]


def test_a_flat_cantilever_tips_at_prandtls_moment():
    flat = replace(shapes.flat(h=300, b=12), Iw=0.0)
    exact = 4.013 * math.sqrt(E * flat.Iz * E / 2.6 * flat.It) / 4000
    assert 0.98 * exact < tip_load_moment(flat, 4000, 0) < 1.005 * exact


@pytest.mark.parametrize("length", [1500, 4000, 12_000])
def test_an_i_with_the_load_on_top_agrees_with_finite_elements(length):
    section, x = shapes.i_section(h=396, b=199, tw=7, tf=11), np.linspace(0, length, 13)
    loading = ([0], np.zeros(12), {12: 1.0}, E)
    forces = bending(x, [section] * 12, *loading, built_in=True)
    exact = length * tipping(x, [section] * 12, forces, *loading, built_in=True)
    assert 0.97 * exact < tip_load_moment(section, length, 198) < exact


@pytest.mark.parametrize("norm", ["steel", "snip", "erection"])
def test_a_thin_tube_buckles_in_torsion_before_it_yields(norm):
    """Timoshenko's long tube, r/t = 100: τcr = 0.236·E·(t/r)^1.5/(1 − ν²)^0.75 = 52 MPa. Rs is 200."""
    tube = shapes.tube(d=1608, t=8)

    def status(tau, length):
        rows = [{"T_kNm": tau * 2 * math.pi * 800**2 * 8 / 1e6}]
        checked = check_member(rule_set(norm), tube, steel(None, Ry_MPa=345), rows, length_m=length)
        return result(checked, f"{norm}.tube_shear_buckling").status

    assert [status(30, 90), status(45, 90), status(60, 90), status(60, 6)] == [
        "pass",
        "not_checked",
        "fail",
        "not_checked",
    ]
