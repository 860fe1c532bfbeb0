// Lays out a reports.document.Document, already reduced to one language.
#let doc = json(bytes(sys.inputs.document))
#let (accent, ink, muted, rule) = (rgb("#0b5c75"), rgb("#1b2a30"), rgb("#55666d"), rgb("#dde4e6"))

#set document(title: doc.title + " – " + doc.imprint, author: "Manzuá")
#set text(font: "Source Sans 3", size: 10pt, fill: ink, lang: doc.language)
#set par(leading: 0.6em, spacing: 1.15em)
#set page(
  paper: "a4",
  margin: (x: 18mm, top: 16mm, bottom: 20mm),
  footer: context {
    set text(size: 8pt, fill: muted)
    // A page may be read on its own, so each repeats the notices' labels.
    let notices = (doc.warning, ..doc.notices).filter(notice => notice != none)
    let parts = ("Manzuá", doc.imprint, ..notices.map(notice => notice.label))
    grid(columns: (1fr, auto), column-gutter: 1em, parts.join(" · "), counter(page).display("1 / 1", both: true))
  },
)
#show heading: set text(size: 13pt, weight: 600, fill: accent)

#show heading.where(level: 2): set text(size: 11pt, fill: ink)
#show heading: set block(above: 1.7em, below: 0.8em)

#show regex("[BF]/[BF]\w+"): box

#let label(body) = text(weight: 600, body)
#let small(body) = text(size: 8.5pt, fill: muted, body)

#let figures(list, share: 100%) = if list.len() > 0 {
  grid(
    columns: (1fr, 1fr),
    column-gutter: 8mm,
    row-gutter: 6mm,
    ..list.map(figure => block(breakable: false, stack(
      spacing: 1.5mm,
      label(figure.title),
      // A figure of many panels is tall, and must still fit a page.
      layout(room => {
        let drawing = image.with(figure.name + ".svg", alt: figure.caption)
        if measure(drawing(width: room.width)).height > 200mm { drawing(height: 200mm) } else { drawing(width: share) }
      }),
      small(figure.caption),
    ))),
  )
}

#let data-table(data) = block(above: 1.4em, breakable: data.rows.len() > 10, {
  block(sticky: true, below: 0.5em, label(data.caption))
  set text(size: 9pt)
  let count = data.headers.len()
  let wordy = range(count).filter(column => column not in data.numeric).last(default: 0)
  // The headers of many numbers must wrap, or they would leave the words no room.
  let narrow = if data.numeric.len() > 3 { 1fr } else { auto }
  // So must long names: `auto` would give them the whole line.
  let is-long(column) = data.rows.any(row => row.at(column).clusters().len() > 40)
  table(
    columns: range(count).map(column => if column == wordy { 1.8fr } else if is-long(column) { 1.2fr } else { narrow }),
    align: (column, _) => if column in data.numeric { right } else { left },
    stroke: (_, row) => (bottom: 0.5pt + if row == 0 { muted } else { rule }),
    inset: (column, _) => (left: if column == 0 { 0pt } else { 8pt }, right: if column == count - 1 { 0pt } else { 8pt }, y: 4.5pt),
    table.header(..data.headers.map(header => text(fill: muted, weight: 600, header))),
    ..data.rows.flatten(),
  )
  if data.note != none { block(above: 0.6em, small(data.note)) }
})

#let notice-box(notice, fill) = block(width: 100%, fill: fill, inset: 5pt, radius: 2pt, spacing: 0.5em, text(
  size: 9pt,
)[#label(notice.label + ".") #notice.text])

#let summary = {
  if doc.warning != none { block(below: 1.2em, notice-box(doc.warning, rgb("#fbd5c4"))) }
  block(below: 0.9em, text(size: 15pt, weight: 600, fill: accent, doc.advice))
  par(small(doc.imprint))
  par(text(size: 11pt, doc.status))
  par(doc.change)
  for notice in doc.notices { notice-box(notice, rgb("#fff6e0")) }
  block(above: 1.3em, below: 1.3em, grid(
    columns: (1fr,) * doc.facts.len(),
    column-gutter: 4mm,
    row-gutter: 2.5mm,
    align: (_, row) => if row == 0 { bottom } else { top },
    ..doc.facts.map(fact => small(fact.label)),
    ..doc.facts.map(fact => {
      let (number, ..unit) = fact.value.split(" ")
      text(size: 13pt, weight: 600, number) + " " + unit.join(" ")
    }),
    ..doc.facts.map(fact => small(fact.detail)),
  ))
  if doc.outlook != none { par(doc.outlook) }
}

// The four figures shrink as far as they must, within reason, to share the first page with the words.
#context {
  let (width, height) = (page.width - 36mm, page.height - 36mm)
  let front(share) = summary + v(0.6em) + figures(doc.figures, share: share)
  let fits(share) = measure(block(width: width, front(share))).height < height
  let share = (100%, 92%, 84%, 76%, 68%, 60%).find(fits)
  front(if share == none { 100% } else { share })
}
#pagebreak(weak: true)

#for section in doc.sections {
  heading(level: if section.is_minor { 2 } else { 1 }, section.heading)
  for (at, paragraph) in section.paragraphs.enumerate(start: 1) {
    let leads-to-table = at == section.paragraphs.len() and section.items.len() + section.figures.len() == 0
    block(sticky: leads-to-table and section.tables.len() > 0, par(paragraph))
  }
  if section.items.len() > 0 { list(..section.items) }
  figures(section.figures)
  for data in section.tables { data-table(data) }
}
