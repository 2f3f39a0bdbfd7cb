//! Printing and then parsing gives the same thing back, and no text makes the parser panic.

use proptest::prelude::*;
use proptest::sample::{select, subsequence};
use proptest::test_runner::{Config, RngSeed};
use serde_json::{Value, json};

use crate::support::Notebook;

const SYMBOLS: &[&str] = &[
    "a", "e", "p", "s", "U", "0", "#", "+", "/", "-", ",", ";", "'", "\"", "\\", " ", "{", "|", "ε", "Σ", "φ", "’",
    "я", "\n", "coin", "other", "eps",
];
const STATES: &[&str] = &[
    "q0",
    "01",
    "A'",
    "start",
    "accept",
    "ε",
    "∅",
    "{p,q}",
    "(p,q)",
    "two words",
    "a\"b",
    "“x”",
    "<b>",
    "#",
    "a;b}",
    "a|b",
    "->",
    "Ж",
];
const FRAGMENTS: &[&str] = &[
    "dfa M {",
    "nfa M {",
    "gnfa M {",
    "grammar M {",
    "lexer M {",
    "}",
    "{",
    "(",
    ")",
    "[",
    "]",
    "/",
    "\"",
    "'",
    "\\",
    "#",
    ";",
    ",",
    "\n",
    "\t",
    " ",
    "|",
    "-",
    "->",
    "→",
    "*",
    "^",
    "+",
    "..",
    "=",
    "==",
    "a",
    "S",
    "1",
    "ε",
    "∅",
    "Σ",
    "₀",
    "“",
    "’",
    "<",
    ">",
    "start ",
    "accept ",
    "alphabet ",
    "other",
    "set ",
    "not ",
    "size",
    "M",
    "p -a-> q",
];

fn config(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

fn regex() -> impl Strategy<Value = String> {
    let quoted = |name: &str| format!("'{}'", name.replace('\\', "\\\\").replace('\'', "\\'").replace('\n', "\\n"));
    let leaf = prop_oneof![4 => select(SYMBOLS).prop_map(quoted), 2 => select(&["ε", "∅", "e·p·s"][..]).prop_map(String::from)];
    leaf.prop_recursive(4, 16, 2, |inner| {
        prop_oneof![
            (inner.clone(), select(&["|", "·"][..]), inner.clone())
                .prop_map(|(a, operator, b)| format!("({a}{operator}{b})")),
            (inner, select(&["*", "?", "^+", "^{2}"][..])).prop_map(|(a, operator)| format!("({a}){operator}")),
        ]
    })
}

fn nfa() -> impl Strategy<Value = Value> {
    (subsequence(STATES, 1..6).prop_shuffle(), subsequence(SYMBOLS, 0..4).prop_shuffle()).prop_flat_map(|(states, alphabet)| {
        let labels = [&alphabet[..], &[""]].concat();
        let edges = prop::collection::vec((select(states.clone()), select(labels), select(states.clone())), 0..10);
        (subsequence(states.clone(), 1..=states.len()), subsequence(states.clone(), 0..=states.len()), edges).prop_map(move |(start, accept, edges)| {
            json!({"format": 1, "kind": "nfa", "alphabet": alphabet, "states": states, "start": start, "accept": accept, "transitions": edges})
        })
    })
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn a_printed_regex_parses_back(
        regex in regex(),
        union in select(&["|", "+", "∪"][..]),
        plus in select(&["auto", "union", "repeat"][..]),
        epsilon in select(&["ε", "λ"][..]),
    ) {
        let mut notebook = Notebook::default();
        let text = notebook.prints(&format!("set union = \"{union}\"; set plus = {plus}; set epsilon = \"{epsilon}\"; r = /{regex}/; print(r)"));
        prop_assert_eq!(notebook.prints(&format!("print(/{text}/ == r, /{text}/)")), format!("true {text}"));
    }

    #[test]
    fn the_source_of_an_automaton_defines_it_exactly(nfa in nfa(), made in select(&["N", "determinize(N)", "reverse(star(N))"][..])) {
        let mut notebook = Notebook::default().with_file("n.json", &nfa.to_string());
        notebook.shows(&format!("N = load(\"n.json\"); M = {made}; save(M, \"m.automata\"); save(M, \"before.json\"); save(load(\"m.automata\"), \"after.json\");"));
        let file = |name: &str| String::from_utf8(notebook.host.files[std::path::Path::new(name)].clone()).unwrap();
        prop_assert_eq!(file("before.json"), file("after.json"));
    }

    #[test]
    fn the_source_of_any_language_keeps_its_words_and_alphabet(nfa in nfa(), made in select(&["to_gnfa", "to_grammar", "to_regex", "reverse"][..])) {
        let mut notebook = Notebook::default().with_file("n.json", &nfa.to_string());
        let printed = notebook.prints(&format!("M = {made}(load(\"n.json\")); save(M, \"m.automata\"); L = load(\"m.automata\"); print(L == M, alphabet(L) == alphabet(M))"));
        prop_assert_eq!(printed, "true true");
    }
}

proptest! {
    #![proptest_config(config(5000))]

    #[test]
    fn any_text_gets_a_result_or_a_placed_error(fragments in prop::collection::vec(select(FRAGMENTS), 0..14), cursor in 0..40usize) {
        let source = fragments.concat();
        let mut notebook = Notebook::default();
        if let Err(failure) = notebook.run(&source) {
            prop_assert!(failure.errors[0].line <= source.lines().count() + 1 && failure.render(false).contains("cell:"));
        }
        prop_assert!(source.get(notebook.session.complete(&source, cursor).range).is_some());
        notebook.session.inspect(&source, cursor);
    }
}
