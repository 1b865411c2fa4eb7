"""What a slip in the model or the project file does to the verdicts."""

import numpy as np
import pytest

from bridgecheck.checks.core import LimitState
from bridgecheck.common.errors import InputError
from support.analysed import bar, check, point_load, profile, support, write
from support.loaded import Loaded
from support.structures import BEAM, BRACE, GIRDER, STEEL_N_MM3, Site, Solved, area, blockers

BEAMS = [bar("G", (0, 0, 0), (10, 0, 0), profile("I", h=400, b=200, tw=10, tf=16))]
ENDS = support((0, 0, 0), "x y z rx") + support((10, 0, 0), "y z rx")


def test_a_frame_that_lacks_a_support_fails_nothing_and_leaves_no_table(tmp_path):
    load = point_load((5, 0, 0), (0, 0, -900))
    assert check(write(tmp_path, BEAMS, ENDS, load)).result.exit_status == 1
    assert list(tmp_path.glob("out/*.csv"))
    assert check(write(tmp_path, BEAMS, ENDS, support((5, 4, 0), "z"), load)).result.exit_status == 3
    assert not list(tmp_path.glob("out/*.csv"))


def pair(slab=False):
    site = Site()
    for name, y in (("G", -1500), ("H", 1500)):
        site.bar(name, (0, y, 0), (12e3, y, 0))
        site.support((0, y, 0), "x y z rx")
        site.support((12e3, y, 0), "y z rx")
    if slab:
        site.body("Slab", (0, -2500, GIRDER[0] / 2), (12e3, 2500, GIRDER[0] / 2 + 200))
    return site


def test_a_deck_that_weighs_nothing_blocks():
    assert Loaded(pair(), "").blocking == ["loads.weightless_deck"]
    assert not Loaded(pair(), "[[analysis.loads]]\ndeck_kPa = 1").blocking


def test_a_way_past_the_members_keeps_its_whole_load():
    analysis = 'self_weight = 0\nactions = ["traffic"]\n[analysis.deck]\ncarriageway_m = [0, 3.5]\n'
    loaded = Loaded(pair(), analysis + "[analysis.traffic]\nAK = 0")
    moment = 1.1 * 252 * (3 + 2.4 + 2.4 + 1.8)
    assert loaded.rows("H", x_m=6)[:, 4].max() == pytest.approx(moment * (1.5 + 1.75) / 3, rel=1e-3)
    with pytest.raises(InputError, match=r"past the slab.*-2\.50 to 2\.50"):
        Loaded(pair(slab=True), analysis)


def test_a_weight_with_the_wrong_sign_is_named():
    loaded = Loaded(pair(), 'actions = ["permanent"]\n[[analysis.loads]]\nname = "Asphalt"\ndeck_kPa = -2')
    assert any(each.note.code == "loads.upward" and "Asphalt" in each.note.text.en for each in loaded.effects.remarks)


def test_a_temporary_pier_takes_no_traffic():
    loaded = Loaded(pair(), "", '[[members]]\nnorm = "erection"')
    assert not loaded.blocking
    assert loaded.effects.reactions.greatest[:, 2].max() < 1.5 * loaded.effects.reactions.permanent[:, 2].max()


def test_a_pair_of_cantilevers_runs_away_from_its_supports():
    site = Site()
    for name, y in (("G", -1000), ("H", 1000)):
        site.bar(name, (0, y, 0), (6e3, y, 0), BEAM)
        site.support((0, y, 0), "x y z rx ry rz")
    site.bar("C", (6e3, -1000, 0), (6e3, 1000, 0), BRACE)
    deck = '[analysis.deck]\non = "Name=/[GH]/"\nedges_m = [-1, 1]\nfootways_m = [[-1, 1]]\n'
    loaded = Loaded(site, f'self_weight = 0\nactions = ["traffic"]\n{deck}[analysis.traffic]\nAK = 0\nNK = 0')
    assert loaded.rows()[:, 4].min() == pytest.approx(-1.4 * 4 * 6**2 / 2, rel=2e-3)
    assert [each.cantilever for each in loaded.effects.deflections] == [True]


def test_a_chord_in_one_piece_has_a_row_within_each_panel():
    site = Site()
    site.bar("G", (0, 0, 0), (18e3, 0, 0), BRACE)
    for x in range(0, 18001, 3000):
        site.support((x, 0, 0), "x y z rx")
    loaded = Loaded(site, 'actions = ["permanent"]')
    x = loaded.effects.table.x[loaded.chosen(state=LimitState.STRENGTH)]
    assert np.isin(np.arange(1500, 18000, 3000), x).all()


def test_spans_that_stop_short_on_one_support_must_say_if_they_are_continuous():
    site = Site()
    site.bar("G", (0, 0, 0), (11_970, 0, 0))
    site.bar("H", (12_030, 0, 0), (24e3, 0, 0))
    for x in (0, 12e3, 24e3):
        site.support((x, 0, 0), "y z rx" if x else "x y z rx")
    assert "simple_or_continuous" in blockers(site.built())
    simple = site.built(rules='[[members]]\nends = "pinned"')
    assert not blockers(simple)
    moment = STEEL_N_MM3 * area(GIRDER) * 12e3**2 / 8
    assert Solved(simple).forces("G", (6e3, 0, 0))[4] == pytest.approx(moment, rel=0.01)


def test_a_slab_that_is_left_out_weighs_nothing_and_is_no_member():
    structure = pair(slab=True).built(rules='[[members]]\nselect = "IfcSlab"\nanalyse = false')
    assert [member.record.name for member in structure.members] == ["G", "H"]
    assert [weight.total_N for weight in structure.weights] == pytest.approx([24e3 * area(GIRDER) * STEEL_N_MM3])


def test_a_girder_under_the_slab_that_the_deck_key_misses_blocks():
    assert "carriers_passed_over" in blockers(pair(slab=True).built('[analysis.deck]\non = "Name=/^G/"'))
    assert not blockers(pair(slab=True).built('[analysis.deck]\non = "Name=/^[GH]/"'))
