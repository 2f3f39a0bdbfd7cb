//! Tells a figure's states from its scaffolding: the ends of bare arrows, captions and invisible nodes.

use super::graph::{Attributes, Edge, Graph, Node};

const START_WORDS: [&str; 10] =
    ["start", "init", "initial", "begin", "entry", "inicio", "inicial", "inizio", "début", "anfang"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    State,
    /// Its arrows point at start states.
    Source,
    /// Arrows into it leave accepting states, as some books draw them.
    Sink,
    Decoration,
}

#[derive(Clone, Copy, Default)]
struct Arrows {
    any: bool,
    /// Some have a label that may be a symbol.
    labelled: bool,
    /// Some have a label of one character or a list, which is surely symbols.
    lettered: bool,
}

pub(super) fn roles(graph: &Graph) -> Vec<Role> {
    let mut incoming = vec![Arrows::default(); graph.nodes.len()];
    let mut outgoing = incoming.clone();
    for edge in graph.edges.iter().filter(|edge| !is_invisible(&edge.attributes)) {
        let label = edge.label().map_or("", |label| label.source.trim());
        let labelled = !label.is_empty() && !is_start_word(label);
        let lettered = labelled && (label.chars().nth(1).is_none() || label.contains([',', '&']));
        for (from, to) in edge.directions() {
            for arrows in [&mut outgoing[from], &mut incoming[to]] {
                *arrows =
                    Arrows { any: true, labelled: arrows.labelled || labelled, lettered: arrows.lettered || lettered };
            }
        }
    }
    graph
        .nodes
        .iter()
        .zip(incoming)
        .zip(outgoing)
        .map(|((node, incoming), outgoing)| role(node, incoming, outgoing))
        .collect()
}

fn role(node: &Node, incoming: Arrows, outgoing: Arrows) -> Role {
    let get = |key| node.attributes.get(key);
    let is_zero = |key| get(key).parse() == Ok(0.0);
    let is_blank = node.attributes.value("label").is_some_and(|label| label.source.trim().is_empty());
    let has_no_outline = ["none", "plaintext", "plain"].iter().any(|shape| get("shape").eq_ignore_ascii_case(shape))
        || ["white", "none", "transparent", "invis"].contains(&get("color"))
        || is_zero("peripheries")
        || is_zero("penwidth");
    let is_hidden = is_invisible(&node.attributes) || get("shape") == "point" || (is_blank && has_no_outline);
    let is_slight = is_hidden || has_no_outline || is_blank || node.id.source.trim().is_empty();
    // A circle called `start` is a state, whose unlabelled edges are ε.
    let is_caption = is_start_word(&node.id.source) && get("shape") != "circle";
    match (incoming.any, outgoing.any) {
        _ if is_invisible(&node.attributes) && !incoming.any && !outgoing.any => Role::Decoration,
        // A default double ring often spills on to the hidden node.
        (false, true) if is_hidden && !outgoing.lettered => Role::Source,
        _ if node.is_accepting() || node.is_marked_start() => Role::State,
        (false, true) if (is_slight || is_caption) && !outgoing.labelled => Role::Source,
        (true, false) if is_hidden && !incoming.labelled => Role::Sink,
        (false, false) if is_hidden || has_no_outline || get("shape") == "note" => Role::Decoration,
        _ => Role::State,
    }
}

fn is_start_word(text: &str) -> bool {
    let word = text.trim_matches(|c: char| !c.is_alphabetic()).to_lowercase();
    START_WORDS.contains(&word.as_str())
}

pub(super) fn is_invisible(attributes: &Attributes) -> bool {
    attributes.get("style").contains("invis")
}

impl Node {
    /// By pyformlang's attribute, or by the TikZ style that dot2tex passes on.
    fn is_marked(&self, attribute: &str, style: &str) -> bool {
        [attribute, style].iter().any(|key| self.attributes.get(key).eq_ignore_ascii_case("true"))
            || self.attributes.get("style").split(',').any(|part| part.trim().starts_with(style))
    }

    pub fn is_marked_start(&self) -> bool {
        self.is_marked("is_start", "initial")
    }

    pub fn is_accepting(&self) -> bool {
        let has_rings = match self.attributes.get("peripheries").parse::<f64>() {
            Ok(rings) => rings >= 2.0,
            Err(_) => ["doublecircle", "doubleoctagon", "tripleoctagon"].contains(&self.attributes.get("shape").trim()),
        };
        has_rings || self.is_marked("is_final", "accepting")
    }
}

impl Edge {
    pub fn label(&self) -> Option<&super::text::Value> {
        let labels = ["label", "xlabel", "texlbl", "taillabel", "headlabel"].map(|key| self.attributes.value(key));
        labels.into_iter().flatten().find(|label| !label.source.trim().is_empty()).or(labels[0])
    }

    /// From which node to which its arrowheads point.
    pub fn directions(&self) -> impl Iterator<Item = (usize, usize)> + use<> {
        let (forward, back) = ((self.tail, self.head), (self.head, self.tail));
        let directions = match self.attributes.get("dir") {
            "back" => [Some(back), None],
            "both" => [Some(forward), Some(back)],
            _ => [Some(forward), None],
        };
        directions.into_iter().flatten()
    }
}
