//! Uniform bounds, the orders of iterations and costs, from a file to the paper.

use serde_json::Value;

use crate::project::{Folder, Output, assert_has};

fn claims(output: &Value) -> impl Iterator<Item = &Value> {
    output["cases"].as_array().unwrap().iter().flat_map(|it| it["claims"].as_array().unwrap())
}

/// Prints the lines of docs/verdicts.md. Each claim expects what the mathematics says of it.
#[test]
fn most_claims_about_real_methods_are_decided_and_none_wrongly() {
    for part in ["held-out", "tuning"] {
        let folder = Folder::copy_of(&format!("tests/calibration/theorems/{part}"));
        let output = serde_json::from_str(&folder.hermite("verify . --format json").out).unwrap();
        let count = |kind: &str| {
            let own =
                || claims(&output).filter(|it| it["name"].as_str().unwrap().starts_with(kind));
            let open = own().filter(|it| it["verdict"] == "inconclusive").count();
            let is_right = |it: &&Value| {
                it["expect"].as_str().unwrap().contains(it["verdict"].as_str().unwrap())
            };
            let (all, right) = (own().count(), own().filter(is_right).count());
            [all, right, open, all - right - open]
        };
        for kind in ["uniform", "q-order", "cheaper"] {
            println!(
                "| {part} | `{kind}` | {} |",
                count(kind).map(|it| it.to_string()).join(" | ")
            );
        }
        let [all, right, _, wrong] = count("");
        assert!(all >= 30 && 100 * right >= 85 * all && wrong == 0, "{part}: {:?}", count(""));
    }
}

#[test]
fn each_kind_has_its_numbers_its_figure_and_its_macros() {
    let folder = Folder::copy_of("tests/data/claims");
    let cases = "uniform.yaml iterations.yaml cost.yaml";
    let output = folder.json(&format!("verify {cases}"));
    let claim = |name: &str| claims(&output).find(|it| it["name"] == name).unwrap();
    let is_near = |value: &Value, to: f64| (value.as_f64().unwrap() / to - 1.0).abs() < 1e-3;

    let shishkin = claim("uniform/uniform/shishkin");
    assert!(is_near(&shishkin["constant"], 0.002722467 * 2048.0 / 2048f64.ln()), "{shishkin}");
    assert_eq!([&shishkin["constant_parameter"], &shishkin["constant_abscissa"]], [1e-8, 2048.0]);
    assert_eq!(claim("uniform/uniform/be")["constant_abscissa"], 1.0 / 256.0);
    assert!(is_near(&claim("iterations/rate/secant")["nu"], 1.618));
    let [fast, slow] = ["45", "23"].map(|it| claim(&format!("cost/cheaper/time(RK{it})")));
    assert!(is_near(&fast["ratio"], slow["ratio"].as_f64().unwrap().recip()), "{fast}{slow}");
    assert!(fast["ratio_high"].as_f64() < Some(1.0) && fast["crossing"].is_null(), "{fast}");

    folder.json(&format!("figures {cases}"));
    assert_has(&folder.read("figures/uniform.svg"), &["Error / bound", "eps = 1e-8"]);
    assert_has(&folder.read("figures/iterations.svg"), &["order 1.618"]);
    assert_has(&folder.read("figures/cost.svg"), &["seconds", "nfev", "time(RK23)"]);
    folder.json(&format!("export {cases}"));
    let macros =
        ["{uniform/uniform/shishkin}{constant}{0.7313}", "{constant-abscissa}{2048}", "{ratio}{0."];
    assert_has(&folder.read("tables/numbers.tex"), &macros);
    assert_has(&folder.read("tables/iterations.tex"), &["q-order", "& 1.62 \\\\"]);
}

/// A case with this family, whose error is `error(eps, h)`.
fn family(members: &[f64], error: fn(f64, f64) -> f64, rest: &str) -> Output {
    let rows = members.iter().flat_map(|&eps| {
        (3..9).map(|k| 0.5f64.powi(k)).map(move |h| format!("{eps},{h},{:.5e}\n", error(eps, h)))
    });
    let table = format!("eps,DX,error\n{}", rows.collect::<String>().replace("NaN", ""));
    let case = format!("series:\n  u: {{file: u.csv, by: eps, against: dx}}\n{rest}");
    Folder::with(&[("u.csv", &table), ("a.yaml", &case)]).hermite("verify a.yaml")
}

const MEMBERS: [f64; 4] = [1.0, 1e-2, 1e-4, 1e-6];

#[test]
fn a_formula_may_name_the_abscissa_wherever_it_stands() {
    let Output { status, out, err } = family(
        &MEMBERS,
        |eps, h| 0.7 * (h * h + eps * h),
        "  scaled: {formula: u/dx}
let: {bound: dx^2 + eps*dx}
claims:
  - {uniform: {of: u, by: bound}, expect: confirmed}
  - {uniform: {of: u, by: h^2 + eps/n}, expect: confirmed}
  - {uniform: {of: scaled, by: dx + eps}, expect: confirmed}
  - {at-most: {of: u, bound: 0.71*bound}, expect: confirmed}
  - {uniform: {of: u, by: dx^2}, expect: refuted}",
    );
    assert_eq!(status, 0, "{out}{err}");
}

#[test]
fn a_name_for_the_other_abscissa_says_how_to_get_it() {
    let case =
        "series: {u: {file: u.csv}}\nclaims: [{bounded: {of: u, by: h^2}, expect: confirmed}]";
    let table = "N,h,error\n9,0.125,1.1e-2\n17,0.0625,2.7e-3\n33,0.03125,6.8e-4\n";
    let output = Folder::with(&[("a.yaml", case), ("u.csv", table)]).hermite("verify a.yaml");
    assert_has(&output.err, &["give `against: h`"]);
}

#[test]
fn what_cannot_be_judged_says_why() {
    let claim = |body: &str| format!("claims: [{{{body}, expect: confirmed}}]");
    let sharp = |eps: f64, h: f64| (1.0 + eps) * h;
    let fails = |eps: f64, h: f64| if eps < 1e-5 && h < 0.005 { f64::NAN } else { 1.1 * h };
    type Error = fn(f64, f64) -> f64;
    let trials: [(&[f64], Error, &str, i32, &str); 8] = [
        (&MEMBERS, sharp, "uniform: {of: u, by: dy^2}", 2, "`dy`"),
        (
            &[0.0, 1e-2, 1e-1, 1.0],
            sharp,
            "uniform: {of: u, by: eps*h}",
            1,
            "the bound is 0 at eps = 0",
        ),
        (&[1.0], sharp, "uniform: {of: u, by: h}", 1, "the family has 1; add members"),
        (&MEMBERS, sharp, "uniform: {of: u(1), by: h}", 1, "the family has 1; add members"),
        (&MEMBERS, fails, "uniform: {of: u, by: h}", 1, "may have blown up"),
        (
            &MEMBERS,
            |eps, h| eps * h,
            "cheaper: {of: u(1e-6), than: u(1)}",
            1,
            "no range of errors in common",
        ),
        (&MEMBERS, sharp, "law: {of: u, is: q-order}", 2, "only a claim of a `rate`"),
        (&MEMBERS, sharp, "rate: {of: u, law: q-order, nu: 2, log-power: 1}", 2, "log-power"),
    ];
    for (members, error, body, expected, cause) in trials {
        let Output { status, out, err } = family(members, error, &claim(body));
        assert_eq!(status, expected, "{body}: {out}{err}");
        assert_has(&(out + &err), &[cause]);
    }
    let bare =
        "series: {u: {file: u.csv, by: eps}}\n".to_owned() + &claim("uniform: {of: u, by: 1/N}");
    let folder =
        Folder::with(&[("a.yaml", &bare), ("u.csv", "eps,N\n0.1,8\n0.1,16\n0.01,8\n0.01,16\n")]);
    assert_has(&folder.hermite("verify a.yaml").err, &["no column holds errors"]);
    let alone =
        "series: {u: {formula: 1/n, n: 4..64}}\n".to_owned() + &claim("uniform: {of: u, by: 1/n}");
    assert_has(&crate::project::verify(&alone).err, &["needs a family", "`bounded`"]);
}

#[test]
fn a_history_needs_no_column_for_its_iterations() {
    let halving: String = (0..12).map(|k| format!("{:.4e}\n", 0.3 * 0.5f64.powi(k))).collect();
    let folder =
        Folder::with(&[("a.txt", &halving), ("b.txt", "1\n0.3\n0.04\n7e-4\n2.1e-7\n2e-14\n")]);
    let linear = folder.json("rate a.txt --law q-order --nu 1");
    assert_eq!((&linear["law"], &linear["nu"]), (&"q-order".into(), &1.0.into()));
    assert!((linear["factor"].as_f64().unwrap() - 0.5).abs() < 1e-3, "{linear}");
    assert_eq!(folder.hermite("rate a.txt --law q-order --nu 2").status, 1);
    assert_eq!(folder.json("rate b.txt --law q-order --nu 2 --plot b.svg")["verdict"], "confirmed");
    assert_has(&folder.read("b.svg"), &["iteration", "order 2"]);
    assert_eq!(folder.hermite("rate b.txt --law q-order --log-power 1").status, 2);
    folder.write("c.csv", "iter,nfev,residual\n0,1,1\n1,4,0.3\n2,7,0.04\n3,10,7e-4\n4,13,2.1e-7\n");
    assert_eq!(folder.json("rate c.csv --law q-order --nu 2")["against"], "iter");
}

/// Two tolerances give the same work, and the second run is quicker than the first.
fn timings(slowdown: f64, last_error: &str) -> String {
    let rows =
        [(12, 3.1, "2.1e-2"), (12, 2.9, "1.3e-2"), (25, 6.0, "1.1e-3"), (50, 12.0, "7.2e-5")];
    let rows = rows.into_iter().chain([(100, 25.0, last_error)]);
    let line = |(calls, time, error)| {
        let time: f64 = time * slowdown * 1e-3;
        format!("a,{calls},{time},{error}\nb,{},{},{error}\n", 3 * calls, 3.0 * time)
    };
    format!("method,nfev,wall time,error\n{}", rows.map(line).collect::<String>())
}

#[test]
fn work_may_tie_and_times_may_drift_but_errors_may_not() {
    let case = "series:
  calls: {file: ../runs.csv, by: method, against: nfev}
  time: {file: ../runs.csv, by: method, against: wall time}
claims:
  - {cheaper: {of: calls(a), than: calls(b)}, expect: confirmed}
  - {cheaper: {of: time(a), than: time(b)}, expect: confirmed}";
    let folder = Folder::with(&[("cases/a.yaml", case), ("runs.csv", &timings(1.0, "4.4e-6"))]);
    let notes = folder.json("verify")["cases"][0]["notes"].to_string();
    assert_has(&notes, &["line 2 has the cost of a more accurate run"]);
    assert_eq!(folder.hermite("verify --golden golden").status, 1);
    assert_eq!(folder.hermite("accept").status, 0);
    // The two quickest runs now take the same time.
    folder.write("runs.csv", timings(1.0, "4.4e-6").replace("a,12,0.0029", "a,12,0.0031"));
    folder.json("verify --golden golden");
    folder.write("runs.csv", timings(1.4, "4.4e-6"));
    folder.json("verify --golden golden");
    folder.write("runs.csv", timings(1.4, "5.4e-6"));
    assert_has(&folder.hermite("verify --golden golden").out, &["`time(a)` went from 4.4000e-06"]);
}
