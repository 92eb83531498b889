//! The marker that lets a batch load rows in whole words. It is the only `unsafe` that the derive
//! writes, and the compiler checks its condition.
//!
//! `#[rnck(crate = …)]` may name a module that forges any of the runtime's items. So the condition
//! covers every field, also one spelt `PhantomData`, and names nothing but the trait itself. It stands
//! outside the derive's block, where each type means what it means in the declaration.

use proc_macro2::TokenStream;
use quote::quote;

use crate::model::Schema;

pub(super) fn marker(schema: &Schema) -> TokenStream {
    let (generics, _, bounds) = schema.generics.split_for_impl();
    let bounds = bounds.into_iter().flat_map(|bounds| &bounds.predicates);
    let (ty, types, krate) = (schema.ty(), &schema.declared_types, schema.krate());
    let deprecated = &schema.allow_deprecated;
    let plain = quote!(#krate::__private::Plain);
    // A bound that does not hold is an error, unless it has a `for<…>`: then the impl just does not
    // apply. The parentheses keep the `for<'a>` of a function pointer from being read as the bound's.
    quote! {
        #deprecated
        unsafe impl #generics #plain for #ty where #(#bounds,)* #((#types): for<'__any> #plain),* {}
    }
}
