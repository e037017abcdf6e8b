"""The decorators that compile kernels, and their disk cache.

numba's own cache misses a change to a callee in another file, and raises when it is damaged or cannot be
written. Ours lives in a folder named by a hash of every kernel that could be called and of the parameters
that they read, and any fault is a miss.
"""

import contextlib
import functools
import hashlib
import inspect
import types
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core.caching import CompileResultCacheImpl, FunctionCache, UserProvidedCacheLocator

from jobladder.model_core.folders import cache_folder, remove_unused_siblings

F = TypeVar("F", bound=Callable[..., Any])

_CORE = Path(__file__).parent
_DESCRIPTIONS = ("parameters.py", "statistics.py")  # kernels find values by their order in these

#: Called with no arguments whenever a kernel is about to be compiled rather than loaded.
compile_listeners: list[Callable[[], None]] = []


class _PortableLocator(UserProvidedCacheLocator):
    """Leaves out where the package is, so that every install of the same kernels shares them."""

    @classmethod
    def get_suitable_cache_subpath(cls, py_file: str) -> str:
        return ".".join(Path(py_file).parent.relative_to(_CORE.parent).parts)


class _PortableStore(CompileResultCacheImpl):
    _locator_classes = (_PortableLocator,)  # type: ignore[assignment]


class _ForgivingCache(FunctionCache):
    _impl_class = _PortableStore

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        try:
            loaded = super().load_overload(sig, target_context)
        except Exception:
            loaded = None
            with contextlib.suppress(OSError):
                self.flush()
        if loaded is None:
            for listener in compile_listeners:
                listener()
        return loaded

    def save_overload(self, sig: Any, data: Any) -> None:
        with contextlib.suppress(Exception):
            super().save_overload(sig, data)


@functools.cache
def _kernel_folder(model: str) -> Path | None:
    digest = hashlib.sha256(numba.__version__.encode())
    for path in sorted({*_CORE.glob("*.py"), *(_CORE / model).rglob("*.py")}):
        source = path.read_bytes()
        if b"model_core.compilation import" in source or path.name in _DESCRIPTIONS:
            digest.update(source)
    folder = cache_folder("kernels", digest.hexdigest()[:16])
    if folder:
        remove_unused_siblings(folder)
    return folder


def _compile(function: F, **options: Any) -> F:
    # Serial and without the GIL: numba's parallel mode aborts when called from server threads.
    # Always inlined: a call binds to another copy of its callee, with other rounding, once loaded from disk.
    options = {"error_model": "numpy", "fastmath": {"contract"}, **options}
    dispatcher = numba.njit(nogil=True, forceinline=True, **options)(function)
    folder = _kernel_folder(Path(inspect.getfile(function)).relative_to(_CORE).parts[0])
    if folder and not numba.config.DISABLE_JIT:  # type: ignore[attr-defined]
        config: Any = numba.config
        users_setting, config.CACHE_DIR = config.CACHE_DIR, str(folder)
        try:
            with contextlib.suppress(RuntimeError):  # its folder cannot be made
                dispatcher._cache = _ForgivingCache(function)
        finally:
            config.CACHE_DIR = users_setting
    return cast(F, dispatcher)


def kernel(function: F) -> F:
    """Compile a function that may allocate arrays."""
    return _compile(function)


def loop(function: F) -> F:
    """Compile a function that allocates nothing, and so need not count references to arrays."""
    return _compile(function, _nrt=False)


class _Inlined:
    """Kernels see a version with no entry from Python, which compiles sooner but crashes if called from it.

    Python gets a copy of its own, compiled on first use, which also checks its indices.
    """

    def __init__(self, function: Any) -> None:
        functools.update_wrapper(self, function)
        self._function = function
        self._for_kernels = _compile(function, _nrt=False, no_cpython_wrapper=True, no_cfunc_wrapper=True)

    @property
    def _numba_type_(self) -> Any:
        return self._for_kernels._numba_type_

    @functools.cached_property
    def _for_python(self) -> Any:
        copy = types.FunctionType(self._function.__code__, self._function.__globals__)
        copy.__qualname__ += "_from_python"  # the disk cache goes by name
        return _compile(copy, boundscheck=True)

    def __call__(self, *arguments: Any, **named: Any) -> Any:
        return self._for_python(*arguments, **named)


def inlined(function: F) -> F:
    """Compile a small `loop` into each kernel that calls it. It must return no array: see `viewing`."""
    return cast(F, function if numba.config.DISABLE_JIT else _Inlined(function))  # type: ignore[attr-defined]


def viewing(function: F) -> F:
    """Compile a function that returns views of arrays. It counts references only if its caller does."""
    return _compile(function, inline="always")


def summing(function: F) -> F:
    """Compile a `loop` for other kernels to call, whose sums may be reordered so that they vectorise."""
    return _compile(function, _nrt=False, fastmath={"reassoc", "contract"}, no_cfunc_wrapper=True)
