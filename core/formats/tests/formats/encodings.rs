use automata_formats::Format::{Csv, Jff};
use automata_formats::{Format, decode_text};

use crate::{fixture, fixture_bytes, load, outline, refuses};

fn utf_16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

fn saved_in_other_ways(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{FEFF}{text}");
    vec![
        marked.clone().into(),
        format!("\u{FEFF}{marked}\u{1A}").into(),
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r\r\n").into(),
        text.replace('\n', "\r").into(),
        utf_16(&marked.replace('\n', "\r\n"), u16::to_le_bytes),
        utf_16(&marked, u16::to_be_bytes),
        utf_16(text, u16::to_le_bytes),
        utf_16(text, u16::to_be_bytes),
        marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
        marked.chars().flat_map(|c| u32::from(c).to_be_bytes()).collect(),
    ]
}

#[test]
fn text_comes_back_the_same() {
    let text = "Σ = {a, b}\n\nx = /ε|é𝜀/\n";
    for bytes in saved_in_other_ways(text) {
        assert_eq!(decode_text(&bytes).as_deref(), Ok(text));
    }
    assert_eq!(decode_text(b"\x93caf\xE9\x94").as_deref(), Ok("“café”"));
}

#[test]
fn every_format_gives_its_clean_twin() {
    for name in
        ["format-1.json", "jflap-7.jff", "jflap-8.jflap", "regex-7.jff", "lecture.dot", "sheet.csv", "subsets.tsv"]
    {
        let (clean, format) = (fixture(name), Format::from_path(name.as_ref()).unwrap());
        for bytes in saved_in_other_ways(&String::from_utf8(fixture_bytes(name)).unwrap()) {
            let loaded = load(format, bytes);
            assert_eq!((outline(&loaded.language), &loaded.warnings), (outline(&clean.language), &clean.warnings));
        }
    }
}

#[test]
fn a_guessed_code_page_is_reported_and_a_declared_one_obeyed() {
    let loaded = load(Csv, b";a\r\n->*\xE9t\xE9;\xD8\r\n");
    assert_eq!(outline(&loaded.language), "dfa a | >*été |");
    assert!(loaded.warnings[0].contains("Windows-1252, which gives `é` on line 2"));

    let file = b"<?xml version='1.0' encoding='windows-1251'?><structure><type>re</type><expression>\xC6</expression></structure>";
    let loaded = load(Jff, file);
    assert_eq!((outline(&loaded.language).as_str(), loaded.warnings.len()), ("regex Ж | Ж", 0));
}

#[test]
fn what_is_not_text_is_refused() {
    refuses(Csv, b",\xCE\xB5\n->p\xE9,", "holds bytes that are not", 2);
    refuses(Csv, b"PK\x03\x04", "save the sheet as CSV", None);
    refuses(Csv, b"one,two,three\nfo\0ur", "zero byte", 2);
    refuses(Jff, b"\xAC\xED\0\x05", "JFLAP 3", None);
    refuses(Jff, b"\xEF\xBB\xBF \n", "empty", None);
}
