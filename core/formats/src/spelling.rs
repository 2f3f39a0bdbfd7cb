//! The ways in which people spell the same name or sign.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

const EPSILON: [&str; 12] =
    ["ε", "ϵ", "ɛ", "λ", "Λ", "eps", "epsilon", r"\e", r"\eps", r"\epsilon", r"\varepsilon", r"\lambda"];
const EMPTY_SET: [&str; 5] = ["∅", "Ø", "{}", r"\emptyset", r"\varnothing"];
const SIGMA: [&str; 3] = ["Σ", "∑", r"\Sigma"];

pub(crate) fn is_epsilon(text: &str) -> bool {
    // Equation editors give the mathematical italic letters, and UTF-8 once taken for Windows-1252 gives `Î»`.
    EPSILON.contains(&text)
        || ["𝜀", "𝜖", "𝜆", "Îµ", "Î»"].contains(&text)
        || ["epsilon", "lambda", "<eps>"].iter().any(|word| text.eq_ignore_ascii_case(word))
}

pub(crate) fn is_empty_set(text: &str) -> bool {
    EMPTY_SET.contains(&text) || text == "⌀"
}

pub(crate) fn is_sigma(text: &str) -> bool {
    SIGMA.contains(&text)
}

/// The name as a cell would read it: composed, with `q₀` as `q0` and ordinary spaces.
pub(crate) fn plain(name: &str) -> Cow<'_, str> {
    if name.is_ascii() {
        return name.into();
    }
    let plain_character = |c| match c {
        '₀'..='₉' => char::from(b'0' + (c as u32 - '₀' as u32) as u8),
        '\u{A0}' | '\u{2007}' | '\u{2009}' | '\u{202F}' => ' ',
        c => c,
    };
    name.nfc().map(plain_character).collect::<String>().into()
}

/// As [`plain`], and with a word processor's signs put back to those that were typed.
pub(crate) fn typed(text: &str) -> Cow<'_, str> {
    if text.is_ascii() { text.into() } else { plain(text).chars().filter_map(typed_character).collect() }
}

fn typed_character(c: char) -> Option<char> {
    Some(match c {
        '‘' | '’' | '′' => '\'',
        '“' | '”' | '„' => '"',
        '−' | '–' | '—' | '‑' => '-',
        '∗' => '*',
        '∣' => '|',
        '\u{200B}' | '\u{2060}' | '\u{FEFF}' | '\u{AD}' => return None,
        c => c,
    })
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
