//! The final blocks, found quickly: guess them by fingerprints, check the guess, and if need be refine it.

use fixedbitset::FixedBitSet;

use super::edges::{Edge, Edges};
use super::fingerprints::Fingerprinter;
use super::{Blocks, Total, hopcroft};
use crate::numbering::{BATCH, filled, mix, prefetch};
use crate::{Budget, Dfa, Result};

/// A partition of a DFA's reachable states, with its blocks in any order.
pub(super) struct Classes {
    pub reachable: FixedBitSet,
    pub omits_edge: bool,
    /// For each state, and last for the hidden dead state. It means nothing for an unreachable one.
    pub class_of: Vec<u32>,
    pub count: usize,
}

/// The method that settled the classes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Route {
    OneSymbol,
    Acyclic,
    Rounds,
    Hopcroft,
}

impl Classes {
    /// The class of the hidden dead state, and of every state that is equivalent to it.
    pub const DEAD: u32 = 0;

    pub fn of(dfa: &Dfa, edges: &Edges, budget: &Budget) -> Result<(Self, Route)> {
        let (reachable, omits_edge) = edges.reachable(dfa, budget)?;
        let class_of = filled(Self::DEAD, dfa.state_count() + 1, budget)?;
        let mut classes = Self { reachable, omits_edge, class_of, count: 1 };
        if let Some(route) = classes.guess(dfa, edges, budget)? {
            return Ok((classes, route));
        }
        let incoming = edges.reversed(&classes.reachable, budget)?;
        hopcroft::refine(&mut classes, &incoming, dfa.alphabet.len(), budget)?;
        Ok((classes, Route::Hopcroft))
    }

    /// `None` if the classes are still too coarse.
    fn guess(&mut self, dfa: &Dfa, edges: &Edges, budget: &Budget) -> Result<Option<Route>> {
        let fingerprinter = Fingerprinter::new(dfa, edges);
        let (route, prints) = match dfa.alphabet.len() {
            1 => (Route::OneSymbol, Some(fingerprinter.one_symbol(budget)?)),
            _ => (Route::Acyclic, fingerprinter.acyclic(budget)?),
        };
        if let Some(prints) = prints {
            return Ok(self.group(&prints, dfa, edges, budget)?.then_some(route));
        }
        // A random DFA needs about log log n rounds. Go on only while the classes multiply.
        let rounds = if dfa.alphabet.len() < 4 { 8 } else { 5 };
        let mut prints = filled(0, dfa.state_count(), budget)?;
        loop {
            let before = self.count;
            fingerprinter.rounds(&mut prints, rounds, budget)?;
            if self.group(&prints, dfa, edges, budget)? {
                return Ok(Some(Route::Rounds));
            }
            if self.count < 4 * before {
                return Ok(None);
            }
        }
    }

    /// Puts states with one fingerprint in one class, and says whether no symbol splits any class.
    pub(super) fn group(&mut self, prints: &[u64], dfa: &Dfa, edges: &Edges, budget: &Budget) -> Result<bool> {
        const FREE: u32 = u32::MAX;
        let key = |state: usize| prints[state] << 1 | u64::from(dfa.accepting.contains(state));
        // Each slot holds the first state with some key.
        let mut firsts = filled(FREE, 2 * self.reachable.count_ones(..), budget)?;
        let size = firsts.len();
        let home = |state: usize| (((mix(key(state)) >> 32) * size as u64) >> 32) as usize;
        let (mut states, mut batch, mut later) = (self.reachable.ones(), Vec::new(), Vec::new());
        self.count = 1;
        loop {
            batch.extend(states.by_ref().take(BATCH).map(|state| (state, home(state))));
            if batch.is_empty() {
                break;
            }
            budget.spend(16 * BATCH)?;
            batch.iter().for_each(|&(_, place)| prefetch(&firsts, place));
            batch.iter().for_each(|&(_, place)| prefetch(prints, (firsts[place] as usize).min(prints.len())));
            for (state, mut place) in batch.drain(..) {
                while firsts[place] != FREE && key(firsts[place] as usize) != key(state) {
                    place = if place + 1 == size { 0 } else { place + 1 };
                }
                self.class_of[state] = if key(state) == 0 {
                    later.push((state as u32, FREE));
                    Self::DEAD
                } else if firsts[place] == FREE {
                    firsts[place] = state as u32;
                    self.count += 1;
                    self.count as u32 - 1
                } else {
                    later.push((state as u32, firsts[place]));
                    self.class_of[firsts[place] as usize]
                };
            }
        }
        for (state, first) in later {
            let (own, expected) =
                (edges.at(state as usize), if first == FREE { &[] } else { edges.at(first as usize) });
            budget.spend(8 * (own.len() + 1))?;
            if !self.signature(own).eq(self.signature(expected)) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The class that each symbol leads to, where that is not the dead one.
    #[inline]
    fn signature(&self, edges: &[Edge]) -> impl Iterator<Item = (u32, u32)> {
        edges.iter().map(|edge| (edge.symbol, self.class_of[edge.state as usize])).filter(|step| step.1 != Self::DEAD)
    }

    /// The final blocks of one of the textbook's methods.
    pub fn from_blocks(total: &Total, blocks: &Blocks) -> Self {
        let (dfa, symbols) = (total.dfa, total.dfa.alphabet.symbols());
        let stays = |state, symbol| blocks.block_of(total.next(state, symbol)) == blocks.block_of(state);
        let is_dead = |state| !total.is_accepting(state) && symbols.clone().all(|symbol| stays(state, symbol));
        let mut reachable = FixedBitSet::with_capacity(dfa.state_count());
        let mut class_of = vec![Self::DEAD; dfa.state_count() + 1];
        for (state, original) in total.originals.iter().enumerate() {
            reachable.insert(original.index());
            class_of[original.index()] = if is_dead(state) { Self::DEAD } else { blocks.block_of[state] + 1 };
        }
        Self { reachable, omits_edge: total.sink().is_some(), class_of, count: blocks.count + 1 }
    }
}
