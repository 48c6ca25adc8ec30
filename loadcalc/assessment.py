"""What every subject is given, and what it gives back."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import field

from loadcalc.equilibrium import Equilibrium, EquilibriumSolution
from loadcalc.model.check import Check, Findings
from loadcalc.model.condition import Condition
from loadcalc.model.frozen import frozen
from loadcalc.ship import Ship
from loadcalc.weighing.summary import WeightSummary


@frozen
class Context:
    """`earlier` and `figures` are from the subjects before this one in the registry.

    `checks_of` evaluates a derived condition, such as a point of a lift's path. It runs this
    subject too, so the derived condition must not ask for the same derivation again.
    `checks_only` is true for such a condition: figures that nobody reads may be left out.
    `intact_only` is true for an early result, which cannot pass: floodings may be left out.
    `unwanted` are the ids of checks that a search does not read. A dear one may be left open.
    """

    ship: Ship
    solution: EquilibriumSolution
    earlier: Findings
    checks_of: Callable[[Condition], tuple[Check, ...]]
    figures: Mapping[str, object] = field(default_factory=dict)
    checks_only: bool = False
    intact_only: bool = False
    unwanted: Collection[str] = ()

    @property
    def loading(self) -> WeightSummary:
        return self.solution.loading

    @property
    def condition(self) -> Condition:
        return self.loading.condition

    @property
    def equilibrium(self) -> Equilibrium | None:
        """None if she sinks, capsizes or leaves her tables; `solution.trouble` says which."""
        return self.solution.equilibrium


@frozen
class Assessment:
    """`figures` go into `Result` by their keys. A new subject's only key is its name."""

    findings: Findings
    figures: Mapping[str, object] = field(default_factory=dict)
