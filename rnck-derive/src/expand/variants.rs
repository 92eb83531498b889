//! The layout and the codec of an enum.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::spanned::Spanned;

use super::record::{self, Record};
use super::{Parts, at, constant_reference};
use crate::model::{Schema, Variant};

pub(super) fn parts(schema: &Schema, variants: &[Variant]) -> Parts {
    let (mut arms, mut values, mut checks) = (Vec::new(), Vec::new(), Vec::new());
    for (position, variant) in variants.iter().enumerate() {
        let (index, name) = (Literal::usize_unsuffixed(position), variant.ident);
        let (record, steps) = (
            Record::of_variant(&variant.fields, &index),
            quote!(__rnck::VariantOf::<Self, #index>),
        );
        let local = |index: usize| format_ident!("__field{index}");
        let (members, locals) =
            (variant.fields.iter().map(|field| &field.member), (0..).map(local));
        let markers = &variant.markers;
        let fields = record.pack(|index, _| local(index).into_token_stream());
        arms.push((
            variant,
            quote!(Self::#name { #(#members: #locals,)* #(#markers: _,)* }),
            quote!(#steps::pack(#fields, __packer)),
        ));

        let owns = quote!(#steps::owns(__code));
        let take =
            (!variant.fields.is_empty()).then(|| quote!(let __code = #steps::fields(__code);));
        let value = record.unpack(&quote!(Self::#name), markers);
        values.push((take.is_some(), owns.clone(), quote!(#take return #value;)));
        checks.push(if take.is_some() {
            let is_code = record.is_code(&quote!(#steps::is_padding_zero));
            quote!(__is_valid |= #owns && { #take #is_code };)
        } else {
            quote!(__is_valid |= #owns;)
        });
    }
    let pack = if is_cast(schema, variants) && schema.attrs.tag_bits.is_none() {
        // The optimizer turns this into one load, and vectorizes it, unlike a match on the codes.
        let names = variants.iter().map(|variant| variant.ident);
        let code = quote!((match __value { #(Self::#names => Self::#names),* }) as __rnck::u64 as __rnck::u128);
        quote!(__rnck::Packer::put::<__rnck::Whole<Self>>(__packer, #code))
    } else {
        choose(arms)
    };
    let all = quote!(__rnck::Domain::variants(__rnck::Layout::domain(__layout)));
    let distinct = variants.iter().enumerate().filter_map(|(index, variant)| {
        Some(quote_spanned!(at(variant.attrs.code.as_ref()?.span)=> __rnck::Variants::check_code(#all, #index);))
    });
    let (layout, methods) = layout(schema, variants);
    Parts {
        layout,
        pack,
        unpack: jump(schema, variants).unwrap_or_else(|| first_owner(values)),
        is_code: if schema.enumeration().is_some() {
            quote!(__rnck::is_listed::<Self>(__code))
        } else {
            quote!({ let mut __is_valid = false; #(#checks)* __is_valid })
        },
        is_always_inlined: is_small(variants),
        methods,
        checks: quote!(#(#distinct)*),
    }
}

/// Whether the enum's functions are short enough to inline into every caller. An enum with two
/// nested types is not: inlining both would double the amount of code at each level of nesting.
fn is_small(variants: &[Variant]) -> bool {
    let fields: usize = variants.iter().map(|variant| variant.fields.len()).sum();
    variants.len() <= 64 && fields <= 16 && nested_count(variants) <= 1
}

/// How many of the enum's fields may be derived types.
fn nested_count(variants: &[Variant]) -> usize {
    variants.iter().flat_map(|variant| &variant.fields).filter(|field| !field.is_primitive).count()
}

/// Runs the arm whose pattern `__value` matches.
fn choose(mut arms: Vec<(&Variant, TokenStream, TokenStream)>) -> TokenStream {
    // A `match` compiles to a switch with an unreachable default, which keeps the optimizer from
    // vectorizing a batch. A chain of `if let` has no such branch. So a small enum gets a chain,
    // with a variant without fields as the final `else`.
    let unit = arms.iter().position(|(variant, ..)| variant.fields.is_empty());
    let default = unit.filter(|_| (2..=8).contains(&arms.len())).map(|unit| arms.remove(unit).2);
    let (patterns, packs): (Vec<_>, Vec<_>) =
        arms.into_iter().map(|(_, pattern, pack)| (pattern, pack)).unzip();
    match default {
        Some(default) => quote!(#(if let #patterns = __value { #packs } else)* { #default }),
        None => quote!(match __value { #(#patterns => #packs),* }),
    }
}

/// Unpacks an enum by testing its variants in turn. Each entry says whether the variant has fields,
/// how to test that `__code` belongs to it, and how to return its value.
fn first_owner(mut variants: Vec<(bool, TokenStream, TokenStream)>) -> TokenStream {
    // A variant without fields has one code, which is the cheaper test.
    variants.sort_by_key(|(has_fields, ..)| *has_fields);
    // A key is valid, so the last variant needs no test and no path panics.
    let last = variants.pop().map(|(.., value)| value);
    let earlier = variants.iter().map(|(_, owns, value)| quote!(if #owns { #value }));
    quote!({ #(#earlier)* #last })
}

/// Unpacks an enum whose codes are consecutive discriminants, or gives `None` for any other enum.
///
/// The optimizer turns this `match` into an addition. That works best if the default arm is not one
/// of the variants. If the codes start at 0, the default cannot be reached, and needs no variant.
fn jump(schema: &Schema, variants: &[Variant]) -> Option<TokenStream> {
    let counts_up = is_cast(schema, variants)
        && schema.attrs.tag_bits.is_none()
        && variants[1..].iter().all(|variant| variant.discriminant.is_none());
    let (indices, names) =
        ((0..).map(Literal::usize_unsuffixed), variants.iter().map(|variant| variant.ident));
    let default = match &variants[0] {
        Variant { discriminant: Some(_), ident, .. } => quote!(Self::#ident),
        _ => quote!(__rnck::no_such_variant()),
    };
    counts_up.then(|| {
        quote!(match __rnck::variant_index::<Self>(__code) {
            #(#indices => Self::#names,)*
            _ => #default,
        })
    })
}

/// Whether the codes are the discriminants, and `as` can read them.
fn is_cast(schema: &Schema, variants: &[Variant]) -> bool {
    schema.enumeration().is_some()
        && variants.iter().all(|variant| variant.is_unit && variant.attrs.code.is_none())
}

/// The enum's `Layout`, and any inherent item that it needs.
fn layout(schema: &Schema, variants: &[Variant]) -> (TokenStream, TokenStream) {
    let (ident, description) = (schema.ident, description(schema, variants));
    let (reference, item) = if nested_count(variants) > 1 && !schema.is_generic() {
        // The compiler copies a constant for each path through the layout that reaches it. Every
        // enum with two nested types doubles the number of paths, so a deep nest would take
        // exponential time. A static is never copied.
        (
            quote!({ static __SHARED: __rnck::Variants = #ident::__VARIANTS; &__SHARED }),
            quote!(const __VARIANTS: __rnck::Variants = #description;),
        )
    } else {
        let description = constant_reference(&description);
        (quote!(const { #description }), TokenStream::new())
    };
    let (name, width) = (ident.to_string(), schema.width());
    (quote!(__rnck::Layout::of_enum(#name, #width, #reference)), item)
}

/// The enum's `Variants`.
fn description(schema: &Schema, variants: &[Variant]) -> TokenStream {
    let (width, count) = (schema.width(), variants.len());
    let list = variants.iter().zip(codes(schema, variants)).map(|(variant, code)| {
        let (name, record) = (&variant.name.text, record::layout(&variant.fields));
        let mut aliases: Vec<_> = variant.attrs.aliases.iter().map(|alias| &alias.text).collect();
        aliases.sort();
        let span = variant.discriminant.map_or(variant.ident.span(), Spanned::span);
        quote_spanned!(at(span)=> __rnck::Variant::new(#name, &[#(#aliases),*], #record, #code))
    });
    let list = quote!([#(#list),*]);
    let (list, bits) = match &schema.attrs.tag_bits {
        Some(tag_bits) => {
            let value = &tag_bits.value;
            (quote_spanned!(at(tag_bits.span)=> __rnck::tagged(#list, #value, #width)), width)
        }
        None if schema.enumeration().is_some() => (list, 0),
        None => (quote!(__rnck::dense(#list)), 0),
    };
    let other = match variants.iter().position(|variant| variant.attrs.other.is_some()) {
        Some(index) => quote!(__rnck::Some(#index)),
        None => quote!(__rnck::None),
    };
    let pipeline = schema
        .attrs
        .normalize
        .as_ref()
        .map_or_else(|| quote!(__rnck::Pipeline::NONE), |pipeline| pipeline.value.clone());
    let list = constant_reference(&quote!(__rnck::sorted::<#count>(#list)));
    quote!(__rnck::Variants::new(const { #list }, #other, #pipeline, #bits))
}

/// Each variant's `code` or discriminant, as an `i128`.
fn codes(schema: &Schema, variants: &[Variant]) -> Vec<TokenStream> {
    let is_cast = is_cast(schema, variants);
    // An enum with data may only have discriminants under an integer `repr`.
    let repr = schema.repr.iter().find(|word| word.to_string().starts_with(['u', 'i']));
    let (mut base, mut since) = (quote!(0), 0_i128);
    let code = |variant: &Variant| {
        let name = variant.ident;
        if let Some(code) = &variant.attrs.code {
            let code = &code.value;
            return quote!(__rnck::identity::<__rnck::u64>(#code) as __rnck::i128);
        }
        if is_cast {
            return quote!(Self::#name as __rnck::i128);
        }
        if let (Some(discriminant), Some(repr)) = (variant.discriminant, repr) {
            (base, since) =
                (quote!(__rnck::identity::<__rnck::#repr>(#discriminant) as __rnck::i128), 0);
        }
        since += 1;
        let step = since - 1;
        quote!(#base + #step)
    };
    variants.iter().map(code).collect()
}
