//! Random schemas that the derive must accept. Each may hold earlier ones.

use std::rc::Rc;

use crate::random::Random;
use crate::reference::{
    Attributes, Domain, Field, Kind, Names, Rule, Scalar, Schema, Shape, Strays, Value, Variant,
    Wrapper, between, ones,
};

pub const DICTIONARY_SIZES: [u128; 5] = [1, 2, 5, 256, 300];

/// Beside the built-in ones: the smallest, one that fills its bits, and one out of Unicode's order.
/// Each has its pipeline.
pub const OWN_ALPHABETS: [(&str, &str, &str); 3] = [
    ("Tally", "|", "NONE"),
    ("Ternary", "-0+", "TRIM_UPPERCASE"),
    ("Mixed", "ωé中a🦀", "new(1, &[Step::Trim, Step::AsciiLowercase])"),
];

/// From the inside out.
const WRAPPERS: [&str; 20] = [
    "", "", "", "", "", "", "", "", "o", "o", "o", "a", "oa", "oa", "ao", "oo", "oo", "aa", "oao",
    "ooo",
];

pub fn schemas(seed: u64, count: usize) -> Vec<Rc<Schema>> {
    let mut generator = Generator { random: Random(seed), done: Vec::new() };
    while generator.done.len() < count {
        if let Some(schema) = generator.schema() {
            generator.done.push(schema.into());
        }
    }
    generator.done
}

/// Its methods give `None` for a draw that does not fit.
struct Generator {
    random: Random,
    done: Vec<Rc<Schema>>,
}

impl Generator {
    fn one_in(&mut self, chances: u64) -> bool {
        self.random.below(chances) == 0
    }

    fn between(&mut self, low: u32, high: u32) -> u32 {
        between(&mut self.random, low.into(), high.into()) as u32
    }

    fn schema(&mut self) -> Option<Schema> {
        let any = self.between(1, 128);
        let width = self.random.pick(&[any, any, 6, 8, 12, 16, 32, 63, 64, 64, 65, 128, 128]);
        let tag_bits = self.between(0, width.min(5));
        let (kind, variants) = match self.random.below(10) {
            0 => (Kind::Fieldless, self.variants(width.min(64), 0)),
            1 | 2 => {
                let variant = |code| Variant { code, fields: self.fields(width, 2) };
                (Kind::Dense, (0..1 + u64::from(any) % 4).map(variant).collect())
            }
            3 => (Kind::Tagged(tag_bits), self.variants(tag_bits, width - tag_bits)),
            _ => (Kind::Struct, vec![Variant { code: 0, fields: self.fields(width, 5) }]),
        };
        let name = format!("S{}", self.done.len());
        let mut schema = Schema::new(name.clone(), kind, variants.clone(), width)?;
        if self.one_in(4) && schema.bits > 0 {
            schema = Schema::new(name, kind, variants, schema.bits)?;
        }
        match kind {
            Kind::Struct if self.one_in(3) => schema.rule = self.rule(&schema),
            Kind::Fieldless => schema.names = self.names(schema.variants.len()),
            _ => {}
        }
        schema.is_generic = !schema.variants[0].fields.is_empty() && self.one_in(5);
        Some(schema)
    }

    /// A rule on the fields that `as` can turn into numbers, which some value keeps.
    fn rule(&mut self, schema: &Schema) -> Option<Rule> {
        let is_number = |&index: &usize| {
            matches!(
                schema.variants[0].fields[index].domain.shape,
                Shape::Scalar(
                    Scalar::Unsigned(8 | 16 | 32 | 64 | 128) | Scalar::Bool | Scalar::Char,
                    ..
                )
            )
        };
        let fields: Vec<_> = (0..schema.variants[0].fields.len()).filter(is_number).collect();
        let rule = Rule { fields, remainder: self.random.below(3).into() };
        let value = schema.sample(&mut self.random, Strays::Never);
        (!rule.fields.is_empty() && rule.holds(value.fields())).then_some(rule)
    }

    fn names(&mut self, variants: usize) -> Names {
        let variant = |random: &mut Random| random.below(variants as u64) as usize;
        let aliases =
            (0..self.between(0, 3)).map(|at| (format!("Alias {at}"), variant(&mut self.random)));
        Names {
            aliases: aliases.collect(),
            normalizes: self.one_in(2),
            other: self.one_in(2).then(|| variant(&mut self.random)),
        }
    }

    /// Variants with codes of their own, in no order.
    fn variants(&mut self, code_bits: u32, room: u32) -> Vec<Variant> {
        let highest = ones(self.random.pick(&[2, 3, 6, 7, 64]).min(code_bits));
        let mut variants = Vec::<Variant>::new();
        for _ in 0..self.between(1, 5) {
            let code = between(&mut self.random, 0, highest) as u64;
            if variants.iter().all(|variant| variant.code != code) {
                let fields = self.fields(room, if room == 0 { 0 } else { 2 });
                variants.push(Variant { code, fields });
            }
        }
        variants
    }

    fn fields(&mut self, mut room: u32, most: u32) -> Vec<Field> {
        let count = if self.one_in(12) { 0 } else { self.between(most.min(1), most) };
        let is_tuple = self.one_in(4);
        let mut fields = Vec::new();
        for index in 0..count {
            let is_last = index + 1 == count;
            // Often the last field takes all that is left, which alone in a key is its full width.
            let fills = is_last && self.one_in(4);
            let (domain, mut attributes) = loop {
                let drawn = if fills { self.filler(room) } else { self.field(is_last) };
                match drawn {
                    Some((domain, attributes)) if domain.bits + attributes.pad <= room => {
                        break (domain, attributes);
                    }
                    _ => {}
                }
            };
            room -= domain.bits + attributes.pad;
            attributes.name = self.one_in(6).then(|| format!("stored {index}"));
            let member = if is_tuple { index.to_string() } else { format!("f{index}") };
            fields.push(Field { member, domain, attributes });
        }
        fields
    }

    fn filler(&mut self, room: u32) -> Option<(Domain, Attributes)> {
        let whole = self.random.pick(&[room.max(1), room.next_power_of_two().max(8), 128]);
        let scalar = self.random.pick(&[Scalar::Unsigned(whole), Scalar::Signed(whole)]);
        let optional = room > 0 && self.one_in(3);
        let attributes = Attributes {
            bits: (optional || room < whole).then_some(room),
            desc: self.one_in(3),
            nulls_last: optional && self.one_in(2),
            ..Attributes::default()
        };
        let wrappers = if optional { &[Wrapper::Option][..] } else { &[] };
        Some((
            Domain::scalar(scalar, &attributes, optional).wrapped(wrappers, &attributes)?,
            attributes,
        ))
    }

    fn field(&mut self, is_last: bool) -> Option<(Domain, Attributes)> {
        if is_last && self.one_in(12) {
            let attributes = Attributes::default();
            return Some((self.text()?.wrapped(&[Wrapper::Partial], &attributes)?, attributes));
        }
        let letters = self.random.pick(&WRAPPERS);
        let wrapper = |letter| match letter {
            'o' => Wrapper::Option,
            _ => Wrapper::Array(self.random.pick(&[0, 1, 2, 2, 2, 2, 3, 3, 3, 5])),
        };
        let wrappers: Vec<_> = letters.chars().map(wrapper).collect();
        if !letters.contains('o') && self.one_in(4) {
            let (leaf, attributes) = self.raw();
            return Some((leaf.wrapped(&wrappers, &attributes)?, attributes));
        }
        let mut attributes = Attributes {
            desc: self.one_in(if letters.len() > 1 { 2 } else { 3 }),
            nulls_last: letters.contains('o') && self.one_in(2),
            pad: if self.one_in(6) { self.between(1, 9) } else { 0 },
            ..Attributes::default()
        };
        let optional = letters.starts_with('o');
        let mut leaf = match self.random.below(10) {
            // Few values, so that the checks can try them all.
            _ if self.one_in(if letters.len() > 1 { 2 } else { 5 }) => {
                attributes.range = Some((1, self.between(1, 6).into(), true));
                Domain::scalar(Scalar::Unsigned(8), &attributes, optional)
            }
            0 => self.text()?,
            1..=3 if !self.done.is_empty() => {
                Domain { is_key: self.one_in(3), ..Domain::derived(&self.random.pick(&self.done)) }
            }
            _ => {
                let scalar = self.scalar();
                attributes.range = self.range(scalar);
                if matches!(
                    scalar,
                    Scalar::Unsigned(_)
                        | Scalar::Signed(_)
                        | Scalar::NonZero(_)
                        | Scalar::Timestamp(_)
                ) && self.one_in(3)
                {
                    attributes.from = attributes.range.take().map(|(low, ..)| low);
                }
                Domain::scalar(scalar, &attributes, optional)
            }
        };
        if !letters.starts_with("oo") && self.one_in(2) {
            attributes.bits = Some(self.bits(&leaf, attributes.range.is_some(), optional)?);
            if let Shape::Scalar(scalar, ..) = leaf.shape {
                leaf = Domain::scalar(scalar, &attributes, optional);
            }
        }
        Some((leaf.wrapped(&wrappers, &attributes)?, attributes))
    }

    /// A `raw` integer. Half of them have few values, so that the checks can try them all.
    fn raw(&mut self) -> (Domain, Attributes) {
        let (primitive, arbitrary) =
            (self.random.pick(&[8, 8, 16, 32, 64, 128]), self.between(4, 127));
        let (whole, is_small) =
            (self.random.pick(&[primitive, primitive, arbitrary]), self.one_in(2));
        let (scalar, whole) = self.random.pick(&[
            (Scalar::Unsigned(whole), whole),
            (Scalar::Signed(whole), whole),
            (Scalar::Signed(whole), whole),
            (Scalar::NonZero(primitive), primitive),
        ]);
        let pad = if self.one_in(6) { self.between(1, 3) } else { 0 };
        let mut attributes = Attributes { raw: true, pad, ..Attributes::default() };
        if !matches!(scalar, Scalar::Signed(_)) {
            let low = self.between(0, 5).into();
            let few = (low, low + u128::from(self.between(0, 4)), true);
            attributes.range = if is_small { Some(few) } else { self.range(scalar) };
            if self.one_in(3) {
                attributes.from = attributes.range.take().map(|(low, ..)| low);
            }
        }
        let needed = match scalar.value(attributes.from.unwrap_or(0)) {
            _ if attributes.range.is_some() => Domain::scalar(scalar, &attributes, false).bits,
            Value::Unsigned(lowest) => u128::BITS - lowest.leading_zeros(),
            _ => 0,
        };
        if is_small && attributes.range.is_none() || self.one_in(2) {
            let most = if is_small { whole.min(needed + 3) } else { whole };
            attributes.bits = Some(self.between(needed, most));
        }
        (Domain::scalar(scalar, &attributes, false), attributes)
    }

    fn scalar(&mut self) -> Scalar {
        let primitive = self.random.pick(&[8, 8, 16, 32, 64, 128]);
        let (small, large) = (self.between(1, 15), self.between(17, 127));
        let arbitrary = self.random.pick(&[small, small, large]);
        let (codec, entries) =
            (self.random.pick(&[0, 6, 255, 1000, 1 << 70]), self.random.pick(&DICTIONARY_SIZES));
        let tick = self.random.pick(&[1, 10_000_000, 86_400_000_000_000]);
        self.random.pick(&[
            Scalar::Unsigned(primitive),
            Scalar::Unsigned(arbitrary),
            Scalar::Signed(primitive),
            Scalar::Signed(arbitrary),
            Scalar::NonZero(primitive),
            Scalar::Bool,
            Scalar::Char,
            Scalar::Ipv4,
            Scalar::F32,
            Scalar::F64,
            Scalar::Date,
            Scalar::Timestamp(tick),
            Scalar::Codec(codec),
            Scalar::Dictionary(entries),
        ])
    }

    fn range(&mut self, scalar: Scalar) -> Option<(u128, u128, bool)> {
        if matches!(scalar, Scalar::Dictionary(_)) || scalar != Scalar::Date && self.one_in(2) {
            return None;
        }
        let low = scalar.sample(&mut self.random, 0, scalar.last_rank());
        let reach = ones(self.random.pick(&[1, 2, 4, 8, 12, 40, 128]));
        let high =
            scalar.sample(&mut self.random, low, low.saturating_add(reach).min(scalar.last_rank()));
        Some((low, high, low == high || self.one_in(2)))
    }

    /// Fewer bits for a plain integer, and headroom for the rest, up to what a scalar's type has.
    fn bits(&mut self, leaf: &Domain, ranged: bool, optional: bool) -> Option<u32> {
        let needed = if optional {
            leaf.clone().wrapped(&[Wrapper::Option], &Attributes::default())?.bits
        } else {
            leaf.bits
        };
        let (narrows, whole) = match leaf.shape {
            Shape::Scalar(
                Scalar::Unsigned(bits) | Scalar::Signed(bits) | Scalar::NonZero(bits),
                ..,
            ) => (!ranged, bits),
            Shape::Scalar(Scalar::Timestamp(_), ..) => (!ranged, 64),
            Shape::Scalar(Scalar::Bool, ..) => (false, 1),
            Shape::Scalar(Scalar::Char, ..) => (false, 21),
            Shape::Scalar(Scalar::Ipv4 | Scalar::F32 | Scalar::Date, ..) => (false, 32),
            Shape::Scalar(Scalar::F64, ..) => (false, 64),
            _ => (false, 128),
        };
        let most = (whole + u32::from(optional)).min(128);
        Some(if narrows {
            self.between(optional.into(), most)
        } else {
            self.between(needed, most.min(needed + 4))
        })
    }

    fn text(&mut self) -> Option<Domain> {
        let (name, alphabet): (_, Vec<char>) = match self.random.below(7) {
            0 => ("Upper", ('A'..='Z').collect()),
            1 => ("Digits", ('0'..='9').collect()),
            2 => ("Alphanumeric", ('0'..='9').chain('A'..='Z').collect()),
            3 => ("Ascii", (' '..='~').collect()),
            _ => {
                let (name, characters, _) = self.random.pick(&OWN_ALPHABETS);
                (name, characters.chars().collect())
            }
        };
        Domain::text(name, alphabet, self.random.pick(&[0, 1, 2, 2, 3, 3, 5, 11, 16]))
    }
}
