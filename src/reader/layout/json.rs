//! JSON: lists of records or of rows, objects of columns, and objects whose keys are the n.

use std::fmt;

use serde::de::{Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};

use super::lines::{MAX_LINES, too_long};
use crate::reader::error::ReadError;
use crate::reader::grid::{Grid, GridRow, MAX_COLUMNS};
use crate::reader::markup::{plain, title};
use crate::reader::number::Datum;

/// A value whose keys keep their order, with each scalar as the text of a cell.
enum JsonNode {
    Datum(String),
    List(Vec<JsonNode>),
    Object(Vec<(String, JsonNode)>),
}

impl JsonNode {
    fn cell(&self) -> Option<&str> {
        if let Self::Datum(text) = self { Some(text) } else { None }
    }
}

/// The grids of a JSON text, or of one with a value on each line. `None` if it is neither.
pub(super) fn grids(text: &str) -> Option<Result<Vec<Grid>, ReadError>> {
    let start = text.trim_start();
    let inside = start.strip_prefix(['{', '['])?.trim_start();
    let text = with_quoted_floats(text);
    let values: Result<Vec<JsonNode>, _> =
        serde_json::Deserializer::from_str(&text).into_iter().collect();
    let mut grids = Vec::new();
    match values {
        Ok(values) => collect(&JsonNode::List(values), "", &mut grids),
        Err(cause) if inside.starts_with(['"', '{']) => {
            // The quotes have moved the columns.
            let message = cause.to_string();
            let what = message.split(" at line").next().unwrap_or_default();
            return Some(Err(ReadError::whole(format!(
                "the JSON is broken: {what} at line {}",
                cause.line()
            ))));
        }
        Err(_) => return None,
    }
    Some(match grids.iter().map(|grid| grid.rows.len()).sum() {
        0 => Err(ReadError::whole("the JSON has no list of records, and no lists of equal length")),
        1..=MAX_LINES => Ok(grids),
        _ => Err(too_long()),
    })
}

/// A float keeps its digits and its range as a string. So does NaN, which Python writes and JSON
/// lacks: it is then refused only where it is read.
fn with_quoted_floats(text: &str) -> String {
    let (mut quoted, mut is_in_string, mut is_escaped) = (String::new(), false, false);
    let ends_word = |c: char| !c.is_ascii_alphanumeric() && !"+-.".contains(c);
    for piece in text.split_inclusive(ends_word) {
        let (word, end) = piece.split_at(piece.trim_end_matches(ends_word).len());
        let is_float = !is_in_string && word.parse::<f64>().is_ok() && word.parse::<i64>().is_err();
        // With an exponent, 1.024 cannot be taken for 1024.
        let exponent = if word.contains(char::is_alphabetic) { "" } else { "e0" };
        quoted += &if is_float { format!("\"{word}{exponent}\"{end}") } else { piece.into() };
        let is_plain = !is_escaped || !word.is_empty();
        is_in_string ^= is_plain && end == "\"";
        is_escaped = is_plain && end == "\\";
    }
    quoted
}

fn collect(node: &JsonNode, path: &str, grids: &mut Vec<Grid>) {
    let frame = if let JsonNode::Object(entries) = node { of_pandas(entries) } else { None };
    let is_done = frame.is_some();
    let grid = frame.or_else(|| match node {
        JsonNode::Datum(_) => None,
        JsonNode::List(items) => of_list(items),
        JsonNode::Object(entries) => of_columns(entries).or_else(|| keyed_by_n(entries)),
    });
    let grid = grid.filter(|grid| grid.rows.len() > 1 && grid.width() > 1);
    let title = title(path);
    grids.extend(grid.map(|grid| Grid { title, is_of_records: true, ..grid }));
    match node {
        _ if is_done => {}
        JsonNode::List(items) => items.iter().for_each(|item| collect(item, path, grids)),
        JsonNode::Object(entries) => {
            entries.iter().for_each(|(key, value)| collect(value, key, grids))
        }
        JsonNode::Datum(_) => {}
    }
}

fn of_list(items: &[JsonNode]) -> Option<Grid> {
    let items = &items[..items.len().min(MAX_LINES + 1)];
    if let Some(mut rows) = items.iter().map(cells).collect::<Option<Vec<_>>>() {
        let has_header = rows.first()?.iter().all(|cell| !Datum::of(cell).is_number());
        let names = rows
            .drain(..usize::from(has_header))
            .flatten()
            .map(|name| plain(name).into())
            .collect();
        let rows = rows.into_iter().zip(1..).map(|(cells, place)| GridRow::new(place, cells));
        return Some(Grid { names, rows: rows.collect(), ..Grid::default() });
    }
    // Records that each hold a table of their own are its settings.
    let is_column =
        |(_, it): &(String, JsonNode)| matches!(it, JsonNode::List(list) if list.len() > 3);
    let holds_table =
        |item: &JsonNode| matches!(item, JsonNode::Object(it) if it.iter().any(is_column));
    let records =
        items.iter().map(|item| fields(item, "")).zip(1..).map(|(pairs, place)| (place, pairs));
    (!items.iter().any(holds_table)).then(|| Grid::of_records(records))
}

/// A data frame: `columns` beside `data`, or an object for each column with the same keys.
fn of_pandas(entries: &[(String, JsonNode)]) -> Option<Grid> {
    let get = |key| entries.iter().find(|(own, _)| own == key).map(|(_, value)| value);
    if let (Some(names), Some(JsonNode::List(rows))) = (get("columns").and_then(cells), get("data"))
    {
        return Some(Grid {
            names: names.into_iter().map(|it| plain(it).into()).collect(),
            ..of_list(rows)?
        });
    }
    let column = |(name, value): &(String, JsonNode)| match value {
        JsonNode::Object(rows) if !Datum::of(name).is_number() => {
            rows.iter().map(|(key, value)| Some((key.clone(), value.cell()?.to_owned()))).collect()
        }
        _ => None,
    };
    let columns: Vec<Vec<(String, String)>> =
        entries.iter().take(MAX_COLUMNS).map(column).collect::<Option<_>>()?;
    let keys = || columns[0].iter().map(|(key, _)| key);
    let are_alike = columns.iter().all(|it| it.iter().map(|(key, _)| key).eq(keys()));
    if columns.len() < 2 || !are_alike || !keys().all(|key| Datum::of(key).is_number()) {
        return None;
    }
    let row = |(at, key): (usize, _)| {
        GridRow::new(
            at + 1,
            [key]
                .into_iter()
                .chain(columns.iter().map(|it: &Vec<(String, String)>| &it[at].1))
                .collect::<Vec<_>>(),
        )
    };
    let names =
        [String::new()].into_iter().chain(entries.iter().map(|(name, _)| plain(name).into()));
    Some(Grid {
        names: names.take(MAX_COLUMNS).collect(),
        rows: keys().enumerate().map(row).collect(),
        ..Grid::default()
    })
}

/// The longest lists, side by side.
fn of_columns(entries: &[(String, JsonNode)]) -> Option<Grid> {
    let nested = |(key, value): &'_ (String, JsonNode)| match value {
        JsonNode::Object(inner) => inner
            .iter()
            .map(|(name, list)| (format!("{key} {name}"), cells(list).map(owned)))
            .collect(),
        _ => vec![(key.clone(), cells(value).map(owned))],
    };
    let own = entries.iter().filter_map(|(_, value)| cells(value));
    let length = own.map(|list| list.len()).max()?;
    let all = entries
        .iter()
        .flat_map(nested)
        .filter_map(|(name, list)| Some((plain(&name).into_owned(), list?)));
    let (names, lists): (Vec<String>, Vec<Vec<String>>) =
        all.filter(|(_, list)| list.len() == length).take(MAX_COLUMNS).unzip();
    let row =
        |at: usize| GridRow::new(at + 1, lists.iter().map(|list| &list[at]).collect::<Vec<_>>());
    Some(Grid { names, rows: (0..length.min(MAX_LINES + 1)).map(row).collect(), ..Grid::default() })
}

fn owned(cells: Vec<&str>) -> Vec<String> {
    cells.into_iter().map(String::from).collect()
}

fn keyed_by_n(entries: &[(String, JsonNode)]) -> Option<Grid> {
    let record = |((key, value), place): (&(String, JsonNode), usize)| {
        let n = (key.split_once('=').map_or("", |(name, _)| name).to_owned(), key.clone());
        Datum::of(key).is_number().then(|| {
            (
                place,
                [vec![n], fields(value, if let JsonNode::Datum(_) = value { "value" } else { "" })]
                    .concat(),
            )
        })
    };
    entries
        .iter()
        .zip(1..MAX_LINES + 2)
        .map(record)
        .collect::<Option<Vec<_>>>()
        .map(Grid::of_records)
}

/// The scalars of a list that has nothing else.
fn cells(node: &JsonNode) -> Option<Vec<&str>> {
    let JsonNode::List(items) = node else { return None };
    items.iter().map(JsonNode::cell).collect()
}

/// The scalars of a record, those of a nested object under both keys, as `errors L2`.
fn fields(node: &JsonNode, name: &str) -> Vec<(String, String)> {
    match node {
        JsonNode::Datum(text) => vec![(plain(name).into_owned(), text.clone())],
        JsonNode::List(_) => Vec::new(),
        JsonNode::Object(entries) => {
            let inner = |(key, value): &(String, JsonNode)| {
                fields(value, &format!("{name} {key}").chars().take(100).collect::<String>())
            };
            entries.iter().flat_map(inner).take(MAX_COLUMNS).collect()
        }
    }
}

impl<'de> Deserialize<'de> for JsonNode {
    fn deserialize<D: Deserializer<'de>>(json: D) -> Result<Self, D::Error> {
        json.deserialize_any(NodeVisitor)
    }
}

struct NodeVisitor;

macro_rules! as_cell {
    ($($visit:ident: $kind:ty => $format:literal),*) => {$(
        fn $visit<E>(self, value: $kind) -> Result<JsonNode, E> {
            Ok(JsonNode::Datum(format!($format, value)))
        }
    )*};
}

impl<'de> Visitor<'de> for NodeVisitor {
    type Value = JsonNode;

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("any value")
    }

    as_cell! {
        visit_bool: bool => "{}",
        visit_i64: i64 => "{}",
        visit_u64: u64 => "{}",
        visit_f64: f64 => "{}",
        visit_str: &str => "{}"
    }

    fn visit_unit<E>(self) -> Result<JsonNode, E> {
        Ok(JsonNode::Datum(String::new()))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<JsonNode, A::Error> {
        std::iter::from_fn(|| list.next_element().transpose())
            .collect::<Result<_, _>>()
            .map(JsonNode::List)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<JsonNode, A::Error> {
        std::iter::from_fn(|| map.next_entry().transpose())
            .collect::<Result<_, _>>()
            .map(JsonNode::Object)
    }
}
