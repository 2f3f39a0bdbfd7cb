//! Questions about words and sizes.

use automata_theory::{self as theory, Language, MAX_COUNTED_LENGTH, NoPump};

use super::{Call, Function, required};
use crate::construction::Made;
use crate::explain;
use crate::limits::MAX_WORDS_LISTED;
use crate::problem::{Outcome, Problem, shortened};
use crate::value::{Kind, Value};
use crate::word::Word;

pub const FUNCTIONS: &[Function] = &[
    Function {
        name: "run",
        parameters: &[required("L"), required("word")],
        summary: "The run on a word, symbol by symbol, on the diagram. For an NFA, also the tree of all paths.",
        example: "nfa N { start p; accept q; p -a,b-> p -a-> q }\nrun(N, \"aba\")",
        call: |call| {
            let (made, _) = call.dfa_or_nfa("L")?;
            let word = call.word(&call.get("word"), made.language.alphabet())?;
            call.within_budget(explain::run(&made.language, &made.layout, &word, &call.context())).map(Value::from)
        },
    },
    Function {
        name: "test",
        parameters: &[required("L"), required("words")],
        summary: "A table of words, with the states that each ends in and its verdict.",
        example: "test(minimize(/a*b/), [\"b\", \"aab\", \"ba\", ε])",
        call: |call| {
            let language = call.dfa_or_nfa("L")?.0.language;
            let items = call.items(&call.get("words"), "a list of words, such as [\"ab\", ε],")?;
            let words: Vec<Vec<String>> =
                items.iter().map(|item| call.word(item, language.alphabet())).collect::<Outcome<_>>()?;
            call.within_budget(explain::test(&language, &words, &call.context())).map(Value::from)
        },
    },
    Function {
        name: "counterexample",
        parameters: &[required("A"), required("B")],
        summary: "The first of the shortest words that are in exactly one of two languages, or none.",
        example: "counterexample(/(a|b)*/, /a*b*/)",
        call: |call| {
            Ok(
                match call.within_budget(theory::counterexample(
                    &call.language("A")?,
                    &call.language("B")?,
                    &call.budget,
                ))? {
                    Some(witness) => word(witness.word).because(if witness.in_first {
                        "Only the first accepts it."
                    } else {
                        "Only the second accepts it."
                    }),
                    None => Value::from(Kind::None).because("Both accept exactly the same words."),
                },
            )
        },
    },
    Function {
        name: "words",
        parameters: &[required("L"), required("n")],
        summary: "The first n words of the language, shortest first.",
        example: "words(/a*b*/, 6)",
        call: |call| {
            let (language, wanted) = (call.language("L")?, call.number(&call.get("n"), MAX_WORDS_LISTED)?);
            let words = call.within_budget(theory::words(&language, wanted, &call.budget))?;
            call.within_budget(Value::list(words.into_iter().map(word).collect()))
        },
    },
    Function {
        name: "count",
        parameters: &[required("L"), required("length")],
        summary: "Exactly how many words of this length the language has.",
        example: "count(/(a|ba)*/, 100)",
        call: |call| {
            let (language, length) = (call.language("L")?, call.number(&call.get("length"), MAX_COUNTED_LENGTH)?);
            call.within_budget(theory::count(&language, length, &call.budget)).map(Value::number)
        },
    },
    Function {
        name: "alphabet",
        parameters: &[required("L")],
        summary: "The set of the language's symbols.",
        example: "alphabet(/[a-c]*1/)",
        call: |call| Ok(Value::set(call.language("L")?.alphabet().names())),
    },
    Function {
        name: "size",
        parameters: &[required("x")],
        summary: "The states of an automaton, the symbols and operations of a regex, the rules of a grammar or lexer, or the length of a word, set or list.",
        example: "size(minimize(/(a|b)*a(a|b)^3/))",
        call: size,
    },
    Function {
        name: "width",
        parameters: &[required("r")],
        summary: "How many times symbols occur in a regex.",
        example: "width(/(a|b)*abb/)",
        call: |call| Ok(Value::number(call.regex("r")?.width())),
    },
    Function {
        name: "classes",
        parameters: &[required("L")],
        summary: "The shortest word of each Myhill–Nerode class, shown with the suffixes that separate them.",
        example: "classes(/a*b*/)",
        call: |call| {
            let classes = call.within_budget(theory::classes(&call.language("L")?, &call.budget))?;
            let words = classes
                .representatives
                .iter()
                .map(|(word, _)| Word::spelt(word, classes.dfa.alphabet()).into())
                .collect();
            Ok(call.within_budget(Value::list(words))?.told_by(move |context| explain::classes(&classes, context)))
        },
    },
    Function {
        name: "pump",
        parameters: &[required("D"), required("word")],
        summary: "The list [x, y, z]: the word split at the first state that its run repeats, shown with the loop.",
        example: "pump(minimize(/a(bc)*d/), \"abcbcd\")",
        call: pump,
    },
    Function {
        name: "tokenize",
        parameters: &[required("lexer"), required("text")],
        summary: "The list of [token, text] pairs, shown with each longest match and how far the lexer backed up.",
        example: "lexer L { IF = /if/;  ID = /[a-z]^+/;  skip /' '/ }\ntokenize(L, \"if iffy\")",
        call: tokenize,
    },
];

fn word(symbols: impl Into<std::sync::Arc<[String]>>) -> Value {
    Word::Symbols(symbols.into()).into()
}

fn size(call: &mut Call) -> Outcome<Value> {
    let given = call.get("x");
    Ok(Value::number(match &given.value.kind {
        Kind::Language(made) => match &made.language {
            Language::Regex(regex) => return Ok(Value::number(regex.size())),
            Language::Grammar(grammar) => grammar.rules.len(),
            automaton => automaton.names().map_or(0, |names| names.len()),
        },
        Kind::Lexer(lexer) => lexer.rules.len(),
        Kind::Word(word) => word.own_symbols().len(),
        Kind::Set(members) => members.len(),
        Kind::List(list) => list.items.len(),
        _ => return Err(call.wrong_kind(&given, "a language, a word, a set or a list").into()),
    }))
}

fn pump(call: &mut Call) -> Outcome<Value> {
    let (dfa, given) = (call.dfa("D")?, call.get("word"));
    let symbols = call.word(&given, dfa.alphabet())?;
    let pumping = theory::pump(&dfa, &dfa.alphabet().read(&symbols)).map_err(|why| match why {
        NoPump::TooShort => {
            Problem::new(given.span, "the run on this word visits no state twice, so there is no loop to pump")
                .hint(format!("a word of at least {} symbols, one for each state, must repeat one", dfa.state_count()))
        }
        NoPump::FallsOff(place) => Problem::new(
            given.span,
            format!(
                "there is no edge for symbol {} of this word, `{}`, and no state is repeated before it",
                place + 1,
                symbols[place]
            ),
        )
        .hint("choose a word that the DFA accepts"),
    })?;
    let parts = call.within_budget(Value::list(pumping.split(&symbols).map(word).to_vec()))?;
    let Made { language, layout } = call.made("D")?;
    let layout = if matches!(language, Language::Dfa(_)) { layout } else { Default::default() };
    let dfa = Language::Dfa(dfa);
    Ok(parts.told_by(move |context| explain::pump(&dfa, &layout, &symbols, &pumping, context)))
}

fn tokenize(call: &mut Call) -> Outcome<Value> {
    let (given, text) = (call.get("lexer"), call.get("text"));
    let Kind::Lexer(lexer) = given.value.kind.clone() else { return Err(call.wrong_kind(&given, "a lexer").into()) };
    // A lexer reads every character, so a space never merely separates symbols.
    let symbols = call.symbols(&text, &lexer.alphabet().merged(&theory::Alphabet::new([" "])))?;
    let scan = call.within_budget(lexer.scan(&symbols, &call.budget))?;
    if let Some(place) = scan.stuck_at {
        let rest = shortened(&symbols[place..].concat(), 20);
        let hint = if symbols[place] == " " {
            "to pass over spaces, add the rule `skip /' '/`"
        } else {
            "add a rule that matches there, or change the text"
        };
        return Err(Problem::new(
            text.span,
            format!("no rule matches at character {} of the text, where \"{rest}\" is left", place + 1),
        )
        .hint(hint)
        .into());
    }
    let token = |found: &theory::lexer::Match| {
        let name = lexer.rules[found.rule].name.clone()?;
        Some(Value::list(vec![word([name]), word(&symbols[found.start..found.end])]))
    };
    let tokens =
        call.within_budget(scan.matches.iter().filter_map(token).collect::<Result<_, _>>().and_then(Value::list))?;
    Ok(tokens.told_by(move |context| explain::tokens(&lexer, &symbols, &scan, context)))
}
