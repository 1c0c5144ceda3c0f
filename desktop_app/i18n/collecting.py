"""Finds, in Python source, the texts that a planner may read."""

import ast
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import product

from desktop_app.i18n.catalogue import NAME, NAMES, NUMBER, WORDS

_MOST_VARIANTS = 8
# Calls and keywords whose strings are for the machine.
_SILENT_CALLS = re.compile(
    r"compile|sub|fullmatch|match|search|findall|finditer|split|startswith|endswith|execute\w*"
    r"|getLogger|Formatter|debug|exception|setStyle\w*|setObjectName|QKeySequence|setShortcuts?"
    r"|TypeVar|getattr|hasattr|strftime|query|eval|filterwarnings|AssertionError|TypeError"
    r"|SubElement"
)
_SILENT_KEYWORDS = {"synonyms", "driver", "encoding", "dtype", "headers", "shortcut", "keys"}
_FOR_THE_MACHINE = re.compile(
    r"^(SELECT|CREATE|INSERT|UPDATE|DELETE|DROP|PRAGMA|EPSG|ESRI)\b|</?[a-z]+[ >]|\w+: [^ ]+;|[{}]"
    r"|^(Ctrl|Alt|Shift)\+\S+$|^\+proj|\(\?|\[\^|\\[dsw]|\[out:|%[YHs(]|://|^#|[\x00-\x09]"
    r"|\b(AND|OR|NOT|LIKE|NULL)\b|[a-z]\(\"|^default-src"
)
# Calls and keywords where even one lower-case word is read by the planner.
_COUNTING_CALLS = {"count", "counted", "quantity", "tr"}
_WORD_KEYWORDS = {"unit", "choices", "singular", "noun"}
_NUMBER_CODE = re.compile(r"(len|sum|round|int|abs|number|percent|gap_percent)\(.*|.* [-+*/] \d+")
_NAME_CODE = re.compile(
    r"(\w*_)?(name|id|path|stem|suffix|folder|host|hostname|filename|key|log)(\W.*)?"
    r"|quoted\(.*|\w+\[('(id|name|scenario|site|from|to)'|1)\]|names\[.*"
)
_LIST_CODE = re.compile(r"(listed|listing|some_of|join|quoted_listing)\((.*)")


@dataclass(frozen=True)
class Slot:
    kind: str
    code: str


Variant = tuple[str | Slot, ...]


@dataclass(frozen=True)
class Found:
    source: str
    slots: tuple[Slot, ...] = ()
    # A lone lower-case word is more often a key. It is kept only once somebody translates it.
    is_certain: bool = True


def texts_in(code: str) -> Iterator[Found]:
    tree = ast.parse(code)
    yield from _texts(tree, _strings_assigned(tree.body), is_read=False)


def _strings_assigned(body: list[ast.stmt]) -> dict[str, ast.expr]:
    """The names that are given a string once, and never anything else."""
    nodes = [node for each in body for node in _in_scope(each)]
    stored = [n.id for n in nodes if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store)]
    return {
        target.id: node.value
        for node in nodes
        if isinstance(node, ast.Assign)
        and isinstance(target := node.targets[0], ast.Name)
        and stored.count(target.id) == 1
        and _is_string(node.value)
    }


def _in_scope(node: ast.AST) -> Iterator[ast.AST]:
    if not isinstance(node, ast.FunctionDef | ast.ClassDef):
        yield node
        for child in ast.iter_child_nodes(node):
            yield from _in_scope(child)


def _is_string(node: ast.AST) -> bool:
    match node:
        case ast.Constant(value=str()) | ast.JoinedStr():
            return True
        case ast.IfExp():
            return _is_string(node.body) and _is_string(node.orelse)
        case ast.BinOp(op=ast.Add()):
            return _is_string(node.left) or _is_string(node.right)
    return False


def _texts(node: ast.AST, known: dict[str, ast.expr], *, is_read: bool) -> Iterator[Found]:
    if _is_silent(node):
        return
    if isinstance(node, ast.Subscript):  # a key or a type stands between the brackets
        yield from _texts(node.value, known, is_read=False)
        inside = _texts(node.slice, known, is_read=False)
        yield from (replace(each, is_certain=False) for each in inside)
        return
    if isinstance(node, ast.FunctionDef):
        given = {each.arg for each in ast.walk(node.args) if isinstance(each, ast.arg)}
        known = {k: v for k, v in (known | _strings_assigned(node.body)).items() if k not in given}
    if isinstance(node, ast.expr) and _is_string(node):
        for variant in _variants(node, known):
            yield from _found(variant, is_read=is_read)
        children: list[ast.AST] = list(_filling(node))
    else:
        types = [getattr(node, field, None) for field in ("annotation", "returns")]
        children = [each for each in ast.iter_child_nodes(node) if each not in types]
    if isinstance(node, ast.Call):
        is_read = _called(node) in _COUNTING_CALLS
    elif isinstance(node, ast.keyword):
        is_read = node.arg in _WORD_KEYWORDS
    elif isinstance(node, ast.AnnAssign) and isinstance(node.value, ast.Call):
        if _called(node.value) == "setting":  # its choices are listed in the form
            for choice in ast.walk(node.annotation):
                if isinstance(choice, ast.Constant) and isinstance(choice.value, str):
                    yield Found(choice.value.replace("_", " "))
    elif not isinstance(node, ast.Tuple | ast.IfExp):
        is_read = False
    for child in children:
        yield from _texts(child, known, is_read=is_read)


def _called(call: ast.Call) -> str:
    return getattr(call.func, "attr", None) or getattr(call.func, "id", "")


def _is_silent(node: ast.AST) -> bool:
    match node:
        case ast.Expr(value=ast.Constant()) | ast.Assert():
            return True
        case ast.Assign(targets=[ast.Name(id="__all__")]):
            return True
        case ast.Call():
            return bool(_SILENT_CALLS.fullmatch(_called(node)))
        case ast.keyword():
            return node.arg in _SILENT_KEYWORDS
    return False


def _filling(node: ast.AST) -> Iterator[ast.AST]:
    """The expressions inside a string that may hold texts of their own."""
    match node:
        case ast.JoinedStr():
            inner = [each.value for each in node.values if isinstance(each, ast.FormattedValue)]
        case ast.IfExp():
            inner = [node.body, node.orelse]
        case ast.BinOp():
            inner = [node.left, node.right]
        case _:
            inner = []
    for each in inner:
        yield from _filling(each) if _is_string(each) else [each]


def _variants(node: ast.expr, known: dict[str, ast.expr]) -> list[Variant]:
    """Every wording that an expression can give, so that each is translated whole."""
    match node:
        case ast.Constant(value=str(text)):
            return [(text,)]
        case ast.Name(id=name) if name in known:
            return _variants(known[name], {k: v for k, v in known.items() if k != name})
        case ast.IfExp() if _is_string(node.body) or _is_string(node.orelse):
            return _variants(node.body, known) + _variants(node.orelse, known)
        case ast.BinOp(op=ast.Mult(), left=ast.Constant(value=str(text))):
            return [(), (text,)]
        case ast.BoolOp(op=ast.And(), values=[_, last]) if _is_string(last):
            return [(), *_variants(last, known)]
        case ast.BinOp(op=ast.Add()) if _is_string(node):
            return _in_a_row([node.left, node.right], known)
        case ast.JoinedStr():
            return _in_a_row(node.values, known)
        case ast.FormattedValue(format_spec=None, conversion=-1):
            return _variants(node.value, known)
    return [(_slot(node),)]


def _in_a_row(nodes: list[ast.expr], known: dict[str, ast.expr]) -> list[Variant]:
    rows: list[Variant] = [()]
    for node in nodes:
        options = _variants(node, known)
        if len(rows) * len(options) > _MOST_VARIANTS:
            options = [(_slot(node),)]
        rows = [row + option for row, option in product(rows, options)]
    return rows


def _slot(node: ast.expr) -> Slot:
    if isinstance(node, ast.FormattedValue):
        code = ast.unparse(node.value)
        if node.format_spec and re.search(r"[,dfg%]'$", ast.unparse(node.format_spec)):
            return Slot(NUMBER, code)
        return Slot(NAME, code) if node.conversion == ord("r") else _slot(node.value)
    code = re.sub(r"^(\w+(\[[^]]*\])?\.|'[^']*'\.)+", "", whole := ast.unparse(node))
    if _NUMBER_CODE.fullmatch(code):
        return Slot(NUMBER, whole)
    if re.search(r"label|singular|\.lower\(|\.replace\(|capitalize", whole):
        return Slot(WORDS, whole)
    if listed := _LIST_CODE.fullmatch(code):
        are_names = listed[1] in ("some_of", "quoted_listing") or re.search(r"name|\bids?\b", code)
        return Slot(NAMES if are_names else WORDS, whole)
    return Slot(NAME if _NAME_CODE.fullmatch(code) else WORDS, whole)


def _found(variant: Variant, *, is_read: bool) -> Iterator[Found]:
    marked = "".join(part if isinstance(part, str) else "\uffff" for part in variant)
    if _FOR_THE_MACHINE.search(marked):
        return
    slots = (part for part in variant if isinstance(part, Slot))
    for line in marked.split("\n"):  # each line is translated by itself
        first, *rest = line.strip().removeprefix("- ").removesuffix("…").split("\uffff")
        source = first + "".join(f"%{n}{text}" for n, text in enumerate(rest, 1))
        own = tuple(next(slots) for _ in rest)
        if not re.search(r"[A-Za-z]{2}|^(%\d )*[a-z]$", source):
            continue
        if " " in source or re.fullmatch(r"&?[A-Z][a-z&-]+[.:?]?", source):
            yield Found(source, own)
        elif not own and re.fullmatch(r"[a-z_/-]+", source):
            yield Found(source.replace("_", " "), is_certain=is_read)
