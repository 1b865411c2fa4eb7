"""The project file, table and results of an analysis, as first written. They are never edited."""

import json
from pathlib import Path

from pytest import approx

from bridgecheck.batch import check_file

HERE = Path(__file__).parent


def test_the_results_keep_their_keys_and_the_table_still_reads(tmp_path):
    run = check_file(HERE / "analysis1.ifc", out=tmp_path)
    old, new = (json.loads(p.read_bytes())["analysis"] for p in (HERE / "analysis1.results.json", run.outputs["json"]))
    assert old.keys() <= new.keys()
    for key in ("supports", "spans", "checks"):
        assert old[key][0].keys() <= new[key][0].keys()
    assert new["deflection_mm"] == approx(old["deflection_mm"], rel=0.01)
    again = check_file(HERE / "analysis1.ifc", forces=HERE / "analysis1.analysis.csv", out=tmp_path)
    assert again.result.members[0].utilisation == approx(run.result.members[0].utilisation, rel=0.01)
