//! Builds regexes while applying algebraic laws, so that they stay short.

use super::{Arena, Node, NodeId};

/// Which laws to apply.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Laws {
    /// Only those of ε and ∅, such as `εr = r`, `∅|r = r` and `∅* = ε`.
    Basic,
    /// Also absorption and factoring.
    Full,
}

/// Larger regexes get only the basic laws. This bounds the time, and the depth of recursion.
const MAX_TIDIED_SIZE: u64 = 300;

pub(crate) struct Builder {
    pub arena: Arena,
    laws: Laws,
    pub empty: NodeId,
    pub epsilon: NodeId,
}

impl Builder {
    pub fn new(mut arena: Arena, laws: Laws) -> Self {
        let (empty, epsilon) = (arena.add(Node::Empty), arena.add(Node::Epsilon));
        Self { arena, laws, empty, epsilon }
    }

    fn tidies(&self, parts: &[NodeId]) -> bool {
        let size = parts.iter().fold(0, |sum, &part| self.arena.size(part).saturating_add(sum));
        self.laws == Laws::Full && size <= MAX_TIDIED_SIZE
    }

    pub fn union(&mut self, a: NodeId, b: NodeId) -> NodeId {
        if a == self.empty || (a == b && (self.laws == Laws::Full || a == self.epsilon)) {
            return b;
        }
        if b == self.empty {
            return a;
        }
        if !self.tidies(&[a, b]) {
            return self.arena.add(Node::Union(a, b));
        }
        let mut alternatives = self.arena.alternatives(a);
        for alternative in self.arena.alternatives(b) {
            self.add_alternative(&mut alternatives, alternative);
        }
        // Neighbouring symbols read best in alphabet order.
        let symbol = |id: &NodeId| if let Node::Symbol(symbol) = self.arena.node(*id) { Some(symbol) } else { None };
        alternatives.split_mut(|id| symbol(id).is_none()).for_each(|symbols| symbols.sort_by_key(symbol));
        alternatives.into_iter().reduce(|a, b| self.arena.add(Node::Union(a, b))).unwrap_or(self.empty)
    }

    /// Merges `new` with every alternative that it can, in the place of the first.
    fn add_alternative(&mut self, alternatives: &mut Vec<NodeId>, mut new: NodeId) {
        let mut place = alternatives.len();
        while let Some((i, merged)) =
            (0..alternatives.len()).find_map(|i| Some((i, self.merge_alternatives(alternatives[i], new)?)))
        {
            alternatives.remove(i);
            (place, new) = (place.min(i), merged);
        }
        alternatives.insert(place.min(alternatives.len()), new);
    }

    /// `a|b` as one alternative, if a law gives one.
    fn merge_alternatives(&mut self, a: NodeId, b: NodeId) -> Option<NodeId> {
        if self.includes(a, b) {
            return Some(a);
        }
        if self.includes(b, a) {
            return Some(b);
        }
        if a == self.epsilon || b == self.epsilon {
            // ε|rr* = r*
            let repeated = self.repeated(if a == self.epsilon { b } else { a })?;
            return Some(self.star(repeated));
        }
        // prs|pts = p(r|t)s
        let (a, b) = (self.arena.factors(a), self.arena.factors(b));
        let prefix = a.iter().zip(&b).take_while(|(x, y)| x == y).count();
        let suffix = a[prefix..].iter().rev().zip(b[prefix..].iter().rev()).take_while(|(x, y)| x == y).count();
        if prefix + suffix == 0 {
            return None;
        }
        let (r, t) = (self.sequence(&a[prefix..a.len() - suffix]), self.sequence(&b[prefix..b.len() - suffix]));
        let middle = self.union(r, t);
        Some(self.sequence(&[&a[..prefix], &[middle], &a[a.len() - suffix..]].concat()))
    }

    /// The `r` of `rr*`, `r*r` or `r⁺`.
    fn repeated(&self, id: NodeId) -> Option<NodeId> {
        if let Node::Plus(r) = self.arena.node(id) {
            return Some(r);
        }
        let factors = self.arena.factors(id);
        [factors.split_first()?, factors.split_last()?].into_iter().find_map(|(&star, rest)| {
            match self.arena.node(star) {
                Node::Star(r) if self.arena.factors(r) == rest => Some(r),
                _ => None,
            }
        })
    }

    /// Whether their shapes show that `large` matches all that `small` does.
    fn includes(&self, large: NodeId, small: NodeId) -> bool {
        match (self.arena.node(large), self.arena.node(small)) {
            _ if large == small => true,
            (_, Node::Epsilon) => self.arena.is_nullable(large),
            (_, Node::Union(a, b)) => self.includes(large, a) && self.includes(large, b),
            (Node::Union(a, b), _) => self.includes(a, small) || self.includes(b, small),
            (Node::Star(_), Node::Star(a) | Node::Plus(a)) => self.includes(large, a),
            (Node::Star(r), Node::Concat(a, b)) => {
                self.arena.alternatives(r).contains(&small) || (self.includes(large, a) && self.includes(large, b))
            }
            (Node::Star(r) | Node::Plus(r), _) => self.includes(r, small),
            _ => false,
        }
    }

    pub fn sequence(&mut self, factors: &[NodeId]) -> NodeId {
        factors.iter().fold(self.epsilon, |sequence, &factor| self.concat(sequence, factor))
    }

    pub fn concat(&mut self, a: NodeId, b: NodeId) -> NodeId {
        if a == self.empty || b == self.epsilon {
            return a;
        }
        if b == self.empty || a == self.epsilon {
            return b;
        }
        if !self.tidies(&[a, b]) {
            return self.arena.add(Node::Concat(a, b));
        }
        let mut factors = self.arena.factors(a);
        for factor in self.arena.factors(b) {
            if factors.last().is_some_and(|&last| self.absorbs(last, factor)) {
                continue;
            }
            while factors.pop_if(|last| self.absorbs(factor, *last)).is_some() {}
            factors.push(factor);
        }
        factors.into_iter().reduce(|a, b| self.arena.add(Node::Concat(a, b))).unwrap_or(self.epsilon)
    }

    /// `r*s = sr* = r*` when `s` lies between ε and `r*`.
    fn absorbs(&self, star: NodeId, neighbour: NodeId) -> bool {
        matches!(self.arena.node(star), Node::Star(_))
            && self.arena.is_nullable(neighbour)
            && self.includes(star, neighbour)
    }

    pub fn star(&mut self, a: NodeId) -> NodeId {
        let a = if self.tidies(&[a]) { self.under_star(a) } else { a };
        if a == self.empty || a == self.epsilon { self.epsilon } else { self.arena.add(Node::Star(a)) }
    }

    /// Drops what a star around `id` makes needless, as in `(ε|r*|s*t*)* = (r|s|t)*`.
    fn under_star(&mut self, id: NodeId) -> NodeId {
        let (a, b) = match self.arena.node(id) {
            Node::Epsilon => return self.empty,
            Node::Star(a) | Node::Plus(a) | Node::Optional(a) => return self.under_star(a),
            Node::Union(a, b) => (a, b),
            Node::Concat(a, b) if self.arena.is_nullable(id) => (a, b),
            _ => return self.repeated(id).unwrap_or(id),
        };
        let (a, b) = (self.under_star(a), self.under_star(b));
        self.union(a, b)
    }
}
