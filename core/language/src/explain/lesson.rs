//! The two ways to show a construction: its working on one page, and its steps one at a time.

use std::sync::Arc;

use automata_display::{Block, Document, Layout, Text};
use automata_theory::combine::Operation;
use automata_theory::thompson::Style;
use automata_theory::{Budget, Dfa, Exhausted, Language, Nfa, Regex, Result};

use super::film::Film;
use super::picture::Picture;
use super::{Context, values};
use super::{
    combine, derivatives, elimination, epsilon, glushkov, grammar, minimize, product, subsets, thompson, tidy,
};
use crate::construction::{Construction, Made, nfa_of, regex_of};

/// Inputs past these sizes are not explained, so showing a result never repeats a long computation.
const MAX_EXPLAINED_STATES: usize = 200;
const MAX_EXPLAINED_SIZE: usize = 400;
const MAX_EXPLAINED_SYMBOLS: usize = 1000;

/// How one construction is taught. Any error but an interrupt means that it is too large to show.
pub(super) trait Lesson {
    /// The working and then the result.
    fn working(&self, stage: &Stage) -> Result<Document>;
    fn steps(&self, stage: &Stage, film: &mut Film) -> Result<()>;
}

/// The working and then the result, or just the result if the input is large.
pub fn working(construction: &Construction, made: &Made, context: &Context) -> Result<Document> {
    let stage = Stage::new(made, context);
    let body = match lesson(construction, &stage).and_then(|lesson| lesson.working(&stage)) {
        Err(Exhausted::Interrupted) => return Err(Exhausted::Interrupted),
        Err(_) => [vec![Block::Note("The working is too long to show.".into())], stage.result()?].concat(),
        Ok(body) => body,
    };
    Ok([conversions(construction), body].concat())
}

/// Every step, each with a sentence and a picture. If some are cut, the result follows them.
pub fn steps(construction: &Construction, made: &Made, context: &Context) -> Result<Document> {
    let stage = Stage::new(made, context);
    let mut film = Film::default();
    let body = match lesson(construction, &stage).and_then(|lesson| lesson.steps(&stage, &mut film)) {
        Err(Exhausted::Interrupted) => return Err(Exhausted::Interrupted),
        Err(_) => [vec![Block::Note("The input is too large to show step by step.".into())], stage.result()?].concat(),
        Ok(()) if film.is_cut() => [vec![film.into_block()], stage.result()?].concat(),
        Ok(()) => vec![film.into_block()],
    };
    Ok([conversions(construction), body].concat())
}

fn lesson<'a>(construction: &'a Construction, stage: &Stage) -> Result<Box<dyn Lesson + 'a>> {
    use Construction as C;
    for input in inputs(construction).0 {
        let size = match input {
            Language::Regex(regex) => usize::try_from(regex.size()).unwrap_or(usize::MAX),
            Language::Grammar(grammar) => grammar.rules.iter().map(|rule| rule.terminals.len() + 1).sum(),
            _ => 0,
        };
        at_most(size, MAX_EXPLAINED_SIZE)?;
        at_most(input.names().map_or(0, |names| names.len()), MAX_EXPLAINED_STATES)?;
        at_most(input.alphabet().len(), MAX_EXPLAINED_SYMBOLS)?;
    }
    Ok(match construction {
        C::Thompson { input, style } | C::ToNfa { input: input @ Language::Regex(_), style } => {
            Box::new(thompson::Thompson { regex: stage.regex(input)?, style: *style })
        }
        C::ToNfa { input: Language::Grammar(rules), .. } => Box::new(grammar::FromGrammar(rules)),
        C::ToNfa { input, .. } => Box::new(tidy::AsNfa(input)),
        C::Glushkov { input } => Box::new(glushkov::Glushkov::new(stage.regex(input)?, stage)?),
        C::Derivative { input, word } => Box::new(derivatives::Derivative { regex: stage.regex(input)?, word }),
        C::Derivatives { input } => Box::new(derivatives::Derivatives::new(&stage.regex(input)?, stage)?),
        C::RemoveEpsilon { input, style } => Box::new(epsilon::Removal(stage.nfa(input, *style)?)),
        C::Determinize { input, dead, style } => {
            Box::new(subsets::Subsets::new(stage.nfa(input, *style)?, *dead, stage)?)
        }
        C::Minimize { input, method, .. } => {
            Box::new(minimize::Minimization { input: stage.dfa(input)?, method: *method })
        }
        C::ToGnfa { input } => Box::new(elimination::Normalization(input)),
        C::Eliminate { input, state } => Box::new(elimination::Eliminations::of_one(input, *state, stage)?),
        C::ToRegex { input, order, simplify } => {
            Box::new(elimination::Eliminations::of_all(input, order, *simplify, stage)?)
        }
        C::ToGrammar { input } => Box::new(grammar::ToGrammar::new(input, stage)?),
        C::Union { left, right } => Box::new(combine::Combination(Operation::Union(left, right))),
        C::Concat { left, right } => Box::new(combine::Combination(Operation::Concat(left, right))),
        C::Star { input } => Box::new(combine::Combination(Operation::Star(input))),
        C::Reverse { input } => Box::new(combine::Combination(Operation::Reverse(input))),
        C::Product { left, right, operation } => Box::new(product::Product::new(left, right, *operation, stage)?),
        C::Complement { input } => Box::new(tidy::Completion { input: stage.dfa(input)?, flips: true }),
        C::Complete { input } => Box::new(tidy::Completion { input: stage.dfa(input)?, flips: false }),
        C::Trim { input } => Box::new(tidy::Trimming(stage.nfa(input, Style::default())?)),
        C::Rename { input } => Box::new(tidy::Renaming(stage.nfa(input, Style::default())?)),
        C::Simplify { input } => Box::new(tidy::Simplification(stage.regex(input)?)),
    })
}

/// Gives up on an explanation that would be too long.
pub(super) fn at_most(size: usize, limit: usize) -> Result<()> {
    if size > limit { Err(Exhausted::Limit { what: "parts in an explanation", limit }) } else { Ok(()) }
}

/// What a lesson works with.
pub(super) struct Stage<'a> {
    pub made: &'a Made,
    pub context: &'a Context<'a>,
    /// For converting an input again: it runs out long before that gets slow.
    pub small: Budget,
}

/// An input in the form that a construction needs.
pub(super) struct Input<T> {
    pub automaton: Arc<T>,
    pub picture: Picture,
    pub converted: bool,
}

impl<T> Input<T> {
    /// The diagram if the reader has not seen it, since the working names its states.
    pub fn introduction(&self) -> Document {
        if self.converted { self.picture.plain().blocks() } else { vec![] }
    }
}

impl<'a> Stage<'a> {
    fn new(made: &'a Made, context: &'a Context<'a>) -> Self {
        let mut small = context.budget.clone();
        small.max_states = 2 * MAX_EXPLAINED_STATES + 1;
        Self { made, context, small }
    }

    pub fn nfa(&self, input: &Made, style: Style) -> Result<Input<Nfa>> {
        let converted = !matches!(input.language, Language::Nfa(_) | Language::Dfa(_));
        let Made { language, layout } =
            if converted { nfa_of(&input.language, style, &self.small)? } else { input.clone() };
        let automaton = language.to_nfa(&self.small)?;
        at_most(automaton.state_count(), MAX_EXPLAINED_STATES)?;
        Ok(Input { automaton, picture: Picture::of(&language, &layout, self.context), converted })
    }

    pub fn dfa(&self, input: &Made) -> Result<Input<Dfa>> {
        let automaton = input.language.to_dfa(&self.small)?;
        let converted = !matches!(input.language, Language::Dfa(_));
        let layout = if converted { &Layout::default() } else { &input.layout };
        Ok(Input {
            picture: Picture::of(&Language::Dfa(automaton.clone()), layout, self.context),
            automaton,
            converted,
        })
    }

    fn regex(&self, input: &Language) -> Result<Regex> {
        let regex = regex_of(input, self.context.budget)?;
        at_most(usize::try_from(regex.size()).unwrap_or(usize::MAX), MAX_EXPLAINED_SIZE)?;
        Ok(regex)
    }

    pub fn made_dfa(&self) -> Result<Arc<Dfa>> {
        self.made.language.to_dfa(&self.small)
    }

    pub fn made_nfa(&self) -> Result<Arc<Nfa>> {
        self.made.language.to_nfa(&self.small)
    }

    /// The result's diagram, to highlight.
    pub fn picture(&self) -> Picture {
        Picture::of(&self.made.language, &self.made.layout, self.context)
    }

    pub fn result(&self) -> Result<Document> {
        values::language(&self.made.language, &self.made.layout, self.context)
    }

    /// The result, for a working that has said what its states mean.
    pub fn bare_result(&self) -> Document {
        values::without_key(&self.made.language, &self.made.layout, self.context)
    }

    /// The commonest working: one sentence, and the result.
    pub fn saying(&self, sentence: Text) -> Result<Document> {
        Ok([vec![Block::Paragraph(sentence)], self.result()?].concat())
    }
}

/// What a function needs its input to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Regex,
    /// A DFA counts.
    Nfa,
    Dfa,
    /// Any automaton.
    Gnfa,
}

/// A note that says how a language was converted; `None` if it did not need to be.
pub fn conversion(input: &Language, form: Form) -> Option<Block> {
    let (kind, to_nfa) = match input {
        Language::Dfa(_) => ("DFA", None),
        Language::Nfa(_) => ("NFA", None),
        Language::Gnfa(_) => ("GNFA", Some("by spelling out its edges")),
        Language::Regex(_) => ("regex", Some("by Thompson's construction")),
        Language::Grammar(_) => ("grammar", Some("with a state for each nonterminal")),
    };
    let how = match (input, form) {
        (Language::Regex(_), Form::Regex) | (Language::Dfa(_), Form::Dfa) | (Language::Gnfa(_), Form::Gnfa) => {
            return None;
        }
        (_, Form::Regex) => "a regex by state elimination".to_owned(),
        (_, Form::Nfa | Form::Gnfa) => format!("an NFA {}", to_nfa?),
        (Language::Nfa(_), Form::Dfa) => "a DFA by the subset construction".to_owned(),
        (_, Form::Dfa) => format!("an NFA {}, and then a DFA by the subset construction", to_nfa?),
    };
    Some(Block::Note(format!("The {kind} is first made into {how}.").into()))
}

fn conversions(construction: &Construction) -> Document {
    let (inputs, Some(form)) = inputs(construction) else { return vec![] };
    let mut notes: Document = inputs.into_iter().filter_map(|input| conversion(input, form)).collect();
    if let [Block::Note(first), Block::Note(second)] = &notes[..]
        && first == second
    {
        notes = vec![Block::Note(first.plain().replacen("The", "Each", 1).into())];
    }
    notes
}

/// The inputs, and the form that they are converted to, unless that is the construction itself.
fn inputs(construction: &Construction) -> (Vec<&Language>, Option<Form>) {
    use Construction as C;
    use Language::Regex as Written;
    match construction {
        C::Union { left: left @ Written(_), right: right @ Written(_) }
        | C::Concat { left: left @ Written(_), right: right @ Written(_) } => (vec![left, right], None),
        C::Union { left, right } | C::Concat { left, right } => (vec![left, right], Some(Form::Nfa)),
        C::Product { left, right, .. } => (vec![&left.language, &right.language], Some(Form::Dfa)),
        C::Star { input: input @ Written(_) }
        | C::Reverse { input: input @ Written(_) }
        | C::ToGrammar { input: Made { language: input @ Written(_), .. } }
        | C::ToNfa { input, .. } => (vec![input], None),
        C::Thompson { input, .. }
        | C::Glushkov { input }
        | C::Derivative { input, .. }
        | C::Derivatives { input }
        | C::Simplify { input } => (vec![input], Some(Form::Regex)),
        C::Star { input } | C::Reverse { input } => (vec![input], Some(Form::Nfa)),
        C::RemoveEpsilon { input, .. }
        | C::Determinize { input, .. }
        | C::ToGrammar { input }
        | C::Trim { input }
        | C::Rename { input } => (vec![&input.language], Some(Form::Nfa)),
        C::Minimize { input, .. } | C::Complement { input } | C::Complete { input } => {
            (vec![&input.language], Some(Form::Dfa))
        }
        C::ToGnfa { input } => (vec![input], Some(Form::Gnfa)),
        C::Eliminate { input, .. } | C::ToRegex { input, .. } => (vec![&input.language], Some(Form::Gnfa)),
    }
}
