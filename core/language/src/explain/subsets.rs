//! The subset construction: the NFA with the current set lit, the table and the growing DFA.

use automata_display::{Block, Document, Mark, Text};
use automata_theory::subsets::{self, Steps};
use automata_theory::{Nfa, Result, State, Symbol};

use super::discovery::{self, MAX_ROWS, Source};
use super::film::Film;
use super::lesson::{Input, Lesson, Stage};
use super::notation::{agree, maths, name, set};
use super::picture::edges_on;
use super::tables::nfa_columns;

/// A sentence calls a larger set by its name.
const MAX_REPEATED_SET: usize = 5;

pub(super) struct Subsets {
    input: Input<Nfa>,
    steps: Steps,
}

impl Subsets {
    pub fn new(input: Input<Nfa>, dead: bool, stage: &Stage) -> Result<Self> {
        Ok(Self { steps: subsets::steps(&input.automaton, dead, MAX_ROWS, stage.context.budget)?, input })
    }

    fn set(&self, states: &[State]) -> Text {
        set(self.input.automaton.names(), states)
    }

    /// The states after the move, and after its closure.
    fn outcome(&self, from: State, symbol: Symbol) -> (&[State], &[State]) {
        let cell = &self.steps.cells[from.index() * self.input.automaton.alphabet().len() + symbol.index()];
        (&cell.moved, cell.target.map_or(&[], |target| &self.steps.sets[target.index()]))
    }
}

impl Lesson for Subsets {
    fn working(&self, stage: &Stage) -> Result<Document> {
        let heading = vec![Block::Heading("Subset construction".into())];
        Ok([self.input.introduction(), heading, discovery::working(self, stage)?].concat())
    }

    fn steps(&self, stage: &Stage, film: &mut Film) -> Result<()> {
        discovery::steps(self, stage, film)
    }
}

impl Source for Subsets {
    fn columns(&self) -> Vec<Vec<Symbol>> {
        nfa_columns(&self.input.automaton)
    }

    fn meaning(&self, state: State, _: &Stage) -> Text {
        self.set(&self.steps.sets[state.index()])
    }

    fn start(&self, stage: &Stage) -> (Text, Document) {
        let (nfa, first) = (&self.input.automaton, &self.steps.sets[0]);
        let closure = text![stage.context.epsilon(), "-closure(", self.set(nfa.starts()), ") = "];
        let sentence = text!["Start from ", if nfa.has_epsilon_edges() { closure } else { text![] }, self.set(first)];
        let picture = self.input.picture.plain().states(first.iter().copied(), Mark::New);
        (sentence, picture.edges(&edges_on(nfa, first, None), Mark::New).blocks())
    }

    fn cell(&self, from: State, column: &[Symbol], stage: &Stage) -> Text {
        let (nfa, (moved, closure)) = (&self.input.automaton, self.outcome(from, column[0]));
        let symbols = stage.context.symbols(nfa.alphabet(), column);
        let symbols = if symbols.plain().contains(", ") { text!["any of ", symbols] } else { symbols };
        let source = match stage.made.language.names() {
            Some(names) if self.steps.sets[from.index()].len() > MAX_REPEATED_SET => name(names, from),
            _ => self.meaning(from, stage),
        };
        let sentence = text![maths("move"), "(", source, ", ", symbols, ") = ", self.set(moved)];
        if moved.is_empty() || !nfa.has_epsilon_edges() {
            return sentence;
        }
        text![sentence, "; ", stage.context.epsilon(), "-closure = ", self.set(closure)]
    }

    fn pictures(&self, from: Option<State>, symbol: Option<Symbol>) -> Document {
        let (nfa, mut picture) = (&self.input.automaton, self.input.picture.plain());
        let Some(from) = from else { return picture.blocks() };
        let current = &self.steps.sets[from.index()];
        picture = picture.states(current.iter().copied(), Mark::Focus);
        if let Some(symbol) = symbol {
            // The current set stays lit where the new one overlaps it.
            let closure = self.outcome(from, symbol).1;
            picture = picture
                .states(closure.iter().copied().filter(|state| !current.contains(state)), Mark::New)
                .edges(&edges_on(nfa, closure, None), Mark::New)
                .edges(&edges_on(nfa, current, Some(symbol)), Mark::Focus);
        }
        picture.blocks()
    }

    fn acceptance(&self, _: &Stage) -> Text {
        let accepting: Vec<State> = self.input.automaton.accepting().collect();
        let names = self.input.automaton.names();
        let which = if accepting.len() == 1 { name(names, accepting[0]) } else { self.set(&accepting) };
        text!["its set holds ", agree(accepting.len(), "", "a state of "), which]
    }
}
