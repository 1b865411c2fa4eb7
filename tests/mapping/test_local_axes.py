"""Beams whose profile lies with its z sideways or downward."""

import math

import pytest

from support.models import H_OUTLINE, IY, IZ, NO_FATIGUE, Bridge, by_formula

TEE = [(-150, 200), (-150, 180), (-6, 180), (-6, -200), (6, -200), (6, 180), (150, 180), (150, 200)]


def checked(folder, degrees, option="", points=H_OUTLINE, forces="My_kNm\nB1,100"):
    bridge = Bridge(folder)
    place = bridge.member("B1", points=points).ObjectPlacement.RelativePlacement
    place.RefDirection.DirectionRatios = (0.0, math.cos(math.radians(degrees)), math.sin(math.radians(degrees)))
    member = bridge.check(f"member,{forces}\n", f"{NO_FATIGUE}[forces]\n{option}")["B1"]
    return member, "forces.rolled_members" in bridge.warnings()


@pytest.mark.parametrize(
    ("degrees", "points", "option", "warned"),
    [
        (90, H_OUTLINE, "", True),
        (90, H_OUTLINE, "z_up = false", False),
        (180, H_OUTLINE, "", False),
        (180, TEE, "", True),
        (10, TEE, "", False),
    ],
)
def test_a_warning_where_the_turn_matters(tmp_path, degrees, points, option, warned):
    assert checked(tmp_path, degrees, option, points)[1] == warned


def test_an_upward_z_bends_a_beam_on_its_side_about_its_weak_axis(tmp_path):
    upright, lying = (by_formula(checked(tmp_path, turn, "z_up = true")[0], "9.2").utilisation for turn in (0, 90))
    assert lying / upright == pytest.approx((IY / 200) / (IZ / 150), rel=0.2)  # but for the plastic reserves


def test_a_sagging_moment_stretches_the_side_that_is_down(tmp_path):
    """Rolled by 90°, the profile's y points upward, and +Mz stretches the −y side."""
    channel = [(0, -200), (200, -200), (200, -180), (12, -180), (12, 180), (200, 180), (200, 200), (0, 200)]
    turned, own, other = (
        checked(tmp_path, 90, option, channel, f"N_kN,{moment}")[0].utilisation
        for option, moment in (
            ("z_up = true", "My_kNm\nB1,900,30"),
            ("", "Mz_kNm\nB1,900,30"),
            ("", "Mz_kNm\nB1,900,-30"),
        )
    )
    assert turned == pytest.approx(own) and turned != pytest.approx(other)


def test_a_tee_drawn_upside_down_with_its_z_downward_is_read_upright(tmp_path):
    upright = checked(tmp_path, 0, "z_up = true", TEE)[0]
    turned = checked(tmp_path, 180, "z_up = true", [(-y, -z) for y, z in TEE])[0]
    assert (turned.section.b_top, turned.section.b_bottom) == (upright.section.b_top, upright.section.b_bottom)
    assert turned.forces["strength"].values[0, 4] == pytest.approx(100e6)
    assert turned.utilisation == pytest.approx(upright.utilisation)
