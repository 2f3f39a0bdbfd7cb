//! The short constructions: completing, complementing, trimming, renaming and simplifying.

use automata_display::{Block, Document, Layout, Mark, Text};
use automata_theory::regex::{Route, routes};
use automata_theory::tidy::{Useless, breadth_first, useless_states};
use automata_theory::{Dfa, Language, Nfa, Regex, Result, State};

use super::film::Film;
use super::lesson::{Input, Lesson, Stage, at_most};
use super::notation::{agree, counted, listed, name, names};
use super::picture::{MAX_DRAWN_STATES, Picture, beside};
use super::tables::{headings, marked_row, plain_table};
use super::values;

type Frames = Vec<(Text, Document)>;

/// A lesson whose working is just its steps' sentences, and then the result.
trait Brief {
    fn frames(&self, stage: &Stage) -> Result<Frames>;
}

impl<T: Brief> Lesson for T {
    fn working(&self, stage: &Stage) -> Result<Document> {
        stage.saying(Text::join(self.frames(stage)?.into_iter().map(|(sentence, _)| sentence), " "))
    }

    fn steps(&self, stage: &Stage, film: &mut Film) -> Result<()> {
        self.frames(stage)?.into_iter().for_each(|frame| film.add(|| frame));
        Ok(())
    }
}

pub(super) struct Completion {
    pub input: Input<Dfa>,
    /// Whether it goes on to the complement.
    pub flips: bool,
}

impl Brief for Completion {
    fn frames(&self, stage: &Stage) -> Result<Frames> {
        let (input, result) = (&self.input.automaton, stage.made_dfa()?);
        let before = stage.picture().accepting(&input.accepting().collect::<Vec<_>>());
        let mut frames = Vec::new();
        if let Some(dead) = result.names().states().nth(input.state_count()) {
            let into_dead: Vec<_> = result.edges().filter(|edge| edge.2 == dead).map(|edge| (edge.0, dead)).collect();
            let mut lacking: Vec<State> = into_dead.iter().map(|ends| ends.0).filter(|&from| from != dead).collect();
            lacking.dedup();
            let count = into_dead.iter().filter(|ends| ends.0 != dead).count();
            let omits = text![
                counted(count, "edge"),
                agree(count, " is", " are"),
                " omitted, from ",
                names(result.names(), &lacking),
                "."
            ];
            let picture = before.clone().states([dead], Mark::Hidden).states(lacking, Mark::Focus);
            frames.push((omits, picture.blocks()));
            let adding = text![
                agree(count, "Send it", "Send them"),
                " to a new state, ",
                name(result.names(), dead),
                ", which no symbol leaves."
            ];
            frames.push((adding, before.states([dead], Mark::New).arrows(into_dead, Mark::New).blocks()));
        } else {
            frames.push((text!["The DFA omits no edge, so it needs no new dead state."], before.blocks()));
        }
        if self.flips {
            let picture = stage.picture().states(result.accepting(), Mark::New);
            frames.push((text!["Swap the accepting states and the others."], picture.blocks()));
        }
        Ok(frames)
    }
}

pub(super) struct Trimming(pub Input<Nfa>);

impl Brief for Trimming {
    fn frames(&self, stage: &Stage) -> Result<Frames> {
        let nfa = &self.0.automaton;
        let Useless { unreachable, mut dead } = useless_states(nfa);
        let kept = stage.made.language.names();
        let is_empty = nfa.starts().iter().all(|start| dead.contains(start));
        dead.retain(|&state| kept.is_none_or(|kept| kept.find(&nfa.names().name(state)).is_none()));
        let mut picture = self.0.picture.plain();
        let mut frames = Vec::new();
        for (states, reason) in [(unreachable, "No word reaches "), (dead, "Nothing is accepted from ")] {
            if !states.is_empty() {
                let sentence =
                    text![reason, names(nfa.names(), &states), ", so ", agree(states.len(), "it goes.", "they go.")];
                frames.push((sentence, picture.clone().states(states.iter().copied(), Mark::Bad).blocks()));
                picture = picture.states(states, Mark::Hidden);
            }
        }
        frames.push(match frames.len() {
            _ if is_empty => (text!["The language is empty, so only a start state stays."], stage.picture().blocks()),
            0 => {
                (text!["Every state lies on a path from a start to an accepting state, so all stay."], picture.blocks())
            }
            _ => (text!["Each state that stays lies on a path from a start to an accepting state."], picture.blocks()),
        });
        Ok(frames)
    }
}

pub(super) struct Renaming(pub Input<Nfa>);

impl Brief for Renaming {
    fn frames(&self, stage: &Stage) -> Result<Frames> {
        let (nfa, result) = (&self.0.automaton, stage.made_nfa()?);
        at_most(nfa.state_count(), MAX_DRAWN_STATES)?;
        let pairs = breadth_first(nfa).into_iter().zip(result.names().states());
        let changes =
            listed(pairs.map(|(old, new)| text![name(nfa.names(), old), " becomes ", name(result.names(), new)]));
        let pictures = beside([self.0.picture.plain().blocks(), stage.picture().blocks()]);
        Ok(vec![(text!["In breadth-first order, ", changes, "."], pictures)])
    }
}

/// `to_nfa` of an automaton.
pub(super) struct AsNfa<'a>(pub &'a Language);

impl Brief for AsNfa<'_> {
    fn frames(&self, stage: &Stage) -> Result<Frames> {
        let Language::Gnfa(gnfa) = self.0 else {
            return Ok(vec![(text!["This is an NFA as it stands."], stage.picture().blocks())]);
        };
        let before = Picture::of(self.0, &Layout::default(), stage.context);
        let after = stage.picture().states(stage.made_nfa()?.names().states().skip(gnfa.names.len()), Mark::New);
        Ok(vec![
            (
                text!["Split each edge at its regex's outermost operation, until it reads one symbol or none."],
                before.blocks(),
            ),
            (
                text![
                    "A union gives parallel edges, a concatenation a state in the middle, and a star a state with a loop."
                ],
                after.blocks(),
            ),
        ])
    }
}

pub(super) struct Simplification(pub Regex);

fn route_name(route: Route) -> &'static str {
    match route {
        Route::Unchanged => "As written",
        Route::Algebra => "By the laws of regexes",
        Route::MinimalDfa => "From the minimal DFA",
        Route::ReversedDfa => "From the minimal DFA of the reverse",
    }
}

impl Lesson for Simplification {
    fn working(&self, stage: &Stage) -> Result<Document> {
        let row = |(route, regex): (Route, Regex)| {
            marked_row(
                [text![route_name(route)], stage.context.regex(&regex), text![regex.width() as usize]],
                Mark::Plain,
            )
        };
        let rows = routes(&self.0, stage.context.budget)?.into_iter().map(row).collect();
        Ok([vec![plain_table(headings(["Route", "Regex", "Symbols"]), rows, 1)], stage.result()?].concat())
    }

    fn steps(&self, stage: &Stage, film: &mut Film) -> Result<()> {
        let context = stage.context;
        for (route, regex) in routes(&self.0, context.budget)? {
            let width = counted(regex.width() as usize, "symbol");
            film.add(|| {
                (
                    text![route_name(route), ": ", context.regex(&regex), ", with ", width, "."],
                    values::small_tree(&regex, context),
                )
            });
        }
        if let Language::Regex(best) = &stage.made.language {
            let body: Vec<Block> = values::small_tree(best, context);
            film.add(|| (text!["The shortest of these is ", context.regex(best)], body));
        }
        Ok(())
    }
}
