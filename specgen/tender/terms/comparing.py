"""Takes the scope; returns the rules by which bids are compared, beyond their prices."""

from dataclasses import dataclass

import numpy as np

from specgen.core.rounding import rounded
from specgen.hydro.economics import annuity_factor
from specgen.project.models.equipment import Supplied
from specgen.study.study import Study
from specgen.tender.terms.flow_measurement import Measuring
from specgen.tender.terms.scope import Scope

_HOURS_A_YEAR = 8760.0
_PUBLISHED_DIGITS = 3


@dataclass(frozen=True)
class Comparing:
    """The published rules of the comparison. The defaults are those of release 0.1.0."""

    counts_efficiency: bool = True  # False if the acceptance test cannot prove it
    no_load_value: float | None = None  # of one kW of the transformer's loss
    load_value: float | None = None
    levels_pipe: bool = False  # Each bid states its own length of connecting pipe.

    @property
    def loss_values(self) -> dict[str, float]:
        """The value of a kW of each loss that has one, by the key of a bid."""
        values = {"no_load_loss": self.no_load_value, "load_loss": self.load_value}
        return {key: value for key, value in values.items() if value}


def comparing_of(scope: Scope, measuring: Measuring) -> Comparing:
    """Returns the rules for one lot. The values of the losses are those of the whole plant."""
    no_load = load = None
    if has_priced_transformer(scope):
        given = scope.lot.project.tender.transformer_losses
        no_load, load = _loss_values(scope.lot.study) if scope.generates else (None, None)
        no_load = no_load if given.no_load is None else given.no_load
        load = load if given.load is None else given.load
    return Comparing(measuring.is_absolute, no_load, load, has_open_pipe_length(scope))


def has_priced_transformer(scope: Scope) -> bool:
    """Whether a transformer is within the total price, and no mere option."""
    return scope.transformer and scope.equipment.electrical.transformer is Supplied.YES


def has_open_pipe_length(scope: Scope) -> bool:
    """Whether the supply has a connecting pipe whose length is left to the bidders."""
    return bool(scope.connecting_pipe) and scope.equipment.connecting_pipe.length is None


def _loss_values(study: Study) -> tuple[float | None, float | None]:
    """The no-load loss runs all year, and the load loss goes with the square of the load."""
    tender, hours, energy = study.project.tender, 0.0, 0.0
    whole = sum(unit.hydraulic_power_kw for unit in study.units)
    for lot in study.all_lots:
        full = lot.machine.alike * lot.machine.hydraulic_power_kw
        if lot.year is not None:
            energy += float(np.sum(lot.year.hours * lot.year.hydraulic_power))
            hours += float(np.sum(lot.year.hours * (lot.year.hydraulic_power / full) ** 2)) * full / whole
        elif tender.full_load_hours:
            energy += tender.full_load_hours * full
            hours += tender.full_load_hours * full / whole
    if tender.value_per_point is not None and energy:
        yearly_kwh = tender.value_per_point / (0.01 * energy)
    elif price := study.largest.energy_price:
        yearly_kwh = price * annuity_factor(tender.discount_rate, tender.years)
    else:
        return None, None
    return _as_published(_HOURS_A_YEAR * yearly_kwh), _as_published(hours * yearly_kwh)


def _as_published(value: float) -> float | None:
    return float(rounded(value, _PUBLISHED_DIGITS, decimals=0)) if value else None
