"""The spec's models as plain data: for reading, `pressdrive new`, the docs and FreeCAD."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, fields, replace
from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from .root import Spec

Model = type[BaseModel]


@dataclass(frozen=True)
class Shape:
    """What a value may be. Several apply to a key such as `crank_drop`: a number or "best"."""

    number: type[int] | type[float] | None = None
    bounds: Mapping[str, float] = field(default_factory=dict)  # by "gt", "ge", "lt", "le"
    text: bool = False
    flag: bool = False
    choices: tuple[Any, ...] = ()
    item: Shape | None = None  # a list of these
    size: int | None = None  # and its length, where that is fixed
    entry: Shape | None = None  # a table of these, under the user's own names
    models: tuple[Model, ...] = ()  # a table with the keys of one of these

    @property
    def kind(self) -> str:
        """section, number, integer, flag, choice, list, table or text: the first that applies."""
        kinds = {
            "section": self.models,
            "number": self.number is float,
            "integer": self.number is int,
            "flag": self.flag,
            "choice": self.choices,
            "list": self.item,
            "table": self.entry,
        }
        return next((kind for kind, applies in kinds.items() if applies), "text")


@dataclass(frozen=True)
class Key:
    name: str
    shape: Shape
    unit: str
    description: str
    required: bool
    default: Any  # None where there is none, or where it follows from other keys
    recorded: bool = False  # written by the reader, and offered by no form or reference


@cache
def keys(model: Model) -> dict[str, Key]:
    """The keys of one section that a designer writes, in their declared order."""
    return {name: key for name, key in stored_keys(model).items() if not key.recorded}


@cache
def stored_keys(model: Model) -> dict[str, Key]:
    """The same, with the keys that the reader adds to a spec for its own later use."""
    return {name: _key(name, info) for name, info in model.model_fields.items()}


def mechanism_types() -> dict[str, Model]:
    models = keys(Spec)["mechanism"].shape.models
    return {keys(model)["type"].shape.choices[0]: model for model in models}


def sections(type_name: str) -> dict[str, Model]:
    """The fixed sections of a spec of this type; "" is the top level. `keys` lists each one."""
    found = {name: key.shape.models[0] for name, key in keys(Spec).items() if key.shape.models}
    return {"": Spec, **found, "mechanism": mechanism_types()[type_name]}


def _key(name: str, info: FieldInfo) -> Key:
    extra = info.json_schema_extra if isinstance(info.json_schema_extra, dict) else {}
    unit, recorded = str(extra.get("unit", "")), "recorded" in extra
    default = None if info.is_required() or info.default_factory else info.default
    shape = _shape(info.annotation, info.metadata)
    return Key(name, shape, unit, info.description or "", info.is_required(), default, recorded)


def _shape(annotation: Any, metadata: Iterable[Any] = ()) -> Shape:
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        return _shape(arguments[0], (*metadata, *arguments[1:]))
    if origin in (Union, UnionType):
        return _either([_shape(one, metadata) for one in arguments if one is not NoneType])
    if origin is Literal:
        return Shape(choices=arguments)
    if origin in (list, tuple):
        fixed = origin is tuple and arguments[-1] is not Ellipsis
        item = _either([_shape(one) for one in arguments if one is not Ellipsis])
        return Shape(item=item, size=len(arguments) if fixed else None)
    if origin is dict:
        return Shape(entry=_shape(arguments[1]))
    if annotation in (int, float):
        return Shape(number=annotation, bounds=_bounds(metadata))
    if annotation in (str, bool):
        return Shape(text=annotation is str, flag=annotation is bool)
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return Shape(models=(annotation,))
    raise TypeError(f"a key of the spec cannot be of type {annotation}")


def _bounds(metadata: Iterable[Any]) -> dict[str, float]:
    rules = [rule for one in metadata for rule in getattr(one, "metadata", [one])]
    sides = ("gt", "ge", "lt", "le")
    return {s: getattr(r, s) for s in sides for r in rules if getattr(r, s, None) is not None}


def _either(shapes: list[Shape]) -> Shape:
    facets = {
        facet.name: value
        for shape in reversed(shapes)
        for facet in fields(Shape)
        if (value := getattr(shape, facet.name))
    }
    return replace(
        Shape(**facets),
        choices=tuple(choice for shape in shapes for choice in shape.choices),
        models=tuple(model for shape in shapes for model in shape.models),
    )
