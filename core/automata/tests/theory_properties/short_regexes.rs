//! The laws and the search for an order give short regexes for the right language.

use automata_theory::elimination::to_regex;
use automata_theory::minimize::{Method, minimize};
use automata_theory::regex::{Laws, Notation, Route, routes};
use automata_theory::*;
use proptest::prelude::*;

use crate::support::*;

fn by_algebra(regex: &Regex) -> Result<Regex> {
    Ok(routes(regex, &Budget::default())?.into_iter().find(|(route, _)| *route == Route::Algebra).unwrap().1)
}

#[test]
fn each_law_applies() -> Result<()> {
    for (before, after) in [
        ("a*b.*a*.", "(a|b)*"),
        ("a*ba*.*.", "(a|b)*"),
        ("a*b.a*b.*.", "(a|b)*b"),
        ("a*b.*a.a.a*.", "(a|b)*aa"),
        ("a*a.ba*.*.", "a(a|b)*"),
        ("eaba.*.b.|", "(ab)*"),
        ("aa.*ae|.", "a*"),
        ("ab|c.a|b|", "(a|b)(c|ε)"),
        ("ab.*a.c.aba.*.d.|", "(ab)*a(c|d)"),
        ("ab|ab.|*", "(a|b)*"),
        ("aba*.|*", "(a|b)*"),
        ("a*b*.ab.|", "a*b*"),
    ] {
        let text = by_algebra(&postfix(before))?.to_text(Notation::default());
        assert!(text == after || (after, text.as_str()) == ("(ab)*a(c|d)", "a(ba)*(c|d)"), "{before} gave {text}");
    }
    Ok(())
}

#[test]
fn lecture_examples_come_back_as_they_were_written() -> Result<()> {
    let budget = Budget::default();
    for written in ["ab|*a.b.b.", "ab|*a.b.", "ab|*a.", "ab|*a.a.", "ab|*a.a.b.", "ab.*", "a*b*."] {
        let regex = postfix(written);
        let dfa = minimize(&*Language::from(regex.clone()).to_dfa(&budget)?, Method::Partition, None, &budget)?;
        let found = to_regex(&*Language::from(dfa).to_gnfa(&budget)?, &[], Laws::Full, &budget)?;
        assert_eq!(found.to_text(Notation::default()), regex.to_text(Notation::default()));
    }
    Ok(())
}

/// Regexes that repeat a few parts, so that the laws find something to do.
fn repetitive_regexes() -> impl Strategy<Value = Regex> {
    let parts = ["a", "a", "b", "e", "a*", "b*", "ab.", "ba.", "ab|", "ae|", "a*b.", "ab.*", "ba.*", "aa.*", "a+"];
    let tree = prop::sample::select(parts.to_vec()).prop_map(String::from).prop_recursive(4, 14, 2, |inner| {
        let shapes = ["AB|", "AB.", "AB.", "A*", "AB.*A.", "ABA.*.", "AB.A|", "BA.A|", "A*B.*A*.", "AA*.B|"];
        (inner.clone(), inner, prop::sample::select(shapes.to_vec()))
            .prop_map(|(a, b, shape)| shape.replace('A', &a).replace('B', &b))
    });
    tree.prop_map(|text| postfix(&text))
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 600, ..config() })]

    #[test]
    fn the_laws_keep_the_language_and_never_widen(regex in repetitive_regexes()) {
        let tidied = by_algebra(&regex)?;
        prop_assert!(tidied.width() <= regex.width());
        prop_assert_eq!(counterexample(&tidied.into(), &regex.into(), &Budget::default())?, None);
    }
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn no_order_beats_the_search_on_four_states(dfa in dfas().prop_filter("small", |dfa| dfa.state_count() <= 4)) {
        let budget = Budget::default();
        let gnfa = Language::from(dfa.clone()).to_gnfa(&budget)?;
        let found = to_regex(&gnfa, &[], Laws::Full, &budget)?;
        let states = dfa.state_count() as u32;
        for code in 0..states.pow(states) {
            let order: Vec<State> = (0..states).map(|digit| State(1 + code / states.pow(digit) % states)).collect();
            if (1..=states).all(|state| order.contains(&State(state))) {
                prop_assert!(found.width() <= to_regex(&gnfa, &order, Laws::Full, &budget)?.width());
            }
        }
    }
}
