//! A struct's `range_by_…` functions.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::Member;
use syn::ext::IdentExt;

use super::field::inside;
use super::record::Record;
use super::visibility;
use crate::model::{Field, Schema};

/// If the derive has refused the schema, the functions get their signatures but no working bodies.
pub(super) fn functions(schema: &Schema, fields: &[Field], is_valid: bool) -> TokenStream {
    let (mut earlier, mut prefix, mut functions, mut bindings) =
        (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    for (index, (field, position)) in
        Record::of_struct(fields, &quote!(Self)).0.into_iter().enumerate()
    {
        let (label, parameter) = names(field);
        let function = Ident::new(&format!("range_by_{label}"), Span::call_site());
        let doc = format!(
            "The keys that have the earlier fields given, and `{label}` equal to one value or in a range.\n\n\
             # Errors\n\nIf an earlier field is outside its domain, or a bound is and cannot be clamped."
        );
        let (values, selected, optional) = match field.shape.inner() {
            Some(inner) if field.shape.is_option() => {
                (inner, inside(&position), Some(quote!(, true)))
            }
            _ => (&field.shape, position.clone(), None),
        };
        let pack = if values.is_leaf() && field.attrs.with.is_none() {
            field.function("__Codec", "__pack", &selected)
        } else {
            let pack = field.pack(values, &selected, &quote!(__value));
            quote!(|__value, __packer| #pack)
        };
        let fit = if prefix.is_empty() { quote!(true) } else { quote!(#(#prefix)&&*) };
        let body = if is_valid {
            // If this instance overflows, the error is then reported for a function that the user knows.
            let check =
                schema.is_generic().then(|| quote!(let _ = <Self as __rnck::Rnck>::LAYOUT;));
            quote! {
                #check
                let __packer = &mut __rnck::Packer::for_one_row();
                __rnck::range_by(#fit, __packer, #index, #parameter, #pack)
            }
        } else {
            quote!(__rnck::unbuilt())
        };
        let (vis, ty, value) = (visibility(field), field.shape.ty, values.ty);
        functions.push(quote! {
            #[doc = #doc]
            #[inline]
            #vis fn #function<__Form>(
                #(#earlier,)*
                #parameter: impl __rnck::Selection<#value, __Form #optional>,
            ) -> __rnck::Result<__rnck::KeyRange<Self>, __rnck::EncodeError> {
                #body
            }
        });
        earlier.push(quote!(#parameter: #ty));
        prefix.push(field.pack(&field.shape, &position, &quote!(&#parameter)));
        bindings.push(parameter);
    }
    let (owner, (generics, _, bounds)) = (schema.ty(), schema.generics.split_for_impl());
    let long = (fields.len() > 7).then(|| quote!(#[allow(clippy::too_many_arguments)]));
    // The imports hide any constant that has a parameter's name. They get a block of their own, so that
    // they do not hide it from the user's attributes too.
    quote! {
        {
            use __rnck::{#(binding as #bindings),*};
            #long
            impl #generics #owner #bounds { #(#functions)* }
        }
    }
}

/// The end of the function's name, after `range_by_`, and the name of the field's parameter.
fn names(field: &Field) -> (String, Ident) {
    match &field.member {
        Member::Named(ident) => {
            let label = ident.unraw().to_string();
            // Names with two underscores first are the derive's own.
            let mut parameter = if label.starts_with("__") {
                Ident::new(&format!("{label}_field"), ident.span())
            } else {
                ident.clone()
            };
            parameter.set_span(Span::call_site());
            (label, parameter)
        }
        Member::Unnamed(index) => (
            index.index.to_string(),
            Ident::new(&format!("field_{}", index.index), Span::call_site()),
        ),
    }
}
