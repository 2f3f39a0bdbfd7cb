//! A cell's outputs in Jupyter's terms. The kernel sends these, and a notebook file stores them.

use automata_display::{Block, bundles};
use automata_language::{Failure, FailureKind};
use automata_theory::{Budget, Exhausted};
use serde_json::{Map, Value, json};

use crate::notebook::lines;
use crate::runner::{Files, Output, Runner, failure_of_cell, warning_document};

/// Nothing goes to the `stderr` stream, because nbgrader counts that as a failure.
#[derive(Clone, Debug, PartialEq)]
pub enum JupyterOutput {
    Display { data: Map<String, Value>, metadata: Map<String, Value> },
    Stdout(String),
    Error { name: &'static str, value: String, traceback: Vec<String> },
}

impl JupyterOutput {
    pub fn error(failure: &Failure) -> Self {
        Self::Error {
            name: failure.kind.name(),
            value: failure.errors.first().map(|error| error.message.clone()).unwrap_or_default(),
            traceback: failure.render(true).lines().map(str::to_owned).collect(),
        }
    }

    /// Both the message type and the file's `output_type`.
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Display { .. } => "display_data",
            Self::Stdout(_) => "stream",
            Self::Error { .. } => "error",
        }
    }

    pub fn into_content(self) -> Value {
        match self {
            Self::Display { data, metadata } => {
                Value::from_iter([("data", Value::Object(data)), ("metadata", Value::Object(metadata))])
            }
            Self::Stdout(text) => json!({"name": "stdout", "text": text}),
            Self::Error { name, value, traceback } => json!({"ename": name, "evalue": value, "traceback": traceback}),
        }
    }

    /// A cell's `outputs` as Jupyter saves them: printed lines merged, and text split at line ends.
    pub fn stored(outputs: Vec<Self>) -> Vec<Value> {
        let mut merged: Vec<Self> = Vec::new();
        for output in outputs {
            match (merged.last_mut(), output) {
                (Some(Self::Stdout(text)), Self::Stdout(more)) => text.push_str(&more),
                (_, output) => merged.push(output),
            }
        }
        merged.into_iter().map(Self::into_stored).collect()
    }

    fn into_stored(self) -> Value {
        let kind = self.kind();
        let mut stored = self.into_content();
        let split = |text: &mut Value| *text = text.as_str().map_or_else(|| text.clone(), lines);
        stored.get_mut("text").map(split);
        for (media_type, text) in stored.get_mut("data").and_then(Value::as_object_mut).into_iter().flatten() {
            if media_type.starts_with("text/") || media_type == "image/svg+xml" {
                split(text);
            }
        }
        stored["output_type"] = kind.into();
        stored
    }

    fn of(output: &Output, budget: &Budget) -> Result<Vec<Self>, Exhausted> {
        match output {
            Output::Document(document) => Self::displays(document, budget),
            Output::Line(line) => Ok(vec![Self::Stdout(format!("{line}\n"))]),
            Output::Warning(warning) => Self::displays(&warning_document(warning), budget),
        }
    }

    fn displays(document: &[Block], budget: &Budget) -> Result<Vec<Self>, Exhausted> {
        let bundles = bundles(document, budget)?.into_iter();
        Ok(bundles.map(|bundle| Self::Display { data: bundle.data, metadata: bundle.metadata }).collect())
    }
}

impl<F: Files> Runner<F> {
    /// Runs one cell as the kernel does. `observe` sees each output before it is drawn and given to `sink`.
    /// A failure reaches `sink` too: first its feedback, then the error.
    pub fn run_for_jupyter(
        &mut self,
        source: &str,
        origin: &str,
        observe: &mut dyn FnMut(&Output),
        sink: &mut dyn FnMut(JupyterOutput),
    ) -> Result<(), Failure> {
        let budget = self.budget();
        let mut undrawn = None;
        let result = self.stream(source, origin, &mut |output| {
            observe(&output);
            match JupyterOutput::of(&output, &budget) {
                Ok(outputs) => outputs.into_iter().for_each(&mut *sink),
                Err(cause) => undrawn = Some(cause),
            }
        });
        let result = result.and_then(|()| undrawn.map_or(Ok(()), |cause| Err(drawing_failure(&cause, origin))));
        if let Err(failure) = &result {
            // The error below says enough if the feedback is interrupted.
            JupyterOutput::displays(&failure.feedback, &budget).into_iter().flatten().for_each(&mut *sink);
            sink(JupyterOutput::error(failure));
        }
        result
    }
}

fn drawing_failure(cause: &Exhausted, origin: &str) -> Failure {
    match cause {
        Exhausted::Interrupted => failure_of_cell(FailureKind::Interrupted, "interrupted while drawing".into(), origin),
        _ => failure_of_cell(FailureKind::Runtime, format!("an output cannot be shown: {cause}"), origin),
    }
}
