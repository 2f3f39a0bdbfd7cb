//! A notebook and its outputs, typeset as PDF or as one web page.

mod colours;
mod figures;
mod images;
mod markdown;
mod maths;
mod pdf;
mod web;
mod world;

use std::path::Path;

use automata_display::{Block, Document};
use automata_language::{FailureKind, without_seals};
use serde_json::Value;

use crate::{Cell, CellKind, CodeCell, Notebook, Outcome, Output, warning_document};
use images::Image;
use markdown::{Formula, Kind, Node};
pub use pdf::Paper;

/// A notebook ready to typeset. Add its cells in order, then ask for a PDF or a web page.
pub struct Handout {
    /// Printed at the top. Without one, the document goes by `name`.
    title: Option<Vec<Node>>,
    name: String,
    authors: Vec<String>,
    shows_code: bool,
    parts: Vec<Part>,
    macros: maths::Macros,
    markdown_cells: usize,
    warnings: Vec<String>,
}

struct Part {
    /// What a warning calls the cell.
    place: String,
    content: Content,
}

enum Content {
    Markdown(Vec<Node>),
    Source(String),
    Output(Document),
    Error(String),
}

impl Handout {
    /// `name` stands in for a missing title.
    pub fn new(notebook: &Notebook, name: &str, shows_code: bool) -> Self {
        let title = notebook.metadata("title").and_then(Value::as_str).filter(|title| !title.trim().is_empty());
        let authors = notebook.metadata("authors").and_then(Value::as_array).into_iter().flatten();
        Self {
            title: title.map(|title| vec![Node::Text(title.into())]),
            name: name.into(),
            authors: authors
                .filter_map(|author| author.get("name").unwrap_or(author).as_str())
                .map(Into::into)
                .collect(),
            shows_code,
            parts: Vec::new(),
            macros: maths::Macros::default(),
            markdown_cells: 0,
            warnings: Vec::new(),
        }
    }

    /// Adds a cell that is not run. Its images are sought from `folder`.
    pub fn add_text(&mut self, cell: &Cell, folder: &Path) {
        self.markdown_cells += usize::from(cell.kind == CellKind::Markdown);
        if cell.has_tag("remove-cell") || cell.source.trim().is_empty() {
            return;
        }
        let opening = excerpt(cell.source.trim_start().lines().next().unwrap_or_default());
        match cell.kind {
            CellKind::Markdown => {
                self.add_markdown(cell, folder, format!("Markdown cell {} ({opening})", self.markdown_cells));
            }
            CellKind::Code => self.add_source(cell, &format!("the cell {opening}")),
            CellKind::Raw => {
                self.push(&format!("the raw cell {opening}"), Content::Output(vec![Block::Code(cell.source.clone())]));
            }
        }
    }

    /// Adds a cell that has been run. A wrong answer to an exercise shows as its feedback.
    pub fn add_run(&mut self, cell: &Cell, code: &CodeCell, outcome: Outcome) {
        if cell.has_tag("remove-cell") {
            return;
        }
        self.add_source(cell, &code.origin);
        if cell.has_tag("remove-output") {
            return;
        }
        let mut document = Document::new();
        let mut is_printing = false;
        for output in outcome.outputs {
            let continues = std::mem::replace(&mut is_printing, matches!(output, Output::Line(_)));
            match (output, document.last_mut()) {
                (Output::Line(line), Some(Block::Code(lines))) if continues => lines.extend(["\n", &line]),
                (Output::Line(line), _) => document.push(Block::Code(line)),
                (Output::Warning(warning), _) => document.extend(warning_document(&warning)),
                (Output::Document(shown), _) => {
                    self.push_output(&code.origin, std::mem::take(&mut document));
                    self.push_output(&code.origin, shown);
                }
            }
        }
        self.push_output(&code.origin, document);
        match outcome.failure {
            Some(failure) if failure.kind == FailureKind::Check && !failure.feedback.is_empty() => {
                self.push_output(&code.origin, failure.feedback);
            }
            Some(failure) => self.push(&code.origin, Content::Error(failure.render(false))),
            None => {}
        }
    }

    /// What could not be typeset as written since the last call. Each names its cell.
    pub fn take_warnings(&mut self) -> Vec<String> {
        std::mem::take(&mut self.warnings)
    }

    fn add_markdown(&mut self, cell: &Cell, folder: &Path, place: String) {
        let mut context = CellContext { cell, folder, macros: &mut self.macros, warnings: Vec::new() };
        let mut nodes = markdown::parse(&cell.source, &mut context);
        self.warnings.extend(context.warnings.iter().map(|warning| format!("{place}: {warning}")));
        // An opening heading is the title, unless the metadata gives another.
        if let Some(Node::Element(Kind::Heading(1), heading)) = nodes.first()
            && self.parts.iter().all(|part| !matches!(&part.content, Content::Markdown(nodes) if !nodes.is_empty()))
            && self.title.as_ref().is_none_or(|title| title == heading)
        {
            self.title = Some(heading.clone());
            nodes.remove(0);
        }
        self.push(&place, Content::Markdown(nodes));
    }

    fn add_source(&mut self, cell: &Cell, place: &str) {
        if self.shows_code && !cell.has_tag("remove-input") {
            self.push(place, Content::Source(without_seals(cell.source.trim_end().trim_start_matches('\n'))));
        }
    }

    fn push_output(&mut self, place: &str, document: Document) {
        if !document.is_empty() {
            self.push(place, Content::Output(document));
        }
    }

    fn push(&mut self, place: &str, content: Content) {
        self.parts.push(Part { place: place.into(), content });
    }

    fn title(&self) -> Vec<Node> {
        self.title.clone().unwrap_or_else(|| vec![Node::Text(self.name.clone())])
    }
}

struct CellContext<'a> {
    cell: &'a Cell,
    folder: &'a Path,
    macros: &'a mut maths::Macros,
    warnings: Vec<String>,
}

impl markdown::Context for CellContext<'_> {
    fn formula(&mut self, formula: &Formula) -> Option<Node> {
        let Formula { source, latex, display } = formula;
        let converted = match latex.chars().find(|&c| !world::has_glyph(c)) {
            Some(c) => Err(format!("no font here has {c}")),
            None => maths::to_typst(latex, *display, self.macros),
        };
        match converted {
            Ok(typst) => typst.map(|typst| Node::Formula { source: source.clone(), typst, display: *display }),
            Err(problem) => {
                self.warn(format!("the formula {} is shown as its source, because {problem}", excerpt(source)));
                Some(Node::Unconverted(source.clone()))
            }
        }
    }

    fn image(&mut self, address: &str, alt: &str, width: Option<&str>) -> Node {
        Image::load(address, alt, width, self.cell, self.folder).map(Node::Image).unwrap_or_else(|cause| {
            self.warn(format!("the image {} is left out: {cause}", excerpt(address)));
            Node::Unconverted(format!("[image: {}]", excerpt(if alt.is_empty() { address } else { alt })))
        })
    }

    fn warn(&mut self, message: String) {
        if self.warnings.last() != Some(&message) {
            self.warnings.push(message);
        }
    }
}

/// The start of the text, quoted, on one line.
fn excerpt(text: &str) -> String {
    const LENGTH: usize = 50;
    let start: String = text.chars().take(LENGTH).map(|c| if c.is_control() { ' ' } else { c }).collect();
    format!("“{}{}”", start.trim(), if text.chars().nth(LENGTH).is_some() { "…" } else { "" })
}
