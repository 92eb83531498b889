//! Schemas with parameters and markers.

use std::marker::PhantomData;

use rnck::text::Upper;
use rnck::{Fields, Filter, Key, NicheKey, Rnck, Text, batch};
use rnck_tests::even::Even;

#[derive(Rnck, Debug, Clone, Copy, PartialEq)]
enum Base {
    A,
    C,
    G,
    T,
}

#[derive(Rnck, Debug, PartialEq)]
struct Kmer<const K: usize>([Base; K]);

#[derive(Rnck)]
#[rnck(width = 32)]
struct Slot<Tag: ?Sized, const BITS: u32 = 20> {
    #[rnck(bits = 32 - BITS)]
    generation: u32,
    #[rnck(bits = BITS)]
    index: u32,
    tag: PhantomData<Tag>,
}

fn assert_same<A: Rnck, B: Rnck>() {
    assert_eq!(A::LAYOUT.fingerprint(), B::LAYOUT.fingerprint());
}

#[test]
fn an_instance_is_the_same_type_written_out() {
    #[derive(Rnck)]
    struct Three([Base; 3]);
    #[derive(Rnck)]
    #[rnck(width = 32)]
    struct Written {
        #[rnck(bits = 12)]
        generation: u32,
        #[rnck(bits = 20)]
        index: u32,
    }

    assert_same::<Kmer<3>, Three>();
    assert_same::<Slot<str>, Written>();
    const CAT: Key<Kmer<3>> = Kmer([Base::C, Base::A, Base::T]).encode();
    assert_eq!((CAT.get(), Kmer::<32>::BITS, Kmer::<0>::BITS), (0b01_00_11, 64, 0));
    assert_eq!(Slot::<str, 8> { generation: 1, index: 2, tag: PhantomData }.encode().get(), 0x102);
}

#[test]
fn an_instance_has_handles_ranges_filters_and_batches() {
    let rows = [1, 2, 3].map(|index| Slot::<&str, 8> { generation: 1, index, tag: PhantomData });
    let mut keys = Vec::new();
    batch::encode(&rows, &mut keys).unwrap();
    let index = Slot::<&str, 8>::FIELDS.index;
    assert_eq!(keys[2].field(index), 3);
    assert_eq!(
        keys[0].with(index, 256).unwrap_err().to_string(),
        "`Slot.index` is 256, outside its domain 0..=255"
    );
    assert_eq!(Slot::range_by_index(1, 2..).unwrap().slice(&keys), &keys[1..]);
    assert!(Filter::all().and(index, 2).unwrap().find(&keys).eq([1]));
}

#[test]
fn markers_pass_through_other_schemas_without_a_bound() {
    #[derive(Rnck)]
    #[rnck(width = 8)]
    struct Id<'a, T>(PhantomData<&'a T>, #[rnck(range = 1..=9)] u8);
    #[derive(Rnck)]
    struct Edge<'a, T>
    where
        T: 'a,
    {
        from: Id<'a, T>,
        to: Option<Key<Id<'a, T>>>,
    }
    struct NoTraits;

    let id = |number| Id::<NoTraits>(PhantomData, number);
    let key = Edge { from: id(2), to: Some(id(3).encode()) }.encode();
    assert_eq!((key.get(), key.field(Edge::FIELDS.from.then(Id::FIELDS.1))), (0x13, 2));
    assert_eq!(NicheKey::new(key).key(), key);
    assert_eq!(Id::<NoTraits>::LAYOUT.fields()[0].name(), "1");
    assert_eq!(Id::<NoTraits>::range_by_1(2..).unwrap().iter().count(), 8);
}

#[test]
fn a_parameter_may_stand_in_each_attribute_and_in_an_enum() {
    #[derive(Rnck, Debug, PartialEq)]
    #[rnck(tag_bits = TAG, width = 32)]
    enum Mixed<M, const LEN: usize, const LAST: u8, const TAG: u32> {
        #[rnck(code = 1)]
        Name(Text<Upper, LEN>, #[rnck(range = 1..=LAST, pad = TAG)] Option<u8>),
        #[rnck(code = 0)]
        Marked { even: PhantomData<M> },
        #[rnck(code = 2)]
        Coded(#[rnck(with = Even)] [u8; LEN]),
    }
    #[derive(Rnck)]
    #[rnck(tag_bits = 2, width = 32)]
    enum Written {
        #[rnck(code = 1)]
        Name(Text<Upper, 2>, #[rnck(range = 1..=3, pad = 2)] Option<u8>),
        #[rnck(code = 0)]
        Marked,
        #[rnck(code = 2)]
        Coded(#[rnck(with = Even)] [u8; 2]),
    }
    type Instance = Mixed<(), 2, 3, 2>;

    assert_same::<Instance, Written>();
    assert_eq!(
        Instance::try_decode(1 << 30 | 1 << 9 | 3 << 2),
        Ok(Mixed::Name(Text::new("A"), Some(3)))
    );
    assert_eq!(Instance::try_decode(0), Ok(Mixed::Marked { even: PhantomData }));
}

#[test]
fn a_generic_struct_may_have_a_rule_and_a_codec() {
    #[derive(Rnck)]
    #[rnck(rule = Self)]
    struct Capped<const MOST: u8>(#[rnck(with = Even)] u8, u8);

    impl<const MOST: u8> Capped<MOST> {
        const NAME: &str = "capped";

        const fn holds(&self) -> bool {
            self.1 <= MOST
        }
    }

    let key = Capped::<5>(4, 5).encode();
    assert_eq!(key.with(Capped::FIELDS.0, 6).unwrap().get(), 0x305);
    assert!(key.with(Capped::FIELDS.1, 6).is_err() && Capped::<6>::try_decode(6).is_ok());
}

#[test]
fn a_bound_may_say_self_and_a_parameter_may_have_the_name_of_a_variant() {
    #[allow(unused_imports)]
    use Base::A;

    #[derive(Rnck)]
    struct Read<T: PartialEq<Self>, const A: usize>([Base; A], PhantomData<T>)
    where
        Self: Send;

    struct Other;

    impl PartialEq<Read<Self, 2>> for Other {
        fn eq(&self, _: &Read<Self, 2>) -> bool {
            false
        }
    }

    let key = Read::<Other, 2>([Base::C, Base::G], PhantomData).encode();
    assert_eq!((key.get(), key.field(Read::FIELDS.0.at(1))), (0b01_10, Base::G));
}

#[test]
fn a_variant_with_only_a_marker_has_no_data() {
    #[derive(Rnck, Debug, PartialEq)]
    #[rnck(normalize = rnck::normalize::Pipeline::TRIM_UPPERCASE)]
    enum Operation<T> {
        #[rnck(code = 1)]
        Get,
        #[rnck(code = 4)]
        Put(PhantomData<T>),
    }

    let put = <Operation<u8> as rnck::Enumeration>::from_name("put").unwrap();
    assert_eq!((put.encode().get(), put), (4, Operation::Put(PhantomData)));
    assert!((0..8).filter(|word| Operation::<u8>::try_decode(*word).is_ok()).eq([1, 4]));
}
