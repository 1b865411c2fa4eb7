"""Supports and point loads, as the jumps in shear show them."""

import pytest

from support.members import result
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
    over_a_pier = [{"x": 0, "Vz": -300}, {"x": 4, "Vz": -900, "My": -2400}, {"x": 5, "Vz": 1000, "My": -3300}]
    over_a_pier.append({"x": 10, "Vz": 320})
    beam("one row at the pier", over_a_pier, posts)
    beam("post at the pier", over_a_pier, "bearing_posts = [{ at_m = 5, width_mm = 190, thickness_mm = 25 }]")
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


def test_a_support_between_two_rows_needs_its_post(girders):
    asked = [bool(ASKED & reasons(girders[name])) for name in ("one row at the pier", "post at the pier")]
    assert asked == [True, False]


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


@pytest.mark.parametrize(("splice", "asked"), [(22.5, False), (30, True)])
def test_the_end_of_a_block_is_a_support_only_over_a_pier(tmp_path, splice, asked):
    """Two spans of 30 m under 60 kN/m: the moment is nil at 22.5 m."""
    yard = Yard()

    def row(x, start, side):
        u = min(x, 60 - x)
        return {"x": x - start, "My": 60 * (11.25 * u - u**2 / 2), "Vz": side * 60 * (11.25 - u)}

    for name, start, end in (("A", 0, 15), ("B", 15, splice), ("C", splice, 60)):
        places = [(x / 2, 1) for x in range(0, 61, 5)] + [(x / 2, -1) for x in range(60, 121, 5)]
        rows = [row(x, start, side) for x, side in places if start <= x <= end and (x, side) != (end, -1)]
        rows += [row(60, start, -1)] * (end == 60)
        for y, own in ((0, rows), (4, ())):
            yard.bar(f"{name}{y}", yard.i_shape(1600, 500, 14, 30), (start, y, 0), (end, y, 0), own, lef_lt_m=3)
        yard.bar(f"c{name}", yard.i_shape(500, 200, 10, 16), (start + 2, 0, 0), (start + 2, 4, 0))
    assert bool(ASKED & reasons(yard.check(tmp_path)["B0"])) is asked


def test_at_a_stiffener_the_utilisation_grows_with_the_load():
    def used(F):
        rows = [{"x_m": row["x"], "Vz_kN": row["Vz"], "My_kNm": row["My"]} for row in loaded(F)]
        member = check(rows, length_m=10, bearing_posts=[], stiffeners=PAIRS | {"spacing_m": 1.25})
        return result(member, "steel.point_load").utilisation

    assert [used(F) / F for F in (150, 300)] == pytest.approx([used(600) / 600] * 2)
