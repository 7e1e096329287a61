"""Many series on Apache Spark, from a DataFrame to a DataFrame.

Every executor needs this package and Java. The driver needs no Java, so it can be a client of
Spark Connect.
"""

import pickle
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

import pandas as pd
from pyspark.sql import Column, DataFrame, functions, types
from typing_extensions import Unpack

from volens import _columns, _engine, _keywords
from volens._engine import Json
from volens._errors import InputError, VolensError
from volens._keywords import spelled_out
from volens._options import SparkOptions

__all__ = ["batch", "volatility"]

_USUAL_PARTITIONS = 200
_TYPES = {"text": types.StringType(), "integer": types.LongType(), "number": types.DoubleType()}


@spelled_out
def batch(
    table: DataFrame,
    id_column: str = "id",
    time_column: str = "time",
    value_column: str = "value",
    **options: Unpack[SparkOptions],
) -> DataFrame:
    """Fits every series of a long table, and gives the rows of :func:`volens.batch`.

    The options are checked at once. The fits run at each action, so cache or write the result.

    Parameters
    ----------
    table
        Its rows can come in any order.
    id_column
        Names each row's series.
    time_column
        Dates, timestamps, whole numbers or text.
    value_column
        Prices or returns.
    **options
    """
    return _fit_groups(table, [id_column, time_column, value_column], options, "summary")


@spelled_out
def volatility(
    table: DataFrame,
    id_column: str = "id",
    time_column: str = "time",
    value_column: str = "value",
    **options: Unpack[SparkOptions],
) -> DataFrame:
    """Fits as :func:`batch` does, but gives each step's volatility.

    Every row has its series' ``status``. A series without a fit has one row, with only that.

    Parameters
    ----------
    table, id_column, time_column, value_column
        As for :func:`batch`.
    **options
    """
    return _fit_groups(table, [id_column, time_column, value_column], options, "volatility")


def _fit_groups(
    table: DataFrame, names: list[str], options: Mapping[str, Any], wanted: str
) -> DataFrame:
    names = [_find(table, name) for name in names]
    request: Json = {
        "options": _keywords.to_json(options),
        "value_column": names[2],
        "columns": [name for name in table.columns if name not in names[:2]],
    }
    plan = _ask_an_executor(table, {"op": "plan", **request})
    request["options"]["seed"] = plan["seed"]
    request.update(op="series", paths=wanted == "volatility")
    fields = [(column["name"], _TYPES[column["type"]]) for column in plan["tables"][wanted]]
    if wanted == "volatility":
        fields = [("id", types.StringType()), ("status", types.StringType()), *fields]

    def fit_one(rows: pd.DataFrame) -> pd.DataFrame:
        # Spark promises no order within a group.
        rows = rows.sort_values(list(rows.columns), na_position="first")
        columns = [_columns.encode(str(name), cells) for name, cells in rows.iloc[:, 1:].items()]
        tables = _engine.ask({**request, "series": rows.iat[0, 0], "table": columns})["tables"]
        summary = _columns.decode(tables["summary"])
        if wanted == "summary":
            return summary
        return summary[["id", "status"]].merge(
            _columns.decode(tables[wanted]).assign(id=summary["id"].iloc[0]), how="left", on="id"
        )

    values = [names[2], *(_find(table, name) for name in plan["further_inputs"])]
    return (
        table.select(
            _text(_column(names[0])).alias("id"),
            _text(_time(table, names[1])).alias("time"),
            *(_value(table, name).alias(f"value{k}") for k, name in enumerate(values)),
        )
        # Left to itself, Spark would size the tasks by their bytes and not by their work.
        .repartition(_partitions(table), "id")
        .groupBy("id")
        .applyInPandas(fit_one, types.StructType([types.StructField(*each) for each in fields]))
    )


def _ask_an_executor(table: DataFrame, request: Json) -> Json:
    def ask(_: Iterable[pd.DataFrame]) -> Iterator[pd.DataFrame]:
        answer: Json | VolensError
        try:
            answer = _engine.ask(request)
        except VolensError as failure:
            answer = failure
        yield pd.DataFrame({"answer": [pickle.dumps(answer)]})

    one_task = table.sparkSession.range(0, 1, 1, 1)
    answer: Json | VolensError = pickle.loads(
        one_task.mapInPandas(ask, "answer binary").collect()[0][0]
    )
    if isinstance(answer, VolensError):
        raise answer
    return answer


def _find(table: DataFrame, name: str) -> str:
    columns: list[str] = table.columns
    alike = [name] if name in columns else [c for c in columns if c.lower() == name.lower()]
    if len(alike) != 1:
        raise InputError(
            f"The table has no column {name!r}, but {columns}. Name them with `id_column`, "
            "`time_column` and `value_column`."
        )
    return alike[0]


def _column(name: str) -> Column:
    return functions.col("`" + name.replace("`", "``") + "`")


def _text(column: Column) -> Column:
    return functions.coalesce(functions.trim(column.cast("string")), functions.lit(""))


def _time(table: DataFrame, name: str) -> Column:
    """Text is made by the query, in the session's time zone; no executor's own zone comes in."""
    kind = table.schema[name].dataType
    if isinstance(kind, types.TimestampType):
        return functions.date_format(_column(name), "yyyy-MM-dd'T'HH:mm:ss.SSSXXX")
    plain = (types.DateType, types.TimestampNTZType, types.IntegralType, types.StringType)
    if isinstance(kind, plain) or (isinstance(kind, types.DecimalType) and kind.scale == 0):
        return _column(name)
    raise _wrong_type(name, kind, "a date, a timestamp, a whole number or text")


def _value(table: DataFrame, name: str) -> Column:
    kind = table.schema[name].dataType
    if isinstance(kind, types.NumericType | types.BooleanType):
        return _column(name).cast("double")
    if isinstance(kind, types.StringType):
        return _column(name)
    raise _wrong_type(name, kind, "a number or text")


def _wrong_type(name: str, kind: types.DataType, wanted: str) -> InputError:
    return InputError(f"Column {name!r} has the type {kind.simpleString()}. Cast it to {wanted}.")


def _partitions(table: DataFrame) -> int:
    setting = str(table.sparkSession.conf.get("spark.sql.shuffle.partitions"))
    return int(setting) if setting.isdigit() and int(setting) > 0 else _USUAL_PARTITIONS
