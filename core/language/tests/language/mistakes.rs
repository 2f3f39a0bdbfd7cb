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
