//! One group's share of the rule's states, and where each term of a polynomial takes them.

use crate::base::{Result, checkpoint, limits};
use crate::weyman::basis;
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// Exponent vectors that sum to `sum`: nonnegative before slot `free`, negative after it, and with positive
/// entries that add up to at most `cap`. With `free` past the last slot they are ordinary monomials.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Shape {
    pub size: usize,
    pub sum: i64,
    pub free: usize,
    pub cap: i64,
}

/// What a step asks of one group, beyond staying in its space.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Condition {
    None,
    Negative(usize),
    NotNegative(usize),
    /// The first slot has just turned, and the next has not.
    Turned(usize),
}

/// Consecutive terms that lead to consecutive states.
#[derive(Clone, Copy)]
pub struct Run {
    pub term: u32,
    pub state: u32,
    pub length: u32,
}

/// The runs that start from each state.
pub struct Table {
    pub runs: Vec<Vec<Run>>,
    pub terms: usize,
    pub targets: usize,
}

impl Table {
    /// Calls `visit` with the first term and the first state that each step of a slower group leads to.
    #[inline(always)]
    pub fn for_each_offset(&self, outer: &[Run], mut visit: impl FnMut(usize, usize)) {
        for run in outer {
            for step in 0..run.length {
                visit((run.term + step) as usize * self.terms, (run.state + step) as usize * self.targets);
            }
        }
    }

    fn within(&self, outer: &Self) -> Result<Self> {
        let steps: f64 = outer.runs.iter().flatten().map(|run| f64::from(run.length)).sum();
        let own_runs = self.runs.iter().map(|runs| runs.len() + 2).sum::<usize>() as f64;
        limits::reserve_bytes(16.0 * own_runs * (steps + outer.runs.len() as f64), "a Bézout block")?;
        let mut all = Vec::with_capacity(self.runs.len() * outer.runs.len());
        for outer in &outer.runs {
            checkpoint()?;
            for inner in &self.runs {
                let mut runs = Vec::new();
                self.for_each_offset(outer, |term, state| {
                    let moved = |run: &Run| Run {
                        term: term as u32 + run.term,
                        state: state as u32 + run.state,
                        ..*run
                    };
                    runs.extend(inner.iter().map(moved));
                });
                all.push(runs);
            }
        }
        Ok(Self { runs: all, terms: self.terms * outer.terms, targets: self.targets * outer.targets })
    }
}

pub struct Space {
    pub states: Vec<Vec<i64>>,
    pub places: FxHashMap<Vec<i64>, u32>,
}

impl Shape {
    pub fn monomials(size: usize, degree: i64) -> Self {
        Self { size, sum: degree, free: size + 1, cap: degree }
    }

    /// In the order of a basis, so that the first variable's powers are consecutive.
    fn states(self) -> Result<Vec<Vec<i64>>> {
        if self.free > self.size {
            limits::reserve_bytes(
                basis::dimension_estimate(self.size, self.sum.max(0)) * 200.0,
                "a Bézout block",
            )?;
            return Ok(if self.sum < 0 { Vec::new() } else { basis::elements(self.size, self.sum) });
        }
        let mut found = Vec::new();
        self.extend(self.size, self.sum, &mut vec![0; self.size + 1], &mut found)?;
        Ok(found)
    }

    /// Chooses the exponents of the slots up to `slot`, which must sum to `left`.
    fn extend(self, slot: usize, left: i64, state: &mut Vec<i64>, found: &mut Vec<Vec<i64>>) -> Result<()> {
        checkpoint()?;
        let choices = match slot {
            0 if left <= self.cap && (left >= 0 || self.free == 0) => {
                state[0] = left;
                found.push(state.clone());
                return limits::reserve_bytes(found.len() as f64 * 200.0, "a Bézout block");
            }
            0 => return Ok(()),
            // The negative slots still to come take at least one each.
            _ if slot > self.free => left - self.cap + (slot - self.free - 1) as i64..=-1,
            _ if slot == self.free && (left > self.cap || self.cap < 0) => return Ok(()),
            _ if slot == self.free => left - self.cap..=left,
            _ => 0..=left,
        };
        for exponent in choices {
            state[slot] = exponent;
            self.extend(slot - 1, left - exponent, state, found)?;
        }
        Ok(())
    }
}

impl Condition {
    fn holds(self, state: &[i64]) -> bool {
        match self {
            Self::None => true,
            Self::Negative(slot) => state[slot] < 0,
            Self::NotNegative(slot) => state[slot] >= 0,
            Self::Turned(slot) => state[slot] >= 0 && state[slot + 1] < 0,
        }
    }
}

/// Spaces and tables, each made once for a whole matrix.
#[derive(Default)]
pub struct Spaces {
    spaces: FxHashMap<Shape, Arc<Space>>,
    tables: FxHashMap<(Shape, Shape, Condition), Option<Arc<Table>>>,
    /// By the addresses of the factors, which the maps here keep alive.
    products: FxHashMap<Vec<usize>, Arc<Table>>,
}

impl Spaces {
    pub fn space(&mut self, shape: Shape) -> Result<Arc<Space>> {
        if let Some(space) = self.spaces.get(&shape) {
            return Ok(space.clone());
        }
        let states = shape.states()?;
        let space = Arc::new(Space { places: states.iter().cloned().zip(0..).collect(), states });
        self.spaces.insert(shape, space.clone());
        Ok(space)
    }

    /// The table of several groups taken as one; the first varies fastest.
    pub fn product(&mut self, factors: &[Arc<Table>]) -> Result<Arc<Table>> {
        let key: Vec<usize> = factors.iter().map(|table| Arc::as_ptr(table).addr()).collect();
        if let Some(table) = self.products.get(&key) {
            return Ok(table.clone());
        }
        let table = match factors {
            [] => Arc::new(Table {
                runs: vec![vec![Run { term: 0, state: 0, length: 1 }]],
                terms: 1,
                targets: 1,
            }),
            [single] => single.clone(),
            [inner @ .., outer] => Arc::new(self.product(inner)?.within(outer)?),
        };
        self.products.insert(key, table.clone());
        Ok(table)
    }

    /// `None` if no term leads anywhere.
    pub fn table(&mut self, from: Shape, to: Shape, condition: Condition) -> Result<Option<Arc<Table>>> {
        if let Some(table) = self.tables.get(&(from, to, condition)) {
            return Ok(table.clone());
        }
        let (sources, targets) = (self.space(from)?, self.space(to)?);
        let terms = self.space(Shape::monomials(from.size, to.sum - from.sum))?;
        let (mut all, mut next) = (Vec::with_capacity(sources.states.len()), vec![0; from.size + 1]);
        for state in &sources.states {
            checkpoint()?;
            let mut runs: Vec<Run> = Vec::new();
            for (term, exponents) in (0..).zip(&terms.states) {
                next.iter_mut().zip(state).zip(exponents).for_each(|((next, a), e)| *next = a + e);
                if !condition.holds(&next) || next.iter().skip(to.free + 1).any(|exponent| *exponent >= 0) {
                    continue;
                }
                let continues = |run: &&mut Run| {
                    run.term + run.length == term
                        && targets.states.get((run.state + run.length) as usize) == Some(&next)
                };
                match runs.last_mut().filter(continues) {
                    Some(run) => run.length += 1,
                    None => runs.extend(targets.places.get(&next).map(|state| Run {
                        term,
                        state: *state,
                        length: 1,
                    })),
                }
            }
            all.push(runs);
        }
        let leads_on = all.iter().any(|runs| !runs.is_empty());
        let table = leads_on
            .then(|| Arc::new(Table { runs: all, terms: terms.states.len(), targets: targets.states.len() }));
        self.tables.insert((from, to, condition), table.clone());
        Ok(table)
    }
}
