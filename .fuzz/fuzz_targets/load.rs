//! Any body under a valid checksum is refused, or gives values that show and save again.
#![no_main]

use mhres::base::Limit;
use mhres::render::{self, Format, Style};
use mhres::session::saved;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    [Limit::Digits, Limit::Terms, Limit::Items, Limit::Rows].into_iter().for_each(|limit| limit.set(5_000));
    let _ = saved::decode(bytes);
    let Ok(named) = saved::decode(saved::seal(&String::from_utf8_lossy(bytes)).as_bytes()) else { return };
    for (name, value) in &named {
        for format in [Format::Pretty, Format::Plain, Format::Latex, Format::Json] {
            let _ = render::result(Some(name), value, format, Style::RECORD);
        }
    }
    saved::decode(saved::encode(&named).unwrap().as_bytes()).unwrap();
});
