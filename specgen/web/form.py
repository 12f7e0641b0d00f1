"""Takes the data of a YAML file and its faults; returns the rows of the form, in the order of the work."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace

from pydantic import BaseModel

from specgen.core.messages import Message, Text, _, joined
from specgen.project.key_advice import GUESSES
from specgen.project.keys import Either, Elements, Group, Items, Key, Names, Shape, Value, as_typed, keys_of
from specgen.project.models.project import Project
from specgen.project.models.waterway.lists import KINDS, SPELLINGS, kind_and_model
from specgen.project.reading.origin import KeyPath
from specgen.project.reading.yaml_file import Data
from specgen.web.shapes import chosen, in_full, inside, number_and_unit, position_of
from specgen.web.tags import Tags
from specgen.web.wording import choice

# The sections of each step. One that is named nowhere joins the last.
STEPS = {
    _("Project"): ("project",),
    _("Site"): ("site",),
    _("Water"): ("flows", "design"),
    _("Waterway"): ("waterway", "tailrace"),
    _("Machine"): ("machine", "operation", "transients", "sizing", "variants"),
    _("Tender"): ("tender",),
    _("Documents"): ("documents",),
}
# The keys that come first and show while they are empty, like required and open ones. A star is any item.
COMMON = {
    "project": "reference revision date language location description owner engineer",
    "project.owner": "address email",
    "site": "gross_head headwater tailwater water water_quality access",
    "flows": "record duration_curve classes residual catchment",
    "flows.catchment": "intake",
    "design": "flow exceedance",
    "waterway.*": "length diameter width height depth material type radius bar_thickness bar_spacing angle",
    "tailrace.*": "length diameter width depth",
    "machine": "type count units axis_level",
    "operation": "mode frequency grid",
    "tender": "currency energy_price budget_deadline deadline delivery",
    "documents": "logo drawings",
    "documents.drawings.*": "caption",
    # Those of a typed offer, and of the decisions.
    "": "bidder turbine count price currency speed max_flow overall_efficiency max_suction_head delivery",
    "bids.*": "received answers adjustments questions excluded",
    "bids.*.questions.*": "asked question answered answer",
    "bids.*.agreed": "warranty delivery",
    "taking_over.*": "date delivered extension",
}
# Beside the number of units, the title that the papers give this key would not tell the two apart.
_TITLES: dict[KeyPath, Message] = {("machine", "units"): _("Units of unequal size")}
_YES = Value(("yes",), is_closed=True)
_OF_THE_PLANT = ("site", "flows", "design", "waterway", "tailrace", "machine", "operation", "transients")
_MOST_COLUMNS = 4


@dataclass
class Row:
    """What the form shows for one key or item. A group or a list has its parts in `rows`."""

    kind: str  # value, group, table, names, cards, or foreign for what fits no key
    path: KeyPath
    title: Text
    help: str = ""  # in English
    tagged: KeyPath = ()  # the path by which the page names it
    is_given: bool = False
    is_required: bool = False
    is_common: bool = False
    shape: Value = field(default_factory=Value)
    text: str = ""
    unit: str = ""  # of a number that is typed without one
    default: str = ""
    example: str = ""
    shapes: tuple[Text, ...] = ()  # the members of a union
    shape_index: int = 0
    kinds: tuple[str, ...] = ()  # of the cards that can be added
    rows: "list[Row]" = field(default_factory=list)
    faults: list[Text] = field(default_factory=list)
    open_fact: Text = ""
    takes_files: bool = False  # a list with a card for each file
    file: str = ""  # as `Ledgers` names it
    scope: str = ""  # tells it from another row of the same key
    shown_as: str = ""  # the id of the field that a tab has drawn for it

    @property
    def id(self) -> str:
        """Its name in the page. That of a row of the project's form is its key."""
        return re.sub(r"\s", "_", ":".join(filter(None, (self.file, self.scope, self.key))))

    def note_shown(self) -> str:
        """A template calls this for each row that it draws. It prints nothing."""
        self.shown_as = self.id
        return ""

    @property
    def key(self) -> str:
        """The path with dots between its parts, such as `waterway.0.length`."""
        return ".".join(map(str, self.path))

    @property
    def words(self) -> str:
        """What people call this key beside its title. The search of the page finds it by them."""
        place = ".".join(part for part in self.path if isinstance(part, str))
        return f"{self.path[-1]} {GUESSES.get(place, '') if isinstance(self.path[-1], str) else ''}".strip()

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
    """The rows of every key that a model has, filled with the data of one file."""

    def __init__(
        self,
        data: dict[str, Data],
        tags: Tags | None = None,
        model: type[BaseModel] = Project,
        file: str = "",
    ) -> None:
        self.root = _row(Row("group", (), "", file=file), Group(model), data)
        _tag(self.root, tags or Tags())
        self._rows = {row.key: row for row in self.root.walk()}
        self._data, self._model = data, model

    @property
    def steps(self) -> dict[Message, list[Row]]:
        """The sections of the form, under the title of the step of the work that they belong to."""
        sections = {str(row.path[0]): row for row in self.root.rows}
        steps = {title: [sections.pop(name) for name in names] for title, names in STEPS.items()}
        steps[next(reversed(STEPS))] += (
            row for row in sections.values() if row.key != "format" or row.faults
        )
        return steps

    def field(self, path: KeyPath, title: Text = "", scope: str = "beside") -> Row:
        """A field for one value, to stand in a tab. Its path may name items, as `Edit` explains."""
        row, real = Row("value", path, title), KeyPath()
        shape: Shape = Group(self._model)
        data: Data = self._data
        for part in map(str, path):
            shape = chosen(shape, data)
            data = in_full(shape, data)
            if isinstance(shape, Items):
                at = position_of(part, shape.item, data)
                real, data = (*real, str(at)), data[at] if isinstance(data, list) and at is not None else None
                shape, data = (_YES, data and "yes") if isinstance(shape.item, Value) else (shape.item, data)
                continue
            if isinstance(shape, Group) and part in shape.keys:
                row = _described(path, shape.keys[part])
            real, data = (*real, part), data.get(part) if isinstance(data, dict) else None
            shape = inside(shape, part)
        help = "" if title else row.help
        row = replace(row, title=title or row.title, help=help, tagged=path, file=self.root.file, scope=scope)
        if shape == _YES:
            row.default = row.example = ""
        _row(row, chosen(shape, data), data)
        for end in (len(real), len(real) - 1):  # A fault of an item is one of its only field.
            twin = self._rows.get(".".join(map(str, real[:end])))
            if twin and (end == len(real) or (isinstance(twin.path[-1], int) and len(twin.rows) <= 2)):
                row.faults += twin.faults
                twin.shown_as = row.id
        return row

    def unshown_faults(self) -> list[Row]:
        """The rows with a fault that no tab has drawn. Of an item it is the whole, which can be removed."""
        found = {}
        for row in (one for one in self._rows.values() if one.faults and not one.shown_as):
            items = [end for end, part in enumerate(row.path, 1) if isinstance(part, int) and end > 2]
            whole = self._rows[".".join(map(str, row.path[: items[0]]))] if items else row
            if whole.path[0] != "bids" or len(whole.path) > 2:  # A whole bid is too much to draw.
                found[whole.key] = whole
        return list(found.values())

    def nearest(self, key: str) -> Row | None:
        """The row of a key, or else of its nearest parent."""
        while key and key not in self._rows:
            key = key.rpartition(".")[0]
        return self._rows[key] if key else None

    @property
    def changeable(self) -> dict[str, Message]:
        """The place of each value that a variant may set, by the key that a variant gives it."""
        rows = (one for one in self._rows.values() if one.kind == "value" and one.path[0] in _OF_THE_PLANT)
        return {
            ".".join(str(part + 1) if isinstance(part, int) else part for part in one.path): self.place_of(
                one
            )
            for one in rows
        }

    def naming(self, file: str) -> Row | None:
        """The row that holds the name of this file."""
        rows = (row for row in self._rows.values() if row.shape.is_file and row.text)
        return next(
            (row for row in rows if file.replace("\\", "/").endswith(row.text.replace("\\", "/"))), None
        )

    def place_of(self, row: Row) -> Message:
        """The titles that lead to a row."""
        rows = (self._rows[".".join(map(str, row.path[: end + 1]))] for end in range(len(row.path)))
        return joined((one.title for one in rows), " › ")


def _tag(row: Row, tags: Tags) -> None:
    is_list = row.kind in ("table", "cards")
    parts = tags.of(row.tagged, len(row.rows)) if is_list else [inner.path[-1] for inner in row.rows]
    for inner, part in zip(row.rows, parts, strict=True):
        inner.tagged, inner.file = (*row.tagged, part), row.file
        _tag(inner, tags)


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
            row.kind, row.rows = "names", list(_named(row, option.item, {**(data or {}), "": None}))
            _continue_units(row.rows)
        case _:
            row.kind = "foreign"
    return row


def _value(row: Row, shape: Value, text: str) -> Row:
    row.kind, row.shape, row.text = "value", shape, text
    example, usual = number_and_unit(row.example)
    if usual and not shape.is_text:
        row.text, unit = number_and_unit(text)
        row.unit = unit or usual
        row.example = example if row.unit == usual else row.example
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
    title, help = _TITLES.get(path, key.title), key.field.description or ""
    is_required, default = key.field.is_required(), "" if key.default is None else as_typed(key.default)
    if isinstance(key.field.default, tuple):
        default = ", ".join(key.field.default)
    return Row("value", path, title, help, is_required=is_required, default=default, example=key.example)


def _name_element(row: Row, data: Data) -> None:
    kind = next(one for one in row.rows if one.path[-1] == "kind")
    kind.shape = Value(Elements.kinds, is_closed=True)
    kind.text = kind_and_model(data)[0] or kind.text
    row.title = _("{item}: {kind}", item=row.title, kind=choice(kind.text))


def _fill_list(row: Row, item: Shape, data: list[Data]) -> None:
    """A table with an empty last line where the items are short, and else a card for each."""
    columns = [key.shape for key in item.keys.values()] if isinstance(item, Group) else [item]
    is_short = len(columns) <= _MOST_COLUMNS and all(isinstance(one, Value) for one in columns)
    if isinstance(item, Group):  # A text or a file needs room, unless it is an extra behind two figures.
        main = (key for at, key in enumerate(item.keys.values()) if at < 2 or key.field.is_required())
        is_short &= not any(key.shape in (Value(is_text=True), Value(is_file=True)) for key in main)
    row.kind, row.kinds = "table" if is_short else "cards", getattr(item, "kinds", ())
    row.takes_files = isinstance(item, Group) and item.main_key == "file"
    for index, one in enumerate([*data, None] if is_short else data):
        title = _("Row {number}" if is_short else "Item {number}", number=index + 1)
        line = Row("value", (*row.path, index), title)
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


def _name_of(shape: Shape) -> Text:
    match shape:
        case Group():
            titles = [key.title for key in shape.keys.values()]
            return joined([*titles[:3], *"…" * (len(titles) > 3)], ", ")
        case Items(item=Value()):
            return _("A list")
        case Items():
            return _("A table")
        case Names():
            return _("A value for each name")
    return _("One value")


def kind_words(kind: str) -> list[Text]:
    """The names and titles of the keys that an element of this kind has, for the search of the page."""
    keys = keys_of(KINDS[kind])
    return [word for name, key in keys.items() for word in (name, key.title)]


def kind_names(kind: str) -> list[Text]:
    """What else people call an element of this kind, for the search of the page."""
    others: list[Text] = [name for name, meant in SPELLINGS.items() if meant == kind]
    return [*others, choice("penstock")] if kind == "pipe" else others
