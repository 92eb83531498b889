/**
 * Reads and writes the keys of an rnck schema, given the schema's manifest.
 *
 * Copy this file into your project. It needs no package, and runs in Node.js 18 or a browser.
 *
 *     const schema = new Schema(readFileSync("hit.json", "utf8"));
 *     const key = schema.encode({ status: 404, method: "Get" });
 *     const fields = schema.decode(schema.fromText(schema.toText(key)));
 *     const [first, last] = schema.prefixRange({ status: 404 });
 *
 * Keys and integers come back as `BigInt`s. A `Number` is accepted only below 2^53, since a
 * larger one may have been rounded. As a program, this file prints the fields of each key on
 * its standard input:
 *
 *     node rnck_reader.mjs MANIFEST < keys.txt
 *
 * A manifest holds only the names of three things that are code in Rust:
 *
 * - A rule is checked only if you pass a function for it. See `Schema`.
 * - A field under a codec has the codec's code as its value.
 * - A hashed `Partial` has the hash as its value. This file hashes no text.
 *
 * The fingerprint is not verified, and text is not normalized: pass it as it is stored.
 * The page "Other languages" of the rnck manual lists the form of each value.
 *
 * @module
 */

/** @typedef {(fields: Record<string, any>) => boolean} Rule */

const LATEST_FORMAT = 3;
const MAX_VALUES = 65_536;
const BASE32 = "0123456789ABCDEFGHJKMNPQRSTVWXYZ";
// `String.trim` differs from Rust's in U+0085 and U+FEFF.
const WHITE_SPACE = "[\\t-\\r \\x85\\xa0\\u1680\\u2000-\\u200a\\u2028\\u2029\\u202f\\u205f\\u3000]*";

/** A key or a value is refused. `field` is the path of the field at fault, or "". */
export class Invalid extends Error {
  /** @param {string} field @param {string} cause */
  constructor(field, cause) {
    super(field ? `field ${show(field)}: ${cause}` : cause);
    this.name = "Invalid";
    this.field = field;
  }
}

/** A manifest is damaged, or newer than this reader. */
export class ManifestError extends Error {
  name = "ManifestError";
}

/** @type {(condition: unknown, path: string, cause: string) => asserts condition} */
const demand = (condition, path, cause) => {
  if (!condition) throw new Invalid(path, cause);
};

/** A value for a message: on one line, and cut if it is long. @param {unknown} value */
function show(value) {
  const text = ["bigint", "number"].includes(typeof value) ? `${value}` : toJson(value);
  return text.length <= 200 ? text : `${text.slice(0, 200)}...`;
}

/** @param {string} path @param {string} name */
const child = (path, name) => (path ? `${path}.${name}` : name);

/** @param {number} bits */
const ones = (bits) => (1n << BigInt(bits)) - 1n;

/** @param {bigint[]} numbers */
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0n);

/** Division that rounds down, and its remainder. @param {bigint} number @param {bigint} divisor */
function divide(number, divisor) {
  const remainder = ((number % divisor) + divisor) % divisor;
  return [(number - remainder) / divisor, remainder];
}

/**
 * Puts codes of so many bits side by side, with the first one highest.
 * @param {bigint[]} codes @param {number} bits
 */
const join = (codes, bits) => codes.reduce((all, code) => (all << BigInt(bits)) | code, 0n);

/** The inverse of `join`. @param {bigint} joined @param {number} bits @param {number} length */
const split = (joined, bits, length) =>
  Array.from({ length }, (_, i) => (joined >> BigInt(bits * (length - 1 - i))) & ones(bits));

/** @param {unknown} value @returns {value is Record<string, any>} */
const isObject = (value) => Object.prototype.toString.call(value) === "[object Object]";

/** @param {unknown} value @param {string} path */
function integer(value, path) {
  if (typeof value === "bigint") return value;
  if (typeof value !== "number" || !Number.isInteger(value)) {
    throw new Invalid(path, `${show(value)} is no integer`);
  }
  const cause = `the Number ${value} may have been rounded: pass a BigInt`;
  demand(Number.isSafeInteger(value), path, cause);
  return BigInt(value);
}

/**
 * An integer, which may be a string because JSON would round it.
 * @param {unknown} value @param {string} path
 */
function decimal(value, path) {
  const isDigits = typeof value === "string" && /^(0|-?[1-9]\d{0,38})$/.test(value);
  return isDigits ? BigInt(value) : integer(value, path);
}

/**
 * The name and the content of an object that has one member.
 * @param {unknown} value @param {string} path @param {string} expected
 */
function onlyMember(value, path, expected) {
  const entries = isObject(value) ? Object.entries(value) : [];
  if (entries.length !== 1) throw new Invalid(path, `${show(value)} is not ${expected}`);
  return entries[0];
}

/**
 * Scalars. Each type numbers its values in order. Its `number` throws for a value that has no
 * number, and its `value` is the inverse.
 *
 * @typedef {object} ScalarType
 * @property {bigint} lowest
 * @property {bigint} highest
 * @property {(value: unknown, path: string) => bigint} number
 * @property {(number: bigint, path: string) => unknown} value
 */

/** @type {ScalarType} */
const INT = { lowest: -(1n << 127n), highest: ones(128), number: decimal, value: (n) => n };

/** @type {ScalarType} */
const BOOL = {
  lowest: 0n,
  highest: 1n,
  number(value, path) {
    demand(typeof value === "boolean", path, `${show(value)} is no boolean`);
    return BigInt(value);
  },
  value: (number) => number === 1n,
};

/** @type {ScalarType} */
const CHAR = {
  lowest: 0n,
  highest: 0x10ffffn,
  number(value, path) {
    const isChar = typeof value === "string" && /^\P{Surrogate}$/u.test(value);
    demand(isChar, path, `${show(value)} is not one character`);
    return BigInt(value.codePointAt(0) ?? 0);
  },
  value(number, path) {
    demand(number < 0xd800n || number > 0xdfffn, path, "a surrogate is no character");
    return String.fromCodePoint(Number(number));
  },
};

/** @type {ScalarType} */
const IPV4 = {
  lowest: 0n,
  highest: ones(32),
  number(value, path) {
    const parts = typeof value === "string" ? value.split(".") : [];
    const areBytes = parts.every((part) => /^(0|[1-9]\d*)$/.test(part) && Number(part) < 256);
    demand(parts.length === 4 && areBytes, path, `${show(value)} is no IPv4 address`);
    return join(parts.map(BigInt), 8);
  },
  value: (number) => split(number, 8, 4).join("."),
};

/** JSON has no infinity and no NaN, so those are strings, as in `-inf` and `NaN`. */
class Float {
  /** @param {32 | 64} size */
  constructor(size) {
    const fractionBits = size === 32 ? 23n : 52n;
    this.size = size;
    this.lowest = 0n;
    this.highest = ones(size);
    this.sign = 1n << BigInt(size - 1);
    this.infinity = this.sign - (1n << fractionBits);
    this.usualNan = 1n << (fractionBits - 1n);
    this.view = new DataView(new ArrayBuffer(8));
  }

  /** @param {unknown} value @param {string} path */
  number(value, path) {
    const bits = this.bits(value, path);
    return bits ^ (bits & this.sign ? this.highest : this.sign);
  }

  /** @param {unknown} value @param {string} path */
  bits(value, path) {
    if (typeof value === "number" && !Number.isNaN(value)) {
      if (this.size === 64) {
        this.view.setFloat64(0, value);
        return this.view.getBigUint64(0);
      }
      const fits = Number.isFinite(Math.fround(value)) || !Number.isFinite(value);
      demand(fits, path, `${value} is too large for its type`);
      this.view.setFloat32(0, value);
      return BigInt(this.view.getUint32(0));
    }
    const text = typeof value === "string" || Number.isNaN(value) ? `${value}` : "";
    const match = /^(-?)(inf|NaN)(?:(?<=N)\((0x[0-9a-f]+)\))?$/.exec(text);
    const payload = match?.[3] ? BigInt(match[3]) : this.usualNan;
    const isFloat = match && payload > 0n && payload < 2n * this.usualNan;
    demand(isFloat, path, `${show(value)} is no float`);
    return (match[1] ? this.sign : 0n) | this.infinity | (match[2] === "NaN" ? payload : 0n);
  }

  /** @param {bigint} number */
  value(number) {
    const bits = number ^ (number & this.sign ? this.sign : this.highest);
    this.view.setBigUint64(0, bits);
    const value = this.size === 32 ? this.view.getFloat32(4) : this.view.getFloat64(0);
    if (Number.isFinite(value)) return value;
    const payload = bits & ~this.sign & ~this.infinity;
    const nan = payload === this.usualNan ? "NaN" : `NaN(0x${payload.toString(16)})`;
    return (bits & this.sign ? "-" : "") + (payload ? nan : "inf");
  }
}

const SECOND = 10n ** 9n;
const DAY = 86_400n * SECOND;
const FOUR_CENTURIES = 146_097n * DAY;
const RFC_3339 = new RegExp(
  String.raw`^(\d{4}|[+-]\d{6,24})-(\d\d)-(\d\d)(?:[T ]([01]\d|2[0-3]):([0-5]\d):([0-5]\d)` +
    String.raw`(?:\.(\d{1,9})0*)?(?:Z|([+-])([01]\d|2[0-3]):([0-5]\d)))?$`,
  "i",
);

/**
 * A count of ticks since 1970, written in RFC 3339. A date has ticks of a day.
 *
 * The calendar repeats every 400 years, so `Date` can serve for any year.
 */
class Time {
  /** @param {bigint} tick @param {number} bits */
  constructor(tick, bits) {
    this.tick = tick;
    this.lowest = ~ones(bits - 1);
    this.highest = ones(bits - 1);
  }

  /** @param {unknown} value @param {string} path */
  number(value, path) {
    const text = value instanceof Date ? value.toJSON() : value;
    const match = typeof text === "string" && RFC_3339.exec(text);
    demand(match, path, `${show(value)} is no time such as 2016-04-30T11:18:25Z`);
    const parts = match.slice(1).map((part) => part ?? "0");
    const [month, day, hour, minute, second] = parts.slice(1, 6).map(Number);
    const [fraction, sign, ...offset] = parts.slice(6);
    const [cycles, yearInCycle] = divide(BigInt(parts[0]) - 2000n, 400n);
    const date = new Date(Date.UTC(2000 + Number(yearInCycle), month - 1, day));
    demand(date.getUTCMonth() === month - 1, path, `the calendar has no ${show(value)}`);
    const ahead = (Number(offset[0]) * 60 + Number(offset[1])) * (sign === "-" ? -1 : 1);
    const seconds = BigInt(date.getTime() / 1000 + (hour * 60 + minute - ahead) * 60 + second);
    const nanos = cycles * FOUR_CENTURIES + seconds * SECOND + BigInt(fraction.padEnd(9, "0"));
    const cause = `${show(value)} is between two ticks of ${this.tick} ns`;
    demand(nanos % this.tick === 0n, path, cause);
    return nanos / this.tick;
  }

  /** @param {bigint} number */
  value(number) {
    const [cycles, nanos] = divide(number * this.tick, FOUR_CENTURIES);
    const inCycle = new Date(Number(nanos / SECOND) * 1000).toISOString();
    const year = BigInt(inCycle.slice(0, 4)) + 400n * cycles;
    const sign = year < 0n ? "-" : year > 9999n ? "+" : "";
    const yearText = sign + `${year < 0n ? -year : year}`.padStart(sign ? 6 : 4, "0");
    if (this.tick % DAY === 0n) return yearText + inCycle.slice(4, 10);
    const decimals = [0, 3, 6].find((n) => this.tick % 10n ** BigInt(9 - n) === 0n) ?? 9;
    const fraction = `${nanos % SECOND}`.padStart(9, "0").slice(0, decimals);
    return `${yearText}${inCycle.slice(4, 19)}${decimals ? "." : ""}${fraction}Z`;
  }
}

/** @type {Record<string, ScalarType>} */
const SCALAR_TYPES = {
  int: INT,
  bool: BOOL,
  char: CHAR,
  ipv4: IPV4,
  f32: new Float(32),
  f64: new Float(64),
  date: new Time(DAY, 32),
};

/**
 * Domains. A domain gives each of its values a code, which is an unsigned integer. Each
 * constructor takes the domain's part of the manifest, and refuses one that is impossible.
 * A `path` names the field, for errors.
 *
 * @typedef {object} Domain
 * @property {bigint} lowest The lowest code.
 * @property {bigint} highest The highest code.
 * @property {number} count The most values in one code. Those of no bits still take memory.
 * @property {(value: unknown, path: string) => bigint} encode
 * @property {(code: bigint, path: string) => any} decode
 */

/** @type {Record<string, (value: any) => boolean>} */
const JSON_TYPES = {
  any: () => true,
  bool: (value) => typeof value === "boolean",
  count: (value) => Number.isInteger(value) && value >= 0,
  list: Array.isArray,
  object: isObject,
  string: (value) => typeof value === "string",
};

/**
 * A JSON object that has exactly the members in `types`. A `?` marks an optional one.
 * @param {unknown} spec @param {string} path @param {Record<string, string>} types
 */
function members(spec, path, types) {
  if (!isObject(spec)) throw new Invalid(path, `${show(spec)} is no object`);
  const names = Object.keys(types).map((name) => name.replace("?", ""));
  for (const name of Object.keys(spec)) {
    demand(names.includes(name), path, `the member ${show(name)} is unknown`);
  }
  for (const name of names) {
    if (spec[name] === undefined || spec[name] === null) {
      demand(!types[name], path, `the member "${name}" is missing`);
    } else {
      const isRight = JSON_TYPES[types[name] ?? types[`${name}?`]](spec[name]);
      demand(isRight, path, `the member "${name}" has the wrong type`);
    }
  }
  return spec;
}

/** The index of each name. @param {unknown[]} names @param {string} path */
function distinct(names, path) {
  demand(names.every(JSON_TYPES.string), path, "a name is no string");
  const indexes = new Map(names.map((name, index) => [name, index]));
  demand(indexes.size === names.length, path, "a name is listed twice");
  return indexes;
}

/** Builds domains, and notes the rules and the format that they need. */
class Loader {
  /** @param {Record<string, Rule>} rules */
  constructor(rules) {
    this.rules = new Map(Object.entries(rules));
    /** @type {Set<string>} */
    this.ruleNames = new Set();
    this.format = 1;
  }

  /** @param {unknown} spec @param {string} path @param {number} bits @returns {Domain} */
  domain(spec, path, bits) {
    const [kind, content] = onlyMember(spec, path, "a domain");
    demand(Object.hasOwn(DOMAINS, kind), path, `the kind ${show(kind)} is unknown`);
    const domain = new DOMAINS[kind](content, path, this);
    demand(domain.highest >> BigInt(bits) === 0n, path, `it does not fit ${bits} bits`);
    demand(domain.count <= MAX_VALUES, path, `it has over ${MAX_VALUES} values`);
    return domain;
  }
}

/** The code is the value's distance from `first`. Under `raw`, it is the value's bits. */
class Scalar {
  lowest = 0n;
  count = 1;

  /** @param {unknown} spec @param {string} path @param {Loader} loader */
  constructor(spec, path, loader) {
    const types = { type: "any", first: "string", last: "string", "raw?": "bool" };
    const { type, first, last, raw } = members(spec, path, types);
    this.first = decimal(first, path);
    this.last = decimal(last, path);
    this.isRaw = Boolean(raw);
    this.type = INT;
    if (typeof type === "string") {
      demand(Object.hasOwn(SCALAR_TYPES, type), path, `the type ${show(type)} is unknown`);
      this.type = SCALAR_TYPES[type];
    } else if (isObject(type) && "timestamp" in type) {
      const tick = decimal(members(type, path, { timestamp: "string" }).timestamp, path);
      demand(tick > 0n && tick <= ones(64), path, `no tick lasts ${tick} ns`);
      this.type = new Time(tick, 64);
      loader.format = Math.max(loader.format, 2);
    } else {
      members(type, path, { codec: "string" });
    }
    const { lowest, highest } = this.type;
    const isRange = lowest <= this.first && this.first <= this.last && this.last <= highest;
    demand(isRange, path, `its type has no range from ${first} to ${last}`);

    this.highest = this.last - this.first;
    if (this.isRaw) {
      const isFull = this.first === ~this.last && (this.last & (this.last + 1n)) === 0n;
      demand(type === "int" && (this.first > 0n || isFull), path, "this domain cannot be raw");
      loader.format = 3;
      if (this.first > 0n) [this.lowest, this.highest] = [this.first, this.last];
    }
  }

  /** @param {unknown} value @param {string} path */
  encode(value, path) {
    const number = this.type.number(value, path);
    if (number < this.first || number > this.last) {
      throw new Invalid(path, `${show(value)} is outside ${this.range()}`);
    }
    return this.isRaw ? divide(number, this.highest + 1n)[1] : number - this.first;
  }

  /** @param {bigint} code @param {string} path */
  decode(code, path) {
    if (code < this.lowest || code > this.highest) {
      throw new Invalid(path, `the code ${code} is none of ${this.range()}`);
    }
    if (this.isRaw) return code <= this.last ? code : code - (this.highest + 1n);
    return this.type.value(this.first + code, path);
  }

  range() {
    const end = (/** @type {bigint} */ number) =>
      this.type === CHAR
        ? `U+${number.toString(16).toUpperCase().padStart(4, "0")}`
        : this.type.value(number, "");
    return `${end(this.first)}..=${end(this.last)}`;
  }
}

/** Each place holds 1 + a character's index, or 0 after the last character. */
class Text {
  lowest = 0n;
  count = 1;

  /** @param {unknown} spec @param {string} path */
  constructor(spec, path) {
    const types = { length: "count", alphabet: "string", "pipeline?": "object" };
    const { length, alphabet } = members(spec, path, types);
    this.length = Number(length);
    this.alphabet = [...String(alphabet)];
    this.indexes = distinct(this.alphabet, path);
    this.bits = 32 - Math.clz32(this.alphabet.length);
    demand(this.bits >= 1 && this.bits <= 8, path, "an alphabet has 1 to 255 characters");
    demand(length * this.bits <= 128, path, "it does not fit 128 bits");
    this.highest = join(Array(length).fill(BigInt(this.alphabet.length)), this.bits);
  }

  /** @param {unknown} value @param {string} path */
  encode(value, path) {
    if (typeof value !== "string" || [...value].length > this.length) {
      throw new Invalid(path, `${show(value)} is no text of up to ${this.length} characters`);
    }
    const codes = [...value].map((character) => {
      const index = this.indexes.get(character);
      if (index !== undefined) return BigInt(index + 1);
      const cause = `${show(character)} is not in the alphabet ${show(this.alphabet.join(""))}`;
      throw new Invalid(path, cause);
    });
    return join(codes, this.bits) << BigInt((this.length - codes.length) * this.bits);
  }

  /** @param {bigint} code @param {string} path */
  decode(code, path) {
    const places = split(code, this.bits, this.length).map(Number);
    while (places.at(-1) === 0) places.pop();
    const isText = places.every((place) => place >= 1 && place <= this.alphabet.length);
    demand(isText && code <= this.highest, path, `the code ${code} is no text`);
    return places.map((place) => this.alphabet[place - 1]).join("");
  }
}

/** The code is the entry's index. */
class Dictionary {
  lowest = 0n;
  count = 1;

  /** @param {unknown} spec @param {string} path */
  constructor(spec, path) {
    /** @type {string[]} */
    this.entries = members(spec, path, { entries: "list", "pipeline?": "object" }).entries;
    demand(this.entries.length > 0, path, "it has no entries");
    this.indexes = distinct(this.entries, path);
    this.highest = BigInt(this.entries.length - 1);
  }

  /** @param {unknown} value @param {string} path */
  encode(value, path) {
    const index = this.indexes.get(value);
    if (index === undefined) throw new Invalid(path, `${show(value)} is not in the dictionary`);
    return BigInt(index);
  }

  /** @param {bigint} code @param {string} path */
  decode(code, path) {
    demand(code <= this.highest, path, `the code ${code} is no entry`);
    return this.entries[Number(code)];
  }
}

/**
 * `null` has the code 0, which moves all other codes up, or a code above them.
 *
 * An option of an option wraps its value in `{some: ...}`, to tell the two `null`s apart.
 */
class Option {
  /** @param {unknown} spec @param {string} path @param {Loader} loader */
  constructor(spec, path, loader) {
    const { none, some } = members(spec, path, { none: "string", some: "object" });
    this.none = decimal(none, path);
    this.some = loader.domain(some, path, 128);
    const isFirst = this.none === 0n;
    const isLast = this.none > this.some.highest && (this.none & (this.none + 1n)) === 0n;
    demand(isFirst || isLast, path, "the code of null is neither first nor last");
    this.shift = isFirst ? 1n : 0n;
    this.lowest = isFirst ? 0n : this.some.lowest;
    this.highest = isFirst ? this.some.highest + 1n : this.none;
    this.count = this.some.count;
  }

  /** @param {unknown} value @param {string} path @returns {bigint} */
  encode(value, path) {
    if (value === null) return this.none;
    if (!(this.some instanceof Option)) return this.some.encode(value, path) + this.shift;
    const [name, content] = onlyMember(value, path, 'null or {"some": ...}');
    demand(name === "some", path, `${show(name)} is not "some"`);
    return this.some.encode(content, path) + this.shift;
  }

  /** @param {bigint} code @param {string} path */
  decode(code, path) {
    if (code === this.none) return null;
    const value = this.some.decode(code - this.shift, path);
    return this.some instanceof Option ? { some: value } : value;
  }
}

/** The elements' codes lie side by side. */
class FixedArray {
  /** @param {unknown} spec @param {string} path @param {Loader} loader */
  constructor(spec, path, loader) {
    const types = { length: "count", element_bits: "count", element: "object" };
    const { length, element_bits: bits, element } = members(spec, path, types);
    demand(length * bits <= 128 && length <= MAX_VALUES, path, "the array is too large");
    this.length = Number(length);
    this.bits = Number(bits);
    this.element = loader.domain(element, path, bits);
    this.lowest = join(Array(length).fill(this.element.lowest), bits);
    this.highest = join(Array(length).fill(this.element.highest), bits);
    this.count = this.element.count * length + 1;
  }

  /** @param {unknown} value @param {string} path */
  encode(value, path) {
    if (!Array.isArray(value) || value.length !== this.length) {
      throw new Invalid(path, `${show(value)} is no list of ${this.length} values`);
    }
    // Unlike `map`, `Array.from` does not skip the holes of a sparse array.
    const codes = Array.from(value, (item, i) => this.element.encode(item, `${path}[${i}]`));
    return join(codes, this.bits);
  }

  /** @param {bigint} code @param {string} path */
  decode(code, path) {
    demand(code <= ones(this.length * this.bits), path, "unused bits are set");
    const codes = split(code, this.bits, this.length);
    return codes.map((own, i) => this.element.decode(own, `${path}[${i}]`));
  }
}

/** The lowest bit says whether the others are a hash or the code of an inline value. */
class Partial {
  /** @param {unknown} spec @param {string} path @param {Loader} loader */
  constructor(spec, path, loader) {
    const types = { hash: "string", hash_bits: "count", inline: "object" };
    const { hash_bits: hashBits, inline } = members(spec, path, types);
    demand(hashBits <= 64, path, "a hash has at most 64 bits");
    this.hashBits = Number(hashBits);
    this.inline = loader.domain(inline, path, 127);
    const [lastInline, lastHash] = [this.inline.highest << 1n, ones(hashBits + 1)];
    this.lowest = this.inline.lowest === 0n ? 0n : 1n;
    this.highest = lastInline > lastHash ? lastInline : lastHash;
    this.count = this.inline.count;
  }

  /** @param {unknown} value @param {string} path */
  encode(value, path) {
    const [name, content] = onlyMember(value, path, '{"inline": ...} or {"hash": ...}');
    if (name === "inline") return this.inline.encode(content, path) << 1n;
    demand(name === "hash", path, `${show(name)} is neither "inline" nor "hash"`);
    return (this.checkedHash(decimal(content, path), path) << 1n) | 1n;
  }

  /** @param {bigint} code @param {string} path */
  decode(code, path) {
    if (code & 1n) return { hash: this.checkedHash(code >> 1n, path) };
    return { inline: this.inline.decode(code >> 1n, path) };
  }

  /** @param {bigint} hash @param {string} path */
  checkedHash(hash, path) {
    const fits = hash >= 0n && hash <= ones(this.hashBits);
    demand(fits, path, `the hash does not fit ${this.hashBits} bits`);
    return hash;
  }
}

/** A domain at its place in a struct. Under `desc`, its bits are inverted. */
class Field {
  /** @param {unknown} spec @param {string} parent @param {Loader} loader @param {bigint} ceiling */
  constructor(spec, parent, loader, ceiling) {
    const place = { offset: "count", bits: "count", "desc?": "bool" };
    const types = { name: "string", ...place, domain: "object" };
    const { name, offset, bits, desc, domain } = members(spec, parent, types);
    const path = child(parent, name);
    demand(offset + bits <= ceiling, path, "it overlaps an earlier field");
    this.name = String(name);
    this.offset = BigInt(offset);
    this.domain = loader.domain(domain, path, bits);
    this.mask = ones(bits) << this.offset;
    this.inversion = desc ? ones(bits) : 0n;
    this.lowest = this.place(desc ? this.domain.highest : this.domain.lowest);
    this.highest = this.place(desc ? this.domain.lowest : this.domain.highest);
  }

  /** @param {bigint} code @returns {bigint} */
  place(code) {
    return (code ^ this.inversion) << this.offset;
  }

  /** @param {Record<string, unknown>} values @param {string} parent */
  encode(values, parent) {
    const path = child(parent, this.name);
    demand(Object.hasOwn(values, this.name), path, "it has no value");
    return this.place(this.domain.encode(values[this.name], path));
  }

  /** @param {bigint} code @param {string} parent */
  decode(code, parent) {
    const own = ((code & this.mask) >> this.offset) ^ this.inversion;
    return this.domain.decode(own, child(parent, this.name));
  }
}

/** The code is the sum of the fields' bits. A rule may refuse some combinations. */
class Struct {
  /** @param {unknown} spec @param {string} path @param {Loader} loader */
  constructor(spec, path, loader) {
    const { fields, rule } = members(spec, path, { fields: "list", "rule?": "string" });
    /** @type {Field[]} */
    this.fields = [];
    for (const field of fields) {
      this.fields.push(new Field(field, path, loader, this.fields.at(-1)?.offset ?? 128n));
    }
    const names = this.fields.map((field) => field.name);
    this.indexes = distinct(names, path);
    this.mask = sum(this.fields.map((field) => field.mask));
    this.lowest = sum(this.fields.map((field) => field.lowest));
    this.highest = sum(this.fields.map((field) => field.highest));
    this.count = this.fields.reduce((count, field) => count + field.domain.count, 1);
    this.ruleName = rule;
    this.rule = loader.rules.get(rule);
    if (typeof rule === "string") loader.ruleNames.add(rule);
  }

  /** @param {unknown} value @param {string} path */
  encode(value, path) {
    const values = this.withKnownNames(value, path);
    const code = sum(this.fields.map((field) => field.encode(values, path)));
    // The rule gets the values in the one form that decoding gives.
    if (this.rule) this.decode(code, path);
    return code;
  }

  /** @param {bigint} code @param {string} path */
  decode(code, path) {
    const unused = code & ~this.mask;
    demand(unused === 0n, path, `the unused bits 0x${unused.toString(16)} are set`);
    const values = Object.fromEntries(this.fields.map((f) => [f.name, f.decode(code, path)]));
    if (this.rule && !this.rule(values)) {
      throw new Invalid(path, `the rule ${show(this.ruleName)} refuses these values`);
    }
    return values;
  }

  /** @param {unknown} prefix @returns {[bigint, bigint]} */
  prefixRange(prefix) {
    const values = this.withKnownNames(prefix, "");
    const given = Object.keys(values).length;
    const start = sum(this.fields.slice(0, given).map((field) => field.encode(values, "")));
    const free = this.fields.slice(given);
    return [start + sum(free.map((f) => f.lowest)), start + sum(free.map((f) => f.highest))];
  }

  /** @param {unknown} values @param {string} path */
  withKnownNames(values, path) {
    if (!isObject(values)) throw new Invalid(path, `${show(values)} is no object of fields`);
    for (const name of Object.keys(values)) {
      demand(this.indexes.has(name), child(path, name), "no such field exists");
    }
    return values;
  }
}

/** A struct whose codes start at the variant's own code. */
class Variant {
  /** @param {unknown} spec @param {string} path @param {Loader} loader */
  constructor(spec, path, loader) {
    const names = { name: "string", "aliases?": "list", "other?": "bool" };
    const types = { ...names, code: "string", "struct?": "object" };
    const { name, aliases, code, struct } = members(spec, path, types);
    this.name = String(name);
    this.names = [name, ...(aliases ?? [])];
    this.start = decimal(code, path);
    this.struct = new Struct(struct ?? { fields: [] }, child(path, name), loader);
  }
}

/** A value is a variant's name, or `{name: fields}` if the variant has fields. */
class Enum {
  /** @param {unknown} spec @param {string} path @param {Loader} loader */
  constructor(spec, path, loader) {
    /** @type {unknown[]} */
    const specs = members(spec, path, { variants: "list", "pipeline?": "object" }).variants;
    demand(specs.length > 0, path, "it has no variants");
    this.variants = specs.map((variant) => new Variant(variant, path, loader));
    const names = this.variants.flatMap((variant) => variant.names);
    distinct(names, path);
    this.byName = new Map(this.variants.flatMap((v) => v.names.map((name) => [name, v])));
    this.lowest = this.variants[0].start + this.variants[0].struct.lowest;
    this.highest = -1n;
    this.count = 1;
    for (const { start, struct } of this.variants) {
      demand(start > this.highest, path, "the codes of its variants overlap");
      this.highest = start + struct.highest;
      this.count = Math.max(this.count, struct.count);
    }
  }

  /** @param {unknown} value @param {string} path */
  encode(value, path) {
    const isName = typeof value === "string";
    const [name, fields] = isName ? [value, {}] : onlyMember(value, path, "a variant");
    const variant = this.byName.get(name);
    if (!variant) throw new Invalid(path, `no variant is named ${show(name)}`);
    return variant.start + variant.struct.encode(fields, child(path, variant.name));
  }

  /** @param {bigint} code @param {string} path */
  decode(code, path) {
    const variant = this.variants.findLast(({ start }) => start <= code);
    const hasFields = Boolean(variant?.struct.fields.length);
    const isVariant = variant && (hasFields || code === variant.start);
    demand(isVariant, path, `the code ${code} is no variant`);
    const fields = variant.struct.decode(code - variant.start, child(path, variant.name));
    return hasFields ? { [variant.name]: fields } : variant.name;
  }
}

/** @type {Record<string, new (spec: unknown, path: string, loader: Loader) => Domain>} */
const DOMAINS = {
  scalar: Scalar,
  text: Text,
  dictionary: Dictionary,
  option: Option,
  array: FixedArray,
  partial: Partial,
  struct: Struct,
  enum: Enum,
};

/**
 * The keys that a manifest describes. A key is a `BigInt`.
 *
 * The constructor throws a `ManifestError`, and the methods throw `Invalid`.
 */
export class Schema {
  #root;
  #textForm;
  #digits;
  #textPattern;
  #signFlip;

  /**
   * @param {string} manifest The manifest's JSON.
   * @param {Record<string, Rule>} rules For the name of a rule, a function that takes a struct's
   *   decoded fields and says whether they are allowed. The rules that you leave out are in
   *   `uncheckedRules`. Until that list is empty, this class accepts some keys and values that
   *   Rust refuses.
   */
  constructor(manifest, rules = {}) {
    const loader = new Loader(rules);
    const { root, fingerprint, width, bits, text, signed } = load(manifest, loader);
    for (const name of loader.rules.keys()) {
      if (loader.ruleNames.has(name)) continue;
      throw new ManifestError(`the manifest has no rule named ${show(name)}`);
    }
    this.uncheckedRules = [...loader.ruleNames].filter((name) => !loader.rules.has(name)).sort();
    /** As the manifest states it. */
    this.fingerprint = String(fingerprint);
    this.width = Number(width);
    this.bits = Number(bits);
    this.#root = root;
    this.#textForm = String(text ?? "hex");
    this.#digits = Math.ceil(width / (text === "base32" ? 5 : 4));
    this.#textPattern = textPattern(this.#textForm, this.#digits);
    this.#signFlip = bits === 64 && !signed ? 1n << 63n : 0n;
  }

  /** The key of these values. @param {Record<string, unknown> | string} fields */
  encode(fields) {
    return this.#root.encode(fields, "");
  }

  /**
   * The values in a key. For an enum, they are under the name of the variant.
   * @param {bigint | number} key @returns {Record<string, any>}
   */
  decode(key) {
    const value = this.#root.decode(this.#word(key), "");
    return typeof value === "string" ? { [value]: {} } : value;
  }

  /**
   * The first and the last key whose leading fields have these values.
   *
   * The two are bounds to compare with. A rule may refuse them as keys.
   * @param {Record<string, unknown>} prefix
   */
  prefixRange(prefix) {
    if (this.#root instanceof Struct) return this.#root.prefixRange(prefix);
    throw new Invalid("", "the key is an enum, and only a struct has leading fields");
  }

  /** The text form of a key, or of a bound. @param {bigint | number} key */
  toText(key) {
    const word = this.#word(key);
    if (this.#textForm === "decimal") return `${word}`;
    if (this.#textForm === "base32") {
      const digits = split(word, 5, this.#digits);
      return digits.map((digit) => BASE32[Number(digit)]).join("");
    }
    const text = word.toString(16).padStart(this.#digits, "0");
    if (this.#textForm === "hex") return text;
    return text.replace(/(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
  }

  /** The key that has this text form. White space around it is ignored. @param {string} text */
  fromText(text) {
    const { pattern, expected } = this.#textPattern;
    const match = typeof text === "string" && pattern.exec(text);
    if (!match) throw new Invalid("", `${show(text)} is not ${expected}`);
    const digits = match.slice(1).join("").replaceAll("-", "").toUpperCase();
    if (this.#textForm === "base32") {
      const usual = digits.replace(/[IL]/g, "1").replaceAll("O", "0");
      const codes = [...usual].map((digit) => BigInt(BASE32.indexOf(digit)));
      return this.#valid(join(codes, 5));
    }
    return this.#valid(BigInt(this.#textForm === "decimal" ? digits : `0x${digits}`));
  }

  /**
   * The number that a signed 64-bit column holds for a key, or for a bound.
   * @param {bigint | number} key
   */
  toSigned(key) {
    demand(this.width <= 64, "", "a key of more than 64 bits has no signed form");
    return BigInt.asIntN(64, this.#word(key) ^ this.#signFlip);
  }

  /** The key for which a signed 64-bit column holds this number. @param {bigint | number} signed */
  fromSigned(signed) {
    demand(this.width <= 64, "", "a key of more than 64 bits has no signed form");
    const [number, lowest] = [integer(signed, ""), this.bits === 64 ? ~ones(63) : 0n];
    demand(number >= lowest && number <= ones(63), "", `${number} is no key's signed form`);
    return this.#valid(BigInt.asUintN(64, number) ^ this.#signFlip);
  }

  /** @param {unknown} key */
  #word(key) {
    const word = integer(key, "");
    if (word >= 0n && word <= ones(this.width)) return word;
    throw new Invalid("", `${show(word)} does not fit ${this.width} unsigned bits`);
  }

  /** @param {bigint} word */
  #valid(word) {
    this.decode(word);
    return word;
  }
}

/**
 * What a key's text must match, with its digits in a group, and the same in words.
 * @param {string} form @param {number} count
 */
function textPattern(form, count) {
  const groups = "[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}";
  /** @type {Record<string, [string, string]>} */
  const forms = {
    // Without `0x`, a shorter text may be a decimal number.
    hex: [`([0-9a-f]{${count}})|0x([0-9a-f]{1,${count}})`, `${count} hex digits`],
    decimal: ["0*([0-9]{1,39})", "a whole number without a sign"],
    base32: [`([0-9a-tv-z]{${count}})`, `${count} digits of base 32`],
    uuid: [`([0-9a-f]{32})|(?:urn:uuid:)?(${groups})|\\{(${groups})\\}`, "a UUID"],
  };
  const [digits, expected] = forms[form];
  return { pattern: new RegExp(`^${WHITE_SPACE}(?:${digits})${WHITE_SPACE}$`, "i"), expected };
}

/** The checked members of a manifest, and its domain. @param {string} json @param {Loader} loader */
function load(json, loader) {
  const manifest = parseManifest(json);
  try {
    const header = { rnck_manifest: "count", fingerprint: "string", width: "count", bits: "count" };
    const types = { ...header, "text?": "string", "signed?": "string", domain: "object" };
    const { fingerprint, width, bits, text, signed, domain } = members(manifest, "", types);
    demand(/^0x[0-9a-fA-F]{16}$/.test(fingerprint), "", "it has no fingerprint");
    demand(width > 0 && width <= 128 && bits <= width, "", `it has ${bits} bits of ${width}`);
    const textForms = [undefined, null, "decimal", "base32", ...(width === 128 ? ["uuid"] : [])];
    demand(textForms.includes(text), "", `its keys cannot have the text form ${show(text)}`);
    const signedForms = [undefined, null, ...(width === 64 && bits === 64 ? ["cast"] : [])];
    const cause = `its keys cannot have the signed form ${show(signed)}`;
    demand(signedForms.includes(signed), "", cause);
    const root = loader.domain(domain, "", bits);
    demand(root instanceof Struct || root instanceof Enum, "", "the key is no struct or enum");
    const stated = manifest.rnck_manifest;
    const needed = Math.max(loader.format, text || signed ? 2 : 1);
    demand(stated === needed, "", `it states format ${stated}, but has format ${needed}`);
    return { root, fingerprint, width, bits, text, signed };
  } catch (error) {
    if (error instanceof RangeError) throw new ManifestError("the manifest is nested too deeply");
    if (!(error instanceof Invalid)) throw error;
    throw new ManifestError(`the manifest is damaged: ${error.message}`);
  }
}

/** The JSON of a manifest, if this reader knows its format. @param {string} json */
function parseManifest(json) {
  let manifest;
  try {
    manifest = JSON.parse(String(json).replace(/^\ufeff+/, ""));
  } catch (error) {
    // The parser's message may quote several lines of the text.
    const cause = String(error).replace(/\s+/g, " ");
    throw new ManifestError(`the manifest is cut short, or is no JSON: ${cause}`);
  }
  const stated = manifest?.rnck_manifest;
  if (!Number.isInteger(stated) || stated < 1) {
    throw new ManifestError('this is no manifest: it has no format in "rnck_manifest"');
  }
  if (stated > LATEST_FORMAT) {
    const cause = `is newer than this reader, which knows formats up to ${LATEST_FORMAT}`;
    throw new ManifestError(`the manifest's format ${stated} ${cause}`);
  }
  return manifest;
}

/**
 * Decoded values as one line of JSON. An integer that JSON could round is a string.
 * @param {unknown} value @returns {string}
 */
export function toJson(value) {
  if (typeof value === "bigint") {
    return Number.isSafeInteger(Number(value)) ? `${value}` : `"${value}"`;
  }
  if (Array.isArray(value)) return `[${value.map(toJson).join(",")}]`;
  if (isObject(value)) {
    const pairs = Object.entries(value).map(([name, own]) => `${toJson(name)}:${toJson(own)}`);
    return `{${pairs.join(",")}}`;
  }
  // `JSON.stringify` drops the sign of this zero, which has a key of its own.
  return Object.is(value, -0) ? "-0.0" : String(JSON.stringify(value));
}

/** Runs the program, if Node.js was started with this file. A browser never calls this. */
async function main() {
  const { existsSync, readFileSync, realpathSync } = await import("node:fs");
  const { createInterface } = await import("node:readline");
  const { fileURLToPath } = await import("node:url");
  const [, script, ...words] = process.argv;
  if (!existsSync(script) || realpathSync(script) !== fileURLToPath(import.meta.url)) return;

  const usage = "usage: rnck_reader.mjs MANIFEST < KEYS";
  if (words.length === 1 && ["-h", "--help"].includes(words[0])) return console.log(usage);
  let schema;
  try {
    demand(words.length === 1, "", usage);
    const bytes = readFileSync(words[0]);
    demand(bytes.equals(Buffer.from(bytes.toString())), "", "the manifest is not UTF-8");
    schema = new Schema(bytes.toString());
  } catch (error) {
    console.error(`error: ${error instanceof Error ? error.message : error}`);
    process.exitCode = 1;
    return;
  }
  for (const rule of schema.uncheckedRules) {
    console.error(`warning: the rule ${show(rule)} is not checked`);
  }

  process.stdout.on("error", (/** @type {NodeJS.ErrnoException} */ error) => {
    // The next program has read enough, as `head` does.
    if (error.code === "EPIPE") process.exit(0);
    throw error;
  });
  let isFirst = true;
  for await (const line of createInterface({ input: process.stdin, crlfDelay: Infinity })) {
    let answer;
    try {
      const text = isFirst ? line.replace(/^\ufeff/, "") : line;
      answer = toJson(schema.decode(schema.fromText(text)));
    } catch (error) {
      if (!(error instanceof Invalid)) throw error;
      answer = `invalid: ${error.message}`;
    }
    process.stdout.write(`${answer}\n`);
    isFirst = false;
  }
}

if (globalThis.process?.argv?.[1] && import.meta.url.startsWith("file:")) main();
