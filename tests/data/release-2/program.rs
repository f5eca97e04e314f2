//! A program written against the second release: what it added, and the traits of every public type.
#![cfg(test)]

use std::f64::consts::{E, PI};
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::str::FromStr;

use hermite_verify::judge::{
    self, CustomLaw, Estimate, Fit, Judge, Judgement, Law, Magnitude, NoFit, ParseMagnitudeError,
    Row, Table, TableError, UnknownName, Verdict,
};
use hermite_verify::solve::{
    Approximation, Equation, Error, ErrorKind, Integral, Kernel, Number, Problem, Rule, Value,
};

/// Compiles only if each type has the traits.
macro_rules! have {
    ($($type:ty),+: $($traits:tt)+) => {{
        fn has<T: $($traits)+>() {}
        $(has::<$type>();)+
    }};
}

const _: fn() = || {
    have!(CustomLaw, Fit, Judgement, Law, Table: Clone + Debug + Send + Sync);
    have!(Approximation, Equation, Integral, Number, Problem<'static>: Clone + Debug + Send + Sync);
    have!(Estimate, Judge, Magnitude, Row: Copy + Debug + PartialEq + Send + Sync);
    have!(ErrorKind, Kernel, Verdict: Copy + Debug + Eq + Hash + Send + Sync);
    have!(Error, NoFit, TableError: std::error::Error + Clone + PartialEq + Send + Sync);
    have!(ParseMagnitudeError, UnknownName: std::error::Error + Clone + Eq + Send + Sync);
    have!(Estimate, Fit, Judgement, Law, Magnitude, Value, Verdict: Display);
    have!(Judge, Kernel, Rule: Copy + Debug + Default);
    have!(Law, Verdict: FromStr<Err = UnknownName>);
    have!(Magnitude: FromStr<Err = ParseMagnitudeError> + From<f64> + PartialOrd);
    have!(Kernel, Verdict: Ord);
    have!(Error, Value: Clone + Debug + Eq + Send + Sync);
    have!(Table: PartialEq);
};

#[test]
fn its_equations_are_solved() -> Result<(), Error> {
    let equation = Equation::volterra("1", "1", 0, "1")?.digits(8).kernel(Kernel::Fast);
    let u: Approximation = equation.solve()?;
    assert_eq!(u.at(1)?.to_string(), "2.7182818");
    assert!((u.integral().to_f64() - (E - 1.0)).abs() < 1e-6 && !u.error_estimate().is_empty());

    // u = 3x/2.
    let u = Equation::fredholm("x*t", "x", 0, 1)?.digits(6).solve()?;
    assert_eq!(u.at("1/2")?.to_f64(), 0.75);
    let resonant = Equation::fredholm("1", "1", 0, 1)?.digits(5).solve();
    assert_eq!(resonant.unwrap_err().kind(), ErrorKind::Singular);
    assert_eq!(Equation::volterra("y", "1", 0, 1).unwrap_err().kind(), ErrorKind::BadInput);
    Ok(())
}

#[test]
fn its_numbers_have_their_functions_and_its_ends_may_be_infinite() -> Result<(), Error> {
    // An identity that leaves 1.
    let one = |x: &Number| {
        let round_trips =
            x.sinh().asinh() + x.cosh().acosh() + x.tanh().atanh() + x.exp_m1().ln_1p();
        let ones = x.cot() * x.tan() + x.sec() * x.cos() + x.csc() * x.sin() + x.coth() * x.tanh();
        let logarithms = x.log2() / x.log10() * x.ratio(10, 1).log2().powi(-1);
        let gammas = x.gamma().ln() - x.ln_gamma() + x.beta(&x.ratio(1, 1)) * x;
        round_trips - 4 * x + ones - 4 + logarithms - gammas + x.max(&-x) + x.min(&-x) + x.sign()
    };
    let value: Value = Problem::closure(one, 0.25, 0.75)?.digits(5).integrate()?.value;
    assert_eq!(value.to_string(), "0.50000");

    let line = Problem::formula("1/(1+t^2)", "-inf", f64::INFINITY)?.digits(12);
    assert!((line.integrate()?.value.to_f64() - PI).abs() < 1e-10);
    Ok(())
}

#[test]
fn its_judge_gives_verdicts_and_errors() -> Result<(), Box<dyn std::error::Error>> {
    let table = Table::new([(10.0, 1.1e-2), (20.0, 2.63e-3), (40.0, 6.41e-4), (80.0, 1.58e-4)])?;
    let judgement = Judge::default().rate(&table, &Law::Algebraic, 2.0);
    assert!(judgement.to_string().starts_with("confirmed: predicted ν = 2, observed ν = "));
    assert_eq!(Judge::with_tolerance(1.0), None);
    assert!(matches!(Law::custom("root", f64::sqrt), Law::Custom(_)));
    assert!(matches!("N over log_n".parse()?, Law::NOverLogN));
    assert!("sqrt-m".parse::<Law>().unwrap_err().to_string().contains("sqrt-n"));
    assert_eq!(format!("{:.2}", "25e-5001".parse::<Magnitude>()?), "2.5e-5000");

    let level = Table::new([1.0, 2.0, 4.0, 8.0, 16.0].map(|n| (n, 0.5)))?;
    assert!(matches!(judge::identify(&level), Err(NoFit::NotConverging | NoFit::Unsteady)));
    assert_eq!(Table::new(Vec::<Row>::new()), Err(TableError::Empty));
    assert_eq!(Table::new([(-1.0, 0.1)]), Err(TableError::BadN(-1.0)));
    assert_eq!(Table::new([(1.0, f64::NAN)]), Err(TableError::BadError(1.0)));
    Ok(())
}
