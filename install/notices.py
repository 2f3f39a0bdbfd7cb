"""Writes THIRD-PARTY-NOTICES.txt from the crates in the binary. With --check, only says whether it is current."""

import json
import re
import subprocess
import sys
import textwrap
from collections import defaultdict
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent
NOTICES = HERE / "THIRD-PARTY-NOTICES.txt"
TARGETS = ["x86_64-unknown-linux-gnu", "aarch64-unknown-linux-gnu", "aarch64-apple-darwin", "x86_64-pc-windows-msvc"]

# Most preferred first. A crate that offers none of these needs a decision, so it stops the script.
ACCEPTED = [
    *("MIT", "Apache-2.0", "BSD-2-Clause", "BSD-3-Clause", "ISC", "Zlib", "0BSD", "CC0-1.0", "BSL-1.0"),
    *("Unicode-3.0", "MPL-2.0", "EPL-2.0"),
]
NOTICE_FILE = re.compile(r"licen[cs]e|copying|copyright|notice", re.IGNORECASE)
RULE = "=" * 100

PREFACE = """\
Third-party notices for automata-kernel

The `automata` program contains the Rust crates listed below, unmodified. The source code of each is
published on crates.io under the name and version given, and is available under the licence given. That
includes graphviz-pure, a port of Graphviz under the Eclipse Public License 2.0.

The embedded fonts come from the typst-assets crate, and their licences are in its notice below.

install/notices.py writes this file.
"""

Crate = dict[str, Any]


def cargo(*arguments: str) -> str:
    return subprocess.check_output(["cargo", *arguments, "--locked", "--quiet"], cwd=HERE.parent, encoding="utf-8")


def linked_crates() -> list[Crate]:
    targets = [f"--target={target}" for target in TARGETS]
    tree = cargo("tree", "--package=automata-kernel", "--edges=normal,no-proc-macro", "--prefix=none", *targets)
    linked = {tuple(line.split()[:2]) for line in tree.splitlines()}
    platforms = [f"--filter-platform={target}" for target in TARGETS]
    crates = json.loads(cargo("metadata", "--format-version=1", *platforms))["packages"]
    outside = [crate for crate in crates if crate["source"] and (crate["name"], f"v{crate['version']}") in linked]
    return sorted(outside, key=lambda crate: (crate["name"], crate["version"]))


def licence_from_file(crate: Crate) -> str:
    """A few crates give a file in place of an SPDX expression."""
    file = Path(crate["manifest_path"]).with_name(crate["license_file"] or "LICENSE")
    return "MIT" if file.is_file() and file.read_text(encoding="utf-8").startswith("MIT License") else "unknown"


def chosen_licences(crate: Crate) -> list[str]:
    """One licence from each set of alternatives in the crate's SPDX expression."""
    chosen = []
    for alternatives in (crate["license"] or licence_from_file(crate)).split(" AND "):
        offered = re.split(r" OR |\s*/\s*", alternatives.strip("()"))
        usable = [licence for licence in ACCEPTED if licence in offered]
        if not usable:
            sys.exit(f"error: {crate['name']} is under {crate['license']}, which is not on the accepted list")
        chosen.append(usable[0])
    return chosen


def notice_texts(crate: Crate, licences: list[str]) -> list[str]:
    folder = Path(crate["manifest_path"]).parent
    found = [path for path in sorted(folder.iterdir()) if NOTICE_FILE.search(path.name)]
    files = [file for path in found for file in (sorted(path.iterdir()) if path.is_dir() else [path])]
    if "Apache-2.0" not in licences:
        files = [file for file in files if "apache" not in file.name.lower()]
    texts = [file.read_text(encoding="utf-8", errors="replace") for file in files]
    return ["\n".join(line.rstrip() for line in text.splitlines()).strip("\n") for text in texts]


def standard_notice(crate: Crate, licences: list[str]) -> str:
    """For a crate that names its licence but does not carry the text."""
    authors = ", ".join(re.sub(r"\s*<.*>", "", author) for author in crate["authors"]) or f"the {crate['name']} authors"
    return f"Copyright {authors}.\nLicensed under {' and '.join(licences)}, the text of which appears in this file."


def notices() -> str:
    users: dict[str, list[str]] = defaultdict(list)
    wording: dict[str, str] = {}
    for crate in linked_crates():
        licences = chosen_licences(crate)
        for text in notice_texts(crate, licences) or [standard_notice(crate, licences)]:
            # Copies that differ only in layout are printed once.
            text = wording.setdefault(" ".join(text.split()), text)
            users[text].append(f"{crate['name']} {crate['version']} ({' and '.join(licences)})")
    sections = (
        f"{RULE}\n{textwrap.fill(', '.join(crates), len(RULE), break_on_hyphens=False)}\n{RULE}\n\n{text}\n"
        for text, crates in users.items()
    )
    return "\n".join([PREFACE, *sections])


def main() -> None:
    if sys.argv[1:] != ["--check"]:
        NOTICES.write_text(notices(), encoding="utf-8", newline="\n")
    elif NOTICES.read_text(encoding="utf-8") != notices():
        sys.exit(f"error: {NOTICES.name} is out of date; run python3 install/notices.py")


if __name__ == "__main__":
    main()
