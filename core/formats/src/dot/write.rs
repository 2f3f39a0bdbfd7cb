//! Writes a figure in the usual style: left to right, double rings, and a start arrow from a hidden point.

use std::collections::BTreeMap;

use automata_theory::State;

use super::text::escape;
use crate::automaton::Automaton;
use crate::declaration::Declaration;
use crate::label;

const KEYWORDS: [&str; 6] = ["node", "edge", "graph", "digraph", "subgraph", "strict"];

pub(crate) fn write(automaton: Automaton) -> String {
    let (names, alphabet) = (automaton.names(), automaton.alphabet());
    // Made-up ids start with `_`, which a name used as an id never does.
    let id = |state: State| match names.name(state) {
        name if is_identifier(&name) => name.into_owned(),
        _ => format!("_{}", state.0),
    };
    let comment = escape(&Declaration::write(automaton.kind(), alphabet));
    let mut dot = format!("digraph {{\n  comment={comment};\n  rankdir=LR;\n  node [shape=circle];\n\n");
    for state in names.states() {
        let name = names.name(state);
        let label = (!is_identifier(&name)).then(|| format!("label={}", escape(&name)));
        let shape = automaton.is_accepting(state).then(|| "shape=doublecircle".to_owned());
        dot += &match label.into_iter().chain(shape).collect::<Vec<_>>().join(", ") {
            attributes if attributes.is_empty() => format!("  {};\n", id(state)),
            attributes => format!("  {} [{attributes}];\n", id(state)),
        };
    }
    dot.push('\n');
    for (index, start) in automaton.starts().into_iter().enumerate() {
        dot += &format!("  _start{index} [shape=point, style=invis];\n  _start{index} -> {};\n", id(start));
    }
    for from in names.states() {
        let mut parallel: BTreeMap<State, Vec<_>> = BTreeMap::new();
        automaton.edges_from(from).into_iter().for_each(|(label, to)| parallel.entry(to).or_default().push(label));
        for (to, labels) in parallel {
            dot += &format!("  {} -> {} [label={}];\n", id(from), id(to), escape(&label::write(alphabet, &labels)));
        }
    }
    dot + "}\n"
}

fn is_identifier(name: &str) -> bool {
    let is_word = name.starts_with(char::is_alphabetic) && name.chars().all(|c| c.is_alphanumeric() || c == '_');
    (is_word || name.bytes().all(|byte| byte.is_ascii_digit()))
        && !KEYWORDS.iter().any(|word| name.eq_ignore_ascii_case(word))
}
