//! The fast kernel: arithmetic on `[u64; N]`, with N known to the compiler and nothing allocated
//! inside an operation.

mod block;
mod fixed;
mod float;
mod functions;
mod limbs;
mod tables;

pub(super) use block::{Block, WIDEST_BLOCK};
use fixed::Fixed;
pub(super) use float::{product, sum};
pub(super) use functions::{exp, ln, ln_1p, quotient, sin_cos, sqrt};

/// The most limbs of a float. The widest array has one more, as a guard.
pub(super) const WIDEST: usize = 95;

/// Evaluates `$body` with the constant `$N` set to the narrowest width that holds `$limbs` limbs.
macro_rules! with_width {
    ($limbs:expr, $N:ident => $body:expr) => {
        with_width!(@among [2 3 4 5 6 7 8 9 10 13 17 23 32 45 64 96] $limbs, $N => $body)
    };
    (@among [$($width:literal)*] $limbs:expr, $N:ident => $body:expr) => {
        match $limbs {
            $(limbs if limbs <= $width => {
                const $N: usize = $width;
                $body
            })*
            limbs => unreachable!("{limbs} limbs belong to the reference kernel"),
        }
    };
}
use with_width;
