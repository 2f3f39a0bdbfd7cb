"""nbgrader's whole round, with the set-up that docs/lecturers.md gives."""

import csv
import re
import sys

import nbformat
import pytest
from support import ROOT, run, write_notebook


def cell(source, grade_id, **role):
    fields = {"grade": False, "solution": False, "locked": False, "schema_version": 3, "grade_id": grade_id, **role}
    return nbformat.v4.new_code_cell(source, metadata={"nbgrader": fields})


@pytest.mark.usefixtures("kernelspec")
def test_generate_autograde_and_feedback(cli, tmp_path):
    def nbgrader(*arguments):
        run(sys.executable, "-m", "nbgrader", *arguments, cwd=tmp_path)

    guide = (ROOT / "docs" / "lecturers.md").read_text(encoding="utf-8")
    [config] = re.findall(r"```python\n(.*?)```", guide, re.DOTALL)
    (tmp_path / "nbgrader_config.py").write_text(config)

    write_notebook(tmp_path / "master.ipynb", 'Q1 = exercise("Ends in 1", /(0|1)*1/)')
    cli("worksheet", "master.ipynb", "-o", "sealed.ipynb")
    sealed = nbformat.read(tmp_path / "sealed.ipynb", 4).cells[0].source
    hidden = '### BEGIN HIDDEN TESTS\nQ2 = exercise("Only a", /a*/)\ncheck(Q2, A2)\n### END HIDDEN TESTS'
    (tmp_path / "source" / "week1").mkdir(parents=True)
    write_notebook(
        tmp_path / "source" / "week1" / "sheet.ipynb",
        cell(sealed, "q1", locked=True),
        cell("### BEGIN SOLUTION\nA1 = /(0|1)*1/\n### END SOLUTION", "a1", solution=True),
        cell("check(Q1, A1)", "t1", grade=True, locked=True, points=2),
        cell("### BEGIN SOLUTION\nA2 = /a*/\n### END SOLUTION", "a2", solution=True),
        cell(hidden, "t2", grade=True, locked=True, points=1),
    )
    nbgrader("generate_assignment", "week1")
    released = tmp_path / "release" / "week1" / "sheet.ipynb"
    assert "/a*/" not in released.read_text() and "(0|1)" not in released.read_text()

    # An NFA with a warning, to show that a warning costs no marks.
    right = "nfa A1 { start p, unused; accept q; p -0,1-> p -1-> q }"
    for student, answers in {"ann": [right, "A2 = /ε|aa*/"], "bob": ["A1 = /1/", "A2 = /a*/"], "cy": []}.items():
        notebook = nbformat.read(released, 4)
        for place, answer in zip(notebook.cells[1::2], answers, strict=False):
            place.source = answer
        (tmp_path / "submitted" / student / "week1").mkdir(parents=True)
        nbformat.write(notebook, tmp_path / "submitted" / student / "week1" / "sheet.ipynb")
    nbgrader("autograde", "week1")
    nbgrader("generate_feedback", "week1")
    nbgrader("export")

    with (tmp_path / "grades.csv").open() as file:
        assert {row["student_id"]: float(row["score"]) for row in csv.DictReader(file)} == {"ann": 3, "bob": 1, "cy": 0}
    feedback = (tmp_path / "feedback" / "bob" / "week1" / "sheet.html").read_text(encoding="utf-8")
    assert "does not match" in feedback and "is right" in feedback
