//! Balls and ranges of random compositions, against astro-float's own functions.

use astro_float::{BigFloat, Consts, Radix, RoundingMode::ToEven};
use proptest::prelude::*;

use crate::formula::Formula;
use crate::real::{Kernel, Number, Precision, Range, Real, State, Wide};

/// So many more than the 128 under test that the peer's own rounding cannot matter.
const BITS: usize = 640;

type Unary = fn(&BigFloat, &mut Consts) -> BigFloat;

const UNARY: &[(&str, Unary)] = &[
    ("-", |u, _| u.neg()),
    ("abs", |u, _| u.abs()),
    ("sqrt", |u, _| u.sqrt(BITS, ToEven)),
    ("cbrt", |u, _| u.cbrt(BITS, ToEven)),
    ("exp", |u, c| u.exp(BITS, ToEven, c)),
    ("log", |u, c| u.ln(BITS, ToEven, c)),
    ("log10", |u, c| u.ln(BITS, ToEven, c).div(&c.ln_10(BITS, ToEven), BITS, ToEven)),
    ("sin", |u, c| u.sin(BITS, ToEven, c)),
    ("cos", |u, c| u.cos(BITS, ToEven, c)),
    ("tan", |u, c| u.tan(BITS, ToEven, c)),
    ("cot", |u, c| u.tan(BITS, ToEven, c).reciprocal(BITS, ToEven)),
    ("asin", |u, c| u.asin(BITS, ToEven, c)),
    ("acos", |u, c| u.acos(BITS, ToEven, c)),
    ("atan", |u, c| u.atan(BITS, ToEven, c)),
    ("sinh", |u, c| u.sinh(BITS, ToEven, c)),
    ("cosh", |u, c| u.cosh(BITS, ToEven, c)),
    ("tanh", |u, c| u.tanh(BITS, ToEven, c)),
    ("asinh", |u, c| u.asinh(BITS, ToEven, c)),
    ("acosh", |u, c| u.acosh(BITS, ToEven, c)),
    ("atanh", |u, c| u.atanh(BITS, ToEven, c)),
];

#[derive(Clone, Debug)]
enum Tree {
    X,
    Constant(&'static str),
    Unary(usize, Box<Self>),
    Binary(char, Box<[Self; 2]>),
}

impl Tree {
    fn text(&self) -> String {
        match self {
            Self::X => "x".into(),
            Self::Constant(text) => (*text).into(),
            Self::Unary(index, u) => format!("({}({}))", UNARY[*index].0, u.text()),
            Self::Binary(sign, both) => format!("({}{sign}{})", both[0].text(), both[1].text()),
        }
    }

    /// The value, unless the peer has none, or would be slow or leave its own range.
    fn at(&self, x: &BigFloat, consts: &mut Consts) -> Option<BigFloat> {
        let is_within = |u: &BigFloat, bits| u.exponent().is_some_and(|e| e.abs() <= bits);
        let value = match self {
            Self::X => x.clone(),
            Self::Constant(text) => BigFloat::parse(text, Radix::Dec, BITS, ToEven, consts),
            Self::Unary(index, u) => {
                let (u, (name, function)) = (u.at(x, consts)?, UNARY[*index]);
                let takes_any = ["-", "abs", "sqrt", "cbrt", "log"].contains(&name);
                (takes_any || is_within(&u, 29)).then(|| function(&u, consts))?
            }
            Self::Binary(sign, both) => {
                let (u, v) = (both[0].at(x, consts)?, both[1].at(x, consts)?);
                match sign {
                    '+' => u.add(&v, BITS, ToEven),
                    '-' => u.sub(&v, BITS, ToEven),
                    '*' => u.mul(&v, BITS, ToEven),
                    '/' => u.div(&v, BITS, ToEven),
                    _ if !u.is_positive() => return None,
                    _ => {
                        let ln = u.ln(BITS, ToEven, consts).mul(&v, BITS, ToEven);
                        is_within(&ln, 29).then(|| ln.exp(BITS, ToEven, consts))?
                    }
                }
            }
        };
        (!value.is_zero() && is_within(&value, 1 << 30)).then_some(value)
    }
}

fn tree() -> impl Strategy<Value = Tree> {
    const CONSTANTS: &[&str] = &["1", "2", "3", "0.1", "0.75", "1e-7", "40", "2e8"];
    let constant = prop::sample::select(CONSTANTS).prop_map(Tree::Constant);
    // This passes the range of a ball, and stays in the peer's.
    let steep = Tree::Binary('*', Box::new([Tree::Constant("2e8"), Tree::X]));
    let far = Tree::Unary(UNARY.iter().position(|(name, _)| *name == "exp").unwrap(), steep.into());
    prop_oneof![4 => Just(Tree::X), 3 => constant, 1 => Just(far)].prop_recursive(
        5,
        14,
        2,
        |inner| {
            let sign = prop::sample::select(&['+', '-', '*', '/', '^'][..]);
            prop_oneof![
                (0..UNARY.len(), inner.clone()).prop_map(|(index, u)| Tree::Unary(index, u.into())),
                (sign, inner.clone(), inner)
                    .prop_map(|(sign, u, v)| Tree::Binary(sign, [u, v].into())),
            ]
        },
    )
}

/// The peer's value as a ball, with room for its rounding.
fn number(value: &BigFloat, consts: &mut Consts) -> Number {
    let mut fraction = value.clone();
    fraction.set_exponent(0);
    let text = fraction.format(Radix::Dec, ToEven, consts).unwrap();
    let text = format!("{text}*x^({})", value.exponent().unwrap());
    let long = Precision::new(BITS, Kernel::Fast);
    let near_one = Number::new(Real::integer(1, long), Wide::power_of_two(-200));
    text.parse::<Formula>().unwrap().evaluate(&[Number::from_integer(2, long)], long) * near_one
}

properties! {
    draws: 3000, seed: 1864;

    fn a_ball_and_a_range_hold_the_value_at_each_of_their_points(
        tree in tree(),
        mid in -2000..2000i64,
        halvings in prop_oneof![0..12i64, 12..40i64],
        place in prop_oneof![-8..=8i64, Just(-8), Just(8)],
    ) {
        let (precision, mut consts) = (Precision::new(128, Kernel::Fast), Consts::new().unwrap());
        let [mid, radius] = [mid as f64 / 1024.0, 0.5f64.powi(halvings as i32)];
        let x = mid + radius * place as f64 / 8.0;
        let truth = tree.at(&BigFloat::from_f64(x, BITS), &mut consts);
        let (Some(truth), Ok(f)) = (truth, tree.text().parse::<Formula>()) else { return Ok(()) };
        let truth = number(&truth, &mut consts);

        let exact = |x| Number::exact(Real::from_f64(x, precision));
        for x in [exact(x), Number::new(Real::from_f64(mid, precision), radius.into())] {
            let y = f.evaluate(&[x], precision);
            let y = y.doubted().unwrap_or(&y);
            let is_apart = (y - &truth).side().is_some();
            prop_assert!(!is_apart && !matches!(y.state(), State::NotReal), "{f}: {y:?} misses {truth:?}");
        }
        let range = f.enclose(&[Range::new(exact(mid - radius), exact(mid + radius))], precision);
        let difference = &range + &Range::of(-&truth);
        prop_assert!(!difference.excludes_zero(), "{f}: {range:?} misses {truth:?}");
    }
}

#[test]
fn a_sine_at_its_top_is_not_taken_to_reach_its_bottom() {
    let precision = Precision::new(128, Kernel::Fast);
    let half_pi = Range::of(Number::pi_at(precision) / 2);
    assert!(half_pi.sin().ends()[0] > 0.999 && (-&half_pi).sin().ends()[1] < -0.999);
}
