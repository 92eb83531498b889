//! Writes a schema as an instance of a generic type.

use crate::reference::{Field, Schema, Shape};

pub const PARAMETERS: &str = "<Tag, const BITS: u32, const PAD: u32, const LEN: usize>";

/// The generic type, with its own parameters as arguments.
pub fn applied(schema: &Schema) -> String {
    format!("{}<Tag, BITS, PAD, LEN>", schema.type_name())
}

/// The member of the first variant that holds the `PhantomData`. In a tuple it comes last, and
/// otherwise first.
pub fn marker(schema: &Schema) -> String {
    let fields = &schema.variants[0].fields;
    if fields[0].member == "0" { fields.len().to_string() } else { "tag".to_owned() }
}

/// Puts a parameter in place of the first `bits`, `pad` and array length in a `definition`, and of
/// those that equal them. Then it adds an alias of the instance that has the numbers back.
pub fn parameterized(schema: &Schema, mut definition: String) -> String {
    let first = |number: fn(&Field) -> Option<u32>| {
        schema.variants.iter().flat_map(|variant| &variant.fields).find_map(number).unwrap_or(0)
    };
    let bits = first(|field| field.attributes.bits);
    let pad = first(|field| Some(field.attributes.pad).filter(|&pad| pad > 0));
    let len =
        first(|field| if let Shape::Array(_, len) = field.domain.shape { Some(len) } else { None });
    for (before, number, parameter) in
        [("bits = ", bits, "BITS"), ("pad = ", pad, "PAD"), ("; ", len, "LEN")]
    {
        for after in [',', ')', ']'] {
            let (old, new) =
                (format!("{before}{number}{after}"), format!("{before}{parameter}{after}"));
            definition = definition.replace(&old, &new);
        }
    }
    let (name, generic) = (&schema.name, schema.type_name());
    format!("{definition}\ntype {name} = {generic}<Foreign, {bits}, {pad}, {len}>;")
}
