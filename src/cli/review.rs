//! `hermite review`.

use super::outcome::{Failure, Outcome};

#[derive(clap::Args)]
pub(super) struct Args {}

pub(super) fn run(_: Args) -> Result<Outcome, Failure> {
    Err(Failure::bad_input("this subcommand is not built yet"))
}
