"""Takes a returned form; returns the words that were added to its headers and footers.

Many companies stamp each file with a sensitivity label such as "Internal". That is no word of the bid.
"""

import re
import zipfile
from collections.abc import Iterator, Mapping
from xml.etree.ElementTree import Element

from specgen.core.messages import _
from specgen.tender.form.annotations import quoted
from specgen.tender.offer import Alteration

_NEW_LINE = re.compile(r"&[LCR]|_x000[ADad]_|[\r\n]")
_CODE = re.compile(r'&"[^"]*"|&K[\w+-]{6}|&\d+|&.|_x[0-9A-F]{4}_|\b(?:Page|Seite|of|von|sur|de)\b')
_GRADE = re.compile(
    r"(?:un|non)?(?:classifi|klassifi|restri|restrein|sensitiv|sensib|vertraulich|confiden|protect|protégé)\w*"
    r"|intern(?:al|e|en|o|a)?|extern(?:al|e)?|public|publique|öffentlich|g[eé]n[eé]ral|allgemein|official"
    r"|secret|geheim|private?|proprietary|riservato|eingeschränkt|dienstgebrauch|[cl]\d"
)
# What a label says beside its grade, as in "For internal use only".
_AROUND_A_GRADE = re.compile(
    r"for|use|only|and|as|by|not|non|highly|strictly|company|business|commercial|in|data|information|label"
    r"|level|all|employees|usage|à|a|diffusion|données|strictement|uniquement|nur|für|den|zum|gebrauch|streng"
    r"|uso"
)


def margins(archive: zipfile.ZipFile, sheets: Mapping[str, Element], known: str) -> Iterator[Alteration]:
    """Reports each header or footer with words that are neither a label nor among the `known` titles.

    A text that stands on several sheets is reported once.
    """
    lines = {name: _lines(root) for name, root in sheets.items()}
    is_labelled = _has_label(archive)

    def is_label(line: str) -> bool:
        words = re.findall(r"\w+", line)
        others = [word for word in words if not _GRADE.fullmatch(word.lower())]
        has_grade = others != words
        # Office puts a label on every sheet, set off by a tiny #. The company chooses its words.
        if "#" in (line[0], line[-1]) and all(line in own for own in lines.values()):
            return has_grade or is_labelled
        return has_grade and all(_AROUND_A_GRADE.fullmatch(word.lower()) or word in titles for word in others)

    titles, places = set(re.findall(r"\w+", known)), dict[str, list[str]]()
    for name, own in lines.items():
        new = (line for line in own if any(word not in known for word in re.findall(r"\w+", line)))
        if text := " ".join(line for line in new if not is_label(line)):
            places.setdefault(quoted(text), []).append(name)
    for text, names in places.items():
        yield Alteration(", ".join(names), _("The header or footer was changed to “{text}”.", text=text))


def _lines(sheet: Element) -> list[str]:
    """The lines of a sheet's headers and footers, without the codes for fonts and page numbers."""
    texts = ((margin.text or "").replace("&&", " ") for margin in sheet.iterfind("{*}headerFooter/*"))
    lines = (" ".join(_CODE.sub(" ", line).split()) for text in texts for line in _NEW_LINE.split(text))
    return list(dict.fromkeys(filter(None, lines)))


def _has_label(archive: zipfile.ZipFile) -> bool:
    """Whether the workbook's properties say that Office has labelled it."""
    names, properties = archive.namelist(), "docProps/custom.xml"
    return "docMetadata/LabelInfo.xml" in names or (
        properties in names and b"MSIP_Label_" in archive.read(properties)
    )
