//! The lines that arrows follow. Arcs stay arcs, so that SVG and TikZ can write them briefly.

use std::f64::consts::TAU;

use kurbo::{Arc, BezPath, CubicBez, Line, ParamCurve, Point, Shape, TranslateScale, Vec2};

#[derive(Clone, Debug)]
pub(crate) enum Curve {
    Line(Line),
    /// Angles grow clockwise on the page.
    Arc {
        centre: Point,
        radius: f64,
        start: f64,
        sweep: f64,
    },
    /// One or more cubics, end to end.
    Spline(Vec<CubicBez>),
}

/// At right angles to `direction`, on the left of someone who follows it across the page.
pub(crate) fn left_of(direction: Vec2) -> Vec2 {
    Vec2::new(direction.y, -direction.x)
}

/// The direction of a vector, or rightwards if it has none.
pub(crate) fn unit(vector: Vec2) -> Vec2 {
    let length = vector.length();
    if length > 1e-9 { vector / length } else { Vec2::new(1.0, 0.0) }
}

impl Curve {
    pub fn line(from: Point, to: Point) -> Self {
        Self::Line(Line::new(from, to))
    }

    /// The arc that leaves `from` at `bend` radians to the left of the straight line.
    pub fn bent(from: Point, to: Point, bend: f64) -> Self {
        if bend == 0.0 {
            return Self::line(from, to);
        }
        let centre = from.midpoint(to) - left_of(to - from) / (2.0 * bend.tan());
        Self::Arc { centre, radius: centre.distance(from), start: (from - centre).atan2(), sweep: 2.0 * bend }
    }

    /// A whole turn, clockwise from the angle `start`.
    pub fn circle(centre: Point, radius: f64, start: f64) -> Self {
        Self::Arc { centre, radius, start, sweep: TAU }
    }

    /// The point at `t`, from 0 to 1.
    pub fn at(&self, t: f64) -> Point {
        match self {
            Self::Line(line) => line.eval(t),
            Self::Arc { centre, radius, start, sweep } => *centre + *radius * Vec2::from_angle(start + sweep * t),
            Self::Spline(cubics) => {
                let (index, t) = locate(cubics, t);
                cubics[index].eval(t)
            }
        }
    }

    pub fn direction(&self, t: f64) -> Vec2 {
        unit(self.at((t + 0.002).min(1.0)) - self.at((t - 0.002).max(0.0)))
    }

    pub fn part(&self, from: f64, to: f64) -> Self {
        match *self {
            Self::Line(line) => Self::Line(line.subsegment(from..to)),
            Self::Arc { centre, radius, start, sweep } => {
                Self::Arc { centre, radius, start: start + sweep * from, sweep: sweep * (to - from) }
            }
            Self::Spline(ref cubics) => {
                let ((first, from), (last, to)) = (locate(cubics, from), locate(cubics, to.max(from)));
                let cut = |index: usize| {
                    cubics[index]
                        .subsegment(if index == first { from } else { 0.0 }..if index == last { to } else { 1.0 })
                };
                Self::Spline((first..=last).map(cut).collect())
            }
        }
    }

    /// Where the curve passes between a part in which `holds` is true and one in which it is not.
    pub fn boundary(&self, mut inside: f64, mut outside: f64, holds: impl Fn(Point) -> bool) -> f64 {
        for _ in 0..13 {
            let middle = (inside + outside) / 2.0;
            *if holds(self.at(middle)) { &mut inside } else { &mut outside } = middle;
        }
        outside
    }

    /// A chain of points that stays within about half a point of the curve.
    pub fn points(&self) -> Vec<Point> {
        let steps = match self {
            Self::Line(_) => 1,
            Self::Arc { radius, sweep, .. } => (sweep.abs() * (radius / 4.0).sqrt()).ceil().clamp(2.0, 64.0) as usize,
            Self::Spline(cubics) => 8 * cubics.len(),
        };
        (0..=steps).map(|step| self.at(step as f64 / steps as f64)).collect()
    }

    pub fn to_path(&self) -> BezPath {
        match *self {
            Self::Line(line) => line.to_path(0.0),
            Self::Arc { centre, radius, start, sweep } => {
                Arc::new(centre, (radius, radius), start, sweep, 0.0).to_path(0.02)
            }
            Self::Spline(ref cubics) => BezPath::from_path_segments(cubics.iter().map(|&cubic| cubic.into())),
        }
    }

    pub fn transformed(&self, change: TranslateScale) -> Self {
        match *self {
            Self::Line(line) => Self::Line(change * line),
            Self::Arc { centre, radius, start, sweep } => {
                Self::Arc { centre: change * centre, radius: radius * change.scale, start, sweep }
            }
            Self::Spline(ref cubics) => Self::Spline(cubics.iter().map(|&cubic| change * cubic).collect()),
        }
    }
}

fn locate(cubics: &[CubicBez], t: f64) -> (usize, f64) {
    let along = t * cubics.len() as f64;
    let index = (along as usize).min(cubics.len() - 1);
    (index, along - index as f64)
}
