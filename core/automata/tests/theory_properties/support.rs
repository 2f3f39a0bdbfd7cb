//! Random inputs, and matchers that share no code with the constructions.

use std::collections::BTreeSet;

use automata_theory::regex::{Arena, Node, NodeId};
use automata_theory::thompson::Style;
use automata_theory::{Alphabet, Dfa, Grammar, Language, Linearity, Names, Nfa, Regex, Rule, State, Symbol};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

pub const STYLES: [Style; 4] = [Style::Maryland, Style::Hopcroft, Style::Dragon, Style::Sipser];

pub fn config() -> ProptestConfig {
    ProptestConfig { cases: 150, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..Default::default() }
}

/// Reads postfix notation: letters, `e` for ε, `0` for ∅, and the operators `| . * + ?`.
pub fn postfix(text: &str) -> Regex {
    let letters = text.chars().filter(|c| c.is_alphabetic() && *c != 'e').map(String::from);
    let alphabet = Alphabet::sorted(letters);
    let (mut arena, mut stack) = (Arena::default(), Vec::new());
    for c in text.chars() {
        let mut pop = || stack.pop().unwrap();
        let node = match c {
            'e' => Node::Epsilon,
            '0' => Node::Empty,
            '*' => Node::Star(pop()),
            '+' => Node::Plus(pop()),
            '?' => Node::Optional(pop()),
            '|' | '.' => {
                let (b, a) = (pop(), pop());
                if c == '|' { Node::Union(a, b) } else { Node::Concat(a, b) }
            }
            _ => Node::Symbol(alphabet.find(&c.to_string()).unwrap()),
        };
        stack.push(arena.add(node));
    }
    Regex::new(arena, stack[0], alphabet)
}

pub fn regexes() -> impl Strategy<Value = Regex> {
    let leaf = prop::sample::select(vec!["a", "a", "a", "b", "b", "b", "e", "0"]).prop_map(String::from);
    let tree = leaf.prop_recursive(5, 20, 2, |inner| {
        let binary = (inner.clone(), inner.clone(), prop::sample::select(vec!["|", ".", "."]));
        let unary = (inner, prop::sample::select(vec!["*", "*", "+", "?"]));
        prop_oneof![3 => binary.prop_map(|(a, b, op)| a + &b + op), 1 => unary.prop_map(|(a, op)| a + op)]
    });
    tree.prop_map(|text| postfix(&text))
}

fn alphabets() -> impl Strategy<Value = Alphabet> {
    prop::sample::select(vec![["a", "b"], ["b", "a"]]).prop_map(Alphabet::new)
}

pub fn dfas() -> impl Strategy<Value = Dfa> {
    (1..7u32, alphabets(), prop::sample::select(vec![0.7, 0.999])).prop_flat_map(|(n, alphabet, density)| {
        let row = (any::<bool>(), prop::collection::vec(prop::option::weighted(density, 0..n), 2));
        (0..n, prop::collection::vec(row, n as usize)).prop_map(move |(start, rows)| {
            let mut dfa = Dfa::new(alphabet.clone(), Names::numbered("q", rows.len()), State(start));
            for (state, (accepting, targets)) in (0..).map(State).zip(rows) {
                dfa.set_accepting(state, accepting);
                for (symbol, target) in alphabet.symbols().zip(targets) {
                    target.into_iter().for_each(|target| dfa.set_edge(state, symbol, State(target)));
                }
            }
            dfa
        })
    })
}

/// Some have hundreds of idle states, since large NFAs keep their sets in another form.
pub fn nfas() -> impl Strategy<Value = Nfa> {
    (1..6u32, alphabets(), prop::bool::weighted(0.1)).prop_flat_map(|(n, alphabet, padded)| {
        let state = || (0..n).prop_map(State);
        let edge = (state(), prop::option::weighted(0.8, (0..2u32).prop_map(Symbol)), state());
        let list = prop::collection::vec;
        (list(state(), 1..3), list(state(), 0..3), prop::collection::vec(edge, 0..12)).prop_map(
            move |(starts, accepting, edges)| {
                let names = Names::numbered("q", if padded { 600 } else { n as usize });
                Nfa::new(alphabet.clone(), names, starts, accepting, edges)
            },
        )
    })
}

pub fn grammars() -> impl Strategy<Value = Grammar> {
    let word = prop::collection::vec((0..2u32).prop_map(Symbol), 0..3);
    let rule = (0..3usize, word, prop::option::weighted(0.6, 0..3usize));
    let rule = rule.prop_map(|(head, terminals, nonterminal)| Rule { head, terminals, nonterminal });
    let linearity = prop::sample::select(vec![Linearity::Left, Linearity::Right]);
    (alphabets(), linearity, prop::collection::vec(rule, 1..8)).prop_map(|(alphabet, linearity, rules)| Grammar {
        alphabet,
        nonterminals: ["S", "f", "s"].map(String::from).into(),
        linearity,
        rules,
    })
}

pub fn languages() -> impl Strategy<Value = Language> {
    prop_oneof![
        regexes().prop_map(Language::from),
        dfas().prop_map(Language::from),
        nfas().prop_map(Language::from),
        grammars().prop_map(Language::from),
    ]
}

pub const LONGEST: usize = 5;

/// Every word of up to [`LONGEST`] symbols, shortest first and then in the alphabet's order.
pub fn short_words(alphabet: &Alphabet) -> Vec<String> {
    let mut words = vec![String::new()];
    let mut next = 0;
    while words.get(next).is_some_and(|word| word.len() < LONGEST) {
        let longer: Vec<String> = alphabet.names().iter().map(|name| words[next].clone() + name).collect();
        words.extend(longer);
        next += 1;
    }
    words
}

pub fn symbols(word: &str) -> Vec<String> {
    word.chars().map(String::from).collect()
}

/// The language's short words over {a, b}.
pub fn sample(language: impl Into<Language>) -> BTreeSet<String> {
    let language = language.into();
    let words = short_words(&Alphabet::new(["a", "b"])).into_iter();
    words.filter(|word| matches(&language, word)).collect()
}

pub fn matches(language: &Language, word: &str) -> bool {
    let Some(word) = language.alphabet().read(&symbols(word)).into_iter().collect::<Option<Vec<Symbol>>>() else {
        return false;
    };
    let end = word.len();
    let after = |i: usize, piece: &[Symbol]| word[i..].starts_with(piece).then_some(i + piece.len());
    match language {
        Language::Regex(regex) => ends(regex.arena(), regex.root(), &word, 0).contains(&end),
        Language::Dfa(dfa) => {
            word.iter().try_fold(dfa.start(), |q, &a| dfa.next(q, a)).is_some_and(|q| dfa.is_accepting(q))
        }
        Language::Nfa(nfa) => {
            let reached = search(nfa.starts().iter().map(|&q| (q, 0)), |(q, i)| {
                nfa.edges_from(q).iter().filter_map(|e| Some((e.target, after(i, e.label.as_slice())?))).collect()
            });
            reached.iter().any(|&(q, i)| i == end && nfa.is_accepting(q))
        }
        Language::Gnfa(gnfa) => search([(gnfa.start, 0)], |(q, i)| {
            let edges = gnfa.edges.iter().filter(|((from, _), _)| *from == q);
            edges.flat_map(|(&(_, to), &r)| ends(&gnfa.arena, r, &word, i).into_iter().map(move |j| (to, j))).collect()
        })
        .contains(&(gnfa.accept, end)),
        Language::Grammar(grammar) => search([(Some(0), 0)], |(head, i)| {
            let consumed = |rule: &Rule| match grammar.linearity {
                Linearity::Right => after(i, &rule.terminals),
                Linearity::Left => word[..end - i].ends_with(&rule.terminals).then_some(i + rule.terminals.len()),
            };
            let rules = grammar.rules.iter().filter(|rule| Some(rule.head) == head);
            rules.filter_map(|rule| Some((rule.nonterminal, consumed(rule)?))).collect()
        })
        .contains(&(None, end)),
    }
}

fn search<T: Ord + Copy>(starts: impl IntoIterator<Item = T>, next: impl Fn(T) -> Vec<T>) -> BTreeSet<T> {
    let (mut seen, mut pending) = (BTreeSet::new(), Vec::from_iter(starts));
    while let Some(item) = pending.pop() {
        if seen.insert(item) {
            pending.extend(next(item));
        }
    }
    seen
}

/// Where a match that starts at `from` can end.
fn ends(arena: &Arena, id: NodeId, word: &[Symbol], from: usize) -> BTreeSet<usize> {
    let of = |id, from| ends(arena, id, word, from);
    match arena.node(id) {
        Node::Empty => BTreeSet::new(),
        Node::Epsilon => [from].into(),
        Node::Symbol(symbol) => (word.get(from) == Some(&symbol)).then_some(from + 1).into_iter().collect(),
        Node::Union(a, b) => &of(a, from) | &of(b, from),
        Node::Concat(a, b) => of(a, from).into_iter().flat_map(|middle| of(b, middle)).collect(),
        Node::Optional(a) => &of(a, from) | &[from].into(),
        Node::Star(a) => search([from], |i| of(a, i).into_iter().collect()),
        Node::Plus(a) => search(of(a, from), |i| of(a, i).into_iter().collect()),
    }
}

/// Everything that shows about an automaton.
pub fn described(nfa: &Nfa) -> String {
    let names: Vec<_> = nfa.names().states().map(|q| (nfa.names().name(q), nfa.names().meaning(q))).collect();
    let (accepting, edges): (Vec<_>, Vec<_>) = (nfa.accepting().collect(), nfa.edges().collect());
    format!("{names:?} {:?} {accepting:?} {edges:?}", nfa.starts())
}
