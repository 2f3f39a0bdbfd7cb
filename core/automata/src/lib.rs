//! The theory of regular languages: automata, regexes and their constructions.
//! No I/O and no markup.

mod alphabet;
mod budget;
mod dfa;
mod gnfa;
mod grammar;
mod language;
mod names;
mod nfa;
pub mod regex;
pub mod thompson;

pub use alphabet::{Alphabet, Symbol, Word};
pub use budget::{Budget, Exhausted, Monitor, Result};
pub use dfa::Dfa;
pub use gnfa::Gnfa;
pub use grammar::{Grammar, Linearity, Rule};
pub use language::Language;
pub use names::{Meaning, Meanings, Names, State, natural_order};
pub use nfa::{Edge, Nfa};
pub use regex::Regex;
