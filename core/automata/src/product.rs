//! The product construction: run two DFAs at once, on the pairs of states that some word reaches.
//! There may be mn pairs.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::{Budget, Dfa, Language, Meaning, Meanings, Names, Result, State};

/// Which pairs accept.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    Union,
    Intersection,
    Difference,
}

impl Operation {
    pub fn accepts(self, left: bool, right: bool) -> bool {
        match self {
            Self::Union => left || right,
            Self::Intersection => left && right,
            Self::Difference => left && !right,
        }
    }

    /// Whether the pair can never accept, because a side that it needs has run out of edges.
    fn is_hopeless(self, (left, right): Pair) -> bool {
        !self.accepts(left.is_some(), right.is_some()) && !self.accepts(left.is_some(), false)
    }
}

/// A state of each DFA. `None` is its hidden dead state.
pub type Pair = (Option<State>, Option<State>);

/// An edge is omitted where an operand's omitted edge means that nothing more can be accepted.
pub fn product(left: &Language, right: &Language, operation: Operation, budget: &Budget) -> Result<Dfa> {
    let (left, right) = left.aligned_dfas(right, budget)?;
    let Steps { pairs, targets } = steps(&left, &right, operation, usize::MAX, budget)?;
    let accepts = |dfa: &Dfa, state: Option<State>| state.is_some_and(|state| dfa.is_accepting(state));
    let mut dfa = Dfa::new(left.alphabet.clone(), Names::numbered("R", pairs.len()), State(0));
    dfa.table = targets.into_iter().map(|target| target.map_or(Dfa::NO_EDGE, |target| target.0)).collect();
    for (state, &(p, q)) in dfa.names.states().zip(&pairs) {
        dfa.set_accepting(state, operation.accepts(accepts(&left, p), accepts(&right, q)));
    }
    let meanings = Pairs { left: left.names.without_meanings(), right: right.names.without_meanings(), pairs };
    dfa.names = dfa.names.with_meanings(Arc::new(meanings));
    Ok(dfa)
}

/// The table of pairs, as far as it was worked out.
#[derive(Clone, Debug)]
pub struct Steps {
    /// In order of discovery.
    pub pairs: Vec<Pair>,
    /// Row by row, where each symbol leads.
    pub targets: Vec<Option<State>>,
}

/// Works out at most `rows` rows. The DFAs must have the same alphabet.
pub fn steps(left: &Dfa, right: &Dfa, operation: Operation, rows: usize, budget: &Budget) -> Result<Steps> {
    let mut pairs = vec![(Some(left.start), Some(right.start))];
    let mut numbers = FxHashMap::from_iter([(pairs[0], State(0))]);
    let mut targets = Vec::new();
    let mut row = 0;
    while row < pairs.len().min(rows) {
        let (p, q) = pairs[row];
        for symbol in left.alphabet.symbols() {
            let pair = (p.and_then(|p| left.next(p, symbol)), q.and_then(|q| right.next(q, symbol)));
            targets.push((!operation.is_hopeless(pair)).then(|| {
                *numbers.entry(pair).or_insert_with(|| {
                    pairs.push(pair);
                    State(pairs.len() as u32 - 1)
                })
            }));
        }
        budget.spend(8 * left.alphabet.len())?;
        budget.check_states(pairs.len())?;
        budget.check_bytes(80 * pairs.len() + 16 * targets.len())?;
        row += 1;
    }
    Ok(Steps { pairs, targets })
}

#[derive(Debug)]
struct Pairs {
    left: Names,
    right: Names,
    pairs: Vec<Pair>,
}

impl Meanings for Pairs {
    fn meaning(&self, state: State) -> Option<Meaning> {
        let name = |names: &Names, state: Option<State>| match state {
            Some(state) => names.name(state).into_owned(),
            None => names.fresh("dead"),
        };
        let (p, q) = self.pairs[state.index()];
        Some(Meaning::Pair(name(&self.left, p), name(&self.right, q)))
    }
}
