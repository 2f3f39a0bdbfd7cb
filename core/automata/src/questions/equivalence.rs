//! Equivalence and inclusion: search the pairs of states breadth first for one that disagrees.
//! An NFA is determinised only as far as the search goes. Two short cuts leave the witness as it is: Hopcroft and
//! Karp's merging of states, and, when the search grows, turns of bisimulation up to congruence.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::congruence::Congruence;
use crate::product::Pair;
use crate::subsets::Explorer;
use crate::{Alphabet, Budget, Dfa, Language, Names, Result, State, Symbol, Word};

/// The first word that the left side alone accepts, or in a search both ways either side alone; and whether it is
/// the left.
type Verdict = Option<(Word, bool)>;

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
    let mut search = Search::new([Side::Table(dfa), Side::Table(dfa)], (Some(p), Some(q)), true);
    Ok(search.resume(usize::MAX, dfa.alphabet(), budget)?.flatten().map(|(word, _)| word))
}

fn compare(first: &Language, second: &Language, both_ways: bool, budget: &Budget) -> Result<Option<Witness>> {
    const FIRST_TURN_PAIRS: usize = 512;
    const WORK_FOR_EACH_PAIR: usize = 16;
    let (first, second) = first.aligned(second, budget)?;
    let automaton = |language: Language| match language {
        Language::Dfa(_) => Ok(language),
        _ => language.recognizer(budget).map(Language::Nfa),
    };
    let (first, second) = (automaton(first)?, automaton(second)?);
    let states: usize = [&first, &second].into_iter().filter_map(Language::names).map(Names::len).sum();
    let may_blow_up = matches!(first, Language::Nfa(_)) || matches!(second, Language::Nfa(_));
    let mut pairs = if may_blow_up && states <= Congruence::MAX_STATES { FIRST_TURN_PAIRS } else { usize::MAX };
    let mut search = Search::from_starts(&first, &second, both_ways, budget)?;
    // Either method may be exponentially faster than the other, so they take ever longer turns.
    let verdict = loop {
        if let Some(verdict) = search.resume(pairs, first.alphabet(), budget)? {
            break verdict;
        }
        let mut congruence = Congruence::new(&*first.to_nfa(budget)?, &*second.to_nfa(budget)?, both_ways, budget);
        if let Some(verdict) = congruence.attempt(WORK_FOR_EACH_PAIR * (pairs + 16 * FIRST_TURN_PAIRS))? {
            break verdict;
        }
        pairs *= 4;
    };
    Ok(verdict.map(|(word, in_first)| Witness { word: first.alphabet().spell(&word), in_first }))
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
        Ok(Self::Subsets(Box::new(Explorer::new(&*language.to_nfa(budget)?, budget)?)))
    }

    fn start(&self) -> State {
        match self {
            Self::Table(dfa) => dfa.start(),
            Self::Subsets(_) => State(0),
        }
    }

    fn bytes(&self) -> usize {
        match self {
            Self::Table(_) => 0,
            Self::Subsets(explorer) => explorer.bytes(),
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

/// A breadth-first search that can be paused.
struct Search<'a> {
    sides: [Side<'a>; 2],
    both_ways: bool,
    pairs: Vec<Pair>,
    next: usize,
    known: Known,
    trail: Trail,
}

impl<'a> Search<'a> {
    fn from_starts(first: &'a Language, second: &'a Language, both_ways: bool, budget: &Budget) -> Result<Self> {
        let sides = [Side::of(first, budget)?, Side::of(second, budget)?];
        let start = (Some(sides[0].start()), Some(sides[1].start()));
        Ok(Self::new(sides, start, both_ways))
    }

    fn new(sides: [Side<'a>; 2], start: Pair, both_ways: bool) -> Self {
        let mut known = if both_ways { Known::Merged(Vec::new()) } else { Known::Listed(FxHashSet::default()) };
        known.insert(start);
        Self { sides, both_ways, pairs: vec![start], next: 0, known, trail: Trail::default() }
    }

    /// `None` if the question is still open after looking at the first `limit` pairs.
    fn resume(&mut self, limit: usize, alphabet: &Alphabet, budget: &Budget) -> Result<Option<Verdict>> {
        let [left, right] = &mut self.sides;
        while let Some(&(p, q)) = self.pairs.get(self.next) {
            if self.next == limit {
                return Ok(None);
            }
            let in_left = left.accepts(p);
            if in_left != right.accepts(q) && (in_left || self.both_ways) {
                return Ok(Some(Some((self.trail.word_to(self.next), in_left))));
            }
            for symbol in alphabet.symbols() {
                let pair = (left.next(p, symbol, budget)?, right.next(q, symbol, budget)?);
                if (pair.0.is_some() || self.both_ways) && self.known.insert(pair) {
                    self.pairs.push(pair);
                    self.trail.push(self.next, symbol);
                }
            }
            budget.spend(8 * alphabet.len())?;
            budget.check_states(self.pairs.len())?;
            budget.check_bytes(64 * self.pairs.len() + left.bytes() + right.bytes())?;
            self.next += 1;
        }
        Ok(Some(None))
    }
}

/// The pairs that need no visit.
enum Known {
    /// Those that have had one.
    Listed(FxHashSet<Pair>),
    /// Also those that a chain of visited pairs joins: if such a pair disagrees on a word, so does an earlier one.
    /// This is a union-find forest, with the dead state at 0 and then the two sides' states in turn.
    Merged(Vec<u32>),
}

impl Known {
    /// Whether the pair is new.
    fn insert(&mut self, (p, q): Pair) -> bool {
        let parents = match self {
            Self::Listed(pairs) => return pairs.insert((p, q)),
            Self::Merged(parents) => parents,
        };
        let nodes = [p.map_or(0, |p| 2 * p.0 + 1), q.map_or(0, |q| 2 * q.0 + 2)];
        parents.extend(parents.len() as u32..=nodes[0].max(nodes[1]));
        let [first, second] = nodes.map(|mut node| {
            while parents[node as usize] != node {
                parents[node as usize] = parents[parents[node as usize] as usize];
                node = parents[node as usize];
            }
            node
        });
        parents[first.max(second) as usize] = first.min(second);
        first != second
    }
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Nfa;
    use crate::testing::Random;

    /// The same language by way of its DFA, perhaps with one state's acceptance changed.
    fn twin(nfa: &Nfa, random: &mut Random) -> Result<Nfa> {
        let mut dfa = crate::subsets::determinize(nfa, false, &Budget::default())?;
        if random.below(3) > 0 {
            dfa.accepting.toggle(random.below(dfa.state_count()));
        }
        Ok(dfa.to_nfa())
    }

    #[test]
    fn the_short_cuts_give_the_witness_of_the_plain_search() -> Result<()> {
        let (budget, mut random) = (Budget::default(), Random(4));
        let mut lengths = Vec::new();
        for case in 0..600 {
            let left = random.banded_nfa(3 + case % 23, 2 + case % 2);
            let right = if case % 5 == 0 { random.banded_nfa(6, 2 + case % 2) } else { twin(&left, &mut random)? };
            let (first, second) = (left.clone().into(), right.clone().into());
            for both_ways in [true, false] {
                let mut plain = Search::from_starts(&first, &second, both_ways, &budget)?;
                plain.known = Known::Listed(plain.pairs.iter().copied().collect());
                let expected = plain.resume(usize::MAX, left.alphabet(), &budget)?;
                let mut paused = Search::from_starts(&first, &second, both_ways, &budget)?;
                let early = paused.resume(2, left.alphabet(), &budget)?;
                assert_eq!(early.or(paused.resume(usize::MAX, left.alphabet(), &budget)?), expected);
                assert_eq!(Congruence::new(&left, &right, both_ways, &budget).attempt(usize::MAX)?, expected);
                lengths.push(expected.flatten().map(|(word, _)| word.len()));
            }
        }
        assert!(lengths.iter().filter(|length| length.is_none()).count() > 100);
        assert!(lengths.iter().filter(|&&length| length > Some(4)).count() > 100);
        Ok(())
    }
}
