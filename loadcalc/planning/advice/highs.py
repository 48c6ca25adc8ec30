"""The one call to HiGHS."""

import numpy as np

from loadcalc.model.constants import Floats, Indices
from loadcalc.model.errors import NotAssessable

# A limit of nodes, not of time, so that the same question always gets the same answer.
_OPTIONS: dict[str, bool | float | str] = {
    "output_flag": False,
    "threads": 1,
    "mip_max_nodes": 300,
    "mip_rel_gap": 0.0,
    "mip_allow_restart": False,
    "mip_detect_symmetry": False,
    "mip_pscost_minreliable": 0,
    # The programmes are small, so nodes are cheap, and cuts cost more time than they save.
    "mip_pool_soft_limit": 1,
    "mip_lp_age_limit": 0,
    "mip_allow_cut_separation_at_nodes": False,
    # These take over a third of the time, and seldom gain more than the gap.
    "mip_heuristic_run_feasibility_jump": False,
    "mip_heuristic_run_rins": False,
    "mip_heuristic_run_root_reduced_cost": False,
    "presolve": "off",
}


def minimise(
    costs: Floats,
    most: Floats,
    matrix: Floats,
    lower: Floats,
    upper: Floats,
    whole: Indices | None,
    gap: float,
    eased: int = 0,
) -> Floats:
    """The x from 0 to `most`, with `matrix @ x` from `lower` to `upper`, that costs least.

    The columns `whole` take whole numbers; an answer within `gap` of the best will then do.
    Each of the last `eased` rows has two more columns to itself, which `matrix` leaves out.
    """
    import highspy

    solver = highspy.Highs()  # type: ignore[no-untyped-call]
    for option, value in {**_OPTIONS, "mip_abs_gap": gap}.items():
        solver.setOptionValue(option, value)
    count = matrix.shape[1]
    solver.addVars(count, np.zeros(count), most[:count])
    solver.changeColsCost(count, np.arange(count), costs[:count])
    rows, columns = np.nonzero(np.abs(matrix) > 1e-6)
    starts = np.searchsorted(rows, np.arange(len(matrix)))
    solver.addRows(len(matrix), lower, upper, len(rows), starts, columns, matrix[rows, columns])
    if eased:
        own, count = np.tile(np.arange(len(matrix) - eased, len(matrix)), 2), 2 * eased
        bounds = np.zeros(count), most[-count:]
        solver.addCols(count, costs[-count:], *bounds, count, np.arange(count), own, np.ones(count))
    if whole is not None:
        solver.changeColsIntegrality(len(whole), whole, np.ones(len(whole), dtype=np.uint8))
    solver.run()
    if not (solution := solver.getSolution()).value_valid:
        status = solver.modelStatusToString(solver.getModelStatus())
        raise NotAssessable(f"the solver found no answer ({status})")
    return np.array(solution.col_value)
