"""The loads of SP 35.13330 on one girder, against beam formulas."""

import numpy as np
import pytest

from bridgecheck.checks.core import LimitState
from bridgecheck.common.errors import InputError
from support.loaded import ONE_LANE, Loaded, beam
from support.structures import GIRDER, E, inertia

TRAFFIC = 'self_weight = 0\nactions = ["traffic"]\n' + ONE_LANE + "[analysis.traffic]\n"
N, VY, VZ, T, MY, MZ = range(6)


@pytest.mark.parametrize("place", [{}, {"unit": "m", "turn": 137.0, "shift": (4e6, -2e6, 9e4)}])
@pytest.mark.parametrize(
    ("keys", "strength", "fatigue", "service"), [("NK = 0", 4567.5, 3003, 2583), ("AK = 0", 5987.5, 0, 4354.6)]
)
def test_one_lane_on_24_m(place, keys, strength, fatigue, service):
    loaded = Loaded(beam(24, **place), TRAFFIC + keys)
    states = LimitState.STRENGTH, LimitState.FATIGUE, LimitState.SERVICE
    found = [loaded.rows(state=state, x_m=12)[:, MY].max() for state in states]
    assert found == pytest.approx([strength, fatigue, service], abs=0.1)


def test_the_shear_has_its_uniform_load_on_one_side_only():
    loaded = Loaded(beam(24), TRAFFIC + "NK = 0")
    assert loaded.rows(x_m=0)[:, VZ].max() == pytest.approx(294 * (2 - 1.5 / 24) + 17.5 * 12, rel=1e-4)
    rows = loaded.rows(x_m=12)
    shear = 294 * (12 + 10.5) / 24 + 17.5 * 3
    assert rows[rows[:, VZ].argmax(), [VZ, MY]] == pytest.approx([shear, 12 * shear], rel=1e-4)
    assert rows[:, VZ].min() == pytest.approx(-shear, rel=1e-4)


def test_a_case_tells_where_its_vehicle_stood():
    loaded = Loaded(beam(24), TRAFFIC + "NK = 0")
    table, rows = loaded.effects.table, loaded.chosen(x_m=12)
    case = loaded.structure.members[0].record.step_id, table.cases[table.case[rows[table.values[rows, MY].argmax()]]]
    wheels, surface = loaded.effects.arrangement(*case).wheels, loaded.effects.influence(*case)
    assert wheels[:, 2] @ (12e3 - np.abs(wheels[:, 0] - 12e3)) / 2 == pytest.approx(1575e6, rel=1e-4)
    assert surface.along_mm[np.abs(surface.line).argmax()] == pytest.approx(12e3, abs=1)


def test_what_the_loads_supply():
    loaded = Loaded(beam(12), TRAFFIC + "NK = 0")
    assert loaded.inferred("influence_length_m") == 12
    assert loaded.inferred("web_load")["force_kN"] == 70 * 1.5 * 1.4
    assert loaded.inferred("reactions_kN")[0] == pytest.approx((0, 294 * (2 - 1.5 / 12) + 17.5 * 6), abs=1)


def test_deflection_under_a_vehicle_of_the_user():
    vehicle = 'AK = 0\nNK = 0\nvehicles = [{ name = "Crane", axles_kN = [300], gamma_f = 1.2, dynamic = 1.1 }]'
    loaded = Loaded(beam(24), TRAFFIC + vehicle)
    shear_part = 300e3 * 24e3 / 4 / (78e3 * GIRDER[0] * GIRDER[2])
    bending = 300e3 * 24e3**3 / (48 * E * inertia(GIRDER))
    assert loaded.effects.deflections[0].live_mm == pytest.approx(bending + shear_part, rel=0.01)
    assert loaded.rows()[:, MY].max() == pytest.approx(300 * 1.32 * 6, rel=1e-4)


def test_two_nk_govern_over_a_pier():
    loaded = Loaded(beam(20, 20), TRAFFIC + "AK = 0")
    x = np.arange(0, 20, 0.01)[:, None] + [0, 1.2, 2.4, 3.6, 15.6, 16.8, 18, 19.2]
    from_end = np.minimum(x, 40 - x)
    moment = (1.1 * 0.75 * 252 * from_end * (400 - from_end**2) / 1600).sum(axis=1).max()
    assert loaded.rows(x_m=20)[:, MY].min() == pytest.approx(-moment, rel=0.03)  # the formula has no shear strain


def test_permanent_loads_take_both_factors():
    loads = "[[analysis.loads]]\ndeck_kPa = 2\ngamma_f = [0.9, 1.5]\n"
    loads += "[[analysis.loads]]\nat_m = [7, 0, 0]\npoint_kN = [0, 0, 48]"
    loaded = Loaded(beam(24), 'self_weight = 0\nactions = ["permanent"]\n' + ONE_LANE + loads)
    reactions = loaded.effects.reactions
    found = [each[0, 2] / 1e3 for each in (reactions.permanent, reactions.least, reactions.greatest)]
    assert found == pytest.approx([72 - 34, 0.9 * 72 - 1.1 * 34, 1.5 * 72 - 0.9 * 34], rel=1e-4)
    assert loaded.rows(x_m=12)[:, MY].max() == pytest.approx(1.5 * 432 - 0.9 * 168, rel=1e-4)


def test_braking_and_sideways_impact():
    loaded = Loaded(beam(24), TRAFFIC.replace('"traffic"', '"traffic", "horizontal"') + "NK = 0")
    assert loaded.rows(x_m=0)[:, N].max() == pytest.approx(0.8 * 1.25 * 168, rel=1e-3)
    assert loaded.rows(x_m=12)[:, MZ].max() == pytest.approx(1.5 * 82.6 * 6, rel=1e-3)


def test_centrifugal_force():
    keys = "NK = 0\nradius_m = 200\nimpact_point_K = 0\nimpact_uniform_K = 0"
    loaded = Loaded(beam(24), TRAFFIC.replace('"traffic"', '"traffic", "horizontal"') + keys)
    assert loaded.effects.reactions.greatest[0, 1] == pytest.approx(1.25 * 4.5 * 14e3 / 2, rel=1e-3)


def test_wind_and_temperature():
    site = beam(24)
    site.supports = site.supports.replace("['y', 'z', 'rx']", "['x', 'y', 'z', 'rx']")
    wind = "[analysis.wind]\npressure_kPa = 1.0\n[analysis.temperature]\nclosure_c = 10\ncold_c = -30"
    loaded = Loaded(site, 'self_weight = 0\nactions = ["wind", "temperature"]\n' + ONE_LANE + wind)
    rows, area = loaded.rows(x_m=12), loaded.structure.members[0].section.A
    assert rows[:, MZ].max() == pytest.approx(1.4 * (1.5 + 0.3) * 72, rel=5e-3)
    assert [rows[:, N].min(), rows[:, N].max()] == pytest.approx(1.2 * 1.2e-5 * E * area / 1e3 * np.array([-30, 40]))


@pytest.mark.parametrize(
    ("load", "code"),
    [
        ("at_m = [12, 9, 0]\npoint_kN = [0, 0, -1]", "loads.reaches_no_member"),
        ("deck_kN_m = 1\noffset_m = 4", "loads.off_the_deck"),
        ('select = "Name=H"\nline_kN_m = [0, 0, -1]', "loads.not_in_the_frame"),
    ],
)
def test_a_load_that_reaches_no_member_blocks(load, code):
    assert Loaded(beam(24), TRAFFIC + f"[[analysis.loads]]\n{load}").blocking == [code]


def test_a_vehicle_off_the_deck_blocks():
    vehicle = 'vehicles = [{ name = "Crane", axles_kN = [300], offset_m = 1.0 }]'
    assert Loaded(beam(24), TRAFFIC + vehicle).blocking == ["loads.wheels_off_the_deck"]


def test_the_lorries_of_aluminium_run_on_the_line_of_the_worst_corner():
    loaded = Loaded(beam(24), TRAFFIC, '[[members]]\nnorm = "aluminium"\ngrade = "1915Т"')
    line = np.array(loaded.inferred("fatigue")["traffic"]["influence"])
    assert np.abs(line[:, 1]).max() == pytest.approx(6e6 / (inertia(GIRDER) / 750), rel=1e-3)
    assert not len(loaded.chosen(state=LimitState.FATIGUE))


def test_what_is_left_out_or_unconfirmed_is_said():
    said = {each.note.code: each.note.text.en for each in Loaded(beam(24), TRAFFIC).effects.remarks}
    assert "wind" in said["loads.left_out"]
    assert "NK_track_m = 2.7" in said["loads.not_confirmed"]


@pytest.mark.parametrize("load", ["name = 'A'", "deck_kPa = 1\nat_m = [0, 0, 0]", "point_kN = [0, 0, 1]"])
def test_a_load_has_one_form(load):
    with pytest.raises(InputError):
        beam(24).prepared(f"[[analysis.loads]]\n{load}")
