//! Reads a finite automaton. Edges refer to ids; names may be missing or repeated.

use automata_theory::{Budget, State, natural_order};
use roxmltree::Node;
use rustc_hash::{FxHashMap, FxHashSet};

use super::labels::{self, Vocabulary};
use super::xml::Element;
use super::{ADDED_START, Schema};
use crate::Loaded;
use crate::draft::Draft;
use crate::error::{Result, quoted};
use crate::spelling::plain;

struct Drawn<'a, 'x> {
    element: Node<'a, 'x>,
    id: String,
    name: String,
    position: Option<(f64, f64)>,
    is_start: bool,
    is_accepting: bool,
}

struct Transition<'a, 'x> {
    element: Node<'a, 'x>,
    from: String,
    label: String,
    to: String,
}

pub(super) fn read(structure: Node, schema: Schema, budget: &Budget) -> Result<Loaded> {
    let (mut states, mut transitions) = match schema {
        Schema::Classic => classic(structure)?,
        Schema::Eight => version_eight(structure)?,
    };
    let has_added_start = remove_added_start(&mut states, &mut transitions);
    states.sort_by(|a, b| natural_order(&a.id, &b.id));

    let mut draft = Draft::new(budget);
    let declaration = structure.declaration();
    declaration.iter().try_for_each(|declaration| draft.declare(declaration))?;
    let name = |state: &Drawn| match plain(&state.name) {
        name if declaration.is_some() && !name.is_empty() => name.into_owned(),
        name if name.trim().is_empty() => format!("q{}", state.id),
        name => name.trim().to_owned(),
    };
    draft.set_states(states.iter().map(name).collect())?;
    let mut by_id = FxHashMap::default();
    for (drawn, state) in states.iter().zip((0..).map(State)) {
        if by_id.insert(drawn.id.as_str(), state).is_some() {
            return Err(drawn.element.error(format!("two states have the id {}", quoted(&drawn.id))));
        }
        draft.positions[state.index()] = drawn.position;
        draft.starts.extend(drawn.is_start.then_some(state));
        draft.accepting.extend(drawn.is_accepting.then_some(state));
    }
    if draft.starts.is_empty() {
        let error = structure.error("this automaton has no start state");
        return Err(error.with_hint("in JFLAP, right-click a state and tick Initial"));
    } else if draft.starts.len() > 1 && !has_added_start {
        let sentence = "Several states are marked initial. All are start states here; JFLAP keeps only one.";
        draft.warnings.add("", || sentence.to_owned());
    }

    let listed = structure.listed("input_alph");
    let vocabulary = Vocabulary::new(&listed);
    let mut typed = FxHashSet::default();
    for Transition { element, from, label, to } in &transitions {
        let find = |id: &str| {
            let unknown = || element.error(format!("this edge refers to the id {}, which no state has", quoted(id)));
            by_id.get(id).copied().ok_or_else(unknown)
        };
        let edge = labels::Edge { element: *element, from: find(from)?, to: find(to)? };
        labels::add(&mut draft, &edge, label, &vocabulary).map_err(|error| error.at(element.line()))?;
        typed.extend(vocabulary.split(label));
    }
    // Version 8 lists every character of every label, such as the dots of `0..9`. Only the rest is news.
    for name in listed.iter().filter(|name| !typed.contains(name.as_str())) {
        if labels::could_be_meant(name) {
            draft.symbols.add(&plain(name))?;
        }
    }
    draft.finish()
}

type Drawing<'a, 'x> = (Vec<Drawn<'a, 'x>>, Vec<Transition<'a, 'x>>);

fn classic<'a, 'x>(structure: Node<'a, 'x>) -> Result<Drawing<'a, 'x>> {
    // Version 4 has no <automaton>.
    let holders = || [structure].into_iter().chain(structure.elements("automaton"));
    let all = |name| holders().flat_map(move |holder| holder.elements(name));
    if let Some(block) = all("block").next() {
        let error = block.error("this file uses building blocks, which belong to Turing machines");
        return Err(error.with_hint("redraw each block as ordinary states"));
    }
    if let Some(second) = structure.elements("automaton").nth(1) {
        return Err(second.error("this file holds a second automaton").with_hint("keep one to a file"));
    }
    let state = |element: Node<'a, 'x>| {
        let has = |mark| element.child(mark).is_some_and(|mark| mark.content().trim() != "false");
        Ok(Drawn {
            element,
            id: element.attribute("id").ok_or_else(|| element.error("this state has no id"))?.trim().to_owned(),
            name: element.attribute("name").map(str::to_owned).unwrap_or_default(),
            position: point(element),
            is_start: has("initial"),
            is_accepting: has("final"),
        })
    };
    let states = all("state").map(state).collect::<Result<_>>()?;
    Ok((states, all("transition").map(|element| transition(element, "read")).collect::<Result<_>>()?))
}

fn version_eight<'a, 'x>(structure: Node<'a, 'x>) -> Result<Drawing<'a, 'x>> {
    let members = |part| structure.part(part).into_iter().flat_map(|part| part.children()).filter(Node::is_element);
    let mut points: FxHashMap<String, _> =
        (structure.parent_element().and_then(|graph| graph.child("state_point_map")))
            .into_iter()
            .flat_map(|map| map.elements("state_point"))
            .filter_map(|entry| Some((id(entry.child("state")?), point(entry.child("point")?)?)))
            .collect();
    let known: FxHashSet<String> = members("state_set").map(id).collect();
    let marked = |part| -> Result<FxHashSet<String>> {
        let checked = |element| match id(element) {
            id if known.contains(&id) || id.is_empty() => Ok(id),
            id => Err(element.error(format!("no state has the id {}", quoted(&id)))),
        };
        members(part).map(checked).collect()
    };
    let (starts, accepting) = (marked("start_state")?, marked("final_states")?);
    let state = |element: Node<'a, 'x>| {
        let (id, name) = (id(element), element.child("name").map(Element::content).unwrap_or_default());
        let (is_start, is_accepting) = (starts.contains(&id), accepting.contains(&id));
        Drawn { element, position: points.remove(&id), id, name, is_start, is_accepting }
    };
    let transitions = members("transition_set").map(|element| transition(element, "input")).collect::<Result<_>>()?;
    Ok((members("state_set").map(state).collect(), transitions))
}

fn transition<'a, 'x>(element: Node<'a, 'x>, label: &str) -> Result<Transition<'a, 'x>> {
    let end = |name| element.child(name).map(id).ok_or_else(|| element.error(format!("this edge has no <{name}>")));
    if let Some(second) = element.elements(label).nth(1) {
        return Err(second
            .error(format!("this edge has a second <{label}>"))
            .with_hint("give each label its own edge"));
    }
    let foreign = ["pop", "push", "write", "move", "transout"].iter().find_map(|name| element.child(name));
    if let Some(part) = foreign.filter(|part| !part.content().trim().is_empty()) {
        let name = part.tag_name().name();
        return Err(part.error(format!("this edge has a <{name}>, so this is not a finite automaton")));
    }
    let label = element.child(label).map(Element::content).unwrap_or_default();
    Ok(Transition { element, from: end("from")?, label, to: end("to")? })
}

/// Version 8 repeats the whole state wherever it refers to one.
fn id(reference: Node) -> String {
    reference.child("id").unwrap_or(reference).content().trim().to_owned()
}

fn point(element: Node) -> Option<(f64, f64)> {
    const FARTHEST: f64 = 1e6;
    let coordinate = |name| element.child(name)?.content().trim().parse().ok().filter(|c: &f64| c.abs() < FARTHEST);
    coordinate("x").zip(coordinate("y"))
}

/// Undoes the writer's stand-in for several start states, unless it has been edited since.
fn remove_added_start(states: &mut Vec<Drawn>, transitions: &mut Vec<Transition>) -> bool {
    let is_added =
        |state: &Drawn| state.element.children().any(|node| node.is_comment() && node.text() == Some(ADDED_START));
    let Some(index) = states.iter().position(|state| is_added(state) && state.is_start && !state.is_accepting) else {
        return false;
    };
    let added = states[index].id.clone();
    if transitions.iter().any(|edge| edge.to == added || (edge.from == added && !edge.label.is_empty())) {
        return false;
    }
    states.remove(index);
    let starts: FxHashSet<String> = transitions.extract_if(.., |edge| edge.from == added).map(|edge| edge.to).collect();
    states.iter_mut().for_each(|state| state.is_start |= starts.contains(&state.id));
    true
}
