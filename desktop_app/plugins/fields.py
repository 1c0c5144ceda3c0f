"""A settings declaration, read as the fields of a form or a help page."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

from pydantic import BaseModel


@dataclass(frozen=True)
class Field:
    key: str
    label: str
    help: str
    unit: str
    kind: str  # as JSON Schema names them: number, integer, boolean, string, object, array
    choices: tuple[str, ...]
    default: Any
    is_optional: bool
    is_advanced: bool
    widget: str

    def show(self, value: Any) -> str:
        """The text that a user would type for a value."""
        if value is None:
            return ""
        if isinstance(value, Mapping):
            return ", ".join(f"{key}={self.show(each)}" for key, each in value.items())
        if isinstance(value, list | tuple | set | frozenset):
            return ", ".join(map(self.show, value))
        if isinstance(value, bool):
            return "yes" if value else "no"
        return f"{value:.12g}" if isinstance(value, float) else str(value)


@cache
def fields_of(declared: type[BaseModel]) -> tuple[Field, ...]:
    fields = []
    for key, schema in declared.model_json_schema().get("properties", {}).items():
        forms = schema.get("anyOf", [schema])
        form = next(each for each in forms if each.get("type") != "null")
        info = declared.model_fields[key]
        extra = info.json_schema_extra if isinstance(info.json_schema_extra, dict) else {}
        fields.append(
            Field(
                key=key,
                label=info.title or schema.get("title", key),
                help=info.description or "",
                unit=str(extra.get("unit", "")),
                kind=form.get("type", "string"),
                choices=tuple(form.get("enum", ())),
                default=None if info.is_required() else info.get_default(call_default_factory=True),
                is_optional=any(each.get("type") == "null" for each in forms),
                is_advanced=schema.get("advanced", False),
                widget=schema.get("widget", ""),
            )
        )
    return tuple(fields)
