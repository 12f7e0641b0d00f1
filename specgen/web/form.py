"""Takes the data of a project file and its faults; returns the rows of the form, in the order of the work."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace

from specgen.project.models.project import Project
from specgen.project.models.waterway.lists import kind_and_model
from specgen.project.reading.origin import KeyPath
from specgen.project.reading.yaml_file import Data
from specgen.web.shapes import Either, Elements, Group, Items, Key, Names, Shape, Value, chosen, in_full

# The sections of each step. One that is named nowhere joins the last.
STEPS = {
    "Project": ("project",),
    "Site": ("site",),
    "Water": ("flows", "design"),
    "Waterway": ("waterway", "tailrace"),
    "Machine": ("machine", "operation", "transients", "sizing"),
    "Tender": ("tender",),
    "Documents": ("documents",),
}
# The keys that come first and show while they are empty, like required and open ones. A star is any item.
COMMON = {
    "project": "reference revision date language location description owner engineer",
    "project.owner": "address email",
    "site": "gross_head headwater tailwater water water_quality access",
    "flows": "record residual catchment classes",
    "flows.catchment": "intake",
    "design": "flow exceedance",
    "waterway.*": "length diameter width height depth material type radius bar_thickness bar_spacing angle",
    "tailrace.*": "length diameter width depth",
    "machine": "type count axis_level",
    "operation": "mode frequency grid",
    "tender": "currency energy_price budget_deadline deadline delivery",
    "documents": "logo drawings",
    "documents.drawings.*": "caption",
}
_WITH_UNIT = re.compile(r"([-+−]?\d(?:[\d.,'’\s]*\d)?(?:[eE][-+]?\d+)?+)\s*((?:[^\W\d]|[%°]).*)")
_DOTTED = re.compile(r"([a-z_]+(?:\.[a-z_]+)+)")
_MOST_COLUMNS = 4


@dataclass
class Row:
    """What the form shows for one key or item. A group or a list has its parts in `rows`."""

    kind: str  # value, group, table, names, cards, or foreign for what fits no key
    path: KeyPath
    title: str
    help: str = ""
    is_given: bool = False
    is_required: bool = False
    is_common: bool = False
    shape: Value = field(default_factory=Value)
    text: str = ""
    unit: str = ""  # of a number that is typed without one
    default: str = ""
    example: str = ""
    shapes: tuple[str, ...] = ()  # the members of a union
    shape_index: int = 0
    kinds: tuple[str, ...] = ()  # of the cards that can be added
    rows: "list[Row]" = field(default_factory=list)
    faults: list[str] = field(default_factory=list)
    open_fact: str = ""
    takes_files: bool = False  # a list with a card for each file

    @property
    def key(self) -> str:
        """The path with dots between its parts, such as `waterway.0.length`."""
        return ".".join(map(str, self.path))

    @property
    def needs_attention(self) -> bool:
        """Whether this row, or one inside it, has a fault or an open fact."""
        return bool(self.faults or self.open_fact) or any(row.needs_attention for row in self.rows)

    @property
    def is_shown(self) -> bool:
        """Whether the row is in sight before its group is unfolded."""
        return self.is_given or self.is_required or self.is_common or self.needs_attention

    def walk(self) -> "Iterator[Row]":
        """This row and every row inside it, from top to bottom."""
        yield self
        for row in self.rows:
            yield from row.walk()


class Form:
    """The rows of every key that a project can have, filled with the data of one file."""

    def __init__(self, data: dict[str, Data]) -> None:
        self._root = _row(Row("group", (), ""), Group(Project), data)
        self._rows = {row.key: row for row in self._root.walk()}

    @property
    def steps(self) -> dict[str, list[Row]]:
        """The sections of the form, under the title of the step of the work that they belong to."""
        sections = {str(row.path[0]): row for row in self._root.rows}
        steps = {title: [sections.pop(name) for name in names] for title, names in STEPS.items()}
        steps[next(reversed(STEPS))] += (
            row for row in sections.values() if row.key != "format" or row.faults
        )
        return steps

    @property
    def places(self) -> dict[str, str]:
        """The titles that lead to each key. Of a list's items, only the list is named."""
        rows = (row for rows in self.steps.values() for section in rows for row in section.walk())
        return {
            row.key: self.place_of(row) for row in rows if not any(isinstance(at, int) for at in row.path)
        }

    def linked(self, text: object) -> list[tuple[str, bool]]:
        """The parts of a message, and whether each is the name of a key that has a row."""
        return [(part, "." in part and part in self._rows) for part in _DOTTED.split(str(text))]

    def nearest(self, key: str) -> Row | None:
        """The row of a key, or else of its nearest parent."""
        while key and key not in self._rows:
            key = key.rpartition(".")[0]
        return self._rows[key] if key else None

    def naming(self, file: str) -> Row | None:
        """The row that holds the name of this file."""
        rows = (row for row in self._rows.values() if row.shape.is_file and row.text)
        return next(
            (row for row in rows if file.replace("\\", "/").endswith(row.text.replace("\\", "/"))), None
        )

    def place_of(self, row: Row) -> str:
        """The titles that lead to a row."""
        rows = (self._rows[".".join(map(str, row.path[: end + 1]))] for end in range(len(row.path)))
        return " › ".join(one.title for one in rows)


def _row(row: Row, shape: Shape, data: Data) -> Row:
    """The row of a key with this shape, filled with its data."""
    option = chosen(shape, data)
    if isinstance(shape, Either):
        row.shapes, row.shape_index = tuple(map(_name_of, shape.options)), shape.options.index(option)
    data = in_full(option, data)
    row.is_given = data is not None
    match option, data:
        case Value(), str() | None:
            return _value(row, option, data or "")
        case Group(), dict() | None:
            row.kind, row.rows = "group", list(_keys(row.path, option, data or {}))
            if isinstance(shape, Elements):
                _name_element(row, data)
        case Items(), list() | None:
            _fill_list(row, option.item, data or [])
        case Names(), dict() | None:
            row.kind, row.rows = "names", list(_named(row, option.item, data or {}))
        case _:
            row.kind = "foreign"
    return row


def _value(row: Row, shape: Value, text: str) -> Row:
    row.kind, row.shape, row.text = "value", shape, text
    usual = _WITH_UNIT.fullmatch(row.example)
    if usual and not shape.is_text:
        typed = _WITH_UNIT.fullmatch(text)
        row.text, row.unit = typed.groups() if typed else (text, usual[2])
        row.example = usual[1] if row.unit == usual[2] else row.example
        row.default = row.default.removesuffix(f" {row.unit}")
    return row


def _keys(path: KeyPath, group: Group, data: Mapping[str, Data]) -> Iterator[Row]:
    pattern = ".".join("*" if isinstance(part, int) else part for part in path)
    common = [name for name in COMMON.get(pattern, "").split() if name in group.keys]
    required = [name for name, key in group.keys.items() if key.field.is_required() and name not in common]
    for name in dict.fromkeys((*required, *common, *group.keys) if common else group.keys):
        row = _described((*path, name), group.keys[name])
        row.is_common = name in common
        yield _row(row, group.keys[name].shape, data.get(name))
    for name in (name for name in data if name not in group.keys):  # misspelt, or another name of a key
        yield _row(Row("value", (*path, name), name, is_common=True), Value(), data[name])


def _described(path: KeyPath, key: Key) -> Row:
    title, help = key.field.title or str(path[-1]), key.field.description or ""
    is_required = key.field.is_required()
    return Row("value", path, title, help, is_required=is_required, default=key.default, example=key.example)


def _name_element(row: Row, data: Data) -> None:
    kind = next(one for one in row.rows if one.path[-1] == "kind")
    kind.shape = Value(Elements.kinds, is_closed=True)
    kind.text = kind_and_model(data)[0] or kind.text
    row.title = f"{row.title}: {kind.text}"


def _fill_list(row: Row, item: Shape, data: list[Data]) -> None:
    """A table with an empty last line where the items are short, and else a card for each."""
    columns = [key.shape for key in item.keys.values()] if isinstance(item, Group) else [item]
    is_short = len(columns) <= _MOST_COLUMNS and all(
        isinstance(one, Value) and not (isinstance(item, Group) and (one.is_text or one.is_file))
        for one in columns
    )
    row.kind, row.kinds = "table" if is_short else "cards", getattr(item, "kinds", ())
    row.takes_files = isinstance(item, Group) and item.main_key == "file"
    for index, one in enumerate([*data, None] if is_short else data):
        line = Row("value", (*row.path, index), f"{'Row' if is_short else 'Item'} {index + 1}")
        row.rows.append(_row(replace(line, example=row.example), item, one))
    if is_short:
        _continue_units(row.rows)


def _continue_units(lines: Iterable[Row]) -> None:
    """An empty cell takes the unit of the cell above it."""
    above: dict[int, str] = {}
    for line in lines:
        for column, cell in enumerate(line.rows or [line]):
            if not cell.text and above.get(column, cell.unit) != cell.unit:
                cell.unit, cell.example = above[column], ""
            above[column] = cell.unit


def _named(row: Row, item: Shape, data: Mapping[str, Data]) -> Iterator[Row]:
    for name, one in data.items():
        yield _row(Row("value", (*row.path, name), name, example=row.example), item, one)


def _name_of(shape: Shape) -> str:
    match shape:
        case Group():
            titles = [key.field.title or name for name, key in shape.keys.items()]
            return ", ".join(titles[:3]).capitalize() + ", …" * (len(titles) > 3)
        case Items(item=Value()):
            return "A list"
        case Items():
            return "A table"
        case Names():
            return "A value for each name"
    return "One value"
