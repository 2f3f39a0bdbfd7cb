//! Turns values and the steps of constructions into documents.

#[macro_use]
pub mod notation;

mod combine;
mod derivatives;
mod discovery;
mod elimination;
mod epsilon;
mod film;
mod glushkov;
mod grammar;
mod lesson;
mod minimize;
mod nerode;
mod picture;
mod product;
mod run;
mod subsets;
mod tables;
mod thompson;
mod tidy;
mod tokens;
mod values;

use automata_theory::Budget;
use automata_theory::regex::Notation;

pub use lesson::{Form, conversion, steps, working};
pub use nerode::{classes, pump};
pub use run::{run, run_summary, test};
pub use tables::{Component, definition, transition_table};
pub use tokens::{lexer, tokens};
pub use values::{language, syntax_tree};

#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub notation: Notation,
    pub budget: &'a Budget,
}
