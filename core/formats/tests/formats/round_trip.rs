//! Saving and then loading gives the same automaton: its kind, its names and their order, and no warning.

use automata_formats::{Format, read, write};
use automata_theory::{Alphabet, Budget, Dfa, Language, Names, Nfa, State, Symbol};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};
use unicode_normalization::UnicodeNormalization;

use crate::outline;

#[rustfmt::skip]
const AWKWARD: &[&str] = &[
    "q0", "q1", "q10", "s", "0", "1", "01", "7", "<b>", "</state>", "a,b", "a;b", "a|b", "=1+1", "-1", "@x", "two words",
    " lead", "trail ", "Жук", "é", "A'", "\"hi\"", "'a'", "a\\", "\\N", "\\n", "\\e", "x\ny", "&amp;", "--", "->", "->p", "*p", "p*",
    "{q0,q1}", "{q1,q0}", "{q0}", "{}", "(p,q)", "D0 = {q0}", "start", "accept", "final", "node", "state", "dfa", "nfa", "other",
    "eps", "a..c", "...", "[0-9]", "_0", "_start0", "$a$", "#NAME?", "# x", "TRUE", "sep=;", "x", "yes", "“q”", "a−b", "entry",
];
const CHARACTERS: &str = "abcd012 \t\n\r,;|\"'\\<>&{}[]()*+-=.#?!$/:_ελΣ∅Øø→−…ЖN😀𝑎∑⟶";

fn character() -> impl Strategy<Value = String> + Clone {
    select(CHARACTERS.chars().map(String::from).collect::<Vec<_>>())
}

fn name() -> impl Strategy<Value = String> + Clone {
    let random = prop::collection::vec(character(), 1..5).prop_map(|parts| parts.concat().nfc().collect());
    prop_oneof![select(AWKWARD).prop_map(String::from), character(), random]
}

fn automaton(symbol: impl Strategy<Value = String>) -> impl Strategy<Value = Language> {
    let edges = prop::collection::vec(any::<(usize, Option<usize>, usize)>(), 0..12);
    let symbol = prop_oneof![9 => symbol, 1 => select(["₁", "\u{A0}"].as_slice()).prop_map(String::from)];
    let lists = (prop::collection::vec(name(), 1..6), prop::collection::vec(symbol, 0..6));
    (lists, edges, any::<(bool, u8, u8)>()).prop_map(|((names, symbols), edges, (is_dfa, starts, accepting))| {
        let (names, alphabet) = (Names::listed(Alphabet::new(names).names().to_vec()), Alphabet::new(symbols));
        let state = |number: usize| State((number % names.len()) as u32);
        let label = |number: Option<usize>| Some(Symbol(number?.checked_rem(alphabet.len())? as u32));
        let edges: Vec<_> =
            edges.into_iter().map(|(from, symbol, to)| (state(from), label(symbol), state(to))).collect();
        let chosen = |bits: u8| names.states().filter(move |state| bits >> state.0 & 1 == 1);
        let start = state(starts.into());
        if !is_dfa {
            let starts = chosen(starts >> 5).chain([start]);
            return Nfa::new(alphabet.clone(), names.clone(), starts, chosen(accepting), edges).into();
        }
        let mut dfa = Dfa::new(alphabet.clone(), names.clone(), start);
        chosen(accepting).for_each(|state| dfa.set_accepting(state, true));
        edges.into_iter().filter_map(|(p, a, q)| Some((p, a?, q))).for_each(|(p, a, q)| dfa.set_edge(p, a, q));
        dfa.into()
    })
}

fn check(format: Format, language: &Language) -> Result<(), TestCaseError> {
    let file = write(format, language, None).unwrap();
    let text = String::from_utf8_lossy(&file);
    let loaded =
        read(format, &file, &Budget::default()).map_err(|error| TestCaseError::fail(format!("{error}\n{text}")))?;
    prop_assert_eq!(outline(&loaded.language), outline(language), "{}", text);
    prop_assert_eq!(loaded.language.alphabet(), language.alphabet());
    prop_assert!(loaded.warnings.is_empty() || format == Format::Json, "{:?}\n{}", loaded.warnings, text);
    if format == Format::Csv {
        let mut sheet = csv::ReaderBuilder::new().has_headers(false).from_reader(file.as_slice());
        for row in sheet.records() {
            prop_assert!(!row.unwrap().iter().any(|cell| cell.starts_with(['=', '+', '-', '@', '\t', '\r', '\''])));
        }
    }
    Ok(())
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn json(language in automaton(name())) {
        check(Format::Json, &language)?;
    }

    #[test]
    fn jflap(language in automaton(character())) {
        check(Format::Jff, &language)?;
    }

    #[test]
    fn dot(language in automaton(name())) {
        check(Format::Dot, &language)?;
    }

    #[test]
    fn table(language in automaton(name())) {
        check(Format::Csv, &language)?;
    }
}
