//! `Enumeration`, for an enum without fields.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::{at, constant_reference};
use crate::model::{Schema, Variant};

/// If the schema has a mistake, the names are left out, since the mistake may be in one of them.
pub(super) fn implement(schema: &Schema, is_valid: bool) -> TokenStream {
    let Some(variants @ [.., last]) = schema.enumeration() else {
        return TokenStream::new();
    };
    let (ident, name) = (schema.ident, schema.ident.to_string());
    let listed = if is_valid { variants } else { &[] };
    let aliases = listed.iter().enumerate().flat_map(|(index, variant)| {
        variant.attrs.aliases.iter().map(move |alias| (index, &alias.text))
    });
    let (aliased, aliases): (Vec<_>, Vec<_>) = aliases.unzip();
    let spellings: Vec<_> =
        listed.iter().map(|variant| &variant.name.text).chain(aliases).collect();
    let count = spellings.len();
    let span = schema.attrs.normalize.as_ref().map_or(ident.span(), |normalize| normalize.span);
    let names = quote!(&__SPELLINGS);
    let slots = constant_reference(
        &quote_spanned!(at(span)=> __rnck::Names::slots::<{ __rnck::slot_count(#count) }>(#names)),
    );
    let (indices, idents): (Vec<_>, Vec<_>) =
        variants.iter().map(|variant| variant.ident).enumerate().unzip();
    let value = |variant: &Variant| {
        let Variant { ident, markers, .. } = variant;
        quote!(Self::#ident { #(#markers: __rnck::PhantomData),* })
    };
    let (values, last) = (variants.iter().map(value), value(last));
    // The attribute may mention `Self`, which means nothing in the free constant below. So the
    // pipeline is read back from the layout. A generic type has a layout for each instance, and
    // there the attribute is copied instead.
    let pipeline = match &schema.attrs.normalize {
        None => quote!(__rnck::Pipeline::NONE),
        Some(pipeline) if schema.is_generic() => pipeline.value.clone(),
        Some(_) => quote!(__rnck::Domain::pipeline(&<#ident as __rnck::Field>::DOMAIN)),
    };
    let (owner, (generics, _, bounds)) = (schema.ty(), schema.generics.split_for_impl());
    quote! {
        const __SPELLINGS: __rnck::Names = __rnck::Names::new(
            #name,
            &[#(#spellings),*],
            &[#(#aliased),*],
            #pipeline,
        );
        const __INDEXED: &__rnck::Names = &__rnck::Names::with_slots(__SPELLINGS, const { #slots });

        impl #generics __rnck::Enumeration for #owner #bounds {
            const __NAMES: &'static __rnck::Names = __INDEXED;

            #[inline]
            fn __unicode_index() -> &'static __rnck::UnicodeIndex {
                static __INDEX: __rnck::UnicodeIndex = __rnck::UnicodeIndex::new();
                &__INDEX
            }

            #[inline]
            fn __index(&self) -> __rnck::usize {
                match self { #(Self::#idents { .. } => #indices),* }
            }

            #[inline]
            fn __at(__index: __rnck::usize) -> Self {
                match __index { #(#indices => #values,)* _ => #last }
            }
        }
    }
}
