# pyright: reportMissingImports=false
"""One session for each model that is open in FreeCAD."""

from __future__ import annotations

import json
from pathlib import Path
from typing import Any

import FreeCAD

from ...batch.hosting import ANALYTICAL, Reader, instances
from ...batch.hosting import open_model as read_whole
from ...common.progress import Progress
from ...common.text import Text
from ..messages import Message, attempt
from ..model import far_offset
from ..session import Session
from . import libraries
from . import native as nativeifc
from .drawn import Drawn
from .imported import ImportedModel
from .in_document import PICTURE_ID, DrawnModel, InDocument
from .objects import Objects, gui, new_document

MOST_NATIVE = 300  # elements: NativeIFC takes about 50 ms for each, and cannot be cancelled
_FILES = "BridgeCheck"  # in the document's Meta: where the input files are
_KEPT = Text(
    "The edited IFC is saved as {path}, and the document now refers to it.",
    "Изменённый IFC сохранён как {path}; теперь документ ссылается на него.",
)

_sessions: dict[str, list[Session]] = {}  # by the name of the document; the one last used comes first


def open_model(path: Path, *, native: bool, progress: Progress) -> Session:
    if native and nativeifc.is_available() and _suits_nativeifc(path):
        document = new_document(path.stem)
        nativeifc.insert(path, document)
        session = _native_session(document, nativeifc.projects(document)[0])
    else:
        earlier = _document_with(path)
        model = ImportedModel(path, earlier)
        try:
            model.redraw(progress)
        except BaseException:
            if earlier is None:
                FreeCAD.closeDocument(model.document.Name)
            raise
        for old in _sessions.get(model.document.Name, ()):
            _model(old).clear()
        session = _new_session(model)
        _sessions[model.document.Name] = [session]
    if gui():
        gui().ActiveDocument.ActiveView.viewTrimetric()  # in an isometric view, all sides of a box have one shade
        gui().SendMsgToActiveView("ViewFit")
    return session


def _suits_nativeifc(path: Path) -> bool:
    """It needs a small file that IfcOpenShell reads unaided, and shows no analytical members or far coordinates."""
    if path.suffix.lower() != ".ifc":
        return False
    opened = read_whole(path)  # explains a damaged file, on which IfcOpenShell could crash FreeCAD
    file = opened.file
    if len(file.by_type("IfcElement")) > MOST_NATIVE:
        return False
    if any(note.code != "file.repeated_global_ids" for note in opened.notes) or not nativeifc.can_open(path):
        return False
    if instances(file, ANALYTICAL) and not any(file.by_type(kind) for kind in ("IfcBeam", "IfcColumn", "IfcMember")):
        return False
    return not far_offset(file, Reader(file)).any()


def _document_with(path: Path) -> Any:
    """The active document, if it holds our own earlier reading of this file."""
    found = session_of()
    return (
        found.model.document if found and isinstance(found.model, ImportedModel) and found.model.path == path else None
    )


def session_of(document: Any = None) -> Session | None:
    """Of several IFC projects in one document, the one that holds the selection, else the one last used."""
    document = document or FreeCAD.ActiveDocument
    if document is None:
        return None
    projects = nativeifc.projects(document)
    known = _sessions.setdefault(document.Name, [])
    known[:] = [session for session in known if _is_open(_model(session), projects)]
    picked = [nativeifc.project_of(obj) for obj in Objects(document).selected()[:1]] if len(projects) > 1 else []
    wanted = [project for project in picked if project in projects] or ([] if known else projects)
    if wanted and nativeifc.file_of(wanted[0]) is not None:
        return _native_session(document, wanted[0])
    if not known and not _has_pictures(document) and Drawn(document, ()).exist():
        known.append(_new_session(DrawnModel(document)))
    if known:
        _model(known[0]).follow()
    return known[0] if known else None


def _has_pictures(document: Any) -> bool:
    """Of elements whose IFC is not open. To check only what is drawn beside them would leave them out."""
    return any(hasattr(obj, "StepId") or hasattr(obj, PICTURE_ID) for obj in document.Objects)


def _model(session: Session) -> InDocument:
    assert isinstance(session.model, InDocument)
    return session.model


def _is_open(model: InDocument, projects: list[Any]) -> bool:
    """Locking a document, or changing its schema, replaces the project or its file."""
    if isinstance(model, nativeifc.NativeModel):
        held = any(project is model.project for project in projects) and nativeifc.file_of(model.project) is model.file
    else:
        held = not (projects and isinstance(model, DrawnModel))
    if not held:
        model.clear()
    return held


def _native_session(document: Any, project: Any) -> Session:
    known = _sessions.setdefault(document.Name, [])
    session = next((s for s in known if getattr(s.model, "project", None) is project), None)
    session = session or _new_session(nativeifc.NativeModel(document, project))
    known[:] = [session, *(other for other in known if other is not session)]
    return session


def _new_session(model: InDocument) -> Session:
    session = Session(model, libraries.folder())
    if kept := json.loads(model.document.Meta.get(_FILES, "{}")).get(str(model.path)):
        session.forces, session.project, *homes = (name and Path(name) for name in kept)
        session.homes[:0] = homes
    return session


def _keep(document: Any, path: Path) -> list[Message]:
    """The edits of the IFC, and which input files go with it."""
    session_of(document)
    written, kept = nativeifc.keep_edits(document, path), {}
    for session in _sessions[document.Name]:
        _model(session).follow()
        kept[str(session.model.path)] = [
            each and str(each) for each in (session.forces, session.project, *session.homes)
        ]
    if kept:
        document.Meta = {**document.Meta, _FILES: json.dumps(kept)}
    return [Message(_KEPT.format(path=each), "warning") for each in written]


class _Observer:
    """Results are not saved with a document, so what shows them must not be either."""

    def slotStartSaveDocument(self, document: Any, path: str) -> None:
        messages = attempt(lambda: _keep(document, Path(path)))
        for message in messages:
            FreeCAD.Console.PrintWarning(f"BridgeCheck: {message.text.en}\n")
        for session in _sessions.get(document.Name, ()):
            _model(session).clear()

    def slotFinishSaveDocument(self, document: Any, path: str) -> None:
        for session in _sessions.get(document.Name, ()):
            session.repaint()

    def slotUndoDocument(self, document: Any) -> None:
        for session in _sessions.get(document.Name, ()):
            attempt(session.after_undo)

    slotRedoDocument = slotUndoDocument

    def slotDeletedDocument(self, document: Any) -> None:
        _sessions.pop(document.Name, None)


libraries.add_scipy()
FreeCAD.addDocumentObserver(_Observer())
