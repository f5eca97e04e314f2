//! The numbers that a request gives or implies at each n: degree, scale, step and sinc terms.

use std::f64::consts::PI;
use std::hash::{Hash, Hasher};

use super::degrees::MAX_DEGREE;
use super::{Key, Method, Quantity, Request, RequestError, Scale};
use crate::formula::Formula;
use crate::function::{Constant, Known};
use crate::method::{Analyticity, Transform};
use crate::real::{Kernel, Number, Precision, Real};

/// Scales and steps are refused outside 1/this to this, where grids would be absurd.
const PARAMETER_RANGE: f64 = 1e9;

/// One row of a table, with everything that depends on n worked out.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Job {
    pub(super) n: usize,
    /// The degree, or for a sinc method the number of terms less one.
    pub(super) degree: usize,
    /// How many of a sinc method's terms are left of the centre.
    pub(super) terms_left: usize,
    /// The scale λ, the step h or the start of a tail.
    pub(super) parameter: Parameter,
}

/// A number to any precision. Two are equal if they agree to 30 digits, however they were spelt.
#[derive(Clone, Debug)]
pub(super) struct Parameter {
    exact: Known,
    digits: String,
    pub(super) rough: f64,
}

impl Parameter {
    fn new(key: Key, n: usize, exact: Constant) -> Result<Self, RequestError> {
        let exact = Known::new(exact)
            .map_err(|error| RequestError::new(key, format!("the {key} {error} at n = {n}")))?;
        Ok(Self {
            digits: exact.rough.to_decimal(30).to_string(),
            rough: exact.rough.to_f64(),
            exact,
        })
    }

    fn of_formula(key: Key, n: usize, formula: &Formula) -> Result<Self, RequestError> {
        Self::new(key, n, formula.constant(&[n as i64]))
    }

    /// A predicted value, cut to 24 bits so that no platform's last digit shows in a table.
    fn of_estimate(key: Key, n: usize, value: f64) -> Result<Self, RequestError> {
        let value = f64::from(value as f32);
        if !value.is_finite() {
            return Err(RequestError::new(
                key,
                format!("the predicted {key} is not finite at n = {n}"),
            ));
        }
        Self::new(
            key,
            n,
            Constant::new(move |precision| Number::exact(Real::from_f64(value, precision))),
        )
    }

    fn positive(self, key: Key, n: usize) -> Result<Self, RequestError> {
        if (1.0 / PARAMETER_RANGE..=PARAMETER_RANGE).contains(&self.rough) {
            return Ok(self);
        }
        let value = self.exact.rough.brief();
        Err(RequestError::new(
            key,
            format!("the {key} is {value} at n = {n}; it must be positive, from 1e-9 to 1e9"),
        ))
    }

    pub(super) fn at(&self, precision: Precision) -> Real {
        self.exact.at(precision)
    }
}

impl PartialEq for Parameter {
    fn eq(&self, other: &Self) -> bool {
        self.digits == other.digits
    }
}

impl Eq for Parameter {}

impl Hash for Parameter {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.digits.hash(state);
    }
}

/// Works out the rows of a request.
pub(super) struct Rules<'a> {
    request: &'a Request,
    /// The powers at the two ends of what is expanded: f, or f/φ⁻¹′ for a quadrature.
    exponents: Option<[f64; 2]>,
    rho: Option<f64>,
}

impl<'a> Rules<'a> {
    pub(super) fn new(request: &'a Request) -> Result<Self, RequestError> {
        let is_mapped = request.transform.is_none_or(|mapping| mapping.0.is_some());
        let has_jacobian = is_mapped && request.method.quantity() == Quantity::Integral;
        let above = |key, formula: &Formula, floor: f64| match formula.to_f64(&[]) {
            Ok(value) if value > floor => Ok(value - floor),
            Ok(value) => Err(RequestError::new(
                key,
                format!("`{key}` must be above {floor}, and {value} is not"),
            )),
            Err(error) => Err(RequestError::new(key, error)),
        };
        let exponent =
            |formula| above(Key::Exponents, formula, if has_jacobian { -1.0 } else { 0.0 });
        let exponents = match &request.exponents {
            Some([alpha, beta]) => Some([exponent(alpha)?, exponent(beta)?]),
            None => None,
        };
        let rho = request.rho.as_ref().map(|rho| above(Key::Rho, rho, 0.0)).transpose()?;
        Ok(Self { request, exponents, rho })
    }

    pub(super) fn job(&self, n: usize) -> Result<Job, RequestError> {
        let Request { method, degree, beyond, .. } = self.request;
        if method.takes(Key::Step) {
            let [terms_left, terms_right] = self.sinc_terms(n);
            return Ok(Job {
                n,
                degree: terms_left + terms_right,
                terms_left,
                parameter: self.step(n)?.positive(Key::Step, n)?,
            });
        }
        let degree = degree.as_ref().map_or(Ok(n), |formula| floor_of(formula, n))?;
        let parameter = match beyond {
            Some(formula) => Parameter::of_formula(Key::Beyond, n, formula)?,
            None => self.scale(n, degree)?.positive(Key::Scale, n)?,
        };
        Ok(Job { n, degree, terms_left: 0, parameter })
    }

    /// τ and ρ, which `purpose` cannot do without.
    pub(super) fn shape(&self, purpose: &str) -> Result<Analyticity, RequestError> {
        let missing = || {
            RequestError::new(
                Key::Exponents,
                format!("{purpose} needs the `exponents` of f at the two ends"),
            )
        };
        let [alpha, beta] = self.exponents.ok_or_else(missing)?;
        let (transform, rho) = match (self.transform(), self.rho) {
            (Some(transform), rho) => (transform, rho.unwrap_or(transform.widest_strip())),
            // On the real line the exponents are rates of decay, as they become under SE.
            (None, Some(rho)) => (Transform::Se, rho),
            (None, None) => {
                return Err(RequestError::new(
                    Key::Rho,
                    format!("{purpose} needs `rho` on the real line"),
                ));
            }
        };
        Ok(Analyticity { transform, tau: alpha.min(beta), rho })
    }

    fn transform(&self) -> Option<Transform> {
        self.request.transform.and_then(|mapping| mapping.0)
    }

    fn scale(&self, n: usize, degree: usize) -> Result<Parameter, RequestError> {
        match &self.request.scale {
            None => Parameter::new(Key::Scale, n, Constant::integer(1)),
            Some(Scale::Formula(formula)) => Parameter::of_formula(Key::Scale, n, formula),
            Some(Scale::Auto) => {
                let bandwidth =
                    if self.request.method == Method::GaussQuadrature { 2.0 } else { 1.0 };
                Parameter::of_estimate(
                    Key::Scale,
                    n,
                    self.shape("the scale `auto`")?.best_scale(degree, bandwidth),
                )
            }
        }
    }

    fn step(&self, n: usize) -> Result<Parameter, RequestError> {
        if let Some(formula) = &self.request.step {
            return Parameter::of_formula(Key::Step, n, formula);
        }
        let Analyticity { transform, tau, rho } =
            self.shape("without a `step`, the default one")?;
        // The trapezoidal rule aliases at twice the frequency that the sinc series does.
        let is_quadrature = self.request.method.quantity() == Quantity::Integral;
        let rho = if is_quadrature { 2.0 * rho } else { rho };
        let terms = n as f64;
        let step = match transform {
            // Equations (4.9) and (4.15). Where the paper has no step, aliasing and truncation balance.
            Transform::Se => (PI * rho / (tau * terms)).sqrt(),
            Transform::De if is_quadrature => lambert_w(2.0 * rho * terms / tau) / terms,
            Transform::De => (2.0 * rho * terms / tau).ln() / terms,
            Transform::Ef => (PI * rho / (tau * terms * terms)).cbrt(),
        };
        Parameter::of_estimate(Key::Step, n, step)
    }

    /// M and N of equation (4.8). Under DE the paper takes n on each side, and so does EF here.
    fn sinc_terms(&self, n: usize) -> [usize; 2] {
        match (self.exponents, self.transform()) {
            (Some([alpha, beta]), Some(Transform::Se) | None) => {
                // The nudge makes the floor exact: a ratio of 1/3 and n = 15 give 5.
                [alpha, beta]
                    .map(|power| (n as f64 * alpha.min(beta) / power * (1.0 + 1e-14)) as usize)
            }
            _ => [n, n],
        }
    }
}

fn lambert_w(x: f64) -> f64 {
    Real::from_f64(x.min(f64::MAX), Precision::new(128, Kernel::Fast)).lambert_w().to_f64()
}

/// The formula at n, rounded down. One that is an integer but for rounding counts as that integer.
fn floor_of(formula: &Formula, n: usize) -> Result<usize, RequestError> {
    let value = Parameter::of_formula(Key::Degree, n, formula)?.exact.rough;
    let floor = (&value + value.like(1).scaled(-100)).floor().to_i64();
    floor
        .and_then(|degree| usize::try_from(degree).ok())
        .filter(|&degree| degree <= MAX_DEGREE)
        .ok_or_else(|| {
            RequestError::new(
                Key::Degree,
                format!(
                    "the degree is {} at n = {n}; it must be from 0 to {MAX_DEGREE}",
                    value.brief()
                ),
            )
        })
}
