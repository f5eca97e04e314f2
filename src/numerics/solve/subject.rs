//! The function of a problem, with what is known of its structure.

use std::sync::Arc;

use crate::formula::Formula;
use crate::function::Function;
use crate::real::{Number, Precision, Range, Real, Wide};

#[derive(Clone)]
pub(super) enum Subject<'a> {
    Formula(Formula),
    Closure(Arc<dyn Function + Send + 'a>),
}

impl From<Formula> for Subject<'_> {
    fn from(formula: Formula) -> Self {
        Self::Formula(formula)
    }
}

impl Subject<'_> {
    pub fn variable(&self) -> &str {
        self.formula().map_or("x", |formula| formula.variable(0))
    }

    pub fn formula(&self) -> Option<&Formula> {
        match self {
            Self::Formula(formula) => Some(formula),
            Self::Closure(_) => None,
        }
    }

    /// Every value that the function takes on `x`.
    pub fn enclose(&self, x: &Range, precision: Precision) -> Range {
        match self {
            Self::Formula(formula) => formula.enclose(std::slice::from_ref(x), precision),
            Self::Closure(f) => Range::of(f.at(&x.ball())),
        }
    }

    pub fn derivative(&self) -> Self {
        match self {
            Self::Formula(formula) => Self::Formula(formula.derivative().clone()),
            Self::Closure(f) => {
                let f = Arc::clone(f);
                Self::Closure(Arc::new(move |x: &Number| central_difference(&*f, x)))
            }
        }
    }
}

impl Function for Subject<'_> {
    fn at(&self, x: &Number) -> Number {
        match self {
            Self::Formula(formula) => formula.at(x),
            Self::Closure(f) => f.at(x),
        }
    }
}

/// f′(x) with a step of one unit in the last place of x, and twice the bits to make up for it.
///
/// The radius of x passes into both values. The step's own error is not in the ball: it is about the
/// square of the step, and matters only where f′ is as small as that.
fn central_difference(f: &dyn Function, x: &Number) -> Number {
    let Some(ball) = x.ball() else { return x.clone() };
    let bits = x.precision().max(ball.mid.precision()).bits();
    let doubled = x.precision().with_bits(2 * bits + 64);
    let scale = if ball.mid.is_zero() { 0 } else { ball.mid.exponent() };
    let h = Number::exact(Real::from_wide(Wide::power_of_two(scale - bits as i64), doubled));
    let long = x.clone().working_at(doubled);
    ((f.at(&(&long + &h)) - f.at(&(&long - &h))) / (2 * h)).rounded_to(x.precision())
}
