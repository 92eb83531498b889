//! The key by which the renderer Filament sorts an opaque draw command, in the releases that have
//! four channels.

use rnck::{Fields, Key, Rnck};

use crate::count::Pair;

#[derive(Rnck, Debug, Clone, Copy, PartialEq)]
enum Pass {
    Depth,
    Color,
    Refract,
    Blended,
}

#[derive(Rnck)]
struct Command {
    #[rnck(bits = 2, pad = 2)]
    channel: u8,
    pass: Pass,
    #[rnck(bits = 2, pad = 2)]
    custom: u8,
    is_masked: bool,
    #[rnck(bits = 3, pad = 8)]
    priority: u8,
    #[rnck(bits = 10)]
    z_bucket: u32,
    material: u32,
}

/// What the renderer knows of a mesh. Its numbers may be too large for the key.
struct Mesh {
    channel: u8,
    is_masked: bool,
    priority: u8,
    depth: u32,
    material: u32,
}

#[inline]
fn command(mesh: &Mesh) -> Key<Command> {
    let f = Command::FIELDS;
    let command = Command {
        channel: f.channel.clamp(mesh.channel),
        pass: Pass::Color,
        custom: 1,
        is_masked: mesh.is_masked,
        priority: f.priority.clamp(mesh.priority),
        z_bucket: f.z_bucket.clamp(mesh.depth),
        material: mesh.material,
    };
    command.encode()
}

pub fn pairs() -> Vec<Pair> {
    let mesh = &Mesh { channel: 2, is_masked: true, priority: 9, depth: 5000, material: 77 };
    let key = command(mesh);
    vec![
        call!("make, saturating", mesh, mesh;
        |mesh: &Mesh| -> Key<Command> { command(mesh) }
        |mesh: &Mesh| -> u64 {
            u64::from(mesh.channel.min(3)) << 62
                | 1 << 58
                | 1 << 56
                | u64::from(mesh.is_masked) << 53
                | u64::from(mesh.priority.min(7)) << 50
                | u64::from(mesh.depth.min(1023)) << 32
                | u64::from(mesh.material)
        }),
        call!("change the depth", (key, 12), (key.get(), 12);
            |(key, depth): (Key<Command>, u32)| -> Key<Command> {
                key.with(Command::FIELDS.z_bucket, Command::FIELDS.z_bucket.clamp(depth)).unwrap()
            }
            |(word, depth): (u64, u32)| -> u64 { word & !(1023 << 32) | u64::from(depth.min(1023)) << 32 }),
        call!("is it blended", key, key.get();
            |key: Key<Command>| -> bool { key.field(Command::FIELDS.pass) == Pass::Blended }
            |word: u64| -> bool { word >> 58 & 3 == 3 }),
    ]
}

#[cfg(test)]
mod tests {
    use super::*;

    static_assertions::assert_eq_size!(Key<Command>, u64);

    #[test]
    fn each_field_has_the_published_mask() {
        let f = Command::FIELDS;
        assert_eq!(f.channel.mask(), 0xc000_0000_0000_0000);
        assert_eq!(f.pass.mask(), 0x0c00_0000_0000_0000);
        assert_eq!(f.custom.mask(), 0x0300_0000_0000_0000);
        assert_eq!(f.is_masked.mask(), 0x0020_0000_0000_0000);
        assert_eq!(f.priority.mask(), 0x001c_0000_0000_0000);
        assert_eq!(f.z_bucket.mask(), 0x03ff_0000_0000);
        assert_eq!(f.material.mask(), 0xffff_ffff);
    }
}
