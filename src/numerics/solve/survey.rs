//! Where a function is rough: a search before it is sampled, and an audit of the samples after.

use super::Error;
use super::cell::{NEARLY_ALL, NEARLY_HALF};
use super::hunt::Hunt;
use super::piece::{Piece, Spot, side};
use super::sampler::Sampler;
use super::subject::Subject;
use super::watch::{Negligible, Watch};
use crate::formula::Symptom;
use crate::function::{End, Fault};
use crate::method::de;
use crate::real::{Real, Wide};

/// No singularity is located to more bits than this for the sake of extreme constants.
const MOST_DETAIL: i64 = 6000;

/// A distance inside an end.
pub(super) type Site = (End, Wide);

pub(super) struct Survey<'a> {
    f: &'a Sampler<'a>,
    sentinels: Vec<(Symptom, Subject<'a>)>,
    /// The bits to which a singularity is located.
    bits: usize,
}

impl<'a> Survey<'a> {
    /// The survey for a result of this many `bits`.
    pub fn new(f: &'a Sampler<'a>, bits: usize) -> Self {
        let sentinels = f.subject.formula().into_iter().flat_map(|formula| formula.sentinels());
        let sentinels = sentinels.map(|(symptom, w)| (symptom, Subject::Formula(w))).collect();
        // A singularity |x − c|^p that is placed to k bits leaves 2^(−k(1 + p)) of the integral in
        // doubt. So 4 times the bits serve down to p = −3/4; a long computation settles for −1/2.
        let bits =
            (4 * bits + 256).min(2 * bits + 1280) + (3 * f.detail()).min(MOST_DETAIL) as usize;
        Self { f, sentinels, bits }
    }

    /// Cuts pieces wherever a sentinel shows a symptom up to `last`, or a closure is rough.
    pub fn cut(
        &self,
        mut pieces: Vec<Piece>,
        last: Symptom,
        negligible: Negligible,
    ) -> Result<Vec<Piece>, Error> {
        let mut outcome = Ok(());
        if self.f.subject.formula().is_none() {
            let hunt = Hunt { g: self.f, bits: self.bits };
            outcome = self.cut_while(&mut pieces, |piece, sites| {
                let points = sites.iter().map(|&(end, distance)| piece.abscissa(end, distance));
                Ok(hunt.among(points)?.into_iter().collect())
            });
        }
        for sentinel in self.sentinels.iter().filter(|(symptom, _)| *symptom <= last) {
            outcome = outcome.and_then(|()| {
                self.cut_while(&mut pieces, |piece, sites| {
                    self.among(sentinel, piece, sites, negligible)
                })
            });
        }
        // This is the better reason, even if the work has run out.
        self.refuse_unreal(&pieces)?;
        outcome.map(|()| pieces)
    }

    /// The rough spots that samples at these ascending s, under the DE transform, have not seen.
    pub fn audit(
        &self,
        piece: &Piece,
        sampled: impl Iterator<Item = f64>,
        negligible: Negligible,
    ) -> Result<Vec<Spot>, Error> {
        // A sample may lie on a singularity, such as the midpoint, and then a point beside it speaks.
        let site = |s| (side(s), piece.width * de::rough_sigma(s) * (1.0 - 1e-9));
        let mut sites: Vec<Site> = sampled.map(site).collect();
        for end in [End::Right, End::Left] {
            let outermost = sites.last().map_or(piece.width, |&(_, distance)| distance);
            let mut depth = (piece.width / outermost).exponent().max(1);
            let finest = self.finest(piece, end);
            while depth < finest {
                depth = (2 * depth).min(finest);
                sites.push((end, piece.width.scaled(-depth) * NEARLY_ALL));
            }
            sites.reverse();
        }
        let found =
            self.sentinels.iter().map(|sentinel| self.among(sentinel, piece, &sites, negligible));
        first_found(found)
    }

    /// Whether a feature may hide between ascending points.
    pub fn doubts(&self, piece: &Piece, points: &[Real]) -> Result<bool, Error> {
        let found = self.sentinels.iter().filter(|(symptom, _)| *symptom != Symptom::Balance);
        let found = found.map(|sentinel| {
            self.watch(sentinel, piece, &|_, _| false).among(points.len(), &|i| points[i].clone())
        });
        Ok(!first_found(found)?.is_empty())
    }

    /// Ascending sites that crowd geometrically towards both ends.
    pub fn graded(&self, piece: &Piece) -> Vec<Site> {
        const MOST: i64 = 2048;
        let side = |end: End| {
            let graded = (4..self.finest(piece, end).min(MOST)).step_by(5);
            let graded = graded.map(|depth| piece.width.scaled(-depth) * NEARLY_ALL);
            let even = [NEARLY_HALF, 0.3119, 0.1873].map(|fraction| piece.width * fraction);
            even.into_iter().chain(graded).map(|distance| (end, distance)).collect()
        };
        let [mut sites, right]: [Vec<Site>; 2] = End::BOTH.map(side);
        sites.reverse();
        sites.extend(right);
        sites
    }

    fn finest(&self, piece: &Piece, end: End) -> i64 {
        self.f.finest(piece, end).min(piece.deepest(end))
    }

    fn watch<'w>(
        &'w self,
        (symptom, w): &'w (Symptom, Subject),
        piece: &'w Piece,
        negligible: Negligible<'w>,
    ) -> Watch<'w> {
        Watch::new(self.f, self.f.of(w), *symptom, piece, negligible, self.bits)
    }

    fn among(
        &self,
        sentinel: &(Symptom, Subject),
        piece: &Piece,
        sites: &[Site],
        negligible: Negligible,
    ) -> Result<Vec<Spot>, Error> {
        self.watch(sentinel, piece, negligible)
            .among(sites.len(), &|i| piece.abscissa(sites[i].0, sites[i].1))
    }

    /// Cuts until `find` sees nothing between the graded sites of any piece.
    fn cut_while(
        &self,
        pieces: &mut Vec<Piece>,
        find: impl Fn(&Piece, &[Site]) -> Result<Vec<Spot>, Error>,
    ) -> Result<(), Error> {
        let mut next = 0;
        while let Some(piece) = pieces.get(next) {
            let spots = find(piece, &self.graded(piece))?;
            if spots.is_empty() {
                next += 1;
            } else {
                let parts = piece.clone().cut_all(spots)?;
                pieces.splice(next..=next, parts);
            }
        }
        Ok(())
    }

    /// A formula starts to be real only where a sentinel vanishes, so one point speaks for a piece.
    fn refuse_unreal(&self, pieces: &[Piece]) -> Result<(), Error> {
        let is_unreal = |piece: &&Piece| {
            let x = piece.abscissa(End::Left, piece.width * NEARLY_HALF);
            self.f.exactly(&x, self.f.coarse).is_err_and(|fault| fault == Fault::NotReal)
        };
        let mut stretch = pieces.iter().skip_while(|piece| !is_unreal(piece)).take_while(is_unreal);
        let Some(first) = stretch.next() else { return Ok(()) };
        let (from, to) =
            (first.place(End::Left), stretch.last().unwrap_or(first).place(End::Right));
        Err(Error::not_real(match self.f.subject.formula() {
            Some(_) if !self.f.budget.is_spent() => {
                format!("f is not real from x = {from} to x = {to}")
            }
            _ => format!("f is not real somewhere between x = {from} and x = {to}"),
        }))
    }
}

fn first_found(
    mut found: impl Iterator<Item = Result<Vec<Spot>, Error>>,
) -> Result<Vec<Spot>, Error> {
    found.find(|spots| !spots.as_ref().is_ok_and(Vec::is_empty)).unwrap_or(Ok(Vec::new()))
}
