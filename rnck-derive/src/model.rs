//! What the derive knows of a type.
//!
//! A macro sees how a type is spelt, and not what it is. So it takes a field's type apart only at
//! `Option`, arrays and `Partial`. The result is the field's *shape*, and the innermost type is its
//! *leaf*. In `[Option<u8>; 4]`, the leaf is `u8`.
//!
//! A *marker* is a field that is spelt `PhantomData`. It takes no bits, so it is kept apart from
//! the other fields.

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::{
    ConstParam, Expr, GenericParam, Generics, Ident, LifetimeParam, Member, Type, TypeParam,
    Visibility,
};

pub struct Schema<'a> {
    pub ident: &'a Ident,
    pub generics: &'a Generics,
    pub attrs: Attrs,
    /// The words of `#[repr(…)]`.
    pub repr: Vec<Ident>,
    /// The attributes that let generated code use deprecated items, where the type itself may.
    pub allow_deprecated: TokenStream,
    pub body: Body<'a>,
    /// A struct's `PhantomData` fields, which are no part of its body.
    pub markers: Vec<Member>,
    /// The type of each field as it is declared, markers and those of every variant included.
    pub declared_types: Vec<&'a Type>,
}

pub enum Body<'a> {
    Struct(Vec<Field<'a>>),
    Enum(Vec<Variant<'a>>),
}

pub struct Variant<'a> {
    pub ident: &'a Ident,
    pub name: Name,
    pub attrs: Attrs,
    pub discriminant: Option<&'a Expr>,
    /// Whether it has neither parentheses nor braces.
    pub is_unit: bool,
    pub fields: Vec<Field<'a>>,
    /// Its `PhantomData` fields.
    pub markers: Vec<Member>,
}

pub struct Field<'a> {
    pub member: Member,
    /// Its place among all fields of the type, those of every variant included.
    pub number: usize,
    pub vis: &'a Visibility,
    pub name: Name,
    pub attrs: Attrs,
    pub shape: Shape<'a>,
    /// Whether the leaf is spelt as a primitive such as `u8`. Such a field cannot be a nested
    /// `Key`, so the derive writes no check of a key's rules for it.
    pub is_primitive: bool,
}

/// A stored name, and where the user wrote it.
#[derive(Clone)]
pub struct Name {
    pub text: String,
    pub span: Span,
}

/// A field's type, taken apart as far as the derive goes by its spelling.
pub struct Shape<'a> {
    pub ty: &'a Type,
    pub kind: ShapeKind<'a>,
}

pub enum ShapeKind<'a> {
    /// A type with a codec of its own.
    Leaf,
    Option(Box<Shape<'a>>),
    Array(Box<Shape<'a>>, &'a Expr),
    Partial(Box<Shape<'a>>),
}

#[derive(Default)]
pub struct Attrs {
    pub bits: Option<Setting>,
    pub range: Option<Setting<Range>>,
    pub raw: Option<Span>,
    pub desc: Option<Span>,
    pub nulls_last: Option<Span>,
    pub pad: Option<Setting>,
    pub with: Option<Setting>,
    pub name: Option<Name>,
    pub code: Option<Setting>,
    pub aliases: Vec<Name>,
    pub other: Option<Span>,
    pub width: Option<Setting<u32>>,
    /// The variant of `TextForm` that `text` names.
    pub text: Option<Setting<&'static str>>,
    /// `true` for `signed = cast`, and `false` for `signed = ordered`.
    pub signed: Option<Setting<bool>>,
    pub fingerprint: Option<Setting>,
    pub krate: Option<Setting>,
    pub rule: Option<Setting>,
    pub tag_bits: Option<Setting>,
    pub normalize: Option<Setting>,
}

/// The value of an attribute, and where it stands.
pub struct Setting<T = TokenStream> {
    pub key: Span,
    pub span: Span,
    pub value: T,
}

pub struct Range {
    pub low: TokenStream,
    /// `None` if the range is open.
    pub high: Option<TokenStream>,
    pub inclusive: bool,
}

impl<'a> Schema<'a> {
    /// All fields, those of every variant included.
    pub fn fields(&self) -> impl Iterator<Item = &Field<'a>> {
        let (own, variants) = match &self.body {
            Body::Struct(fields) => (&fields[..], &[][..]),
            Body::Enum(variants) => (&[][..], &variants[..]),
        };
        own.iter().chain(variants.iter().flat_map(|variant| &variant.fields))
    }

    pub fn is_generic(&self) -> bool {
        !self.generics.params.is_empty()
    }

    /// The type, with its parameters.
    pub fn ty(&self) -> TokenStream {
        let (ident, arguments) = (self.ident, self.arguments());
        quote!(#ident #arguments)
    }

    /// The parameters, as the arguments of a type.
    pub fn arguments(&self) -> Option<TokenStream> {
        let arguments = self.generics.params.iter().map(|parameter| match parameter {
            GenericParam::Lifetime(LifetimeParam { lifetime, .. }) => quote!(#lifetime),
            GenericParam::Type(TypeParam { ident, .. }) => quote!(#ident),
            // Without braces, a type or a variant of the same name would be taken for it.
            GenericParam::Const(ConstParam { ident, .. }) => quote!({ #ident }),
        });
        self.is_generic().then(|| quote!(<#(#arguments),*>))
    }

    /// The path of the runtime crate.
    pub fn krate(&self) -> TokenStream {
        self.attrs.krate.as_ref().map_or_else(|| quote!(::rnck), |path| path.value.clone())
    }

    pub fn width(&self) -> u32 {
        self.attrs.width.as_ref().map_or(64, |width| width.value)
    }

    /// The variants, if this is an enum in which none has fields other than markers.
    pub fn enumeration(&self) -> Option<&[Variant<'_>]> {
        match &self.body {
            Body::Enum(variants) if variants.iter().all(|variant| variant.fields.is_empty()) => {
                Some(variants)
            }
            _ => None,
        }
    }
}

impl<'a> Shape<'a> {
    pub fn inner(&self) -> Option<&Self> {
        match &self.kind {
            ShapeKind::Leaf => None,
            ShapeKind::Option(inner) | ShapeKind::Array(inner, _) | ShapeKind::Partial(inner) => {
                Some(inner)
            }
        }
    }

    /// This shape, and each one inside it.
    pub fn levels(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(Some(self), |shape| shape.inner())
    }

    pub fn leaf(&self) -> &'a Type {
        self.inner().map_or(self.ty, Self::leaf)
    }

    pub fn is_leaf(&self) -> bool {
        matches!(self.kind, ShapeKind::Leaf)
    }

    pub fn is_option(&self) -> bool {
        matches!(self.kind, ShapeKind::Option(_))
    }
}
