"""Telling a rolled beam from a welded one by its name."""

import pytest

from bridgecheck.mapping.inference.fabrication import named_in
from support.models import reasons
from support.yard import Yard, span


@pytest.mark.parametrize(
    ("name", "how"),
    [
        ("Двутавр 40Б1", "rolled"),
        ("I30Ш2", "rolled"),
        ("HE 300 A", "rolled"),
        ("IPE400", "rolled"),
        ("W14X90", "rolled"),
        ("Балка сварная 400", "welded"),
        ("Beam B1", None),
        ("I 400x200x10x16", None),
        ("Балка 12 К", None),
        ("Welded, like IPE 400", None),
    ],
)
def test_a_name_tells_rolled_from_welded(name, how):
    assert named_in(name) == how


def test_the_name_of_a_rolled_beam_spares_a_question(tmp_path):
    yard = Yard()
    for name in ("Stringer 40Б1", "Stringer"):
        yard.solids(name, [yard.extrusion(yard.i_shape(396, 199, 7, 11), 4000)], span(4, 100, 8), held_flange="top")
    found = yard.check(tmp_path)
    assert [reasons(found[name]) for name in ("Stringer 40Б1", "Stringer")] == [set(), {"steel.need_fabrication"}]
