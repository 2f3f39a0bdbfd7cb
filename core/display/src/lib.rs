//! Documents and diagrams, and their writers. No markup is built anywhere else.

mod abridge;
mod document;
mod figure;
mod latex;
mod plain;
mod subscripts;

pub use document::{Block, Cell, Document, Frame, Mark, Role, Span, Steps, Table, Text};
pub use figure::{Arrow, Diagram, Direction, Figure, Layout, Node, Tape, Tree, TreeNode};
pub use latex::{latex_symbol, latex_table, latex_text, to_latex};
pub use plain::to_text;
