//! Splits DOT into tokens, one at a time.

use crate::error::{FormatError, Result, quoted};
use crate::limits::MAX_TEXT;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Token {
    /// An identifier, a number or a keyword.
    Word(String),
    Quoted(String),
    /// Between `<` and `>`.
    Html(String),
    Sign(&'static str),
    End,
}

const SIGNS: [&str; 11] = ["->", "--", "{", "}", "[", "]", ";", ",", "=", ":", "+"];

pub(super) struct Tokens<'a> {
    rest: &'a str,
    rest_line: usize,
    pub current: Token,
    /// Where the current token starts.
    pub line: usize,
    pub previous_line: usize,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str) -> Result<Self> {
        let mut tokens = Self { rest: text, rest_line: 1, current: Token::End, line: 1, previous_line: 1 };
        tokens.advance()?;
        Ok(tokens)
    }

    /// Gives the current token, and moves to the next.
    pub fn advance(&mut self) -> Result<Token> {
        self.skip_blanks()?;
        self.previous_line = self.line;
        if !self.rest.is_empty() {
            self.line = self.rest_line;
        }
        let next = self.scan().map_err(|error| error.at(self.line))?;
        Ok(std::mem::replace(&mut self.current, next))
    }

    pub fn is_sign(&self, sign: &str) -> bool {
        matches!(self.current, Token::Sign(current) if current == sign)
    }

    pub fn is_keyword(&self, keyword: &str) -> bool {
        matches!(&self.current, Token::Word(word) if word.eq_ignore_ascii_case(keyword))
    }

    /// Moves past this sign or keyword, if it is next.
    pub fn accept(&mut self, text: &str) -> Result<bool> {
        let found = self.is_sign(text) || self.is_keyword(text);
        if found {
            self.advance()?;
        }
        Ok(found)
    }

    pub fn unexpected(&self, wanted: &str) -> FormatError {
        let found = match &self.current {
            Token::Word(text) | Token::Quoted(text) | Token::Html(text) => quoted(text),
            Token::Sign(sign) => quoted(sign),
            Token::End => "the end of the file".to_owned(),
        };
        FormatError::new(format!("this is not valid DOT: expected {wanted}, but found {found}")).at(self.line)
    }

    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest_line += taken.matches('\n').count();
        self.rest = rest;
        taken
    }

    fn skip_blanks(&mut self) -> Result<()> {
        loop {
            let is_blank = |c: char| c.is_whitespace() || c == '\u{200B}' || c == '\u{FEFF}';
            self.take(self.rest.len() - self.rest.trim_start_matches(is_blank).len());
            if self.rest.starts_with("//") || self.rest.starts_with('#') {
                self.take(self.rest.find('\n').unwrap_or(self.rest.len()));
            } else if let Some(comment) = self.rest.strip_prefix("/*") {
                let unclosed = || FormatError::new("this comment is never closed with `*/`").at(self.rest_line);
                self.take(comment.find("*/").ok_or_else(unclosed)? + "/**/".len());
            } else {
                return Ok(());
            }
        }
    }

    fn scan(&mut self) -> Result<Token> {
        let Some(first) = self.rest.chars().next() else { return Ok(Token::End) };
        if let Some(sign) = SIGNS.into_iter().find(|sign| self.rest.starts_with(sign)) {
            self.take(sign.len());
            return Ok(Token::Sign(sign));
        }
        // Slides turn an arrow into one character.
        if let Some(arrow) = ["→", "−>", "–>"].into_iter().find(|arrow| self.rest.starts_with(arrow)) {
            self.take(arrow.len());
            return Ok(Token::Sign("->"));
        }
        let (text, token): (_, fn(String) -> Token) = match first {
            '"' => (self.quoted(first, &['"'])?, Token::Quoted),
            '“' | '”' | '„' => (self.quoted(first, &['"', '“', '”'])?, Token::Quoted),
            '<' => (self.html()?, Token::Html),
            _ => (self.word(first)?, Token::Word),
        };
        if text.len() > MAX_TEXT {
            return Err(FormatError::past_limit(MAX_TEXT, "bytes in one name or label"));
        }
        Ok(token(text))
    }

    /// Only `\"` and a backslash that ends a line are resolved here. Other escapes belong to labels.
    fn quoted(&mut self, opening: char, closing: &[char]) -> Result<String> {
        let mut text = String::new();
        let mut chars = self.rest[opening.len_utf8()..].chars();
        while let Some(c) = chars.next() {
            match c {
                _ if closing.contains(&c) => {
                    self.take(self.rest.len() - chars.as_str().len());
                    return Ok(text);
                }
                '\\' => match chars.next() {
                    Some('"') => text.push('"'),
                    Some('\n') | None => {}
                    Some(other) => text.extend([c, other]),
                },
                _ => text.push(c),
            }
        }
        Err(FormatError::new("a quotation mark is never closed").with_hint("the slip may be on an earlier line"))
    }

    fn html(&mut self) -> Result<String> {
        let mut depth = 0;
        let end = self.rest.bytes().position(|byte| {
            depth = depth + usize::from(byte == b'<') - usize::from(byte == b'>');
            depth == 0
        });
        let end = end.ok_or_else(|| FormatError::new("a `<` is never closed with `>`"))?;
        Ok(self.take(end + 1)[1..end].to_owned())
    }

    fn word(&mut self, first: char) -> Result<String> {
        let is_number = first.is_ascii_digit() || first == '.' || first == '-';
        let continues = |(offset, c): &(usize, char)| match c {
            '-' => *offset == 0,
            '.' => is_number,
            '→' | '−' | '–' | '“' | '”' | '\u{200B}' => false,
            _ => c.is_ascii_alphanumeric() || *c == '_' || !(c.is_ascii() || c.is_whitespace()),
        };
        let end = self.rest.char_indices().find(|c| !continues(c)).map_or(self.rest.len(), |(offset, _)| offset);
        if end == 0 || (first == '-' && !self.rest[1..end].starts_with(|c: char| c.is_ascii_digit() || c == '.')) {
            return Err(FormatError::new(format!(
                "this is not valid DOT: {} is out of place",
                quoted(&first.to_string())
            ))
            .with_hint("put double quotes round a name or label that has signs in it"));
        }
        Ok(self.take(end).to_owned())
    }
}
