//! Subsets of the polynomials, counted by size and degree sum rather than listed.

use super::Type;
use crate::algebra::Rational;
use crate::base::{Limit, Result, checkpoint};
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};

/// The subsets of one size with one degree sum.
pub struct Class {
    pub size: usize,
    pub sum: Vec<i64>,
    pub count: Rational,
}

/// By size, and then in the lexicographic order of each class's first subset.
pub fn classes(kind: &Type) -> Result<Vec<Class>> {
    type Table = IndexMap<Vec<i64>, Rational, FxBuildHasher>;
    // A scaled type's sums lie on a line, so the first coordinate stands for all.
    let scaled = kind.as_scaled().ok();
    let width = if scaled.is_some() { 1 } else { kind.groups() };
    let mut tables: Vec<Table> = vec![[(vec![0; width], Rational::ONE)].into_iter().collect()];
    // Going from the last polynomial back, the subsets that hold the new one come first.
    for degree in kind.degrees.iter().rev() {
        tables.push(Table::default());
        for size in (1..tables.len()).rev() {
            checkpoint()?;
            let raise = |sum: &Vec<i64>| sum.iter().zip(degree).map(|(a, b)| a + b).collect();
            let mut merged: Table =
                tables[size - 1].iter().map(|(sum, count)| (raise(sum), count.clone())).collect();
            std::mem::take(&mut tables[size])
                .into_iter()
                .for_each(|(sum, n)| *merged.entry(sum).or_default() += &n);
            tables[size] = merged;
        }
        let held: usize = tables.iter().map(Table::len).sum();
        Limit::Items.check(5.0 * held as f64, |_| "the degrees have too many different sums".into())?;
    }
    let whole = |sum: Vec<i64>| match &scaled {
        Some(scaled) => scaled.d.iter().map(|d| sum[0] / scaled.d[0] * d).collect(),
        None => sum,
    };
    let sized = tables
        .into_iter()
        .enumerate()
        .flat_map(|(size, table)| table.into_iter().map(move |row| (size, row)));
    Ok(sized.map(|(size, (sum, count))| Class { size, sum: whole(sum), count }).collect())
}

/// The subsets of this size whose twist `m - sum` is wanted, in lexicographic order, with their twists.
pub fn with_twists(
    kind: &Type,
    m: &[i64],
    size: usize,
    wanted: &FxHashSet<&[i64]>,
) -> Result<Vec<(Vec<usize>, Vec<i64>)>> {
    let mut walk = Walk { kind, wanted, dead: FxHashSet::default(), chosen: Vec::new(), found: Vec::new() };
    walk.extend(0, size, m.to_vec())?;
    Ok(walk.found)
}

struct Walk<'a> {
    kind: &'a Type,
    wanted: &'a FxHashSet<&'a [i64]>,
    /// States that led nowhere. There are no more of them than classes, for each polynomial.
    dead: FxHashSet<(usize, usize, Vec<i64>)>,
    chosen: Vec<usize>,
    found: Vec<(Vec<usize>, Vec<i64>)>,
}

impl Walk<'_> {
    fn extend(&mut self, next: usize, missing: usize, twist: Vec<i64>) -> Result<()> {
        checkpoint()?;
        if missing == 0 {
            if self.wanted.contains(&twist[..]) {
                self.found.push((self.chosen.clone(), twist));
            }
            return Ok(());
        }
        let (state, before) = ((next, missing, twist), self.found.len());
        if next + missing > self.kind.degrees.len() || self.dead.contains(&state) {
            return Ok(());
        }
        self.chosen.push(next);
        self.extend(
            next + 1,
            missing - 1,
            state.2.iter().zip(&self.kind.degrees[next]).map(|(u, d)| u - d).collect(),
        )?;
        self.chosen.pop();
        self.extend(next + 1, missing, state.2.clone())?;
        if self.found.len() == before {
            self.dead.insert(state);
        }
        Ok(())
    }
}
