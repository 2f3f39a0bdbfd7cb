//! Brzozowski's derivatives: by one word, and the DFA of them all.

use automata_display::{Block, Document, Mark, Text};
use automata_theory::derivatives::{self, Steps};
use automata_theory::regex::Node;
use automata_theory::{Regex, Result, State, Symbol};

use super::discovery::{self, MAX_ROWS, Source};
use super::film::Film;
use super::lesson::{Lesson, Stage, at_most};
use super::notation::{maths, word};
use super::picture::{MAX_TAPE_CELLS, tape_after};
use super::tables::{columns, headings, marked_row, plain_table};
use super::{Context, values};

pub(super) struct Derivative<'a> {
    pub regex: Regex,
    pub word: &'a [String],
}

impl Derivative<'_> {
    /// The regex, and then its derivative by each longer prefix.
    fn chain(&self, context: &Context) -> Result<Vec<Regex>> {
        at_most(self.word.len(), MAX_TAPE_CELLS)?;
        let rest = derivatives::by_prefixes(&self.regex, &self.regex.alphabet().read(self.word), context.budget)?;
        Ok([vec![self.regex.clone()], rest].concat())
    }
}

impl Lesson for Derivative<'_> {
    fn working(&self, stage: &Stage) -> Result<Document> {
        let context = stage.context;
        let row =
            |(read, regex)| marked_row([word(&self.word[..read], context.notation), context.regex(regex)], Mark::Plain);
        let rows = self.chain(context)?.iter().enumerate().map(row).collect();
        Ok([vec![plain_table(headings(["After", "What may follow"]), rows, 1)], stage.result()?].concat())
    }

    fn steps(&self, stage: &Stage, film: &mut Film) -> Result<()> {
        let (context, chain) = (stage.context, self.chain(stage.context)?);
        let pictures =
            |read: usize| [vec![tape_after(self.word, read)], values::small_tree(&chain[read], context)].concat();
        film.add(|| {
            let meaning =
                text![maths("∂(r, x)"), " matches what may follow ", maths("x"), " in a word of ", maths("r")];
            (text!["The derivative ", meaning, ". Start from ", context.regex(&self.regex), "."], pictures(0))
        });
        for (read, pair) in chain.windows(2).enumerate() {
            film.add(|| {
                let symbol = word(&self.word[read..=read], context.notation);
                let equation = equation(context.regex(&pair[0]), symbol, context.regex(&pair[1]));
                (text![equation, ", since ", rule(&pair[0], context), "."], pictures(read + 1))
            });
        }
        Ok(())
    }
}

fn equation(regex: Text, symbol: Text, derivative: Text) -> Text {
    text![maths("∂"), "(", regex, ", ", symbol, ") = ", derivative]
}

/// The rule for a regex's outermost operation.
fn rule(regex: &Regex, context: &Context) -> Text {
    let (arena, union, epsilon) = (regex.arena(), context.notation.union, context.epsilon());
    match arena.node(regex.root()) {
        Node::Empty => text!["it has no words"],
        Node::Epsilon => text!["its only word has no first symbol"],
        Node::Symbol(_) => text!["a symbol leaves ", epsilon, " if it is the one read, and otherwise ", maths("∅")],
        Node::Union(..) => maths(format!("∂(r{union}s) = ∂r {union} ∂s")),
        Node::Concat(mut first, _) => {
            while let Node::Concat(earlier, _) = arena.node(first) {
                first = earlier;
            }
            let r = text![" when ", maths("r"), ", here ", context.regex(&regex.part(first)), ","];
            if arena.is_nullable(first) {
                text![maths(format!("∂(rs) = (∂r)s {union} ∂s")), r, " matches ", epsilon]
            } else {
                text![maths("∂(rs) = (∂r)s"), r, " does not match ", epsilon]
            }
        }
        Node::Star(_) => maths("∂(r*) = (∂r)r*"),
        Node::Plus(_) => maths("∂(r⁺) = (∂r)r*"),
        Node::Optional(_) => maths("∂(r?) = ∂r"),
    }
}

pub(super) struct Derivatives(Steps);

impl Derivatives {
    pub fn new(regex: &Regex, stage: &Stage) -> Result<Self> {
        Ok(Self(derivatives::steps(regex, MAX_ROWS, stage.context.budget)?))
    }

    fn target(&self, from: State, symbol: Symbol) -> State {
        self.0.targets[from.index() * self.0.states[0].alphabet().len() + symbol.index()]
    }
}

impl Lesson for Derivatives {
    fn working(&self, stage: &Stage) -> Result<Document> {
        let rule = text!["Each state is a derivative, and accepts if ", self.acceptance(stage), "."];
        Ok([vec![Block::Paragraph(rule)], discovery::working(self, stage)?].concat())
    }

    fn steps(&self, stage: &Stage, film: &mut Film) -> Result<()> {
        discovery::steps(self, stage, film)
    }
}

impl Source for Derivatives {
    fn columns(&self) -> Vec<Vec<Symbol>> {
        let rows = (0..self.0.states.len().min(MAX_ROWS) as u32).map(State);
        columns(self.0.states[0].alphabet(), |a, b| rows.clone().all(|row| self.target(row, a) == self.target(row, b)))
    }

    fn meaning(&self, state: State, stage: &Stage) -> Text {
        stage.context.regex(&self.0.states[state.index()])
    }

    fn start(&self, stage: &Stage) -> (Text, Document) {
        (text!["Start from the regex itself, ", self.meaning(State(0), stage)], vec![])
    }

    fn cell(&self, from: State, column: &[Symbol], stage: &Stage) -> Text {
        let symbols = stage.context.symbols(self.0.states[0].alphabet(), column);
        equation(self.meaning(from, stage), symbols, self.meaning(self.target(from, column[0]), stage))
    }

    fn pictures(&self, _: Option<State>, _: Option<Symbol>) -> Document {
        vec![]
    }

    fn acceptance(&self, stage: &Stage) -> Text {
        text!["its regex matches ", stage.context.epsilon()]
    }
}
