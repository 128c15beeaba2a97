//! Determinants of a small polynomial matrix at many points, one point to each lane of a vector.

use super::Field;
use super::simd::{Aligned, DEPTH, Vectors};
use pulp::{Arch, Simd, WithSimd};

/// The side of a tile of accumulators.
const TILE: usize = 4;

/// A square matrix whose entries are sums of multiples of shared monomials.
#[derive(Default)]
pub struct Template {
    pub size: usize,
    /// Each monomial as pairs of a coordinate and its exponent.
    pub monomials: Vec<Vec<(usize, u32)>>,
    /// Each nonzero entry's row, column, and number of terms.
    pub entries: Vec<(usize, usize, usize)>,
    /// The monomial of each term, entry after entry.
    pub terms: Vec<u32>,
}

impl Template {
    /// The determinant at each point, without pivoting: 0 also where a leading minor vanishes.
    /// `coefficients` has a balanced residue for each term; the size is below [`DEPTH`] and the prime odd.
    pub fn determinants(
        &self,
        field: Field,
        arch: Arch,
        coefficients: &[f64],
        points: &[Vec<u64>],
    ) -> Vec<u64> {
        arch.dispatch(Batch { template: self, field, coefficients, points })
    }
}

struct Batch<'a> {
    template: &'a Template,
    field: Field,
    coefficients: &'a [f64],
    points: &'a [Vec<u64>],
}

impl WithSimd for Batch<'_> {
    type Output = Vec<u64>;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> Vec<u64> {
        let Self { template, field, coefficients, points } = self;
        let (vectors, lanes) = (Vectors::new(simd, field), S::F64_LANES);
        let padded = template.size.next_multiple_of(TILE);
        let stride = padded + 1;
        let mut storage = Aligned::zeros((padded * stride + template.monomials.len()) * lanes);
        let (matrix, monomials) = S::as_mut_simd_f64s(&mut storage).0.split_at_mut(padded * stride);
        let mut coordinates = vec![0.0; points.first().map_or(0, Vec::len) * lanes];
        let mut determinants = Vec::with_capacity(points.len());
        for batch in points.chunks(lanes) {
            for (lane, point) in batch.iter().enumerate() {
                point
                    .iter()
                    .enumerate()
                    .for_each(|(k, x)| coordinates[k * lanes + lane] = field.balanced(*x) as f64);
            }
            let coordinates = S::as_simd_f64s(&coordinates).0;
            for (value, powers) in monomials.iter_mut().zip(&template.monomials) {
                *value = simd.splat_f64s(1.0);
                for (coordinate, exponent) in powers {
                    *value = vectors.mul(*value, vectors.pow(coordinates[*coordinate], (*exponent).into()));
                }
            }
            if template.entries.len() < template.size * template.size {
                matrix.fill(simd.splat_f64s(0.0));
            }
            let mut start = 0;
            for &(row, column, count) in &template.entries {
                let mut sum = simd.splat_f64s(0.0);
                let end = start + count;
                while start < end {
                    let run = start..end.min(start + DEPTH);
                    start = run.end;
                    for (monomial, coefficient) in template.terms[run.clone()].iter().zip(&coefficients[run])
                    {
                        sum = simd.mul_add_e_f64s(
                            simd.splat_f64s(*coefficient),
                            monomials[*monomial as usize],
                            sum,
                        );
                    }
                    sum = vectors.reduce(sum);
                }
                matrix[row * stride + column] = sum;
            }
            let product = eliminate(vectors, field, matrix, template.size, stride);
            let product: &[f64] = bytemuck::cast_slice(std::slice::from_ref(&product));
            determinants.extend(product[..batch.len()].iter().map(|value| field.signed(*value as i64)));
        }
        determinants
    }
}

/// Crout's elimination, a band of [`TILE`] rows and columns at a time. The padding stays zero.
#[inline(always)]
fn eliminate<S: Simd>(
    vectors: Vectors<S>,
    field: Field,
    a: &mut [S::f64s],
    size: usize,
    stride: usize,
) -> S::f64s {
    let simd = vectors.simd;
    let mut determinant = simd.splat_f64s(1.0);
    for band in (0..size).step_by(TILE) {
        if band > 0 {
            for row in (band..size).step_by(TILE) {
                subtract_tile(simd, a, stride, (row, band), band);
            }
            for column in (band + TILE..size).step_by(TILE) {
                subtract_tile(simd, a, stride, (band, column), band);
            }
        }
        for k in band..size.min(band + TILE) {
            let pivot = finish_entry(vectors, a, stride, (k, k), band..k);
            determinant = vectors.mul(determinant, pivot);
            if k + 1 == size {
                break;
            }
            // Fermat's inverse is a long chain, which overlaps with the work on the column.
            let inverse = vectors.pow(pivot, field.prime - 2);
            for i in k + 1..size {
                a[i * stride + k] = finish_entry(vectors, a, stride, (i, k), band..k);
            }
            for j in k + 1..size {
                a[k * stride + j] = vectors.mul(finish_entry(vectors, a, stride, (k, j), band..k), inverse);
            }
        }
    }
    determinant
}

#[inline(always)]
fn finish_entry<S: Simd>(
    vectors: Vectors<S>,
    a: &[S::f64s],
    stride: usize,
    (i, j): (usize, usize),
    steps: std::ops::Range<usize>,
) -> S::f64s {
    let mut entry = a[i * stride + j];
    for t in steps {
        entry = vectors.simd.negate_mul_add_e_f64s(a[i * stride + t], a[t * stride + j], entry);
    }
    vectors.reduce(entry)
}

#[inline(always)]
fn subtract_tile<S: Simd>(
    simd: S,
    a: &mut [S::f64s],
    stride: usize,
    (row, column): (usize, usize),
    depth: usize,
) {
    if S::REGISTER_COUNT >= 32 {
        subtract::<S, TILE>(simd, a, stride, (row, column), depth);
    } else {
        subtract::<S, { TILE / 2 }>(simd, a, stride, (row, column), depth);
        subtract::<S, { TILE / 2 }>(simd, a, stride, (row, column + TILE / 2), depth);
    }
}

#[inline(always)]
fn subtract<S: Simd, const ACROSS: usize>(
    simd: S,
    a: &mut [S::f64s],
    stride: usize,
    (row, column): (usize, usize),
    depth: usize,
) {
    let mut sums = [[simd.splat_f64s(0.0); ACROSS]; TILE];
    let lower: [&[S::f64s]; TILE] = std::array::from_fn(|i| &a[(row + i) * stride..][..depth]);
    for t in 0..depth {
        let upper = &a[t * stride + column..][..ACROSS];
        for (sums, lower) in sums.iter_mut().zip(lower) {
            for (sum, upper) in sums.iter_mut().zip(upper) {
                *sum = simd.mul_add_e_f64s(lower[t], *upper, *sum);
            }
        }
    }
    for (i, sums) in sums.iter().enumerate() {
        for (entry, sum) in a[(row + i) * stride + column..][..ACROSS].iter_mut().zip(sums) {
            *entry = simd.sub_f64s(*entry, *sum);
        }
    }
}
