//! Bézout entries as sums of brackets: maximal minors of the coefficients of polynomials with one support.

use super::layout::Block;
use super::{Layout, System, differential};
use crate::algebra::poly::{Factor, Sum};
use crate::algebra::{Poly, Rational, Scalar, Sparse, Symbol};
use crate::base::{Result, checkpoint};
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;

/// The monomials of the polynomials, each with its index in a bracket, if they all have the same degree and
/// support. Coefficients named like `a3`, `b3` give their own number; other ones are counted as generic ones are.
fn shared_support(system: &System, polys: &[usize]) -> Option<Vec<(Vec<u32>, usize)>> {
    let terms: Vec<_> = polys.iter().map(|i| system.numbered_terms(*i)).collect();
    let alike = |(k, i): (usize, &usize)| {
        system.kind.degrees[*i] == system.kind.degrees[polys[0]]
            && terms[k].iter().map(|t| &t.0).eq(terms[0].iter().map(|t| &t.0))
    };
    polys.iter().enumerate().all(alike).then_some(())?;
    let suffix = |coefficient: &Poly| {
        coefficient.as_symbol()?.name().trim_start_matches(char::is_alphabetic).parse::<usize>().ok()
    };
    let named = |place: usize| {
        suffix(&terms[0][place].1)
            .filter(|number| terms.iter().all(|own| suffix(&own[place].1) == Some(*number)))
    };
    let numbers: Option<Vec<usize>> = (0..terms[0].len()).map(named).collect();
    let numbers = numbers.filter(|numbers| numbers.iter().collect::<BTreeSet<_>>().len() == numbers.len());
    Some(
        terms[0]
            .iter()
            .enumerate()
            .map(|(place, term)| (term.0.clone(), numbers.as_ref().map_or(place, |n| n[place])))
            .collect(),
    )
}

/// The entries with brackets, which are unknowns named `[ijk]`, wherever they apply; `None` if nowhere.
/// If several sets of polynomials have brackets, each names its set, as in `[01]_(0,2)`.
pub fn rewrite(layout: &Layout, entries: &Sparse<Scalar>) -> Result<Option<Sparse<Scalar>>> {
    let (system, mut blocks) = (&layout.system, Vec::new());
    for source in &layout.rows {
        checkpoint()?;
        for target in &layout.columns {
            if let Block::Bezout { polys, .. } = Block::between(source, target) {
                blocks.extend(shared_support(system, &polys).map(|support| (source, target, polys, support)));
            }
        }
    }
    let several = blocks.iter().any(|block| block.2 != blocks[0].2);
    let mut rewritten = entries.clone();
    for (source, target, polys, support) in &blocks {
        let mut indices: FxHashMap<Symbol, (usize, usize)> = FxHashMap::default();
        let mut generic = vec![Poly::ZERO; system.polys.len()];
        for i in polys {
            let mut sum = Sum::default();
            for (exponents, number) in support {
                let coefficient = Symbol::new(&format!("\0{i},{number}"));
                indices.insert(coefficient, (*i, *number));
                let powers = system.variables.iter().copied().zip(exponents.iter().copied());
                sum.add_term(&Factor::sorted(powers.chain([(coefficient, 1)])), Rational::ONE)?;
            }
            generic[*i] = sum.finish()?;
        }
        let alone = |summand: &super::Summand| {
            [super::Summand { places: 0..summand.places.len(), ..summand.clone() }]
        };
        let block = differential::polynomials(
            &differential::Plans::new(&system.kind),
            &system.with_polys(generic)?,
            &alone(source),
            &alone(target),
        )?;
        let separator = if support.iter().any(|(_, number)| *number > 9) { "," } else { "" };
        let listed = |numbers: &[usize], separator: &str| {
            numbers.iter().map(usize::to_string).collect::<Vec<_>>().join(separator)
        };
        let tag = if several { format!("_({})", listed(polys, ",")) } else { String::new() };
        for (i, j, entry) in block.indexed() {
            // A bracket's diagonal term is the one whose indices ascend with the polynomials.
            let mut sum = Sum::default();
            for (factors, coefficient) in entry.terms() {
                let ordered: BTreeSet<(usize, usize)> =
                    factors.iter().map(|factor| indices[&factor.symbol]).collect();
                let numbers: Vec<usize> = ordered.into_iter().map(|(_, number)| number).collect();
                if numbers.is_sorted() {
                    sum.add(
                        &Poly::from(Symbol::new(&format!("[{}]{tag}", listed(&numbers, separator))))
                            .scale(coefficient),
                    )?;
                }
            }
            rewritten.set(source.places.start + i, target.places.start + j, sum.finish()?.into());
        }
    }
    Ok((!blocks.is_empty()).then_some(rewritten))
}

/// The indices and the set of polynomials, possibly empty, if the name is a bracket's.
pub fn parse_name(name: &str) -> Option<(&str, &str)> {
    let (indices, rest) = name.strip_prefix('[')?.split_once(']')?;
    let polys = if rest.is_empty() { rest } else { rest.strip_prefix("_(")?.strip_suffix(')')? };
    indices.chars().chain(polys.chars()).all(|c| c.is_ascii_digit() || c == ',').then_some((indices, polys))
}
