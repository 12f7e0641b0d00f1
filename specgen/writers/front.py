"""What stands before and around the text in both formats: the cover, the contents, header and footer."""

from dataclasses import dataclass

from specgen.documents.tree import Content, Cover, Document, Heading, Span
from specgen.writers import formats
from specgen.writers.drawings.sheets import fitted
from specgen.writers.formats import PANEL_GUTTER, Format
from specgen.writers.style import COVER_LOGO_MM, HEADER_LOGO_MM, POINTS_PER_MM, Style
from specgen.writers.text import Ruler

PANEL_COLUMNS = 4
_PARTY_SPAN = 2
_CONTENTS_HEAD = formats.CONTENTS_TITLE.leading + formats.CONTENTS_TITLE.after
_TIGHTEST_CONTENTS = 0.82
_PAGE_LABEL_ROOM = 90.0
_SHORT_COVER_LOGO_MM = (45.0, 14.0)


@dataclass(frozen=True)
class Panel:
    """A row of labelled texts, filled up with empty ones."""

    texts: tuple[tuple[str, Content], ...]
    span: int  # the columns that each takes


@dataclass(frozen=True)
class CoverPlan:
    """The layout of the cover. Lengths are in points."""

    logo: tuple[float, float] | None
    above_titles: float
    titles: tuple[tuple[str, Format], ...]
    above_panels: float
    panels: tuple[Panel, ...]  # the parties, then the facts
    height: float


def plan_cover(cover: Cover, style: Style, width: float, height: float) -> CoverPlan:
    """Lays out the cover in a text area of this size, so that every writer sets it alike."""
    ruler = Ruler(style.typeface)
    forms = (
        (formats.TITLE, formats.PROJECT) if cover.full_page else (formats.SHORT_TITLE, formats.SHORT_PROJECT)
    )
    lines = zip((cover.title, cover.project, cover.subtitle), (*forms, formats.SUBTITLE), strict=True)
    titles = tuple((text, form) for text, form in lines if text)
    # Facts that overflow a row share a first one, so that the date does not stand alone.
    wide = _PARTY_SPAN if len(cover.facts) > PANEL_COLUMNS else 0
    groups = ((cover.parties, _PARTY_SPAN), (cover.facts[:wide], _PARTY_SPAN), (cover.facts[wide:], 1))
    panels = tuple(
        Panel((*group, *[("", ())] * PANEL_COLUMNS)[start : start + PANEL_COLUMNS // span], span)
        for group, span in groups
        for start in range(0, len(group), PANEL_COLUMNS // span)
    )
    logo = _logo_size(style, COVER_LOGO_MM if cover.full_page else _SHORT_COVER_LOGO_MM)
    label, text = formats.COVER_LABEL, formats.COVER_TEXT
    used = sum(ruler.height((Span(title),), form, width) + form.after for title, form in titles)
    used += logo[1] if logo else 0
    for panel in panels:
        room = width / len(panel.texts) - PANEL_GUTTER
        used += max(ruler.height(content, text, room) for _, content in panel.texts)
        used += label.before + label.leading + label.after + text.after
    if cover.full_page:
        free = max(0.0, height - used - 40)  # Word's fonts may need a line or two more.
        above_titles, above_panels = 0.36 * free, 0.64 * free
    else:
        above_titles, above_panels = (10.0 if logo else 0.0), 8.0
    total = used + above_titles + above_panels
    return CoverPlan(logo, above_titles, titles, above_panels, panels, total)


def _logo_size(style: Style, frame_mm: tuple[float, float]) -> tuple[float, float] | None:
    width, height = (side * POINTS_PER_MM for side in frame_mm)
    return fitted(style.logo, width, height, grow=True) if style.logo else None


@dataclass(frozen=True)
class ContentsPlan:
    """The layout of the table of contents."""

    title: str
    entries: list[Heading]
    squeeze: float  # the share of their spacing that they keep, so that a few do not spill onto another page
    height: float  # with the title, in points
    ends_page: bool  # The text follows only a short table directly.


def plan_contents(document: Document, page_height: float) -> ContentsPlan | None:
    """Lays out the table of contents on pages of this height. Returns None if the paper has none."""
    entries = [one for one in document.blocks if isinstance(one, Heading) and one.level in formats.CONTENTS]
    if document.contents_title is None or not entries:
        return None
    needed = sum(form.before + form.leading for form in (formats.CONTENTS[one.level] for one in entries))
    share = (page_height - _CONTENTS_HEAD - 4) / needed
    squeeze = share if _TIGHTEST_CONTENTS <= share < 1 else 1
    height = _CONTENTS_HEAD + needed * squeeze
    ends_page = height % page_height > page_height / 3
    return ContentsPlan(document.contents_title, entries, squeeze, height, ends_page)


@dataclass(frozen=True)
class Margins:
    """The header and footer. With a logo on the left, the project's name joins the title on the right."""

    logo: tuple[float, float] | None
    top_left: str
    top_right: str
    bottom_left: str


def plan_margins(document: Document, style: Style, width: float) -> Margins:
    """The texts of the header and the footer, each cut short to fit one line."""
    ruler, form = Ruler(style.typeface), formats.HEADER
    logo = _logo_size(style, HEADER_LOGO_MM)
    room = width - 24 - (logo[0] if logo else 0)
    title = ruler.shortened(document.cover.title, form, room / 2)
    project = ruler.shortened(document.cover.project, form, room - ruler.width(title, form.size))
    footer = ruler.shortened(document.footer, form, width - _PAGE_LABEL_ROOM)
    return (
        Margins(logo, "", f"{project} · {title}", footer) if logo else Margins(None, project, title, footer)
    )
