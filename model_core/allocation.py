"""`np.zeros` for the first screen's kernels. For NumPy's own, numba compiles three functions a shape."""

from typing import Any

import numpy as np
from numba import types
from numba.core import cgutils
from numba.extending import lower_builtin, type_callable
from numba.np.arrayobj import _empty_nd_impl, _parse_shape

from jobladder.model_core.arrays import Floats, Ints


def zeros(*shape: int) -> Floats:
    return np.zeros(shape)


def whole_zeros(*shape: int) -> Ints:
    return np.zeros(shape, np.int64)


def _emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    pairs = zip(values, signature.args, strict=True)
    sizes = [context.cast(builder, value, kind, types.intp) for value, kind in pairs]
    as_tuple = types.UniTuple(types.intp, len(sizes))
    shape = _parse_shape(context, builder, as_tuple, context.make_tuple(builder, as_tuple, sizes))
    array = _empty_nd_impl(context, builder, signature.return_type, shape)
    cgutils.memset(builder, array.data, builder.mul(array.itemsize, array.nitems), 0)
    return array._getvalue()


def _define(function: Any, item: Any) -> None:
    def result_type(first: Any, second: Any = None, third: Any = None) -> Any:
        return types.Array(item, sum(size is not None for size in (first, second, third)), "C")

    type_callable(function)(lambda _: result_type)
    lower_builtin(function, types.VarArg(types.Integer))(_emit)


_define(zeros, types.float64)
_define(whole_zeros, types.int64)
