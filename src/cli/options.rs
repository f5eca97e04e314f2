//! Options that several subcommands share.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use hermite_numerics::lookup::look_up;
use hermite_numerics::solve::Kernel;

use crate::case::{Golden, snapshot};

#[derive(Clone, Copy, clap::Args)]
pub(super) struct KernelOption {
    /// The arithmetic to compute with: fixed-width, or plain astro-float
    #[arg(long, ignore_case = true, default_value = Kernel::NAMED[0].0, value_parser = one_of(Kernel::NAMED))]
    pub(super) kernel: Kernel,
}

#[derive(clap::Args)]
pub(super) struct GoldenOption {
    /// The folder of snapshots [default: golden]
    #[arg(long, value_name = "DIR")]
    golden: Option<PathBuf>,
}

impl GoldenOption {
    /// The folder that is given, or else the usual one if it is there.
    pub(super) fn folder(self) -> Option<Golden> {
        let usual = Some(PathBuf::from(snapshot::FOLDER)).filter(|folder| folder.exists());
        self.golden.or(usual).map(Golden)
    }
}

/// Reads one of some names, which the help and the completions list.
pub(super) fn one_of<T: Copy + Send + Sync + 'static>(
    named: impl IntoIterator<Item = (&'static str, T)>,
) -> impl TypedValueParser<Value = T> {
    let named: Vec<_> = named.into_iter().collect();
    PossibleValuesParser::new(named.iter().map(|&(name, _)| name))
        .try_map(move |word| look_up("value", &word, named.iter().copied()))
}
