//! The closure constructions, and the tidying of automata.

use automata_theory::Alphabet;
use automata_theory::product::Operation;

use super::{Call, Function, choice, required};
use crate::construction::{Construction, Made};
use crate::limits::MAX_SYMBOLS;
use crate::problem::{Outcome, Problem};
use crate::syntax::spelling::is_epsilon;
use crate::value::{Kind, Value};

pub const FUNCTIONS: &[Function] = &[
    Function {
        name: "union",
        parameters: &[required("A"), required("B"), choice("method", &["nfa", "product"])],
        summary: "The words in either language: an NFA with a new start state, or the product DFA. Two regexes give a regex.",
        example: "union(minimize(/a*/), minimize(/ab/))",
        call: |call| match call.choice("method", &[false, true])? {
            Some(true) => product(call, Operation::Union),
            _ => call.construct(Construction::Union { left: call.language("A")?, right: call.language("B")? }),
        },
    },
    Function {
        name: "concat",
        parameters: &[required("A"), required("B")],
        summary: "A word of A followed by a word of B. Two regexes give a regex.",
        example: "concat(minimize(/a*/), minimize(/ab/))",
        call: |call| call.construct(Construction::Concat { left: call.language("A")?, right: call.language("B")? }),
    },
    Function {
        name: "star",
        parameters: &[required("L")],
        summary: "Any number of words of L, one after another. A regex gives a regex.",
        example: "star(minimize(/a*b/))",
        call: |call| call.construct(Construction::Star { input: call.language("L")? }),
    },
    Function {
        name: "reverse",
        parameters: &[required("L")],
        summary: "The words of L read backwards. A regex gives a regex.",
        example: "reverse(minimize(/a*b/))",
        call: |call| call.construct(Construction::Reverse { input: call.language("L")? }),
    },
    Function {
        name: "intersect",
        parameters: &[required("A"), required("B")],
        summary: "The words in both languages, as the reachable part of the product DFA.",
        example: "intersect(minimize(/(aa)*/), minimize(/(aaa)*/))",
        call: |call| product(call, Operation::Intersection),
    },
    Function {
        name: "difference",
        parameters: &[required("A"), required("B")],
        summary: "The words in A and not in B, as the reachable part of the product DFA.",
        example: "difference(minimize(/a*/), minimize(/(aa)*/))",
        call: |call| product(call, Operation::Difference),
    },
    Function {
        name: "complement",
        parameters: &[required("L")],
        summary: "The other words over L's alphabet: the DFA is completed, and its accepting states are flipped.",
        example: "complement(minimize(/ab*/))",
        call: |call| call.construct(Construction::Complement { input: call.made("L")? }),
    },
    Function {
        name: "over",
        parameters: &[required("L"), required("symbols")],
        summary: "The same language, with these symbols added to its alphabet.",
        example: "complement(over(/a*/, {a, b}))",
        call: over,
    },
    Function {
        name: "complete",
        parameters: &[required("D")],
        summary: "The DFA with its dead state written out, so that no edge is omitted.",
        example: "complete(minimize(/ab/))",
        call: |call| call.construct(Construction::Complete { input: call.made("D")? }),
    },
    Function {
        name: "trim",
        parameters: &[required("M")],
        summary: "The automaton without the states that are unreachable or from which nothing is accepted.",
        example: "dfa D { start p; accept q; p -a-> q -a-> trap -a-> trap }\ntrim(D)",
        call: |call| call.construct(Construction::Trim { input: call.made("M")? }),
    },
    Function {
        name: "rename",
        parameters: &[required("M")],
        summary: "The automaton with its states named q0, q1, … in breadth-first order.",
        example: "rename(minimize(/ab*/))",
        call: |call| call.construct(Construction::Rename { input: call.made("M")? }),
    },
];

fn product(call: &mut Call, operation: Operation) -> Outcome<Value> {
    call.construct(Construction::Product { left: call.made("A")?, right: call.made("B")?, operation })
}

fn over(call: &mut Call) -> Outcome<Value> {
    let (made, given) = (call.made("L")?, call.get("symbols"));
    let Kind::Set(symbols) = &given.value.kind else { return Err(call.wrong_kind(&given, "a set of symbols").into()) };
    if symbols.iter().any(|symbol| is_epsilon(symbol)) {
        let warning = Problem::new(given.span, "this adds a symbol that is spelt like the empty word");
        call.interpreter.warn(warning.hint("the empty word is never in an alphabet, so you can leave it out"));
    }
    let more = Alphabet::new(symbols.iter());
    if made.language.alphabet().merged(&more).len() > MAX_SYMBOLS {
        return Err(Problem::new(given.span, format!("an alphabet may hold at most {MAX_SYMBOLS} symbols"))
            .hint("use fewer")
            .into());
    }
    let language = call.within_budget(made.language.over(&more, &call.budget))?;
    Ok(Kind::Language(Made { language, ..made }).into())
}
