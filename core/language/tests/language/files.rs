//! Scripts that share definitions.

use crate::support::Notebook;

#[test]
fn a_script_runs_silently_in_a_fresh_scope_and_gives_its_last_value() {
    let mut notebook = Notebook::default()
        .with_file("lib/a.automata", "\u{feff}x = load(\"b.automata\")\r\nprint(x)\r\n/<x>+c/\r\nassert true")
        .with_file("lib/b.automata", "/b/");
    assert_eq!(notebook.shows("set plus = repeat\nx = 1;\nload(\"lib/a.automata\")\nx"), "b|c\n1");
    assert!(notebook.host.printed.is_empty());
}

#[test]
fn an_error_in_a_script_is_placed_there_and_at_the_call() {
    let failure =
        Notebook::default().with_file("a.automata", "\n\nsize(y)").run("y = 1;\nload(\"a.automata\")").unwrap_err();
    let places: Vec<_> = failure.errors.iter().map(|error| (error.origin.as_str(), error.line)).collect();
    assert_eq!(places, [("a.automata", 3), ("cell", 2)]);
}

#[test]
fn scripts_cannot_load_each_other_without_end() {
    let mut notebook = Notebook::default().with_file("a.automata", "load(\"./a.automata\")");
    assert!(notebook.complaint("load(\"a.automata\")").contains("loads itself"));
    for level in 0..15 {
        notebook =
            notebook.with_file(&format!("{level}.automata"), &format!("load(\"{}.automata\");", level + 1).repeat(9));
    }
    assert!(notebook.with_file("15.automata", "1").complaint("load(\"0.automata\")").contains("1000 loads"));
}
