//! The function of a problem, with what is known of its structure.

use std::sync::Arc;

use crate::formula::Formula;
use crate::function::Function;
use crate::real::{Number, Real, Wide};

/// The cost that is assumed of a closure, in multiplications.
const CLOSURE_COST: usize = 40;

#[derive(Clone)]
pub(super) enum Subject<'a> {
    Formula(Formula),
    Closure(Arc<dyn Function + Send + 'a>),
}

impl Subject<'_> {
    /// The work of one evaluation, in multiplications.
    pub fn cost(&self) -> usize {
        match self {
            Self::Formula(formula) => formula.cost(),
            Self::Closure(_) => CLOSURE_COST,
        }
    }

    /// Functions whose poles and narrow peaks are the places where this one is rough.
    pub fn sentinels(&self) -> Box<dyn Iterator<Item = Self> + '_> {
        match self {
            Self::Formula(formula) => Box::new(formula.sentinels().map(Self::Formula)),
            Self::Closure(_) => Box::new(std::iter::once(self.clone())),
        }
    }

    /// A function of the same sign, which may be spared an underflow that this one has.
    pub fn without_positive_factors(&self) -> Self {
        match self {
            Self::Formula(formula) => Self::Formula(formula.without_exponential_factors()),
            Self::Closure(_) => self.clone(),
        }
    }

    pub fn derivative(&self) -> Self {
        match self {
            Self::Formula(formula) => Self::Formula(formula.derivative()),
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
/// The radius of x passes into both values, so a wide x gives a uselessly wide, but true, ball.
fn central_difference(f: &dyn Function, x: &Number) -> Number {
    let Some(ball) = x.ball() else { return x.clone() };
    let bits = x.precision().max(ball.mid.precision()).bits();
    let doubled = x.precision().with_bits(2 * bits + 64);
    let scale = if ball.mid.is_zero() { 0 } else { ball.mid.exponent() };
    let h = Number::exact(Real::from_wide(Wide::power_of_two(scale - bits as i64), doubled));
    let long = x.clone().working_at(doubled);
    ((f.at(&(&long + &h)) - f.at(&(&long - &h))) / (2 * h)).rounded_to(x.precision())
}
