"""Takes a project; returns the look of its papers, from its own keys, its office file and the defaults."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TypeVar

from specgen.core.errors import Fault, InputError
from specgen.documents.tree import Picture
from specgen.project.models.project import Project
from specgen.project.models.style import Look, OfficeFile, PageSize, PdfEngine
from specgen.project.reading.origin import KeyPath, Origin
from specgen.project.reading.yaml_file import read_yaml
from specgen.project.validation import read_model
from specgen.writers.fonts import SANS, Typeface, typeface_from, typeface_named
from specgen.writers.pictures import read_picture

T = TypeVar("T")

POINTS_PER_MM = 72 / 25.4
PAGES_MM = {PageSize.A4: (210.0, 297.0), PageSize.LETTER: (215.9, 279.4)}
LEFT_MM, RIGHT_MM, TOP_MM, BOTTOM_MM = 25.0, 20.0, 26.0, 22.0
COVER_LOGO_MM, HEADER_LOGO_MM = (60.0, 20.0), (32.0, 7.0)  # the frames into which a logo is fitted
INK, GREY, RULE, ALERT, HIGHLIGHT = "#1A1A1A", "#5F6670", "#C5CAD1", "#B3261E", "#FFF176"
_LEAST_CONTRAST = 4.5  # with white, which WCAG 2 asks of text


@dataclass(frozen=True)
class Style:
    colour: str = "#1F4E79"
    typeface: Typeface = SANS
    page_size: PageSize | None = None  # None is A4, or the size of the Word reference document
    logo: Picture | None = None
    reference_docx: bytes | None = None
    pdf_engine: PdfEngine | None = None  # None is WeasyPrint where it loads
    files: tuple[Path, ...] = ()
    office: Origin | None = field(default=None, compare=False)
    notices: tuple[Fault, ...] = ()

    @property
    def page_mm(self) -> tuple[float, float]:
        """The width and the height of the page."""
        return PAGES_MM[self.page_size or PageSize.A4]

    @property
    def text_width_mm(self) -> float:
        """The width between the margins."""
        return self.page_mm[0] - LEFT_MM - RIGHT_MM

    @property
    def text_area(self) -> tuple[float, float]:
        """The width and the height between the margins, in points."""
        return self.text_width_mm * POINTS_PER_MM, (self.page_mm[1] - TOP_MM - BOTTOM_MM) * POINTS_PER_MM

    @property
    def text_colour(self) -> str:
        """The house colour, darkened until it can be read on white."""
        shades = (_mixed_with_grey(self.colour, 0, step / 20) for step in range(21))
        return next(shade for shade in shades if 1.05 / (_luminance(shade) + 0.05) >= _LEAST_CONTRAST)

    @property
    def tint(self) -> str:
        """A pale ground for notes and the heads of tables."""
        return _mixed_with_grey(self.colour, 255, 0.92)

    @property
    def colours(self) -> dict[str, str]:
        """The colours by the names that they have in `document.css` and `document.typ`."""
        own = {"house": self.colour, "house_text": self.text_colour, "tint": self.tint}
        return own | {"ink": INK, "grey": GREY, "rule": RULE, "highlight": HIGHLIGHT}


def _mixed_with_grey(colour: str, grey: int, share: float) -> str:
    channels = bytes.fromhex(colour[1:])
    return "#" + bytes(round(channel + (grey - channel) * share) for channel in channels).hex().upper()


def _luminance(colour: str) -> float:
    red, green, blue = ((channel / 255) ** 2.2 for channel in bytes.fromhex(colour[1:]))
    return float(0.2126 * red + 0.7152 * green + 0.0722 * blue)


@dataclass(frozen=True)
class Layer:
    """The keys of one file."""

    look: Look
    origin: Origin
    section: KeyPath

    def fault(self, name: str, message: str) -> Fault:
        """A fault of the key `name`, with its line in this file."""
        return self.origin.fault((*self.section, name), message)


def read_office(project: Project) -> Layer | None:
    """Reads the office file that the project names, if any. Its keys may stand under `documents`."""
    path = project.documents.office
    if path is None:
        return None
    if ("documents",) in read_yaml(path)[1].lines:
        office, origin = read_model(path, OfficeFile)
        return Layer(office.documents, origin, ("documents",))
    return Layer(*read_model(path, Look), ())


def house_style(project: Project) -> Style:
    """The project's style. Raises `InputError` with every fault of the office file and the files named."""
    office = read_office(project)
    layers = [Layer(project.documents, project.origin, ("documents",)), *([office] if office else [])]
    faults: list[Fault] = []
    files = [office.origin.path] if office else []

    def giver(name: str) -> Layer:
        return next((layer for layer in layers if getattr(layer.look, name)), layers[0])

    def read(name: str, reader: Callable[..., T], *paths: Path | None) -> T | None:
        named = [path for path in paths if path]
        files.extend(named)
        try:
            return reader(*named) if named else None
        except ValueError as error:
            faults.append(giver(name).fault(name, str(error)))
            return None

    font, notice = giver("font").look.font, None
    if isinstance(font, str):
        font = " ".join(font.split())
        installed = typeface_named(font)
        typeface = installed or replace(SANS, name=font)
        if installed is None:
            notice = (
                f"{font} is not installed, so only the DOCX files ask for it; install it, or list its files"
            )
    else:
        paths = font if isinstance(font, tuple) else (font,)
        typeface = read("font", lambda *paths: typeface_from(paths), *paths) or SANS
    if typeface.bold == typeface.regular:
        notice = (
            f"{typeface.name} comes without a bold face, so the PDF files have no bold; list its file too"
        )
    logo = read("logo", read_picture, giver("logo").look.logo)
    letterhead = giver("reference_docx")
    emptied = read("reference_docx", _read_reference, letterhead.look.reference_docx)
    reference, omissions = emptied or (None, ())
    if faults:
        raise InputError(faults)
    return Style(
        colour=giver("colour").look.colour or Style.colour,
        typeface=typeface,
        page_size=giver("page_size").look.page_size,
        logo=logo,
        reference_docx=reference,
        pdf_engine=giver("pdf_engine").look.pdf_engine,
        files=tuple(files),
        office=office.origin if office else None,
        notices=(
            *([giver("font").fault("font", notice)] if notice else []),
            *(giver("logo").fault("logo", one) for one in (logo.notices if logo else ())),
            *(letterhead.fault("reference_docx", one) for one in omissions),
        ),
    )


def _read_reference(path: Path) -> tuple[bytes, tuple[str, ...]]:
    from specgen.writers.docx.reference import read_reference

    return read_reference(path)
