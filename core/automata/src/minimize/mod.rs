//! Minimisation: merge the states that no word tells apart.
//! The three methods find the same blocks, so they give the same DFA, names and all.

mod brzozowski;
mod rounds;
mod table;

use std::sync::{Arc, OnceLock};

use crate::{Budget, Dfa, Meaning, Meanings, Names, Result, State, Symbol};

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
    let total = Total::of(dfa, budget)?;
    let blocks = match method {
        Method::Partition => rounds::final_blocks(&total, budget)?,
        Method::Table => PairTable::fill(&total, budget)?.blocks(),
        Method::Brzozowski => Reversals::of(dfa, budget)?.blocks(&total),
    };
    quotient(&total, &blocks, dead.unwrap_or(total.sink().is_none()), budget)
}

/// The final blocks of the reachable states, ordered by their first state.
pub fn partition(dfa: &Dfa, budget: &Budget) -> Result<Vec<Vec<State>>> {
    let total = Total::of(dfa, budget)?;
    let blocks = rounds::final_blocks(&total, budget)?.members().into_iter();
    let written = blocks.map(|block| block.into_iter().filter_map(|state| total.original(state)).collect::<Vec<_>>());
    Ok(written.filter(|block| !block.is_empty()).collect())
}

/// What every method works on: the reachable states of a DFA in their order, and then, if any of them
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

/// The DFA with one state for each block.
fn quotient(total: &Total, blocks: &Blocks, keep_dead: bool, budget: &Budget) -> Result<Dfa> {
    let alphabet = total.dfa.alphabet();
    let mut firsts = Vec::with_capacity(blocks.count);
    for state in total.states() {
        if blocks.block_of(state) == firsts.len() {
            firsts.push(state);
        }
    }
    let is_dead = |&state: &usize| {
        let stays = |symbol| blocks.block_of(total.next(state, symbol)) == blocks.block_of(state);
        !total.is_accepting(state) && alphabet.symbols().all(stays)
    };
    let dropped = if keep_dead { None } else { firsts.iter().position(is_dead) };
    // The empty language keeps its start state, though with no edges.
    let removed = dropped.filter(|_| blocks.count > 1);
    let number = |state: usize| {
        let block = blocks.block_of(state);
        State((block - usize::from(removed.is_some_and(|removed| removed < block))) as u32)
    };
    let is_kept = |state: &usize| Some(blocks.block_of(*state)) != removed;
    let merged = total.states().filter(is_kept).filter_map(|state| Some((number(state), total.original(state)?)));
    let meanings =
        Merged { names: total.dfa.names.without_meanings(), pairs: merged.collect(), sorted: OnceLock::new() };
    let names = Names::numbered("P", blocks.count - usize::from(removed.is_some())).with_meanings(Arc::new(meanings));
    let mut minimal = Dfa::new(alphabet.clone(), names, number(total.start));
    for state in firsts.into_iter().filter(is_kept) {
        budget.spend(alphabet.len() + 1)?;
        minimal.set_accepting(number(state), total.is_accepting(state));
        for symbol in alphabet.symbols() {
            let target = total.next(state, symbol);
            if Some(blocks.block_of(target)) != dropped {
                minimal.set_edge(number(state), symbol, number(target));
            }
        }
    }
    Ok(minimal)
}

/// Each new state paired with each of its members.
#[derive(Debug)]
struct Merged {
    names: Names,
    pairs: Vec<(State, State)>,
    sorted: OnceLock<Vec<(State, State)>>,
}

impl Meanings for Merged {
    fn meaning(&self, state: State) -> Option<Meaning> {
        let pairs = self.sorted.get_or_init(|| {
            let mut pairs = self.pairs.clone();
            pairs.sort_unstable();
            pairs
        });
        let own = pairs[pairs.partition_point(|pair| pair.0 < state)..].iter().take_while(|pair| pair.0 == state);
        let members = self.names.sorted(own.map(|pair| pair.1));
        Some(Meaning::Set(if members.is_empty() { vec![self.names.fresh("dead")] } else { members }))
    }
}
