"""Small whole inputs, run through the command line. Each folder's expect.json gives the right answer and why.

Its keys: `args` (by default `check m.ifc`); `exit`, the right statuses; `says` and `never_says`, patterns sought in the
terminal output and the results; `members`, each with a `name` and any of `status`, `values` by dotted path, and
`utilisation`, `at_least` or `at_most` for the greatest among the checks that match `check`. `open` marks a case that
the product is known to get wrong.
"""

import json
import math
import re
import shutil
from functools import reduce
from pathlib import Path

import pytest

from support.models import cli

HERE = Path(__file__).parent


def cases():
    for path in sorted(HERE.rglob("expect.json")):
        expected = json.loads(path.read_text("utf-8"))
        marks = [pytest.mark.xfail(reason=expected["why"][:80])] if expected.get("open") else []
        yield pytest.param(path.parent, expected, id=path.parent.name, marks=marks)


def assert_member(member, expected):
    tolerance = expected.get("tolerance", 0.02)
    assert member["status"] in expected.get("status", [member["status"]])
    for path, value in expected.get("values", {}).items():
        found = reduce(lambda table, key: (table or {}).get(key), path.split("."), member)
        assert found == (pytest.approx(value, rel=tolerance) if isinstance(value, int | float) else value), path
    if expected.keys() & {"utilisation", "at_least", "at_most"}:
        chosen = [check for check in member["checks"] if expected.get("check", {}).items() <= check.items()]
        greatest = max(check["utilisation"] for check in chosen if check["utilisation"] is not None)
        assert greatest == pytest.approx(expected.get("utilisation", greatest), rel=tolerance)
        assert expected.get("at_least", 0) <= greatest <= expected.get("at_most", math.inf)


@pytest.mark.parametrize(("folder", "expected"), list(cases()))
def test_case(folder, expected, tmp_path, monkeypatch):
    work = Path(shutil.copytree(folder, tmp_path / "case"))
    monkeypatch.chdir(work)
    given = set(work.rglob("*.results.json"))
    run = cli(*expected.get("args", ["check", "m.ifc"]))
    results = [json.loads(path.read_text("utf-8")) for path in set(work.rglob("*.results.json")) - given]
    said = " ".join(run.output.split()) + json.dumps(results, ensure_ascii=False)

    assert run.exit_code in expected.get("exit", range(4))
    assert [pattern for pattern in expected.get("says", []) if not re.search(pattern, said, re.I)] == []
    assert [pattern for pattern in expected.get("never_says", []) if re.search(pattern, said, re.I)] == []
    members = [member for result in results for member in result["members"]]
    for wanted in expected.get("members", []):
        assert_member(next(m for m in members if wanted["name"] in (m["name"], m["global_id"])), wanted)
