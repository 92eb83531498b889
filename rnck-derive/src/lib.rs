//! The derive macro of `rnck`. Use it through that crate.
//!
//! Work flows one way: `parse` and `attr` turn tokens into the `model`, `check` refuses what shows
//! in the tokens, and `expand` writes the items. The macro decides shapes only. Arithmetic, and
//! every check that needs a type or a constant, is in `const fn`s of `rnck`.

mod attr;
mod check;
mod expand;
mod model;
mod page;
mod parse;
#[cfg(test)]
mod tests;

use proc_macro::TokenStream;
use syn::DeriveInput;

/// Makes a struct or an enum a key, and a field of other keys.
///
/// It implements `Rnck`, and puts that trait's items on the type as `const`s: `WIDTH`, `BITS`,
/// `LAYOUT`, `try_encode`, `encode`, `decode` and `try_decode`. A struct also gets a
/// `range_by_<field>` for each field and implements `Fields`, and an enum without fields implements
/// `Enumeration`.
///
/// The type may have const parameters, and type or lifetime parameters that are only markers. A field
/// of `PhantomData` takes no bits.
///
/// | `#[rnck(…)]` | on | effect |
/// | --- | --- | --- |
/// | `bits = N` | field | Narrows an integer, or gives an enum, a struct or a `range` headroom. |
/// | `range = lo..=hi`, `lo..hi` | field | Admits only these values, in as few bits as they need. |
/// | `range = lo..` | integer or timestamp field | Admits as many values from `lo` on as `bits` holds. |
/// | `raw` | integer field | Stores the value's own bits, and not its distance from the lowest value. |
/// | `desc` | field | Sorts larger values first. |
/// | `nulls_last` | `Option` field | Sorts `None` last. |
/// | `pad = N` | field | Reserves `N` zero bits below the field. |
/// | `with = Path` | field | Uses your own codec. |
/// | `name = "…"` | field, variant | Sets the stored name. |
/// | `code = N` | variant | Sets the code, in place of the discriminant. |
/// | `alias = "…"` | variant | Adds a spelling for `from_name`. |
/// | `other` | variant | Takes the names that `from_name` does not know. |
/// | `width = N` | type | Sets the key's width: 1 to 128, and 64 by default. |
/// | `text = hex`, `decimal`, `base32`, `uuid` | type | Sets how keys are printed and parsed. |
/// | `signed = ordered`, `cast` | type | Sets how 64 bits go in a signed column. |
/// | `fingerprint = 0x…` | type | Fails the build if the layout changes. |
/// | `crate = path` | type | Says where `rnck` is. |
/// | `rule = Path` | struct | Adds a condition on several fields together. |
/// | `tag_bits = N` | enum | Puts the variant's code in the top `N` bits. |
/// | `normalize = PIPELINE` | enum | Normalizes names for `from_name`. |
#[proc_macro_derive(Rnck, attributes(rnck))]
pub fn derive_rnck(input: TokenStream) -> TokenStream {
    derive(&syn::parse_macro_input!(input as DeriveInput)).into()
}

fn derive(input: &DeriveInput) -> proc_macro2::TokenStream {
    let (schema, mistake) = parse::schema(input);
    match mistake.or_else(|| check::schema(&schema).err()) {
        None => expand::schema(&schema),
        Some(error) => expand::fallback(&schema, &error),
    }
}

/// The text of a page of the manual of `rnck`, by the name of its module.
#[doc(hidden)]
#[proc_macro]
pub fn __page(name: TokenStream) -> TokenStream {
    // Some build systems copy only a crate's Rust files.
    let page = page::read(&name.to_string()).unwrap_or_else(|error| {
        format!("This page is in `rnck/docs/` of the repository: {error}.")
    });
    quote::quote!(#page).into()
}
