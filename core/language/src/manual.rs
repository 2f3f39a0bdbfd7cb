//! `help` and the reference page, both written from the declarations.

use automata_display::{Block, Cell, Document, Table, Text};

use crate::functions::{self, Function, GROUPS};
use crate::scope::SETTINGS;

struct Topic {
    name: &'static str,
    summary: &'static str,
    example: &'static str,
}

const TOPICS: &[Topic] = &[
    Topic {
        name: "dfa",
        summary: "A deterministic automaton, as edges or as a table. An omitted edge leads to a dead state that is not shown.",
        example: "dfa M {\n  start p\n  accept q\n  p -0-> p -1-> q\n  q -1-> q -0-> p\n}\n\ndfa T {\n       | 0 | 1\n  -> p | p | q\n   * q | p | q\n}",
    },
    Topic {
        name: "nfa",
        summary: "A nondeterministic automaton. It may have ε-edges (type eps), several targets and several start states.",
        example: "nfa N {\n  start p\n  accept r\n  p -a,b-> p -a-> q -b,eps-> r\n}",
    },
    Topic {
        name: "gnfa",
        summary: "An automaton with regexes on its edges. No edge enters its start state or leaves its one accepting state.",
        example: "gnfa G {\n  start s\n  accept f\n  s -/ab*/-> p -/a|c/-> p -ε-> f\n}",
    },
    Topic {
        name: "regex",
        summary: "A regex goes between slashes. It has | for union, *, ^+, ? and ^{2,5} for repetition, ε, ∅, [a-z], Σ for any symbol and <name> for another regex.",
        example: "digit = /[0-9]/\n/<digit>^+ (\\. <digit>*)?/",
    },
    Topic {
        name: "grammar",
        summary: "A right-linear or left-linear grammar. The first nonterminal is the start.",
        example: "grammar G {\n  S -> aS | bA | ε\n  A -> bA | ε\n}",
    },
    Topic {
        name: "lexer",
        summary: "Named regexes for tokenize. The longest match wins, and the earlier rule on a tie.",
        example: "lexer L {\n  IF = /if/\n  ID = /[a-z]^+/\n  skip /' '/\n}",
    },
    Topic {
        name: "assert",
        summary: "Stops with an error unless something is true.",
        example: "assert /(ab)*a/ == /a(ba)*/",
    },
];

/// Every example in the help, with the name of its page.
pub fn examples() -> Vec<(&'static str, &'static str)> {
    let topics = TOPICS.iter().map(|topic| (topic.name, topic.example));
    functions::all().map(|function| (function.name, function.example)).chain(topics).collect()
}

fn table(header: &[&str], rows: Vec<Vec<Cell>>) -> Block {
    Block::Table(Table {
        header: header.iter().map(|&heading| heading.into()).collect(),
        rows,
        stub_columns: 1,
        omitted_rows: 0,
    })
}

fn code(text: impl Into<String>) -> Text {
    Text::new().code(text)
}

pub fn overview() -> Document {
    let mut document = vec![
        Block::Paragraph("Define an automaton, or write a regex between slashes, and then call functions on it:".into()),
        Block::Code("nfa N { start p; accept r; p -a,b-> p -a-> q -b-> r }\nD = determinize(N)\nsteps(minimize(D))\nassert D == /(a|b)*ab/".into()),
    ];
    for group in GROUPS {
        let entry = |function: &Function| code(function.signature()).prose("  ").prose(function.summary);
        document.extend([Block::Heading(group.title.into()), Block::List(group.functions.iter().map(entry).collect())]);
    }
    let pages = ["minimize", "dfa", "nfa", "gnfa", "regex", "grammar", "lexer", "\"set\""]
        .map(|page| code(format!("help({page})")));
    document.push(Block::Paragraph(Text::from("For examples: ").then(Text::join(pages, ", ")).prose(".")));
    document
}

/// The sentences that list what each option may be.
fn choices(function: &Function) -> impl Iterator<Item = (&'static str, &'static [&'static str])> {
    function
        .options()
        .filter(|option| option.choices.first().is_some_and(|first| *first != "true"))
        .map(|option| (option.name, option.choices))
}

fn setting_values(choices: &[&str]) -> String {
    if choices.is_empty() { "a number".into() } else { choices.join(", ") }
}

pub fn page(name: &str) -> Option<Document> {
    if let Some(function) = functions::find(name) {
        let mut document =
            vec![Block::Paragraph(code(function.signature())), Block::Paragraph(function.summary.into())];
        document.extend(choices(function).map(|(option, choices)| {
            Block::Paragraph(
                code(option)
                    .prose(" is one of ")
                    .then(Text::join(choices.iter().map(|&choice| code(choice)), ", "))
                    .prose("."),
            )
        }));
        document.extend([Block::Heading("Example".into()), Block::Code(function.example.into())]);
        return Some(document);
    }
    if name == "set" {
        let rows = SETTINGS.iter().map(|setting| {
            vec![code(setting.name).into(), setting_values(setting.choices).into(), setting.summary.into()]
        });
        return Some(vec![
            table(&["option", "values", "meaning"], rows.collect()),
            Block::Code("set union = \"+\"\nset thompson = sipser".into()),
        ]);
    }
    let topic = TOPICS.iter().find(|topic| topic.name.eq_ignore_ascii_case(name))?;
    Some(vec![Block::Paragraph(topic.summary.into()), Block::Code(topic.example.into())])
}

/// The text of `docs/functions.md`.
pub fn reference_markdown() -> String {
    let mut text = String::from(
        "# Functions\n\n\
         <!-- Written from the declarations in core/language/src/functions. To refresh it, run the tests with UPDATE_DOCS=1. -->\n\n\
         `help(name)` and Shift-Tab show the same text in a notebook. `L`, `A` and `B` are any languages, `r` is a regex,\n\
         `M` an automaton and `D` a DFA. A function converts what it is given if it must, and says so.\n\n",
    );
    for group in GROUPS {
        let links: Vec<String> =
            group.functions.iter().map(|function| format!("[`{0}`](#{0})", function.name)).collect();
        text += &format!("- {}: {}\n", group.title, links.join(", "));
    }
    for group in GROUPS {
        text += &format!("\n## {}\n", group.title);
        for function in group.functions {
            let summary = function.summary.replace('*', "\\*");
            text += &format!("\n### {}\n\n`{}`\n\n{summary}\n", function.name, function.signature());
            for (option, choices) in choices(function) {
                text += &format!("`{option}` is one of `{}`.\n", choices.join("`, `"));
            }
            text += &format!("\n```\n{}\n```\n", function.example);
        }
    }
    text
}
