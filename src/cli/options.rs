//! Options that several subcommands share.

use crate::real::Kernel;

#[derive(Clone, Copy, clap::Args)]
pub(super) struct KernelOption {
    /// The arithmetic to compute with
    #[arg(long, value_enum, ignore_case = true, default_value_t)]
    kernel: KernelName,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum KernelName {
    /// Fixed-width arithmetic
    #[default]
    Fast,
    /// Plain astro-float
    Reference,
}

impl KernelOption {
    pub(super) fn kernel(self) -> Kernel {
        match self.kernel {
            KernelName::Fast => Kernel::Fast,
            KernelName::Reference => Kernel::Reference,
        }
    }
}
