"""The 3D view of the HTML report."""

from dataclasses import replace

import ifcopenshell
import numpy as np
import pytest
from playwright.sync_api import expect

from bridgecheck.checks.core import Rule, Status, Text
from bridgecheck.checks.core.results import CheckResult, ModelResult
from bridgecheck.ifc_io.records import Mesh
from bridgecheck.report.pictures.colours import LEGEND
from bridgecheck.report.pictures.sweep import sweep
from support.page import bars, names, picture, reddish
from support.reports import MODELS, sample


@pytest.mark.parametrize(("webgl", "painter"), [(True, "SolidPainter"), (False, "LinePainter")], ids=["gl", "lines"])
def test_the_view_turns_follows_the_filter_and_picks(show, webgl, painter):
    result = sample("truss")
    page = show(result, webgl=webgl)
    assert page.get_attribute("canvas", "data-painter") == painter
    whole = picture(page)
    assert reddish(whole).sum() > 20
    member = min((member for member in result.members if member.failed), key=lambda member: member.utilisation)
    page.locator("[data-member]:has(.pass)").first.click()
    page.fill("#search", member.name)
    rows, columns = np.nonzero(reddish(filtered := picture(page)))
    assert (np.ptp(filtered, axis=2) > 60).sum() < (np.ptp(whole, axis=2) > 60).sum() / 3
    page.click("canvas", position={"x": int(np.median(columns)), "y": int(np.median(rows))})
    expect(page.locator("#sheet > h2")).to_contain_text(member.name)
    before_turning = picture(page)
    page.drag_and_drop("canvas", "canvas", source_position={"x": 50, "y": 90}, target_position={"x": 150, "y": 110})
    assert (picture(page) != before_turning).any(axis=2).sum() > 1000
    expect(page.locator("#sheet > h2")).to_contain_text(member.name)


def test_a_member_with_only_a_mesh_is_drawn_even_in_survey_coordinates(show):
    base = next(member for member in sample("truss").members if member.failed)
    solid = sweep(base.section, base.placement)
    far = Mesh(solid.vertices + np.array([7e9, 6e9, 0]), solid.triangles)
    members = [replace(base, placement=None, step_id=step) for step in (1, 2)]
    page = show(ModelResult("m.ifc", members), mesh={2: far}.get, webgl=True)
    assert reddish(picture(page)).sum() > 1000
    expect(page.locator("#hint")).to_contain_text("Members not drawn: 1")


@pytest.mark.parametrize("webgl", [True, False])
def test_a_failing_member_of_a_pixel_or_two_stays_in_sight(show, webgl):
    assert reddish(picture(show(bars(1000, 5e3), webgl=webgl))).sum() >= (20 * 12 if webgl else 20)


def test_a_pinch_zooms_by_the_spread_of_the_fingers_and_does_not_turn(show):
    page = show(replace(bars(3, 1e3), members=bars(3, 1e3).members[:1]), size=(820, 1100))
    touch, box = page.context.new_cdp_session(page), page.locator("canvas").bounding_box()
    page.click("[data-camera=side]")

    def extent():
        rows, columns = np.nonzero(reddish(picture(page)))
        return np.ptp(columns), np.ptp(rows)

    length, thickness = extent()
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    for kind, spread in (("Start", 60), ("Move", 75), ("Move", 90)):
        fingers = [{"x": x + side * spread, "y": y + side * spread / 2, "id": side + 1} for side in (-1, 1)]
        touch.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": fingers})
    touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    assert extent() == (pytest.approx(1.5 * length, rel=0.03), pytest.approx(thickness, abs=1))
    assert page.evaluate("location.hash") == ""


@pytest.mark.parametrize("webgl", [True, False])
def test_a_slab_is_faint_and_hides_nothing(show, webgl):
    result = bars(1, 6e3)
    corners = np.array([(x, y, 500.0) for x in (0, 12e3) for y in (-1e3, 1e3)])
    slab = Mesh(corners, np.array([(0, 2, 3), (0, 3, 1)], np.int32))
    bare = picture(show(result, webgl=webgl))
    covered = picture(show(replace(result, slabs_and_plates=(7,)), mesh={7: slab}.get, webgl=webgl))
    changed = (covered != bare).any(axis=2) & (bare == 255).all(axis=2)
    assert changed.sum() > 5000
    assert np.median(covered[changed]) > 220
    assert reddish(covered).sum() > 0.7 * reddish(bare).sum()


def test_the_slab_and_the_loose_plates_of_a_model_reach_the_view():
    file = ifcopenshell.open(MODELS["plate_girder"])
    drawn = set(sample("plate_girder").slabs_and_plates)
    assert {slab.id() for slab in file.by_type("IfcSlab")} <= drawn
    assert "IfcPlate" in {file.by_id(step_id).is_a() for step_id in drawn}
    assert drawn.isdisjoint(member.step_id for member in sample("plate_girder").members)


def inked(pixels, rgb):
    """In a colour, or in a thin line of it that is blended with the white."""
    ink, found = 255 - np.array(rgb), 255 - pixels
    share = found @ ink / (ink @ ink)
    return (share > 0.6) & (np.abs(found - share[..., None] * ink).max(axis=2) < 3)


def test_colouring_by_one_kind_of_check(show):
    def check(name, status, used=None):
        return CheckResult(Rule(name, "" if name.startswith("input") else "9.1", "", Text.plain(name)), status, used)

    checks = {
        "tired": [check("steel.axial", Status.PASS, 0.3), check("steel.fatigue", Status.FAIL, 1.2)],
        "bent": [check("steel.axial", Status.PASS, 0.8), check("steel.flexural_buckling", Status.PASS, 0.95)],
        "unread": [check("steel.axial", Status.PASS, 0.1), check("input.no_body", Status.NOT_CHECKED)],
    }
    placed = zip(bars(3, 1e4).members, checks.items(), strict=True)
    page = show(ModelResult("m.ifc", [replace(member, name=name, checks=own) for member, (name, own) in placed]))
    page.click("[data-member]:has-text('bent')")
    assert page.locator("#by option").all_text_contents() == ["All checks", "Strength", "Stability", "Fatigue"]
    expected = {
        "strength": [("bent", "0.80", "high"), ("tired", "0.30", "low"), ("unread", "0.10", "incomplete")],
        "stability": [("bent", "0.95", "full"), ("tired", "—", "out_of_scope"), ("unread", "—", "incomplete")],
        "fatigue": [("tired", "1.20", "fail"), ("unread", "—", "incomplete"), ("bent", "—", "out_of_scope")],
    }
    for kind, rows in expected.items():
        page.select_option("#by", kind)
        assert names(page) == [name for name, _, _ in rows]
        assert page.locator("#list .meter").all_text_contents() == [used for _, used, _ in rows]
        pixels = picture(page)
        seen = {band.key for band in LEGEND[:-1] if inked(pixels, band.rgb).sum() > 20}
        assert seen == {band for _, _, band in rows} - {"out_of_scope"}
