//! The language, as a front end sees it.

mod assist;
mod exercises;
mod explanations;
mod files;
mod fuzzed;
mod limits;
mod manual;
mod mistakes;
mod round_trips;
mod scripts;
mod statements;
mod support;
