//! Documents and diagrams, and their writers. No markup is built anywhere else.

mod abridge;
mod document;
mod draw;
mod figure;
mod labels;
mod latex;
mod layout;
mod plain;
mod save;
mod scene;
mod subscripts;

pub use document::{Block, Cell, Document, Frame, Mark, Role, Span, Steps, Table, Text};
pub use figure::{Arrow, Diagram, Direction, Figure, Layout, Node, Tape, Tree, TreeNode};
pub use labels::{Labels, MAX_DIAGRAM_ARROWS, MAX_DIAGRAM_STATES, symbols_label};
pub use latex::{latex_symbol, latex_table, latex_text, to_latex};
pub use plain::to_text;
pub use save::{FileFormat, render_file};
pub use scene::Scene;
