"""Changes to a voyage that keep the rest of it true."""

from loadcalc.model.errors import InputError
from loadcalc.model.voyage import MOST_PARCELS, MOST_PORTS, Parcel, Port, Voyage

_OF_THE_PASSAGE = ("days", "burn", "zones", "icing", "passage_density")
# A stow still stands after these keys of its parcel have changed.
_LABELS = {"name", "colour", "permeability", "least", "stow"}


def with_port(voyage: Voyage, port: Port, start: int, end: int) -> Voyage:
    """In place of the ports from `start` up to `end`. Parcels follow a port that is renamed."""
    ports, parcels = (*voyage.port[:start], port, *voyage.port[end:]), voyage.parcel
    if len(ports) > MOST_PORTS:
        raise InputError(f"a voyage has at most {MOST_PORTS} ports; begin another", place="name")
    for old in voyage.port[start:end]:
        if all(other.name.casefold() != old.name.casefold() for other in ports):
            parcels = tuple(_renamed(parcel, old.name, port.name) for parcel in parcels)
    return voyage.model_copy(update={"port": ports, "parcel": parcels})


def without_port(voyage: Voyage, index: int) -> Voyage:
    ports = [*voyage.port[:index], *voyage.port[index + 1 :]]
    left = {port.name.casefold() for port in ports}
    for parcel in voyage.parcel:
        if not {parcel.load.casefold(), parcel.discharge.casefold()} <= left:
            raise InputError(
                f"{parcel.name} is loaded or discharged there; change or remove that parcel first"
            )
    if ports and not index:
        blank = Port(name=ports[0].name)
        ports[0] = ports[0].model_copy(update={key: getattr(blank, key) for key in _OF_THE_PASSAGE})
    return voyage.model_copy(update={"port": tuple(ports)})


def with_parcel(voyage: Voyage, parcel: Parcel, index: int) -> Voyage:
    """At that place, or after the last. Its old stow lapses if it has become another cargo."""
    if index >= MOST_PARCELS:
        raise InputError(f"a voyage has at most {MOST_PARCELS} parcels; join some", place="name")
    for old in voyage.parcel[index : index + 1]:
        other = any(value != getattr(old, key) for key, value in parcel if key not in _LABELS)
        if other and parcel.stow == old.stow:
            parcel = parcel.model_copy(update={"stow": {}})
    parcels = (*voyage.parcel[:index], parcel, *voyage.parcel[index + 1 :])
    return voyage.model_copy(update={"parcel": parcels})


def without_parcel(voyage: Voyage, index: int) -> Voyage:
    return voyage.model_copy(update={"parcel": voyage.parcel[:index] + voyage.parcel[index + 1 :]})


def _renamed(parcel: Parcel, old: str, new: str) -> Parcel:
    keys = (
        key for key in ("load", "discharge") if getattr(parcel, key).casefold() == old.casefold()
    )
    return parcel.model_copy(update=dict.fromkeys(keys, new))
