//! What a grader needs: a student's last answers, and each one judged against the master's exercise.

use std::sync::Arc;

use automata_display::{Block, Document};
use automata_formats::Loaded;
use automata_theory::minimize::{Method, minimize};
use automata_theory::{Alphabet, Budget, Exhausted, Language, Monitor, counterexample, tidy};
use sha2::{Digest, Sha256};

use super::judge::{Allowance, Fault, FaultKind, Judge};
use super::nearness::nearness;
use super::{Exercise, Form};
use crate::construction::Made;
use crate::value::{Kind, Value};
use crate::{Ceilings, Session, show};

/// The most that a wrong answer can earn, as a share of the points.
const MOST_FOR_A_WRONG_ANSWER: f64 = 0.9;
/// The share of the points that is for the language, when size or working is asked for too.
const LANGUAGE_SHARE: f64 = 0.5;

/// What a student gave to `check`, or handed in as a file.
pub struct Answer(Value);

impl From<Loaded> for Answer {
    fn from(loaded: Loaded) -> Self {
        Self(Kind::Language(Made::from(loaded)).into())
    }
}

/// What to work out besides the verdict.
#[derive(Clone, Copy, Debug, Default)]
pub struct Detail {
    pub feedback: bool,
    pub part_marks: bool,
}

pub struct Assessment {
    /// The share of the points earned, from 0 to 1.
    pub share: f64,
    /// What is wrong, in one clause. `None` for a right answer.
    pub fault: Option<String>,
    /// The answer was not compared with the target: it had the wrong form, came from a function or was too large.
    pub is_refused: bool,
    /// Equal for answers that are wrong in the same way, such as by having the same language.
    pub group: String,
    pub feedback: Document,
}

impl Session {
    /// A session for a student's cells, in which these exercises stand whatever the cells say.
    pub fn for_marking(exercises: &[Arc<Exercise>], ceilings: Ceilings) -> Self {
        let mut session = Self::with_ceilings(ceilings);
        exercises.iter().for_each(|exercise| session.scope.record.add(exercise));
        session.scope.record.is_marking = true;
        session
    }

    /// The named exercises, in order.
    pub fn exercises(&self) -> Vec<Arc<Exercise>> {
        self.scope.record.entries.iter().map(|entry| entry.exercise.clone()).collect()
    }

    /// A name that has been given to two different exercises.
    pub fn redefined_exercise(&self) -> Option<&str> {
        self.scope.record.entries.iter().find(|entry| entry.is_redefined).map(|entry| entry.exercise.name())
    }

    /// The answer in the last `check` of this exercise.
    pub fn answer_to(&self, exercise: &Exercise) -> Option<Answer> {
        self.scope.record.find(exercise.name())?.answer.clone().map(Answer)
    }

    /// A variable that the student's copy leaves for the answer to this exercise, if it is defined.
    pub fn unchecked_answer_to<'a>(&self, exercise: &'a Exercise) -> Option<&'a str> {
        exercise.awaited.get()?.iter().map(String::as_str).find(|name| self.scope.get(name).is_some())
    }

    /// A variable that a `check` of this exercise named, but that was defined only further down.
    pub fn late_answer_to(&self, exercise: &Exercise) -> Option<&str> {
        self.scope.record.find(exercise.name())?.missing.as_deref().filter(|name| self.scope.get(name).is_some())
    }
}

impl Exercise {
    /// Fails only if `monitor` interrupts it.
    pub fn assess(
        &self,
        Answer(answer): &Answer,
        detail: Detail,
        monitor: Option<Arc<dyn Monitor>>,
    ) -> Result<Assessment, Exhausted> {
        let judge = Judge { notation: Default::default(), monitor, teaches: detail.feedback };
        let Some(fault) = judge.judge(self, answer)? else {
            let feedback = vec![Block::Verdict { passed: true, text: "Right.".into() }];
            return Ok(Assessment { share: 1.0, fault: None, is_refused: false, group: String::new(), feedback });
        };
        let summary = fault.summary.plain();
        let language = answer.as_language().map(|made| made.language);
        let share = match &language {
            Some(language) if detail.part_marks => self.part_share(&fault, language, &judge)?,
            _ => 0.0,
        };
        let group = match (&language, fault.kind) {
            (Some(language), FaultKind::Words) => {
                judge.within(Allowance::HINT, |context| fingerprint(language, context.budget))?
            }
            _ => None,
        };
        let mut feedback = fault.document();
        if detail.feedback && fault.pictures.is_empty() && fault.kind != FaultKind::Refused {
            let shown = judge.within(Allowance::HINT, |context| show::value(answer, context))?;
            feedback.extend(
                shown.into_iter().flat_map(|shown| [vec![Block::Heading("Your answer".into())], shown].concat()),
            );
        }
        let is_refused = fault.kind == FaultKind::Refused;
        Ok(Assessment {
            share,
            group: group.unwrap_or_else(|| summary.clone()),
            fault: Some(summary),
            is_refused,
            feedback,
        })
    }

    fn part_share(&self, fault: &Fault, answer: &Language, judge: &Judge) -> Result<f64, Exhausted> {
        let Some(target) = self.target.as_language().filter(|_| fault.kind != FaultKind::Refused) else {
            return Ok(0.0);
        };
        let near = judge.within(Allowance::VERDICT, |context| {
            let budget = context.budget;
            if counterexample(&target, answer, budget)?.is_none() {
                return Ok(1.0);
            }
            Ok(nearness(&*target.to_dfa(budget)?, &*answer.to_dfa(budget)?, budget)?.min(MOST_FOR_A_WRONG_ANSWER))
        })?;
        let asks_for_more =
            fault.kind == FaultKind::TooManyStates || matches!(self.form, Form::Minimal | Form::Subsets);
        Ok(near.unwrap_or(0.0) * if asks_for_more { LANGUAGE_SHARE } else { 1.0 })
    }
}

/// The same for equal languages, whatever their alphabets: a hash of the minimal DFA, numbered breadth first.
fn fingerprint(language: &Language, budget: &Budget) -> Result<String, Exhausted> {
    let sorted = language.with_alphabet(&Alphabet::sorted(language.alphabet().names()), budget)?;
    let minimal = minimize(&*sorted.to_dfa(budget)?, Method::Partition, Some(false), budget)?;
    let dfa = tidy::rename(&minimal.into(), budget)?.to_dfa(budget)?;
    let accepting: Vec<u32> = dfa.accepting().map(|state| state.0).collect();
    let edges = dfa.edges().filter(|_| !accepting.is_empty());
    let edges: Vec<_> = edges.map(|(from, symbol, to)| (from.0, dfa.alphabet().name(symbol), to.0)).collect();
    Ok(Sha256::digest(format!("{accepting:?}{edges:?}")).iter().map(|byte| format!("{byte:02x}")).collect())
}
