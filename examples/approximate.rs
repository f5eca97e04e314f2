//! Approximates a singular function once, then computes with it: `cargo run --example approximate`.

use hermite_verify::solve::{Error, Problem};

fn main() -> Result<(), Error> {
    let problem = Problem::closure(|x| x.sqrt() * x.ln() + x.ratio(1, 2), 0, 1)?;
    let p = problem.approximate()?;
    println!("degree    {}", p.degree());
    println!("p(1e-20)  {}", p.at("1e-20")?);
    println!("p'(1/4)   {}", p.derivative_at(0.25)?);
    println!("integral  {}", p.integral());
    for root in p.roots()? {
        println!("root      {root}");
    }
    for extremum in problem.extrema()? {
        println!("extremum  {extremum}");
    }
    Ok(())
}
