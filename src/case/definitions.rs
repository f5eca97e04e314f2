//! The names that formulas may use: those of `let`, the parameter of a family, and an abscissa.

use hermite_judge::{Law, Magnitude, Signed};
use hermite_numerics::formula::{Formula, Scope, is_name};

use super::fields::{Checked, Entry};
use super::yaml::Node;
use crate::judgement::Convergence;
use crate::reader::Label;
use crate::text::mentions;

const MAX_DEFINITIONS: usize = 100;

/// The `let` of a case. It is read again for each member of a family, whose parameter it may use.
pub(super) struct Definitions<'a> {
    entries: Vec<Entry<'a>>,
    parameters: Vec<&'a str>,
    /// The columns that `against` names.
    pub(super) abscissae: Vec<&'a str>,
}

/// The value of a family's parameter that one series has. Only a file can make it a word.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Member {
    pub(crate) parameter: String,
    pub(crate) label: Label,
}

/// A name of `let`.
#[derive(Clone)]
pub(crate) struct Definition {
    pub(crate) name: String,
    pub(crate) text: String,
    /// Its value, if it is a constant. Only the setting outside every family has these.
    pub(crate) value: Option<f64>,
}

/// What names mean at one point of a case.
#[derive(Clone)]
pub(super) struct Setting {
    scope: Scope,
    /// In order.
    pub(super) definitions: Vec<Definition>,
    pub(super) member: Option<Member>,
}

impl<'a> Definitions<'a> {
    pub(super) fn new(
        node: Option<&'a Node>,
        keys: Vec<Entry<'a>>,
        mut abscissae: Vec<&'a str>,
    ) -> Checked<Self> {
        let entries = node.map(Node::entries).transpose()?.unwrap_or_default();
        if let Some(extra) = entries.get(MAX_DEFINITIONS) {
            return Err(extra.key.error(format!("more than {MAX_DEFINITIONS} names in `let`")));
        }
        let mut definitions = Self { entries, parameters: Vec::new(), abscissae: Vec::new() };
        for Entry { name, key, value } in keys {
            if !definitions.parameters.contains(&name) {
                if !definitions.is_free(name) {
                    let advice = if key.place == value.place {
                        format!("; give it another, as in `by: {{q: {name}}}`")
                    } else {
                        String::new()
                    };
                    return Err(
                        key.error(format!("`{name}` cannot be the name of a parameter{advice}"))
                    );
                }
                definitions.parameters.push(name);
            }
        }
        abscissae.retain(|name| definitions.is_free(name));
        Ok(Self { abscissae, ..definitions })
    }

    /// Whether a formula could use this as a name, and it has no meaning yet.
    pub(super) fn is_free(&self, name: &str) -> bool {
        let is_taken =
            self.parameters.contains(&name) || self.entries.iter().any(|it| it.name == name);
        !is_taken && !["x", "n"].contains(&name) && may_be_defined(name)
    }

    /// The setting outside every family.
    pub(super) fn plain(&self) -> Checked<Setting> {
        self.read(self.scope_without(""), None)
    }

    /// The setting of one member of a family. Its label is a formula, unless it is a word.
    pub(super) fn member(&self, plain: &Setting, member: Member, node: &Node) -> Checked<Setting> {
        let Member { parameter, label } = &member;
        if label.value.is_none() || !is_name(parameter) {
            return self.read(self.scope_without(""), Some(member));
        }
        let mut scope = self.scope_without(parameter);
        Formula::parse_with(&label.text, &plain.scope.with_variables(&[]))
            .and_then(|value| scope.define(parameter, value))
            .map_err(|cause| node.error(cause))?;
        self.read(scope, Some(member))
    }

    fn scope_without(&self, parameter: &str) -> Scope {
        let others = self
            .parameters
            .iter()
            .chain(&self.abscissae)
            .copied()
            .filter(|name| *name != parameter);
        Scope::new(&["x", "n"].into_iter().chain(others).collect::<Vec<_>>())
    }

    fn read(&self, mut scope: Scope, member: Option<Member>) -> Checked<Setting> {
        let mut definitions = Vec::new();
        for Entry { name, key, value } in &self.entries {
            let formula =
                Formula::parse_with(value.text()?, &scope).map_err(|cause| value.error(cause))?;
            let constant = (member.is_none() && formula.is_constant())
                .then(|| formula.to_f64(&[]).ok())
                .flatten();
            definitions.push(Definition {
                name: (*name).into(),
                text: value.prose()?,
                value: constant,
            });
            scope.define(name, formula).map_err(|cause| key.error(cause))?;
        }
        Ok(Setting { scope, definitions, member })
    }
}

fn may_be_defined(name: &str) -> bool {
    "0".parse().is_ok_and(|zero| Scope::new(&[]).define(name, zero).is_ok())
}

impl Setting {
    /// Whether a formula could have a variable of this name.
    pub(super) fn leaves_open(&self, name: &str) -> bool {
        may_be_defined(name)
            && self.definitions.iter().all(|it| it.name != name)
            && self.member.as_ref().is_none_or(|it| it.parameter != name)
    }

    /// The definition, if `text` is just a name.
    pub(super) fn expand(&self, text: String) -> String {
        self.definitions.iter().find(|it| it.name == text).map_or(text, |it| it.text.clone())
    }

    pub(super) fn formula(&self, node: &Node, variables: &[&str]) -> Checked<Formula> {
        Formula::parse_with(node.text()?, &self.scope.with_variables(variables))
            .map_err(|cause| node.error(cause))
    }

    pub(super) fn number(&self, node: &Node) -> Checked<f64> {
        self.number_in(node.text()?, node)
    }

    /// A number, or a percentage.
    pub(super) fn share(&self, node: &Node) -> Checked<f64> {
        match node.text()?.strip_suffix('%') {
            Some(percent) => Ok(self.number_in(percent, node)? / 100.0),
            None => self.number(node),
        }
    }

    /// The value of `text`, which is all or part of `node`.
    pub(super) fn number_in(&self, text: &str, node: &Node) -> Checked<f64> {
        self.constant(text, node)?.to_f64(&[]).map_err(|cause| node.error(cause))
    }

    /// A number of any size.
    pub(super) fn signed(&self, node: &Node) -> Checked<Signed> {
        let value = self.constant(node.text()?, node)?.to_sign_and_ln();
        let (is_negative, ln) = value.map_err(|cause| node.error(cause))?;
        Ok(Signed { is_negative, size: Magnitude::from_ln(ln) })
    }

    fn constant(&self, text: &str, node: &Node) -> Checked<Formula> {
        if let Some(Member { parameter, label }) = &self.member
            && label.value.is_none()
            && mentions(text, parameter)
        {
            return Err(node.error(format!("`{parameter}` is `{label}` here, which is no number")));
        }
        let formula = Formula::parse_with(text, &self.scope.with_variables(&[]));
        formula.map_err(|cause| node.error(cause))
    }

    /// A law by its name, or as a formula g(n).
    pub(super) fn law(&self, node: &Node) -> Checked<Law> {
        let unnamed = match Convergence::named(node.text()?) {
            Ok(Convergence::Law(law)) => return Ok(law),
            Ok(Convergence::QOrder) => node.error("only a claim of a `rate` can have this law"),
            Err(cause) => node.error(cause),
        };
        let text = node.prose()?;
        let is_word = text.chars().all(|c| c.is_alphabetic() || "-_".contains(c));
        match self.formula(node, &["n"]) {
            Ok(g) if g.uses("n") => {
                Ok(Law::custom(text, move |n| g.to_f64(&[n]).unwrap_or(f64::NAN)))
            }
            Ok(_) => Err(node.error("a law must depend on n")),
            Err(error) => Err(if is_word { unnamed } else { error }),
        }
    }
}
