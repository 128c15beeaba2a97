//! Names for the rows, columns and blocks of a differential.

use super::latex::names;
use crate::algebra::Symbol;
use crate::base::{Limit, Result};
use crate::value::Matrix;
use crate::weyman::layout::Block;
use crate::weyman::{Layout, Summand, basis};

/// How plain text and LaTeX spell the same small things.
#[derive(Clone, Copy)]
pub struct Script {
    pub name: fn(&str) -> String,
    pub power: fn(&str, &str) -> String,
    pub index: fn(&str, &str) -> String,
    pub times: &'static str,
    pub dual: &'static str,
    pub delta: &'static str,
    pub set: [&'static str; 2],
}

pub const PLAIN: Script = Script {
    name: str::to_string,
    power: |base, exponent| format!("{base}^{exponent}"),
    index: |base, indices| format!("{base}[{indices}]"),
    times: "*",
    dual: "*",
    delta: "Δ",
    set: ["{", "}"],
};

pub const LATEX: Script = Script {
    name: names::name,
    power: |base, exponent| format!("{base}^{{{exponent}}}"),
    index: |base, indices| format!("{base}_{{{indices}}}"),
    times: " ",
    dual: "^{*}",
    delta: "\\Delta",
    set: ["\\{", "\\}"],
};

pub fn monomial(variables: &[Symbol], exponents: &[i64], script: &Script) -> String {
    let factor = |(variable, exponent): (&Symbol, &i64)| match exponent {
        0 => None,
        1 => Some((script.name)(variable.name())),
        _ => Some((script.power)(&(script.name)(variable.name()), &exponent.to_string())),
    };
    let factors: Vec<String> = variables.iter().zip(exponents).filter_map(factor).collect();
    if factors.is_empty() { "1".to_string() } else { factors.join(script.times) }
}

/// The polynomials of a summand, as in `f0 f2`; nothing for a bare multiplication map.
pub fn subset(layout: &Layout, summand: &Summand, script: &Script) -> String {
    let polys = summand.subset.iter().filter(|_| layout.origin.is_some());
    polys.map(|i| (script.name)(&format!("f{i}"))).collect::<Vec<_>>().join(" ")
}

/// The monomials of the first `most` rows or columns.
pub fn monomials(layout: &Layout, summands: &[Summand], most: usize, script: &Script) -> Vec<String> {
    let exponents =
        summands.iter().flat_map(|summand| Layout::shown_exponents(&layout.system.kind.sizes, summand));
    exponents.take(most).map(|exponents| monomial(&layout.system.variables, &exponents, script)).collect()
}

/// A name for each pair of summands: `M(f0)`, `-M(f1)`, `B(x2)`, `Δ` or `0`.
pub fn sketch(matrix: &Matrix, script: &Script) -> Result<Vec<Vec<String>>> {
    let Some(layout) = &matrix.layout else { return Ok(Vec::new()) };
    Limit::Items.check(layout.rows.len() as f64 * layout.columns.len() as f64, |count| {
        format!("the sketch would have {count} blocks")
    })?;
    let groups: Vec<&[Symbol]> =
        basis::by_group(&layout.system.kind.sizes, &layout.system.variables).collect();
    let name = |source: &Summand, target: &Summand| match Block::between(source, target) {
        Block::Zero => "0".to_string(),
        Block::Sylvester { .. } if layout.origin.is_none() => "M(g)".to_string(),
        Block::Sylvester { poly, negative } => {
            format!("{}M({})", if negative { "-" } else { "" }, (script.name)(&format!("f{poly}")))
        }
        Block::Bezout { groups: moving, .. } if moving.len() == groups.len() => script.delta.to_string(),
        Block::Bezout { groups: moving, .. } => {
            let variables =
                moving.iter().flat_map(|k| groups[*k]).map(|variable| (script.name)(variable.name()));
            format!("B({})", variables.collect::<Vec<_>>().join(","))
        }
    };
    Ok(layout
        .rows
        .iter()
        .map(|source| layout.columns.iter().map(|target| name(source, target)).collect())
        .collect())
}
