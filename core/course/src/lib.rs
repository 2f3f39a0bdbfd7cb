//! Whole notebooks: read, run, typeset, make worksheets and grade.

mod files;
mod notebook;

pub use files::{folder_of, read_file, read_stream, write_file};
pub use notebook::{Cell, CellKind, MAX_NOTEBOOK_BYTES, Notebook, NotebookError, language_info};
