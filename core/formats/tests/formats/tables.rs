use automata_formats::Format::{Csv, Json};
use automata_formats::write;
use automata_theory::State;

use crate::{fixture, load, loads, outline, refuses, warns};

const AUTOMATON: &str = "dfa 0 1 | >p *q | p-0-p p-1-q q-0-p";

#[test]
fn a_sheet_loads() {
    assert_eq!(outline(&fixture("sheet.csv").language), "nfa 0 1 2 | >A *B | A-0-A A-0-B B-1-A B-2-A");
}

#[test]
fn rows_may_stand_for_sets() {
    let language = fixture("subsets.tsv").language;
    let expected = "dfa a b | >D0 *D1 ∅ | D0-a-D1 D0-b-∅ D1-a-D1 D1-b-D0 ∅-a-∅ ∅-b-∅";
    assert_eq!(outline(&language), expected);
    let again = load(Csv, write(Csv, &language, None).unwrap()).language;
    assert_eq!(again.names().unwrap().meaning(State(1)).unwrap().to_string(), "{S1,S2}");
    loads(Csv, ",a\n->{q0},{q1, q0}\n*{q0,q1},{q0}", "dfa a | >{q0} *{q0,q1} | {q0}-a-{q0,q1} {q0,q1}-a-{q0}");
}

#[test]
fn one_table_is_laid_out_in_many_ways() {
    for table in [
        ",0,1\n->p,p,q\n*q,p,",
        "Q;0;1\n→ p;p;q\nq*;p;−",
        "sep=;\nδ;0;1\n→p;{p};{q}\n∗q;{p};{}",
        "\"\"\t\"0\"\t\"1\"\n\"->p\"\t\"p\"\t\"q\"\n\"*q\"\t\"p\"\t\"∅\"",
        "| | 0 | 1 |\n|---|:-:|---|\n| -> p | p | q |\n| * q | p | - |",
        ",,0,1\n→,p,p,q\n*,q,p,-",
        ",,state,0,1\n→,,p,p,q\n,*,q,p,-",
        "state,0,1,\np,p,q,→\nq,p,,*",
        "Final exam,,\nName:,Ada,\n\n,,\nstate,0,1\n\n->p, p ,q\n,,\n*q,p,\n,,\n",
        "Week 2, sheet 1, part b, draft\n,0,1\n->p,p,q\n*q,p,",
        "A title\nZustand,0,1\n->p,p,q\n*q,p,",
        "State,Input,\n,0,1\n->p,p,q\n*q,p,",
        ",,,\n,A title,,\n,,0,1,,\n,->p,p,q,,\n,*q,p,,,",
        "state,0,1\n->p,p,q\nstate,0,1\n*q,p,",
        "start,p\naccept,q\n,0,1\np,p,q\nq,p,",
        ",0,1\np,p,q\nq,p,\n\nStart state: p\nfinal,{q}",
        "state,0,1,Initial,Accepting?\np,p,q,yes,no\nq,p,,no,YES",
        "0,1,state\np,q,->p\np,,*q",
        "State,,0,1\n→,p,p,q\n*,q,p,",
        "state,0,1,Notes\n->p,p,q,nothing yet\n*q,p,,ends in 1",
        "```csv\n,0,1\n->p,p,q\n*q,p,\n```",
        "start,accept,state,0,1\nx,,p,p,q\n,x,q,p,",
    ] {
        loads(Csv, table, AUTOMATON);
    }
}

#[test]
fn cells_read_as_in_a_cell() {
    loads(Csv, ",b,λ\n*->q₀,q0 q1,\"q₁\"\nq1,,\"q0,q1\"", "nfa b | >*q0 q1 | q0--q1 q0-b-q0 q0-b-q1 q1--q0 q1--q1");
    loads(Csv, ",\"a,b\",\"','\",'coin'\n*->e\u{301},é,,é", "dfa a b , coin | >*é | é-a-é é-b-é é-coin-é");
    loads(Csv, ",0,1\n0,1.0,0\n->*1,0,1", "dfa 0 1 | 0 >*1 | 0-0-1 0-1-0 1-0-0 1-1-1");
    loads(
        Csv,
        ",a,b\n->start,final,start\n*final,start,",
        "dfa a b | >start *final | start-a-final start-b-start final-a-start",
    );
    loads(
        Csv,
        ",a\n->even zeros,=1+1\n*=1+1,even zeros",
        "dfa a | >even zeros *=1+1 | even zeros-a-=1+1 =1+1-a-even zeros",
    );
}

#[test]
fn guesses_get_a_warning() {
    warns(Csv, ",0,1\n?p,p,q\n*q,p,", AUTOMATON, "Line 2: `?` is read as a `→`");
    warns(Csv, ",0,1\n->p,p,q\n*q,p", AUTOMATON, "Line 3: this row is shorter");
    warns(Csv, ",0,1\n->p,p,q\n*q,p,\n\n* marks accepting states,,", AUTOMATON, "Line 5");
    warns(Csv, ",0,1\n->p,p,q\nq,p,\naccept,q,", AUTOMATON, "Line 4: this row is read as a list");
    warns(Csv, ",0-1\n->*p,p", "dfa 0 1 | >*p | p-0-p p-1-p", "from `0` to `1`");
    warns(Csv, ",ab\n->*p,p", "dfa ab | >*p | p-ab-p", "the named symbol `ab`");
    warns(Csv, ",?\n->*p,p", "dfa ? | >*p | p-?-p", "ε that was lost");
    warns(Csv, ",a\n->p,p", "dfa a | >p | p-a-p", "accepts nothing");
}

#[test]
fn faults_are_named_with_their_line() {
    refuses(Csv, "\n,a\n\n->q0,Q0", "did you mean `q0`", 4);
    refuses(Csv, ",a,b\nq0,q1,qX\n->*q1,q1,q1", "`qX` has no row", 2);
    refuses(Csv, ",a\np,p", "no start state", 2);
    refuses(Csv, ",a,b\nstart,p,q\np,p,p\n*q,q,q", "no start state", 2);
    refuses(Csv, ",a\n->p,p\np,p", "already has a row, on line 2", 3);
    refuses(Csv, ",a,a..c\n->p,p,p", "two columns", 1);
    refuses(Csv, ",a\n->p,p,q\n*q,q", "column 3", 2);
    refuses(Csv, ",a\n#NAME?,p\n*p,p", "formula", 2);
    refuses(Csv, ",a\n->p,\"p\n*q,p", "never closed", 2);
    refuses(Csv, "just words", "no transition table", None);
}

#[test]
fn a_spreadsheet_finds_nothing_to_calculate_or_convert() {
    let json = r#"{"format": 1, "kind": "dfa", "alphabet": ["+", "a"], "states": ["=1+1", "007", "MAR1", "q0"],
        "start": ["=1+1"], "accept": ["q0"], "transitions": [["q0", "+", "=1+1"]]}"#;
    let file = String::from_utf8(write(Csv, &load(Json, json).language, None).unwrap()).unwrap();
    let expected = r#",dfa,"""+""",a
→,"""=1+1""",,
,"""007""",,
,"""MAR1""",,
*,q0,"""=1+1""",
"#;
    assert_eq!(file, format!("\u{FEFF}{expected}"));
}
