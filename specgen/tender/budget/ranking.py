"""Takes the budget offers; returns them in their order of merit, with a shortlist and a budget."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from statistics import median
from typing import get_args

from specgen.core.messages import Message, _
from specgen.core.notebook import Finding, Notebook, Severity
from specgen.study.study import Study
from specgen.tender.budget.on_site import share_with_water, try_offer
from specgen.tender.budget.results import BudgetRound, ComparedOffer, Status
from specgen.tender.evaluation.same_bidder import names_of
from specgen.tender.issued.basis import is_same
from specgen.tender.offer import Offer
from specgen.tender.terms.terms import terms_of

_FEWEST, _MOST = 2, 4  # makers on the shortlist (PACER 4.2.1)
# Ours: how many times a price may differ from the median before it is queried, and before it is set aside.
_ODD_PRICE, _SLIP_IN_PRICE = 3.0, 10.0
_BUDGET_DIGITS = 3


def compare_offers(base: Study, offers: Sequence[Offer], rates: Mapping[str, float]) -> BudgetRound:
    """Runs each offer on the site of `base`, ranks them, and proposes a shortlist and a budget.

    `rates` says what one unit of each foreign currency is worth. An offer whose rate is not there gets no
    rank. Raises `InputError` if the offers differ in currency and the project names none.
    """
    currency, accuracy = _currency(base, offers), base.project.tender.budget_accuracy
    tried = [try_offer(offer, name, base) for offer, name in zip(offers, names_of(offers), strict=True)]
    priced = _with_odd_prices_marked([_converted(one, currency, rates) for one in tried])
    values_energy = _worth(priced[0], base) is not None if priced else False
    ranked = _ranked(priced, base)
    shortlist = _shortlist(ranked, accuracy)
    dearest = max(shortlist, key=lambda one: one.compared_price or 0.0, default=None)
    budget = _rounded_up((dearest.compared_price or 0.0) * (1 + accuracy)) if dearest else None
    names = tuple(one.bidder for one in shortlist)
    foreign = sorted({one.currency for one in ranked if one.price and one.currency} - {currency})
    result = BudgetRound(
        currency=currency,
        shortlist=names,
        budget=budget,
        budget_basis=dearest.bidder if dearest else None,
        accuracy=accuracy,
        values_energy=values_energy,
        exchange_rates={code: rates[code] for code in foreign if code in rates},
        missing_rates=tuple(code for code in foreign if code not in rates),
        provisional=any(one.status == "incomplete" for one in ranked),
        findings=(),
        offers=tuple(replace(one, shortlisted=one.bidder in names) for one in ranked),
    )
    return replace(result, findings=_cautions(result, base))


def _currency(base: Study, offers: Sequence[Offer]) -> str | None:
    named = sorted({offer.bid.currency for offer in offers if offer.bid.currency})
    if named[1:] and not base.project.tender.currency:
        message = f"is missing, and the offers are in {' and '.join(named)}; write the one to compare them in"
        raise base.project.refusal("tender.currency", message)
    return base.project.tender.currency or next(iter(named), None)


def _noting(one: ComparedOffer, code: str, severity: Severity, message: Message) -> ComparedOffer:
    """The offer with one more finding on its price. An error leaves it without a price to compare."""
    one = one.with_findings(Finding(code, severity, message))
    return replace(one, compared_price=None) if severity == "error" else one


def _converted(one: ComparedOffer, currency: str | None, rates: Mapping[str, float]) -> ComparedOffer:
    one = replace(one, currency=one.currency or currency)
    if one.price is None:
        return _noting(one, "no-price", "error", _("The offer has no price."))
    rate = 1.0 if one.currency == currency else rates.get(str(one.currency))
    if rate is None:
        message = _("The price is in {currency}, for which no exchange rate is given.", currency=one.currency)
        return _noting(one, "currency", "error", message)
    return replace(one, compared_price=one.price * rate)


def _with_odd_prices_marked(offers: Sequence[ComparedOffer]) -> list[ComparedOffer]:
    """A price typed in thousands would win and set the budget. Of two prices, either could be the slip."""
    prices = [one.compared_price for one in offers if one.compared_price and one.status != "unsuitable"]
    middle = math.exp(median(map(math.log, prices))) if prices else 0.0

    def marked(one: ComparedOffer) -> ComparedOffer:
        if not (one.compared_price and middle):
            return one
        factor = max(one.compared_price / middle, middle / one.compared_price)
        if factor <= _ODD_PRICE:
            return one
        message = _("The price is far from those of the other offers. Check its digits and its scope.")
        return _noting(one, "odd-price", "error" if factor > _SLIP_IN_PRICE else "warning", message)

    return [marked(one) for one in offers]


def _worth(one: ComparedOffer, base: Study) -> float | None:
    """The present value of what an offer's plant yields; None if the project gives energy no value.

    Only the differences between offers are used, so pumping counts by its points of efficiency.
    """
    tender, study, terms = base.project.tender, one.study, [terms_of(lot) for lot in base.all_lots]
    if all(service.value_per_point is None for each in terms for service in each.services):
        return None
    if study is None:
        return 0.0
    worth = 0.0
    if base.largest.machine.kind.generates:
        water = sum(each.hydraulic_energy_kwh or 0.0 for each in terms)
        if tender.value_per_point is None:
            price = study.energy.mean_price if study.energy else tender.energy_price
            worth = (one.annual_energy_kwh or 0.0) * (price or 0.0) * terms[0].annuity
        elif water:
            worth = 100 * tender.value_per_point * (one.annual_energy_kwh or 0.0) / water
        else:
            power = sum(unit.hydraulic_power_kw for unit in base.units)
            worth = (
                100 * tender.value_per_point * (one.output_kw or 0.0) * share_with_water(study, base) / power
            )
    if pumping := study.largest.pumping:
        services = (service for each in terms for service in each.services if service.service == "pump")
        per_point = sum(service.value_per_point or 0.0 for service in services)
        worth += 100 * per_point * pumping.hydraulic_power_kw / pumping.electrical_power_kw
    return worth


def _ranked(offers: Sequence[ComparedOffer], base: Study) -> list[ComparedOffer]:
    """The suitable offers by their evaluated price, then those to be changed, then those without a rank."""
    worths = {
        index: _worth(one, base) or 0.0
        for index, one in enumerate(offers)
        if one.status in ("suitable", "to-change")
    }
    evaluated = list(offers)
    for index, worth in worths.items():
        one, surcharge = offers[index], max(worths.values()) - worth
        evaluated[index] = replace(
            one, surcharge=surcharge, evaluated_price=(one.compared_price or 0.0) + surcharge
        )
    evaluated.sort(key=lambda one: (get_args(Status).index(one.status), one.evaluated_price or 0, one.bidder))
    return [
        replace(one, rank=place if place <= len(worths) else None)
        for place, one in enumerate(evaluated, start=1)
    ]


def _shortlist(ranked: Sequence[ComparedOffer], accuracy: float) -> list[ComparedOffer]:
    """The best offers of the first two makers, and of up to two more who could win with firm prices.

    They are held against the best offer whose energy is sure, so that an estimate pushes nobody out.
    """
    sure = [one for one in ranked if one.status == "suitable" and not one.has_unsure_energy] or ranked
    chosen: list[ComparedOffer] = []
    for one in (one for one in ranked if one.rank):
        gap = (one.evaluated_price or 0.0) - (sure[0].evaluated_price or 0.0)
        play = accuracy * ((one.compared_price or 0.0) + (sure[0].compared_price or 0.0))
        if len(chosen) < _FEWEST or (len(chosen) < _MOST and one.status == "suitable" and gap <= play):
            chosen += [] if any(is_same(one.bid.bidder, other.bid.bidder) for other in chosen) else [one]
    return chosen


def _rounded_up(amount: float) -> float:
    step = 10.0 ** (math.floor(math.log10(amount)) + 1 - _BUDGET_DIGITS)
    return step * math.ceil(amount / step - 1e-9)


def _cautions(result: BudgetRound, base: Study) -> tuple[Finding, ...]:
    """What the owner should know before following the proposal."""
    book, chosen, given = Notebook(), result.shortlisted, base.project.tender.budget
    for code in result.missing_rates:
        book.warn(
            "currency",
            "What is 1 {code} worth in {currency}? Give it under sizing.exchange_rates in the project, or "
            "with --rate. Until then, the offers in {code} have no rank.",
            code=code,
            currency=result.currency,
        )
    if len(chosen) < _FEWEST:
        book.warn("few-offers", "A tender needs at least two makers with a usable offer. Ask more makers.")
    if not result.values_energy:
        book.warn(
            "price-alone",
            "The price alone ranks, which favours the least efficient machine. To value the energy, give "
            "tender.energy_price, with flows or tender.full_load_hours.",
        )
    elif unsure := tuple(one.bidder for one in chosen if one.has_unsure_energy):
        book.warn(
            "unsure-energy",
            "The place of {names} rests on an efficiency that is estimated or doubtful. Have it confirmed.",
            names=unsure,
        )
    if partial := tuple(one.bidder for one in chosen if any(f.code == "not-included" for f in one.findings)):
        book.warn(
            "not-included",
            "Parts are left out of the price of {names}. Nothing is added for them here or in the budget.",
            names=partial,
        )
    if deeper := tuple(one.bidder for one in chosen if one.below_layout_m):
        book.warn(
            "deeper-setting",
            "The machine of {names} needs a deeper setting than the layout has, and so more civil works.",
            names=deeper,
        )
    for one in (one for one in result.offers if one.status == "to-change"):
        if one.shortlisted or (one.evaluated_price or 0.0) < (chosen[0].evaluated_price or 0.0):
            book.warn(
                "to-change",
                "The offer of {name} is of interest, but has to be changed to suit the site. {reason}",
                name=one.bidder,
                reason=one.failures[0].message,
            )
    if given and result.budget and result.budget > given:
        book.warn(
            "over-budget",
            "The proposed budget exceeds the project's own of {currency} {given:money}.",
            currency=result.currency or "",
            given=given,
        )
    return tuple(book.findings)
