"""What lies among the bids in an office's folder."""

import io
import zipfile

import docx
import pytest
from PIL import Image
from tender_support import bid_file

from specgen import InputError
from specgen.tender.bid_files import read_offers


@pytest.mark.parametrize(
    "name",
    ["~$bid.xlsx", ".~lock.bid.xlsx#", "desktop.ini", "Thumbs.db", "._bid.xlsx", ".DS_Store", "A1F3.tmp"],
)
def test_the_files_of_the_system_are_no_bids(tmp_path, name):
    (litter := tmp_path / name).write_bytes(b"\x05Owner" + b" " * 159)
    bid = bid_file(tmp_path)
    assert [offer.path for offer in read_offers([litter, bid])] == [bid]
    with pytest.raises(InputError, match="and no bid"):
        read_offers([litter])


def saved(save):
    save(file := io.BytesIO())
    return file.getvalue()


def ods(file):
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (saved(docx.Document().save), "is a Word file; ask for the filled bid-form.xlsx"),
        (b"\xd0\xcf\x11\xe0" + "WordDocument".encode("utf-16-le"), "is a Word file"),
        (b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "a label that encrypts"),
        (saved(ods), "is a LibreOffice workbook"),
        (saved(lambda file: Image.new("L", (9, 9)).save(file, "JPEG")), "is a picture"),
    ],
    ids=["docx", "doc", "encrypted", "ods", "scan"],
)
def test_another_kind_of_file_is_named_for_what_it_is(tmp_path, data, words):
    (path := tmp_path / "offer.xlsx").write_bytes(data)
    with pytest.raises(InputError, match=words):
        read_offers([path])
