//! Checks the order of Simpson's rule, as a test in any crate could.

use hermite_verify::judge::{Judge, Law, Table, TableError, Verdict, identify};

/// The error of Simpson's rule with `n` panels for the integral of eˣ over (0, 1).
fn simpson_error(n: u32) -> f64 {
    let h = 1.0 / f64::from(n);
    let panel = |x: f64| h / 6.0 * (x.exp() + 4.0 * (x + h / 2.0).exp() + (x + h).exp());
    (0..n).map(|i| panel(f64::from(i) * h)).sum::<f64>() - 1f64.exp_m1()
}

fn main() -> Result<(), TableError> {
    // The finest of these grids are lost in rounding, which the judge notices.
    let table = Table::new((0..14).map(|k| 1 << k).map(|n| (f64::from(n), simpson_error(n))))?;

    let judgement = Judge::default().rate(&table, &Law::Algebraic, 4.0);
    assert_eq!(judgement.verdict, Verdict::Confirmed, "{judgement}");
    println!("{judgement}");

    match identify(&table) {
        Ok(fit) => println!("with no claim given: {fit}"),
        Err(cause) => println!("no rate: {cause}"),
    }
    Ok(())
}
