//! The marker that lets a batch load rows in whole words. It is the only `unsafe` that the derive
//! writes, and the compiler checks its condition.

use proc_macro2::TokenStream;
use quote::quote;

use crate::model::Schema;

pub(super) fn marker(schema: &Schema) -> TokenStream {
    let (generics, _, bounds) = schema.generics.split_for_impl();
    let bounds = bounds.into_iter().flat_map(|bounds| &bounds.predicates);
    let (ty, types) = (schema.ty(), schema.fields().map(|field| field.shape.ty));
    // Without a binder, a bound that does not hold would be an error. `Same` keeps a type's own
    // binder from being read as the bound's.
    quote! {
        unsafe impl #generics __rnck::Plain for #ty
        where #(#bounds,)* #(__rnck::Same<#types>: for<'__any> __rnck::Plain),* {}
    }
}
