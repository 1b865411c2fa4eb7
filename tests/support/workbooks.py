"""One sheet of rows as an XLS or an ODS file. A cell "#REF!" becomes a formula that failed."""

import io
import struct
import zipfile
from xml.sax.saxutils import escape


def ods(rows):
    def cell(value):
        if value == "#REF!":
            return (
                '<t:table-cell t:formula="of:=[.#REF!]" o:value-type="string" o:string-value="" c:value-type="error"/>'
            )
        if isinstance(value, str):
            return f'<t:table-cell o:value-type="string"><text:p>{escape(value)}</text:p></t:table-cell>'
        return "<t:table-cell/>" if value is None else f'<t:table-cell o:value-type="float" o:value="{value}"/>'

    urn = "urn:oasis:names:tc:opendocument:xmlns"
    spaces = " ".join(f'xmlns:{name}="{urn}:{name}:1.0"' for name in ("office", "table", "text", "calcext"))
    body = "".join(f"<t:table-row>{''.join(map(cell, row))}</t:table-row>" for row in rows)
    for short, name in (
        ("<t:", "<table:"),
        ("</t:", "</table:"),
        (" t:", " table:"),
        (" o:", " office:"),
        (" c:", " calcext:"),
    ):
        body = body.replace(short, name)
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", f'<manifest:manifest xmlns:manifest="{urn}:manifest:1.0"/>')
        archive.writestr(
            "content.xml",
            f'<office:document-content {spaces}><office:body><office:spreadsheet><table:table table:name="s">{body}'
            "</table:table></office:spreadsheet></office:body></office:document-content>",
        )
    return data.getvalue()


def xls(rows):
    """BIFF8 records in a compound file of one stream."""

    def record(kind, data=b""):
        return struct.pack("<HH", kind, len(data)) + data

    def start(part):
        return record(0x809, struct.pack("<HHHHII", 0x600, part, 0, 0, 0, 0))

    def cell(row, column, value):
        place = struct.pack("<HHH", row, column, 0)
        if value == "#REF!":
            return record(0x205, place + b"\x17\x01")
        if isinstance(value, str):
            return record(0x204, place + struct.pack("<HB", len(value), 1) + value.encode("utf-16-le"))
        return b"" if value is None else record(0x203, place + struct.pack("<d", value))

    def book(offset):
        return start(5) + record(0x85, struct.pack("<IHBB", offset, 0, 1, 0) + b"s") + record(0xA)

    def entry(name, kind, child, first, size):
        title = f"{name}\0".encode("utf-16-le")
        return struct.pack("<64sHBBiii36xiQ", title, len(title), kind, 1, -1, -1, child, first, size)

    cells = b"".join(cell(r, c, value) for r, row in enumerate(rows) for c, value in enumerate(row))
    stream = book(len(book(0))) + start(0x10) + cells + record(0xA)
    count = max(8, len(stream) // 512 + 1)
    head = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + struct.pack(
        "<16x5H10xiiiiiiii", 62, 3, 0xFFFE, 9, 6, 1, 1, 0, 4096, -2, 0, -2, 0
    )
    chain = struct.pack(f"<{count + 2}i", -3, -2, *range(3, count + 2), -2)
    names = entry("Root Entry", 5, 1, -2, 0) + entry("Workbook", 2, -1, 2, count * 512)
    sectors = ((head + bytes(4)).ljust(512, b"\xff"), chain.ljust(512, b"\xff"), names.ljust(512, b"\0"))
    return b"".join(sectors) + stream.ljust(count * 512, b"\0")
