"""Layer styles in QGIS's QML format, as rules that a planner can switch and edit."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import count
from typing import NamedTuple
from xml.etree.ElementTree import Element, SubElement, tostring

# QGIS's name for each of our symbols that it has.
SHAPES = {"cross": "cross_fill", "house": "pentagon"}
SHAPES |= {name: name for name in ("triangle", "square", "star", "diamond")}
_SYMBOL_LAYERS = {"marker": "SimpleMarker", "line": "SimpleLine", "fill": "SimpleFill"}


class Symbol(NamedTuple):
    kind: str
    properties: dict[str, str]
    width: str = ""  # an expression, in millimetres


@dataclass(frozen=True)
class Rule:
    label: str
    filter: str = ""
    symbol: Symbol | None = None
    children: Sequence["Rule"] = ()
    is_on: bool = True


def marker(shape: str, fill: str, edge: str, millimetres: float) -> Symbol:
    properties = {"name": shape, "color": fill, "outline_color": edge, "outline_width": "0.3"}
    return Symbol("marker", properties | {"size": str(millimetres)})


def line(colour: str, millimetres: float, *, is_dashed: bool = False, width: str = "") -> Symbol:
    properties = {"line_color": colour, "line_width": str(millimetres), "joinstyle": "round"}
    return Symbol("line", properties | {"line_style": "dash" if is_dashed else "solid"}, width)


def fill(colour: str, edge: str, style: str = "solid") -> Symbol:
    return Symbol("fill", {"color": colour, "outline_color": edge, "style": style})


def equals(column: str, text: str) -> str:
    escaped = text.replace("\\", "\\\\").replace("'", "''")
    return f"\"{column}\" = '{escaped}'"


def qml(rules: Sequence[Rule], label: str = "") -> str:
    """`label` is an expression for the text beside each feature."""
    root = Element(
        "qgis",
        version="3.16.0",
        styleCategories="Symbology|Labeling",
        labelsEnabled=str(int(bool(label))),
    )
    renderer = SubElement(root, "renderer-v2", type="RuleRenderer")
    top, symbols, keys = SubElement(renderer, "rules", key="root"), Element("symbols"), count()

    def add(parent: Element, rule: Rule) -> None:
        key = str(next(keys))
        node = SubElement(parent, "rule", key=key, label=rule.label, filter=rule.filter)
        node.set("checkstate", str(int(rule.is_on)))
        if rule.symbol:
            node.set("symbol", key)
            _add_symbol(symbols, key, rule.symbol)
        for child in rule.children:
            add(node, child)

    for rule in rules:
        add(top, rule)
    renderer.append(symbols)
    if label:
        settings = SubElement(SubElement(root, "labeling", type="simple"), "settings")
        text = SubElement(settings, "text-style", fieldName=label, isExpression="1", fontSize="9")
        text.attrib |= {"textColor": "0,0,0,255", "fontFamily": "Arial", "fontWeight": "75"}
        SubElement(
            text, "text-buffer", bufferDraw="1", bufferSize="0.8", bufferColor="255,255,255,255"
        )
        SubElement(settings, "placement", placement="0", dist="2.5")
        SubElement(settings, "rendering", drawLabels="1")
    return tostring(root, encoding="unicode")


def _add_symbol(symbols: Element, name: str, symbol: Symbol) -> None:
    node = SubElement(symbols, "symbol", name=name, type=symbol.kind, alpha="1")
    layer = SubElement(node, "layer", {"class": _SYMBOL_LAYERS[symbol.kind], "enabled": "1"})
    # QGIS 3.16 reads `prop` alone; later releases prefer `Option`.
    _add_options(layer, symbol.properties)
    for key, value in symbol.properties.items():
        SubElement(layer, "prop", k=key, v=value)
    if symbol.width:
        width = {"active": "true", "expression": symbol.width, "type": "3"}
        defined = {"type": "collection", "properties": {"outlineWidth": width}}
        _add_options(SubElement(layer, "data_defined_properties"), defined)


def _add_options(parent: Element, options: dict, name: str = "") -> None:
    node = SubElement(parent, "Option", {"type": "Map"} | ({"name": name} if name else {}))
    for key, value in options.items():
        if isinstance(value, dict):
            _add_options(node, value, key)
        else:
            SubElement(node, "Option", name=key, type="QString", value=value)
