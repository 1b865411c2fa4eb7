"""Seeded random trusses: the lengths that are inferred never give more than the elastic buckling load of the frame."""

from functools import cache
from itertools import pairwise

import numpy as np
import pytest

from bridgecheck.checks.section import shapes
from support.frames import ACROSS, bar, credited
from support.search import between, pick

KINDS = ("pony", "deck", "deck with end frames", "through")


def box(size):
    return shapes.box(h=round(size), b=round(size), tw=8, tf=8)


def truss(random, kind):
    """Two Pratt or Warren trusses with floor beams and plan bracing, their supports, and the loads on the floor."""
    panel, width, count = int(random.integers(2, 5)), int(random.integers(3, 6)), pick(random, 4, 6)
    height = round(panel * between(random, 0.5, 1.5), 1)
    size, web = round(between(random, 100, 220)), box(between(random, 90, 180))
    chord = pick(random, box(size), shapes.i_section(h=2 * size, b=size, tw=6, tf=10))
    beam = shapes.i_section(h=round(between(random, 150, 400)), b=120, tw=8, tf=10)
    xs, deck = [n * panel for n in range(count + 1)], kind.startswith("deck")
    warren = not deck and random.random() < 0.4
    tops = [x + panel / 2 for x in xs[:-1]] if warren else xs if deck else pick(random, xs, xs[1:-1])
    if warren:
        lattice = [(x + side * panel / 2, x) for x in tops for side in (-1, 1)]
    else:
        lattice = [(x, x) for x in tops] + [(b, a) if 2 * a < xs[-1] else (a, b) for a, b in pairwise(tops)]
        lattice += [] if tops is xs else [(0, panel), (xs[-1], xs[-2])]
    members = []
    for y in (0, width):
        for z, places in ((0, xs), (height, tops)):
            members += [((a, y, z), (b, y, z), chord, (0, 0, 1)) for a, b in pairwise(places)]
        members += [((foot, y, 0), (head, y, height), web, ACROSS) for foot, head in lattice]
    for z, places in [(0, xs)] + [(height, tops)] * (kind != "pony"):
        members += [((x, 0, z), (x, width, z), beam if (z > 0) == deck else web, (0, 0, 1)) for x in places]
        members += [((a, 0, z), (b, width, z), web, (0, 0, 1)) for a, b in pairwise(places)]
    if kind == "deck with end frames":
        members += [((x, 0, 0), (x, width, height), web, (1, 0, 0)) for x in (0, xs[-1])]
    bars = [bar(f"b{n}", start, end, section, up=up) for n, (start, end, section, up) in enumerate(members)]
    supports = {(0, 0, 0): "xyz", (0, width, 0): "xz", (xs[-1], 0, 0): "yz", (xs[-1], width, 0): "z"}
    return bars, supports, {(x, y, height * deck): (0, 0, -1e5) for x in xs[1:-1] for y in (0, width)}


@cache
def ratios(kind, count=4):
    random = np.random.default_rng(KINDS.index(kind))
    return [credited(*truss(random, kind), with_rows=True) for _ in range(count)]


@pytest.mark.parametrize("kind", KINDS)
def test_no_truss_is_credited_with_more_than_its_critical_load(kind):
    assert max(ratios(kind)) <= 1


@pytest.mark.parametrize("kind", KINDS)
def test_nor_with_next_to_nothing(kind):
    assert np.median(ratios(kind)) > (0.05 if kind == "deck" else 0.25)  # there every strut counts as a leg
