// Draws a Document of document.py. Everything in `note` is data: strings are shown, never evaluated.
#let note = json(bytes(sys.inputs.note))
#let framed = note.frame != none
#let cover = note.title_page

#let grey = luma(90)
// Lets a long name with no spaces break.
#let wrapping(name) = name.replace(regex("[^\s\u{a0}]{18,}"), found => {
  if found.text.match(regex("^[\p{Cyrillic}\p{Latin}\u{ad}.,;:()«»-]+$")) != none and found.text.clusters().len() < 30 {
    found.text
  } else { found.text.clusters().join("\u{200b}") }
})

#set document(title: cover.title + ": " + cover.subject.join(". "), date: none)
#set text(font: "Libertinus Serif", size: 11pt, lang: note.lang)
#set par(spacing: 0.8em, leading: 0.58em)
#set smartquote(enabled: false)
#show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
#show heading: set block(above: 1.5em, below: 0.9em, inset: (left: 10mm))
#show heading.where(level: 1): set text(size: 13pt)
#show heading.where(level: 2): set text(size: 11.5pt)

// Draws a row of report/typeset.py.
#let row(nodes, script: false) = nodes.map(((kind, ..parts)) => {
  let part(index) = row(parts.at(index), script: script)
  let first = parts.first()
  if kind == "i" { math.italic(symbol(first.codepoints().first())); first.codepoints().slice(1).join() }
  else if kind == "t" or kind == "n" { math.class("normal", math.upright(text(first))) }
  else if kind == "o" { math.class(if first == ";" { "punctuation" } else { "binary" }, symbol(first)) }
  else if kind == "p" { math.class("normal", symbol(first)) }
  else if kind == "frac" {
    let fraction = math.frac(part(0), part(1))
    if script { fraction } else { math.display(fraction) }
  }
  else if kind == "sub" { math.attach(part(0), b: part(1)) }
  else if kind == "sup" { math.attach(part(0), t: row(parts.at(1), script: true)) }
  else if kind == "subsup" { math.attach(part(0), b: part(1), t: row(parts.at(2), script: true)) }
  else if kind == "sqrt" { math.sqrt(part(0)) }
  else if kind == "cbrt" { math.root([3], part(0)) }
  else if kind == "bar" { math.overline(part(0)) }
  else { math.lr([#symbol(parts.at(1))#part(0)#symbol(parts.at(2))]) }
}).join()

#let line-of(parts) = parts.map(part => {
  if type(part) == str { wrapping(part) }
  else if "symbol" in part { box(math.equation(row(part.symbol, script: true))) }
  else if "math" in part { text(size: part.scale * 1em, math.equation(row(part.math))) }
  else if part.style == "faint" { text(fill: grey, size: 0.92em, wrapping(part.text)) }
  else { text(weight: "bold", fill: if part.style == "alarm" { rgb("#c01818") } else { black }, wrapping(part.text)) }
}).join()

#let indent = 10mm
#let paragraph(found) = {
  let body = line-of(found.line)
  if found.style == "body" { block(width: 100%, par(justify: true, h(indent) + body)) }
  else if found.style == "lead" { block(above: 1.2em, sticky: true, h(indent) + body) }
  else if found.style == "item" { block(width: 100%, above: 0.6em, par(justify: true, h(indent) + [– ] + body)) }
  else if found.style == "remark" { block(width: 100%, text(size: 9.5pt, par(leading: 0.62em, body))) }
  else { block(above: 0.75em, inset: (left: 5mm), breakable: false, text(size: 10pt, par(hanging-indent: 5mm, body))) }
}

#let table-of(found) = {
  block(above: 1.2em, below: 0.5em, sticky: true, text(size: 10pt, wrapping(found.caption)))
  set text(size: 9pt, hyphenate: true)
  set par(leading: 0.45em)
  set table.cell(breakable: false)
  block(above: 0pt, below: 1.1em, breakable: found.rows.len() > 6, table(
    columns: found.widths_mm.map(width => width * 1mm), stroke: 0.45pt, inset: (x: 3pt, y: 3.4pt),
    align: (column, number) => horizon + if number == 0 or found.centred.at(column) { center } else { left },
    table.header(..found.heads.map(head => table.cell(fill: luma(242), line-of(head)))),
    ..found.rows.map(cells => cells.map(line-of)).flatten(),
  ))
}

#let figure-of(found) = block(breakable: false, above: 1em, below: 1.1em, width: 100%, align(center, {
  image(bytes(found.drawing.svg), format: "svg", width: found.drawing.width_mm * 1mm)
  block(above: 0.5em, text(size: 10pt, wrapping(found.caption)))
}))

#let heading-of(found) = {
  if found.new_page { pagebreak(weak: true) }
  heading(level: found.level, found.number + " " + wrapping(found.text))
}

#let boxes(cells, x, y) = for cell in cells {
  let said = if cell.field == "page" { counter(page).display() }
    else if cell.field == "pages" { str(counter(page).final().first()) } else { wrapping(cell.text) }
  let body = text(size: cell.size * 1pt, par(leading: 0.35em, said))
  place(top + left, dx: (x + cell.x) * 1mm, dy: (y + cell.y) * 1mm, rect(
    width: cell.width * 1mm, height: cell.height * 1mm, stroke: 0.7pt, inset: (x: 1pt, y: 0pt),
    align(horizon + if cell.centred { center } else { left }, body),
  ))
}

#let sheet(cells) = if framed {
  let put(box, body) = place(top + left, dx: box.x * 1mm, dy: box.y * 1mm, body)
  let (border, margin_box, margin, ..) = note.frame
  put(margin_box, image(bytes(margin.svg), format: "svg", width: margin.width_mm * 1mm))
  put(border, rect(width: border.width * 1mm, height: border.height * 1mm, stroke: 1.2pt))
  context boxes(cells, border.x, border.y + border.height - calc.max(0, ..cells.map(cell => cell.y + cell.height)))
}

#let margins(bottom) = if framed { (left: 25mm, right: 10mm, top: 13mm, bottom: bottom) } else {
  (left: 22mm, right: 13mm, top: 18mm, bottom: 22mm)
}
#set page(
  paper: "a4", margin: margins(26mm), background: sheet(if framed { note.frame.following }),
  footer: if not framed {
    context text(size: 8.5pt, fill: grey, grid(
      columns: (1fr, auto), column-gutter: 1em, wrapping(note.footer), counter(page).display("1 / 1", both: true),
    ))
  },
)

#page(background: sheet(()), footer: none, margin: margins(15mm), {
  set align(center)
  v(8mm)
  text(size: 13pt, wrapping(cover.organisation))
  v(1fr)
  for part in cover.subject { block(below: 1.4em, text(size: 15pt, wrapping(part))) }
  block(above: 2em, below: 1.6em, text(size: 20pt, weight: "bold", upper(cover.title)))
  text(size: 14pt, wrapping(cover.code))
  v(1fr)
  grid(
    columns: (58mm, 45mm, 52mm), column-gutter: 4mm, row-gutter: 9mm, align: left + bottom,
    ..cover.signers.map(((post, name)) => (post, line(length: 100%, stroke: 0.5pt), wrapping(name))).flatten(),
  )
  v(0.6fr)
  cover.date
})

#page(background: sheet(if framed { note.frame.first }), margin: margins(50mm), {
  align(center, block(below: 1.2em, text(size: 13pt, weight: "bold", note.contents)))
  outline(title: none, depth: if note.blocks.filter(found => found.kind == "heading").len() > 40 { 1 } else { 2 })
})

#let drawn = (heading: heading-of, paragraph: paragraph, table: table-of, figure: figure-of)
#for found in note.blocks { drawn.at(found.kind)(found) }
