// Calls the JavaScript reader for the tests: `call_reader.mjs REQUESTS`.
// tests/src/readers/mod.rs describes the requests and the answers.

import { readFileSync } from "node:fs";

import { Invalid, Schema, toJson } from "../../examples/readers/rnck_reader.mjs";

/** @type {Record<string, import("../../examples/readers/rnck_reader.mjs").Rule>} */
const RULES = { rising: ({ low, high }) => low <= high };

/** @type {Record<string, (schema: Schema, argument: any) => unknown>} */
const CALLS = {
  decode: (schema, key) => schema.decode(typeof key === "string" ? BigInt(key) : key),
  encode: (schema, fields) => `${schema.encode(fields)}`,
  from_signed: (schema, number) => `${schema.fromSigned(BigInt(number))}`,
  from_text: (schema, text) => `${schema.fromText(text)}`,
  prefix_range: (schema, prefix) => schema.prefixRange(prefix).map(String),
  unchecked_rules: (schema) => schema.uncheckedRules,
  everything(schema, /** @type {[string, string[][]]} */ [word, prefixes]) {
    const key = BigInt(word);
    const fields = schema.decode(key);
    try {
      return forms(schema, key, fields, prefixes);
    } catch (cause) {
      // As an answer, an `Invalid` would hide that `decode` accepted the key.
      throw new Error(`${key} decodes to refused values`, { cause });
    }
  },
};

/**
 * @param {Schema} schema @param {bigint} key
 * @param {Record<string, unknown>} fields @param {string[][]} prefixes
 */
function forms(schema, key, fields, prefixes) {
  const pick = (/** @type {string[]} */ names) =>
    Object.fromEntries(names.map((name) => [name, fields[name]]));
  return {
    fields,
    keys: [fields, JSON.parse(toJson(fields))].map((values) => `${schema.encode(values)}`),
    text: schema.toText(key),
    signed: schema.width <= 64 ? `${schema.toSigned(key)}` : null,
    ranges: prefixes.map((names) => schema.prefixRange(pick(names)).map(String)),
  };
}

for (const { manifest, rules, calls } of JSON.parse(readFileSync(process.argv[2], "utf8"))) {
  const supplied = rules.map((/** @type {string} */ name) => [name, RULES[name]]);
  const schema = new Schema(manifest, Object.fromEntries(supplied));
  const answers = [];
  for (const [name, argument] of calls) {
    try {
      answers.push({ ok: CALLS[name](schema, argument) });
    } catch (error) {
      if (!(error instanceof Invalid)) throw error;
      answers.push({ field: error.field, message: error.message });
    }
  }
  console.log(toJson(answers));
}
