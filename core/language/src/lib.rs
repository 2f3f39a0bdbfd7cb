//! The notebook language: text to syntax tree to value to document.

pub mod construction;
pub mod explain;
mod host;
mod report;

pub use host::Host;
pub use report::{Failure, FailureKind, Report, Severity};
