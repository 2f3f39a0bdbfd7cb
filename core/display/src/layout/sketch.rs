//! Rough arrangements of the states, in steps of one arrow's length: a line, a ring, layers, or a lattice.

use std::f64::consts::{PI, TAU};

use kurbo::{Point, Vec2};

use super::geometry::bounds_of;
use super::{Problem, lattice};
use crate::Direction;

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Sketch {
    pub points: Vec<Point>,
    /// Whether it must keep its shape, rather than let each column and row find its own width.
    pub is_rigid: bool,
}

impl Sketch {
    /// `None` unless every state has a place.
    pub fn grid(rows: &[Vec<Option<usize>>], states: usize) -> Option<Self> {
        let mut points = vec![None; states];
        for (y, row) in rows.iter().enumerate() {
            for (x, state) in row.iter().enumerate().filter_map(|(x, state)| Some((x, (*state)?))) {
                *points.get_mut(state)? = Some(Point::new(x as f64, y as f64));
            }
        }
        Some(Self { points: points.into_iter().collect::<Option<_>>()?, is_rigid: false })
    }

    fn in_order(order: &[usize], is_rigid: bool, place: impl Fn(f64) -> Point) -> Self {
        let mut points = vec![Point::ZERO; order.len()];
        order.iter().enumerate().for_each(|(position, &state)| points[state] = place(position as f64));
        Self { points, is_rigid }
    }

    fn line(order: &[usize]) -> Self {
        Self::in_order(order, false, |position| Point::new(position, 0.0))
    }

    /// Clockwise from the left.
    fn ring(order: &[usize]) -> Self {
        let step = TAU / order.len() as f64;
        let radius = 0.5 / (step / 2.0).sin();
        Self::in_order(order, true, |position| (Vec2::from_angle(PI + position * step) * radius).to_point())
    }

    pub fn facing(mut self, direction: Direction) -> Self {
        if direction == Direction::Down {
            self.points.iter_mut().for_each(|point| *point = Point::new(point.y, point.x));
        }
        self
    }

    /// Whether it is its own mirror image, top to bottom or left to right.
    fn is_symmetric(&self) -> bool {
        let middle = bounds_of(&self.points).center();
        let has = |x: f64, y: f64| self.points.iter().any(|point| (point.x - x).abs() + (point.y - y).abs() < 0.01);
        self.points.iter().all(|point| has(point.x, 2.0 * middle.y - point.y))
            || self.points.iter().all(|point| has(2.0 * middle.x - point.x, point.y))
    }
}

/// Two states with an arrow between them, in either direction or both.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bond {
    /// The one that is reached first from the start.
    pub near: usize,
    pub far: usize,
    /// Whether this is how `far` is first reached, so that the eye expects it to run rightwards.
    pub leads_on: bool,
    pub is_two_way: bool,
}

impl Bond {
    /// The cost of pointing this way: level is best, then upright, and the way on should not lead back.
    #[inline(always)]
    pub fn slope_cost(&self, dx: f64, dy: f64) -> f64 {
        let (is_level, is_upright) = (dy < 0.01 && dy > -0.01, dx < 0.01 && dx > -0.01);
        let slant = if is_level {
            0.0
        } else if is_upright {
            0.3
        } else {
            0.7
        };
        match self.leads_on {
            true if is_upright => slant + 1.0,
            true if dx < 0.0 => slant + 2.5,
            _ => slant,
        }
    }
}

/// A diagram's connections, without its loops.
pub(super) struct Graph {
    pub successors: Vec<Vec<usize>>,
    /// The states breadth first from the starts, and then those that cannot be reached.
    pub order: Vec<usize>,
    pub depths: Vec<usize>,
    pub bonds: Vec<Bond>,
    /// A state that is entered and never left, such as a GNFA's last, if there is just one.
    pub only_exit: Option<usize>,
}

impl Graph {
    pub fn of(problem: &Problem) -> Self {
        let count = problem.states.len();
        let mut successors = vec![Vec::new(); count];
        problem.links.iter().filter(|link| link.from != link.to).for_each(|link| successors[link.from].push(link.to));
        let (mut order, mut parents) = (problem.starts.clone(), vec![None; count]);
        let mut depths = vec![usize::MAX; count];
        order.iter().for_each(|&start| depths[start] = 0);
        for next in 0..count {
            if next == order.len() {
                order.extend(depths.iter().position(|&depth| depth == usize::MAX));
                depths[order[next]] = 0;
            }
            let state = order[next];
            for &target in &successors[state] {
                if depths[target] == usize::MAX {
                    (depths[target], parents[target]) = (depths[state] + 1, Some(state));
                    order.push(target);
                }
            }
        }
        let mut bonds = Vec::new();
        for (position, &near) in order.iter().enumerate() {
            for &far in &order[position + 1..] {
                let (out, back) = (successors[near].contains(&far), successors[far].contains(&near));
                if out || back {
                    bonds.push(Bond { near, far, leads_on: parents[far] == Some(near), is_two_way: out && back });
                }
            }
        }
        let exits: Vec<usize> =
            (0..count).filter(|&state| problem.links.iter().all(|link| link.from != state)).collect();
        Self { successors, order, depths, bonds, only_exit: (exits.len() == 1).then(|| exits[0]) }
    }

    /// Whether it is little more than a chain or a cycle.
    pub fn is_thin(&self) -> bool {
        self.bonds.len() <= self.order.len() && self.successors.iter().all(|targets| targets.len() <= 1)
    }

    /// The arrangements worth routing for a small diagram.
    pub fn sketches(&self) -> Vec<Sketch> {
        let chain = self.chain();
        let mut sketches = vec![Sketch::line(&chain)];
        let is_path = self.bonds.len() < chain.len() && chain.windows(2).all(|pair| self.are_bonded(pair[0], pair[1]));
        if chain.len() <= 2 || (is_path && chain.len() <= 9) {
            return sketches;
        }
        let mut others = vec![Sketch::line(&self.order)];
        if self.is_cycle(&chain) || self.bonds.len() >= 2 * chain.len() {
            others.push(Sketch::ring(&chain));
        }
        for sketch in others.into_iter().chain(lattice::search(self, &sketches[0])).collect::<Vec<_>>() {
            if !sketches.contains(&sketch) {
                sketches.push(sketch);
            }
        }
        sketches
    }

    /// One arrangement that takes no search: rows that wind to and fro, or a ring.
    pub fn simple_sketches(&self) -> Vec<Sketch> {
        const ROW: f64 = 10.0;
        let chain = self.chain();
        if self.bonds.len() >= chain.len() && chain.len() <= 40 {
            return vec![Sketch::ring(&chain)];
        }
        let across = ROW.max((chain.len() as f64).sqrt().ceil());
        vec![Sketch::in_order(&chain, false, |position| {
            let (row, column) = ((position / across).floor(), position % across);
            Point::new(if row % 2.0 == 0.0 { column } else { across - 1.0 - column }, row)
        })]
    }

    /// The states depth first, taking the longest way on at each fork, so that the main chain stays together.
    fn chain(&self) -> Vec<usize> {
        let mut reach = self.depths.clone();
        for bond in self.bonds.iter().rev().filter(|bond| bond.leads_on) {
            reach[bond.near] = reach[bond.near].max(reach[bond.far]);
        }
        let (mut chain, mut seen) = (Vec::new(), vec![false; self.order.len()]);
        let mut waiting: Vec<usize> = self.order.iter().rev().copied().collect();
        while let Some(state) = waiting.pop() {
            if !std::mem::replace(&mut seen[state], true) {
                chain.push(state);
                let mut onward = self.successors[state].clone();
                onward.sort_by_key(|&next| (!self.successors[next].is_empty(), reach[next], usize::MAX - next));
                waiting.extend(onward);
            }
        }
        chain.sort_by_key(|&state| Some(state) == self.only_exit && state != self.order[0]);
        chain
    }

    fn are_bonded(&self, a: usize, b: usize) -> bool {
        self.successors[a].contains(&b) || self.successors[b].contains(&a)
    }

    fn is_cycle(&self, chain: &[usize]) -> bool {
        (0..chain.len()).all(|position| self.are_bonded(chain[position], chain[(position + 1) % chain.len()]))
    }

    /// The cost of a state's place, measured from the start and from the only exit, which belong at the two sides.
    #[inline(always)]
    pub fn order_cost(after_start: f64) -> f64 {
        if after_start < -0.01 {
            5.0
        } else if after_start < 0.01 {
            0.5
        } else {
            0.0
        }
    }

    /// How hard an arrangement is to read, whatever its routes.
    pub fn reading_cost(&self, sketch: &Sketch) -> f64 {
        let points = &sketch.points;
        let Some((&start, others)) = self.order.split_first() else { return 0.0 };
        let slope = |bond: &Bond| {
            let step = points[bond.far] - points[bond.near];
            bond.slope_cost(step.x, step.y)
        };
        let mut cost: f64 = self.bonds.iter().map(slope).sum();
        cost += others.iter().map(|&state| Self::order_cost(points[state].x - points[start].x)).sum::<f64>();
        if let Some(exit) = self.only_exit {
            cost += points.iter().map(|point| Self::order_cost(points[exit].x - point.x) / 2.0).sum::<f64>();
        }
        // A ring says "cycle" at a glance, which makes up for its slopes.
        let is_plain_cycle = sketch.is_rigid && points.len() > 4 && self.is_cycle(&self.chain());
        let symmetry = if sketch.is_symmetric() { 0.0 } else { 1.5 + 0.25 * points.len() as f64 };
        symmetry + if is_plain_cycle { cost * 0.15 } else { cost }
    }
}
