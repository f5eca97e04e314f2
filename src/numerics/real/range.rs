//! All the values of a function on a cell, as a lower and an upper end.
//!
//! A ball cannot hold (10⁻⁹⁹, 1) without holding zero too, and cannot hold a half-line. A range can.

use std::cmp::Ordering::{self, Equal, Greater, Less};
use std::ops::{Add, Mul, Neg};

use super::{Number, Real, State, UNDERFLOW, Wide};

/// From the least number in `low` to the greatest in `high`. An end that is unknown is infinite.
#[derive(Clone, Debug)]
pub(crate) struct Range {
    low: Number,
    high: Number,
    /// Whether an operation on the way may have a pole or a jump.
    may_jump: bool,
    /// Whether an operation on the way may have left its domain. The ends hold where it did not.
    may_be_unreal: bool,
}

/// Whole numbers below and above all the values of a function, where there are such.
pub(crate) type Bounds = [Option<i64>; 2];

type Map<'a> = &'a dyn Fn(&Number) -> Number;

fn is_finite(end: &Number) -> bool {
    matches!(end.state(), State::Ball(_) | State::Far(_))
}

impl Range {
    pub(crate) fn new(low: Number, high: Number) -> Self {
        let is_unreal = |end: &Number| matches!(end.state(), State::IfReal(_) | State::NotReal);
        let may_be_unreal = is_unreal(&low) || is_unreal(&high);
        let [low, high] = [low, high].map(|end| match end.state() {
            State::IfReal(inner) => (**inner).clone(),
            State::NotReal => end.unknown(),
            _ => end,
        });
        Self { may_jump: !is_finite(&low) || !is_finite(&high), may_be_unreal, low, high }
    }

    pub(crate) fn of(number: Number) -> Self {
        Self::new(number.clone(), number)
    }

    /// The same values as a ball.
    pub(crate) fn ball(&self) -> Number {
        let half = (&self.high - &self.low) / 2;
        let around_zero = Number::new(Real::zero(half.precision()), Wide::ONE);
        &self.low + &half + half * around_zero
    }

    /// The result of an operation on this range.
    fn then(&self, low: Number, high: Number) -> Self {
        Self::new(low, high).after(self)
    }

    fn after(mut self, operand: &Self) -> Self {
        self.may_jump |= operand.may_jump;
        self.may_be_unreal |= operand.may_be_unreal;
        self
    }

    fn whole_line(&self) -> Self {
        self.then(self.low.unknown(), self.low.unknown())
    }

    pub(crate) fn is_continuous(&self) -> bool {
        !self.may_jump
    }

    pub(crate) fn is_real(&self) -> bool {
        !self.may_be_unreal
    }

    pub(crate) fn excludes_zero(&self) -> bool {
        self.low.side() == Some(Greater) || self.high.side() == Some(Less)
    }

    /// The side of zero that all values are on, zero itself being on both.
    pub(crate) fn side(&self) -> Option<Ordering> {
        match (self.low.side(), self.high.side()) {
            (Some(Equal | Greater), _) => Some(Greater),
            (_, Some(Equal | Less)) => Some(Less),
            _ => None,
        }
    }

    /// A bound on the distance of every value from `centre`.
    pub(crate) fn distance_from(&self, centre: &Real) -> Option<Wide> {
        let centre = Number::exact(centre.clone());
        let distance = |end: &Number| Some((end - &centre).bounded().ball()?.max_size());
        Some(distance(&self.low)?.max(distance(&self.high)?))
    }

    /// A bound on the distance between any two values.
    pub(crate) fn width(&self) -> Option<Wide> {
        Some((&self.high - &self.low).bounded().ball()?.max_size())
    }

    /// The two ends, roughly.
    pub(crate) fn ends(&self) -> [f64; 2] {
        self.rough_ends().map(|(end, infinity)| end.map_or(infinity, Wide::to_f64))
    }

    /// The logarithms of the least and the greatest size. Those out of range count as equal.
    pub(crate) fn ln_sizes(&self) -> [f64; 2] {
        let ln = |(end, _): (Option<Wide>, f64)| match end {
            Some(end) if end.is_zero() => f64::NEG_INFINITY,
            Some(end) => end.ln().clamp(UNDERFLOW.ln(), -UNDERFLOW.ln()),
            None => f64::INFINITY,
        };
        let [a, b] = self.rough_ends().map(ln);
        [if self.excludes_zero() { a.min(b) } else { f64::NEG_INFINITY }, a.max(b)]
    }

    fn rough_ends(&self) -> [(Option<Wide>, f64); 2] {
        [(&self.low, -1.0), (&self.high, 1.0)].map(|(end, sign)| {
            let end = end.clone().saturated();
            (end.ball().map(|ball| ball.mid.to_wide() + ball.radius * sign), sign * f64::INFINITY)
        })
    }

    pub(crate) fn max(&self, other: &Self) -> Self {
        let low = match (is_finite(&self.low), is_finite(&other.low)) {
            (true, true) => self.low.max(&other.low),
            (true, false) => self.low.clone(),
            (false, _) => other.low.clone(),
        };
        self.then(low, self.high.max(&other.high)).after(other)
    }

    pub(crate) fn abs(&self) -> Self {
        match self.side() {
            Some(Less) => -self,
            Some(_) => self.clone(),
            None => self.then(self.low.ratio(0, 1), self.low.abs().max(&self.high.abs())),
        }
    }

    pub(crate) fn reciprocal(&self) -> Self {
        match self.side() {
            Some(Less) => -&(-self).reciprocal(),
            Some(_) if is_finite(&self.high) => self.then(1 / &self.high, 1 / &self.low),
            Some(_) => self.then(self.low.ratio(0, 1), 1 / &self.low),
            None => self.whole_line(),
        }
    }

    pub(crate) fn pow(&self, power: &Self) -> Self {
        let integer = |end: &Number| end.ball().filter(|ball| ball.is_exact())?.mid.to_i64();
        match integer(&power.low).filter(|&n| integer(&power.high) == Some(n)) {
            Some(n) => self.powi(n).after(power),
            // A negative number has only integer powers, of either sign, which this may be.
            None if self.side() != Some(Greater) && power.may_be_whole() => {
                Self { may_be_unreal: true, ..self.whole_line() }
            }
            None => {
                let ln = self.rising(&Number::ln, [None; 2]);
                (power * &ln).rising(&Number::exp, [Some(0), None])
            }
        }
    }

    fn may_be_whole(&self) -> bool {
        let [low, high] = self.ends();
        (high + 1e-9).floor() >= low - 1e-9
    }

    pub(crate) fn powi(&self, n: i64) -> Self {
        let base = if n % 2 == 0 { self.abs() } else { self.clone() };
        let power = base.then(base.low.powi(n.abs()), base.high.powi(n.abs()));
        if n < 0 { power.reciprocal() } else { power }
    }

    /// A function that never falls.
    pub(crate) fn rising(&self, function: Map, bounds: Bounds) -> Self {
        let mut may_be_unreal = false;
        let mut image = |x: &Number, outwards: i64, bound: Option<i64>| {
            let y = function(x);
            if is_finite(&y) {
                return y;
            }
            may_be_unreal |= match x.ball() {
                // An exact end may be the edge of the domain, as is 0 for the logarithm.
                Some(ball) => !ball.is_exact() || !matches!(y.state(), State::Unknown),
                None => matches!(function(&x.ratio(outwards << 40, 1)).state(), State::NotReal),
            } || matches!(y.state(), State::NotReal);
            bound.map_or(y, |bound| x.ratio(bound, 1))
        };
        let (low, high) = (image(&self.low, -1, bounds[0]), image(&self.high, 1, bounds[1]));
        let image = self.then(low, high);
        Self { may_be_unreal: image.may_be_unreal || may_be_unreal, ..image }
    }

    /// A function that never rises.
    pub(crate) fn falling(&self, function: Map, bounds: Bounds) -> Self {
        (-self).rising(&|x| function(&-x), bounds)
    }

    pub(crate) fn sign(&self) -> Self {
        let sign = |end: &Number, otherwise| {
            end.ratio(end.side().map_or(otherwise, |side| side as i64), 1)
        };
        let signs = self.then(sign(&self.low, -1), sign(&self.high, 1));
        Self { may_jump: self.may_jump || !self.excludes_zero(), ..signs }
    }

    /// A sine or a cosine, given its derivative. On less than half a period it turns at most once.
    fn wave(&self, function: Map, slope: Map) -> Self {
        let one = self.low.ratio(1, 1);
        if self.width().is_none_or(|width| width > Wide::from(3.0)) {
            return self.then(-&one, one);
        }
        let (a, b) = (function(&self.low), function(&self.high));
        let [first, last] = [&self.low, &self.high].map(|end| slope(end).side());
        let (low, high) = (a.min(&b), a.max(&b));
        // The end that is nearer to a turn has its sign, even if the slope there has none.
        let may_turn = |towards: Ordering, end: &Number| {
            let away = Some(towards.reverse());
            first != away && last != Some(towards) && end.side() != away
        };
        let low = if may_turn(Less, &low) { -&one } else { low };
        self.then(low, if may_turn(Greater, &high) { one } else { high })
    }

    pub(crate) fn sin(&self) -> Self {
        self.wave(&Number::sin, &Number::cos)
    }

    pub(crate) fn cos(&self) -> Self {
        self.wave(&Number::cos, &|x| -x.sin())
    }

    pub(crate) fn tan(&self) -> Self {
        if self.cos().excludes_zero() {
            self.rising(&Number::tan, [None; 2])
        } else {
            self.whole_line()
        }
    }

    pub(crate) fn gamma(&self) -> Self {
        let size = self.ln_gamma_derivative(0).rising(&Number::exp, [Some(0), None]);
        match self.gamma_sign() {
            Some(Less) => -&size,
            Some(_) => size,
            None => self.whole_line(),
        }
    }

    /// The sign of Γ, if it has no pole inside. An exact end may be one.
    fn gamma_sign(&self) -> Option<Ordering> {
        if self.side() == Some(Greater) {
            return Some(Greater);
        }
        let nearest = self.low.ball()?.mid.round();
        let is_odd = nearest.to_i64()? % 2 != 0;
        let rest = self + &Self::of(-Number::exact(nearest));
        let side = (&rest * &Self::of(self.low.pi())).sin().side()?;
        Some(if is_odd { side.reverse() } else { side })
    }

    /// Between poles, the odd derivatives of ln |Γ| rise, and so the even ones are convex.
    pub(crate) fn ln_gamma_derivative(&self, order: u8) -> Self {
        if self.gamma_sign().is_none() {
            return self.whole_line();
        }
        // A cell beside a pole has long ends, but its enclosure need not be worked out to all their
        // bits.
        let short = |end: &Number| {
            end.clone().working_at(end.precision().min(end.precision().with_bits(512)))
        };
        let ends = [&self.low, &self.high].map(short);
        let [a, b] = ends.each_ref().map(|end| end.ln_gamma_derivative(order));
        if order % 2 == 1 {
            return self.then(a, b);
        }
        let [first, last] = ends.map(|end| end.ln_gamma_derivative(order + 1));
        let (span, high) = (&self.high - &self.low, a.max(&b));
        let is_long = self.width().is_none_or(|width| width > Wide::from(0.5));
        let low = match (first.side(), last.side()) {
            (Some(Greater), _) => a,
            (_, Some(Less)) => b,
            // Γ is above e^(−1/8) for a positive argument, and a long tangent falls far below that.
            _ if order == 0 && self.side() == Some(Greater) && is_long => a.ratio(-1, 8),
            _ => a - first.abs() * span,
        };
        self.then(low, high)
    }
}

impl Neg for &Range {
    type Output = Range;

    fn neg(self) -> Range {
        self.then(-&self.high, -&self.low)
    }
}

impl Add for &Range {
    type Output = Range;

    fn add(self, other: &Range) -> Range {
        self.then(&self.low + &other.low, &self.high + &other.high).after(other)
    }
}

impl Mul for &Range {
    type Output = Range;

    fn mul(self, other: &Range) -> Range {
        let (Range { low: a, high: b, .. }, Range { low: c, high: d, .. }) = (self, other);
        let (low, high) = match (self.side(), other.side()) {
            (Some(Less), _) => return -&(&-self * other),
            (Some(_), Some(Less)) | (None, Some(_)) => return other * self,
            (Some(_), Some(_)) => (a * c, b * d),
            (Some(_), None) => (b * c, b * d),
            (None, None) => ((a * d).min(&(b * c)), (a * c).max(&(b * d))),
        };
        self.then(low, high).after(other)
    }
}
