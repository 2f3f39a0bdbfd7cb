//! The DFA of subsets, with each row worked out when it is first needed.

use std::hash::BuildHasher;
use std::sync::Arc;

use fixedbitset::FixedBitSet;
use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use crate::closure::Closer;
use crate::{Budget, Dfa, Meaning, Meanings, Names, Nfa, Result, State, Symbol};

/// Sets of a smaller NFA's states are bitsets, and otherwise sorted lists.
const MAX_BITSET_STATES: usize = 512;

pub(crate) struct Explorer {
    nfa: Arc<Nfa>,
    dead: bool,
    sets: Sets,
    numbers: HashTable<u32>,
    table: Vec<u32>,
    accepting: FixedBitSet,
    expanded: FixedBitSet,
    closer: Closer,
    /// For bitsets: the closure of each state, and the states that have an edge with a symbol.
    closures: Vec<Vec<u32>>,
    movers: Vec<u32>,
    accepting_bits: Vec<u32>,
    /// For each symbol, the set being gathered.
    successors: Vec<Vec<u32>>,
}

/// Every set found, end to end.
#[derive(Debug)]
struct Sets {
    names: Names,
    /// The length of a bitset, if they are bitsets.
    stride: Option<usize>,
    data: Vec<u32>,
    offsets: Vec<u32>,
}

impl Sets {
    fn get(&self, number: u32) -> &[u32] {
        &self.data[self.offsets[number as usize] as usize..self.offsets[number as usize + 1] as usize]
    }

    fn encode(&self, states: impl IntoIterator<Item = State>) -> Vec<u32> {
        let Some(stride) = self.stride else { return states.into_iter().map(|state| state.0).collect() };
        let mut bits = vec![0; stride];
        for state in states {
            bits[state.index() / 32] |= 1 << (state.0 % 32);
        }
        bits
    }
}

fn ones(bits: impl Iterator<Item = u32>) -> impl Iterator<Item = State> {
    bits.enumerate().flat_map(|(i, word)| {
        let rest = std::iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)));
        rest.take_while(|&rest| rest != 0).map(move |rest| State(i as u32 * 32 + rest.trailing_zeros()))
    })
}

impl Meanings for Sets {
    fn meaning(&self, state: State) -> Option<Meaning> {
        let set = self.get(state.0).iter().copied();
        Some(Meaning::Set(match self.stride {
            Some(_) => self.names.sorted(ones(set)),
            None => self.names.sorted(set.map(State)),
        }))
    }
}

impl Explorer {
    /// Finds only the start, which is state 0.
    pub fn new(nfa: Arc<Nfa>, dead: bool, budget: &Budget) -> Result<Self> {
        let stride = (nfa.state_count() <= MAX_BITSET_STATES).then(|| nfa.state_count().div_ceil(32));
        let sets = Sets { names: nfa.names.without_meanings(), stride, data: Vec::new(), offsets: vec![0] };
        let mut closer = Closer::new(&nfa);
        let start = sets.encode(closer.closure(&nfa, nfa.starts()));
        let small = nfa.names.states().take(if stride.is_some() { usize::MAX } else { 0 });
        let moves = |&state: &State| nfa.edges_from(state).last().is_some_and(|edge| edge.label.is_some());
        let mut explorer = Self {
            closures: small.clone().map(|state| sets.encode(closer.closure(&nfa, &[state]))).collect(),
            movers: sets.encode(small.clone().filter(moves)),
            accepting_bits: sets.encode(small.filter(|&state| nfa.is_accepting(state))),
            successors: vec![sets.encode([]); nfa.alphabet.len()],
            numbers: HashTable::new(),
            table: Vec::new(),
            accepting: FixedBitSet::new(),
            expanded: FixedBitSet::new(),
            closer,
            sets,
            dead,
            nfa,
        };
        explorer.number(&start, budget)?;
        Ok(explorer)
    }

    pub fn state_count(&self) -> usize {
        self.numbers.len()
    }

    pub fn is_accepting(&self, state: State) -> bool {
        self.accepting.contains(state.index())
    }

    pub fn next(&mut self, state: State, symbol: Symbol, budget: &Budget) -> Result<Option<State>> {
        if !self.expanded.contains(state.index()) {
            self.expand(state, budget)?;
        }
        let target = self.table[state.index() * self.nfa.alphabet.len() + symbol.index()];
        Ok((target != Dfa::NO_EDGE).then_some(State(target)))
    }

    /// Fills in a row, numbering the sets that are new.
    pub fn expand(&mut self, state: State, budget: &Budget) -> Result<()> {
        let mut successors = std::mem::take(&mut self.successors);
        let work = match self.sets.stride {
            Some(_) => self.gather_bitsets(state, &mut successors),
            None => self.gather_lists(state, &mut successors),
        };
        budget.spend(work + 8 * successors.len() + 1)?;
        let row = state.index() * successors.len();
        for (column, set) in successors.iter().enumerate() {
            let is_empty = if self.sets.stride.is_some() { set.iter().all(|&word| word == 0) } else { set.is_empty() };
            if self.dead || !is_empty {
                self.table[row + column] = self.number(set, budget)?;
            }
        }
        self.successors = successors;
        self.expanded.grow_and_insert(state.index());
        Ok(())
    }

    fn gather_bitsets(&self, state: State, successors: &mut [Vec<u32>]) -> usize {
        successors.iter_mut().for_each(|set| set.fill(0));
        let mut work = 0;
        for member in ones(self.sets.get(state.0).iter().zip(&self.movers).map(|(set, movers)| set & movers)) {
            for edge in self.nfa.edges_from(member) {
                let Some(symbol) = edge.label else { continue };
                let closure = &self.closures[edge.target.index()];
                successors[symbol.index()].iter_mut().zip(closure).for_each(|(word, more)| *word |= more);
                work += 2;
            }
        }
        work
    }

    fn gather_lists(&mut self, state: State, successors: &mut [Vec<u32>]) -> usize {
        successors.iter_mut().for_each(Vec::clear);
        let members = self.sets.get(state.0);
        for edge in members.iter().flat_map(|&member| self.nfa.edges_from(State(member))) {
            if let Some(symbol) = edge.label {
                successors[symbol.index()].push(edge.target.0);
            }
        }
        let mut work = members.len();
        let mut closure = Vec::new();
        for set in successors {
            closure.extend(set.drain(..).map(State));
            self.closer.close(&self.nfa, &mut closure);
            work += 4 * closure.len();
            set.extend(closure.drain(..).map(|state| state.0));
        }
        work
    }

    fn number(&mut self, set: &[u32], budget: &Budget) -> Result<u32> {
        let hash = FxBuildHasher.hash_one(set);
        if let Some(&number) = self.numbers.find(hash, |&number| self.sets.get(number) == set) {
            return Ok(number);
        }
        let number = self.state_count();
        budget.check_states(number + 1)?;
        budget.check_bytes(4 * (self.sets.data.len() + set.len() + self.table.len()) + 20 * number)?;
        self.sets.data.extend(set);
        self.sets.offsets.push(self.sets.data.len() as u32);
        self.numbers.insert_unique(hash, number as u32, |&number| FxBuildHasher.hash_one(self.sets.get(number)));
        self.table.resize((number + 1) * self.nfa.alphabet.len(), Dfa::NO_EDGE);
        let accepts = match self.sets.stride {
            Some(_) => set.iter().zip(&self.accepting_bits).any(|(set, accepting)| set & accepting != 0),
            None => set.iter().any(|&member| self.nfa.is_accepting(State(member))),
        };
        if accepts {
            self.accepting.grow_and_insert(number);
        }
        Ok(number as u32)
    }

    pub fn into_dfa(mut self) -> Dfa {
        self.accepting.grow(self.state_count());
        let names = Names::numbered("D", self.state_count()).with_meanings(Arc::new(self.sets));
        Dfa {
            alphabet: self.nfa.alphabet.clone(),
            names,
            start: State(0),
            accepting: self.accepting,
            table: self.table,
        }
    }
}
