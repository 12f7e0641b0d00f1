"""Document trees for the tests of the writers, with every kind of block."""

import datetime
import io
from dataclasses import replace

from docx.oxml.ns import nsmap, qn
from lxml import etree
from PIL import Image
from pypdf import PdfReader

from specgen.core.expression import BinaryOperation, Brackets, Call, Fraction, Negation, Numeral, Raised, Root
from specgen.core.messages import ENGLISH
from specgen.core.symbols import Symbol
from specgen.core.working import Working
from specgen.documents import tree
from specgen.documents.charts.rendering import render
from specgen.documents.tree import Caption, Column, Heading, Paragraph, Reference, Row, Span, Table
from specgen.writers.docx import write_docx
from specgen.writers.pdf import write_pdf
from specgen.writers.style import Style
from specgen.writers.zipping import unzipped

_LINKS = "word/_rels/document.xml.rels"
HOSTILE = 'E&M <b> {{ 7*7 }} *x* $5$ a|b Łódź "q" \\26 </style> &amp;'
PROSE = "The Supplier shall design every part that carries water for the highest pressure that can arise. "
SVG = (
    b'<svg xmlns="http://www.w3.org/2000/svg" width="120mm" height="50mm" viewBox="0 0 120 50">'
    b'<path d="M5 45L60 10L115 30" fill="none" stroke="navy"/>'
    b'<text x="10" y="10" font-size="4" font-family="Helvetica">Headwater</text></svg>'
)


def text(words):
    return (Span(words),) if words else ()


def row(*cells, role="body"):
    return Row(tuple(map(text, cells)), role)


def png(size=(300, 100), mode="RGB", kind="PNG", **options):
    Image.new(mode, size, "teal").save(file := io.BytesIO(), kind, **options)
    return file.getvalue()


def product(*factors):
    return factors[0] if len(factors) == 1 else BinaryOperation("·", product(*factors[:-1]), factors[-1])


def strickler(v, length, k, radius):
    two, third = Numeral("2"), Fraction(Numeral("4"), Numeral("3"))
    return Fraction(product(Raised(v, two), length), product(Raised(k, two), Raised(radius, third)))


LOSS = Working(
    Symbol("H", "L"),
    strickler(Symbol("v"), Symbol("L"), Symbol("K"), Symbol("R", "h")),
    strickler(*map(Numeral, ("2.5", "400", "90", "0.125"))),
    "4.94",
    "m",
)


def intricate(a, b):
    quotient = Fraction(Root(BinaryOperation("+", a, Fraction(b, a))), Call("abs", (Negation(b),)))
    power = Raised(Brackets(BinaryOperation("−", Numeral("1"), Fraction(a, b))), Negation(Numeral("0.2")))
    return BinaryOperation("+", product(quotient, power), Call("max", (Call("log10", (a,)), Root(b))))


INTRICATE = Working(
    Symbol("η", "t"),
    intricate(Symbol("Q", "d"), Symbol("σ")),
    intricate(Numeral("1.25"), Numeral("30")),
    "5.6",
    "",
)
_MANY = product(*(Numeral(f"{number}.125") for number in range(1000, 1024)))
WIDE = Working(
    Symbol("P"), Symbol("x"), Root(Fraction(_MANY, Brackets(BinaryOperation("+", _MANY, _MANY)))), "7", "kW"
)


def paper(*blocks, **changes):
    parties = (("Owner", text("Example Water Board\n1 Mill Lane")), ("Engineer", text("Example Consulting")))
    facts = (("Reference", text("EX-1")), ("Revision", text("B")), ("Date", text("1 March 2027")))
    cover = tree.Cover("Tender specification", "Mill weir", "Turbine and generator", parties, facts)
    date = datetime.date(2027, 3, 1)
    base = tree.Document(
        "sample", "en", cover, blocks, "Example", date, "EX-1, B", "Page {page} of {pages}", None
    )
    return replace(base, **changes)


def full_paper(**changes):
    columns = (Column(), Column("right"), Column())
    header = text("Quantity"), text("Value"), text("Remark")
    rows = [row("Levels", role="group"), *(row(f"Level {n}", f"{n}.50 m", "surveyed") for n in range(60))]
    pointers = (
        Span("See "),
        Reference("tab:levels", "Table 1"),
        Span(", section "),
        Reference("sec:loss", "2.1"),
    )
    pointers += (Span(" and "), Reference("TUR-01", "TUR-01"), Span(" for "), Symbol("H", "b"), Span("."))
    blocks = (
        Heading(1, "", text("Summary"), "sec:summary"),
        Paragraph(pointers),
        Paragraph(
            (Span("Bold ", bold=True), Span("slanted ", italic=True), Span("site.gross_head", code=True))
        ),
        Heading(1, "1", text("Site"), "sec:site"),
        Paragraph((Span(HOSTILE + " "), tree.OpenMark("project.owner", "[to be given: Owner]"))),
        Paragraph(text(PROSE * 3), "note"),
        tree.ItemList((text("First point"), text(PROSE * 2))),
        tree.ItemList((text("First step"), text("Second step")), ordered=True),
        tree.Requirement("TUR-01", text(PROSE * 2), (text("the casing;"), text("the valve."))),
        tree.Requirement("OWN-SAFETY-100", text(PROSE)),
        Table(
            columns,
            header,
            (*rows, row("Sum", "1 800 m", "", role="total")),
            Caption("Table", 1, text("Levels of the site"), "tab:levels"),
        ),
        Heading(1, "2", text("Calculation"), "sec:calculation"),
        Heading(2, "2.1", text("Losses"), "sec:loss"),
        tree.Equation(1, text("Friction loss"), "PACER 5.1.2", LOSS, text("For a full pipe.")),
        tree.Equation(2, text("Every construct"), "definition", INTRICATE),
        tree.Equation(3, text("Wider than the page"), "definition", WIDE),
        Heading(3, "2.1.1", text("Drawings"), "sec:drawings"),
        tree.Figure(
            tree.Picture(120, 50, SVG, png((240, 100))), Caption("Figure", 1, text("Profile"), "fig:profile")
        ),
        tree.Figure(
            tree.Picture(60, 20, raster=png()), Caption("Figure", 2, text("Photograph"), "fig:photo")
        ),
        Heading(1, "A", text("Schedules"), "sec:schedules", new_page=True),
        Heading(2, "A.1", text("Prices"), "sec:prices"),
        Table(columns, header, (row("Turbine", "", ""), row("Total", "", "", role="total")), role="form"),
        Table((Column(), Column()), (), (row("Place and date", "Signature"),), role="signatures"),
        Paragraph(text("The end."), "small"),
    )
    return paper(*blocks, **{"contents_title": "Contents", **changes})


def figure(svg, number=1):
    return tree.Figure(
        tree.Picture(120, 50, svg=svg), tree.Caption("Figure", number, text("Plan"), f"f{number}")
    )


def chart(draw):
    def drawn(canvas):
        axes = canvas.axes("Flow", "Head", height_mm=60)
        axes.plot([0, 1], [0, 1], "o--")
        draw(axes)

    return render(drawn, ENGLISH, "#1F4E79", for_bidders=False)[0]


def pdf_of(document, style, warnings=None):
    def warn(message):
        assert warnings is not None, message
        warnings.append(message)

    return PdfReader(io.BytesIO(write_pdf(document, style, warn)))


def resources(reader, kind):
    """The fonts or the XObjects of all pages, and those within their forms."""

    def within(owner):
        own = owner.get("/Resources", {}).get_object() if "/Resources" in owner else {}
        for group in set(own) & {kind, "/XObject"}:
            for item in own[group].values():
                if (item.idnum, group) not in seen:
                    seen.add((item.idnum, group))
                    yield from [item.get_object()] if group == kind else []
                    yield from within(item.get_object())

    seen = set()
    return [item for page in reader.pages for item in within(page)]


def page_texts(reader):
    return [" ".join(page.extract_text().split()) for page in reader.pages]


class Word:
    """A DOCX file, read without python-docx."""

    def __init__(self, document, style=None):
        self.data = write_docx(document, style or Style())
        self.files = unzipped(self.data)

    def find(self, path, part="document"):
        root = etree.fromstring(self.files[f"word/{part}.xml"]) if isinstance(part, str) else part
        return root.xpath(path, namespaces=nsmap)

    def text(self, element):
        return "".join(node.text or " " for node in self.find(".//w:t | .//w:r/w:tab | .//w:br", element))

    def stories(self, kind):
        """The text of each header or footer, by the pages that it is for."""
        links = {link.get("Id"): link.get("Target") for link in etree.fromstring(self.files[_LINKS])}
        return {
            link.get(qn("w:type")): self.text(links[link.get(qn("r:id"))].removesuffix(".xml")).strip()
            for link in self.find(f"//w:sectPr/w:{kind}Reference")
        }
