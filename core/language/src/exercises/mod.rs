//! Exercises: a prompt, a target that is never shown, and the judging of answers.

pub(crate) mod handout;
pub(crate) mod judge;
mod marking;
mod nearness;
pub(crate) mod record;
pub(crate) mod seal;

use std::sync::{Arc, OnceLock};

use automata_display::{Block, Document, Text};
use automata_theory::minimize::{Method, minimize};
use automata_theory::{Budget, Dfa, Exhausted, Language, Nfa};

pub use handout::{Handout, MasterCell, handout};
pub use marking::{Answer, Assessment, Detail};
pub use seal::without_seals;

use crate::explain::notation::counted;
use crate::value::{Kind, Value};

/// A target's subset construction is given up past this many states.
const MAX_EXPANDED_STATES: usize = 2000;

pub struct Exercise {
    pub(crate) prompt: String,
    pub(crate) target: Target,
    pub(crate) form: Form,
    pub(crate) max_states: Option<usize>,
    pub(crate) points: usize,
    pub(crate) tools: bool,
    /// The variable that first held it.
    pub(crate) name: OnceLock<String>,
    /// In a student's copy, the variables that do not exist until it is attempted.
    pub(crate) awaited: OnceLock<Vec<String>>,
}

pub(crate) enum Target {
    /// Made by [`Target::language`].
    Language(Language),
    Subsets(Arc<Nfa>),
    Partition(Arc<Dfa>),
    Value(Value),
}

/// What `answer` asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    Any,
    Dfa,
    Nfa,
    Regex,
    Grammar,
    Minimal,
    Subsets,
    Partition,
}

impl Form {
    pub const NAMES: &[&str] = &["any", "dfa", "nfa", "regex", "grammar", "minimal", "subsets", "partition"];
    pub const ALL: [Self; 8] =
        [Self::Any, Self::Dfa, Self::Nfa, Self::Regex, Self::Grammar, Self::Minimal, Self::Subsets, Self::Partition];

    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize]
    }
}

impl Target {
    /// The minimal DFA, which gives away nothing of how the target was written, or an NFA if that is too large.
    pub fn language(language: &Language, budget: &Budget) -> Result<Self, Exhausted> {
        let mut small = budget.clone();
        small.max_states = MAX_EXPANDED_STATES;
        Ok(Self::Language(match language.to_dfa(&small) {
            Ok(dfa) => minimize(&dfa, Method::Partition, Some(false), budget)?.into(),
            Err(Exhausted::Interrupted) => return Err(Exhausted::Interrupted),
            Err(_) => Language::Nfa(language.to_nfa(budget)?),
        }))
    }

    fn as_language(&self) -> Option<Language> {
        match self {
            Self::Language(language) => Some(language.clone()),
            Self::Subsets(nfa) => Some(Language::Nfa(nfa.clone())),
            Self::Partition(_) | Self::Value(_) => None,
        }
    }
}

impl Exercise {
    pub fn name(&self) -> &str {
        self.name.get().map_or("this exercise", String::as_str)
    }

    pub fn prompt(&self) -> &str {
        &self.prompt
    }

    pub fn points(&self) -> usize {
        self.points
    }

    pub(crate) fn document(&self) -> Document {
        let title = self.name.get().map_or("Exercise", String::as_str);
        let size = self.max_states.map(|most| text![" of at most ", counted(most, "state")]).unwrap_or_default();
        let tools = if self.tools { " You may use the functions." } else { "" };
        let prompt = self.prompt.lines().map(|line| Block::Paragraph(line.into()));
        std::iter::once(Block::Heading(text![title, " (", counted(self.points, "point"), ")"]))
            .chain(prompt)
            .chain([Block::Note(text!["Answer with ", self.wanted(), size, ".", tools])])
            .collect()
    }

    /// The form of an answer, with its article.
    pub(crate) fn wanted(&self) -> &'static str {
        match (self.form, &self.target) {
            // Naming either one alone would give the answer away.
            (_, Target::Value(Value { kind: Kind::None | Kind::Word(_), .. })) => "a word (or none, if there is none)",
            (_, Target::Value(Value { kind: Kind::Truth(_), .. })) => "true or false",
            (_, Target::Value(value)) => value.described(),
            (Form::Any, _) if self.max_states.is_some() => "an automaton",
            (Form::Any, _) => "an automaton, a regex or a grammar",
            (Form::Dfa, _) => "a DFA",
            (Form::Nfa, _) => "an NFA",
            (Form::Regex, _) => "a regex",
            (Form::Grammar, _) => "a grammar",
            (Form::Minimal, _) => "a minimal DFA",
            (Form::Subsets, _) => "a DFA whose states are sets",
            (Form::Partition, _) => "a list of sets of states",
        }
    }

    /// How an answer with this name is written.
    pub(crate) fn outline(&self, name: &str) -> Text {
        let assigned = |value: &str| Text::new().code(format!("{name} = {value}"));
        let block = |kind: &str| Text::new().code(format!("{kind} {name} {{ … }}"));
        match (self.form, &self.target) {
            (_, Target::Value(value)) => match value.kind {
                Kind::Set(_) => assigned("{…}"),
                Kind::List(_) => assigned("[…]"),
                Kind::None | Kind::Word(_) => assigned("\"…\""),
                Kind::Truth(_) => text![assigned("true"), " or ", assigned("false")],
                _ => assigned("…"),
            },
            (Form::Any, _) if self.max_states.is_none() => text![block("nfa"), " or ", assigned("/…/")],
            (Form::Any | Form::Nfa, _) => block("nfa"),
            (Form::Dfa | Form::Minimal | Form::Subsets, _) => block("dfa"),
            (Form::Regex, _) => assigned("/…/"),
            (Form::Grammar, _) => block("grammar"),
            (Form::Partition, _) => assigned("[{…}, {…}]"),
        }
    }

    /// Whether an answer to one is as good an answer to the other.
    fn asks_the_same_as(&self, other: &Self) -> bool {
        let terms = |of: &Self| (of.form, of.max_states, of.tools, seal::Sealed::of(&of.target));
        self.prompt == other.prompt && terms(self) == terms(other)
    }
}
