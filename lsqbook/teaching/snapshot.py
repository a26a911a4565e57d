"""A notebook's function, cut loose from the notebook's variables."""

import contextlib
import copy
import dataclasses
from collections.abc import Callable, Iterator
from types import CodeType, FunctionType
from typing import TypeVar, cast

import numpy as np
import pandas as pd

Function = TypeVar("Function", bound=Callable[..., object])


def with_present_data(function: Function) -> Function:
    """A twin of `function` that sees the global variables as they are now, whatever comes later.

    So do the notebook's other functions, when it calls them.

    >>> L = np.array([1, 2])
    >>> total = with_present_data(lambda: int(L.sum()))
    >>> L *= 100
    >>> total()
    3
    """
    if not isinstance(function, FunctionType):
        return function
    notebook = function.__globals__
    own, kept = dict(notebook), set[str]()

    def keep(value: object) -> object:
        if isinstance(value, FunctionType) and value.__globals__ is notebook:
            for name in (set(_names(value.__code__)) & own.keys()) - kept:
                if name not in kept:  # a function kept in this very loop may have needed it
                    kept.add(name)
                    own[name] = keep(own[name])
            defaults = value.__defaults__ and tuple(map(keep, value.__defaults__))
            twin = FunctionType(value.__code__, own, value.__name__, defaults, value.__closure__)
            twin.__kwdefaults__ = value.__kwdefaults__
            return twin
        # An empty list or dictionary holds no data yet: it is there to be filled by the function.
        if isinstance(value, dict) and type(value) is dict and value:
            return {key: keep(entry) for key, entry in value.items()}
        if isinstance(value, list | tuple) and type(value) in (list, tuple) and value:
            return type(value)(map(keep, value))
        is_data = isinstance(value, np.ndarray | pd.DataFrame | pd.Series)
        if is_data or dataclasses.is_dataclass(value):
            with contextlib.suppress(TypeError):  # a factorisation cannot be copied, nor changed
                return copy.deepcopy(value)
        return value

    return cast(Function, keep(function))


def _names(code: CodeType) -> Iterator[str]:
    """The names that a function may look up, with those of its lambdas and comprehensions."""
    yield from code.co_names
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _names(constant)
