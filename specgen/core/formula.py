"""A formula is written once: the function gives the number, and its source text the equation."""

import inspect
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, update_wrapper
from typing import Any, Generic, ParamSpec, get_args

import numpy as np

from specgen.core.maths import Array
from specgen.core.messages import Message, Text
from specgen.core.sources import Citation

P = ParamSpec("P")


class Formula(Generic[P]):
    """A function whose body is its title, as a docstring, and one `return` of arithmetic."""

    def __init__(self, function: Callable[P, float], symbol: str, source: Citation) -> None:
        self.function = function
        self.symbol = symbol
        self.source = source
        update_wrapper(self, function)

    def __call__(self, *args: P.args, **kwargs: P.kwargs) -> float:
        return float(self.function(*args, **kwargs))

    def __reduce__(self) -> str:
        return self.function.__qualname__  # Pickled by name, like the function that it replaces.

    def over(self, *args: float | Array, **kwargs: float | Array) -> Array:
        """Evaluates the formula for each element of the arrays among its arguments."""
        function: Callable[..., object] = self.function
        return np.asarray(function(*args, **kwargs), dtype=np.float64)

    @cached_property
    def signature(self) -> inspect.Signature:
        """The signature of the function, whose argument names are the symbols of the equation."""
        return inspect.signature(self.function)

    def values_of(self, args: Sequence[object], kwargs: Mapping[str, object]) -> dict[str, float]:
        """The arguments of a call by their names, with the defaults."""
        given: Mapping[str, Any] = dict(zip(self.signature.parameters, args, strict=False)) | dict(kwargs)
        return {name: float(given.get(name, one.default)) for name, one in self.signature.parameters.items()}

    @cached_property
    def title(self) -> Message:
        """The title of the equation, which is the first line of the function's docstring."""
        return Message((inspect.getdoc(self.function) or "").partition("\n")[0].removesuffix("."))

    @property
    def kind(self) -> str:
        """The kind of the result, from the return annotation."""
        arguments = get_args(self.function.__annotations__["return"])
        return str(arguments[1]) if arguments else "number"


def formula(symbol: str, source: Citation) -> Callable[[Callable[P, float]], Formula[P]]:
    """Makes a function a `Formula`, whose result has this symbol and which cites this source."""
    return lambda function: Formula(function, symbol, source)


@dataclass(frozen=True)
class Step:
    """One use of a formula, as the design note prints it."""

    formula: Formula[...]
    values: Mapping[str, float]
    result: float
    title: Text
    symbol: str
    renamed: Mapping[str, str]  # argument name to the symbol that it has in this use
    note: Text | None = None
    kind: str | None = None  # as which the result is printed, if not as the formula says
