//! Text to lines of cells, whatever separates them.

use csv::StringRecord;

use crate::reader::error::ReadError;
use crate::reader::markup;
use crate::reader::number::{Datum, power_of_unit};

/// The most lines that are not blank.
pub(super) const MAX_LINES: usize = 200_000;

const MAX_LINE_BYTES: usize = 100_000;

/// The separator is chosen on about this much of the start of a file.
const SAMPLE_BYTES: usize = 200_000;

/// Cells that start like a comment.
pub(super) const SPREADSHEET_ERRORS: [&str; 6] =
    ["#DIV/0!", "#N/A", "#NAME?", "#NUM!", "#REF!", "#VALUE!"];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Separator {
    Byte(u8),
    Spaces,
}

/// A line that is neither blank nor a rule.
#[derive(Clone, Copy)]
pub(super) struct Content<'a> {
    /// Counted from 1, as in an editor.
    pub(super) number: usize,
    /// Without any comment mark.
    pub(super) text: &'a str,
    pub(super) is_comment: bool,
    pub(super) follows_blank: bool,
}

/// The same, cut into cells.
pub(super) struct CellLine<'a> {
    pub(super) content: Content<'a>,
    /// Up to the last that is not blank.
    pub(super) cells: StringRecord,
    /// How many of them hold a number, and how many other text.
    pub(super) numbers: usize,
    pub(super) words: usize,
    pub(super) first_number: Option<usize>,
}

impl<'a> CellLine<'a> {
    fn new(content: Content<'a>, mut cells: StringRecord) -> Self {
        let last = (0..cells.len()).rfind(|&column| !cells[column].trim().is_empty());
        cells.truncate(last.map_or(0, |last| last + 1));
        let (mut numbers, mut words, mut first_number) = (0, 0, None);
        for (column, cell) in cells.iter().map(Datum::of).enumerate() {
            numbers += usize::from(cell.is_number());
            words += usize::from(cell == Datum::Text);
            first_number = first_number.or(cell.is_number().then_some(column));
        }
        Self { content, cells, numbers, words, first_number }
    }

    pub(super) fn cell(&self, column: usize) -> &str {
        self.cells.get(column).unwrap_or_default().trim()
    }

    pub(super) fn width(&self) -> usize {
        self.cells.len()
    }
}

pub(super) fn too_long() -> ReadError {
    ReadError::whole(format!("it has more than the limit of {MAX_LINES} lines"))
}

/// Each line that says something.
pub(super) fn content(text: &str) -> Result<Vec<Content<'_>>, ReadError> {
    let (mut lines, mut follows_blank) = (Vec::new(), false);
    for (line, number) in text.lines().zip(1..) {
        if line.len() > MAX_LINE_BYTES {
            let cause = format!("it is longer than the limit of {MAX_LINE_BYTES} bytes");
            return Err(ReadError::at(number, cause));
        }
        let start = line.trim_start();
        let is_comment = (start.starts_with(['#', '%', '!']) || start.starts_with("//"))
            && !SPREADSHEET_ERRORS.iter().any(|error| start.starts_with(error));
        let mut line = line;
        while is_comment && line.trim_start().starts_with(['#', '%', '!', '/']) {
            line = &line.trim_start()[1..];
        }
        // In `| n | # cells |` or `h  # dofs` the sign is part of a name.
        let ends_row =
            |(row, _): &(&str, &str)| row.trim_end().ends_with(|c: char| c.is_ascii_digit());
        let line = line.split_once(" # ").filter(ends_row).map_or(line, |(row, _)| row);
        // In LaTeX a line may hold several rows, and what follows the last is no cell.
        for (index, text) in line.split("\\\\").enumerate() {
            let is_markup = (index > 0 || start.starts_with('\\')) && !text.contains('&');
            let is_remark = index > 0 && text.trim_start().starts_with('%');
            if !is_markup && !is_remark && text.chars().any(char::is_alphanumeric) {
                lines.push(Content {
                    number,
                    text: text.trim_end_matches(' '),
                    is_comment,
                    follows_blank,
                });
                follows_blank = false;
            }
        }
        follows_blank |= start.is_empty();
        if lines.len() > MAX_LINES {
            return Err(too_long());
        }
    }
    // A table that was pasted into a comment.
    if lines.iter().all(|line| line.is_comment) {
        lines.iter_mut().for_each(|line| line.is_comment = false);
    }
    Ok(lines)
}

/// Splits the lines by the separator that makes the most of them into rows, with `least` numbers.
pub(super) fn split<'a>(lines: &[Content<'a>], least: usize) -> (Separator, Vec<CellLine<'a>>) {
    let ends = lines.iter().scan(0, |bytes, line| {
        *bytes += line.text.len();
        Some(*bytes)
    });
    let sample = &lines[..ends.take_while(|&bytes| bytes <= SAMPLE_BYTES).count()];
    let score = |&separator: &Separator| {
        let lines = cells(sample, separator);
        let is_row = |line: &&CellLine| {
            line.numbers >= least
                && (line.width() > 1 || separator == Separator::Spaces)
                && !line.content.is_comment
        };
        let rows = || lines.iter().filter(is_row);
        // Spaces also cut the prose around a table into numbers, so they need twice the rows.
        let weight = if separator == Separator::Spaces { 1 } else { 2 };
        (weight * rows().count(), -(rows().map(|line| line.words).sum::<usize>() as isize))
    };
    // Of equals the last wins: commas also occur inside cells.
    let separators = b",&|;\t".map(Separator::Byte).into_iter();
    let best = separators.map(|it| (score(&it), it)).max_by_key(|&(score, _)| score);
    let separator = best.filter(|&(best, _)| best.0 > 0 && best >= score(&Separator::Spaces));
    let separator = separator.map_or(Separator::Spaces, |(_, separator)| separator);
    (separator, cells(lines, separator))
}

fn cells<'a>(lines: &[Content<'a>], separator: Separator) -> Vec<CellLine<'a>> {
    let mut split: Box<dyn FnMut(&str) -> StringRecord> = match separator {
        Separator::Spaces => {
            Box::new(|text| words(text).into_iter().map(|(_, word)| word).collect())
        }
        Separator::Byte(b'&') => Box::new(latex),
        Separator::Byte(b'|') => Box::new(barred),
        Separator::Byte(byte) => Box::new(delimited(byte)),
    };
    lines.iter().map(|&line| CellLine::new(line, split(line.text))).collect()
}

/// What spaces set apart, each with its offset. `17 x 17`, `2.1 × 10^-5` and `2 ms` stay whole.
pub(super) fn words(text: &str) -> Vec<(usize, &str)> {
    // A no-break space groups thousands, so it separates nothing.
    let offset = |word: &str| word.as_ptr() as usize - text.as_ptr() as usize;
    let mut words: Vec<(usize, &str)> = Vec::new();
    for word in text
        .split_ascii_whitespace()
        .filter(|word| !["|", "||", "│", "&", "[", "]", "];"].contains(word))
    {
        let is_digit = |c: char| c.is_ascii_digit();
        match words[..] {
            [.., (start, left), (_, "x" | "×" | "*")]
                if left.ends_with(is_digit) && word.starts_with(is_digit) =>
            {
                words.truncate(words.len() - 2);
                words.push((start, &text[start..offset(word) + word.len()]));
            }
            [.., (start, left)]
                if left.ends_with(is_digit)
                    && power_of_unit(word.trim_end_matches(',')).is_some() =>
            {
                words.pop();
                words.push((start, &text[start..offset(word) + word.len()]));
            }
            _ => words.push((offset(word), word)),
        }
    }
    words
}

/// A cell that spans columns is followed by empty ones.
fn latex(text: &str) -> StringRecord {
    let text = text.replace("\\&", "and");
    let spanned = |cell| {
        std::iter::once(cell).chain(std::iter::repeat_n("", markup::span(cell).saturating_sub(1)))
    };
    text.split('&').flat_map(spanned).take(text.len()).collect()
}

/// Markdown, Org, or a table drawn with box characters. A bar may be escaped or in `$…$`.
fn barred(text: &str) -> StringRecord {
    let is_bar = |c| "|│┃║".contains(c);
    let text = without_norms(text.trim());
    let (mut before, mut is_quoted) = (' ', false);
    let has_pairs = text.matches(['$', '`']).count().is_multiple_of(2);
    let separates = |c| {
        is_quoted ^= has_pairs && (c == '$' || c == '`');
        let is_escaped = std::mem::replace(&mut before, c) == '\\';
        is_bar(c) && !is_quoted && !is_escaped
    };
    text.strip_prefix(is_bar)
        .unwrap_or(&text)
        .split(separates)
        .map(|cell| cell.replace("\\|", "|"))
        .collect()
}

/// Escapes the bars of `||u - u_h||` and `|u-u_h|`, and halves those of a wiki's `|| N || error ||`.
fn without_norms(text: &str) -> String {
    if text.starts_with("|| ") && text.ends_with("||") {
        return text.replace("||", "|");
    }
    if !text.contains(" | ") {
        return text.into();
    }
    let opens = |(_, rest): (&str, &str)| rest.starts_with(char::is_alphabetic);
    let text = if text.split_once(" ||").is_some_and(opens) {
        text.replace("||", "‖")
    } else {
        text.into()
    };
    let is_norm = |word: &str| {
        word.split_once('|').is_some_and(|it| it.0.is_empty() && opens(it) && it.1.contains('|'))
    };
    let escaped = |(at, word): (usize, &str)| {
        if at > 0 && is_norm(word) { word.replace('|', "\\|") } else { word.into() }
    };
    text.split(' ').enumerate().map(escaped).collect::<Vec<_>>().join(" ")
}

/// Splits one line at a time, so that an unclosed quote cannot swallow the rows below it.
fn delimited(byte: u8) -> impl FnMut(&str) -> StringRecord {
    let mut builder = csv::ReaderBuilder::new();
    builder.delimiter(byte).has_headers(false).flexible(true);
    let mut reader = builder.from_reader(std::io::Cursor::new(Vec::new()));
    let separator = char::from(byte);
    // A quote counts only as the first byte of a field.
    let (loose, tight) = (format!("{separator} \""), format!("{separator}\""));
    move |text| {
        *reader.get_mut().get_mut() =
            text.trim_start_matches(' ').replace(&loose, &tight).into_bytes();
        let mut record = StringRecord::new();
        let start = std::io::SeekFrom::Start(0);
        let read = reader
            .seek_raw(start, csv::Position::new())
            .and_then(|()| reader.read_record(&mut record));
        if read.is_ok() { record } else { StringRecord::from(vec![text]) }
    }
}
