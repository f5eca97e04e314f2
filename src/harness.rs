//! What the test harness needs of the case runner.
