//! The derivative of a program.

use super::program::{Binary, Builder, Id, Step, Unary};

/// The program for the derivative with respect to the first variable.
pub(super) fn derivative(steps: &[Step]) -> Vec<Step> {
    let mut builder = Builder::continuing(steps);
    // `None` is a derivative that vanishes identically.
    let mut slopes: Vec<Option<Id>> = Vec::with_capacity(steps.len());
    for (y, step) in steps.iter().enumerate() {
        slopes.push(match *step {
            Step::Variable(0) => Some(builder.integer(1)),
            Step::Unary(Unary::Sign, _) => None,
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

impl Builder {
    pub fn times(&mut self, u: Id, v: Id) -> Id {
        let (zero, one) = (self.integer(0), self.integer(1));
        match (u == one, v == one) {
            _ if u == zero || v == zero => zero,
            (true, _) => v,
            (_, true) => u,
            _ => self.binary(Binary::Mul, u, v),
        }
    }

    pub fn reciprocal(&mut self, u: Id) -> Id {
        let one = self.integer(1);
        self.binary(Binary::Div, one, u)
    }

    /// sin(π min(u, 1/2)), which has the sign of Γ(u) and vanishes just at its poles.
    pub fn gamma_wave(&mut self, u: Id) -> Id {
        let (two, pi) = (self.integer(2), self.push(Step::Pi));
        let half = self.reciprocal(two);
        let turns = self.binary(Binary::Min, u, half);
        let angle = self.times(pi, turns);
        self.unary(Unary::Sin, angle)
    }

    pub fn square(&mut self, u: Id) -> Id {
        let two = self.integer(2);
        self.binary(Binary::Pow, u, two)
    }

    pub fn plus(&mut self, u: Id, n: i64) -> Id {
        let n = self.integer(n);
        self.binary(Binary::Add, u, n)
    }

    /// 1 + u² or 1 − u².
    pub fn one_and_square(&mut self, operation: Binary, u: Id) -> Id {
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
            Unary::Abs => (1, self.unary(Unary::Sign, u)),
            Unary::Sign => (0, y),
            Unary::Expm1 => (1, self.unary(Unary::Exp, u)),
            Unary::Log1p => {
                let sum = self.plus(u, 1);
                (1, self.reciprocal(sum))
            }
            Unary::Gamma => {
                let digamma = self.unary(Unary::LnGamma(1), u);
                (1, self.times(y, digamma))
            }
            Unary::LnGamma(order) => (1, self.unary(Unary::LnGamma(order + 1), u)),
            Unary::Asinh | Unary::Acosh => {
                let square = self.square(u);
                let radicand = self.plus(square, if operation == Unary::Asinh { 1 } else { -1 });
                let root = self.unary(Unary::Sqrt, radicand);
                (1, self.reciprocal(root))
            }
            Unary::Atanh => {
                let denominator = self.one_and_square(Binary::Sub, u);
                (1, self.reciprocal(denominator))
            }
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
            // This is 1 where the argument is the one that is chosen, and 0 where it is not.
            (Binary::Min | Binary::Max, _) => {
                let is_larger = by_first == (operation == Binary::Max);
                let gap = self.binary(Binary::Sub, u, v);
                let (sign, two) = (self.unary(Unary::Sign, gap), self.integer(2));
                let twice =
                    self.binary(if is_larger { Binary::Add } else { Binary::Sub }, one, sign);
                self.binary(Binary::Div, twice, two)
            }
        }
    }
}
