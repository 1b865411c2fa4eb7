"""Classes of concrete and bars, spans from the rows, secondary moments, cracks over piers, rows of connectors."""

import numpy as np
import pytest

from bridgecheck.checks.composite.continuity import Spans, spans
from bridgecheck.checks.composite.inputs import Slab
from bridgecheck.checks.composite.materials import concrete_class_in, rebar_class_in
from support.composite import CONCRETE, check, group, staged
from support.members import result, values

BY_CLASS = {"width_mm": 2500, "thickness_mm": 200, "rebar_area_mm2": 5000, "concrete": "В35", "rebar_class": "А400"}


def two_spans(q2, *, q1=0.0, span=20.0, places=None, **more):
    """Rows under uniform loads in kN/m: the end reactions are 3/8 of a span's load."""
    rows = []
    for x in places or [*np.linspace(0, span, 9), *np.linspace(span, 2 * span, 9)]:
        u, side = min(x, 2 * span - x), 1 if len(rows) < 9 else -1
        M, Q = 3 / 8 * span * u - u**2 / 2, side * (3 / 8 * span - u)
        rows.append(staged(q1 * M, q2 * M, q1 * Q, q2 * Q, x_m=x, **more))
    return rows


def test_classes_give_the_values_of_sp_35():
    typed = BY_CLASS | {"concrete": None, "rebar_class": None, "Eb_MPa": 34500, "Rb_MPa": 17.5, "Rbt_MPa": 1.15}
    typed |= {"Rbt_ser_MPa": 1.95, "creep_cn_per_MPa": 75e-6, "Er_MPa": 196000, "Rr_MPa": 350}
    by_class, by_hand = (check([staged(2000, 5000)], slab=slab) for slab in (BY_CLASS, typed))
    assert [c.utilisation for c in by_class.checks] == [c.utilisation for c in by_hand.checks]
    assert "composite.concrete_class" in {note.code for c in by_class.checks for note in c.notes}


@pytest.mark.parametrize(
    ("name", "expected"),
    [("Бетон В35 F300 W8", "B35"), ("b 22,5", "B22.5"), ("B15", None), ("C30/37", None), ("B25 или B40", None)],
)
def test_concrete_names(name, expected):
    assert concrete_class_in(name) == expected


def test_rebar_names():
    assert [rebar_class_in(name) for name in ("Арматура А400", "A-III", "A500С")] == ["A400", "A400", None]
    with pytest.raises(ValueError, match="A500"):
        Slab(rebar_class="A500")


@pytest.mark.parametrize(
    ("supports", "runs_on", "expected"),
    [
        ([0, 20], (False, False), [0, 0]),
        ([0, 20, 40], (False, False), [0, 1.5, 0]),
        ([0, 24, 56, 80], (False, False), [0, 28 / 24, 28 / 24, 0]),
        ([0, 20], (True, True), [1.2, 1.2]),
    ],
)
def test_restraint_of_a_uniform_curvature(supports, runs_on, expected):
    assert Spans(np.array(supports) * 1e3, runs_on).restraint() == pytest.approx(expected)


def test_a_sparse_case_adds_no_pier():
    rows = two_spans(40) + two_spans(60, places=[5, 18, 35], case="sparse")
    assert spans(group(rows, length_m=40))[0].supports_mm.tolist() == [0, 20e3, 40e3]


def test_an_overhang_is_no_span():
    moments = {0: 0, 2: -200, 4: -800, 14: 1500, 24: 0}
    (found,) = spans(group([staged(0, M, x_m=x) for x, M in moments.items()], length_m=24)).values()
    assert (found.supports_mm.tolist(), found.restraint().tolist()) == ([4e3, 24e3], [0, 0])


def test_the_width_is_that_of_one_span():
    slab = {key: value for key, value in CONCRETE.items() if key != "width_mm"} | {"spacing_mm": 7000}
    bottom = result(check(two_spans(40), length_m=40, slab=slab), "composite.sagging_bottom_flange")
    assert values(bottom)["b_sl"] == 2 * 20e3 / 8  # l < 4B; the member's 40 m would give B


def cracks(limit, *, rows=None, **slab):
    rows = rows or two_spans(50) + two_spans(40, limit_state="service")
    slab = CONCRETE | {"crack_stress_limit_MPa": limit, "creep_cn_per_MPa": 8e-5, "permanent_share": 0.3} | slab
    return result(check(rows, length_m=40, slab=slab), "composite.crack_width")


def test_secondary_moments_are_bounded():
    without, added = (cracks(1000, secondary_moments=how) for how in ("included", "add"))
    # Shrinkage alone gives 1.5·E·ε·S: 54 454 mm² of steel and bars lie over 400 mm below the aged section's centroid.
    per_moment = (
        cracks(1000, rows=two_spans(50) + two_spans(50, limit_state="service"), secondary_moments="included").demand
        - without.demand
    ) / 500e6
    assert (added.demand - without.demand) / per_moment > 1.5 * 206e3 * 2e-4 * 54454 * 400
    between = (without.demand + added.demand) / 2
    assert [cracks(limit).status for limit in (0.9 * without.demand, between, 1.1 * added.demand)] == [
        "fail",
        "not_checked",
        "pass",
    ]
    assert cracks(between, secondary_moments="add").status == "fail"


def test_a_pier_with_no_service_row_is_bounded_by_the_strength_row():
    rows = two_spans(50) + two_spans(40, places=[8, 32], limit_state="service")
    assert cracks(1000, rows=rows).status == "pass"
    assert "composite.need_pier_row" in {note.code for note in cracks(20, rows=rows).reasons}


@pytest.mark.parametrize(("count", "status"), [(5, "pass"), (6, "fail")])
def test_a_row_of_studs_must_fit_the_flange(count, status):
    studs = {"count": count, "d_mm": 22, "length_mm": 170}
    fit = result(check(connectors={"pitch_mm": 200, "studs": studs}), "composite.connectors_fit")
    assert (fit.demand, fit.limit, fit.status) == (count * 22 + (count - 1) * 66, 400, status)
