"""Reads and writes the keys of an rnck schema, given the schema's manifest.

Copy this file into your project. It needs only Python 3.10 and its standard library.

    schema = Schema(Path("hit.json").read_bytes())
    key = schema.encode({"status": 404, "method": "Get"})
    fields = schema.decode(schema.from_text(schema.to_text(key)))
    first, last = schema.prefix_range({"status": 404})

As a program, it prints the fields of each key on its standard input:

    python3 rnck_reader.py MANIFEST < keys.txt

A manifest holds only the names of three things that are code in Rust:

- A rule is checked only if you pass a function for it. See `Schema`.
- A field under a codec has the codec's code as its value.
- A hashed `Partial` has the hash as its value. This file hashes no text.

The fingerprint is not verified, and text is not normalized: pass it as it is stored.
The page "Other languages" of the rnck manual lists the form of each value.
"""

import datetime
import ipaddress
import json
import math
import numbers
import os
import re
import struct
import sys
from collections.abc import Callable, Iterable, Mapping
from typing import Any

Rule = Callable[[dict[str, Any]], bool]

LATEST_FORMAT = 3
MAX_VALUES = 65_536
BASE32 = "0123456789ABCDEFGHJKMNPQRSTVWXYZ"
WHITE_SPACE = (
    "\t\n\v\f\r \x85\xa0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007"
    "\u2008\u2009\u200a\u2028\u2029\u202f\u205f\u3000"
)


class Invalid(ValueError):
    """A key or a value is refused. `field` is the path of the field at fault, or ""."""

    def __init__(self, field: str, cause: str) -> None:
        super().__init__(field, cause)
        self.field, self.cause = field, cause

    def __str__(self) -> str:
        return f"field {show(self.field)}: {self.cause}" if self.field else self.cause


class ManifestError(ValueError):
    """A manifest is damaged, or newer than this reader."""


def require(condition: object, path: str, cause: str) -> None:
    if not condition:
        raise Invalid(path, cause)


def show(value: object) -> str:
    """A value for a message: on one line, and cut if it is long."""
    if isinstance(value, int) and value.bit_length() > 256:
        return "a huge number"
    text = json.dumps(value, ensure_ascii=False, default=repr, skipkeys=True)
    return text if len(text) <= 200 else text[:200] + "..."


def child(path: str, name: str) -> str:
    return f"{path}.{name}" if path else name


def ones(bits: int) -> int:
    return (1 << bits) - 1


def join(codes: Iterable[int], bits: int) -> int:
    """Puts codes of so many bits side by side, with the first one highest."""
    joined = 0
    for code in codes:
        joined = joined << bits | code
    return joined


def split(joined: int, bits: int, count: int) -> list[int]:
    """The inverse of `join`."""
    return [joined >> bits * place & ones(bits) for place in reversed(range(count))]


def integer(value: Any, path: str) -> int:
    if isinstance(value, bool) or not isinstance(value, numbers.Integral):
        raise Invalid(path, f"{show(value)} is no integer")
    return int(value)


def decimal(value: Any, path: str) -> int:
    """An integer, which may be a string because JSON would round it."""
    if isinstance(value, str) and re.fullmatch("0|-?[1-9][0-9]{0,38}", value):
        return int(value)
    return integer(value, path)


def only_member(value: Any, path: str, expected: str) -> tuple[str, Any]:
    """The name and the content of a mapping that has one entry."""
    if not isinstance(value, Mapping) or len(value) != 1:
        raise Invalid(path, f"{show(value)} is not {expected}")
    return next(iter(value.items()))


# Scalars. Each type numbers its values in order. Its `number` raises `ValueError`
# for a value that has no number, and its `value` is the inverse.


class Int:
    lowest, highest = -(1 << 127), ones(128)

    def number(self, value: Any) -> int:
        return decimal(value, "")

    def value(self, number: int) -> Any:
        return number


class Bool(Int):
    lowest, highest = 0, 1

    def number(self, value: Any) -> int:
        require(isinstance(value, bool), "", f"{show(value)} is no boolean")
        return int(value)

    def value(self, number: int) -> bool:
        return number == 1


class Char(Int):
    lowest, highest = 0, 0x10FFFF

    def number(self, value: Any) -> int:
        is_char = isinstance(value, str) and len(value) == 1
        require(is_char, "", f"{show(value)} is not one character")
        return ord(self.value(ord(value)))

    def value(self, number: int) -> str:
        require(not 0xD800 <= number <= 0xDFFF, "", "a surrogate is no character")
        return chr(number)


class Ipv4(Int):
    lowest, highest = 0, ones(32)

    def number(self, value: Any) -> int:
        return int(ipaddress.IPv4Address(str(value)))

    def value(self, number: int) -> str:
        return str(ipaddress.IPv4Address(number))


class Float(Int):
    """JSON has no infinity and no NaN, so those are strings, as in `-inf` and `NaN`."""

    def __init__(self, bits: int) -> None:
        self.lowest, self.highest = 0, ones(bits)
        self.format, fraction_bits = (">f", 23) if bits == 32 else (">d", 52)
        self.size, self.sign = bits // 8, 1 << bits - 1
        self.infinity = self.sign - (1 << fraction_bits)
        self.usual_nan = 1 << fraction_bits - 1

    def number(self, value: Any) -> int:
        bits = self.bits(value)
        return bits ^ (self.highest if bits & self.sign else self.sign)

    def bits(self, value: Any) -> int:
        if isinstance(value, numbers.Real) and not isinstance(value, bool):
            try:
                return int.from_bytes(struct.pack(self.format, float(value)), "big")
            except OverflowError:
                raise ValueError(f"{show(value)} is too large for its type") from None
        match = re.fullmatch(r"(-?)(inf|NaN)(?:(?<=N)\(0x([0-9a-f]+)\))?", str(value))
        if match:
            payload = int(match[3], 16) if match[3] else self.usual_nan
            if 0 < payload < 2 * self.usual_nan:
                bits = self.infinity | (payload if match[2] == "NaN" else 0)
                return bits | (self.sign if match[1] else 0)
        raise ValueError(f"{show(value)} is no float")

    def value(self, number: int) -> float | str:
        bits = number ^ (self.sign if number & self.sign else self.highest)
        value: float = struct.unpack(self.format, bits.to_bytes(self.size, "big"))[0]
        if math.isfinite(value):
            return value
        payload = bits & ~self.sign & ~self.infinity
        name = {0: "inf", self.usual_nan: "NaN"}.get(payload, f"NaN({payload:#x})")
        return ("-" if bits & self.sign else "") + name


class Time(Int):
    """A count of ticks since 1970, written in RFC 3339. A date has ticks of a day.

    The calendar repeats every 400 years, so `datetime` can serve for any year.
    """

    SECOND = 10**9
    DAY = 86_400 * SECOND
    DAYS_IN_400_YEARS = 146_097
    EPOCH = datetime.date(1970, 1, 1)
    PATTERN = re.compile(
        r"(\d{4}|[+-]\d{6,24})-(\d\d)-(\d\d)(?:[T ]([01]\d|2[0-3]):([0-5]\d):([0-5]\d)"
        r"(?:\.(\d{1,9})0*)?(?:Z|([+-])([01]\d|2[0-3]):([0-5]\d)))?",
        re.ASCII | re.IGNORECASE,
    )

    def __init__(self, tick: int, bits: int) -> None:
        self.tick, self.lowest, self.highest = tick, -(1 << bits - 1), ones(bits - 1)

    def number(self, value: Any) -> int:
        match = self.PATTERN.fullmatch(str(value))
        if not match:
            raise ValueError(f"{show(value)} is no time such as 2016-04-30T11:18:25Z")
        year, month, day, hour, minute, second, fraction, sign, *offset = match.groups("0")
        cycles, year_in_cycle = divmod(int(year) - 2000, 400)
        date = datetime.date(2000 + year_in_cycle, int(month), int(day))
        days = (date - self.EPOCH).days + cycles * self.DAYS_IN_400_YEARS
        ahead = (int(offset[0]) * 60 + int(offset[1])) * (-1 if sign == "-" else 1)
        seconds = (int(hour) * 60 + int(minute) - ahead) * 60 + int(second)
        nanos = days * self.DAY + seconds * self.SECOND + int(fraction.ljust(9, "0"))
        if nanos % self.tick:
            raise ValueError(f"{show(value)} is between two ticks of {self.tick} ns")
        return nanos // self.tick

    def value(self, number: int) -> str:
        days, nanos = divmod(number * self.tick, self.DAY)
        cycles, day_in_cycle = divmod(days, self.DAYS_IN_400_YEARS)
        date = self.EPOCH + datetime.timedelta(day_in_cycle)
        year = date.year + 400 * cycles
        text = (f"{year:04}" if 0 <= year <= 9999 else f"{year:+07}") + f"{date:-%m-%d}"
        if self.tick % self.DAY == 0:
            return text
        seconds, fraction = divmod(nanos, self.SECOND)
        text += f"T{seconds // 3600:02}:{seconds // 60 % 60:02}:{seconds % 60:02}"
        decimals = next(n for n in (0, 3, 6, 9) if self.tick % 10 ** (9 - n) == 0)
        return text + (f".{fraction:09}"[: decimals + 1] if decimals else "") + "Z"


SCALAR_TYPES: dict[str, Int] = {
    "int": Int(),
    "bool": Bool(),
    "char": Char(),
    "ipv4": Ipv4(),
    "f32": Float(32),
    "f64": Float(64),
    "date": Time(Time.DAY, 32),
}


# Domains. A domain gives each of its values a code, which is an unsigned integer.
# Each constructor takes the domain's part of the manifest, and refuses one that is
# impossible. A `path` names the field, for errors.


def members(spec: Any, path: str, types: dict[str, type]) -> list[Any]:
    """The members of a JSON object, in the order of `types`. A `?` marks an optional one."""
    require(isinstance(spec, dict), path, f"{show(spec)} is no object")
    names = [name.rstrip("?") for name in types]
    for name in spec:
        require(name in names, path, f"the member {show(name)} is unknown")
    for name, (marked, expected) in zip(names, types.items(), strict=True):
        found = spec.get(name)
        if found is None:
            require(name != marked, path, f"the member {show(name)} is missing")
        elif expected is not object:
            is_right = type(found) is expected and not (isinstance(found, int) and found < 0)
            require(is_right, path, f"the member {show(name)} has the wrong type")
    return [spec.get(name) for name in names]


def distinct(names: list[Any], path: str) -> dict[str, int]:
    """The index of each name."""
    require(all(isinstance(name, str) for name in names), path, "a name is no string")
    indexes = {name: index for index, name in enumerate(names)}
    require(len(indexes) == len(names), path, "a name is listed twice")
    return indexes


class Loader:
    """Builds domains, and notes the rules and the format that they need."""

    def __init__(self, rules: Mapping[str, Rule]) -> None:
        self.rules = rules
        self.rule_names: set[str] = set()
        self.format = 1

    def domain(self, spec: Any, path: str, bits: int) -> "Domain":
        kind, content = only_member(spec, path, "a domain")
        require(kind in DOMAINS, path, f"the kind {show(kind)} is unknown")
        domain = DOMAINS[kind](content, path, self)
        require(domain.highest.bit_length() <= bits, path, f"it does not fit {bits} bits")
        require(domain.count <= MAX_VALUES, path, f"it has over {MAX_VALUES} values")
        return domain


class Domain:
    lowest = 0  # The lowest code.
    highest = 0  # The highest code.
    count = 1  # The most values in one code. Those of no bits still take memory.

    def encode(self, value: Any, path: str) -> int:
        raise NotImplementedError

    def decode(self, code: int, path: str) -> Any:
        raise NotImplementedError


class Scalar(Domain):
    """The code is the value's distance from `first`. Under `raw`, it is the value's bits."""

    def __init__(self, spec: Any, path: str, loader: Loader) -> None:
        types = {"type": object, "first": str, "last": str, "raw?": bool}
        name, first, last, self.is_raw = members(spec, path, types)
        self.first, self.last = decimal(first, path), decimal(last, path)
        if isinstance(name, str):
            require(name in SCALAR_TYPES, path, f"the type {show(name)} is unknown")
            self.type = SCALAR_TYPES[name]
        elif isinstance(name, dict) and "timestamp" in name:
            tick = decimal(members(name, path, {"timestamp": str})[0], path)
            require(0 < tick <= ones(64), path, f"no tick lasts {tick} ns")
            self.type, loader.format = Time(tick, 64), max(loader.format, 2)
        else:
            members(name, path, {"codec": str})
            self.type = Int()
        is_range = self.type.lowest <= self.first <= self.last <= self.type.highest
        require(is_range, path, f"its type has no range from {first} to {last}")

        self.highest = self.last - self.first
        if self.is_raw:
            is_full = self.first == ~self.last and self.last & self.last + 1 == 0
            is_possible = name == "int" and (self.first > 0 or is_full)
            require(is_possible, path, "this domain cannot be raw")
            loader.format = 3
            if self.first > 0:
                self.lowest, self.highest = self.first, self.last

    def encode(self, value: Any, path: str) -> int:
        try:
            number = self.type.number(value)
        except ValueError as error:
            raise Invalid(path, str(error)) from None
        if not self.first <= number <= self.last:
            raise Invalid(path, f"{show(value)} is outside {self.range()}")
        if self.is_raw:
            return number % (self.highest + 1)
        return number - self.first

    def decode(self, code: int, path: str) -> Any:
        if not self.lowest <= code <= self.highest:
            raise Invalid(path, f"the code {code} is none of {self.range()}")
        if self.is_raw:
            return code if code <= self.last else code - (self.highest + 1)
        try:
            return self.type.value(self.first + code)
        except ValueError as error:
            raise Invalid(path, str(error)) from None

    def range(self) -> str:
        if isinstance(self.type, Char):
            return f"U+{self.first:04X}..=U+{self.last:04X}"
        return f"{self.type.value(self.first)}..={self.type.value(self.last)}"


class Text(Domain):
    """Each place holds 1 + a character's index, or 0 after the last character."""

    def __init__(self, spec: Any, path: str, loader: Loader) -> None:
        types = {"length": int, "alphabet": str, "pipeline?": dict}
        self.length, self.alphabet, _ = members(spec, path, types)
        self.indexes = distinct(list(self.alphabet), path)
        self.bits = len(self.alphabet).bit_length()
        require(1 <= self.bits <= 8, path, "an alphabet has 1 to 255 characters")
        require(self.length * self.bits <= 128, path, "it does not fit 128 bits")
        self.highest = join([len(self.alphabet)] * self.length, self.bits)

    def encode(self, value: Any, path: str) -> int:
        if not isinstance(value, str) or len(value) > self.length:
            cause = f"{show(value)} is no text of up to {self.length} characters"
            raise Invalid(path, cause)
        for character in value:
            if character not in self.indexes:
                cause = f"{show(character)} is not in the alphabet {show(self.alphabet)}"
                raise Invalid(path, cause)
        codes = [self.indexes[character] + 1 for character in value]
        return join(codes + [0] * (self.length - len(value)), self.bits)

    def decode(self, code: int, path: str) -> str:
        places = split(code, self.bits, self.length)
        while places and places[-1] == 0:
            places.pop()
        is_text = all(1 <= place <= len(self.alphabet) for place in places)
        require(is_text and code <= self.highest, path, f"the code {code} is no text")
        return "".join(self.alphabet[place - 1] for place in places)


class Dictionary(Domain):
    """The code is the entry's index."""

    def __init__(self, spec: Any, path: str, loader: Loader) -> None:
        self.entries, _ = members(spec, path, {"entries": list, "pipeline?": dict})
        require(self.entries, path, "it has no entries")
        self.indexes = distinct(self.entries, path)
        self.highest = len(self.entries) - 1

    def encode(self, value: Any, path: str) -> int:
        if not isinstance(value, str) or value not in self.indexes:
            raise Invalid(path, f"{show(value)} is not in the dictionary")
        return self.indexes[value]

    def decode(self, code: int, path: str) -> Any:
        require(code <= self.highest, path, f"the code {code} is no entry")
        return self.entries[code]


class Option(Domain):
    """`None` has the code 0, which moves all other codes up, or a code above them.

    An option of an option wraps its value in `{"some": ...}`, to tell the two `None`s apart.
    """

    def __init__(self, spec: Any, path: str, loader: Loader) -> None:
        none, some = members(spec, path, {"none": str, "some": dict})
        self.none, self.some = decimal(none, path), loader.domain(some, path, 128)
        self.count = self.some.count
        if self.none == 0:
            self.shift, self.highest = 1, self.some.highest + 1
        else:
            is_last = self.none > self.some.highest and self.none & self.none + 1 == 0
            require(is_last, path, "the code of null is neither first nor last")
            self.shift, self.lowest, self.highest = 0, self.some.lowest, self.none

    def encode(self, value: Any, path: str) -> int:
        if value is None:
            return self.none
        if isinstance(self.some, Option):
            name, value = only_member(value, path, 'null or {"some": ...}')
            require(name == "some", path, f'{show(name)} is not "some"')
        return self.some.encode(value, path) + self.shift

    def decode(self, code: int, path: str) -> Any:
        if code == self.none:
            return None
        value = self.some.decode(code - self.shift, path)
        return {"some": value} if isinstance(self.some, Option) else value


class Array(Domain):
    """The elements' codes lie side by side."""

    def __init__(self, spec: Any, path: str, loader: Loader) -> None:
        types = {"length": int, "element_bits": int, "element": dict}
        self.length, self.bits, element = members(spec, path, types)
        is_small = self.length * self.bits <= 128 and self.length <= MAX_VALUES
        require(is_small, path, "the array is too large")
        self.element = loader.domain(element, path, self.bits)
        self.lowest = join([self.element.lowest] * self.length, self.bits)
        self.highest = join([self.element.highest] * self.length, self.bits)
        self.count = self.element.count * self.length + 1

    def encode(self, value: Any, path: str) -> int:
        if not isinstance(value, list | tuple) or len(value) != self.length:
            raise Invalid(path, f"{show(value)} is no list of {self.length} values")
        codes = (self.element.encode(v, f"{path}[{i}]") for i, v in enumerate(value))
        return join(codes, self.bits)

    def decode(self, code: int, path: str) -> list[Any]:
        require(code >> self.length * self.bits == 0, path, "unused bits are set")
        codes = split(code, self.bits, self.length)
        return [self.element.decode(c, f"{path}[{i}]") for i, c in enumerate(codes)]


class Partial(Domain):
    """The lowest bit says whether the others are a hash or the code of an inline value."""

    def __init__(self, spec: Any, path: str, loader: Loader) -> None:
        types = {"hash": str, "hash_bits": int, "inline": dict}
        _, self.hash_bits, inline = members(spec, path, types)
        require(self.hash_bits <= 64, path, "a hash has at most 64 bits")
        self.inline = loader.domain(inline, path, 127)
        self.lowest = min(self.inline.lowest, 1)
        self.highest = max(self.inline.highest << 1, ones(self.hash_bits + 1))
        self.count = self.inline.count

    def encode(self, value: Any, path: str) -> int:
        name, content = only_member(value, path, '{"inline": ...} or {"hash": ...}')
        if name == "inline":
            return self.inline.encode(content, path) << 1
        require(name == "hash", path, f'{show(name)} is neither "inline" nor "hash"')
        return self.checked_hash(decimal(content, path), path) << 1 | 1

    def decode(self, code: int, path: str) -> dict[str, Any]:
        if code & 1:
            return {"hash": self.checked_hash(code >> 1, path)}
        return {"inline": self.inline.decode(code >> 1, path)}

    def checked_hash(self, number: int, path: str) -> int:
        cause = f"the hash does not fit {self.hash_bits} bits"
        require(0 <= number <= ones(self.hash_bits), path, cause)
        return number


class Field:
    """A domain at its place in a struct. Under `desc`, its bits are inverted."""

    def __init__(self, spec: Any, path: str, loader: Loader, ceiling: int) -> None:
        types = {"name": str, "offset": int, "bits": int, "desc?": bool, "domain": dict}
        self.name, self.offset, bits, is_desc, domain = members(spec, path, types)
        path = child(path, self.name)
        require(self.offset + bits <= ceiling, path, "it overlaps an earlier field")
        self.domain = loader.domain(domain, path, bits)
        self.mask = ones(bits) << self.offset
        self.inversion = ones(bits) if is_desc else 0
        ends = map(self.place, (self.domain.lowest, self.domain.highest))
        self.lowest, self.highest = sorted(ends)

    def place(self, code: int) -> int:
        return int((code ^ self.inversion) << self.offset)

    def encode(self, values: Mapping[str, Any], path: str) -> int:
        path = child(path, self.name)
        require(self.name in values, path, "it has no value")
        return self.place(self.domain.encode(values[self.name], path))

    def decode(self, code: int, path: str) -> Any:
        own = (code & self.mask) >> self.offset ^ self.inversion
        return self.domain.decode(own, child(path, self.name))


class Struct(Domain):
    """The code is the sum of the fields' bits. A rule may refuse some combinations."""

    def __init__(self, spec: Any, path: str, loader: Loader) -> None:
        fields, self.rule_name = members(spec, path, {"fields": list, "rule?": str})
        self.fields: list[Field] = []
        for field in fields:
            ceiling = self.fields[-1].offset if self.fields else 128
            self.fields.append(Field(field, path, loader, ceiling))
        self.indexes = distinct([field.name for field in self.fields], path)
        self.mask = sum(field.mask for field in self.fields)
        self.lowest = sum(field.lowest for field in self.fields)
        self.highest = sum(field.highest for field in self.fields)
        self.count = sum(field.domain.count for field in self.fields) + 1
        self.rule = loader.rules.get(self.rule_name)
        if self.rule_name is not None:
            loader.rule_names.add(self.rule_name)

    def encode(self, value: Any, path: str) -> int:
        self.require_known_names(value, path)
        code = sum(field.encode(value, path) for field in self.fields)
        if self.rule:
            # The rule gets the values in the one form that decoding gives.
            self.decode(code, path)
        return code

    def decode(self, code: int, path: str) -> dict[str, Any]:
        if code & ~self.mask:
            raise Invalid(path, f"the unused bits {code & ~self.mask:#x} are set")
        values = {field.name: field.decode(code, path) for field in self.fields}
        if self.rule and not self.rule(values):
            raise Invalid(path, f"the rule {show(self.rule_name)} refuses these values")
        return values

    def prefix_range(self, prefix: Any) -> tuple[int, int]:
        self.require_known_names(prefix, "")
        given, free = self.fields[: len(prefix)], self.fields[len(prefix) :]
        start = sum(field.encode(prefix, "") for field in given)
        lowest, highest = sum(f.lowest for f in free), sum(f.highest for f in free)
        return start + lowest, start + highest

    def require_known_names(self, values: Any, path: str) -> None:
        if not isinstance(values, Mapping):
            raise Invalid(path, f"{show(values)} is no mapping of fields")
        for name in values:
            require(name in self.indexes, child(path, str(name)), "no such field exists")


class Variant:
    """A struct whose codes start at the variant's own code."""

    def __init__(self, spec: Any, path: str, loader: Loader) -> None:
        types = {"name": str, "code": str, "aliases?": list, "other?": bool, "struct?": dict}
        self.name, code, aliases, _, fields = members(spec, path, types)
        self.names = [self.name, *(aliases or [])]
        self.start = decimal(code, path)
        self.struct = Struct(fields or {"fields": []}, child(path, self.name), loader)


class Enum(Domain):
    """A value is a variant's name, or `{name: fields}` if the variant has fields."""

    def __init__(self, spec: Any, path: str, loader: Loader) -> None:
        variants, _ = members(spec, path, {"variants": list, "pipeline?": dict})
        require(variants, path, "it has no variants")
        self.variants = [Variant(variant, path, loader) for variant in variants]
        distinct([name for variant in self.variants for name in variant.names], path)
        self.by_name = {name: v for v in self.variants for name in v.names}
        self.lowest, self.highest = self.variants[0].start + self.variants[0].struct.lowest, -1
        for variant in self.variants:
            require(variant.start > self.highest, path, "the codes of its variants overlap")
            self.highest = variant.start + variant.struct.highest
        self.count = max(variant.struct.count for variant in self.variants)

    def encode(self, value: Any, path: str) -> int:
        is_name = isinstance(value, str)
        name, fields = (value, {}) if is_name else only_member(value, path, "a variant")
        if name not in self.by_name:
            raise Invalid(path, f"no variant is named {show(name)}")
        variant = self.by_name[name]
        return variant.start + variant.struct.encode(fields, child(path, variant.name))

    def decode(self, code: int, path: str) -> Any:
        variant = next((v for v in reversed(self.variants) if v.start <= code), None)
        if variant is None or (code > variant.start and not variant.struct.fields):
            raise Invalid(path, f"the code {code} is no variant")
        fields = variant.struct.decode(code - variant.start, child(path, variant.name))
        return {variant.name: fields} if fields else variant.name


DOMAINS: dict[str, Callable[[Any, str, Loader], Domain]] = {
    "scalar": Scalar,
    "text": Text,
    "dictionary": Dictionary,
    "option": Option,
    "array": Array,
    "partial": Partial,
    "struct": Struct,
    "enum": Enum,
}


class Schema:
    """The keys that a manifest describes. A key is an `int`.

    `rules` maps the name of a rule to a function that takes a struct's decoded fields and
    says whether they are allowed. The rules that you leave out are in `unchecked_rules`.
    Until that set is empty, this class accepts some keys and values that Rust refuses.

    The constructor raises `ManifestError`, and the methods raise `Invalid`.
    """

    def __init__(self, manifest: str | bytes, rules: Mapping[str, Rule] | None = None) -> None:
        loader = Loader(rules or {})
        try:
            self._load(parse_manifest(manifest), loader)
        except Invalid as error:
            raise ManifestError(f"the manifest is damaged: {error}") from None
        except RecursionError:
            raise ManifestError("the manifest is nested too deeply") from None
        if unknown := sorted(loader.rules.keys() - loader.rule_names):
            raise ManifestError(f"the manifest has no rule named {show(unknown[0])}")
        self.unchecked_rules = loader.rule_names - loader.rules.keys()

    def _load(self, manifest: dict[str, Any], loader: Loader) -> None:
        types = {"rnck_manifest": int, "fingerprint": str, "width": int, "bits": int}
        types |= {"text?": str, "signed?": str, "domain": dict}
        stated, fingerprint, width, bits, text, signed, domain = members(manifest, "", types)
        require(re.fullmatch("0x[0-9a-fA-F]{16}", fingerprint), "", "it has no fingerprint")
        require(0 < width <= 128 and bits <= width, "", f"it has {bits} bits of {width}")
        is_known = text in (None, "decimal", "base32") or (text, width) == ("uuid", 128)
        require(is_known, "", f"its keys cannot have the text form {show(text)}")
        is_known = signed is None or (signed, width, bits) == ("cast", 64, 64)
        require(is_known, "", f"its keys cannot have the signed form {show(signed)}")
        self._root = loader.domain(domain, "", bits)
        require(isinstance(self._root, Struct | Enum), "", "the key is no struct or enum")
        needed = max(loader.format, 2 if text or signed else 1)
        require(stated == needed, "", f"it states format {stated}, but has format {needed}")

        self.fingerprint: str = fingerprint  # As the manifest states it.
        self.width: int = width
        self.bits: int = bits
        self._text_form = text or "hex"
        self._digits = math.ceil(width / (5 if text == "base32" else 4))
        self._sign_flip = 1 << 63 if bits == 64 and not signed else 0

    def encode(self, fields: Any) -> int:
        """The key of these values."""
        return self._root.encode(fields, "")

    def decode(self, key: int) -> dict[str, Any]:
        """The values in a key. For an enum, they are under the name of the variant."""
        value = self._root.decode(self._word(key), "")
        return {value: {}} if isinstance(value, str) else value

    def prefix_range(self, prefix: Mapping[str, Any]) -> tuple[int, int]:
        """The first and the last key whose leading fields have these values.

        The two are bounds to compare with. A rule may refuse them as keys.
        """
        if not isinstance(self._root, Struct):
            raise Invalid("", "the key is an enum, and only a struct has leading fields")
        return self._root.prefix_range(prefix)

    def to_text(self, key: int) -> str:
        """The text form of a key, or of a bound."""
        word = self._word(key)
        if self._text_form == "decimal":
            return str(word)
        if self._text_form == "base32":
            return "".join(BASE32[digit] for digit in split(word, 5, self._digits))
        text = f"{word:0{self._digits}x}"
        if self._text_form == "uuid":
            return "-".join([text[:8], text[8:12], text[12:16], text[16:20], text[20:]])
        return text

    def from_text(self, text: str) -> int:
        """The key that has this text form. White space around it is ignored."""
        count, groups = self._digits, "[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}"
        pattern, expected = {
            # Without `0x`, a shorter text may be a decimal number.
            "hex": (f"([0-9a-f]{{{count}}})|0x([0-9a-f]{{1,{count}}})", f"{count} hex digits"),
            "decimal": ("0*([0-9]{1,39})", "a whole number without a sign"),
            "base32": (f"([0-9a-tv-z]{{{count}}})", f"{count} digits of base 32"),
            "uuid": (rf"([0-9a-f]{{32}})|(?:urn:uuid:)?({groups})|\{{({groups})\}}", "a UUID"),
        }[self._text_form]
        flags = re.ASCII | re.IGNORECASE
        match = isinstance(text, str) and re.fullmatch(pattern, text.strip(WHITE_SPACE), flags)
        if not match:
            raise Invalid("", f"{show(text)} is not {expected}")
        digits = "".join(match.groups("")).replace("-", "").upper()
        if self._text_form == "base32":
            digits = digits.translate(str.maketrans("ILO", "110"))
            return self._valid(join(map(BASE32.index, digits), 5))
        return self._valid(int(digits, 10 if self._text_form == "decimal" else 16))

    def to_signed(self, key: int) -> int:
        """The number that a signed 64-bit column holds for a key, or for a bound."""
        require(self.width <= 64, "", "a key of more than 64 bits has no signed form")
        word = self._word(key) ^ self._sign_flip
        return word - (1 << 64) if word >> 63 else word

    def from_signed(self, number: int) -> int:
        """The key for which a signed 64-bit column holds this number."""
        require(self.width <= 64, "", "a key of more than 64 bits has no signed form")
        number, lowest = integer(number, ""), -(1 << 63) if self.bits == 64 else 0
        require(lowest <= number <= ones(63), "", f"{show(number)} is no key's signed form")
        return self._valid(number & ones(64) ^ self._sign_flip)

    def _word(self, key: Any) -> int:
        word = integer(key, "")
        if not 0 <= word <= ones(self.width):
            raise Invalid("", f"{show(word)} does not fit {self.width} unsigned bits")
        return word

    def _valid(self, word: int) -> int:
        self.decode(word)
        return word


def parse_manifest(text: str | bytes) -> dict[str, Any]:
    """The JSON of a manifest, if this reader knows its format."""
    try:
        text = text.decode("utf-8") if isinstance(text, bytes) else text
    except UnicodeDecodeError:
        raise ManifestError("the manifest is not UTF-8") from None
    try:
        manifest = json.loads(text.lstrip("\ufeff"))
    except ValueError as error:
        raise ManifestError(f"the manifest is cut short, or is no JSON: {error}") from None
    stated = manifest.get("rnck_manifest") if isinstance(manifest, dict) else None
    if type(stated) is not int or stated < 1:
        raise ManifestError('this is no manifest: it has no format in "rnck_manifest"')
    if stated > LATEST_FORMAT:
        cause = f"is newer than this reader, which knows formats up to {LATEST_FORMAT}"
        raise ManifestError(f"the manifest's format {stated} {cause}")
    return dict(manifest)


def to_json(value: Any) -> str:
    """Decoded values as one line of JSON. An integer that JSON could round is a string."""

    def exact(value: Any) -> Any:
        if isinstance(value, dict):
            return {name: exact(member) for name, member in value.items()}
        if isinstance(value, list):
            return [exact(element) for element in value]
        return str(value) if isinstance(value, int) and abs(value) >= 1 << 53 else value

    return json.dumps(exact(value), ensure_ascii=False, separators=(",", ":"))


def main(arguments: list[str]) -> int:
    usage = "usage: rnck_reader.py MANIFEST < KEYS"
    if arguments in (["-h"], ["--help"]):
        print(usage)
        return 0
    try:
        require(len(arguments) == 1, "", usage)
        with open(arguments[0], "rb") as file:
            schema = Schema(file.read())
    except (OSError, ValueError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 1
    for rule in sorted(schema.unchecked_rules):
        print(f"warning: the rule {show(rule)} is not checked", file=sys.stderr)

    # Both streams are UTF-8 whatever the locale, and a byte-order mark is dropped.
    with open(sys.stdin.fileno(), encoding="utf-8-sig", errors="replace") as lines:
        for line in lines:
            try:
                answer = to_json(schema.decode(schema.from_text(line.rstrip("\n"))))
            except Invalid as error:
                answer = f"invalid: {error}"
            sys.stdout.buffer.write(f"{answer}\n".encode(errors="backslashreplace"))
            sys.stdout.buffer.flush()
    return 0


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except BrokenPipeError:
        # The next program has read enough, as `head` does. A normal exit would flush again.
        os._exit(0)
