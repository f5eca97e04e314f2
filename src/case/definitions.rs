//! The names that formulas may use: those of `let`, and the parameter of a family.

use super::fields::{Checked, Entry};
use super::yaml::Node;
use crate::formula::{Formula, Scope};
use crate::judge::Law;

const MAX_DEFINITIONS: usize = 100;

/// The `let` of a case. It is read again for each member of a family, whose parameter it may use.
pub(super) struct Definitions<'a> {
    entries: Vec<Entry<'a>>,
    parameters: Vec<&'a str>,
}

/// The value of a family's parameter that one series has.
#[derive(Clone, Debug)]
pub(crate) struct Member {
    pub(crate) parameter: String,
    /// The value as the case spells it.
    pub(crate) text: String,
    pub(crate) value: f64,
}

impl Member {
    pub(super) fn has_value(&self, value: f64) -> bool {
        (self.value - value).abs() <= 1e-12 * value.abs()
    }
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
    pub(super) fn new(node: Option<&'a Node>, keys: Vec<Entry<'a>>) -> Checked<Self> {
        let entries = node.map(Node::entries).transpose()?.unwrap_or_default();
        if let Some(extra) = entries.get(MAX_DEFINITIONS) {
            return Err(extra.key.complaint(format!("more than {MAX_DEFINITIONS} names in `let`")));
        }
        let mut definitions = Self { entries, parameters: Vec::new() };
        for Entry { name, key, .. } in keys {
            if !definitions.parameters.contains(&name) {
                if !definitions.is_free(name) {
                    return Err(
                        key.complaint(format!("`{name}` cannot be the name of a parameter"))
                    );
                }
                definitions.parameters.push(name);
            }
        }
        Ok(definitions)
    }

    /// Whether a formula could use this as a name, and it has no meaning yet.
    pub(super) fn is_free(&self, name: &str) -> bool {
        let is_taken =
            self.parameters.contains(&name) || self.entries.iter().any(|it| it.name == name);
        !is_taken
            && "0".parse().is_ok_and(|zero| Scope::new(&["x", "n"]).define(name, zero).is_ok())
    }

    /// The setting outside every family.
    pub(super) fn plain(&self) -> Checked<Setting> {
        self.read(self.scope_without(""), None)
    }

    /// The setting in which a family's parameter has the value at `node`.
    pub(super) fn member(&self, plain: &Setting, parameter: &str, node: &Node) -> Checked<Setting> {
        let mut scope = self.scope_without(parameter);
        scope
            .define(parameter, plain.formula(node, &[])?)
            .map_err(|cause| node.complaint(cause))?;
        let member =
            Member { parameter: parameter.into(), text: node.prose()?, value: plain.number(node)? };
        self.read(scope, Some(member))
    }

    fn scope_without(&self, parameter: &str) -> Scope {
        let others = self.parameters.iter().copied().filter(|name| *name != parameter);
        Scope::new(&["x", "n"].into_iter().chain(others).collect::<Vec<_>>())
    }

    fn read(&self, mut scope: Scope, member: Option<Member>) -> Checked<Setting> {
        let mut definitions = Vec::new();
        for Entry { name, key, value } in &self.entries {
            let formula = Formula::parse_with(value.text()?, &scope)
                .map_err(|cause| value.complaint(cause))?;
            let constant = (member.is_none() && formula.is_constant())
                .then(|| formula.to_f64(&[]).ok())
                .flatten();
            definitions.push(Definition {
                name: (*name).into(),
                text: value.prose()?,
                value: constant,
            });
            scope.define(name, formula).map_err(|cause| key.complaint(cause))?;
        }
        Ok(Setting { scope, definitions, member })
    }
}

impl Setting {
    /// The definition, if `text` is just a name.
    pub(super) fn expand(&self, text: String) -> String {
        self.definitions.iter().find(|it| it.name == text).map_or(text, |it| it.text.clone())
    }

    pub(super) fn formula(&self, node: &Node, variables: &[&str]) -> Checked<Formula> {
        Formula::parse_with(node.text()?, &self.scope.with_variables(variables))
            .map_err(|cause| node.complaint(cause))
    }

    pub(super) fn number(&self, node: &Node) -> Checked<f64> {
        self.number_in(node.text()?, node)
    }

    /// The value of `text`, which is all or part of `node`.
    pub(super) fn number_in(&self, text: &str, node: &Node) -> Checked<f64> {
        let formula = Formula::parse_with(text, &self.scope.with_variables(&[]));
        formula
            .map_err(|cause| node.complaint(cause))?
            .to_f64(&[])
            .map_err(|cause| node.complaint(cause))
    }

    /// A law by its name, or as a formula g(n).
    pub(super) fn law(&self, node: &Node) -> Checked<Law> {
        let unnamed = match node.parse() {
            Ok(law) => return Ok(law),
            Err(complaint) => complaint,
        };
        let text = node.prose()?;
        let is_word = text.chars().all(|c| c.is_alphabetic() || "-_".contains(c));
        match self.formula(node, &["n"]) {
            Ok(g) if g.uses("n") => {
                Ok(Law::custom(text, move |n| g.to_f64(&[n]).unwrap_or(f64::NAN)))
            }
            Ok(_) => Err(node.complaint("a law must depend on n")),
            Err(complaint) => Err(if is_word { unnamed } else { complaint }),
        }
    }
}
