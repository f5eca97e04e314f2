//! One-dimensional searches on a function with a single valley.

/// The minimiser of `f` on `[a, b]`, by golden section.
pub(crate) fn minimise(f: impl Fn(f64) -> f64, (mut a, mut b): (f64, f64), steps: usize) -> f64 {
    const RATIO: f64 = 0.618_033_988_749_895;
    let probe = |x: f64| (x, f(x));
    let (mut left, mut right) = (probe(b - RATIO * (b - a)), probe(a + RATIO * (b - a)));
    for _ in 0..steps {
        if left.1 < right.1 {
            b = right.0;
            (left, right) = (probe(b - RATIO * (b - a)), left);
        } else {
            a = left.0;
            (left, right) = (right, probe(a + RATIO * (b - a)));
        }
    }
    a.midpoint(b)
}

/// The distance at which `beyond` turns true, to within 1%, or `limit` if it does not.
pub(crate) fn first_distance(beyond: impl Fn(f64) -> bool, limit: f64) -> f64 {
    // The answer may be of any order of magnitude, so it is its logarithm that is bisected.
    let (mut near, mut far) = (limit * 1e-15, limit);
    while far > 1.01 * near {
        let middle = near * (far / near).sqrt();
        if beyond(middle) { far = middle } else { near = middle }
    }
    far
}
