//! Why the collocation equations cannot be set up or solved.

use super::{Element, IntegralEquation, Kind};
use crate::function::{Point, ValueError};
use crate::method::split_rule::Endless;

#[derive(Clone, Debug, thiserror::Error)]
pub(crate) enum CollocationError {
    #[error("{name} {cause} at {place}")]
    Sample { name: &'static str, cause: ValueError, place: String },
    #[error("{name} is not integrable, or only barely, at t = {t}, where x = {x}")]
    Endless { name: &'static str, x: String, t: String },
    #[error(
        "the equation is {}: an error in g grows more than {:e} times in u",
        if *.0 == Kind::Fredholm { "at or too near an eigenvalue" } else { "too ill-conditioned" },
        .0.most_condition(),
    )]
    Sensitive(Kind),
    #[error("the equation takes more work than is allowed")]
    OutOfWork,
}

impl CollocationError {
    pub(super) fn of_kernel(cause: ValueError, x: &str, t: &str) -> Self {
        Self::Sample { name: "the kernel", cause, place: format!("x = {x}, t = {t}") }
    }

    pub(super) fn endless(
        endless: Endless,
        x: String,
        element: &Element,
        of: IntegralEquation,
    ) -> Self {
        let t = match endless {
            Endless::AtDiagonal => "x".into(),
            Endless::AtEnd(end) => {
                element.interval.describe(&Point { end, distance: element.width.like(0) })
            }
        };
        Self::Endless { name: of.subtracted.map_or("the kernel", |_| "K g"), x, t }
    }
}
