//! What a cell shows, and what survives its errors.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use automata_display::{Block, Figure, Layout};
use automata_language::FailureKind;
use automata_theory::Monitor;

use crate::support::Notebook;

#[test]
fn each_statement_shows_its_value_unless_silenced() {
    let shown = Notebook::default().shows("x = {q10, q2}\n1; 2\nassert true\nset plus = union\n[\"ab\", ε, none]");
    assert_eq!(shown, "{q2, q10}\n2\n[\"ab\", ε, none]");
}

#[test]
fn a_call_shows_its_working_and_a_name_only_the_result() {
    let mut notebook = Notebook::default();
    let working = notebook.shows("nfa N { start p; accept q; p -a-> p, q };\nD = determinize(N)");
    let result = notebook.shows("D");
    assert!(
        working.contains("Subset") && !result.contains("Subset") && result.contains("{p,q}"),
        "{working}\n{result}"
    );
    assert_eq!(notebook.shows("E = D"), result);
}

#[test]
fn a_syntax_error_runs_nothing_and_a_later_error_keeps_earlier_work() {
    let mut notebook = Notebook::default();
    assert_eq!(notebook.run("x = 1\ny = (").unwrap_err().kind, FailureKind::Syntax);
    assert!(notebook.complaint("x").contains("no variable"));
    assert_eq!(notebook.run("x = 1\nx = size(nothing)\nx = 3").unwrap_err().kind, FailureKind::Runtime);
    assert_eq!(notebook.prints("print(x)"), "1");
}

#[test]
fn an_interrupt_keeps_the_variables() {
    struct StopsSoon(AtomicUsize);
    impl Monitor for StopsSoon {
        fn keep_going(&self, _: usize) -> bool {
            self.0.fetch_add(1, Ordering::Relaxed) < 10
        }
    }
    let mut notebook = Notebook::default();
    notebook.host.monitor = Some(Arc::new(StopsSoon(AtomicUsize::new(0))));
    let failure = notebook.run("D = 1;\nD = determinize(/(a|b)*a(a|b)^{40}/)").unwrap_err();
    assert_eq!((failure.kind, failure.errors[0].line), (FailureKind::Interrupted, 2));
    notebook.host.monitor = None;
    assert_eq!(notebook.prints("print(D)"), "1");
}

#[test]
fn print_writes_words_and_regexes_bare_in_the_chosen_notation() {
    let mut notebook = Notebook::default();
    assert_eq!(
        notebook.prints("print(\"a b\", /(a|ε)*/, {1, 0}, [\"x\", ε], 7, true)"),
        "a b (a|ε)* {0, 1} [x, ε] 7 true"
    );
    assert_eq!(notebook.prints("set union = \"+\"; set epsilon = λ; print(/a?|b/, ε)"), "a+λ+b λ");
    assert_eq!(notebook.prints("x = time(3); print(x)"), "time: 0.000 ms\n3");
}

#[test]
fn a_conversion_on_the_way_is_announced() {
    assert!(Notebook::default().shows("states(/a/)").contains("first made into an NFA"));
    assert!(Notebook::default().shows("partition(thompson(/a/))").contains("first made into a DFA"));
}

#[test]
fn doubtful_input_runs_with_one_warning() {
    for (source, expected) in [
        ("digit = /[0-9]/;\n/digit*/", "<digit>"),
        ("digit = /[0-9]/;\n/1digit*/", "<digit>"),
        ("dfa T { alphabet coin; start p };\n/coin*/", "'coin'"),
        ("Σ = {0, 1};\n/0*2/", "outside Σ"),
        ("accepts(/a*/, \"ab\")", "`b` is not in the alphabet"),
        ("dfa M { start q0; accept q1; q0 -a-> q1 -a-> Q0 }", "did you mean `q0`"),
        ("dfa M { start s; accept q; p -a-> q }", "on no edge"),
        ("lexer L { A = /a*/ }", "empty word"),
    ] {
        let mut notebook = Notebook::default();
        notebook.shows(source);
        let warnings: Vec<String> = notebook.host.warnings.iter().map(|warning| warning.render(false)).collect();
        assert!(warnings.len() == 1 && warnings[0].contains(expected), "{source}: {warnings:?}");
    }
}

#[test]
fn a_product_of_independent_counters_is_drawn_on_a_grid() {
    let layout = |second: &str| {
        let mut notebook = Notebook::default();
        notebook.shows(&format!("P = intersect(minimize(/b*(ab*ab*)*/), minimize({second}));\nP"));
        let [Block::Figure(Figure::Diagram(diagram))] = &notebook.host.shown[0][..] else { panic!("not a diagram") };
        diagram.layout.clone()
    };
    assert_eq!(layout("/a*(ba*ba*)*/"), Layout::Grid(vec![vec![Some(0), Some(1)], vec![Some(2), Some(3)]]));
    assert_eq!(layout("/(a|b)*b/"), Layout::default());
}
