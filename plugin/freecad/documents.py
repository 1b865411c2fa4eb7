# pyright: reportMissingImports=false
"""One session for each IFC model that is open in FreeCAD."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import FreeCAD

from ...batch.hosting import ANALYTICAL, Reader, instances
from ...batch.hosting import open_model as read_whole
from ...common.progress import Progress
from ..messages import attempt
from ..model import far_offset
from ..session import Session
from . import libraries
from . import native as nativeifc
from .imported import ImportedModel
from .objects import Objects, gui, new_document

_sessions: dict[str, list[Session]] = {}  # by the name of the document; the one last used comes first


def open_model(path: Path, *, native: bool, progress: Progress) -> Session:
    if native and nativeifc.is_available() and _suits_nativeifc(path):
        document = new_document(path.stem)
        nativeifc.insert(path, document)
        session = _native_session(document, nativeifc.projects(document)[0])
    else:
        model = ImportedModel(path, _document_with(path))
        model.redraw(progress)
        session = Session(model, libraries.folder())
        _sessions[model.document.Name] = [session]
    if gui():
        gui().ActiveDocument.ActiveView.viewTrimetric()  # in an isometric view, all sides of a box have one shade
        gui().SendMsgToActiveView("ViewFit")
    return session


def _suits_nativeifc(path: Path) -> bool:
    """It needs a file that IfcOpenShell reads unaided, and shows no analytical members or far coordinates."""
    if path.suffix.lower() != ".ifc":
        return False
    opened = read_whole(path)  # explains a damaged file, on which IfcOpenShell could crash FreeCAD
    if any(note.code != "file.repeated_global_ids" for note in opened.notes) or not nativeifc.can_open(path):
        return False
    file = opened.file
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
    known[:] = [s for s in known if not isinstance(s.model, nativeifc.NativeModel) or _is_open(s.model, projects)]
    picked = [nativeifc.project_of(obj) for obj in Objects(document).selected()[:1]] if len(projects) > 1 else []
    wanted = [project for project in picked if project in projects] or ([] if known else projects)
    if wanted and nativeifc.file_of(wanted[0]) is not None:
        return _native_session(document, wanted[0])
    if known and isinstance(known[0].model, nativeifc.NativeModel):
        known[0].model.path = nativeifc.path_of(known[0].model.project)
    return known[0] if known else None


def _is_open(model: nativeifc.NativeModel, projects: list[Any]) -> bool:
    """Locking a document, or changing its schema, replaces the project or its file."""
    if any(project is model.project for project in projects) and nativeifc.file_of(model.project) is model.file:
        return True
    model.restore_colours()
    return False


def _native_session(document: Any, project: Any) -> Session:
    known = _sessions.setdefault(document.Name, [])
    session = next((s for s in known if getattr(s.model, "project", None) is project), None)
    session = session or Session(nativeifc.NativeModel(document, project), libraries.folder())
    known[:] = [session, *(other for other in known if other is not session)]
    return session


class _Observer:
    """Results are not saved with a document, so their colours must not be either."""

    def slotStartSaveDocument(self, document: Any, path: str) -> None:
        for session in _sessions.get(document.Name, ()):
            session.model.paint({})

    def slotFinishSaveDocument(self, document: Any, path: str) -> None:
        for session in _sessions.get(document.Name, ()):
            session.repaint()

    def slotUndoDocument(self, document: Any) -> None:
        for session in _sessions.get(document.Name, ()):
            attempt(session.after_undo)

    slotRedoDocument = slotUndoDocument

    def slotDeletedDocument(self, document: Any) -> None:
        _sessions.pop(document.Name, None)


FreeCAD.addDocumentObserver(_Observer())
