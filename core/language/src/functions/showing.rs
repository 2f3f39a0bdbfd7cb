//! Functions that show things.

use automata_display::{
    Block, Diagram, Direction, Figure, Labels, Layout, MAX_DIAGRAM_ARROWS, MAX_DIAGRAM_STATES, Mark,
};
use automata_theory::{Language, Names};

use super::{Call, Function, Given, REST, choice, optional, required};
use crate::explain::{self, Component};
use crate::problem::{Outcome, Problem, listed};
use crate::syntax::spelling::RESERVED;
use crate::value::{Kind, Story, Value};
use crate::{manual, show};

/// Values in one `row`, counting those of rows inside it.
const MAX_ROW_BLOCKS: usize = 100;

const COMPONENTS: [(&[&str], Component); 5] = [
    (&["Q", "S", "states"], Component::States),
    (&["Σ", "Sigma", "alphabet"], Component::Alphabet),
    (&["δ", "delta", "Δ"], Component::Delta),
    (&["q0", "s0", "S0", "Q0", "s", "I", "start"], Component::Start),
    (&["F", "A", "accept"], Component::Accepting),
];

pub const FUNCTIONS: &[Function] = &[
    Function {
        name: "steps",
        parameters: &[required("x")],
        summary: "Every step of the construction that made x, each with a sentence and a picture.",
        example: "steps(thompson(/a|b/))",
        call: steps,
    },
    Function {
        name: "diagram",
        parameters: &[
            required("M"),
            choice("direction", &["right", "down"]),
            choice("labels", &["auto", "short", "full"]),
            optional("highlight", "{…}"),
            optional("title", "\"…\""),
            optional("at", "[…]"),
        ],
        summary: "The state diagram. labels chooses between short names and meanings. at pins the states to a grid, row by row, with none for a gap.",
        example: "dfa D { start p; accept r; p -a-> q -b-> r -c-> p }\ndiagram(D, highlight = {q}, at = [[p, q], [none, r]])",
        call: diagram,
    },
    Function {
        name: "table",
        parameters: &[required("M")],
        summary: "The transition table, with → at the start and * at accepting states. Equal columns are grouped.",
        example: "table(minimize(/[0-9]^+ \\. [0-9]*/))",
        call: |call| {
            let (made, _) = call.automaton("M")?;
            call.within_budget(explain::transition_table(&made.language, &call.context())).map(Value::from)
        },
    },
    Function {
        name: "definition",
        parameters: &[required("M"), optional("order", "[Q, Σ, δ, q0, F]")],
        summary: "The automaton as a 5-tuple, with its parts in your textbook's order.",
        example: "definition(minimize(/a*b/), order = [Σ, Q, q0, F, δ])",
        call: definition,
    },
    Function {
        name: "tree",
        parameters: &[required("r")],
        summary: "The syntax tree of a regex.",
        example: "tree(/(a|b)*ab/)",
        call: |call| {
            let regex = call.regex("r")?;
            call.within_budget(explain::syntax_tree(&regex, &call.context())).map(Value::from)
        },
    },
    Function {
        name: "source",
        parameters: &[required("x")],
        summary: "Text in this language that defines x, to copy and change.",
        example: "source(minimize(/a*b/))",
        call: |call| Ok(vec![Block::Code(source(call, &call.get("x"))?)].into()),
    },
    Function {
        name: "row",
        parameters: &[required("x"), REST],
        summary: "Values side by side.",
        example: "M = minimize(/a*b/);\nrow(M, table(M))",
        call: row,
    },
    Function {
        name: "print",
        parameters: &[REST],
        summary: "Plain text on one line, with words unquoted and regexes without slashes.",
        example: "print(\"states:\", size(minimize(/a*b/)))",
        call: |call| {
            let parts: Option<Vec<String>> =
                call.all()?.iter().map(|value| show::printed(value, call.notation())).collect();
            let too_long = || {
                Problem::new(
                    call.span,
                    format!("this is too long to print: the limit is {} characters", show::PRINTED_CHARACTERS),
                )
                .hint("print its `size` instead")
            };
            call.interpreter.print(&parts.ok_or_else(too_long)?.join(" "));
            Ok(Kind::Nothing.into())
        },
    },
    Function {
        name: "time",
        parameters: &[required("expression")],
        summary: "Prints how long the evaluation took, without the drawing, and gives the value.",
        example: "size(time(determinize(/(a|b)*a(a|b)^{10}/)))",
        call: |call| {
            let elapsed = call.interpreter.host.now().saturating_sub(call.started);
            let value = call.known(&call.get("expression"))?;
            call.interpreter.print(&format!("time: {:.3} ms", elapsed.as_secs_f64() * 1000.0));
            Ok(value)
        },
    },
    Function {
        name: "help",
        parameters: &[optional("name", "…")],
        summary: "The list of functions, or the help for one function, for a kind of definition, for regex or for set.",
        example: "help(minimize)",
        call: |call| {
            let Some(given) = call.option("name") else { return Ok(manual::overview().into()) };
            let names = given.value.readings();
            let name = names.first().ok_or_else(|| call.wrong_kind(&given, "the name of a function"))?;
            Ok(names.iter().find_map(|name| manual::page(name)).ok_or_else(|| super::unknown(name, given.span))?.into())
        },
    },
];

fn steps(call: &mut Call) -> Outcome<Value> {
    let given = call.get("x");
    let value = call.known(&given)?;
    let document = match (&value.story, &value.kind) {
        (Some(Story::Construction(construction)), Kind::Language(made)) => {
            explain::steps(construction, made, &call.context())
        }
        (Some(Story::Told(telling)), _) => telling(&call.context()),
        (_, Kind::Picture(document)) if document.iter().any(|block| matches!(block, Block::Steps(_))) => {
            return Ok(value);
        }
        _ => {
            return Err(Problem::new(
                given.span,
                format!("this is {} that no construction made, so it has no steps", value.described()),
            )
            .hint("ask for the steps of a construction, as in `steps(determinize(N))` or `steps(thompson(r))`")
            .hint("to follow an automaton through a word, use `run(M, \"ab\")`")
            .into());
        }
    };
    call.within_budget(document).map(Value::from)
}

fn diagram(call: &mut Call) -> Outcome<Value> {
    let (made, names) = call.automaton("M")?;
    let too_large = |what: &str, count: usize, limit: usize| {
        Problem::new(call.span, format!("this automaton has {count} {what}, and a diagram's limit is {limit}"))
            .hint("use `table(M)`, or `save(M, \"M.dot\")` for another program to draw")
    };
    if names.len() > MAX_DIAGRAM_STATES {
        return Err(too_large("states", names.len(), MAX_DIAGRAM_STATES).into());
    }
    let labels = call.choice("labels", &[Labels::Auto, Labels::Short, Labels::Full])?.unwrap_or(Labels::Auto);
    let mut diagram = Diagram::of(&made.language, labels, call.notation()).expect("an automaton has a diagram");
    if diagram.arrows.len() > MAX_DIAGRAM_ARROWS {
        return Err(too_large("arrows", diagram.arrows.len(), MAX_DIAGRAM_ARROWS).into());
    }
    let direction = call.choice("direction", &[Direction::Right, Direction::Down])?;
    diagram.layout = match (call.option("at"), direction) {
        (Some(at), _) => grid(call, &at, &names)?,
        (None, Some(Direction::Right)) if matches!(made.layout, Layout::Thompson(_)) => made.layout,
        (None, Some(direction)) => Layout::Auto(direction),
        (None, None) => made.layout,
    };
    diagram.title = call.option("title").map(|title| call.text(&title)).transpose()?;
    for state in call.option("highlight").map(|states| call.states(&states, &names)).transpose()?.unwrap_or_default() {
        diagram.nodes[state.index()].mark = Mark::Focus;
    }
    Ok(vec![Block::Figure(Figure::Diagram(diagram))].into())
}

fn grid(call: &Call, at: &Given, names: &Names) -> Outcome<Layout> {
    let wanted = "a list of rows, such as [[q0, q1], [none, q2]],";
    let items = call.items(at, wanted)?;
    let is_one_row = items.iter().all(|item| !matches!(item.value.kind, Kind::List(_)));
    let rows = if is_one_row {
        vec![items]
    } else {
        items.iter().map(|row| call.items(row, wanted)).collect::<Outcome<_>>()?
    };
    if rows.len().max(rows.iter().map(Vec::len).max().unwrap_or(0)) > MAX_DIAGRAM_STATES {
        return Err(Problem::new(at.span, format!("a grid may have at most {MAX_DIAGRAM_STATES} rows and columns"))
            .hint("leave fewer gaps")
            .into());
    }
    let mut placed = vec![false; names.len()];
    let mut place = |item: &Given| -> Outcome<Option<usize>> {
        if matches!(item.value.kind, Kind::None) {
            return Ok(None);
        }
        let state = call.state(item, names)?;
        if std::mem::replace(&mut placed[state.index()], true) {
            return Err(Problem::new(at.span, format!("`{}` is in this grid twice", names.name(state)))
                .hint("write `none` for a gap")
                .into());
        }
        Ok(Some(state.index()))
    };
    let grid = rows.iter().map(|row| row.iter().map(&mut place).collect()).collect::<Outcome<_>>()?;
    let missing = listed(names.states().filter(|state| !placed[state.index()]).map(|state| names.name(state)));
    if !missing.is_empty() {
        return Err(Problem::new(at.span, format!("this grid has no place for {missing}"))
            .hint("list every state once")
            .into());
    }
    Ok(Layout::Grid(grid))
}

fn definition(call: &mut Call) -> Outcome<Value> {
    let (made, _) = call.automaton("M")?;
    let mut order: Vec<usize> = (0..COMPONENTS.len()).collect();
    if let Some(given) = call.option("order") {
        let position = |item: &Given| {
            let readings = item.value.readings();
            COMPONENTS.iter().position(|(spellings, _)| readings.iter().any(|name| spellings.contains(&name.as_str())))
        };
        let positions: Option<Vec<usize>> = call.items(&given, "a list")?.iter().map(position).collect();
        order = positions
            .filter(|positions| positions.len() == order.len() && order.iter().all(|i| positions.contains(i)))
            .ok_or_else(|| {
                Problem::new(given.span, "this order must name each of Q, Σ, δ, q0 and F once")
                    .hint("write it like `[Sigma, Q, q0, F, delta]`")
            })?;
    }
    let order: Vec<Component> = order.into_iter().map(|i| COMPONENTS[i].1).collect();
    call.within_budget(explain::definition(&made.language, &order, &call.context())).map(Value::from)
}

/// A definition is named after the variable that held the value.
pub fn source(call: &Call, given: &Given) -> Outcome<String> {
    let value = call.known(given)?;
    let default = match &value.kind {
        Kind::Lexer(_) => "L",
        Kind::Language(made) if matches!(made.language, Language::Grammar(_)) => "G",
        _ => "M",
    };
    let name = value.spelling.as_deref().filter(|name| !RESERVED.contains(name)).unwrap_or(default);
    // With `|` and `⁺`, the text means the same under every option.
    let notation = automata_theory::regex::Notation { union: '|', ..call.notation() };
    let text = call.within_budget(crate::source::source(&value, name, notation))?;
    text.ok_or_else(|| call.wrong_kind(given, "a language, a lexer or a plain value").into())
}

fn row(call: &mut Call) -> Outcome<Value> {
    let mut columns = Vec::new();
    for value in call.all()? {
        match <[Block; 1]>::try_from(call.within_budget(show::value(&value, &call.context()))?) {
            Ok([Block::Row(inner)]) => columns.extend(inner),
            Ok(single) => columns.push(single.to_vec()),
            Err(document) => columns.push(document),
        }
        if columns.len() > MAX_ROW_BLOCKS {
            return Err(Problem::new(call.span, format!("a row may hold at most {MAX_ROW_BLOCKS} values"))
                .hint("use several rows")
                .into());
        }
    }
    Ok(vec![Block::Row(columns)].into())
}
