//! The two kernels against each other, and the shared functions against published digits.

use proptest::prelude::*;

use super::*;

/// A float before it is given to a kernel.
#[derive(Clone, Debug)]
struct Raw {
    negative: bool,
    exponent: i64,
    limbs: Vec<u64>,
}

impl Raw {
    fn on(&self, precision: Precision) -> Real {
        let mut limbs = self.limbs[self.limbs.len().saturating_sub(precision.limbs())..].to_vec();
        *limbs.last_mut().unwrap() |= 1 << 63;
        Real::from_parts(
            Parts { negative: self.negative, exponent: self.exponent, limbs: &limbs },
            precision,
        )
    }
}

/// Limbs of all ones and all zeros make long carries and borrows.
fn raw(exponents: impl Strategy<Value = i64>) -> impl Strategy<Value = Raw> {
    let limb =
        prop_oneof![Just(0), Just(u64::MAX), Just(1), Just(3 << 62), any::<u64>(), any::<u64>()];
    let limbs = prop_oneof![1..3usize, 2..24usize]
        .prop_flat_map(move |n| prop::collection::vec(limb.clone(), n));
    (any::<bool>(), exponents, limbs).prop_map(|(negative, exponent, limbs)| Raw {
        negative,
        exponent,
        limbs,
    })
}

fn any_exponent() -> impl Strategy<Value = i64> {
    prop_oneof![-2..3i64, -70..70i64, -1500..1500i64, -(1i64 << 28)..1 << 28]
}

fn kernels() -> impl Strategy<Value = [Precision; 2]> {
    prop_oneof![8 => 2..12usize, 1 => 12..23usize].prop_map(|limbs| {
        [Kernel::Fast, Kernel::Reference].map(|kernel| Precision::new(64 * limbs, kernel))
    })
}

/// Asserts that the kernels' results are within 2^`slack` units in the last place.
fn compare(name: &str, kernels: [Precision; 2], slack: i64, compute: impl Fn(Precision) -> Real) {
    let [fast, reference] = kernels.map(compute);
    let last_place = reference.exponent() - kernels[1].bits() as i64;
    let gap = (&reference - fast.at(kernels[1])).size();
    assert!(
        gap.is_zero() || gap <= Wide::power_of_two(last_place + slack),
        "{name}: {fast:?} against {reference:?}"
    );
}

properties! {
    draws: 3000, seed: 1864;

    fn kernels_agree_on_arithmetic(a in raw(any_exponent()), b in raw(any_exponent()), kernels in kernels()) {
        compare("add", kernels, 0, |p| a.on(p) + b.on(p));
        compare("sub", kernels, 0, |p| a.on(p) - b.on(p));
        compare("mul", kernels, 0, |p| a.on(p) * b.on(p));
        compare("div", kernels, 0, |p| a.on(p) / b.on(p));
        compare("div by an integer", kernels, 0, |p| a.on(p) / (b.exponent | 1));
        compare("sqrt", kernels, 0, |p| a.on(p).abs().sqrt());
        compare("floor", kernels, 0, |p| a.on(p).floor());
        prop_assert_eq!(a.on(kernels[0]) < b.on(kernels[0]), (a.on(kernels[1]) - b.on(kernels[1])).is_negative());
    }

    fn kernels_agree_after_cancellation(a in raw(any_exponent()), d in raw(-1500..0i64), kernels in kernels()) {
        let near = a.on(kernels[1]) + d.on(kernels[1]).scaled(a.exponent);
        compare("sub", kernels, 0, |p| a.on(p) - near.at(p));
    }

    fn lanes_agree(
        x in raw(-70..2i64),
        y in raw(-70..1i64),
        t in prop_oneof![raw(-70..10i64).prop_map(Ok), (0..1u64 << 49).prop_map(Err)],
        (halvings, lane) in (0..9usize, 0..16usize),
        kernels in kernels(),
    ) {
        struct EveryOperation<'a>([&'a Real; 3], usize, usize);
        impl LaneTask for EveryOperation<'_> {
            type Output = Real;
            fn run<L: Lanes>(self, p: Precision) -> Real {
                let Self([x, y, t], halvings, lane) = self;
                let (lane, a) = (lane % L::WIDTH, L::scalar(y, 0, p));
                let [x, mut y] = [x, y].map(|value| {
                    let mut lanes = L::zero(p);
                    lanes.set(lane, &L::scalar(value, 0, p), 0);
                    lanes
                });
                let multipliers = L::multipliers(&vec![t.clone(); lane + 1], 9, p);
                if y.recur(&multipliers[halvings], &x, 5 << 26) == 1 << lane {
                    y.shrink(lane);
                }
                let mut total = a.clone();
                L::add_dot(&mut total, &y, &x);
                y.add_multiple(&a, &x, 0);
                L::to_real(&total, 1, p) + y.get(lane, 0, p)
            }
        }
        let [fast, reference] = kernels.map(|p| {
            let short = |t: &u64| Real::from_f64(*t as f64 / 2f64.powi(40), p);
            let t = t.as_ref().map_or_else(short, |t| t.on(p).abs());
            p.run(lane + 1, EveryOperation([&x.on(p), &y.on(p), &t], halvings, lane))
        });
        prop_assert!((fast - reference).exponent() < 14 - kernels[0].bits() as i64);
    }
}

properties! {
    draws: 300, seed: 1864;

    fn kernels_agree_on_functions(
        x in raw(prop_oneof![-2..3i64, -20..27i64, -1500..0i64]),
        extreme in raw(any_exponent()),
        kernels in kernels(),
    ) {
        compare("exp", kernels, 0, |p| x.on(p).exp());
        compare("ln", kernels, 3, |p| extreme.on(p).abs().ln());
        compare("ln beside 1", kernels, 3, |p| (1 + x.on(p).scaled(-30)).ln());
        compare("sin", kernels, 2, |p| x.on(p).sin_cos().0);
        compare("cos", kernels, 2, |p| x.on(p).sin_cos().1);
        compare("atan", kernels, 3, |p| extreme.on(p).atan());
        compare("erfc", kernels, 2, |p| x.on(p).erfc());
        compare("powi", kernels, 1, |p| x.on(p).powi(37));
    }
}

#[test]
fn the_widest_sizes_and_the_fallback_agree() {
    for limbs in [22, 31, 44, 63, fast::WIDEST, fast::WIDEST + 1] {
        let kernels =
            [Kernel::Fast, Kernel::Reference].map(|kernel| Precision::new(64 * limbs, kernel));
        let x = Real::integer(22, kernels[1]) / 7;
        compare("exp", kernels, 0, |p| x.at(p).exp());
        compare("ln", kernels, 0, |p| x.at(p).ln());
        compare("sin", kernels, 1, |p| x.at(p).sin_cos().0);
        compare("sqrt", kernels, 0, |p| x.at(p).sqrt());
        compare("div", kernels, 0, |p| 1 / x.at(p));
    }
}

#[test]
fn functions_match_digits_from_mpmath() {
    type Function = fn(&Real) -> Real;
    let table: &[(Function, i64, i64, &str)] = &[
        (Real::exp, -1000, 3, "1.71859165605623154036626570725666012240294485e-145"),
        (Real::ln, 1000001, 1000000, "9.99999500000333333083333533333166666809523685e-7"),
        (|x| x.sin_cos().0, 355, 1, "-3.01443533594884492143302800086500995902558071e-5"),
        (
            |x| x.sin_cos().1,
            1000000000000000000,
            1,
            "0.118371990218710732611954333331043020709824351",
        ),
        (Real::atan, -7, 3, "-1.16590454050981319591924876263030882554669806"),
        (Real::asin, 99, 100, "1.42925685347046940048553233466472442710460177"),
        (Real::acos, -1, 3, "1.91063323624901855632771420503151550848682939"),
        (|x| x.sinh_cosh().0, 1, 1000000000, "1.00000000000000000016666666666666666667500000e-9"),
        (Real::tanh, -5, 2, "-0.986614298151430288881276039237349639212511982"),
        (Real::asinh, 1, 1000, "0.000999999833333408333288690506572398262778896762"),
        (Real::cbrt, -5, 1, "-1.70997594667669698935310887254386010986805511"),
        (Real::erf, 1, 3, "0.362648111766062933408178640147865879692141590"),
        (Real::erfc, 3, 1, "2.20904969985854413727761295823203798477070874e-5"),
        (Real::erfc, 7, 2, "7.43098372341412745523683756095635720660092173e-7"),
        (Real::erfc, 40, 1, "1.89696105996627650926827825971341543493690756e-697"),
        (Real::erfc, -2, 1, "1.99532226501895273416206925636725292861089180"),
        (Real::lambert_w, 1, 1, "0.567143290409783872999968662210355549753815787"),
        (Real::lambert_w, -367879, 1000000, "-0.998452103780727259318294980306402273168568358"),
        (Real::lambert_w, 1000000000000000, 1, "31.1015197115947769912969431405349455434798873"),
    ];
    for kernel in [Kernel::Fast, Kernel::Reference] {
        for &(function, numerator, denominator, digits) in table {
            let x = Real::integer(numerator, Precision::new(192, kernel)) / denominator;
            assert_eq!(function(&x).to_decimal(45).to_string(), digits);
        }
    }
}

#[test]
fn inverse_erfc_inverts_far_into_the_tail() {
    for s in [0.0, 1e-9, 0.5, 7.0, 300.0] {
        let s = Real::from_f64(s, Precision::new(256, Kernel::Fast));
        assert!((s.erfc().inverse_erfc() - &s).exponent() < -240);
    }
}

#[test]
fn decimals_round_and_carry() {
    let text = |x: f64, digits| {
        Real::from_f64(x, Precision::new(128, Kernel::Fast)).to_decimal(digits).to_string()
    };
    assert_eq!(text(0.99996, 4), "1.000");
    assert_eq!(text(0.99994, 4), "0.9999");
    assert_eq!(text(-1000.0, 4), "-1000");
    assert_eq!(text(1000.0, 3), "1.00e3");
    assert_eq!(text(0.25, 30), "0.250000000000000000000000000000");
    assert_eq!(text(1.5e-7, 2), "1.5e-7");
    assert_eq!(text(0.0, 5), "0");
}

#[test]
fn a_wide_number_holds_the_largest_doubles() {
    for x in [2f64.powi(1023), -1e308, f64::MAX] {
        assert_eq!(Wide::new(x, 0).to_f64(), x);
    }
    assert_eq!(Wide::new(f64::MAX, 1).to_f64(), f64::INFINITY);
}

#[test]
fn underflow_is_a_plain_zero() {
    for kernel in [Kernel::Fast, Kernel::Reference] {
        let zero = Real::from_f64(-1e12, Precision::new(128, kernel)).exp();
        assert!(zero.is_zero() && !zero.is_negative() && zero == -&zero);
    }
}
