"""The distortion of a box, curved flanges, the cantilevers of a deck, and open girders."""

import math

import numpy as np
import pytest

from bridgecheck.checks.section import shapes
from support.girders import OUTLINES, girder
from support.members import result, values
from support.plated import check


def twisted(torque, **keys):
    rows = [{"x_m": x, "T_kNm": T * torque / 2, "My_kNm": 20_000} for x, T in ((0, 1), (20, 1), (20, -1), (40, -1))]
    return check(rows, shapes.box(h=2016, b=3012, tw=12, tf=16), length_m=40, **keys)


def test_a_box_distorts_between_its_diaphragms():
    held = result(twisted(3000, diaphragm_spacing_m=5), "steel.box_distortion")
    web = 1984 * (3000 * 16 + 1984 * 12) / 12  # the modulus of a web with the flanges that warp with it
    assert values(held)["σ_d"] == pytest.approx(3000e6 / (2 * 3000) * 5000 / 4 / web)
    assert (held.status, result(twisted(3000), "steel.box_distortion").status) == ("pass", "not_checked")


def test_a_curved_flange_bends_between_its_braces():
    rows = [{"x_m": x, "My_kNm": 5000} for x in np.linspace(0, 12, 3)]
    found = result(check(rows, plan_radius_m=80, lef_lt_m=4), "steel.curved_flange")
    force = values(found)["σ_f"] * 400 * 20
    assert values(found)["σ_fh"] == pytest.approx(force / 80e3 * 4000**2 / 10 / (20 * 400**2 / 6))
    assert result(check(rows, plan_radius_m=80, lef_lt_m=12), "steel.curved_flange").status == "not_checked"


def test_the_cantilever_of_a_cross_beam_carries_its_wheel():
    deck = {
        "ribs": {"spacing_mm": 300, "height_mm": 180, "thickness_mm": 14},
        "cross_beams": {"spacing_m": 3, "span_m": 4, "height_mm": 450, "thickness_mm": 12, "flange_width_mm": 150},
        "wheels": {"force_kN": 300, "axles_m": [0], "lines_m": [0, 4.5]},
    }
    found = check([{"x_m": 0, "My_kNm": 100}], shapes.i_section(h=2020, b=4000, tw=12, tf=14), deck=deck)
    root = result(found, "steel.deck_cross_beam")
    assert (root.status, values(root)["M_s"]) == ("fail", pytest.approx(300e3 * 2500, rel=0.01))


def test_a_tub_buckles_although_it_is_wider_than_deep():
    tub, rows = girder(OUTLINES["tub"]), [{"x_m": 0, "My_kNm": 4000}]
    short, long = (check(rows, tub, length_m=length, lef_lt_m=3) for length in (12, 70))
    assert tub.Iz > tub.Iy
    assert [result(found, "steel.open_girder_buckling").status for found in (short, long)] == ["pass", "not_checked"]
    flange = result(check(rows, tub, length_m=20, lef_lt_m=20), "steel.separate_flange")
    euler = math.pi**2 * 206_000 * 400**2 / 12 / 20_000**2
    assert (flange.status, flange.limit < euler < values(flange)["σ_f"]) == ("fail", True)


def test_a_tub_twists_over_its_span_whatever_the_length_of_the_member():
    def length(rows, length_m, **keys):
        found = check(rows, girder(OUTLINES["tub"]), length_m=length_m, lef_lt_m=3, **keys)
        return values(result(found, "steel.open_girder_buckling"))["l"] / 1e3

    diagram = ((0, 0, 150), (8, 560, -10), (20, -1000, -250), (20, -1000, 250), (32, 560, 10), (40, 0, -150))
    assert length([{"x_m": x, "My_kNm": M, "Vz_kN": V} for x, M, V in diagram], 40) == 20
    block = [{"x_m": 0, "My_kNm": 500}]
    assert (length(block, 10, lef_y_m=30), length(block, 10, supports_m=[-10, 20, 45])) == (30, 30)
