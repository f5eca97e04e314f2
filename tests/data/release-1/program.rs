//! A program written against the first release.
#![cfg(test)]

use hermite_verify::judge::{
    self, Estimate, Fit, Judge, Judgement, Law, Magnitude, NoFit, Row, Table, TableError, Verdict,
};
use hermite_verify::solve::{
    Approximation, Error, ErrorKind, Integral, Kernel, Number, Problem, Rule,
};

#[test]
fn a_program_that_uses_its_judge_compiles_and_agrees() -> Result<(), Box<dyn std::error::Error>> {
    let rows = (1..=12)
        .map(|k| f64::from(k * k))
        .map(|n| Row::from((n, Magnitude::from_ln(-2.0 * n.sqrt()))));
    let table = Table::new(rows)?;
    let judge = Judge::with_tolerance(0.05).unwrap_or_default();
    let Judgement { verdict, reason, fit, .. } = judge.rate(&table, &"sqrt-n".parse()?, 2.0);
    assert!(verdict == "confirmed".parse()? && verdict.supports_claim() && !reason.is_empty());
    let fit: Fit = fit.ok_or("no fit")?;
    let Estimate { value, low, high, .. } = fit.nu;
    assert!(low <= value && value <= high && fit.alike.is_empty() && !fit.oscillates());
    let Row { n, error, .. } = table.rows()[11];
    assert!(fit.range().1 == n && (fit.at(n).ln() - error.ln()).abs() < 1e-3);

    assert!(matches!(judge::identify(&table)?.law, Law::SqrtN));
    assert_eq!(judge.law(&table, &Law::custom("root", f64::sqrt)).verdict, Verdict::Confirmed);
    let others = [Law::Algebraic, Law::NTwoThirds, Law::NOverLogN, Law::Geometric];
    let verdicts = others.map(|law| judge.rate(&table, &law, 1.0).verdict);
    assert!(
        verdicts
            .iter()
            .all(|it| [Verdict::Holds, Verdict::Refuted, Verdict::Inconclusive].contains(it))
    );
    assert_eq!(
        Table::new([(1.0, "1e-5000".parse()?), (1.0, Magnitude::ZERO)]),
        Err(TableError::Repeated(1.0))
    );
    assert_eq!(judge::identify(&Table::new([(1.0, 0.5)])?).err(), Some(NoFit::TooFewRows(1)));
    Ok(())
}

#[test]
fn a_program_that_uses_its_solver_compiles_and_agrees() -> Result<(), Error> {
    let problem = Problem::formula("sqrt(x) - x", 0, "2")?.digits(12).kernel(Kernel::Reference);
    let exact = 2.0 / 3.0 * 8f64.sqrt() - 2.0;
    let approximation: Approximation = problem.approximate()?;
    let Integral { value, evaluations, .. } = problem.integrate()?;
    assert!(evaluations > 0 && value.digits() == 12 && !value.error_estimate().is_empty());
    assert!(approximation.degree() > 0 && approximation.pieces() == 1);
    let by_rule = |rule| problem.integrate_with(rule).map(|it| it.value);
    for (value, expected) in [
        (by_rule(Rule::TanhSinh)?, exact),
        (by_rule(Rule::Hermite)?, exact),
        (by_rule(Rule::GaussHermite)?, exact),
        (approximation.integral(), exact),
        (approximation.at(0.25)?, 0.25),
        (approximation.derivative_at("1")?, -0.5),
        (approximation.roots()?.remove(0), 1.0),
        (problem.roots()?.remove(0), 1.0),
        (problem.extrema()?.remove(0), 0.25),
    ] {
        assert!((value.to_f64() - expected).abs() < 1e-8, "{value} for {expected}");
    }

    // Each function of a `Number`, in an identity that leaves 1.
    let one = |x: &Number| {
        let round_trips = x.sin().asin()
            + x.cos().acos()
            + x.tan().atan()
            + x.exp().ln()
            + (x * x.exp()).lambert_w();
        let powers = x.sqrt().powi(2) + x.cbrt().pow(&x.ratio(3, 1)) + (-x).abs();
        let zero = x.sinh() * x.sech() - x.tanh() + x.cosh() * x.sech() + x.pi().cos();
        round_trips + powers - x * 8 + zero + x.erf() + x.erfc()
    };
    assert_eq!(
        Problem::closure(one, 0.25, 0.75)?.digits(5).integrate()?.value.to_string(),
        "0.50000"
    );
    let kind =
        |f| Problem::formula(f, 0, 1).and_then(|it| it.integrate()).err().map(|it| it.kind());
    let kinds =
        [ErrorKind::BadInput, ErrorKind::NotReal, ErrorKind::Singular, ErrorKind::Unresolved];
    assert_eq!(["x +", "sqrt(-1-x)", "1/x"].map(kind), [0, 1, 2].map(|at| Some(kinds[at])));
    Ok(())
}
