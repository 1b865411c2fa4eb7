"""Uses the installed workbench from freecadcmd, as docs/freecad.md shows."""

import sys
from importlib import import_module
from pathlib import Path

sys.path.append(str(Path(__file__).parent))
from observing import MODEL, TRUSS, brace, observe, results


def script(seen):
    from freecad import bridgecheck

    session = bridgecheck.open_model(TRUSS)
    session.check()
    seen["results"], seen["model"] = results(session), type(session.model).__name__
    seen["same_session"] = bridgecheck.session() is session
    seen["libraries"] = {name: import_module(name).__file__ for name in ("pydantic", "numpy", "ifcopenshell")}
    seen["version"] = import_module("ifcopenshell").version
    session = bridgecheck.open_model(MODEL)
    session.check()
    bar = brace(session).step_id
    session.edit_inputs([bar], {"lef_z_m": "30"})
    seen["edited"] = session.members[bar].status


observe(script)
