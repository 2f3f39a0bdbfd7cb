//! The many ways that people type one thing.

pub use automata_formats::keyboard_character as plain;
use unicode_normalization::UnicodeNormalization;

/// Commands that stand for a character, as in LaTeX.
pub const COMMANDS: &[(&str, char)] = &[
    ("e", 'ε'),
    ("eps", 'ε'),
    ("epsilon", 'ε'),
    ("varepsilon", 'ε'),
    ("lambda", 'λ'),
    ("emptyset", '∅'),
    ("varnothing", '∅'),
    ("Sigma", 'Σ'),
    ("cup", '∪'),
    ("cdot", '·'),
    ("circ", '∘'),
    ("delta", 'δ'),
];

pub const RESERVED: &[&str] = &["assert", "set", "and", "or", "not", "true", "false", "none"];

pub fn command(name: &str) -> Option<char> {
    COMMANDS.iter().find(|(spelling, _)| *spelling == name).map(|&(_, c)| c)
}

/// One normal form, Unix line ends, and none of the invisible characters that pasting brings.
pub fn normalised(source: &str) -> String {
    let text = source.replace("\r\n", "\n");
    let visible = text
        .chars()
        .filter(|c| !matches!(c, '\u{feff}' | '\u{200b}' | '\u{2060}' | '\u{ad}' | '\u{200e}' | '\u{200f}'));
    visible.map(|c| if matches!(c, '\r' | '\u{b}' | '\u{2028}' | '\u{2029}') { '\n' } else { c }).nfc().collect()
}

pub fn plain_text(text: &str) -> String {
    text.chars().map(plain).collect()
}

/// A name in quotes keeps its characters, except that `q₀` is still `q0` and a non-breaking space a space.
pub fn quoted_name(text: &str) -> String {
    text.chars().map(|c| if matches!(plain(c), '0'..='9' | ' ') { plain(c) } else { c }).collect()
}

pub fn is_epsilon_letter(c: char) -> bool {
    matches!(c, 'ε' | 'ϵ' | 'ɛ' | 'Ɛ' | 'λ' | 'Λ')
}

pub fn is_epsilon(name: &str) -> bool {
    matches!(name, "eps" | "epsilon") || single_char(name).is_some_and(is_epsilon_letter)
}

pub fn is_empty_set(name: &str) -> bool {
    matches!(name, "∅" | "Ø")
}

pub fn is_name_char(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || unicode_normalization::char::is_combining_mark(c)
}

pub fn single_char(text: &str) -> Option<char> {
    let mut chars = text.chars();
    chars.next().filter(|_| chars.next().is_none())
}

/// Whether a state's name can be written without quotes.
pub fn is_bare_name(name: &str) -> bool {
    let stem = name.trim_end_matches('\'');
    !stem.is_empty() && stem.chars().all(|c| is_name_char(c) && plain(c) == c) && !is_empty_set(name)
}

/// The text between `quote`s, escaped so that it reads back unchanged.
pub fn quoted(text: &str, quote: char) -> String {
    let mut out = String::from(quote);
    for c in text.chars() {
        match c {
            '\n' => out.push_str("\\n"),
            '\t' => out.push_str("\\t"),
            _ if c == '\\' || plain(c) == quote => out.extend(['\\', c]),
            _ => out.push(c),
        }
    }
    out.push(quote);
    out
}

/// The name of a state that is a set: members in natural order, with no spaces.
pub fn set_name(members: &[String]) -> String {
    if members.is_empty() { "∅".into() } else { format!("{{{}}}", members.join(",")) }
}

/// The members of a name made by [`set_name`].
pub fn set_members(name: &str) -> Option<Vec<String>> {
    if name == "∅" {
        return Some(Vec::new());
    }
    let mut depth = 0isize;
    let members = name.strip_prefix('{')?.strip_suffix('}')?.split(|c| {
        depth += isize::from(matches!(c, '{' | '(')) - isize::from(matches!(c, '}' | ')'));
        c == ',' && depth == 0
    });
    Some(sorted_names(members.map(str::trim).filter(|member| !member.is_empty()).map(str::to_owned).collect()))
}

/// In natural order, without repeats.
pub fn sorted_names(mut names: Vec<String>) -> Vec<String> {
    names.sort_by(|a, b| automata_theory::natural_order(a, b));
    names.dedup();
    names
}
