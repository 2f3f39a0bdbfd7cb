//! A target as opaque text, so that a student's copy can check itself. `docs/lecturers.md` gives the format.
//! The key travels with the seal: it stops a glance, and is no secret.

use std::sync::Arc;

use automata_theory::{Alphabet, Dfa, Language, Names, Nfa, State, Symbol};
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD as BASE64;
use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use super::{Exercise, Target};
use crate::value::{Kind, Value};
use crate::word::Word;

const PREFIX: &str = "seal:";
const VERSION: &str = "1";
const SALT_BYTES: usize = 4;
const KEY_BYTES: usize = 8;
/// Contents are padded to a multiple of this, so that the length of a short answer does not show.
const PADDING: usize = 16;
/// Lists inside lists, in a target.
const MAX_DEPTH: usize = 20;
/// States times symbols, in a sealed automaton.
const MAX_CELLS: usize = 20_000_000;

#[derive(PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Sealed {
    Dfa(Automaton),
    Nfa(Automaton),
    None,
    /// 0 or 1, which have the same length.
    Truth(u8),
    Number(String),
    Name(String),
    Text(String),
    Word(Vec<String>),
    Set(Vec<String>),
    List(Vec<Sealed>),
}

/// Alphabet, states, start states, accepting states, and edges as a flat run of source, symbol and target.
/// Symbols count from 1, and 0 is ε.
#[derive(PartialEq, Serialize, Deserialize)]
pub struct Automaton(Vec<String>, States, Vec<u32>, Vec<u32>, Vec<u32>);

#[derive(PartialEq, Serialize, Deserialize)]
#[serde(untagged)]
enum States {
    Count(usize),
    Named(Vec<String>),
}

pub enum Unreadable {
    Damaged,
    Version(String),
}

pub struct Opened {
    pub target: Value,
    pub awaited: Vec<String>,
}

/// `None` if the target cannot be sealed.
pub fn seal(exercise: &Exercise) -> Option<String> {
    let awaited = exercise.awaited.get().cloned().unwrap_or_default();
    let mut contents = serde_json::to_vec(&(Sealed::of(&exercise.target)?, awaited)).ok()?;
    contents.resize(contents.len().next_multiple_of(PADDING), b' ');
    let salt = Sha256::new().chain_update(exercise.name()).chain_update(&exercise.prompt).finalize();
    let key = key(&salt[..SALT_BYTES], &contents);
    mask(&key, &mut contents);
    Some(format!("{PREFIX}{VERSION}:{}", BASE64.encode([key, contents].concat())))
}

/// `None` if the text is an ordinary word.
pub fn open(text: &str) -> Option<Result<Opened, Unreadable>> {
    let (version, body) = text.strip_prefix(PREFIX)?.split_once(':')?;
    Some(if version == VERSION {
        unsealed(body).ok_or(Unreadable::Damaged)
    } else {
        Err(Unreadable::Version(version.to_owned()))
    })
}

/// Source with each seal cut down to `seal:…`, for print.
pub fn without_seals(source: &str) -> String {
    let is_seal = |part: &str| open(part).is_some_and(|opened| opened.is_ok());
    let parts = source.split('"').map(|part| if is_seal(part) { "seal:…" } else { part });
    parts.collect::<Vec<_>>().join("\"")
}

fn unsealed(body: &str) -> Option<Opened> {
    let mut bytes = BASE64.decode(body.split_whitespace().collect::<String>()).ok()?;
    let (stored_key, contents) = bytes.split_at_mut_checked(KEY_BYTES)?;
    mask(stored_key, contents);
    if key(&stored_key[..SALT_BYTES], contents) != stored_key {
        return None;
    }
    let (sealed, awaited): (Sealed, _) = serde_json::from_slice(contents).ok()?;
    Some(Opened { target: sealed.into_value()?, awaited })
}

/// The salt, and then a checksum.
fn key(salt: &[u8], contents: &[u8]) -> Vec<u8> {
    let checksum = Sha256::new().chain_update(salt).chain_update(contents).finalize();
    [salt, &checksum[..KEY_BYTES - SALT_BYTES]].concat()
}

/// Its own inverse.
fn mask(key: &[u8], bytes: &mut [u8]) {
    for (number, block) in (0u32..).zip(bytes.chunks_mut(32)) {
        let pad = Sha256::new().chain_update(key).chain_update(number.to_be_bytes()).finalize();
        block.iter_mut().zip(pad).for_each(|(byte, pad)| *byte ^= pad);
    }
}

impl Sealed {
    pub(crate) fn of(target: &Target) -> Option<Self> {
        match target {
            Target::Language(language) => Self::language(language),
            Target::Subsets(nfa) => Some(Self::Nfa(Automaton::of(nfa, true))),
            Target::Partition(dfa) => Some(Self::Dfa(Automaton::of(&dfa.to_nfa(), true))),
            Target::Value(value) => Self::value(value, 0),
        }
    }

    fn language(language: &Language) -> Option<Self> {
        match language {
            Language::Dfa(dfa) => Some(Self::Dfa(Automaton::of(&dfa.to_nfa(), false))),
            _ => Some(Self::Nfa(Automaton::of(&*language.to_nfa(&Default::default()).ok()?, false))),
        }
    }

    /// `None` for something that is no answer, such as a picture.
    pub(crate) fn value(value: &Value, depth: usize) -> Option<Self> {
        Some(match &value.kind {
            Kind::None => Self::None,
            Kind::Truth(truth) => Self::Truth((*truth).into()),
            Kind::Number(number) => Self::Number(number.to_string()),
            Kind::Name(name) => Self::Name(name.to_string()),
            Kind::Word(Word::Typed(text)) => Self::Text(text.to_string()),
            Kind::Word(Word::Symbols(symbols)) => Self::Word(symbols.to_vec()),
            Kind::Set(members) => Self::Set(members.to_vec()),
            Kind::List(list) if depth < MAX_DEPTH => {
                Self::List(list.items.iter().map(|item| Self::value(item, depth + 1)).collect::<Option<_>>()?)
            }
            Kind::Language(made) => Self::language(&made.language)?,
            _ => return None,
        })
    }

    fn into_value(self) -> Option<Value> {
        Some(match self {
            Self::Nfa(automaton) => Language::from(automaton.into_nfa()?).into(),
            Self::Dfa(automaton) => Language::from(as_dfa(&automaton.into_nfa()?)?).into(),
            Self::None => Kind::None.into(),
            Self::Truth(truth) => (truth != 0).into(),
            Self::Number(digits) => Value::number(digits.parse::<num_bigint::BigUint>().ok()?),
            Self::Name(name) => Kind::Name(name.into()).into(),
            Self::Text(text) => Word::typed(&text).into(),
            Self::Word(symbols) => Word::Symbols(Arc::from(symbols)).into(),
            Self::Set(members) => Value::set(members),
            Self::List(items) => Value::list(items.into_iter().map(Self::into_value).collect::<Option<_>>()?).ok()?,
        })
    }
}

impl Automaton {
    fn of(nfa: &Nfa, with_names: bool) -> Self {
        let names = nfa.names();
        let states = if with_names {
            States::Named(names.states().map(|state| names.name(state).into_owned()).collect())
        } else {
            States::Count(names.len())
        };
        let edges = nfa.edges().flat_map(|(from, label, to)| [from.0, label.map_or(0, |symbol| symbol.0 + 1), to.0]);
        let starts = nfa.starts().iter().map(|state| state.0).collect();
        let accepting = nfa.accepting().map(|state| state.0).collect();
        Self(nfa.alphabet().names().to_vec(), states, starts, accepting, edges.collect())
    }

    /// Anyone can make a seal, so nothing in it is taken on trust.
    fn into_nfa(self) -> Option<Nfa> {
        let Self(symbols, states, starts, accepting, edges) = self;
        let alphabet = Alphabet::new(&symbols);
        let names = match states {
            States::Count(count) => Names::numbered("q", count),
            States::Named(names) if names.iter().collect::<FxHashSet<_>>().len() == names.len() => Names::listed(names),
            States::Named(_) => return None,
        };
        let (edges, []) = edges.as_chunks::<3>() else { return None };
        let ends = edges.iter().flat_map(|[from, _, to]| [from, to]);
        let is_sound = names.len().saturating_mul(alphabet.len().max(1)) <= MAX_CELLS
            && starts.iter().chain(&accepting).chain(ends).all(|&state| (state as usize) < names.len())
            && edges.iter().all(|edge| edge[1] as usize <= alphabet.len());
        let edges = edges.iter().map(|&[from, label, to]| (State(from), label.checked_sub(1).map(Symbol), State(to)));
        let states = |numbers: Vec<u32>| numbers.into_iter().map(State);
        is_sound.then(|| Nfa::new(alphabet, names, states(starts), states(accepting), edges.collect()))
    }
}

fn as_dfa(nfa: &Nfa) -> Option<Dfa> {
    let mut dfa = Dfa::new(nfa.alphabet().clone(), nfa.names().clone(), *nfa.starts().first()?);
    nfa.accepting().for_each(|state| dfa.set_accepting(state, true));
    for (from, label, to) in nfa.edges() {
        dfa.set_edge(from, label?, to);
    }
    Some(dfa)
}
