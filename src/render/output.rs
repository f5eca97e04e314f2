//! The files that a command makes in one folder: writing them, or checking that they are current.

use std::fs;
use std::path::{Path, PathBuf};

use super::SaveError;
use crate::text::{make_folder, write_whole};

/// All is made before anything is written.
pub(crate) struct Output {
    pub(super) folder: PathBuf,
    pub(super) files: Vec<(PathBuf, Vec<u8>)>,
    /// Whether what a file holds is somebody's own work, which must not be replaced.
    pub(super) is_foreign: fn(&Path, &[u8]) -> bool,
    /// What does not look as it was meant.
    pub(crate) notes: Vec<String>,
}

impl Output {
    pub(super) fn new(folder: &Path, is_foreign: fn(&Path, &[u8]) -> bool) -> Self {
        Self { folder: folder.to_owned(), files: Vec::new(), is_foreign, notes: Vec::new() }
    }

    pub(crate) fn paths(&self) -> Vec<String> {
        self.files.iter().map(|(path, _)| path.display().to_string()).collect()
    }

    /// A file that is current keeps its date, so that make does not build the paper again.
    pub(crate) fn write(&self) -> Result<(), SaveError> {
        let is_foreign =
            |path: &&PathBuf| fs::read(path).is_ok_and(|found| (self.is_foreign)(path, &found));
        if let Some(path) = self.files.iter().map(|(path, _)| path).find(is_foreign) {
            return Err(SaveError::Foreign(path.clone()));
        }
        make_folder(&self.folder)?;
        let mut changed =
            self.files.iter().filter(|(path, bytes)| !fs::read(path).is_ok_and(|it| it == *bytes));
        Ok(changed.try_for_each(|(path, bytes)| write_whole(path, bytes))?)
    }

    /// A line for each file that is stale or missing.
    pub(crate) fn differences(&self) -> Vec<String> {
        // Git on Windows may have changed the ends of lines.
        let is_same = |found: &[u8], own: &[u8]| {
            found == own
                || str::from_utf8(found).is_ok_and(|it| it.replace("\r\n", "\n").as_bytes() == own)
        };
        let difference = |(path, bytes): &(PathBuf, Vec<u8>)| match fs::read(path) {
            Ok(found) if is_same(&found, bytes) => None,
            Ok(_) => Some(format!("{} is stale", path.display())),
            Err(_) => Some(format!("{} is missing", path.display())),
        };
        self.files.iter().filter_map(difference).collect()
    }

    /// The other files in the folder that have the extension of one of these.
    pub(crate) fn strays(&self) -> Vec<PathBuf> {
        let own = || self.files.iter().map(|(path, _)| path);
        let is_stray = |path: &PathBuf| {
            own().all(|it| it != path) && own().any(|it| it.extension() == path.extension())
        };
        let present =
            fs::read_dir(&self.folder).into_iter().flatten().flatten().map(|it| it.path());
        let mut strays: Vec<PathBuf> = present.filter(is_stray).collect();
        strays.sort();
        strays
    }
}

/// Whether a file has this mark of ours, or nothing to lose.
pub(super) fn is_marked(file: &[u8], mark: &str) -> bool {
    file.is_empty() || String::from_utf8_lossy(file).contains(mark)
}
