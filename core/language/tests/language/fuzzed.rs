//! Cells that the fuzzer found to panic or hang, cut down.

use crate::support::Notebook;

#[test]
fn each_is_refused_with_its_cause() {
    for (source, cause) in [("dfa M {\n|\n}", "needs a header"), ("dfa M {\n| | a\n|\n}", "row")] {
        let failure = Notebook::default().run(source).unwrap_err().render(false);
        assert!(failure.contains(cause), "{failure}");
    }
}
