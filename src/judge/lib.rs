//! From error tables and a claim to a verdict, with its grounds as data.
//!
//! There are two models. A row is an interval (`table`, `floor`, `sample`), and an error is an
//! expansion with unknown terms (`terms`, `scatter`, `expansion`). Together they give an interval
//! for ν (`fit`, `rivals`), and each claim compares that with a number (`weigh`).
//!
//! Each row is as wide as half a unit of its last digit, two standard errors, and what rounding may have
//! added near a floor. Every combination of terms is fitted, and weighed by how usual it is and by how
//! likely it makes the rows. So ν has a distribution, whose quantiles are its interval.
//!
//! This crate knows nothing of Hermite functions, of files, or of how a verdict is worded. Programs
//! use it through `hermite_verify::judge`. What is hidden from `cargo doc` is no part of that API.

mod approach;
mod bounded;
mod compare;
mod cost;
mod envelope;
mod estimate;
mod expansion;
mod fit;
mod floor;
mod gram;
mod history;
mod identify;
mod iteration;
mod law;
mod limit;
mod magnitude;
mod name;
mod noise;
mod paths;
mod pointwise;
mod posterior;
mod rate;
mod ratio;
mod richardson;
mod rivals;
mod ruling;
mod sample;
mod scatter;
mod sums;
mod table;
mod terms;
mod uniform;
mod verdict;
mod view;
mod weigh;

pub use estimate::{Estimate, brief};
pub use fit::{Fit, NoFit, Remedy, fitted_range};
pub use floor::Floor;
pub use identify::{best_of, identify};
pub use iteration::Iteration;
pub use law::{CustomLaw, Law};
pub use magnitude::{Magnitude, ParseMagnitudeError, Signed};
pub use name::UnknownName;
pub use noise::Noise;
pub use rate::Bound;
pub use richardson::{GridResult, NoLimit, Richardson};
pub use rivals::Rival;
pub use ruling::{Cell, Claimed, Doubt, Observed, Reason, Ruling};
pub use table::{Row, Table, TableError};
pub use uniform::Member;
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
