//! XML without entities, and short ways to ask about an element.

use std::borrow::Cow;

use roxmltree::{Document, Error, Node, ParsingOptions};

use crate::declaration::Declaration;
use crate::error::{FormatError, Result};
use crate::text::line_at;

/// The parser's time is quadratic in these.
const MAX_ATTRIBUTES: usize = 1_000;

/// XML allows nothing before its declaration, but a pasted file often has a blank line there. Lines keep their numbers.
pub(super) fn with_declaration_first(text: &str) -> Cow<'_, str> {
    let (blank, rest) = text.split_at(text.len() - text.trim_start().len());
    match rest.split_once("?>") {
        Some((declaration, rest)) if !blank.is_empty() && declaration.starts_with("<?xml") => {
            format!("{declaration}?>{blank}{rest}").into()
        }
        _ => text.into(),
    }
}

/// What follows a `<`, up to the tag's end and without its quoted values.
fn markup(tag: &str) -> String {
    let mut quote = None;
    let is_markup = |&c: &char| {
        let was_outside = quote.is_none();
        quote = if was_outside { matches!(c, '"' | '\'').then_some(c) } else { quote.filter(|&open| open != c) };
        was_outside
    };
    tag.chars().filter(is_markup).take_while(|&c| c != '>').collect()
}

pub(super) fn parse(text: &str) -> Result<Document<'_>> {
    let tags = || text.split('<').filter(|tag| !tag.starts_with('!'));
    let is_crowded = |tag: &str| tag.len() > MAX_ATTRIBUTES && markup(tag).matches('=').count() > MAX_ATTRIBUTES;
    let namespaces = tags().filter(|tag| tag.contains("xmlns")).map(|tag| markup(tag).matches("xmlns").count());
    if tags().any(is_crowded) || namespaces.sum::<usize>() > MAX_ATTRIBUTES {
        return Err(FormatError::past_limit(MAX_ATTRIBUTES, "attributes on one element"));
    }
    if !text.trim_start().starts_with('<') {
        return Err(FormatError::new("this is not a JFLAP file: it is not XML").at(1));
    }
    let options = ParsingOptions { allow_dtd: false, ..ParsingOptions::default() };
    Document::parse_with_options(text, options).map_err(|error| match error {
        Error::DtdDetected => FormatError::new("this file has a <!DOCTYPE>, whose entities are never resolved")
            .at(text.find("<!DOCTYPE").map(|offset| line_at(text, offset)))
            .with_hint("delete it: JFLAP does not write one"),
        Error::UnclosedRootNode | Error::UnexpectedEndOfStream | Error::NoRootNode => {
            FormatError::new("the XML stops short, as if the file were cut off")
                .at(line_at(text, text.trim_end().len()))
        }
        _ => {
            let cause: String =
                error.to_string().replace(&format!(" at {}", error.pos()), "").chars().take(200).collect();
            FormatError::new(format!("this is not valid XML: {cause}")).at(error.pos().row as usize)
        }
    })
}

pub(super) trait Element: Sized {
    fn child(self, name: &str) -> Option<Self>;
    fn elements(self, name: &str) -> impl Iterator<Item = Self>;
    /// Version 8's `<structure type="kind">`.
    fn part(self, kind: &str) -> Option<Self>;
    /// The symbols that such a part lists.
    fn listed(self, kind: &str) -> Vec<String>;
    /// The text directly inside, less the line breaks and indentation of a reformatted file.
    fn content(self) -> String;
    fn declaration(self) -> Option<Declaration>;
    /// Takes time in proportion to the file.
    fn line(self) -> usize;

    fn error(self, message: impl Into<String>) -> FormatError {
        FormatError::new(message).at(self.line())
    }
}

impl Element for Node<'_, '_> {
    fn child(self, name: &str) -> Option<Self> {
        self.elements(name).next()
    }

    fn elements(self, name: &str) -> impl Iterator<Item = Self> {
        self.children().filter(move |node| node.has_tag_name(name))
    }

    fn part(self, kind: &str) -> Option<Self> {
        self.elements("structure").find(|node| node.attribute("type") == Some(kind))
    }

    fn listed(self, kind: &str) -> Vec<String> {
        let symbols = self.part(kind).into_iter().flat_map(|part| part.children()).filter(Node::is_element);
        symbols.map(Element::content).filter(|name| !name.is_empty()).collect()
    }

    fn content(self) -> String {
        let text: String = self.children().filter(Node::is_text).filter_map(|node| node.text()).collect();
        if text.len() > 1 && text.contains(['\n', '\r']) { text.trim().to_owned() } else { text }
    }

    fn declaration(self) -> Option<Declaration> {
        self.children().filter(Node::is_comment).find_map(|comment| Declaration::parse(comment.text()?))
    }

    fn line(self) -> usize {
        line_at(self.document().input_text(), self.range().start)
    }
}
