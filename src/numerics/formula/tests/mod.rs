use proptest::prelude::*;

use super::*;
use crate::sampling::Extent;

mod enclosures;

fn formula(text: &str) -> Formula {
    text.parse().unwrap_or_else(|error| panic!("{error}"))
}

fn at(text: &str, x: f64) -> f64 {
    formula(text).to_f64(&[x]).unwrap()
}

fn message(text: &str) -> String {
    text.parse::<Formula>().unwrap_err().to_string()
}

#[test]
fn operators_bind_as_on_paper() {
    for (text, value) in [
        ("-x^2", -9.0),
        ("2^x^2", 512.0),
        ("2^-x", 0.125),
        ("2^-x*8", 1.0),
        ("12/x/2", 2.0),
        ("1-x-1", -3.0),
        ("2*-x", -6.0),
        ("(-x)^3", -27.0),
        ("min(x, 2) + max(x, 5)", 7.0),
    ] {
        assert_eq!(at(text, 3.0), value, "{text}");
    }
}

#[test]
fn spelling_does_not_matter() {
    assert_eq!(formula("−LN(x)**2 × π + 1E−3"), formula("-log(x)^2*pi+0.001"));
    assert_eq!(formula("x^(4/6) + .50"), formula("(x)^(2/3)+5e-1"));
    assert_ne!(formula("x-1"), formula("1-x"));
}

#[test]
fn decimals_are_exact() {
    assert_eq!(formula("0.1*3-0.3"), formula("0"));
    assert_eq!(at("(1.00000000000000000000000000000000000000000000000001-x)*1e50", 1.0), 1.0);
}

#[test]
fn a_message_has_a_caret_and_a_suggestion() {
    assert_eq!(
        message("π + 2x"),
        "an operator is missing\n    π + 2x\n         ^\n  help: to multiply, write 2*x"
    );
    for (text, advice) in [
        ("sin x", "write sin(x)"),
        ("sinx", "write sin(x)"),
        ("sin^2(x)", "write sin(x)^2"),
        ("sqr(x)", "did you mean `sqrt`?"),
        ("y+1", "are x, pi, e"),
        ("x(1-x)", "write x*(...)"),
        ("csch(x)", "1/sinh(x)"),
        ("(1+x", "never closed"),
        ("1+x)", "closes nothing"),
        ("1,5", "write decimals as 0.5"),
        ("log(x, 2)", "takes one argument"),
        ("x+", "ends too soon"),
        ("|x|", "abs(x)"),
        (" ", "empty"),
    ] {
        assert!(message(text).contains(advice), "{text}: {}", message(text));
    }
}

#[test]
fn a_constant_without_a_value_is_refused_wherever_it_stands() {
    for (text, cause) in [
        ("9^9^9^9", "in size"),
        ("x + 0*sin(10^10^9)", "in size"),
        ("x*1e-99999999", "in size"),
        ("1e99999999999999999999", "out of range"),
        ("x*cos(1e5000)", "angle"),
        ("x + sqrt(-1)", "not a real number"),
        ("x*tan(pi/2)", "undefined"),
        ("x + 1/(0.1*10-1)", "undefined"),
    ] {
        assert!(message(text).contains(cause), "{text}: {}", message(text));
    }
    assert_eq!(at("1/(exp(1e-300)-1)/1e300", 0.0), 1.0);
}

#[test]
fn size_is_limited_and_needs_no_stack() {
    assert!(message(&"(".repeat(100_000)).contains("at most 50000 characters"));
    for deep in ["(", "-", "x^", "sin("] {
        assert!(message(&(deep.repeat(5000) + "x")).contains("nested"), "{deep}");
    }
    let flat = formula(&["x"; 20_000].join("+"));
    assert_eq!(flat.to_f64(&[2.0]), Ok(40_000.0));
    assert_eq!(flat.derivative().to_f64(&[2.0]), Ok(20_000.0));
}

#[test]
fn definitions_are_substituted_without_growing() {
    let mut scope = Scope::new(&["x", "n"]);
    scope.define("a0", Formula::parse_with("n", &scope).unwrap()).unwrap();
    for k in 0..100 {
        let doubled = Formula::parse_with(&format!("a{k} + a{k}"), &scope).unwrap();
        scope.define(&format!("a{}", k + 1), doubled).unwrap();
    }
    let in_n = Formula::parse_with("a100", &scope.with_variables(&["n"])).unwrap();
    assert!(in_n.uses("n") && !in_n.uses("x"));
    assert_eq!(in_n.to_f64(&[3.0]), Ok(3.0 * 2f64.powi(100)));
    let error = Formula::parse_with("a1", &scope.with_variables(&["x"])).unwrap_err();
    assert!(error.to_string().contains("depends on `n`"));
    for name in ["pi", "Sin", "x", "2a", "a b", ""] {
        assert!(scope.define(name, formula("1")).is_err(), "{name}");
    }
}

#[test]
fn derivatives_match_difference_quotients() {
    let names = "sqrt cbrt exp log sin cos tan asin acos atan sinh cosh tanh sech erf erfc abs lambertw \
        log10 log2 log1p sec csc cot coth asinh atanh sign gamma lgamma";
    let calls = names.split(' ').map(|name| format!("{name}(x*x/2)"));
    let others = "x^x 2^-x (1-x)/(x+2)^3 max(x,1-x) min(x,1-x) x^0 pi expm1(x) acosh(2*x) gamma(-3*x) beta(x,2*x)";
    for text in calls.chain(others.split(' ').map(String::from)) {
        let shifted = |x| text.replace("exp", "EXP").replace("max", "MAX").replace('x', x);
        let quotient = format!("(({})-({}))/2e-30", shifted("(x+1e-30)"), shifted("(x-1e-30)"));
        let slope = formula(&text).derivative().to_f64(&[0.7]).unwrap();
        assert!((slope - at(&quotient, 0.7)).abs() < 1e-14, "{text}");
    }
}

/// The values are mpmath's.
fn gamma_has_forty_digits_near_poles_and_zeros_and_out_of_range(extent: Extent) {
    let values = [
        ("gamma(1/3)", "2.67893853470774763365569294097467764412869"),
        ("gamma(-7.5)", "0.000223849328859689497163740395769826798779577"),
        ("gamma(170.25)", "1.54065602271881903288332349420149496096439e305"),
        ("gamma(-3+1e-20)", "-16666666666666666666.8760196114053000787916"),
        ("lgamma(1e30)", "68077552789821370520539743640497.3063901713"),
        ("lgamma(1+1e-9)", "-0.000000000577215664079065827583084505962145467965327"),
        ("beta(-1/2, 2)", "-4"),
        ("beta(2, 1e6)*(1e12+1e6)", "1"),
        ("beta(x+1e9, 1/3)", "0.00267893853500540747087851599328226337847449"),
    ];
    for (text, value) in extent.one_in(4, values) {
        assert!(at(&format!("{text}/({value})-1"), 0.0).abs() < 1e-40, "{text}");
    }
}
sampled!(gamma_has_forty_digits_near_poles_and_zeros_and_out_of_range);

#[test]
fn a_definition_keeps_its_meaning_beside_the_function_of_its_name() {
    let mut scope = Scope::new(&["x"]);
    scope.define("beta", formula("3")).unwrap();
    scope.define("gamma", formula("5")).unwrap();
    let both = Formula::parse_with("x^beta*gamma + gamma(gamma)", &scope).unwrap();
    assert_eq!(both.to_f64(&[2.0]), Ok(64.0));
}

/// A fully bracketed formula, with its value at x = 3/4 in `f64`.
fn expression() -> impl Strategy<Value = (String, f64)> {
    let number = (1..1000u32).prop_map(|k| (format!("{k}e-2"), f64::from(k) / 100.0));
    prop_oneof![number, Just(("x".to_owned(), 0.75))].prop_recursive(4, 16, 2, |inner| {
        (inner.clone(), inner, 0..6).prop_map(|((s, u), (t, v), operation)| match operation {
            0 => (format!("({s}+{t})"), u + v),
            1 => (format!("({s}*{t})"), u * v),
            2 => (format!("({s}/{t})"), u / v),
            3 => (format!("sqrt({s})"), u.sqrt()),
            4 => (format!("({s}^atan({t}))"), u.powf(v.atan())),
            _ => (format!("exp(-tanh({s}))"), (-u.tanh()).exp()),
        })
    })
}

properties! {
    draws: 1000, seed: 1864;

    fn values_agree_with_f64((text, value) in expression()) {
        prop_assert!((at(&text, 0.75) / value - 1.0).abs() < 1e-12);
    }

    fn any_text_gives_a_formula_or_a_short_message(
        text in r"(x|pi|sin|log|max|[0-9]{1,3}|[-+*/^(),.e π−]|\PC){0,12}"
    ) {
        match text.parse::<Formula>() {
            Ok(parsed) => {
                prop_assert_eq!(&parsed, &formula(&format!("({parsed})")));
                prop_assert!(parsed.to_f64(&[0.5]).map_or(true, f64::is_finite));
            }
            Err(error) => prop_assert!((1..=4).contains(&error.to_string().lines().count())),
        }
    }
}
