"""The analyses that judge a plan and advise on it."""

from desktop_app.analysis import (
    capacity,
    comparison,
    fairness,
    fleet,
    pareto,
    road_clearing,
    site_loss,
    stress,
    sweep,
    uncertainty,
)
from desktop_app.plugins.kinds import Analysis

PLUGINS = (
    Analysis(
        id="fleet",
        label="Ambulances needed, and what delays care",
        help="Whether vehicles, triage or intake binds, and how many ambulances meet a target.",
        settings=fleet.FleetSettings,
        run=fleet.fleet,
    ),
    Analysis(
        id="stress-test",
        label="Stress test",
        help="Keeps the plan's sites, and routes them under hundreds of random disasters.",
        settings=stress.StressSettings,
        run=stress.stress_test,
    ),
    Analysis(
        id="compare",
        label="Compare two plans",
        help="Two plans side by side, such as this one and the office's current sites.",
        settings=comparison.ComparisonSettings,
        run=comparison.comparison,
    ),
    Analysis(
        id="fairness",
        label="Who fares worst",
        help="Travel time and the share unserved, by area and district.",
        settings=fairness.FairnessSettings,
        run=fairness.fairness,
    ),
    Analysis(
        id="uncertainty",
        label="Worth of planning for uncertainty",
        help="What planning for every scenario gains, and what knowing the true one would.",
        run=uncertainty.uncertainty,
    ),
    Analysis(
        id="bottlenecks",
        label="Bottlenecks",
        help="Where more beds, seats or places would help the most.",
        settings=capacity.BottleneckSettings,
        run=capacity.bottlenecks,
    ),
    Analysis(
        id="extra-capacity",
        label="Least extra capacity",
        help="The least to add, and where, to serve everyone in every scenario.",
        settings=capacity.ExtraCapacitySettings,
        run=capacity.extra_capacity,
    ),
    Analysis(
        id="site-loss",
        label="Loss of a site",
        help="Which of the plan's sites would be missed the most.",
        run=site_loss.site_loss,
    ),
    Analysis(
        id="road-clearing",
        label="Roads to clear first",
        help="The closures in the order in which clearing them helps the most.",
        settings=road_clearing.ClearingSettings,
        run=road_clearing.road_clearing,
    ),
    Analysis(
        id="sweep",
        label="What if a number changes",
        help="Solves again over a range of capacity, sites, demand or any setting, with a chart.",
        settings=sweep.SweepSettings,
        run=sweep.sweep,
    ),
    Analysis(
        id="pareto",
        label="Trade-off between two objectives",
        help="A Pareto chart of the best compromises, with a plan for each point.",
        settings=pareto.ParetoSettings,
        run=pareto.pareto,
    ),
)
