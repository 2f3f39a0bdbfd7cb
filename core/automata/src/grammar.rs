//! Regular grammars, and their conversion to and from NFAs: a nonterminal is a state, and a rule is a path.

use std::sync::Arc;

use crate::glushkov::glushkov;
use crate::names::Namer;
use crate::{Alphabet, Budget, Language, Names, Nfa, Result, State, Transition, Word};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Linearity {
    /// `A -> wB`
    Right,
    /// `A -> Bw`
    Left,
}

/// One alternative. Nonterminals are positions in [`Grammar::nonterminals`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rule {
    pub head: usize,
    pub terminals: Word,
    pub nonterminal: Option<usize>,
}

#[derive(Clone, Debug)]
pub struct Grammar {
    pub alphabet: Alphabet,
    /// The first is the start.
    pub nonterminals: Vec<String>,
    pub linearity: Linearity,
    pub rules: Vec<Rule>,
}

/// What one rule adds to the NFA.
#[derive(Clone, Debug, Default)]
pub struct RuleStep {
    pub path: Vec<Transition>,
    /// The state that a right-linear rule `A -> ε` makes accepting.
    pub accepting: Option<State>,
}

impl Grammar {
    /// A right-linear grammar starts at its start symbol, and may need a new accepting state `f`.
    /// A left-linear one starts at a new state `s`, and accepts at its start symbol.
    pub fn to_nfa(&self, budget: &Budget) -> Result<Nfa> {
        Ok(self.to_nfa_with_steps(budget)?.0)
    }

    /// The NFA, and one step for each rule.
    pub fn to_nfa_with_steps(&self, budget: &Budget) -> Result<(Nfa, Vec<RuleStep>)> {
        let length: usize = self.rules.iter().map(|rule| rule.terminals.len() + 1).sum();
        budget.check_bytes(200 * length)?;
        let mut namer = Namer::avoiding(self.nonterminals.iter().cloned());
        let is_left = self.linearity == Linearity::Left;
        let mut names: Vec<String> = Vec::from_iter(is_left.then(|| namer.fresh("s")));
        names.extend(self.nonterminals.iter().cloned());
        let state_of = |nonterminal: usize| State(nonterminal as u32 + u32::from(is_left));
        let needs_end =
            !is_left && self.rules.iter().any(|rule| rule.nonterminal.is_none() && !rule.terminals.is_empty());
        let outer = State(if is_left { 0 } else { names.len() as u32 });
        names.extend(needs_end.then(|| namer.fresh("f")));
        let named = names.len();
        let mut steps = Vec::new();
        for rule in &self.rules {
            budget.spend(32 * (rule.terminals.len() + 1))?;
            let (head, other) = (state_of(rule.head), rule.nonterminal.map_or(outer, state_of));
            let (mut from, to) = if is_left { (other, head) } else { (head, other) };
            let mut step = RuleStep::default();
            if !is_left && rule.nonterminal.is_none() && rule.terminals.is_empty() {
                step.accepting = Some(head);
            } else {
                for &symbol in &rule.terminals[..rule.terminals.len().saturating_sub(1)] {
                    let middle = State(names.len() as u32);
                    names.push(namer.fresh(&format!("t{}", names.len() - named + 1)));
                    step.path.push((std::mem::replace(&mut from, middle), Some(symbol), middle));
                }
                step.path.push((from, rule.terminals.last().copied(), to));
            }
            budget.check_states(names.len())?;
            steps.push(step);
        }
        let end = if is_left { Some(state_of(0)) } else { needs_end.then_some(outer) };
        let accepting = steps.iter().filter_map(|step| step.accepting).chain(end);
        let edges = steps.iter().flat_map(|step| step.path.iter().copied()).collect();
        Ok((Nfa::new(self.alphabet.clone(), Names::listed(names), [State(0)], accepting, edges), steps))
    }
}

/// A right-linear grammar, and the automaton that it was read from.
#[derive(Clone, Debug)]
pub struct Reading {
    pub nfa: Arc<Nfa>,
    pub grammar: Grammar,
    /// Each nonterminal's state; `None` for a new start symbol that stands for several start states.
    pub states: Vec<Option<State>>,
}

pub fn to_grammar(language: &Language, budget: &Budget) -> Result<Grammar> {
    Ok(read_off(language, budget)?.grammar)
}

/// Each edge gives a rule `P -> aQ`, and each accepting state `P -> ε`. Dead states derive nothing and are left out.
/// A regex goes through Glushkov's NFA, which has no ε-edges.
pub fn read_off(language: &Language, budget: &Budget) -> Result<Reading> {
    let nfa = match language {
        Language::Regex(regex) => Arc::new(glushkov(regex, budget)?),
        _ => language.to_nfa(budget)?,
    };
    budget.check_bytes(200 * nfa.state_count() + 100 * nfa.edge_count())?;
    let alive = nfa.alive();
    let start = nfa.starts.first().copied().filter(|_| nfa.starts.len() == 1);
    let others = alive.ones().map(|index| Some(State(index as u32))).filter(|&state| state != start);
    let states: Vec<Option<State>> = std::iter::once(start).chain(others).collect();
    let mut numbers = vec![None; nfa.state_count()];
    for (number, state) in states.iter().enumerate() {
        if let Some(state) = state.filter(|state| alive.contains(state.index())) {
            numbers[state.index()] = Some(number);
        }
    }
    let mut rules = Vec::new();
    for (head, &state) in states.iter().enumerate() {
        let edges: Vec<_> = match state {
            Some(state) => nfa.edges_from(state).iter().map(|edge| (edge.label, edge.target)).collect(),
            None => nfa.starts.iter().map(|&start| (None, start)).collect(),
        };
        budget.spend(16 * (edges.len() + 1))?;
        rules.extend(edges.into_iter().filter_map(|(label, target)| {
            Some(Rule { head, terminals: Word::from_iter(label), nonterminal: Some(numbers[target.index()]?) })
        }));
        if state.is_some_and(|state| nfa.is_accepting(state)) {
            rules.push(Rule { head, terminals: Word::new(), nonterminal: None });
        }
    }
    if rules.first().is_none_or(|rule| rule.head != 0) {
        // A nonterminal must have a rule, and this one derives nothing.
        rules.insert(0, Rule { head: 0, terminals: Word::new(), nonterminal: Some(0) });
    }
    let nonterminals = nonterminal_names(&nfa, &states);
    let grammar = Grammar { alphabet: nfa.alphabet.clone(), nonterminals, linearity: Linearity::Right, rules };
    Ok(Reading { nfa, grammar, states })
}

/// The states' names in capitals if they are like `q0` or `A`, and otherwise S, A, B, …
fn nonterminal_names(nfa: &Nfa, states: &[Option<State>]) -> Vec<String> {
    let is_plain = |name: &str| {
        let mut chars = name.trim_end_matches('\'').chars();
        chars.next().is_some_and(|c| c.is_ascii_alphabetic()) && chars.all(|c| c.is_ascii_digit())
    };
    let mut wanted: Vec<String> = states
        .iter()
        .map(|state| state.map_or("S".into(), |state| nfa.names.name(state).to_ascii_uppercase()))
        .collect();
    if !wanted.iter().all(|name| is_plain(name)) {
        const LETTERS: &str = "SABCDEFGHJKLMNPQRTUVWXYZ";
        let lettered = states.len() <= LETTERS.len();
        wanted =
            (0..states.len()).map(|i| if lettered { LETTERS[i..=i].to_owned() } else { format!("N{i}") }).collect();
    }
    let mut namer = Namer::avoiding(nfa.alphabet.names().iter().cloned());
    wanted.iter().map(|name| namer.fresh(name)).collect()
}
