//! From a table and a claim to a verdict.
