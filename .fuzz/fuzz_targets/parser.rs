//! Any bytes parse, or give an error that can be shown.
#![no_main]

use mhres::base::Source;
use mhres::render::{Style, diagnostic};
use mhres::syntax::completeness::Completeness;
use mhres::syntax::{Parser, encoding};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    mhres::base::Limit::Digits.set(10_000);
    let Ok(decoded) = encoding::decode(bytes) else { return };
    let source = Source::typed(decoded.text);
    Completeness::of(&source.text).is_open();
    let mut parser = Parser::new(&source.text);
    for _ in 0..source.text.len() + 2 {
        let start = parser.position();
        match parser.next_statement() {
            Ok(None) => return,
            Ok(Some(statement)) => assert!(source.text.get(statement.span.range()).is_some()),
            Err(error) => {
                diagnostic::error(&error.within(&source), Style::RECORD);
                parser.recover(start);
            }
        }
    }
    panic!("recovery makes no progress");
});
