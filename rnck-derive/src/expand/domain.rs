//! The part of the layout that describes one field, built level by level from its shape.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;

use super::{at, constant_reference};
use crate::model::{Field, Range, Setting, Shape, ShapeKind};

impl Field<'_> {
    /// The field's `FieldLayout`.
    pub(super) fn layout(&self) -> TokenStream {
        let (name, domain, desc) =
            (&self.name.text, self.domain(&self.shape, false), self.attrs.desc.is_some());
        let pad = self.attrs.pad.as_ref().map_or_else(|| quote!(0), |pad| pad.value.clone());
        quote!(__rnck::FieldLayout::new(#name, #domain, #desc, #pad))
    }

    fn domain(&self, shape: &Shape, in_option: bool) -> TokenStream {
        match &shape.kind {
            ShapeKind::Leaf => self.leaf_domain(in_option),
            ShapeKind::Option(inner) => {
                // `desc` will flip every bit of the field, which would move `None` to the other
                // end. So under `desc`, `None` starts at the opposite end from the one where it
                // should be stored.
                let none_high = self.attrs.nulls_last.is_some() != self.attrs.desc.is_some();
                let bits = self.attrs.bits.as_ref().filter(|_| inner.is_leaf());
                let bits = bits.map_or_else(|| quote!(0), |bits| bits.value.clone());
                let inner = constant_reference(&self.domain(inner, true));
                quote!(__rnck::Domain::option(const { #inner }, #none_high, #bits))
            }
            ShapeKind::Array(element, len) => {
                let element = constant_reference(&self.domain(element, false));
                quote!(__rnck::Domain::array(const { #element }, #len))
            }
            ShapeKind::Partial(inner) => {
                let (ty, inner) = (inner.ty, constant_reference(&self.domain(inner, false)));
                quote!(__rnck::Domain::partial(const { #inner }, <#ty as __rnck::Inline>::HASH_NAME))
            }
        }
    }

    fn leaf_domain(&self, in_option: bool) -> TokenStream {
        let ty = self.shape.leaf();
        let whole = match &self.attrs.with {
            Some(with) => {
                let codec = &with.value;
                quote!(__rnck::Domain::custom(#codec::NAME, #codec::MAX_CODE))
            }
            None if self.is_primitive => quote!(<#ty as __rnck::Field>::__PRIMITIVE_DOMAIN),
            None => {
                let ty = self.leaf_type();
                quote!(<#ty as __rnck::Field>::DOMAIN)
            }
        };
        if let Some(span) = self.attrs.raw {
            return self.raw(whole, at(span));
        }
        let domain = match &self.attrs.range {
            Some(range) => self.ranged(&whole, range, self.attrs.bits.as_ref(), in_option),
            None if self.attrs.bits.is_some() => whole,
            None => quote_spanned!(at(ty.span())=> __rnck::Domain::complete(#whole)),
        };
        let Some(Setting { span, value, .. }) = &self.attrs.bits else { return domain };
        let name = ty.to_token_stream().to_string().replace(' ', "");
        quote_spanned!(at(*span)=> __rnck::Domain::with_bits(#domain, #value, #in_option, #name))
    }

    fn raw(&self, whole: TokenStream, span: Span) -> TokenStream {
        let range = self.attrs.range.as_ref();
        let domain = range.map(|range| self.ranged(&whole, range, None, false)).unwrap_or(whole);
        let is_open = range.is_some_and(|range| range.value.high.is_none());
        let bits = match &self.attrs.bits {
            Some(Setting { value, .. }) => quote!(__rnck::Some(#value)),
            None => quote!(__rnck::None),
        };
        quote_spanned!(span=> __rnck::Domain::raw(#domain, #bits, #is_open))
    }

    fn ranged(
        &self,
        whole: &TokenStream,
        range: &Setting<Range>,
        bits: Option<&Setting>,
        in_option: bool,
    ) -> TokenStream {
        let Range { low, high, inclusive } = &range.value;
        let (low, span) = (self.ordinal(low), at(range.span));
        match (high.as_ref().map(|high| self.ordinal(high)), bits) {
            (Some(high), _) => {
                quote_spanned!(span=> __rnck::Domain::range(#whole, #low, #high, #inclusive))
            }
            (None, Some(Setting { value: bits, .. })) => {
                quote_spanned!(span=> __rnck::Domain::range_from(#whole, #low, #bits, #in_option))
            }
            (None, None) => {
                quote_spanned!(span=> __rnck::Domain::range_from(#whole, #low, 128, false))
            }
        }
    }

    /// An expression for the ordinal of a `range`'s bound, which is that value's number among all
    /// values of its type. The expression gives `None` if a user's codec refuses the bound.
    fn ordinal(&self, bound: &TokenStream) -> TokenStream {
        let bound = quote_spanned!(at(bound.span())=> &(#bound));
        if let Some(with) = &self.attrs.with {
            let codec = &with.value;
            return quote_spanned!(at(with.span)=> #codec::to_code(#bound));
        }
        // With this annotation, a bound of the wrong type is reported beside the field's type.
        let (leaf, ty) = (self.shape.leaf(), self.leaf_type());
        let annotation = quote_spanned!(at(leaf.span())=> &__rnck::Same<#leaf>);
        let whole = quote!(__rnck::Whole<#ty>);
        let pack = self.call("__Codec", "__pack", &whole, &quote!(__bound, __packer));
        quote!({
            let __bound: #annotation = #bound;
            let __packer = &mut __rnck::Packer::for_one_row();
            __rnck::Packer::ordinal::<#ty>(#pack, __packer)
        })
    }
}
