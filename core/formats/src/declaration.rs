//! What neither JFLAP nor DOT has a place for: the kind of automaton, and its whole alphabet in order.
//! We write it in a comment, `automata 1: nfa over a, b`, which other programs pass over.

use automata_theory::Alphabet;

use crate::label::{self, Item};

const OPENING: &str = "automata 1: ";

pub(crate) struct Declaration {
    pub is_nfa: bool,
    pub symbols: Vec<Item>,
}

impl Declaration {
    pub fn parse(comment: &str) -> Option<Self> {
        let (kind, symbols) = comment.trim().strip_prefix(OPENING)?.split_once(" over")?;
        Some(Self { is_nfa: kind == "nfa", symbols: label::parse(symbols).ok()? })
    }

    pub fn write(kind: &str, alphabet: &Alphabet) -> String {
        let symbols: Vec<_> = alphabet.symbols().map(Some).collect();
        format!("{OPENING}{kind} over {}", label::write(alphabet, &symbols))
    }
}
