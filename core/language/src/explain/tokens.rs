//! Lexers: their rules, and each longest match with the reading ahead that it took.

use automata_display::{Block, Document, Mark, Table, Text};
use automata_theory::Result;
use automata_theory::lexer::{Lexer, Match, Scan};

use super::Context;
use super::notation::{agree, counted, listed, quoted, word};
use super::picture::tape;
use super::tables::{headings, marked_row, plain_table};

const MAX_MATCHES: usize = 200;

fn rule_name(lexer: &Lexer, rule: usize) -> Text {
    lexer.rules[rule].name.as_ref().map_or_else(|| text!["skip"], |name| Text::new().code(name))
}

/// The rules, in order of priority.
pub fn lexer(lexer: &Lexer, context: &Context) -> Result<Document> {
    let row = |rule| marked_row([rule_name(lexer, rule), context.regex(&lexer.rules[rule].regex)], Mark::Plain);
    Ok(vec![plain_table(headings(["Token", "Regex"]), (0..lexer.rules.len()).map(row).collect(), 1)])
}

/// `symbols` is the text that was scanned.
pub fn tokens(lexer: &Lexer, symbols: &[String], scan: &Scan, context: &Context) -> Result<Document> {
    let piece = |from: usize, to: usize| word(&symbols[from..to], context.notation);
    let row = |found: &Match| {
        let mut remarks = Vec::new();
        if found.read_to > found.end {
            let back = counted(found.read_to - found.end, "symbol");
            remarks.push(text![
                "read on to ",
                quoted(&symbols[found.start..found.read_to], context.notation),
                ", which no rule matches, and backed up ",
                back
            ]);
        }
        if !found.tied.is_empty() {
            let others = listed(found.tied.iter().map(|&rule| rule_name(lexer, rule)));
            remarks.push(text![
                others,
                agree(found.tied.len(), " matches", " match"),
                " too, but the earlier rule wins"
            ]);
        }
        let mark = if lexer.rules[found.rule].name.is_some() { Mark::Plain } else { Mark::Faded };
        marked_row(
            [
                text![found.start + 1],
                piece(found.start, found.end),
                rule_name(lexer, found.rule),
                Text::join(remarks, "; "),
            ],
            mark,
        )
    };
    let mut rows: Vec<_> = scan.matches.iter().take(MAX_MATCHES).map(row).collect();
    let mut header = headings(["At", "Longest match", "Token", "Why"]);
    if rows.iter().all(|row| row[3].text.0.is_empty()) {
        rows.iter_mut().chain([&mut header]).for_each(|row| row.truncate(3));
    }
    let tokens: Vec<&Match> =
        scan.matches.iter().take(MAX_MATCHES).filter(|found| lexer.rules[found.rule].name.is_some()).collect();
    let mark = |place: usize| match tokens.iter().position(|token| (token.start..token.end).contains(&place)) {
        Some(number) if number % 2 == 0 => Mark::Focus,
        Some(_) => Mark::New,
        None if scan.stuck_at == Some(place) => Mark::Bad,
        None => Mark::Faded,
    };
    let table = Table { header, omitted_rows: scan.matches.len() - rows.len(), rows, stub_columns: 1 };
    Ok(vec![tape(symbols, None, mark), Block::Table(table)])
}
