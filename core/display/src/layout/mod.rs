//! Decides where a diagram's states, arrows and labels go.
//!
//! Several arrangements of the states are sketched, each is spaced out and routed, and the one that costs least
//! is kept. The layout sees only sizes, never text or marks, so all the frames of a construction share one.

mod geometry;
mod graphviz;
mod lattice;
mod route;
mod sketch;
mod spacing;
mod thompson;
mod track;

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;

use kurbo::{Point, Rect, Size};

use crate::scene::curve::Curve;
use crate::{Direction, Layout};
pub(crate) use geometry::{Body, Spot, between};
use route::{Placement, route};
use sketch::{Graph, Sketch};

/// Above this many states, Graphviz's layers do better than a search.
const MOST_STATES_TO_SEARCH: usize = 20;
/// Above this many arrows nothing looks clean, so only one arrangement is tried.
const MOST_LINKS_TO_SEARCH: usize = 100;
const CACHED_PLANS: usize = 32;

/// All that a layout depends on.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Problem {
    pub states: Vec<Size>,
    pub starts: Vec<usize>,
    pub links: Vec<Link>,
    pub layout: Layout,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Link {
    pub from: usize,
    pub to: usize,
    pub label: Size,
}

#[derive(Clone, Debug)]
pub(crate) struct Plan {
    pub bodies: Vec<Body>,
    /// One for each link, from rim to rim.
    pub routes: Vec<(Curve, Spot)>,
    /// One for each start state.
    pub start_arrows: Vec<Curve>,
    pub bounds: Rect,
    /// How ugly it is. A crossing costs about 10.
    cost: f64,
}

impl Plan {
    fn is_clean(&self) -> bool {
        self.cost < track::FAULT
    }

    fn or_cheaper(self, other: Self) -> Self {
        if other.cost < self.cost { other } else { self }
    }
}

impl Problem {
    pub fn plan(self) -> Rc<Plan> {
        thread_local! {
            static RECENT: RefCell<VecDeque<(Problem, Rc<Plan>)>> = RefCell::default();
        }
        RECENT.with_borrow_mut(|recent| {
            let known = recent.iter().position(|(problem, _)| *problem == self).and_then(|index| recent.remove(index));
            let (problem, plan) = known.unwrap_or_else(|| {
                let plan = Rc::new(self.solve());
                (self, plan)
            });
            recent.push_front((problem, Rc::clone(&plan)));
            recent.truncate(CACHED_PLANS);
            plan
        })
    }

    fn solve(&self) -> Plan {
        let pinned = match &self.layout {
            Layout::Auto(direction) => return self.search(*direction),
            Layout::Grid(rows) => Sketch::grid(rows, self.states.len()).map(|grid| spacing::spaced(self, &grid)),
            Layout::Positions(positions) => spacing::as_drawn(self, positions),
            Layout::Thompson(pieces) => thompson::place(self, pieces),
        };
        match pinned.map(|placement| self.loosened(&placement)) {
            Some(plan) if plan.is_clean() || matches!(self.layout, Layout::Grid(_)) => plan,
            Some(plan) => plan.or_cheaper(self.search(Direction::Right)),
            None => self.search(Direction::Right),
        }
    }

    fn search(&self, direction: Direction) -> Plan {
        let graph = Graph::of(self);
        let is_small = self.states.len() <= MOST_STATES_TO_SEARCH && self.links.len() <= MOST_LINKS_TO_SEARCH;
        let mut candidates = Vec::new();
        for sketch in if is_small { graph.sketches() } else { graph.simple_sketches() } {
            let reading_cost = graph.reading_cost(&sketch);
            let placement = spacing::spaced(self, &sketch.facing(direction));
            candidates.push(Placement { cost: reading_cost, direction, ..placement });
        }
        if !is_small && let Some(layered) = graphviz::place(self, &graph, direction) {
            candidates.truncate(usize::from(graph.is_thin()));
            candidates.push(layered);
        }
        let plans = candidates.iter().map(|placement| (route(self, placement), placement));
        let mut plans: Vec<_> = plans.collect();
        plans.sort_by(|(a, _), (b, _)| a.cost.total_cmp(&b.cost));
        let mut best = plans[0].0.clone();
        // A good arrangement may lack nothing but room.
        for (plan, placement) in plans.iter().filter(|(plan, _)| !plan.is_clean()).take(if is_small { 3 } else { 1 }) {
            if plan.cost % track::FAULT < best.cost * 0.9 {
                best = best.or_cheaper(self.stretched(plan.clone(), placement));
            }
        }
        if is_small
            && !best.is_clean()
            && let Some(layered) = graphviz::place(self, &graph, direction)
        {
            best = best.or_cheaper(self.loosened(&layered));
        }
        best
    }

    fn loosened(&self, placement: &Placement) -> Plan {
        self.stretched(route(self, placement), placement)
    }

    /// Moves the states further apart until nothing collides.
    fn stretched(&self, mut plan: Plan, placement: &Placement) -> Plan {
        let factors: &[f64] = if self.links.len() > MOST_LINKS_TO_SEARCH { &[1.5] } else { &[1.2, 1.5, 1.9, 2.5] };
        for &factor in factors {
            if !plan.is_clean() {
                plan = plan.or_cheaper(route(self, &placement.scaled(factor)));
            }
        }
        plan
    }

    fn bodies(&self, centres: &[Point]) -> Vec<Body> {
        centres.iter().zip(&self.states).map(|(&centre, &size)| Body::new(centre, size)).collect()
    }
}
