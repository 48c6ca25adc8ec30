"""What the [lifting] section entitles a lift to."""

from loadcalc.model.lifting import Lifting

# Higher waves are not the calm water of the annex, 1.1.2.
HIGHEST_SHELTERED_WAVES = 1.0  # m
# No lift can count on less wind than this.
LEAST_WIND = 1.0  # m/s


def has_waves(terms: Lifting) -> bool:
    return (terms.wave_height or 0.0) > HIGHEST_SHELTERED_WAVES


def is_exposed(terms: Lifting) -> bool:
    """Also where the waves belie the word `sheltered`."""
    return terms.waters == "exposed" or has_waves(terms)


def states_wind(terms: Lifting) -> bool:
    return (terms.wind_speed or 0.0) >= LEAST_WIND


def unstated_limits(terms: Lifting) -> tuple[str, ...]:
    """The keys that a limited lift still lacks (annex 1.2.3)."""
    stated = {
        "wind_speed": states_wind(terms),
        "duration": bool(terms.duration),
        "ship_speed": terms.ship_speed is not None,
        "traffic": bool(terms.traffic.strip()),
    }
    return tuple(key for key, is_stated in stated.items() if not is_stated)


def is_relaxed(terms: Lifting) -> bool:
    """Whether the limited criteria stand in place of the standard ones, and not beside them."""
    return terms.method == "limited" and not unstated_limits(terms)
