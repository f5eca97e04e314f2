//! Arbitrary-precision numbers and special functions.
