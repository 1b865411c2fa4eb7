"""Shared by the scripts that run inside the hosts."""

import json
import os
import sys
import traceback
from pathlib import Path

FOLDER = Path(__file__).parent
TRUSS, MODEL = FOLDER / "truss.ifc", FOLDER / "erection.ifc"
BARE, TIES = FOLDER / "bare.ifc", FOLDER / "m.ifc"
SETTINGS = {"bridge": "foot", "design_temperature_c": "-35", "gamma_n": "1,1", "materials.Steel.grade": "10ХСНД-2"}
# What each support holds, the girder, and where it is pointed at, in metres.
PICKS = [("x y z", "G1", (0.1, -1.5, -0.2)), ("x y z", "G2", (0.1, 1.5, -0.2))]
PICKS += [("y z", "G1", (11.9, -1.5, -0.2)), ("y z", "G2", (11.9, 1.5, -0.2))]


def results(session):
    return {member.global_id: (member.status, member.utilisation) for member in session.result.members}


def brace(session):
    """A compressed member, which a long effective length makes fail."""
    return next(m for m in session.result.members if m.name.startswith("Diagonal") and m.status == "pass")


def count_sets(file, name="BridgeCheck_Result"):
    return sum(pset.Name == name for pset in file.by_type("IfcPropertySet"))


def saved_sets(save):
    """How many result sets get into the file when the host itself saves."""
    path = FOLDER / "by_the_host.ifc"
    save(filepath=str(path))
    return path.read_text().count("'BridgeCheck_Result'")


def observe(script):
    """Run the script, save what it saw, and leave at once: both hosts may crash while shutting down."""
    seen = {}
    try:
        script(seen)
    except BaseException:
        seen["crash"] = traceback.format_exc()
    (FOLDER / "seen.json").write_text(json.dumps(seen), "utf-8")
    sys.stdout.flush()
    os._exit(0)
