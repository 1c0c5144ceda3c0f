"""The search for a mixed-integer solution. It reads only the matrix, so it serves every model.

How a solve runs, from `solver.planning`:

1. `warm_start`: a model may bring an incumbent and bounds of its own, for instance from
   `decomposition.two_stage`.
2. `lexicographic` minimises the objectives in turn, shortage first. `multi_objective` builds the
   fuzzy compromise and Pareto sets on it. Each objective takes steps 3 to 6, until the gap is met.
3. `relaxation` solves the root by column generation, with cuts from variable upper bounds.
4. `heuristics` dives from the root to a first incumbent.
5. `parallel_search` lifts the bound on one core, by branch and bound (`branching`), while large
   neighbourhood search (`heuristics`) improves the incumbent on the other. With many scenarios,
   `decomposition.dual_decomposition` gives the first incumbent and bound.
6. An engine (`solver.engines`) is given what is left, with the incumbent and the cuts.

Re-routing a held plan often leaves a linear program, which `linear` solves in place of all this.

Everything is minimised. A "bound" is a proven lower bound, and "values" are a solution by column.
"""
