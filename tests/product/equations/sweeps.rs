//! The errors of the collocation at fixed degrees, which `hermite sweep` measures.

use crate::project::Folder;
use crate::sampling::Extent;

fn the_errors_of_an_independent_implementation_are_matched(extent: Extent) {
    let (folder, table) = (Folder::with(&[]), include_str!("../../data/equation-errors.csv"));
    for line in extent.one_in(5, table.lines().skip(1)).map(|line| line.replace(' ', "")) {
        let [kind, k, g, u, transform, scale, n, error] = line.split(',').collect::<Vec<_>>()[..]
        else {
            panic!("{line}")
        };
        let options =
            format!("--method {kind} --equation {k} {g} --transform {transform} --scale {scale}");
        let output = folder.json(&format!("sweep {u} {options} --n {n}"));
        let ours: f64 = output["rows"][0]["error"].as_str().unwrap().parse().unwrap();
        assert!((ours / error.parse::<f64>().unwrap() - 1.0).abs() < 1e-3, "{line}: {ours}");
    }
}
sampled!(the_errors_of_an_independent_implementation_are_matched);

/// The lines are in the trial space, so adding one changes no error. Here its integrals are hard.
#[test]
fn every_row_of_a_sweep_has_its_integrals_converged() {
    let errors = |line: &str| {
        let g = format!("{line}*(1+(atan(100-100*x)+atan(100*x))/pi)+1e-6*x^2");
        let options =
            format!("--method fredholm --equation -0.01/(pi*(1e-4+(x-t)^2)) {g} --transform de");
        let output = Folder::with(&[]).json(&format!("sweep {line}+1e-6*x^2 {options} --n 4,8"));
        output["rows"][0]["error"].as_str().unwrap().parse::<f64>().unwrap()
    };
    assert!((errors("1") / errors("0") - 1.0).abs() < 1e-4);
}
