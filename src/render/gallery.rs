//! The folder of figures with its report: writing it, and checking that it is current.

use std::fs;
use std::path::{Path, PathBuf};

use super::file::{encode, write_whole};
use super::report::{MARK, report};
use super::{SaveError, plot};
use crate::case::{Findings, Preface};
use crate::text;

const REPORT: &str = "README.md";

pub(crate) struct Gallery<'a> {
    pub(crate) folder: &'a Path,
    /// Whether each figure is also drawn as a PNG.
    pub(crate) png: bool,
    pub(crate) preface: Option<Preface>,
}

impl Gallery<'_> {
    /// Makes the folder, and refuses one whose README.md is somebody's own page.
    pub(crate) fn prepare(&self) -> Result<(), SaveError> {
        let page = self.folder.join(REPORT);
        let is_report = |text: String| text.is_empty() || text.starts_with(MARK);
        if page.exists() && !text::read(&page, u32::MAX.into()).is_ok_and(is_report) {
            return Err(SaveError::Foreign(page));
        }
        fs::create_dir_all(self.folder)
            .map_err(|cause| SaveError::Writing { path: self.folder.to_owned(), cause })
    }

    /// Draws everything before it writes anything. Gives the paths, the report's last.
    pub(crate) fn write(&self, all: &[Findings]) -> Result<Vec<PathBuf>, SaveError> {
        let write = |(path, bytes): (PathBuf, Vec<u8>)| write_whole(&path, &bytes).map(|()| path);
        self.files(all)?.into_iter().map(write).collect()
    }

    /// A line for each file that is stale or missing, and each figure that no case draws.
    pub(crate) fn faults(&self, all: &[Findings]) -> Result<Vec<String>, SaveError> {
        let files = self.files(all)?;
        let mut faults = Vec::new();
        for (path, bytes) in &files {
            match fs::read(path) {
                Ok(found) if found == *bytes => {}
                Ok(_) => faults.push(format!("{} is stale", path.display())),
                Err(_) => faults.push(format!("{} is missing", path.display())),
            }
        }
        for path in fs::read_dir(self.folder).into_iter().flatten().flatten().map(|it| it.path()) {
            let is_figure = path.extension().is_some_and(|extension| extension == "svg");
            if is_figure && files.iter().all(|(own, _)| *own != path) {
                faults.push(format!("{} belongs to no case", path.display()));
            }
        }
        Ok(faults)
    }

    /// A name comes from the stem of a case's file alone, so none leads out of the folder.
    fn files(&self, all: &[Findings]) -> Result<Vec<(PathBuf, Vec<u8>)>, SaveError> {
        let mut files = Vec::new();
        for findings in all {
            let Some(plan) = &findings.case.figure else { continue };
            let figure = plot::figure(plan, findings);
            for extension in ["svg"].into_iter().chain(self.png.then_some("png")) {
                let path = self.folder.join(format!("{}.{extension}", findings.case.id));
                let bytes = encode(&figure, &path)?;
                files.push((path, bytes));
            }
        }
        files.push((
            self.folder.join(REPORT),
            report(all, self.preface.as_ref(), self.folder).into_bytes(),
        ));
        Ok(files)
    }
}
