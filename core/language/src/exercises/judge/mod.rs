//! Decides whether an answer is right, and says what is wrong without showing the target.

mod allowance;
mod blocks;
mod repair;
mod subsets;
mod values;
mod words;

use std::sync::Arc;

use automata_display::{Block, Document, Text};
use automata_theory::regex::Notation;
use automata_theory::{Budget, Exhausted, Language, Monitor, nondeterminism};

pub use allowance::Allowance;

use super::{Exercise, Form, Target};
use crate::construction::Made;
use crate::explain::Context;
use crate::explain::notation::counted;
use crate::value::{Kind, Value};

/// What is wrong with an answer.
pub struct Fault {
    pub kind: FaultKind,
    /// A clause with no capital or full stop, like each hint.
    pub summary: Text,
    pub hints: Vec<Text>,
    /// The student's own work, drawn.
    pub pictures: Document,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FaultKind {
    /// Not judged at all: the wrong form, made by a function, or too large.
    Refused,
    TooManyStates,
    /// The wrong language.
    Words,
    /// A wrong table, partition or value, or states left unmerged.
    Working,
}

/// `None` for a right answer.
type Finding = Result<Option<Fault>, Exhausted>;

impl Fault {
    fn new(kind: FaultKind, summary: impl Into<Text>) -> Self {
        Self { kind, summary: summary.into(), hints: Vec::new(), pictures: Document::new() }
    }

    pub fn hint(mut self, hint: impl Into<Text>) -> Self {
        self.hints.push(hint.into());
        self
    }

    pub fn document(&self) -> Document {
        let verdict = Block::Verdict { passed: false, text: sentence(&self.summary) };
        let hints = (!self.hints.is_empty()).then(|| Block::List(self.hints.iter().map(sentence).collect()));
        [verdict].into_iter().chain(hints).chain(self.pictures.iter().cloned()).collect()
    }
}

/// A clause that starts with prose, as a sentence.
fn sentence(clause: &Text) -> Text {
    let mut sentence = clause.clone().prose(".");
    if let Some(first) = sentence.0[0].text.get_mut(..1) {
        first.make_ascii_uppercase();
    }
    sentence
}

pub struct Judge {
    pub notation: Notation,
    pub monitor: Option<Arc<dyn Monitor>>,
    /// False when nobody will read the hints.
    pub teaches: bool,
}

impl Judge {
    /// Fails only if it is interrupted.
    pub fn judge(&self, exercise: &Exercise, answer: &Value) -> Finding {
        if let Some(fault) = refusal(exercise, answer) {
            return Ok(Some(fault));
        }
        let finding = self.within(Allowance::VERDICT, |context| self.find_fault(exercise, answer, context))?;
        Ok(finding.unwrap_or_else(|| {
            let fault = Fault::new(FaultKind::Refused, "your answer is too large to check");
            Some(fault.hint("look for a much smaller one"))
        }))
    }

    fn find_fault(&self, exercise: &Exercise, answer: &Value, context: &Context) -> Finding {
        match (&exercise.target, answer.as_language()) {
            (Target::Value(target), _) => values::fault(target, answer, context),
            (Target::Partition(dfa), _) => blocks::partition_fault(dfa, answer, context),
            (Target::Subsets(nfa), Some(Made { language: Language::Dfa(dfa), .. })) => {
                subsets::fault(nfa, &dfa, context)
            }
            (Target::Language(target), Some(answer)) => match self.words_fault(exercise, target, &answer, context)? {
                None if exercise.form == Form::Minimal => blocks::minimality_fault(&answer, context),
                fault => Ok(fault),
            },
            _ => Ok(Some(wrong_form(exercise, answer))),
        }
    }

    /// `None` if the work needs more than its allowance.
    pub fn within<T>(
        &self,
        allowance: Allowance,
        work: impl FnOnce(&Context) -> Result<T, Exhausted>,
    ) -> Result<Option<T>, Exhausted> {
        allowance.spend(self.monitor.clone(), |budget: &Budget| work(&Context { notation: self.notation, budget }))
    }

    /// Work that only improves the feedback, and so is dropped if it is long.
    fn extra<T: Default>(&self, work: impl FnOnce(&Context) -> Result<T, Exhausted>) -> Result<T, Exhausted> {
        Ok(if self.teaches { self.within(Allowance::HINT, work)?.unwrap_or_default() } else { T::default() })
    }
}

/// The faults that can be seen without comparing the answer with the target.
fn refusal(exercise: &Exercise, answer: &Value) -> Option<Fault> {
    if let Some(tool) = answer.tool.filter(|_| !exercise.tools && !matches!(answer.kind, Kind::Exercise(_))) {
        let summary =
            text!["this answer comes from ", Text::new().code(tool), ", and the exercise asks for your own work"];
        return Some(Fault::new(FaultKind::Refused, summary).hint("work it out by hand, and type it in"));
    }
    if !has_form(exercise, answer) {
        return Some(wrong_form(exercise, answer));
    }
    let (most, count) = (exercise.max_states?, answer.as_language()?.language.names()?.len());
    let summary = text!["your automaton has ", counted(count, "state"), ", and the exercise allows at most ", most];
    (count > most).then(|| Fault::new(FaultKind::TooManyStates, summary))
}

fn has_form(exercise: &Exercise, answer: &Value) -> bool {
    let language = answer.as_language().map(|made| made.language);
    match (&exercise.target, exercise.form, language) {
        (Target::Value(target), ..) => values::is_same_kind(target, answer),
        (_, Form::Partition, _) => blocks::sets_in(answer).is_some(),
        (_, Form::Any, Some(_)) if exercise.max_states.is_none() => true,
        (_, Form::Any | Form::Nfa, Some(Language::Dfa(_) | Language::Nfa(_)))
        | (_, Form::Dfa | Form::Minimal | Form::Subsets, Some(Language::Dfa(_)))
        | (_, Form::Regex, Some(Language::Regex(_)))
        | (_, Form::Grammar, Some(Language::Grammar(_))) => true,
        _ => false,
    }
}

fn wrong_form(exercise: &Exercise, answer: &Value) -> Fault {
    let given = match answer.kind {
        Kind::List(_) if exercise.form == Form::Partition => "a list of other things",
        _ => answer.described(),
    };
    let summary = text!["the exercise asks for ", exercise.wanted(), ", and your answer is ", given];
    let spelt = answer.spelling.as_deref().filter(|name| name.starts_with(char::is_alphabetic));
    // Any other name may be a variable that the worksheet gives.
    let name = match exercise.awaited.get().map(Vec::as_slice) {
        Some([awaited]) => awaited,
        _ => spelt.unwrap_or("A"),
    };
    let wants_dfa = matches!(exercise.form, Form::Dfa | Form::Minimal);
    let hint = match answer.as_language().map(|made| made.language) {
        Some(Language::Nfa(nfa)) if wants_dfa && nondeterminism(&nfa).is_some() => {
            "a DFA has one start state, no ε-edge, and at most one edge for each state and symbol".into()
        }
        _ if matches!(answer.kind, Kind::Word(_))
            && matches!(exercise.target, Target::Value(Value { kind: Kind::Number(_), .. })) =>
        {
            "write the digits with no quotes".into()
        }
        _ => text!["write it as ", exercise.outline(name)],
    };
    Fault::new(FaultKind::Refused, summary).hint(hint)
}
