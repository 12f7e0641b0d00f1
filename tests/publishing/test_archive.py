import hashlib
import io
import json
import shutil
from datetime import date, timedelta
from pathlib import Path

import pytest
from needs import needs_links
from paper_samples import SVG, paper, png
from pypdf import PdfWriter

import specgen
from specgen.cli.main import main
from specgen.core.plain import to_json
from specgen.project.own_templates import own_files
from specgen.publishing.archive import attachments
from specgen.publishing.restoring import Archive, read_archive, restore
from specgen.writers.pdf import write_pdf
from specgen.writers.style import house_style

HEAD = "# Łódź\r\nproject: {name: Mill}\r\nsite: {gross_head: 20 m}\r\ndesign: {flow: 1 m3/s}\r\n"


def write(folder, files):
    for name, data in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(data if isinstance(data, bytes) else data.encode())


def content(folder):
    return {
        path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()
    }


def archived(path):
    project = specgen.load(path)
    return attachments(specgen.calculate(project), house_style(project), own_files(project))


def pdf_with(path, files):
    writer = PdfWriter()
    writer.add_blank_page(100, 100)
    for name, data in files.items():
        writer.add_attachment(name, data)
    writer.write(file := io.BytesIO())
    path.write_bytes(file.getvalue())
    return path


def forged(path, name, **changes):
    digest = hashlib.sha256(b"x").hexdigest()
    files = [{"attachment": "a", "path": place, "sha256": digest} for place in ("project.yaml", name)]
    manifest = {"format": 1, "specgen": "0.1.0", "files": files, "folders": [], **changes}
    return pdf_with(path, {"a": b"x", "specgen-archive.json": json.dumps(manifest).encode()})


def test_a_folder_comes_back_byte_for_byte(tmp_path):
    files = {
        "project.yaml": (HEAD + "documents: {drawings: [plans/Łódź (1).svg], logo: ./logo.png}\r\n").encode(
            "utf-16"
        ),
        "plans/Łódź (1).svg": SVG,
        "logo.png": png(),
        "templates/design-note/closing.md.j2": b"# Ours\n",
    }
    write(tmp_path / "job", {**files, "unnamed.txt": "private"})
    carried = archived(tmp_path / "job" / "project.yaml")
    note = tmp_path / "note.pdf"
    note.write_bytes(
        write_pdf(paper(attachments=carried), house_style(specgen.load(tmp_path / "job/project.yaml")), print)
    )
    assert main(["restore", str(note), "-o", str(tmp_path / "new" / "job")]) == 0
    restored = content(tmp_path / "new" / "job")
    assert json.loads(restored.pop("results.json"))["specgen"] == specgen.__version__
    assert restored == files
    assert archived(tmp_path / "new" / "job" / "project.yaml") == carried


def test_files_from_outside_are_brought_in_and_give_the_same_results(tmp_path):
    old = tmp_path / "old"
    days = "".join(f"{date(2021, 1, 1) + timedelta(day)},{1 + day // 30 / 4}\n" for day in range(365))
    keys = (
        f"flows:\n  record: {{file: '{old / 'gauge' / 'river.csv'}', unit: m3/s}}  # the gauge\n"
        "documents:\n  office: ..\\office\\style.yaml\n  templates: ../clauses\n"
        "  drawings:\n  - >\n    ../a/plan.svg\n  - ../b/plan.svg\t\n  - inputs/PLAN.svg\n  - results.json\n"
    )
    files = {
        "job/mill.yaml": HEAD + keys,
        "job/inputs/PLAN.svg": SVG + b"\n",
        "job/results.json": SVG + b"\n\n",
        "a/plan.svg": SVG,
        "b/plan.svg": SVG + b" ",
        "gauge/river.csv": "date,flow\n" + days,
        "office/style.yaml": "logo: ../art/logo.png\n",
        "art/logo.png": png(),
        "clauses/design-note/closing.md.j2": "# Ours\n",
    }
    write(old, files)
    carried = {one.name: one.data for one in archived(old / "job" / "mill.yaml")}
    assert carried["project.yaml"] == (HEAD + keys).encode()
    shutil.rmtree(old)
    new = tmp_path / "new"
    restore(read_archive(pdf_with(tmp_path / "note.pdf", carried)), new)
    project = specgen.load(new / "project.yaml")
    assert to_json(specgen.calculate(project).to_dict(), escaped=True).encode() == carried["results.json"]
    drawings = [drawing.file.read_bytes() for drawing in project.documents.drawings]
    assert drawings == [SVG, SVG + b" ", SVG + b"\n", SVG + b"\n\n"]
    assert house_style(project).logo.raster == png()
    assert [path.read_text() for path in own_files(project)] == ["# Ours\n"]
    assert b"# the gauge" in project.origin.data
    assert (new / "as-saved" / "project.yaml").read_bytes() == carried["project.yaml"]
    assert len({name.lower() for name in content(new)}) == len(content(new))


@pytest.mark.parametrize(
    "name",
    [
        "../out",
        "a/../../out",
        "{here}/out",
        "..\\out",
        "C:out",
        "",
        "a//b",
        "a\0b",
        ".git/config",
        "project.yaml",
        "project.yaml/a",
        "x" * 300,
        7,
    ],
)
def test_a_hostile_name_writes_nothing(tmp_path, name, capsys):
    note = forged(tmp_path / "note.pdf", name.format(here=tmp_path) if isinstance(name, str) else name)
    assert main(["restore", str(note), "-o", str(tmp_path / "deep" / "job")]) == 2
    assert list(tmp_path.iterdir()) == [note]
    assert len(capsys.readouterr().err.splitlines()) == 1


@needs_links
def test_nothing_is_overwritten_and_no_link_is_followed(tmp_path):
    job, elsewhere = tmp_path / "job", tmp_path / "elsewhere"
    write(job, {"project.yaml": "mine"})
    elsewhere.mkdir()
    (job / "plans").symlink_to(elsewhere)
    (job / "logo.png").symlink_to(elsewhere / "logo.png")
    files = dict.fromkeys(("free.csv", "plans/a.svg", "logo.png", "project.yaml"), b"x")
    with pytest.raises(specgen.InputError) as refusal:
        restore(Archive(Path("note.pdf"), "0.1.0", files, ()), job)
    assert [Path(fault.file).name for fault in refusal.value.faults] == ["plans", "logo.png", "project.yaml"]
    assert content(tmp_path) == {"job/project.yaml": b"mine"}


def test_an_interrupted_restore_leaves_nothing(tmp_path, monkeypatch):
    def opened(path, mode, real=Path.open):
        if path.name == "project.yaml":
            raise KeyboardInterrupt
        return real(path, mode)

    monkeypatch.setattr(Path, "open", opened)
    with pytest.raises(KeyboardInterrupt):
        restore(
            Archive(Path("note.pdf"), "0.1.0", {"plans/a.svg": b"x", "project.yaml": b"x"}, ("templates",)),
            tmp_path / "job",
        )
    assert not list(tmp_path.iterdir())


def test_other_files_are_refused_plainly(tmp_path):
    def refusal(path):
        with pytest.raises(specgen.InputError) as raised:
            read_archive(path)
        return str(raised.value)

    note = tmp_path / "note.pdf"
    assert "cannot be read" in refusal(note)
    assert "carries no project" in refusal(pdf_with(note, {}))
    assert "install a later specgen" in refusal(forged(note, "a.csv", format=2))
    altered = [{"attachment": "a", "path": "project.yaml", "sha256": "0" * 64}]
    assert "damaged or was changed" in refusal(forged(note, "a.csv", files=altered))
    note.write_bytes(note.read_bytes()[:200])
    assert "damaged" in refusal(note)
    note.write_bytes(b"PK\x03\x04")
    assert "is not a PDF" in refusal(note)
