//! From a prefix and a selection of values to the ends of a range.

use core::ops::Bound;

use super::selection::{Coded, Selected, Selection};
use super::{KeyRange, nulls};
use crate::key::schema::Rnck;
use crate::layout::bits::ones;
use crate::layout::error::{EncodeError, Fault, Reason};
use crate::layout::place::Place;
use crate::layout::seek::Toward;
use crate::layout::{Domain, Kind};
use crate::private::packer::Packer;

/// The body of every `range_by_…` function.
///
/// The caller has packed the earlier fields into `prefix`, and `fit` says whether they were all in
/// their domains. `selection` applies to the field `index`, and `pack` is that field's codec. If
/// the field is an `Option`, `OPTIONAL` is set and `pack` is the codec of the value inside.
#[inline]
pub fn range_by<T: Rnck, V, Form, const OPTIONAL: bool>(
    fit: bool,
    prefix: &Packer,
    index: usize,
    selection: impl Selection<V, Form, OPTIONAL>,
    pack: fn(&V, &mut Packer) -> bool,
) -> Result<KeyRange<T>, EncodeError> {
    if !fit {
        return Err(prefix.error(T::LAYOUT));
    }
    let record = T::LAYOUT.domain.record();
    let place = Place::of_field(record, index, 1);
    let to_code = |value: &V| match OPTIONAL {
        true => code_of(&Place::whole(place.domain.inner()), value, pack)
            .map(|code| code + place.domain.some_offset()),
        false => code_of(&place, value, pack),
    };
    let codes = field_ends(&place, selection.__in_codes(to_code))
        .map_err(|fault| EncodeError::new(T::LAYOUT, fault))?;
    Ok(KeyRange::new(codes.map(|(low, high)| {
        let (first, last) = if place.desc { (high, low) } else { (low, high) };
        let key = |code: u128, later: u128| {
            let own = (code ^ place.inversion).unbounded_shl(place.offset);
            prefix.code() | own | later & ones(place.offset)
        };
        (key(first, record.lowest), key(last, record.highest))
    })))
}

/// The code of `value`, which `pack` stores at `place`. In a fault, the node is numbered from that
/// field and not from the whole key.
#[inline]
pub(crate) fn code_of<V>(place: &Place, value: &V, pack: fn(&V, &mut Packer) -> bool) -> Coded {
    let packer = &mut Packer::for_one_row();
    if pack(value, packer) {
        Ok(place.take(packer.code()))
    } else {
        Err(Fault { node: packer.fault.node.wrapping_sub(place.node), ..packer.fault })
    }
}

/// The first and the last code of a run, or `None` if the run is empty. The error is for a bound
/// that has no code.
pub(super) type Ends = Result<Option<(u128, u128)>, Fault>;

/// The ends of a selection, in the field's codes before `desc`.
#[inline]
fn field_ends(place: &Place, selected: Selected) -> Ends {
    domain_ends(place.domain, place.desc, selected, |values, low, high, _| {
        if values.sign_bit() == 0 {
            return nulls::ends(values, low, high);
        }
        let mut runs = signed_raw_runs(values, low, high)?;
        let first = runs.next();
        runs.next().map_or(Ok(first), |_| Err(Fault::of(Reason::Split)))
    })
    .map_err(|fault| Fault { node: fault.node.wrapping_add(place.node), ..fault })
}

/// As [`field_ends`], for a filter, which can hold several runs. It adds them to `runs`.
#[cfg(feature = "std")]
pub(crate) fn field_runs(
    place: &Place,
    selected: Selected,
    runs: &mut std::vec::Vec<(u128, u128)>,
) -> Result<(), Fault> {
    let ends = domain_ends(place.domain, place.desc, selected, |values, low, high, offset| {
        if values.sign_bit() == 0 {
            runs.extend(
                nulls::runs(values, low, high)?.map(|run| (run.0 + offset, run.1 + offset)),
            );
        } else {
            runs.extend(signed_raw_runs(values, low, high)?);
        }
        Ok(None)
    });
    runs.extend(
        ends.map_err(|fault| Fault { node: fault.node.wrapping_add(place.node), ..fault })?,
    );
    Ok(())
}

/// The run of codes that a selection stands for in `domain`.
///
/// Under `desc` around an `Option`, and in a signed `raw` field, a range of values may be several
/// runs. Those cases are left to `scattered`. It gets the domain of the bounds, the two bounds, and
/// the number that the field adds to that domain's codes.
#[inline]
fn domain_ends(
    domain: &Domain,
    desc: bool,
    selected: Selected,
    scattered: impl FnOnce(&Domain, Bound<Coded>, Bound<Coded>, u128) -> Ends,
) -> Ends {
    let is_none = |bound: Bound<Coded>| match bound {
        Bound::Included(code) | Bound::Excluded(code) => code == Ok(domain.none()),
        Bound::Unbounded => false,
    };
    // The bounds on an `Option` select among the values inside it, unless one of them is `None`.
    let (values, offset) = match (domain.kind, selected) {
        (_, Selected::Between(Bound::Unbounded, Bound::Unbounded)) => {
            return Ok(Some((domain.lowest, domain.highest)));
        }
        (_, Selected::Between(low, high)) if is_none(low) || is_none(high) => (domain, 0),
        (Kind::Option { inner, .. }, _) => (inner, domain.some_offset()),
        _ => (domain, 0),
    };
    let ends = match selected {
        Selected::None => return Ok(Some((domain.none(), domain.none()))),
        // A field under `with` has the codes of its codec, so a range of the type's own keys means nothing.
        Selected::Words(_) if matches!(values.kind, Kind::Scalar(_)) => {
            let node = matches!(domain.kind, Kind::Option { .. }).into();
            return Err(Fault { node, ..Fault::of(Reason::Refused) });
        }
        Selected::Words(ends) => ends,
        Selected::Between(low, high) => {
            let inner = |code: Coded| code.map(|code| code.wrapping_sub(offset));
            let (low, high) = (low.map(inner), high.map(inner));
            if desc && nulls::has_option(values) || values.sign_bit() > 0 {
                scattered(values, low, high, offset)?
            } else {
                end(values, low, Toward::Higher)?.zip(end(values, high, Toward::Lower)?)
            }
        }
    };
    Ok(ends.filter(|(low, high)| low <= high).map(|(low, high)| (low + offset, high + offset)))
}

/// The runs of codes of the numbers between two bounds, in a signed `raw` field.
fn signed_raw_runs(
    domain: &Domain,
    low: Bound<Coded>,
    high: Bound<Coded>,
) -> Result<impl Iterator<Item = (u128, u128)>, Fault> {
    // With the sign bit flipped, the codes rise with the values.
    let [low, high] = [low, high].map(|bound| bound.map(|code| Ok(code? ^ domain.sign_bit())));
    let ends = end(domain, low, Toward::Higher)?.zip(end(domain, high, Toward::Lower)?);
    Ok(ends.filter(|(low, high)| low <= high).into_iter().flat_map(|run| domain.flip_sign(run)))
}

/// The first valid code on the `inward` side of a bound.
#[inline]
fn end(domain: &Domain, bound: Bound<Coded>, inward: Toward) -> Result<Option<u128>, Fault> {
    let outermost = inward.first(domain.lowest, domain.highest);
    match bound {
        Bound::Unbounded => Ok(Some(outermost)),
        Bound::Included(Ok(code)) => Ok(Some(code)),
        Bound::Excluded(Ok(code)) => Ok(domain.next(code, inward)),
        Bound::Included(Err(fault)) | Bound::Excluded(Err(fault)) => match domain.kind {
            Kind::Scalar(scalar) if fault.reason == Reason::Outside => {
                let is_below = fault.value < scalar.first;
                Ok((is_below == (inward == Toward::Higher)).then_some(outermost))
            }
            _ => Err(fault),
        },
    }
}
