"""The note as PDF. note.typ gets it as JSON, where no text can be taken for markup."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from pydantic_core import to_json

from ...common.files import write_atomically
from .document import Document, Drawing

_PPI = 260


def write_pdf(document: Document, path: Path) -> None:
    import typst

    source = str(Path(__file__).with_name("note.typ"))
    data = to_json(document, inf_nan_mode="null").decode()
    write_atomically(path, typst.compile(source, sys_inputs={"note": data}))


def as_png(drawings: Sequence[Drawing]) -> list[bytes]:
    import typst

    if not drawings:
        return []
    source = str(Path(__file__).with_name("drawings.typ"))
    pages = typst.compile(source, format="png", ppi=_PPI, sys_inputs={"drawings": to_json(drawings).decode()})
    return pages if isinstance(pages, list) else [pages]
