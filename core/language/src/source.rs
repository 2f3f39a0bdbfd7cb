//! Values as text in this language that defines them.

use std::collections::BTreeMap;

use automata_theory::regex::{Node, Notation};
use automata_theory::{Alphabet, Exhausted, Grammar, Language, Linearity, Names, Regex, State, Symbol};

use crate::limits::MAX_SOURCE_BYTES;
use crate::syntax::spelling::{self, is_bare_name, quoted, single_char};
use crate::value::{Kind, Value};

const TOO_LONG: Exhausted = Exhausted::Limit { what: "bytes of source", limit: MAX_SOURCE_BYTES };

/// `name` is given to a definition. `None` for a value that has no source, such as a picture.
pub fn source(value: &Value, name: &str, notation: Notation) -> Result<Option<String>, Exhausted> {
    let mut writer = Writer { text: String::new(), notation };
    let has_source = match &value.kind {
        Kind::Language(made) => writer.language(&made.language, name).map(|()| true)?,
        Kind::Lexer(lexer) => {
            writer.write(&format!("lexer {name} {{\n"))?;
            for rule in &lexer.rules {
                let head = rule.name.as_ref().map_or_else(|| "skip".to_owned(), |name| format!("{name} ="));
                writer.line(&format!("{head} {}", writer.slashed(&rule.regex)?))?;
            }
            writer.write("}").map(|()| true)?
        }
        _ => writer.expression(value)?,
    };
    Ok(has_source.then_some(writer.text))
}

struct Writer {
    text: String,
    notation: Notation,
}

impl Writer {
    fn write(&mut self, text: &str) -> Result<(), Exhausted> {
        self.text.push_str(text);
        if self.text.len() < MAX_SOURCE_BYTES { Ok(()) } else { Err(TOO_LONG) }
    }

    fn line(&mut self, line: &str) -> Result<(), Exhausted> {
        self.write(&format!("  {}\n", line.trim_end()))
    }

    fn slashed(&self, regex: &Regex) -> Result<String, Exhausted> {
        let limit = crate::limits::MAX_REGEX_SIZE;
        if regex.size() > limit {
            return Err(Exhausted::Limit { what: "symbols and operations in a regex", limit: limit as usize });
        }
        Ok(format!("/{}/", regex.to_text(self.notation)))
    }

    /// False if the value cannot be written as an expression.
    fn expression(&mut self, value: &Value) -> Result<bool, Exhausted> {
        match &value.kind {
            Kind::None => self.write("none")?,
            Kind::Truth(truth) => self.write(&truth.to_string())?,
            Kind::Number(number) => self.write(&number.to_string())?,
            Kind::Name(name) => self.write(name)?,
            Kind::Word(word) => self.write(&quoted(&word.text(), '"'))?,
            Kind::Set(members) => self.write(&set(members))?,
            Kind::List(list) => {
                self.write("[")?;
                for (i, item) in list.items.iter().enumerate() {
                    self.write(if i > 0 { ", " } else { "" })?;
                    if !self.expression(item)? {
                        return Ok(false);
                    }
                }
                self.write("]")?;
            }
            Kind::Language(made) if matches!(made.language, Language::Regex(_)) => self.language(&made.language, "")?,
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn language(&mut self, language: &Language, name: &str) -> Result<(), Exhausted> {
        let alphabet = language.alphabet();
        let epsilon = self.notation.epsilon.to_string();
        let label =
            |symbol: Option<Symbol>| symbol.map_or_else(|| epsilon.clone(), |symbol| label(alphabet.name(symbol)));
        match language {
            Language::Regex(regex) => {
                let arena = regex.arena();
                let used = arena
                    .descendants(regex.root())
                    .into_iter()
                    .filter(|&id| matches!(arena.node(id), Node::Symbol(_)))
                    .count();
                let text = self.slashed(regex)?;
                return self.write(&if used == alphabet.len() {
                    text
                } else {
                    format!("over({text}, {})", set(alphabet.names()))
                });
            }
            Language::Grammar(grammar) => self.grammar(grammar, name)?,
            Language::Dfa(dfa) => {
                self.heading("dfa", name, alphabet, dfa.names(), &[dfa.start()], dfa.accepting())?;
                self.edges(dfa.names(), dfa.edges().map(|(from, symbol, to)| (from, label(Some(symbol)), to)))?;
            }
            Language::Nfa(nfa) => {
                self.heading("nfa", name, alphabet, nfa.names(), nfa.starts(), nfa.accepting())?;
                self.edges(nfa.names(), nfa.edges().map(|(from, symbol, to)| (from, label(symbol), to)))?;
            }
            Language::Gnfa(gnfa) => {
                self.heading("gnfa", name, alphabet, &gnfa.names, &[gnfa.start], [gnfa.accept].into_iter())?;
                for (&(from, to), &root) in &gnfa.edges {
                    let regex = self.slashed(&gnfa.arena.extract(root, alphabet.clone()))?;
                    self.edges(&gnfa.names, [(from, regex, to)].into_iter())?;
                }
            }
        }
        self.write("}")
    }

    fn alphabet(&mut self, alphabet: &Alphabet) -> Result<(), Exhausted> {
        let symbols: Vec<String> = alphabet.names().iter().map(|name| label(name)).collect();
        self.line(&format!("alphabet {}", if symbols.is_empty() { "{}".into() } else { symbols.join(", ") }))
    }

    fn heading(
        &mut self,
        kind: &str,
        name: &str,
        alphabet: &Alphabet,
        names: &Names,
        starts: &[State],
        accepting: impl Iterator<Item = State>,
    ) -> Result<(), Exhausted> {
        if names.len() > MAX_SOURCE_BYTES / 3 {
            return Err(TOO_LONG);
        }
        let spelt = |state| state_name(&names.name(state));
        let mut states: Vec<String> = names.states().map(spelt).collect();
        let mut starts: Vec<String> = starts.iter().copied().map(spelt).collect();
        if starts.is_empty() {
            // A definition needs a start state, and a new one with no edges accepts nothing either.
            let unused = (0..).map(|primes| format!("s{}", "'".repeat(primes))).find(|name| !states.contains(name));
            starts.extend(unused);
            states.extend_from_slice(&starts);
        }
        self.write(&format!("{kind} {name} {{\n"))?;
        self.alphabet(alphabet)?;
        self.line(&format!("states {}", states.join(", ")))?;
        self.line(&format!("start {}", starts.join(", ")))?;
        let accepting: Vec<String> = accepting.map(spelt).collect();
        if accepting.is_empty() { Ok(()) } else { self.line(&format!("accept {}", accepting.join(", "))) }
    }

    /// The edges must come source by source. Parallel ones share an arrow.
    fn edges(&mut self, names: &Names, edges: impl Iterator<Item = (State, String, State)>) -> Result<(), Exhausted> {
        let mut edges = edges.peekable();
        while let Some(&(source, ..)) = edges.peek() {
            let mut labels: BTreeMap<State, Vec<String>> = BTreeMap::new();
            while let Some((_, label, target)) = edges.next_if(|edge| edge.0 == source) {
                labels.entry(target).or_default().push(label);
            }
            for (target, labels) in labels {
                let [source, target] = [source, target].map(|state| state_name(&names.name(state)));
                self.line(&format!("{source} -{}-> {target}", labels.join(",")))?;
            }
        }
        Ok(())
    }

    fn grammar(&mut self, grammar: &Grammar, name: &str) -> Result<(), Exhausted> {
        // Single capitals cannot be confused with terminals or with each other.
        let is_plain =
            grammar.nonterminals.iter().all(|name| single_char(name).is_some_and(|c| c.is_ascii_uppercase()));
        let nonterminal = |index: usize| match &grammar.nonterminals[index] {
            name if is_plain => name.clone(),
            name => format!("<{}>", state_name(name)),
        };
        let terminal = |&symbol: &Symbol| match grammar.alphabet.name(symbol) {
            name if single_char(name).is_some_and(|c| c.is_ascii_lowercase() || c.is_ascii_digit())
                && !grammar.nonterminals.iter().any(|n| n == name) =>
            {
                name.to_owned()
            }
            name => quoted(name, '\''),
        };
        let mut right_sides = vec![Vec::new(); grammar.nonterminals.len()];
        if grammar.rules.len() > MAX_SOURCE_BYTES / 4 {
            return Err(TOO_LONG);
        }
        for rule in &grammar.rules {
            let mut parts: Vec<String> = rule.terminals.iter().map(terminal).collect();
            let place = if grammar.linearity == Linearity::Right { parts.len() } else { 0 };
            parts.splice(place..place, rule.nonterminal.map(nonterminal));
            right_sides[rule.head].push(if parts.is_empty() {
                self.notation.epsilon.to_string()
            } else {
                parts.join(" ")
            });
        }
        self.write(&format!("grammar {name} {{\n"))?;
        self.alphabet(&grammar.alphabet)?;
        for (head, sides) in right_sides.iter().enumerate() {
            self.line(&format!(
                "{} -> {}",
                nonterminal(head),
                if sides.is_empty() { "∅".into() } else { sides.join(" | ") }
            ))?;
        }
        Ok(())
    }
}

fn state_name(name: &str) -> String {
    if is_bare_name(name) { name.to_owned() } else { quoted(name, '"') }
}

fn label(name: &str) -> String {
    let is_plain =
        single_char(name).is_some_and(|c| c.is_ascii_alphanumeric() || (c.is_alphabetic() && spelling::plain(c) == c));
    if is_plain && !spelling::is_epsilon(name) && !matches!(name, "Σ" | "Ø") {
        name.to_owned()
    } else {
        quoted(name, '\'')
    }
}

fn set(members: &[String]) -> String {
    format!("{{{}}}", members.iter().map(|member| state_name(member)).collect::<Vec<_>>().join(", "))
}
