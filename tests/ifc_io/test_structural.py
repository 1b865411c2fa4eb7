import re

import ifcopenshell
import numpy as np
import pytest
from pytest import approx

from bridgecheck.ifc_io.structural.results import read_results
from support.ifc_shapes import Sketch, Y
from support.shared import shared

POUND, INCH = 4.4482216, 25.4


def activity(sketch, member, kind, load, group, axes="LOCAL_COORDS"):
    found = sketch.rooted(kind, AppliedLoad=load, GlobalOrLocal=axes)
    sketch.rooted("RelConnectsStructuralActivity", RelatingElement=member, RelatedStructuralActivity=found)
    sketch.rooted("RelAssignsToGroup", RelatedObjects=[found], RelatingGroup=group)


def result(sketch, member, samples, name="LC", axes="LOCAL_COORDS", **case):
    """`samples` are forces in N and N·m by distance in m."""
    case = sketch.rooted("StructuralLoadCase", Name=name, **case)
    values = [sketch.new("StructuralLoadSingleForce", None, *map(float, forces)) for forces in samples.values()]
    load = sketch.new("StructuralLoadConfiguration", None, values, [[float(x)] for x in samples])
    group = sketch.rooted("StructuralResultGroup", ResultForLoadGroup=case)
    activity(sketch, member, "StructuralCurveReaction", load, group, axes)
    return case


def span(**options):
    sketch = Sketch(unit="m")
    return sketch, sketch.analytical((0, 0, 0), (10000, 0, 0), sketch.i_shape(), **options)


def codes(rows):
    return {note.code for row in rows for note in row.notes}


def test_a_result_with_no_number_is_not_taken_for_zero():
    sketch, member = span()
    result(sketch, member, {0: (), 10: ()})
    assert codes(read_results(sketch.file)) == {"results.unreadable"}


def test_a_damaged_node_makes_the_results_that_depend_on_it_unreadable():
    text = shared("corpus/ifc/analysis_portal_results_constructivity.ifc").read_text()
    file = ifcopenshell.file.from_string(re.sub(r"'Vertex',\(#\d+\)", "'Vertex',$", text))
    assert "results.unreadable" in codes(read_results(file))


def test_the_portal_frame_by_statics():
    rows = read_results(ifcopenshell.open(shared("corpus/ifc/analysis_portal_results_constructivity.ifc")))
    left, right, beam = ([row for row in rows if row.step_id == step_id] for step_id in (228, 263, 296))
    assert approx(np.array([-2278.5, -7321.5, -1422.7]) * POUND, rel=1e-4) == (left[0].N, right[0].N, beam[0].N)
    # Both knees are stretched on the outside; the z of both columns is the world's X.
    knees = left[-1].My, beam[0].My, beam[-1].My, right[-1].My
    assert knees == approx(np.array([104030, -104030, -127350, -127350]) * POUND * INCH, rel=1e-4)
    # 100 lbf/in on the second half: the shear of 2278.5 lbf is used up 22.785 in after mid-span.
    peak = -104030.4 + 2278.52 * 118.785 - 100 * 22.785**2 / 2
    assert max(row.My for row in beam) == approx(peak * POUND * INCH, rel=1e-4)


@pytest.mark.parametrize("start_sign", [1, -1], ids=["end forces", "internal forces"])
def test_the_span_moment_of_a_simple_beam(start_sign):
    sketch, member = span()
    case = result(sketch, member, {0: np.array([-700, 0, 5000, 0, 0, 0]) * start_sign, 10: (700, 0, 5000, 0, 0, 0)})
    load = sketch.new("StructuralLoadLinearForce", LinearForceZ=-1000.0)
    activity(sketch, member, "StructuralCurveAction", load, case, "GLOBAL_COORDS")
    rows = read_results(sketch.file)
    middle = max(rows, key=lambda row: row.My)
    assert (middle.x_mm, middle.My, middle.N, rows[0].Vz) == approx((5000, 1000 * 10**2 / 8 * 1e3, 700, 5000))
    assert codes(rows) == {"results.load_case"}


@pytest.mark.parametrize(("weight", "moment"), [(-1.0, 12500e3), (0.0, 25000e3)])
def test_a_load_that_is_not_in_the_model_is_the_weight_or_the_worst(weight, moment):
    sketch, member = span()
    ends = dict.fromkeys((0, 10), (0, 0, 5000, 0, 0, 0))
    result(sketch, member, ends, SelfWeightCoefficients=(0.0, 0.0, weight))
    rows = read_results(sketch.file)
    assert max(row.My for row in rows) == approx(moment, rel=1e-4)
    assert ("results.unknown_load" in codes(rows)) == (not weight)


def test_global_results_of_a_member_on_its_side():
    sketch, member = span(z=Y)  # y points down; a cantilever with 1 kN down at its tip is stretched on −y
    result(sketch, member, {0: (0, 0, 1000, 0, -10000, 0), 10: (0, 0, -1000, 0, 0, 0)}, axes="GLOBAL_COORDS")
    root, tip = read_results(sketch.file)
    assert (root.Mz, root.Vy, root.My, tip.Mz) == approx((10000e3, -1000, 0, 0))


def test_results_move_to_a_twin_that_runs_the_other_way():
    sketch, member = span()
    beam = sketch.element(sketch.extrusion(sketch.i_shape(), 10000), at=(10000, 0, 0), z=(-1, 0, 0), x=(0, -1, 0))
    result(
        sketch, member, {0: (500, 0, -1000, 0, 10000, 0), 5: (500, 0, -1000, 0, 5000, 0), 10: (500, 0, -1000, 0, 0, 0)}
    )
    rows = read_results(sketch.file)
    assert {row.member for row in rows} == {beam.GlobalId}
    assert [(row.x_mm, row.N, row.Vz, row.My) for row in rows] == [
        approx((x, 500, -1000, -1000 * x)) for x in (0, 5e3, 1e4)
    ]


def test_combinations_add_up_their_cases():
    sketch, member = span()
    combination = sketch.rooted("StructuralLoadGroup", Name="ULS", PredefinedType="LOAD_COMBINATION")
    for name, force, factor in (("G", 100, 1.1), ("Q", 200, 1.5)):
        case = result(sketch, member, dict.fromkeys((0, 10), (force, 0, 0, 0, 0, 0)), name)
        sketch.rooted("RelAssignsToGroupByFactor", RelatedObjects=[case], RelatingGroup=combination, Factor=factor)
    assert {row.case: row.N for row in read_results(sketch.file)} == approx({"G": 100, "Q": 200, "ULS": 410})


def test_unreadable_results_are_never_zero():
    sketch, member = span()
    result(sketch, member, {3: (100, 0, 0, 0, 0, 0)})
    (row,) = read_results(sketch.file)
    assert np.isnan(row.N)
    assert row.notes[0].blocks
