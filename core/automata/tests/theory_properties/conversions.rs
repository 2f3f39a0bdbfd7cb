//! Every construction gives the language that it should.

use std::collections::BTreeSet;

use automata_theory::combine::Operation;
use automata_theory::minimize::{Method, minimize};
use automata_theory::regex::{Laws, routes};
use automata_theory::*;
use proptest::prelude::*;

use crate::support::*;

fn concatenated(a: &BTreeSet<String>, b: &BTreeSet<String>) -> BTreeSet<String> {
    a.iter().flat_map(|x| b.iter().map(move |y| x.clone() + y)).filter(|word| word.len() <= LONGEST).collect()
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn every_route_from_a_regex_keeps_the_language(regex in regexes()) {
        let (budget, expected) = (Budget::default(), sample(regex.clone()));
        for style in STYLES {
            prop_assert_eq!(&sample(thompson::thompson(&regex, style, &budget)?), &expected);
        }
        let positions = glushkov::glushkov(&regex, &budget)?;
        prop_assert_eq!(positions.state_count() as u64, regex.width() + 1);
        prop_assert_eq!(&sample(positions), &expected);
        prop_assert_eq!(&sample(derivatives::derivatives(&regex, &budget)?), &expected);
        for (_, found) in routes(&regex, &budget)? {
            prop_assert_eq!(counterexample(&found.clone().into(), &regex.clone().into(), &budget)?, None);
            prop_assert_eq!(&sample(found), &expected);
        }
    }

    #[test]
    fn a_derivative_is_what_may_follow(regex in regexes(), prefix in "[ab]{0,3}") {
        let word = regex.alphabet().read(&symbols(&prefix));
        let rest = derivatives::derivative(&regex, &word, &Budget::default())?.into();
        for suffix in short_words(&Alphabet::new(["a", "b"])) {
            prop_assert_eq!(matches(&rest, &suffix), matches(&regex.clone().into(), &(prefix.clone() + &suffix)));
        }
    }

    #[test]
    fn every_conversion_keeps_the_language(language in languages(), dead: bool) {
        let (budget, expected) = (Budget::default(), sample(language.clone()));
        let (nfa, dfa, gnfa) = (language.to_nfa(&budget)?, language.to_dfa(&budget)?, language.to_gnfa(&budget)?);
        let smaller = elimination::eliminate(&gnfa, State(1), Laws::Full, &budget)?;
        let without_epsilon = epsilon::remove_epsilon(&nfa, &budget)?;
        prop_assert!(!without_epsilon.has_epsilon_edges());
        let results: [Language; 14] = [
            Language::Nfa(nfa.clone()),
            Language::Gnfa(gnfa.clone()),
            Language::Nfa(Language::from(smaller.clone()).to_nfa(&budget)?),
            Language::from(smaller).with_alphabet(&Alphabet::new(["c", "b", "a"]), &budget)?,
            without_epsilon.into(),
            subsets::determinize(&nfa, dead, &budget)?.into(),
            minimize(&dfa, Method::Partition, Some(dead), &budget)?.into(),
            elimination::to_regex(&gnfa, &[], Laws::Full, &budget)?.into(),
            elimination::to_regex(&gnfa, &[State(1)], Laws::Basic, &budget)?.into(),
            grammar::to_grammar(&language, &budget)?.into(),
            tidy::complete(&dfa, &budget)?.into(),
            tidy::trim(&language, &budget)?,
            tidy::rename(&language, &budget)?,
            language.with_alphabet(&Alphabet::new(["c", "b", "a"]), &budget)?,
        ];
        for (i, result) in results.into_iter().enumerate() {
            prop_assert_eq!(counterexample(&result, &language, &budget)?, None, "conversion {}", i);
            prop_assert_eq!(&sample(result), &expected, "conversion {}", i);
        }
    }

    #[test]
    fn closure_constructions_combine_the_words(a in languages(), b in languages()) {
        let (budget, x, y) = (Budget::default(), sample(a.clone()), sample(b.clone()));
        let starred = (0..LONGEST).fold(BTreeSet::from([String::new()]), |all, _| &all | &concatenated(&all, &x));
        let reversed = x.iter().map(|word| word.chars().rev().collect()).collect();
        for (operation, expected) in [
            (Operation::Union(&a, &b), &x | &y),
            (Operation::Concat(&a, &b), concatenated(&x, &y)),
            (Operation::Star(&a), starred),
            (Operation::Reverse(&a), reversed),
        ] {
            let result = operation.perform(&budget)?;
            if let Some(names) = result.names() {
                prop_assert_eq!(names.states().map(|q| names.name(q)).collect::<BTreeSet<_>>().len(), names.len());
            }
            prop_assert_eq!(sample(result), expected);
        }
        use product::Operation::*;
        for (operation, expected) in [(Union, &x | &y), (Intersection, &x & &y), (Difference, &x - &y)] {
            prop_assert_eq!(sample(product::product(&a, &b, operation, &budget)?), expected);
        }
        let everything = BTreeSet::from_iter(short_words(a.alphabet()));
        prop_assert_eq!(sample(tidy::complement(&*a.to_dfa(&budget)?, &budget)?), &everything - &x);
    }

    #[test]
    fn the_three_minimisers_agree(dfa in dfas(), dead: Option<bool>) {
        let budget = Budget::default();
        let minimal = minimize(&dfa, Method::Partition, dead, &budget)?;
        prop_assert_eq!(redundancy(&minimal, &budget)?, None);
        prop_assert!(dead != Some(true) || minimal.is_complete());
        for method in [Method::Table, Method::Brzozowski] {
            prop_assert_eq!(described(&minimize(&dfa, method, dead, &budget)?.to_nfa()), described(&minimal.to_nfa()));
        }
        let is_minimal = minimize(&dfa, Method::Partition, None, &budget)?.state_count() == dfa.state_count();
        prop_assert_eq!(redundancy(&dfa, &budget)?.is_none(), is_minimal);
    }
}
