// How outputs look on paper. The writer calls these functions, and passes users' text only as strings.

#let au-rule = 0.5pt + luma(70)
#let au-quiet = luma(90)
#let au-gap = 16pt
// A picture's labels are larger than the page's text; steps are set smaller still.
#let au-scale = 0.85
#let au-step-scale = 0.62

#let au-sub(body) = sub(typographic: false, size: 0.72em, baseline: 0.2em, body)
#let au-code(body) = text(font: "DejaVu Sans Mono", size: 0.8em, body)
#let au-heading(body) = block(sticky: true, above: 1em, below: 0.65em, strong(body))
#let au-paragraph(body, sticky: false) = block(sticky: sticky, body)
#let au-note(body, sticky: false) = block(sticky: sticky, text(size: 0.9em, fill: au-quiet, body))
#let au-lines(lines) = block({
  set par(leading: 0.45em)
  au-code(lines.join(linebreak()))
})
#let au-banner(colour, sign, body) = block(
  fill: colour.lighten(85%), stroke: (left: 2pt + colour), inset: (x: 8pt, y: 6pt), strong(sign) + " " + body,
)

// Shrinks what is too wide for the line or too tall for a page.
#let au-picture(path, width, height, alt) = block(layout(room => {
  let factor = calc.min(1, room.width / width, 600pt / height)
  image(path, width: width * factor, height: height * factor, alt: alt)
}))

// Long cells wrap. Many columns cannot, so the type gets smaller, and the table can still break across pages.
#let au-table(columns, stub, header, cells) = {
  let made = table(
    columns: columns,
    inset: (x: 0.6em, y: 0.36em),
    align: left,
    stroke: (x, y) => (left: if x > 0 and x == stub { au-rule }),
    ..if header.len() > 0 { (table.header(..header, table.hline(stroke: au-rule)),) },
    ..cells,
  )
  block(breakable: cells.len() > 14 * columns, if columns < 5 { made } else {
    layout(room => {
      let least = calc.min(0.7, 9 / columns)
      set text(size: 1em * calc.clamp(room.width / measure(made).width * 0.99, least, 1))
      made
    })
  })
}

// Side by side, a little smaller if that is enough, and otherwise wrapped.
#let au-row(..parts) = block(layout(room => {
  let parts = parts.pos()
  let across = grid(columns: parts.len(), column-gutter: au-gap, align: left + top, ..parts)
  let size = measure(across)
  if size.width <= room.width {
    block(breakable: size.height > 400pt, across)
  } else if size.width * 0.75 <= room.width and size.height < 500pt {
    scale(room.width / size.width * 100%, reflow: true, box(width: size.width, across))
  } else {
    let lines = ()
    let used = room.width
    for part in parts {
      let width = measure(part).width
      if used + au-gap + width > room.width {
        lines.push((part,))
        used = width
      } else {
        lines.last().push(part)
        used += au-gap + width
      }
    }
    for line in lines {
      if line.len() == 1 { block(line.first()) } else {
        grid(columns: line.len(), column-gutter: au-gap, align: left + top, ..line)
      }
    }
  }
}))

// Small frames are set two or three abreast.
#let au-steps(..frames) = {
  set text(size: 0.86em)
  set block(spacing: 0.7em)
  let frames = frames.pos()
  layout(room => {
    let sizes = frames.map(frame => measure(frame.at(1)))
    let widest = calc.max(120pt, ..sizes.map(size => size.width))
    let has-pictures = sizes.any(size => size.height > 30pt)
    let columns = if has-pictures { calc.clamp(calc.floor((room.width + au-gap) / (widest + au-gap)), 1, 3) } else { 1 }
    let cells = frames.zip(sizes).enumerate(start: 1).map(((number, ((sentence, body), size))) => grid.cell(
      breakable: size.height > 450pt,
      {
        block(sticky: size.height > 0pt, strong(str(number) + ".") + h(0.5em) + sentence)
        body
      },
    ))
    grid(
      columns: (1fr,) * columns,
      column-gutter: au-gap,
      inset: (y: 6pt),
      align: left + top,
      stroke: (x, y) => (top: if y > 0 and has-pictures { 0.4pt + luma(205) }),
      ..cells,
    )
  })
}
