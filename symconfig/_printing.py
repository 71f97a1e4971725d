"""What our own SymPy classes need in order to print in every language."""

from typing import Any


class SelfImporting:
    """Its `srepr` imports the class, and so reads back with SymPy's names alone."""

    args: tuple[Any, ...]

    def _sympyrepr(self, printer: Any) -> str:
        package = type(self).__module__.split(".")[1]
        arguments = ", ".join(map(printer._print, self.args))
        return f"__import__('symconfig.{package}').{package}.{type(self).__name__}({arguments})"


class PrintedAsCode(SelfImporting):
    """One method, `_code`, serves all of SymPy's code printers."""

    def _code(self, printer: Any) -> str:
        raise NotImplementedError

    def _any_code(self, printer: Any) -> str:
        return self._code(printer)

    _ccode = _cxxcode = _fcode = _julia = _octave = _rcode = _rust_code = _javascript = _any_code
    _pythoncode = _numpycode = _mpmathcode = _lambdacode = _cmathcode = _any_code


def is_for_lambdify(printer: Any, name: str) -> bool:
    """Whether `sympy.lambdify` is printing, and has the `_imp_` of the function `name` at hand."""
    return name in (printer._settings.get("user_functions") or ())


def call(printer: Any, name: str, arguments: Any) -> str:
    return f"{name}({', '.join(map(printer._print, arguments))})"
