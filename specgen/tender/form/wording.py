"""Checks the wording of returned forms against today's form and against each other.

A form of format 1 carries no digests of its wording. But all forms of one issue began as the same blank,
so where two of them differ, one was altered. The functions here work out which.
"""

import re
from collections import Counter
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from difflib import SequenceMatcher
from functools import partial
from typing import TypeAlias

from specgen.core.messages import _
from specgen.tender.form.alterations import changed_to
from specgen.tender.form.cells import bare
from specgen.tender.offer import Alteration, FormFacts, Offer

Texts: TypeAlias = Collection[tuple[str, str]]  # each after the mark of its row


def with_wording_checked(
    offers: Sequence[Offer],
    printed_today: Callable[[str], Mapping[str, str]],
    texts_today: Callable[[str], Texts],
) -> list[Offer]:
    """Adds to each form the cells that its bidder changed, and the rows that today's form words otherwise.

    Both functions describe today's form in a language. `printed_today` gives the limit or the wording of
    each row by its mark, and `texts_today` gives every fixed text.
    """
    checked = []
    for offer in offers:
        if form := offer.form:
            today = printed_today(form.language)
            peers = [one.form for one in offers if one.form and _issue(one) == _issue(offer)]
            altered = () if form.is_verified else tuple(_against_peers(form, peers, today))
            known = {one.place for one in offer.alterations}
            altered += tuple(_other_texts(form, peers, partial(texts_today, form.language), known))
            form = replace(form, differences=tuple(_differences(form, today)))
            offer = replace(offer, form=form, alterations=(*offer.alterations, *altered))
        checked.append(offer)
    return checked


def _issue(offer: Offer) -> object:
    """What is equal for two forms that began as the same blank."""
    form = offer.form
    return form and (form.fingerprint, form.language, form.is_verified, offer.bid.project, offer.bid.revision)


def _differences(form: FormFacts, today: Mapping[str, str]) -> Iterator[str]:
    """The keys of the rows whose limit or wording is not today's. A missing row counts as empty."""
    for mark in {**today, **form.printed}:
        ours, theirs = today.get(mark, ""), form.printed.get(mark, ("",))[0]
        if bare(ours) != bare(theirs):
            yield mark.partition("|")[2]


def _against_peers(
    form: FormFacts, peers: Sequence[FormFacts], today: Mapping[str, str]
) -> Iterator[Alteration]:
    """Finds the limits, positions and requirements that this form words otherwise than the blank did.

    The blank is taken to have had the row if any form has it. Its wording was today's if any form has that,
    else that of most forms, and in a tie the one most like today's.
    """
    for mark in dict.fromkeys(mark for peer in peers for mark in peer.printed):
        votes = Counter(bare(peer.printed.get(mark, ("",))[0]) for peer in peers)
        if len(votes) == 1:
            continue
        ours, (text, place) = bare(today.get(mark, "")), form.printed.get(mark, ("", ""))
        ranks = {
            one: (bool(one), one == ours, votes[one], SequenceMatcher(None, one, ours).ratio())
            for one in votes
        }
        if bare(text) == max(ranks, key=ranks.__getitem__):
            continue
        if place:
            yield changed_to(place, text)
        elif not mark.startswith("price"):  # The numbers of the positions show a gap by themselves.
            yield Alteration(mark.partition("|")[2], _("This row was removed."))


def _other_texts(
    form: FormFacts, peers: Sequence[FormFacts], today: Callable[[], Texts], known: Collection[str]
) -> Iterator[Alteration]:
    """Finds the titles, units and data of the site that this form has in place of another form's.

    Of the two texts, the blank's is chosen as in `_against_peers`. The places in `known` are left out.
    """

    def likeness(text: str, others: Collection[str]) -> float:
        return max(SequenceMatcher(None, text, other).ratio() for other in (*others, ""))

    def votes(key: tuple[str, str]) -> int:
        return sum(key in peer.texts for peer in peers)

    lacking = {key for peer in peers for key in peer.texts if key not in form.texts}
    for (mark, text), place in form.texts.items():
        rivals = [theirs for their_mark, theirs in lacking if their_mark == mark]
        row = re.sub(r"[A-Z]+(\d+)$", r"\1:\1", place)
        if not rivals or votes((mark, text)) == len(peers) or place in known or row in known:
            continue
        theirs = max(rivals, key=lambda other: (likeness(text, [other]), other))
        ours = [one for our_mark, one in today() if our_mark == mark]
        own, other = ((one in ours, votes((mark, one)), likeness(one, ours)) for one in (text, theirs))
        if own < other:
            yield changed_to(place, text)
