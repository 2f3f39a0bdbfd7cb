//! `check` is exact, and its feedback names the slip.

use automata_language::FailureKind;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::support::Notebook;

const MOST_STATES: usize = 4;

/// A DFA over {a, b} that starts in state 0, with no help from the product. An edge may be omitted.
#[derive(Clone, Debug)]
struct Machine(Vec<(bool, [Option<usize>; 2])>);

impl Machine {
    fn accepts(&self, word: &str) -> bool {
        let end = word.bytes().try_fold(0, |state, symbol| self.0[state].1[usize::from(symbol - b'a')]);
        end.is_some_and(|state| self.0[state].0)
    }

    fn source(&self, name: &str) -> String {
        let row = |(state, (accepts, targets)): (usize, &(bool, [Option<usize>; 2]))| {
            let [a, b] = targets.map(|target| target.map_or("-".to_owned(), |target| format!("q{target}")));
            format!("{}{} q{state} | {a} | {b}\n", if state == 0 { "->" } else { "" }, if *accepts { "*" } else { "" })
        };
        format!("dfa {name} {{\n | a | b\n{}}};\n", self.0.iter().enumerate().map(row).collect::<String>())
    }

    /// The shortest word, and of those the first, that this accepts and `other` rejects.
    fn first_only(&self, other: &Self) -> Option<String> {
        let step = |machine: &Self, state: Option<usize>, symbol: usize| machine.0[state?].1[symbol];
        let mut found = vec![((Some(0), Some(0)), String::new())];
        let mut next = 0;
        while let Some(((p, q), word)) = found.get(next).cloned() {
            if self.accepts(&word) && !other.accepts(&word) {
                return Some(word);
            }
            for (symbol, letter) in ["a", "b"].iter().enumerate() {
                let pair = (step(self, p, symbol), step(other, q, symbol));
                if found.iter().all(|(known, _)| *known != pair) {
                    found.push((pair, word.clone() + letter));
                }
            }
            next += 1;
        }
        None
    }
}

/// A right answer, and the same with one or two edges or verdicts changed.
fn mutated() -> impl Strategy<Value = (Machine, Machine)> {
    (1..=MOST_STATES).prop_flat_map(|size| {
        let target = || proptest::option::weighted(0.85, 0..size);
        let changes = vec((0..size, 0..3usize, target()), 1..3);
        (vec((any::<bool>(), [target(), target()]), size), changes).prop_map(|(rows, changes)| {
            let mut changed = rows.clone();
            for (state, column, target) in changes {
                match column {
                    2 => changed[state].0 ^= true,
                    symbol => changed[state].1[symbol] = target,
                }
            }
            (Machine(rows), Machine(changed))
        })
    })
}

fn cited(feedback: &str, verb: &str) -> Option<String> {
    let summary = feedback.split(" in the language").take(2).collect::<String>();
    let word = summary.split_once(&format!(" {verb} "))?.1.split_once(", which is")?.0;
    Some(word.trim_matches(['"', 'ε']).to_owned())
}

proptest! {
    #![proptest_config(Config { cases: 600, rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..Config::default() })]

    #[test]
    fn a_mutant_passes_exactly_when_its_language_is_unchanged((target, answer) in mutated()) {
        let mut notebook = Notebook::default();
        notebook.shows(&format!("{}{}Q = exercise(\"…\", T, answer = dfa);", target.source("T"), answer.source("A")));
        let (extra, missing) = (answer.first_only(&target), target.first_only(&answer));
        match notebook.run("check(Q, A)") {
            Ok(()) => prop_assert_eq!((extra, missing), (None, None)),
            Err(failure) => {
                let message = &failure.errors[0].message;
                prop_assert_eq!(failure.kind, FailureKind::Check);
                prop_assert!(extra.is_some() || missing.is_some(), "{}", message);
                prop_assert_eq!((cited(message, "accepts"), cited(message, "rejects")), (extra, missing), "{}", message);
            }
        }
    }
}

const GIVEN: &str = r#"
    nfa N { start p; accept r; p -a-> p, q; q -ε-> r; r -b-> r };
    dfa D { start s; accept u, v; s -a-> t -a-> u; s -b-> w -a-> v };
    Ends = exercise("…", /(a|b)*ab/);
    Small = exercise("…", /a*/, answer = dfa, max_states = 1);
    Subsets = exercise("…", N, answer = subsets);
    Minimal = exercise("…", D, answer = minimal);
    Blocks = exercise("…", D, answer = partition);
    Closure = exercise("…", closure(N, q));
    Word = exercise("…", "ab");
"#;

#[test]
fn feedback_names_the_slip() {
    let subsets = |rows: &str| format!("dfa A {{\n | a | b\n{rows}\n}}; check(Subsets, A)");
    let cases = [
        ("check(Ends, /(a|b)*ab|ε/)".to_owned(), "only the empty word is wrong"),
        ("check(Ends, /ba(a|b)*/)".into(), "the words are reversed"),
        ("check(Ends, /ε|b|(a|b)*(a|bb)/)".into(), "accepting and rejecting are swapped"),
        ("check(Ends, /(a|b|c)*ab/)".into(), "not in this exercise's alphabet"),
        (
            "dfa A { start x; accept z; x -b-> x -a-> y -a-> y -b-> z -b-> x; z -a-> x }; check(Ends, A)".into(),
            "look at the edges out of z",
        ),
        (
            "dfa A { start x; accept y, z; x -b-> x -a-> y -a-> y -b-> z -b-> x; z -a-> y }; check(Ends, A)".into(),
            "whether y should accept",
        ),
        ("check(Ends, minimize(/(a|b)*ab/))".into(), "comes from minimize"),
        ("r = concat(/(a|b)*/, /a/); check(Ends, /<r>b/)".into(), "comes from concat"),
        ("check(Ends, absent)".into(), "not attempted yet"),
        ("check(Small, /a*/)".into(), "asks for a DFA, and your answer is a regex"),
        ("dfa A { start x; accept x, y; x -a-> y -a-> x }; check(Small, A)".into(), "allows at most 1"),
        (subsets("-> {p} | {p,q} | -\n {p,q} | {p,q} | -"), "ε-closure is forgotten"),
        (subsets("-> {p} | {p} | -"), "a target is missed"),
        (subsets("-> {p} | {p,q,r} | -\n * {p,q,r} | {p,q,r} | {r}\n * {r} | - | -"), "a row is missing"),
        (subsets("-> {p} | {p,q,r} | -\n {p,q,r} | {p,q,r} | {r}\n * {r} | - | {r}"), "accepting set is wrong"),
        ("check(Minimal, D)".into(), "can still be merged"),
        ("check(Blocks, [{s}, {t}, {w}, {u, v}])".into(), "t and w can still be merged"),
        ("check(Blocks, [{s, t, w}, {u, v}])".into(), "you have merged s and t"),
        ("check(Closure, {q})".into(), "lacks 1 member"),
        ("check(Closure, {p, q, r})".into(), "has p, which does not belong"),
        ("check(Closure, {Q, r})".into(), "check its spelling"),
        ("check(Blocks, {{s}, {t}, {w}, {u, v}})".into(), "t and w can still be merged"),
        ("check(Ends, /(a|b|e)*ab/)".into(), "for the empty word, write eps"),
        ("check(Word, \"aba\")".into(), "the answer is shorter"),
        ("check(Word, \"ba\")".into(), "the answer is not"),
    ];
    for (answer, expected) in cases {
        let mut notebook = Notebook::default();
        notebook.shows(GIVEN);
        let complaint = notebook.complaint(&answer);
        assert!(complaint.contains(expected), "{answer}\n{complaint}");
    }
}

#[test]
fn an_exercise_never_shows_its_target() {
    let mut notebook = Notebook::default();
    let shown = notebook.shows("Q = exercise(\"Guess.\", /xyzzy*/)\nQ\nprint(Q)\nprogress()");
    assert!(shown.contains("Guess.") && !shown.contains("xyz") && !notebook.host.printed.concat().contains("xyz"));
    for peek in ["minimize(Q)", "source(Q)", "/<Q>/", "Q == /a/"] {
        assert!(!notebook.complaint(peek).contains("xyz"));
    }
}

#[test]
fn progress_follows_the_last_check() {
    let mut notebook = Notebook::default();
    notebook.shows("Q1 = exercise(\"One\", 1, points = 2); Q2 = exercise(\"Two\", 2); check(Q1, 1); check(Q2, 2)");
    assert!(notebook.shows("progress()").contains("You have 3 of 3 points"));
    notebook.complaint("check(Q1, 5)");
    assert!(notebook.shows("progress()").contains("You have 1 of 3 points"));
}
