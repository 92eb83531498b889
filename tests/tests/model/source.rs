//! Schemas as Rust source, each with what the checks need to call it.

use std::rc::Rc;

use crate::check::WALKED_BITS;
use crate::generate::{DICTIONARY_SIZES, OWN_ALPHABETS};
use crate::generic;
use crate::random::Random;
use crate::reference::{Domain, Field, Kind, Scalar, Schema, Shape, Strays, Value, Variant};

/// A module with the types, and with a `subjects()` that lists them in order.
pub fn module(schemas: &[Rc<Schema>]) -> String {
    let alphabets = OWN_ALPHABETS.map(|(name, characters, pipeline)| {
        format!("enum {name} {{}}\nimpl Alphabet for {name} {{ const CHARACTERS: &str = {characters:?}; const PIPELINE: Pipeline = Pipeline::{pipeline}; }}\n")
    });
    let dictionaries = DICTIONARY_SIZES.map(|size| {
        let entries: String = (0..size).map(|position| format!("entry {position}\n")).collect();
        let pipeline = if size % 2 == 0 { ", normalize = Pipeline::TRIM_UPPERCASE" } else { "" };
        format!("rnck::dictionary! {{ Dictionary{size} = {entries:?}{pipeline} }}\nmirror_dictionary!(Dictionary{size});\n")
    });
    let types = schemas.iter().enumerate().map(|(number, schema)| {
        let mut definition = definition(schema, number);
        if schema.is_generic {
            definition = generic::parameterized(schema, definition);
        }
        format!("\n{definition}\n{}{}\n{}\n", rule(schema), mirror(schema), subject(schema, number))
    });
    let subjects = list(schemas, |schema| format!("{}::subject", schema.name));
    format!(
        "use std::marker::PhantomData;\nuse std::net::Ipv4Addr;\nuse std::num::NonZero;\nuse std::ops::Bound::*;\n\
         use arbitrary_int::*;\nuse chrono::NaiveDate;\nuse rnck::normalize::*;\nuse rnck::text::*;\nuse rnck::timestamp::Timestamp;\nuse rnck::{{Fields, Key, Partial, Rnck}};\n\
         use crate::check::mirror::*;\nuse crate::check::subject::*;\nuse crate::check::work::*;\nuse crate::reference::{{Selection, Value}};\n\n\
         {}{}{}\npub const SUBJECTS: &[fn() -> Subject] = &[{subjects}];\n",
        alphabets.concat(),
        dictionaries.concat(),
        types.collect::<String>(),
    )
}

fn list<T>(items: impl IntoIterator<Item = T>, write: impl FnMut(T) -> String) -> String {
    items.into_iter().map(write).collect::<Vec<_>>().join(", ")
}

/// The type on one line. Its `number` decides between spellings that mean the same.
fn definition(schema: &Schema, number: usize) -> String {
    let Schema { width, variants, .. } = schema;
    let name = schema.type_name() + if schema.is_generic { generic::PARAMETERS } else { "" };
    let mut head = "#[derive(Rnck)] ".to_owned();
    if *width != 64 {
        head += &format!("#[rnck(width = {width})] ");
    }
    if schema.rule.is_some() {
        head += &format!("#[rnck(rule = {})] ", if schema.is_generic { "Self" } else { &name });
    }
    if schema.names.normalizes {
        head += "#[rnck(normalize = Pipeline::TRIM_UPPERCASE)] ";
    }
    match schema.kind {
        Kind::Struct => {
            let fields = fields(&variants[0], schema.is_generic);
            return format!(
                "{head}struct {name}{fields}{}",
                if fields.ends_with('}') { "" } else { ";" }
            );
        }
        Kind::Tagged(bits) => head += &format!("#[rnck(tag_bits = {bits})] "),
        Kind::Fieldless | Kind::Dense => {}
    }
    let has_discriminants = schema.kind != Kind::Dense && number.is_multiple_of(2);
    let variants = list(variants.iter().enumerate(), |(index, variant)| {
        let (code, fields) = (variant.code, fields(variant, schema.is_generic && index == 0));
        let aliases = schema.names.aliases.iter().filter(|(_, named)| *named == index);
        let names: String =
            aliases.map(|(alias, _)| format!("#[rnck(alias = {alias:?})] ")).collect();
        let other = if schema.names.other == Some(index) { "#[rnck(other)] " } else { "" };
        match schema.kind {
            Kind::Dense => format!("V{index}{fields}"),
            _ if has_discriminants => format!("{names}{other}V{index}{fields} = {code}"),
            _ => format!("{names}{other}#[rnck(code = {code})] V{index}{fields}"),
        }
    });
    format!(
        "{head}{}enum {name} {{ {variants} }}",
        if has_discriminants { "#[repr(u64)] " } else { "" }
    )
}

/// The struct is its own rule.
fn rule(schema: &Schema) -> String {
    let Some(rule) = &schema.rule else { return String::new() };
    let member = |&index: &usize| &schema.variants[0].fields[index].member;
    let terms: Vec<_> =
        rule.fields.iter().map(|at| format!("row.{} as u128 % 3", member(at))).collect();
    let owner = if schema.is_generic {
        format!("{} {}", generic::PARAMETERS, generic::applied(schema))
    } else {
        schema.name.clone()
    };
    format!(
        "impl {owner} {{ const NAME: &str = \"sum\"; const fn holds(row: &Self) -> bool {{ ({}) % 3 != {} }} }}\n",
        terms.join(" + "),
        rule.remainder,
    )
}

fn fields(variant: &Variant, has_marker: bool) -> String {
    let marker = |text| if has_marker { text } else { "" };
    let typed =
        |field: &Field, label: &str| format!("{}{label}{}", attributes(field), ty(&field.domain));
    match variant.fields.first() {
        None => String::new(),
        Some(first) if first.member == "0" => {
            format!(
                "({}{})",
                list(&variant.fields, |field| typed(field, "")),
                marker(", PhantomData<Tag>")
            )
        }
        Some(_) => format!(
            " {{ {}{} }}",
            marker("tag: PhantomData<Tag>, "),
            list(&variant.fields, |field| typed(field, &format!("{}: ", field.member)))
        ),
    }
}

fn attributes(Field { domain, attributes, .. }: &Field) -> String {
    let mut leaf = domain;
    while let Shape::Option(inner, ..) | Shape::Array(inner, _) = &leaf.shape {
        leaf = inner;
    }
    let scalar = if let Shape::Scalar(scalar, ..) = leaf.shape { Some(scalar) } else { None };
    let range = attributes.range.zip(scalar).map(|((low, high, included), scalar)| {
        let [low, high] = [low, high].map(|rank| literal(leaf, &scalar.value(rank)));
        format!("range = {low}..{}{high}", if included { "=" } else { "" })
    });
    let settings = [
        if let Some(Scalar::Codec(highest)) = scalar {
            Some(format!("with = FromTen<{highest}>"))
        } else {
            None
        },
        range,
        attributes
            .from
            .zip(scalar)
            .map(|(low, scalar)| format!("range = {}..", literal(leaf, &scalar.value(low)))),
        attributes.bits.map(|bits| format!("bits = {bits}")),
        attributes.raw.then(|| "raw".to_owned()),
        attributes.desc.then(|| "desc".to_owned()),
        attributes.nulls_last.then(|| "nulls_last".to_owned()),
        (attributes.pad > 0).then(|| format!("pad = {}", attributes.pad)),
        attributes.name.as_ref().map(|name| format!("name = {name:?}")),
    ];
    let settings = list(settings.into_iter().flatten(), |setting| setting);
    if settings.is_empty() { settings } else { format!("#[rnck({settings})] ") }
}

fn ty(domain: &Domain) -> String {
    match &domain.shape {
        Shape::Scalar(scalar, ..) => match scalar {
            Scalar::Unsigned(bits) => format!("u{bits}"),
            Scalar::Signed(bits) => format!("i{bits}"),
            Scalar::NonZero(bits) => format!("NonZero<u{bits}>"),
            Scalar::Bool => "bool".to_owned(),
            Scalar::Char => "char".to_owned(),
            Scalar::Ipv4 => "Ipv4Addr".to_owned(),
            Scalar::F32 => "f32".to_owned(),
            Scalar::F64 => "f64".to_owned(),
            Scalar::Date => "NaiveDate".to_owned(),
            Scalar::Timestamp(tick) => format!("Timestamp<{tick}>"),
            Scalar::Codec(_) => "Foreign".to_owned(),
            Scalar::Dictionary(size) => format!("Dictionary{size}"),
        },
        Shape::Text(alphabet, _, len) => format!("Text<{alphabet}, {len}>"),
        Shape::Derived(schema) if domain.is_key => format!("Key<{}>", schema.name),
        Shape::Derived(schema) => schema.name.clone(),
        Shape::Option(inner, ..) => format!("Option<{}>", ty(inner)),
        Shape::Array(element, len) => format!("[{}; {len}]", ty(element)),
        Shape::Partial(inner) => format!("Partial<{}>", ty(inner)),
    }
}

/// A constant expression.
fn literal(domain: &Domain, value: &Value) -> String {
    let integer = |bits: u32, number: String| {
        if bits >= 8 && bits.is_power_of_two() {
            number
        } else {
            format!("{}::new({number})", ty(domain))
        }
    };
    match (&domain.shape, value) {
        (Shape::Scalar(scalar, ..), Value::Unsigned(number)) => match scalar {
            Scalar::Unsigned(bits) => integer(*bits, number.to_string()),
            Scalar::NonZero(_) => format!("NonZero::new({number}).unwrap()"),
            Scalar::Bool => (*number == 1).to_string(),
            Scalar::Char => format!("'\\u{{{number:x}}}'"),
            Scalar::Ipv4 => format!("Ipv4Addr::from_bits({number})"),
            Scalar::Codec(_) => format!("Foreign({number})"),
            _ => format!("{}::new(\"entry {number}\")", ty(domain)),
        },
        (Shape::Scalar(Scalar::Signed(bits), ..), Value::Signed(number)) => {
            integer(*bits, number.to_string())
        }
        (Shape::Scalar(Scalar::Timestamp(_), ..), Value::Signed(ticks)) => {
            format!("Timestamp::from_ticks({ticks})")
        }
        (_, Value::Signed(day)) => format!("NaiveDate::from_num_days_from_ce_opt({day}).unwrap()"),
        (_, Value::F32(bits)) => format!("f32::from_bits({bits:#x})"),
        (_, Value::F64(bits)) => format!("f64::from_bits({bits:#x})"),
        (_, Value::Text(text)) => format!("Text::new({text:?})"),
        (_, Value::Option(None)) => "None".to_owned(),
        (_, Value::Hashed(hash)) => format!("Partial::Hashed({hash})"),
        (Shape::Option(inner, ..), Value::Option(Some(value))) => {
            format!("Some({})", literal(inner, value))
        }
        (Shape::Partial(inner), Value::Inline(value)) => {
            format!("Partial::Inline({})", literal(inner, value))
        }
        (Shape::Array(element, _), Value::Array(values)) => {
            format!("[{}]", list(values, |value| literal(element, value)))
        }
        (Shape::Derived(schema), Value::Derived(index, values)) => {
            let row = construct(schema, *index, |at, field| literal(&field.domain, &values[at]));
            if domain.is_key { format!("{}::encode(&{row})", schema.name) } else { row }
        }
        _ => panic!("{value:?} is no {}", ty(domain)),
    }
}

/// An expression or a pattern. Braces do for every form of struct and variant.
fn construct(schema: &Schema, index: usize, part: impl Fn(usize, &Field) -> String) -> String {
    let variant = if schema.kind == Kind::Struct { String::new() } else { format!("::V{index}") };
    let mut fields = list(schema.variants[index].fields.iter().enumerate(), |(at, field)| {
        format!("{}: {}", field.member, part(at, field))
    });
    if schema.is_generic && index == 0 {
        fields += &format!(", {}: PhantomData", generic::marker(schema));
    }
    format!("{}{variant} {{ {fields} }}", schema.name)
}

fn mirror(schema: &Schema) -> String {
    let from = list(0..schema.variants.len(), |index| {
        let built = construct(schema, index, |at, _| format!("Mirror::from_value(&fields[{at}])"));
        format!("Value::Derived({index}, fields) => {built}")
    });
    let to = list(schema.variants.iter().enumerate(), |(index, variant)| {
        let values = list(0..variant.fields.len(), |at| format!("v{at}.to_value()"));
        format!(
            "{} => Value::Derived({index}, Vec::from([{values}]))",
            construct(schema, index, |at, _| format!("v{at}"))
        )
    });
    format!(
        "impl Mirror for {} {{\n    \
         fn from_value(value: &Value) -> Self {{ match value {{ {from}, _ => mismatch(value) }} }}\n    \
         fn to_value(&self) -> Value {{ match self {{ {to} }} }}\n}}",
        schema.name
    )
}

fn subject(schema: &Rc<Schema>, number: usize) -> String {
    let constant = schema.sample(&mut Random(number as u64), Strays::Never);
    let constant = literal(&Domain::derived(schema), &constant);
    let mut extras = String::new();
    if schema.variants.iter().all(|variant| variant.fields.is_empty())
        && schema.kind != Kind::Struct
    {
        extras += "from_name: Some(from_name::<Self>), ";
    }
    if schema.has_spare_word() {
        extras += "niche: Some(niche::<Self>), ";
    }
    // This code is slow to compile. Every small schema gets it, as all its words can be tried.
    if number.is_multiple_of(5)
        || (1..=WALKED_BITS).contains(&schema.bits) && schema.fields().len() > 1
    {
        extras += &format!("work: Some({}), ", work(schema));
    }
    let arms = schema.fields().iter().enumerate().map(|(index, field)| {
        let prefix: String = (0..index).map(|at| format!("Mirror::from_value(&prefix[{at}]), ")).collect();
        let call = |last: &str| format!("Self::range_by_{}({prefix}{last})", field.member);
        // Each form is compiled anew, so only some schemas get the operators beside the pair.
        let operators = [
            ("Included(low), Included(high)", "low..=high"),
            ("Included(low), Excluded(high)", "low..high"),
            ("Included(low), Unbounded", "low.."),
            ("Unbounded, Included(high)", "..=high"),
            ("Unbounded, Excluded(high)", "..high"),
            ("Unbounded, Unbounded", ".."),
        ];
        let operators = operators.iter().filter(|_| number.is_multiple_of(25));
        let operators: String = operators.map(|(pair, range)| format!("({pair}) => {}, ", call(range))).collect();
        format!(
            "        ({index}, Selection::One(one)) => {},\n        \
             ({index}, Selection::Between(low, high)) => match (bound::<{bounded}>(low), bound::<{bounded}>(high)) {{ {operators}pair => {} }},\n",
            call(&format!("<{}>::from_value(one)", ty(&field.domain))),
            call("pair"),
            bounded = ty(field.bounded()),
        )
    });
    format!(
        "impl {} {{\n    fn subject() -> Subject {{ Subject {{ {extras}..subject!({constant}) }} }}\n    \
         fn range(prefix: &[Value], selection: &Selection) -> Result<rnck::KeyRange<Self>, rnck::EncodeError> {{ match (prefix.len(), selection) {{\n\
         {}        _ => unreachable!(),\n    }} }}\n}}",
        schema.name,
        arms.collect::<String>(),
    )
}

fn work(schema: &Rc<Schema>) -> String {
    let whole = Domain::derived(schema);
    let has_rule = whole.has(|shape| matches!(shape, Shape::Derived(one) if one.rule.is_some()));
    let has_ranks = !has_rule && !whole.has(|shape| matches!(shape, Shape::Partial(_)));
    let has_count = has_ranks && (1..=usize::MAX as u128).contains(&schema.codes.count());
    let constants = [
        (!has_rule).then_some("ends: Some((word(Key::<Self>::MIN), word(Key::<Self>::MAX))), "),
        has_ranks.then_some("ranks: Some((rank::<Self>, unrank::<Self>)), "),
        has_count.then_some("count: Some(Key::<Self>::COUNT), "),
    ];
    format!(
        "Work {{ {}..work::<Self>(Vec::from([{}])) }}",
        constants.into_iter().flatten().collect::<String>(),
        handles(schema, "", &[]).join(", "),
    )
}

/// Those of a struct's fields and of all inside them. `outer` is the handle that leads to it.
fn handles(schema: &Schema, outer: &str, path: &[usize]) -> Vec<String> {
    let mut all = Vec::new();
    for (index, field) in schema.fields().iter().enumerate() {
        let (own, path) =
            (format!("{}::FIELDS.{}", schema.name, field.member), [path, &[index]].concat());
        let handle = if outer.is_empty() { own } else { format!("{outer}.then({own})") };
        all.extend(handles_from(&field.domain, &handle, &path));
    }
    all
}

/// A handle, and those that it leads to. Of an array, it takes one element.
fn handles_from(domain: &Domain, handle: &str, path: &[usize]) -> Vec<String> {
    use Scalar::{NonZero, Signed, Timestamp, Unsigned};
    let bounded = ty(if let Shape::Option(inner, ..) = &domain.shape { inner } else { domain });
    let clamp = match domain.shape {
        Shape::Scalar(Unsigned(_) | Signed(_) | NonZero(_) | Timestamp(_), ..) => {
            format!("Some(|value| {handle}.clamp(Mirror::from_value(value)).to_value())")
        }
        _ => "None".to_owned(),
    };
    let own = format!(
        "{{ let it = {handle}; handle::<{bounded}, _, _, _>(it, &{path:?}, \
         Methods {{ offset: it.offset(), bits: it.bits(), mask: it.mask() as u128, clamp: {clamp} }}) }}"
    );
    let inner = match &domain.shape {
        Shape::Derived(inner) => handles(inner, handle, path),
        Shape::Array(element, len @ 1..) => {
            let index = (path.iter().sum::<usize>() + path.len()) % *len as usize;
            handles_from(element, &format!("{handle}.at({index})"), &[path, &[index]].concat())
        }
        _ => Vec::new(),
    };
    [vec![own], inner].concat()
}
