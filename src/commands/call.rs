//! One call of a routine: its arguments in turn, its options, and the session that it runs in.

use super::Routine;
use crate::algebra::{Poly, Scalar, Symbol};
use crate::base::{Error, Result, Span, counted, nearest};
use crate::render::Format;
use crate::syntax::ast::{Expr, Name};
use crate::value::{Head, Matrix, Value};
use num_bigint::BigInt;
use std::path::Path;
use std::sync::Arc;

/// What routines may ask of the session.
pub trait Host {
    fn eval(&mut self, expr: &Expr) -> Result<Value>;
    /// With a local index that also reaches into stored values.
    fn eval_with_index(&mut self, expr: &Expr, index: &Name, value: Value) -> Result<Value>;
    /// With `I` as the imaginary unit.
    fn eval_in_floats(&mut self, expr: &Expr) -> Result<Value>;
    /// Calls a function, or the routine that an unknown names.
    fn apply(&mut self, function: &Value, arguments: Vec<Value>, span: Span) -> Result<Value>;
    fn source_text(&self, span: Span) -> &str;
    fn note(&mut self, note: String);
    fn show(&mut self, value: &Value, plain: bool) -> Result<()>;
    /// Sends an escape sequence to the terminal, if there is one.
    fn signal_terminal(&mut self, sequence: &str) -> bool;
    fn set_format(&mut self, format: Format);
    fn named(&self) -> Vec<(Name, Value)>;
    fn is_assigned(&self, name: &str) -> bool;
    fn next_seed(&mut self) -> u64;
    /// Marks the statement as one whose output a transcript cannot replay.
    fn depends_on_time(&mut self);
    /// Marks it so if any name's value came from the clock.
    fn shows_names(&mut self);
    /// Marks the statement as one that a transcript should not repeat.
    fn acts_outside(&mut self);
    fn save(&mut self, path: &Path) -> Result<()>;
    fn load(&mut self, path: &Path) -> Result<()>;
    fn transcript(&self) -> String;
}

#[derive(Clone)]
pub struct Argument {
    pub value: Value,
    pub span: Span,
}

pub struct Call<'a> {
    pub host: &'a mut dyn Host,
    pub routine: &'static Routine,
    pub span: Span,
    /// As written; empty where the routine is applied to values, as by `map`.
    pub written: &'a [Expr],
    pub arguments: &'a [Argument],
    /// Each option word that is present, with what follows its `=`.
    pub options: Vec<(&'static str, Span, Option<&'a Expr>)>,
    pub modulus: Option<&'a BigInt>,
    pub taken: usize,
}

impl<'a> Call<'a> {
    pub fn usage_error(&self, message: String) -> Error {
        let signatures: Vec<&str> = self.routine.usages.iter().map(|usage| usage.0).collect();
        let legend = if signatures.iter().any(|s| s.contains("TYPE")) {
            "; TYPE is l, d, s or l, degs or a system"
        } else {
            ""
        };
        Error::new(message).hint(format!("write {}{legend}", signatures.join(" or ")))
    }

    pub fn check_arity(&self, count: usize) -> Result<()> {
        let (name, (least, most)) = (self.routine.name, self.routine.arity);
        let (bound, limit) = if count < least { ("at least ", least) } else { ("at most ", most) };
        if (least..=most).contains(&count) {
            return Ok(());
        }
        let wanted =
            format!("{}{}", if least == most { "" } else { bound }, counted(limit, "argument", "arguments"));
        let error = self.usage_error(format!("{name} takes {wanted}, but got {count}"));
        Err(self
            .arguments
            .get(most)
            .map_or(error.clone(), |extra| self.misspelt_option(extra).unwrap_or(error)))
    }

    fn misspelt_option(&self, argument: &Argument) -> Option<Error> {
        let word =
            argument.value.as_pair(Head::EQUATION).map_or(&argument.value, |(word, _)| word).as_symbol()?;
        let options = self.routine.options;
        let hint = nearest(word.name(), options.iter().copied())
            .map_or(format!("its options are {}", options.join(", ")), |o| format!("did you mean {o}?"));
        (!options.is_empty())
            .then(|| error!("{} has no option {word}", self.routine.name).hint(hint).at(argument.span))
    }

    /// Fails if an argument was not used.
    pub fn finish(&self) -> Result<()> {
        let Some(extra) = self.arguments.get(self.taken) else { return Ok(()) };
        let unused = || {
            self.usage_error(format!(
                "{} has no use for this argument, {}",
                self.routine.name,
                extra.value.described()
            ))
        };
        Err(self.misspelt_option(extra).unwrap_or_else(unused).at(extra.span))
    }

    pub fn peek(&self) -> Option<&'a Value> {
        self.arguments.get(self.taken).map(|argument| &argument.value)
    }

    pub fn left(&self) -> usize {
        self.arguments.len() - self.taken
    }

    #[allow(clippy::should_implement_trait, reason = "a missing argument is an error, not the end")]
    pub fn next(&mut self) -> Result<&'a Value> {
        let value = self
            .peek()
            .ok_or_else(|| self.usage_error(format!("{} needs more arguments", self.routine.name)))?;
        self.taken += 1;
        Ok(value)
    }

    pub fn rest(&mut self) -> Vec<Value> {
        let rest = &self.arguments[std::mem::replace(&mut self.taken, self.arguments.len())..];
        rest.iter().map(|argument| argument.value.clone()).collect()
    }

    /// Where the argument that was last taken stands.
    pub fn last_span(&self) -> Span {
        self.taken.checked_sub(1).map_or(self.span, |last| self.arguments[last].span)
    }

    /// The next argument, converted; an error points at it.
    pub fn take<T>(&mut self, convert: impl FnOnce(&'a Value) -> Result<T>) -> Result<T> {
        let value = self.next()?;
        convert(value).map_err(|mut error| {
            let named = self.host.named();
            let assigned = value
                .as_symbol()
                .and_then(|symbol| nearest(symbol.name(), named.iter().map(|(name, _)| &**name)));
            if let (Some(assigned), None) = (assigned, &error.hint) {
                error = error.hint(format!("did you mean {assigned}?"));
            }
            error.at(self.last_span())
        })
    }

    pub fn take_if_any<T>(&mut self, convert: impl FnOnce(&'a Value) -> Result<T>) -> Result<Option<T>> {
        (self.left() > 0).then(|| self.take(convert)).transpose()
    }

    pub fn flag(&self, word: &str) -> Result<bool> {
        match self.options.iter().find(|option| option.0 == word) {
            Some((_, _, Some(value))) => match value.as_name().map(|name| &**name) {
                Some(truth @ ("true" | "false")) => Ok(truth == "true"),
                _ => Err(error!("the option {word} takes no value but true or false").at(value.span)),
            },
            found => Ok(found.is_some()),
        }
    }

    /// What follows `word =`, unevaluated.
    pub fn setting(&self, word: &str) -> Result<Option<&'a Expr>> {
        let found = self.options.iter().rfind(|option| option.0 == word);
        found
            .map(|(_, span, value)| {
                value.ok_or_else(|| error!("the option {word} needs a value, as in {word} = ...").at(*span))
            })
            .transpose()
    }

    pub fn option<T>(&mut self, word: &str, convert: impl FnOnce(&Value) -> Result<T>) -> Result<Option<T>> {
        let Some(expr) = self.setting(word)? else { return Ok(None) };
        convert(&self.host.eval(expr)?).map(Some).map_err(|error| error.at(expr.span))
    }

    /// The arguments of a lazy routine, which cannot be applied to values.
    pub fn written<const COUNT: usize>(&self) -> Result<&'a [Expr; COUNT]> {
        self.written.try_into().map_err(|_| {
            self.usage_error(format!("{} must be written out with its arguments", self.routine.name))
        })
    }
}

pub fn expected<T>(wanted: &str, value: &Value) -> Result<T> {
    bail!("expected {wanted}, but got {}", value.described())
}

pub fn integer(value: &Value) -> Result<i64> {
    match value.as_rational().filter(|number| number.is_integer()) {
        Some(number) => number
            .as_i64()
            .ok_or_else(|| error!("this integer is too large here: it passes the limit of 2^63")),
        None => expected("an integer", value),
    }
}

pub fn list_of<T>(value: &Value, wanted: &str, convert: impl Fn(&Value) -> Result<T>) -> Result<Vec<T>> {
    if value.length().is_none() {
        return expected(wanted, value);
    }
    let items = value.items()?;
    items
        .iter()
        .zip(1..)
        .map(|(item, place): (_, usize)| {
            convert(item).map_err(|error| error.context(format!("entry {place}")))
        })
        .collect()
}

pub fn integers(value: &Value) -> Result<Vec<i64>> {
    if value.list_head() == Head::Set {
        return expected("a list of integers, whose order counts", value);
    }
    list_of(value, "a list of integers", integer)
}

pub fn scalar(value: &Value) -> Result<&Scalar> {
    value.as_scalar().map_or_else(|| expected("a number or a polynomial", value), Ok)
}

pub fn poly(value: &Value) -> Result<Poly> {
    match value {
        Value::Scalar(Scalar::Poly(poly)) => Ok(poly.clone()),
        Value::Scalar(Scalar::Quotient(_)) => {
            Err(error!("expected a polynomial, but got a quotient").hint("numer clears the denominator"))
        }
        Value::Scalar(Scalar::Float(_)) => Err(error!("expected an exact polynomial, but got a float")
            .hint("decimals that you type, such as 0.25, are exact")),
        _ => expected("a polynomial", value),
    }
}

pub fn unknown(value: &Value) -> Result<Symbol> {
    value.as_symbol().ok_or_else(|| {
        error!("expected an unknown, but got {}", value.kind())
            .hint("if the name has a value, quote it as 'x', or free it with x := 'x'")
    })
}

/// One unknown, or a list of them.
pub fn unknowns(value: &Value) -> Result<Vec<Symbol>> {
    if value.length().is_some() { list_of(value, "", unknown) } else { Ok(vec![unknown(value)?]) }
}

pub fn matrix(value: &Value) -> Result<&Arc<Matrix>> {
    if let Value::Matrix(matrix) = value { Ok(matrix) } else { expected("a matrix", value) }
}

pub fn path(value: &Value) -> Result<&Path> {
    match value {
        Value::String(text) if !text.is_empty() => Ok(Path::new(&**text)),
        _ => expected("a file's name in double quotes", value),
    }
}
