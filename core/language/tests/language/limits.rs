//! Input up to each stated limit works, and input past it is refused.

use automata_language::{Ceilings, MAX_SOURCE_BYTES, Session};

use crate::support::{Notebook, with_full_stack};

fn nested(open: &str, inside: &str, close: &str, depth: usize) -> String {
    format!("{}{inside}{}", open.repeat(depth), close.repeat(depth))
}

#[test]
fn nesting_works_to_its_limit_and_no_further() {
    with_full_stack(|| {
        let sources = |depth| {
            [
                nested("(", "1", ")", depth),
                nested("[", "1", "]", depth),
                nested("{", "a", "}", depth),
                nested("not ", "true", "", depth),
                nested("time(", "1", ")", depth),
                format!("/{}/", nested("(", "a", ")*", depth)),
            ]
        };
        for source in sources(2000) {
            Notebook::default().shows(&format!("x = {source}\nassert x == x"));
        }
        for source in sources(2001).into_iter().chain(sources(100_000)) {
            assert!(Notebook::default().complaint(&source).contains("limit of 2000"));
        }
    });
}

#[test]
fn what_doubles_is_refused_before_it_grows() {
    with_full_stack(|| {
        for (source, expected) in [
            ("/((a^{1000})^{1000})^{1000}/".to_owned(), "limit of 1000000"),
            ("/a^{99999999999999999999999}/".to_owned(), "limit of 1000000"),
            (format!("r = /a/;{}", "r = /<r><r>/;".repeat(60)), "limit of 1000000"),
            (format!("r = /a/;{}thompson(r)", "r = concat(r, r);".repeat(60)), "more than"),
            (format!("thompson(/a{}/)", "^+".repeat(60)), "more than"),
            (format!("x = [1];{}", "x = [x, x];".repeat(60)), "items and symbols in one list"),
            (format!("x = [1];{}", "x = [x];".repeat(3000)), "lists inside lists"),
            (format!("x = row(1);{}", "x = row(x, x);".repeat(60)), "at most 100"),
            ("{0..99999999999}".to_owned(), "at most 10000"),
            ("words(/a*/, 100001)".to_owned(), "limit of 100000"),
            ("count(/a*/, 99999999999999999999999)".to_owned(), "limit of"),
            ("9".repeat(100_001), "at most 100000 digits"),
            (" ".repeat(MAX_SOURCE_BYTES + 1), "longer than the limit"),
        ] {
            let complaint = Notebook::default().complaint(&source);
            assert!(complaint.contains(expected), "{expected}: {complaint}");
        }
    });
}

#[test]
fn long_flat_input_needs_no_deep_stack() {
    let mut notebook = Notebook::default();
    notebook.shows(&format!("assert {}true", "true and ".repeat(50_000)));
    assert_eq!(notebook.prints(&format!("print(width(/{}a/))", "ab|".repeat(50_000))), "100001");
}

#[test]
fn no_setting_passes_the_ceiling() {
    let session = Session::with_ceilings(Ceilings { max_states: 100, ..Ceilings::default() });
    let complaint =
        Notebook { session, ..Notebook::default() }.complaint("set max_states = 1000000\nminimize(/(a|b)*a(a|b)^7/)");
    assert!(complaint.contains("more than 100 states"), "{complaint}");
}
