//! Minimisation, by each of its three methods.

mod pairs;
mod reversals;
mod rounds;

use automata_display::{Block, Document, Mark, Text};
use automata_theory::minimize::{Blocks, Method, Total};
use automata_theory::{Dfa, Result, State};

use super::film::Film;
use super::lesson::{Input, Lesson, Stage, at_most};
use super::notation::{agree, counted, listed, names, state_set};
use super::picture::{MAX_DRAWN_STATES, Picture, beside};
use super::values;

pub(super) struct Minimization {
    pub input: Input<Dfa>,
    pub method: Method,
}

/// The states that are being compared.
struct Subject<'a> {
    total: Total<'a>,
    unreachable: Vec<State>,
    picture: Picture,
    stage: &'a Stage<'a>,
}

impl Minimization {
    fn subject<'a>(&'a self, stage: &'a Stage<'a>) -> Result<Subject<'a>> {
        let dfa = &self.input.automaton;
        at_most(dfa.state_count(), MAX_DRAWN_STATES)?;
        let reachable = dfa.reachable(stage.context.budget)?;
        let unreachable: Vec<State> = dfa.names().states().filter(|state| !reachable.contains(state)).collect();
        let picture = self.input.picture.plain().states(unreachable.iter().copied(), Mark::Hidden);
        Ok(Subject { total: Total::of(dfa, stage.context.budget)?, unreachable, picture, stage })
    }
}

impl Lesson for Minimization {
    fn working(&self, stage: &Stage) -> Result<Document> {
        let subject = self.subject(stage)?;
        let mut document = self.input.introduction();
        document.extend(subject.dropping().map(Block::Paragraph));
        document.extend(match self.method {
            Method::Partition => rounds::working(&subject)?,
            Method::Table => pairs::working(&subject)?,
            Method::Brzozowski => reversals::working(&subject)?,
        });
        let minimal = stage.made_dfa()?;
        let states = listed(minimal.names().states().map(|state| stage.context.defined(minimal.names(), state)));
        document.push(Block::Paragraph(text![
            "The minimal DFA has ",
            counted(minimal.state_count(), "state"),
            ": ",
            states,
            "."
        ]));
        Ok([document, stage.bare_result()].concat())
    }

    fn steps(&self, stage: &Stage, film: &mut Film) -> Result<()> {
        let subject = self.subject(stage)?;
        if let Some(sentence) = subject.dropping() {
            film.add(|| (sentence, self.input.picture.plain().states(subject.unreachable.clone(), Mark::Bad).blocks()));
        }
        match self.method {
            Method::Partition => rounds::steps(&subject, film),
            Method::Table => pairs::steps(&subject, film),
            Method::Brzozowski => reversals::steps(&subject, film),
        }
    }
}

impl Subject<'_> {
    fn dropping(&self) -> Option<Text> {
        let (count, states) = (self.unreachable.len(), names(self.total.dfa.names(), &self.unreachable));
        (count > 0).then(|| text!["No word reaches ", states, ", so ", agree(count, "it is", "they are"), " dropped."])
    }

    fn spelling(&self, state: usize) -> String {
        let names = self.total.dfa.names();
        self.total.original(state).map_or_else(|| names.fresh("dead"), |state| names.name(state).into_owned())
    }

    fn name(&self, state: usize) -> Text {
        Text::new().state(self.spelling(state))
    }

    fn set(&self, states: &[usize]) -> Text {
        state_set(states.iter().map(|&state| self.spelling(state)))
    }

    /// A sentence to introduce the hidden dead state, if it takes part.
    fn about_sink(&self) -> Option<Text> {
        self.total.sink().map(|sink| text!["Omitted edges lead to the hidden state ", self.name(sink), "."])
    }

    fn originals<'b>(&'b self, states: &'b [usize]) -> impl Iterator<Item = State> + 'b {
        states.iter().filter_map(|&state| self.total.original(state))
    }

    fn coloured(&self, blocks: &Blocks) -> Picture {
        let colour =
            |picture: Picture, state| picture.states(self.total.original(state), Mark::Group(blocks.block_of(state)));
        self.total.states().fold(self.picture.clone(), colour)
    }

    /// The last frame: the DFA with a state for each block.
    fn merge(&self, blocks: &Blocks, film: &mut Film) -> Result<()> {
        let (minimal, members) = (self.stage.made_dfa()?, blocks.members());
        let is_dead = |block: &[usize]| {
            let stays = |symbol| block.contains(&self.total.next(block[0], symbol));
            !self.total.is_accepting(block[0]) && minimal.alphabet().symbols().all(stays)
        };
        let dropped = members.iter().position(|block| is_dead(block)).filter(|_| minimal.state_count() < members.len());
        film.add(|| {
            let except =
                dropped.map(|block| text![", except the dead block ", self.set(&members[block])]).unwrap_or_default();
            let sentence = text![
                "Each block becomes one state",
                except,
                ". The minimal DFA has ",
                counted(minimal.state_count(), "state"),
                "."
            ];
            (sentence, beside([self.stage.picture().blocks(), values::key(minimal.names(), self.stage.context)]))
        });
        Ok(())
    }
}
