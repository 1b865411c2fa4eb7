"""Installs the zip in the bpy module and uses it through its operators and properties."""

import itertools
import shutil
import sys
from importlib import import_module
from types import SimpleNamespace

import bpy
from observing import BARE, FOLDER, MODEL, PICKS, SETTINGS, TIES, TRUSS, brace, count_sets, observe, results, saved_sets

MODULE = "bl_ext.user_default.bridgecheck"
ops = bpy.ops.bridgecheck


def state():
    return import_module(f"{MODULE}.plugin.blender.state")


def panel():
    return bpy.context.window_manager.bridgecheck


def error_of(operator, **options):
    try:
        operator(**options)
    except RuntimeError as error:
        return str(error)
    return ""


def click(name):
    panel().member_index = panel().members.find(name)
    return bpy.context.view_layer.objects.active


def coloured():
    """Muted objects are translucent."""
    return sum(tuple(obj.color) != (1, 1, 1, 1) and obj.color[3] == 1 for obj in bpy.data.objects)


def visible():
    return sum(not obj.hide_get() and obj.name in panel().members for obj in bpy.data.objects)


class Layout:
    """Collects the text that panels draw, and refuses unknown properties and operators as Blender would."""

    def __init__(self):
        self.texts = []

    def label(self, text, **_):
        self.texts.append(text)

    def operator(self, name, text, **_):
        getattr(ops, name.partition(".")[2]).get_rna_type()
        self.texts.append(text)
        return SimpleNamespace()

    def prop(self, owner, key, **_):
        getattr(owner, key)

    def __getattr__(self, name):
        return lambda *_, **__: self


def drawn():
    layout = Layout()
    for kind in bpy.types.Panel.__subclasses__():
        if kind.__name__.startswith("BRIDGECHECK") and (not hasattr(kind, "poll") or kind.poll(bpy.context)):
            kind.draw(SimpleNamespace(layout=layout), bpy.context)
    return " ".join(layout.texts)


def install(seen):
    bpy.data.batch_remove(bpy.data.objects)
    sys.modules["ifcopenshell"] = None
    zipped = str(next(FOLDER.glob("*.zip")))
    bpy.ops.extensions.package_install_files(filepath=zipped, repo="user_default", enable_on_install=True)
    seen["notice"] = drawn()
    del sys.modules["ifcopenshell"]
    ops.try_again()
    seen["libraries"] = {name: import_module(name).__file__ for name in ("pydantic", "numpy", "ifcopenshell")}
    seen["no_model"] = error_of(ops.check)


def alone(seen):
    ops.open(filepath=str(TRUSS))
    bpy.context.scene.bridgecheck.forces = str(TRUSS.with_suffix(".forces.csv"))  # must not outlive this model
    ops.check()
    seen["truss"] = results(state().session())
    ops.open(filepath=str(MODEL))
    ops.check()
    session = state().session()
    seen["results"], seen["coloured"] = results(session), coloured()
    seen["statuses"] = [row.status for row in panel().members]
    worst = click(panel().members[0].name)
    seen["worst"] = worst.name == panel().members[0].name and worst.select_get(), tuple(worst.color)
    seen["english"] = drawn()
    bpy.context.scene.bridgecheck.language = "ru"
    seen["russian"] = drawn()
    bpy.context.scene.bridgecheck.language = "en"
    ops.restore_colours()
    seen["restored"] = coloured()
    ops.colour()
    ops.isolate()
    seen["isolated"] = [visible()]
    ops.show_all()
    seen["isolated"].append(visible())

    ops.write_results()
    ops.save()
    ops.export_bcf()
    ops.report()

    bar = brace(session)
    obj = click(bar.name)
    ops.check_selection()
    seen["selection"] = [row.name for row in panel().members] == [bar.name]
    panel().lef_z_m = "-1"
    seen["bad_length"] = error_of(ops.apply), panel().lef_z_m
    panel().lef_z_m = "30,5"
    ops.apply()
    seen["edited"] = state().member().status, panel().lef_z_m

    obj.data.vertices[0].co.x += 0.1
    seen["reshaped"] = error_of(ops.write_results), error_of(ops.check), coloured()
    seen["stale"] = drawn(), [row.status for row in panel().members]
    ops.redraw()
    seen["redrawn"] = error_of(ops.write_results), coloured()

    bpy.ops.wm.save_as_mainfile(filepath=str(FOLDER / "saved.blend"))
    with bpy.data.libraries.load(str(shutil.copy(FOLDER / "saved.blend", FOLDER / "copy.blend"))) as (_, loaded):
        loaded.objects = [bar.name]
    seen["saved"] = tuple(loaded.objects[0].color), tuple(bpy.data.objects[bar.name].color) != (1, 1, 1, 1)
    bpy.ops.wm.open_mainfile(filepath=str(FOLDER / "saved.blend"))
    seen["reopened"] = coloured(), len(panel().members)
    bpy.data.batch_remove(bpy.data.objects)


def with_bonsai(seen):
    bonsai = import_module("bonsai")
    bonsai.register()
    settings = bpy.context.scene.bridgecheck
    settings.model, settings.forces = str(TRUSS), str(TRUSS.with_suffix(".forces.csv"))  # must not outlive that model
    bpy.ops.bim.load_project(filepath=str(MODEL))
    file = bonsai.Ifc.get()
    ops.check()
    session = state().session()
    seen["results"], seen["coloured"] = results(session), coloured()

    ops.write_results()
    written = count_sets(file)
    file.undo()
    seen["undo"] = written, count_sets(file)
    for _ in range(2):
        ops.export_bcf(filepath=str(FOLDER / "bonsai.bcf"), version="3.0")
    seen["topics"] = len(bonsai.topics)

    bar = brace(session)
    obj = click(bar.name)
    ops.check_selection()
    panel().lef_z_m = "30"
    ops.apply()
    seen["edited"] = state().member().status
    file.undo()
    seen["edit_undone"] = error_of(ops.write_results), count_sets(file, "BridgeCheck_Input")

    ops.check_selection()
    ops.write_results()
    seen["saved_sets"] = [saved_sets(bpy.ops.bim.save_project)]
    obj.scale.z = 2
    seen["saved_sets"].append(saved_sets(bpy.ops.bim.save_project))
    seen["scaled"] = error_of(ops.check_selection)
    obj.scale.z = 1
    ops.check_selection()
    obj.location.z += 1
    seen["moved"] = error_of(ops.export_bcf)
    ops.check_selection()
    seen["rise_mm"] = state().member().placement.start[2] - bar.placement.start[2]

    result = session.result
    bpy.ops.bim.save_project(filepath=str(FOLDER / "variant.ifc"), should_save_as=True)
    seen["saved_as"] = state().session().result is result, error_of(ops.write_results), session.chosen()[0].name


def advice(seen):
    """In Bonsai, on two ties that share a profile and are too narrow."""
    bpy.data.batch_remove(bpy.data.objects)
    bpy.ops.bim.load_project(filepath=str(TIES))
    file = state().session().model.file
    file.by_type("IfcRectangleProfileDef")[0].XDim = 150.0
    ops.check()
    obj = click("T1")
    in_background("apply_advice")
    seen["applied"] = [member.status for member in state().session().result.members], "reloaded" in obj
    file.undo()
    ops.check()
    seen["undone"] = [member.status for member in state().session().result.members]


def in_background(operator, *events):
    """As from a button, with Blender's event loop played by hand. Returns what the operator reported."""
    kind, reported = bpy.types.Operator.bl_rna_get_subclass_py(f"BRIDGECHECK_OT_{operator}"), []
    methods = {"task": kind.task, "report": lambda self, level, text: reported.append(text)}
    running = type("Running", kind.__bases__[:1], methods)()
    manager = SimpleNamespace(event_timer_add=lambda *_, **__: None, modal_handler_add=id, event_timer_remove=id)
    context = SimpleNamespace(window_manager=manager, window=None)
    assert running.invoke(context, None) == {"RUNNING_MODAL"} and "Esc cancels" in drawn()
    for event in itertools.chain(events, itertools.repeat("TIMER")):
        if running.modal(context, SimpleNamespace(type=event)) == {"FINISHED"}:
            return " ".join(reported)


def select(*names):
    for obj in bpy.data.objects:
        obj.select_set(obj.name in names)


def whole_job(seen):
    ops.open(filepath=str(BARE))
    bpy.ops.mesh.primitive_cube_add()
    ops.create_project()
    seen["missing"], seen["fields"] = drawn(), list(panel().of_missing.keys())
    for key, text in SETTINGS.items():
        panel().of_project[key].value = text
    ops.set_values()
    ops.propose()
    ops.clear_supports()
    for hold, name, point in PICKS:
        panel().hold, bpy.context.scene.cursor.location = hold, point
        select(name)
        ops.add_supports()
    select("G1", "G2")
    ops.set_deck()
    seen["girders"] = state().session().selected_members()
    seen["cancelled"] = in_background("analyse", "ESC")
    panel().of_analysis["analysis.traffic.crowd_kPa"].value = "5"
    ops.set_values()
    in_background("analyse")
    overlay = import_module(f"{MODULE}.plugin.blender.overlay")
    seen["overlay"] = [overlay.drawing is not None]
    for key in ("My", "none"):
        panel().overlay = key
        seen["overlay"].append(overlay.drawing is not None)
    click("G1")
    panel().reason = "By hand, sheet 4"
    ops.waive()
    drawn()
    ops.write_results()
    ops.save()
    ops.analysis_page()
    seen["rated"] = in_background("rate")
    seen["results"], seen["scipy"] = results(state().session()), sys.modules["scipy"].__file__
    seen["muted"] = bpy.data.objects["Cube"].color[3] < 1
    bpy.data.batch_remove(bpy.data.objects)


def script(seen):
    install(seen)
    alone(seen.setdefault("alone", {}))
    whole_job(seen.setdefault("whole_job", {}))
    with_bonsai(seen.setdefault("bonsai", {}))
    advice(seen.setdefault("advice", {}))
    bpy.ops.preferences.addon_disable(module=MODULE)
    seen["disabled"] = coloured(), hasattr(bpy.types.Scene, "bridgecheck"), dir(ops)


observe(script)
