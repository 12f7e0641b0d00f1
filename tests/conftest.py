import pytest
from needs import ENGINES

from specgen.writers.style import Style


@pytest.fixture(scope="module", params=ENGINES)
def style(request):
    """The default style, once with each PDF engine."""
    return Style(pdf_engine=request.param)
