//! Worked examples whose numbering and names are fixed.

use automata_theory::lexer::{Lexer, Match, Rule};
use automata_theory::minimize::{Method, minimize};
use automata_theory::regex::{Laws, Notation, simplify};
use automata_theory::thompson::{Style, thompson};
use automata_theory::*;

use crate::support::*;

const ENDS_IN_ABB: &str = "ab|*a.b.b.";

fn members(names: &Names) -> Vec<String> {
    names.states().map(|state| names.meaning(state).unwrap().to_string()).collect()
}

#[test]
fn the_dragon_books_example() -> Result<()> {
    let (budget, regex) = (Budget::default(), postfix(ENDS_IN_ABB));
    assert_eq!(STYLES.map(|style| thompson(&regex, style, &budget).unwrap().state_count()), [14, 14, 11, 12]);
    let dfa = subsets::determinize(&thompson(&regex, Style::Dragon, &budget)?, false, &budget)?;
    assert_eq!(members(dfa.names())[..2], ["{q0,q1,q2,q4,q7}", "{q1,q2,q3,q4,q6,q7,q8}"]);
    let minimal = minimize(&dfa, Method::Partition, None, &budget)?;
    assert_eq!(members(minimal.names()), ["{D0,D2}", "{D1}", "{D3}", "{D4}"]);
    let expected = ["(a|b)*abb", "(a|b)*abb|bb", "(a|b)*abb|b", "(a|b)*abb|ε"];
    assert_eq!(members(derivatives::derivatives(&regex, &budget)?.names()), expected);
    Ok(())
}

#[test]
fn round_trips_stay_tidy() -> Result<()> {
    let budget = Budget::default();
    for (input, expected) in [("a*", "a*"), ("b*a.*", "(b*a)*"), ("a0.", "∅"), ("0*", "ε"), (ENDS_IN_ABB, "(a|b)*abb")]
    {
        let gnfa = Language::from(postfix(input)).to_gnfa(&budget)?;
        assert_eq!(elimination::to_regex(&gnfa, &[], Laws::Full, &budget)?.to_text(Notation::default()), expected);
    }
    assert_eq!(simplify(&postfix("baa*.b.|"), &budget)?.to_text(Notation::default()), "a*b");
    Ok(())
}

#[test]
fn classes_include_the_dead_one() -> Result<()> {
    let Classes { dfa, representatives } = classes(&postfix("a*b*.").into(), &Budget::default())?;
    let words: Vec<String> = representatives.iter().map(|(word, _)| dfa.alphabet().spell(word).concat()).collect();
    assert_eq!(words, ["", "b", "ba"]);
    Ok(())
}

#[test]
fn clashing_names_get_primes() -> Result<()> {
    let names = Names::listed(["s", "p", "p'"].map(String::from).into());
    let dfa = Language::from(Dfa::new(Alphabet::new(["a"]), names, State(0)));
    let union = combine::Operation::Union(&dfa, &dfa).perform(&Budget::default())?;
    let names = union.names().unwrap();
    assert_eq!(names.states().map(|q| names.name(q)).collect::<Vec<_>>(), ["s''", "s", "p", "p'", "s'", "p''", "p'''"]);
    Ok(())
}

#[test]
fn a_lexer_takes_the_longest_match_and_backs_up() -> Result<()> {
    let rules = ["a", "ab|", "ab.c."].map(|text| Rule { name: Some(text.into()), regex: postfix(text) });
    let scan = Lexer { rules: rules.into() }.scan(&symbols("abcabx"), &Budget::default())?;
    let expected = [
        Match { rule: 2, start: 0, end: 3, read_to: 3, tied: vec![] },
        Match { rule: 0, start: 3, end: 4, read_to: 5, tied: vec![1] },
        Match { rule: 1, start: 4, end: 5, read_to: 5, tied: vec![] },
    ];
    assert_eq!((scan.matches, scan.stuck_at), (expected.into(), Some(5)));
    Ok(())
}
