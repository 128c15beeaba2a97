//! Matrices that store only their nonzero entries.

use super::scalar::Total;
use super::{Poly, Rational, Scalar};
use crate::base::limits::approximately;
use crate::base::{Limit, Result, checkpoint};
use std::collections::BTreeMap;

/// Zero is the entry type's default. Each row is sorted by column.
#[derive(Clone, Debug, PartialEq)]
pub struct Sparse<T> {
    pub rows: Vec<Vec<(u32, T)>>,
    pub columns: usize,
}

/// Refuses a matrix of this shape if it is past the limit.
pub fn check_shape(rows: f64, columns: f64) -> Result<()> {
    Limit::Rows.check(rows.max(columns), |_| {
        format!("the matrix would be {} x {}", approximately(rows), approximately(columns))
    })
}

impl<T: Clone + Default + PartialEq> Sparse<T> {
    pub fn zero(rows: usize, columns: usize) -> Self {
        Self { rows: vec![Vec::new(); rows], columns }
    }

    pub fn from_dense(columns: usize, rows: impl IntoIterator<Item = impl IntoIterator<Item = T>>) -> Self {
        let zero = T::default();
        let rows = rows.into_iter().map(|row| (0..).zip(row).filter(|(_, entry)| *entry != zero).collect());
        Self { rows: rows.collect(), columns }
    }

    pub fn shape(&self) -> (usize, usize) {
        (self.rows.len(), self.columns)
    }

    pub fn nonzeros(&self) -> usize {
        self.rows.iter().map(Vec::len).sum()
    }

    pub fn entries(&self) -> impl Iterator<Item = &T> + Clone {
        self.rows.iter().flatten().map(|(_, entry)| entry)
    }

    /// The nonzero entries with their rows and columns.
    pub fn indexed(&self) -> impl Iterator<Item = (usize, usize, &T)> {
        let rows = self.rows.iter().enumerate();
        rows.flat_map(|(i, row)| row.iter().map(move |(j, entry)| (i, *j as usize, entry)))
    }

    fn find(&self, row: usize, column: usize) -> std::result::Result<usize, usize> {
        self.rows[row].binary_search_by_key(&(column as u32), |(j, _)| *j)
    }

    pub fn get(&self, row: usize, column: usize) -> T {
        self.find(row, column).map_or_else(|_| T::default(), |place| self.rows[row][place].1.clone())
    }

    pub fn set(&mut self, row: usize, column: usize, entry: T) {
        match (self.find(row, column), entry == T::default()) {
            (Ok(place), true) => drop(self.rows[row].remove(place)),
            (Ok(place), false) => self.rows[row][place].1 = entry,
            (Err(place), false) => self.rows[row].insert(place, (column as u32, entry)),
            (Err(_), true) => {}
        }
    }

    pub fn dense_row(&self, row: usize) -> Vec<T> {
        let mut dense = vec![T::default(); self.columns];
        self.rows[row].iter().for_each(|(j, entry)| dense[*j as usize] = entry.clone());
        dense
    }

    pub fn transpose(&self) -> Self {
        let mut transposed = Self::zero(self.columns, self.rows.len());
        self.indexed().for_each(|(i, j, entry)| transposed.rows[j].push((i as u32, entry.clone())));
        transposed
    }

    /// The given rows and columns, in the given order.
    pub fn select(&self, rows: &[usize], columns: &[usize]) -> Self {
        let mut places = vec![Vec::new(); self.columns];
        (0..).zip(columns).for_each(|(place, column)| places[*column].push(place));
        let select_row = |row: &usize| {
            let moved = |(j, entry): &(u32, T)| {
                let entry = entry.clone();
                places[*j as usize].iter().map(move |place: &u32| (*place, entry.clone()))
            };
            let mut selected: Vec<(u32, T)> = self.rows[*row].iter().flat_map(moved).collect();
            selected.sort_by_key(|(place, _)| *place);
            selected
        };
        Self { rows: rows.iter().map(select_row).collect(), columns: columns.len() }
    }

    /// Applies a map that sends zero to zero.
    pub fn try_map<U: Default + PartialEq>(&self, mut map: impl FnMut(&T) -> Result<U>) -> Result<Sparse<U>> {
        let (mut rows, zero) = (Vec::with_capacity(self.rows.len()), U::default());
        for row in &self.rows {
            checkpoint()?;
            let mut mapped = Vec::with_capacity(row.len());
            for (j, entry) in row {
                mapped.extend(Some((*j, map(entry)?)).filter(|(_, image)| *image != zero));
            }
            rows.push(mapped);
        }
        Ok(Sparse { rows, columns: self.columns })
    }

    /// Applies a map that sends only zero to zero, freeing each row as it goes.
    pub fn convert<U>(self, convert: impl Fn(T) -> U) -> Sparse<U> {
        let rows = self.rows.into_iter().map(|row| row.into_iter().map(|(j, x)| (j, convert(x))).collect());
        Sparse { rows: rows.collect(), columns: self.columns }
    }
}

impl Sparse<Scalar> {
    /// The number of columns must be `other`'s number of rows.
    pub fn mul(&self, other: &Self) -> Result<Self> {
        let mut product = Self::zero(0, other.columns);
        for row in &self.rows {
            let mut sums: BTreeMap<u32, Total> = BTreeMap::new();
            for (k, a) in row {
                checkpoint()?;
                for (j, b) in &other.rows[*k as usize] {
                    sums.entry(*j).or_default().add(&a.mul(b)?)?;
                }
            }
            product.push_sums(sums)?;
        }
        Ok(product)
    }

    /// The shapes must agree.
    pub fn add(&self, other: &Self) -> Result<Self> {
        let mut sum = Self::zero(0, self.columns);
        for (a, b) in self.rows.iter().zip(&other.rows) {
            checkpoint()?;
            let mut sums: BTreeMap<u32, Total> = BTreeMap::new();
            a.iter().chain(b).try_for_each(|(j, entry)| sums.entry(*j).or_default().add(entry))?;
            sum.push_sums(sums)?;
        }
        Ok(sum)
    }

    fn push_sums(&mut self, sums: BTreeMap<u32, Total>) -> Result<()> {
        let mut row =
            sums.into_iter().map(|(j, total)| Ok((j, total.finish()?))).collect::<Result<Vec<_>>>()?;
        row.retain(|(_, entry)| !entry.is_zero());
        self.rows.push(row);
        Ok(())
    }

    /// Each row times the least multiplier that makes it polynomial over the integers, and the multipliers.
    pub fn clear_denominators(&self) -> Result<(Sparse<Poly>, Vec<Poly>)> {
        let (mut cleared, mut multipliers) = (Sparse::zero(0, self.columns), Vec::new());
        for row in &self.rows {
            checkpoint()?;
            let mut multiplier = Poly::ONE;
            for (_, entry) in row {
                let (numerator, denominator) = entry.fraction()?;
                if !denominator.is_one() || !numerator.coefficients().all(Rational::is_integer) {
                    let (_, denominator) = entry.integral_fraction()?;
                    multiplier =
                        multiplier.mul(&denominator.divide_exactly(&multiplier.gcd(&denominator)?)?)?;
                }
            }
            let scaled = row.iter().map(|(j, entry)| {
                let (numerator, denominator) = entry.fraction()?;
                Ok((*j, multiplier.divide_exactly(denominator)?.mul(numerator)?))
            });
            cleared.rows.push(scaled.collect::<Result<_>>()?);
            multipliers.push(multiplier);
        }
        Ok((cleared, multipliers))
    }
}
