//! What is undone in a text before it is cut into lines. Every line keeps its number.

/// The text without colours, odd spaces or list tables.
pub(super) fn tidied(text: &str) -> String {
    let text = with_plain_spaces(&without_colours(text));
    if text.contains(".. list-table::") { with_list_rows_joined(&text) } else { text }
}

/// A terminal's codes, as `ESC[1;32m`.
fn without_colours(text: &str) -> String {
    let mut parts = text.split("\x1b[");
    let first = parts.next();
    let after_code =
        parts.map(|part| part.trim_start_matches(|c: char| c.is_ascii_digit() || c == ';'));
    first
        .into_iter()
        .chain(after_code.map(|part| part.strip_prefix(['m', 'K']).unwrap_or(part)))
        .collect()
}

/// A no-break space stays only where it may group thousands: after a digit, and before three.
fn with_plain_spaces(text: &str) -> String {
    let groups = |at: usize, space: char| {
        let digits =
            text[at + space.len_utf8()..].bytes().take(4).take_while(u8::is_ascii_digit).count();
        digits == 3 && text[..at].ends_with(|c: char| c.is_ascii_digit())
    };
    let plain = |(at, c): (usize, char)| {
        if c.is_whitespace() && !c.is_ascii() && !groups(at, c) { ' ' } else { c }
    };
    text.char_indices().map(plain).collect()
}

/// In reStructuredText, `* - a` starts a row and `- b` continues it. This gives `|a|b`.
fn with_list_rows_joined(text: &str) -> String {
    let (mut joined, mut owed) = (String::new(), 0);
    for line in text.lines().map(str::trim) {
        match (line.strip_prefix("* -"), line.strip_prefix('-')) {
            (None, Some(cell)) if !cell.starts_with('-') => joined += &format!("|{cell}"),
            (row, _) => {
                // The lines that were joined become rules, as blank ones would end the table.
                joined += &"\n-".repeat(owed.max(1) - 1);
                joined += &"\n".repeat(owed.min(1));
                joined += &row.map_or(line.into(), |cell| format!("|{cell}"));
                owed = 0;
            }
        }
        owed += 1;
    }
    joined
}
