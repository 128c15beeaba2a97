//! Matrix Market's coordinate format, which holds only numbers.

use crate::algebra::Scalar;
use crate::base::{Result, checkpoint};
use crate::value::Value;
use std::fmt::Write;

pub fn file(value: &Value) -> Result<String> {
    let entries = match value {
        Value::Matrix(matrix) => matrix.entries.clone(),
        Value::Roots(roots) => crate::algebra::Sparse::from_dense(
            roots.variables.len(),
            roots.repeated().map(|root| root.coordinates.clone()),
        ),
        _ => bail!("Matrix Market holds a matrix, but this is {}", value.kind()),
    };
    if entries.entries().any(|entry| !entry.is_float() && entry.as_rational().is_none()) {
        return Err(error!("Matrix Market holds only numbers, but this matrix has unknowns")
            .hint("give them values with subs, or export to .json"));
    }
    let integral =
        entries.entries().all(|entry| entry.as_rational().is_some_and(|number| number.is_integer()));
    let complex = entries.entries().any(|entry| matches!(entry, Scalar::Float(value) if value.im != 0.0));
    let mut text = format!(
        "%%MatrixMarket matrix coordinate {} general\n",
        if integral {
            "integer"
        } else if complex {
            "complex"
        } else {
            "real"
        }
    );
    if !integral {
        text += "% The format has no fractions: each entry is the nearest double.\n";
    }
    let _ = write!(text, "{} {} {}", entries.rows.len(), entries.columns, entries.nonzeros());
    for (i, j, entry) in entries.indexed() {
        checkpoint()?;
        let _ = write!(text, "\n{} {} ", i + 1, j + 1);
        let _ = match entry.as_rational().filter(|_| integral) {
            Some(integer) => write!(text, "{integer}"),
            None => match Scalar::float(entry.to_complex()?)?.to_complex()? {
                value if complex => write!(text, "{:?} {:?}", value.re, value.im),
                value => write!(text, "{:?}", value.re),
            },
        };
    }
    Ok(text)
}
