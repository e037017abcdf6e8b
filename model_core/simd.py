"""Products of small matrices, in hand-written vector instructions.

Their rows are so short that the compiler leaves the loops scalar, or spends most of the time starting its
own vector loops. They are most of the work of a simulated month, and of a step of the household solver.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic
from numpy.typing import NDArray

from jobladder.model_core.arrays import Floats
from jobladder.model_core.compilation import UNCOMPILED, inlined, loop

Reals = NDArray[Any]  # single or double precision
Indices = NDArray[np.int32]

LANES = 8
_WIDE, _NARROW = 32, 4


def padded(size: int) -> int:
    """The width that a matrix of `size` columns needs for `combine`."""
    return -(-size // LANES) * LANES


def _arrays(context: Any, builder: Any, signature: Any, arguments: Any) -> list[Any]:
    """Every argument but the last."""
    pairs = zip(signature.args[:-1], arguments, strict=False)
    return [context.make_array(kind)(context, builder, value) for kind, value in pairs]


def _emit_weighted_sum(
    builder: Any, lanes: int, weights: Any, matrix: Any, out: Any, place: Any, row_of: Callable[[Any], Any]
) -> None:
    """For `lanes` columns from `at`: `out[row] = Σ weights[k] * matrix[row_of(k)]`, `first ≤ k < end`."""
    first, end, row, at = place
    vector, index = ir.VectorType(out.data.type.pointee, lanes), ir.IntType(32)
    everywhere = ir.Constant(ir.VectorType(index, lanes), None)
    width = builder.extract_value(matrix.shape, 1)

    def lanes_of(array: Any, line: Any) -> Any:
        offset = builder.add(builder.mul(line, width), at)
        return builder.bitcast(builder.gep(array.data, [offset]), vector.as_pointer())

    total = cgutils.alloca_once_value(builder, ir.Constant(vector, None))
    with cgutils.for_range(builder, end, start=first) as term:
        weight = builder.load(builder.gep(weights.data, [term.index]))
        single = builder.insert_element(ir.Constant(vector, None), weight, index(0))
        spread = builder.shuffle_vector(single, single, everywhere)
        entries = builder.load(lanes_of(matrix, row_of(term.index)), align=4)
        part = builder.fmul(spread, entries, flags=["contract"])
        builder.store(builder.fadd(builder.load(total), part, flags=["contract"]), total)
    builder.store(builder.load(total), lanes_of(out, row), align=4)


def _alike(*arrays: Any) -> bool:
    return all(array.layout == "C" and array.dtype == arrays[0].dtype for array in arrays)


@intrinsic
def _combine_lanes(_: Any, weights: Any, matrix: Any, out: Any, start: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        given, rows, result = _arrays(context, builder, signature, arguments)
        zero = context.get_constant(types.intp, 0)
        place = (zero, given.nitems, zero, arguments[-1])
        _emit_weighted_sum(builder, LANES, given, rows, result, place, lambda k: k)
        return context.get_dummy_value()

    return (types.none(weights, matrix, out, types.intp), generate) if _alike(weights, matrix, out) else None


def _combine_in_numpy(weights: Floats, matrix: Floats, out: Floats, start: int) -> None:
    if start == 0:  # every lane at once
        out[: matrix.shape[1]] = weights @ matrix[: weights.size]


_combine_from: Any = _combine_in_numpy if UNCOMPILED else _combine_lanes


@inlined
def combine(weights: Floats, matrix: Floats, out: Floats) -> None:
    """`out = weights @ matrix`, for contiguous arrays whose width is `padded`."""
    for start in range(0, matrix.shape[1], LANES):
        _combine_from(weights, matrix, out, start)


def _mixer(lanes: int) -> Any:
    @intrinsic
    def mix(_: Any, sources: Any, weights: Any, given: Any, out: Any, place: Any) -> Any:
        def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
            rows, factors, matrix, result = _arrays(context, builder, signature, arguments)

            def source(k: Any) -> Any:
                return builder.sext(builder.load(builder.gep(rows.data, [k])), k.type)

            where = cgutils.unpack_tuple(builder, arguments[-1])
            _emit_weighted_sum(builder, lanes, factors, matrix, result, where, source)
            return context.get_dummy_value()

        typed = types.none(sources, weights, given, out, types.UniTuple(types.intp, 4))
        return (typed, generate) if _alike(weights, given, out) else None

    return mix


_mix_wide, _mix_narrow = _mixer(_WIDE), _mixer(_NARROW)


@loop
def mix_rows(starts: Indices, sources: Indices, weights: Reals, given: Reals, out: Reals) -> None:
    """`out = matrix @ given`, for a matrix in compressed rows. `given` has at least four columns."""
    n = given.shape[1]
    for row in range(len(out)):
        first, end = np.intp(starts[row]), np.intp(starts[row + 1])
        # A row's last vector overlaps the one before it.
        if n >= _WIDE:
            for at in range(0, n, _WIDE):
                _mix_wide(sources, weights, given, out, (first, end, row, min(at, n - _WIDE)))
        else:
            for at in range(0, n, _NARROW):
                _mix_narrow(sources, weights, given, out, (first, end, row, min(at, n - _NARROW)))
