//! The ways in which people spell the same name or sign.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

const EPSILON: [&str; 12] =
    ["ε", "ϵ", "ɛ", "λ", "Λ", "eps", "epsilon", r"\e", r"\eps", r"\epsilon", r"\varepsilon", r"\lambda"];
const EMPTY_SET: [&str; 5] = ["∅", "Ø", "{}", r"\emptyset", r"\varnothing"];
const SIGMA: [&str; 3] = ["Σ", "∑", r"\Sigma"];

pub(crate) fn is_epsilon(text: &str) -> bool {
    // UTF-8 once taken for Windows-1252 gives `Î»`.
    EPSILON.contains(&text)
        || ["Îµ", "Î»"].contains(&text)
        || ["epsilon", "lambda", "<eps>"].iter().any(|word| text.eq_ignore_ascii_case(word))
}

pub(crate) fn is_empty_set(text: &str) -> bool {
    EMPTY_SET.contains(&text)
}

pub(crate) fn is_sigma(text: &str) -> bool {
    SIGMA.contains(&text)
}

/// The name as a cell would read it: composed, with `q₀` as `q0` and ordinary spaces.
pub(crate) fn plain(name: &str) -> Cow<'_, str> {
    if name.is_ascii() {
        return name.into();
    }
    let plain_character =
        |c: char| if matches!(c, '₀'..='₉') || c.is_whitespace() { keyboard_character(c) } else { c };
    name.nfc().map(plain_character).collect::<String>().into()
}

/// As [`plain`], and with a word processor's signs put back to those that were typed.
pub(crate) fn typed(text: &str) -> Cow<'_, str> {
    if text.is_ascii() { text.into() } else { text.chars().filter_map(typed_character).nfc().collect() }
}

fn typed_character(c: char) -> Option<char> {
    let is_invisible = matches!(c, '\u{AD}' | '\u{200B}' | '\u{200E}' | '\u{200F}' | '\u{2060}' | '\u{FEFF}');
    (!is_invisible).then(|| keyboard_character(c))
}

/// The keyboard's character for a typeset one. Cells and files share this table.
pub fn keyboard_character(c: char) -> char {
    match c {
        _ if c.is_ascii() => c,
        '“' | '”' | '„' | '″' => '"',
        '‘' | '’' | '‚' | '′' => '\'',
        '−' | '–' | '—' | '‐' | '‑' => '-',
        '∗' | '⋆' | '＊' => '*',
        '∣' | '│' | '｜' => '|',
        '⟶' | '➔' | '➝' | '\u{f0e0}' => '→',
        '∑' => 'Σ',
        '⋅' => '·',
        '⋃' => '∪',
        '⌀' => '∅',
        '𝜀' | '𝜖' => 'ε',
        '𝜆' => 'λ',
        '₀'..='₉' => shifted(c, '₀', '0'),
        // Word's equation editor writes mathematical italics.
        '𝐴'..='𝑍' => shifted(c, '𝐴', 'A'),
        '𝑎'..='𝑧' => shifted(c, '𝑎', 'a'),
        'ℎ' => 'h',
        _ if c.is_whitespace() => ' ',
        _ => c,
    }
}

fn shifted(c: char, from: char, to: char) -> char {
    char::from_u32(c as u32 - from as u32 + to as u32).unwrap_or(c)
}

pub(crate) fn only_character(text: &str) -> Option<char> {
    let mut chars = text.chars();
    chars.next().filter(|_| chars.next().is_none())
}

/// The text between quotation marks, escaped so that it passes through [`typed`] and [`unquote`] unchanged.
pub(crate) fn quote(text: &str, mark: char) -> String {
    let mut quoted = String::from(mark);
    for c in text.chars() {
        match c {
            c if c == mark || c == '\\' => quoted.extend(['\\', c]),
            '\n' | '\t' => quoted.extend(c.escape_default()),
            c if c.is_control() || typed_character(c) != Some(c) => quoted.extend(c.escape_unicode()),
            c => quoted.push(c),
        }
    }
    quoted.push(mark);
    quoted
}

/// If the text opens with something in quotation marks: that, and the rest.
pub(crate) fn unquote(text: &str) -> Option<(String, &str)> {
    let mut chars = text.chars();
    let mark = chars.next().filter(|&c| c == '\'' || c == '"')?;
    let mut inside = String::new();
    loop {
        inside.push(match chars.next()? {
            c if c == mark => return (!inside.is_empty()).then_some((inside, chars.as_str())),
            '\\' => match chars.next()? {
                'n' => '\n',
                't' => '\t',
                'u' => {
                    let (digits, rest) = chars.as_str().strip_prefix('{')?.split_once('}')?;
                    chars = rest.chars();
                    char::from_u32(u32::from_str_radix(digits, 16).ok()?)?
                }
                c => c,
            },
            c => c,
        });
    }
}
