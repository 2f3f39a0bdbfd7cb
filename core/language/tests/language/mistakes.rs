//! Wrong programs, and exactly what each is told.

use crate::support::Notebook;

#[test]
fn every_mistake_gets_its_place_cause_and_hint() {
    let mut transcript = String::new();
    for source in include_str!("mistakes.txt").replace("\r\n", "\n").split("\n---\n") {
        let Err(failure) = Notebook::default().run(source) else { panic!("this should fail:\n{source}") };
        transcript += &format!("{}\n\n", failure.render(false));
    }
    insta::assert_snapshot!(transcript);
}

#[test]
fn a_long_line_is_cut_around_the_mistake() {
    let failure = Notebook::default().run(&format!("/{}.{}/", "é".repeat(500), "b".repeat(500))).unwrap_err();
    let error = &failure.errors[0];
    assert_eq!((error.column, &error.excerpt[error.underline.clone()]), (502, "."));
    assert!(error.excerpt.chars().count() < 160 && failure.render(false).contains("cell:1:502"));
}

#[test]
fn what_is_allowed_but_probably_not_meant_gets_a_warning() {
    let warnings = |source: &str| {
        let mut notebook = Notebook::default();
        notebook.shows(source);
        notebook.host.warnings.iter().map(|warning| warning.message.clone()).collect::<String>()
    };
    for (source, expected) in [
        ("/[a+b]*c/", "square brackets list symbols"),
        ("/[(ab)*c]*/", "square brackets list symbols"),
        ("/(a|lambda)b/", "`lambda` is read here as separate symbols"),
        ("/0 or 1/", "`or` is read"),
        ("/(0+1)+ 1/", "read as union"),
        ("grammar G { S -> (a|b)S | ε }", "`(` is read here as a terminal"),
        ("grammar G { S -> aS | b // one b\n }", "`/` is read"),
        ("grammar G { S -> aS | b. }", "`.` is read"),
        ("grammar G { S -> aS | lambda }", "`lambda` is read"),
    ] {
        assert!(warnings(source).contains(expected), "{source}");
    }
    for source in [r"/[+\-*()][0-9+]/", "/(if|or)/", "/(0+1) + 1/", "/'p'hi/", "grammar G { S -> +S | '('S | .S | 0 }"]
    {
        assert_eq!(warnings(source), "", "{source}");
    }
}
