//! Documents and diagrams, and their writers. No markup is built anywhere else.

mod abridge;
mod bundle;
mod document;
mod draw;
mod figure;
mod html;
mod labels;
mod latex;
mod layout;
mod plain;
mod save;
mod scene;
mod sheets;
mod subscripts;
mod typst;

pub use bundle::{Bundle, bundles};
pub use document::{Block, Cell, Document, Frame, Mark, Role, Span, Steps, Table, Text};
pub use figure::{Arrow, Diagram, Direction, Figure, Layout, Node, Tape, Tree, TreeNode};
pub use html::{HTML_STYLE, svg_data_url, to_html, to_html_fragment};
pub use labels::{Labels, MAX_DIAGRAM_ARROWS, MAX_DIAGRAM_STATES, symbols_label};
pub use latex::{latex_symbol, latex_table, latex_text};
pub use plain::{code_lines, to_text};
pub use save::{FileFormat, render_file};
pub use scene::Scene;
pub use typst::{TYPST_PRELUDE, TypstWriter, typst_string, typst_text};
