//! Runs a cell as the kernel would, with small limits and files held in memory, and asks for help at a cursor in it.

use std::collections::HashMap;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use automata_display::{Document, bundles, to_text};
use automata_language::{Ceilings, Completeness, Host, Report, Session, completeness};
use automata_theory::{Budget, Monitor};
use serde_json::Value;

use crate::{Deadline, Input, Target};

pub const TARGET: Target = Target {
    seeds_in,
    words: "\" ' \\ , ; | { } [ ] ( ) < > = == * + - -> → ? # . .. / ^ ^+ ^{3} ^{0} ^{2,5} ⁺ ³ \n 0 1 2 01 99 65536 4294967296 \
            99999999999999999999 a b q0 q₁ é e\u{301} 😀 \u{A0} “ ε λ Σ ∅ {} () [] \"\" // /∅/ /ε/ /a*/ eps \\e \\cup other start \
            accept states alphabet dfa nfa gnfa grammar lexer skip set none true not and 0..9 [a-z] 'coin' -a-> -ε-> -Σ-> \
            steps source diagram table definition tree row run test thompson glushkov derivatives determinize minimize \
            to_regex to_gnfa to_grammar to_nfa complement complete reverse star trim rename simplify classes members \
            remove_epsilon eliminate union concat intersect pump partition words count exercise check \"x.jff\" \"x.csv\"",
    run,
};

/// Scripts, notebooks' code cells, and the lines `source = "…"` of a TOML file.
fn seeds_in(file: Input) -> Vec<Input> {
    let text = String::from_utf8_lossy(&file.bytes);
    let sources = match file.extension.as_str() {
        "automata" => self_contained_statements(&text),
        "ipynb" => self_contained_statements(&code_of(&serde_json::from_str(&text).unwrap_or_default())),
        "toml" => text.lines().filter_map(|line| serde_json::from_str(line.strip_prefix("source = ")?).ok()).collect(),
        _ => Vec::new(),
    };
    sources.into_iter().map(|source| Input { extension: "automata".to_owned(), bytes: source.into_bytes() }).collect()
}

fn code_of(notebook: &Value) -> String {
    let cells = notebook["cells"].as_array().into_iter().flatten().filter(|cell| cell["cell_type"] == "code");
    let lines =
        cells.flat_map(|cell| cell["source"].as_array().into_iter().flatten().filter_map(Value::as_str).chain(["\n"]));
    lines.collect()
}

/// Each statement after just the definitions that it needs, so that a mutant seldom fails before it is reached.
fn self_contained_statements(script: &str) -> Vec<String> {
    let names_in = |text: &str| -> Vec<String> {
        text.split(|c: char| !c.is_alphanumeric() && c != '_')
            .filter(|name| !name.is_empty())
            .map(String::from)
            .collect()
    };
    let (mut seeds, mut definitions, mut statement) = (Vec::new(), Vec::<(String, String)>::new(), String::new());
    for line in script.lines().filter(|line| !line.trim().is_empty() && !line.starts_with('#')) {
        statement.extend([line.strip_prefix("assert ").unwrap_or(line), "\n"]);
        if matches!(completeness(&statement), Completeness::Incomplete { .. }) {
            continue;
        }
        let (mut seed, mut needed) = (statement.clone(), names_in(&statement));
        for (name, definition) in definitions.iter().rev() {
            if needed.contains(name) {
                needed.extend(names_in(definition));
                needed.retain(|other| other != name);
                seed.insert_str(0, definition);
            }
        }
        seeds.push(seed);
        if let [name, "=", ..] | [_, name, "{", ..] = statement.split_whitespace().collect::<Vec<_>>()[..] {
            definitions.push((name.to_owned(), format!("{};\n", statement.trim_end())));
        }
        statement.clear();
    }
    seeds
}

struct Sandbox {
    files: HashMap<PathBuf, Vec<u8>>,
    deadline: Option<Arc<dyn Monitor>>,
    /// Drawing is slow, so most cells are shown as text alone.
    draws: bool,
    last_output: String,
}

impl Host for Sandbox {
    fn show(&mut self, document: Document) {
        self.last_output = to_text(&document);
        if self.draws {
            let _ = bundles(&document, &Budget::new(usize::MAX, 64 << 20, self.monitor()));
        }
    }

    fn print(&mut self, _line: &str) {}

    fn warn(&mut self, warning: Report) {
        self.last_output = warning.render(false);
    }

    fn read(&mut self, path: &Path) -> io::Result<Vec<u8>> {
        self.files.get(path).cloned().ok_or(io::ErrorKind::NotFound.into())
    }

    fn write(&mut self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        self.files.insert(path.to_owned(), bytes.to_owned());
        Ok(())
    }

    fn now(&self) -> Duration {
        Duration::ZERO
    }

    fn monitor(&self) -> Option<Arc<dyn Monitor>> {
        self.deadline.clone()
    }
}

fn run(input: &Input) -> String {
    let source = String::from_utf8_lossy(&input.bytes);
    let chance = input.bytes.iter().fold(0usize, |sum, &byte| sum.wrapping_mul(31).wrapping_add(byte.into()));
    let mut session = Session::with_ceilings(Ceilings { max_states: 500, max_bytes: 64 << 20 });
    let mut host = Sandbox {
        files: HashMap::new(),
        deadline: Deadline::from_now(),
        draws: chance % 8 == 0,
        last_output: String::new(),
    };
    let outcome = session.run(&source, "cell 1", &mut host);

    let cursor = source.floor_char_boundary(chance % (source.len() + 1));
    assert!(source.get(session.complete(&source, cursor).range).is_some(), "a completion replaces no part of the cell");
    session.inspect(&source, cursor);
    completeness(&source);
    match outcome {
        Ok(()) => host.last_output.lines().next().unwrap_or_default().to_owned(),
        Err(failure) => {
            failure.render(false);
            failure.errors[0].message.clone()
        }
    }
}
