"""Tables of figures, for the terminal and for the page on performance."""

import re
from dataclasses import dataclass
from pathlib import Path


@dataclass
class Table:
    name: str
    header: list[str]
    rows: list[list[str]]

    def markdown(self) -> str:
        widths = [max(3, *map(len, column)) for column in zip(self.header, *self.rows, strict=True)]
        rule = ["-" * widths[0], *("-" * (width - 1) + ":" for width in widths[1:])]

        def line(cells: list[str]) -> str:
            others = (cell.rjust(width) for cell, width in zip(cells[1:], widths[1:], strict=True))
            return f"| {' | '.join([cells[0].ljust(widths[0]), *others])} |\n"

        return "".join(map(line, [self.header, rule, *self.rows]))

    def write_into(self, page: Path) -> None:
        """Replaces the table that follows the comment `<!-- table: NAME -->`."""
        marker = f"<!-- table: {self.name} -->\n\n"
        pattern = re.escape(marker) + r"(\|.*\n)*"
        text, count = re.subn(pattern, lambda _: marker + self.markdown(), page.read_text(encoding="utf-8"))
        if count != 1:
            raise LookupError(f"{page} needs one line {marker.strip()}")
        page.write_text(text, encoding="utf-8")


def figure(value: float) -> str:
    """Two or three significant digits, which is all that a timing has."""
    return f"{value:,.{0 if value >= 100 else 1 if value >= 1 else 2}f}"
