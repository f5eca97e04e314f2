//! The keys of a series, which are also the options of a sweep.

use std::fmt;
use std::str::FromStr;

use super::{Degrees, Method};
use crate::formula::Formula;
use crate::lookup::look_up;
use crate::method::Transform;

/// The value of a key, as a case file or the command line spells it.
pub trait Spelling {
    type Error;

    /// A word, or a list of them.
    fn parsed<T: FromStr<Err: fmt::Display>>(&self) -> Result<T, Self::Error>;

    fn formula(&self, variables: &[&str]) -> Result<Formula, Self::Error>;

    /// Two formulas, each in its own variables.
    fn pair(&self, variables: [&[&str]; 2]) -> Result<[Formula; 2], Self::Error>;
}

/// From one row for each key, makes [`Key`], [`Request`] and the reading of its values.
macro_rules! keys {
    ($value:ident; $($(#[$doc:meta])* $Key:ident, $name:ident: $Type:ty = $read:expr;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Key {
            $($Key),*
        }

        impl Key {
            pub const ALL: &[Self] = &[$(Self::$Key),*];

            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$Key => stringify!($name)),*
                }
            }
        }

        /// A method and the keys that were given, before they are checked against each other.
        #[derive(Clone, Debug)]
        pub struct Request {
            pub(super) method: Method,
            $($(#[$doc])* pub(super) $name: Option<$Type>),*
        }

        impl Request {
            /// Reads each key that `given` has a value for.
            pub fn read<S: Spelling>(
                method: Method,
                given: impl Fn(Key) -> Option<S>,
            ) -> Result<Self, S::Error> {
                Ok(Self { method, $($name: given(Key::$Key).map(|$value| $read).transpose()?),* })
            }

            #[cfg(test)]
            pub(super) fn bare(method: Method) -> Self {
                Self { method, $($name: None),* }
            }

            pub(super) fn has(&self, key: Key) -> bool {
                match key {
                    $(Key::$Key => self.$name.is_some()),*
                }
            }
        }
    };
}

keys! { value;
    F, f: Formula = value.formula(&["x"]);
    /// The K and g of an integral equation, of which f is the solution.
    Equation, equation: [Formula; 2] = value.pair([&["x", "t"], &["x"]]);
    Transform, transform: Mapping = value.parsed();
    Interval, interval: [Formula; 2] = value.pair([&[]; 2]);
    Scale, scale: Scale = Scale::read(&value);
    Step, step: Formula = value.formula(&["n"]);
    /// The powers α and β with which f behaves at the two ends.
    Exponents, exponents: [Formula; 2] = value.pair([&[]; 2]);
    Rho, rho: Formula = value.formula(&[]);
    /// Rounded down, the degree that row n shows.
    Degree, degree: Formula = value.formula(&["n"]);
    Norm, norm: Norm = value.parsed();
    /// Where a tail starts.
    Beyond, beyond: Formula = value.formula(&["n"]);
    N, n: Degrees = value.parsed();
}

impl fmt::Display for Key {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(self.name())
    }
}

#[derive(Clone, Debug)]
pub(super) enum Scale {
    /// The scale that is predicted to be best.
    Auto,
    /// In n.
    Formula(Formula),
}

impl Scale {
    fn read<S: Spelling>(value: &S) -> Result<Self, S::Error> {
        match value.parsed::<String>() {
            Ok(word) if word.trim().eq_ignore_ascii_case("auto") => Ok(Self::Auto),
            _ => value.formula(&["n"]).map(Self::Formula),
        }
    }
}

/// A transform, or none for a function on the real line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Mapping(pub(super) Option<Transform>);

impl FromStr for Mapping {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        use Transform::*;
        let named = [("se", Some(Se)), ("de", Some(De)), ("ef", Some(Ef)), ("none", None)];
        look_up("transform", name, named).map(Self)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) enum Norm {
    #[default]
    Max,
    L1,
    L2,
}

impl FromStr for Norm {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        look_up("norm", name, [("max", Self::Max), ("l1", Self::L1), ("l2", Self::L2)])
    }
}
