//! The command line and the library, as their users meet them. One binary, since each more would
//! compile the same generic code and link the same library again.

#[macro_use]
#[path = "../support/sampling.rs"]
mod sampling;

mod cases;
mod equations;
mod families;
mod files;
mod golden;
mod journal;
// The manual's examples are for a POSIX shell.
#[cfg(unix)]
mod manual;
mod project;
mod promises;
mod rate;
mod readings;
mod report;
mod solve;
mod sweep;
mod theorems;
