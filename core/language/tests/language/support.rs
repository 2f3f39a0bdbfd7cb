//! A notebook in memory.

use std::collections::HashMap;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use automata_display::{Document, to_text};
use automata_language::{Failure, Host, Report, STACK_BYTES, Session};
use automata_theory::Monitor;

#[derive(Default)]
pub struct Recorder {
    pub shown: Vec<Document>,
    pub printed: Vec<String>,
    pub warnings: Vec<Report>,
    pub files: HashMap<PathBuf, Vec<u8>>,
    pub monitor: Option<Arc<dyn Monitor>>,
}

impl Host for Recorder {
    fn show(&mut self, document: Document) {
        self.shown.push(document);
    }

    fn print(&mut self, line: &str) {
        self.printed.push(line.to_owned());
    }

    fn warn(&mut self, warning: Report) {
        self.warnings.push(warning);
    }

    fn read(&mut self, path: &Path) -> io::Result<Vec<u8>> {
        self.files.get(path).cloned().ok_or_else(|| io::ErrorKind::NotFound.into())
    }

    fn write(&mut self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        self.files.insert(path.to_owned(), bytes.to_vec());
        Ok(())
    }

    fn now(&self) -> Duration {
        Duration::ZERO
    }

    fn monitor(&self) -> Option<Arc<dyn Monitor>> {
        self.monitor.clone()
    }
}

#[derive(Default)]
pub struct Notebook {
    pub session: Session,
    pub host: Recorder,
}

impl Notebook {
    /// Runs a cell, forgetting the output of earlier ones.
    pub fn run(&mut self, source: &str) -> Result<(), Failure> {
        self.host.shown.clear();
        self.host.printed.clear();
        self.host.warnings.clear();
        self.session.run(source, "cell", &mut self.host)
    }

    /// The text of everything that the cell shows.
    #[track_caller]
    pub fn shows(&mut self, source: &str) -> String {
        if let Err(failure) = self.run(source) {
            panic!("{}", failure.render(false));
        }
        self.host.shown.iter().map(|document| to_text(document).trim().to_owned()).collect::<Vec<_>>().join("\n")
    }

    #[track_caller]
    pub fn prints(&mut self, source: &str) -> String {
        self.shows(source);
        self.host.printed.join("\n")
    }

    /// The messages and hints of a cell that must fail.
    #[track_caller]
    pub fn complaint(&mut self, source: &str) -> String {
        let failure = self.run(source).expect_err("the cell should fail");
        failure.errors.iter().map(|error| format!("{} {}\n", error.message, error.hints.join(" "))).collect()
    }

    pub fn with_file(mut self, path: &str, text: &str) -> Self {
        self.host.files.insert(path.into(), text.into());
        self
    }
}

pub fn with_full_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(STACK_BYTES).spawn(test).unwrap().join().unwrap();
}
