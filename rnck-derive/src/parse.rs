//! Turns the derive's input into the model.

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{
    Attribute, Data, DeriveInput, Error, Fields, GenericArgument, Index, Member, Meta,
    PathArguments, Type,
};

use crate::attr::{self, Target};
use crate::model::{Attrs, Body, Field, Name, Schema, Shape, ShapeKind, Variant};

/// As much of the model as can be read, and the first mistake met on the way.
pub fn schema(input: &DeriveInput) -> (Schema<'_>, Option<Error>) {
    let mut reader = Reader { mistake: None, allow_deprecated: TokenStream::new(), field_count: 0 };
    let target = if let Data::Enum(_) = input.data { Target::Enum } else { Target::Struct };
    let attrs = reader.attrs(&input.attrs, target);
    let mut markers = Vec::new();
    let body = match &input.data {
        Data::Struct(data) => Body::Struct(reader.fields(&data.fields, &mut markers)),
        Data::Enum(data) => {
            Body::Enum(data.variants.iter().map(|variant| reader.variant(variant)).collect())
        }
        Data::Union(data) => {
            let message =
                "a union does not know which field it holds, so it has no key. Use an enum";
            reader.mistake = Some(Error::new(data.union_token.span, message));
            Body::Struct(Vec::new())
        }
    };
    let repr = input.attrs.iter().filter_map(|attribute| match &attribute.meta {
        Meta::List(list) if list.path.is_ident("repr") => Some(list.tokens.clone()),
        _ => None,
    });
    let repr = repr
        .flatten()
        .filter_map(|token| if let TokenTree::Ident(word) = token { Some(word) } else { None })
        .collect();
    let Reader { mistake, allow_deprecated, .. } = reader;
    (
        Schema {
            ident: &input.ident,
            generics: &input.generics,
            attrs,
            repr,
            allow_deprecated,
            body,
            markers,
            declared_types: declared_types(&input.data),
        },
        mistake,
    )
}

fn declared_types(data: &Data) -> Vec<&Type> {
    let fields: Vec<_> = match data {
        Data::Struct(data) => data.fields.iter().collect(),
        Data::Enum(data) => data.variants.iter().flat_map(|variant| &variant.fields).collect(),
        Data::Union(data) => data.fields.named.iter().collect(),
    };
    // Without their parentheses, which a lint would find again in generated code.
    fields.into_iter().map(|field| shape(&field.ty).ty).collect()
}

struct Reader {
    mistake: Option<Error>,
    allow_deprecated: TokenStream,
    field_count: usize,
}

impl Reader {
    fn attrs(&mut self, attributes: &[Attribute], target: Target) -> Attrs {
        self.allow_deprecated.extend(attributes.iter().filter_map(allow_deprecated));
        attr::read(attributes, target, &mut self.mistake)
    }

    fn variant<'a>(&mut self, variant: &'a syn::Variant) -> Variant<'a> {
        let attrs = self.attrs(&variant.attrs, Target::Variant);
        let own = Name { text: variant.ident.unraw().to_string(), span: variant.ident.span() };
        let mut markers = Vec::new();
        Variant {
            ident: &variant.ident,
            name: attrs.name.clone().unwrap_or(own),
            attrs,
            discriminant: variant.discriminant.as_ref().map(|(_, value)| value),
            is_unit: matches!(variant.fields, Fields::Unit),
            fields: self.fields(&variant.fields, &mut markers),
            markers,
        }
    }

    /// The fields that have a code. The others are added to `markers`.
    fn fields<'a>(&mut self, fields: &'a Fields, markers: &mut Vec<Member>) -> Vec<Field<'a>> {
        let field = |(index, field): (usize, &'a syn::Field)| {
            let attrs = self.attrs(&field.attrs, Target::Field);
            let (member, own) = match &field.ident {
                Some(ident) => (
                    Member::Named(ident.clone()),
                    Name { text: ident.unraw().to_string(), span: ident.span() },
                ),
                None => (
                    Member::Unnamed(Index::from(index)),
                    Name { text: index.to_string(), span: field.ty.span() },
                ),
            };
            let shape = shape(&field.ty);
            if attrs.with.is_none() && argument_of(shape.ty, "PhantomData").is_some() {
                if let Some(attribute) =
                    field.attrs.iter().find(|attribute| attribute.path().is_ident("rnck"))
                {
                    let message = "a `PhantomData` has no bits, and is no part of the layout. Remove this attribute";
                    self.mistake.get_or_insert(Error::new_spanned(attribute, message));
                }
                markers.push(member);
                return None;
            }
            self.field_count += 1;
            Some(Field {
                number: self.field_count,
                is_primitive: is_primitive(shape.leaf()),
                member,
                vis: &field.vis,
                name: attrs.name.clone().unwrap_or(own),
                attrs,
                shape,
            })
        };
        fields.iter().enumerate().filter_map(field).collect()
    }
}

/// The `allow` that generated code needs, if this attribute lets its item use deprecated ones.
fn allow_deprecated(attribute: &Attribute) -> Option<TokenStream> {
    match &attribute.meta {
        Meta::List(list) if list.path.is_ident("allow") || list.path.is_ident("expect") => {
            let mut lints = list.tokens.clone().into_iter().map(|lint| lint.to_string());
            match &*lints.find(|lint| lint == "deprecated" || lint == "warnings")? {
                "warnings" => Some(quote!(#[allow(warnings)])),
                _ => Some(quote!(#[allow(deprecated)])),
            }
        }
        meta => meta.path().is_ident("deprecated").then(|| quote!(#[allow(deprecated)])),
    }
}

fn is_primitive(ty: &Type) -> bool {
    let Type::Path(ty) = ty else { return false };
    ty.path.get_ident().is_some_and(|name| {
        matches!(
            &*name.to_string(),
            "bool"
                | "char"
                | "f32"
                | "f64"
                | "i8"
                | "i16"
                | "i32"
                | "i64"
                | "i128"
                | "u8"
                | "u16"
                | "u32"
                | "u64"
                | "u128"
        )
    })
}

fn shape(ty: &Type) -> Shape<'_> {
    let kind = match ty {
        Type::Group(group) => return shape(&group.elem),
        Type::Paren(paren) => return shape(&paren.elem),
        Type::Array(array) => ShapeKind::Array(Box::new(shape(&array.elem)), &array.len),
        _ => match (argument_of(ty, "Option"), argument_of(ty, "Partial")) {
            (Some(inner), _) => ShapeKind::Option(Box::new(shape(inner))),
            (_, Some(inner)) => ShapeKind::Partial(Box::new(shape(inner))),
            _ => ShapeKind::Leaf,
        },
    };
    Shape { ty, kind }
}

/// `T`, if `ty` is spelt `wrapper<T>` after any path.
pub fn argument_of<'a>(ty: &'a Type, wrapper: &str) -> Option<&'a Type> {
    let Type::Path(path) = ty else { return None };
    let last = path.path.segments.last().filter(|last| last.ident == wrapper)?;
    let PathArguments::AngleBracketed(generics) = &last.arguments else { return None };
    match generics.args.first() {
        Some(GenericArgument::Type(inner)) if generics.args.len() == 1 => Some(inner),
        _ => None,
    }
}
