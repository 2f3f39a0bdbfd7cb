//! Minimisation: merge the states that no word tells apart.
//! The three methods find the same blocks, so they give the same DFA, names and all.
//! For the blocks of [`Rounds`], which may take n rounds, [`minimize`] goes by the faster routes of `classes`.

mod brzozowski;
mod classes;
mod edges;
mod fingerprints;
mod hopcroft;
mod quotient;
mod rounds;
mod table;
#[cfg(test)]
mod tests;

use crate::{Budget, Dfa, Result, State, Symbol};
use classes::Classes;
use edges::Edges;

pub use brzozowski::Reversals;
pub use rounds::Rounds;
pub use table::PairTable;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Method {
    #[default]
    Partition,
    Table,
    Brzozowski,
}

/// Without `dead`, a dead state is kept only if the reachable part of the input omits no edge.
pub fn minimize(dfa: &Dfa, method: Method, dead: Option<bool>, budget: &Budget) -> Result<Dfa> {
    let edges = Edges::of(dfa, budget)?;
    let classes = if method == Method::Partition {
        Classes::of(dfa, &edges, budget)?.0
    } else {
        let total = Total::of(dfa, budget)?;
        let blocks = match method {
            Method::Brzozowski => Reversals::of(dfa, budget)?.blocks(&total),
            _ => PairTable::fill(&total, budget)?.blocks(),
        };
        Classes::from_blocks(&total, &blocks)
    };
    let keep_dead = dead.unwrap_or(!classes.omits_edge);
    quotient::quotient(dfa, &edges, classes, keep_dead, budget)
}

/// The final blocks of the reachable states, ordered by their first state.
pub fn partition(dfa: &Dfa, budget: &Budget) -> Result<Vec<Vec<State>>> {
    let (classes, _) = Classes::of(dfa, &Edges::of(dfa, budget)?, budget)?;
    let (mut places, mut blocks) = (vec![None; classes.count], Vec::new());
    for state in classes.reachable.ones() {
        budget.spend(16)?;
        let place = *places[classes.class_of[state] as usize].get_or_insert(blocks.len());
        blocks.resize(blocks.len().max(place + 1), Vec::new());
        blocks[place].push(State(state as u32));
    }
    Ok(blocks)
}

/// What the textbook's methods work on: the reachable states of a DFA in their order, and then, if any of them
/// omits an edge, the hidden dead state.
#[derive(Clone, Debug)]
pub struct Total<'a> {
    pub dfa: &'a Dfa,
    originals: Vec<State>,
    start: usize,
    len: usize,
    table: Vec<u32>,
}

impl<'a> Total<'a> {
    pub fn of(dfa: &'a Dfa, budget: &Budget) -> Result<Self> {
        let mut originals = dfa.reachable(budget)?;
        originals.sort_unstable();
        let mut numbers = vec![0; dfa.state_count()];
        for (number, state) in originals.iter().enumerate() {
            numbers[state.index()] = number as u32;
        }
        let sink = originals.len() as u32;
        let mut table = Vec::with_capacity((originals.len() + 1) * dfa.alphabet.len());
        for &state in &originals {
            budget.spend(dfa.alphabet.len())?;
            table.extend(dfa.alphabet.symbols().map(|a| dfa.next(state, a).map_or(sink, |to| numbers[to.index()])));
        }
        let len = originals.len() + usize::from(table.contains(&sink));
        table.resize(len * dfa.alphabet.len(), sink);
        Ok(Self { dfa, originals, start: numbers[dfa.start.index()] as usize, len, table })
    }

    pub fn states(&self) -> std::ops::Range<usize> {
        0..self.len
    }

    /// The DFA's state; `None` for the hidden dead state.
    pub fn original(&self, state: usize) -> Option<State> {
        self.originals.get(state).copied()
    }

    /// The hidden dead state, if it is needed.
    pub fn sink(&self) -> Option<usize> {
        (self.len > self.originals.len()).then_some(self.originals.len())
    }

    #[inline]
    pub fn next(&self, state: usize, symbol: Symbol) -> usize {
        self.table[state * self.dfa.alphabet.len() + symbol.index()] as usize
    }

    pub fn is_accepting(&self, state: usize) -> bool {
        self.original(state).is_some_and(|state| self.dfa.is_accepting(state))
    }
}

/// A partition of the states of a [`Total`]. Blocks are numbered by their first member.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Blocks {
    block_of: Vec<u32>,
    count: usize,
}

impl Blocks {
    /// States with equal keys share a block.
    fn by_key<K: std::hash::Hash + Eq>(keys: impl Iterator<Item = K>) -> Self {
        let mut numbers = rustc_hash::FxHashMap::default();
        let number = |key| {
            let new = numbers.len() as u32;
            *numbers.entry(key).or_insert(new)
        };
        Self { block_of: keys.map(number).collect(), count: numbers.len() }
    }

    pub fn count(&self) -> usize {
        self.count
    }

    #[inline]
    pub fn block_of(&self, state: usize) -> usize {
        self.block_of[state] as usize
    }

    pub fn members(&self) -> Vec<Vec<usize>> {
        let mut members = vec![Vec::new(); self.count];
        for (state, &block) in self.block_of.iter().enumerate() {
            members[block as usize].push(state);
        }
        members
    }
}
