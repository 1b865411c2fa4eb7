"""5.6.2 for a truss with a force table: a Warren truss of three panels, loaded at its two inner bottom nodes."""

import math

import pytest

from support.members import result
from support.yard import Yard

A, H, AREA = 4.0, 1.0, 120**2 - 108**2
D = math.hypot(A / 2, H)
# Each bar: its ends, and its force under a unit load at each inner node.
BARS = [((0, 0), (4, 0), A / 2 / H), ((4, 0), (8, 0), A / H), ((8, 0), (12, 0), A / 2 / H)]
BARS += [((2, H), (6, H), -A / H), ((6, H), (10, H), -A / H)]
BARS += [((0, 0), (2, H), -D / H), ((2, H), (4, 0), D / H), ((4, 0), (6, H), 0)]
BARS += [((6, H), (8, 0), 0), ((8, 0), (10, H), D / H), ((10, H), (12, 0), -D / H)]
SAG_MM_KN = 1e6 * sum(n**2 * math.dist(a, b) for a, b, n in BARS) / (70_000 * AREA) / 2  # by Clapeyron's theorem
SAG_MM_KN += A / H * 1e6 * A / (70_000 * AREA) * A / (4 * H)  # the apex over the middle panel sinks as that stretches


def chord(folder, load_kN, state="service", sign=1, **keys):
    yard = Yard()
    for n, (a, b, force) in enumerate(BARS):
        tube = yard.profile("RectangleHollow", XDim=120, YDim=120, WallThickness=6)
        rows = [{"N": sign * load_kN * force, "case": "Crowd"}]
        yard.bar(f"B{n}", tube, (a[0], 0, a[1]), (b[0], 0, b[1]), rows, norm="aluminium", grade="1915Т", **keys)
    return result(yard.check(folder, state=state)["B1"], "aluminium.deflection")


@pytest.mark.parametrize(("load_kN", "status"), [(15, "pass"), (45, "fail")])
def test_the_live_load_gives_the_deflection(tmp_path, load_kN, status):
    found = chord(tmp_path, load_kN, live_cases=["Crowd"])
    assert found.status == status
    assert found.utilisation == pytest.approx(load_kN * SAG_MM_KN / 30, rel=0.01)


@pytest.mark.parametrize(("load_kN", "status"), [(15, "pass"), (45, "not_checked")])
def test_design_loads_can_only_pass_it(tmp_path, load_kN, status):
    assert chord(tmp_path, load_kN, "strength").status == status


def test_a_truss_that_hogs_is_no_simple_span(tmp_path):
    assert chord(tmp_path, 5, sign=-1).status == "not_checked"
