//! Error tables.
