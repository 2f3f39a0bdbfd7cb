use automata_formats::Format::Dot;

use crate::{fixture, loads, outline, refuses, warns};

/// The statements are on line 2.
fn figure(statements: &str) -> String {
    format!("digraph {{ i [shape=point]; q [shape=doublecircle]; i -> p\n{statements}\n}}")
}

fn labelled(label: &str) -> String {
    figure(&format!("p -> q [label={label}]"))
}

const P_TO_Q: &str = "dfa a | >p *q | p-a-q";

#[test]
fn a_lecturers_figure_loads() {
    let loaded = fixture("lecture.dot");
    assert_eq!(outline(&loaded.language), "nfa a b | >q0 q1 *q2 | q0-a-q0 q0-a-q1 q0-b-q0 q1-b-q2 q2--q0");
    assert_eq!(loaded.warnings, [""; 0]);
}

/// The fixtures are the output of automata-lib 9.2 and pyformlang 1.0.11.
#[test]
fn what_the_python_libraries_write_loads() {
    for (name, expected) in [
        ("automata-lib.dot", "nfa , a b | >q0 *<q1> | q0--<q1> q0-,-<q1> q0-a-<q1> <q1>-b-<q1>"),
        ("pyformlang.dot", "nfa , a coin | >0 >1 *q 2 | 0--q 2 0-a-1 1-,-q 2 1-coin-1"),
    ] {
        let loaded = fixture(name);
        assert_eq!((outline(&loaded.language).as_str(), loaded.warnings), (expected, vec![]));
    }
}

#[test]
fn start_arrows_are_drawn_in_many_ways() {
    for start in [
        "s [style=invis]; s -> p",
        "s [shape=none, label=\"\"]; s -> p [label=\"Start\"]",
        "s [shape=plaintext]; s -> p",
        "s [color=white, fontcolor=white]; s -> p",
        "s [style=invisible, shape=doublecircle]; s -> p [label=начало]",
        "s [shape=point]; s -> p [label=\"&epsilon;\"]",
        "\"\" -> p",
        "start -> p",
        "__init__ [shape=box]; p -> __init__ [dir=back]",
        "p [style=\"state, initial\"]",
    ] {
        loads(Dot, &format!("digraph {{ {start}; q [peripheries=2]; p -> q [label=a] }}"), P_TO_Q);
    }
    loads(Dot, &figure("i -> q"), "nfa | >p >*q |");
    loads(Dot, &figure("start -> p [label=a]"), "dfa a | >p start *q | start-a-p");
    loads(Dot, &figure("out [shape=point]; p -> out"), "dfa | >*p *q |");
}

#[test]
fn labels_read_as_in_a_cell() {
    let either = "dfa a b | >p *q | p-a-q p-b-q";
    for label in [
        r#""a,b""#,
        r#"" a , b ""#,
        r#""a\nb""#,
        r#""a..b""#,
        r#""{a, b}""#,
        "<a<br/><i>b</i>>",
        r#""a," + "b""#,
        "“a,b”",
    ] {
        loads(Dot, &labelled(label), either);
    }
    for label in ["ε", "λ", "eps", r#""&epsilon;""#, "<&#949;>", r#""&#x3b5;""#, r#""\lambda""#, r#""$\\varepsilon$""#]
    {
        loads(Dot, &labelled(label), "nfa | >p *q | p--q");
    }
    loads(Dot, &labelled(r#""'coin', ',', \", &lt;""#), r#"dfa " , < coin | >p *q | p-"-q p-,-q p-<-q p-coin-q"#);
    loads(Dot, &figure("p -> q [xlabel=a]; p -> p [label=\"∅\"]"), P_TO_Q);
    loads(
        Dot,
        &figure("p -> q [label=a]; q -> p [label=b]; p -> p [label=other]"),
        "dfa a b | >p *q | p-a-q p-b-p q-b-p",
    );
}

#[test]
fn doubtful_labels_get_a_warning() {
    warns(Dot, &labelled("coin"), "dfa coin | >p *q | p-coin-q", "Line 2: the edge from `p` to `q` is labelled `coin`");
    warns(Dot, &labelled(r#""[0-1]""#), "dfa 0 1 | >p *q | p-0-q p-1-q", "from `0` to `1`");
    warns(Dot, &labelled(r#""a|b""#), "dfa a b | >p *q | p-a-q p-b-q", "`a` or `b`");
    warns(Dot, &labelled(r#""a*""#), "nfa a | >p *q p_1 | p--p_1 p_1--q p_1-a-p_1", "a regex");
    warns(Dot, &figure("p -> q"), "nfa | >p *q | p--q", "no label");
    warns(Dot, &figure("p -> q [label=a]; q -> q [label=Σ]"), "dfa a | >p *q | p-a-q q-a-q", "every symbol");
}

#[test]
fn attributes_apply_as_in_graphviz() {
    loads(
        Dot,
        &figure("{ node [shape=doublecircle] r } s; p -> {r, s} -> q [label=a]"),
        "nfa a | >p *r s *q | p-a-r p-a-s r-a-q s-a-q",
    );
    loads(Dot, &figure("p -> q [label=a, dir=both]"), "dfa a | >p *q | p-a-q q-a-p");
    loads(Dot, &figure("p [label=\"q₀\", image=\"none.png\"]; q [label=\"q1\"]"), "dfa | >q0 *q1 |");
    loads(Dot, &figure("p [label=\"\"]; q [label=\"\"]; p -> q [label=a]"), P_TO_Q);
    warns(Dot, &figure("p -> q [label=a]; node [shape=doublecircle]; p"), P_TO_Q, "Line 2: `p` is not accepting");
    let strict = format!("strict {}", figure("p -> q [label=a]; p -> q [label=b]"));
    warns(Dot, &strict, "dfa a b | >p *q | p-a-q p-b-q", "`strict`");
    warns(Dot, "digraph { start -> p }", "dfa | >p |", "accepts nothing");
}

#[test]
fn faults_are_named_with_their_line() {
    refuses(Dot, "digraph {\np -> q [label=a] }", "_start -> \"p\"", 2);
    refuses(Dot, "digraph { init -> ready [label=start] }", "no start state", 1);
    refuses(Dot, "graph { p -- q }", "undirected", 1);
    refuses(Dot, labelled("a,b"), "needs quotes", 2);
    refuses(Dot, labelled("\"a"), "never closed", 2);
    refuses(Dot, labelled("\"9..0\""), "not a range", 2);
    refuses(Dot, labelled("\"0, 2, ..., 8\""), "dots", 2);
    refuses(Dot, labelled("\"a/0\""), "no finite automaton", 2);
    refuses(Dot, labelled("\"a, Z &rarr; AZ\""), "no finite automaton", 2);
    refuses(Dot, labelled("Σ"), "matches no symbol", None);
    refuses(Dot, figure("p -> "), "a node after `->`", 3);
    refuses(Dot, figure("") + "\ndigraph {}", "one graph", 4);
    refuses(Dot, "digraph { p -> q\n", "end of the file", 1);
}
