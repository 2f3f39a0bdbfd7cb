//! Removal of ε-edges: each state's closure, and the edges that it takes over.

use automata_display::{Block, Document, Mark, Text};
use automata_theory::epsilon::{self, Step};
use automata_theory::{Nfa, Result, State, Transition};

use super::film::{Film, progress};
use super::lesson::{Input, Lesson, Stage, at_most};
use super::notation::{listed, name, set};
use super::picture::{MAX_DRAWN_STATES, beside, edges_on};
use super::tables::{marked_row, marker, nfa_columns, plain_table};

pub(super) struct Removal(pub Input<Nfa>);

impl Removal {
    fn table(&self, result: &Nfa, stage: &Stage, mark: impl Fn(State) -> Mark) -> Block {
        let (names, columns) = (result.names(), nfa_columns(result));
        let row = |Step { state, closure, accepting, .. }| {
            let targets = columns.iter().map(|column| set(names, &result.move_on(&[state], Some(column[0]))));
            let mut row =
                marked_row([marker(result.starts().contains(&state), accepting), name(names, state)], Mark::Plain);
            row[0].mark = if mark(state) == Mark::Hidden { Mark::Hidden } else { Mark::Plain };
            row.extend(marked_row(std::iter::once(set(names, &closure)).chain(targets), mark(state)));
            row
        };
        let symbols = columns.iter().map(|column| stage.context.symbols(result.alphabet(), column));
        let header = [text![], text!["State"], text![stage.context.epsilon(), "-closure"]].into_iter().chain(symbols);
        plain_table(marked_row(header, Mark::Plain), epsilon::steps(&self.0.automaton).map(row).collect(), 3)
    }

    fn sentence(&self, Step { state, closure, accepting, .. }: &Step, result: &Nfa, stage: &Stage) -> Text {
        let (names, context) = (result.names(), stage.context);
        let moves = nfa_columns(result).into_iter().filter_map(|column| {
            let targets = result.move_on(&[*state], Some(column[0]));
            (!targets.is_empty())
                .then(|| text!["on ", context.symbols(result.alphabet(), &column), " to ", set(names, &targets)])
        });
        let own = name(names, *state);
        let edges = match listed(moves) {
            moves if moves.0.is_empty() => text!["No symbol leads out of it, so ", own, " has no edges."],
            moves => text!["So ", own, " goes ", moves, "."],
        };
        let gains = *accepting && !self.0.automaton.is_accepting(*state);
        let verdict =
            if gains { text![" The closure holds an accepting state, so ", own, " now accepts."] } else { text![] };
        text![context.epsilon(), "-closure(", own, ") = ", set(names, closure), ". ", edges, verdict]
    }
}

impl Lesson for Removal {
    fn working(&self, stage: &Stage) -> Result<Document> {
        at_most(self.0.automaton.state_count(), MAX_DRAWN_STATES)?;
        let rule = text![
            "Each state takes over the edges of its ",
            stage.context.epsilon(),
            "-closure, and accepts if any state there does."
        ];
        let table = self.table(&*stage.made_nfa()?, stage, |_| Mark::Plain);
        Ok([self.0.introduction(), vec![Block::Paragraph(rule), table], stage.result()?].concat())
    }

    fn steps(&self, stage: &Stage, film: &mut Film) -> Result<()> {
        let (nfa, result) = (&self.0.automaton, stage.made_nfa()?);
        let mut built = stage.picture().all(Mark::Hidden).states(nfa.names().states(), Mark::Plain);
        let mut accepting: Vec<State> = nfa.accepting().collect();
        for step in epsilon::steps(nfa) {
            let edges: Vec<Transition> = step.edges.iter().map(|edge| (step.state, edge.label, edge.target)).collect();
            accepting.extend(step.accepting.then_some(step.state));
            built = built.edges(&edges, Mark::Plain).accepting(&accepting);
            film.add(|| {
                let leaving: Vec<Transition> =
                    nfa.edges().filter(|e| e.1.is_some() && step.closure.contains(&e.0)).collect();
                let before = self.0.picture.plain().states(step.closure.iter().copied(), Mark::Focus);
                let before = before.edges(&edges_on(nfa, &step.closure, None), Mark::Focus).edges(&leaving, Mark::New);
                let after = built.clone().states([step.state], Mark::Focus).edges(&edges, Mark::New);
                let table = self.table(&result, stage, |state| progress(state.index(), step.state.index()));
                (
                    self.sentence(&step, &result, stage),
                    [before.blocks(), beside([vec![table], after.blocks()])].concat(),
                )
            });
        }
        film.add(|| {
            let sentence = text![
                "The new NFA has the same states and the same language, and no ",
                stage.context.epsilon(),
                "-edges."
            ];
            let table = self.table(&result, stage, |_| Mark::Plain);
            (sentence, [self.0.picture.plain().blocks(), beside([vec![table], stage.picture().blocks()])].concat())
        });
        Ok(())
    }
}
