use automata_formats::Format::{Jff, Json};
use automata_formats::write;
use automata_theory::Language;

use crate::{fixture, fixture_bytes, load, loads, outline, refuses, warns};

/// `p` and `q`, joined by an edge for each label. The first edge is on line 2.
pub fn joined_by(labels: &[&str]) -> String {
    let edge = |label| format!("\n<transition><from>0</from><to>1</to><read>{label}</read></transition>");
    format!(
        "<structure><type>fa</type><automaton><state id='0' name='p'><initial/></state>\
         <state id='1' name='q'><final/></state>{}</automaton></structure>",
        labels.iter().map(edge).collect::<String>()
    )
}

fn regex(expression: &str) -> String {
    format!("<structure><type>re</type>\n<expression>{expression}</expression></structure>")
}

fn grammar(rules: &[(&str, &str)]) -> String {
    let rule = |(left, right): &_| format!("\n<production><left>{left}</left><right>{right}</right></production>");
    format!("<structure><type>grammar</type>{}</structure>", rules.iter().map(rule).collect::<String>())
}

fn saved(language: &Language, positions: Option<&[(f64, f64)]>) -> String {
    String::from_utf8(write(Jff, language, positions).unwrap()).unwrap()
}

#[test]
fn automata_of_each_version_load_with_their_positions() {
    let old = fixture("jflap-4.jff");
    assert_eq!(outline(&old.language), "dfa a | >q3 *q7 | q3-a-q7 q7-a-q3");
    assert_eq!(old.positions, Some(vec![(60.0, 50.0), (200.0, 50.0)]));

    let seven = fixture("jflap-7.jff");
    let expected = "nfa 0 1 2 < = | >1,2 0 *0' 0'_1 | 1,2--0 1,2--0' 0-0-0' 0-1-0' 0-2-0' 0'-<-0'_1 0'_1-=-1,2";
    assert_eq!(outline(&seven.language), expected);
    assert_eq!(seven.warnings, ["Two states are called `0`, so the later one is now `0'`."]);

    let eight = fixture("jflap-8.jflap");
    assert_eq!(outline(&eight.language), "dfa 1 2 coin push | >shut *open | shut-coin-open open-1-shut open-2-shut");
    assert_eq!(eight.positions, Some(vec![(50.0, 70.0), (250.0, 70.5)]));
}

#[test]
fn labels_that_jflap_and_the_author_agree_on_get_no_warning() {
    loads(Jff, &joined_by(&["ab", "ac"]), "dfa a b c | >p *q p_1 | p-a-p_1 p_1-b-q p_1-c-q");
    loads(Jff, &joined_by(&["+", ",", ".", "!", "*"]), "dfa ! * + , . | >p *q | p-!-q p-*-q p-+-q p-,-q p-.-q");
    loads(Jff, &joined_by(&["/*"]), "dfa * / | >p *q p_1 | p-/-p_1 p_1-*-q");
    loads(Jff, &joined_by(&["\n  e\u{301}&#13;\n"]), "dfa é | >p *q | p-é-q");
    loads(Jff, &format!("\n <?xml version='1.0'?>{}", joined_by(&[""])), "nfa | >p *q | p--q");
}

#[test]
fn the_authors_meaning_is_taken_with_both_readings_named() {
    let loaded = load(Jff, joined_by(&["a,b"]));
    let warning = "Line 2: the edge from `p` to `q` is labelled `a,b`. It is read as `a` or `b`; \
                   JFLAP would read its 3 characters in a row.";
    assert_eq!(loaded.warnings, [warning]);

    let either = "dfa a b | >p *q | p-a-q p-b-q";
    for label in
        ["a,b", "a, b", "a..b", "a-b", "a|b", "a + b", "a b", "a/b", "a or b", "[ab]", "{a,b}", "(a+b)", "a,b,"]
    {
        warns(Jff, &joined_by(&[label]), either, &format!("labelled `{label}`"));
    }
    for label in ["λ", "ε", " ", "eps", "lambda", "Î»"] {
        warns(Jff, &joined_by(&[label]), "nfa | >p *q | p--q", "read as ε");
    }
    for (label, expected) in [
        ("a ", "dfa a | >p *q | p-a-q"),
        (" ab", "dfa a b | >p *q p_1 | p-a-p_1 p_1-b-q"),
        ("a,λ", "nfa a | >p *q | p--q p-a-q"),
        ("00,1", "dfa 0 1 | >p *q p_1 | p-0-p_1 p-1-q p_1-0-q"),
        ("0,1,...,3", "dfa 0 1 2 3 | >p *q | p-0-q p-1-q p-2-q p-3-q"),
        ("[a-bA-B]", "dfa A B a b | >p *q | p-A-q p-B-q p-a-q p-b-q"),
        ("∅", "dfa | >p *q |"),
        ("a*", "nfa a | >p *q p_1 | p--p_1 p_1--q p_1-a-p_1"),
        ("a+", "nfa a | >p *q p_1 p_2 | p--p_1 p_1-a-p_2 p_2--q p_2--p_1"),
        ("1(0+1)", "dfa 0 1 | >p *q p_1 | p-1-p_1 p_1-0-q p_1-1-q"),
        ("(a", "dfa ( a | >p *q p_1 | p-(-p_1 p_1-a-q"),
    ] {
        warns(Jff, &joined_by(&[label]), expected, &format!("labelled `{label}`"));
    }
}

#[test]
fn regexes_load() {
    assert_eq!(outline(&fixture("regex-7.jff").language), "regex a b c | (a|b)*c|(ε|a)(ε|b)");
    assert_eq!(outline(&fixture("regex-8.jflap").language), "regex if x y | ('if'x|ε)*");
    loads(Jff, &regex("b+ø+()a**"), "regex a b | b|∅|εa**");
    warns(Jff, &regex("a | b"), "regex a b | a|b", "`|` is read as union");
    warns(Jff, &regex("[0-1]."), r"regex . 0 1 | (0|1)\.", "ordinary symbol");
    warns(Jff, &regex(""), "regex | ε", "blank");
    for (expression, words) in
        [("a+", "always union"), ("(a", "never closed"), ("a)", "no `(`"), ("*a", "nothing before")]
    {
        refuses(Jff, regex(expression), words, 2);
    }
}

#[test]
fn regular_grammars_load_and_others_are_refused_by_rule() {
    assert_eq!(outline(&fixture("grammar-7.jff").language), "grammar a b c | T A | T:a.b.T T:A A:c A:");
    assert_eq!(outline(&fixture("grammar-8.jflap").language), "grammar X end | LIST ITEM | ITEM:X LIST:ITEM.end");
    warns(Jff, &grammar(&[("S", "a S | λ")]), "grammar a | S | S:a.S S:", "separates alternatives");
    warns(Jff, &grammar(&[("S", "aB")]), "grammar a | S B | S:a.B", "`B` has no rule");
    refuses(Jff, grammar(&[("S", ""), ("S", "aSb")]), "`S → aSb` has a variable between", 3);
    refuses(Jff, grammar(&[("S", "SS")]), "more than one variable", 2);
    refuses(Jff, grammar(&[("S", "aS"), ("S", "Sb")]), "`S → Sb` and `S → aS`", 3);
    refuses(Jff, grammar(&[("S", "a"), ("aS", "b")]), "left side of `aS → b`", 3);
}

#[test]
fn other_machines_are_refused_by_name() {
    for (kind, name) in
        [("pda", "pushdown automaton"), ("turing", "Turing machine"), ("mealy", "Mealy"), ("moore", "Moore")]
    {
        refuses(Jff, format!("<structure>\n<type>{kind}</type></structure>"), name, 2);
    }
    let eight = String::from_utf8(fixture_bytes("jflap-8.jflap")).unwrap();
    refuses(Jff, eight.replace("\"fsa\"", "\"mealy_machine\""), "Mealy machine", 3);
    refuses(Jff, eight.replace("start_state", "nothing"), "no start state", 3);
}

#[test]
fn broken_files_are_refused_with_their_line() {
    let file = joined_by(&["a"]);
    refuses(Jff, file.replace("<initial/>", ""), "no start state", 1);
    refuses(Jff, file.replace("<to>1", "<to>q"), "id `q`, which no state has", 2);
    refuses(Jff, file.replace("id='1'", "id='0'"), "two states have the id", 1);
    refuses(Jff, file.replace("</read>", "</read><pop>Z</pop>"), "not a finite automaton", 2);
    refuses(Jff, file.replace("<automaton>", "<automaton><block id='2'/>"), "building blocks", 1);
    refuses(Jff, file.replace("</read>", "</reed>"), "not valid XML", 2);
    refuses(Jff, file.replace("</structure>", ""), "cut off", 2);
    refuses(Jff, "<html></html>", "not a JFLAP file", 1);
    refuses(Jff, format!("<!DOCTYPE s [<!ENTITY x SYSTEM 'secret.txt'>]>{}", joined_by(&["&x;"])), "never resolved", 1);
}

#[test]
fn what_jflap_cannot_hold_is_written_another_way_or_refused() {
    let json = String::from_utf8(fixture_bytes("format-1.json")).unwrap();
    let error = write(Jff, &load(Json, &json).language, None).unwrap_err();
    assert!(error.message.contains("`coin` one character at a time"));

    // Without our comments, this is what JFLAP sees.
    let file = saved(&load(Json, json.replace("coin", "[")).language, None).replace("automata 1", "");
    loads(Jff, &file, r#"nfa [ a | p *q "2" Ж >s | p--q "2" p-a-p Ж-[-q "2" s--p s--Ж"#);

    assert!(saved(&load(Jff, regex("(a*)*!")).language, None).contains("<expression>(a*)*(!)</expression>"));
    assert!(!Jff.holds(&load(Jff, regex("a+∅")).language));
    assert!(!Jff.holds(&fixture("regex-8.jflap").language));
    assert!(!Json.holds(&fixture("regex-7.jff").language));
}

#[test]
fn regexes_and_grammars_are_saved_as_such() {
    for name in ["regex-7.jff", "grammar-7.jff"] {
        let language = fixture(name).language;
        loads(Jff, &saved(&language, None), &outline(&language));
    }
    let eight = String::from_utf8(fixture_bytes("grammar-8.jflap")).unwrap().replace("end", "e").replace('X', "x");
    loads(Jff, &saved(&load(Jff, eight).language, None), "grammar e x | S A | S:A.e A:x");
}

#[test]
fn a_layout_is_saved_with_room_for_jflaps_states() {
    let file = saved(&fixture("jflap-4.jff").language, Some(&[(-10.0, 0.0), (45.0, 0.0)]));
    assert_eq!(load(Jff, file).positions, Some(vec![(90.0, 90.0), (200.0, 90.0)]));
}
