"""The kinds of value that a model file's tables share."""

from typing import Annotated, Any

from pydantic import BeforeValidator

from linksim.common.schema import within

MAX_STOREYS = 150


def _name(value: Any) -> str:
    if isinstance(value, bool) or not isinstance(value, str | int):
        raise ValueError(f"expected a name in quotes, found {str(value)[:40]!r}.")
    name = str(value).strip()
    if not name or len(name) > 100 or not name.isprintable():
        raise ValueError("a name needs 1 to 100 printable characters.")
    return name


def _as_list(value: Any, *, may_be_empty: bool) -> Any:
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, list | tuple) and not value and not may_be_empty:
        raise ValueError("the list is empty.")
    return value if isinstance(value, list | tuple) else [value]


ONE_OR_MANY = BeforeValidator(lambda value: _as_list(value, may_be_empty=False))
ANY_NUMBER = BeforeValidator(lambda value: _as_list(value, may_be_empty=True))
Name = Annotated[str, BeforeValidator(_name)]
Names = Annotated[tuple[Name, ...], ONE_OR_MANY]
Coordinate = Annotated[float, within(-1000, 1000, "m")]
Share = Annotated[float, within(0, 1, hint="Write a share as a fraction: 30 % is 0.3.")]
