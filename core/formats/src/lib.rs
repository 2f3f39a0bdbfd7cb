//! Reads and writes automata as JSON, JFLAP, DOT and CSV. Bytes in, bytes out: no file is opened here.
//!
//! A file gives what its author meant, with a warning wherever that took a guess, or an error. Whatever [`write`]
//! gives, [`read`] takes back.

mod automaton;
mod error;
mod json;
mod spelling;
mod text;

use std::path::Path;

use automata_theory::{Budget, Language};

use automaton::Automaton;
pub use error::FormatError;
use error::Result;
pub use text::decode_text;

/// The largest file of any format. [`Format::max_bytes`] is lower for the formats that people draw or type.
pub const MAX_FILE_BYTES: usize = 256 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Json,
    /// JFLAP 4 to 7.
    Jff,
    /// JFLAP 8. Read only.
    Jflap,
    Dot,
    Csv,
    /// Read only.
    Tsv,
}

/// Where each state is drawn, in state order: points, with y growing downwards.
pub type Positions = Vec<(f64, f64)>;

#[derive(Clone, Debug)]
pub struct Loaded {
    pub language: Language,
    /// The author's own layout, in which states may overlap.
    pub positions: Option<Positions>,
    /// Whole sentences, one for each guess at what the author meant.
    pub warnings: Vec<String>,
}

impl From<Language> for Loaded {
    fn from(language: Language) -> Self {
        Self { language, positions: None, warnings: Vec::new() }
    }
}

impl Format {
    /// By extension, in any letter case.
    pub fn from_path(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "json" => Some(Self::Json),
            "jff" => Some(Self::Jff),
            "jflap" => Some(Self::Jflap),
            "dot" | "gv" => Some(Self::Dot),
            "csv" => Some(Self::Csv),
            "tsv" => Some(Self::Tsv),
            _ => None,
        }
    }

    /// Whether [`write`] takes this language as it is. Every format that can be written holds DFAs and NFAs, so
    /// convert anything else to an NFA when the answer is no.
    pub fn holds(self, language: &Language) -> bool {
        Automaton::of(language).is_some()
    }

    /// Whether [`write`] makes use of positions, so that a layout is worth working out.
    pub fn stores_positions(self) -> bool {
        self == Self::Jff
    }

    pub fn max_bytes(self) -> usize {
        match self {
            Self::Json => MAX_FILE_BYTES,
            Self::Jff | Self::Jflap | Self::Dot | Self::Csv | Self::Tsv => 16 << 20,
        }
    }
}

pub fn read(format: Format, bytes: &[u8], budget: &Budget) -> Result<Loaded> {
    if bytes.len() > format.max_bytes() {
        let message = format!("this file is larger than {} MB, the limit for its format", format.max_bytes() >> 20);
        return Err(FormatError::new(message));
    }
    let decoded = text::decode(bytes)?;
    if decoded.text.trim().is_empty() {
        return Err(FormatError::new("this file is empty"));
    }
    let mut loaded = match format {
        Format::Json => json::read(&decoded.text, budget)?,
        _ => return Err(FormatError::new("this format cannot be read yet")),
    };
    loaded.warnings.splice(0..0, decoded.warning);
    Ok(loaded)
}

pub fn write(format: Format, language: &Language, _positions: Option<&[(f64, f64)]>) -> Result<Vec<u8>> {
    let automaton = Automaton::of(language)
        .ok_or_else(|| FormatError::new("this format holds only DFAs and NFAs").with_hint("save to_nfa(…) of it"))?;
    match format {
        Format::Json => Ok(json::write(automaton).into_bytes()),
        _ => Err(FormatError::new("this format cannot be written yet")),
    }
}
