//! Automata to draw.

use std::sync::Arc;

use automata_display::{Diagram, Labels, Layout};
use automata_theory::regex::{Arena, Node, NodeId, Notation};
use automata_theory::thompson::{self, Style};
use automata_theory::{Alphabet, Budget, Language, Names, Nfa, Regex, State, Symbol};

pub const STYLES: [Style; 4] = [Style::Maryland, Style::Hopcroft, Style::Dragon, Style::Sipser];

/// A fixed sequence of numbers, so that a failure can be repeated from its seed.
pub struct Dice(pub u64);

impl Dice {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % bound
    }
}

pub fn diagram(language: impl Into<Language>) -> Diagram {
    Diagram::of(&language.into(), Labels::Auto, Notation::default()).unwrap()
}

fn symbol(letter: char) -> Option<Symbol> {
    (letter != '_').then(|| Symbol(letter as u32 - 'a' as u32))
}

/// Edges are written `0a1`, with `_` for ε. State 0 starts and the last state accepts.
pub fn nfa(edges: &str) -> Nfa {
    let edge = |edge: &str| {
        let at = edge.find(|c: char| !c.is_ascii_digit()).unwrap();
        (State(edge[..at].parse().unwrap()), symbol(edge.as_bytes()[at].into()), State(edge[at + 1..].parse().unwrap()))
    };
    let edges: Vec<_> = edges.split_whitespace().map(edge).collect();
    let last = edges.iter().map(|&(from, _, to)| from.max(to)).max().unwrap_or(State(0));
    Nfa::new(Alphabet::new(["a", "b", "c", "d"]), Names::numbered("q", last.index() + 1), [State(0)], [last], edges)
}

/// A complete DFA or a sparse NFA, on two or three symbols.
pub fn random_nfa(dice: &mut Dice, states: usize) -> Nfa {
    let letters = ["ab", "ab", "abc", "ab_"][dice.below(4)];
    let mut edges = format!("{}a{} ", states - 1, dice.below(states));
    for from in 0..states {
        for letter in letters.chars() {
            let targets = if letters.contains('_') { dice.below(5) / 2 } else { 1 };
            (0..targets).for_each(|_| edges += &format!("{from}{letter}{} ", dice.below(states)));
        }
    }
    nfa(&edges)
}

/// In postfix, with `.` for concatenation, `_` for ε and `0` for ∅.
pub fn regex(postfix: &str) -> Regex {
    let mut arena = Arena::default();
    let mut stack: Vec<NodeId> = Vec::new();
    for token in postfix.chars() {
        let mut pop = || stack.pop().unwrap();
        let node = match token {
            '*' => Node::Star(pop()),
            '|' | '.' => {
                let (right, left) = (pop(), pop());
                if token == '|' { Node::Union(left, right) } else { Node::Concat(left, right) }
            }
            '0' => Node::Empty,
            letter => symbol(letter).map_or(Node::Epsilon, Node::Symbol),
        };
        stack.push(arena.add(node));
    }
    Regex::new(arena, stack[0], Alphabet::new(["a", "b", "c", "d"]))
}

pub fn random_postfix(dice: &mut Dice, size: usize) -> String {
    match (size, dice.below(4)) {
        (0 | 1, _) => ["a", "b", "a", "b", "c", "_", "0"][dice.below(7)].to_owned(),
        (2, _) | (_, 0) => random_postfix(dice, size - 1) + "*",
        (_, choice) => {
            let left = 1 + dice.below(size - 2);
            random_postfix(dice, left) + &random_postfix(dice, size - 1 - left) + if choice == 1 { "|" } else { "." }
        }
    }
}

pub fn thompson_diagram(postfix: &str, style: Style) -> Diagram {
    let (regex, budget) = (regex(postfix), Budget::default());
    let layout = Layout::Thompson(Arc::new(thompson::steps(&regex, style, &budget).unwrap().pieces));
    Diagram { layout, ..diagram(thompson::thompson(&regex, style, &budget).unwrap()) }
}
