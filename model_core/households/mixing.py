"""A sparse matrix times a dense one, in vector instructions.

Rows are too short for the compiler's own vector loops, which spend most of their time getting started.
"""

from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic
from numpy.typing import NDArray

from jobladder.model_core.compilation import loop

Reals = NDArray[Any]  # single or double precision
Indices = NDArray[np.int32]

_WIDE, _NARROW = 32, 4


def _mixer(lanes: int) -> Any:
    """For `lanes` columns from `at`: `out[row] = Σ weights[k] * given[sources[k]]`, `first ≤ k < end`."""

    @intrinsic
    def mix(_: Any, sources: Any, weights: Any, given: Any, out: Any, place: Any) -> Any:
        if not all(array.layout == "C" and array.dtype == out.dtype for array in (weights, given, out)):
            return None

        def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
            rows, factors, matrix, result = (
                context.make_array(kind)(context, builder, value)
                for kind, value in zip(signature.args[:4], arguments, strict=False)
            )
            first, end, row, at = cgutils.unpack_tuple(builder, arguments[4])
            vector, index = ir.VectorType(context.get_value_type(out.dtype), lanes), ir.IntType(32)
            everywhere = ir.Constant(ir.VectorType(index, lanes), None)
            width = builder.extract_value(matrix.shape, 1)

            def lanes_of(array: Any, line: Any) -> Any:
                offset = builder.add(builder.mul(line, width), at)
                return builder.bitcast(builder.gep(array.data, [offset]), vector.as_pointer())

            total = cgutils.alloca_once_value(builder, ir.Constant(vector, None))
            with cgutils.for_range(builder, end, start=first) as term:
                source = builder.sext(builder.load(builder.gep(rows.data, [term.index])), width.type)
                weight = builder.load(builder.gep(factors.data, [term.index]))
                single = builder.insert_element(ir.Constant(vector, None), weight, index(0))
                spread = builder.shuffle_vector(single, single, everywhere)
                part = builder.fmul(
                    spread, builder.load(lanes_of(matrix, source), align=4), flags=["contract"]
                )
                builder.store(builder.fadd(builder.load(total), part, flags=["contract"]), total)
            builder.store(builder.load(total), lanes_of(result, row), align=4)
            return context.get_dummy_value()

        return types.none(sources, weights, given, out, types.UniTuple(types.intp, 4)), generate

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
