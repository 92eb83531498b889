//! Implements `Fields`, by writing a struct that has a handle for each field.
//!
//! A handle's methods are generic code in the runtime crate. Only a field under `with` needs an
//! impl from the derive, which keeps `cargo check` quick.

use proc_macro2::{Group, Literal, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::{Member, Type};

use super::record::Record;
use super::visibility;
use crate::model::{Field, Schema};

/// If the derive has refused the schema, the user's codecs are not called, because they may be the
/// mistake.
pub(super) fn implement(schema: &Schema, fields: &[Field], is_valid: bool) -> TokenStream {
    let (owner, (generics, _, bounds)) = (schema.ty(), schema.generics.split_for_impl());
    let (mut items, mut handles) = (Vec::new(), Vec::new());
    for (index, (field, position)) in Record::of_struct(fields, &owner).0.into_iter().enumerate() {
        let mut codec = None;
        if field.attrs.with.is_some() {
            let (index, leaf) =
                (Literal::usize_unsuffixed(index), outside(field.shape.leaf(), schema, &mut items));
            let functions = custom_functions(field, &leaf, is_valid);
            items.push(quote! {
                #[doc(hidden)]
                impl #generics __rnck::HasCustomCodec<#index, #leaf> for #owner #bounds { #functions }
            });
            let custom = quote!(__rnck::CustomCodec<#owner, #index>);
            codec = Some(
                field
                    .shape
                    .levels()
                    .skip(1)
                    .fold(custom, |inner, _| quote!(__rnck::Wrapping<#inner>)),
            );
        }
        let ty = outside(field.shape.ty, schema, &mut items);
        let (visibility, ty) =
            (visibility(field), quote!(__rnck::FieldHandle<#owner, #ty, #position, #codec>));
        handles.push(Entry {
            member: respanned(&field.member),
            visibility,
            ty,
            value: quote!(__rnck::FieldHandle::__NEW),
        });
    }
    // A marker has no handle, but a private `PhantomData` takes its place. That keeps the indices
    // of a tuple struct's later fields, and makes the struct of handles use all of the schema's
    // parameters.
    for (index, marker) in schema.markers.iter().enumerate() {
        let (member, at) = match marker {
            Member::Named(_) => (Member::Named(format_ident!("__marker{index}")), 0),
            Member::Unnamed(position) => (respanned(marker), position.index as usize),
        };
        let (ty, value) =
            (quote!(__rnck::PhantomData<fn() -> #owner>), quote!(__rnck::PhantomData));
        handles.insert(at, Entry { member, visibility: TokenStream::new(), ty, value });
    }
    let declared = handles.iter().map(|Entry { member, visibility, ty, .. }| match member {
        Member::Named(name) => quote!(#visibility #name: #ty),
        Member::Unnamed(_) => quote!(#visibility #ty),
    });
    let [own_generics, own_bounds] = [generics.to_token_stream(), bounds.to_token_stream()]
        .map(|tokens| replace_self(tokens, &owner));
    let body = match handles.first() {
        Some(Entry { member: Member::Unnamed(_), .. }) => quote!((#(#declared),*) #own_bounds;),
        _ => quote!(#own_bounds { #(#declared),* }),
    };
    let arguments = schema.arguments();
    let values = handles.iter().map(|Entry { member, value, .. }| quote!(#member: #value));
    quote! {
        pub struct __Handles #own_generics #body
        #(#items)*
        impl #generics __rnck::HasFields for #owner #bounds {
            type __Handles = __Handles #arguments;
            const __HANDLES: __Handles #arguments = __Handles { #(#values),* };
        }
    }
}

/// A field of the struct of handles.
struct Entry {
    member: Member,
    visibility: TokenStream,
    ty: TokenStream,
    value: TokenStream,
}

/// The field's name or index, with the derive's span. Lints then see generated code, and do not
/// warn about the user's field a second time.
fn respanned(member: &Member) -> Member {
    match member {
        Member::Named(name) => {
            let mut name = name.clone();
            name.set_span(Span::call_site());
            Member::Named(name)
        }
        Member::Unnamed(position) => Member::from(position.index as usize),
    }
}

/// The functions of `HasCustomCodec`, through which handles and filters call a user's codec.
fn custom_functions(field: &Field, leaf: &TokenStream, is_valid: bool) -> TokenStream {
    let [to_code, from_code] = field.custom_names().map(|function| match is_valid {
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

/// A field's type, written so that it means the same outside the schema's impls.
///
/// A type may mention `Self`, also inside a macro. Such a type is given a name by an impl for the
/// schema, which is added to `items`. That impl's trait is private, since the type may be private.
fn outside(ty: &Type, schema: &Schema, items: &mut Vec<TokenStream>) -> TokenStream {
    if !may_say_self(ty.to_token_stream()) {
        return ty.to_token_stream();
    }
    let name = format_ident!("__Type{}", items.len());
    let (owner, (generics, _, bounds)) = (schema.ty(), schema.generics.split_for_impl());
    items.push(quote!(trait #name { type __Is; } impl #generics #name for #owner #bounds { type __Is = #ty; }));
    quote!(<#owner as #name>::__Is)
}

/// Replaces `Self` with `owner`. The struct of handles copies the schema's bounds, and there `Self`
/// would mean the struct of handles.
fn replace_self(tokens: TokenStream, owner: &TokenStream) -> TokenStream {
    let replaced = tokens.into_iter().map(|token| match token {
        TokenTree::Ident(word) if word == "Self" => owner.clone(),
        TokenTree::Group(group) => {
            Group::new(group.delimiter(), replace_self(group.stream(), owner)).into_token_stream()
        }
        token => token.into(),
    });
    replaced.collect()
}

fn may_say_self(tokens: TokenStream) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Ident(word) => word == "Self",
        TokenTree::Punct(mark) => mark.as_char() == '!',
        TokenTree::Group(group) => may_say_self(group.stream()),
        TokenTree::Literal(_) => false,
    })
}
