"""Which function runs each command, other than the two that must start at once."""

from argparse import Namespace
from collections.abc import Callable

from desktop_app.cli import city_commands, plan_commands
from desktop_app.cli.selftest import selftest

COMMANDS: dict[str, Callable[[Namespace], int]] = {
    "new": city_commands.new,
    "boundaries": city_commands.boundaries,
    "import": city_commands.import_,
    "generate": city_commands.generate,
    "template": city_commands.template,
    "matrix": city_commands.matrix,
    "demo": plan_commands.demo,
    "solve": plan_commands.solve,
    "simulate": plan_commands.simulate_,
    "analyse": plan_commands.analyse,
    "export": plan_commands.export_,
    "selftest": selftest,
}
