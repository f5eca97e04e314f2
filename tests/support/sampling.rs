//! Slow tests in two sizes. `cargo test` runs `NAME::sample`, and `NAME::whole` is ignored unless it
//! is asked for, as CI does.
#![allow(dead_code, unused_macros, reason = "each test binary uses a part of this")]

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Extent {
    Sample,
    Whole,
}

impl Extent {
    /// All the `items`, or for a sample one in `stride`.
    pub(crate) fn one_in<I: IntoIterator>(
        self,
        stride: usize,
        items: I,
    ) -> impl Iterator<Item = I::Item> {
        items.into_iter().step_by(if self == Self::Sample { stride } else { 1 })
    }

    /// So many random draws, or for a sample a tenth of them.
    pub(crate) fn draws(self, whole: u32) -> u32 {
        if self == Self::Sample { whole.div_ceil(10) } else { whole }
    }
}

/// Makes the two tests of a function that takes an [`Extent`].
macro_rules! sampled {
    ($name:ident) => {
        mod $name {
            #[test]
            fn sample() {
                super::$name($crate::sampling::Extent::Sample);
            }

            #[test]
            #[ignore = "slow"]
            fn whole() {
                super::$name($crate::sampling::Extent::Whole);
            }
        }
    };
}

/// The same for seeded properties, which are written as for `proptest!`.
macro_rules! properties {
    (draws: $draws:expr, seed: $seed:expr; $($(#[$doc:meta])* fn $name:ident($($inputs:tt)*) $body:block)*) => {$(
        $(#[$doc])*
        fn $name(extent: $crate::sampling::Extent) {
            let config = proptest::test_runner::Config {
                cases: extent.draws($draws),
                rng_seed: proptest::test_runner::RngSeed::Fixed($seed),
                failure_persistence: None,
                ..Default::default()
            };
            proptest::proptest!(config, |($($inputs)*)| $body);
        }
        sampled!($name);
    )*};
}
