"""Girders that are modelled in blocks: their supports come from the moments of all of them."""

from itertools import pairwise

import numpy as np
import pytest

from bridgecheck.checks.composite.continuity import restraint_diagram
from support.composite import CONCRETE, check, group, staged
from support.frames import GIRDER, bar, infer
from support.members import result, values


def blocks(cuts, moment):
    def block(n, a, b):
        rows = [{"x_m": x - a, "My_kNm": moment(x)} for x in np.arange(a, b + 0.1, 2.0)]
        return bar(f"G{n}", (a, 0, 0), (b, 0, 0), GIRDER, norm="composite", rows=rows)

    girder = [block(n, *cuts[n : n + 2]) for n in range(len(cuts) - 1)]
    other = [bar(f"H{a}", (a, 4, 0), (b, 4, 0), GIRDER) for a, b in pairwise(cuts)]
    found = infer([*girder, *other, *(bar(f"c{x}", (x, 0, 0), (x, 4, 0), GIRDER) for x in cuts)])
    return [found[item.name].get("supports_m") for item in girder]


def continuous(x):
    u = min(x, 60 - x)
    return 20 * (3 / 8 * 30 * u - u**2 / 2)


def test_each_block_learns_all_the_supports():
    assert blocks([0, 10, 20, 40, 60], continuous) == [[0, 30, 60], [-10, 20, 50], [-20, 10, 40], [-40, -10, 20]]


def test_simple_spans_in_a_row_are_girders_of_their_own():
    assert blocks([0, 10, 30, 40, 60], lambda x: 10 * (x % 30) * (30 - x % 30)) == [[0, 30], [-10, 20]] * 2


def test_a_part_of_a_girder_shows_none():
    assert blocks([0, 6, 12], continuous) == [None, None]


ROWS = [staged(1000, 3000, x_m=x) for x in (0, 5, 10)]


def test_a_block_takes_its_share_of_the_moment_over_the_pier():
    share, _ = restraint_diagram(group(ROWS, length_m=10, supports_m=[-10, 20, 50]).rows())
    assert share == pytest.approx(1.5 * np.array([10, 15, 20]) / 30)


def test_its_slab_is_as_wide_as_in_the_whole_span_and_runs_on():
    slab = CONCRETE | {"width_mm": None, "spacing_mm": 6000}
    studs = {"pitch_mm": 200, "studs": {"count": 4, "d_mm": 22, "length_mm": 170, "Ry_MPa": 300}}
    member = check(ROWS, slab=slab, length_m=10, supports_m=[-10, 20], connectors=studs)
    assert values(result(member, "composite.sagging_bottom_flange"))["b_sl"] == 6000
    assert result(member, "composite.uplift") is None


def test_with_no_supports_it_passes_only_under_the_greatest_secondary_moments():
    def flange(M2, **inputs):
        rows = [staged(1000, M2, x_m=x) for x in (0, 5, 10)]
        slab = CONCRETE | {"creep_cn_per_MPa": 7e-5, "permanent_share": 0.3, "bare": True}
        return result(check(rows, slab=slab, length_m=10, **inputs), "composite.sagging_bottom_flange")

    simple = {"supports_m": [-10, 20]}
    low, high = (flange(M2, **simple).utilisation for M2 in (6000, 7000))
    nearly_full = 7000 + 1000 * (0.995 - high) / (high - low)
    assert flange(nearly_full, **simple).status == "pass"
    assert [note.code for note in flange(nearly_full).reasons] == ["composite.need_supports"]
    assert flange(3000).status == "pass"
