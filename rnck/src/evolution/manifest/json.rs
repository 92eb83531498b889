//! Reading and writing a manifest's JSON. This file has the members around the layout, the limits
//! on size and depth, and the order of the checks.

use std::boxed::Box;
use std::format;
use std::string::{String, ToString};

use serde::{Deserialize, Serialize};
use serde_json::error::Category;

use super::error::Cause;
use super::model::{Domain, Record, Type};
use super::{Manifest, validate};
use crate::layout::form::{Forms, TextForm};

const LATEST_FORMAT: u64 = 3;

/// The most levels of JSON, of which a struct takes four. At this depth, the parser and every later
/// walk over the layout still fit a stack of 1 MiB in an unoptimized build.
const MAX_DEPTH: usize = 320;

/// The one member that every format has. It is read first, so that a newer file is not called
/// malformed.
#[derive(Deserialize)]
struct Header {
    rnck_manifest: serde_json::Value,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct File<D> {
    rnck_manifest: u64,
    fingerprint: String,
    width: u32,
    bits: u32,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    text: Option<Text>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    signed: Option<Signed>,
    domain: D,
}

/// The default forms, hex and `ordered`, are written by leaving the member out. If they had a
/// spelling, a file of format 1 could use it, and older readers would refuse that file.
#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Text {
    Decimal,
    Base32,
    Uuid,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Signed {
    Cast,
}

/// The lowest format that can hold a manifest, so that old readers read all that they can.
fn format_of(manifest: &Manifest) -> u64 {
    fn of_record(record: &Record) -> u64 {
        record.fields.iter().map(|field| of_domain(&field.domain)).fold(1, u64::max)
    }

    fn of_domain(domain: &Domain) -> u64 {
        match domain {
            Domain::Scalar(scalar) if scalar.raw => 3,
            Domain::Scalar(scalar) => match scalar.ty {
                Type::Int | Type::Bool | Type::Char | Type::Ipv4 => 1,
                Type::F32 | Type::F64 | Type::Date | Type::Codec(_) => 1,
                Type::Timestamp(_) => 2,
            },
            Domain::Text(_) | Domain::Dictionary { .. } => 1,
            Domain::Option { some: inner, .. }
            | Domain::Array { element: inner, .. }
            | Domain::Partial { inline: inner, .. } => of_domain(inner),
            Domain::Struct(record) => of_record(record),
            Domain::Enum { variants, .. } => {
                variants.iter().map(|variant| of_record(&variant.record)).fold(1, u64::max)
            }
        }
    }

    of_domain(&manifest.domain).max(if manifest.forms == Forms::DEFAULT { 1 } else { 2 })
}

pub(super) fn write(manifest: &Manifest) -> String {
    let &Manifest { fingerprint, width, bits, forms, ref domain } = manifest;
    let fingerprint = format!("{fingerprint:#018x}");
    let text = match forms.text {
        TextForm::Hex => None,
        TextForm::Decimal => Some(Text::Decimal),
        TextForm::Base32 => Some(Text::Base32),
        TextForm::Uuid => Some(Text::Uuid),
    };
    let (rnck_manifest, signed) = (format_of(manifest), forms.is_cast.then_some(Signed::Cast));
    let file = File { rnck_manifest, fingerprint, width, bits, text, signed, domain };
    serde_json::to_string_pretty(&file).expect("every part of a manifest has a JSON form") + "\n"
}

pub(super) fn read(json: &str) -> Result<Manifest, Cause> {
    let json = screen(json)?;
    let header: Header = serde_json::from_str(json).map_err(|error| match error.classify() {
        Category::Eof => Cause::Truncated { line: error.line() },
        Category::Syntax | Category::Io => Cause::Syntax(message(&error)),
        Category::Data => Cause::Foreign,
    })?;
    match header.rnck_manifest.as_u64() {
        Some(1..=LATEST_FORMAT) => {}
        Some(0) => return Err(Cause::Foreign),
        Some(format) => return Err(Cause::Newer { format, known: LATEST_FORMAT }),
        None => return Err(Cause::Version(header.rnck_manifest.to_string())),
    }
    // Reading the header has refused any text after the object.
    let mut parser = serde_json::Deserializer::from_str(json);
    parser.disable_recursion_limit();
    let File::<Domain> { rnck_manifest, fingerprint, width, bits, text, signed, domain } =
        File::deserialize(&mut parser).map_err(|error| Cause::Shape(message(&error)))?;
    let stated = parse_fingerprint(&fingerprint)
        .ok_or_else(|| Cause::Shape("the fingerprint is not `0x` and 16 hex digits".into()))?;
    let text = match text {
        None => TextForm::Hex,
        Some(Text::Decimal) => TextForm::Decimal,
        Some(Text::Base32) => TextForm::Base32,
        Some(Text::Uuid) => TextForm::Uuid,
    };
    let forms = Forms { text, is_cast: matches!(signed, Some(Signed::Cast)) };
    let manifest = Manifest { fingerprint: stated, width, bits, forms, domain };
    let found = manifest.domain.fingerprint(width, bits, forms);
    let possible = validate::manifest(&manifest);
    if found != stated {
        // A range that needs more than 128 bits has no fingerprint, so the stated one cannot match.
        // The error therefore also says why the layout is impossible.
        return Err(Cause::Edited { stated, found, also: possible.err().map(Box::new) });
    }
    possible?;
    match format_of(&manifest) {
        needed if needed == rnck_manifest => Ok(manifest),
        needed => Err(Cause::OtherFormat { stated: rnck_manifest, needed }),
    }
}

/// Refuses a text that is too large, too deep or plainly no manifest, and drops a byte-order mark.
fn screen(json: &str) -> Result<&str, Cause> {
    if json.len() > Manifest::MAX_BYTES {
        return Err(Cause::TooLarge { bytes: json.len(), limit: Manifest::MAX_BYTES });
    }
    let json = json.trim_start_matches('\u{feff}');
    if json.trim().is_empty() {
        Err(Cause::Empty)
    } else if json.chars().take(4).any(|character| character == '\0') {
        Err(Cause::Utf16)
    } else if is_too_deep(json) {
        Err(Cause::TooDeep { limit: MAX_DEPTH })
    } else if json.trim_start().starts_with('[') {
        // serde would read an array's items as a struct's members.
        Err(Cause::Foreign)
    } else {
        Ok(json)
    }
}

fn is_too_deep(json: &str) -> bool {
    let (mut depth, mut in_string, mut bytes) = (0_usize, false, json.bytes());
    while let Some(byte) = bytes.next() {
        match (in_string, byte) {
            (_, b'"') => in_string = !in_string,
            (true, b'\\') => _ = bytes.next(),
            (false, b'{' | b'[') if depth == MAX_DEPTH => return true,
            (false, b'{' | b'[') => depth += 1,
            (false, b'}' | b']') => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    false
}

fn parse_fingerprint(text: &str) -> Option<u64> {
    let digits = text.strip_prefix("0x")?;
    let is_hex = digits.len() == 16 && digits.bytes().all(|byte| byte.is_ascii_hexdigit());
    u64::from_str_radix(digits, 16).ok().filter(|_| is_hex)
}

/// The parser's message, cut short where it quotes much of the input.
fn message(error: &serde_json::Error) -> String {
    let whole = error.to_string();
    if whole.len() <= 300 {
        return whole;
    }
    format!("{whole:.200}… at line {} column {}", error.line(), error.column())
}
