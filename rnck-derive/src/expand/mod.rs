//! Writes the items for a schema.
//!
//! All items but the `Plain` marker go in one `const _` block. They reach everything outside it through
//! `__rnck`, so that nothing in the user's scope changes what they mean. They call functions by path,
//! because a trait in scope could take over a method call.
//!
//! When a constant fails to evaluate, the compiler adds a note for each different span at which the
//! constant is used. So the first and the last token of every use have the derive's own span, and
//! the user sees one note.

mod domain;
mod enumeration;
mod field;
mod handles;
mod plain;
mod ranges;
mod record;
mod variants;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};

use crate::model::{Body, Field, Schema, Setting};

/// The bodies of the items that differ between structs and enums.
struct Parts {
    /// The `Layout`.
    layout: TokenStream,
    /// The body of `__pack`, which has `__value` and `__packer`.
    pack: TokenStream,
    /// The body of `__unpack`, which has `__code`.
    unpack: TokenStream,
    /// The body of `__is_code`, which has `__code`.
    is_code: TokenStream,
    /// Whether each caller gets a copy of those bodies, even in an unoptimized build.
    is_always_inlined: bool,
    /// Further inherent items.
    methods: TokenStream,
    /// Statements that fail the build if something is wrong with `__layout`.
    checks: TokenStream,
}

pub fn schema(schema: &Schema) -> TokenStream {
    let mut parts = match &schema.body {
        Body::Struct(fields) => record::parts(schema, fields),
        Body::Enum(variants) => variants::parts(schema, variants),
    };
    parts.layout = with_forms(schema, parts.layout);
    parts.methods.extend(schema.fields().filter_map(Field::custom_functions));
    let (ident, checks) = (schema.ident, &parts.checks);
    let span = at(ident.span());
    let mut items = TokenStream::new();
    if schema.is_generic() {
        let unchecked = constant_reference(&parts.layout);
        parts.methods.extend(quote!(const __UNCHECKED: &'static __rnck::Layout = #unchecked;));
        let fits = quote_spanned!(span=> __rnck::Layout::require_fit(__layout));
        parts.layout = quote!({ let __layout = Self::__UNCHECKED; #fits; #checks __layout });
    } else {
        parts.layout = constant_reference(&parts.layout);
        // The compiler evaluates a constant even if nothing uses it. This one has a name, because a
        // `const _` would count as a use of the type and hide that the type is dead code.
        let layout = quote!(<#ident as __rnck::Rnck>::LAYOUT);
        let fits = quote_spanned!(span=> __rnck::Layout::require_fit(#layout));
        items.extend(quote!(const __FITS: () = #fits;));
        if !checks.is_empty() {
            items.extend(quote!(let __layout = #layout; #checks));
        }
        if let Some(Setting { span, value, .. }) = &schema.attrs.fingerprint {
            items.extend(
                quote_spanned!(at(*span)=> __rnck::Layout::check_fingerprint(#layout, #value);),
            );
        }
    }
    let mut tokens = block(schema, &parts, items, true);
    tokens.extend(plain::marker(schema));
    tokens
}

/// A struct's `range_by_…` functions and handles, or an enum's `Enumeration`. If the derive has
/// refused the schema, the items get their signatures but no working bodies.
fn other_items(schema: &Schema, is_valid: bool) -> TokenStream {
    let Body::Struct(fields) = &schema.body else {
        return enumeration::implement(schema, is_valid);
    };
    let mut items = ranges::functions(schema, fields, is_valid);
    items.extend(handles::implement(schema, fields, is_valid));
    items
}

fn with_forms(schema: &Schema, layout: TokenStream) -> TokenStream {
    let (text, signed) = (schema.attrs.text.as_ref(), schema.attrs.signed.as_ref());
    let Some(span) = text.map(|text| text.span).or(signed.map(|signed| signed.span)) else {
        return layout;
    };
    let text = format_ident!("{}", text.map_or("Hex", |text| text.value));
    let cast = match signed.map(|signed| signed.value) {
        Some(cast) => quote!(__rnck::Some(#cast)),
        None => quote!(__rnck::None),
    };
    quote_spanned!(at(span)=> __rnck::Layout::with_forms(#layout, __rnck::TextForm::#text, #cast))
}

/// The error, and items of the right shape, so that the code that uses them adds no more errors.
pub fn fallback(schema: &Schema, error: &syn::Error) -> TokenStream {
    let ident = schema.ident.to_string();
    let parts = Parts {
        layout: constant_reference(
            &quote!(__rnck::Layout::of_struct(#ident, 0, &__rnck::Record::EMPTY)),
        ),
        pack: quote!(true),
        unpack: quote!(__rnck::unbuilt()),
        is_code: quote!(true),
        is_always_inlined: false,
        methods: TokenStream::new(),
        checks: TokenStream::new(),
    };
    let mut tokens = error.to_compile_error();
    tokens.extend(block(schema, &parts, TokenStream::new(), false));
    tokens
}

fn block(schema: &Schema, parts: &Parts, mut items: TokenStream, is_valid: bool) -> TokenStream {
    let krate = schema.krate();
    let deprecated = &schema.allow_deprecated;
    let slow = schema.attrs.fingerprint.as_ref().map(|_| quote!(#[allow(long_running_const_eval)]));
    let Parts { layout, pack, unpack, is_code, methods, .. } = parts;
    let (owner, (generics, _, bounds)) = (schema.ty(), schema.generics.split_for_impl());
    items.extend(other_items(schema, is_valid));
    let width = schema.width();
    let unchecked = (is_valid && schema.is_generic())
        .then(|| quote!(unchecked Self::__UNCHECKED, check <Self as __rnck::Rnck>::LAYOUT;));
    let word = Ident::new(&format!("u{}", width.next_power_of_two().max(8)), Span::call_site());
    let has_nested = schema.fields().any(|field| !field.is_primitive);
    let missing = has_nested.then(|| {
        quote!(
            use __rnck::MissingCodec as _;
        )
    });
    let may_have_rule = schema.attrs.rule.is_some() || has_nested;
    let refused = may_have_rule.then(|| quote!(refused __rnck::refused_word!();));
    let inline = if parts.is_always_inlined { quote!(inline(always)) } else { quote!(inline) };
    quote! {
        #deprecated
        #slow
        #[deny(overflowing_literals)]
        const _: () = {
            use #krate::__private as __rnck;
            use __rnck::NoProof as _;
            #missing
            __rnck::schema! {
                impl[#generics] #owner [#bounds], word #word, width #width;
                layout #layout, <Self as __rnck::Rnck>::LAYOUT;
                #unchecked
                #refused
                #[#inline]
                pack |__value, __packer| #pack;
                unpack |__code| #unpack;
                is_code |__code| #is_code;
                #methods
            }
            #items
        };
    }
}

/// A span that points errors at the user's token, while lints still take the code for a macro's.
fn at(span: Span) -> Span {
    Span::call_site().located_at(span)
}

/// The body of a constant that is a reference to `value`. The compiler would promote a plain
/// `&value` to a second constant, which takes time and adds a note to each error. It does not
/// promote a variable.
fn constant_reference(value: &TokenStream) -> TokenStream {
    quote!(&{ let __constant = #value; __constant })
}

/// The field's visibility, with a new `pub` token. Lints judge by an item's first token whether a
/// macro wrote it, so that token must not be the user's.
fn visibility(field: &Field) -> TokenStream {
    let mut tokens = field.vis.to_token_stream().into_iter();
    let first = tokens.next().map(|_| quote!(pub));
    quote!(#first #(#tokens)*)
}
