//! Values as documents and as lines of text.

use automata_display::{Block, Document, Text};
use automata_theory::regex::Notation;
use automata_theory::{Exhausted, Language};

use crate::explain::{self, Context};
use crate::problem::shortened;
use crate::syntax::spelling::quoted;
use crate::value::{Kind, Story, Value};
use crate::word::Word;

/// Characters of a value that are shown, before the rest is left out.
const SHOWN_CHARACTERS: usize = 20_000;
/// The same, inside a sentence.
const BRIEF_CHARACTERS: usize = 300;
/// The same, for `print`.
pub const PRINTED_CHARACTERS: usize = 10_000_000;

/// A value as the call that made it shows it: with its working or its reason.
pub fn with_story(shown: &Value, context: &Context) -> Result<Document, Exhausted> {
    match (&shown.story, &shown.kind) {
        (Some(Story::Construction(construction)), Kind::Language(made)) => {
            explain::working(construction, made, context)
        }
        (Some(Story::Told(telling)), _) => telling(context),
        (Some(Story::Reason(reason)), &Kind::Truth(passed)) => Ok(vec![Block::Verdict {
            passed,
            text: Text::new().strong(format!("{passed}. ")).then(Text::clone(reason)),
        }]),
        (Some(Story::Reason(reason)), _) => {
            Ok([value(shown, context)?, vec![Block::Note(Text::clone(reason))]].concat())
        }
        _ => value(shown, context),
    }
}

pub fn value(shown: &Value, context: &Context) -> Result<Document, Exhausted> {
    Ok(match &shown.kind {
        Kind::Language(made) => explain::language(&made.language, &made.layout, context)?,
        Kind::Picture(document) => document.to_vec(),
        Kind::Exercise(exercise) => exercise.document(),
        Kind::Nothing => Vec::new(),
        Kind::Lexer(lexer) => explain::lexer(lexer, context)?,
        _ => {
            let mut line = Line::new(context.notation, SHOWN_CHARACTERS, true);
            line.add(shown);
            let note = line
                .is_cut
                .then(|| Block::Note("The rest is left out. `size` counts it all, and `print` shows more.".into()));
            std::iter::once(Block::Paragraph(line.text)).chain(note).collect()
        }
    })
}

/// A value for use inside a sentence.
pub fn brief(value: &Value, notation: Notation) -> Text {
    let mut line = Line::new(notation, BRIEF_CHARACTERS, true);
    line.add(value);
    line.text
}

pub fn word(symbols: &[String], notation: Notation) -> Text {
    brief(&Word::Symbols(symbols.into()).into(), notation)
}

/// As `print` writes it: words without quotes, and regexes without slashes. `None` if it is too long.
pub fn printed(value: &Value, notation: Notation) -> Option<String> {
    let mut line = Line::new(notation, PRINTED_CHARACTERS, false);
    line.add(value);
    (!line.is_cut).then(|| line.text.plain())
}

/// A line that stops growing when it has no room left.
struct Line {
    text: Text,
    notation: Notation,
    room: usize,
    quotes_words: bool,
    is_cut: bool,
}

impl Line {
    fn new(notation: Notation, room: usize, quotes_words: bool) -> Self {
        Self { text: Text::new(), notation, room, quotes_words, is_cut: false }
    }

    fn push(&mut self, role: fn(Text, String) -> Text, text: &str) {
        if !self.is_cut {
            let kept = shortened(text, self.room);
            self.is_cut = kept != text;
            self.room = self.room.saturating_sub(kept.chars().count());
            self.text = role(std::mem::take(&mut self.text), kept);
        }
    }

    fn add_all<T>(&mut self, [open, close]: [&str; 2], items: &[T], add: impl Fn(&mut Self, &T)) {
        self.push(Text::maths, open);
        for (i, item) in items.iter().enumerate() {
            if self.is_cut {
                return;
            }
            if i > 0 {
                self.push(Text::prose, ", ");
            }
            add(self, item);
        }
        self.push(Text::maths, close);
    }

    fn add(&mut self, value: &Value) {
        match &value.kind {
            Kind::None => self.push(Text::prose, "none"),
            Kind::Truth(truth) => self.push(Text::prose, &truth.to_string()),
            Kind::Number(number) => self.push(Text::prose, &number.to_string()),
            Kind::Name(name) => self.push(Text::state, name),
            Kind::Word(word) => match word.text() {
                text if text.is_empty() || text == "ε" => self.push(Text::maths, &self.notation.epsilon.to_string()),
                text if self.quotes_words => self.push(Text::symbol, &quoted(&text, '"')),
                text => self.push(Text::symbol, &text),
            },
            Kind::Set(members) if members.is_empty() => self.push(Text::maths, "∅"),
            Kind::Set(members) => self.add_all(["{", "}"], members, |line, member| {
                let is_unclear = member.contains(char::is_whitespace) || matches!(member.as_str(), "," | "{" | "}");
                line.push(Text::state, &if is_unclear { quoted(member, '\'') } else { member.clone() });
            }),
            Kind::List(list) => self.add_all(["[", "]"], &list.items, Self::add),
            Kind::Language(made) => match &made.language {
                Language::Regex(regex) if regex.width() > self.room as u64 => {
                    self.push(Text::prose, &format!("a regex of {} symbols", regex.width()));
                    self.is_cut |= !self.quotes_words;
                }
                Language::Regex(regex) => self.push(Text::regex, &regex.to_text(self.notation)),
                other => {
                    let count = other
                        .names()
                        .map(|names| format!(" with {} state{}", names.len(), if names.len() == 1 { "" } else { "s" }));
                    self.push(Text::prose, &format!("{}{}", value.described(), count.unwrap_or_default()));
                }
            },
            Kind::Exercise(exercise) if !self.quotes_words => self.push(Text::prose, exercise.prompt()),
            Kind::Picture(document) if !self.quotes_words => {
                self.push(Text::prose, automata_display::to_text(document).trim_end())
            }
            _ => self.push(Text::prose, value.described()),
        }
    }
}
