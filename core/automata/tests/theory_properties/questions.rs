//! Answers and witnesses, against a search through all short words.

use automata_theory::run::PathTree;
use automata_theory::*;
use proptest::prelude::*;

use crate::support::*;

/// A witness longer than the search goes must not have been found by it.
fn if_short(word: Option<Vec<String>>) -> Option<String> {
    word.map(|word| word.concat()).filter(|word| word.len() <= LONGEST)
}

/// The same edges and acceptance, with state `q` moved to `order[q]`.
fn rebuilt(dfa: &Dfa, start: State, order: &[u32]) -> Dfa {
    let moved = |state: State| State(order[state.index()]);
    let mut copy = Dfa::new(dfa.alphabet().clone(), dfa.names().clone(), moved(start));
    dfa.accepting().for_each(|state| copy.set_accepting(moved(state), true));
    dfa.edges().for_each(|(from, symbol, to)| copy.set_edge(moved(from), symbol, moved(to)));
    copy
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn witnesses_are_shortest_and_first(a in languages(), b in languages()) {
        let budget = Budget::default();
        let candidates = short_words(&a.alphabet().merged(b.alphabet()));
        let first = |wanted: fn(bool, bool) -> bool| {
            candidates.iter().find(|word| wanted(matches(&a, word), matches(&b, word))).cloned()
        };
        let witness = counterexample(&a, &b, &budget)?;
        prop_assert!(witness.iter().all(|witness| witness.in_first == matches(&a, &witness.word.concat())));
        prop_assert_eq!(if_short(witness.map(|witness| witness.word)), first(|x, y| x != y));
        prop_assert_eq!(if_short(only_in_first(&a, &b, &budget)?), first(|x, y| x && !y));
        prop_assert_eq!(if_short(shortest_word(&a, &budget)?), first(|x, _| x));
        let rejected = short_words(a.alphabet()).into_iter().find(|word| !matches(&a, word));
        prop_assert_eq!(if_short(rejected_word(&a, &budget)?), rejected);
    }

    #[test]
    fn words_are_accepted_listed_and_counted(language in languages()) {
        let budget = Budget::default();
        let (mut expected, rejected): (Vec<_>, Vec<_>) =
            short_words(language.alphabet()).into_iter().partition(|word| matches(&language, word));
        for word in expected.iter().chain(&rejected) {
            prop_assert_eq!(language.accepts(&symbols(word), &budget)?, expected.contains(word));
        }
        let listed = words(&language, 300, &budget)?;
        prop_assert_eq!(&listed.iter().filter_map(|word| if_short(Some(word.clone()))).collect::<Vec<_>>(), &expected);
        match endless_words(&language, &budget)? {
            Some([x, y, z]) => {
                prop_assert!(!y.is_empty() && listed.len() == 300);
                prop_assert!((0..4).all(|n| matches(&language, &(x.concat() + &y.concat().repeat(n) + &z.concat()))));
            }
            None => prop_assert!(listed.len() < 300),
        }
        expected.retain(|word| word.len() == 4);
        prop_assert_eq!(count(&language, 4, &budget)?, expected.len().into());
    }

    #[test]
    fn states_share_a_block_unless_a_word_separates_them(dfa in dfas()) {
        let budget = Budget::default();
        let blocks = minimize::partition(&dfa, &budget)?;
        let from = |state| Language::from(rebuilt(&dfa, state, &[0, 1, 2, 3, 4, 5]));
        let total = minimize::Total::of(&dfa, &budget)?;
        let table = minimize::PairTable::fill(&total, &budget)?;
        let states: Vec<_> = total.states().filter_map(|i| Some((i, total.original(i)?))).collect();
        for (&(i, p), &(j, q)) in states.iter().flat_map(|p| states.iter().map(move |q| (p, q))) {
            let word = distinguish(&dfa, p, q, &budget)?;
            let (left, right) = (from(p), from(q));
            let expected = short_words(dfa.alphabet()).into_iter().find(|w| matches(&left, w) != matches(&right, w));
            prop_assert_eq!(word.is_none(), blocks.iter().any(|block| block.contains(&p) && block.contains(&q)));
            prop_assert_eq!(&table.separating_word(i, j), &word);
            prop_assert_eq!(if_short(word.map(|word| dfa.alphabet().spell(&word))), expected);
        }
    }

    #[test]
    fn isomorphism_ignores_only_the_numbering(dfa in dfas(), order in Just(vec![0, 1, 2, 3, 4, 5]).prop_shuffle()) {
        let order: Vec<u32> = order.into_iter().filter(|&q| (q as usize) < dfa.state_count()).collect();
        let mut shuffled = rebuilt(&dfa, dfa.start(), &order);
        let compared = |other: &Dfa| isomorphism(&dfa.clone().into(), &other.clone().into(), &Budget::default());
        let partners: Vec<u32> = compared(&shuffled)?.unwrap().iter().map(|state| state.0).collect();
        prop_assert_eq!(described(&rebuilt(&dfa, dfa.start(), &partners).to_nfa()), described(&shuffled.to_nfa()));
        shuffled.set_accepting(State(0), !shuffled.is_accepting(State(0)));
        prop_assert!(compared(&shuffled)?.is_err());
    }

    #[test]
    fn the_tree_of_paths_ends_in_the_active_states(nfa in nfas(), word in "[abc]{0,5}", room in 20..60usize) {
        let word = nfa.alphabet().read(&symbols(&word));
        let tree = PathTree::of(&nfa, &word, room);
        prop_assert!(tree.nodes.len() <= room);
        for (read, moment) in nfa.run(&word).enumerate().take(tree.depth + 1) {
            let mut states: Vec<State> = tree.nodes.iter().filter(|n| n.read == read).map(|n| n.state).collect();
            states.sort();
            states.dedup();
            prop_assert_eq!(states, moment.active);
        }
    }

    #[test]
    fn pumping_keeps_the_verdict(dfa in dfas(), word in "[ab]{7}") {
        let dfa = tidy::complete(&dfa, &Budget::default())?;
        let spelt = symbols(&word);
        let [x, y, z] = pump(&dfa, &dfa.alphabet().read(&spelt)).unwrap().split(&spelt).map(|part| part.concat());
        prop_assert!(!y.is_empty() && x.len() + y.len() <= dfa.state_count());
        let language = dfa.into();
        prop_assert!((0..4).all(|n| matches(&language, &(x.clone() + &y.repeat(n) + &z)) == matches(&language, &word)));
    }
}
