//! Implements `Plain`, which lets `batch::encode` read a row through a copy of its bytes. This is
//! the only `unsafe` that the derive writes. The impl applies only if the type of every field is
//! `Plain`, and the compiler checks that.
//!
//! With `#[rnck(crate = …)]`, safe code can replace any of the runtime's items with its own. So the
//! impl relies on none of them except the trait itself. It also lists the fields that are spelt
//! `PhantomData`, since any type can be given that name. And it stands outside the derive's
//! `const _` block, whose imports could change what a type's name means.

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
