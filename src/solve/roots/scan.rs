//! The roots on one piece, by subdivision.
//!
//! A cell is done when an enclosure or the model of its samples shows that it has no root, or that
//! f is monotone on it. Towards each end, cells are laid out in the logarithm of the distance.

use super::model::{self, DEGREE};
use super::{Root, Search};
use crate::function::{End, Fault};
use crate::real::{Precision, Real, State, Wide};
use crate::solve::Error;
use crate::solve::cell::{Cell, Mark, narrow};
use crate::solve::piece::Piece;
use crate::solve::sampler::UNDERFLOW;

const MOST_ROOTS: usize = 10_000;

/// How often the width is halved on the way to an end that is not zero.
const DEEPEST: i64 = 4096;

/// This near an end, in halvings of the width, f may have lost its sign to cancellation…
const CANCELLATION_DEPTH: i64 = 256;
/// …and this near, to underflow.
const UNDERFLOW_DEPTH: i64 = 10;

/// The bits beyond those asked for to which a point where f touches zero is followed.
const TOUCH_BITS: usize = 1024;

/// How f behaves on the way to an end.
pub(super) struct Approach {
    /// The nearest point at which the sign is known.
    pub last: Mark,
    pub distance: Wide,
    pub vanishes: bool,
}

/// Part of a piece, between two marks.
struct Stretch {
    marks: [Mark; 2],
    /// The end that it lies beside, with the distance of each mark from that end.
    beside: Option<(End, [Wide; 2])>,
}

pub(super) struct Scan<'a> {
    pub search: &'a Search<'a>,
    pub piece: &'a Piece,
    pub roots: &'a mut Vec<Root>,
}

impl Scan<'_> {
    pub fn run(&mut self) -> Result<[Approach; 2], Error> {
        let mut stretches = Vec::new();
        let (left, low) = self.approach(End::Left, &mut stretches)?;
        let (right, high) = self.approach(End::Right, &mut stretches)?;
        stretches.push(Stretch { marks: [low, high], beside: None });
        while let Some(stretch) = stretches.pop() {
            stretches.extend(self.examine(stretch)?.into_iter().flatten());
        }
        Ok([left, right])
    }

    fn mark(&self, x: Real, accuracy: Precision) -> Result<Option<Mark>, Error> {
        let g = self.search.g;
        g.budget.check(|| x.brief())?;
        match g.exactly(&x, accuracy) {
            Ok(y) => Ok(Mark::new(x, y)),
            Err(Fault::NotReal) => Err(Error::at(Fault::NotReal, x.brief())),
            Err(_) => Ok(None),
        }
    }

    fn mark_beside(&self, end: End, distance: Wide) -> Result<Option<Mark>, Error> {
        self.mark(self.piece.abscissa(end, distance), self.search.g.coarse)
    }

    /// The refusal for a point at which the sign cannot be told.
    fn signless(&self, x: &Real) -> Error {
        match self.search.g.exactly(x, self.search.g.coarse) {
            Ok(_) => Error::unresolved(format!(
                "{} is zero, or too small to tell from zero, all around x = {}",
                self.search.target.function(),
                x.brief()
            )),
            Err(fault) => Error::at(fault, x.brief()),
        }
    }

    /// Lays stretches towards `end`, each twice as deep as the last, until no root can lie beyond
    /// or no sign can be told. Also gives the mark at which they start.
    fn approach(&self, end: End, stretches: &mut Vec<Stretch>) -> Result<(Approach, Mark), Error> {
        let (piece, g) = (self.piece, self.search.g);
        let distance_at = |depth: i64| piece.width.scaled(-depth) * 0.9371;
        let signless = |depth| self.signless(&piece.abscissa(end, distance_at(depth)));
        let reach = if piece.ends_at_zero(end) { i64::MAX } else { DEEPEST };
        let mut deepest = piece.deepest(end).min(reach);
        let mut depth = 3;
        let first = self.mark_beside(end, distance_at(depth))?.ok_or_else(|| signless(depth))?;
        let mut path = vec![(depth, first.clone())];
        let mut lost_at = None;
        let is_clear = loop {
            if excludes_zero(&g.at_end(piece, end, distance_at(depth))) {
                break true;
            }
            let next =
                (2 * depth).min(if lost_at.is_some() { (depth + deepest) / 2 } else { deepest });
            if 8 * next < 9 * depth {
                break false;
            }
            match self.mark_beside(end, distance_at(next))? {
                Some(mark) => {
                    let marks = [mark.clone(), path[path.len() - 1].1.clone()];
                    let beside = Some((end, [next, depth].map(distance_at)));
                    stretches.push(Stretch { marks, beside });
                    path.push((next, mark));
                    depth = next;
                }
                None => (deepest, lost_at) = (next, Some(next)),
            }
        };

        let last = path[path.len() - 1].1.clone();
        if let Some(lost) = lost_at.filter(|_| !is_clear && self.search.is_exact) {
            let is_out_of_range = match g.exactly(&piece.abscissa(end, distance_at(lost)), g.coarse)
            {
                Ok(y) => !y.is_exact() && y.max_size() <= UNDERFLOW,
                Err(fault) => fault == Fault::TooLarge,
            };
            if lost < if is_out_of_range { UNDERFLOW_DEPTH } else { CANCELLATION_DEPTH } {
                return Err(signless(lost));
            }
        }
        if !is_clear && depth >= CANCELLATION_DEPTH {
            self.check_deepest(end, &last, [depth, depth * 3 / 4].map(distance_at))?;
        }
        let halfway = path.iter().rfind(|(earlier, _)| 2 * earlier <= depth).unwrap_or(&path[0]);
        let vanishes = !is_clear && last.y.size() < halfway.1.y.size().scaled(-8);
        Ok((Approach { last, distance: distance_at(depth), vanishes }, first))
    }

    /// Refuses if there are roots in the deepest stretch or beyond it, since there may be more.
    fn check_deepest(&self, end: End, last: &Mark, distances: [Wide; 2]) -> Result<(), Error> {
        let (g, place) = (self.search.g, self.piece.place(end));
        let name = self.search.target.function();
        for j in 1..=DEGREE {
            let mark = self.mark_beside(end, between(distances, model::fraction(j)))?;
            if mark.is_some_and(|mark| mark.opposes(last)) {
                return Err(Error::unresolved(format!(
                    "{name} oscillates without end near x = {place}"
                )));
            }
        }
        let at_end =
            g.tightest(g.coarse, Wide::ZERO, 0, |bits| self.piece.interval.end(end).at(bits));
        let at_end = at_end.ok().and_then(|y| Mark::new(last.x.clone(), y));
        if self.piece.blur(end).is_zero() && at_end.is_some_and(|mark| mark.opposes(last)) {
            return Err(Error::unresolved(format!(
                "{name} has a root too close to x = {place} to find"
            )));
        }
        Ok(())
    }

    /// Settles a stretch, or gives its two parts.
    fn examine(&mut self, stretch: Stretch) -> Result<Option<[Stretch; 2]>, Error> {
        let Stretch { marks, beside } = stretch;
        let cell = Cell::between(&marks[0].x, &marks[1].x);
        if excludes_zero(&self.search.g.over(&cell)) {
            return Ok(None);
        }
        let beside = beside.filter(|(_, [near, far])| *far > near.scaled(2));
        let marks = if beside.is_some() { marks } else { ascending(marks) };
        let is_tiny = beside.is_none() && cell.depth() >= self.search.bits as i64;
        if is_tiny {
            let settle = if marks[0].opposes(&marks[1]) { Self::crossing } else { Self::touch };
            return settle(self, marks).map(|()| None);
        }

        let mut inner = Vec::new();
        for j in 1..DEGREE {
            inner.push(match beside {
                Some((end, distances)) => {
                    self.mark_beside(end, between(distances, model::fraction(j)))?
                }
                None => self.mark(cell.at(model::fraction(j)), self.search.g.coarse)?,
            });
        }
        let known = [&marks[0]].into_iter().chain(inner.iter().flatten()).chain([&marks[1]]);
        let values: Vec<Wide> = known.map(|mark| mark.y.to_wide()).collect();
        if values.len() > DEGREE {
            if model::is_rootless(&values) {
                return Ok(None);
            }
            if beside.is_none() && model::is_monotone(&values) {
                let is_crossed = marks[0].opposes(&marks[1]);
                return if is_crossed { self.crossing(marks).map(|()| None) } else { Ok(None) };
            }
        }

        let central = [DEGREE / 2, DEGREE / 2 + 1, DEGREE / 2 - 1];
        let Some((j, middle)) = central.into_iter().find_map(|j| Some((j, inner[j - 1].take()?)))
        else {
            if !self.search.is_exact && marks[0].opposes(&marks[1]) {
                return self.crossing(ascending(marks)).map(|()| None);
            }
            return Err(self.signless(&cell.at(0.5)));
        };
        let [first, second] = marks;
        let part = |marks, pick: fn([Wide; 2], Wide) -> [Wide; 2]| Stretch {
            marks,
            beside: beside.map(|(end, both)| (end, pick(both, between(both, model::fraction(j))))),
        };
        Ok(Some([
            part([first, middle.clone()], |[near, _], middle| [near, middle]),
            part([middle, second], |[_, far], middle| [middle, far]),
        ]))
    }

    /// Records the root between two marks of opposite sign.
    fn crossing(&mut self, marks: [Mark; 2]) -> Result<(), Error> {
        let cell = narrow(marks, self.search.bits, |x, accuracy| self.mark(x, accuracy))?;
        if self.search.is_exact {
            if cell.depth() < self.search.bits as i64 {
                return Err(self.signless(&cell.at(0.5)));
            }
            // A bounded enclosure shows that f is continuous, so that the sign changes through zero.
            if !matches!(self.search.f.over(&cell), State::Ball(_)) {
                return Err(Error::singular(format!(
                    "f has a pole or a jump at x = {}",
                    cell.place()
                )));
            }
        }
        self.record(Root { x: cell.at(0.5), error: cell.width(), crosses: true })
    }

    /// Settles a tiny cell on which f comes close to zero, by the value at its turning point.
    fn touch(&mut self, [low, high]: [Mark; 2]) -> Result<(), Error> {
        let (g, bits) = (self.search.g, self.search.bits + TOUCH_BITS);
        let derivative = g.subject.derivative();
        let slope = g.of(&derivative);
        let slope_at = |x: Real, accuracy| {
            g.budget.check(|| x.brief())?;
            Ok::<_, Error>(slope.exactly(&x, accuracy).ok().and_then(|y| Mark::new(x, y)))
        };
        let slopes = [&low, &high].map(|mark| slope_at(mark.x.clone(), g.coarse));
        let [Some(before), Some(after)] = [slopes[0].clone()?, slopes[1].clone()?] else {
            return Err(self.signless(&low.x));
        };
        if !before.opposes(&after) {
            return Ok(());
        }
        let cell = narrow([before, after], bits, slope_at)?;
        let [turn, aside] = [0.5, 1024.0].map(|fraction| self.mark(cell.at(fraction), g.coarse));
        match (turn?, aside?) {
            (Some(turn), _) if turn.opposes(&low) => {
                self.crossing([low, turn.clone()])?;
                self.crossing([turn, high])
            }
            (Some(turn), Some(aside)) if aside.y.size() < turn.y.size().scaled(1) => Ok(()),
            _ => self.record(Root {
                x: cell.at(0.5),
                error: (high.x - low.x).size(),
                crosses: false,
            }),
        }
    }

    fn record(&mut self, root: Root) -> Result<(), Error> {
        if self.roots.len() == MOST_ROOTS {
            let (name, place) = (self.search.target.function(), root.x.brief());
            let cause =
                format!("{name} oscillates through over {MOST_ROOTS} roots, near x = {place}");
            return Err(Error::unresolved(cause));
        }
        self.roots.push(root);
        Ok(())
    }
}

fn excludes_zero(enclosure: &State) -> bool {
    match enclosure {
        State::Ball(ball) => !ball.contains_zero(),
        State::Huge { .. } => true,
        State::Unknown | State::NotReal => false,
    }
}

fn ascending([a, b]: [Mark; 2]) -> [Mark; 2] {
    if a.x < b.x { [a, b] } else { [b, a] }
}

/// The distance this fraction of the way from `near` to `far`, on a logarithmic scale.
fn between([near, far]: [Wide; 2], fraction: f64) -> Wide {
    near * Wide::from_ln((far / near).ln() * fraction)
}
