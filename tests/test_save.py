"""Saved figures, read back by other programs: poppler, an XML parser and pdflatex."""

import re
import struct
from pathlib import Path
from xml.etree import ElementTree

import pytest
from support import Cli, run

SETUP = r"""
dfa M { start even; accept odd; even -a-> odd -a-> even -b-> even; odd -b-> odd }
nfa Odd { start "\\input{x}"; accept "$5 & 10%"; "\\input{x}" -'#','_'-> "$5 & 10%" -'<b>'-> "^~" }
N = thompson(/(a|b)*ab/);
D = determinize(N);
"""
SHOWN = {
    "automaton": "M",
    "awkward": 'diagram(Odd, title = "50% of {$x$} \\\\relax")',
    "options": 'diagram(D, direction = down, labels = full, highlight = {D1}, title = "Subsets")',
    "thompson": "thompson(/((ab|a)*b)*/, style = sipser)",
    "table": "table(D)",
    "tuple": "definition(M)",
    "row": "row(M, table(M), tree(/a*|b/))",
    "run": 'run(N, "ab")',
    "subsets": "steps(D)",
    "blocks": "steps(minimize(D))",
    "elimination": "steps(to_regex(M))",
}


def save(cli: Cli, files: dict[str, str]) -> None:
    calls = "".join(f'save({expression}, "{name}");\n' for name, expression in files.items())
    (cli.folder / "save.automata").write_text(SETUP + calls, encoding="utf-8")
    cli("run", "save.automata")


def text_of(pdf: Path, *options: str) -> str:
    return run("pdftotext", *options, pdf, "-").stdout


def page_sizes(pdf: Path) -> list[tuple[float, float]]:
    sizes = re.findall(r"size: +([\d.]+) x ([\d.]+) pts", run("pdfinfo", "-l", "1000", pdf).stdout)
    return [(float(width), float(height)) for width, height in sizes]


@pytest.mark.needs("pdffonts", "pdfimages")
def test_pdfs_are_vector_with_embedded_fonts(cli: Cli) -> None:
    save(cli, {f"{name}.pdf": expression for name, expression in SHOWN.items()})
    for name in SHOWN:
        pdf = cli.folder / f"{name}.pdf"
        fonts = run("pdffonts", pdf).stdout.splitlines()[2:]
        assert fonts, name
        assert all(font.split()[-5:-2] == ["yes", "yes", "yes"] for font in fonts), fonts
        assert run("pdfimages", "-list", pdf).stdout.splitlines()[2:] == [], name


@pytest.mark.needs("pdftotext", "pdfinfo")
def test_a_pdf_is_cropped_and_its_text_can_be_selected(cli: Cli) -> None:
    save(cli, {"M.pdf": "M", "Odd.pdf": "Odd", "G.pdf": 'diagram(N, title = "∅ ∪ Σ → Ж")'})
    assert sorted(text_of(cli.folder / "M.pdf").split()) == ["a", "a", "b", "b", "even", "odd"]
    [(width, height)] = page_sizes(cli.folder / "M.pdf")
    assert 100 < width < 180 and 50 < height < 110
    assert "$5 & 10%" in text_of(cli.folder / "Odd.pdf")
    assert set("∅∪Σ→Жε") <= set(text_of(cli.folder / "G.pdf"))


@pytest.mark.needs("pdftotext", "pdfinfo")
def test_steps_take_a_page_each_and_all_of_one_size(cli: Cli) -> None:
    save(cli, {"steps.pdf": SHOWN["subsets"], "run.pdf": SHOWN["run"]})
    sizes = page_sizes(cli.folder / "steps.pdf")
    assert len(sizes) > 5 and len(set(sizes)) == 1
    for page in range(1, len(sizes) + 1):
        assert f"Step {page} of {len(sizes)}." in text_of(cli.folder / "steps.pdf", "-f", str(page), "-l", str(page))
    assert len(set(page_sizes(cli.folder / "run.pdf"))) == 1


def test_svg_and_png_are_the_same_picture(cli: Cli) -> None:
    names = ("awkward", "table", "run")
    save(cli, {f"{name}.{kind}": SHOWN[name] for name in names for kind in ("svg", "png")})
    for name in names:
        svg = ElementTree.parse(cli.folder / f"{name}.svg").getroot()
        points = [float(svg.attrib[side].removesuffix("pt")) for side in ("width", "height")]
        pixels = struct.unpack(">II", (cli.folder / f"{name}.png").read_bytes()[16:24])
        assert list(pixels) == [3 * length for length in points]
        assert svg.findall(".//{*}use"), name


@pytest.mark.needs("pdflatex", "pdftotext")
def test_tikz_compiles_with_only_the_tikz_package(cli: Cli) -> None:
    save(cli, {f"{name}.tex": expression for name, expression in SHOWN.items()})
    # Each in a group, as in a figure environment, so that each must load its library again.
    inputs = "".join(f"\\begin{{center}}\\input{{{name}.tex}}\\end{{center}}\n" for name in SHOWN)
    preamble = "\\documentclass{article}\\usepackage[paperwidth=40cm]{geometry}\\usepackage{tikz}"
    (cli.folder / "all.tex").write_text(f"{preamble}\n\\begin{{document}}\n{inputs}\\end{{document}}\n")
    run("pdflatex", "-interaction=nonstopmode", "-halt-on-error", "all.tex", cwd=cli.folder)
    assert "Missing character" not in (cli.folder / "all.log").read_text(errors="replace")
    text = text_of(cli.folder / "all.pdf")
    for kept in ("even", "\\input{x", "$5 & 10%", "50% of {$x$}", "relax", "Step 1."):
        assert kept in text
