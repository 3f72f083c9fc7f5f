"""Eight doubles at a time, as one vector value.

The solver's arrays are so short that the set-up of an automatically vectorised loop costs more than
its work. With these, LLVM emits straight vector code for whatever processor it runs on. With the JIT
off, the same functions work on numpy slices.
"""

import operator
from collections.abc import Callable
from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import lower_builtin, models, register_model, type_callable

from linksim.common.arrays import Floats

WIDTH = 8
Lanes = Any  # a numpy array in Python, a vector register when compiled


def padded(count: int) -> int:
    return -(-count // WIDTH) * WIDTH


def zeros(rows: int, columns: int) -> Floats:
    """A table whose rows are whole lanes long and start on cache lines."""
    count = rows * padded(columns)
    memory = np.zeros(count + WIDTH)
    start = -memory.ctypes.data % 64 // 8
    return memory[start : start + count].reshape(rows, padded(columns))


def apart(values: Any) -> Any:
    """A copy that shares no cache line with another array. Cores that write to one line slow each other down."""
    memory = zeros(1, -(-values.nbytes // 8))[0].view(values.dtype)
    memory[: values.size] = values.ravel()
    return memory[: values.size].reshape(values.shape)


def table(values: Floats) -> Floats:
    """A copy of `values`, laid out as by `zeros`."""
    result = zeros(*values.shape)
    result[:, : values.shape[1]] = values
    return result


def load(array: Floats, row: int, column: int) -> Lanes:
    return array[row, column : column + WIDTH].copy()


def store(array: Floats, row: int, column: int, lanes: Lanes) -> None:
    array[row, column : column + WIDTH] = lanes


def spread(value: float) -> Lanes:
    return np.full(WIDTH, value)


def larger(first: Lanes, second: Lanes) -> Lanes:
    return np.where(first > second, first, second)


def smaller(first: Lanes, second: Lanes) -> Lanes:
    return np.where(first < second, first, second)


def size(lanes: Lanes) -> Lanes:
    return np.abs(lanes)


def unless_negative(test: Lanes, value: Lanes, otherwise: Lanes) -> Lanes:
    return np.where(test < 0, otherwise, value)


def first_lane(lanes: Lanes) -> float:
    return float(lanes[0])


def total(lanes: Lanes) -> float:
    return float(lanes.sum())


def largest(lanes: Lanes) -> float:
    return float(lanes.max())


def any_positive(lanes: Lanes) -> bool:
    return bool((lanes > 0).any())


_VECTOR = ir.VectorType(ir.DoubleType(), WIDTH)
_INDEX = ir.IntType(32)


class _LanesType(types.Type):
    def __init__(self) -> None:
        super().__init__("Lanes")


_LANES = _LanesType()


@register_model(_LanesType)
class _LanesModel(models.PrimitiveModel):
    def __init__(self, manager: Any, numba_type: Any) -> None:
        super().__init__(manager, numba_type, _VECTOR)


def _compiled_as(function: Callable[..., Any], result: Any, *arguments: Any) -> Callable[[Any], Any]:
    """Register the decorated code generator as the compiled form of `function`."""
    typers = {1: lambda a: result, 2: lambda a, b: result, 3: lambda a, b, c: result, 4: lambda a, b, c, d: result}
    type_callable(function)(lambda context: typers[len(arguments)])
    return lower_builtin(function, *arguments)


def _address(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    array_type = signature.args[0]
    if (array_type.ndim, array_type.layout, array_type.dtype) != (2, "C", types.float64):
        raise TypeError("lanes need a C-ordered table of doubles")
    array = context.make_array(array_type)(context, builder, arguments[0])
    row, column = (context.cast(builder, arguments[k], signature.args[k], types.intp) for k in (1, 2))
    row_length = cgutils.unpack_tuple(builder, array.shape)[1]
    first = builder.gep(array.data, [builder.add(builder.mul(row, row_length), column)])
    return builder.bitcast(first, _VECTOR.as_pointer())


def _shuffle(builder: Any, vector: Any, order: list[int]) -> Any:
    return builder.shuffle_vector(vector, vector, ir.Constant(ir.VectorType(_INDEX, WIDTH), order))


def _as_vector(context: Any, builder: Any, value: Any, numba_type: Any) -> Any:
    if numba_type == _LANES:
        return value
    number = context.cast(builder, value, numba_type, types.float64)
    return _shuffle(builder, builder.insert_element(_VECTOR(None), number, _INDEX(0)), [0] * WIDTH)


@_compiled_as(load, _LANES, types.Array, types.Integer, types.Integer)
def _load(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    return builder.load(_address(context, builder, signature, arguments), align=8, typ=_VECTOR)


@_compiled_as(store, types.none, types.Array, types.Integer, types.Integer, _LanesType)
def _store(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    builder.store(arguments[3], _address(context, builder, signature, arguments), align=8)
    return context.get_dummy_value()


@_compiled_as(spread, _LANES, types.Float)
def _spread(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    return _as_vector(context, builder, arguments[0], signature.args[0])


@_compiled_as(larger, _LANES, _LanesType, _LanesType)
def _larger(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    return builder.select(builder.fcmp_ordered(">", *arguments), *arguments)


@_compiled_as(smaller, _LANES, _LanesType, _LanesType)
def _smaller(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    return builder.select(builder.fcmp_ordered("<", *arguments), *arguments)


@_compiled_as(size, _LANES, _LanesType)
def _size(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    bits = ir.VectorType(ir.IntType(64), WIDTH)
    return builder.bitcast(builder.and_(builder.bitcast(arguments[0], bits), bits([2**63 - 1] * WIDTH)), _VECTOR)


@_compiled_as(unless_negative, _LANES, _LanesType, _LanesType, _LanesType)
def _unless_negative(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    test, value, otherwise = arguments
    return builder.select(builder.fcmp_ordered("<", test, _VECTOR(None)), otherwise, value)


@_compiled_as(first_lane, types.float64, _LanesType)
def _first_lane(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    return builder.extract_element(arguments[0], _INDEX(0))


def _fold(builder: Any, vector: Any, combine: Callable[[Any, Any], Any]) -> Any:
    for half in (4, 2, 1):
        vector = combine(vector, _shuffle(builder, vector, [(k + half) % WIDTH for k in range(WIDTH)]))
    return builder.extract_element(vector, _INDEX(0))


@_compiled_as(total, types.float64, _LanesType)
def _total(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    return _fold(builder, arguments[0], builder.fadd)


@_compiled_as(largest, types.float64, _LanesType)
def _largest(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    return _fold(builder, arguments[0], lambda *pair: _larger(context, builder, signature, pair))


@_compiled_as(any_positive, types.boolean, _LanesType)
def _any_positive(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    bits = builder.bitcast(builder.fcmp_ordered(">", arguments[0], _VECTOR(None)), ir.IntType(WIDTH))
    return builder.icmp_unsigned("!=", bits, bits.type(0))


def _define_operator(python_operator: Callable[[Any, Any], Any], instruction: str) -> None:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        vectors = [_as_vector(context, builder, *pair) for pair in zip(arguments, signature.args, strict=True)]
        return getattr(builder, instruction)(*vectors, flags=("contract",))

    type_callable(python_operator)(lambda context: lambda left, right: _LANES if _LANES in (left, right) else None)
    for operands in ((_LanesType, _LanesType), (_LanesType, types.Number), (types.Number, _LanesType)):
        lower_builtin(python_operator, *operands)(generate)


for _operators, _instruction in (
    ((operator.add, operator.iadd), "fadd"),
    ((operator.sub, operator.isub), "fsub"),
    ((operator.mul,), "fmul"),
):
    for _operator in _operators:
        _define_operator(_operator, _instruction)
