"""from_csv.py FILE: prints a roster as plain CSV, however the file was saved.

The output is UTF-8, with the columns name and skill, commas and decimal points.
What could be read in two ways stops it, with a message that names the line.
"""
from __future__ import annotations

import codecs
import csv
import io
import math
import os
import re
import sys
import unicodedata
from typing import Iterator

# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
MARKS = {codecs.BOM_UTF32_LE: "utf-32", codecs.BOM_UTF32_BE: "utf-32",
         codecs.BOM_UTF16_LE: "utf-16", codecs.BOM_UTF16_BE: "utf-16",
         codecs.BOM_UTF8: "utf-8"}
WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
MOST_PLAYERS = 10000
TOTAL = re.compile(r"(sub|grand )?totals?:?|sum:?|average:?", re.IGNORECASE)


class Unreadable(Exception):
    def __init__(self, line: int, cause: str) -> None:
        super().__init__(f"line {line}: {cause}")


def line_after(text: str) -> int:
    return len(re.findall(r"\r\n?|\n", text)) + 1


def decode(data: bytes) -> str:
    if data.startswith(WORKBOOKS):
        raise Unreadable(1, "this is a workbook or an archive; save the sheet as CSV")
    encoding = next((MARKS[mark] for mark in MARKS if data.startswith(mark)), None)
    if not encoding and data[:2].count(0) == 1:
        encoding = "utf-16-le" if data[0] else "utf-16-be"
    try:
        return data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        line = line_after(data[:error.start].decode(encoding or "utf-8", "replace"))
    # Windows-1252 is believed unless a part is UTF-8, a byte means nothing in it,
    # or accents come four in a row, as the letters of another alphabet would.
    text = data.decode("cp1252", "replace")
    if (encoding or not data.decode("utf-8", "ignore").isascii()
            or re.search("\ufffd|[\x80-\xff]{4}", text.replace("\xa0", " "))):
        raise Unreadable(line, "the encoding is mixed or unknown; save as UTF-8")
    print(f"Line {line} is not UTF-8, so the file is read as Windows-1252.",
          file=sys.stderr)
    return text


def rows_of(text: str, separator: str,
            strict: bool) -> Iterator[tuple[int, list[str]]]:
    """Yields each row that is not empty, with the line on which it starts."""
    reader = csv.reader(io.StringIO(text, newline=None), delimiter=separator,
                        skipinitialspace=True, strict=strict)
    line = 1
    try:
        for row in reader:
            cells = [cell.strip() for cell in row]
            if any(cells):
                yield line, cells
            line = reader.line_num + 1
    except csv.Error:
        if strict:
            raise Unreadable(line, "a quotation mark is not closed at the end of "
                                   "its cell") from None


def find_header(text: str) -> tuple[int, str]:
    """Returns the line of the header, and the separator that makes it one."""
    for separator in re.findall(r'(?i)\A"?sep=([^"\r\n])', text) + list(",;\t|"):
        for line, cells in rows_of(text, separator, strict=False):
            if {"name", "skill"} <= {cell.lower() for cell in cells}:
                return line, separator
    raise Unreadable(1, "no header with the columns name and skill is here or below"
                     if text.strip() else "the file is empty")


def number(cell: str, point: str) -> float | None:
    """Reads a number with this decimal mark, and the other between thousands."""
    thousands = "[ \xa0\u202f'" + ",.".replace(point, "") + "]"
    cell = cell.replace("\u2212", "-")
    if not re.fullmatch(rf"[-+]?(?=[{point}]?\d)(\d*|[1-9]\d?\d?({thousands}\d{{3}})+)"
                        rf"([{point}]\d*)?([eE][-+]?\d+)?", cell):
        return None
    value = float(re.sub(thousands, "", cell).replace(",", "."))
    return value if math.isfinite(value) else None


def numbers(cells: dict[int, str], separator: str) -> list[float | None]:
    """Reads a column by line. All of it must have the same decimal mark."""
    marks = {".", ","}
    for line, cell in cells.items():
        fitting = {mark for mark in ".," if number(cell, mark) is not None}
        if not fitting:
            raise Unreadable(line, f"the skill {cell!r} is not a number such as 47.5")
        marks &= fitting
        if not marks:
            raise Unreadable(line, f"the skill {cell!r} has another decimal mark than "
                                   "those above it")
    for line, cell in cells.items():
        # Semicolons come from countries where 1.234 may well be 1234.
        if len(marks) == 2 and ("," in cell or "." in cell and separator == ";"):
            raise Unreadable(line, f"the skill {cell!r} may have decimals or thousands;"
                             f" write {cell}0 or {re.sub('[.,]', '', cell)}")
    return [number(cell, max(marks)) for cell in cells.values()]


def read_roster(data: bytes) -> list[tuple[str, float | None]]:
    text = unicodedata.normalize("NFC", re.sub("[\0\ufeff]", "", decode(data)))
    top, separator = find_header(text)
    table = "\n" * (top - 1) + re.split(r"\r\n?|\n", "\n" + text, maxsplit=top)[-1]
    (_, header), *rows = rows_of(table, separator, strict=True)
    header = [cell.lower() for cell in header]
    if header.count("name") + header.count("skill") > 2:
        raise Unreadable(top, "the header has name or skill twice")
    lines: dict[str, int] = {}
    skills: dict[int, str] = {}
    width = max(len(header), min((len(cells) for _, cells in rows), default=0))
    for line, cells in rows:
        # With a cell too many, 47,5 may have spilt into a column that was empty.
        spilt = separator == "," and len(cells) > width and re.match(
            r"[-+]?\d+,\d", ",".join(cells[header.index("skill"):]))
        if spilt or any(cells[len(header):]):
            raise Unreadable(line, "there are more cells than in the header; put "
                                   f"quotes around a value that has {separator!r}")
        row = dict(zip(header, cells))
        name, skills[line] = row.get("name", ""), row.get("skill", "")
        if not name or "\ufffd" in name:
            raise Unreadable(line, "the name is missing, or has lost a letter")
        if re.search("[\x01-\x08\x0b-\x1f]", name):
            raise Unreadable(line, f"the name {name!r} has a control character")
        if TOTAL.fullmatch(name):
            raise Unreadable(line, f"{name!r} is not a player; remove the row")
        if not skills[line]:
            raise Unreadable(line, f"{name!r} has no skill")
        if lines.setdefault(name, line) != line:
            raise Unreadable(line, f"the name {name!r} is also on line {lines[name]}")
    if len(rows) < 2:
        raise Unreadable(top, "two teams need at least two players below the header")
    if len(rows) > MOST_PLAYERS:
        raise Unreadable(rows[MOST_PLAYERS][0],
                         f"good_partition takes at most {MOST_PLAYERS} players")
    return list(zip(lines, numbers(skills, separator)))


def main(path: str) -> None:
    try:
        with open(os.path.expanduser(path), "rb") as file:
            roster = read_roster(file.read())
    except OSError as error:
        sys.exit(f"{path}: {error.strerror}")
    except Unreadable as error:
        sys.exit(f"{path}, {error}")
    with open(sys.stdout.fileno(), "w", encoding="utf-8", newline="") as output:
        writer = csv.writer(output, lineterminator="\n")
        writer.writerow(["name", "skill"])
        writer.writerows((name, f"{skill:.15g}") for name, skill in roster)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
