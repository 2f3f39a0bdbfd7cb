//! The subset construction: each state of the DFA is a set of states that the NFA can be in.
//! Sets are taken first in, first out, and symbols in alphabet order. There may be 2ⁿ of them.
//!
//! [`steps`] is the textbook's algorithm. [`determinize`] gives the same DFA, and keeps its sets in whichever
//! form suits the NFA.

mod explorer;
mod kernel;
mod lists;
mod sparse;
#[cfg(test)]
mod tests;
mod words;

use std::ops::Range;
use std::sync::Arc;

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use crate::closure::Closer;
use crate::numbering::BATCH;
use crate::{Budget, Dfa, Meanings, Names, Nfa, Result, State, Symbol};
use kernel::Kernel;
use lists::ListSets;
use sparse::SparseSets;
use words::WordSets;

pub(crate) use explorer::Explorer;

/// The empty set is a state only if `dead`, or if it is the start.
pub fn determinize(nfa: &Nfa, dead: bool, budget: &Budget) -> Result<Dfa> {
    explore(sets_of(nfa, dead, budget)?, nfa, budget)
}

/// The sets found so far, numbered in order of discovery. The start is set 0.
trait Sets {
    fn count(&self) -> usize;
    fn bytes(&self) -> usize;
    fn is_accepting(&self, set: usize) -> bool;
    /// Appends the rows of these sets to `table`, numbering the sets that are new.
    fn expand(&mut self, sets: Range<usize>, table: &mut Vec<u32>, budget: &Budget) -> Result<()>;
    fn into_meanings(self: Box<Self>) -> Arc<dyn Meanings>;
}

fn sets_of(nfa: &Nfa, dead: bool, budget: &Budget) -> Result<Box<dyn Sets>> {
    let mut nfa = nfa.clone();
    nfa.names = nfa.names.without_meanings();
    let nfa = Arc::new(nfa);
    Ok(match Kernel::of(&nfa, budget)? {
        Some(kernel) if WordSets::<1>::suits(&kernel) => Box::new(WordSets::<1>::new(kernel, dead, budget)?),
        Some(kernel) if WordSets::<2>::suits(&kernel) => Box::new(WordSets::<2>::new(kernel, dead, budget)?),
        Some(kernel) if SparseSets::suits(&kernel, budget) => Box::new(SparseSets::new(kernel, dead, budget)?),
        _ => Box::new(ListSets::new(nfa, dead, budget)?),
    })
}

fn explore(mut sets: Box<dyn Sets>, nfa: &Nfa, budget: &Budget) -> Result<Dfa> {
    let rows_at_once = BATCH.div_ceil(nfa.alphabet.len().max(1));
    let (mut table, mut accepting, mut unmarked) = (Vec::new(), FixedBitSet::new(), 0);
    while unmarked < sets.count() {
        let rows = unmarked..sets.count().min(unmarked + rows_at_once);
        unmarked = rows.end;
        accepting.grow(unmarked);
        rows.clone().for_each(|set| accepting.set(set, sets.is_accepting(set)));
        sets.expand(rows, &mut table, budget)?;
        budget.check_states(sets.count())?;
        budget.check_bytes(sets.bytes() + size_of_val(table.as_slice()))?;
    }
    table.shrink_to_fit();
    let names = Names::numbered("D", sets.count()).with_meanings(sets.into_meanings());
    Ok(Dfa { alphabet: nfa.alphabet.clone(), names, start: State(0), accepting, table })
}

/// One cell of the subset table.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Step {
    pub from: State,
    pub symbol: Symbol,
    /// The NFA's states after the move, before the closure.
    pub moved: Vec<State>,
    /// The set that is the move's closure; `None` for an empty set that is no state.
    pub target: Option<State>,
    pub is_new: bool,
}

/// The subset table, as far as it was worked out.
#[derive(Clone, Debug)]
pub struct Steps {
    /// The NFA's states in each of the DFA's, in order of discovery.
    pub sets: Vec<Vec<State>>,
    /// Row by row.
    pub cells: Vec<Step>,
}

/// The construction as it is done by hand, for at most `rows` rows.
pub fn steps(nfa: &Nfa, dead: bool, rows: usize, budget: &Budget) -> Result<Steps> {
    let mut closer = Closer::new(nfa);
    let mut sets = vec![closer.closure(nfa, nfa.starts())];
    let mut numbers = FxHashMap::from_iter([(sets[0].clone(), State(0))]);
    let (mut cells, mut bytes) = (Vec::new(), 0);
    let mut unmarked = 0;
    while unmarked < sets.len().min(rows) {
        for symbol in nfa.alphabet().symbols() {
            let moved = nfa.move_on(&sets[unmarked], Some(symbol));
            let closure = closer.closure(nfa, &moved);
            budget.spend(8 * (1 + sets[unmarked].len() + closure.len()))?;
            bytes += 160 + 12 * closure.len();
            budget.check_bytes(bytes)?;
            let known = sets.len();
            let target = (dead || !closure.is_empty()).then(|| {
                *numbers.entry(closure).or_insert_with_key(|closure| {
                    sets.push(closure.clone());
                    State(known as u32)
                })
            });
            cells.push(Step { from: State(unmarked as u32), symbol, moved, target, is_new: sets.len() > known });
        }
        budget.check_states(sets.len())?;
        unmarked += 1;
    }
    Ok(Steps { sets, cells })
}
