//! One layout for a GNFA over several moments of its elimination.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use automata_display::{Arrow, Diagram, Mark, Node, Text};
use automata_theory::State;

use super::{Eliminations, Labels};
use crate::explain::picture::Picture;

/// Longer labels make a picture too wide to read.
const MAX_LABEL_LENGTH: usize = 120;
const MAX_ROOMY_ARROWS: usize = 14;
const MAX_ROOMY_LENGTH: usize = 100;

#[derive(Clone)]
pub(super) struct Canvas {
    /// Has every arrow of those moments, with room for its longest label.
    picture: Picture,
    /// The states in order of removal.
    order: Vec<State>,
}

fn length(label: &Text) -> usize {
    label.plain().chars().count()
}

impl Canvas {
    pub fn new(eliminations: &Eliminations, moments: RangeInclusive<usize>) -> Self {
        let gnfa = &eliminations.gnfa;
        let order: Vec<State> = eliminations.removals.iter().map(|removal| removal.state).collect();
        let states: Vec<State> =
            gnfa.names.states().filter(|state| !order[..*moments.start()].contains(state)).collect();
        let mut longest: BTreeMap<(State, State), &Text> = BTreeMap::new();
        for (&ends, label) in eliminations.moments[moments].iter().flatten() {
            let known = longest.entry(ends).or_insert(label);
            *known = std::cmp::max_by_key(known, label, |label| length(label));
        }
        let node = |&state: &State| Node {
            label: eliminations.name(state),
            start: state == gnfa.start,
            accepting: state == gnfa.accept,
            mark: Mark::Plain,
        };
        let place = |state| states.partition_point(|&other| other < state);
        let arrow = |(&(from, to), &label): (_, &&Text)| Arrow {
            from: place(from),
            to: place(to),
            label: label.clone(),
            room_for: Some(label.clone()),
            mark: Mark::Plain,
        };
        let diagram = Diagram {
            nodes: states.iter().map(node).collect(),
            arrows: longest.iter().map(arrow).collect(),
            ..Diagram::default()
        };
        let fits = longest.values().all(|label| length(label) <= MAX_LABEL_LENGTH);
        Self { picture: Picture::new(fits.then_some(diagram), states), order }
    }

    /// Whether the room kept for other moments leaves the picture clear.
    pub fn is_roomy(&self) -> bool {
        self.picture.diagram().is_some_and(|diagram| {
            let text: usize = diagram.arrows.iter().map(|arrow| length(&arrow.label)).sum();
            diagram.arrows.len() <= MAX_ROOMY_ARROWS && text <= MAX_ROOMY_LENGTH
        })
    }

    /// The GNFA with these labels, after a number of removals.
    pub fn showing(&self, removed: usize, labels: &Labels) -> Picture {
        let picture = self.picture.all(Mark::Plain).states(self.order[..removed].iter().copied(), Mark::Hidden);
        picture.relabel(|ends| labels.get(&ends).cloned())
    }
}
