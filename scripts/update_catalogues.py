"""Bring the catalogues in templates/locale up to date, and list the entries that need work."""

import argparse
import sys
from pathlib import Path

from specgen.core.errors import InputError
from specgen.documents.language.catalogue import read_translations
from specgen.documents.language.extraction import extract
from specgen.documents.language.upkeep import faults_of, updated
from specgen.documents.languages import LOCALE


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("languages", nargs="*", metavar="LANG", help="all if absent; a new one gets its file")
    parser.add_argument(
        "--merge", type=Path, nargs="+", default=[], metavar="PO", help="take in these entries"
    )
    parser.add_argument("--check", action="store_true", help="only list; write nothing")
    arguments = parser.parse_args()
    if arguments.merge and len(arguments.languages) != 1:
        parser.error("--merge needs one language")
    paths = [LOCALE / f"{language}.po" for language in arguments.languages] or sorted(LOCALE.glob("*.po"))
    texts = extract()
    additions = [entry for path in arguments.merge for entry in read_translations(path).values()]
    for unknown in {entry.original for entry in additions} - texts.keys():
        print(f"not merged, since no paper has this text: {unknown.english}", file=sys.stderr)
    count = 0
    for path in paths:
        if not arguments.check:
            LOCALE.mkdir(exist_ok=True)
            path.write_text(updated(path, texts, additions), encoding="utf-8", newline="\n")
        faults = list(faults_of(path, texts))
        sys.stdout.writelines(f"{path.name}:{one.line or 1}: {one.key}: {one.message}\n" for one in faults)
        print(f"{path.name}: {len(faults)} entries need work", file=sys.stderr)
        count += len(faults)
    return int(count > 0)


if __name__ == "__main__":
    try:
        sys.exit(main())
    except InputError as error:
        sys.exit(str(error))
