"""Aluminium girders through the whole pipeline: bays, point loads, and deflection from the analysis."""

import pytest

from support.aluminium import I400, check, member
from support.models import IY, Bridge


@pytest.mark.parametrize(("force", "status"), [(40, "pass"), (160, "not_checked")])
def test_a_point_load_presses_on_the_web(force, status):
    """On a knife edge it spreads over 2·16 mm of a 10 mm web."""
    places = ((0, 0, 1), (1, 1, 1), (1, 1, -1), (2, 0, -1))
    rows = [{"x_m": x, "My_kNm": M * force / 2, "Vz_kN": V * force / 2} for x, M, V in places]
    found = check(member(I400, *rows, length_m=2, role="floor_beam"), "shear_jump")
    assert found.status == status
    assert status != "pass" or found.utilisation >= force * 1e3 / 320 / 175.5 - 1e-9


ALLOY = '[[members]]\nrole = "girder"\nproduct = "extrusion"\ntransverse_welds = false\n'
FOOT = 'bridge = "foot"\ndesign_temperature_c = -35\ngamma_n = 1.0\n'


def test_each_bay_buckles_under_its_own_moments(tmp_path):
    """The long bay is the lightly loaded one."""
    rows = "".join(f"G,C1,{x},{M},{V}\n" for x, M, V in ((0, 0, 10), (7, 70, 10), (7, 70, 40), (9, 150, 40)))

    def tipping(keys):
        bridge = Bridge(tmp_path)
        bridge.member("G", material="1915Т", length=9)
        return check(bridge.check("member,case,x_m,My_kNm,Vz_kN\n" + rows, ALLOY + keys, FOOT)["G"], "lateral_buckling")

    by_bays, by_longest = tipping("braces_m = [7]\n"), tipping("lef_lt_m = 7\n")
    assert by_bays.utilisation < 0.7 * by_longest.utilisation


@pytest.mark.parametrize(("span", "status"), [(10, "pass"), (13, "fail")])
def test_the_analysis_gives_the_deflection(tmp_path, span, status):
    """A crowd of 4 kPa on 2 m, which two girders share."""
    bridge = Bridge(tmp_path)
    for number in range(2):
        bridge.member(f"G{number}", material="1915Т", length=span, at=(0, 2 * number - 10 * (number + 1), 0))
    held = ((0, '"x", "y", "z", "rx"'), (span, '"y", "z", "rx"'))
    supports = ", ".join(f"{{ at_m = [{x}, {y}, 0], hold = [{hold}] }}" for x, hold in held for y in (0, 2))
    analysis = f'[analysis]\nsupports = [{supports}]\n[analysis.deck]\non = "IfcBeam"\nedges_m = [-1, 1]\n'
    girder = bridge.check(None, analysis + ALLOY, FOOT)["G0"]
    found = check(girder, "deflection")
    assert check(girder, "fatigue") is None  # a footbridge is exempt
    assert found.status == status
    assert found.demand == pytest.approx(400 * 5 * 4 * (span * 1e3) ** 3 / (384 * 70000 * IY), rel=0.05)
