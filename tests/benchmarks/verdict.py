"""Whether a large case met its target: a checked plan and a bound, in time."""


def judge(name, plan, time_limit):
    """Prints the plan's figures, and gives whether it passed."""
    served = next((f.value for f in plan.figures if f.key == "served" and not f.scenario), 0)
    faults = {
        "no plan": not plan.found,
        "nobody served": plan.found and not served,
        "no bound above 0": plan.found and not (plan.bound or 0) > 0,
        "over the time limit": plan.seconds > time_limit + max(2, time_limit / 10),
    }
    line = f"{name}: {plan.status} in {plan.seconds:.0f} s"
    if plan.found:
        objectives = ", ".join(f"{key} {value:,.2f}" for key, value in plan.objectives.items())
        line += f", {served:,.0f} served, {objectives}"
    if plan.bound is not None:
        line += f", bound {plan.bound:,.2f}, gap {plan.gap:.2%}"
    print(line, *(f"MISSED: {fault}" for fault in faults if faults[fault]), sep="; ", flush=True)
    return not any(faults.values())


def target(what, value, most, unit):
    verdict = "met" if value <= most else "MISSED"
    print(f"    {what}: {value:.2f} {unit} (target {most:g} {unit} or less): {verdict}")
