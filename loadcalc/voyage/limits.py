"""Which limit a stow has reached."""

from collections.abc import Sequence
from itertools import pairwise

from loadcalc.voyage.parcels import Shipment
from loadcalc.voyage.result import CallResult, CheckAt, Limit

ROOM = "voyage.room"
# A draught within this share of its limit has reached it.
_REACHED = 0.004


def limit_at(at: CheckAt) -> Limit:
    words = f"The intake is limited on {at.where}: {at.check.summary}."
    return Limit(port=at.port, check=at.check.id, when=at.when, words=words)


def limit_of(shipments: Sequence[Shipment], calls: Sequence[CallResult]) -> Limit | None:
    """The mark or port's draught that she is loaded to, or over. Planning knows of others too."""
    found: list[CheckAt] = []
    for number, (last, call) in enumerate(pairwise(calls)):
        if any(one.sails_from(number) for one in shipments):
            found += [
                *(
                    CheckAt(port=last.port, when="departure", check=c)
                    for c in last.departure.checks
                ),
                *(CheckAt(port=call.port, when="arrival", check=c) for c in call.arrival.checks),
                *(call.passage.lows if call.passage else ()),
            ]
    drafts = [
        (round(share, 5), at)
        for at in found
        if at.check.category == "draft" and at.check.loaded_up_to
        if (share := at.check.relative_margin) is not None and share < _REACHED
    ]
    return limit_at(min(drafts, key=lambda pair: pair[0])[1]) if drafts else None
