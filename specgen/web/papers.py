"""Takes a project; returns its papers as files, as one archive, and as pictures of pages."""

import io
import threading
import zipfile
from collections.abc import Mapping
from concurrent.futures import Executor
from contextlib import closing

import pypdfium2

from specgen.core.shared_state import LOCK
from specgen.project.issued_folder import FOR_BIDDERS, OWNER
from specgen.project.models.project import Project
from specgen.project.papers import is_for_bidders
from specgen.publishing.builder import Builder
from specgen.publishing.options import BuildOptions
from specgen.publishing.placing import BuildOutput

_PAGE_WIDTH = 1300  # pixels


def zipped(files: Mapping[str, bytes]) -> bytes:
    """A ZIP file of these files, which bear the present time."""
    with zipfile.ZipFile(data := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in sorted(files.items()):
            archive.writestr(name, content)
    return data.getvalue()


class Papers:
    """Builds in memory. What an edit leaves as it was is not built again."""

    def __init__(self, executor: Executor) -> None:
        self._builder, self._lock = Builder(BuildOptions(), executor, lambda _stage: None), threading.Lock()
        self._shown: dict[str, bytes] = {}  # the PDF of each paper whose pages were last listed

    def build(self, project: Project, options: BuildOptions) -> BuildOutput:
        """The papers that the options ask for. One build runs at a time."""
        with self._lock:
            self._builder.options = options
            return self._builder.run(project)

    def archive(self, project: Project) -> bytes:
        """Every file, with the owner's apart from those that may be sent out."""
        files = self.build(project, BuildOptions()).files
        return zipped({f"{FOR_BIDDERS if is_for_bidders(one) else OWNER}/{one}": files[one] for one in files})

    def show(self, project: Project, paper: str) -> tuple[BuildOutput, list[tuple[float, float]]]:
        """Build a paper's PDF; return the size of each page too."""
        output = self.build(project, BuildOptions.of(paper, "pdf", None))
        self._shown[paper] = output.files[f"{paper}.pdf"]
        with LOCK, closing(pypdfium2.PdfDocument(self._shown[paper])) as pdf:
            return output, [pdf.get_page_size(index) for index in range(len(pdf))]

    def page_png(self, paper: str, number: int) -> bytes | None:
        """A page, counted from 1, of a paper as `show` last built it. None if there is no such page."""
        if paper not in self._shown:
            return None
        with LOCK, closing(pypdfium2.PdfDocument(self._shown[paper])) as pdf:
            if not 1 <= number <= len(pdf):
                return None
            page = pdf[number - 1]
            image = page.render(scale=_PAGE_WIDTH / page.get_width()).to_pil()
            image.save(png := io.BytesIO(), "PNG", compress_level=1)
        return png.getvalue()
