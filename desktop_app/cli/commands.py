"""Which function runs each command, other than opening the window."""

from argparse import Namespace
from collections.abc import Callable

from desktop_app.cli import city_commands, plan_commands, text
from desktop_app.cli.plugins import load_plugins
from desktop_app.cli.selftest import selftest


def list_settings(arguments: Namespace) -> int:
    registry = load_plugins()
    print(text.settings_of(arguments.id, registry) if arguments.id else text.catalogue(registry))
    return 0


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
    "settings": list_settings,
    "selftest": selftest,
}
