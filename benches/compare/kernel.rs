//! The share of one core's peak arithmetic that elimination modulo a prime reaches.

use mhres::algebra::Sparse;
use mhres::algebra::modular::blocked::Blocked;
use mhres::algebra::modular::{Field, simd};
use pulp::{Arch, Simd, WithSimd};
use std::hint::black_box;
use std::time::Instant;

const ROUNDS: usize = 20_000_000;
/// Enough independent sums to fill the pipelines, and few enough for sixteen registers.
const CHAINS: usize = 12;

/// Does nothing but multiply and add in registers, and counts those operations.
struct Peak;

impl WithSimd for Peak {
    type Output = f64;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> f64 {
        let factor = simd.splat_f64s(black_box(0.5));
        let mut sums = black_box([simd.splat_f64s(1.0); CHAINS]);
        for _ in 0..ROUNDS {
            for sum in &mut sums {
                *sum = simd.mul_add_e_f64s(*sum, factor, factor);
            }
        }
        black_box(sums);
        (ROUNDS * CHAINS * S::F64_LANES) as f64
    }
}

/// Billions of multiply-adds a second, at best. `work` returns its count and when it started.
fn rate(work: impl Fn() -> (Instant, f64)) -> f64 {
    let once = |_| {
        let (start, operations) = work();
        operations / start.elapsed().as_secs_f64() / 1e9
    };
    (0..5).map(once).fold(0.0, f64::max)
}

fn elimination(arch: Arch, size: usize) -> f64 {
    let field = Field::new(8_388_593);
    let matrix = Sparse::from_dense(size, (0..size).map(|_| (0..size).map(|_| field.random())));
    rate(|| {
        let blocked = Blocked::from_sparse(field, arch, &matrix, &Vec::from_iter(0..size));
        let start = Instant::now();
        black_box(blocked.pivots()).expect("nothing interrupts");
        (start, (size as f64).powi(3) / 3.0)
    })
}

pub fn report() {
    println!("\n| Instructions | Peak, G/s | Size 200 | Size 500 | Size 1500 |\n|---|--:|--:|--:|--:|");
    let one_thread = rayon::ThreadPoolBuilder::new().num_threads(1).build().expect("a thread");
    for (name, arch) in simd::instruction_sets().into_iter().skip(1) {
        let peak = rate(|| (Instant::now(), arch.dispatch(Peak)));
        let shares = [200, 500, 1500]
            .map(|size| format!("{:.0}%", 100.0 * one_thread.install(|| elimination(arch, size)) / peak));
        println!("| {name} | {peak:.0} | {} |", shares.join(" | "));
    }
}
