//! The paper's mathematics.
