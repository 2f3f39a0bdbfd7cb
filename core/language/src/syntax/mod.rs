//! Text to syntax tree. Nothing here looks at a variable or an option.

pub mod ast;
mod automaton;
mod block;
mod cursor;
mod expression;
mod grammar;
mod habits;
mod labels;
mod names;
pub mod regex;
mod regex_tokens;
mod right_side;
pub mod spelling;
mod statement;
mod table;

pub use statement::parse;

pub type Parsed<T> = Result<T, crate::problem::Problem>;
