"""An 8-wide SIMD vector of float32 for numba, with `+`, `*`, `/` and `maximum`.

Sentences are too short for the compiler's own vectorising to pay off. Each element is rounded as a scalar would be, so
results do not depend on the processor. Bounds are not checked: a row needs `SIMD_WIDTH` elements from the given column
on.
"""

import operator
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import intrinsic, models, overload, register_model

SIMD_WIDTH = 8
Vector = Any

_VECTOR = ir.VectorType(ir.FloatType(), SIMD_WIDTH)
_ROWS = types.Array(types.float32, 2, "C")


class _VectorType(types.Type):  # type: ignore[misc]
    pass


@register_model(_VectorType)
class _Model(models.PrimitiveModel):  # type: ignore[misc]
    def __init__(self, manager: Any, kind: Any) -> None:
        super().__init__(manager, kind, _VECTOR)


_VECTOR_TYPE = _VectorType("simd")


def _address(context: Any, builder: Any, args: Any) -> Any:
    array = context.make_array(_ROWS)(context, builder, args[0])
    offset = builder.add(builder.mul(args[1], builder.extract_value(array.shape, 1)), args[2])
    return builder.bitcast(builder.gep(array.data, [offset]), _VECTOR.as_pointer())


def _shuffled(builder: Any, value: Any, order: list[int]) -> Any:
    return builder.shuffle_vector(value, value, ir.Constant(ir.VectorType(ir.IntType(32), SIMD_WIDTH), order))


@intrinsic
def load(_: Any, array: Any, row: Any, column: Any) -> Any:
    """Return `array[row, column : column + 8]` as a vector. `array` is 2-D, C-contiguous and float32."""

    def build(context: Any, builder: Any, _: Any, args: Any) -> Any:
        return builder.load(_address(context, builder, args), align=4)

    return _VECTOR_TYPE(_ROWS, types.intp, types.intp), build


@intrinsic
def store(_: Any, array: Any, row: Any, column: Any, value: Any) -> Any:
    """Write a vector to `array[row, column : column + 8]`."""

    def build(context: Any, builder: Any, _: Any, args: Any) -> Any:
        builder.store(args[3], _address(context, builder, args), align=4)
        return context.get_dummy_value()

    return types.none(_ROWS, types.intp, types.intp, _VECTOR_TYPE), build


@intrinsic
def broadcast(_: Any, number: Any) -> Any:
    """Return a vector with `number` in every element."""

    def build(context: Any, builder: Any, _: Any, args: Any) -> Any:
        first = builder.insert_element(ir.Constant(_VECTOR, None), args[0], ir.IntType(32)(0))
        return _shuffled(builder, first, [0] * SIMD_WIDTH)

    return _VECTOR_TYPE(types.float32), build


@intrinsic
def total(_: Any, value: Any) -> Any:
    """Return the sum of a vector's elements, always added in the same order."""

    def build(context: Any, builder: Any, _: Any, args: Any) -> Any:
        sums = args[0]
        for gap in 4, 2, 1:
            sums = builder.fadd(sums, _shuffled(builder, sums, [lane ^ gap for lane in range(SIMD_WIDTH)]))
        return builder.extract_element(sums, ir.IntType(32)(0))

    return types.float32(_VECTOR_TYPE), build


def _lane_by_lane(emit: Callable[[Any, Any, Any], Any]) -> Any:
    @intrinsic
    def apply(_: Any, left: Any, right: Any) -> Any:
        return _VECTOR_TYPE(_VECTOR_TYPE, _VECTOR_TYPE), lambda context, builder, signature, args: emit(builder, *args)

    return apply


def _define(symbol: Any, emit: Callable[[Any, Any, Any], Any]) -> None:
    apply = _lane_by_lane(emit)

    @overload(symbol)
    def choose(left, right):  # type: ignore[no-untyped-def]  # numba needs this signature to match the lambda's
        return (lambda left, right: apply(left, right)) if left == right == _VECTOR_TYPE else None


maximum = _lane_by_lane(lambda builder, a, b: builder.select(builder.fcmp_ordered(">", a, b), a, b))
_define(operator.add, ir.IRBuilder.fadd)
_define(operator.mul, ir.IRBuilder.fmul)
_define(operator.truediv, ir.IRBuilder.fdiv)
