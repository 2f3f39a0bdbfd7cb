//! Union, concatenation, star and reversal: the operands, and the ε-edges that join them.

use std::collections::BTreeSet;

use automata_display::{Document, Mark, Text};
use automata_theory::combine::{Operation, Steps};
use automata_theory::{Language, Result, State, Transition};

use super::film::Film;
use super::lesson::{Lesson, Stage};
use super::notation::{agree, names};
use super::picture::Picture;
use super::{Context, values};

pub(super) struct Combination<'a>(pub Operation<'a>);

impl Combination<'_> {
    fn on_regexes(&self) -> &'static str {
        match self.0 {
            Operation::Union(..) => "Regexes have union as an operation, so just join the two.",
            Operation::Concat(..) => "Regexes have concatenation as an operation, so just write one after the other.",
            Operation::Star(_) => "Regexes have star as an operation, so just apply it.",
            Operation::Reverse(_) => "Swap the two sides of every concatenation.",
        }
    }

    /// What the new start's edges do, what the links do, and which states accept.
    fn sentences(&self, steps: &Steps, context: &Context) -> [Option<Text>; 3] {
        let states = |states: &[State]| names(steps.operands.names(), states);
        let ends = |edges: &[Transition], end: fn(&Transition) -> State| {
            states(&Vec::from_iter(edges.iter().map(end).collect::<BTreeSet<_>>()))
        };
        let edges = |edges: &[Transition]| {
            text![agree(edges.len(), "an ", ""), context.epsilon(), agree(edges.len(), "-edge", "-edges")]
        };
        let entries = steps.new_start.map(|start| {
            let why = match self.0 {
                Operation::Union(..) => text![", so a run may choose either automaton"],
                Operation::Reverse(_) => text![", where words used to end"],
                _ => text![". It accepts, since ", context.epsilon(), " is in every star"],
            };
            let to = text![" with ", edges(&steps.entries), " to ", ends(&steps.entries, |edge| edge.2), why];
            text!["Add a new start ", states(&[start]), if steps.entries.is_empty() { text![] } else { to }, "."]
        });
        let links = (!steps.links.is_empty()).then(|| {
            let why = match self.0 {
                Operation::Star(_) => "after each word, another may begin",
                _ => "after a word of the first automaton, one of the second begins",
            };
            let (from, to) = (ends(&steps.links, |edge| edge.0), ends(&steps.links, |edge| edge.2));
            text!["Add ", edges(&steps.links), " from ", from, " to ", to, ": ", why, "."]
        });
        let (accepting, count) = (states(&steps.accepting), steps.accepting.len());
        let acceptance = match self.0 {
            _ if count == 0 => Some(text!["No state accepts."]),
            Operation::Concat(..) => Some(text![
                "Only ",
                accepting,
                ", of the second automaton, still ",
                agree(count, "accepts.", "accept.")
            ]),
            Operation::Reverse(_) => {
                Some(text!["Only ", accepting, ", where words used to start, ", agree(count, "accepts.", "accept.")])
            }
            _ => None,
        };
        [entries, links, acceptance]
    }
}

impl Lesson for Combination<'_> {
    fn working(&self, stage: &Stage) -> Result<Document> {
        if matches!(stage.made.language, Language::Regex(_)) {
            return stage.result();
        }
        let turn = matches!(self.0, Operation::Reverse(_)).then(|| text!["Turn every edge round."]);
        let sentences = self.sentences(&self.0.steps(&stage.small)?, stage.context);
        stage.saying(Text::join(turn.into_iter().chain(sentences.into_iter().flatten()), " "))
    }

    fn steps(&self, stage: &Stage, film: &mut Film) -> Result<()> {
        let context = stage.context;
        if let Language::Regex(regex) = &stage.made.language {
            film.add(|| {
                (text![self.on_regexes(), " That gives ", context.regex(regex)], values::small_tree(regex, context))
            });
            return Ok(());
        }
        let steps = self.0.steps(&stage.small)?;
        let alphabet = steps.operands.alphabet();
        let mut edges: Vec<Transition> = steps.operands.edges().collect();
        let mut accepting: Vec<State> = steps.operands.accepting().collect();
        let picture = |edges: &[Transition], accepting: &[State]| {
            stage.picture().only_edges(edges, alphabet, context).accepting(accepting)
        };
        if let Operation::Reverse(input) = self.0 {
            let before = Picture::of_nfa(&*input.to_nfa(&stage.small)?, context);
            film.add(|| (text!["Take the automaton, whose words are to be read backwards."], before.blocks()));
        }
        film.add(|| {
            let starts = steps.operands.starts();
            let start = names(steps.operands.names(), starts);
            let (sentence, turned) = match self.0 {
                Operation::Union(..) | Operation::Concat(..) => {
                    (text!["Take the two automata, which start at ", start, "."], &[][..])
                }
                Operation::Star(_) => (text!["Take the automaton, which starts at ", start, "."], &[][..]),
                Operation::Reverse(_) => (text!["Turn every edge round."], &edges[..]),
            };
            let picture = picture(&edges, &accepting).states(steps.new_start, Mark::Hidden).edges(turned, Mark::New);
            (sentence, picture.states(starts.iter().copied().filter(|_| turned.is_empty()), Mark::Focus).blocks())
        });
        let [entries, links, acceptance] = self.sentences(&steps, context);
        accepting.extend(steps.new_start.filter(|start| steps.accepting.contains(start)));
        for (sentence, added, new_state) in [(entries, &steps.entries, steps.new_start), (links, &steps.links, None)] {
            edges.extend(added);
            if let Some(sentence) = sentence {
                film.add(|| {
                    (
                        sentence,
                        picture(&edges, &accepting).states(new_state, Mark::New).edges(added, Mark::New).blocks(),
                    )
                });
            }
        }
        if let Some(sentence) = acceptance {
            film.add(|| {
                (
                    sentence,
                    picture(&edges, &steps.accepting).states(steps.accepting.iter().copied(), Mark::New).blocks(),
                )
            });
        }
        Ok(())
    }
}
