"""Encode and decode keys from a manifest alone: `manifest.py MANIFEST ROWS`.

ROWS is the flights' CSV, or one JSON value a line. Prints each row's key as a
number, as text and in its signed form, once that key has decoded to the row again.
"""

import csv
import gzip
import json
import sys
import uuid
from collections.abc import Iterator
from typing import Any


def ones(bits: int) -> int:
    return (1 << bits) - 1


def inversion(field: Any) -> int:
    return ones(field["bits"]) if field.get("desc") else 0


def join(codes: list[int], bits: int) -> int:
    return sum(code << bits * place for place, code in enumerate(reversed(codes)))


def split(code: int, bits: int, count: int) -> list[int]:
    return [code >> bits * place & ones(bits) for place in reversed(range(count))]


def unit(scalar: Any) -> int:
    """A row gives a time in nanoseconds since 1970, and any other scalar as its number."""
    kind = scalar["type"]
    return 1 if isinstance(kind, str) else int(kind.get("timestamp", 1))


def encode(domain: Any, value: Any) -> Any:
    if of := domain.get("scalar"):
        value //= unit(of)
        assert int(of["first"]) <= value <= int(of["last"])
        return value - int(of["first"])
    if of := domain.get("struct"):
        return sum(
            (encode(f["domain"], value[f["name"]]) ^ inversion(f)) << f["offset"]
            for f in of["fields"]
        )
    if of := domain.get("enum"):
        name, data = (value, None) if isinstance(value, str) else value
        variant = next(v for v in of["variants"] if v["name"] == name)
        return int(variant["code"]) + (encode(variant, data) if data else 0)
    if of := domain.get("text"):
        assert len(value) <= of["length"]
        codes = [of["alphabet"].index(character) + 1 for character in value]
        codes += [0] * (of["length"] - len(value))
        return join(codes, len(of["alphabet"]).bit_length())
    if of := domain.get("dictionary"):
        return of["entries"].index(value)
    if of := domain.get("option"):
        none = int(of["none"])
        return none if value is None else encode(of["some"], value) + (none == 0)
    if of := domain.get("array"):
        return join([encode(of["element"], item) for item in value], of["element_bits"])
    if "hash" in value:
        return value["hash"] << 1 | 1
    return encode(domain["partial"]["inline"], value["inline"]) << 1


def decode(domain: Any, code: int) -> Any:
    if of := domain.get("scalar"):
        return (int(of["first"]) + code) * unit(of)
    if of := domain.get("struct"):
        return {
            f["name"]: decode(
                f["domain"], code >> f["offset"] & ones(f["bits"]) ^ inversion(f)
            )
            for f in of["fields"]
        }
    if of := domain.get("enum"):
        variant = [v for v in of["variants"] if int(v["code"]) <= code][-1]
        if "struct" not in variant:
            return variant["name"]
        return [variant["name"], decode(variant, code - int(variant["code"]))]
    if of := domain.get("text"):
        codes = split(code, len(of["alphabet"]).bit_length(), of["length"])
        return "".join(of["alphabet"][code - 1] for code in codes if code)
    if of := domain.get("dictionary"):
        return of["entries"][code]
    if of := domain.get("option"):
        none = int(of["none"])
        return None if code == none else decode(of["some"], code - (none == 0))
    if of := domain.get("array"):
        codes = split(code, of["element_bits"], of["length"])
        return [decode(of["element"], code) for code in codes]
    if code & 1:
        return {"hash": code >> 1}
    return {"inline": decode(domain["partial"]["inline"], code >> 1)}


def text(manifest: Any, key: int) -> str:
    width, form = manifest["width"], manifest.get("text")
    if form == "decimal":
        return str(key)
    if form == "uuid":
        return str(uuid.UUID(int=key))
    if form == "base32":
        digits = split(key, 5, -(-width // 5))
        return "".join("0123456789ABCDEFGHJKMNPQRSTVWXYZ"[digit] for digit in digits)
    return f"{key:0{-(-width // 4)}x}"


def signed(manifest: Any, key: int) -> int | None:
    if manifest["width"] > 64:
        return None
    if manifest["bits"] == 64 and "signed" not in manifest:
        key ^= 1 << 63
    return int.from_bytes(key.to_bytes(8), signed=True)


def rows(path: str) -> Iterator[Any]:
    if not path.endswith(".csv.gz"):
        with open(path, encoding="utf-8") as lines:
            yield from map(json.loads, lines)
        return
    with gzip.open(path, "rt", encoding="utf-8") as table:
        for row in csv.DictReader(table):
            date = {name: int(row[name]) for name in ("year", "month", "day")}
            names = {name: row[name] for name in ("origin", "carrier")}
            yield date | names | {"number": int(row["flight"])}


def main(manifest_path: str, rows_path: str) -> None:
    with open(manifest_path, encoding="utf-8") as file:
        manifest = json.load(file)
    assert manifest["rnck_manifest"] in (1, 2)
    for row in rows(rows_path):
        key = encode(manifest["domain"], row)
        assert decode(manifest["domain"], key) == row, row
        print(key, text(manifest, key), signed(manifest, key))


if __name__ == "__main__":
    main(*sys.argv[1:])
