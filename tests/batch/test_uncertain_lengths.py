"""Members whose restraints the model does not show: a strut in pieces, and a lone girder."""

import pytest

from support.members import result, values
from support.models import AREA, IZ, NO_FATIGUE, Bridge
from support.yard import Yard, span

RADIUS = (IZ / AREA) ** 0.5  # 74 mm, so that a chord's limit of λ = 120 is reached at 8.9 m


def check(folder, length, rules=""):
    bridge = Bridge(folder)
    for number in range(2):
        bridge.member(f"B{number}", length=length, at=(number * length, -10 * number, 0), role="chord")
    rows = "".join(f"B{number},C1,{x},-100,5\n" for number in range(2) for x in (0, length))
    return bridge.check("member,case,x_m,N_kN,My_kNm\n" + rows, NO_FATIGUE + rules)["B0"]


def test_it_passes_only_if_the_whole_line_does(tmp_path):
    member = check(tmp_path, 3)
    assert member.status == "pass"
    assert result(member, "steel.slenderness").utilisation == pytest.approx(6000 / RADIUS / 120)


def test_it_is_open_where_a_restraint_would_save_it(tmp_path):
    member = check(tmp_path, 5)
    slenderness = result(member, "steel.slenderness")
    assert (member.status, slenderness.utilisation) == ("incomplete", None)
    assert [note.code for note in slenderness.reasons] == ["mapping.need_restraint"]
    assert values(slenderness)["l_ef,z"] == 10_000


def test_it_fails_where_none_would(tmp_path):
    slenderness = result(check(tmp_path, 9), "steel.slenderness")
    assert (slenderness.status, slenderness.utilisation) == ("fail", pytest.approx(9000 / RADIUS / 120))
    assert "mapping.lef_at_best" in {note.code for note in slenderness.notes}


def test_a_stated_length_is_no_bound(tmp_path):
    assert check(tmp_path, 5, "lef_z_m = 10\n").status == "fail"


@pytest.mark.parametrize(
    ("keys", "status"), [({}, "not_checked"), ({"lef_lt_m": 18}, "fail"), ({"lef_lt_m": 3}, "pass")]
)
def test_a_lone_simple_span_buckles_only_at_a_stated_length(tmp_path, keys, status):
    yard = Yard()
    yard.solids("G", [yard.extrusion(yard.i_shape(1200, 350, 12, 20), 18_000)], span(18, 2000, 12), **keys)
    assert result(yard.check(tmp_path)["G"], "steel.lateral_buckling").status == status
