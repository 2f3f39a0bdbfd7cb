//! Warnings for text that has a meaning, but probably not the one that its author had in mind.

use super::Definer;
use crate::problem::{MAX_PROBLEMS, Problem, Span};
use crate::syntax::ast::Production;
use crate::syntax::regex::{Plus, RegexSyntax, Token};

/// Words that people type for a sign, each with what to write instead.
const SPELT_SIGNS: [(&str, &str); 5] = [
    ("lambda", "for the empty word, write `ε` or `eps`"),
    ("empty", "for the empty word write `ε`, and for the empty language `∅`"),
    ("phi", r"for the empty language, write `∅` or `\emptyset`"),
    ("emptyset", r"for the empty language, write `∅` or `\emptyset`"),
    ("union", "for union, write `|`"),
];

impl Definer<'_> {
    fn doubt(&mut self, span: Span, message: String, hint: &str) {
        if self.warnings.len() < MAX_PROBLEMS {
            let quoted = "if you do mean these symbols, put one of them in single quotes";
            self.warnings.push(Problem::new(span, message).hint(hint).hint(quoted));
        }
    }

    /// `span` is a run of bare letters.
    pub(super) fn doubt_word(&mut self, span: Span) {
        let (text, source) = (span.text(self.source), self.source);
        let is_or = text == "or" && source[..span.start].ends_with(' ') && source[span.end..].starts_with(' ');
        let sign = SPELT_SIGNS.iter().find(|(word, _)| text.eq_ignore_ascii_case(word));
        if let Some(hint) = sign.map(|sign| sign.1).or(is_or.then_some("for union, write `|`")) {
            self.doubt(span, format!("`{text}` is read here as separate symbols"), hint);
        }
    }

    pub(super) fn doubt_signs(&mut self, regex: &RegexSyntax) {
        let source = self.source;
        for (place, token) in regex.tokens.iter().enumerate() {
            let (span, text) = (token.span, token.span.text(source));
            match token.value {
                Token::Class(_) if text.starts_with('[') && looks_like_a_group(text) => self.doubt(
                    span,
                    format!("square brackets list symbols, so each sign in `{text}` is a symbol"),
                    "to group, use round brackets",
                ),
                Token::Plus
                    if self.scope.plus == Plus::Auto
                        && source[..span.start].ends_with(')')
                        && source[span.end..].starts_with(' ')
                        && regex.operand_follows(place) =>
                {
                    let warning = Problem::new(span, "this `+` is read as union, since something follows it");
                    self.warnings.push(warning.hint("for one or more, write `^+`; for union, space it evenly"));
                }
                _ => {}
            }
        }
    }

    /// For a grammar with no `alphabet` line.
    pub(super) fn doubt_rule(&mut self, rule: &Production) {
        let text = rule.span.text(self.source).trim_end();
        self.doubt_word(Span { start: rule.span.start, end: rule.span.start + text.len() });
        let in_sigma = |sign: &str| self.scope.sigma().is_some_and(|sigma| sigma.iter().any(|name| name == sign));
        let (sign, hint) = match text {
            _ if text.contains(['\'', '"', '\\']) => return,
            _ if text.contains('(') => ("(", "a rule has no brackets for grouping; write out each right side"),
            _ if text.contains("//") => ("/", "a comment starts with `#`"),
            _ if text.len() > 1 && text.ends_with('.') => (".", "a rule needs no full stop"),
            _ if text.contains(" + ") => ("+", "separate right sides with `|`"),
            _ if text.contains(" / ") => ("/", "separate right sides with `|`"),
            _ => return,
        };
        if !in_sigma(sign) {
            self.doubt(rule.span, format!("`{sign}` is read here as a terminal"), hint);
        }
    }
}

/// `[a+b]` or `[(ab)*c]`, but not `[+*()]` or `[0-9+]`.
fn looks_like_a_group(class: &str) -> bool {
    let signs: Vec<char> = class.chars().filter(|&c| c != ' ').collect();
    signs.windows(3).any(|three| match *three {
        [left, '+', right] => left.is_alphanumeric() && right.is_alphanumeric(),
        [left, '*', _] => left.is_alphanumeric(),
        [left, '(', right] => left != '\\' && right.is_alphanumeric(),
        _ => false,
    })
}
