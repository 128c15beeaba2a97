//! The size limits, which users can raise. `docs/limits.md` explains them.

use super::{Error, ErrorKind, Result};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// How deep brackets, values and calls may nest. The evaluator's stack is sized for it.
pub const NESTING: usize = 2_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    Digits,
    Terms,
    Items,
    Rows,
    Entries,
    Dense,
    Steps,
    Memory,
}

const TABLE: [(&str, u64); 8] = [
    ("digits", 5_000_000),
    ("terms", 5_000_000),
    ("items", 10_000_000),
    ("rows", 1_000_000),
    ("entries", 30_000_000),
    ("dense", 10_000),
    ("steps", 1_000_000_000),
    ("memory", 2_500),
];

/// Zero stands for the default.
static CHOSEN: [AtomicU64; 8] = [const { AtomicU64::new(0) }; 8];

impl Limit {
    pub const ALL: [Limit; 8] = {
        use Limit::*;
        [Digits, Terms, Items, Rows, Entries, Dense, Steps, Memory]
    };

    pub fn named(name: &str) -> Result<Self> {
        Self::ALL.into_iter().find(|limit| limit.name() == name).ok_or_else(|| {
            error!("there is no limit named {}", super::abridged(name, 40))
                .hint(format!("the limits are {}", super::joined(Self::ALL.map(Self::name))))
        })
    }

    pub fn name(self) -> &'static str {
        TABLE[self as usize].0
    }

    pub fn get(self) -> u64 {
        match CHOSEN[self as usize].load(Relaxed) {
            0 => TABLE[self as usize].1,
            chosen => chosen,
        }
    }

    pub fn set(self, value: u64) {
        CHOSEN[self as usize].store(value, Relaxed);
    }

    pub fn snapshot() -> [u64; 8] {
        Self::ALL.map(Self::get)
    }

    pub fn restore(snapshot: [u64; 8]) {
        Self::ALL.into_iter().zip(snapshot).for_each(|(limit, value)| limit.set(value));
    }

    /// Refuses a `size` past the limit. `what` gets the size as text, and says what is too large.
    #[inline]
    pub fn check(self, size: f64, what: impl FnOnce(&str) -> String) -> Result<()> {
        if size <= self.get() as f64 { Ok(()) } else { Err(self.exceeded(&what(&approximately(size)))) }
    }

    #[cold]
    pub fn exceeded(self, what: &str) -> Error {
        let (name, value) = (self.name(), self.get());
        let unit = if self == Limit::Memory { " MB" } else { "" };
        Error::of_kind(ErrorKind::Limit, format!("{what}, past the limit of {value}{unit}"))
            .hint(format!("raise the limit with limits({name} = ...) or --limit {name}=..."))
    }
}

/// Refuses, from an estimate, to allocate more than the memory limit.
pub fn reserve_bytes(bytes: f64, what: &str) -> Result<()> {
    Limit::Memory.check((bytes / 1e6).ceil(), |size| format!("{what} would need about {size} MB"))
}

/// Exact as long as a float is.
pub fn approximately(size: f64) -> String {
    match size {
        _ if size < 1e15 => format!("{size:.0}"),
        _ if size.is_finite() => format!("{size:.1e}"),
        _ => "over 1e308".to_string(),
    }
}
