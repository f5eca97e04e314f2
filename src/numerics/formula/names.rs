//! The names that every formula knows, and advice on those that it does not.

use super::Scope;
use super::program::{Binary, Builder, Id, Step, Unary, varying};
use crate::lookup::did_you_mean;

pub(super) const INFINITY_ALONE: &str =
    "infinity may only be an end of an integral, written inf or -inf";

#[derive(Clone, Copy)]
pub(super) enum Builtin {
    One(Unary),
    Two(Binary),
    Reciprocal(Unary),
    LogToBase(i64),
    Beta,
}

impl Builtin {
    /// The function's value, if there are as many arguments as it takes. Else that number, in words.
    pub fn apply(self, builder: &mut Builder, arguments: &[Id]) -> Result<Id, &'static str> {
        Ok(match (self, arguments) {
            (Self::One(operation), &[u]) => builder.unary(operation, u),
            (Self::Two(operation), &[u, v]) => builder.binary(operation, u, v),
            // Not 1/tan, which has no value where the cotangent is zero.
            (Self::Reciprocal(Unary::Tan), &[u]) => {
                let [cos, sin] = [Unary::Cos, Unary::Sin].map(|wave| builder.unary(wave, u));
                builder.binary(Binary::Div, cos, sin)
            }
            (Self::Reciprocal(operation), &[u]) => {
                let denominator = builder.unary(operation, u);
                builder.reciprocal(denominator)
            }
            (Self::LogToBase(base), &[u]) => {
                let [u, base] = [u, builder.integer(base)].map(|u| builder.unary(Unary::Log, u));
                builder.binary(Binary::Div, u, base)
            }
            (Self::Beta, &[u, v]) => beta(builder, u, v),
            (Self::Two(_) | Self::Beta, _) => return Err("two arguments"),
            _ => return Err("one argument"),
        })
    }
}

/// Γ(u)Γ(v)/Γ(u + v). A constant goes by logarithms, since its parts may pass the limit on size.
fn beta(builder: &mut Builder, u: Id, v: Id) -> Id {
    let sum = builder.binary(Binary::Add, u, v);
    let is_varying = varying(builder.steps())[sum];
    let mut joined = |up, down, function: fn(&mut Builder, Id) -> Id| {
        let [u, v, sum] = [u, v, sum].map(|u| function(builder, u));
        let both = builder.binary(up, u, v);
        builder.binary(down, both, sum)
    };
    if is_varying {
        return joined(Binary::Mul, Binary::Div, |builder, u| builder.unary(Unary::Gamma, u));
    }
    let ln = joined(Binary::Add, Binary::Sub, |builder, u| builder.unary(Unary::LnGamma(0), u));
    let waves = joined(Binary::Mul, Binary::Mul, Builder::gamma_wave);
    let (sign, size) = (builder.unary(Unary::Sign, waves), builder.unary(Unary::Exp, ln));
    builder.binary(Binary::Mul, sign, size)
}

/// The functions whose names no definition may take.
const RESERVED: [(&str, Builtin); 24] = [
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

/// A case may also define these names, as `beta` often is. A bracket after one calls the function.
const SHARED: [(&str, Builtin); 18] = [
    ("log10", Builtin::LogToBase(10)),
    ("log2", Builtin::LogToBase(2)),
    ("log1p", Builtin::One(Unary::Log1p)),
    ("expm1", Builtin::One(Unary::Expm1)),
    ("sec", Builtin::Reciprocal(Unary::Cos)),
    ("csc", Builtin::Reciprocal(Unary::Sin)),
    ("cot", Builtin::Reciprocal(Unary::Tan)),
    ("coth", Builtin::Reciprocal(Unary::Tanh)),
    ("asinh", Builtin::One(Unary::Asinh)),
    ("acosh", Builtin::One(Unary::Acosh)),
    ("atanh", Builtin::One(Unary::Atanh)),
    ("arcsinh", Builtin::One(Unary::Asinh)),
    ("arccosh", Builtin::One(Unary::Acosh)),
    ("arctanh", Builtin::One(Unary::Atanh)),
    ("sign", Builtin::One(Unary::Sign)),
    ("gamma", Builtin::One(Unary::Gamma)),
    ("lgamma", Builtin::One(Unary::LnGamma(0))),
    ("beta", Builtin::Beta),
];

/// Names from other systems, for which the nearest spelling would be bad advice.
const REWRITES: [(&str, &str); 6] = [
    ("csch", "write 1/sinh(x)"),
    ("sinc", "write sin(x)/x"),
    ("pow", "write x^y"),
    ("sgn", "write sign(x)"),
    ("factorial", "write gamma(x+1)"),
    ("loggamma", "write lgamma(x)"),
];

fn find(functions: &[(&str, Builtin)], name: &str) -> Option<Builtin> {
    functions.iter().find(|(known, _)| known.eq_ignore_ascii_case(name)).map(|&(_, found)| found)
}

pub(super) fn builtin(name: &str) -> Option<Builtin> {
    find(&RESERVED, name).or_else(|| find(&SHARED, name))
}

/// Whether `text` is a word for infinity, with no sign.
pub(crate) fn is_infinity(text: &str) -> bool {
    ["inf", "infinity", "oo", "∞"].iter().any(|word| word.eq_ignore_ascii_case(text))
}

pub(super) fn constant(name: &str) -> Option<Step> {
    match name {
        "pi" | "Pi" | "PI" | "π" => Some(Step::Pi),
        "e" | "E" => Some(Step::E),
        _ => None,
    }
}

pub(super) fn is_reserved(name: &str) -> bool {
    find(&RESERVED, name).is_some() || constant(name).is_some()
}

/// What to write instead of an unknown name, which is `called` if a bracket follows it.
pub(super) fn advice(name: &str, called: bool, scope: &Scope) -> String {
    let lower = name.to_lowercase();
    if let Some((_, rewrite)) = REWRITES.iter().find(|(known, _)| *known == lower) {
        return (*rewrite).into();
    }
    if is_infinity(name) {
        return INFINITY_ALONE.into();
    }
    let functions = RESERVED.iter().chain(&SHARED).map(|&(name, _)| name).collect::<Vec<_>>();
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
