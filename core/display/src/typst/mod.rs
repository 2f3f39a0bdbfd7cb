//! Typst source. It is all written in code mode, where text occurs only in strings and so stays text.

use std::collections::HashMap;

use crate::abridge::{abridge, left_out};
use crate::html::tint;
use crate::plain::{code_lines, visible};
use crate::subscripts::{Script, scripts};
use crate::{Block, Cell, Figure, Mark, Role, Steps, Table, Text};

/// The functions that the writer's output calls.
pub const TYPST_PRELUDE: &str = include_str!("output.typ");

/// A word longer than this may break anywhere, as a long regex must.
const LONGEST_UNBROKEN: usize = 40;

/// A Typst string literal.
pub fn typst_string(text: &str) -> String {
    let mut literal = String::from('"');
    for c in text.chars() {
        match c {
            '"' | '\\' => literal.extend(['\\', c]),
            _ if c.is_control() => literal.extend(c.escape_unicode()),
            _ => literal.push(c),
        }
    }
    literal + "\""
}

/// Writes documents, and collects the pictures that they refer to.
#[derive(Default)]
pub struct TypstWriter {
    /// Each distinct SVG, with its file's name.
    pictures: HashMap<String, String>,
    in_steps: bool,
}

impl TypstWriter {
    /// An expression whose value is the document.
    pub fn write(&mut self, blocks: &[Block]) -> String {
        self.blocks(&abridge(blocks))
    }

    /// The name and the SVG of each picture.
    pub fn into_pictures(self) -> impl Iterator<Item = (String, String)> {
        self.pictures.into_iter().map(|(svg, name)| (name, svg))
    }

    fn blocks(&mut self, blocks: &[Block]) -> String {
        let mut source = String::from("{[]\n");
        for (index, block) in blocks.iter().enumerate() {
            let introduces = matches!(blocks.get(index + 1), Some(Block::Table(_) | Block::Figure(_) | Block::Row(_)));
            source += &self.block(block, introduces);
            source.push('\n');
        }
        source + "}"
    }

    /// A line that `introduces` a table or a picture stays on its page.
    fn block(&mut self, block: &Block, introduces: bool) -> String {
        match block {
            Block::Heading(title) => format!("au-heading({})", text(title)),
            Block::Paragraph(line) => format!("au-paragraph({}, sticky: {introduces})", text(line)),
            Block::Note(line) => format!("au-note({}, sticky: {introduces})", text(line)),
            Block::Warning(line) => banner(Mark::Focus, "Warning:", line),
            Block::Verdict { passed: true, text } => banner(Mark::Good, "✓", text),
            Block::Verdict { passed: false, text } => banner(Mark::Bad, "✗", text),
            Block::List(items) => format!("list({})", arguments(items.iter().map(text))),
            Block::Code(code) => format!("au-lines(({}))", arguments(code_lines(code).map(|line| typst_text(&line)))),
            Block::Link { path } => format!("au-note({})", text(&Text::from("Saved ").code(path))),
            Block::Table(content) => table(content),
            Block::Figure(figure) => self.picture(figure),
            Block::Row(columns) if columns.is_empty() => String::new(),
            Block::Row(columns) => format!("au-row({})", arguments(columns.iter().map(|column| self.blocks(column)))),
            Block::Steps(steps) => self.steps(steps),
        }
    }

    fn picture(&mut self, figure: &Figure) -> String {
        let scene = figure.draw();
        let number = self.pictures.len();
        let name = self.pictures.entry(scene.to_svg_with_text()).or_insert_with(|| format!("picture-{number}.svg"));
        let scale = if self.in_steps { "au-step-scale" } else { "au-scale" };
        let (width, height) = (scene.width().max(1.0), scene.height().max(1.0));
        let alt = typst_string(scene.description());
        format!("au-picture(\"{name}\", {width:.2}pt * {scale}, {height:.2}pt * {scale}, {alt})")
    }

    fn steps(&mut self, steps: &Steps) -> String {
        let was_in_steps = std::mem::replace(&mut self.in_steps, true);
        let frames =
            steps.frames.iter().map(|frame| format!("({}, {})", text(&frame.sentence), self.blocks(&frame.body)));
        let source = format!("au-steps({})", arguments(frames));
        self.in_steps = was_in_steps;
        source + &omission(steps.omitted, "step")
    }
}

/// Each item is followed by a comma, so that one item in brackets is still an array.
fn arguments(items: impl IntoIterator<Item = String>) -> String {
    items.into_iter().map(|item| item + ",").collect()
}

fn omission(count: usize, noun: &str) -> String {
    if count == 0 { String::new() } else { format!("\nau-note({})", typst_string(&left_out(count, noun))) }
}

fn colour(mark: Mark) -> Option<String> {
    tint(mark).map(|[red, green, blue]| format!("rgb({red},{green},{blue})"))
}

fn banner(mark: Mark, sign: &str, line: &Text) -> String {
    format!("au-banner({}, \"{sign}\", {})", colour(mark).unwrap_or_default(), text(line))
}

fn table(table: &Table) -> String {
    let columns = table.rows.iter().map(Vec::len).chain([table.header.len(), 1]).max().unwrap_or(1);
    let row = |cells: &Vec<Cell>| {
        let gap = if cells.len() < columns {
            format!("table.cell(colspan: {}, stroke: (left: none))[],", columns - cells.len())
        } else {
            String::new()
        };
        arguments(cells.iter().map(cell)) + &gap
    };
    let header = if table.header.is_empty() { String::new() } else { row(&table.header) };
    let cells: String = table.rows.iter().map(row).collect();
    format!("au-table({columns}, {}, ({header}), ({cells}))", table.stub_columns) + &omission(table.omitted_rows, "row")
}

fn cell(cell: &Cell) -> String {
    let content = text(&cell.text);
    let content = match cell.mark {
        Mark::Plain | Mark::Group(_) => content,
        Mark::Hidden => format!("hide({content})"),
        Mark::Faded => format!("text(fill: luma(140), {content})"),
        Mark::Focus | Mark::New | Mark::Good | Mark::Bad => format!("strong({content})"),
    };
    match colour(cell.mark) {
        Some(colour) => format!("table.cell(fill: {colour}.lighten(78%), {content})"),
        None => content,
    }
}

fn text(text: &Text) -> String {
    let mut pieces = vec!["[]".to_owned()];
    for span in &text.0 {
        let content = visible(&span.text);
        match span.role {
            Role::Prose | Role::Maths | Role::Symbol | Role::Regex => pieces.push(typst_text(&content)),
            Role::Strong => pieces.push(format!("strong({})", typst_text(&content))),
            Role::Code => pieces.push(format!("au-code({})", typst_text(&content))),
            Role::State => pieces.extend(scripts(&content).into_iter().map(|(script, piece)| match script {
                // A long set breaks after a comma.
                Script::Upright if content.len() > LONGEST_UNBROKEN => typst_string(&piece.replace(',', ",\u{200b}")),
                Script::Upright => typst_string(piece),
                Script::Italic => format!("emph({})", typst_text(piece)),
                Script::Subscript => format!("au-sub({})", typst_string(piece)),
            })),
        }
    }
    format!("{{{}}}", pieces.join(";"))
}

/// A Typst string for text that may break within a very long word.
pub fn typst_text(text: &str) -> String {
    let mut broken = String::with_capacity(text.len());
    for word in text.split_inclusive(' ') {
        if word.chars().count() > LONGEST_UNBROKEN {
            broken.extend(word.chars().flat_map(|c| [c, '\u{200b}']));
        } else {
            broken += word;
        }
    }
    typst_string(&broken)
}
