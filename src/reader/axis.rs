//! How the rows of a table get their n.

use super::options::{Dimension, Refinement};

/// What the numbers of an abscissa are.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Unit {
    /// n itself.
    Count,
    /// h, and n = 1/h.
    MeshSize,
    /// Cells or unknowns, and n = 1/h is their D-th root.
    Cells(Dimension),
    /// The points of a grid, and n = 1/h is one more or one less.
    Points(i8),
    /// Levels, and n = 1/h = R^level.
    Levels(Refinement),
}

impl Unit {
    pub(crate) fn n(self, value: f64) -> f64 {
        match self {
            Self::Count => value,
            Self::MeshSize => value.recip(),
            Self::Cells(Dimension(2)) => value.sqrt(),
            Self::Cells(Dimension(3)) => value.cbrt(),
            Self::Cells(Dimension(dimension)) => value.powf(f64::from(dimension).recip()),
            Self::Points(offset) => value + f64::from(offset),
            Self::Levels(Refinement(ratio)) => ratio.powf(value),
        }
    }

    /// The number that makes this `n`.
    pub(crate) fn value(self, n: f64) -> f64 {
        match self {
            Self::Count => n,
            Self::MeshSize => n.recip(),
            Self::Cells(Dimension(dimension)) => n.powi(dimension.into()),
            Self::Points(offset) => n - f64::from(offset),
            Self::Levels(Refinement(ratio)) => n.log(ratio),
        }
    }

    pub(crate) fn is_in_h(self) -> bool {
        self != Self::Count
    }
}

/// An abscissa. With no column, the rows are levels 0, 1, 2, …
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct GridAxis {
    pub(super) column: Option<usize>,
    pub(super) scale: Unit,
}

impl GridAxis {
    pub(super) fn new(column: usize, scale: Unit) -> Self {
        Self { column: Some(column), scale }
    }

    pub(super) fn of_rows(ratio: Refinement) -> Self {
        Self { column: None, scale: Unit::Levels(ratio) }
    }
}
