"""Elements find their members by coordinates, in workbooks of our own and in real exports."""

import numpy as np
import pytest

from bridgecheck.common.account import Fate
from bridgecheck.ifc_io.records import MemberRecord
from bridgecheck.mapping.forces.matching import match
from bridgecheck.mapping.forces.reading import read_table
from bridgecheck.mapping.forces.sources import as_design_cases
from bridgecheck.mapping.forces.table import STATES
from bridgecheck.mapping.project.file import read_project
from support.force_tables import codes, loader, rows
from support.shared import shared

FORCES = ["Elem", "Load", "Part", "Shear-z (kN)", "Moment-y (kN*m)"]


def member(step_id, start, end, name="", z_axis=(0, 0, 1)):
    start, end = (tuple(1e3 * np.array(point, float)) for point in (start, end))
    length = float(np.linalg.norm(np.subtract(end, start)))
    return MemberRecord(
        step_id, f"{step_id:022}", "IfcBeam", name, start=start, end=end, z_axis=z_axis, length_mm=length
    )


def midas(xs=(0, 2, 4, 6), y=0.0, unit=1.0, angle=0, backwards=(), silent=()):
    """A span of 6 m under 100 kN/m. In midas dM/dx = −V."""
    nodes = [["Node", "X", "Y", "Z"], *([k, x * unit, y * unit, 0] for k, x in enumerate(xs, start=1))]
    elements, forces = [["Element", "Type", "B-Angle ([deg])", "Node1", "Node2"]], [FORCES]
    for k in range(1, len(xs)):
        sense = -1 if k in backwards else 1
        elements.append([k, "BEAM", angle, *(k, k + 1)[::sense]])
        ends = zip("IJ", xs[k - 1 : k + 1][::sense], strict=True) if k not in silent else ()
        forces += [[k, "cLCB1", end, -sense * 100 * (3 - x), 50 * x * (6 - x)] for end, x in ends]
    return {"Nodes": nodes, "Elements": elements, "Forces": forces}


SPAN = [(0, 300, 0), (2, 100, 400), (2, 100, 400), (4, -100, 400), (4, -100, 400), (6, -300, 0)]


def diagram(matched, step_id=1):
    return [(row[1], row[4], row[6]) for row in rows(matched, step_id)]


@pytest.mark.parametrize("book", [midas(), midas(backwards=(2, 3)), midas(unit=1e3), midas(unit=100), midas(y=0.1)])
def test_elements_lie_on_the_nearest_member_in_any_unit_and_direction(tmp_path, book):
    members = [member(1, (0, 0, 0), (6, 0, 0)), member(2, (0, 2, 0), (6, 2, 0), "2"), member(3, (2, 0, 0), (2, 2, 0))]
    matched = loader(tmp_path, members)(book, name="f.xlsx")
    assert (diagram(matched), list(matched.forces), matched.blockers[1]) == (SPAN, [1], [])


def test_a_model_of_the_same_size_may_have_another_origin(tmp_path):
    matched = loader(tmp_path, [member(1, (106, 9, 3), (100, 9, 3))])(midas(), name="f.xlsx")
    assert diagram(matched) == SPAN and "forces.shifted" in codes(matched.warnings)


def test_the_turn_of_an_element_is_undone(tmp_path):
    matched = loader(tmp_path, [member(1, (0, 0, 0), (6, 0, 0))])(midas(angle=90), name="f.xlsx")
    assert rows(matched)[1][6:] == pytest.approx([0, -400], abs=1e-3)  # its z points to −y, so the +y side is stretched


def test_an_element_over_a_splice_serves_both_members(tmp_path):
    members = [member(1, (0, 0, 0), (3.3, 0, 0)), member(2, (3.3, 0, 0), (6, 0, 0))]
    matched = loader(tmp_path, members)(midas(xs=(0, 2.8, 3.6, 6)), name="f.xlsx")
    assert [{x for x, _, _ in diagram(matched, step_id)} for step_id in (1, 2)] == [{0, 2.8, 3.6}, {-0.5, 0.3, 2.7}]


def test_doubts_about_elements(tmp_path):
    one = [member(1, (0, 0, 0), (6, 0, 0))]
    assert "forces.element_without_rows" in codes(loader(tmp_path, one)(midas(silent=(2,)), name="f.xlsx").blockers[1])
    pair = [member(1, (0, -0.05, 0), (6, -0.05, 0)), member(2, (0, 0.05, 0), (6, 0.05, 0))]
    assert "forces.ambiguous" in codes(loader(tmp_path, pair)(midas(), name="f.xlsx").warnings)


def test_an_element_is_the_member_that_midas_named_after_it(tmp_path):
    members = [member(1, (0, 0, 0), (6, 0, 0), "Beam#46"), member(2, (0, 2, 0), (6, 2, 0), "Beam#460")]
    assert list(loader(tmp_path, members)("Elem,Load,Force-I (kN),Force-J (kN)\n46,cLCB1,5,5\n").forces) == [1]


def read(tmp_path, name, toml=""):
    (tmp_path / "p.toml").write_text(toml, encoding="utf-8")
    project = read_project(tmp_path / "p.toml")
    return read_table(shared(f"corpus/forces/{name}.xlsx"), project.forces), project


def given(table, project, members):
    return match(as_design_cases(table, project), members, np.array([m.length_mm for m in members]), {})


def test_a_real_midas_workbook_is_read_whole(tmp_path):
    factors = 'G1 = 1.1, G2 = 1.3, "Tandem_Max({0})" = 1.5, "Distr_Max({0})" = 1.25'
    toml = '[forces]\nforce_unit = "kN"\nmoment_unit = "kN*m"\ndesign_cases = true\n[combinations]\n'
    toml += "".join(f"U{side}.factors = {{ {factors.format(side)} }}\n" for side in ("max", "min"))
    table, project = read(tmp_path, "midas_composite_bridge_all", toml)
    assert len(table) == 4536 + 58408
    assert Fate.BLOCKING not in {entry.fate for entry, _ in table.account}

    dead = table.take(np.flatnonzero(table.case == table.cases.index("G1")))
    length = max(max(bar.start[0], bar.end[0]) for bar in table.bars.by_name.values())
    girder = [member(1, (0, 9, -0.1), (length, 9, -0.1))]
    forces = match(dead, girder, np.array([length * 1e3]), {}).forces[1]["strength"]
    x, V, M = forces.x_mm, forces.values[:, 2], forces.values[:, 4]
    within = np.diff(x) > 1
    assert within.sum() == 567 and V[0] == pytest.approx(923.26e3)
    assert np.diff(M)[within] == pytest.approx(((V[1:] + V[:-1]) / 2 * np.diff(x))[within], abs=2e6)

    matched = given(table, project, girder)
    assert not [note for note in matched.blockers[1] if note.blocks]
    assert {"Umax", "Umin"} <= {row[0] for row in rows(matched)}


@pytest.mark.parametrize(("name", "count", "state"), [("scia", 31, "service"), ("karamba_truss", 25, "strength")])
def test_real_saf_members_are_found_though_drawn_backwards_and_unnamed(tmp_path, name, count, state):
    table, project = read(tmp_path, f"saf_{name}_results")
    bars = table.bars.by_name
    members = [member(k, bar.end, bar.start, z_axis=tuple(bar.z_axis)) for k, bar in enumerate(bars.values())]
    matched = given(table, project, members)
    assert len(matched.forces) == count
    blocking = {note.code for notes in (matched.warnings, *matched.blockers.values()) for note in notes if note.blocks}
    assert blocking == {"forces.bare_load_cases"}  # neither file has a strength combination
    table = table.take(np.flatnonzero(table.state == STATES.index(state)))
    for k, label in enumerate(bars):
        own, forces = table.take(np.flatnonzero(table.label == table.labels.index(label))), matched.forces[k][state]
        at_end = forces.x_mm > members[k].length_mm - 1
        assert set(np.round(forces.values[at_end, 4])) == set(np.round(own.values[own.x < 1, 4]))
