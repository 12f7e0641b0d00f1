"""What has to hold for any set of bids, tried on seeded ones with every criterion in play."""

import random

import pytest
from tender_support import COMPLETE, ITEMS, bid_file, curve, evaluated, plant

SEEDS = range(8)


def tender_at(scale):
    return {
        "value_per_point": 20000 * scale,
        "value_per_week": 3000 * scale,
        "transformer_losses": {"no_load": 9000 * scale, "load": 4000 * scale},
        "equipment": {"electrical": {"transformer": "yes", "grid_voltage": "16 kV"}},
        "variants": {"counts": [2]},
    }


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    return plant(tmp_path_factory.mktemp("plant"), tender=tender_at(1))


@pytest.fixture(scope="module")
def dearer(tmp_path_factory):
    return plant(tmp_path_factory.mktemp("plant"), tender=tender_at(4))


def drawn(seed, count=4):
    """The figures of some close bids. Each leaves out a few."""
    dice = random.Random(seed)

    def maybe(low, high):
        return dice.randint(low, high) if dice.random() < 0.75 else None

    return [
        {
            "name": chr(ord("A") + at),
            "units": dice.choice((1, 1, 2)),
            "machine": dice.randint(560000, 640000),
            "spares": maybe(10000, 40000),
            "pipe": maybe(5000, 20000),
            "rate": maybe(500, 4000),
            "length": maybe(2, 9),
            "full": dice.randint(860, 890) / 10,
            "part": dice.randint(800, 850) / 10,
            "weeks": maybe(30, 50),
            "loss": maybe(3, 8),
        }
        for at in range(count)
    ]


def ranked(study, folder, bids, scale=1):
    def path(one):
        prices = dict.fromkeys(ITEMS, "included") | {"spares": "not included"}
        prices |= {key: scale * one[key] for key in ("machine", "spares", "pipe") if one[key]}
        figures = {
            "count": one["units"],
            "max_flow": f"{2 / one['units']} m3/s",
            "min_flow": None,
            "pipe_rate": one["rate"] and scale * one["rate"],
            "pipe_length": one["length"] and f"{one['length']} m",
            "overall_efficiency": curve((100, one["full"]), (60, one["part"])),
            "delivery": one["weeks"] and f"{one['weeks']} weeks",
            "load_loss": one["loss"] and f"{one['loss']} kW",
        }
        return bid_file(folder, bidder=one["name"], price=None, prices=prices, **COMPLETE | figures)

    result = evaluated(study, *map(path, bids))
    return {bid.bidder: bid for bid in result.in_order if bid.rank}


def prices_of(bids, scale=1):
    return {name: bid.evaluated_price / scale for name, bid in bids.items()}


@pytest.mark.parametrize("seed", SEEDS)
def test_the_steps_add_up_and_neither_scale_nor_order_nor_an_excluded_bid_moves_a_price(
    study, dearer, tmp_path, seed
):
    *bids, extra = drawn(seed, 5)
    before = ranked(study, tmp_path, bids)
    assert len(before) == 4
    for bid in before.values():
        assert sum(step.amount for step in bid.steps) == pytest.approx(bid.evaluated_price)
    # This one would set every mark, if its number of units were invited.
    extra |= {"units": 4, "spares": 90000, "rate": 9000, "length": 30, "full": 92, "weeks": 20, "loss": 1}
    for after in (
        prices_of(ranked(dearer, tmp_path, bids, 4), 4),
        prices_of(ranked(study, tmp_path, [extra, *reversed(bids)])),
    ):
        assert (list(after), after) == (list(before), pytest.approx(prices_of(before)))


@pytest.mark.parametrize("seed", SEEDS)
def test_a_bid_that_improves_loses_no_ground_to_any_rival(study, tmp_path, seed):
    own, *rivals = drawn(seed)
    before = prices_of(ranked(study, tmp_path, [own, *rivals]))
    for key, change in {"machine": -9000, "full": 1, "part": 1, "weeks": -8, "loss": -2}.items():
        if own[key]:
            after = prices_of(ranked(study, tmp_path, [own | {key: own[key] + change}, *rivals]))
            assert all(after["A"] - after[name] <= before["A"] - before[name] + 1e-6 for name in before), key
