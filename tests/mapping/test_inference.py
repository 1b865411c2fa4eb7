"""Inferences that raise, or that a norm cannot use."""

import math

import pytest

from bridgecheck.ifc_io.reader import Reader
from bridgecheck.mapping.inference import effective_lengths as topology
from bridgecheck.mapping.inference import plan_curvature
from bridgecheck.mapping.inference.stages import infer
from bridgecheck.mapping.members.read import read_members
from bridgecheck.mapping.members.resolve import resolve_inputs
from bridgecheck.mapping.project.file import Project
from support.models import NO_FATIGUE, Bridge


def test_one_that_raises_lets_no_member_pass_or_fail(tmp_path, monkeypatch):
    bridge = Bridge(tmp_path)
    bridge.member("B1", role="chord")
    rows = "member,case,x_m,N_kN\nB1,C1,0,-100\nB1,C1,3,-100\n"
    assert bridge.check(rows, NO_FATIGUE)["B1"].status == "pass"

    monkeypatch.delenv("BRIDGECHECK_STRICT")
    monkeypatch.setattr(topology, "Structure", lambda *_: 1 / 0)
    member = bridge.check(rows, NO_FATIGUE)["B1"]
    assert member.status == "incomplete"
    assert [note.code for check in member.checks for note in check.reasons] == ["mapping.finder_failed"]
    assert bridge.check(rows.replace("-100", "-90000"), NO_FATIGUE)["B1"].status == "incomplete"


@pytest.mark.parametrize(("norm", "blocked"), [("steel", False), ("erection", True)])
def test_a_curve_in_plan_is_not_lost_under_a_norm_that_lacks_it(tmp_path, norm, blocked):
    bridge = Bridge(tmp_path)
    bridge.member("B1", length=12)
    model = read_members(bridge.file, Reader(bridge.file), Project())
    (member,) = model.members
    member.user_inputs.norm = norm
    member.record.path = tuple((40e3 * math.sin(a / 40), 40e3 * (1 - math.cos(a / 40)), 0.0) for a in range(13))
    infer(model, {"curvature": plan_curvature.find})
    resolve_inputs(model)
    assert (plan_curvature.CURVED in member.blockers) is blocked
