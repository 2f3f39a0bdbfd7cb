//! States that should be merged, and states that should not have been.

use automata_display::{Block, Diagram, Figure, Labels, Mark, Text};
use automata_theory::minimize::partition;
use automata_theory::tidy::complete;
use automata_theory::{Dfa, Language, Redundancy, Result, State, Word, distinguish, redundancy};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Fault, FaultKind, Finding};
use crate::construction::Made;
use crate::explain::Context;
use crate::explain::notation::name;
use crate::show;
use crate::syntax::spelling::set_members;
use crate::value::{Kind, Value};

const MAX_DRAWN_STATES: usize = 30;

fn found(summary: Text, hint: impl Into<Text>) -> Finding {
    Ok(Some(Fault::new(FaultKind::Working, summary).hint(hint)))
}

/// For a DFA with the right language.
pub fn minimality_fault(answer: &Made, context: &Context) -> Finding {
    let dfa = answer.language.to_dfa(context.budget)?;
    let state = |state| name(dfa.names(), state);
    let (states, flaw, hint) = match redundancy(&dfa, context.budget)? {
        None | Some(Redundancy::Dead(_)) => return Ok(None),
        Some(Redundancy::Unreachable(p)) => {
            (vec![p], text!["no word leads to ", state(p)], "a minimal DFA has no unreachable state")
        }
        Some(Redundancy::Equivalent(p, q)) => (
            vec![p, q],
            text![state(p), " and ", state(q), " can still be merged"],
            "exactly the same words are accepted from both",
        ),
    };
    let mut fault = Fault::new(FaultKind::Working, text!["the language is right, but ", flaw]).hint(hint);
    if dfa.state_count() <= MAX_DRAWN_STATES
        && let Some(mut diagram) = Diagram::of(&answer.language, Labels::Short, context.notation)
    {
        diagram.layout = answer.layout.clone();
        states.iter().for_each(|state| diagram.nodes[state.index()].mark = Mark::Focus);
        fault.pictures.push(Block::Figure(Figure::Diagram(diagram)));
    }
    Ok(Some(fault))
}

/// Two words that the answer's DFA brings to one state, although a suffix tells them apart.
pub fn overloaded_state(target: &Language, answer: &Language, context: &Context) -> Result<Option<Text>> {
    let (Language::Dfa(_), Language::Dfa(_), budget) = (target, answer, context.budget) else { return Ok(None) };
    let (target, answer) = target.aligned_dfas(answer, budget)?;
    let target = complete(&target, budget)?;
    let mut visits: Vec<(State, State, Word)> = vec![(answer.start(), target.start(), Word::new())];
    let mut first_visit = FxHashMap::from_iter([(answer.start(), 0)]);
    let mut seen = FxHashSet::from_iter([(answer.start(), target.start())]);
    let mut next = 0;
    while let Some((own, wanted, word)) = visits.get(next).cloned() {
        budget.spend((word.len() + 1) * answer.alphabet().len())?;
        let (_, earlier_wanted, earlier) = &visits[*first_visit.entry(own).or_insert(next)];
        if *earlier_wanted != wanted
            && let Some(suffix) = distinguish(&target, *earlier_wanted, wanted, budget)?
        {
            let [earlier, word, suffix_text] =
                [earlier, &word, &suffix].map(|word| show::word(&answer.alphabet().spell(word), context.notation));
            let added = if suffix.is_empty() { text![] } else { text!["with ", suffix_text, " added, "] };
            let both = text!["both ", earlier, " and ", word, " lead to ", name(answer.names(), own)];
            return Ok(Some(text![both, ", but they need different states: ", added, "only one is in the language"]));
        }
        for symbol in answer.alphabet().symbols() {
            if let Some(pair) = answer.next(own, symbol).zip(target.next(wanted, symbol))
                && seen.insert(pair)
            {
                visits.push((pair.0, pair.1, [&word[..], &[symbol]].concat()));
            }
        }
        next += 1;
    }
    Ok(None)
}

pub fn partition_fault(dfa: &Dfa, answer: &Value, context: &Context) -> Finding {
    let (names, right) = (dfa.names(), partition(dfa, context.budget)?);
    let state = |state| name(names, state);
    let by_name: FxHashMap<_, State> = names.states().map(|state| (names.name(state), state)).collect();
    let right_block: FxHashMap<State, usize> =
        right.iter().enumerate().flat_map(|(block, states)| states.iter().map(move |&state| (state, block))).collect();

    let mut given_block: FxHashMap<State, usize> = FxHashMap::default();
    let mut given: Vec<Vec<State>> = Vec::new();
    for members in &sets_in(answer).unwrap_or_default() {
        let mut block = Vec::new();
        for member in members {
            let Some(&p) = by_name.get(member.as_str()) else {
                return found(text!["the DFA has no state called ", Text::new().state(member)], "check the spelling");
            };
            if !right_block.contains_key(&p) {
                return found(text!["no word leads to ", state(p)], "drop the unreachable states before you start");
            }
            if given_block.insert(p, given.len()).is_some() {
                return found(text!["you have ", state(p), " in two blocks"], "each state is in exactly one");
            }
            block.push(p);
        }
        if block.is_empty() {
            return found("one of your blocks is empty".into(), "leave it out");
        }
        given.push(block);
    }
    if let Some(&p) = right.iter().flatten().filter(|p| !given_block.contains_key(p)).min() {
        return found(
            text!["none of your blocks has ", state(p)],
            "a state that is like no other is a block by itself",
        );
    }

    if let Some((p, q)) = parted_pair(&given, &right_block) {
        let word = distinguish(dfa, p, q, context.budget)?.unwrap_or_default();
        let accepts =
            word.iter().try_fold(p, |at, &symbol| dfa.next(at, symbol)).is_some_and(|end| dfa.is_accepting(end));
        let (yes, no) = if accepts { (p, q) } else { (q, p) };
        let word = show::word(&dfa.alphabet().spell(&word), context.notation);
        return found(
            text!["you have merged ", state(p), " and ", state(q), ", but ", word, " separates them"],
            text!["it is accepted from ", state(yes), " and rejected from ", state(no)],
        );
    }
    let Some((p, q)) = parted_pair(&right, &given_block) else { return Ok(None) };
    found(
        text!["the states ", state(p), " and ", state(q), " can still be merged"],
        "exactly the same words are accepted from both",
    )
}

/// The sets in a list of sets, or in a set of sets.
pub fn sets_in(answer: &Value) -> Option<Vec<Vec<String>>> {
    let members = |item: &Value| if let Kind::Set(members) = &item.kind { Some(members.to_vec()) } else { None };
    match &answer.kind {
        Kind::List(list) => list.items.iter().map(members).collect(),
        Kind::Set(names) if !names.is_empty() => names.iter().map(|name| set_members(name)).collect(),
        _ => None,
    }
}

/// Two states that share one of `blocks`, but not a block of the other partition.
fn parted_pair(blocks: &[Vec<State>], other: &FxHashMap<State, usize>) -> Option<(State, State)> {
    blocks.iter().find_map(|block| Some((block[0], *block.iter().find(|q| other[q] != other[&block[0]])?)))
}
