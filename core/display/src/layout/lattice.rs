//! Arranges a small diagram on a lattice by simulated annealing.
//!
//! The lattice has half steps, so that a state can sit midway between two others. The energy counts lengths,
//! slopes, crossings and states in the way, as if all arrows were straight. The work done depends only on the
//! diagram's size, and the random numbers are fixed, so the result is always the same.

use kurbo::Point;

use super::sketch::{Bond, Graph, Sketch};

/// How many of the best results are handed on to be routed.
const FINALISTS: usize = 4;
/// Where a state may go next to a neighbour, in half steps.
const NEIGHBOURING: [(i32, i32); 20] = [
    (2, 0),
    (-2, 0),
    (0, 2),
    (0, -2),
    (2, 0),
    (-2, 0),
    (0, 2),
    (0, -2),
    (2, 1),
    (2, -1),
    (-2, 1),
    (-2, -1),
    (1, 2),
    (1, -2),
    (-1, 2),
    (-1, -2),
    (2, 2),
    (2, -2),
    (-2, 2),
    (-2, -2),
];

#[derive(Clone, Copy, PartialEq)]
struct Site {
    x: i32,
    y: i32,
}

struct Annealer<'a> {
    graph: &'a Graph,
    /// For each state, its bonds.
    incident: Vec<Vec<Bond>>,
    sites: Vec<Site>,
    random: u64,
}

pub(super) fn search(graph: &Graph, line: &Sketch) -> Vec<Sketch> {
    let count = graph.order.len();
    let bonds_of = |state| graph.bonds.iter().filter(|bond| bond.near == state || bond.far == state).copied().collect();
    let mut annealer = Annealer {
        graph,
        incident: (0..count).map(bonds_of).collect(),
        sites: Vec::new(),
        random: 0x9e37_79b9_7f4a_7c15,
    };
    let in_line: Vec<Site> = line.points.iter().map(|point| Site { x: 2 * point.x as i32, y: 0 }).collect();
    let in_layers = layers(graph);
    let moves = (10 * count * count).min(3_000_000 / (graph.bonds.len() + count).pow(2));
    let mut results = Vec::new();
    let runs =
        [(&in_layers, 0.3), (&in_line, 0.8), (&in_layers, 2.0), (&in_layers, 3.0), (&in_line, 3.0), (&in_layers, 4.0)];
    for (start, temperature) in runs {
        annealer.sites.clone_from(start);
        annealer.anneal(temperature, if temperature < 1.0 { moves / 2 } else { moves });
        results.push((annealer.total_energy(), annealer.sketch()));
    }
    results.sort_by(|(a, _), (b, _)| a.total_cmp(b));
    results.dedup_by(|(a, _), (b, _)| (*a - *b).abs() < 1e-6);
    results.into_iter().take(FINALISTS).map(|(_, sketch)| sketch).collect()
}

/// One column for each distance from the start.
fn layers(graph: &Graph) -> Vec<Site> {
    let mut sites = vec![Site { x: 0, y: 0 }; graph.order.len()];
    for depth in 0..sites.len() {
        let layer: Vec<usize> = graph.order.iter().copied().filter(|&state| graph.depths[state] == depth).collect();
        for (row, &state) in layer.iter().enumerate() {
            sites[state] = Site { x: 2 * depth as i32, y: 2 * row as i32 + 1 - layer.len() as i32 };
        }
    }
    sites
}

impl Annealer<'_> {
    /// A number below `bound`, by xorshift.
    fn below(&mut self, bound: usize) -> usize {
        self.random ^= self.random << 13;
        self.random ^= self.random >> 7;
        self.random ^= self.random << 17;
        (((self.random >> 32) * bound as u64) >> 32) as usize
    }

    fn anneal(&mut self, heat: f64, moves: usize) {
        for step in 0..moves {
            let temperature = heat * (1.0 - 1.15 * step as f64 / moves as f64).max(0.0);
            let state = self.below(self.sites.len());
            let (old, new) = (self.sites[state], self.proposal(state));
            let is_close = |site: Site| (site.x - new.x).abs() < 2 && (site.y - new.y).abs() < 2;
            let mut in_the_way = (0..self.sites.len()).filter(|&other| other != state && is_close(self.sites[other]));
            let (swapped, None) = (in_the_way.next(), in_the_way.next()) else { continue };
            let new = swapped.map_or(new, |other| self.sites[other]);
            if new == old {
                continue;
            }
            let allowance = -temperature * ((1 + self.below(1000)) as f64 / 1000.0).ln();
            let limit = self.energy_of(state, swapped, f64::INFINITY) + allowance + 1e-9;
            self.put(state, new, swapped, old);
            if self.energy_of(state, swapped, limit) > limit {
                self.put(state, old, swapped, new);
            }
        }
    }

    fn put(&mut self, state: usize, site: Site, other: Option<usize>, other_site: Site) {
        self.sites[state] = site;
        if let Some(other) = other {
            self.sites[other] = other_site;
        }
    }

    /// Somewhere next to one of the state's neighbours, or a nudge from where it is.
    fn proposal(&mut self, state: usize) -> Site {
        let choice = self.below(self.incident[state].len() + 1);
        let (from, (dx, dy)) = match self.incident[state].get(choice).copied() {
            Some(bond) => (bond.near + bond.far - state, NEIGHBOURING[self.below(NEIGHBOURING.len())]),
            None => (state, (self.below(5) as i32 - 2, self.below(5) as i32 - 2)),
        };
        Site { x: self.sites[from].x + dx, y: self.sites[from].y + dy }
    }

    fn energy_of(&self, state: usize, other: Option<usize>, enough: f64) -> f64 {
        let energy = self.energy_round(state, enough);
        other.map_or(energy, |other| energy + self.energy_round(other, enough - energy))
    }

    fn total_energy(&self) -> f64 {
        (0..self.sites.len()).map(|state| self.energy_round(state, f64::INFINITY)).sum()
    }

    /// The terms of the energy that depend on where this state is. Counting stops at `enough`.
    fn energy_round(&self, state: usize, enough: f64) -> f64 {
        let (sites, bonds) = (&self.sites[..], &self.graph.bonds[..]);
        let mut energy = self.place_energy(state);
        for bond in &self.incident[state] {
            let (a, b) = (sites[bond.near], sites[bond.far]);
            let (dx, dy) = (f64::from(b.x - a.x), f64::from(b.y - a.y));
            let square = (dx * dx + dy * dy) / 4.0;
            energy += bond.slope_cost(dx, dy) + (1.1 * square.sqrt() + 0.12 * square) * weight(bond);
        }
        for bond in &self.incident[state] {
            if energy > enough {
                return energy;
            }
            let (a, b) = (sites[bond.near], sites[bond.far]);
            if (a.x - b.x).abs() + (a.y - b.y).abs() > 2 {
                for &site in sites {
                    energy += obstruction(a, b, site) * weight(bond);
                }
            }
            for other in bonds {
                if cross(a, b, sites[other.near], sites[other.far]) {
                    energy += 6.0 * weight(bond) * weight(other);
                }
            }
        }
        for bond in bonds {
            energy += obstruction(sites[bond.near], sites[bond.far], sites[state]) * weight(bond);
        }
        energy
    }

    /// Keeps the start on the left, the exit on the right and the picture low.
    fn place_energy(&self, state: usize) -> f64 {
        let (start, here) = (self.graph.order[0], self.sites[state]);
        let from_start = |site: &Site| {
            let origin = self.sites[start];
            Graph::order_cost(f64::from(site.x - origin.x)) + 0.1 * f64::from((site.y - origin.y).abs())
        };
        let energy = if state == start { self.sites.iter().map(from_start).sum() } else { from_start(&here) };
        let Some(exit) = self.graph.only_exit else { return energy };
        let to_exit = |site: &Site| Graph::order_cost(f64::from(self.sites[exit].x - site.x)) / 2.0;
        energy + if state == exit { self.sites.iter().map(to_exit).sum() } else { to_exit(&here) }
    }

    /// Measured from the start, and turned so that the first way off the start's line is upwards
    /// if states lie on both sides of it, and downwards if not.
    fn sketch(&self) -> Sketch {
        let origin = self.sites[self.graph.order[0]];
        let offsets = || self.graph.order.iter().map(|&state| (self.sites[state].y - origin.y).signum());
        let first = offsets().find(|&side| side != 0).unwrap_or(1);
        let flip = if offsets().any(|side| side == -first) { -first } else { first };
        let point =
            |site: &Site| Point::new(f64::from(site.x - origin.x) / 2.0, f64::from((site.y - origin.y) * flip) / 2.0);
        Sketch { points: self.sites.iter().map(point).collect(), is_rigid: false }
    }
}

#[inline(always)]
fn weight(bond: &Bond) -> f64 {
    if bond.is_two_way { 1.5 } else { 1.0 }
}

/// The cost of a state that lies on the way from `a` to `b`. An arc over a row looks well; other detours do not.
#[inline(always)]
fn obstruction(a: Site, b: Site, site: Site) -> f64 {
    let (dx, dy, x, y) = (b.x - a.x, b.y - a.y, site.x - a.x, site.y - a.y);
    let (along, aside, square) = (x * dx + y * dy, x * dy - y * dx, dx * dx + dy * dy);
    if along <= 0 || along >= square || 2 * aside * aside > square {
        0.0
    } else if dy == 0 {
        2.6
    } else {
        4.5
    }
}

/// Whether two segments cross at a point inside both.
#[inline(always)]
fn cross(a: Site, b: Site, c: Site, d: Site) -> bool {
    let (ux, uy, vx, vy) = (b.x - a.x, b.y - a.y, d.x - c.x, d.y - c.y);
    (ux * (c.y - a.y) - uy * (c.x - a.x)) * (ux * (d.y - a.y) - uy * (d.x - a.x)) < 0
        && (vx * (a.y - c.y) - vy * (a.x - c.x)) * (vx * (b.y - c.y) - vy * (b.x - c.x)) < 0
}
