//! The notebook language: text to syntax tree to value to document.

pub mod construction;
mod host;
mod report;

pub use host::Host;
pub use report::{Failure, FailureKind, Report, Severity};
