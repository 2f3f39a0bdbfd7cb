//! Documents and diagrams, and their writers. No markup is built anywhere else.

mod document;
mod figure;

pub use document::{Block, Cell, Document, Frame, Mark, Role, Span, Steps, Table, Text};
pub use figure::{Arrow, Diagram, Direction, Figure, Layout, Node, Tape, Tree, TreeNode};
