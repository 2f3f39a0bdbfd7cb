//! Grammars: their rules, and the way from rules to edges and back.

use std::collections::BTreeMap;

use automata_display::{Block, Cell, Document, Mark, Text};
use automata_theory::grammar::{Reading, read_off};
use automata_theory::{Grammar, Language, Linearity, Result, Rule, State, Transition};

use super::Context;
use super::film::{Film, progress};
use super::lesson::{Lesson, Stage, at_most};
use super::notation::{agree, counted, listed, maths, name, names, state_set};
use super::picture::{MAX_DRAWN_STATES, Picture, beside};
use super::tables::plain_table;
use crate::construction::Made;

const MAX_SHOWN_RULES: usize = 400;

fn nonterminal(grammar: &Grammar, number: usize) -> Text {
    Text::new().state(&grammar.nonterminals[number])
}

fn right_side(grammar: &Grammar, rule: &Rule, context: &Context) -> Text {
    let terminals = context.word(&grammar.alphabet, &rule.terminals);
    let Some(other) = rule.nonterminal.map(|other| nonterminal(grammar, other)) else { return terminals };
    let is_long = |symbol: &_| grammar.alphabet.name(*symbol).chars().count() > 1;
    let gap = if rule.terminals.iter().any(is_long) { " " } else { "" };
    match grammar.linearity {
        _ if rule.terminals.is_empty() => other,
        Linearity::Right => text![terminals, gap, other],
        Linearity::Left => text![other, if other.plain().chars().count() > 1 { " " } else { gap }, terminals],
    }
}

fn production(grammar: &Grammar, head: usize, sides: Vec<Text>) -> Text {
    text![nonterminal(grammar, head), maths(" → "), Text::join(sides, " | ")]
}

/// One line for each nonterminal.
pub(super) fn lines(grammar: &Grammar, context: &Context) -> Document {
    let left_out = grammar.rules.len().saturating_sub(MAX_SHOWN_RULES);
    let note = (left_out > 0).then(|| Block::Note(text!["… ", counted(left_out, "more rule"), " not shown"]));
    productions(grammar, context).map(|(_, line)| Block::Paragraph(line)).chain(note).collect()
}

/// The same lines, each marked by its nonterminal's number.
fn rules(grammar: &Grammar, context: &Context, mark: impl Fn(usize) -> Mark) -> Block {
    let rows = productions(grammar, context).map(|(head, line)| vec![Cell::marked(line, mark(head))]);
    plain_table(vec![], rows.collect(), 1)
}

fn productions(grammar: &Grammar, context: &Context) -> impl Iterator<Item = (usize, Text)> {
    let mut sides: BTreeMap<usize, Vec<Text>> = BTreeMap::new();
    for rule in grammar.rules.iter().take(MAX_SHOWN_RULES) {
        sides.entry(rule.head).or_default().push(right_side(grammar, rule, context));
    }
    sides.into_iter().map(|(head, sides)| (head, production(grammar, head, sides)))
}

pub(super) fn definition(grammar: &Grammar, sigma: Text, context: &Context) -> Document {
    let start = nonterminal(grammar, 0);
    let side = if grammar.linearity == Linearity::Left { "left" } else { "right" };
    let parts = vec![
        text![maths("V"), " = ", state_set(&grammar.nonterminals), " is the set of nonterminals"],
        text![maths("Σ"), " = ", sigma],
        text![maths("R"), " is the set of rules below"],
        text![start, " is the start symbol"],
    ];
    let tuple = text!["The ", side, "-linear grammar (", maths("V, Σ, R"), ", ", start, "), where"];
    [vec![Block::Paragraph(tuple), Block::List(parts)], lines(grammar, context)].concat()
}

pub(super) struct FromGrammar<'a>(pub &'a Grammar);

impl FromGrammar<'_> {
    fn method(&self, stage: &Stage) -> Result<Text> {
        let (nfa, start) = (stage.made_nfa()?, nonterminal(self.0, 0));
        Ok(match self.0.linearity {
            Linearity::Right => text![
                "Each nonterminal is a state, from which the words that it derives are accepted. The start is ",
                start,
                "."
            ],
            Linearity::Left => {
                let new = name(nfa.names(), State(0));
                text![
                    "Each nonterminal is a state, which the words that it derives lead to from a new start ",
                    new,
                    ". So ",
                    start,
                    " accepts."
                ]
            }
        })
    }
}

impl Lesson for FromGrammar<'_> {
    fn working(&self, stage: &Stage) -> Result<Document> {
        stage.saying(self.method(stage)?)
    }

    fn steps(&self, stage: &Stage, film: &mut Film) -> Result<()> {
        let (grammar, context) = (self.0, stage.context);
        let (nfa, steps) = grammar.to_nfa_with_steps(&stage.small)?;
        let is_left = grammar.linearity == Linearity::Left;
        let mut shown: Vec<State> =
            nfa.names().states().take(grammar.nonterminals.len() + usize::from(is_left)).collect();
        let mut accepting: Vec<State> = nfa.accepting().filter(|state| is_left || !shown.contains(state)).collect();
        let mut edges: Vec<Transition> = Vec::new();
        let picture = |shown: &[State], edges: &[Transition], accepting: &[State]| {
            let picture = stage.picture().all(Mark::Hidden).states(shown.iter().copied(), Mark::Plain);
            picture.only_edges(edges, &grammar.alphabet, context).accepting(accepting)
        };
        let frame = |picture: Picture, head: Option<usize>| {
            let mark = |other| if Some(other) == head { Mark::Focus } else { Mark::Plain };
            beside([vec![rules(grammar, context, mark)], picture.blocks()])
        };
        let method = self.method(stage)?;
        film.add(|| (method, frame(picture(&shown, &edges, &accepting), None)));
        for (rule, step) in grammar.rules.iter().zip(&steps) {
            let new: Vec<State> = step.path.iter().map(|edge| edge.2).filter(|state| !shown.contains(state)).collect();
            shown.extend(&new);
            edges.extend(&step.path);
            accepting.extend(step.accepting);
            film.add(|| {
                let effect = match (step.path.first(), step.path.last()) {
                    (Some(first), Some(last)) => {
                        let label = context.word(&grammar.alphabet, &rule.terminals);
                        let ends = text![" from ", name(nfa.names(), first.0), " to ", name(nfa.names(), last.2)];
                        let is_end = !is_left && rule.nonterminal.is_none();
                        text![
                            " gives ",
                            agree(step.path.len(), "an edge", "a path"),
                            ends,
                            " on ",
                            label,
                            if is_end { ", and the word ends there" } else { "" }
                        ]
                    }
                    _ => text![" makes ", nonterminal(grammar, rule.head), " accept"],
                };
                let picture =
                    picture(&shown, &edges, &accepting).states(new.into_iter().chain(step.accepting), Mark::New);
                let rule_text = production(grammar, rule.head, vec![right_side(grammar, rule, context)]);
                (text![rule_text, effect, "."], frame(picture.edges(&step.path, Mark::New), Some(rule.head)))
            });
        }
        Ok(())
    }
}

pub(super) struct ToGrammar {
    reading: Reading,
    from_regex: bool,
    picture: Picture,
}

impl ToGrammar {
    pub fn new(input: &Made, stage: &Stage) -> Result<Self> {
        let reading = read_off(&input.language, &stage.small)?;
        at_most(reading.nfa.state_count(), MAX_DRAWN_STATES)?;
        let picture = match input.language {
            Language::Dfa(_) | Language::Nfa(_) => Picture::of(&input.language, &input.layout, stage.context),
            _ => Picture::of_nfa(&reading.nfa, stage.context),
        };
        Ok(Self { reading, from_regex: matches!(input.language, Language::Regex(_)), picture })
    }

    fn method(&self, context: &Context) -> Text {
        let Reading { nfa, grammar, states } = &self.reading;
        let source = if self.from_regex { "Take the regex's Glushkov NFA. " } else { "" };
        let rules =
            text!["An edge from ", maths("X"), " to ", maths("Y"), " on ", maths("σ"), " gives ", maths("X → σY")];
        let ends = text![", and an accepting ", maths("X"), " gives ", maths("X → "), context.epsilon(), "."];
        let renamed = states.iter().enumerate().filter_map(|(number, state)| {
            let (old, new) = (nfa.names().name((*state)?), &grammar.nonterminals[number]);
            (!old.eq_ignore_ascii_case(new)).then(|| text![Text::new().state(new), " for ", Text::new().state(old)])
        });
        let renamed = match listed(renamed) {
            list if list.0.is_empty() => list,
            list => text![": ", list],
        };
        let dead: Vec<State> = nfa.names().states().filter(|&state| !states.contains(&Some(state))).collect();
        let dropped = if dead.is_empty() {
            text![]
        } else {
            text![
                " Nothing is accepted from ",
                names(nfa.names(), &dead),
                ", which ",
                agree(dead.len(), "is", "are"),
                " left out."
            ]
        };
        text![source, "Each state is a nonterminal", renamed, ". ", rules, ends, dropped]
    }
}

impl Lesson for ToGrammar {
    fn working(&self, stage: &Stage) -> Result<Document> {
        stage.saying(self.method(stage.context))
    }

    fn steps(&self, stage: &Stage, film: &mut Film) -> Result<()> {
        let (Reading { nfa, grammar, states }, context) = (&self.reading, stage.context);
        let picture = &self.picture;
        film.add(|| {
            (self.method(context), beside([picture.plain().blocks(), vec![rules(grammar, context, |_| Mark::Hidden)]]))
        });
        for (head, &state) in states.iter().enumerate() {
            film.add(|| {
                let own = grammar.rules.iter().filter(|rule| rule.head == head);
                let line = production(grammar, head, own.map(|rule| right_side(grammar, rule, context)).collect());
                let edges: Vec<Transition> =
                    nfa.edges().filter(|edge| Some(edge.0) == state && states.contains(&Some(edge.2))).collect();
                let source = match state.map(|state| (name(nfa.names(), state), nfa.is_accepting(state))) {
                    None => text!["A new start symbol chooses among the start states: "],
                    Some((state, false)) if edges.is_empty() => {
                        text!["Nothing is accepted from ", state, ", so its rule derives no word: "]
                    }
                    Some((state, true)) if edges.is_empty() => text![state, " accepts, which gives "],
                    Some((state, true)) => text![state, " accepts, and with its edges that gives "],
                    Some((state, false)) => text![
                        agree(edges.len(), "The edge from ", "The edges from "),
                        state,
                        agree(edges.len(), " gives ", " give ")
                    ],
                };
                let lit = state.map_or_else(|| nfa.starts().to_vec(), |state| vec![state]);
                let picture = picture.plain().states(lit, Mark::Focus).edges(&edges, Mark::Focus);
                (
                    text![source, line, "."],
                    beside([picture.blocks(), vec![rules(grammar, context, |other| progress(other, head))]]),
                )
            });
        }
        Ok(())
    }
}
