//! Generalised NFAs, whose edges carry regexes.

use std::collections::BTreeMap;

use crate::regex::{Arena, NodeId};
use crate::{Alphabet, Names, Regex, State};

/// No edge enters `start`, none leaves `accept`, and the two differ.
#[derive(Clone, Debug)]
pub struct Gnfa {
    pub alphabet: Alphabet,
    pub names: Names,
    pub start: State,
    pub accept: State,
    pub arena: Arena,
    /// At most one label for each source and target. A missing edge means ∅.
    pub edges: BTreeMap<(State, State), NodeId>,
}

impl Gnfa {
    pub fn label(&self, from: State, to: State) -> Option<Regex> {
        self.edges.get(&(from, to)).map(|&root| self.arena.extract(root, self.alphabet.clone()))
    }
}
