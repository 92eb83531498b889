"""Print what pyarrow, DuckDB and pandas make of the column `key` of a Parquet file."""

import json
import sys
from collections.abc import Callable, Iterable

import duckdb
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
from pyarrow import csv


def show(label: str, values: Iterable[int | bytes]) -> None:
    """Print numbers in decimal, and bytes in hex after `0x`."""
    print(label, *(f"0x{v.hex()}" if isinstance(v, bytes) else v for v in values))


def read_range(path: str, first: int | bytes, last: int | bytes) -> pa.Table:
    """The manual shows these lines, and a test keeps the two alike."""
    key_type = pq.read_schema(path).field("key").type
    low, high = pa.scalar(first, key_type), pa.scalar(last, key_type)
    table = pq.read_table(path, filters=[("key", ">=", low), ("key", "<=", high)])
    return table


def search(path: str, *texts: str) -> None:
    """Sort the column, then filter the file for each value, which consults statistics."""
    values = [bytes.fromhex(t[2:]) if t.startswith("0x") else int(t) for t in texts]

    table = pq.read_table(path)
    show("pyarrow sorts", table.sort_by("key")["key"].to_pylist())
    tables = (read_range(path, value, value) for value in values)
    show("pyarrow finds", (key for rows in tables for key in rows["key"].to_pylist()))

    def query(clause: str, *parameters: int | bytes) -> list[int | bytes]:
        sql = f"SELECT key FROM read_parquet(?) {clause}"
        return [key for (key,) in duckdb.execute(sql, [path, *parameters]).fetchall()]

    show("duckdb sorts", query("ORDER BY key"))
    show("duckdb finds", (key for v in values for key in query("WHERE key = ?", v)))


def duckdb_sort(path: str, copy: str) -> None:
    """Write the rows again, in order."""
    duckdb.read_parquet(path).order("key NULLS LAST").write_parquet(copy)


def dictionary(path: str, copy: str) -> None:
    """Write the column again as a dictionary, in indexed pages of 50 rows."""
    table = pq.read_table(path)
    keys = table["key"].dictionary_encode()
    table = table.set_column(0, table.field("key").with_type(keys.type), keys)
    pq.write_table(table, copy, write_page_index=True, max_rows_per_page=50)


def pandas(path: str, copy: str) -> None:
    """Read with the defaults and by the documented recipe, and write the latter back."""
    show("default", map(int, pd.read_parquet(path)["key"].dropna()))
    frame = pd.read_parquet(path, dtype_backend="pyarrow")
    show("recipe", map(int, frame["key"].dropna()))
    frame.to_parquet(copy)


def describe(path: str, name: str) -> None:
    """Print a column's metadata and values as JSON."""
    table = pq.read_table(path)
    entries = table.schema.field(name).metadata.items()
    metadata = {key.decode(): value.decode() for key, value in entries}
    print(json.dumps(metadata | {"values": table[name].to_pylist()}))


def merge(path: str, other: str, copy: str) -> None:
    """Write two files as one, and print whether the documented check lets them through."""
    pq.write_table(pq.read_table([path, other]), copy)
    first, second = (pq.read_schema(file).field("key") for file in (path, other))
    print(first.equals(second, check_metadata=True))


def read_csv(path: str) -> None:
    """Read a CSV file with guessed types, and then with `key` declared as text."""
    as_text = csv.ConvertOptions(column_types={"key": pa.string()})
    for options in (None, as_text):
        show("pyarrow", csv.read_csv(path, convert_options=options)["key"].to_pylist())
    for types in ("", ", types = {'key': 'VARCHAR'}"):
        rows = duckdb.execute(f"FROM read_csv(?{types}) LIMIT 1", [path]).fetchall()
        show("duckdb", rows[0])


COMMANDS: dict[str, Callable[..., None]] = {
    "search": search,
    "duckdb-sort": duckdb_sort,
    "dictionary": dictionary,
    "pandas": pandas,
    "describe": describe,
    "merge": merge,
    "read-csv": read_csv,
}

if __name__ == "__main__":
    COMMANDS[sys.argv[1]](*sys.argv[2:])
