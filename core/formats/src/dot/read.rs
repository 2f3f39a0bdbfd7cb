//! Turns a parsed figure into the automaton that it shows.

use automata_theory::{Budget, State, natural_order};
use rustc_hash::{FxHashMap, FxHashSet};

use super::graph::{self, Edge, Graph, Node};
use super::roles::{Role, is_invisible, roles};
use crate::Loaded;
use crate::declaration::Declaration;
use crate::draft::Draft;
use crate::error::{FormatError, Result, quoted};
use crate::guess::guess;
use crate::label::{self, Item};
use crate::limits::{MAX_EDGES, MAX_TEXT};
use crate::spelling::{is_epsilon, plain, typed};

/// Who wrote the file. A program's labels need no guessing.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Author {
    Person,
    Ourselves,
    /// Joins whole symbols with commas.
    AutomataLib,
    /// Gives each symbol its own edge.
    Pyformlang,
}

pub(crate) fn read(text: &str, budget: &Budget) -> Result<Loaded> {
    let graph = graph::parse(text, budget)?;
    check_label_volume(&graph)?;
    let mut draft = Draft::new(budget);
    let declaration = graph.attributes.value("comment").and_then(|comment| Declaration::parse(&comment.drawn("")));
    declaration.iter().try_for_each(|declaration| draft.declare(declaration))?;
    let author = if declaration.is_some() { Author::Ourselves } else { author(&graph) };

    let roles = roles(&graph);
    let states = add_states(&mut draft, &graph, &roles, author)?;
    let mut joined = FxHashSet::default();
    for edge in graph.edges.iter().filter(|edge| !is_invisible(&edge.attributes)) {
        for (from, to) in edge.directions() {
            match (states[from], states[to]) {
                (Some(from), Some(to)) => {
                    if graph.is_strict && !joined.insert((from, to)) {
                        let opening = opening(&draft, edge, from, to);
                        draft.warnings.add("strict", || {
                            format!(
                                "{opening} is not the first. All count here, though a `strict` graph draws only one."
                            )
                        });
                    }
                    add_edge(&mut draft, edge, from, to, author).map_err(|error| error.at(edge.line))?;
                }
                (None, Some(start)) => draft.starts.push(start),
                (Some(accepting), None) => draft.accepting.push(accepting),
                (None, None) => {}
            }
        }
    }
    if draft.starts.is_empty() {
        let first = graph.edges.iter().find_map(|edge| states[edge.tail].map(|_| &graph.nodes[edge.tail]));
        let example = first.map_or("q0".into(), |node| node.id.source.chars().take(40).collect::<String>());
        return Err(FormatError::new(
            "this figure has no start state: no arrow comes from a point or an invisible node",
        )
        .at(first.map(|node| node.line))
        .with_hint(format!("add one, such as `_start [shape=point]; _start -> \"{example}\"`")));
    }
    if draft.accepting.is_empty() && author == Author::Person {
        let sentence = "No state has `shape=doublecircle` or `peripheries=2`, so this automaton accepts nothing.";
        draft.warnings.add("", || sentence.to_owned());
    }
    draft.finish()
}

/// One long default label can stand on every edge or node.
fn check_label_volume(graph: &Graph) -> Result<()> {
    const MOST_BYTES: usize = 8 * MAX_EDGES;
    let attributes =
        graph.edges.iter().map(|edge| &edge.attributes).chain(graph.nodes.iter().map(|node| &node.attributes));
    if attributes.map(graph::Attributes::bytes).sum::<usize>() > MOST_BYTES {
        return Err(FormatError::past_limit(MOST_BYTES, "bytes of labels and styles, once defaults are filled in"));
    }
    Ok(())
}

fn author(graph: &Graph) -> Author {
    let signature = |node: &Node| match (node.attributes.get("shape"), node.attributes.get("tooltip")) {
        ("point", ".") => Some(Author::AutomataLib),
        _ => node.attributes.value("is_start").and(node.attributes.value("is_final")).map(|_| Author::Pyformlang),
    };
    graph.nodes.iter().find_map(signature).unwrap_or(Author::Person)
}

/// The state, if any, that each node is.
fn add_states(draft: &mut Draft, graph: &Graph, roles: &[Role], author: Author) -> Result<Vec<Option<State>>> {
    let on_edges = graph.edges.iter().flat_map(|edge| [edge.tail, edge.head]).filter(|_| author == Author::Person);
    let mut seen = FxHashSet::default();
    let order = on_edges.chain(0..graph.nodes.len()).filter(|&node| roles[node] == Role::State && seen.insert(node));
    let mut named: Vec<(usize, String)> = order.map(|node| (node, name(&graph.nodes[node], author))).collect();

    // Where several states are drawn with one label, their ids tell them apart.
    let mut uses: FxHashMap<String, usize> = FxHashMap::default();
    named.iter().for_each(|(_, name)| *uses.entry(name.clone()).or_default() += 1);
    for (node, name) in named.iter_mut().filter(|(_, name)| name.is_empty() || uses[name] > 1) {
        let id = plain(&graph.nodes[*node].id.source);
        *name = if id.trim().is_empty() { format!("q{node}") } else { id.into_owned() };
    }
    let stem = |name: &str| name.trim_end_matches(|c: char| c.is_ascii_digit()).to_owned();
    if author != Author::Ourselves && named.windows(2).all(|pair| stem(&pair[0].1) == stem(&pair[1].1)) {
        named.sort_by(|a, b| natural_order(&a.1, &b.1));
    }

    let (order, names): (Vec<usize>, Vec<String>) = named.into_iter().unzip();
    draft.set_states(names)?;
    let mut states = vec![None; graph.nodes.len()];
    for (number, state) in order.into_iter().zip((0..).map(State)) {
        let node = &graph.nodes[number];
        states[number] = Some(state);
        draft.starts.extend(node.is_marked_start().then_some(state));
        if node.is_accepting() {
            draft.accepting.push(state);
        } else if let Some(line) = node.late_ring {
            let name = quoted(draft.name(state));
            draft.warnings.add("late", || {
                format!(
                    "Line {line}: {name} is not accepting, and Graphviz draws it with one ring, because it is \
                     mentioned before `node [shape=doublecircle]`. To make it accept, give it `[shape=doublecircle]`."
                )
            });
        }
    }
    Ok(states)
}

fn name(node: &Node, author: Author) -> String {
    let id = node.id.drawn("");
    let drawn = match node.attributes.value("label") {
        Some(label) if &*label.source != "\\N" => label.drawn(&id),
        _ => id,
    };
    match author {
        Author::Ourselves => plain(&drawn).into_owned(),
        Author::AutomataLib => plain(&drawn).chars().map(undo_automata_libs_look_alike).collect(),
        Author::Person | Author::Pyformlang => {
            plain(without_dollars(&drawn)).split_whitespace().collect::<Vec<_>>().join(" ")
        }
    }
}

fn undo_automata_libs_look_alike(c: char) -> char {
    "﹪❴❵［］﹤﹥｜"
        .chars()
        .zip("%{}[]<>|".chars())
        .find(|&(look_alike, _)| look_alike == c)
        .map_or(c, |(_, plain)| plain)
}

/// `$\epsilon$` or `$q_0$`, in a figure meant for dot2tex.
fn without_dollars(text: &str) -> &str {
    let inside = text.trim().strip_prefix('$').and_then(|text| text.strip_suffix('$'));
    inside.filter(|inside| inside.contains(char::is_alphanumeric) && !inside.contains('$')).unwrap_or(text)
}

fn opening(draft: &Draft, edge: &Edge, from: State, to: State) -> String {
    format!("Line {}: {}", edge.line, draft.describe_edge(from, to))
}

fn add_edge(draft: &mut Draft, edge: &Edge, from: State, to: State, author: Author) -> Result<()> {
    let drawn = edge.label().map(|label| label.drawn("")).unwrap_or_default();
    if drawn.len() > MAX_TEXT {
        return Err(FormatError::past_limit(MAX_TEXT, "bytes in one label"));
    }
    let exactly = |name: &str| match name {
        "ε" | "ɛ" | "" => Item::Epsilon,
        _ => Item::Symbol(plain(name).into_owned()),
    };
    let items = match author {
        Author::Pyformlang => vec![exactly(&drawn)],
        // A traced run numbers its steps: `a [#1]`.
        Author::AutomataLib => {
            match drawn.rsplit_once(" [#").filter(|_| edge.label().is_some_and(|label| label.is_html)) {
                Some((symbol, _)) => vec![exactly(symbol)],
                None => comma_joined(&drawn).into_iter().map(exactly).collect(),
            }
        }
        Author::Person | Author::Ourselves => return add_typed_label(draft, edge, from, without_dollars(&drawn), to),
    };
    items.iter().try_for_each(|item| draft.add_item(from, item, to))
}

/// Splits `+,,,-` into `+`, `,` and `-`.
fn comma_joined(mut rest: &str) -> Vec<&str> {
    let mut symbols = Vec::new();
    loop {
        let (symbol, after) = rest.split_at(rest.find(',').map_or(rest.len(), |end| end.max(1)));
        symbols.push(symbol);
        rest = after.strip_prefix(',').unwrap_or(after);
        if rest.is_empty() {
            return symbols;
        }
    }
}

fn add_typed_label(draft: &mut Draft, edge: &Edge, from: State, label: &str, to: State) -> Result<()> {
    let text = typed(label.trim());
    let warn = |draft: &mut Draft, subject: &str, reading: &str| {
        let opening = opening(draft, edge, from, to);
        draft.warnings.add(subject, || format!("{opening} {reading}."));
    };
    if text.is_empty() {
        warn(draft, "unlabelled", "has no label, so it is read as an ε-edge");
        return draft.add_edge(from, None, to);
    }
    let items = label::parse(&text)?;
    let labelled = || format!("is labelled {}", quoted(&text));
    let bare = items.iter().find_map(|item| match item {
        Item::Bare(name) if !draft.symbols.is_declared(name) => Some(name),
        _ => None,
    });
    if let Some(name) = bare {
        let has_output =
            |part: &str| part.split(['/', '→']).filter(|side| side.contains(char::is_alphanumeric)).count() > 1;
        if text.split('\n').any(|line| has_output(&line.replace("->", "→"))) && !text.split('/').any(is_epsilon) {
            let message =
                format!("the label {} has an output or a stack move, so this is no finite automaton", quoted(&text));
            return Err(
                FormatError::new(message).with_hint("separate alternatives with commas; quote a named symbol: `'a/b'`")
            );
        } else if let Some(guess) = guess(&text) {
            warn(
                draft,
                &text,
                &format!("{}. It is read as {}, and not as one named symbol", labelled(), guess.describe()),
            );
            return draft.add_guess(from, &text, &guess, to);
        }
        let reading =
            format!("{} is read as one named symbol, not as a word or a list of its characters", quoted(name));
        warn(draft, "named", &format!("{}. {reading}; in single quotes it gets no warning", labelled()));
    } else if items.contains(&Item::Every) && !draft.symbols.has_declared() {
        warn(draft, "Σ", &format!("{}. `Σ` is read as every symbol that the figure names", labelled()));
    }
    items.iter().try_for_each(|item| draft.add_item(from, item, to))
}
