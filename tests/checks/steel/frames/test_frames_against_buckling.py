"""Inferred lengths against the elastic buckling of the same frame, and models in which nothing may be inferred."""

import math
from itertools import pairwise

import pytest

from bridgecheck.checks.section import shapes
from bridgecheck.checks.steel.ruleset import RULES
from support.frames import ACROSS, CHORD, GIRDER, bar, braces, credited, infer, line, pony, ties
from support.members import check_member, result, steel, values

DOWN = (0, 0, -1e5)
ROD = shapes.round_bar(d=30)
FAR = {"turn": 1.0, "tilt": 0.06, "shift": (4e5, 6e6, 90)}


def test_the_solver_gives_the_euler_force():
    strut = [bar("a", (0, 0, 0), (5, 0, 0))]
    assert credited(strut, {(0, 0, 0): "xyzX", (5, 0, 0): "yz"}, {(5, 0, 0): (-1e5, 0, 0)}) == pytest.approx(1, 0.01)


@pytest.mark.parametrize("braced", [False, True])
def test_trusses(braced):
    top = range(3, 16, 3)
    bars = pony(split=True) + (ties("s", 4, top) + braces("u", 4, top) if braced else [])
    supports = {(0, 0, 0): "xyz", (0, 4, 0): "xz", (18, 0, 0): "yz", (18, 4, 0): "z"}
    assert credited(bars, supports, {(x, y, 0): DOWN for x in top for y in (0, 4)}, **FAR) < 1


@pytest.mark.parametrize("width", [1, 2])
def test_a_tower_buckles_as_a_whole(width):
    corners, height = [(0, 0), (width, 0), (width, width), (0, width)], 12 * width
    bars = [bar(f"leg{n}", (*at, 0), (*at, height), CHORD, up=ACROSS) for n, at in enumerate(corners)]
    for n, (a, b) in enumerate(pairwise([*corners, corners[0]])):
        bars += [bar(f"h{n}.{z}", (*a, z), (*b, z)) for z in range(0, height + 1, width)]
        bars += [bar(f"d{n}.{z}", (*a, z), (*b, z + width)) for z in range(0, height, width)]
    assert 0.5 < credited(bars, {(*at, 0): "xyz" for at in corners}, {(*at, height): DOWN for at in corners}) < 1


def test_stays_are_springs():
    deck = line("deck", 0, 0, (0, 60), shapes.box(h=500, b=900, tw=10, tf=10))
    pylon = bar("pylon", (0, 0, 0), (0, 0, 15), shapes.box(h=900, b=900, tw=20, tf=20), up=ACROSS)
    bars = [*deck, pylon, *(bar(f"stay{x}", (0, 0, 15), (x, 0, 0), ROD) for x in range(6, 61, 6))]
    foundation = ROD.A * 15**2 / math.hypot(54, 15) ** 3 / 1e3 / 6000
    expected = math.pi * (deck[0].section.Iy / (4 * foundation)) ** 0.25 / 1e3
    assert infer(bars)["deck0"]["lef_y_m"] == pytest.approx(expected, rel=0.01)


def arc(degrees):
    return 30 * math.sin(math.radians(degrees)), 0, 30 * math.cos(math.radians(degrees))


def test_hangers_are_not_columns_under_an_arch():
    points = [arc(angle) for angle in range(-40, 41, 10)]
    bars = [bar(f"a{n}", *ends, CHORD) for n, ends in enumerate(pairwise(points))]
    bars += [bar("hanger", at, (at[0], 0, 20), ROD, up=ACROSS) for at in points[1:-1]]
    assert infer(bars)["a3"]["lef_y_m"] == pytest.approx(30 * math.radians(80), rel=0.01)


def test_curved_pieces_of_an_arch_are_as_long_as_the_arch():
    def piece(name, first, last):
        return bar(name, arc(first), arc(last), CHORD, via=[arc(angle) for angle in range(first + 1, last)])

    found = infer([piece("left", -45, -15), piece("crown", 15, 45), piece("right", -15, 15)])
    assert list(found["crown"].values()) == pytest.approx([30 * math.pi / 2] * 3, rel=0.01)
    assert not infer([piece("whole", -45, 45), bar("far", (0, 50, 0), (5, 50, 0))])


SPAN = [{"x_m": 0, "Vz_kN": 50}, {"x_m": 3, "My_kNm": 150}, {"x_m": 6, "Vz_kN": -50}]
UNRELATED = {
    "in a row": line("b", 0, 0, range(0, 37, 6), GIRDER, rows=SPAN),
    "in a row with gaps": line("b", 0, 0, range(0, 37, 6), GIRDER, cut=0.1),
    "struts in a row": line("b", 0, 0, range(0, 37, 6), rows=[{"x_m": x, "N_kN": -500} for x in (0, 6)]),
    "overlapping": [bar(f"b{n}", (n, 0, 0), (n + 6, 0, 0), GIRDER) for n in range(20)],
    "side by side": [bar(f"b{n}", (0, 0.3 * n, 0), (6, 0.3 * n, 0), GIRDER) for n in range(9)],
    "one placement": [bar(f"b{n}", (0, 0, 0), (0.3 + n, 0, 0), GIRDER) for n in range(4)],
    "a pile": [bar(f"b{n}", (0, 0, 0), (3 + n % 9, 0, 0)) for n in range(3000)],
    "one origin": [
        bar("beam", (0, 0, 0), (6, 0, 0), rows=[{"x_m": 0, "My_kNm": 90}]),
        bar("brace", (0, 0, 0), (0, 6, 0)),
        bar("column", (0, 0, 0), (0, 0, 6), up=ACROSS),
    ],
    "columns along beams": line("a", 0, 0, (0, 9))
    + line("b", 0, 0, (0, 12))
    + [bar(f"c{x}", (x, 0, 0), (x, 0, 4), up=ACROSS) for x in (2, 4, 6)],
}


@pytest.mark.parametrize("model", UNRELATED)
def test_unrelated_members_keep_their_own_length(model):
    assert not infer(UNRELATED[model])


def test_forces_show_that_bars_in_a_row_are_one():
    left = bar("left", (0, 0, 0), (6, 0, 0), GIRDER, rows=[{"x_m": 0}, {"x_m": 6, "My_kNm": 900}])
    right = bar("right", (6, 0, 0), (12, 0, 0), GIRDER, rows=[{"x_m": 0, "My_kNm": 900}, {"x_m": 6}])
    assert infer([left, right])["left"]["lef_lt_m"] == 12
    rows = [{"x_m": x, "N_kN": -500} for x in (0, 4)]
    assert infer([bar(f"c{z}", (0, 0, z), (0, 0, z + 4), up=ACROSS, rows=rows) for z in (0, 4)])["c0"]["lef_y_m"] == 8
    bracket = bar("bracket", (3, 0, 0), (3, 2, 0), rows=[{"x_m": 0, "My_kNm": -20}])
    assert infer([left, bracket])["bracket"]["lef_lt_m"] == 4


def with_compressed_top_chords(bars):
    return [item._replace(rows=[{"N_kN": -950}]) if item.name[1] == "t" else item for item in bars]


def test_bracing_that_shortens_a_chord_takes_its_restraint_force():
    top = range(3, 16, 3)
    found = infer(with_compressed_top_chords(pony() + ties("s", 4, top) + braces("u", 4, top)))
    assert found["s9"]["restrains_kN"] == found["u6"]["restrains_kN"] == 1000
    assert not any("restrains_kN" in found[name] for name in ("w6", "f6", "Ld6"))
    assert "u_frame_load" not in found["Lv9"]


def test_the_posts_of_a_pony_truss_take_the_u_frame_force():
    found = infer(with_compressed_top_chords(pony()))
    assert found["Lv9"]["u_frame_load"] == {"part": "post", "about": "y", "chord_force_kN": 1000, "height_m": 4}
    assert "u_frame_load" not in infer(pony())["Lv9"]
    post = check_member(RULES, CHORD, steel(), [{"N_kN": -50}], **found["Lv9"])
    assert values(result(post, "steel.u_frame_force"))["M_2%"] == 0.02 * 1e6 * 4000


def test_a_few_loaded_bars_in_a_row_may_be_one_that_is_spliced():
    struts = line("b", 0, 0, (0, 4, 8), rows=[{"x_m": x, "N_kN": -500} for x in (0, 4)])
    assert infer(struts)["b0"]["lef_z_m"] == 8
    assert infer(line("b", 0, 0, (0, 6, 12), GIRDER, rows=[{"x_m": 3, "My_kNm": 900}]))["b0"]["lef_lt_m"] == 12
    assert not infer(line("b", 0, 0, (0, 6, 12), GIRDER, rows=SPAN))
