"""The kinds of element that a waterway or a tailrace is made of."""

import math
from collections.abc import Callable
from typing import Annotated, Any, ClassVar, Self

from pydantic import BeforeValidator, PrivateAttr, model_validator

from specgen.project.models.fields import (
    Angle,
    Area,
    Diameter,
    Flow,
    InputFile,
    KeyFault,
    Length,
    Level,
    Number,
    Percent,
    Pressure,
    Section,
    Shown,
    Stress,
    Velocity,
    Words,
    key,
    quantity,
    within,
)
from specgen.project.models.waterway.values import (
    AUTO,
    Approach,
    BarShape,
    BendMethod,
    Bore,
    BranchType,
    Coefficient,
    InletShape,
    Lines,
    Manning,
    Material,
    Sdr,
    Slope,
    Strickler,
    StricklerLaw,
    Thin,
    ValveKind,
    Wall,
    without_prefix,
)
from specgen.project.reading import units

_Cost = Annotated[Number, within(0, 1e12, above=True)]


class Element(Section):
    kind: Words = key("Kind")
    name: Words | None = key("Name", None)


class Pipe(Element):
    FRICTION: ClassVar = ("strickler", "manning", "hazen_williams", "roughness", "friction_factor")
    SPELLINGS: ClassVar = {
        "count": "parallel",
        "wall": "thickness",
        "wall_thickness": "thickness",
        "pressure_rating": "rated_pressure",
        "youngs_modulus": "modulus",
        "outer_diameter": "outside_diameter",
        "od": "outside_diameter",
        "SDR": "sdr",
    }
    length: Length = key(
        "Length",
        math.nan,
        example="200 m",
        help="Along the axis. Required, unless a profile gives it.",
        only="never",
    )
    profile: InputFile | None = key(
        "Long profile", None, help="A table of chainage and level, as CSV or XLSX."
    )
    diameter: Bore = key(
        "Inner diameter",
        math.nan,
        example="800 mm",
        help="Required, unless outside_diameter gives it. auto takes the economic size, or one for 3 m/s.",
        only="never",
    )
    outside_diameter: Bore | None = key(
        "Outside diameter", None, example="200 mm", help="Instead of diameter, with sdr or thickness."
    )
    sdr: Sdr | None = key(
        "SDR",
        None,
        example="11",
        help="Outside diameter over wall, of PE or PVC. If absent, the class that the pressure needs.",
    )
    parallel: Lines = key("Pipes side by side", 1, help="They share the flow equally.", only="never")
    material: Material | None = key("Material", None, help="If absent, steel; concrete for a tunnel.")
    strickler: StricklerLaw | None = key(
        "Strickler coefficient",
        None,
        example="90",
        help="One value, or a table against velocity; by material if no friction is given.",
    )
    roughness: Thin | None = key(
        "Roughness",
        None,
        example="0.1 mm",
        help="For Colebrook's law; the default for lined iron, GRP and plastic.",
    )
    manning: Manning | None = key(
        "Manning's n", None, example="0.012", help="Instead of strickler, its inverse."
    )
    hazen_williams: Annotated[Number, within(40, 170)] | None = key(
        "Hazen-Williams coefficient", None, example="120", help="C, instead of strickler."
    )
    friction_factor: Annotated[Number, within(0, 1)] | None = key(
        "Friction factor", None, example="0.015", help="Darcy's, instead of strickler."
    )
    thickness: Wall | None = key(
        "Wall thickness", None, example="8 mm", help="If absent, that which the pressure needs."
    )
    modulus: Annotated[Stress, within(1e7, 1e12, "Pa")] | None = key(
        "Modulus of elasticity", None, example="210 GPa"
    )
    wave_speed: Annotated[Velocity, within(20, 1600, "m/s")] | None = key(
        "Wave speed", None, example="1000 m/s", help="If absent, it follows from the material and the wall."
    )
    allowable_stress: Annotated[Stress, within(1e5, 2e9, "Pa")] | None = key(
        "Allowable hoop stress", None, example="140 MPa"
    )
    corrosion_allowance: Thin | None = key(
        "Corrosion allowance", None, example="2 mm", help="If absent, none."
    )
    rated_pressure: Annotated[Pressure, BeforeValidator(without_prefix)] | None = key(
        "Rated pressure", None, help="16 bar or PN 16; checked instead of the wall."
    )
    start_level: Level | None = key("Level of the axis at the start", None, example="557 m")
    end_level: Level | None = key(
        "Level of the axis at the end",
        None,
        example="502 m",
        help="With gross_head, the height above the lowest tailwater.",
    )
    steel_price: Annotated[Number, within(0, 1e6, above=True)] | None = key(
        "Price of a kilogram of pipe",
        None,
        help="Laid. With tender.energy_price, gives the economic diameter.",
    )
    cost: _Cost | None = key(
        "Cost of the tunnel",
        None,
        example="900000",
        help="As it is given. With the penstock's steel_price, this shares the loss between the two.",
    )

    _is_nominal: bool = PrivateAttr(default=False)

    @property
    def is_nominal(self) -> bool:
        """Whether the diameter was written as a DN."""
        return self._is_nominal

    @property
    def has_friction_law(self) -> bool:
        """Whether the project gives the friction, which otherwise follows from the material."""
        return any(getattr(self, name) is not None for name in self.FRICTION)

    @model_validator(mode="wrap")
    @classmethod
    def _notes_a_dn(cls, data: object, handler: Callable[[object], Self]) -> Self:
        pipe = handler(data)
        if isinstance(data, dict):
            pipe._is_nominal = "dn" in str(data.get("diameter")).lower()
        return pipe

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        self._at_most_one(*self.FRICTION, each="gives the friction")
        self._length_or_profile()
        self._one_size()
        for name in ("roughness", "thickness"):
            if isinstance(self.diameter, float) and (getattr(self, name) or 0) >= self.diameter / 2:
                raise KeyFault(name, "is half the diameter or more; check its unit, which is usually mm")
        if self.thickness and (self.corrosion_allowance or 0) >= self.thickness:
            raise KeyFault("corrosion_allowance", "leaves no wall; write less than the thickness")
        return self

    @property
    def is_plastic(self) -> bool:
        """Whether such a pipe is sold by its outside diameter and its SDR."""
        return self.material in (Material.PE, Material.PVC)

    def _one_size(self) -> None:
        outside, has_inner = self.outside_diameter, "diameter" in self.model_fields_set
        self._at_most_one("sdr", "thickness", each="gives the wall")
        if outside is None and not has_inner:
            raise KeyFault("diameter", "is missing; add it, as in 800 mm or auto, or give outside_diameter")
        if outside and has_inner:
            raise KeyFault("outside_diameter", "cannot go with diameter, since each gives the size; keep one")
        if self.sdr and not self.is_plastic:
            raise KeyFault("sdr", "is for plastic; write material: pe or pvc, or give the thickness")
        if self.sdr and has_inner and self.diameter != AUTO:
            raise KeyFault("sdr", "goes with the outside diameter; write outside_diameter for diameter")
        if outside == AUTO and (self.thickness or not self.is_plastic):
            raise KeyFault(
                "outside_diameter", "can be auto only for plastic without a thickness; write diameter"
            )
        if outside and not (self.is_plastic or self.thickness):
            raise KeyFault("outside_diameter", "needs the wall; give thickness, or material: pe or pvc")
        if isinstance(outside, float) and (self.thickness or 0) > outside / 4:
            raise KeyFault("thickness", "is over a quarter of the diameter; check its unit, usually mm")

    def _length_or_profile(self) -> None:
        given = [name for name in ("length", "start_level", "end_level") if name in self.model_fields_set]
        if self.profile and given:
            raise KeyFault(given[0], "cannot go with profile, which gives it; take it out")
        if not self.profile and "length" not in given:
            raise KeyFault("length", "is missing; add it, as in 200 m, or give a profile")


class Canal(Element):
    length: Length = key("Length", example="200 m")
    width: Length | None = key("Width of the bed", None, example="2 m")
    depth: Length | None = key("Depth of the water", None, example="1.2 m")
    freeboard: Length | None = key(
        "Freeboard",
        None,
        example="0.5 m",
        help="Of the banks over the water at the lower end, at the design flow; held against the surge.",
    )
    side_slope: Annotated[Number, within(0, 10)] | None = key(
        "Side slope", None, example="1.5", help="Horizontal over vertical. If absent, the walls are upright."
    )
    slope: Slope | None = key(
        "Slope of the bed",
        None,
        example="0.1 %",
        help="Also 1:1000. If given, the canal loses its whole fall at every flow.",
    )
    material: Material | None = key("Material", None, help="If absent, concrete.")
    strickler: Strickler | None = key("Strickler coefficient", None, example="70")
    manning: Manning | None = key(
        "Manning's n", None, example="0.014", help="Instead of strickler, its inverse."
    )

    cost: _Cost | None = key(
        "Cost of the canal",
        None,
        example="250000",
        help="As it is given. With the penstock's steel_price, this shares the loss between the two.",
    )

    @model_validator(mode="after")
    def _section_or_slope(self) -> Self:
        self._at_most_one("strickler", "manning", each="gives the friction")
        if self.slope is None and not (self.width and self.depth):
            raise ValueError("the canal's size is missing; give its width and depth, or its slope")
        if self.freeboard is not None and not (self.width and self.depth):
            raise KeyFault("freeboard", "cannot be checked without the section; give width and depth too")
        return self


class TrashRack(Element):
    SPELLINGS: ClassVar = {
        "spacing": "bar_spacing",
        "bar_width": "bar_thickness",
        "inclination": "angle",
        "blockage": "blocked",
        "clogging": "blocked",
    }
    area: Area | None = key("Wetted area", None, help="Bars included; or give width and height.")
    width: Length | None = key("Width", None, example="3 m")
    height: Length | None = key("Wetted height", None, example="2 m")
    bar_thickness: Wall | None = key("Thickness of the bars", None, example="8 mm")
    bar_spacing: Wall | None = key("Clear spacing of the bars", None, example="20 mm")
    bar_shape: BarShape = key("Shape of the bars", BarShape.RECTANGULAR, only="never")
    angle: Annotated[Angle, within(5, 90, "deg")] = key(
        "Angle of the rack to the horizontal", 90.0, only="never"
    )
    coefficient: Coefficient | None = key("Loss coefficient", None, help="Instead of the bars.")
    blocked: Annotated[Percent, within(0, 0.9, "%")] | None = key(
        "Blocked share of the rack", None, example="25 %", help="By leaves or ice. If absent, it is clean."
    )

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if not (self.area or (self.width and self.height)):
            raise ValueError("the rack's size is missing; give its area, or its width and height")
        if self.coefficient is None and not (self.bar_thickness and self.bar_spacing):
            raise ValueError("the bars are missing; give bar_thickness and bar_spacing, or a coefficient")
        return self


class Fitting(Element):
    diameter: Bore | None = key("Diameter", None, help="If absent, that of the pipe beside it.")
    parallel: Lines | None = key("Number side by side", None, help="If absent, as the pipe of its diameter.")
    coefficient: Coefficient | None = key("Loss coefficient", None, help="On the velocity head.")


class Inlet(Fitting):
    SPELLINGS: ClassVar = {"shape": "type"}
    type: InletShape = key("Shape of the inlet", InletShape.SHARP, only="never")
    approach: Approach | None = key(
        "Approach of the water", None, help="For the submergence. If absent, lateral: from one side."
    )


class Outlet(Fitting):
    pass


class Reducer(Fitting):
    """`diameter` is the one after it."""

    SPELLINGS: ClassVar = {"to_diameter": "diameter", "to": "diameter", "from": "from_diameter"}
    from_diameter: Diameter | None = key(
        "Diameter before it", None, example="1000 mm", help="If absent, the last one given."
    )
    angle: Angle | None = key(
        "Full angle of the cone", None, example="15 deg", help="If absent, the change is sudden."
    )


class Bend(Fitting):
    radius: Length | None = key("Radius of the axis", None, example="3 m")
    angle: Angle = key("Angle of the bend", 90.0, only="never")
    method: BendMethod = key("Formula for the bend", BendMethod.SAINT_VENANT, only="never")

    @model_validator(mode="after")
    def _possible(self) -> Self:
        if self.radius is None and self.coefficient is None:
            raise KeyFault("radius", "is missing; add it, or give a coefficient")
        if self.radius and isinstance(self.diameter, float) and self.radius < self.diameter / 2:
            raise KeyFault("radius", "is less than half the diameter; write the radius of the bend's axis")
        return self


class Branch(Fitting):
    type: BranchType = key("Type of the branch", BranchType.CYLINDRICAL_SQUARE, only="never")
    ways_per_unit: Lines = key("Lines to each unit", 1, only="never")


class Junction(Fitting):
    """The units' lines join again."""


class Valve(Fitting):
    type: ValveKind = key("Type of the valve", ValveKind.BUTTERFLY, only="never")


class Loss(Fitting):
    head_loss: Annotated[float, quantity(units.HEAD), within(0, 5000, "m"), Shown("loss")] | None = key(
        "Measured loss", None, help="Instead of a coefficient."
    )
    at_flow: Flow | None = key("Flow of that loss", None, help="Through this element.")

    @model_validator(mode="after")
    def _one_way(self) -> Self:
        self._at_most_one("coefficient", "head_loss", each="gives the loss")
        if self.coefficient is None and self.head_loss is None:
            raise ValueError("the loss is missing; give a coefficient, or head_loss and at_flow")
        if (self.head_loss is None) != (self.at_flow is None):
            raise KeyFault("at_flow", "goes with head_loss; give both, or a coefficient alone")
        return self


class Orifice(Section):
    SPELLINGS: ClassVar = {"coefficient": "discharge_coefficient"}
    diameter: Diameter | None = key("Diameter", None)
    area: Area | None = key("Area", None, example="0.5 m2")
    discharge_coefficient: Annotated[Number, within(0.1, 1.5)] = key("Discharge coefficient", 0.6)

    @model_validator(mode="after")
    def _sized(self) -> Self:
        self._at_most_one("diameter", "area", each="gives the size")
        if self.diameter is None and self.area is None:
            raise ValueError("the orifice's size is missing; give its diameter or its area")
        return self


class SurgeTankInput(Element):
    SPELLINGS: ClassVar = {"throttle": "orifice", "crest_level": "top_level", "bottom_level": "floor_level"}
    diameter: Annotated[Diameter, within(0.05, 100, "m")] | None = key(
        "Diameter", None, example="4 m", help="Without it or an area, the tank is sized for its surges."
    )
    area: Annotated[Area, within(0.002, 1e6, "m2")] | None = key("Area", None)
    floor_level: Level | None = key("Level of the floor", None, example="552 m")
    top_level: Level | None = key("Level of the rim", None, example="566 m")
    orifice: Orifice | None = key("Throttle", None)
    safety_factor: Annotated[Number, within(1, 5)] = key("Safety factor on the tank's area", 1.5)

    @model_validator(mode="before")
    @classmethod
    def _auto_is_absent(cls, data: Any) -> Any:
        if not isinstance(data, dict):
            return data
        sizes = ("diameter", "area")
        return {name: value for name, value in data.items() if name not in sizes or value != AUTO}

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        self._at_most_one("diameter", "area", each="gives the size")
        if self.floor_level is not None and self.top_level is not None and self.top_level <= self.floor_level:
            raise KeyFault("top_level", f"is not above the floor; write more than {self.floor_level:g} m")
        return self
