"""Takes the text of a table; finds what parts its cells, and splits its lines."""

import csv
import re

from specgen.project.reading.months import MONTH_WORD

BLANKS = " "  # any run of white space
_SEPARATORS = (";", "\t", "|", ",", BLANKS)  # the first wins a tie
_SAMPLE = 200
_QUOTED = re.compile(r'"[^"]*"')
_DIGIT = re.compile(r"\d")
_WORD = re.compile(r'"([^"]*)"|(\S+)')
_NAMED_DATE = rf"(?:\d+[-/. ]+{MONTH_WORD}|{MONTH_WORD}[-/. ]+\d+)[-/. ]+\d+"
_NUMBERS_IN_A_ROW = re.compile(rf"(?:{_NAMED_DATE}|[\d./:-]+)(?:\s+[\d./:-]+)*\s+-?\d+")
_WITH_COMMAS = re.compile(r"[-+]?[\d.']*,\d+|[-+]?\d{1,3}(?:,\d{3})+(?:\.\d+)?")


def find_separator(lines: list[str]) -> str:
    """The mark that parts the cells of these lines. Of several, it is the one that splits them best."""
    if declared := re.fullmatch(r'"?sep=(.)"?', lines[0].strip(" ") if lines else ""):
        return declared[1]
    spread = lines[:: max(1, len(lines) // _SAMPLE)]
    sample = [_QUOTED.sub("0", line[:500]).strip() for line in spread if not line.startswith("#")]
    sample = [line for line in sample if _DIGIT.search(line)] or [line for line in sample if line]
    common = [mark for mark in _SEPARATORS if 2 * sum(mark in line for line in sample) >= len(sample)]
    if len(common) == 1:
        return common[0]
    return min(common or _SEPARATORS, key=lambda mark: sum(_is_badly_split(line, mark) for line in sample))


def _is_badly_split(line: str, separator: str) -> bool:
    cells = split_line(line, separator)
    if len(cells) < 2:
        return True
    for cell in cells:
        if not _DIGIT.search(cell):
            continue
        if any(mark in cell for mark in ";\t|"):
            return True
        if separator == "," and _NUMBERS_IN_A_ROW.fullmatch(cell):
            return True
        if separator == BLANKS and "," in cell and not _WITH_COMMAS.fullmatch(cell):
            return True
    return False


def split_line(line: str, separator: str) -> list[str]:
    """The cells of a line, without their quotes and outer blanks."""
    if '"' not in line:
        if separator == BLANKS:
            return line.split()
        cells = line.split(separator)
        return cells if " " not in line and line.isprintable() else [cell.strip() for cell in cells]
    if separator == BLANKS:
        return [quoted or bare for quoted, bare in _WORD.findall(line)]
    try:
        cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    except (csv.Error, ValueError):
        cells = line.split(separator)
    # Excel keeps leading zeros by writing ="007".
    return [
        cell.strip().removeprefix('="').removesuffix('"') if cell[:2] == '="' else cell.strip()
        for cell in cells
    ]
