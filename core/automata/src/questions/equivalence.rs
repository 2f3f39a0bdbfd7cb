//! Equivalence and inclusion: search the pairs of states breadth first for one that disagrees.
//! An NFA is determinised only as far as the search goes.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::product::Pair;
use crate::subsets::Explorer;
use crate::{Alphabet, Budget, Dfa, Language, Names, Result, State, Symbol, Word};

/// A word in exactly one of two languages.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Witness {
    /// Symbol names.
    pub word: Vec<String>,
    pub in_first: bool,
}

/// `None` if the languages are equal.
pub fn counterexample(first: &Language, second: &Language, budget: &Budget) -> Result<Option<Witness>> {
    compare(first, second, true, budget)
}

/// A word of the first language that the second lacks; `None` if the first is included in the second.
pub fn only_in_first(first: &Language, second: &Language, budget: &Budget) -> Result<Option<Vec<String>>> {
    Ok(compare(first, second, false, budget)?.map(|witness| witness.word))
}

/// `None` if the language has every word over its alphabet.
pub fn rejected_word(language: &Language, budget: &Budget) -> Result<Option<Vec<String>>> {
    let mut everything = Dfa::new(language.alphabet().clone(), Names::numbered("q", 1), State(0));
    everything.table.fill(0);
    everything.set_accepting(State(0), true);
    only_in_first(&everything.into(), language, budget)
}

/// A word that is accepted from exactly one of two states.
pub fn distinguish(dfa: &Dfa, p: State, q: State, budget: &Budget) -> Result<Option<Word>> {
    let found = search(&mut Side::Table(dfa), &mut Side::Table(dfa), (Some(p), Some(q)), true, dfa.alphabet(), budget)?;
    Ok(found.map(|(word, _)| word))
}

fn compare(first: &Language, second: &Language, both_ways: bool, budget: &Budget) -> Result<Option<Witness>> {
    let (first, second) = first.aligned(second, budget)?;
    let (mut left, mut right) = (Side::of(&first, budget)?, Side::of(&second, budget)?);
    let start = (Some(left.start()), Some(right.start()));
    let found = search(&mut left, &mut right, start, both_ways, first.alphabet(), budget)?;
    Ok(found.map(|(word, in_first)| Witness { word: first.alphabet().spell(&word), in_first }))
}

enum Side<'a> {
    Table(&'a Dfa),
    Subsets(Box<Explorer>),
}

impl<'a> Side<'a> {
    fn of(language: &'a Language, budget: &Budget) -> Result<Self> {
        if let Language::Dfa(dfa) = language {
            return Ok(Self::Table(Arc::as_ref(dfa)));
        }
        Ok(Self::Subsets(Box::new(Explorer::new(language.recognizer(budget)?, false, budget)?)))
    }

    fn start(&self) -> State {
        match self {
            Self::Table(dfa) => dfa.start(),
            Self::Subsets(_) => State(0),
        }
    }

    fn accepts(&self, state: Option<State>) -> bool {
        state.is_some_and(|state| match self {
            Self::Table(dfa) => dfa.is_accepting(state),
            Self::Subsets(explorer) => explorer.is_accepting(state),
        })
    }

    fn next(&mut self, state: Option<State>, symbol: Symbol, budget: &Budget) -> Result<Option<State>> {
        match (self, state) {
            (_, None) => Ok(None),
            (Self::Table(dfa), Some(state)) => Ok(dfa.next(state, symbol)),
            (Self::Subsets(explorer), Some(state)) => explorer.next(state, symbol, budget),
        }
    }
}

/// The first word that the left side alone accepts, or with `both_ways` either side alone; and whether it is the left.
fn search(
    left: &mut Side,
    right: &mut Side,
    start: Pair,
    both_ways: bool,
    alphabet: &Alphabet,
    budget: &Budget,
) -> Result<Option<(Word, bool)>> {
    let mut pairs = vec![start];
    let mut seen = FxHashSet::from_iter([start]);
    let mut trail = Trail::default();
    let mut next = 0;
    while let Some(&(p, q)) = pairs.get(next) {
        let in_left = left.accepts(p);
        if in_left != right.accepts(q) && (in_left || both_ways) {
            return Ok(Some((trail.word_to(next), in_left)));
        }
        for symbol in alphabet.symbols() {
            let pair = (left.next(p, symbol, budget)?, right.next(q, symbol, budget)?);
            if (pair.0.is_some() || (both_ways && pair.1.is_some())) && seen.insert(pair) {
                pairs.push(pair);
                trail.push(next, symbol);
            }
        }
        budget.spend(8 * alphabet.len())?;
        budget.check_states(pairs.len())?;
        budget.check_bytes(80 * pairs.len())?;
        next += 1;
    }
    Ok(None)
}

/// How a breadth-first search came to each thing that it found after the first.
#[derive(Default)]
pub(super) struct Trail(Vec<(u32, Symbol)>);

impl Trail {
    pub fn push(&mut self, parent: usize, symbol: Symbol) {
        self.0.push((parent as u32, symbol));
    }

    pub fn word_to(&self, mut found: usize) -> Word {
        let mut word = Word::new();
        while found > 0 {
            let (parent, symbol) = self.0[found - 1];
            word.push(symbol);
            found = parent as usize;
        }
        word.reverse();
        word
    }
}
