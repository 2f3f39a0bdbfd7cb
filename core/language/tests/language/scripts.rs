//! Each script in `scripts/` asserts its own results.

use std::fs;
use std::path::Path;

use crate::support::Notebook;

#[test]
fn every_script_passes_with_any_line_ends() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/language/scripts");
    let scripts: Vec<_> = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    assert!(scripts.len() >= 9);
    for path in scripts {
        let text = fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
        for line_end in ["\n", "\r\n", "\r"] {
            if let Err(failure) = Notebook::default().run(&text.replace('\n', line_end)) {
                panic!("{}\n{}", path.display(), failure.render(false));
            }
        }
    }
}
