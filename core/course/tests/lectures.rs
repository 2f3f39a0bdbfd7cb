//! Every picture in the shipped notebooks is clean, and every sequence of steps is light.

use std::fs;
use std::path::{Path, PathBuf};

use automata_course::{Folder, Output, Program, Runner, with_interpreter_stack};
use automata_display::{Block, Figure, bundles};

fn notebooks(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let visible = entries.filter(|path| !path.file_name().unwrap().to_string_lossy().starts_with('.'));
    visible
        .flat_map(|path| if path.is_dir() { notebooks(&path) } else { vec![path] })
        .filter(|path| path.extension().is_some_and(|extension| extension == "ipynb"))
        .collect()
}

fn figures(blocks: &[Block]) -> Vec<&Figure> {
    blocks
        .iter()
        .flat_map(|block| match block {
            Block::Figure(figure) => vec![figure],
            Block::Row(columns) => columns.iter().flat_map(|column| figures(column)).collect(),
            Block::Steps(steps) => steps.frames.iter().flat_map(|frame| figures(&frame.body)).collect(),
            _ => Vec::new(),
        })
        .collect()
}

#[test]
fn pictures_have_no_faults_and_steps_stay_under_300_kb() {
    let (mut pictures, mut sequences) = (0, 0);
    let mut check = |path: PathBuf| {
        let program = Program::read(&path).unwrap();
        let mut runner = Runner::new(Folder(program.folder.clone()), None);
        for cell in program.code_cells() {
            let place = format!("{}, {}", path.display(), cell.origin);
            for output in runner.run(&cell.source, &cell.origin).outputs {
                let Output::Document(document) = output else { continue };
                for figure in figures(&document) {
                    pictures += 1;
                    assert_eq!(figure.draw().faults(), Vec::<String>::new(), "{place}");
                }
                if document.iter().any(|block| matches!(block, Block::Steps(_))) {
                    sequences += 1;
                    let sent = bundles(&document, &automata_theory::Budget::default()).unwrap();
                    let bytes: usize = sent.iter().map(|bundle| serde_json::to_vec(&bundle.data).unwrap().len()).sum();
                    assert!(bytes < 300_000, "{place}: {bytes} bytes");
                }
            }
        }
    };
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../notebooks");
    with_interpreter_stack(|| notebooks(&folder).into_iter().for_each(&mut check)).unwrap();
    assert!(pictures > 200 && sequences > 10, "{pictures} pictures, {sequences} sequences");
}
