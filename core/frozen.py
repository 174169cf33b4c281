"""A frozen dataclass that is quick to define.

`dataclass(frozen=True)` compiles six methods for each class, which took a tenth of a short run. Here only
`__init__` is compiled, and it is mypy that refuses a change to a field.
"""

from collections.abc import Callable
from dataclasses import dataclass, field, fields
from operator import attrgetter
from typing import TYPE_CHECKING, Any, TypeVar

if TYPE_CHECKING:
    from typing_extensions import dataclass_transform
else:

    def dataclass_transform(**_):  # Python has it from 3.11.
        return lambda decorator: decorator


_Class = TypeVar("_Class", bound=type)


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def frozen(*, eq: bool = True) -> Callable[[_Class], _Class]:
    """With `eq` false, an instance equals only itself. Methods that the class defines are kept."""

    def define(cls: _Class) -> _Class:
        # Or dataclass would spend time on writing one.
        cls.__doc__ = cls.__doc__ or cls.__name__
        dataclass(eq=False, repr=False)(cls)
        for name, method in ({"__repr__": _repr} | (_comparisons(cls) if eq else {})).items():
            if vars(cls).get(name) is None:
                setattr(cls, name, method)
        return cls

    return define


def _repr(self: Any) -> str:
    shown = (f"{each.name}={getattr(self, each.name)!r}" for each in fields(self) if each.repr)
    return f"{type(self).__qualname__}({', '.join(shown)})"


def _comparisons(cls: type) -> dict[str, Callable[..., Any]]:
    compared = attrgetter(*(each.name for each in fields(cls) if each.compare))

    def equals(self: Any, other: Any) -> Any:
        return compared(self) == compared(other) if type(other) is type(self) else NotImplemented

    return {"__eq__": equals, "__hash__": lambda self: hash(compared(self))}
