//! A figure in each of its formats.

use std::path::{Path, PathBuf};

use super::layout::Sheet;
use super::page::points;
use super::typeset;
use super::{Figure, Output, Print, Width, pdf, pgf, png, svg};
use crate::text::WriteError;

/// In points: 19 cm, the height of the text in LaTeX's `article`.
const MOST_HEIGHT: f64 = 540.0;

#[derive(Debug, thiserror::Error)]
pub(crate) enum SaveError {
    #[error("{}: the name of a figure must end in .svg, .png, .pdf or .pgf", .0.display())]
    Extension(PathBuf),
    #[error(
        "nothing was written, since this would replace what hermite did not write, what was edited since, or what cannot be read:{}\n  help: move what you want to keep, or replace it with --force",
        .0.iter().map(|path| format!("\n  {}", path.display())).collect::<String>()
    )]
    Foreign(Vec<PathBuf>),
    #[error("cannot make {}: {cause}", path.display())]
    Making { path: PathBuf, cause: String },
    #[error(transparent)]
    Writing(#[from] WriteError),
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum ImageFormat {
    Svg,
    Png,
    Pdf,
    Pgf,
}

impl ImageFormat {
    /// Each with its extension.
    pub(crate) const NAMED: [(&str, Self); 4] =
        [("svg", Self::Svg), ("png", Self::Png), ("pdf", Self::Pdf), ("pgf", Self::Pgf)];

    /// The format that the extension names. Ask before a long computation, to fail early.
    pub(crate) fn of(path: &Path) -> Result<Self, SaveError> {
        let is_named = |(name, _): &(&str, _)| {
            path.extension().is_some_and(|it| it.eq_ignore_ascii_case(name))
        };
        let named = Self::NAMED.into_iter().find(is_named);
        named.map(|(_, format)| format).ok_or_else(|| SaveError::Extension(path.to_owned()))
    }

    pub(super) fn extension(self) -> &'static str {
        Self::NAMED[self as usize].0
    }
}

/// The figure in the format that the path's extension names.
pub(crate) fn plot_file(figure: &Figure, path: &Path) -> Result<Output, SaveError> {
    let mut output = Output::new(None);
    draw(figure, path, Print::default(), &mut output)?;
    Ok(output)
}

/// The figure for a web page.
pub(crate) fn inline_svg(figure: &Figure) -> Option<String> {
    svg::svg(&Sheet::new(figure, None)).ok()
}

/// Adds the file at `path`, and notes on what its format cannot show.
pub(super) fn draw(
    figure: &Figure,
    path: &Path,
    print: Print,
    output: &mut Output,
) -> Result<(), SaveError> {
    let format = ImageFormat::of(path)?;
    let (mut figure, mut notes) = (figure.clone(), Vec::new());
    for label in figure.labels() {
        notes.extend(typeset::misprint(label));
        notes.extend(make_legible(label, format));
    }
    let is_for_print = matches!(format, ImageFormat::Pdf | ImageFormat::Pgf);
    let width = print.width.or(is_for_print.then_some(Width::USUAL));
    let sheet = Sheet { thinnest: print.thinnest, ..Sheet::new(&figure, width) };
    let height = Width { points: points(sheet.size.1) };
    if width.is_some() && height.points > MOST_HEIGHT {
        notes.push(format!(
            "it is {height} tall, too tall for a page with its caption; draw fewer panels, or two to a row from --width 11.8cm"
        ));
    }
    let bytes = match format {
        ImageFormat::Svg => svg::svg(&sheet).map(String::into_bytes).map_err(|it| it.to_string()),
        ImageFormat::Png => png::png(&sheet),
        ImageFormat::Pdf => pdf::pdf(&sheet).map_err(|cause| cause.to_string()),
        ImageFormat::Pgf => Ok(pgf::pgf(&sheet).into_bytes()),
    };
    output.note_on(path, notes);
    let bytes = bytes.map_err(|cause| SaveError::Making { path: path.to_owned(), cause })?;
    output.add(path.to_owned(), &bytes);
    Ok(())
}

/// Replaces the characters that would be empty boxes, and says what does not look as it was meant.
fn make_legible(label: &mut String, format: ImageFormat) -> Option<String> {
    let command =
        typeset::unknown_commands(label).first().filter(|_| format != ImageFormat::Pgf).map(
            |command| format!("`{command}` is shown as typed; only the format pgf has all of TeX"),
        );
    // The viewer of an SVG has fonts of its own, and so has TeX.
    if matches!(format, ImageFormat::Svg | ImageFormat::Pgf) {
        return command;
    }
    let lacking = label.chars().find_map(|it| Some((it, typeset::stand_in(it)?)));
    *label = label.chars().map(|it| typeset::stand_in(it).unwrap_or(it.into())).collect();
    let note = |(character, stand_in)| {
        format!(
            "the built-in font has no `{character}`, which is shown as {stand_in}; svg and pgf can use other fonts"
        )
    };
    lacking.map(note).or(command)
}
