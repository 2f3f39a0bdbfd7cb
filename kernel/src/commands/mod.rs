//! One file for each subcommand.

#[cfg(feature = "typeset")]
pub mod export;
pub mod grade;
pub mod install;
pub mod kernel;
pub mod run;
pub mod worksheet;

use std::fmt::Display;
use std::io;
use std::path::Path;
use std::process::ExitCode;

use automata_course::Program;
use automata_language::{Failure, FailureKind};

use crate::terminal::{INTERRUPTED_STATUS, print_error};

/// Why a command did not succeed.
#[derive(Debug)]
pub enum Stop {
    /// Something is wrong with the user's input, and this says what.
    Message(String),
    /// Likewise, but it has been said already.
    Reported,
    Interrupted,
}

impl Stop {
    /// "cannot `verb` `path`: `cause`"
    pub fn cannot(verb: &str, path: &Path, cause: impl Display) -> Self {
        Self::Message(format!("cannot {verb} {}: {cause}", path.display()))
    }

    /// For a failure that has been printed.
    pub fn after(failure: &Failure) -> Self {
        if failure.kind == FailureKind::Interrupted { Self::Interrupted } else { Self::Reported }
    }

    pub fn report(self) -> ExitCode {
        match self {
            Self::Message(message) => {
                print_error(&format!("error: {message}"));
                ExitCode::FAILURE
            }
            Self::Reported => ExitCode::FAILURE,
            Self::Interrupted => ExitCode::from(INTERRUPTED_STATUS),
        }
    }
}

/// A script or a notebook. `-` is standard input.
pub fn read_program(path: &Path) -> Result<Program, Stop> {
    let (program, name) = if path == Path::new("-") {
        let name = Path::new("<stdin>");
        (Program::from_stream(io::stdin().lock(), name), name)
    } else {
        (Program::read(path), path)
    };
    program.map_err(|error| Stop::Message(error.in_file(name)))
}
