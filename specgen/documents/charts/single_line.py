"""The single-line diagram from the units to the grid. What others supply is grey and dashed."""

from dataclasses import dataclass

from matplotlib.patches import Circle, Rectangle

from specgen.core.messages import Text, _, amount, joined
from specgen.documents.charts.canvas import GREY, SMALL, Canvas, Plot
from specgen.project.models.equipment import Supplied
from specgen.study.study import Study
from specgen.tender.terms.positions import scope_of
from specgen.tender.terms.scope import Scope

_ROW_MM, _TOP_MM, _BOTTOM_MM = 22.0, 12.0, 14.0
# Across a sheet of 160 mm.
_MACHINE, _GENERATOR, _RELAY, _BREAKER, _BUSBAR = 6.0, 24.0, 46.0, 64.0, 80.0
_TRANSFORMER, _SWITCHGEAR, _METER, _GRID = 97.0, 119.0, 137.0, 153.0
_BUSBAR_AFTER_TRANSFORMERS = 108.0
_BALLAST = 36.0
_MOST_ROWS = 3
_LOW_VOLTAGE_V = 1000.0
# Ours: above it, a plant is drawn with a transformer unless the voltages say no.
_LARGEST_LOW_VOLTAGE_KW = 250.0


@dataclass(frozen=True)
class _Pen:
    axes: Plot
    supplied: Supplied

    @property
    def colour(self) -> str:
        return GREY if self.supplied is Supplied.NO else self.axes.canvas.colour

    @property
    def dashes(self) -> str:
        return {Supplied.YES: "-", Supplied.NO: "--", Supplied.OPTION: ":"}[self.supplied]

    def line(self, xs: tuple[float, ...], ys: tuple[float, ...], width: float = 1.0, label: str = "") -> None:
        self.axes.plot(xs, ys, color=self.colour, linestyle=self.dashes, linewidth=width, label=label)

    def circle(self, x: float, y: float, radius: float, letters: str = "") -> None:
        self.axes.add_patch(Circle((x, y), radius, fill=False, color=self.colour, linestyle=self.dashes))
        self._letters(x, y, letters)

    def box(self, x: float, y: float, half: float, letters: str) -> None:
        corner, side = (x - half, y - half), 2 * half
        self.axes.add_patch(Rectangle(corner, side, side, fill=False, color=self.colour, ls=self.dashes))
        self._letters(x, y, letters)

    def breaker(self, start: float, x: float, end: float, y: float) -> None:
        self.line((start, x - 3, x + 3), (y, y, y + 2.5))
        self.line((x + 3, end), (y, y))
        self.axes.plot(x + 3, y, "x", color=self.colour, markersize=4)

    def caption(self, x: float, y: float, *lines: Text, above: bool = False) -> None:
        words = "\n".join(self.axes.canvas.say(line) for line in lines if line)
        place, side = (y + 5.5, "bottom") if above else (y - 5.5, "top")
        self.axes.text(x, place, words, ha="center", va=side, size=SMALL)

    def _letters(self, x: float, y: float, letters: str) -> None:
        if letters:
            self.axes.text(x, y, letters, ha="center", va="center", size=SMALL)


def draw(canvas: Canvas, study: Study) -> None:
    """Draws a row for each generator, or for the first and the last of many, and the way to the grid."""
    scope = scope_of(study)
    count = 1 if study.project.machine.generator.shared else len(study.units)
    if not scope.electrical:
        raise ValueError("the unit has neither generator nor motor")
    numbers = list(range(1, count + 1)) if count <= _MOST_ROWS else [1, count]
    height = _TOP_MM + _BOTTOM_MM + _ROW_MM * (len(numbers) - 1)
    axes = canvas.sheet(height + 8)
    axes.set(ylim=(0, height), aspect="equal")
    pens = {one: _Pen(axes, one) for one in Supplied}
    rows = [height - _TOP_MM - _ROW_MM * index for index in range(len(numbers))]
    control = pens[Supplied.YES if scope.equipment.control else Supplied.NO]
    for number, y in zip(numbers, rows, strict=True):
        _unit(scope, pens, control, y, str(number) if count > 1 else "", captioned=y == rows[-1])
    middle = (rows[0] + rows[-1]) / 2
    if count > _MOST_ROWS:
        axes.text(_GENERATOR, middle, "…", ha="center", va="center")
    electrical, busbar = scope.equipment.electrical, _BUSBAR
    if scope.unit_transformers:
        control, busbar = pens[electrical.switchgear], _BUSBAR_AFTER_TRANSFORMERS
        for y in rows:
            _transformer(pens[electrical.transformer], y, busbar, captioned=y == rows[-1])
    control.line((busbar, busbar), (rows[0] + 4, rows[-1] - 4), 2.0)
    _connection(scope, pens, busbar, middle)
    names = {Supplied.YES: _("In the supply"), Supplied.NO: _("By others")}
    if scope.refurbishment:
        names[Supplied.NO] = _("Kept as it is")
    if Supplied.OPTION in (electrical.transformer, electrical.switchgear):
        names[Supplied.OPTION] = _("Option")
    for supplied, name in names.items():
        pens[supplied].line((), (), label=canvas.say(name))
    canvas.legend()


def _unit(
    scope: Scope, pens: dict[Supplied, _Pen], control: _Pen, y: float, number: str, *, captioned: bool
) -> None:
    ours, generator = pens[Supplied.YES], pens[Supplied.YES if scope.generator else Supplied.NO]
    machines = "/".join("T" * scope.generates + "P" * scope.pumps)
    if scope.lot.project.machine.generator.shared:
        for name, offset in (("T1", 6), ("T2", -6)):
            ours.box(_MACHINE, y + offset, 3.5, name)
        ours.line((_MACHINE, _MACHINE), (y - 2.5, y + 2.5), 2.0)
        ours.line((_MACHINE, _GENERATOR - 4.5), (y, y), 2.0)
    else:
        ours.box(_MACHINE, y, 4, machines)
        ours.line((_MACHINE + 4, _GENERATOR - 4.5), (y, y), 2.0)
    generator.circle(_GENERATOR, y, 4.5, "/".join("G" * scope.generates + "M" * scope.pumps) + number)
    control.breaker(_GENERATOR + 4.5, _BREAKER, _BUSBAR, y)
    if scope.load_controller:
        _ballast(ours, y)
    control.circle(_RELAY, y, 1.5)
    control.line((_RELAY, _RELAY), (y + 1.5, y + 4))
    control.box(_RELAY, y + 6.5, 2.5, "I>")
    control.line((_RELAY + 2.5, _BREAKER, _BREAKER), (y + 6.5, y + 6.5, y + 1.5), 0.5)
    if captioned:
        voltage = scope.lot.project.machine.generator.voltage
        ours.caption(_GENERATOR - 2, y, _power(scope, number), amount(voltage, "voltage") if voltage else "")
        ours.caption(_RELAY, y, _("Protection"))
        ours.caption(_BREAKER + 4, y, _("Circuit breaker"))
    elif scope.lot.machine.alike < scope.lot.machine.count:
        ours.caption(_GENERATOR - 2, y, _power(scope, number))


def _ballast(pen: _Pen, y: float) -> None:
    """It hangs on the generator's side of the breaker, so that it takes the load when the breaker opens."""
    pen.line((_BALLAST, _BALLAST), (y, y + 4))
    pen.box(_BALLAST, y + 6.5, 2.5, "R")
    words = pen.axes.canvas.say(_("Ballast"))
    pen.axes.text(_BALLAST - 3.5, y + 7.5, words, ha="right", va="center", size=SMALL)


def _power(scope: Scope, number: str) -> Text:
    """That of the generator with this number, or of the only one."""
    units = [scope.lot.study.units[int(number) - 1]] if number else scope.lot.study.units
    power = sum(unit.output_power_kw for unit in units) if scope.generates else scope.unit_power_kw
    return _("about {power:rough_power}", power=power)


def _transformer(pen: _Pen, y: float, end: float, *, captioned: bool) -> None:
    pen.line((_BUSBAR, _TRANSFORMER - 6), (y, y))
    pen.circle(_TRANSFORMER - 2.3, y, 3.7)
    pen.circle(_TRANSFORMER + 2.3, y, 3.7)
    pen.line((_TRANSFORMER + 6, end), (y, y))
    if captioned:
        pen.caption(_TRANSFORMER, y, _("Transformer"))


def _connection(scope: Scope, pens: dict[Supplied, _Pen], start: float, y: float) -> None:
    electrical, others = scope.equipment.electrical, pens[Supplied.NO]
    if _has_transformer(scope) and not scope.unit_transformers:
        start = _TRANSFORMER + 6
        _transformer(pens[electrical.transformer], y, start, captioned=True)
    pens[electrical.switchgear].breaker(start, _SWITCHGEAR, _METER - 4, y)
    others.caption(
        _SWITCHGEAR + (8 if scope.unit_transformers else 0), y, _("Grid-side switchgear"), above=True
    )
    if scope.isolated:  # There is no grid operator to meter for.
        others.line((_METER - 4, _GRID - 4), (y, y))
    else:
        others.box(_METER, y, 4, "kWh")
        others.line((_METER + 4, _GRID - 4), (y, y))
    others.box(_GRID, y, 4, "3~")
    figures = [amount(electrical.grid_voltage, "voltage")] if electrical.grid_voltage else []
    figures.append(amount(scope.lot.project.operation.frequency, "frequency"))
    others.caption(_GRID - 3, y, _("Isolated grid") if scope.isolated else _("Grid"), joined(figures, ", "))


def _has_transformer(scope: Scope) -> bool:
    machine = scope.lot.machine
    own, grid = scope.lot.project.machine.generator.voltage, scope.equipment.electrical.grid_voltage
    if scope.transformer or (own and grid):
        return scope.transformer or own != grid
    if grid:
        return grid > _LOW_VOLTAGE_V
    return machine.count * scope.unit_power_kw > _LARGEST_LOW_VOLTAGE_KW
