"""What a build is asked for."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import TypeAlias

from specgen.core.errors import Fault, InputError
from specgen.project.models.style import PdfEngine
from specgen.project.papers import FORMATS, papers_of

PAPERS = tuple(paper.value for paper in papers_of("build"))
ENGINES = tuple(engine.value for engine in PdfEngine)

Progress: TypeAlias = Callable[[str], None]


@dataclass(frozen=True)
class BuildOptions:
    """Which papers to write, in which formats and language, and with which PDF engine."""

    papers: tuple[str, ...] = PAPERS
    formats: tuple[str, ...] = FORMATS
    language: str | None = None  # None is the project's
    engine: PdfEngine | None = None  # likewise

    @classmethod
    def of(
        cls,
        papers: str | Iterable[str] | None,
        formats: str | Iterable[str] | None,
        language: str | None,
        engine: str | None = None,
    ) -> "BuildOptions":
        """Reads the options as a user typed them; None stands for all. Raises `InputError`."""
        chosen = _chosen("--doc", papers, PAPERS), _chosen("--format", formats, FORMATS)
        return cls(*chosen, language, None if engine is None else _engine(engine))


def _engine(name: str) -> PdfEngine:
    if (word := name.strip().lower()) not in ENGINES:
        raise InputError(
            Fault("--engine", None, "", f"'{name}' is not known; write one of {', '.join(ENGINES)}")
        )
    return PdfEngine(word)


def _chosen(option: str, asked: str | Iterable[str] | None, known: tuple[str, ...]) -> tuple[str, ...]:
    lists = [asked] if isinstance(asked, str) else asked or ()
    words = [word.strip().lower().replace("_", "-") for names in lists for word in names.split(",")]
    if unknown := [word for word in words if word not in known]:
        raise InputError(
            Fault(option, None, "", f"'{unknown[0]}' is not known; write one of {', '.join(known)}")
        )
    return tuple(name for name in known if name in words) or known
