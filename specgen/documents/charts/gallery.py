"""Draws the charts that documents want, each once."""

import inspect
import pkgutil
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from importlib import import_module

from specgen.core.messages import TextFormatter
from specgen.documents import charts
from specgen.documents.templating.markdown import WantedChart
from specgen.documents.tree import Block, Document, Figure, Picture
from specgen.project.models.fields import suggest
from specgen.project.papers import Paper
from specgen.study.study import Study

Drawn = tuple[Picture, bool]  # and whether it depends on the kind of paper
_FOR_BIDDERS = [paper for paper in Paper if paper.reader != "owner"]


@dataclass
class Gallery:
    study: Study
    formatter: TextFormatter
    colour: str
    context: Mapping[str, object] = field(default_factory=dict)  # what a report's chart may ask for
    drawn: dict[tuple[str, bool], Picture] = field(default_factory=dict)  # by name, and whether for bidders

    def illustrated(self, document: Document) -> Document:
        """The document with a picture in place of each chart that it asks for."""
        for chart in self.missing(document):
            self.keep(chart, document.name, self.draw(chart, document.name))

        def filled(block: Block) -> Block:
            if isinstance(block, Figure) and isinstance(block.picture, WantedChart):
                return replace(block, picture=self.drawn[block.picture.name, document.name in _FOR_BIDDERS])
            return block

        return replace(document, blocks=tuple(map(filled, document.blocks)))

    def missing(self, document: Document) -> list[WantedChart]:
        """The charts that the document asks for and that are not drawn yet."""
        pictures = (block.picture for block in document.blocks if isinstance(block, Figure))
        wanted = {picture.name: picture for picture in pictures if isinstance(picture, WantedChart)}
        return [
            one for name, one in wanted.items() if (name, document.name in _FOR_BIDDERS) not in self.drawn
        ]

    def keep(self, chart: WantedChart, paper: str, drawn: Drawn) -> None:
        """Stores a chart for all papers or, if bidders see another version, for this paper's readers."""
        picture, depends_on_paper = drawn
        for for_bidders in (paper in _FOR_BIDDERS,) if depends_on_paper else (True, False):
            self.drawn[chart.name, for_bidders] = picture

    def draw(self, chart: WantedChart, paper: str) -> Drawn:
        """Draws a chart for a paper. Raises `InputError` if there is no such chart for this plant."""
        from specgen.documents.charts.rendering import render

        name, _slash, lot = chart.name.partition("/")  # `hill/1` is that of the second lot of units
        if not (draw := _drawing(name)):
            known_names = [one.replace("_", "-") for one in _modules() if _drawing(one)]
            message = f"there is no chart {chart.name}; {suggest(chart.name, known_names)}"
            raise chart.place.refusal(message)
        for_bidders = paper in _FOR_BIDDERS
        # A chart names what it draws in its parameters: the `study`, one `lot`, or a report's results.
        study = self.study.for_bidders if for_bidders else self.study
        own = study.all_lots[int(lot)] if lot else study.largest
        known = {"study": study, "lot": own, **self.context}
        asked = {name: known[name] for name in inspect.signature(draw).parameters if name in known}
        try:
            picture, depends = render(
                partial(draw, **asked), self.formatter, self.colour, for_bidders=for_bidders
            )
        except Exception as error:
            # A project's own template may ask for the chart of something that its plant has not.
            message = f"the chart {chart.name} cannot be drawn for this project ({error!r}); leave it out"
            raise chart.place.refusal(message) from error
        return picture, depends or self.study.offer is not None


def _drawing(name: str) -> Callable[..., None] | None:
    """The function that draws the chart of this name, if there is one."""
    module = name.replace("-", "_")
    return (
        getattr(import_module(f"{charts.__name__}.{module}"), "draw", None) if module in _modules() else None
    )


def _modules() -> list[str]:
    return [module.name for module in pkgutil.iter_modules(charts.__path__)]
