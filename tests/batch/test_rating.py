"""The rating of a simple span, against arithmetic and against `check`."""

import json

import ifcopenshell
import ifcopenshell.util.element
import pytest
from pytest import approx
from typer.testing import CliRunner

from bridgecheck.batch import InputError, check_model, rate_file
from bridgecheck.batch.cli import app
from bridgecheck.checks.section import shapes
from bridgecheck.mapping.members.corrosion import corroded
from support.analysed import E, bar, profile, support, write

L, H, B, TW, TF = 12.0, 700, 500, 20, 20
SEATS = "web_connections = { supports_m = [0, 12] }"
CRANE = '{ name = "Crane <1>", axles_kN = [1500], gamma_f = 1.0, dynamic = 1.0, offset_m = 0.0 }'


def inertia(loss=0.0):
    h, b, tw, tf = H - loss, B - loss, TW - loss, TF - loss
    return (b * h**3 - (b - 2 * tw) * (h - 2 * tf) ** 3) / 12


def span(folder, traffic="", keys=SEATS, line=10, bridge="road", hold="y z rx"):
    """One box under one lane that cannot move sideways."""
    folder.mkdir(exist_ok=True)
    return write(
        folder,
        [bar("G", (0, 0, 0), (L, 0, 0), profile("box", h=H, b=B, tw=TW, tf=TF))],
        '[analysis.deck]\non = "IfcBeam"\nedges_m = [-1.5, 1.5]',
        f"[analysis.traffic]\n{traffic}",
        f'[[analysis.loads]]\nselect = "IfcBeam"\nline_kN_m = [0, 0, {-line}]\ngamma_f = 1.0',
        support((0, 0, 0), "x y z rx") if hold else "",
        support((L, 0, 0), hold) if hold else "",
        f'[[members]]\nselect = "IfcBeam"\nrole = "girder"\nfatigue_beta = 1.0\n{keys}',
        bridge=bridge,
        analysis='self_weight = 0\nactions = ["permanent", "traffic"]',
    )


def sag_mm(axles, uniform=0.0, loss=0.0):
    """At mid-span, with shear in the webs. `axles` are (kN, m from the nearer support)."""
    EI, GA, span = E * inertia(loss), E / 2.6 * 2 * (TW - loss) * (H - TF), 1e3 * L
    found = uniform * (5 * span**4 / 384 / EI + span**2 / 8 / GA)
    return found + sum(1e6 * P * a * ((3 * span**2 - 4e6 * a**2) / 48 / EI + 1 / 2 / GA) for P, a in axles)


def unmet(path):
    result = check_model(ifcopenshell.open(path), project=path.with_suffix(".toml"))
    return {c.rule.id for m in result.members for c in m.checks if c.status in ("fail", "not_checked")}


@pytest.fixture(scope="module")
def rated(tmp_path_factory):
    run = rate_file(span(tmp_path_factory.mktemp("rated"), f"vehicles = [{CRANE}]"))
    return run, json.loads(run.outputs["json"].read_bytes())


def test_the_classes_are_those_at_which_the_span_sags_by_a_four_hundredth(rated):
    found = rated[1]
    AK = 30 / sag_mm([(10, 5.25)] * 2, uniform=1)
    NK = 30 / sag_mm([(0.8 * 18, 5.4), (0.8 * 18, 4.2)] * 2)
    assert (found["AK"]["class"], found["NK"]["class"]) == approx((AK - 0.05, NK - 0.05), abs=0.2)
    assert (found["AK"]["member"], found["AK"]["check"]) == ("G", "structure.deflection")
    assert found["members"][0]["AK"] == found["AK"]
    assert "not by the road agency" in found["method"]


def test_a_vehicle_that_is_too_heavy_gets_its_share(rated):
    (crane,) = rated[1]["vehicles"]
    assert not crane["may_cross"]
    assert crane["share"] == approx(30 / sag_mm([(1500, 6.0)]) - 0.005, abs=0.01)


def test_check_passes_at_the_classes_and_fails_just_above(rated, tmp_path):
    AK, NK = (rated[1][key]["class"] for key in ("AK", "NK"))
    apart = {each["check"] for each in rated[1]["failures"] + rated[1]["incomplete"]}
    assert unmet(span(tmp_path, f"AK = {AK}\nNK = {NK}")) == apart
    assert unmet(span(tmp_path, f"AK = {1.03 * AK}\nNK = 0")) - apart == {"structure.deflection"}
    assert unmet(span(tmp_path, f"AK = 0\nNK = {1.03 * NK}")) - apart == {"structure.deflection"}


def test_the_page_and_the_property_sets_hold_the_rating(rated):
    run, found = rated
    file = ifcopenshell.open(run.outputs["ifc"])
    for kind in ("IfcBeam", "IfcBridge"):
        own = ifcopenshell.util.element.get_pset(file.by_type(kind)[0], "BridgeCheck_Rating")
        assert (own["ClassAK"], own["ShareOfVehicle1"]) == (found["AK"]["class"], found["vehicles"][0]["share"])
    page = run.outputs["html"].read_text("utf-8")
    assert f"AK: class {found['AK']['class']}" in page and "Crane &lt;1&gt;: may not cross" in page


def test_a_thickness_lost_below_the_least_is_listed_apart_and_lowers_the_class(tmp_path):
    run = rate_file(span(tmp_path, keys=f"{SEATS}\ncorrosion_mm = 9"))
    assert run.rating.loads[0].bridge.size < 30 / sag_mm([(10, 5.25)] * 2, uniform=1, loss=9) + 0.1
    assert run.rating.failures and all(check.rule.detailing for _, check in run.rating.failures)
    assert run.rating.provisional and run.exit_status == 3


def test_a_check_that_the_load_leaves_open_limits_the_rating(tmp_path):
    rating = rate_file(span(tmp_path, keys="")).rating
    AK = rating.loads[0]
    assert (AK.bridge.check.rule.id, rating.provisional) == ("steel.point_load", True)
    assert AK.bridge.size < AK.if_completed == approx(30 / sag_mm([(10, 5.25)] * 2, uniform=1), abs=0.3)


def test_a_span_that_fails_under_permanent_load_carries_nothing(tmp_path):
    assert [found.bridge.size for found in rate_file(span(tmp_path, line=250)).rating.loads] == [0, 0]


def test_a_footbridge_is_rated_for_its_crowd(tmp_path):
    (crowd,) = rate_file(span(tmp_path, bridge="foot")).rating.loads
    assert crowd.bridge.size == approx(30 / sag_mm([], uniform=3), rel=0.02)


def test_with_no_supports_nothing_is_rated(tmp_path):
    done = CliRunner().invoke(app, ["rate", str(span(tmp_path, hold="")), "--lang", "ru"])
    assert done.exit_code == 3 and "не определена" in done.output
    assert json.loads((tmp_path / "bridge.rating.json").read_bytes())["AK"] is None


def test_a_project_without_traffic_is_refused(tmp_path):
    with pytest.raises(InputError, match="traffic"):
        rate_file(write(tmp_path, [bar("G", (0, 0, 0), (L, 0, 0), profile("tube", d=200, t=8))]))


@pytest.mark.parametrize(
    ("make", "sizes", "same"),
    [
        (shapes.i_section, {"h": 600, "b": 300, "tw": 12, "tf": 20}, {}),
        (shapes.box, {"h": 420, "b": 460, "tw": 12, "tf": 16}, {"overhang": 20}),
        (shapes.tube, {"d": 219, "t": 8}, {}),
        (shapes.angle, {"h": 100, "b": 100, "t": 10}, {}),
    ],
)
def test_corrosion_thins_every_wall(make, sizes, same):
    whole, left = make(**sizes, **same), make(**{key: size - 2 for key, size in sizes.items()}, **same)
    found = corroded(whole, 2)
    assert (found.shape, found.A, found.Iy) == (left.shape, approx(left.A, 1e-3), approx(left.Iy, 1e-3))
    assert (found.t_rolled, found.A + found.lost_mm2) == approx((whole.t_max, whole.A), 1e-3)


def test_a_wall_that_is_eaten_through_cannot_pass(tmp_path):
    assert "input.mapping.eaten_through" in unmet(span(tmp_path, keys="corrosion_mm = 20"))
