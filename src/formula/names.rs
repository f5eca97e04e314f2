//! The names that every formula knows, and advice on those that it does not.

use super::Scope;
use super::program::{Binary, Step, Unary};
use crate::text::did_you_mean;

pub(super) const FINITE_ONLY: &str =
    "intervals are finite; x = t/(1-t) maps (0, 1) onto the positive half-line";

#[derive(Clone, Copy)]
pub(super) enum Builtin {
    One(Unary),
    Two(Binary),
}

const FUNCTIONS: [(&str, Builtin); 24] = [
    ("sqrt", Builtin::One(Unary::Sqrt)),
    ("cbrt", Builtin::One(Unary::Cbrt)),
    ("exp", Builtin::One(Unary::Exp)),
    ("log", Builtin::One(Unary::Log)),
    ("ln", Builtin::One(Unary::Log)),
    ("sin", Builtin::One(Unary::Sin)),
    ("cos", Builtin::One(Unary::Cos)),
    ("tan", Builtin::One(Unary::Tan)),
    ("asin", Builtin::One(Unary::Asin)),
    ("acos", Builtin::One(Unary::Acos)),
    ("atan", Builtin::One(Unary::Atan)),
    ("arcsin", Builtin::One(Unary::Asin)),
    ("arccos", Builtin::One(Unary::Acos)),
    ("arctan", Builtin::One(Unary::Atan)),
    ("sinh", Builtin::One(Unary::Sinh)),
    ("cosh", Builtin::One(Unary::Cosh)),
    ("tanh", Builtin::One(Unary::Tanh)),
    ("sech", Builtin::One(Unary::Sech)),
    ("erf", Builtin::One(Unary::Erf)),
    ("erfc", Builtin::One(Unary::Erfc)),
    ("abs", Builtin::One(Unary::Abs)),
    ("lambertw", Builtin::One(Unary::LambertW)),
    ("min", Builtin::Two(Binary::Min)),
    ("max", Builtin::Two(Binary::Max)),
];

/// Names from other systems, for which the nearest spelling would be bad advice.
const REWRITES: [(&str, &str); 14] = [
    ("cot", "write 1/tan(x)"),
    ("sec", "write 1/cos(x)"),
    ("csc", "write 1/sin(x)"),
    ("coth", "write 1/tanh(x)"),
    ("csch", "write 1/sinh(x)"),
    ("sinc", "write sin(x)/x"),
    ("asinh", "write log(x + sqrt(x^2+1))"),
    ("acosh", "write log(x + sqrt(x^2-1))"),
    ("atanh", "write log((1+x)/(1-x))/2"),
    ("log2", "write log(x)/log(2)"),
    ("log10", "write log(x)/log(10)"),
    ("log1p", "write log(1+x), which loses no accuracy here"),
    ("expm1", "write exp(x)-1, which loses no accuracy here"),
    ("pow", "write x^y"),
];

pub(super) fn builtin(name: &str) -> Option<Builtin> {
    FUNCTIONS.iter().find(|(known, _)| known.eq_ignore_ascii_case(name)).map(|&(_, found)| found)
}

pub(super) fn constant(name: &str) -> Option<Step> {
    match name {
        "pi" | "Pi" | "PI" | "π" => Some(Step::Pi),
        "e" | "E" => Some(Step::E),
        _ => None,
    }
}

#[cfg(any(test, feature = "cli"))]
pub(super) fn is_reserved(name: &str) -> bool {
    builtin(name).is_some() || constant(name).is_some()
}

/// What to write instead of an unknown name, which is `called` if a bracket follows it.
pub(super) fn advice(name: &str, called: bool, scope: &Scope) -> String {
    let lower = name.to_lowercase();
    if let Some((_, rewrite)) = REWRITES.iter().find(|(known, _)| *known == lower) {
        return (*rewrite).into();
    }
    if ["inf", "infinity", "oo"].contains(&lower.as_str()) {
        return FINITE_ONLY.into();
    }
    let functions = FUNCTIONS.map(|(name, _)| name);
    let values: Vec<&str> = scope.names().chain(["pi", "e"]).collect();
    let glued = (name.char_indices().map(|(at, _)| name.split_at(at))).find_map(|(u, v)| {
        let call = || (builtin(u).is_some()).then(|| format!("write {u}({v})"));
        let product = || values.contains(&u).then(|| format!("write {u}*{v}"));
        (values.contains(&v) && !called).then(|| call().or_else(product))?
    });
    let (kind, known) = if called { ("functions", &functions[..]) } else { ("names", &values[..]) };
    glued
        .or_else(|| did_you_mean(name, known.iter().copied()))
        .unwrap_or_else(|| format!("the {kind} known here are {}", known.join(", ")))
}
