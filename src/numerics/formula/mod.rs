//! Text to expression to value.

mod calculus;
mod error;
mod evaluate;
mod image;
mod literal;
mod names;
mod parse;
mod program;
mod size;
mod structure;
#[cfg(test)]
mod tests;
mod token;

use std::collections::BTreeMap;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::str::FromStr;
use std::sync::{Arc, OnceLock};

use crate::function::{Bivariate, Constant, Function};
use crate::real::Kernel;
use crate::real::{Number, Precision, Range, Real, Wide};
pub use error::FormulaError;
use error::SpannedError;
use evaluate::Evaluator;
pub(crate) use names::is_infinity;
use program::Step;
pub(crate) use structure::Symptom;
pub use token::is_name;

/// The names that a formula may use.
#[derive(Clone, Debug, Default)]
pub struct Scope {
    variables: Vec<String>,
    definitions: BTreeMap<String, Formula>,
}

impl Scope {
    pub fn new(variables: &[&str]) -> Self {
        Self::default().with_variables(variables)
    }

    /// The same definitions with other variables.
    pub fn with_variables(&self, variables: &[&str]) -> Self {
        let variables = variables.iter().map(ToString::to_string).collect();
        Self { variables, definitions: self.definitions.clone() }
    }

    /// Lets later formulas write `name` for `formula`.
    pub fn define(&mut self, name: &str, formula: Formula) -> Result<(), FormulaError> {
        let error = |cause| Err(SpannedError::new(0..0, format!("`{name}` {cause}")).within(""));
        if !token::is_name(name) {
            return error("is not a name: use letters, digits and `_`, and start with a letter");
        }
        if names::is_reserved(name) || self.variable(name).is_some() {
            return error("already has a meaning in formulas");
        }
        self.definitions.insert(name.into(), formula);
        Ok(())
    }

    fn variable(&self, name: &str) -> Option<usize> {
        self.variables.iter().position(|variable| variable == name)
    }

    fn names(&self) -> impl Iterator<Item = &str> {
        self.variables.iter().chain(self.definitions.keys()).map(String::as_str)
    }
}

/// A real expression, whose constant parts are known to have values.
///
/// Two formulas are equal if they do the same operations, however they were spelt.
#[derive(Clone)]
pub struct Formula {
    text: Arc<str>,
    variables: Arc<[String]>,
    evaluator: Arc<Evaluator>,
    derivative: Arc<OnceLock<Formula>>,
}

impl Formula {
    pub fn parse_with(text: &str, scope: &Scope) -> Result<Self, FormulaError> {
        let parsed = parse::parse(text, scope).map_err(|error| error.within(text))?;
        evaluate::check_constants(parsed.builder.steps()).map_err(|(id, cause)| {
            SpannedError::new(parsed.spans[id].clone(), cause).within(text)
        })?;
        Ok(Self {
            text: text.trim().into(),
            variables: scope.variables.as_slice().into(),
            evaluator: Arc::new(Evaluator::new(parsed.builder.finish(parsed.result))),
            derivative: Arc::default(),
        })
    }

    /// A formula of named `parts`.
    pub(crate) fn composed(
        text: &str,
        variables: &[&str],
        parts: &[(&str, &Self)],
    ) -> Result<Self, FormulaError> {
        let mut scope = Scope::new(variables);
        parts.iter().try_for_each(|&(name, part)| scope.define(name, part.clone()))?;
        Self::parse_with(text, &scope)
    }

    /// A short decimal that is well `within` this of x.
    pub(crate) fn near(x: &Real, within: Wide) -> Result<Self, FormulaError> {
        let digits = (x.exponent() - within.exponent()).max(0) as usize * 3 / 10 + 4;
        Self::parse_with(&x.to_decimal(digits).to_string(), &Scope::default())
    }

    /// A formula in x, or else in the one other letter that it has.
    pub fn parse_in_any_letter(text: &str) -> Result<Self, FormulaError> {
        Self::parse_with(text, &Scope::new(&[parse::variable_of(text)]))
    }

    /// Whether the variable `name` appears, directly or through a definition.
    pub fn uses(&self, name: &str) -> bool {
        let is_named = |step: &Step| matches!(*step, Step::Variable(i) if self.variable(i) == name);
        self.steps().iter().any(is_named)
    }

    pub fn is_constant(&self) -> bool {
        !self.steps().iter().any(|step| matches!(step, Step::Variable(_)))
    }

    /// The value, given those of the variables in the order of the scope.
    pub(crate) fn evaluate(&self, values: &[Number], precision: Precision) -> Number {
        self.evaluator.evaluate(values, precision)
    }

    /// The value at whole numbers, to any precision.
    pub(crate) fn constant(&self, values: &[i64]) -> Constant {
        self.constant_at(values, Real::integer)
    }

    /// The value where the first variable is x.
    pub(crate) fn of(&self, x: &Constant) -> Constant {
        let (formula, x) = (self.clone(), x.clone());
        Constant::new(move |precision| formula.at(&x.at(precision)))
    }

    /// The value as a finite `f64`.
    pub fn to_f64(&self, values: &[f64]) -> Result<f64, FormulaError> {
        let value = self.real_at(values)?.to_f64();
        if value.is_finite() { Ok(value) } else { Err(self.error_at(values, "is too large")) }
    }

    /// Whether a constant is negative, and the logarithm of its size, which may be any.
    pub fn to_sign_and_ln(&self) -> Result<(bool, f64), FormulaError> {
        self.real_at(&[]).map(|value| (value.is_negative(), value.size().ln()))
    }

    fn real_at(&self, values: &[f64]) -> Result<Real, FormulaError> {
        if !values.iter().all(|value| value.is_finite()) {
            return Err(self.error_at(values, "has no value"));
        }
        let constant = self.constant_at(values, Real::from_f64);
        constant
            .value(Precision::new(128, Kernel::Fast))
            .map_err(|cause| self.error_at(values, cause))
    }

    fn error_at(&self, values: &[f64], cause: impl fmt::Display) -> FormulaError {
        let used = self.variables.iter().zip(values).filter(|(name, _)| self.uses(name));
        let place: String = used.map(|(name, value)| format!(" at {name} = {value}")).collect();
        SpannedError::new(0..0, format!("`{self}` {cause}{place}")).within("")
    }

    fn constant_at<T>(&self, values: &[T], real: fn(T, Precision) -> Real) -> Constant
    where
        T: Copy + Send + Sync + 'static,
    {
        let (formula, values) = (self.clone(), values.to_vec());
        Constant::new(move |precision| {
            let number = |&value: &T| Number::exact(real(value, precision));
            formula.evaluate(&values.iter().map(number).collect::<Vec<_>>(), precision)
        })
    }

    /// Every value that the formula takes while each variable is in its range.
    pub(crate) fn enclose(&self, ranges: &[Range], precision: Precision) -> Range {
        self.evaluator.enclose(ranges, precision)
    }

    /// The derivative with respect to the first variable.
    pub(crate) fn derivative(&self) -> &Self {
        self.derivative.get_or_init(|| self.with(calculus::derivative(self.steps())))
    }

    /// Of a formula in two variables, that in one when the other, `held`, is this `constant`.
    pub(crate) fn section(&self, held: usize, constant: &Self) -> Self {
        let variables = self.variables[1 - held..][..1].into();
        Self { variables, ..self.with(program::section(self.steps(), held, constant.steps())) }
    }

    /// Of a formula in two variables, that with the two exchanged.
    pub(crate) fn transposed(&self) -> Self {
        self.with(program::transposed(self.steps()))
    }

    /// The formula with 1 for each factor or divisor that is an exponential.
    pub(crate) fn without_exponential_factors(&self) -> Self {
        self.with(structure::without_exponential_factors(self.steps()))
    }

    /// A formula of the same sign that neither grows nor falls exponentially.
    pub(crate) fn levelled(&self) -> Self {
        self.with(structure::levelled(self.steps()))
    }

    /// The factors that can make the formula vanish.
    pub(crate) fn factors(&self) -> impl Iterator<Item = Self> {
        structure::factors(self.steps()).into_iter().map(|steps| self.with(steps))
    }

    /// Of a formula in two variables, the factors that scale one function of them by another.
    pub(crate) fn mixed_factors(&self) -> impl Iterator<Item = Self> {
        structure::mixed_factors(self.steps()).into_iter().map(|steps| self.with(steps))
    }

    /// For a sum: a formula with the same roots, in which common factors have cancelled, and the terms.
    pub(crate) fn balance(&self) -> Option<(Self, [Self; 2])> {
        let [balance, u, v] = structure::balance(self.steps())?.map(|steps| self.with(steps));
        Some((balance, [u, v]))
    }

    /// Simpler formulas, one of which shows its symptom wherever this one is rough.
    pub(crate) fn indicators(&self) -> impl Iterator<Item = (Symptom, Self)> {
        let indicators = structure::indicators(self.steps()).into_iter();
        indicators.map(|(symptom, steps)| (symptom, self.with(steps)))
    }

    /// How many bits the most extreme constant inside a function, a power or a denominator spans.
    pub(crate) fn detail(&self) -> i64 {
        structure::detail(&self.evaluator, false)
    }

    /// The same for all constants, since any may place a root, or the point from which a faint term leads.
    pub(crate) fn detail_of_all(&self) -> i64 {
        structure::detail(&self.evaluator, true)
    }

    /// The work of one evaluation, in multiplications, roughly.
    pub(crate) fn cost(&self) -> usize {
        self.evaluator.cost()
    }

    fn with(&self, steps: Vec<Step>) -> Self {
        Self {
            evaluator: Arc::new(Evaluator::new(steps)),
            derivative: Arc::default(),
            ..self.clone()
        }
    }

    fn steps(&self) -> &[Step] {
        self.evaluator.steps()
    }

    pub fn variable(&self, index: usize) -> &str {
        &self.variables[index]
    }
}

/// A function of the two variables of its scope.
impl Bivariate for Formula {
    fn at_pair(&self, x: Number, t: Number) -> Number {
        let precision = x.precision();
        self.evaluate(&[x, t], precision)
    }
}

/// A function of the first variable, which must be the only one that it uses.
impl Function for Formula {
    fn at(&self, x: &Number) -> Number {
        self.evaluate(std::slice::from_ref(x), x.precision())
    }
}

/// A formula in x.
impl FromStr for Formula {
    type Err = FormulaError;

    fn from_str(text: &str) -> Result<Self, FormulaError> {
        Self::parse_with(text, &Scope::new(&["x"]))
    }
}

impl fmt::Display for Formula {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(&self.text)
    }
}

impl fmt::Debug for Formula {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "`{self}`")
    }
}

impl PartialEq for Formula {
    fn eq(&self, other: &Self) -> bool {
        self.steps() == other.steps()
    }
}

impl Eq for Formula {}

impl Hash for Formula {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.steps().hash(state);
    }
}
