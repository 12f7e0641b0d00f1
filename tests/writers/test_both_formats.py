import os
import re
import subprocess
import sys

from needs import HAS_PANGO
from paper_samples import HOSTILE, Word, full_paper, page_texts, pdf_of
from support import ROOT

_DIGESTS = """
import hashlib, sys, paper_samples as samples
files = (samples.tree.Attachment("Łódź.csv", b"1", "text/csv"),)
blocks = samples.full_paper().blocks[11:-5]
paper = samples.paper(*blocks, attachments=files, contents_title="Contents")
pdfs = [samples.write_pdf(paper, samples.Style(pdf_engine=name), print) for name in sys.argv[1:]]
for data in *pdfs, samples.write_docx(paper, samples.Style()):
    print(hashlib.sha256(data).hexdigest())
"""


def test_both_say_the_same_in_the_same_order(style):
    document = full_paper(contents_title=None)
    word = Word(document)
    paragraphs = [word.text(paragraph) for paragraph in word.find("//w:p")]
    pages = page_texts(pdf_of(document, style))
    assert any(HOSTILE in paragraph for paragraph in paragraphs)
    assert any(HOSTILE in page for page in pages)
    rest, only_in_pdf = re.sub(r"\s", "", "".join(pages)), []
    for paragraph in filter(None, (re.sub(r"\s", "", paragraph) for paragraph in paragraphs)):
        if paragraph.startswith("("):  # The PDF paints the source of an equation after the other text.
            paragraph = re.sub("(PACER5.1.2|definition)$", "", paragraph)
        skipped, found, rest = rest.partition(paragraph)
        assert found, paragraph
        only_in_pdf.append(skipped)
    # Word makes these itself, or holds them outside its paragraphs.
    margins = r"Millweir|Tenderspecification|EX-1,B|Page\dof\d|QuantityValueRemark|Headwater|PACER|definition"
    mathematics = "max|log|kW"
    assert not re.findall("[A-Za-z]{4,}", re.sub(f"{margins}|{mathematics}", " ", " ".join(only_in_pdf)))


def test_the_bytes_depend_on_neither_process_nor_hash_seed_nor_clock():
    engines = ["typst", "weasyprint"] if HAS_PANGO else ["typst"]

    def digests(seed, zone):
        changes = {"PYTHONHASHSEED": seed, "TZ": zone, "SOURCE_DATE_EPOCH": seed + "0" * 8}
        command = [sys.executable, "-c", _DIGESTS, *engines]
        return subprocess.check_output(
            command, cwd=ROOT / "tests", env=os.environ | changes, text=True
        ).split()

    first = digests("1", "UTC")
    assert len(set(first)) == len(engines) + 1
    assert first == digests("2", "Pacific/Auckland")
