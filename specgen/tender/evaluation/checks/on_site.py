"""Holds what a bid's machine does on the site against the limits, and against the bid's own guarantees."""

from collections.abc import Iterator

from specgen.core.messages import Message, _, amount
from specgen.tender.evaluation.checks.remarks import BidUnderCheck, Remark
from specgen.tender.evaluation.site_trial import Trial

# The error that is allowed for, as a share of the figure. All are ours. A stop depends on the pipe and the
# stroke. A trip also depends on the runner's curves, and the drop on the phase of the swing after closing.
_ERROR_OF_A_STOP, _ERROR_OF_A_TRIP, _ERROR_OF_THE_DROP, _ERROR_OF_THE_SPEED = 0.15, 0.25, 0.4, 0.15
_LEAST_PRESSURE, _LEAST_SPEED = 0.01, 0.02  # on top: of the gross head, and of the rated speed
# A trip that comes near the runaway speed follows that figure, which a maker guarantees with a margin.
_NEAR_RUNAWAY, _LEAST_SPEED_THERE = 0.9, 0.1

_SHOW_IT = _("Send the transient calculation for this waterway, or confirm figures that keep the guarantee.")


def check(case: BidUnderCheck, trial: Trial | None) -> Iterator[Remark]:
    """Finds a pressure or a speed that exceeds its bound by more than the error of the method."""
    if trial is None:
        if case.estimate.transients.simulated and not case.bid.closing_time:
            message = _("The bid gives no closing time, so its guarantees were not tried on the waterway.")
            yield Remark("not-simulated", "note", message)
        return
    least, closing = _LEAST_PRESSURE * case.record.site.max_gross_head_m, case.bid.closing_time
    # The bid's closing time is that of a trip. A normal stop may be slower, so its own limit is not tried.
    rises = (
        ("pressure_rise", trial.stop_rise_m, _ERROR_OF_A_STOP),
        ("pressure_rise", trial.trip_rise_m, _ERROR_OF_A_TRIP),
        ("trip_rise", trial.closure_rise_m, _ERROR_OF_A_TRIP),
    )
    parts = trial.column_separates and not any(one.column_separates for one in case.estimate.transients.cases)
    if bound := next(filter(None, (_missed(case, *one, least) for one in rises)), None):
        message = _(
            "With the bid's closing time of {time:time}, the pressure on this waterway rises by about "
            "{value:rough_head}. {bound}",
            time=closing,
            value=trial.rise_m,
            bound=bound,
        )
        yield Remark("water-hammer", "warning", message, _SHOW_IT, "pressure_rise")
    elif bound := _missed(case, "pressure_drop", trial.drop_m, _ERROR_OF_THE_DROP, least):
        message = _(
            "With the bid's closing time of {time:time}, the pressure on this waterway drops by about "
            "{value:rough_head}. {bound}",
            time=closing,
            value=trial.drop_m,
            bound=bound,
        )
        yield Remark("water-hammer", "warning", message, _SHOW_IT, "pressure_drop")
    elif parts:
        message = _("With the bid's closing time and inertia, the water column may part in this waterway.")
        yield Remark("water-hammer", "warning", message, _SHOW_IT, "closing_time")
    speed, runaway = case.bid.speed, case.bid.runaway_speed
    is_near = speed and runaway and speed * (1 + (trial.speed_rise or 0)) > _NEAR_RUNAWAY * runaway
    least = _LEAST_SPEED_THERE if is_near else _LEAST_SPEED
    if bound := _missed(case, "speed_rise", trial.speed_rise, _ERROR_OF_THE_SPEED, least):
        message = _(
            "With the bid's inertia of {inertia:inertia} and closing time of {time:time}, the speed rises by "
            "about {value:share} on a load rejection. {bound}",
            inertia=case.bid.inertia,
            time=closing,
            value=trial.speed_rise,
            bound=bound,
        )
        yield Remark("overspeed", "warning", message, _SHOW_IT, "speed_rise")
    if trial.speed_rise is None and (case.bid.inertia or case.estimate.transients.simulated):
        message = _("A load rejection could not be simulated with this machine, but only a normal stop.")
        yield Remark("not-simulated", "note", message)


def _missed(case: BidUnderCheck, key: str, value: float | None, error: float, least: float) -> Message | None:
    """Names the guarantee, or else the limit, that a simulated value is sure to exceed."""
    for bound, is_own in ((case.figure(key), True), (case.limit(key), False)):
        if value is not None and bound is not None and value > bound * (1 + error) + least:
            figure = amount(bound, "percent" if key == "speed_rise" else "head")
            if is_own:
                return _("The bid guarantees {figure}.", figure=figure)
            return _("The limit is {figure}.", figure=figure)
    return None
