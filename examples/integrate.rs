//! Integrates a formula and a closure, and shows a refusal: `cargo run --example integrate`.

use hermite_verify::solve::{Error, Number, Problem};

fn main() -> Result<(), Error> {
    let integral = Problem::formula("sqrt(tan(x))", 0, "pi/2")?.digits(50).integrate()?;
    println!("∫ √tan x dx = {}, from {} evaluations", integral.value, integral.evaluations);

    // The elliptic integral K(m). Constants come from x, so that they share its precision.
    for tenths in [1, 5, 9] {
        let f = |x: &Number| 1 / ((1 - x * x) * (1 - x.ratio(tenths, 10) * x * x)).sqrt();
        println!("K(0.{tenths}) = {}", Problem::closure(f, 0, 1)?.integrate()?.value);
    }

    if let Err(refusal) = Problem::formula("tan(x)", 0, "pi/2")?.integrate() {
        println!("refused: {refusal}");
    }
    Ok(())
}
