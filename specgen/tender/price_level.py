"""Takes the offers that a project names; returns their price levels, and the project with those as costs."""

from collections.abc import Sequence

from specgen.core.errors import InputError
from specgen.core.notebook import Notebook
from specgen.project.changes import with_keys
from specgen.project.models.project import Project
from specgen.project.models.sizing import Costs, TypeCosts
from specgen.study.sizing.first_price import Quote, is_priced, levels_by_type, reference_price
from specgen.study.study import Study
from specgen.tender.bid_files import read_offers
from specgen.tender.offered import study_offer


def quotes_of(project: Project, base: Study, book: Notebook) -> tuple[Quote, ...]:
    """The level of each offer under `sizing.offers` and `machine.offer`, from its price and its own plant.

    `base` is the study of the project without an adopted offer.
    """
    paths = {path.resolve(): path for path in (*project.sizing.offers, project.machine.offer) if path}
    offers, quotes = read_offers(paths.values()), []
    named = {offer.bid.currency for offer in offers if offer.bid.currency}
    currency = project.tender.currency or (named.pop() if len(named) == 1 else None)
    for offer in offers:
        bid, is_adopted = offer.bid, offer.path == project.machine.offer
        try:
            plant = study_offer(bid, base).largest.plant
        except InputError:
            plant = None
        is_foreign = bid.currency not in (None, currency)
        rate = project.sizing.exchange_rates.get(str(bid.currency), 0.0) if is_foreign else 1.0
        price = rate * (bid.total or 0.0)
        if price and plant and is_priced(plant):
            quotes.append(
                Quote(bid.bidder, plant.duty.type, price, price / reference_price(plant), is_adopted)
            )
        elif offer.path in project.sizing.offers or (bid.total and not price):
            book.warn(
                "price-level",
                "The offer of {bidder} does not set the level of prices. That takes a price in the tender's "
                "currency or a rate under sizing.exchange_rates, for new turbines of up to 2 MW that work on "
                "this site.",
                bidder=bid.bidder,
            )
    return tuple(quotes)


def with_level(project: Project, quotes: Sequence[Quote]) -> Project:
    """The project with the equipment at the level of the offers as its costs, unless it has its own."""
    if project.sizing.costs or not quotes:
        return project
    levels = levels_by_type(quotes)
    by_type = tuple(TypeCosts.model_construct(type=kind, price_level=levels[kind]) for kind in levels)
    priced = with_keys(project, {"sizing.costs": Costs.model_construct(by_type=by_type)})
    priced.sizing.model_fields_set.discard("costs")  # Only costs that the user typed ask for a sweep.
    return priced
