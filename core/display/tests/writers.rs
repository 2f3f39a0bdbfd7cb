//! The text, HTML and LaTeX writers, and the bundles made of them.

use std::sync::Arc;

use automata_display::*;
use automata_theory::{Budget, Exhausted, Monitor};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn state(name: &str) -> Text {
    Text::new().state(name)
}

fn transitions() -> Table {
    Table {
        header: vec!["".into(), Text::new().symbol("a").into(), Text::new().symbol("ε").into()],
        rows: vec![
            vec![Text::from("→ ").state("q0").into(), state("{q0,q10}").into(), state("∅").into()],
            vec![Text::from("* ").state("q10").into(), Cell::marked(state("q0"), Mark::Focus)],
        ],
        stub_columns: 1,
        omitted_rows: 0,
    }
}

fn diagram(lit: Option<usize>) -> Block {
    let node = |index: usize| Node {
        label: state(&format!("q{index}")),
        start: index == 0,
        accepting: index == 1,
        mark: if lit == Some(index) { Mark::Focus } else { Mark::Plain },
    };
    let arrow = |from, to, label: &str| Arrow { from, to, label: Text::new().symbol(label), ..Arrow::default() };
    let arrows = vec![arrow(0, 0, "a"), arrow(0, 1, "b"), arrow(1, 0, "ε")];
    Block::Figure(Figure::Diagram(Diagram { nodes: vec![node(0), node(1)], arrows, ..Diagram::default() }))
}

fn steps(count: usize) -> Block {
    let frame = |index| Frame { sentence: format!("Move {index}.").into(), body: vec![diagram(Some(index % 2))] };
    Block::Steps(Steps { frames: (0..count).map(frame).collect(), omitted: 0 })
}

fn bundled(blocks: &[Block]) -> Vec<Bundle> {
    bundles(blocks, &Budget::default()).unwrap()
}

fn types(bundle: &Bundle) -> Vec<&str> {
    let mut types: Vec<&str> = bundle.data.keys().map(String::as_str).collect();
    types.sort_unstable();
    types
}

/// The text in every place where a document can hold some.
fn everywhere(words: &str) -> Document {
    let roles = [Role::Prose, Role::Strong, Role::State, Role::Symbol, Role::Regex, Role::Maths, Role::Code];
    let text = roles.into_iter().fold(Text::new(), |text, role| text.span(role, words));
    vec![
        Block::Heading(text.clone()),
        Block::Note(text.clone()),
        Block::Warning(text.clone()),
        Block::List(vec![text.clone()]),
        Block::Code(words.into()),
        Block::Link { path: words.into() },
        Block::Table(Table { rows: vec![vec![text.clone().into()]], ..Table::default() }),
        Block::Verdict { passed: true, text },
    ]
}

#[test]
fn a_text_table_is_aligned() {
    let expected = "      │ a         ε\n──────┼────────────\n→ q0  │ {q0,q10}  ∅\n* q10 │ [q0]";
    assert_eq!(to_text(&[Block::Table(transitions())]), expected);
}

#[test]
fn wide_characters_keep_columns_straight() {
    let rows = vec![vec!["状態".into(), "x".into()], vec!["q".into(), "y".into()]];
    assert_eq!(to_text(&[Block::Table(Table { rows, ..Table::default() })]), "状態  x\nq     y");
}

#[test]
fn a_text_diagram_lists_each_state_with_its_edges() {
    assert_eq!(to_text(&[diagram(None)]), "→  q0:  a → q0;  b → q1\n * q1:  ε → q0");
}

#[test]
fn a_text_tree_leaves_out_hidden_branches() {
    let node = |label: &str, parent, mark| TreeNode { label: label.into(), parent, mark, ..TreeNode::default() };
    let nodes = vec![
        node("r", None, Mark::Plain),
        node("a", Some(0), Mark::Plain),
        node("b", Some(0), Mark::Good),
        node("c", Some(1), Mark::Bad),
        node("d", Some(2), Mark::Hidden),
    ];
    let tree = Block::Figure(Figure::Tree(Tree { nodes, ..Tree::default() }));
    assert_eq!(to_text(&[tree]), "r\n├─ a\n│  └─ c ✗\n└─ b ✓");
}

#[test]
fn text_steps_list_an_unchanged_diagram_once() {
    let text = to_text(&[steps(3)]);
    assert_eq!(text.matches("a → ").count(), 1);
    assert!(text.ends_with("2. Move 1.\n3. Move 2."), "{text}");
}

#[test]
fn a_symbol_is_typewritten_only_among_words() {
    let is_typewritten = |text: Text| latex_text(&text).contains("texttt");
    assert!(is_typewritten(Text::from("Read ").symbol("a")));
    assert!(!is_typewritten(Text::from("Read ").symbol("ε")));
    assert!(!is_typewritten(Text::new().symbol("a").prose(", ").symbol("b")));
}

#[test]
fn control_characters_never_reach_a_terminal() {
    assert!(!to_text(&everywhere("\u{1b}[2J\u{7}")).contains(['\u{1b}', '\u{7}']));
}

#[test]
fn a_latex_table_is_a_plain_tabular() {
    let latex = latex_table(&transitions());
    assert!(latex.starts_with("\\begin{tabular}{l|cc}\n") && latex.is_ascii(), "{latex}");
    assert!(latex.contains(r"\{\textit{q}\textsubscript{0},\textit{q}\textsubscript{10}\} & \ensuremath{\emptyset}"));
}

#[test]
fn latex_commands_stay_text() {
    let latex = latex_text(&r"\input{x} 50% a_b $".into());
    assert_eq!(latex, r"\ensuremath{\backslash}input\{x\} 50\% a\_b \$");
}

#[test]
fn a_file_name_cannot_be_a_script_or_another_site() {
    for (path, address) in [("javascript:go()", "javascript%3Ago%28%29"), ("//site/a b.pdf", "/site/a%20b.pdf")] {
        assert!(to_html(&[Block::Link { path: path.into() }]).contains(&format!("href=\"{address}\"")));
    }
}

#[test]
fn each_kind_of_block_gets_the_types_that_exporters_need() {
    let table = Block::Table(transitions());
    let row = Block::Row(vec![vec![table.clone()], vec![diagram(None)]]);
    let outputs = bundled(&[Block::Heading("Title".into()), table, diagram(None), row]);
    let expected: [&[&str]; 3] = [
        &["text/html", "text/latex", "text/plain"],
        &["application/pdf", "image/svg+xml", "text/html", "text/plain"],
        &["application/pdf", "text/html", "text/plain"],
    ];
    assert_eq!(outputs.iter().map(types).collect::<Vec<_>>(), expected);
}

#[test]
fn letters_that_latex_lacks_go_as_pdf() {
    let outputs = bundled(&[Block::Paragraph(state("Жук"))]);
    assert_eq!(types(&outputs[0]), ["application/pdf", "text/html", "text/plain"]);
}

#[test]
fn a_long_stepper_is_one_output_for_the_screen_and_one_for_paper() {
    let outputs = bundled(&[steps(30)]);
    let html = |bundle: &Bundle| bundle.data["text/html"].as_str().unwrap().to_owned();
    assert_eq!(html(&outputs[0]).matches("<img").count(), 30);
    assert!(outputs[0].data["text/latex"].as_str().unwrap().contains("page=30,"));
    assert!(
        outputs.len() == 2 && outputs[1].data.contains_key("application/pdf") && !html(&outputs[1]).contains("<img")
    );
    assert!(outputs == bundled(&[steps(30)]), "the bytes differ between runs");
}

#[test]
fn steps_within_steps_make_one_form() {
    let frame = Frame { sentence: "Outer.".into(), body: vec![steps(2)] };
    let html = to_html(&[Block::Steps(Steps { frames: vec![frame; 2], omitted: 0 })]);
    assert_eq!((html.matches("<form").count(), html.matches("<img").count()), (1, 4));
}

#[test]
fn long_output_is_cut_and_says_so() {
    let table = Table { rows: vec![vec!["x".into()]; 5000], omitted_rows: 7, ..Table::default() };
    let frames = vec![Frame { sentence: "Again.".into(), body: Vec::new() }; 250];
    let document =
        [Block::Table(table), Block::Paragraph("a".repeat(60_000).into()), Block::Steps(Steps { frames, omitted: 0 })];
    for written in [to_text(&document), to_html(&document)] {
        for notice in ["4007 more rows", "10000 more characters", "50 more steps"] {
            assert!(written.contains(notice), "{notice}");
        }
    }
}

#[test]
fn drawing_can_be_interrupted() {
    struct Impatient;
    impl Monitor for Impatient {
        fn keep_going(&self, _: usize) -> bool {
            false
        }
    }
    let budget = Budget::new(1, 1, Some(Arc::new(Impatient)));
    assert_eq!(bundles(&[steps(3)], &budget), Err(Exhausted::Interrupted));
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn text_adds_no_html_tags(words in r#"(<1>|</2>|<!--|[<>&"'])+"#) {
        let shape = |html: String| ['<', '>', '"'].map(|c| html.matches(c).count());
        prop_assert_eq!(shape(to_html(&everywhere(&words))),
            shape(to_html(&everywhere("!"))));
    }

    #[test]
    fn text_adds_no_latex_structure(words in r"(\\end|[\\{}$&#%_^~ε∅Ж ])+") {
        let latex = latex_text(&words.as_str().into());
        let bare = [r"\{", r"\}", r"\$", r"\&", r"\#", r"\%", r"\_"].iter().fold(latex, |text, sign| text.replace(sign, ""));
        prop_assert!(bare.is_ascii() && !bare.contains(['$', '&', '#', '%', '_', '^', '~']) && !bare.contains(r"\end"));
        prop_assert_eq!(bare.matches('{').count(), bare.matches('}').count());
    }
}
