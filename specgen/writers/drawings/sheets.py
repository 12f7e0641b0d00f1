"""Takes a picture; returns its size on the page, and the page of its own that a large drawing needs."""

from dataclasses import dataclass

from specgen.documents.tree import Block, Figure, Picture
from specgen.project.models.style import PageSize
from specgen.writers.formats import FIGURE_CAPTION, PICTURE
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


def fitted(picture: Picture, width: float, height: float, *, grow: bool = False) -> tuple[float, float]:
    """The size at which the picture fits a frame, both in points."""
    scale = min(width / picture.width_mm, height / picture.height_mm)
    scale = scale if grow else min(scale, POINTS_PER_MM)
    return picture.width_mm * scale, picture.height_mm * scale


def figure_size(picture: Picture, width: float, height: float) -> tuple[float, float]:
    """The size of a figure in a text area, both in points, leaving room for a heading and the caption."""
    return fitted(picture, width, height - 130)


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
        across, up = (
            (width - LEFT_MM - RIGHT_MM) * POINTS_PER_MM,
            (height - TOP_MM - BOTTOM_MM) * POINTS_PER_MM,
        )
        up -= Ruler(style.typeface).height(caption, FIGURE_CAPTION, across)
        up -= PICTURE.before + FIGURE_CAPTION.before + FIGURE_CAPTION.after + 6  # and a reserve for Word
        sheet = Sheet((width, height), fitted(picture, across, max(up, height * POINTS_PER_MM / 4)))
        if sheet.size[0] >= least:
            break
    return sheet
