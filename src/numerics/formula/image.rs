//! What each operation makes of a number, and of a range of values.

use super::program::{Binary, Unary};
use crate::real::{Number, Range};

#[inline]
pub(super) fn function(operation: Unary, u: &Number) -> Number {
    match operation {
        Unary::Neg => -u,
        Unary::Sqrt => u.sqrt(),
        Unary::Cbrt => u.cbrt(),
        Unary::Exp => u.exp(),
        Unary::Log => u.ln(),
        Unary::Sin => u.sin(),
        Unary::Cos => u.cos(),
        Unary::Tan => u.tan(),
        Unary::Asin => u.asin(),
        Unary::Acos => u.acos(),
        Unary::Atan => u.atan(),
        Unary::Sinh => u.sinh(),
        Unary::Cosh => u.cosh(),
        Unary::Tanh => u.tanh(),
        Unary::Sech => u.sech(),
        Unary::Erf => u.erf(),
        Unary::Erfc => u.erfc(),
        Unary::Abs => u.abs(),
        Unary::LambertW => u.lambert_w(),
        Unary::Asinh => u.asinh(),
        Unary::Acosh => u.acosh(),
        Unary::Atanh => u.atanh(),
        Unary::Expm1 => u.exp_m1(),
        Unary::Log1p => u.ln_1p(),
        Unary::Sign => u.sign(),
        Unary::Gamma => u.gamma(),
        Unary::LnGamma(order) => u.ln_gamma_derivative(order),
    }
}

pub(super) fn unary(operation: Unary, u: &Range) -> Range {
    use Unary::*;
    let at = |x: &Number| function(operation, x);
    let (unbounded, from) = ([None; 2], |least| [Some(least), None]);
    let within = |least, most| [Some(least), Some(most)];
    match operation {
        Neg => -u,
        Abs => u.abs(),
        Sign => u.sign(),
        Sin => u.sin(),
        Cos => u.cos(),
        Tan => u.tan(),
        Gamma => u.gamma(),
        LnGamma(order) => u.ln_gamma_derivative(order),
        Cbrt | Log | Log1p | Sinh | Asinh | Atanh => u.rising(&at, unbounded),
        Sqrt | Exp | Acosh => u.rising(&at, from(0)),
        Expm1 | LambertW => u.rising(&at, from(-1)),
        Tanh | Erf => u.rising(&at, within(-1, 1)),
        Asin | Atan => u.rising(&at, within(-2, 2)),
        Acos => u.falling(&at, within(0, 4)),
        Erfc => u.falling(&at, within(0, 2)),
        Cosh => u.abs().rising(&at, from(1)),
        Sech => u.abs().falling(&at, within(0, 1)),
    }
}

pub(super) fn binary(operation: Binary, u: &Range, v: &Range) -> Range {
    match operation {
        Binary::Add => u + v,
        Binary::Sub => u + &-v,
        Binary::Mul => u * v,
        Binary::Div => u * &v.reciprocal(),
        Binary::Pow => u.pow(v),
        Binary::Max => u.max(v),
        Binary::Min => -&(-u).max(&-v),
    }
}
