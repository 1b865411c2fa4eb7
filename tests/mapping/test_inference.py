"""An inference that raises."""

from bridgecheck.mapping.inference import effective_lengths as topology
from support.models import NO_FATIGUE, Bridge


def test_it_keeps_the_members_from_passing(tmp_path, monkeypatch):
    bridge = Bridge(tmp_path)
    bridge.member("B1", role="chord")
    rows = "member,case,x_m,N_kN\nB1,C1,0,-100\nB1,C1,3,-100\n"
    assert bridge.check(rows, NO_FATIGUE)["B1"].status == "pass"

    monkeypatch.delenv("BRIDGECHECK_STRICT")
    monkeypatch.setattr(topology, "Structure", lambda *_: 1 / 0)
    member = bridge.check(rows, NO_FATIGUE)["B1"]
    assert member.status == "incomplete"
    assert [note.code for check in member.checks for note in check.reasons] == ["mapping.finder_failed"]
