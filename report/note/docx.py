"""The note as a Word document, with styles, equations and title blocks that can all be edited."""

from __future__ import annotations

import io
from itertools import count
from pathlib import Path
from typing import Any

import docx
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH as Align
from docx.enum.text import WD_TAB_ALIGNMENT, WD_TAB_LEADER
from docx.oxml import parse_xml
from docx.oxml.ns import qn
from docx.shared import Mm, Pt, RGBColor

from ...common.files import write_atomically
from . import wordml
from .document import TEXT_WIDTH_MM, Document, Figure, Heading, Paragraph, Table
from .pdf import as_png
from .wordml import TAB, field, paragraph, run, runs

_FONT = "Times New Roman"
_INDENT = Mm(10)
_STYLES: dict[str, tuple[float, dict[str, Any]]] = {
    "Normal": (11, {"space_after": Pt(0), "line_spacing": 1.0}),
    "Body Text": (11, {"first_line_indent": _INDENT, "alignment": Align.JUSTIFY, "space_after": Pt(4)}),
    "Lead": (11, {"first_line_indent": _INDENT, "space_before": Pt(8), "space_after": Pt(3), "keep_with_next": True}),
    "Remark": (9.5, {"space_after": Pt(3)}),
    "Formula": (11, {"left_indent": _INDENT, "first_line_indent": Mm(-5), "space_after": Pt(3)}),
    "Heading 1": (13, {"left_indent": _INDENT, "space_before": Pt(14), "space_after": Pt(6)}),
    "Heading 2": (11.5, {"left_indent": _INDENT, "space_before": Pt(12), "space_after": Pt(5)}),
    "Table Caption": (10, {"space_before": Pt(6), "space_after": Pt(2), "keep_with_next": True}),
    "Table Text": (9, {"space_before": Pt(1), "space_after": Pt(1)}),
    "Figure": (10, {"alignment": Align.CENTER, "space_before": Pt(4), "keep_with_next": True}),
    "Figure Caption": (10, {"alignment": Align.CENTER, "space_after": Pt(6)}),
    "Title Page": (14, {"alignment": Align.CENTER, "space_after": Pt(14)}),
    "Signature Line": (11, {"left_indent": Mm(8), "space_after": Pt(20)}),
    "Title Block": (9, {}),
    "Gap": (1, {"line_spacing": Pt(1)}),
    "toc 1": (11, {"space_after": Pt(2)}),
    "toc 2": (11, {"left_indent": Mm(5), "space_after": Pt(2)}),
    "Footer": (8.5, {}),
}
_PARAGRAPHS = {"body": "BodyText", "item": "BodyText", "lead": "Lead", "remark": "Remark", "formula": "Formula"}
_MOST_ENTRIES = 40  # in a table of contents with two levels


def write_docx(document: Document, path: Path) -> None:
    file: Any = docx.Document()
    _set_up(file, document)
    _append(file, _title_page(document))
    file.add_section()
    _append(file, _contents(document))
    pictures = iter(as_png([block.drawing for block in document.blocks if isinstance(block, Figure)]))
    for number, block in enumerate(document.blocks):
        if isinstance(block, Heading):
            _append(file, _heading(block, number))
        elif isinstance(block, Paragraph):
            _append(file, paragraph(run("– ") * (block.style == "item") + runs(block.line), _PARAGRAPHS[block.style]))
        elif isinstance(block, Table):
            gap = paragraph("", "Gap", '<w:spacing w:after="120"/>')
            _append(file, paragraph(run(block.caption), "TableCaption") + wordml.table(block) + gap)
        else:
            holder = file.add_paragraph(style="Figure").add_run()
            holder.add_picture(io.BytesIO(next(pictures)), width=Mm(block.drawing.width_mm))
            _append(file, paragraph(run(block.caption), "FigureCaption"))
    _pages(file, document)
    file.save(content := io.BytesIO())
    write_atomically(path, content.getvalue())


def _elements(xml: str) -> list[Any]:
    return list(parse_xml(f"<w:body {wordml.NAMESPACES}>{xml}</w:body>"))


def _append(file: Any, xml: str) -> None:
    last = file.element.body[-1]  # the properties of the section
    for element in _elements(xml):
        last.addprevious(element)


def _set_up(file: Any, document: Document) -> None:
    for name, (size, layout) in _STYLES.items():
        style = file.styles[name] if name in file.styles else file.styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH)
        if name != "Normal":
            style.base_style = file.styles["Normal"]
        for themed in style.element.findall(f"{qn('w:rPr')}/{qn('w:rFonts')}"):
            themed.attrib.clear()
        style.font.name, style.font.size, style.font.color.rgb = _FONT, Pt(size), RGBColor(0, 0, 0)
        for key, value in layout.items():
            setattr(style.paragraph_format, key, value)
    stops = {
        name: file.styles[name].paragraph_format.tab_stops for name in ("toc 1", "toc 2", "Footer", "Signature Line")
    }
    for name in ("toc 1", "toc 2"):
        stops[name].add_tab_stop(Mm(TEXT_WIDTH_MM), WD_TAB_ALIGNMENT.RIGHT, WD_TAB_LEADER.DOTS)
    stops["Footer"].clear_all()
    stops["Footer"].add_tab_stop(Mm(TEXT_WIDTH_MM), WD_TAB_ALIGNMENT.RIGHT)
    stops["Signature Line"].add_tab_stop(Mm(68))
    stops["Signature Line"].add_tab_stop(Mm(115), leader=WD_TAB_LEADER.LINES)
    for language in file.styles.element.iter(qn("w:lang")):
        language.set(qn("w:val"), "ru-RU" if document.lang == "ru" else "en-GB")
    compatibility = file.settings.element.find(qn("w:compat"))
    compatibility.addprevious(_elements('<w:updateFields w:val="true"/>')[0])
    for setting in compatibility.iter(qn("w:compatSetting")):
        if setting.get(qn("w:name")) == "compatibilityMode":
            setting.set(qn("w:val"), "15")
    about = file.core_properties
    about.title, about.author, about.comments = document.title_page.title, document.title_page.organisation[:255], ""


def _title_page(document: Document) -> str:
    page = document.title_page

    def line(text: str, before_mm: float = 0, properties: str = "") -> str:
        return paragraph(run(text, properties), "TitlePage", f'<w:spacing w:before="{wordml.twips(before_mm)}"/>')

    found = [line(page.organisation, 8), *(line(text, 55 * (not i)) for i, text in enumerate(page.subject))]
    found += [line(page.title.upper(), 8, '<w:b/><w:sz w:val="40"/>'), line(page.code), line("", 35)]
    found += [paragraph(run(post) + TAB + TAB + run(f" {name}"), "SignatureLine") for post, name in page.signers]
    return "".join([*found, line(page.date, 20, '<w:sz w:val="22"/>')])


def _contents(document: Document) -> str:
    """Page references, which Word and LibreOffice fill in on opening. LibreOffice would leave a TOC field empty."""
    headings = [(number, block) for number, block in enumerate(document.blocks) if isinstance(block, Heading)]
    depth = 1 if len(headings) > _MOST_ENTRIES else 2
    found = [paragraph(run(document.contents, '<w:b/><w:sz w:val="26"/>'), "TitlePage")]
    for number, heading in headings:
        if heading.level <= depth:
            entry = run(f"{heading.number} {heading.text}") + TAB + field(f"PAGEREF _Toc{number} \\h")
            found.append(paragraph(entry, f"toc{heading.level}"))
    return "".join(found)


def _heading(heading: Heading, number: int) -> str:
    start, end = f'<w:bookmarkStart w:id="{number}" w:name="_Toc{number}"/>', f'<w:bookmarkEnd w:id="{number}"/>'
    properties = "<w:pageBreakBefore/>" * (heading.new_page or number == 0)
    return paragraph(start + run(f"{heading.number} {heading.text}") + end, f"Heading{heading.level}", properties)


def _pages(file: Any, document: Document) -> None:
    frame, numbers = document.frame, count(100_000)
    cover, body = file.sections
    for section in (cover, body):
        section.page_width, section.page_height = Mm(210), Mm(297)
        margins = (25, 10, 13, 26, 5) if frame else (22, 13, 18, 22, 10)
        left, right, top, bottom, footer = map(Mm, margins)
        section.left_margin, section.right_margin, section.top_margin, section.bottom_margin = left, right, top, bottom
        section.header_distance, section.footer_distance = Mm(5), footer - Mm(0.35)
    if frame is None:
        numbered = run(document.footer) + TAB + field("PAGE") + run(" / ") + field("NUMPAGES")
        _fill(body.footer, paragraph(numbered, "Footer"))
        return
    body.different_first_page_header_footer = True
    box, (margin_png,) = frame.margin_box, as_png([frame.margin])
    for header in (cover.header, body.first_page_header, body.header):
        header.is_linked_to_previous = False
        picture = header.part.new_pic_inline(io.BytesIO(margin_png), Mm(box.width), Mm(box.height)).graphic
        boxes = wordml.anchored(box, next(numbers), picture.xml)
        _fill(header, paragraph(f"<w:r>{boxes}</w:r>" + wordml.rectangle(frame.border, next(numbers)), "Gap"))
    for footer, cells in ((body.first_page_footer, frame.first), (body.footer, frame.following)):
        _fill(footer, wordml.title_block(cells, -5) + paragraph("", "Gap"))


def _fill(part: Any, xml: str) -> None:
    part.is_linked_to_previous = False
    part._element[:] = _elements(xml)
