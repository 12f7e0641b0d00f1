"""Draws the charts that documents want, each once."""

import inspect
import pkgutil
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from importlib import import_module

from specgen.core.errors import InputError
from specgen.core.voice import Voice
from specgen.documents import charts
from specgen.documents.templating.markdown import WantedChart
from specgen.documents.tree import Block, Document, Figure, Picture
from specgen.project.fields import suggest
from specgen.project.models.documents import Paper
from specgen.study.study import Study

_FOR_BIDDERS = (Paper.BUDGET_REQUEST, Paper.SPECIFICATION)


@dataclass
class Gallery:
    study: Study
    voice: Voice
    colour: str
    context: Mapping[str, object] = field(default_factory=dict)  # what a report's chart may ask for
    drawn: dict[tuple[str, bool], Picture] = field(default_factory=dict)  # by name, and whether for bidders

    def illustrated(self, document: Document) -> Document:
        def filled(block: Block) -> Block:
            if isinstance(block, Figure) and isinstance(block.picture, WantedChart):
                return replace(block, picture=self._picture(block.picture, document.name in _FOR_BIDDERS))
            return block

        return replace(document, blocks=tuple(map(filled, document.blocks)))

    def _picture(self, chart: WantedChart, for_bidders: bool) -> Picture:
        if (chart.name, for_bidders) not in self.drawn:
            picture, depends_on_paper = self._draw(chart, for_bidders)
            for paper in (for_bidders,) if depends_on_paper else (True, False):
                self.drawn[chart.name, paper] = picture
        return self.drawn[chart.name, for_bidders]

    def _draw(self, chart: WantedChart, for_bidders: bool) -> tuple[Picture, bool]:
        from specgen.documents.charts.rendering import render

        module = chart.name.replace("-", "_")
        if module not in _modules() or not hasattr(import_module(f"{charts.__name__}.{module}"), "draw"):
            raise InputError(
                chart.place.fault(f"there is no chart {chart.name}; {suggest(chart.name, chart_names())}")
            )
        draw = import_module(f"{charts.__name__}.{module}").draw
        extra = {
            name: self.context[name] for name in inspect.signature(draw).parameters if name in self.context
        }
        try:
            return render(
                lambda canvas: draw(canvas, self.study, **extra),
                self.voice,
                self.colour,
                for_bidders=for_bidders,
            )
        except Exception as error:
            # A project's own template may ask for the chart of something that its plant has not.
            message = f"the chart {chart.name} cannot be drawn for this project ({error!r}); leave it out"
            raise InputError(chart.place.fault(message)) from error


def chart_names() -> list[str]:
    modules = {name: import_module(f"{charts.__name__}.{name}") for name in _modules()}
    return [name.replace("_", "-") for name, module in modules.items() if hasattr(module, "draw")]


def _modules() -> list[str]:
    return [module.name for module in pkgutil.iter_modules(charts.__path__)]
