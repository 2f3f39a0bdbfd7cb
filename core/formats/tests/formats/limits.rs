//! Small files that ask for much, and large ones.

use std::sync::Arc;

use automata_formats::Format::{Csv, Dot, Jff, Json};
use automata_formats::{Format, read, write};
use automata_theory::{Alphabet, Budget, Dfa, Exhausted, Monitor, Names, State};

use crate::jflap::joined_by;
use crate::{fixture_bytes, load, refuses};

fn nested_regex(depth: usize) -> String {
    format!(
        "<structure><type>re</type><expression>{}a{}</expression></structure>",
        "(".repeat(depth),
        ")*".repeat(depth)
    )
}

fn nested_subgraphs(depth: usize) -> String {
    format!("digraph {{ {} start -> p {} }}", "{".repeat(depth), "}".repeat(depth))
}

#[test]
fn nesting_is_allowed_to_a_thousand() {
    load(Jff, nested_regex(1_000));
    refuses(Jff, nested_regex(1_001), "1000 nested brackets", 1);
    load(Dot, nested_subgraphs(1_000));
    refuses(Dot, nested_subgraphs(1_001), "1000 nested subgraphs", 1);
}

#[test]
fn deep_markup_does_not_overflow_the_stack() {
    let depth = 100_000;
    refuses(Jff, format!("<structure>{}{}</structure>", "<a>".repeat(depth), "</a>".repeat(depth)), "no <type>", 1);
    refuses(Json, format!("{{\"x\": {}{}}}", "[".repeat(depth), "]".repeat(depth)), "no \"format\"", None);
}

#[test]
fn files_that_stand_for_too_much_are_refused() {
    let nodes: String = (0..2_001).map(|number| format!("n{number} ")).collect();
    refuses(Dot, format!("digraph {{ {{{nodes}}} -> {{{nodes}}} }}"), "4000000 edges", 1);
    refuses(Dot, format!("digraph {{ node [label={}] {nodes} }}", "x".repeat(90_000)), "bytes of labels", None);
    refuses(Jff, joined_by(&["[!-𪛖]"]), "100000 symbols", 2);
    refuses(Csv, ",a".repeat(20_000), "16384 columns", 1);
    let attributes: String = (0..2_000).map(|number| format!(" a{number}=''")).collect();
    refuses(Jff, format!("<structure{attributes}/>"), "1000 attributes", None);
    refuses(Csv, vec![b','; Csv.max_bytes() + 1], "larger than 16 MB", None);
}

#[test]
fn what_could_not_be_loaded_again_is_not_saved() {
    let dfa = Dfa::new(Alphabet::new(["a"]), Names::numbered("q", 5_000_000), State(0)).into();
    for format in [Jff, Dot, Csv] {
        assert!(write(format, &dfa, None).unwrap_err().hint.unwrap().contains(".json"));
    }
}

#[test]
fn the_budget_limits_states_and_can_interrupt() {
    struct Impatient;
    impl Monitor for Impatient {
        fn keep_going(&self, _states: usize) -> bool {
            false
        }
    }
    for name in ["format-1.json", "jflap-4.jff", "lecture.dot", "sheet.csv"] {
        let (format, budget) = (Format::from_path(name.as_ref()).unwrap(), Budget::new(1, 1 << 20, None));
        assert_eq!(
            read(format, &fixture_bytes(name), &budget).unwrap_err().exhausted,
            Some(Exhausted::States { limit: 1 })
        );

        let large = Dfa::new(Alphabet::new(["a"]), Names::numbered("q", 5_000), State(0)).into();
        let budget = Budget::new(usize::MAX, usize::MAX, Some(Arc::new(Impatient)));
        let error = read(format, &write(format, &large, None).unwrap(), &budget).unwrap_err();
        assert_eq!(error.exhausted, Some(Exhausted::Interrupted));
    }
}

#[test]
fn signs_in_names_and_notes_are_not_counted_as_attributes() {
    let long = "xmlns='".repeat(2_000);
    let file = joined_by(&["a"]).replace("name='p'", &format!("name=\"{long}\""));
    let file = file.replace("</automaton>", &format!("<note><text>{long}</text></note></automaton>"));
    assert_eq!(load(Jff, file).language.names().unwrap().name(State(0)), long);
    refuses(Jff, format!("<structure a='>'{}/>", " b=''".repeat(2_000)), "1000 attributes", None);
}
