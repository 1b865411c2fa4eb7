"""Plastic limits, stocky channels, unstated lengths, and moments that vary along a pin-ended bar."""

import numpy as np
import pytest
from pytest import approx

from bridgecheck.checks.section import shapes
from bridgecheck.checks.snip.plasticity import plastic_stress
from support import erection
from support.members import steel, values
from support.snip import COLUMN, ROOT, found, member, used

TRUSS = {"rigid_truss": {"offset_moment_kNm": 0}, "role": "chord", "length_m": 3}


@pytest.mark.parametrize(
    ("N_kN", "M_kNm"),
    [
        (0, 0.24 * (4800 * 384 + 10 * 184**2) / 1e3),
        (480, 0.24 * (4800 * 384 + 10 * 184**2 - 10 * 100**2) / 1e3),  # 200 mm of the web carry N
        (0.24 * (13280 - 2 * 2400), 0.24 * 2400 * 392 / 1e3),  # the outer 8 mm of the flanges carry M
    ],
)
@pytest.mark.parametrize("signs", [(1, 1), (1, -1), (-1, 1), (-1, -1)])
def test_a_rigid_truss_stops_at_the_plastic_hinge(N_kN, M_kNm, signs):
    row = {"N_kN": signs[0] * N_kN, "My_kNm": signs[1] * M_kNm}
    assert used(member(rows=row, **TRUSS), "truss_hinge") == approx(1, abs=1e-3)


def test_unequal_flanges_yield_sooner_one_way():
    """The top flange of 6000 mm² is pressed, and the web and the bottom flange of 2000 mm² each are stretched."""
    section = shapes.i_section(h=240, b=300, tw=10, tf=20, b_bottom=100)
    centroid = (6000 * 230 + 2000 * 120 + 2000 * 10) / 10000
    N, M = np.array([-2000.0, 2000.0]) * 240, np.array(2 * 6000 * (230 - centroid) * 240)
    exact, other = plastic_stress(section, N, M)
    assert exact == approx(240) and other > 280


def test_a_hybrid_girder_stops_at_the_plastic_hinge():
    """The web of 230 MPa carries N, and the flanges of 300 MPa carry M."""
    row = {"N_kN": 1.02 * 3680 * 0.23, "My_kNm": 1.02 * 4800 * 384 * 300e-6}
    girder = member(rows=row, grade=steel(None, Ry_MPa=300), hybrid={"web_Ry_MPa": 230, "group": 4})
    assert used(girder, "hybrid_hinge") == approx(1.02)


def test_gamma_c_does_not_lift_a_plastic_moment():
    keys = {"rows": {"My_kNm": 500}, "bending_method": "plastic"}
    assert used(member(gamma_c=1.1, **keys), "plastic_bending") == used(member(**keys), "plastic_bending")


@pytest.mark.parametrize(("force", "status"), [(100, "pass"), (300, "not_checked"), (820, "fail")])
def test_a_stub_of_channel(force, status):
    """Its squash load is 826 kN, and (11) leaves it a sixth of that."""
    stub = member(shapes.channel(h=200, b=100, tw=8, tf=10), {"N_kN": -force}, length_m=0.5)
    assert found(stub, "torsional_buckling").status == status


def test_the_channel_factor_is_that_of_the_snip():
    """(12) with the thin-walled constants of the manual's example 5.10, braced sideways but not against twist."""
    section = shapes.channel(h=301, b=600.5, tw=1, tf=1)
    alpha, omega = 4 * 3.5 / (2.5 * 6.5), 4 / 6.5**2
    rho = (section.Iy + section.Iz) / (section.A * 600**2) + alpha**2
    mu = 8 * omega + 0.156 * (6000 / section.iy) ** 2 / (3 * 600**2)
    delta = 4 * rho / mu
    steps = values(found(member(section, {"N_kN": -5}, lef_z_m=3), "torsional_buckling"))
    assert steps["c"] == approx(2 / (1 + delta + ((1 - delta) ** 2 + 16 * alpha**2 / mu) ** 0.5), rel=0.01)


def test_a_beam_is_held_no_more_often_than_as_a_strut():
    def tipping(**lengths):
        return used(member(rows={"My_kNm": 300}, **lengths), "lateral_buckling")

    assert tipping(lef_z_m=18) == tipping(lef_lt_m=18) > 1 > tipping(lef_z_m=18, lef_lt_m=6) == tipping(lef_z_m=2)
    post = erection.member(rows={"My_kNm": 300}, restraint_z={"scheme": "cantilever"})
    assert values(erection.found(post, "lateral_buckling"))["l_ef,z"] == 12000


def diagram(moments, shears=None, x=(0, 6)):
    shears = shears or [(moments[-1] - moments[0]) / 6] * len(x)
    return [{"x_m": at, "N_kN": -1000, "My_kNm": M, "Vz_kN": V} for at, M, V in zip(x, moments, shears, strict=True)]


@pytest.mark.parametrize(("other_end", "middle"), [(120, 1), (0, 2 / 3), (-120, 0.5)])
def test_end_moments_on_a_pinned_bar(other_end, middle):
    pinned = member(rows=diagram([120, other_end]), pinned_ends=True)
    share = 1 - 6000 / COLUMN.iy * ROOT / 4 * (1 - middle)  # Table 9 at m = 0.8
    for rule, moment in (("in_plane_buckling", 120 * share), ("out_of_plane_buckling", 120 * middle)):
        assert used(pinned, rule) == approx(used(member(rows=diagram([moment, moment])), rule))
    assert used(pinned, "combined_strength") == used(member(rows=diagram([120, 120])), "combined_strength")


@pytest.mark.parametrize(
    ("rows", "keys"),
    [
        (diagram([120, 0], shears=[40, -80]), {}),  # a load between the rows
        (diagram([0, 120, 0], shears=[40, 40, -40], x=(0, 3, 6)), {}),
        (diagram([120, 80], shears=[-20, -20], x=(0, 2)), {}),
        (diagram([120, 0]), {"lef_y_m": 12, "lef_z_m": 3}),
        ([{"N_kN": -1000, "My_kNm": 120}, {"N_kN": -1000, "My_kNm": 0}], {}),
    ],
)
def test_no_relief_without_a_known_diagram_between_hinges(rows, keys):
    for rule in ("in_plane_buckling", "out_of_plane_buckling"):
        assert used(member(rows=rows, pinned_ends=True, **keys), rule) == used(member(rows=rows, **keys), rule)
