"""Foresees the page of each heading, so that the contents are filled when the file is first opened.

Only Word knows where Word breaks its pages. This follows its rules with the widths of the same fonts.
"""

from dataclasses import dataclass, field

from specgen.documents.tree import Content
from specgen.writers import formats
from specgen.writers.formats import Format
from specgen.writers.tables import TablePlan
from specgen.writers.text import Ruler


@dataclass
class Slice:
    """A line, a row or a picture."""

    height: float
    before: float = 0
    after: float = 0
    kept: bool = False  # with the next
    repeated: float = 0  # the header row that comes with it to a new page
    anchor: str = ""
    new_page: bool = False


@dataclass
class Pagination:
    """Collects the slices of a text while it is written, and then fills pages with them."""

    ruler: Ruler
    width: float
    height: float
    slices: list[Slice] = field(default_factory=list)

    def add_text(self, content: Content, form: Format) -> list[Slice]:
        """Adds the lines of a paragraph, and returns them. Neither the first nor the last stands alone."""
        last = len(self.ruler.lines(content, form, self.width - form.indent)) - 1
        for index in range(last + 1):
            kept = form.keep_with_next or (index < last and index in (0, last - 1))
            before, after = form.before * (index == 0), form.after * (index == last)
            self.slices.append(Slice(form.leading, before, after, kept))
        return self.slices[-1 - last :]

    def add_table(self, plan: TablePlan) -> None:
        """Adds the header and the rows of a table."""
        self.slices.append(Slice(plan.header_height, kept=True))
        for row in plan.rows:
            after = formats.TABLE_GAP[1] if row is plan.rows[-1] else 0
            self.slices.append(Slice(row.height, 0, after, row.keep_with_next, repeated=plan.header_height))

    def pages(self, start: float) -> tuple[dict[str, int], int]:
        """Estimates the page of each anchor, and the count. `start` is the height of what comes before."""
        pages, page, used, after = {}, 1 + int(start // self.height), start % self.height, 0.0
        for index, piece in enumerate(self.slices):
            gap = max(after, piece.before)
            is_tied = index > 0 and self.slices[index - 1].kept
            needed = piece.height if is_tied else _height_kept_together(self.slices, index)
            if used and (piece.new_page or used + gap + needed > self.height):
                page, used, gap = page + 1, piece.repeated, 0
            used, after = used + (gap if used else 0) + piece.height, piece.after
            pages[piece.anchor] = page
        return pages, page


def _height_kept_together(slices: list[Slice], index: int) -> float:
    height = slices[index].height
    while slices[index].kept and index + 1 < len(slices) and not slices[index + 1].new_page:
        height += max(slices[index].after, slices[index + 1].before) + slices[index + 1].height
        index += 1
    return height
