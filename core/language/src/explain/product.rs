//! The product construction: both DFAs with the current pair lit, the table and the growing product.

use automata_display::{Block, Document, Mark, Text};
use automata_theory::product::{self, Operation, Pair, Steps};
use automata_theory::{Dfa, Result, State, Symbol};

use super::discovery::{self, MAX_ROWS, Source};
use super::film::Film;
use super::lesson::{Input, Lesson, Stage};
use super::picture::beside;
use super::tables::columns;
use crate::construction::Made;

pub(super) struct Product {
    inputs: [Input<Dfa>; 2],
    operation: Operation,
    steps: Steps,
}

impl Product {
    pub fn new(left: &Made, right: &Made, operation: Operation, stage: &Stage) -> Result<Self> {
        let mut inputs = [stage.dfa(left)?, stage.dfa(right)?];
        (inputs[0].automaton, inputs[1].automaton) = left.language.aligned_dfas(&right.language, &stage.small)?;
        let steps =
            product::steps(&inputs[0].automaton, &inputs[1].automaton, operation, MAX_ROWS, stage.context.budget)?;
        Ok(Self { inputs, operation, steps })
    }

    fn sides(&self, (p, q): Pair) -> [(&Input<Dfa>, Option<State>); 2] {
        [(&self.inputs[0], p), (&self.inputs[1], q)]
    }

    fn pair(&self, pair: Pair) -> Text {
        let [p, q] = self.sides(pair).map(|(input, state)| {
            let names = input.automaton.names();
            state.map_or_else(|| names.fresh("dead"), |state| names.name(state).into_owned())
        });
        Text::new().state(format!("({p},{q})"))
    }

    fn after(&self, from: State, symbol: Symbol) -> Pair {
        self.sides(self.steps.pairs[from.index()]).map(|(input, state)| input.automaton.next(state?, symbol)).into()
    }
}

impl Lesson for Product {
    fn working(&self, stage: &Stage) -> Result<Document> {
        let rule = text!["The product runs both DFAs at once. A pair accepts if ", self.acceptance(stage), "."];
        let inputs = beside(self.inputs.iter().map(Input::introduction));
        Ok([inputs, vec![Block::Paragraph(rule)], discovery::working(self, stage)?].concat())
    }

    fn steps(&self, stage: &Stage, film: &mut Film) -> Result<()> {
        discovery::steps(self, stage, film)
    }
}

impl Source for Product {
    fn columns(&self) -> Vec<Vec<Symbol>> {
        let alike = |dfa: &Dfa, a, b| dfa.names().states().all(|state| dfa.next(state, a) == dfa.next(state, b));
        columns(self.inputs[0].automaton.alphabet(), |a, b| {
            self.inputs.iter().all(|input| alike(&input.automaton, a, b))
        })
    }

    fn meaning(&self, state: State, _: &Stage) -> Text {
        self.pair(self.steps.pairs[state.index()])
    }

    fn start(&self, stage: &Stage) -> (Text, Document) {
        (
            text!["Start from the pair of start states, ", self.meaning(State(0), stage)],
            self.pictures(Some(State(0)), None),
        )
    }

    fn cell(&self, from: State, column: &[Symbol], stage: &Stage) -> Text {
        let symbols = stage.context.symbols(self.inputs[0].automaton.alphabet(), column);
        let sentence =
            text!["On ", symbols, ", ", self.meaning(from, stage), " goes to ", self.pair(self.after(from, column[0]))];
        let cell = from.index() * self.inputs[0].automaton.alphabet().len() + column[0].index();
        if self.steps.targets[cell].is_some() { sentence } else { text![sentence, ", which can never accept"] }
    }

    fn pictures(&self, from: Option<State>, symbol: Option<Symbol>) -> Document {
        let pair = from.map_or((None, None), |from| self.steps.pairs[from.index()]);
        beside(self.sides(pair).map(|(input, state)| {
            let edge = state.and_then(|state| Some((state, input.automaton.next(state, symbol?)?)));
            let picture = input.picture.plain().states(edge.map(|(_, to)| to), Mark::New);
            picture.states(state, Mark::Focus).arrows(edge, Mark::Focus).blocks()
        }))
    }

    fn acceptance(&self, _: &Stage) -> Text {
        text![match self.operation {
            Operation::Union => "either of its states does",
            Operation::Intersection => "both of its states do",
            Operation::Difference => "its first state does and its second does not",
        }]
    }
}
