"""Only a welded, anchored plate of the member's own steel raises its capacity."""

import pytest

from support.members import values
from support.models import SETTINGS, by_formula, reasons
from support.yard import Yard, span

HELD = {"role": "girder", "held_flange": "both", "bearing_posts": []}
BARE_A, BARE_W = 22_640, (300 * 800**3 - 286 * 760**3) / (6 * 800)
ROWS = span(12, 2300, 8)


def beam(yard, name, rows=ROWS, **keys):
    yard.solids(name, [yard.extrusion(yard.i_shape(800, 300, 14, 20), 12_000)], rows, **HELD | keys)


def cover(yard, side, start=3000, end=9000, t=20):
    low, high = sorted((400 * side, (400 + t) * side))
    return yard.block((-130, low, start), (130, high, end))


def stress(member):
    check = by_formula(member, "9.2")
    return check.x_mm, check.demand * values(check)["æ_y"]


@pytest.fixture(scope="module")
def found(tmp_path_factory):
    yard = Yard()

    def pair(name, rows=ROWS, shape=lambda side: cover(yard, side), plate=None, **keys):
        beam(yard, name, rows, **keys)
        for side in (1, -1):
            yard.plate(shape(side), name=plate)

    def cut(low, high):
        return lambda side: yard.less(cover(yard, side), yard.block((low[0], -500, low[1]), (high[0], 500, high[1])))

    def fasteners(low, high):
        for side in (1, -1):
            levels = sorted((low * side, high * side))
            yard.plate(yard.block((60, levels[0], 6000), (82, levels[1], 6022)), kind="MechanicalFastener")

    pair("welded", plate="Накладка усиления", grade="10ХСНД")
    pair("tapered", shape=cut((100, 2900), (200, 3500)))
    pair("studs")
    fasteners(420, 540)
    pair("axial", [{**row, "N": 500} for row in ROWS])
    pair("thick", shape=lambda side: cover(yard, side, t=40))
    pair("bolts")
    fasteners(360, 440)
    pair("hole", shape=cut((60, 6000), (85, 6025)))
    pair("gap", shape=cut((-200, 5990), (200, 6010)))
    pair("named", plate="Стыковая накладка")
    pair("regraded", grade="15ХСНД")
    pair("riveted", fabrication="bolted")
    pair("spliced")
    yard.rules.append('joints = [{ name = "S", kind = "splice", at_m = 6 }]')
    beam(yard, "eccentric", [{**row, "N": 500} for row in ROWS])
    yard.plate(cover(yard, 1))
    beam(yard, "stacked")
    yard.plate(cover(yard, 1))
    yard.plate(yard.extrusion(yard.i_shape(800, 300, 14, 20, at=(0, 820)), 12_000), kind="Beam", name="upper")
    for name, (start, end) in {"drawn": (3000, 9000), "drawn short": (5400, 6600), "drawn whole": (0, 12_000)}.items():
        body = [yard.extrusion(yard.i_shape(800, 300, 14, 20), 12_000)]
        yard.solids(name, body + [cover(yard, side, start, end) for side in (1, -1)], ROWS, **HELD)
    return yard.check(tmp_path_factory.mktemp("covers"))


@pytest.mark.parametrize("name", ["welded", "tapered", "studs", "axial", "drawn", "drawn whole"])
def test_a_welded_cover_counts(found, name):
    assert (found[name].status, found[name].section.A) == ("pass", pytest.approx(BARE_A + 2 * 5200))


@pytest.mark.parametrize(
    "name", ["bolts", "hole", "gap", "named", "regraded", "riveted", "spliced", "eccentric", "stacked", "drawn short"]
)
def test_any_other_plate_leaves_the_bare_section(found, name):
    assert (found[name].status, found[name].section.A) == ("fail", pytest.approx(BARE_A))


@pytest.mark.parametrize(("name", "anchorage"), [("welded", 520), ("drawn", 520), ("thick", 1040)])
def test_the_ends_of_a_cover_do_not_count(found, name, anchorage):
    x, sigma = stress(found[name])
    assert abs(x - 6000) == pytest.approx(3000 - anchorage)
    assert sigma == pytest.approx(2300e6 / BARE_W * (1 - ((3000 - anchorage) / 6000) ** 2))


def test_in_the_north_a_cover_may_not_end_within_the_member(tmp_path):
    yard = Yard()
    for name, (start, end) in {"part": (3000, 9000), "whole": (0, 12_000)}.items():
        beam(yard, name, span(12, 1000, 8))
        yard.plate(cover(yard, -1, start, end))
    found = yard.check(tmp_path, SETTINGS.replace("-35", "-45"))
    assert [reasons(found[name]) for name in ("part", "whole")] == [{"mapping.cover_in_north"}, set()]
