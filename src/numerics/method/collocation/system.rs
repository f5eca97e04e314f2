//! The collocation equations of one degree: their solutions, and their condition.

use super::{Both, Collocation, CollocationError, Trial, entries};
use crate::method::linear::Lu;
use crate::method::{Basis, Chord, Expansion, LineRule};
use crate::parallel;
use crate::real::{Real, Wide};

/// The collocation equations, factored.
pub(crate) struct System<'a> {
    collocation: &'a Collocation<'a>,
    basis: Basis,
    lambda: Real,
    /// The s of each equation, ascending. Those of the ends are as good as infinite.
    pub(crate) points: Vec<Real>,
    factors: Lu,
    g: Vec<Both<Real>>,
}

impl Collocation<'_> {
    /// The equations of this degree and scale.
    pub(crate) fn system(
        &self,
        degree: usize,
        lambda: Real,
    ) -> Result<System<'_>, CollocationError> {
        let precision = self.rule.precision();
        let mut half: Vec<Real> =
            LineRule::gauss(degree, precision).t.iter().map(|t| t / &lambda).collect();
        half.push(lambda.like(1).scaled(64));
        let left = half.iter().rev().filter(|s| !s.is_zero()).map(|s| -s);
        let points: Vec<Real> = left.chain(half.iter().cloned()).collect();
        let basis = Basis::new(degree, precision);
        let rows = parallel::try_map(&points, |s| self.row(s, &basis, &lambda))?;
        let (rows, g) = rows.into_iter().unzip();
        let factors = Lu::new(rows).ok_or(CollocationError::Sensitive(self.equation.kind))?;
        Ok(System { collocation: self, basis, lambda, points, factors, g })
    }
}

impl System<'_> {
    pub(crate) fn solutions(&self) -> Both<Trial> {
        [0, 1].map(|which| {
            self.solution_for(&self.g.iter().map(|g| g[which].clone()).collect::<Vec<_>>())
        })
    }

    fn solution_for(&self, g: &[Real]) -> Trial {
        let mut unknowns = self.factors.solve(g);
        let expansion = Expansion::new(unknowns.split_off(2), self.basis.precision());
        Trial {
            chord: Chord([unknowns[0].clone(), unknowns[1].clone()]),
            lambda: self.lambda.clone(),
            expansion,
        }
    }

    /// The norm of (I − K)⁻¹ on values at the points: by how much an error in g can grow in u.
    ///
    /// This is the estimate of Hager (1984). The largest row sum is sought where u is largest, and
    /// the signs of that row make the next g.
    pub(crate) fn condition(&self) -> Result<Wide, CollocationError> {
        let (size, one) = (self.points.len() as i64, self.lambda.like(1));
        let mut g: Vec<Real> = (0..size).map(|i| &one * (size + i)).collect();
        let mut norm = Wide::ONE;
        for _ in 0..2 {
            let u = self.collocation.values(&self.solution_for(&g), &self.points);
            let peak = (0..u.len()).max_by_key(|&i| u[i].abs()).unwrap_or(0);
            let at_peak = entries(
                vec![self.collocation.value(&self.points[peak])],
                &self.basis,
                &self.lambda,
            );
            let row = self.factors.solve_transposed(&at_peak);
            norm = norm.max(row.iter().map(Real::size).sum());
            g = row
                .iter()
                .map(|entry| if entry.is_negative() { -&one } else { one.clone() })
                .collect();
        }
        let kind = self.collocation.equation.kind;
        if norm > kind.most_condition().into() {
            Err(CollocationError::Sensitive(kind))
        } else {
            Ok(norm)
        }
    }
}
