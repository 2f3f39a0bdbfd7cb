//! Input that is huge, deep or exponential gives an answer or an ordinary error.

use std::sync::Arc;

use automata_theory::regex::{Arena, Node, simplify};
use automata_theory::thompson::{Style, thompson};
use automata_theory::*;

use crate::support::*;

fn fortieth_from_the_end() -> Language {
    postfix(&("ab|*a.".to_owned() + &"ab|.".repeat(40))).into()
}

#[test]
fn the_blow_up_stops_at_the_state_limit() {
    let budget = Budget::new(2000, Budget::DEFAULT_MAX_BYTES, None);
    assert_eq!(fortieth_from_the_end().to_dfa(&budget).err(), Some(Exhausted::States { limit: 2000 }));
}

#[test]
fn the_blow_up_can_be_interrupted() {
    struct Impatient;
    impl Monitor for Impatient {
        fn keep_going(&self, _: usize) -> bool {
            false
        }
    }
    let budget = Budget::new(usize::MAX, usize::MAX, Some(Arc::new(Impatient)));
    assert_eq!(fortieth_from_the_end().to_dfa(&budget).err(), Some(Exhausted::Interrupted));
}

#[test]
fn most_questions_need_no_dfa() -> Result<()> {
    let (budget, language) = (Budget::new(2000, Budget::DEFAULT_MAX_BYTES, None), fortieth_from_the_end());
    assert_eq!(words(&language, 2, &budget)?[1].concat(), "a".repeat(40) + "b");
    assert!(endless_words(&language, &budget)?.is_some());
    assert_eq!(counterexample(&language, &postfix("b").into(), &budget)?.unwrap().word, ["b"]);
    Ok(())
}

#[test]
fn nested_plus_is_refused_before_it_is_written_out() {
    let regex = postfix(&("a".to_owned() + &"+".repeat(60)));
    assert!(matches!(thompson(&regex, Style::Maryland, &Budget::default()), Err(Exhausted::States { .. })));
    assert_eq!(Language::from(regex).accepts(&["a", "a"], &Budget::default()), Ok(true));
}

#[test]
fn a_regex_doubled_many_times_is_refused() {
    let budget = Budget::default();
    for join in [Node::Union, Node::Concat] {
        let mut arena = Arena::default();
        let leaf = arena.add(Node::Epsilon);
        let root = (0..100).fold(leaf, |half, _| arena.add(join(half, half)));
        let regex = Regex::new(arena, root, Alphabet::default());
        assert!(STYLES.iter().all(|&style| thompson(&regex, style, &budget).is_err()));
        assert!(glushkov::glushkov(&regex, &budget).is_err());
        assert!(derivatives::derivatives(&regex, &budget).is_err());
        assert!(simplify(&regex, &budget).is_err());
        assert!(shortest_word(&regex.into(), &budget).is_err());
    }
}

#[test]
fn deep_regexes_do_not_overflow_the_stack() -> Result<()> {
    const DEPTH: usize = 20_000;
    let budget = Budget::default();
    for (link, states) in [("a.", DEPTH + 3), ("a|", 3)] {
        let regex = postfix(&("a".to_owned() + &link.repeat(DEPTH)));
        assert!(thompson(&regex, Style::Sipser, &budget)?.state_count() > 2 * DEPTH);
        assert_eq!(glushkov::glushkov(&regex, &budget)?.state_count(), DEPTH + 2);
        assert_eq!(derivatives::derivatives(&regex, &budget)?.state_count(), states);
        assert_eq!(words(&simplify(&regex, &budget)?.into(), 2, &budget)?.len(), 1);
    }
    Ok(())
}

#[test]
fn blow_ups_are_compared_without_their_dfas() -> Result<()> {
    let (budget, language) = (Budget::default(), fortieth_from_the_end());
    let twin = postfix(&("a*b*.*a.".to_owned() + &"ba|.".repeat(40))).into();
    assert_eq!(counterexample(&language, &twin, &budget)?, None);
    let narrower = postfix(&("ab|*a.".to_owned() + &"ab|.".repeat(39) + "a.")).into();
    assert_eq!(only_in_first(&narrower, &language, &budget)?, None);
    let witness = counterexample(&narrower, &language, &budget)?.unwrap();
    assert_eq!((witness.word.concat(), witness.in_first), ("a".repeat(40) + "b", false));
    Ok(())
}

#[test]
fn a_result_does_not_keep_its_ancestors_alive() -> Result<()> {
    let budget = Budget::default();
    let meanings = Arc::new(vec![Some(Meaning::Text("first".into()))]);
    let names = Names::numbered("q", 1).with_meanings(meanings.clone());
    let mut dfa = Dfa::new(Alphabet::new(["a"]), names, State(0));
    dfa.set_accepting(State(0), true);
    // These keep the meanings. Were they nested, reading or dropping them would overflow the stack.
    for _ in 0..30_000 {
        dfa = Dfa::clone(&*tidy::trim(&tidy::complete(&dfa, &budget)?.into(), &budget)?.to_dfa(&budget)?);
    }
    assert_eq!(dfa.names().meaning(State(0)), Some(Meaning::Text("first".into())));
    let language = Language::from(dfa.clone());
    let results = [
        minimize::minimize(&dfa, minimize::Method::Partition, None, &budget)?,
        subsets::determinize(&dfa.to_nfa(), false, &budget)?,
        product::product(&language, &language, product::Operation::Union, &budget)?,
    ];
    drop((dfa, language));
    assert_eq!(Arc::strong_count(&meanings), 1);
    assert!(results.iter().all(|result| result.names().meaning(State(0)).is_some()));
    Ok(())
}
