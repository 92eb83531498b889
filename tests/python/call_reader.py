"""Calls the Python reader for the tests: `call_reader.py REQUESTS`.

tests/src/readers/mod.rs describes the requests and the answers.
"""

import json
import sys
from collections.abc import Callable
from typing import Any

from rnck_reader import Invalid, Rule, Schema, to_json

RULES: dict[str, Rule] = {"rising": lambda fields: fields["low"] <= fields["high"]}


def everything(schema: Schema, argument: Any) -> Any:
    key, prefixes = int(argument[0]), argument[1]
    fields = schema.decode(key)
    try:
        return forms(schema, key, fields, prefixes)
    except Invalid as error:
        # As an answer, this would hide that `decode` accepted the key.
        raise AssertionError(f"{key} decodes to refused values") from error


def forms(schema: Schema, key: int, fields: Any, prefixes: list[list[str]]) -> Any:
    ranges = (schema.prefix_range({n: fields[n] for n in names}) for names in prefixes)
    return {
        "fields": fields,
        "keys": [str(schema.encode(v)) for v in (fields, json.loads(to_json(fields)))],
        "text": schema.to_text(key),
        "signed": str(schema.to_signed(key)) if schema.width <= 64 else None,
        "ranges": [list(map(str, ends)) for ends in ranges],
    }


CALLS: dict[str, Callable[[Schema, Any], Any]] = {
    "decode": lambda schema, key: schema.decode(int(key)),
    "encode": lambda schema, fields: str(schema.encode(fields)),
    "from_signed": lambda schema, number: str(schema.from_signed(int(number))),
    "from_text": lambda schema, text: str(schema.from_text(text)),
    "prefix_range": lambda schema, prefix: list(map(str, schema.prefix_range(prefix))),
    "unchecked_rules": lambda schema, _: sorted(schema.unchecked_rules),
    "everything": everything,
}


def answer(schema: Schema, name: str, argument: Any) -> Any:
    try:
        return {"ok": CALLS[name](schema, argument)}
    except Invalid as error:
        return {"field": error.field, "message": str(error)}


def main(path: str) -> None:
    with open(path, encoding="utf-8") as file:
        requests = json.load(file)
    for request in requests:
        schema = Schema(request["manifest"], {n: RULES[n] for n in request["rules"]})
        answers = [answer(schema, *call) for call in request["calls"]]
        sys.stdout.buffer.write(f"{to_json(answers)}\n".encode())


if __name__ == "__main__":
    main(*sys.argv[1:])
