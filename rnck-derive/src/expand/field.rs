//! The calls that pack, unpack and validate one field.
//!
//! Each call is given a `position`: a type, such as `Field1<Self>`, that tells the codec where the
//! field lies. `private/mod.rs` in the runtime crate describes codecs and positions.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;

use super::at;
use crate::model::{Field, Setting, Shape, ShapeKind};

impl Field<'_> {
    /// The span for every use of the leaf's `Field` impl. If the type cannot be a field, all those
    /// uses then give the same error at the same place, and the compiler shows it once.
    fn span(&self) -> Span {
        if self.is_primitive { Span::call_site() } else { at(self.shape.leaf().span()) }
    }

    /// The leaf's type. The alias `Same` around it carries the span that [`span`](Self::span) chooses.
    pub(super) fn leaf_type(&self) -> TokenStream {
        let ty = self.shape.leaf();
        if self.is_primitive {
            quote!(#ty)
        } else {
            quote_spanned!(self.span()=> __rnck::Same<#ty>)
        }
    }

    /// A function of the leaf's `__Codec` or `__Validator`.
    pub(super) fn function(&self, owner: &str, name: &str, position: &TokenStream) -> TokenStream {
        let (span, ty) = (self.span(), self.leaf_type());
        let (owner, name) = (Ident::new(owner, span), Ident::new(name, span));
        quote_spanned!(span=> <#ty as __rnck::Field>::#owner::#name::<#position>)
    }

    /// A call to such a function.
    pub(super) fn call(
        &self,
        owner: &str,
        name: &str,
        position: &TokenStream,
        arguments: &TokenStream,
    ) -> TokenStream {
        let function = self.function(owner, name, position);
        quote_spanned!(self.span()=> #function(#arguments))
    }

    /// Packs `value`, which is a reference to a `shape`, into `__packer`.
    pub(super) fn pack(
        &self,
        shape: &Shape,
        position: &TokenStream,
        value: &TokenStream,
    ) -> TokenStream {
        if let Some(inner) = shape.inner() {
            let (wrapper, pack) =
                (wrapper(shape), self.pack(inner, &inside(position), &quote!(__inner)));
            return quote!(__rnck::pack!(#wrapper #position, __packer, #value, |__inner| #pack));
        }
        if self.attrs.with.is_some() {
            let [to_code, _] = self.custom_names();
            return quote!(__rnck::pack_custom::<#position>(Self::#to_code(#value), __packer));
        }
        let pack = self.call("__Codec", "__pack", position, &quote!(#value, __packer));
        if self.is_primitive {
            return pack;
        }
        let ty = self.leaf_type();
        let stored = quote!(__rnck::Packer::code_at::<#position>(__packer));
        let is_code = self.call("__Validator", "__is_code", &quote!(__rnck::Whole<#ty>), &stored);
        let is_ruled = quote_spanned!(self.span()=> <#ty as __rnck::Field>::__MAY_BREAK_RULE);
        quote!(__rnck::pack!(Key #position, __packer, #pack, #is_ruled, #is_code))
    }

    /// The value of the field in the valid `__code`.
    pub(super) fn unpack(&self, shape: &Shape, position: &TokenStream) -> TokenStream {
        match (shape.inner(), &self.attrs.with) {
            (Some(inner), _) => {
                let (wrapper, unpack) = (wrapper(shape), self.unpack(inner, &inside(position)));
                quote!(__rnck::unpack!(#wrapper #position, __code, |__code| #unpack))
            }
            (None, Some(_)) => {
                let [_, from_code] = self.custom_names();
                quote!(Self::#from_code(__rnck::custom_ordinal::<#position>(__code)))
            }
            (None, None) => self.call("__Codec", "__unpack", position, &quote!(__code)),
        }
    }

    /// Whether the field in `__code` is valid.
    pub(super) fn is_code(&self, shape: &Shape, position: &TokenStream) -> TokenStream {
        match (shape.inner(), &self.attrs.with) {
            (Some(inner), _) => {
                let (wrapper, is_code) = (wrapper(shape), self.is_code(inner, &inside(position)));
                quote!(__rnck::is_code!(#wrapper #position, __code, |__code| #is_code))
            }
            (None, Some(_)) => quote!(__rnck::is_in_range::<#position>(__code)),
            (None, None) => self.call("__Validator", "__is_code", position, &quote!(__code)),
        }
    }

    /// The names of the functions that [`custom_functions`](Self::custom_functions) writes.
    pub(super) fn custom_names(&self) -> [Ident; 2] {
        ["to", "from"].map(|way| format_ident!("__{way}_code_{}", self.number))
    }

    /// For a field under `with`, two functions that call the user's codec. All other generated code
    /// goes through them, so the compiler reports a mistake in the codec only once.
    pub(super) fn custom_functions(&self) -> Option<TokenStream> {
        let Setting { span, value: codec, .. } = self.attrs.with.as_ref()?;
        let (leaf, [to_code, from_code]) = (self.shape.leaf(), self.custom_names());
        Some(quote_spanned! {at(*span)=>
            #[inline(always)]
            const fn #to_code(__value: &__rnck::Same<#leaf>) -> __rnck::Option<__rnck::u128> {
                #codec::to_code(__value)
            }

            #[inline(always)]
            const fn #from_code(__code: __rnck::u128) -> #leaf {
                use __rnck::MissingFromCode as _;
                #codec::from_code(__code)
            }
        })
    }
}

/// The keyword that selects this shape's arm in the runtime's macros `pack!`, `unpack!` and
/// `is_code!`.
fn wrapper(shape: &Shape) -> TokenStream {
    match shape.kind {
        ShapeKind::Array(..) => quote!(Array),
        ShapeKind::Partial(_) => quote!(Partial),
        _ => quote!(Option),
    }
}

pub(super) fn inside(position: &TokenStream) -> TokenStream {
    quote!(__rnck::Inside<#position>)
}
