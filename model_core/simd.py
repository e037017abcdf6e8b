"""A short vector times a small matrix, in vector instructions.

The compiler leaves loops this short scalar, and they are most of the work of a simulated month.
"""

from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

from jobladder.model_core.arrays import Floats
from jobladder.model_core.compilation import inlined

LANES = 8


def padded(size: int) -> int:
    """The width that a matrix of `size` columns needs for `combine`."""
    return -(-size // LANES) * LANES


@intrinsic
def _combine_lanes(_: Any, weights: Any, matrix: Any, out: Any, start: Any) -> Any:
    if not all(array.layout == "C" and array.dtype == types.float64 for array in (weights, matrix, out)):
        return None

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        given, rows, result = (
            context.make_array(kind)(context, builder, value)
            for kind, value in zip(signature.args[:3], arguments, strict=False)
        )
        vector, index = ir.VectorType(ir.DoubleType(), LANES), ir.IntType(32)
        everywhere = ir.Constant(ir.VectorType(index, LANES), None)

        def lanes_at(array: Any, offset: Any) -> Any:
            return builder.bitcast(builder.gep(array.data, [offset]), vector.as_pointer())

        total = cgutils.alloca_once_value(builder, ir.Constant(vector, None))
        width = builder.extract_value(rows.shape, 1)
        with cgutils.for_range(builder, given.nitems) as row:
            weight = builder.load(builder.gep(given.data, [row.index]))
            first = builder.insert_element(ir.Constant(vector, None), weight, index(0))
            spread = builder.shuffle_vector(first, first, everywhere)
            offset = builder.add(builder.mul(row.index, width), arguments[3])
            term = builder.fmul(spread, builder.load(lanes_at(rows, offset), align=8), flags=["contract"])
            builder.store(builder.fadd(builder.load(total), term, flags=["contract"]), total)
        builder.store(builder.load(total), lanes_at(result, arguments[3]), align=8)
        return context.get_dummy_value()

    return types.none(weights, matrix, out, types.intp), generate


@inlined
def combine(weights: Floats, matrix: Floats, out: Floats) -> None:
    """`out = weights @ matrix`, for contiguous arrays whose width is `padded`."""
    for start in range(0, matrix.shape[1], LANES):
        _combine_lanes(weights, matrix, out, start)  # type: ignore[call-arg]
