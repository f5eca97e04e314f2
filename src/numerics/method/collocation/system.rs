//! The collocation equations of some elements: their solutions, and their condition.

use super::{Collocation, CollocationError, Row, Trial};
use crate::method::linear::Factored;
use crate::real::{Real, Wide};

/// The collocation equations, factored.
pub(crate) struct System<'a> {
    collocation: &'a Collocation<'a>,
    /// The element and the s of each equation.
    sites: Vec<(usize, &'a Real)>,
    factors: Factored,
    rows: Vec<Row>,
}

impl Collocation<'_> {
    pub(crate) fn system(&self) -> Result<System<'_>, CollocationError> {
        let elements = self.unknown().iter().enumerate();
        let sites: Vec<_> = elements
            .flat_map(|(index, it)| it.scheme.points().iter().map(move |s| (index, s)))
            .collect();
        let mut rows = self.rows(&sites, |&(index, s)| self.row(index, s))?;
        let entries = rows.iter_mut().map(|row| std::mem::take(&mut row.entries)).collect();
        let factors = Factored::new(entries, self.budget);
        self.afford(0.0)?;
        let factors = factors.ok_or(CollocationError::Sensitive(self.equation.kind))?;
        Ok(System { collocation: self, sites, factors, rows })
    }
}

impl System<'_> {
    /// The solution on each element, for g.
    pub(crate) fn solution(&self) -> Vec<Trial> {
        let g: Vec<Real> = self.rows.iter().map(|row| row.known[0].clone()).collect();
        self.trials(&self.factors.solve(&g))
    }

    /// The same for `unit` times the generic right-hand side.
    pub(crate) fn generic_solution(&self, unit: Wide) -> Vec<Trial> {
        let unit = Real::from_wide(unit, self.sites[0].1.precision());
        let g: Vec<Real> = self.rows.iter().map(|row| row.side(1, &unit)).collect();
        self.trials(&self.factors.solve(&g))
    }

    fn trials(&self, mut rest: &[Real]) -> Vec<Trial> {
        let schemes = self.collocation.unknown().iter().map(|it| &it.scheme);
        schemes.map(|it| it.trial(rest.split_off(..it.unknowns()).expect("its unknowns"))).collect()
    }

    /// The norm of (I − K)⁻¹ on values at the points: by how much an error in g can grow in u.
    ///
    /// This is the estimate of Hager (1984). The largest row sum is sought where u is largest, and
    /// the signs of that row make the next g.
    pub(crate) fn condition(&self) -> Result<Wide, CollocationError> {
        let (size, one) = (self.sites.len() as i64, self.sites[0].1.like(1));
        let schemes = || self.collocation.unknown().iter().map(|it| &it.scheme);
        let mut g: Vec<Real> = (0..size).map(|i| &one * (size + i)).collect();
        let mut norm = Wide::ONE;
        for _ in 0..2 {
            let trials = schemes().zip(self.trials(&self.factors.estimate(&g)));
            let u: Vec<Real> = trials.flat_map(|(it, u)| it.values(&u, it.points())).collect();
            let (index, s) = self.sites[(0..u.len()).max_by_key(|&i| u[i].abs()).unwrap_or(0)];
            let at_peak = schemes().enumerate().flat_map(|(at, it)| {
                it.entries(Vec::from_iter((at == index).then(|| it.value(s))))
            });
            let row = self.factors.estimate_transposed(&at_peak.collect::<Vec<_>>());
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
