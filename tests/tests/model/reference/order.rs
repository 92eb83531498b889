//! How values sort, and which ones a range selects.

use std::cmp::Ordering;
use std::ops::Bound::{self, Excluded, Included, Unbounded};

use super::domain::places;
use super::{Domain, Field, Schema, Shape, Value, ones};

impl Schema {
    /// The order that the keys must have. It looks at values, and at codes only beside a hash.
    pub fn compare(&self, a: &Value, b: &Value) -> Ordering {
        let (Value::Derived(first, a), Value::Derived(second, b)) = (a, b) else { unreachable!() };
        let (first, second) = (&self.variants[*first], &self.variants[*second]);
        let pairs = first.fields.iter().zip(a.iter().zip(b));
        pairs.fold(first.code.cmp(&second.code), |order, (field, (a, b))| {
            order.then_with(|| field.compare(&field.domain, a, b, field.attributes.desc))
        })
    }
}

/// The last argument of a `range_by_…` function.
#[derive(Debug, Clone)]
pub enum Selection {
    /// A value of the field's own type.
    One(Value),
    /// On an `Option` field, these are values of the type inside it.
    Between(Bound<Value>, Bound<Value>),
}

/// A bound is outside its domain and cannot be clamped, or the values are no single run.
pub struct Refused;

impl Field {
    /// The order in a key, with `desc` or without, of two values of the field's type or one inside it.
    fn compare(&self, domain: &Domain, a: &Value, b: &Value, desc: bool) -> Ordering {
        let rising = match (&domain.shape, a, b) {
            (Shape::Option(inner, ..), Value::Option(a), Value::Option(b)) => {
                return match (a, b) {
                    (Some(a), Some(b)) => self.compare(inner, a, b, desc),
                    _ if self.attributes.nulls_last => a.is_none().cmp(&b.is_none()),
                    _ => a.is_some().cmp(&b.is_some()),
                };
            }
            (Shape::Array(element, _), Value::Array(a), Value::Array(b)) => {
                let orders = a.iter().zip(b).map(|(a, b)| self.compare(element, a, b, desc));
                return orders.fold(Ordering::Equal, Ordering::then);
            }
            (Shape::Derived(schema), ..) => schema.compare(a, b),
            (Shape::Text(_, alphabet, _), Value::Text(a), Value::Text(b)) => {
                places(alphabet, a).cmp(&places(alphabet, b))
            }
            (Shape::Partial(inner), Value::Inline(a), Value::Inline(b)) => {
                self.compare(inner, a, b, desc)
            }
            (Shape::Partial(_), ..) => domain.code(a).cmp(&domain.code(b)),
            (_, Value::Unsigned(a), Value::Unsigned(b)) => a.cmp(b),
            (_, Value::Signed(a), Value::Signed(b)) if domain.is_raw => {
                (*a < 0, a).cmp(&(*b < 0, b))
            }
            (_, Value::Signed(a), Value::Signed(b)) => a.cmp(b),
            (_, Value::F32(a), Value::F32(b)) => f32::from_bits(*a).total_cmp(&f32::from_bits(*b)),
            (_, Value::F64(a), Value::F64(b)) => f64::from_bits(*a).total_cmp(&f64::from_bits(*b)),
            _ => panic!("{a:?} and {b:?} are of different types"),
        };
        if desc { rising.reverse() } else { rising }
    }

    /// The domain that bounds are taken from.
    pub fn bounded(&self) -> &Domain {
        if let Shape::Option(inner, ..) = &self.domain.shape { inner } else { &self.domain }
    }

    /// Whether `value` is selected, judged without its code and without `desc`.
    pub fn selects(&self, selection: &Selection, value: &Value) -> bool {
        let (low, high, value) = match (selection, value) {
            (Selection::One(one), _) => return one == value,
            (Selection::Between(Unbounded, Unbounded), _) => return true,
            (_, Value::Option(None)) => return false,
            (Selection::Between(low, high), Value::Option(Some(value))) => (low, high, &**value),
            (Selection::Between(low, high), _) => (low, high, value),
        };
        // Bounds on a signed field mean numbers, even where `raw` sorts the negative ones last.
        let compare = |bound: &Value| match (value, bound) {
            (Value::Signed(value), Value::Signed(bound)) => value.cmp(bound),
            _ => self.compare(self.bounded(), value, bound, false),
        };
        let is_inside = |bound: &Bound<Value>, side: Ordering| match bound {
            Unbounded => true,
            Included(bound) => compare(bound) != side.reverse(),
            Excluded(bound) => compare(bound) == side,
        };
        is_inside(low, Ordering::Greater) && is_inside(high, Ordering::Less)
    }

    /// Whether `desc` reorders the codes of the values that bounds speak of, by moving a `None`.
    pub fn is_reordered(&self) -> bool {
        let mut domain = self.bounded();
        while let Shape::Array(element, _) = &domain.shape {
            domain = element;
        }
        self.attributes.desc && matches!(domain.shape, Shape::Option(..))
    }

    /// As [`span`](Self::span), by trying each code.
    pub fn span_by_trial(&self, selection: &Selection) -> Result<Option<(u128, u128)>, Refused> {
        let codes = (0..=ones(self.domain.bits)).filter(|&code| self.domain.codes.contains(code));
        let verdicts = codes.map(|code| (code, self.selects(selection, &self.domain.value(code))));
        let verdicts: Vec<_> = verdicts.collect();
        let mut runs = verdicts.chunk_by(|a, b| a.1 == b.1).filter(|run| run[0].1);
        let span = runs.next().map(|run| (run[0].0, run[run.len() - 1].0));
        if runs.next().is_some() { Err(Refused) } else { Ok(span) }
    }

    /// Unless the field [`is_reordered`](Self::is_reordered): two codes, both included, between which
    /// the valid ones are exactly those selected.
    pub fn span(&self, selection: &Selection) -> Result<Option<(u128, u128)>, Refused> {
        let (low, high) = match (selection, &self.domain.shape) {
            (Selection::Between(Unbounded, Unbounded), _) => {
                return Ok(Some((0, ones(self.domain.bits))));
            }
            (Selection::Between(low, high), _) => (low.as_ref(), high.as_ref()),
            (Selection::One(Value::Option(None)), Shape::Option(_, none, _)) => {
                return Ok(Some((*none, *none)));
            }
            (Selection::One(Value::Option(Some(one))), _) => (Included(&**one), Included(&**one)),
            (Selection::One(one), _) => (Included(one), Included(one)),
        };
        // A scalar's bounds are taken as ranks, so that they may lie outside the domain.
        let domain = self.bounded();
        let (first, last) = match domain.shape {
            Shape::Scalar(_, first, last) => (first, last),
            _ => (0, domain.codes.highest()),
        };
        let number = |value| match domain.shape {
            Shape::Scalar(scalar, ..) => scalar.rank(value).ok_or(Refused),
            _ => domain.code(value).ok_or(Refused),
        };
        let low = match low {
            Unbounded => Some(first),
            Included(value) => Some(number(value)?),
            Excluded(value) => number(value)?.checked_add(1),
        };
        let high = match high {
            Unbounded => Some(last),
            Included(value) => Some(number(value)?),
            Excluded(value) => number(value)?.checked_sub(1),
        };
        let some = if let Shape::Option(.., some) = self.domain.shape { some } else { 0 };
        let clamped = low.zip(high).map(|(low, high)| (low.max(first), high.min(last)));
        let ordered = clamped.filter(|(low, high)| low <= high);
        match (ordered, &domain.shape) {
            (Some(ends), _) if domain.is_raw && ends == (first, last) => {
                Ok(Some((0, ones(domain.bits))))
            }
            (Some((low, high)), Shape::Scalar(scalar, ..)) if domain.is_raw => {
                let [low, high] = [low, high].map(|rank| domain.code(&scalar.value(rank)).unwrap());
                if low <= high { Ok(Some((low, high))) } else { Err(Refused) }
            }
            _ => Ok(ordered.map(|(low, high)| (low - first + some, high - first + some))),
        }
    }
}
