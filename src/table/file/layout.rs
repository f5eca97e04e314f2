//! Text to lines of cells, whatever separates them.

use csv::StringRecord;

use super::ReadError;
use super::number::Cell;

/// The most lines that are not blank.
const MAX_LINES: usize = 200_000;

const MAX_LINE_BYTES: usize = 100_000;

/// The separator is chosen on about this much of the start of a file.
const SAMPLE_BYTES: usize = 200_000;

/// Cells that start like a comment.
const SPREADSHEET_ERRORS: [&str; 6] = ["#DIV/0!", "#N/A", "#NAME?", "#NUM!", "#REF!", "#VALUE!"];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Separator {
    Byte(u8),
    Spaces,
}

/// A line that is neither blank nor a rule.
pub(super) struct Line<'a> {
    /// Counted from 1, as in an editor.
    pub(super) number: usize,
    /// Without any comment mark.
    pub(super) text: &'a str,
    pub(super) is_comment: bool,
    pub(super) cells: StringRecord,
}

impl Line<'_> {
    pub(super) fn cell(&self, column: usize) -> &str {
        self.cells.get(column).unwrap_or_default().trim()
    }

    /// The number of cells up to the last that is not blank.
    pub(super) fn width(&self) -> usize {
        (0..self.cells.len())
            .rfind(|&column| !self.cell(column).is_empty())
            .map_or(0, |last| last + 1)
    }

    /// The column of the first number, if the line has at least two.
    pub(super) fn first_number(&self) -> Option<usize> {
        let mut numbers = (0..self.cells.len()).filter(|&at| Cell::of(self.cell(at)).is_number());
        numbers.next().filter(|_| !self.is_comment && numbers.next().is_some())
    }
}

/// Splits `text` by the separator that makes the most lines into rows of numbers.
pub(super) fn split(text: &str) -> Result<(Separator, Vec<Line<'_>>), ReadError> {
    let lines = content(text)?;
    let ends = lines.iter().scan(0, |bytes, line| {
        *bytes += line.1.len();
        Some(*bytes)
    });
    let sample = ends.take_while(|&bytes| bytes <= SAMPLE_BYTES).count();
    let score = |separator: &Separator| {
        let rows = cells(&lines[..sample], *separator);
        let rows = rows.iter().filter(|line| line.first_number().is_some());
        let words =
            |line: &Line| line.cells.iter().filter(|cell| Cell::of(cell) == Cell::Text).count();
        rows.fold((0, 0), |(rows, all), line| (rows + 1, all - words(line) as isize))
    };
    // Of equals the last wins: commas and spaces also occur inside cells.
    let separators = [Separator::Spaces].into_iter().chain(b",&|;\t".map(Separator::Byte));
    let separator = separators.max_by_key(score).unwrap_or(Separator::Spaces);
    Ok((separator, cells(&lines, separator)))
}

/// The number, the text and whether it is a comment, of each line that says something.
fn content(text: &str) -> Result<Vec<(usize, &str, bool)>, ReadError> {
    let mut lines = Vec::new();
    for (line, number) in text.lines().zip(1..) {
        if line.len() > MAX_LINE_BYTES {
            return Err(ReadError::at(
                number,
                format!("it is longer than the limit of {MAX_LINE_BYTES} bytes"),
            ));
        }
        let start = line.trim_start();
        let is_comment = (start.starts_with(['#', '%', '!']) || start.starts_with("//"))
            && !SPREADSHEET_ERRORS.iter().any(|error| start.starts_with(error));
        let line =
            if is_comment { start.trim_start_matches(['#', '%', '!', '/', ' ']) } else { line };
        let line = line.split(" # ").next().unwrap_or(line);
        // The end of a row in LaTeX.
        let line = line.split("\\\\").next().unwrap_or(line).trim_end_matches(' ');
        let is_rule = start.starts_with('\\') && !line.contains('&');
        if !is_rule && line.chars().any(char::is_alphanumeric) {
            lines.push((number, line, is_comment));
        }
        if lines.len() > MAX_LINES {
            return Err(ReadError::whole(format!(
                "it has more than the limit of {MAX_LINES} lines"
            )));
        }
    }
    Ok(lines)
}

fn cells<'a>(lines: &[(usize, &'a str, bool)], separator: Separator) -> Vec<Line<'a>> {
    let mut split: Box<dyn FnMut(&str) -> StringRecord> = match separator {
        // A no-break space groups thousands, so it separates nothing.
        Separator::Spaces => Box::new(|text| text.split_ascii_whitespace().collect()),
        Separator::Byte(byte) => Box::new(delimited(byte)),
    };
    lines
        .iter()
        .map(|&(number, text, is_comment)| Line { number, text, is_comment, cells: split(text) })
        .collect()
}

/// Splits one line at a time, so that an unclosed quote cannot swallow the rows below it.
fn delimited(byte: u8) -> impl FnMut(&str) -> StringRecord {
    let mut builder = csv::ReaderBuilder::new();
    builder.delimiter(byte).has_headers(false).flexible(true);
    let mut reader = builder.from_reader(std::io::Cursor::new(Vec::new()));
    move |text| {
        // The outer bars of a Markdown table.
        let text = if byte == b'|' { text.trim().trim_matches('|') } else { text };
        *reader.get_mut().get_mut() = text.as_bytes().to_vec();
        let mut record = StringRecord::new();
        let start = std::io::SeekFrom::Start(0);
        let read = reader
            .seek_raw(start, csv::Position::new())
            .and_then(|()| reader.read_record(&mut record));
        if read.is_ok() { record } else { StringRecord::from(vec![text]) }
    }
}
