//! Transition tables in CSV and TSV, as spreadsheets save them.

mod cell;
mod layout;
mod read;
mod rows;
mod write;

pub(crate) use read::read;
pub(crate) use write::write;
