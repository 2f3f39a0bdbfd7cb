//! The ways in which people spell the same name or sign.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

const EPSILON: [&str; 12] =
    ["ε", "ϵ", "ɛ", "λ", "Λ", "eps", "epsilon", r"\e", r"\eps", r"\epsilon", r"\varepsilon", r"\lambda"];

pub(crate) fn is_epsilon(text: &str) -> bool {
    EPSILON.contains(&text)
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
