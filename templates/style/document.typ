// The pages of the PDF files that Typst sets; document.css is its like for WeasyPrint.
// All texts come as strings in data.json, so none is read as markup. Lengths there are in points.
// Import no package here: that would need the network.

#let data = json("data.json")
#let look = data.look
#let forms = look.forms
#let colours = look.colours.pairs().map(((name, value)) => (name, rgb(value))).to-dict()
#let hairline = 0.5pt + colours.rule

// Text

// A line is as high as its leading, with the baseline where CSS and Word put it.
#let in-form(form, body) = text(
  size: form.size * 1pt,
  weight: if form.bold { "bold" } else { "regular" },
  fill: rgb(form.colour),
  top-edge: (form.leading / 2 + 0.3465 * form.size) * 1pt,
  bottom-edge: (0.3465 * form.size - form.leading / 2) * 1pt,
  body,
)

// U+200B lets a line break, and U+2060 forbids it. Printed, they would spoil searching and copying.
#let words(string) = if string.contains("\u{200b}") {
  string.split("\u{200b}").map(words).join(box())
} else if string.contains("\u{2060}") {
  let whole(word) = if "\u{2060}" in word { box(word.replace("\u{2060}", "")) } else { word }
  string.split("\n").map(line => line.split(" ").map(whole).join(" ")).join("\n")
} else { string }

#let inline(node) = if type(node) == str { words(node) } else if node.kind == "symbol" {
  text(style: "italic", node.text)
  if node.subscript != "" {
    sub(typographic: false, size: 0.75em, baseline: 0.19em, text(bottom-edge: 0pt, node.subscript))
  }
} else if node.kind == "link" {
  link(label(node.to), words(node.text))
} else if node.kind == "mark" {
  highlight(fill: colours.highlight, top-edge: 0.9em, bottom-edge: -0.21em, text(fill: black, words(node.text)))
} else {
  set text(weight: "bold") if node.bold
  set text(style: "italic") if node.italic
  set text(font: (data.fonts.code, ..data.fonts.text), size: look.code_scale * 1em) if node.code
  let marked = (removed: strike, added: underline).at(node.change, default: body => body)
  marked[#words(node.text)]
}

#let inlines(nodes) = [#nodes.map(inline).join()]
#let labelled(name, body) = if name == none { body } else [#body#label(name)]
#let house-bold(..options, body) = text(weight: "bold", fill: colours.house_text, ..options, body)

// A number that hangs before its paragraph. One that is too wide pushes the text along.
#let hung(form, body) = context {
  body + " "
  h(calc.max(2pt, form.hanging * 1pt - measure(box(body + "\u{a0}")).width))
}

#let spaced(form, ..options, body) = block(
  width: 100%,
  above: form.before * 1pt,
  below: form.after * 1pt,
  inset: (left: (form.indent - form.hanging) * 1pt),
  sticky: form.keep_with_next,
  ..options,
  in-form(form, body),
)

#let hanging(form, ..options, body) = spaced(form, ..options, par(hanging-indent: form.hanging * 1pt, body))

#let picture(node) = image(
  node.file, width: node.width * 1pt, height: node.height * 1pt, fit: "stretch", alt: node.alt,
)

// Blocks

#let set-paragraph(node) = {
  let bar = (inset: (left: 9pt), stroke: (left: 2pt + colours.house))
  hanging(forms.at(node.form), sticky: node.kept, ..if node.form == "note" { bar }, inlines(node.text))
}

#let title-line(form, number, body) = {
  show heading: it => spaced(form, breakable: false, if number == "" { it.body } else {
    context {
      let room = calc.max(form.hanging * 1pt, measure(number).width + 0.28em.to-absolute() + 2pt)
      grid(columns: (room, 1fr), number, it.body)
    }
  })
  body
}

#let set-heading(node) = {
  if node.new-page { pagebreak(weak: true) }
  title-line(forms.at(node.form), node.number, labelled(node.label, heading(
    level: node.depth,
    numbering: if node.number != "" { (..) => node.number },
    outlined: node.listed,
    bookmarked: true,
    inlines(node.text),
  )))
}

#let set-items(node) = if node.texts != () {
  let form = forms.at(node.form)
  let marker(sign) = box(width: form.hanging * 1pt, align(left, sign))
  let options = (body-indent: 0pt, spacing: form.after * 1pt)
  let items = node.texts.map(inlines)
  spaced(form, below: forms.body-text.after * 1pt, breakable: not node.whole, if node.labels == none {
    list(marker: marker("•"), ..options, ..items)
  } else {
    enum(numbering: number => marker(node.labels.at(number - 1)), ..options, ..items)
  })
}

#let set-requirement(node) = {
  let form = forms.requirement
  let lead = if node.items.texts != () { (sticky: true, below: forms.requirement-item.after * 1pt) }
  let identifier = hung(form, house-bold(size: look.identifier_size * 1pt, node.identifier))
  labelled(node.label, hanging(form, ..lead, identifier + inlines(node.text)))
  set-items(node.items)
}

#let set-caption(form, node) = labelled(node.label, hanging(form, breakable: false, {
  house-bold(node.name)
  if node.text != () { " " + h(0.22em) + inlines(node.text) }
}))

#let captioned(node) = block(
  width: 100%,
  above: forms.figure.before * 1pt,
  below: forms.figure-caption.after * 1pt,
  breakable: false,
  align(center, picture(node.image) + set-caption(forms.figure-caption, node.caption)),
)

#let set-figure(node) = if node.page == none { captioned(node) } else {
  page(width: node.page.first() * 1mm, height: node.page.last() * 1mm, captioned(node))
}

#let set-table(node) = {
  let (beside, above) = look.cell-padding.map(length => length * 1pt)
  let headed = node.header != none
  let rule = 0.75pt + colours.house
  let cells(row) = {
    let cell = table.cell.with(breakable: row.tall)
    if row.role == "group" {
      cell(colspan: node.columns.len(), align: left, house-bold(inlines(row.cells.first())))
    } else if row.role == "total" {
      row.cells.map(one => cell(fill: colours.tint, text(weight: "bold", inlines(one))))
    } else {
      row.cells.map(one => cell(inlines(one)))
    }
  }
  // As a header, the title of a group stays with its first row.
  let rows = node.rows.map(row => {
    if row.role == "group" { table.header(level: 2, repeat: false, cells(row)) } else { cells(row) }
  })
  let titles = if headed {
    let title(one) = table.cell(
      fill: colours.tint, stroke: (bottom: rule), breakable: false, in-form(forms.table-heading, inlines(one)),
    )
    (table.header(..node.header.map(title)),)
  }
  if node.caption != none { set-caption(forms.caption, node.caption) }
  if headed or rows != () {
    block(
      above: if node.caption == none { look.table-gap.first() * 1pt } else { 0pt },
      below: look.table-gap.last() * 1pt,
      breakable: not node.whole,
      sticky: node.kept,
      in-form(forms.table-text, table(
        columns: node.columns.map(column => column.width * 1pt),
        rows: (
          ..if headed { (auto,) },
          ..node.rows.map(row => if row.height == none { auto } else { row.height * 1pt }),
        ),
        align: (x, y) => {
          let vertical = if headed and y == 0 { bottom } else if node.role == "form" { horizon } else { top }
          (left: left, right: right, center: center).at(node.columns.at(x).align) + vertical
        },
        inset: (x, y) => (left: beside + node.columns.at(x).parting * 1pt, right: beside, y: above + 0.25pt),
        stroke: (x, y) => (
          bottom: hairline,
          ..if y == 0 and not headed { (top: rule) },
          ..if x > 0 and node.role != "data" and (y > 0 or not headed) { (left: hairline) },
        ),
        ..titles,
        ..rows.flatten(),
      )),
    )
  }
}

#let set-mark(mark) = place(top + left, dx: mark.x * 1pt, dy: mark.y * 1pt, if mark.kind == "glyphs" {
  text(
    size: mark.size * 1pt,
    weight: if mark.bold { "bold" } else { "regular" },
    style: if mark.italic { "italic" } else { "normal" },
    mark.text,
  )
} else {
  let (start, ..points) = mark.points.map(((x, y)) => (x * 1pt, y * 1pt))
  if mark.kind == "stroke" {
    let pen = (paint: colours.ink, thickness: mark.thickness * 1pt, join: "round")
    curve(stroke: pen, curve.move(start), ..points.map(curve.line))
  } else {
    let arcs = points.chunks(3).map(arc => curve.cubic(..arc))
    curve(fill: colours.ink, stroke: 0.15pt + colours.ink, curve.move(start), ..arcs)
  }
})

// Typst breaks no equation, so specgen has laid it out. The element is there to tag it as a formula.
#let set-equation(node) = {
  let form = forms.equation-title
  spaced(form, breakable: false, grid(
    columns: (form.hanging * 1pt, 1fr, auto),
    text(fill: colours.grey, node.number),
    inlines(node.text),
    pad(left: 12pt, text(size: look.source_size * 1pt, fill: colours.grey, node.source)),
  ))
  show math.equation: it => block(width: node.width * 1pt, height: node.height * 1pt, {
    set text(
      font: (data.fonts.maths, ..data.fonts.text), top-edge: 0pt, bottom-edge: 0pt, kerning: false,
    )
    node.marks.map(set-mark).join()
  })
  show math.equation: set align(left)
  let last = if node.note == none { (below: look.equation_gap * 1pt) } else { (sticky: true) }
  spaced(forms.equation, breakable: false, ..last, math.equation(block: true, alt: node.alt, []))
  if node.note != none { set-paragraph(node.note) }
}

#let setters = (
  paragraph: set-paragraph,
  heading: set-heading,
  items: set-items,
  requirement: set-requirement,
  figure: set-figure,
  table: set-table,
  equation: set-equation,
  page-break: _ => pagebreak(weak: true),
)

// The page

#let margins = data.margins

#let header = context {
  if margins.draft != none { place(top + center, dy: 7mm, in-form(forms.draft-mark, margins.draft)) }
  if here().page() > 1 {
    block(width: 100%, inset: (bottom: 3.25pt), stroke: (bottom: hairline), in-form(forms.header, grid(
      columns: (1fr, auto),
      align: bottom,
      if margins.logo == none { margins.top-left } else { picture(margins.logo) },
      margins.top-right,
    )))
  }
}

#let footer = context if here().page() > 1 or not data.cover.full-page {
  let numbers = ("{page}": str(here().page()), "{pages}": str(counter(page).final().first()))
  let page-label = margins.page-label.map(part => numbers.at(part, default: part)).join()
  in-form(forms.footer, margins.bottom-left + h(1fr) + page-label)
}

#set document(title: data.title, author: data.authors, date: datetime(..data.date))
#set text(font: data.fonts.text, lang: data.language, region: data.region, overhang: false, hyphenate: false)
#set par(leading: 0pt, spacing: 0pt, linebreaks: "simple")
#set block(spacing: 0pt)
#set page(
  width: look.page.first() * 1mm,
  height: look.page.last() * 1mm,
  margin: look.margin.pairs().map(((side, length)) => (side, length * 1mm)).to-dict(),
  header: header,
  header-ascent: 7mm,
  footer: footer,
  footer-descent: 8mm,
)

#for file in data.attachments {
  pdf.attach(
    file.name,
    read(file.file, encoding: none),
    relationship: "source",
    mime-type: file.type,
    description: file.description,
  )
}

#{
  let cover = data.cover
  if cover.logo != none { picture(cover.logo) }
  block(width: 100%, inset: (top: cover.above-titles * 1pt, bottom: cover.above-panels * 1pt), {
    cover.titles.map(set-paragraph).join()
    if cover.titles != () { v(forms.at(cover.titles.last().form).after * 1pt) }
  })
  for (index, panel) in cover.panels.enumerate() {
    grid(
      columns: (1fr,) * panel.len(),
      inset: (right: look.gutter * 1pt, top: (forms.cover-label.before + 0.5) * 1pt, bottom: forms.cover-text.after * 1pt),
      stroke: (top: if index == 0 { 1.5pt + colours.house } else { hairline }),
      ..panel.map(cell => cell.map(set-paragraph).join()),
    )
  }
  if cover.full-page { pagebreak(weak: true) } else { v(6pt, weak: true) }
}

#if data.contents != none {
  let contents = data.contents
  title-line(forms.toc-heading, "", heading(outlined: false, bookmarked: true, contents.title))
  show outline.entry: it => {
    let form = forms.at("toc-" + str(it.level))
    form += (before: form.before * contents.squeeze, leading: form.leading * contents.squeeze)
    spaced(form, link(it.element.location(), grid(
      columns: (if it.prefix() == none { 0pt } else { form.hanging * 1pt }, 1fr, look.page_number_room * 1pt),
      it.prefix(),
      it.body() + " " + box(width: 1fr, text(weight: "regular", fill: colours.grey, repeat(justify: false, "."))),
      align(bottom + right, it.page()),
    )))
  }
  outline(title: none)
  if contents.ends-page { pagebreak(weak: true) }
}

#for node in data.blocks { setters.at(node.kind)(node) }
