//! Markdown and mathematics on their way to a PDF and a web page.
#![cfg(feature = "typeset")]

use std::path::Path;

use automata_course::export::{Handout, Paper};
use automata_course::{Cell, CellKind, Notebook};
use automata_theory::Budget;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

struct Exported {
    /// The page's `<main>`.
    html: String,
    warnings: Vec<String>,
}

/// Exports in both forms, one cell for each text.
fn export(cells: &[&str]) -> Exported {
    let mut handout = Handout::new(&Notebook::new(Vec::new()), "notes", true);
    for markdown in cells {
        handout.add_text(&Cell::new(CellKind::Markdown, *markdown), Path::new("."));
    }
    assert!(handout.to_pdf(Paper::A4, &Budget::default()).unwrap().starts_with(b"%PDF"));
    let page = handout.to_html(&Budget::default()).unwrap();
    Exported { html: page.split_once("<main>").unwrap().1.into(), warnings: handout.take_warnings() }
}

fn attributes<'a>(html: &'a str, name: &str) -> Vec<&'a str> {
    html.split(&format!(" {name}=\"")).skip(1).map(|rest| rest.split('"').next().unwrap()).collect()
}

/// The formula as it is drawn.
fn picture(latex: &str) -> String {
    let Exported { html, warnings } = export(&[&format!("$${latex}$$")]);
    assert_eq!(warnings, [""; 0]);
    attributes(&html, "src").concat()
}

#[test]
fn the_mathematics_of_the_course_converts() {
    assert_eq!(export(&[include_str!("fixtures/sampler.md")]).warnings, [""; 0]);
}

#[test]
fn spellings_of_one_formula_look_the_same() {
    for (one, other) in [
        (r"\hat\delta", r"\hat{ \delta }"),
        (r"q_{10}'", r"q'_{10}"),
        (r"x^12", r"x^{1}2"),
        (r"\frac12", r"\frac{1}{2}"),
        (r"a \not\in L", r"a ∉ L"),
        (r"\newcommand{\f}[2]{#2#1} \f{ab}c", r"cab"),
        (r"\def\e{\varepsilon} \e", "ε % a comment\n"),
    ] {
        assert!(picture(one) == picture(other), "{one} differs from {other}");
    }
}

#[test]
fn no_part_of_a_formula_is_lost() {
    let formulas = [
        r"\delta",
        r"\hat\delta",
        r"\to",
        r"\xrightarrow{a}",
        r"\xrightarrow[a]{}",
        r"\Rightarrow^*",
        r"\stackrel{*}{\Rightarrow}",
        r"a|b",
        r"a \mid b",
        r"\left\{ a \middle| b \right\}",
        r"ab",
        r"\text{ab}",
        r"\text{a b}",
        r"\texttt{ab}",
        r"\textbf{ab}",
        r"\textit{ab}",
        r"\textsf{ab}",
        r"\mathbb{N}",
        r"\mathcal{N}",
        r"\cup_i",
        r"\bigcup_i",
        r"q_10",
        r"q_{10}",
        r"q_{10}'",
        r"q_{10}''",
        r"a/b",
        r"\frac ab",
        r"\begin{cases} a & b \end{cases}",
        r"\begin{array}{cc} a & b \end{array}",
        r"\begin{array}{c|c} a & b \end{array}",
        r"\begin{array}{cc} a & b \\ \hline \end{array}",
        r"\begin{aligned} aa &= b \\ c &= dd \end{aligned}",
        r"\begin{gathered} aa = b \\ c = dd \end{gathered}",
    ];
    let pictures = formulas.map(picture);
    for (index, formula) in formulas.iter().enumerate() {
        assert_eq!(pictures.iter().position(|other| *other == pictures[index]), Some(index), "{formula}");
    }
}

#[test]
fn a_formula_that_cannot_be_converted_shows_its_source_and_names_the_cell() {
    let nested = format!("{}x{}", "{".repeat(5000), "}".repeat(5000));
    for (latex, cause) in [
        (r"\tikz{a}", r"\tikz is not known"),
        (r"\frac{a}", "an argument is missing"),
        (r"{a", "a } is missing"),
        (r"a^b^c", "two scripts"),
        (r"\left( a", r"\left has no \right"),
        (r"a \middle| b", r"\middle is out of place"),
        (r"\begin{cases} a \end{array}", r"has no \end{cases}"),
        (r"\begin{array}{c} a & b \end{array}", "more than the array"),
        (r"x = 50% of y", "starts a comment"),
        (r"#panic()", "# is out of place"),
        (r"\def\a{\a\a} \a", "expands to more than"),
        (&nested, "nested too deeply"),
    ] {
        let Exported { html, warnings } = export(&["First.", &format!("Second.\n${latex}$")]);
        assert!(html.contains(&format!(">${}$</code>", latex.replace('&', "&amp;"))), "{latex}: {html}");
        assert!(warnings[0].starts_with("Markdown cell 2 (“Second.”)") && warnings[0].contains(cause), "{warnings:?}");
    }
}

#[test]
fn formulas_are_found_where_jupyter_finds_them() {
    for (markdown, expected) in [
        ("$a*b$ and $c*d$", vec!["$a*b$", "$c*d$"]),
        ("$ x $", vec!["$ x $"]),
        ("$$\na\n=\n- b\n$$", vec!["$$\na\n=\n- b\n$$"]),
        ("| h |\n|---|\n| $a|b$ |", vec!["$a|b$"]),
        (r"$\text{if $x$}$", vec![r"$\text{if $x$}$"]),
        (r"\\(x\\)", vec![r"\\(x\\)"]),
        (r"`$a$`, \$b\$, and $5 or $10", vec![]),
        ("```\n$a$\n```", vec![]),
        ("$a\n\nb$", vec![]),
    ] {
        assert_eq!(attributes(&export(&[markdown]).html, "alt"), expected);
    }
}

#[test]
fn a_quoted_formula_loses_its_quote_marks() {
    assert!(attributes(&export(&["> $$\n> ab\n> $$"]).html, "src").concat() == picture("ab"));
}

#[test]
fn markup_that_could_run_or_load_something_stays_text() {
    let Exported { html, warnings } = export(&[
        "<script>go()</script>",
        "[here](javascript:go()) <b onclick=\"go()\">bold</b> ![far](https://example.org/a.png)",
    ]);
    assert!(
        html.contains("&lt;script&gt;go()&lt;/script&gt;") && html.contains("here <strong>bold</strong>"),
        "{html}"
    );
    assert!(attributes(&html, "href").is_empty() && attributes(&html, "src").is_empty());
    assert!(warnings[0].contains("<script>") && warnings[1].contains("nothing from the network"), "{warnings:?}");
}

#[test]
fn deep_nesting_keeps_its_text() {
    for opening in ["> ", "- ", "> 1. ", "<b>", "<sub>"] {
        let deepest_formula = format!("${}x{}$", r"\frac{1}{".repeat(7), "}".repeat(7));
        assert!(export(&[&format!("{}core {deepest_formula}", opening.repeat(3000))]).html.contains("core"));
    }
}

#[test]
fn a_formula_may_be_nested_up_to_the_limit() {
    let nestings = [(r"\text{$", "$}"), (r"\boxed{", "}"), (r"\begin{cases}", r"\end{cases}"), ("x^{", "}")];
    for (open, close) in nestings {
        for depth in [3, 4, 6, 19] {
            let latex = format!("{}x{}", open.repeat(depth), close.repeat(depth));
            let Exported { warnings, .. } = export(&[&format!("> > > > - - - $${latex}$$")]);
            assert!(warnings.iter().all(|warning| depth > 3 && warning.contains("nested")), "{warnings:?}");
        }
    }
}

#[test]
fn letters_that_the_fonts_lack_are_reported() {
    assert!(export(&["状態"]).warnings[0].contains("fonts lack 態状"));
}

fn soup(pieces: &'static str, separator: char) -> impl Strategy<Value = String> {
    let pieces: Vec<&str> = pieces.split(separator).collect();
    prop::collection::vec(prop::sample::select(pieces), 1..9).prop_map(|pieces| pieces.concat())
}

const LATEX: &str = r#"a;1;";{};{;};^;_;';&;\\;[;];|;\,;\hat ;\not ;\frac ;\sqrt ;\left(;\right.;\middle|;\big ;\text{a};\bigcup ;\limits ;\xrightarrow ;\bf ;\overbrace ;\mathop ;\binom ;\substack{a\\b};\begin{cases}\end{cases};\begin{aligned}a&b\end{aligned};\begin{array}{|c|}\hline\end{array};\tag{1};\boxed ;\textsf{a b};\pmod ;\overset ;\cancel ;\phantom ;\color{red};é"#;
const MARKDOWN: &str = "a~ ~\n~\n\n~# ~> ~- ~1. ~*~`~```~$~$$~\\~|~\n|-|\n~[~](#a)~](b)~![~<b>~</b>~<br>~<hr>~<div>~<!--~&amp;~\"~#let ~é~    ~---~<img src=x>~\\begin{a}~\u{fdd0}~[ ] ";

proptest! {
    #![proptest_config(ProptestConfig { cases: 8, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn any_formula_is_either_drawn_or_reported(formulas in prop::collection::vec(soup(LATEX, ';'), 60)) {
        let cells: Vec<String> = formulas.iter().zip(["$", "$$"].iter().cycle()).map(|(latex, sign)| format!("{sign}x {latex} {sign}")).collect();
        let Exported { html, warnings } = export(&cells.iter().map(String::as_str).collect::<Vec<_>>());
        prop_assert_eq!(attributes(&html, "alt").len() + warnings.len(), formulas.len());
    }

    #[test]
    fn any_markdown_is_typeset(cells in prop::collection::vec(soup(MARKDOWN, '~'), 60)) {
        let Exported { html, .. } = export(&cells.iter().map(String::as_str).collect::<Vec<_>>());
        prop_assert!(!html.contains('\u{fdd0}'), "a formula's stand-in was left in the page");
    }
}
