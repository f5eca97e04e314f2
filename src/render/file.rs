//! Figures as files, written whole or not at all.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use resvg::{tiny_skia, usvg};

use super::Figure;
use super::svg::svg;

/// Pixels to a point of the SVG: about 200 dots an inch at the drawn size.
const PNG_ZOOM: f32 = 2.0;

#[derive(Debug, thiserror::Error)]
pub(crate) enum SaveError {
    #[error("{}: the name of a figure must end in .svg or .png", .0.display())]
    Extension(PathBuf),
    #[error("{} is not a report of ours, and would be lost; move it, or choose another --out", .0.display())]
    Foreign(PathBuf),
    #[error("cannot draw {}: {cause}", path.display())]
    Drawing { path: PathBuf, cause: String },
    #[error("cannot write {}: {cause}", path.display())]
    Writing { path: PathBuf, cause: io::Error },
}

#[derive(Clone, Copy)]
pub(crate) enum ImageFormat {
    Svg,
    Png,
}

impl ImageFormat {
    /// The format that the extension names. Ask before a long computation, to fail early.
    pub(crate) fn of(path: &Path) -> Result<Self, SaveError> {
        match path.extension() {
            Some(extension) if extension.eq_ignore_ascii_case("svg") => Ok(Self::Svg),
            Some(extension) if extension.eq_ignore_ascii_case("png") => Ok(Self::Png),
            _ => Err(SaveError::Extension(path.to_owned())),
        }
    }
}

/// Draws the figure in the format that the path's extension names.
pub(crate) fn save(figure: &Figure, path: &Path) -> Result<(), SaveError> {
    write_whole(path, &encode(figure, path)?)
}

/// The bytes that [`save`] writes.
pub(super) fn encode(figure: &Figure, path: &Path) -> Result<Vec<u8>, SaveError> {
    let failed = |cause: String| SaveError::Drawing { path: path.to_owned(), cause };
    let drawing = svg(figure).map_err(|cause| failed(cause.to_string()))?;
    match ImageFormat::of(path)? {
        ImageFormat::Svg => Ok(drawing.into_bytes()),
        ImageFormat::Png => rasterise(&drawing).map_err(failed),
    }
}

fn rasterise(drawing: &str) -> Result<Vec<u8>, String> {
    // The two faces are built into the binary, so that a PNG needs no font from the system.
    let mut options = usvg::Options::default();
    for face in [dejavu::sans::regular(), dejavu::sans::oblique()] {
        options.fontdb_mut().load_font_data(face.to_vec());
    }
    let tree = usvg::Tree::from_str(drawing, &options).map_err(|cause| cause.to_string())?;
    let size = tree.size().to_int_size().scale_by(PNG_ZOOM);
    let mut picture = size
        .and_then(|size| tiny_skia::Pixmap::new(size.width(), size.height()))
        .ok_or("the picture is too large")?;
    let zoom = tiny_skia::Transform::from_scale(PNG_ZOOM, PNG_ZOOM);
    resvg::render(&tree, zoom, &mut picture.as_mut());
    picture.encode_png().map_err(|cause| cause.to_string())
}

/// Writes beside the target and renames. An interruption leaves the old file, and a symbolic link
/// at the target is replaced, not followed.
pub(super) fn write_whole(path: &Path, bytes: &[u8]) -> Result<(), SaveError> {
    let draft = path.with_file_name(format!(".hermite-{}.draft", std::process::id()));
    // What an interrupted run of the same id left would stand in the way.
    let _ = fs::remove_file(&draft);
    let written = File::create_new(&draft).and_then(|mut file| file.write_all(bytes));
    written.and_then(|()| fs::rename(&draft, path)).map_err(|cause| {
        let _ = fs::remove_file(&draft);
        SaveError::Writing { path: path.to_owned(), cause: cause.kind().into() }
    })
}
