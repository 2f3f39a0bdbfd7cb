//! The theory of regular languages: automata, regexes and their constructions.
//! No I/O and no markup.
//!
//! Each construction has a module with one function that makes the result and, beside it,
//! one that works out the steps as data. Only the second costs anything for teaching.

mod alphabet;
mod budget;
mod closure;
pub mod combine;
mod convert;
pub mod derivatives;
mod dfa;
pub mod elimination;
pub mod epsilon;
pub mod glushkov;
mod gnfa;
pub mod grammar;
mod language;
pub mod lexer;
pub mod minimize;
mod names;
mod nfa;
mod numbering;
pub mod product;
mod questions;
pub mod regex;
pub mod run;
pub mod subsets;
#[cfg(test)]
mod testing;
pub mod thompson;
pub mod tidy;

pub use alphabet::{Alphabet, Symbol, Word};
pub use budget::{Budget, Exhausted, Monitor, Result};
pub use dfa::Dfa;
pub use gnfa::Gnfa;
pub use grammar::{Grammar, Linearity, Rule};
pub use language::Language;
pub use names::{Meaning, Meanings, Names, State, natural_order};
pub use nfa::{Edge, Nfa, Transition};
pub use questions::*;
pub use regex::Regex;
