//! From a table and a claim to a verdict.

pub use crate::table::{Magnitude, ParseMagnitudeError, Row, Table, TableError};
