//! Functions on an interval, sampled accurately at both ends.
