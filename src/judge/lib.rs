//! From error tables and a claim to a verdict, with its grounds as data.
//!
//! This crate knows nothing of Hermite functions, of files, or of how a verdict is worded. Programs
//! use it through `hermite_verify::judge`. What is hidden from `cargo doc` is no part of that API.

mod compare;
mod digits;
mod envelope;
mod estimate;
mod extrapolation;
mod fit;
mod floor;
mod identify;
mod law;
mod least_squares;
mod limit;
mod magnitude;
mod name;
mod noise;
mod orders;
mod outlook;
mod period;
mod pointwise;
mod rate;
mod ratio;
mod rivals;
mod rounding;
mod ruling;
mod sample;
mod search;
mod table;
mod verdict;
mod weigh;
mod window;

pub use envelope::MAX_POWER;
pub use estimate::{Estimate, brief};
pub use fit::{Doubt, Fit, NoFit};
pub use floor::Floor;
pub use identify::{best_of, identify};
pub use law::{CustomLaw, Law};
pub use magnitude::{Magnitude, ParseMagnitudeError};
pub use name::UnknownName;
pub use noise::Noise;
pub use ratio::Trend;
pub use ruling::{Claimed, Observed, Reason, Ruling};
pub use sample::{first_with_one_digit, fitted_range, floor_of};
pub use table::{Row, Table, TableError};
pub use verdict::Verdict;

/// Gives verdicts, to a tolerance.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Judge {
    tolerance: f64,
}

/// A tolerance of 3%.
impl Default for Judge {
    fn default() -> Self {
        Self { tolerance: 0.03 }
    }
}

impl Judge {
    /// A judge with another relative tolerance, such as `0.05`. `None` unless it is between 0 and 1.
    pub fn with_tolerance(tolerance: f64) -> Option<Self> {
        (0.0 < tolerance && tolerance < 1.0).then_some(Self { tolerance })
    }

    /// The relative distance within which a rate is the claimed one.
    pub fn tolerance(self) -> f64 {
        self.tolerance
    }
}
