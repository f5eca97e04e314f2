//! The claims of a case, as read from its file.

use super::catalogue::Catalogue;
use super::definitions::Setting;
use super::expectation::Expectation;
use super::fields::{Checked, Entry, Fields};
use super::statement::Statement;
use super::yaml::{Node, Place};
use crate::judge::Judge;

/// Counting one for each member of a family.
const MAX_CLAIMS: usize = 500;

/// Each kind of claim, with its keys.
const KINDS: [(&str, &[&str]); 10] = [
    ("rate", &["of", "law", "nu"]),
    ("power", &["of", "law", "nu", "p"]),
    ("law", &["of", "is"]),
    ("value", &["of", "is", "at", "within"]),
    ("limit", &["of", "is"]),
    ("at-most", &["of", "bound"]),
    ("bounded", &["of", "by"]),
    ("faster", &["of", "than"]),
    ("same-rate", &["of", "as", "law"]),
    ("optimal", &["of", "at", "law"]),
];
/// The keys whose value is a second series, or a formula.
const OPERANDS: [&str; 4] = ["bound", "by", "than", "as"];

pub(crate) struct Claim {
    /// The claim in a few words.
    pub(crate) says: String,
    pub(crate) expect: Expectation,
    /// The tolerance, if it is not the default.
    pub(crate) tolerance: Option<f64>,
    pub(crate) because: Option<String>,
    /// Whether the claim is the case's own conjecture, and not its source's.
    pub(crate) heuristic: bool,
    pub(super) statement: Statement,
    pub(super) place: Place,
}

impl Claim {
    pub(super) fn judge(&self) -> Judge {
        self.tolerance.and_then(Judge::with_tolerance).unwrap_or_default()
    }
}

/// Reads a list of claims. One about a family stands for one about each member.
pub(super) fn read(list: &Node, catalogue: &mut Catalogue) -> Checked<Vec<Claim>> {
    let kinds = KINDS.map(|(kind, _)| kind);
    let keys = [&kinds[..], &["expect", "says", "tolerance", "because", "heuristic"]].concat();
    let mut claims = Vec::new();
    for node in list.list()? {
        let fields = node.fields(&keys)?;
        let mut given = fields.entries.iter().filter_map(|entry| {
            KINDS.iter().find(|(kind, _)| *kind == entry.name).map(|(_, keys)| (entry, keys))
        });
        let Some((Entry { name: kind, value, .. }, keys)) = given.next() else {
            return Err(node.complaint(format!("a claim needs one of: {}", kinds.join(", "))));
        };
        if let Some((second, _)) = given.next() {
            return Err(second.key.complaint("a second claim needs its own `- ` in the list"));
        }
        let body = value.fields(keys)?;
        let settings = match *kind {
            "optimal" => vec![catalogue.plain.clone()],
            _ => catalogue.settings_of(&subjects(&body, catalogue)?),
        };
        for setting in settings {
            if claims.len() == MAX_CLAIMS {
                return Err(node.complaint(format!("more than {MAX_CLAIMS} claims in one case")));
            }
            let statement = statement(kind, &body, &setting, catalogue)?;
            claims.push(claim(statement, &fields, &setting, catalogue)?);
        }
    }
    Ok(claims)
}

/// The series that a claim speaks of.
fn subjects(body: &Fields, catalogue: &Catalogue) -> Checked<Vec<Vec<usize>>> {
    let mut groups = vec![catalogue.named(body.required("of")?)?];
    for operand in OPERANDS.iter().filter_map(|key| body.get(key)) {
        if catalogue.is_name(&operand.prose()?) {
            groups.push(catalogue.named(operand)?);
        } else {
            // A formula that is at fault is reported when it is parsed.
            groups.extend(catalogue.inputs(operand).unwrap_or_default());
        }
    }
    Ok(groups)
}

fn statement(
    kind: &str,
    body: &Fields,
    setting: &Setting,
    catalogue: &mut Catalogue,
) -> Checked<Statement> {
    let law = |key| setting.law(body.required(key)?);
    let number = |key| setting.number(body.required(key)?);
    let subject = body.required("of")?;
    let group = catalogue.named(subject)?;
    if kind == "optimal" {
        if group.len() < 3 {
            return Err(subject.complaint("`optimal` needs a family of three or more: see `vary`"));
        }
        return Ok(Statement::Optimal { family: group, law: law("law")?, at: number("at")? });
    }
    let of = catalogue.pick(&group, setting, subject)?;
    let mut operand = |key| catalogue.operand(body.required(key)?, setting, of);
    Ok(match kind {
        "rate" => Statement::Rate { of, law: law("law")?, nu: number("nu")? },
        "power" => Statement::Power { of, law: law("law")?, nu: number("nu")?, p: number("p")? },
        "law" => Statement::Law { of, law: law("is")? },
        "value" => Statement::Value {
            of,
            is: number("is")?,
            at: body.optional("at", |node| setting.number(node))?,
            within: body.optional("within", |node| match setting.number(node)? {
                distance if distance >= 0.0 => Ok(distance),
                _ => Err(node.complaint("`within` cannot be negative")),
            })?,
        },
        "limit" => match number("is")? {
            is if is >= 0.0 => Statement::Limit { of, is },
            _ => {
                return Err(body
                    .required("is")?
                    .complaint("a series holds sizes, so its limit cannot be negative"));
            }
        },
        "at-most" => Statement::AtMost { of, bound: operand("bound")? },
        "bounded" => Statement::Bounded { of, by: operand("by")? },
        "faster" => Statement::Faster { of, than: operand("than")? },
        _ => Statement::SameRate { of, model: operand("as")?, law: law("law")? },
    })
}

fn claim(
    statement: Statement,
    fields: &Fields,
    setting: &Setting,
    catalogue: &Catalogue,
) -> Checked<Claim> {
    let because = fields.optional("because", Node::prose)?;
    let tolerance = fields.optional("tolerance", |node| {
        if !statement.has_tolerance() {
            return Err(node.complaint("this claim takes no tolerance"));
        }
        if because.is_none() {
            return Err(node.complaint("a claim with its own tolerance must give a `because`"));
        }
        tolerance(node, setting)
    })?;
    let says = match (fields.optional("says", Node::prose)?, &setting.member) {
        (Some(says), Some(member)) => format!("{says}, {} = {}", member.parameter, member.text),
        (Some(says), None) => says,
        (None, _) => statement.words(&catalogue.series),
    };
    Ok(Claim {
        expect: Expectation::read(fields.required("expect")?)?,
        heuristic: fields.optional("heuristic", Node::truth)?.unwrap_or(false),
        place: fields.place,
        says,
        tolerance,
        because,
        statement,
    })
}

fn tolerance(node: &Node, setting: &Setting) -> Checked<f64> {
    let tolerance = match node.text()?.strip_suffix('%') {
        Some(percent) => setting.number_in(percent, node)? / 100.0,
        None => setting.number(node)?,
    };
    match Judge::with_tolerance(tolerance) {
        Some(_) => Ok(tolerance),
        None => Err(node.complaint(Judge::TOLERANCES)),
    }
}
