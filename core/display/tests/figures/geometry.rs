//! Nothing collides, and each layout keeps its promise.

use automata_display::{Diagram, Direction, Figure, Labels, Layout, Mark, Tape, Text, Tree, TreeNode};
use automata_theory::elimination::eliminate;
use automata_theory::regex::{Laws, Notation};
use automata_theory::subsets::determinize;
use automata_theory::thompson::Style;
use automata_theory::{Budget, Gnfa};

use crate::samples::{Dice, STYLES, diagram, nfa, random_nfa, random_postfix, thompson_diagram};

#[track_caller]
fn assert_clean(diagram: Diagram, case: impl std::fmt::Debug) {
    assert_eq!(Figure::Diagram(diagram).draw().faults(), [""; 0], "{case:?}");
}

fn laid_out(edges: &str, layout: Layout) -> Diagram {
    Diagram { layout, ..diagram(nfa(edges)) }
}

fn is_row(centres: &[(f64, f64)]) -> bool {
    centres.windows(2).all(|pair| pair[0].0 < pair[1].0 && pair[0].1 == pair[1].1)
}

#[test]
fn random_automata_have_no_collisions() {
    for seed in 0..200 {
        let mut dice = Dice(seed);
        let layout = Layout::Auto(if seed % 5 == 0 { Direction::Down } else { Direction::Right });
        assert_clean(Diagram { layout, ..diagram(random_nfa(&mut dice, 1 + seed as usize % 12)) }, seed);
    }
}

#[test]
fn thompson_nfas_have_no_collisions() {
    for seed in 0..120 {
        let postfix = random_postfix(&mut Dice(seed), 1 + seed as usize / 8);
        let style = STYLES[seed as usize % 4];
        assert_clean(thompson_diagram(&postfix, style), (postfix, style));
    }
}

#[test]
fn set_names_and_regex_labels_have_no_collisions() {
    let budget = Budget::default();
    for seed in 0..30 {
        let nfa = random_nfa(&mut Dice(seed), 2 + seed as usize % 3);
        let dfa = determinize(&nfa, true, &budget).unwrap().into();
        assert_clean(Diagram::of(&dfa, Labels::Full, Notation::default()).unwrap(), seed);
        let mut gnfa = Gnfa::from_nfa(&nfa, &budget).unwrap();
        while let Some(state) = gnfa.names.states().find(|&state| state != gnfa.start && state != gnfa.accept) {
            gnfa = eliminate(&gnfa, state, Laws::Basic, &budget).unwrap();
            assert_clean(diagram(gnfa.clone()), seed);
        }
    }
}

#[test]
fn pinned_states_have_no_collisions() {
    for seed in 0..60 {
        let (mut dice, states) = (Dice(seed), 2 + seed as usize % 7);
        let layout = if seed % 2 == 0 {
            Layout::Grid((0..states).map(Some).collect::<Vec<_>>().chunks(2 + dice.below(3)).map(Vec::from).collect())
        } else {
            Layout::Positions((0..states).map(|_| (dice.below(600) as f64, dice.below(400) as f64)).collect())
        };
        assert_clean(Diagram { layout, ..diagram(random_nfa(&mut dice, states)) }, seed);
    }
}

#[test]
fn trees_have_no_collisions() {
    for seed in 0..60 {
        let mut dice = Dice(seed);
        let node = |index: usize| TreeNode {
            label: Text::new().state(format!("q{}", dice.below(12))),
            parent: (index > 0).then(|| index - 1 - dice.below(index.min(5))),
            edge_label: (seed % 3 > 0).then(|| Text::new().symbol(["a", "b", "ε"][dice.below(3)])),
            ..TreeNode::default()
        };
        let direction = if seed % 2 == 0 { Direction::Down } else { Direction::Right };
        let tree = Tree { nodes: (0..1 + seed as usize / 2).map(node).collect(), direction };
        assert_eq!(Figure::Tree(tree).draw().faults(), [""; 0], "{seed}");
    }
}

#[test]
fn the_main_chain_is_one_row() {
    let ends_in_abb = "0b0 0a1 1a1 1b2 2a1 2b3 3a1 3b0";
    assert!(is_row(&diagram(nfa(ends_in_abb)).centres()));
    let with_dead_state = diagram(nfa("0a1 1b2 2a3 0b4 1a4 2b4 3a4 3b4 4a4 4b4")).centres();
    assert!(is_row(&with_dead_state[..4]));
    let downwards = laid_out("0a1 1b2", Layout::Auto(Direction::Down)).centres();
    assert!(is_row(&downwards.iter().map(|&(x, y)| (y, x)).collect::<Vec<_>>()));
}

#[test]
fn thompson_pieces_are_placed_as_in_the_book() {
    assert!(is_row(&thompson_diagram("ab.c*.", Style::Hopcroft).centres()));
    let [start, upper, _, lower, _, end] = thompson_diagram("ab|", Style::Hopcroft).centres()[..] else { panic!() };
    assert!(is_row(&[start, end]));
    assert_eq!((upper.0, start.1 - upper.1), (lower.0, lower.1 - start.1));
    assert!(upper.1 < lower.1);
}

#[test]
fn a_grid_keeps_its_rows_columns_and_gaps() {
    let rows = vec![vec![Some(2), None, Some(0)], vec![Some(1), Some(3)]];
    let [a, b, c, d] = laid_out("0a1 1a2 2a3", Layout::Grid(rows)).centres()[..] else { panic!() };
    assert!(is_row(&[c, a]) && is_row(&[b, d]));
    assert!(c.0 == b.0 && c.1 < b.1 && d.0 < a.0);
}

#[test]
fn an_authors_positions_are_kept_unless_they_overlap() {
    let centres = |positions: [(f64, f64); 3]| laid_out("0a1 1a2", Layout::Positions(positions.into())).centres();
    let [a, b, c] = centres([(400.0, 103.0), (200.0, 100.0), (200.0, 300.0)])[..] else { panic!() };
    assert!(is_row(&[b, a]) && b.0 == c.0 && b.1 < c.1);
    assert!(is_row(&centres([(400.0, 100.0), (390.0, 105.0), (200.0, 300.0)])));
    assert!(is_row(&centres([(f64::NAN, 0.0), (1e300, 0.0), (0.0, 0.0)])));
}

#[test]
fn frames_share_a_layout_and_a_size() {
    let mut first = diagram(random_nfa(&mut Dice(3), 5));
    first.arrows[1].room_for = Some(Text::new().regex("(a|b)*abb"));
    let mut second = first.clone();
    second.arrows[1].label = Text::new().regex("(a|b)*abb");
    let marks = [Mark::Focus, Mark::Hidden, Mark::Group(3), Mark::Bad, Mark::Faded];
    for (node, mark) in second.nodes.iter_mut().zip(marks) {
        (node.mark, node.accepting) = (mark, !node.accepting);
    }
    assert_eq!(first.centres(), second.centres());
    let [first, second] = [first, second].map(|diagram| Figure::Diagram(diagram).draw());
    assert_eq!((first.width(), first.height()), (second.width(), second.height()));
    assert_eq!(second.faults(), [""; 0]);
}

#[test]
fn huge_labels_are_wrapped_and_cut() {
    let mut huge = diagram(nfa("0a0 0a1 1a0"));
    huge.nodes[0].label = Text::new().state("name ".repeat(50_000));
    huge.arrows.iter_mut().for_each(|arrow| arrow.label = Text::new().regex("(a|b)*".repeat(50_000)));
    huge.title = Some("title ".repeat(50_000));
    let scene = Figure::Diagram(huge).draw();
    assert_eq!(scene.faults(), [""; 0]);
    assert!(scene.width() < 1000.0 && scene.height() < 1000.0, "{} by {}", scene.width(), scene.height());
    assert!(scene.to_svg_with_text().contains('…') && scene.to_svg().len() < 100_000);
}

#[test]
fn large_and_empty_figures_are_drawn() {
    let complete: String = (0..400).map(|edge| format!("{}a{} ", edge / 20, edge % 20)).collect();
    for large in [diagram(nfa(&complete)), diagram(random_nfa(&mut Dice(0), 100))] {
        let centres = large.centres();
        for (index, a) in centres.iter().enumerate() {
            assert!(centres[..index].iter().all(|b| (a.0 - b.0).hypot(a.1 - b.1) > 30.0));
        }
    }
    for empty in [Figure::Diagram(Diagram::default()), Figure::Tree(Tree::default()), Figure::Tape(Tape::default())] {
        let scene = empty.draw();
        assert!(scene.to_pdf().starts_with(b"%PDF") && scene.to_png(1.0).starts_with(b"\x89PNG"));
    }
}
