//! `Fields`: one struct of handles. Only a field with a codec gets code of its own, which keeps
//! `cargo check` quick.

use proc_macro2::{Ident, Literal, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::{Member, Type};

use super::record::Record;
use super::visibility;
use crate::model::{Field, Schema};

/// Unless the schema `is_sound`, the codecs are not called: they may be what is wrong with it.
pub(super) fn implement(schema: &Schema, fields: &[Field], is_sound: bool) -> TokenStream {
    if !schema.generics.params.is_empty() {
        return TokenStream::new();
    }
    let ident = schema.ident;
    let (mut items, mut types, mut members) = (Vec::new(), Vec::new(), Vec::new());
    for (index, (field, position)) in Record::of_struct(fields, ident).0.into_iter().enumerate() {
        let mut codec = None;
        if field.attrs.with.is_some() {
            let (index, leaf) =
                (Literal::usize_unsuffixed(index), outside(field.shape.leaf(), ident, &mut items));
            let functions = custom_functions(field, &leaf, is_sound);
            items.push(quote! {
                #[doc(hidden)]
                impl __rnck::HasCustomCodec<#index, #leaf> for #ident { #functions }
            });
            codec = Some(quote!(__rnck::CustomCodec<#ident, #index>));
        }
        for _ in field.shape.levels().skip(1) {
            let inner = codec.unwrap_or_else(|| quote!(__rnck::OwnCodec));
            codec = Some(quote!(__rnck::Wrapping<#inner>));
        }
        let ty = outside(field.shape.ty, ident, &mut items);
        types.push(quote!(__rnck::FieldHandle<#ident, #ty, #position, #codec>));
        members.push(match &field.member {
            // Lints take the field for the derive's own.
            Member::Named(name) => {
                let mut name = name.clone();
                name.set_span(Span::call_site());
                Member::Named(name)
            }
            Member::Unnamed(position) => Member::from(position.index as usize),
        });
    }
    let visibilities = fields.iter().map(visibility);
    let body = match members.first() {
        Some(Member::Unnamed(_)) => quote!((#(#visibilities #types),*);),
        _ => quote!({ #(#visibilities #members: #types),* }),
    };
    quote! {
        pub struct __Handles #body
        #(#items)*
        impl __rnck::HasFields for #ident {
            type __Handles = __Handles;
            const __HANDLES: __Handles = __Handles { #(#members: __rnck::FieldHandle::__NEW),* };
        }
    }
}

/// The functions that lead generic code to a user's codec for the type `leaf`.
fn custom_functions(field: &Field, leaf: &TokenStream, is_sound: bool) -> TokenStream {
    let [to_code, from_code] = field.custom_names().map(|function| match is_sound {
        true => quote!(Self::#function(__custom)),
        false => quote!(__rnck::unbuilt()),
    });
    quote! {
        #[inline(always)]
        fn __to_ordinal(__custom: &#leaf) -> __rnck::Option<__rnck::u128> { #to_code }
        #[inline(always)]
        fn __from_ordinal(__custom: __rnck::u128) -> #leaf { #from_code }
    }
}

/// The type, for a place where `Self` is not the schema. A macro may hide that word, so such a type
/// is named inside an impl, which joins the `items`. Its trait is private, as the type may be.
fn outside(ty: &Type, schema: &Ident, items: &mut Vec<TokenStream>) -> TokenStream {
    if !may_say_self(ty.to_token_stream()) {
        return ty.to_token_stream();
    }
    let name = format_ident!("__Type{}", items.len());
    items.push(quote!(trait #name { type __Is; } impl #name for #schema { type __Is = #ty; }));
    quote!(<#schema as #name>::__Is)
}

fn may_say_self(tokens: TokenStream) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Ident(word) => word == "Self",
        TokenTree::Punct(mark) => mark.as_char() == '!',
        TokenTree::Group(group) => may_say_self(group.stream()),
        TokenTree::Literal(_) => false,
    })
}
