//! Splitting a transcript loses no line, and writing it back keeps its text.
#![no_main]

use mhres::syntax::{encoding, transcript};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(decoded) = encoding::decode(bytes) else { return };
    let entries = transcript::entries(&decoded.text);
    let lines = entries.iter().flat_map(|entry| entry.input.iter().chain(&entry.after)).copied();
    assert!(lines.eq(decoded.text.lines()));
    entries.iter().for_each(|entry| drop(entry.commentary()));
    if decoded.text.starts_with("> ") && decoded.text.is_ascii() {
        assert_eq!(encoding::decode(&decoded.encode(&decoded.text)).unwrap().text, decoded.text);
    }
});
