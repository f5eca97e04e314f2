//! From a method and a list of degrees to an error table.
//!
//! A [`Request`] is checked once into an [`Experiment`]. Running that gives each degree to a probe,
//! one for each kind of quantity, under a driver that picks precision and grids and checks them.

mod degrees;
mod driver;
mod error;
mod experiment;
mod methods;
mod parameters;
mod probe;
mod request;
mod specimen;
mod supremum;
#[cfg(test)]
mod tests;
mod transplant;

pub use degrees::Degrees;
pub use error::RequestError;
pub use experiment::{Experiment, Measurement, WORK_LIMIT};
pub use methods::{Method, Quantity};
pub(crate) use probe::step_and_reach;
pub use request::{Key, Request, Spelling};
use request::{Mapping, Norm, Scale};
