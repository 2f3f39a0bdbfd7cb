//! Collects a reader's warnings, and keeps them few enough to be read.

use rustc_hash::FxHashMap;

const MOST_ON_ONE_SUBJECT: usize = 3;
const MOST: usize = 30;

#[derive(Default)]
pub(crate) struct Warnings {
    sentences: Vec<String>,
    subjects: FxHashMap<String, usize>,
    left_out: usize,
}

impl Warnings {
    /// The sentence is made only if it will be shown, so it may take time to find its line.
    pub fn add(&mut self, subject: &str, sentence: impl FnOnce() -> String) {
        if self.sentences.len() < MOST {
            let count = self.subjects.entry(subject.to_owned()).or_default();
            *count += 1;
            if *count <= MOST_ON_ONE_SUBJECT {
                return self.sentences.push(sentence());
            }
        }
        self.left_out += 1;
    }

    pub fn into_sentences(mut self) -> Vec<String> {
        match self.left_out {
            0 => {}
            1 => self.sentences.push("There is one more warning like these.".to_owned()),
            more => self.sentences.push(format!("There are {more} more warnings like these.")),
        }
        self.sentences
    }
}
