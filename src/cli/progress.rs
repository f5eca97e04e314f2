//! Progress on standard error: a bar on a terminal, and elsewhere a line now and then.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use super::outcome::note;

/// A bar over this many rows. It shows only on a terminal, and clears itself when dropped.
pub(super) fn bar(rows: usize) -> ProgressBar {
    let style = ProgressStyle::with_template("{msg}{wide_bar} {pos}/{len} rows, {elapsed}");
    let bar = ProgressBar::new(rows as u64)
        .with_style(style.expect("a valid template"))
        .with_finish(ProgressFinish::AndClear);
    bar.enable_steady_tick(Duration::from_millis(500));
    bar
}

/// Does the `work`, and shows its `status` if it takes long.
pub(super) fn shown<T>(status: impl Fn() -> String + Send, work: impl FnOnce() -> T) -> T {
    let is_terminal = io::stderr().is_terminal();
    let period = Duration::from_millis(if is_terminal { 500 } else { 5000 });
    let (start, (working, done)) = (Instant::now(), mpsc::channel::<()>());
    thread::scope(|scope| {
        // The channel closes when the work ends, however it ends.
        let _working = working;
        scope.spawn(move || {
            let line = ProgressBar::new_spinner().with_finish(ProgressFinish::AndClear);
            while done.recv_timeout(period) == Err(RecvTimeoutError::Timeout) {
                let words = format!("{}, {} s", status(), start.elapsed().as_secs());
                if is_terminal {
                    line.set_message(words)
                } else {
                    note(format_args!("working: {words}"))
                }
            }
        });
        work()
    })
}
