// Each drawing on a page of its own size.
#for drawing in json(bytes(sys.inputs.drawings)) {
  page(
    width: drawing.width_mm * 1mm, height: drawing.height_mm * 1mm, margin: 0pt,
    place(image(bytes(drawing.svg), format: "svg", width: 100%)),
  )
}
