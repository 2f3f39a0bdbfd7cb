//! Runs of an automaton on a word. In a word here, `None` is a symbol outside the alphabet, which no edge reads.

use rustc_hash::FxHashSet;

use crate::closure::Closer;
use crate::{Budget, Dfa, Language, Nfa, Result, State, Symbol};

impl Language {
    /// `word` is a list of symbol names.
    pub fn accepts(&self, word: &[impl AsRef<str>], budget: &Budget) -> Result<bool> {
        let word = self.alphabet().read(word);
        if let Self::Dfa(dfa) = self {
            budget.spend(word.len())?;
            return Ok(dfa.reach(&word).is_some_and(|state| dfa.is_accepting(state)));
        }
        let nfa = self.recognizer(budget)?;
        Ok(nfa.any_accepting(&nfa.reach(&word, budget)?))
    }
}

impl Dfa {
    /// The start and the state after each symbol, stopping short at an omitted edge.
    pub fn run(&self, word: &[Option<Symbol>]) -> impl Iterator<Item = State> {
        let after = word.iter().scan(self.start, |state, &symbol| {
            *state = self.next(*state, symbol?)?;
            Some(*state)
        });
        std::iter::once(self.start).chain(after)
    }

    /// The state after the word; `None` for the hidden dead state.
    pub fn reach(&self, word: &[Option<Symbol>]) -> Option<State> {
        self.run(word).nth(word.len())
    }
}

/// Where an NFA can be after a prefix of a word.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Moment {
    /// Straight after the last symbol; at first, the start states.
    pub moved: Vec<State>,
    /// The ε-closure of those.
    pub active: Vec<State>,
}

impl Nfa {
    /// The states after the word, closures included.
    pub fn reach(&self, word: &[Option<Symbol>], budget: &Budget) -> Result<Vec<State>> {
        let mut active = Vec::new();
        for moment in self.run(word) {
            budget.spend(8 * (moment.active.len() + 1))?;
            active = moment.active;
        }
        Ok(active)
    }

    /// One moment for each prefix of the word, worked out as it is asked for.
    pub fn run(&self, word: &[Option<Symbol>]) -> impl Iterator<Item = Moment> {
        let mut closer = Closer::new(self);
        let mut active = Vec::new();
        (0..=word.len()).map(move |read| {
            let moved = match read.checked_sub(1).map(|last| word[last]) {
                None => self.starts.clone(),
                Some(None) => Vec::new(),
                Some(symbol) => self.move_on(&active, symbol),
            };
            active = closer.closure(self, &moved);
            Moment { moved, active: active.clone() }
        })
    }
}

/// A path of an NFA, as its last state and the path before it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PathNode {
    pub state: State,
    pub parent: Option<usize>,
    /// The label of the edge from the parent.
    pub label: Option<Symbol>,
    /// How many symbols the path has read.
    pub read: usize,
    /// Whether the path stops because an earlier one reached this state with the same symbols read.
    pub repeats: bool,
}

/// The paths of an NFA on a word. Nodes come in order of symbols read, parents first.
#[derive(Clone, Debug)]
pub struct PathTree {
    pub nodes: Vec<PathNode>,
    /// Whether paths that meet are continued only once, because there were too many to show them all.
    pub merged: bool,
    /// How many symbols the tree covers; fewer than the word has if even the merged tree was too large.
    pub depth: usize,
}

impl PathTree {
    /// The whole tree if it has at most `max_nodes`, and otherwise as much of the merged tree as fits.
    pub fn of(nfa: &Nfa, word: &[Option<Symbol>], max_nodes: usize) -> Self {
        let whole = Self::grow(nfa, word, max_nodes, false);
        if whole.depth == word.len() && !whole.nodes.is_empty() {
            whole
        } else {
            Self::grow(nfa, word, max_nodes, true)
        }
    }

    fn grow(nfa: &Nfa, word: &[Option<Symbol>], max_nodes: usize, merged: bool) -> Self {
        let root = |&state| PathNode { state, parent: None, label: None, read: 0, repeats: false };
        let mut nodes: Vec<PathNode> = nfa.starts.iter().map(root).collect();
        let mut level = 0;
        for read in 0..=word.len() {
            let mut seen = FxHashSet::default();
            let mut next = level;
            while next < nodes.len() {
                let state = nodes[next].state;
                nodes[next].repeats = if merged { !seen.insert(state) } else { closes_epsilon_cycle(&nodes, next) };
                if !nodes[next].repeats {
                    let child = |state| PathNode { state, parent: Some(next), label: None, read, repeats: false };
                    nodes.extend(nfa.targets(state, None).map(child));
                }
                if nodes.len() > max_nodes {
                    nodes.truncate(level);
                    return Self { nodes, merged, depth: read.saturating_sub(1) };
                }
                next += 1;
            }
            let parents = std::mem::replace(&mut level, nodes.len())..nodes.len();
            let Some(&label @ Some(_)) = word.get(read) else { break };
            for parent in parents {
                let child = |state| PathNode { state, parent: Some(parent), label, read: read + 1, repeats: false };
                if !nodes[parent].repeats {
                    nodes.extend(nfa.targets(nodes[parent].state, label).map(child));
                }
            }
        }
        Self { nodes, merged, depth: word.len() }
    }

    /// A node and its ancestors, from the node back to the root.
    pub fn path_to(&self, node: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(node), |&node| self.nodes[node].parent)
    }
}

fn closes_epsilon_cycle(nodes: &[PathNode], node: usize) -> bool {
    let ancestors = std::iter::successors(nodes[node].parent, |&ancestor| nodes[ancestor].parent).map(|i| &nodes[i]);
    ancestors
        .take_while(|ancestor| ancestor.read == nodes[node].read)
        .any(|ancestor| ancestor.state == nodes[node].state)
}
