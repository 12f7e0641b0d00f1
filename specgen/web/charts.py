"""Takes a study; returns the charts of its design note, each drawn when it is first looked at."""

from functools import cached_property

import numpy as np

from specgen.core.messages import TextFormatter, _
from specgen.documents.charts.canvas import SECOND, Canvas
from specgen.documents.charts.gallery import Gallery
from specgen.documents.charts.rendering import render
from specgen.documents.composing import Composer
from specgen.documents.templating.markdown import WantedChart
from specgen.documents.templating.slots import Place
from specgen.documents.tree import Figure, plain_text
from specgen.project.papers import Paper
from specgen.project.records.daily import DailyRecord
from specgen.study.study import Study
from specgen.writers.style import Style


class Charts:
    """The charts of one study. Each is drawn once, and then kept."""

    def __init__(self, study: Study, formatter: TextFormatter) -> None:
        self._study, self._formatter = study, formatter
        self._drawn: dict[str, bytes] = {}

    @cached_property
    def captions(self) -> dict[str, str]:
        """The caption of each chart, by its name. The design note's template decides which suit the plant."""
        blocks = Composer(self._study, language=self._formatter.language).outline(Paper.DESIGN_NOTE).blocks
        return {
            block.picture.name: plain_text(block.caption.content)
            for block in blocks
            if isinstance(block, Figure) and isinstance(block.picture, WantedChart)
        }

    def png(self, name: str) -> bytes:
        """The chart of this name as a PNG picture."""
        if name not in self._drawn:
            chart = WantedChart(0, 0, name=name, place=Place(name, None))
            picture, _depends = Gallery(self._study, self._formatter, Style.colour).draw(
                chart, Paper.DESIGN_NOTE
            )
            self._drawn[name] = picture.raster
        return self._drawn[name]


def record_png(record: DailyRecord, formatter: TextFormatter) -> bytes:
    """The flows of a record against time, as they were read, with its gaps."""

    def draw(canvas: Canvas) -> None:
        axes = canvas.axes("", (_("Flow at the gauge"), "flow"), height_mm=55)
        axes.plot(record.days, record.flows, linewidth=0.5)
        if (gaps := np.isnan(record.flows)).any():
            height = axes.get_xaxis_transform()
            shade = canvas.tint(0.6, SECOND)
            axes.fill_between(
                record.days, 0, 1, where=gaps, transform=height, color=shade, label=formatter.say(_("Gap"))
            )
            axes.legend(loc="upper right")
        axes.set_ylim(bottom=0)

    return render(draw, formatter, Style.colour, for_bidders=False)[0].raster or b""
