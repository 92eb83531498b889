//! The marker that lets a batch load rows in whole words. It is the only `unsafe` that the derive
//! writes, and the compiler checks its condition.

use proc_macro2::TokenStream;
use quote::quote;

use crate::model::Schema;

pub(super) fn marker(schema: &Schema) -> TokenStream {
    let (ident, types) = (schema.ident, schema.fields().map(|field| field.shape.ty));
    // Without a binder, a bound that does not hold would be an error. `Same` keeps a type's own
    // binder from being read as the bound's.
    quote!(unsafe impl __rnck::Plain for #ident where #(__rnck::Same<#types>: for<'__any> __rnck::Plain),* {})
}
