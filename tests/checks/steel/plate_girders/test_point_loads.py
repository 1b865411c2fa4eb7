"""Jumps in shear, light stiffeners, the distortion of a box, curved flanges and the cross-beams of a deck."""

import math

import numpy as np
import pytest

from bridgecheck.checks.mechanics.stiffened_panel import Stiffener, critical_strain
from bridgecheck.checks.section import shapes
from bridgecheck.mapping.inference.fabrication import named_in
from support.girders import OUTLINES, girder
from support.members import result, values
from support.models import reasons
from support.plated import PAIRS, check
from support.yard import Yard, span

ASKED = {"steel.need_bearing_post"}


def loaded(F, at=5.0):
    """A simple span of 10 m under a point load, with rows on both sides of it."""
    left, right = F * (1 - at / 10), -F * at / 10
    return [
        {"x": x, "Vz": V, "My": M}
        for x, V, M in ((0, left, 0), (at, left, left * at), (at, right, left * at), (10, right, 0))
    ]


@pytest.fixture(scope="module")
def girders(tmp_path_factory):
    yard = Yard()

    def beam(name, rows, *rules, **keys):
        profile = yard.i_shape(1200, 400, 14, 30)
        yard.solids(name, [yard.extrusion(profile, 10_000)], rows, role="girder", held_flange="both", **keys)
        yard.rules += rules

    posts = "bearing_posts = [{ width_mm = 190, thickness_mm = 20, overhang_mm = 300 }]"
    ribs = "stiffeners = {{ spacing_m = {}, width_mm = 140, thickness_mm = 12, sides = 2 }}"
    beam("wheel", loaded(150), posts)
    beam("bare", loaded(1700), posts, ribs.format(2))
    beam("stiffened", loaded(1200), posts, ribs.format(1.25))
    beam("framed", loaded(1700), posts, ribs.format(2))
    yard.bar("cross-beam", yard.i_shape(600, 250, 12, 16), (5, 0.01, 0), (5, 3, 0))
    beam("under a beam", loaded(1700), posts, ribs.format(2))
    yard.bar("stringer", yard.i_shape(600, 250, 12, 16), (5, -2, 0.9), (5, 2, 0.9))
    beam("declared", loaded(300), posts, ribs.format(2), "web_load = { force_kN = 300, length_mm = 500 }")
    beam("no posts", span(10, 2500, 8))
    beam("carried", span(10, 2500, 8))
    for x in (-0.01, 10.01):
        yard.bar("main", yard.i_shape(2000, 500, 14, 30), (x, -8, 0), (x, 8, 0))
    beam("end cross-beam", span(10, 2500, 8), posts)
    yard.bar("heavy", yard.i_shape(900, 300, 20, 25), (0, 0.01, 0), (0, 2, 0), [{"x": 0, "Vz": 2200}])
    return yard.check(tmp_path_factory.mktemp("jumps"))


@pytest.mark.parametrize("name", ["wheel", "stiffened", "framed", "declared", "carried"])
def test_a_force_that_is_provided_for_raises_no_question(girders, name):
    assert (girders[name].status, reasons(girders[name])) == ("pass", set())


@pytest.mark.parametrize("name", ["bare", "under a beam", "no posts"])
def test_any_other_heavy_force_asks_and_fails_nothing(girders, name):
    assert (girders[name].status, reasons(girders[name])) == ("incomplete", ASKED)


def test_a_post_also_carries_its_cross_beam(girders):
    assert reasons(girders["end cross-beam"]) == {"steel.need_whole_reaction"}


@pytest.mark.parametrize(
    ("keys", "outcome"),
    [({}, {"erection.need_bearing"}), ({"stiffeners": PAIRS | {"at_m": [0, 1, 2], "thickness_mm": 16}}, set())],
)
def test_the_other_norms_ask_too(tmp_path, keys, outcome):
    yard = Yard()
    rows = [{"x": x, "Vz": V, "My": M} for x, V, M in ((0, 400, 0), (1, 400, 400), (1, -400, 400), (2, -400, 0))]
    yard.solids(
        "cap",
        [yard.extrusion(yard.i_shape(700, 300, 12, 20), 2000)],
        rows,
        norm="erection",
        device_class="support",
        Ry_MPa=240,
    )
    yard.rules += [f"{key} = {{ {', '.join(f'{k} = {v}' for k, v in table.items())} }}" for key, table in keys.items()]
    assert {code for code in reasons(yard.check(tmp_path)["cap"]) if "bearing" in code} == outcome


@pytest.mark.parametrize(("xi", "a", "k"), [(0, 1000, 4), (1, 1000, 7.81), (2, 667, 23.9)])
def test_a_bare_panel_has_timoshenkos_coefficients(xi, a, k):
    assert critical_strain(a, 1000, 10, xi, ()) == pytest.approx(k * math.pi**2 / 10.92 * 1e-4, rel=0.003)


def test_a_panel_with_a_central_stiffener_has_timoshenkos_coefficient():
    """Theory of Elastic Stability, 9.9: k = ((1 + β²)² + 2γ)/(β²(1 + 2δ)), here with β = 2, γ = 5 and δ = 0.1."""
    stiffener = Stiffener(0.5, 0.1 * 1000 * 10, 5 * 1000 * 10**3 / 10.92)
    k = (25 + 10) / (4 * 1.2)
    assert critical_strain(2000, 1000, 10, 0, (stiffener,)) == pytest.approx(k * math.pi**2 / 10.92 * 1e-4, rel=0.01)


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


@pytest.mark.parametrize(
    ("name", "how"),
    [
        ("Двутавр 40Б1", "rolled"),
        ("I30Ш2", "rolled"),
        ("HE 300 A", "rolled"),
        ("IPE400", "rolled"),
        ("W14X90", "rolled"),
        ("Балка сварная 400", "welded"),
        ("Beam B1", None),
        ("I 400x200x10x16", None),
        ("Балка 12 К", None),
        ("Welded, like IPE 400", None),
    ],
)
def test_a_name_tells_rolled_from_welded(name, how):
    assert named_in(name) == how


def test_the_name_of_a_rolled_beam_spares_a_question(tmp_path):
    yard = Yard()
    for name in ("Stringer 40Б1", "Stringer"):
        yard.solids(name, [yard.extrusion(yard.i_shape(396, 199, 7, 11), 4000)], span(4, 100, 8), held_flange="top")
    found = yard.check(tmp_path)
    assert [reasons(found[name]) for name in ("Stringer 40Б1", "Stringer")] == [set(), {"steel.need_fabrication"}]


def test_a_tub_buckles_although_it_is_wider_than_deep():
    tub, rows = girder(OUTLINES["tub"]), [{"x_m": 0, "My_kNm": 4000}]
    short, long = (check(rows, tub, length_m=length, lef_lt_m=3) for length in (12, 70))
    assert tub.Iz > tub.Iy
    assert [result(found, "steel.open_girder_buckling").status for found in (short, long)] == ["pass", "not_checked"]
    flange = result(check(rows, tub, length_m=20, lef_lt_m=20), "steel.separate_flange")
    euler = math.pi**2 * 206_000 * 400**2 / 12 / 20_000**2
    assert (flange.status, flange.limit < euler < values(flange)["σ_f"]) == ("fail", True)
