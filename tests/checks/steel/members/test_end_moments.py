"""(9.33): a pin-ended, doubly symmetric bar under unequal end moments."""

import numpy as np
import pytest

from bridgecheck.checks.steel.members.end_moments import TABLES
from support.members import result, values
from support.steel_members import SECTIONS, checked, codes

BAR = SECTIONS["flat"]  # 200 × 40: η = 1 and ρ = 200/6
LENGTH = 3 / 0.0412 * 200 / 12**0.5 / 1e3  # λ̄ = 3


def bent(first, second, *, sag=0.0, **options):
    """The end moments are given as e_rel, under 300 kN."""
    ends = np.array([first, second]) * 300 * 0.2 / 6
    shear = (ends[1] - ends[0]) / LENGTH
    rows = [
        {"x_m": x, "N_kN": -300, "My_kNm": M, "Vz_kN": shear + side * sag}
        for x, M, side in zip((0, LENGTH), ends, (1, -1), strict=True)
    ]
    member = checked(rows, BAR, length_m=LENGTH, **{"buckling_moment": "pinned", **options})
    return result(member, "steel.flexural_buckling", "about y")


@pytest.mark.parametrize(
    ("first", "second", "e_ef"),
    [(2, -2, 0.55), (-1, 2, 0.80), (0, -2, 1.15), (2, 1, 1.55), (2, 1.5, (1.55 + 2) / 2), (2, 2, 2), (2.5, 0, 1.45)],
)
def test_the_table(first, second, e_ef):
    assert values(bent(first, second))["e_ef,2"] == pytest.approx(e_ef)


def test_phi_is_read_at_the_reduced_eccentricity():
    """Table А.2 between λ = 70 and 80, and e_ef = 0.5 and 0.75."""
    share = (3 / 0.0412 - 70) / 10
    phi = (1 - share) * (0.41 - 0.02 * 0.2) + share * (0.35 - 0.02 * 0.2)
    assert bent(2, -2).utilisation == pytest.approx(300e3 / 8000 / (phi * 350))


@pytest.mark.parametrize("options", [{"sag": 5}, {"lef_y_m": 1.5 * LENGTH}])
def test_no_relief_under_a_load_or_in_a_sway_frame(options):
    found = bent(2, -2, **options)
    assert found.utilisation == pytest.approx(bent(2, -2, buckling_moment="greatest", **options).utilisation)
    assert "steel.end_moments_unused" in codes(found)


def test_the_table_rises_with_the_eccentricity_and_towards_a_uniform_moment():
    cells = np.array([table.values for table in TABLES])
    assert (np.diff(cells, axis=2) >= 0).all()
    assert (np.diff(cells, axis=0) >= 0).all()
