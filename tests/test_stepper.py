"""The stepper and the other outputs, in JupyterLab itself."""

import re
import shutil

import nbformat
from playwright.sync_api import expect
from support import ROOT, write_notebook

STEPS = "steps(determinize(thompson(/(a|b)*abb/)))"
# The middles of the buttons, from the stepper's corner. The style sheet draws them, so they have no elements.
PREVIOUS, NEXT = {"x": 55, "y": 22}, {"x": 150, "y": 22}


def expect_step(stepper, number):
    expect(stepper.locator(".au-frame:visible")).to_contain_text([f"Step {number} of"])
    expect(stepper.locator(".au-frame:visible")).to_have_count(1)


def test_two_steppers_answer_to_mouse_and_keyboard_apart(lab):
    # The same source twice gives the same HTML twice, which is when ids or names would collide.
    lab.new_notebook(STEPS, STEPS)
    lab.run_all()
    lab.wait_for_cell(1)
    first, second = (lab.output(index).locator("form") for index in (0, 1))
    frames = first.locator(".au-frame").count()
    size = "form => [form.offsetWidth, form.offsetHeight]"
    lab.page.wait_for_function("() => [...document.images].every(image => image.complete)")
    original_size = first.evaluate(size)

    first_dot = first.get_by_label("Step 1", exact=True)
    assert first_dot.bounding_box()["x"] - first.bounding_box()["x"] > 200, "a dot lies over the buttons"

    for button, number in ((PREVIOUS, 1), (NEXT, 2), (NEXT, 3), (PREVIOUS, 2)):
        first.click(position=button)
        expect_step(first, number)
    for number in range(3, frames + 1):
        lab.page.keyboard.press("ArrowRight")
        expect_step(first, number)
        assert first.evaluate(size) == original_size
    first.click(position=NEXT)
    expect_step(first, frames)
    expect_step(second, 1)

    second.get_by_label("Step 5", exact=True).click()
    lab.page.keyboard.press("ArrowLeft")
    expect_step(second, 4)
    expect_step(first, frames)

    first.get_by_label("Show all").check()
    expect(first.locator(".au-frame:visible")).to_have_count(frames)
    assert first.evaluate(size)[1] > 3 * original_size[1]
    expect_step(second, 4)

    lab.page.emulate_media(media="print")
    expect(second.locator(".au-frame:visible")).to_have_count(frames)
    expect(second.locator("input:visible")).to_have_count(0)


def test_an_untrusted_lecture_is_a_plain_sequence_with_its_pictures(lab):
    lectures = sorted((ROOT / "notebooks").glob("*.ipynb"))
    source = next(path for path in lectures if "<form" in path.read_text(encoding="utf-8"))
    shutil.copy(source, lab.server.folder / "untrusted.ipynb")
    outputs = [output for cell in nbformat.read(source, 4).cells for output in cell.get("outputs", [])]
    html = "".join(output.get("data", {}).get("text/html", "") for output in outputs)

    lab.open("untrusted.ipynb")
    shown = lab.page.locator(".jp-OutputArea")
    expect(shown.locator(".au-frame:visible")).to_have_count(len(re.findall('class="au-frame"', html)))
    expect(shown.locator("img:visible")).to_have_count(html.count("<img"))
    expect(shown.locator("table:visible")).to_have_count(html.count("<table"))
    expect(shown.locator("style, input:visible")).to_have_count(0)
    lab.page.wait_for_function("() => [...document.querySelectorAll('.au img')].every(image => image.naturalWidth)")
    expect(shown.locator("td").first).to_have_css("font-family", re.compile("Libertinus"))


def test_a_typical_stepper_is_under_300_kilobytes(cli, tmp_path):
    path = write_notebook(tmp_path / "steps.ipynb", STEPS)
    cli("run", path, "-o", path)
    contents = [content for output in nbformat.read(path, 4).cells[0].outputs for content in output.data.values()]
    assert 10_000 < len("".join(contents).encode()) < 300_000
