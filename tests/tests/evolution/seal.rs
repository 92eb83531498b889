//! A manifest's fingerprint, worked out from its JSON as `rnck/docs/manifest.md` says.

use serde_json::{Value, json};

pub fn hash(description: &str) -> u64 {
    let blocks = description.as_bytes().chunks(4096);
    blocks.fold(0, |seed, block| xxhash_rust::xxh3::xxh3_64_with_seed(block, seed))
}

/// The text of a manifest, with the fingerprint that its content has.
pub fn sealed(mut manifest: Value) -> String {
    let (width, bits) = (word(&manifest["width"]), word(&manifest["bits"]));
    let form = |name| manifest.get(name).map(|form| format!("{name} {}", word(form)));
    let forms: String = ["text", "signed"].into_iter().filter_map(form).collect();
    let description = format!("rnck1 {width}{bits}{}{forms}", domain(&manifest["domain"]));
    manifest["fingerprint"] = json!(format!("{:#018x}", hash(&description)));
    manifest.to_string()
}

/// The text of the manifest of a domain.
pub fn manifest(width: u32, bits: u32, domain: Value) -> String {
    with_forms(json!({ "width": width, "bits": bits, "domain": domain }))
}

/// The text of a manifest, in the format that its content needs.
pub fn with_forms(mut manifest: Value) -> String {
    let text = manifest.to_string();
    let is_second = manifest.get("text").or(manifest.get("signed")).is_some()
        || text.contains(r#""type":{"timestamp":"#);
    let is_third = text.contains(r#""raw":true"#);
    manifest["rnck_manifest"] = json!(if is_third { 3 } else { 1 + u8::from(is_second) });
    sealed(manifest)
}

fn word(value: &Value) -> String {
    value.as_str().map_or_else(|| format!("{value} "), |text| format!("{text} "))
}

fn string(value: &Value) -> String {
    let text = value.as_str().unwrap_or_default();
    format!("{}:{text} ", text.len())
}

fn list(value: &Value, item: impl Fn(&Value) -> String) -> String {
    let items = value.as_array().map_or(&[][..], |items| items);
    format!("{} {}", items.len(), items.iter().map(item).collect::<String>())
}

fn domain(value: &Value) -> String {
    let Some((kind, of)) = value.as_object().and_then(|object| object.iter().next()) else {
        return String::new();
    };
    let version = of["pipeline"].get("version").map(word).unwrap_or_default();
    let pipeline = list(&of["pipeline"]["steps"], word) + &version;
    let parts = match kind.as_str() {
        "scalar" => {
            let codec = of["type"].get("codec").map(|name| format!("codec {}", string(name)));
            let time = of["type"].get("timestamp").map(|tick| format!("timestamp {}", word(tick)));
            let ty = codec.or(time).unwrap_or_else(|| word(&of["type"]));
            let raw = if of["raw"] == true { "raw " } else { "" }.to_owned();
            return [raw, ty, word(&of["first"]), word(&of["last"])].concat();
        }
        "text" => vec![word(&of["length"]), string(&of["alphabet"]), pipeline],
        "dictionary" => vec![list(&of["entries"], string), pipeline],
        "option" => vec![word(&of["none"]), domain(&of["some"])],
        "array" => vec![word(&of["length"]), word(&of["element_bits"]), domain(&of["element"])],
        "partial" => vec![string(&of["hash"]), word(&of["hash_bits"]), domain(&of["inline"])],
        "struct" => vec![record(of)],
        _ => vec![list(&of["variants"], variant), pipeline],
    };
    format!("{kind} {}", parts.concat())
}

fn record(of: &Value) -> String {
    let field = |of: &Value| {
        let order = if of["desc"] == true { "desc " } else { "asc " }.to_owned();
        let place = word(&of["offset"]) + &word(&of["bits"]);
        [string(&of["name"]), place, order, domain(&of["domain"])].concat()
    };
    let rule = of.get("rule").map(|name| format!("rule {}", string(name)));
    list(&of["fields"], field) + &rule.unwrap_or_default()
}

fn variant(of: &Value) -> String {
    let other = if of["other"] == true { "other " } else { "" }.to_owned();
    let aliases = list(&of["aliases"], string);
    [string(&of["name"]), word(&of["code"]), aliases, other, record(&of["struct"])].concat()
}
