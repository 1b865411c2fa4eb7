"""Uses the installed workbench in FreeCAD's window, through its commands and its panel."""

import sys
from functools import partial
from importlib.util import find_spec
from pathlib import Path

import FreeCAD
import FreeCADGui
from PySide import QtCore, QtGui

sys.path.append(str(Path(__file__).parent))
from observing import BARE, FOLDER, MODEL, PICKS, SETTINGS, TIES, brace, observe, results, saved_sets

RED = [224, 40, 30]
NATIVE = find_spec("nativeifc") is not None
visited, to_open = [], [MODEL]

# The user's side of the file dialogs and of the browser.
QtGui.QFileDialog = type(
    "Dialog",
    (),
    {"getOpenFileName": lambda *_: (str(to_open[-1]), ""), "getSaveFileName": lambda _, title, path, kinds: (path, "")},
)
QtGui.QDesktopServices = type("Desktop", (), {"openUrl": lambda url: visited.append(url.fileName())})


def form():
    return FreeCADGui.getMainWindow().findChild(QtGui.QDockWidget, "BridgeCheck").widget()


def run(name):
    FreeCADGui.runCommand(f"BridgeCheck_{name}")
    return said()


def said():
    FreeCADGui.updateGui()
    return " ".join(label.text() for label in form().findChildren(QtGui.QLabel) if not label.isHidden())


def column(index):
    return [form().members.topLevelItem(row).text(index) for row in range(form().members.topLevelItemCount())]


def click(name):
    item = form().members.topLevelItem(column(0).index(name))
    form().members.setCurrentItem(item)
    form().members.itemClicked.emit(item, 0)
    (obj,) = FreeCADGui.Selection.getSelection()
    return obj


def colours():
    shown = (obj.ViewObject for obj in FreeCAD.ActiveDocument.Objects)
    return [[round(255 * part) for part in view.ShapeColor[:3]] for view in shown if hasattr(view, "ShapeColor")]


def drawn():
    """How many objects have something to draw."""
    return sum(obj.ViewObject.getBoundingBox().isValid() for obj in FreeCAD.ActiveDocument.Objects)


def workflow(seen):
    from freecad import bridgecheck

    seen["no_model"] = run("Check")
    run("Open")
    own = colours()
    seen["english"] = run("Check")
    session = bridgecheck.session()
    seen["results"], seen["statuses"], seen["red"] = results(session), column(1), colours().count(RED)
    seen["drawn"] = drawn()
    worst = click(column(0)[0])
    seen["worst"] = worst.Label == column(0)[0], form().working.toPlainText(), worst.ViewObject.SelectionStyle
    form().members.header().setSortIndicator(0, QtCore.Qt.AscendingOrder)
    seen["by_name"] = column(0)
    form().language.setCurrentIndex(1)
    seen["russian"] = said()
    form().language.setCurrentIndex(2)
    run("RestoreColours")
    seen["restored"] = colours() == own
    run("Colour")
    seen["isolated"] = []
    for name in ("Isolate", "ShowAll"):
        run(name)
        seen["isolated"].append(sum(obj.Visibility for obj in FreeCAD.ActiveDocument.Objects if obj.Label in column(0)))
    form().search.setText("spread")
    seen["found"] = column(0)
    form().search.clear()

    document, name = FreeCAD.ActiveDocument, worst.Name
    document.openTransaction("Delete")
    document.removeObject(name)
    document.commitTransaction()
    seen["deleted"] = run("WriteResults"), column(1)
    document.undo()
    run("RestoreColours")
    seen["undeleted"] = sorted(colours()) == sorted(own)
    run("Colour")

    for name in ("WriteResults", "ExportBcf", "Report"):
        run(name)
    seen["visited"] = list(visited)
    seen["unsaved"] = said()
    form().buttons["save"].click()
    seen["saved"] = said()

    bar = brace(session)
    obj = click(bar.name)
    run("CheckSelection")
    form().fields["lef_z_m"].setText("30")
    form().fields["role"].setCurrentIndex(form().fields["role"].findData("bracing"))
    form().buttons["apply"].click()
    seen["edited"] = column(1), said()

    obj.Placement = FreeCAD.Placement(obj.Placement.Base + FreeCAD.Vector(0, 0, 1000), obj.Placement.Rotation)
    seen["moved"] = run("WriteResults"), colours().count(RED)
    seen["moved_check"] = run("CheckSelection")
    seen["rise_mm"] = session.members[bar.step_id].placement.start[2] - bar.placement.start[2]


def folded(seen):
    """As NativeIFC imports by default: a locked document in which no member has an object yet."""
    from freecad import bridgecheck
    from nativeifc import ifc_import, ifc_tools

    document = FreeCAD.newDocument()
    ifc_import.insert(str(MODEL), document.Name, strategy=0, shapemode=1, switchwb=0, silent=True, singledoc=True)
    before = ifc_tools.get_ifcfile(document).to_string()
    run("Check")
    seen["results"], seen["red"] = results(bridgecheck.session()), colours().count(RED)
    seen["drawn"] = drawn()
    seen["untouched"] = ifc_tools.get_ifcfile(document).to_string() == before
    run("WriteResults")
    save = partial(ifc_tools.save, document)  # as the BIM workbench does
    seen["saved_sets"] = [saved_sets(save)]
    next(obj for obj in document.Objects if getattr(obj, "IfcClass", "") == "IfcSite").Description = "Left bank"
    seen["saved_sets"].append(saved_sets(save))
    document.getObjectsByLabel(brace(bridgecheck.session()).name)[0].Placement.Base.z += 1000
    seen["saved_sets"].append(saved_sets(save))


def open_ifc(path):
    from freecad import bridgecheck

    to_open.append(path)
    run("Open")
    return bridgecheck.session()


def labelled(name):
    return FreeCAD.ActiveDocument.getObjectsByLabel(name)[0]


def press(name):
    form().buttons[name].click()
    return said()


def has_overlay():
    from pivy import coin

    scene = FreeCADGui.ActiveDocument.ActiveView.getSceneGraph()
    return any(child.getName() == coin.SbName("BridgeCheckOverlay") for child in scene.getChildren())


def cancelled(name):
    """With the dialog shown at once, and its button pressed."""
    panel = sys.modules["freecad.bridgecheck.plugin.freecad.panel"]
    quick, panel._QUICK_S, timer = panel._QUICK_S, 0, QtCore.QTimer()
    timer.timeout.connect(lambda: (dialog := form().controller.waiting) and dialog.findChild(QtGui.QPushButton).click())
    timer.start(0)
    outcome = run(name)
    timer.stop()
    panel._QUICK_S = quick
    return outcome


def whole_job(seen):
    session = open_ifc(BARE)
    seen["missing"], seen["fields"] = run("CreateProject"), list(form().values["missing"].editors)
    for key, text in SETTINGS.items():
        form().values["project"].editors[key].setText(text)
    press("set_values")
    run("Propose")
    press("clear_supports")
    for hold, name, point in PICKS:
        FreeCADGui.Selection.clearSelection()
        FreeCADGui.Selection.addSelection(labelled(name), "Face1", *(1e3 * value for value in point))
        form().hold.setCurrentText(hold)
        run("AddSupports")
    FreeCADGui.Selection.addSelection(labelled("G1"))
    run("SetDeck")
    seen["girders"], seen["cancelled"] = session.selected_members(), cancelled("Analyse")
    form().values["analysis"].editors["analysis.traffic.crowd_kPa"].setText("5")
    press("set_analysis")
    run("Analyse")
    seen["overlay"] = [has_overlay()]
    for key in ("My", "none"):
        form().overlay.activated.emit(form().overlay.findData(key))
        seen["overlay"].append(has_overlay())
    click("G1")
    form().reason.setText("By hand, sheet 4")
    press("waive")
    run("WriteResults")
    press("save")
    press("analysis_page")
    seen["rated"] = run("Rate")
    seen["results"] = results(session)


def used():
    from freecad import bridgecheck

    return [member.utilisation for member in getattr(bridgecheck.session().result, "members", ())]


def widths():
    return [round(labelled(name).Shape.BoundBox.YLength) for name in ("T1", "T2")]


def reopen(path):
    FreeCAD.closeDocument(FreeCAD.ActiveDocument.Name)
    FreeCAD.openDocument(str(path))
    return run("Check")


def ties(seen):
    from nativeifc import ifc_geometry, ifc_observer, ifc_psets

    original = TIES.read_bytes()
    open_ifc(TIES)
    run("Check")
    run("WriteResults")
    seen["wide"], tie, document = used()[0], labelled("T1"), FreeCAD.ActiveDocument
    ifc_psets.show_psets(tie)  # as a double click does
    ifc_geometry.add_geom_properties(tie)
    seen["expanded"] = [tie.Status]
    tie.RectangleLength = 150
    run("Check")
    seen["shared_profile"] = used(), widths()
    ifc_observer.add_observer()  # as the BIM workbench does
    run("WriteResults")
    seen["expanded"].append(getattr(tie, "Status", None))
    ifc_psets.show_psets(tie)
    seen["expanded"].append(tie.Status)
    document.saveAs(str(FOLDER / "alone.FCStd"))  # the user then declines to save the IFC
    del FreeCAD.BIMobserver.docname
    ifc_observer.remove_observer()
    document.saveAs(str(FOLDER / "narrow.FCStd"))
    reopen(FOLDER / "narrow.FCStd")
    seen["reopened"], seen["original_kept"] = used(), TIES.read_bytes() == original
    reopen(FOLDER / "alone.FCStd")
    seen["recovered"] = used()
    click("T1")
    for name in ("apply_advice", "undo_advice"):
        press(name)
        seen[name] = used(), [labelled(label).Shape.Volume / 1000 for label in ("T1", "T2")]
    (FOLDER / "narrow.FCStd.ifc").write_bytes(original)
    seen["parted"] = reopen(FOLDER / "narrow.FCStd"), used()
    press("redraw")
    run("Check")
    seen["redrawn"] = used(), widths()


def structure(name, width, y):
    import Arch

    obj = Arch.makeStructure(length=1000, width=width, height=40)
    obj.Label, obj.IfcType, obj.Material = name, "Beam", Arch.makeMaterial()
    obj.Material.Label, obj.Placement.Base.y = "10ХСНД", y
    return obj


def drawn_members(seen):
    import Draft
    from freecad import bridgecheck

    document = FreeCAD.newDocument()
    first, second = structure("T1", 300, 0), structure("T2", 150, 5000)
    second.Material = first.Material
    block = document.addObject("Part::Box", "Block")
    document.recompute()
    document.saveAs(str(FOLDER / "m.FCStd"))  # beside the forces of the ties
    run("Check")
    members = bridgecheck.session().result.members
    seen["alone"] = {m.name: (m.material.grade, m.utilisation) for m in members}, colours().count(RED)
    seen["warnings"], seen["muted"] = form().warnings.toPlainText(), block.ViewObject.Transparency > 0
    second.Width = 300
    document.recompute()
    seen["edited"] = [run("Isolate")]
    run("Check")
    seen["edited"].append(used()[1])
    Draft.make_shape2dview(first)
    second.Subtractions = [first]
    first.Visibility = True
    Draft.make_ortho_array(second, FreeCAD.Vector(0, 0, 1000), n_x=2, n_y=1, n_z=1).Label = "Row"
    run("Check")
    seen["copies"] = {m.name: m.material.grade for m in bridgecheck.session().result.members}
    session = open_ifc(TIES)
    structure("Extra", 300, 5000)
    run("Check")
    seen["beside"] = sorted(column(0)), run("WriteResults")
    click("Extra")
    form().fields["role"].setCurrentIndex(form().fields["role"].findData("diagonal"))
    press("apply")
    seen["input"] = next(member.role for member in session.result.members if member.name == "Extra")


def loaders():
    """Of a file that NativeIFC refuses, and of one that is too large for it."""
    marked = FOLDER / "marked.ifc"
    marked.write_bytes(b"\xef\xbb\xbf" + TIES.read_bytes())
    yield type(open_ifc(marked).model).__name__
    sys.modules["freecad.bridgecheck.plugin.freecad.documents"].MOST_NATIVE = 1
    yield type(open_ifc(TIES).model).__name__


def script(seen):
    FreeCADGui.activateWorkbench("BridgeCheckWorkbench")
    workflow(seen)
    if NATIVE:
        for part in (folded, whole_job, ties, drawn_members):
            part(seen.setdefault(part.__name__, {}))
        seen["loaders"] = list(loaders())


def refuse_dialogs():
    """FreeCAD shows an exception in a message box, and would wait for a click for ever."""
    dialog = QtGui.QApplication.activeModalWidget()
    if isinstance(dialog, QtGui.QMessageBox):
        observe(lambda seen: seen.update(crash=dialog.text()))


watchdog = QtCore.QTimer()
watchdog.timeout.connect(refuse_dialogs)
watchdog.start(1000)
QtCore.QTimer.singleShot(500, lambda: observe(script))
