"""A table as a pandas DataFrame."""

from collections.abc import Sequence
from typing import Any

from symconfig.errors import MissingPackageError


def data_frame(columns: Sequence[str], rows: Sequence[Sequence[Any]]) -> Any:
    try:
        import pandas
    except ImportError:
        raise MissingPackageError(
            "to_pandas needs pandas: pip install 'symconfig[pandas]'"
        ) from None
    values = {name: [row[place] for row in rows] for place, name in enumerate(columns)}
    return pandas.DataFrame(
        {name: pandas.Series(v, dtype=_type_of(v)) for name, v in values.items()}
    )


def _type_of(values: list[Any]) -> Any:
    """Left to itself, pandas rounds whole numbers that stand beside a float or a blank."""
    given = [each for each in values if each is not None]
    kinds = set(map(type, given))
    if kinds == {int} and all(abs(each) < 2**31 for each in given):
        return "int64" if len(given) == len(values) else "Int64"
    return "float64" if kinds == {float} else None if kinds in ({str}, {bool}) else object
