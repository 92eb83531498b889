// What `#[derive(Rnck)]` writes for one struct, token for token. A test in `rnck-derive` keeps it so.
// `rnck/src/private/mod.rs` describes the protocol that this code follows.

struct Day {
    #[rnck(bits = 9)]
    number: u16,
    hour: Option<u8>,
}

// The derive writes:

#[deny(overflowing_literals)]
const _: () = {
    use ::rnck::__private as __rnck;
    use __rnck::NoProof as _;

    // This macro implements `Rnck` and `Field`, and adds `encode`, `decode` and the other public items.
    __rnck::schema! {
        impl[] Day [], word u64, width 64u32;

        // The layout is one constant. Its builders do all the arithmetic, and panic on a bad schema.
        layout &{
            let __constant = __rnck::Layout::of_struct("Day", 64u32, const { &{
                let __constant = __rnck::Record::new(const { &{
                    let __constant = __rnck::place([
                        __rnck::FieldLayout::new(
                            "number",
                            __rnck::Domain::with_bits(<u16 as __rnck::Field>::__PRIMITIVE_DOMAIN, 9, false, "u16"),
                            false,
                            0
                        ),
                        __rnck::FieldLayout::new(
                            "hour",
                            __rnck::Domain::option(const { &{
                                let __constant = __rnck::Domain::complete(<u8 as __rnck::Field>::__PRIMITIVE_DOMAIN);
                                __constant
                            } }, false, 0),
                            false,
                            0
                        )
                    ]);
                    __constant
                } });
                __constant
            } });
            __constant
        }, <Self as __rnck::Rnck>::LAYOUT;

        // The three functions of the codec. Each calls the codec of each field, with its position.
        #[inline(always)]
        pack |__value, __packer|
            <u16 as __rnck::Field>::__Codec::__pack::<__rnck::Field0<Self>>(&__value.number, __packer)
            && __rnck::pack!(Option __rnck::Field1<Self>, __packer, &__value.hour, |__inner|
                <u8 as __rnck::Field>::__Codec::__pack::<__rnck::Inside<__rnck::Field1<Self>>>(__inner, __packer));
        unpack |__code| Self {
            number: <u16 as __rnck::Field>::__Codec::__unpack::<__rnck::Field0<Self>>(__code),
            hour: __rnck::unpack!(Option __rnck::Field1<Self>, __code, |__code|
                <u8 as __rnck::Field>::__Codec::__unpack::<__rnck::Inside<__rnck::Field1<Self>>>(__code)),
        };
        is_code |__code| (
            <u16 as __rnck::Field>::__Validator::__is_code::<__rnck::Field0<Self>>(__code)
            & __rnck::is_code!(Option __rnck::Field1<Self>, __code, |__code|
                <u8 as __rnck::Field>::__Validator::__is_code::<__rnck::Inside<__rnck::Field1<Self>>>(__code))
        );
    }

    // This fails `cargo check` if the fields need more bits than the width.
    const __FITS: () = __rnck::Layout::require_fit(<Day as __rnck::Rnck>::LAYOUT);

    // A `range_by_…` packs the earlier fields, and leaves the rest to the runtime.
    {
        use __rnck::{binding as number, binding as hour};
        impl Day {
            #[doc = "The keys that have the earlier fields given, and `number` equal to one value or in a range.\n\n# Errors\n\nIf an earlier field is outside its domain, or a bound is and cannot be clamped."]
            #[inline]
            fn range_by_number<__Form>(
                number: impl __rnck::Selection<u16, __Form>,
            ) -> __rnck::Result<__rnck::KeyRange<Self>, __rnck::EncodeError> {
                let __packer = &mut __rnck::Packer::for_one_row();
                __rnck::range_by(true, __packer, 0usize, number, <u16 as __rnck::Field>::__Codec::__pack::<__rnck::Field0<Self>>)
            }

            #[doc = "The keys that have the earlier fields given, and `hour` equal to one value or in a range.\n\n# Errors\n\nIf an earlier field is outside its domain, or a bound is and cannot be clamped."]
            #[inline]
            fn range_by_hour<__Form>(
                number: u16,
                hour: impl __rnck::Selection<u8, __Form, true>,
            ) -> __rnck::Result<__rnck::KeyRange<Self>, __rnck::EncodeError> {
                let __packer = &mut __rnck::Packer::for_one_row();
                __rnck::range_by(
                    <u16 as __rnck::Field>::__Codec::__pack::<__rnck::Field0<Self>>(&number, __packer),
                    __packer,
                    1usize,
                    hour,
                    <u8 as __rnck::Field>::__Codec::__pack::<__rnck::Inside<__rnck::Field1<Self>>>
                )
            }
        }
    }

    // `Day::FIELDS`. All that a handle knows is in its type.
    pub struct __Handles {
        number: __rnck::FieldHandle<Day, u16, __rnck::Field0<Day>,>,
        hour: __rnck::FieldHandle<Day, Option<u8>, __rnck::Field1<Day>,>
    }

    impl __rnck::HasFields for Day {
        type __Handles = __Handles;
        const __HANDLES: __Handles = __Handles { number: __rnck::FieldHandle::__NEW, hour: __rnck::FieldHandle::__NEW };
    }
};

// A batch may read a row through a copy of its bytes, if that is safe for every field.
unsafe impl ::rnck::__private::Plain for Day
where
    (u16): for<'__any> ::rnck::__private::Plain,
    (Option<u8>): for<'__any> ::rnck::__private::Plain
{}
