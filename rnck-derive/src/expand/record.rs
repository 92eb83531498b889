//! Fields side by side: a struct, or what a variant holds.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::Member;

use super::{Parts, at, constant_reference};
use crate::model::{Field, Schema};

pub(super) fn parts(schema: &Schema, fields: &[Field]) -> Parts {
    let record = Record::of_struct(fields, &quote!(Self));
    let is_packed = schema.repr.iter().any(|word| word == "packed");
    let mut description = layout(fields);
    let mut pack = record.pack(|_, field| {
        let member = &field.member;
        // A packed field cannot be borrowed, only copied.
        if is_packed { quote!(&{ __value.#member }) } else { quote!(&__value.#member) }
    });
    let mut is_code = record.is_code(&quote!(__rnck::is_padding_zero::<Self>));
    let mut methods = TokenStream::new();
    if let Some(rule) = &schema.attrs.rule {
        let (span, rule) = (at(rule.span), &rule.value);
        description = quote!(__rnck::Record::with_rule(#description, #rule::NAME, <Self as __rnck::Rnck>::__is_key));
        // A rule sees only values whose fields are all in their domains.
        pack = quote!(#pack && __rnck::Packer::require_rule(
            !__rnck::Packer::is_valid_so_far(__packer) || Self::__holds(__value),
            __packer,
        ));
        is_code = quote!(#is_code && Self::__holds(&Self::__unpack::<__rnck::Whole<Self>>(__code)));
        // This is the only call to the user's rule, so a mistake in the rule gives one error.
        methods = quote_spanned! {span=>
            #[inline(always)]
            const fn __holds(__value: &Self) -> __rnck::bool { #rule::holds(__value) }
        };
    }
    let description = constant_reference(&description);
    let (name, width) = (schema.ident.to_string(), schema.width());
    Parts {
        layout: quote!(__rnck::Layout::of_struct(#name, #width, const { #description })),
        pack,
        unpack: record.unpack(&quote!(Self), &schema.markers),
        is_code,
        // A struct's fields must fit 128 bits, which keeps its code short enough to copy.
        is_always_inlined: true,
        methods,
        checks: TokenStream::new(),
    }
}

/// The `Record` that describes these fields.
pub(super) fn layout(fields: &[Field]) -> TokenStream {
    if fields.is_empty() {
        return quote!(__rnck::Record::EMPTY);
    }
    let fields = fields.iter().map(Field::layout);
    let placed = constant_reference(&quote!(__rnck::place([#(#fields),*])));
    quote!(__rnck::Record::new(const { #placed }))
}

/// Each field, with the type that is its position.
pub(super) struct Record<'a>(pub(super) Vec<(&'a Field<'a>, TokenStream)>);

impl<'a> Record<'a> {
    pub(super) fn of_struct(fields: &'a [Field<'a>], owner: &impl ToTokens) -> Self {
        let position = |index| match index {
            0..8 => {
                let alias = Ident::new(&format!("Field{index}"), Span::call_site());
                quote!(__rnck::#alias<#owner>)
            }
            _ => {
                let index = Literal::usize_unsuffixed(index);
                quote!(__rnck::StructField<#owner, #index>)
            }
        };
        Self(fields.iter().zip((0..).map(position)).collect())
    }

    pub(super) fn of_variant(fields: &'a [Field<'a>], variant: &Literal) -> Self {
        let indices = (0..).map(Literal::usize_unsuffixed);
        let positions = indices.map(|index| quote!(__rnck::VariantField<Self, #variant, #index>));
        Self(fields.iter().zip(positions).collect())
    }

    /// Packs the fields into `__packer`, given a way to borrow each.
    pub(super) fn pack(&self, borrow: impl Fn(usize, &Field) -> TokenStream) -> TokenStream {
        let steps = self.0.iter().enumerate().map(|(index, (field, position))| {
            field.pack(&field.shape, position, &borrow(index, field))
        });
        if self.0.is_empty() { quote!(true) } else { quote!(#(#steps)&&*) }
    }

    /// An expression that builds the value from the fields in `__code`.
    pub(super) fn unpack(&self, constructor: &TokenStream, markers: &[Member]) -> TokenStream {
        let members = self.0.iter().map(|(field, position)| {
            let (member, value) = (&field.member, field.unpack(&field.shape, position));
            quote!(#member: #value)
        });
        quote!(#constructor { #(#members,)* #(#markers: __rnck::PhantomData,)* })
    }

    /// Whether `__code` is valid. The first field also checks the bits above it, so only padding
    /// needs a check of its own.
    pub(super) fn is_code(&self, is_padding_zero: &TokenStream) -> TokenStream {
        let is_padded =
            self.0.is_empty() || self.0.iter().any(|(field, _)| field.attrs.pad.is_some());
        let padding = is_padded.then(|| quote!(#is_padding_zero(__code)));
        let fields = self.0.iter().map(|(field, position)| field.is_code(&field.shape, position));
        let checks = padding.into_iter().chain(fields);
        quote!((#(#checks)&*))
    }
}
