//! Refuses the mistakes that show in the tokens alone.

use std::collections::HashSet;

use proc_macro2::Span;
use syn::{Error, Result, Type};

use crate::model::{Body, Field, Name, Schema, Shape, ShapeKind, Variant};
use crate::parse::argument_of;

pub fn schema(schema: &Schema) -> Result<()> {
    generics(schema)?;
    forms(schema)?;
    match &schema.body {
        Body::Struct(fields) => record(fields),
        Body::Enum(variants) => {
            refuse_if(
                variants.is_empty().then(|| schema.ident.span()),
                "an enum without variants has no values, so it has no key. Add a variant",
            )?;
            variants.iter().try_for_each(|variant| record(&variant.fields))?;
            codes(schema, variants)?;
            names(schema, variants)
        }
    }
}

fn refuse_if(span: Option<Span>, message: &str) -> Result<()> {
    span.map_or(Ok(()), |span| Err(Error::new(span, message)))
}

fn distinct<'a>(mut names: impl Iterator<Item = &'a Name>, owner: &str) -> Result<()> {
    let mut seen = HashSet::new();
    match names.find(|name| !seen.insert(&name.text)) {
        Some(name) => Err(Error::new(
            name.span,
            format!("the name `{}` is already taken. Give each {owner} its own", name.text),
        )),
        None => Ok(()),
    }
}

fn generics(schema: &Schema) -> Result<()> {
    let pinned = schema.attrs.fingerprint.as_ref().filter(|_| schema.is_generic());
    refuse_if(
        pinned.map(|pinned| pinned.key),
        "each instance of a generic type has a fingerprint of its own. Pin one with `const _: () = assert!(Name::<…>::LAYOUT.fingerprint() == 0x…);`",
    )?;
    let is_parameter = |ty: &Type| {
        let Type::Path(ty) = ty else { return false };
        let first = ty
            .path
            .segments
            .first()
            .filter(|_| ty.qself.is_none() && ty.path.leading_colon.is_none());
        schema
            .generics
            .type_params()
            .any(|parameter| first.is_some_and(|first| first.ident == parameter.ident))
    };
    let mut leaves = schema.fields().map(|field| field.shape.leaf());
    match leaves.find(|leaf| is_parameter(argument_of(leaf, "Key").unwrap_or(leaf))) {
        Some(leaf) => Err(Error::new_spanned(
            leaf,
            "a field cannot take its type from a parameter, because a `const fn` cannot call a trait's method. Use a concrete type, with a const parameter for its `bits`; for a marker, write `PhantomData<T>`",
        )),
        None => Ok(()),
    }
}

fn forms(schema: &Schema) -> Result<()> {
    let (text, signed) = (schema.attrs.text.as_ref(), schema.attrs.signed.as_ref());
    refuse_if(
        text.filter(|text| text.value == "Uuid" && schema.width() != 128).map(|text| text.span),
        "a UUID has 128 bits. Write `width = 128`",
    )?;
    refuse_if(
        signed.filter(|_| schema.width() > 64).map(|signed| signed.key),
        "a key of more than 64 bits has no signed form: it is stored as 16 bytes. Remove `signed`",
    )
}

fn codes(schema: &Schema, variants: &[Variant]) -> Result<()> {
    let code = variants.iter().find_map(|variant| variant.attrs.code.as_ref()).map(|code| code.key);
    if schema.enumeration().is_none() && schema.attrs.tag_bits.is_none() {
        let message = "the codes of an enum with data follow from the order of its variants. To choose them, add `#[rnck(tag_bits = N)]` to the enum";
        refuse_if(code, message)?;
        if let Some(discriminant) = variants.iter().find_map(|variant| variant.discriminant) {
            return Err(Error::new_spanned(discriminant, message));
        }
    }
    let without = variants
        .iter()
        .find(|variant| variant.attrs.code.is_none())
        .map(|variant| variant.ident.span());
    refuse_if(
        code.and(without),
        "another variant has a `code`, so this one needs one too. Add `#[rnck(code = N)]`",
    )
}

fn names(schema: &Schema, variants: &[Variant]) -> Result<()> {
    let mut others = variants.iter().filter_map(|variant| variant.attrs.other);
    if schema.enumeration().is_none() {
        let alias = variants
            .iter()
            .find_map(|variant| variant.attrs.aliases.first())
            .map(|alias| alias.span);
        let normalize = schema.attrs.normalize.as_ref().map(|normalize| normalize.key);
        let message = "this serves `from_name`, which an enum with data does not have. Remove it, or move the named variants to an enum of their own";
        refuse_if(normalize.or(alias).or(others.next()), message)?;
    }
    refuse_if(others.nth(1), "only one variant can be `other`. Remove this one")?;
    distinct(
        variants
            .iter()
            .flat_map(|variant| [&variant.name].into_iter().chain(&variant.attrs.aliases)),
        "variant",
    )
}

fn record(fields: &[Field]) -> Result<()> {
    for (index, field) in fields.iter().enumerate() {
        leaf(field)?;
        raw(field)?;
        options(field)?;
        partial(field, index + 1 == fields.len())?;
    }
    distinct(fields.iter().map(|field| &field.name), "field")
}

fn leaf(field: &Field) -> Result<()> {
    let leaf = field.shape.leaf();
    let message = match leaf {
        _ if field.attrs.with.is_some() => return Ok(()),
        Type::Path(_) | Type::Macro(_) => return Ok(()),
        Type::Reference(_) | Type::Ptr(_) => {
            "a key holds values, so a field cannot be a reference or a pointer. Use the value itself; for a `&str`, use `rnck::Text`, an enum or a `rnck::dictionary!`"
        }
        Type::Tuple(tuple) if tuple.elems.is_empty() => {
            "`()` cannot be a field of a key. To reserve bits, remove it and put `#[rnck(pad = N)]` on the field before it"
        }
        Type::Tuple(_) => {
            "a tuple cannot be a field of a key. Use a field for each part, or a struct with `#[derive(Rnck)]`"
        }
        _ => {
            "this type cannot be a field of a key. Use one with a fixed number of values, or give it a codec with `#[rnck(with = Codec)]`"
        }
    };
    Err(Error::new_spanned(leaf, message))
}

fn raw(field: &Field) -> Result<()> {
    let is_wrapped =
        |shape: &Shape| matches!(shape.kind, ShapeKind::Option(_) | ShapeKind::Partial(_));
    let message = if field.attrs.desc.is_some() {
        "`raw` stores a value's own bits, and `desc` would flip them. Keep one of the two"
    } else if field.attrs.with.is_some() {
        "`raw` and `with` both decide the field's code. Keep one of the two"
    } else if field.shape.levels().any(is_wrapped) {
        "`raw` is for integers, `NonZero` and arrays of them, and an `Option` or a `Partial` has no bits of its own. Remove `raw`; an `Option<NonZero<…>>` already stores 0 for `None` and else the number"
    } else {
        return Ok(());
    };
    refuse_if(field.attrs.raw, message)
}

fn options(field: &Field) -> Result<()> {
    if !field.shape.levels().any(|shape| shape.is_option()) {
        refuse_if(
            field.attrs.nulls_last,
            "`nulls_last` is for an `Option` field. Remove it, or write the type as `Option<…>`",
        )?;
    }
    let levels: Vec<_> = field.shape.levels().collect();
    if matches!(levels[..], [.., outer, inner, _] if outer.is_option() && inner.is_option()) {
        let message = "`bits` could mean either `Option` here. Use `range`, or an enum with a variant for each kind of absence";
        refuse_if(field.attrs.bits.as_ref().map(|bits| bits.key), message)?;
    }
    Ok(())
}

fn partial(field: &Field, is_last: bool) -> Result<()> {
    let mut levels = field.shape.levels().enumerate();
    let Some((depth, partial)) =
        levels.find(|(_, shape)| matches!(shape.kind, ShapeKind::Partial(_)))
    else {
        return Ok(());
    };
    if depth > 0 || !partial.inner().is_some_and(|inner| inner.is_leaf()) {
        let message = "a `Partial` cannot be combined with an `Option`, an array or another `Partial`. Write `Partial<T>` alone, with a `Text` or a derived type as `T`";
        return Err(Error::new_spanned(field.shape.ty, message));
    }
    if !is_last {
        return Err(Error::new_spanned(
            partial.ty,
            "a hash does not sort, so a `Partial` must be the last field. Move it to the end",
        ));
    }
    let attrs = &field.attrs;
    let keys =
        [&attrs.bits, &attrs.pad, &attrs.with].into_iter().flatten().map(|setting| setting.key);
    let stray = keys.chain(attrs.range.as_ref().map(|range| range.key)).chain(attrs.desc).next();
    refuse_if(
        stray,
        "a `Partial` takes its bits from the type inside it. Put this attribute on a field of that type",
    )
}
