//! Errors and warnings, placed in their source and ready to print.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use automata_display::{Block, Document};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
}

#[derive(Clone, Debug)]
pub struct Report {
    pub severity: Severity,
    /// The cause, in one sentence.
    pub message: String,
    pub hints: Vec<String>,
    /// The file or cell.
    pub origin: String,
    /// Counted from 1.
    pub line: usize,
    /// Counted from 1, in characters.
    pub column: usize,
    /// The source line, cut down if it is long.
    pub excerpt: String,
    /// The bytes of `excerpt` to underline.
    pub underline: Range<usize>,
}

impl Report {
    /// The message, `origin:line:column`, the line with a caret, and the hints.
    pub fn render(&self, colour: bool) -> String {
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
        };
        let snippet = Snippet::source(&self.excerpt)
            .path(&self.origin)
            .line_start(self.line)
            .annotation(AnnotationKind::Primary.span(self.underline.clone()));
        let hints = self.hints.iter().map(|hint| Level::HELP.with_name("hint").message(hint));
        let group = Group::with_title(level.primary_title(&self.message)).element(snippet).elements(hints);
        let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
        // The renderer counts columns in the excerpt, which may lack the start of the line.
        let place = |column: usize| format!("{}:{}:{column}", self.origin, self.line);
        let in_excerpt = self.excerpt[..self.underline.start].chars().count() + 1;
        renderer.render(&[group]).replacen(&place(in_excerpt), &place(self.column), 1)
    }
}

/// Why a cell stopped.
#[derive(Clone, Debug)]
pub struct Failure {
    pub kind: FailureKind,
    /// At least one.
    pub errors: Vec<Report>,
    /// What a failed `check` teaches. Empty otherwise.
    pub feedback: Document,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FailureKind {
    /// None of the cell ran.
    Syntax,
    Runtime,
    Assertion,
    /// A wrong answer to an exercise.
    Check,
    Interrupted,
}

impl FailureKind {
    /// The error's name in a notebook.
    pub fn name(self) -> &'static str {
        match self {
            Self::Syntax => "SyntaxError",
            Self::Runtime => "Error",
            Self::Assertion => "AssertionError",
            Self::Check => "NotYetRight",
            Self::Interrupted => "Interrupted",
        }
    }
}

impl Failure {
    /// The part of the feedback that the errors do not say already.
    pub fn illustrations(&self) -> &[Block] {
        let said = self
            .feedback
            .iter()
            .take_while(|block| matches!(block, Block::Verdict { .. } | Block::List(_) | Block::Note(_)));
        &self.feedback[said.count()..]
    }

    pub fn render(&self, colour: bool) -> String {
        self.errors.iter().map(|error| error.render(colour)).collect::<Vec<_>>().join("\n\n")
    }
}
