use automata_formats::Format::Json;
use automata_formats::write;

use crate::{fixture, fixture_bytes, loads, outline, refuses};

const FILE: &str = r#"{"format": 1, "kind": "dfa", "alphabet": ["a"], "states": ["q0", "q1"],
"start": ["q0"], "accept": ["q1"], "transitions": [
["q0", "a", "q1"]
]}"#;
const AUTOMATON: &str = "dfa a | >q0 *q1 | q0-a-q1";

#[test]
fn format_1_is_read_and_written_byte_for_byte() {
    let language = fixture("format-1.json").language;
    assert_eq!(outline(&language), r#"nfa b a coin | >p *q "2" >Ж | p--q "2" p-a-p Ж-coin-q "2""#);
    assert_eq!(write(Json, &language, None).unwrap(), fixture_bytes("format-1.json"));
}

#[test]
fn keys_come_in_any_order_and_unknown_ones_are_ignored() {
    let file = r#"{"transitions": [["q0", "\u0061", "q1"]], "accept": ["q1"], "note": {"states": [1, [2]]},
        "start": "q0", "states": ["q0", "q1"], "alphabet": ["a"], "kind": "dfa", "format": 1}"#;
    loads(Json, file, AUTOMATON);
}

#[test]
fn names_that_only_look_numbered_stay_distinct() {
    let file = FILE.replace(r#"["q0", "q1"]"#, r#"["q0", "q01", "q1", "q+1", 7]"#);
    loads(Json, &file, "dfa a | >q0 q01 *q1 q+1 7 | q0-a-q1");
    loads(Json, &FILE.replace("q0", "D0"), "dfa a | >D0 *q1 | D0-a-q1");
    loads(Json, &FILE.replace('q', ""), "dfa a | >0 *1 | 0-a-1");
}

#[test]
fn pasted_json_loads() {
    loads(Json, &FILE.replace(" \"", "\u{A0}“").replace("[\"", "[“").replace('"', "”"), AUTOMATON);
    loads(Json, &FILE.replacen("q1", "q₁", 2), AUTOMATON);
    loads(Json, &FILE.replacen("q1", "e\u{301}", 1).replace("q1", "é"), "dfa a | >q0 *é | q0-a-é");
    loads(Json, &FILE.replace("dfa", "nfa").replace(r#" "a","#, r#" "ε","#), "nfa a | >q0 *q1 | q0--q1");
}

#[test]
fn faults_are_named_with_their_line() {
    let edge = r#"["q0", "a", "q1"]"#;
    for (old, new, words, line) in [
        ("\"format\": 1", "\"format\": 2", "only format 1", Some(1)),
        ("{\"format\": 1", "{\"states\": {}, \"format\": 2", "only format 1", Some(1)),
        ("dfa", "pda", "kind `pda`", Some(1)),
        ("accept", "accepting", "no \"accept\"", None),
        ("\"start\": [\"q0\"]", "\"start\": []", "no start state", None),
        ("\"start\": [\"q0\"]", "\"start\": [\"q0\", \"q1\"]", "two start states", Some(2)),
        ("\"start\"", "\"accept\": [], \"start\"", "given twice", Some(2)),
        ("[\"q0\", \"q1\"]", "[\"q0\", \"q1\", \"q0\"]", "`q0` twice", Some(1)),
        (edge, r#"["q0", "a", "Q1"]"#, "did you mean `q1`", Some(3)),
        (edge, "[\"q0\", \"b\", \"q1\"],\n\n[]", "not in the alphabet", Some(3)),
        (edge, r#"["q0", "", "q1"]"#, "ε-edge", Some(3)),
        (edge, "[\"q0\", \"a\", \"q1\"],\n[\"q0\", \"a\", \"q0\"]", "two targets", Some(4)),
        (edge, r#"["q0", "a"]"#, "a transition such as", Some(3)),
        (edge, r#"["q0", "a", "q1", "q0"]"#, "a transition such as", Some(3)),
        ("\n]}", ",\n]}", "trailing comma", Some(4)),
        ("\n]}", "", "cut off", Some(3)),
    ] {
        refuses(Json, FILE.replace(old, new), words, line);
    }
}
