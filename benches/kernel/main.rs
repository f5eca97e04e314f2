//! Speed as ratios, each against a peer that is measured in the same run and must give the same answer.
//!
//! Arguments pick among `operations`, `sweep`, `growth`, `threads` and `reference`; the default is all.

mod mpfr;

use std::hint::black_box;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use hermite_numerics::bench;
use rug::Float;

fn main() {
    let chosen: Vec<String> =
        std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    let is_chosen = |name: &str| chosen.is_empty() || chosen.iter().any(|word| word == name);
    println!("| work | against | ours | theirs | ratio |\n|---|---|---|---|---|");
    if is_chosen("operations") {
        operations();
    }
    if is_chosen("sweep") {
        sweep();
    }
    if is_chosen("growth") {
        growth();
    }
    if is_chosen("threads") || is_chosen("reference") {
        let fast = hermite("verify --format json", 2);
        println!("| all of cases/, peak memory | | {} | | |", fast.memory());
        for (name, against, arguments, threads) in [
            ("threads", "one thread", "verify --format json", 1),
            ("reference", "`--kernel reference`", "verify --format json --kernel reference", 2),
        ] {
            if is_chosen(name) {
                let other = hermite(arguments, threads);
                assert!(
                    other.output == fast.output,
                    "the verdicts differ from those with {against}"
                );
                report("all of cases/, two threads", against, fast.time, other.time);
            }
        }
    }
}

fn report(work: &str, against: &str, ours: Duration, theirs: Duration) {
    println!(
        "| {work} | {against} | {ours:.1?} | {theirs:.1?} | {:.2} |",
        theirs.div_duration_f64(ours)
    );
}

/// Reports the least time of each for one of its `count` operations, alternating the two.
fn compare(
    work: &str,
    against: &str,
    count: usize,
    mut ours: impl FnMut() -> f64,
    mut theirs: impl FnMut() -> f64,
) {
    assert!((ours() / theirs() - 1.0).abs() < 1e-12, "{work}: the results differ");
    let time = |run: &mut dyn FnMut() -> f64| {
        let start = Instant::now();
        black_box(run());
        start.elapsed()
    };
    let least =
        |(a, b): (Duration, Duration), _| (a.min(time(&mut ours)), b.min(time(&mut theirs)));
    let (ours, theirs) = (0..200).fold((Duration::MAX, Duration::MAX), least);
    let each = |time: Duration| time.as_secs_f64() * 1e9 / count as f64;
    println!(
        "| {work} | {against} | {:.1} ns | {:.1} ns | {:.2} |",
        each(ours),
        each(theirs),
        theirs.div_duration_f64(ours)
    );
}

/// The recurrence runs at this many points at once.
const POINTS: usize = 16;

/// The same work, one point after another.
fn at_each(mut psi: impl FnMut() -> f64) -> impl FnMut() -> f64 {
    move || (0..POINTS).fold(0.0, |_, _| black_box(psi()))
}

fn operations() {
    const N: usize = 2048;
    // Every grid point has a few bits; a Gauss node has all of them.
    let (grid_point, node) = ((7_716_049, 1 << 20), (22, 3));
    for bits in [128, 192, 256, 512] {
        let work = format!("a recurrence step, {bits} bits");
        let ours = |t| bench::psi(N, t, POINTS, bits as usize);
        compare(
            &work,
            "MPFR",
            N * POINTS,
            ours(grid_point),
            at_each(mpfr::psi(N, grid_point, bits)),
        );
        compare(
            &work,
            "MPFR with short factors",
            N * POINTS,
            ours(grid_point),
            at_each(mpfr::psi_by_short_factors(N, grid_point, bits)),
        );
        compare(
            &format!("{work}, at a Gauss node"),
            "MPFR",
            N * POINTS,
            ours(node),
            at_each(mpfr::psi(N, node, bits)),
        );
    }
    let x: Vec<(i64, i64)> = (1..=200).map(|k| (37 * k, 701)).collect();
    for bits in [128, 192, 256] {
        compare(
            &format!("exp, {bits} bits"),
            "MPFR",
            x.len(),
            bench::exp(&x, bits as usize),
            mpfr::sum_of(Float::exp_mut, &x, bits),
        );
        compare(
            &format!("log, {bits} bits"),
            "MPFR",
            x.len(),
            bench::ln(&x, bits as usize),
            mpfr::sum_of(Float::ln_mut, &x, bits),
        );
    }
}

/// MPFR repeats the main pass and the check pass. It is spared the first pass over the low degrees
/// and the refinement of peaks, so its errors are a little lower.
fn sweep() {
    let ours = fastest(|| hermite("sweep x*log(x) --transform de --n 16..1024 --format csv", 1));
    let rows = ours.output.lines().skip(1).filter_map(|row| row.split_once(','));
    let (degrees, errors): (Vec<usize>, Vec<f64>) =
        rows.map(|(n, error)| (n.parse::<usize>().unwrap(), error.parse::<f64>().unwrap())).unzip();
    let theirs = (0..3).map(|_| {
        let start = Instant::now();
        let sampled = mpfr::sweep(&degrees, 192, bench::grid(1024, 192, 1.0));
        black_box(mpfr::sweep(&[1024], 256, bench::grid(1024, 256, 1.125)));
        assert!(
            sampled
                .iter()
                .zip(&errors)
                .all(|(sampled, error)| (0.7..1.0001).contains(&(sampled / error)))
        );
        start.elapsed()
    });
    report(
        "a DE sweep to n = 1024, one thread",
        "MPFR on the same grids",
        ours.time,
        theirs.min().unwrap(),
    );
}

/// This function converges so slowly that both sweeps run at 128 bits.
fn growth() {
    let [low, high] = [400, 4000].map(|n| {
        fastest(|| hermite(&format!("sweep (x*(1-x))^0.1 --transform se --n 16..{n}"), 1))
    });
    report("a sweep to n = 400", "one to n = 4000", low.time, high.time);
    println!("| the same, peak memory | | {} | {} | |", low.memory(), high.memory());
}

struct Run {
    output: String,
    time: Duration,
    peak_kibibytes: Option<u64>,
}

impl Run {
    fn memory(&self) -> String {
        self.peak_kibibytes
            .map_or("not known".into(), |peak| format!("{:.0} MB", peak as f64 * 1.024e-3))
    }
}

fn fastest(run: impl Fn() -> Run) -> Run {
    (0..3).map(|_| run()).min_by_key(|run| run.time).unwrap()
}

fn hermite(arguments: &str, threads: usize) -> Run {
    let start = Instant::now();
    let mut command = Command::new(env!("CARGO_BIN_EXE_hermite"));
    command.args(arguments.split(' ')).env("RAYON_NUM_THREADS", threads.to_string());
    let child = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    let id = child.id();
    let watcher = std::thread::spawn(move || {
        std::iter::from_fn(|| peak_so_far(id))
            .inspect(|_| std::thread::sleep(Duration::from_millis(5)))
            .max()
    });
    let output = child.wait_with_output().unwrap();
    let time = start.elapsed();
    assert!(output.status.success(), "hermite {arguments} failed");
    Run {
        output: String::from_utf8(output.stdout).unwrap(),
        time,
        peak_kibibytes: watcher.join().unwrap(),
    }
}

/// The high-water mark of a running process, where Linux's /proc gives it.
fn peak_so_far(id: u32) -> Option<u64> {
    let status = std::fs::read_to_string(format!("/proc/{id}/status")).ok()?;
    status
        .lines()
        .find_map(|line| line.strip_prefix("VmHWM:"))?
        .trim()
        .strip_suffix(" kB")?
        .parse()
        .ok()
}
