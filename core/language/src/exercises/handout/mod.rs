//! The text of a student's copy: solutions out, targets sealed, and the rest as the lecturer wrote it.

mod flow;
mod markers;

use std::sync::Arc;

use flow::Step;
use markers::{Hidden, Region};

use super::{Exercise, Form, seal};
use crate::functions::argument;
use crate::interpreter::parse;
use crate::problem::{Problem, Span, Stop};
use crate::syntax::ast::{Expression, ExpressionKind, Statement};
use crate::syntax::spelling::{normalised, quoted};
use crate::{Failure, FailureKind, MAX_SOURCE_BYTES, Report, Severity};

pub struct MasterCell<'a> {
    pub source: &'a str,
    /// What errors call it.
    pub origin: String,
    pub is_code: bool,
    /// False for code that is skipped.
    pub runs: bool,
}

pub struct Handout {
    /// One for each of the master's cells.
    pub sources: Vec<String>,
    pub warnings: Vec<Report>,
}

/// A cell, and the changes to make to it.
struct Draft<'a> {
    cell: &'a MasterCell<'a>,
    source: String,
    statements: Vec<Statement>,
    regions: Vec<Region>,
}

type Edit = (usize, Span, String);

/// `exercises` are those that running the cells made. Each learns here which variables wait for its answer.
pub fn handout(cells: &[MasterCell], exercises: &[Arc<Exercise>]) -> Result<Handout, Failure> {
    let drafts: Vec<Draft> = cells.iter().map(Draft::of).collect::<Result<_, _>>()?;
    let steps = flow::steps(drafts.iter().map(|draft| (&draft.statements[..], &draft.regions[..])));
    for exercise in exercises {
        let awaited = steps.iter().filter(|step| step.awaits == Some(exercise.name())).filter_map(Step::defines);
        exercise.awaited.get_or_init(|| awaited.map(str::to_owned).collect());
    }
    let mut editor = Editor { drafts: &drafts, steps: &steps, exercises, edits: Vec::new(), warnings: Vec::new() };
    for step in &steps {
        editor.edit(step).map_err(|problem| drafts[step.cell].failure(problem))?;
    }
    for (cell, draft) in drafts.iter().enumerate() {
        (0..draft.regions.len()).for_each(|region| editor.replace(cell, region));
    }
    let Editor { mut edits, warnings, .. } = editor;
    edits.sort_by_key(|(cell, span, _)| (*cell, span.start));
    let edited = |(cell, draft): (usize, &Draft)| draft.edited(edits.iter().filter(|edit| edit.0 == cell));
    Ok(Handout { sources: drafts.iter().enumerate().map(edited).collect(), warnings })
}

impl<'a> Draft<'a> {
    fn of(cell: &'a MasterCell) -> Result<Self, Failure> {
        // A cell that does not parse has been excused already, or the master would not have run.
        let (source, statements) = match cell.is_code {
            true => parse(cell.source, &cell.origin).unwrap_or_else(|_| (normalised(cell.source), Vec::new())),
            false => (cell.source.to_owned(), Vec::new()),
        };
        let mut draft = Self { cell, source, statements, regions: Vec::new() };
        draft.regions = markers::regions(&draft.source, cell.is_code).map_err(|problem| draft.failure(problem))?;
        if cell.is_code && (!cell.runs || draft.statements.is_empty()) {
            let is_comment = |at: usize| draft.source[..at].rsplit('\n').next().is_some_and(|line| line.contains('#'));
            if let Some((start, text)) = draft.source.match_indices("exercise(").find(|(at, _)| !is_comment(*at)) {
                let span = Span { start, end: start + text.len() };
                let problem = Problem::new(span, "this exercise is never run, so its target cannot be sealed");
                return Err(draft.failure(problem.hint("let its cell run, or delete it")));
            }
            draft.statements.clear();
        }
        Ok(draft)
    }

    fn failure(&self, problem: Problem) -> Failure {
        Stop::new(FailureKind::Runtime, vec![problem]).into_failure(&self.source, &self.cell.origin)
    }

    /// The edits come in order. One inside an earlier one is dropped, and a line that an edit empties goes too.
    fn edited<'e>(&self, edits: impl Iterator<Item = &'e Edit>) -> String {
        let (mut text, mut done) = (String::new(), 0);
        for (_, span, replacement) in edits {
            if span.start >= done {
                text += &self.source[done..span.start];
                text += replacement;
                let is_emptied = replacement.is_empty() && (text.is_empty() || text.ends_with('\n'));
                done = span.end + usize::from(is_emptied && self.source[span.end..].starts_with('\n'));
            }
        }
        if done == 0 {
            self.cell.source.to_owned()
        } else {
            (text + &self.source[done..]).trim_matches('\n').to_owned()
        }
    }
}

struct Editor<'a> {
    drafts: &'a [Draft<'a>],
    steps: &'a [Step<'a>],
    exercises: &'a [Arc<Exercise>],
    edits: Vec<Edit>,
    warnings: Vec<Report>,
}

impl<'a> Editor<'a> {
    fn exercise(&self, name: &str) -> Option<&'a Exercise> {
        self.exercises.iter().map(Arc::as_ref).find(|exercise| exercise.name() == name)
    }

    fn warn(&mut self, step: &Step, message: String, hint: &str) {
        let (draft, problem) = (&self.drafts[step.cell], Problem::new(step.statement.span, message).hint(hint));
        self.warnings.push(problem.report(Severity::Warning, &draft.source, &draft.cell.origin));
    }

    fn edit(&mut self, step: &Step) -> Result<(), Problem> {
        let span = step.statement.span;
        let is_call = |part: &&Expression| matches!(&part.value, ExpressionKind::Call { function, .. } if function.value == "exercise");
        let calls = step.expression().map_or(0, |all| flow::parts(all).iter().copied().filter(is_call).count());
        let exercise = step.defines().and_then(|name| self.exercise(name));
        let is_first =
            || std::ptr::eq(step, self.steps.iter().find(|other| other.defines() == step.defines()).unwrap_or(step));
        let refuse = |message: &str, hint: &str| Err(Problem::new(span, message).hint(hint));
        match exercise {
            Some(_) if calls > 0 && step.is_removed => {
                refuse("this exercise is inside a solution, so students would not get it", "move it above the marker")
            }
            Some(exercise) if calls == 1 && step.call_of("exercise").is_some() => self.seal(step, exercise),
            _ if calls > 0 && !step.is_removed => {
                refuse("this exercise has no name of its own", "give it a statement to itself: `Q1 = exercise(…)`")
            }
            Some(_) if step.call_of("load").is_some() && is_first() => {
                refuse("this exercise comes from another file, so it cannot be sealed", "define it in the notebook")
            }
            _ if step.is_private && step.region.is_none() => {
                self.leave_out(step);
                Ok(())
            }
            _ => Ok(()),
        }
    }

    fn leave_out(&mut self, step: &Step) {
        let (source, span) = (&self.drafts[step.cell].source, step.statement.span);
        // A comment on the same line is about the statement, and may say as much.
        let rest = source[span.end..].trim_start_matches([' ', '\t', ';']);
        let rest = if rest.starts_with('#') { rest.trim_start_matches(|c| c != '\n') } else { rest };
        self.edits.push((step.cell, Span { start: span.start, end: source.len() - rest.len() }, String::new()));
        if step.defines().is_none() || !step.statement.silent {
            let message = "this is left out of the student's copy, since it needs a target that a solution defines";
            self.warn(step, message.into(), "if students should see it, define the target outside the markers");
        }
    }

    /// Every argument that could name a solution's variable gives way to its value.
    fn seal(&mut self, step: &Step, exercise: &Exercise) -> Result<(), Problem> {
        let arguments = step.call_of("exercise").unwrap_or_default();
        let sealed = seal::seal(exercise).filter(|seal| seal.len() < MAX_SOURCE_BYTES / 2).ok_or_else(|| {
            Problem::new(step.statement.span, "this target is too large to seal").hint("use a smaller one")
        })?;
        let values = [
            ("prompt", quoted(&exercise.prompt, '"')),
            ("target", quoted(&sealed, '"')),
            ("answer", exercise.form.name().to_owned()),
            ("max_states", exercise.max_states.unwrap_or_default().to_string()),
            ("points", exercise.points.to_string()),
            ("tools", exercise.tools.to_string()),
        ];
        for (parameter, value) in values {
            let Some(written) = argument("exercise", arguments, parameter) else { continue };
            if parameter != "prompt" || !matches!(written.value, ExpressionKind::Quoted(_)) {
                self.edits.push((step.cell, written.span, value));
            }
        }

        let name = exercise.name();
        let mut inputs = step.inputs.iter().map(|&input| &self.steps[input]);
        if matches!(exercise.form, Form::Subsets | Form::Partition)
            && inputs.any(|input| input.is_private || input.awaits.is_some())
        {
            let message = format!("{name} needs the names of states that only a solution defines");
            self.warn(step, message, "define the automaton outside the markers, or give its names in the text");
        }
        // A definition that is silenced, and that only exercises read, was surely meant to be hidden.
        let is_exposed = |&&input: &&usize| {
            let (source, mut readers) =
                (&self.steps[input], self.steps.iter().filter(|other| other.inputs.contains(&input)));
            let is_visible = source.region.is_none() && !source.is_private && source.awaits.is_none();
            is_visible && source.statement.silent && readers.all(|reader| reader.call_of("exercise").is_some())
        };
        let target =
            argument("exercise", arguments, "target").map(|target| target.span.text(&self.drafts[step.cell].source));
        if let Some(&input) =
            step.inputs.iter().filter(is_exposed).find(|&&input| self.steps[input].defines() == target)
        {
            let hint = "to hide it, write it inside `exercise(…)` or between solution markers";
            self.warn(&self.steps[input], format!("students can read this, the target of {name}"), hint);
        }
        if !self.steps.iter().any(|other| other.check().is_some_and(|(checked, _)| checked == name)) {
            let hint = format!("add a solution and `check({name}, …)`: marks come only from checks");
            self.warn(step, format!("{name} is never checked"), &hint);
        }
        Ok(())
    }

    /// Puts a place to write where a region was.
    fn replace(&mut self, cell: usize, region: usize) {
        let draft = &self.drafts[cell];
        let Region { hides, span } = draft.regions[region];
        let inside: Vec<&Step> =
            self.steps.iter().filter(|step| step.cell == cell && step.region == Some(region)).collect();
        let lines = match hides {
            Hidden::Tests => Vec::new(),
            Hidden::Solution if !draft.cell.is_code => vec!["*Write your answer here.*".to_owned()],
            Hidden::Solution => self.placeholder(&inside),
        };
        let first_line = span.text(&draft.source);
        let indent = &first_line[..first_line.len() - first_line.trim_start().len()];
        let lines: Vec<String> =
            lines.iter().map(|line| if line.is_empty() { String::new() } else { format!("{indent}{line}") }).collect();
        self.edits.push((cell, span, lines.join("\n")));
    }

    /// Only comments, so that an answer works above them as well as below.
    fn placeholder(&self, inside: &[&Step]) -> Vec<String> {
        let invitation = |exercise: &str, name: &str| match self.exercise(exercise) {
            Some(exercise) => format!("# Write your answer here, as {}", exercise.outline(name).plain()),
            None => format!("# Write your answer here, and call it {name}"),
        };
        let (mut lines, mut checks) = (Vec::new(), Vec::new());
        for step in inside.iter().filter(|step| step.is_removed) {
            lines.extend(step.answers.zip(step.defines()).map(|(exercise, name)| invitation(exercise, name)));
            // A check inside a solution is kept, without the answer, unless students get another.
            let Some((exercise, answer)) = step.check() else { continue };
            let is_given = |other: &Step| !other.is_removed && other.check().is_some_and(|check| check.0 == exercise);
            if !self.steps.iter().any(is_given) && checks.iter().all(|(other, _)| *other != exercise) {
                let name = match &answer.value {
                    ExpressionKind::Name(name)
                        if step.inputs.iter().any(|&input| self.steps[input].awaits.is_some()) =>
                    {
                        name.clone()
                    }
                    _ => format!("answer_{exercise}"),
                };
                lines.push(invitation(exercise, &name));
                checks.push((exercise, format!("check({exercise}, {name})")));
            }
        }
        lines.dedup();
        if lines.is_empty() && inside.iter().any(|step| step.is_private) {
            return lines;
        }
        if lines.is_empty() {
            let name = inside.iter().filter(|step| step.is_removed).filter_map(|step| step.defines()).next_back();
            lines.push(name.map_or_else(|| "# Write your answer here".into(), |name| invitation("", name)));
        }
        lines.into_iter().chain([String::new()]).chain(checks.into_iter().map(|(_, line)| line)).collect()
    }
}
