//! The verdicts that a case accepts for a claim.

use std::fmt;

use hermite_judge::Verdict;

use super::fields::Checked;
use super::yaml::{Node, Yaml};

/// One verdict or more, but not all of them.
#[derive(Clone)]
pub(crate) struct Expectation(Vec<Verdict>);

impl Expectation {
    /// Reads `confirmed` or `[confirmed, holds]`.
    pub(super) fn read(node: &Node) -> Checked<Self> {
        let items = match node.value {
            Yaml::List(_) => node.list()?,
            _ => std::slice::from_ref(node),
        };
        let verdict = |node: &Node| node.choice("verdict", &Verdict::ALL.map(|it| (it.name(), it)));
        let mut verdicts: Vec<Verdict> = items.iter().map(verdict).collect::<Checked<_>>()?;
        verdicts.sort();
        verdicts.dedup();
        if verdicts == Verdict::ALL {
            return Err(node.error("a claim that accepts every verdict cannot fail"));
        }
        Ok(Self(verdicts))
    }

    pub(crate) fn accepts(&self, verdict: Verdict) -> bool {
        self.0.contains(&verdict)
    }
}

/// As `confirmed or holds`.
impl fmt::Display for Expectation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.iter().map(|verdict| verdict.name()).collect::<Vec<_>>().join(" or "))
    }
}
