//! What the structure of a formula tells: its derivative, its sign, and where it may be rough.

use super::program::{Binary, Builder, Id, Step, Unary, varying};

/// From this exponent up, a power of a smooth function can be a narrow peak.
const SHARP_POWER: i64 = 16;

/// The program for the derivative with respect to the first variable.
pub(super) fn derivative(steps: &[Step]) -> Vec<Step> {
    let mut builder = Builder::continuing(steps);
    // `None` is a derivative that vanishes identically.
    let mut slopes: Vec<Option<Id>> = Vec::with_capacity(steps.len());
    for (y, step) in steps.iter().enumerate() {
        slopes.push(match *step {
            Step::Variable(0) => Some(builder.integer(1)),
            Step::Unary(operation, u) => slopes[u].map(|du| {
                let outer = builder.unary_slope(operation, u, y);
                builder.times(outer, du)
            }),
            Step::Binary(operation, u, v) => {
                let mut term = |slope: Option<Id>, by_first| {
                    let slope = slope?;
                    let partial = builder.partial(operation, u, v, y, by_first);
                    Some(builder.times(partial, slope))
                };
                match (term(slopes[u], true), term(slopes[v], false)) {
                    (Some(first), Some(second)) => Some(builder.binary(Binary::Add, first, second)),
                    (first, second) => first.or(second),
                }
            }
            _ => None,
        });
    }
    let result = slopes[steps.len() - 1].unwrap_or_else(|| builder.integer(0));
    builder.finish(result)
}

/// The program with 1 for each exponential that multiplies or divides the whole.
pub(super) fn without_exponential_factors(steps: &[Step]) -> Vec<Step> {
    let mut builder = Builder::continuing(steps);
    let mut reduced: Vec<Id> = Vec::with_capacity(steps.len());
    for (y, step) in steps.iter().enumerate() {
        reduced.push(match *step {
            Step::Unary(Unary::Exp | Unary::Cosh | Unary::Sech, _) => builder.integer(1),
            Step::Binary(Binary::Pow, u, _) if steps[u] == Step::E => builder.integer(1),
            Step::Unary(Unary::Neg, _) | Step::Binary(Binary::Mul | Binary::Div, ..) => {
                builder.push(step.renumbered(&reduced))
            }
            _ => y,
        });
    }
    builder.finish(reduced[steps.len() - 1])
}

/// Programs that have a pole or a narrow peak wherever `steps` has a pole, kink, step or peak.
///
/// Each watches one operation, so a faint feature is not hidden by the rest of the formula.
pub(super) fn sentinels(steps: &[Step]) -> impl Iterator<Item = Vec<Step>> {
    let varies = varying(steps);
    let mut builder = Builder::continuing(steps);
    let mut results: Vec<Id> = (0..steps.len())
        .filter(|&y| varies[y])
        .flat_map(|y| [builder.sentinel(&steps[y], y), builder.watch_exponent(&steps[y])])
        .flatten()
        .collect();
    results.sort_unstable();
    results.dedup();
    let varies = varying(builder.steps());
    results.into_iter().filter(move |&id| varies[id]).map(move |id| builder.finish(id))
}

impl Builder {
    fn times(&mut self, u: Id, v: Id) -> Id {
        let one = self.integer(1);
        match (u == one, v == one) {
            (true, _) => v,
            (_, true) => u,
            _ => self.binary(Binary::Mul, u, v),
        }
    }

    fn reciprocal(&mut self, u: Id) -> Id {
        let one = self.integer(1);
        self.binary(Binary::Div, one, u)
    }

    fn square(&mut self, u: Id) -> Id {
        let two = self.integer(2);
        self.binary(Binary::Pow, u, two)
    }

    /// 1 + u² or 1 − u².
    fn one_and_square(&mut self, operation: Binary, u: Id) -> Id {
        let (one, square) = (self.integer(1), self.square(u));
        self.binary(operation, one, square)
    }

    /// dy/du for y = `operation`(u).
    fn unary_slope(&mut self, operation: Unary, u: Id, y: Id) -> Id {
        let (factor, rest) = match operation {
            Unary::Neg => (-1, self.integer(1)),
            Unary::Exp => (1, y),
            Unary::Log => (1, self.reciprocal(u)),
            Unary::Sin => (1, self.unary(Unary::Cos, u)),
            Unary::Cos => (-1, self.unary(Unary::Sin, u)),
            Unary::Tan => (1, self.one_and_square(Binary::Add, y)),
            Unary::Sinh => (1, self.unary(Unary::Cosh, u)),
            Unary::Cosh => (1, self.unary(Unary::Sinh, u)),
            Unary::Abs => (1, self.binary(Binary::Div, u, y)),
            Unary::Sqrt | Unary::Cbrt => {
                let order = self.integer(if operation == Unary::Sqrt { 2 } else { 3 });
                let denominator = self.times(order, u);
                (1, self.binary(Binary::Div, y, denominator))
            }
            Unary::Asin | Unary::Acos => {
                let radicand = self.one_and_square(Binary::Sub, u);
                let root = self.unary(Unary::Sqrt, radicand);
                (if operation == Unary::Asin { 1 } else { -1 }, self.reciprocal(root))
            }
            Unary::Atan => {
                let denominator = self.one_and_square(Binary::Add, u);
                (1, self.reciprocal(denominator))
            }
            Unary::Tanh => {
                let sech = self.unary(Unary::Sech, u);
                (1, self.square(sech))
            }
            Unary::Sech => {
                let tanh = self.unary(Unary::Tanh, u);
                (-1, self.times(y, tanh))
            }
            Unary::Erf | Unary::Erfc => {
                let (square, pi) = (self.square(u), self.push(Step::Pi));
                let (exponent, root) =
                    (self.unary(Unary::Neg, square), self.unary(Unary::Sqrt, pi));
                let gaussian = self.unary(Unary::Exp, exponent);
                let factor = if operation == Unary::Erf { 2 } else { -2 };
                (factor, self.binary(Binary::Div, gaussian, root))
            }
            // W′ = 1/(u + e^W), which unlike W/(u(1 + W)) has a value at 0.
            Unary::LambertW => {
                let power = self.unary(Unary::Exp, y);
                let denominator = self.binary(Binary::Add, u, power);
                (1, self.reciprocal(denominator))
            }
        };
        let factor = self.integer(factor);
        self.times(factor, rest)
    }

    /// ∂y/∂u, or else ∂y/∂v, for y = `operation`(u, v).
    fn partial(&mut self, operation: Binary, u: Id, v: Id, y: Id, by_first: bool) -> Id {
        let one = self.integer(1);
        match (operation, by_first) {
            (Binary::Add, _) | (Binary::Sub, true) => one,
            (Binary::Sub, false) => self.integer(-1),
            (Binary::Mul, true) => v,
            (Binary::Mul, false) => u,
            (Binary::Div, true) => self.reciprocal(v),
            (Binary::Div, false) => {
                let quotient = self.binary(Binary::Div, y, v);
                self.unary(Unary::Neg, quotient)
            }
            (Binary::Pow, true) if self.integer(0) == v => v,
            (Binary::Pow, true) => {
                let lowered = self.binary(Binary::Sub, v, one);
                let power = self.binary(Binary::Pow, u, lowered);
                self.times(v, power)
            }
            (Binary::Pow, false) => {
                let log = self.unary(Unary::Log, u);
                self.times(y, log)
            }
            // max(gap, 0)/gap is 1 where this argument is the larger, and 0 where it is not.
            (Binary::Min | Binary::Max, _) => {
                let (own, other) = if by_first { (u, v) } else { (v, u) };
                let (zero, gap) = (self.integer(0), self.binary(Binary::Sub, own, other));
                let lead = self.binary(operation, gap, zero);
                self.binary(Binary::Div, lead, gap)
            }
        }
    }

    fn sentinel(&mut self, step: &Step, y: Id) -> Option<Id> {
        use Unary::*;
        let vanishing = match *step {
            Step::Unary(Exp | Tan, _) => return Some(y),
            Step::Unary(Sqrt | Cbrt | Log | Abs, u) | Step::Binary(Binary::Div, _, u) => u,
            Step::Unary(Asin | Acos, u) => self.one_and_square(Binary::Sub, u),
            Step::Unary(Atan | Tanh | Sech | Erf | Erfc, u) => self.one_and_square(Binary::Add, u),
            Step::Binary(Binary::Min | Binary::Max, u, v) => self.binary(Binary::Sub, u, v),
            Step::Binary(Binary::Pow, u, v) => match self.ratio(v) {
                Some(v) if v.q == 1 && v.p >= 0 => return (v.p >= SHARP_POWER).then_some(y),
                _ if self.is_constant(u) => return Some(y),
                _ => u,
            },
            _ => return None,
        };
        Some(self.reciprocal(vanishing))
    }

    /// Far from its peak e^u underflows and shows no slope to climb, but 1/(1 + u²) still does.
    fn watch_exponent(&mut self, step: &Step) -> Option<Id> {
        let Step::Unary(Unary::Exp, u) = *step else { return None };
        let is_plain = |id: Id| matches!(self.steps()[id], Step::Variable(_));
        if is_plain(u) || matches!(self.steps()[u], Step::Unary(Unary::Neg, v) if is_plain(v)) {
            return None;
        }
        let denominator = self.one_and_square(Binary::Add, u);
        Some(self.reciprocal(denominator))
    }

    fn is_constant(&self, id: Id) -> bool {
        matches!(self.steps()[id], Step::Literal(_) | Step::Pi | Step::E)
    }
}
