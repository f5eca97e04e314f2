use proptest::prelude::*;

use super::*;
use crate::real::Kernel;

type Unary = fn(&Number) -> Number;

const FUNCTIONS: &[(&str, Unary)] = &[
    ("sqrt", Number::sqrt),
    ("cbrt", Number::cbrt),
    ("exp", Number::exp),
    ("ln", Number::ln),
    ("sin", Number::sin),
    ("cos", Number::cos),
    ("tan", Number::tan),
    ("asin", Number::asin),
    ("acos", Number::acos),
    ("atan", Number::atan),
    ("sinh", Number::sinh),
    ("cosh", Number::cosh),
    ("tanh", Number::tanh),
    ("sech", Number::sech),
    ("erf", Number::erf),
    ("erfc", Number::erfc),
    ("abs", Number::abs),
    ("lambert_w", Number::lambert_w),
    ("x^-3", |x| x.powi(-3)),
    ("x^4", |x| x.powi(4)),
    ("x^(1/3)", |x| x.pow(&x.ratio(1, 3))),
    ("x^x", |x| x.pow(x)),
    ("max", |x| x.max(&(1 - x))),
    ("rational", |x| (x * x - 3) / (x + 2)),
];

fn bits(bits: usize) -> Precision {
    Precision::new(bits, Kernel::Fast)
}

fn integer(value: i64) -> Number {
    Number::from_integer(value, bits(128))
}

fn exact_value(number: &Number) -> Option<f64> {
    number.ball().filter(|ball| ball.is_exact()).map(|ball| ball.mid.to_f64())
}

properties! {
    draws: 400, seed: 1864;

    fn a_ball_holds_the_value_at_each_of_its_points(
        mid in -1.0..1.0f64,
        scale in prop_oneof![-3..4i64, -200..40i64],
        width in prop_oneof![-14..2i64, -140..0i64],
        place in prop_oneof![-1.0..1.0f64, Just(1.0), Just(-1.0)],
    ) {
        let (mid, radius) = (Wide::new(mid, scale), Wide::power_of_two(scale + width));
        let ball = Number::new(Real::from_wide(mid, bits(128)), radius);
        let point = Real::from_wide(mid, bits(512)) + Real::from_wide(radius * place, bits(512));
        for (name, function) in FUNCTIONS {
            match (function(&ball).state, function(&Number::exact(point.clone())).state) {
                (State::Ball(outer), State::Ball(inner)) => {
                    let distance = (&outer.mid - &inner.mid).size();
                    prop_assert!(distance <= outer.radius + inner.radius, "{name}: {outer:?} misses {inner:?}");
                }
                (State::NotReal, inner) => prop_assert!(matches!(inner, State::NotReal), "{name}: {inner:?}"),
                _ => {}
            }
        }
    }
}

#[test]
fn results_that_fit_stay_exact() {
    assert_eq!(exact_value(&(integer(6) / 3 - 2)), Some(0.0));
    assert_eq!(
        exact_value(&Number::from_decimal("225", -2, bits(128)).pow(&(integer(1) / 2))),
        Some(1.5)
    );
    assert_eq!(exact_value(&(integer(3) / 2).pow(&integer(2))), Some(2.25));
    assert_eq!(exact_value(&(integer(1) / 3)), None);
    assert_eq!(exact_value(&(integer(2).powi(200) + 1)), None);
}

#[test]
fn exact_powers_return_on_the_reference_kernel() {
    let sixteen = Number::from_integer(16, Precision::new(128, Kernel::Reference));
    let root = sixteen.pow(&sixteen.ratio(1, 4)) - 2;
    assert!(root.ball().is_some_and(|ball| ball.contains_zero() && ball.radius.exponent() < -110));
}

#[test]
fn a_long_argument_keeps_its_distance_from_one() {
    let delta = Real::from_wide(Wide::new(0.7, -900), bits(1088));
    let x = Number::exact(1 - &delta).working_at(bits(128));
    for distance in [1 - &x, -x.ln()] {
        let ball = distance.ball().unwrap();
        assert_eq!(ball.mid.precision(), bits(128));
        assert!((&ball.mid - &delta).size() + ball.radius < delta.size().scaled(-120));
    }
}

#[test]
fn overflow_and_domain_errors_are_states() {
    let huge = integer(9).pow(&integer(9).pow(&integer(9)));
    assert!(huge.is_huge() && huge.side() == Some(Ordering::Greater));
    assert!(
        (1 / (1 + &huge))
            .bounded()
            .ball()
            .is_some_and(|ball| ball.max_size().exponent() < -1_000_000)
    );
    assert!(matches!((&huge - &huge).state, State::Unknown));
    assert!(matches!((1 / integer(0)).state, State::Unknown));
    assert!(matches!((integer(-8).pow(&(integer(1) / 3)) * integer(0)).state, State::NotReal));
    let blurred_two = Number::from_decimal("1", -1, bits(128)) * 20;
    assert_eq!(integer(-3).pow(&blurred_two).doubted().and_then(exact_value), Some(9.0));
}
