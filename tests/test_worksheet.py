"""`automata worksheet`, and the copies that it makes."""

import re

import nbformat
import pytest
from support import ROOT, run, write_notebook

MASTERS = sorted((ROOT / "notebooks" / "worksheets").glob("*-master.ipynb"))
FIXTURES = ROOT / "tests" / "fixtures"
SOLUTION = re.compile(r"### BEGIN SOLUTION\n(.*?)### END SOLUTION\n", re.DOTALL)


def copy_of(master):
    return master.with_name(master.name.replace("-master", ""))


def solved(source):
    return f"### BEGIN SOLUTION\n{source}\n### END SOLUTION\n"


def hand_out(cli, *cells, status=0):
    write_notebook(cli.folder / "master.ipynb", *cells)
    return cli("worksheet", "master.ipynb", "-o", "student.ipynb", status=status)


def sources(path):
    return [cell.source for cell in nbformat.read(path, 4).cells]


def test_three_worksheets_are_shipped():
    assert len(MASTERS) == 3
    assert all(master.read_text(encoding="utf-8").count("= exercise(") >= 8 for master in MASTERS)


@pytest.mark.parametrize("master", MASTERS, ids=lambda path: path.stem)
def test_the_shipped_copy_is_current_and_passes_with_the_solutions(cli, tmp_path, master):
    assert cli("worksheet", master, "-o", "fresh.ipynb").stderr == ""
    assert (tmp_path / "fresh.ipynb").read_bytes() == copy_of(master).read_bytes(), "run tests/refresh"

    copy = nbformat.read(copy_of(master), 4)
    nbformat.validate(copy)
    for cell, original in zip(copy.cells, nbformat.read(master, 4).cells, strict=True):
        assert cell.id == original.id and not cell.get("outputs")
        for solution in SOLUTION.findall(original.source):
            assert solution.strip() not in cell.source
            cell.source = solution + cell.source
    nbformat.write(copy, tmp_path / "solved.ipynb")
    assert re.search(r"You have (\d+) of \1 points", cli("run", "solved.ipynb").stdout)


@pytest.mark.needs("pdftotext")
def test_a_failed_check_is_exported_as_feedback(cli, tmp_path):
    write_notebook(tmp_path / "tried.ipynb", 'Q1 = exercise("Only a", /a*/)', "check(Q1, /aa*/)", 'print("later")')
    cli("export", "tried.ipynb", "-o", "tried.pdf")
    text = run("pdftotext", tmp_path / "tried.pdf", "-").stdout
    assert "does not match" in text and "later" in text


def test_a_master_with_a_wrong_solution_is_refused(cli, tmp_path):
    result = hand_out(cli, 'Q1 = exercise("…", /a*/)', solved("A = /aa*/") + "check(Q1, A)", status=1)
    assert "master.ipynb:cell 2:4" in result.stderr and "must pass its own check" in result.stderr
    assert not (tmp_path / "student.ipynb").exists()


def test_a_target_that_a_solution_defines_neither_leaks_nor_breaks(cli, tmp_path):
    hand_out(
        cli,
        'Q1 = exercise("First", /xyzzy*/)',
        solved("A1 = /xyzzy*/") + "check(Q1, A1)",
        'Q2 = exercise("The same, as an NFA", A1, answer = nfa)',
        solved("nfa A2 { start 0; accept 4; 0 -x-> 1 -y-> 2 -z-> 3 -z-> 4 -y-> 4 }") + "check(Q2, A2)",
    )
    copy = sources(tmp_path / "student.ipynb")
    assert "xyzz" not in "".join(copy) and "-z->" not in "".join(copy)
    answer = "nfa B { start p; accept t; p -x-> q -y-> r -z-> s -z-> t -y-> t }; check(Q2, B)"
    assert "Q2 is right" in cli("run", "-", input=f"{copy[2]}\n{answer}").stdout


@pytest.mark.parametrize("marker", ["### BEGIN SOLUTION", "#begin solution", "  ## Begin Solution ##\r"])
def test_a_marker_is_found_however_it_is_typed(cli, tmp_path, marker):
    hand_out(cli, 'Q1 = exercise("…", /xyzzy/)', f"{marker}\nA = /xyzzy/\n### END SOLUTION\ncheck(Q1, A)")
    assert "xyzzy" not in (tmp_path / "student.ipynb").read_text(encoding="utf-8")


def test_a_solution_that_never_ends_is_refused(cli):
    result = hand_out(cli, 'Q1 = exercise("…", 1)', "### BEGIN SOLUTION\nA = 1\ncheck(Q1, A)", status=1)
    assert "never ended" in result.stderr


def test_the_master_is_never_overwritten(cli, tmp_path):
    master = write_notebook(tmp_path / "master.ipynb", 'Q1 = exercise("…", 1)')
    before = master.read_bytes()
    cli("worksheet", master, "-o", "./master.ipynb", status=1)
    assert master.read_bytes() == before


def test_seals_of_version_1_still_open(cli):
    assert "You have 11 of 11 points" in cli("run", FIXTURES / "seal-1.automata").stdout


@pytest.mark.parametrize(
    ("old", "new", "complaint"), [("seal:1:", "seal:1:AAAA", "damaged"), ("seal:1:", "seal:9:", "version 9")]
)
def test_an_unreadable_seal_says_why(cli, old, new, complaint):
    source = (FIXTURES / "seal-1.automata").read_text(encoding="utf-8").replace(old, new)
    assert complaint in cli("run", "-", input=source, status=1).stderr


def test_an_export_leaves_out_the_body_of_each_seal(cli, tmp_path):
    cli("export", copy_of(MASTERS[0]), "-o", "copy.html")
    page = (tmp_path / "copy.html").read_text(encoding="utf-8")
    assert page.count("seal:…") == 10 and "seal:1:" not in page
