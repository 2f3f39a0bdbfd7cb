//! Following a construction's steps arrives at the result that the construction returned.

use std::collections::{BTreeMap, BTreeSet};

use automata_theory::elimination::Elimination;
use automata_theory::minimize::{Method, PairTable, Rounds, Total, minimize};
use automata_theory::regex::{Laws, Notation};
use automata_theory::*;
use proptest::prelude::*;

use crate::support::*;

fn edges(nfa: &Nfa) -> BTreeSet<Transition> {
    nfa.edges().collect()
}

/// The edges of a table that is listed row by row.
fn table_edges(alphabet: &Alphabet, targets: impl IntoIterator<Item = Option<State>>) -> BTreeSet<Transition> {
    let cell = |i: usize| (State((i / alphabet.len()) as u32), Some(Symbol((i % alphabet.len()) as u32)));
    targets.into_iter().enumerate().filter_map(|(i, target)| Some((cell(i).0, cell(i).1, target?))).collect()
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn thompson_pieces_accept_their_subexpressions(regex in regexes(), style in prop::sample::select(&STYLES)) {
        let budget = Budget::default();
        let (steps, nfa) = (thompson::steps(&regex, style, &budget)?, thompson::thompson(&regex, style, &budget)?);
        let mut so_far = Vec::new();
        for (piece, added) in steps.pieces.pieces.iter().zip(&steps.edges) {
            so_far.extend(added);
            let (alphabet, names) = (nfa.alphabet().clone(), nfa.names().clone());
            let built = Nfa::new(alphabet, names, [piece.start], piece.ends.clone(), so_far.clone());
            if Some(piece) == steps.pieces.pieces.last() {
                prop_assert_eq!(described(&built), described(&nfa));
            }
            prop_assert_eq!(sample(built), sample(steps.regex.part(piece.node)));
        }
    }

    #[test]
    fn positions_give_the_glushkov_nfa(regex in regexes()) {
        let budget = Budget::default();
        let (steps, nfa) = (glushkov::positions(&regex, &budget)?, glushkov::glushkov(&regex, &budget)?);
        let pairs = steps.first.iter().map(|&to| (State(0), to)).chain(steps.follow.iter().copied());
        prop_assert_eq!(pairs.map(|(from, to)| (from, Some(steps.symbol(to)), to)).collect::<BTreeSet<_>>(), edges(&nfa));
        prop_assert_eq!(nfa.is_accepting(State(0)), steps.nullable);
        prop_assert_eq!(nfa.accepting().filter(|q| q.0 > 0).collect::<Vec<_>>(), steps.last);
    }

    #[test]
    fn the_table_of_derivatives_gives_their_dfa(regex in regexes()) {
        let budget = Budget::default();
        let (steps, dfa) = (derivatives::steps(&regex, usize::MAX, &budget)?, derivatives::derivatives(&regex, &budget)?);
        prop_assert_eq!(table_edges(dfa.alphabet(), steps.targets.into_iter().map(Some)), edges(&dfa.to_nfa()));
        for (from, symbol, to) in dfa.edges() {
            let derived = derivatives::derivative(&steps.states[from.index()], &[Some(symbol)], &budget)?;
            prop_assert_eq!(counterexample(&derived.into(), &steps.states[to.index()].clone().into(), &budget)?, None);
        }
    }

    #[test]
    fn closures_give_the_nfa_without_epsilon(nfa in nfas()) {
        let result = epsilon::remove_epsilon(&nfa, &Budget::default())?;
        for step in epsilon::steps(&nfa) {
            prop_assert_eq!(result.edges_from(step.state), step.edges);
            prop_assert_eq!(result.is_accepting(step.state), nfa.any_accepting(&step.closure));
        }
    }

    #[test]
    fn the_subset_table_gives_the_dfa(nfa in nfas(), dead: bool) {
        let budget = Budget::default();
        let steps = subsets::steps(&nfa, dead, usize::MAX, &budget)?;
        let mut sets = vec![nfa.closure(nfa.starts())];
        for cell in &steps.cells {
            let closure = nfa.closure(&nfa.move_on(&sets[cell.from.index()], Some(cell.symbol)));
            sets.extend(cell.is_new.then(|| closure.clone()));
            prop_assert_eq!(cell.target.map_or(vec![], |target| sets[target.index()].clone()), closure);
        }
        let meanings: Vec<_> = sets.iter().map(|set| Some(Meaning::Set(nfa.names().sorted(set.clone())))).collect();
        let names = Names::numbered("D", sets.len()).with_meanings(std::sync::Arc::new(meanings));
        let accepting = names.states().filter(|q| nfa.any_accepting(&sets[q.index()]));
        let table = table_edges(nfa.alphabet(), steps.cells.iter().map(|cell| cell.target)).into_iter().collect();
        let replayed = Nfa::new(nfa.alphabet().clone(), names, [State(0)], accepting, table);
        prop_assert_eq!(described(&replayed), described(&subsets::determinize(&nfa, dead, &budget)?.to_nfa()));
    }

    #[test]
    fn rounds_and_pairs_give_the_minimal_dfa(dfa in dfas()) {
        let budget = Budget::default();
        let total = Total::of(&dfa, &budget)?;
        let mut rounds = Rounds::new(&total);
        let mut blocks = rounds.blocks().members();
        loop {
            // Split by the cited symbols alone.
            let mut parts: BTreeMap<_, Vec<usize>> = BTreeMap::new();
            for (i, block) in blocks.iter().enumerate() {
                let splitters = rounds.splitters(block);
                for &state in block {
                    let destinations: Vec<usize> = splitters.iter().map(|&a| rounds.destination(state, a)).collect();
                    parts.entry((i, destinations)).or_default().push(state);
                }
            }
            blocks = parts.into_values().collect();
            blocks.sort();
            if !rounds.refine(&budget)? {
                break;
            }
        }
        prop_assert_eq!(&PairTable::fill(&total, &budget)?.blocks().members(), &blocks);
        let minimal = minimize(&dfa, Method::Partition, Some(true), &budget)?;
        prop_assert_eq!(minimal.state_count(), blocks.len());
        for (state, block) in minimal.names().states().zip(&blocks) {
            let mut names = dfa.names().sorted(block.iter().filter_map(|&member| total.original(member)));
            names.extend(names.is_empty().then(|| "dead".to_owned()));
            prop_assert_eq!(minimal.names().meaning(state), Some(Meaning::Set(names)));
        }
    }

    #[test]
    fn each_removal_is_honest_and_the_last_gives_the_regex(dfa in dfas(), tidy: bool) {
        let (budget, laws) = (Budget::default(), if tidy { Laws::Full } else { Laws::Basic });
        let gnfa = Language::from(dfa).to_gnfa(&budget)?;
        let mut elimination = Elimination::new(&gnfa, laws);
        let mut labels: BTreeMap<_, Language> =
            elimination.edges().map(|(p, q, label)| ((p, q), elimination.regex(label).into())).collect();
        let nothing = Language::from(postfix("0"));
        for state in elimination::order(&gnfa, &[], laws, &budget)? {
            let before = labels.clone();
            let label = |p, q| before.get(&(p, q)).unwrap_or(&nothing);
            for path in elimination.remove(state, &budget)?.paths {
                use combine::Operation::*;
                let looped = Star(label(state, state)).perform(&budget)?;
                let entered = Concat(label(path.from, state), &looped).perform(&budget)?;
                let through = Concat(&entered, label(state, path.to)).perform(&budget)?;
                let literal = Union(&through, label(path.from, path.to)).perform(&budget)?;
                let shown = elimination.regex(path.label).into();
                prop_assert_eq!(counterexample(&literal, &shown, &budget)?, None);
                labels.insert((path.from, path.to), shown);
            }
            labels.retain(|&(p, q), _| p != state && q != state);
        }
        let Language::Regex(last) = labels.remove(&(gnfa.start, gnfa.accept)).unwrap_or(nothing) else { unreachable!() };
        let result = elimination::to_regex(&gnfa, &[], laws, &budget)?;
        prop_assert!(labels.is_empty());
        prop_assert_eq!(last.to_text(Notation::default()), result.to_text(Notation::default()));
    }

    #[test]
    fn the_table_of_pairs_gives_the_product(a in dfas(), b in dfas(), which in 0..3usize) {
        use product::Operation::*;
        let (budget, operation, a, b) = (Budget::default(), [Union, Intersection, Difference][which], a.into(), b.into());
        let result = product::product(&a, &b, operation, &budget)?;
        let (left, right) = a.aligned_dfas(&b, &budget)?;
        let steps = product::steps(&left, &right, operation, usize::MAX, &budget)?;
        prop_assert_eq!(table_edges(result.alphabet(), steps.targets), edges(&result.to_nfa()));
        let accepts = |dfa: &Dfa, state: Option<State>| state.is_some_and(|state| dfa.is_accepting(state));
        for (state, (p, q)) in result.names().states().zip(steps.pairs) {
            prop_assert_eq!(result.is_accepting(state), operation.accepts(accepts(&left, p), accepts(&right, q)));
        }
    }

    #[test]
    fn the_added_edges_give_the_combination(a in nfas(), b in dfas()) {
        use combine::Operation::*;
        let (budget, a, b) = (Budget::default(), a.into(), b.into());
        for operation in [Union(&a, &b), Concat(&a, &b), Star(&a), Reverse(&a)] {
            let (steps, result) = (operation.steps(&budget)?, operation.perform(&budget)?.to_nfa(&budget)?);
            let replayed: BTreeSet<_> = steps.operands.edges().chain(steps.entries).chain(steps.links).collect();
            prop_assert_eq!(replayed, edges(&result));
            prop_assert_eq!((&steps.starts[..], steps.accepting), (result.starts(), result.accepting().collect()));
        }
    }

    #[test]
    fn the_rules_give_the_nfa(grammar in grammars()) {
        let budget = Budget::default();
        let steps = grammar.to_nfa_with_steps(&budget)?.1;
        for (rule, step) in grammar.rules.iter().zip(&steps) {
            prop_assert_eq!(&step.path.iter().filter_map(|edge| edge.1).collect::<Word>(), &rule.terminals);
        }
        let replayed: BTreeSet<_> = steps.into_iter().flat_map(|step| step.path).collect();
        prop_assert_eq!(replayed, edges(&grammar.to_nfa(&budget)?));
    }
}
