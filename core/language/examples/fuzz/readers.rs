//! Loads a file. Whatever loads is saved in some format, and must load again as the same thing.

use std::path::Path;

use automata_formats::{Format, read, write};
use automata_theory::{Budget, Language};

use crate::{Deadline, Input, Target};

pub const TARGET: Target = Target {
    seeds_in: |file| format_of(&file).map(|_| file).into_iter().collect(),
    words: "\" ' \\ , ; | { } [ ] ( ) < > = * + - -> → ? ! # . .. ... … / : & $ 0 1 01 a q0 q₁ é e\u{301} 😀 \u{A0} \u{FEFF} “ ” \
            ε λ Σ ∅ eps other start accept state nfa dfa 0..9 a-z [a-z] a,b (a+b)* 'coin' \"x\" \\n \\N \\u{0} \\u0000 \
            &#0; &#13; &#32; &amp; &epsilon; <br/> <!--x--> <![CDATA[a]]> <initial/> <final/> <read/> 4294967296 1e999 NaN \
            subgraph node edge strict label= shape=point style=invis dir=back peripheries=2 {a,b} D0={a} null []",
    run,
};

fn format_of(input: &Input) -> Option<Format> {
    Format::from_path(&Path::new("file").with_extension(&input.extension))
}

fn run(input: &Input) -> String {
    let format = format_of(input).expect("seeds have a known extension");
    let loaded = match read(format, &input.bytes, &Budget::new(20_000, 64 << 20, Deadline::from_now())) {
        Ok(loaded) => loaded,
        Err(error) => return format!("{}{error}", input.extension),
    };
    let other = [Format::Json, Format::Jff, Format::Dot, Format::Csv][input.bytes.len() % 4];
    if let Ok(saved) = write(other, &loaded.language, loaded.positions.as_deref()) {
        let again = read(other, &saved, &Budget::default());
        let again = again.unwrap_or_else(|error| panic!("our own {other:?} does not load: {error}"));
        assert!(as_json(&again.language) == as_json(&loaded.language), "it changes when saved as {other:?}");
    }
    format!("{}{}", input.extension, loaded.warnings.last().map_or("", String::as_str))
}

fn as_json(language: &Language) -> Option<Vec<u8>> {
    write(Format::Json, language, None).ok()
}
