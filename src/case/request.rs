//! The keys of a measured series, as a request to `measure`.

use std::fmt::Display;
use std::str::FromStr;

use hermite_numerics::formula::Formula;
use hermite_numerics::measure::{Experiment, Key, Method, Request, Spelling};

use super::about;
use super::definitions::Setting;
use super::fields::{Checked, Fields, NodeError};
use super::yaml::Node;
use crate::text::Phrase;

/// The keys of a measured series, and then the `others`.
pub(super) fn keys_and(others: &[&'static str]) -> Vec<&'static str> {
    let own = std::iter::once("method").chain(Key::ALL.iter().map(|key| key.name()));
    own.chain(others.iter().copied()).collect()
}

/// The experiment that a series asks for, and that in words. It inherits the defaults that its method takes.
pub(super) fn experiment(
    own: &Fields,
    defaults: &Fields,
    setting: &Setting,
) -> Checked<(Experiment, Phrase)> {
    let Some(method) = own.get("method").or(defaults.get("method")) else {
        return Err(own.place.error("a series needs a `method`, a `file` or a `formula`"));
    };
    let method = method.choice("method", Method::NAMED)?;
    let node =
        |key: Key| own.get(key.name()).or(defaults.get(key.name()).filter(|_| method.takes(key)));
    let request = Request::read(method, |key| Some(InCase { node: node(key)?, setting }))?;
    let experiment = Experiment::new(request)
        .map_err(|cause| node(cause.key).map_or(own.place, |node| node.place).error(cause))?;
    Ok((experiment, about::measured(method, node, |text| setting.expand(text))?))
}

struct InCase<'a> {
    node: &'a Node,
    setting: &'a Setting,
}

impl Spelling for InCase<'_> {
    type Error = NodeError;

    fn parsed<T: FromStr<Err: Display>>(&self) -> Checked<T> {
        self.node.parse_joined()
    }

    fn formula(&self, variables: &[&str]) -> Checked<Formula> {
        self.setting.formula(self.node, variables)
    }

    fn pair(&self, [first, second]: [&[&str]; 2]) -> Checked<[Formula; 2]> {
        match self.node.list() {
            Ok([a, b]) => Ok([self.setting.formula(a, first)?, self.setting.formula(b, second)?]),
            _ => Err(self.node.error("expected two values, as in `[0, 1]`")),
        }
    }
}
