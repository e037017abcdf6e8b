"""Compiling a function that is only ever inlined into others, and so needs no machine code of its own."""

from typing import Any

import llvmlite.binding as llvm
from numba import types
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler
from numba.core.registry import CPUDispatcher


class _CalleeLibrary(JITCodeLibrary):
    def _optimize_final_module(self) -> None:
        """It is optimised once it is inlined. Doing so twice takes a quarter of the time of compiling."""

    def _finalize_specific(self) -> None:
        self._finalized = True
        self._get_module_for_linking()  # the copy that callers get is made now, and kept
        for function in self._final_module.functions:
            if not function.is_declaration:
                function.linkage = llvm.Linkage.internal  # so that it counts as unused
        passes = llvm.create_new_module_pass_manager()
        passes.add_global_dead_code_eliminate_pass()
        passes.run(self._final_module, self._codegen._pass_builder())
        super()._finalize_specific()


class _CalleeCompiler(Compiler):
    def __init__(self, typing_context: Any, target_context: Any, _: Any, *rest: Any) -> None:
        library = _CalleeLibrary(target_context.codegen(), "callee")
        library.enable_object_caching()
        super().__init__(typing_context, target_context, library, *rest)


class Callee(CPUDispatcher):
    """It crashes if called from Python."""

    def __init__(self, function: Any, targetoptions: dict[str, Any]) -> None:
        options = targetoptions | {"no_cpython_wrapper": True}
        super().__init__(function, targetoptions=options, pipeline_class=_CalleeCompiler)

    def get_call_template(self, args: Any, kws: Any) -> Any:
        """numba would compile it again for each constant argument, which inlining folds in anyway."""
        return super().get_call_template(tuple(map(types.unliteral, args)), kws)
