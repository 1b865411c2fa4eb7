"""The parts of a Word document that python-docx has no calls for, or only slow ones. All text is escaped."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise
from xml.sax.saxutils import escape

from ..typeset import Row
from .document import Cell, Line, Math, Styled, Symbol, Table
from .omml import equations

NAMESPACES = (
    'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main" '
    'xmlns:m="http://schemas.openxmlformats.org/officeDocument/2006/math" '
    'xmlns:wp="http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing" '
    'xmlns:a="http://schemas.openxmlformats.org/drawingml/2006/main" '
    'xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006" '
    'xmlns:wps="http://schemas.microsoft.com/office/word/2010/wordprocessingShape"'
)
_STYLES = {"bold": "<w:b/>", "faint": '<w:color w:val="5A5A5A"/>', "alarm": '<w:b/><w:color w:val="C01818"/>'}
_SCRIPTS = {"sub": ("subscript",), "sup": ("superscript",), "subsup": ("subscript", "superscript")}
_FIELDS = {"page": "PAGE", "pages": "NUMPAGES"}
TAB = "<w:r><w:tab/></w:r>"


def twips(mm: float) -> int:
    return round(mm * 1440 / 25.4)


def run(text: str, properties: str = "") -> str:
    shown = escape(text).replace("\u00ad", '</w:t><w:softHyphen/><w:t xml:space="preserve">')
    return f'<w:r><w:rPr>{properties}</w:rPr><w:t xml:space="preserve">{shown}</w:t></w:r>'


def field(code: str, properties: str = "") -> str:
    begin, separate, end = (f'<w:fldChar w:fldCharType="{kind}"/>' for kind in ("begin", "separate", "end"))
    parts = begin, f'<w:instrText xml:space="preserve"> {code} </w:instrText>', separate, "<w:t>0</w:t>", end
    return "".join(f"<w:r><w:rPr>{properties}</w:rPr>{part}</w:r>" for part in parts)


def paragraph(content: str, style: str, properties: str = "") -> str:
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{properties}</w:pPr>{content}</w:p>'


def runs(line: Line) -> str:
    found = []
    for part in line:
        if isinstance(part, Math):
            found.append(run(" ").join(equations(part.math)))
        elif isinstance(part, Symbol):
            found += _letters(part.symbol)
        else:
            found.append(run(part.text, _STYLES[part.style]) if isinstance(part, Styled) else run(part))
    return "".join(found)


def _letters(row: Row, script: str = "") -> Iterator[str]:
    for kind, first, *rest in row:
        if isinstance(first, str):
            yield run(first, "<w:i/>" * (kind == "i") + (f'<w:vertAlign w:val="{script}"/>' if script else ""))
        elif kind == "bar":
            yield from equations([(kind, first)])
        else:
            yield from _letters(first, script)
            for part, place in zip(rest, _SCRIPTS[kind], strict=True):
                yield from _letters(part, place)


def _table(rows: str, widths_mm: Sequence[float], *, line: int, indent_mm: float, padding_mm: float) -> str:
    """`line` is in eighths of a point."""
    edges = ("top", "left", "bottom", "right", "insideH", "insideV")
    borders = "".join(f'<w:{edge} w:val="single" w:sz="{line}" w:color="000000"/>' for edge in edges)
    margins = "".join(f'<w:{side} w:w="{twips(padding_mm)}" w:type="dxa"/>' for side in ("left", "right"))
    grid = "".join(f'<w:gridCol w:w="{twips(width)}"/>' for width in widths_mm)
    return (
        f'<w:tbl><w:tblPr><w:tblW w:w="{twips(sum(widths_mm))}" w:type="dxa"/>'
        f'<w:tblInd w:w="{twips(indent_mm)}" w:type="dxa"/><w:tblBorders>{borders}</w:tblBorders>'
        f'<w:tblLayout w:type="fixed"/><w:tblCellMar>{margins}</w:tblCellMar></w:tblPr>'
        f"<w:tblGrid>{grid}</w:tblGrid>{rows}</w:tbl>"
    )


def _cell(content: str, width_mm: float, properties: str = "") -> str:
    size = f'<w:tcW w:w="{twips(width_mm)}" w:type="dxa"/>'
    return f'<w:tc><w:tcPr>{size}{properties}<w:vAlign w:val="center"/></w:tcPr>{content}</w:tc>'


def _aligned(centred: bool) -> str:
    return '<w:jc w:val="center"/>' * centred


def table(found: Table) -> str:
    """The head repeats on each page, and a short table stays in one piece."""
    rows = []
    for number, cells in enumerate([found.heads, *found.rows]):
        head = number == 0
        kept = "<w:keepNext/>" * (head or (number < len(found.rows) <= 6))
        shade = '<w:shd w:val="clear" w:color="auto" w:fill="F2F2F2"/>' * head
        content = "".join(
            _cell(paragraph(runs(line), "TableText", kept + _aligned(centred or head)), width, shade)
            for line, width, centred in zip(cells, found.widths_mm, found.centred, strict=True)
        )
        rows.append(f"<w:tr><w:trPr><w:cantSplit/>{'<w:tblHeader/>' * head}</w:trPr>{content}</w:tr>")
    return _table("".join(rows), found.widths_mm, line=4, indent_mm=0, padding_mm=1)


def _inscription(cell: Cell) -> str:
    size = f'<w:sz w:val="{round(2 * cell.size)}"/>'
    content = field(_FIELDS[cell.field], size) if cell.field else run(cell.text, size)
    return paragraph(content, "TitleBlock", _aligned(cell.centred))


def title_block(cells: Sequence[Cell], indent_mm: float) -> str:
    """As a table with merged cells, so that its text can be edited."""
    xs = sorted({x for cell in cells for x in (cell.x, cell.x + cell.width)})
    ys = sorted({y for cell in cells for y in (cell.y, cell.y + cell.height)})
    rows = []
    for top, bottom in pairwise(ys):
        content = ""
        for cell in sorted((c for c in cells if c.y <= top < c.y + c.height), key=lambda cell: cell.x):
            merged = f'<w:gridSpan w:val="{xs.index(cell.x + cell.width) - xs.index(cell.x)}"/>'
            if cell.height > bottom - top:
                merged += '<w:vMerge w:val="restart"/>' if cell.y == top else "<w:vMerge/>"
            content += _cell(_inscription(cell) if cell.y == top else paragraph("", "TitleBlock"), cell.width, merged)
        height = f'<w:trHeight w:val="{twips(bottom - top)}" w:hRule="exact"/>'
        rows.append(f"<w:tr><w:trPr>{height}</w:trPr>{content}</w:tr>")
    return _table("".join(rows), [b - a for a, b in pairwise(xs)], line=6, indent_mm=indent_mm, padding_mm=0.2)


def anchored(box: Cell, number: int, graphic: str) -> str:
    """A drawing that is fixed to the page, behind the text."""
    x, y, width, height = (round(36000 * mm) for mm in (box.x, box.y, box.width, box.height))
    return (
        f'<w:drawing><wp:anchor distT="0" distB="0" distL="0" distR="0" simplePos="0" relativeHeight="{number}" '
        'behindDoc="1" locked="0" layoutInCell="1" allowOverlap="1"><wp:simplePos x="0" y="0"/>'
        f'<wp:positionH relativeFrom="page"><wp:posOffset>{x}</wp:posOffset></wp:positionH>'
        f'<wp:positionV relativeFrom="page"><wp:posOffset>{y}</wp:posOffset></wp:positionV>'
        f'<wp:extent cx="{width}" cy="{height}"/><wp:wrapNone/><wp:docPr id="{number}" name="Frame {number}"/>'
        f"{graphic}</wp:anchor></w:drawing>"
    )


def rectangle(box: Cell, number: int) -> str:
    size = f'<a:ext cx="{round(36000 * box.width)}" cy="{round(36000 * box.height)}"/>'
    graphic = (
        '<a:graphic><a:graphicData uri="http://schemas.microsoft.com/office/word/2010/wordprocessingShape">'
        f'<wps:wsp><wps:cNvSpPr/><wps:spPr><a:xfrm><a:off x="0" y="0"/>{size}</a:xfrm>'
        '<a:prstGeom prst="rect"><a:avLst/></a:prstGeom><a:noFill/><a:ln w="15240">'
        '<a:solidFill><a:srgbClr val="000000"/></a:solidFill></a:ln></wps:spPr><wps:bodyPr/></wps:wsp>'
        "</a:graphicData></a:graphic>"
    )
    choice = f'<mc:Choice Requires="wps">{anchored(box, number, graphic)}</mc:Choice>'
    return f"<w:r><mc:AlternateContent>{choice}</mc:AlternateContent></w:r>"
