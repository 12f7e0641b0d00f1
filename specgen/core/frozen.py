"""Frozen dataclasses that are quick to define.

`dataclass(frozen=True)` compiles six methods for each class, which took a sixth of `specgen calc`.
Here the standard library only collects the fields, and all classes share their methods.
"""

import inspect
from dataclasses import MISSING, Field, FrozenInstanceError, dataclass, field, fields, is_dataclass
from functools import cache
from reprlib import recursive_repr
from typing import Any, NoReturn, TypeVar, dataclass_transform

T = TypeVar("T")


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def frozen(cls: type[T]) -> type[T]:
    """Stands in for `dataclass(frozen=True)`, without `__post_init__`, `init=False` and `kw_only`."""
    cls.__doc__ = cls.__doc__ or cls.__name__  # Else `dataclass` works one out of the signature.
    made: Any = dataclass(cls, init=False, repr=False, eq=False, frozen=is_dataclass(cls))
    declared = fields(made)
    if hasattr(cls, "__post_init__") or any(one.kw_only or not one.init for one in declared):
        raise TypeError(f"{cls.__name__} needs dataclass(frozen=True)")
    for name, member in (_SHARED | {"__init__": _initialiser(declared)}).items():
        if vars(cls).get(name) is None:
            setattr(cls, name, member)
    for option in ("init", "repr", "eq", "frozen"):
        setattr(made.__dataclass_params__, option, True)  # `dataclass` reads these when it makes a subclass.
    return cls


def _initialiser(declared: tuple[Field[Any], ...]) -> Any:
    names = [one.name for one in declared]

    def __init__(self: object, /, *given: object, **named: object) -> None:
        if len(given) > len(names):
            raise TypeError(f"{type(self).__name__}() takes {len(names)} arguments, not {len(given)}")
        values = self.__dict__
        values.update(zip(names, given, strict=False))
        for one in declared[len(given) :]:
            if one.name in named:
                values[one.name] = named.pop(one.name)
            elif one.default is not MISSING:
                values[one.name] = one.default
            elif one.default_factory is not MISSING:
                values[one.name] = one.default_factory()
            else:
                raise TypeError(f"{type(self).__name__}() lacks the argument '{one.name}'")
        if named:
            raise TypeError(f"{type(self).__name__}() got '{next(iter(named))}' twice, or has no such field")

    return __init__


def _compared(instance: Any) -> tuple[object, ...]:
    return tuple([getattr(instance, name) for name in _compared_names(instance.__class__)])


@cache
def _compared_names(cls: Any) -> tuple[str, ...]:
    return tuple(one.name for one in fields(cls) if one.compare)


def _equals(self: object, other: object) -> Any:
    return _compared(self) == _compared(other) if type(other) is type(self) else NotImplemented


@recursive_repr()
def _written(self: Any) -> str:
    shown = (f"{one.name}={getattr(self, one.name)!r}" for one in fields(self) if one.repr)
    return f"{type(self).__qualname__}({', '.join(shown)})"


def _refuse_change(self: object, name: str, *_value: object) -> NoReturn:
    raise FrozenInstanceError(f"cannot change field {name!r}")


class _Signature:
    """For `help` and `inspect.signature`, made when they ask."""

    def __get__(self, instance: object, owner: Any) -> inspect.Signature:
        if instance is not None:
            raise AttributeError("__signature__")
        return inspect.Signature([_parameter(one) for one in fields(owner)], return_annotation=None)


def _parameter(one: Field[Any]) -> inspect.Parameter:
    default = one.default if one.default_factory is MISSING else one.default_factory()
    return inspect.Parameter(
        one.name,
        inspect.Parameter.KEYWORD_ONLY if one.kw_only else inspect.Parameter.POSITIONAL_OR_KEYWORD,
        default=inspect.Parameter.empty if default is MISSING else default,
        annotation=one.type,
    )


_SHARED: dict[str, object] = {
    "__eq__": _equals,
    "__hash__": lambda self: hash(_compared(self)),
    "__repr__": _written,
    "__setattr__": _refuse_change,
    "__delattr__": _refuse_change,
    "__signature__": _Signature(),
}
