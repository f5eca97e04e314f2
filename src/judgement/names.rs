//! What a table calls its abscissa, and a family its parameter.

use hermite_judge::brief;

use super::words::six_digits;

#[derive(Clone, Debug)]
pub(crate) struct Names {
    pub(crate) abscissa: String,
    /// Whether that is 1/n.
    pub(crate) is_mesh_size: bool,
    pub(crate) parameter: String,
}

impl Default for Names {
    fn default() -> Self {
        Self { abscissa: "n".into(), is_mesh_size: false, parameter: String::new() }
    }
}

impl Names {
    /// The abscissa of the row at `n`.
    pub(crate) fn value(&self, n: f64) -> f64 {
        if self.is_mesh_size { n.recip() } else { n }
    }

    /// As `h = 0.25`.
    pub(super) fn row(&self, n: f64) -> String {
        format!("{} = {}", self.abscissa, brief(self.value(n)))
    }

    /// As `eps = 1e-8`.
    pub(crate) fn member(&self, parameter: f64) -> String {
        format!("{} = {}", self.parameter, six_digits(parameter))
    }
}
