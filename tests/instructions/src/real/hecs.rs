//! An entity of hecs, as `Entity::to_bits` gives it: a generation that is never 0, above an index.

use std::num::NonZero;

use rnck::{Fields, Key, NicheKey, Rnck};

use crate::count::Pair;

#[derive(Rnck)]
struct Parts {
    #[rnck(raw)]
    generation: NonZero<u32>,
    id: u32,
}

type Entity = NicheKey<Parts>;
type ByHand = NonZero<u64>;

#[inline]
fn from_bits(bits: u64) -> Option<Entity> {
    Key::new(bits).ok().map(NicheKey::new)
}

pub fn pairs() -> Vec<Pair> {
    let (generation, bits) = (NonZero::new(3).unwrap(), 0x3_0000_0001);
    let (entity, by_hand) = (from_bits(bits).unwrap(), ByHand::new(bits).unwrap());
    let living: &[NonZero<u32>] = vec![generation; 2].leak();
    vec![
        call!("make", (generation, 1), (generation, 1);
            |(generation, id): (NonZero<u32>, u32)| -> Entity { NicheKey::new(Parts { generation, id }.encode()) }
            |(generation, id): (NonZero<u32>, u32)| -> ByHand { ByHand::new(u64::from(generation.get()) << 32 | u64::from(id)).unwrap() }),
        call!("`from_bits`", bits, bits;
            |bits: u64| -> Option<Entity> { from_bits(bits) }
            |bits: u64| -> Option<ByHand> { if bits >> 32 == 0 { None } else { ByHand::new(bits) } }),
        call!("index", entity, by_hand;
            |entity: Entity| -> u32 { entity.key().field(Parts::FIELDS.id) }
            |entity: ByHand| -> u32 { entity.get() as u32 }),
        call!("is it alive", (entity, living), (by_hand, living);
        |(entity, living): (Entity, &[NonZero<u32>])| -> bool {
            let Parts { generation, id } = entity.key().decode();
            living.get(id as usize) == Some(&generation)
        }
        |(entity, living): (ByHand, &[NonZero<u32>])| -> bool {
            living.get(entity.get() as u32 as usize).is_some_and(|own| own.get() == (entity.get() >> 32) as u32)
        }),
    ]
}

#[cfg(test)]
mod tests {
    use super::*;

    static_assertions::assert_eq_size!(Option<Entity>, Option<::hecs::Entity>, u64);

    #[test]
    fn a_world_s_entities_have_the_same_bits() {
        let mut world = ::hecs::World::new();
        for generation in (1..=3).filter_map(NonZero::new) {
            for theirs in [(); 5].map(|()| world.spawn(())) {
                let ours = Parts { generation, id: theirs.id() }.encode();
                assert_eq!(ours.get(), theirs.to_bits().get());
                world.despawn(theirs).unwrap();
            }
        }
    }

    #[test]
    fn the_same_words_are_entities() {
        for bits in [0, 1, u32::MAX.into(), 1 << 32, 1 << 63, u64::MAX] {
            let ours = from_bits(bits).map(|entity| entity.key().decode().id);
            assert_eq!(ours, ::hecs::Entity::from_bits(bits).map(::hecs::Entity::id));
        }
    }
}
