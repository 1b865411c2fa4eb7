import re
import tomllib

from pytest import approx

from bridgecheck.checks.snip.ruleset import RULES
from support.models import AREA, IZ, Bridge
from support.shared import ROOT as REPOSITORY
from support.snip import ROOT, phi, used

RULE = """
[[members]]
norm = "snip"
[[members]]
select = "Name=Post"
base_plate = { length_mm = 600, width_mm = 500, t_mm = 40, overhang_mm = 100, Ry_MPa = 230 }
"""


def test_from_a_model(tmp_path):
    bridge = Bridge(tmp_path)
    for name in ("Post", "Heavy"):
        bridge.member(name, "С245", ifc_class="IfcColumn", length=5.0)
    members = bridge.check("member,case,x_m,N_kN\nPost,C1,0,-1500\nHeavy,C1,0,-3500\n", RULE)
    assert (members["Post"].status, members["Heavy"].status) == ("pass", "fail")
    assert used(members["Post"], "buckling") == approx(1500e3 / (phi(5000 / (IZ / AREA) ** 0.5 * ROOT) * AREA * 240))
    assert used(members["Post"], "base_plate") == approx((6 * 5 * 5000 / 230) ** 0.5 / 40)
    assert [norm.standing for norm in bridge.run.result.norms] == [RULES.standing]


def test_the_examples_in_the_docs_are_valid():
    blocks = re.findall(r"```toml\n(.*?)```", (REPOSITORY / "docs" / "snip.md").read_text(encoding="utf-8"), re.DOTALL)
    tables = [table for block in map(tomllib.loads, blocks) for table in block.get("members", [block])]
    pairs = [(key, value) for table in tables for key, value in table.items() if key not in ("select", "norm")]
    assert len(pairs) > 10
    for key, value in pairs:
        assert key in RULES.inputs.model_validate({key: value}).model_fields_set
