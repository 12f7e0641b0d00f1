"""Takes a figure; returns the page of its own that a large drawing needs to stay legible."""

from dataclasses import dataclass

from specgen.documents.tree import Block, Figure
from specgen.project.models.style import PageSize
from specgen.writers.formats import FIGURE_CAPTION, PICTURE
from specgen.writers.pictures import figure_size, fitted
from specgen.writers.style import BOTTOM_MM, LEFT_MM, POINTS_PER_MM, RIGHT_MM, TOP_MM, Style
from specgen.writers.text import Ruler, caption_to_measure

_LEAST_SCALE = 0.68  # One paper size down, in which lettering of 2.5 mm is still read.
_DOUBLE_PAGES_MM = {PageSize.A4: (297.0, 420.0), PageSize.LETTER: (279.4, 431.8)}


@dataclass(frozen=True)
class Sheet:
    page_mm: tuple[float, float]
    size: tuple[float, float]  # of the picture, in points

    @property
    def text_width_mm(self) -> float:
        """The width between the margins."""
        return self.page_mm[0] - LEFT_MM - RIGHT_MM


def sheet_for(block: Block, style: Style) -> Sheet | None:
    """The page of its own that a drawing needs; None if the block can stand in the text.

    It is the usual page or, if that shrinks the drawing too far, one twice as large, turned as the drawing
    is.
    """
    if not isinstance(block, Figure) or not block.picture.has_true_size:
        return None
    picture, caption = block.picture, caption_to_measure(block.caption)
    least = _LEAST_SCALE * picture.width_mm * POINTS_PER_MM
    if figure_size(picture, *style.text_area)[0] >= least:
        return None
    for page in (style.page_mm, _DOUBLE_PAGES_MM[style.page_size or PageSize.A4]):
        width, height = sorted(page, reverse=picture.width_mm >= picture.height_mm)
        room = width - LEFT_MM - RIGHT_MM
        below = Ruler(style.typeface).height(caption, FIGURE_CAPTION, room * POINTS_PER_MM)
        below += PICTURE.before + FIGURE_CAPTION.before + FIGURE_CAPTION.after + 6  # and a reserve for Word
        size = fitted(picture, room, max(height - TOP_MM - BOTTOM_MM - below / POINTS_PER_MM, height / 4))
        sheet = Sheet((width, height), (size[0] * POINTS_PER_MM, size[1] * POINTS_PER_MM))
        if sheet.size[0] >= least:
            break
    return sheet
