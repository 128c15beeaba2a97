//! A proved divisor of an integer determinant, usually most of it: the denominator of a random linear
//! system's solution, by Dixon's p-adic lifting (Abbott, Bronstein and Mulders's method).

use super::planes::{DIGIT_BITS, Planes};
use crate::algebra::integer;
use crate::algebra::modular::{Field, primes, simd};
use crate::base::{Result, Stage};
use num_bigint::BigInt;

/// The residual must fit 128 bits.
const MOST_PLANES: usize = 4;
/// Products of a digit and a residue add up in a word for this many columns.
const MOST_COLUMNS: usize = 2040;
const WEIGHT_BITS: u32 = 8;

/// `hadamard_bits` bounds the minors of the matrix with one more column of signs; `bits`, its determinant.
/// The divisor is 1 where the method does not apply.
pub fn divisor(matrix: &Planes, hadamard_bits: f64, bits: f64) -> Result<BigInt> {
    let (size, field) = (matrix.columns, primes::small());
    let fits = matrix.count < MOST_PLANES || (matrix.count == MOST_PLANES && size < 1 << 10);
    let Some(inverse) = fits.then(|| inverse(matrix, field)).transpose()?.flatten() else {
        return Ok(1.into());
    };
    let numerator_bits = (hadamard_bits + (size as f64).log2()) as u64 + u64::from(WEIGHT_BITS) + 1;
    let steps = ((numerator_bits as f64 + bits + 3.0) / (field.prime as f64).log2()).ceil() as usize;
    let stage = Stage::begin("lifting", steps);
    // The residual is an exact multiple of the prime, so dividing is multiplying modulo 2^128.
    let prime = i128::from(field.prime);
    let reciprocal = (0..7).fold(prime, |x, _| x.wrapping_mul(2i128.wrapping_sub(prime.wrapping_mul(x))));
    let weights: Vec<i32> = (0..size).map(|_| fastrand::i32(1..1 << WEIGHT_BITS)).collect();
    let mut residual: Vec<i128> = (0..size).map(|_| fastrand::i128(-1..=1)).collect();
    let (mut reduced, mut digit, mut expansion) = (vec![0; size], vec![0; size], Vec::with_capacity(steps));
    for _ in 0..steps {
        stage.advance(1)?;
        simd::vectorized(
            #[inline(always)]
            || {
                for (reduced, residual) in reduced.iter_mut().zip(&residual) {
                    *reduced = field.balanced(field.signed_wide(*residual)) as i32;
                }
                for (digit, row) in digit.iter_mut().zip(inverse.chunks_exact(size)) {
                    *digit = field.balanced(field.signed_wide(dot(row, &reduced))) as i32;
                }
                for (row, residual) in residual.iter_mut().enumerate() {
                    for plane in 0..matrix.count {
                        *residual = residual
                            .wrapping_sub(dot(matrix.plane(row, plane), &digit) << (plane * DIGIT_BITS));
                    }
                    *residual = residual.wrapping_mul(reciprocal);
                }
                expansion.push(dot(&weights, &digit));
            },
        );
    }
    let combination = expansion.iter().rev().fold(BigInt::ZERO, |high, digit| high * field.prime + digit);
    let modulus = BigInt::from(field.prime).pow(steps as u32);
    let (numerator, denominator) = integer::reconstruct(&combination, &modulus, numerator_bits);
    Ok(&denominator / integer::gcd(&numerator, &denominator))
}

#[inline(always)]
fn dot(a: &[i32], b: &[i32]) -> i128 {
    let mut total = 0;
    for (a, b) in a.chunks(MOST_COLUMNS).zip(b.chunks(MOST_COLUMNS)) {
        let mut sum = 0i64;
        for (x, y) in a.iter().zip(b) {
            sum = sum.wrapping_add(i64::from(*x) * i64::from(*y));
        }
        total += i128::from(sum);
    }
    total
}

/// The inverse modulo the prime, row after row.
fn inverse(matrix: &Planes, field: Field) -> Result<Option<Vec<i32>>> {
    let size = matrix.columns;
    let mut augmented = matrix.reduce(field, *simd::BEST, &(0..size).collect::<Vec<_>>(), size);
    (0..size).for_each(|row| augmented.row_mut(row)[size + row] = 1.0);
    let Some(pivots) = augmented.solve()? else { return Ok(None) };
    let mut inverse = vec![0; size * size];
    for (row, unknown) in pivots.order[..size].iter().enumerate() {
        let solved = &augmented.row_mut(row)[size..2 * size];
        inverse[unknown * size..].iter_mut().zip(solved).for_each(|(entry, value)| *entry = *value as i32);
    }
    Ok(Some(inverse))
}
