//! Text to expression to value.
