"""Takes a bid; returns the grounds that exclude it, then the matters to clear with the bidder."""

from specgen.tender.checks import commercial, efficiency, technical
from specgen.tender.checks.case import Case, Remark


def check_bid(case: Case) -> tuple[Remark, ...]:
    remarks = (
        *commercial.origin(case),
        *technical.check(case),
        *efficiency.check(case),
        *commercial.check(case),
    )
    return tuple(sorted(remarks, key=lambda remark: remark.severity != "error"))
