"""What the owner cannot see in a file must not reach a bidder. Each such thing here says SECRET."""

import base64
import hashlib
import io

import docx
import numpy as np
import pytest
from docx.opc.constants import RELATIONSHIP_TYPE as LINK
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from matplotlib.figure import Figure
from paper_samples import SVG, Word, paper, png, text
from PIL import Image, ImageCms, PngImagePlugin
from pypdf import PdfReader
from pypdf.generic import StreamObject

import specgen
from specgen.documents.tree import Paragraph
from specgen.writers.docx.reference import read_reference
from specgen.writers.pictures import read_picture
from specgen.writers.style import Style
from specgen.writers.zipping import unzipped

HIDDEN_IN_SVG = (
    '<text y="20" display="none">SECRET</text><text y="20" opacity="0">SECRET</text>'
    '<text x="500" y="20">SECRET</text><desc>SECRET</desc><metadata>SECRET</metadata>'
    '<text x="70" y="44" font-size="4">SECRET</text><rect x="66" y="36" width="40" height="12" fill="white"/>'
)


def profile(name):
    """The colour profile sRGB under another name of four letters."""
    data = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
    return data.replace("sRGB".encode("utf-16-be"), name.encode("utf-16-be"))


def photograph():
    exif = Image.Exif()
    exif[0x010E], exif[0x8825] = "SECRET", {0x1C: "SECRET place"}
    data = png(mode="RGB", kind="JPEG", exif=exif, comment="SECRET", icc_profile=profile("Own ") + b"SECRET")
    xmp = b"http://ns.adobe.com/xap/1.0/\0SECRET"
    return data[:20] + b"\xff\xe1" + (len(xmp) + 2).to_bytes(2) + xmp + data[20:] + b"SECRET thumbnail"


def logo(is_secret=True):
    """Blue on the left. Its right half is transparent, with red under it."""
    image = Image.new("RGBA", (40, 20), (255 * is_secret, 0, 0, 0))
    image.paste((0, 0, 255, 255), (0, 0, 20, 20))
    (notes := PngImagePlugin.PngInfo()).add_text("mxfile", "SECRET")
    image.save(file := io.BytesIO(), "PNG", pnginfo=notes if is_secret else None)
    return file.getvalue()


def svg(inner):
    return SVG.replace(b"</svg>", inner.encode() + b"</svg>")


def plotted(is_secret=True):
    figure = Figure(figsize=(2, 1))
    figure.text(0.1, 0.8, "Weir")
    if is_secret:
        figure.text(3, 0.5, "SECRET")
        figure.text(0.1, 0.2, "SECRET", alpha=0)
    figure.savefig(file := io.BytesIO(), format="pdf", metadata={"Author": "SECRET" * is_secret})
    return file.getvalue()


def picture_of(folder, data):
    (folder / "picture").write_bytes(data)
    return read_picture(folder / "picture")


def pixels(data):
    return Image.open(io.BytesIO(data))


def embedded(data):
    return f'<image width="40" height="20" href="data:image/png;base64,{base64.b64encode(data).decode()}"/>'


@pytest.mark.parametrize(
    ("laden", "clean"),
    [
        (photograph(), png(mode="RGB", kind="JPEG")),
        (logo(), logo(False)),
        (svg(HIDDEN_IN_SVG), SVG),
        (svg(embedded(logo())), svg(embedded(logo(False)))),
        (plotted(), plotted(False)),
    ],
    ids=["jpeg", "png", "svg", "png-in-svg", "pdf"],
)
def test_two_files_that_look_alike_give_the_same_bytes(tmp_path, laden, clean):
    picture = picture_of(tmp_path, laden)
    assert picture.raster == picture_of(tmp_path, clean).raster
    assert picture.svg is None


def test_a_colour_profile_is_applied_before_it_is_dropped(tmp_path):
    swapped = profile("Own ").replace(b"rXYZ", b"?XYZ").replace(b"bXYZ", b"rXYZ").replace(b"?XYZ", b"bXYZ")
    Image.new("RGB", (9, 9), "red").save(file := io.BytesIO(), "PNG", icc_profile=swapped)
    image = pixels(picture_of(tmp_path, file.getvalue()).raster)
    assert image.getpixel((4, 4)) == pytest.approx((0, 0, 255), abs=2)
    assert not image.info


@pytest.mark.parametrize(
    ("mode", "grey"), [("I;16", 0x8000), ("L", 128), ("LA", (0, 127)), ("P", (128,) * 3)]
)
def test_each_kind_of_png_keeps_its_tone(tmp_path, mode, grey):
    Image.new(mode, (9, 9), grey).save(file := io.BytesIO(), "PNG")
    assert pixels(picture_of(tmp_path, file.getvalue()).raster).getpixel((4, 4)) == 128


@pytest.mark.parametrize("data", [logo(), SVG], ids=["png", "svg"])
def test_a_drawing_keeps_the_checksum_that_issued_revisions_have_recorded(tmp_path, data):
    assert picture_of(tmp_path, data).fingerprint == hashlib.sha256(data).hexdigest()[:8]


def run(words, properties=""):
    return f"<w:r><w:rPr>{properties}</w:rPr><w:t>{words}</w:t></w:r>"


def field(instruction, result):
    begin, middle, end = (
        f'<w:r><w:fldChar w:fldCharType="{one}"/></w:r>' for one in ("begin", "separate", "end")
    )
    return f"{begin}<w:r><w:instrText>{instruction}</w:instrText></w:r>{middle}{run(result)}{end}"


def floating(words, left=0, hidden=0):
    return (
        '<w:r><w:drawing><wp:anchor distT="0" distB="0" distL="0" distR="0" simplePos="0" relativeHeight="1" '
        'behindDoc="0" locked="0" layoutInCell="1" allowOverlap="1"><wp:simplePos x="0" y="0"/>'
        f'<wp:positionH relativeFrom="page"><wp:posOffset>{left}</wp:posOffset></wp:positionH>'
        '<wp:positionV relativeFrom="page"><wp:posOffset>0</wp:posOffset></wp:positionV>'
        f'<wp:extent cx="900000" cy="400000"/><wp:wrapNone/>'
        f'<wp:docPr id="7" name="SECRET" hidden="{hidden}"/>'
        f'<a:graphic><a:graphicData uri="{SHAPES}"><wps:wsp><wps:cNvSpPr/><wps:spPr/>'
        "<wps:txbx><w:txbxContent>"
        f"<w:p>{run(words)}</w:p></w:txbxContent></wps:txbx><wps:bodyPr/></wps:wsp></a:graphicData></a:graphic>"
        "</wp:anchor></w:drawing></w:r>"
    )


SHAPES = "http://schemas.microsoft.com/office/word/2010/wordprocessingShape"
NAMESPACES = (
    f'{nsdecls("w", "r", "wp", "a")} xmlns:wps="{SHAPES}" xmlns:v="urn:schemas-microsoft-com:vml" '
    'xmlns:o="urn:schemas-microsoft-com:office:office"'
)
BY = 'w:id="1" w:author="SECRET"'
IN_A_HEADER = {  # the markup, and what is left to read of it
    "hidden": (run("SECRET", "<w:vanish/>"), ""),
    "hidden by style": (run("SECRET", '<w:rStyle w:val="Child"/>'), ""),
    "shown again": (run("Ltd", '<w:rStyle w:val="Child"/><w:vanish w:val="0"/>'), "Ltd"),
    "deleted": (f"<w:del {BY}><w:r><w:delText>SECRET</w:delText></w:r></w:del>", ""),
    "inserted": (f"<w:ins {BY}>{run('Ltd')}</w:ins>", "Ltd"),
    "moved": (f"<w:moveFrom {BY}>{run('SECRET')}</w:moveFrom><w:moveTo {BY}>{run('Ltd')}</w:moveTo>", "Ltd"),
    "reformatted": (run("Ltd", f"<w:rPrChange {BY}><w:rPr/></w:rPrChange>"), "Ltd"),
    "bookmark": ('<w:bookmarkStart w:id="2" w:name="SECRET"/><w:bookmarkEnd w:id="2"/>', ""),
    "control": (
        f'<w:sdt><w:sdtPr><w:tag w:val="SECRET"/></w:sdtPr><w:sdtContent>{run("Ltd")}</w:sdtContent></w:sdt>',
        "Ltd",
    ),
    "link": (f'<w:hyperlink r:id="outside" w:tooltip="SECRET">{run("Ltd")}</w:hyperlink>', "Ltd"),
    "field": (field('INCLUDETEXT "C:/SECRET.docx"', "Ltd") + field("PAGE", "1"), "Ltd1"),
    "nested field": (
        field(f"IF </w:instrText></w:r>{field('PAGE', '1')}<w:r><w:instrText>= 9 SECRET", "Ltd"),
        "Ltd",
    ),
    "simple field": (f'<w:fldSimple w:instr="DOCPROPERTY SECRET">{run("Ltd")}</w:fldSimple>', "Ltd"),
    "file name": (field("FILENAME \\p", "C:/SECRET.docx"), ""),
    "heading": (field("STYLEREF 1", "SECRET"), ""),
    "hidden shape": (floating("SECRET", hidden=1), ""),
    "off the page": (floating("SECRET", -900000) + floating("SECRET", 9000000) + floating("Ltd"), "Ltd"),
    "object": (
        '<w:r><w:object><v:shape alt="SECRET" style="width:20pt;height:10pt"><v:imagedata r:id="preview" '
        'o:title="SECRET" cropright="32768f"/></v:shape><o:OLEObject r:id="sheet"/></w:object></w:r>',
        "",
    ),
}


def letterhead(folder, markup="", change=lambda word: None):
    word = docx.Document()
    word.styles.add_style("Parent", 2).font.hidden = True
    word.styles.add_style("Child", 2).base_style = word.styles["Parent"]
    word.sections[0].first_page_header.paragraphs[0].text = "SECRET, and switched off"
    word.sections[0].even_page_footer.paragraphs[0].text = "SECRET, and switched off"
    header = word.sections[0].header
    header._element[:] = [parse_xml(f"<w:p {NAMESPACES}>{run('Example')}{markup}</w:p>")]
    links, package = header.part.rels, word.part.package
    links.add_relationship(LINK.HYPERLINK, "file:///C:/SECRET", "outside", is_external=True)
    sheet = Part(PackURI("/word/embeddings/sheet.bin"), "application/octet-stream", b"SECRET", package)
    links.add_relationship(LINK.OLE_OBJECT, sheet, "sheet")
    metafile = Part(PackURI("/word/media/image9.emf"), "image/x-emf", b"\1\0\0\0SECRET", package)
    links.add_relationship(LINK.IMAGE, metafile, "metafile")
    links.add_relationship(LINK.IMAGE, package.get_or_add_image_part(io.BytesIO(logo())), "preview")
    change(word)
    word.save(folder / "office.docx")
    return folder / "office.docx"


def written(path):
    reference, notices = read_reference(path)
    word = Word(paper(Paragraph(text("Body"))), Style(reference_docx=reference))
    assert not [name for name, data in word.files.items() if b"SECRET" in data]
    return word, notices


@pytest.mark.parametrize("case", [*IN_A_HEADER, "white"])
def test_a_header_keeps_only_what_it_shows(tmp_path, case):
    markup, left = IN_A_HEADER.get(case, (run("SECRET", '<w:color w:val="FFFFFF"/>'), ""))
    word, notices = written(letterhead(tmp_path, markup))
    assert word.stories("header") == {"default": f"Example{left}"}
    assert not notices


def test_page_numbers_and_white_text_on_a_band_stay(tmp_path):
    band = run("Ltd", '<w:color w:val="FFFFFF"/><w:shd w:val="clear" w:fill="000080"/>')
    word, _ = written(letterhead(tmp_path, band + field("PAGE", "1")))
    (header,) = (name[5:-4] for name in word.files if name.startswith("word/header"))
    assert word.find("//w:t/text() | //w:instrText/text()", header) == ["Example", "Ltd", "PAGE", "1"]
    assert len(word.find("//w:fldChar", header)) == 3


def add_cropped_logo(word):
    shape = word.sections[0].header.paragraphs[0].add_run().add_picture(io.BytesIO(logo()), 360000)._inline
    shape.docPr.set("descr", "C:/SECRET.png")
    shape.find(f".//{qn('a:blip')}").addnext(parse_xml(f'<a:srcRect {nsdecls("a")} l="25000" b="50000"/>'))
    shape.find(f".//{qn('a:blip')}").set(qn("r:link"), "outside")


def test_a_picture_in_a_header_loses_what_is_cropped_or_transparent(tmp_path):
    word, _ = written(letterhead(tmp_path, change=add_cropped_logo))
    (image,) = (np.array(pixels(data)) for name, data in word.files.items() if "media" in name)
    assert image.tolist() == [[[0, 0, 255, 255]] * 10 + [[255, 255, 255, 0]] * 20] * 10
    assert not any(b"25000" in data for name, data in word.files.items() if "header" in name)


@pytest.mark.parametrize("link", ["metafile", "outside"])
def test_a_picture_that_cannot_be_drawn_anew_is_left_out_with_a_notice(tmp_path, link):
    markup = f'<w:r><w:pict><v:shape><v:imagedata r:id="{link}"/></v:shape></w:pict></w:r>'
    word, (notice,) = written(letterhead(tmp_path, markup))
    assert "insert it as PNG" in notice
    assert not any(b"imagedata" in data for data in word.files.values())


def contents(path):
    """All that a file holds, unpacked."""
    if path.suffix == ".pdf":
        reader = PdfReader(path)
        for item in map(reader.get_object, range(1, reader.trailer["/Size"])):
            yield repr(item).encode() + (item.get_data() if isinstance(item, StreamObject) else b"")
        yield from (
            page.extract_text().encode() for page in reader.pages if page["/Resources"].get("/XObject")
        )
    else:
        yield from unzipped(path.read_bytes()).values() if path.suffix != ".json" else [path.read_bytes()]


def test_no_file_for_bidders_holds_a_secret_or_a_path(tmp_path, style):
    (folder := tmp_path / "SECRET").mkdir()
    files = {
        "photo.jpg": photograph(),
        "plan.svg": svg(HIDDEN_IN_SVG),
        "plan.pdf": plotted(),
        "logo.png": logo(),
    }
    for name, data in files.items():
        (folder / name).write_bytes(data)
    letterhead(folder, "".join(markup for markup, _ in IN_A_HEADER.values()), add_cropped_logo)
    (folder / "project.yaml").write_text(
        "project: {name: Mill}\nsite: {gross_head: 20 m}\ndesign: {flow: 1 m3/s}\ndocuments:\n"
        "  {logo: logo.png, reference_docx: office.docx, drawings: [photo.jpg, plan.svg, plan.pdf]}\n"
    )
    out = tmp_path / "out"
    specgen.build(folder / "project.yaml", out, documents="specification", engine=style.pdf_engine)
    for name in ("specification.pdf", "specification.docx", "specification.json", "bid-form.xlsx"):
        assert not any(b"SECRET" in data for data in contents(out / name)), name
