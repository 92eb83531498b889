//! What became of the variants.

use std::collections::BTreeMap;
use std::fmt;
use std::hash::{BuildHasher, RandomState};

use rnck::overflow::{InsertError, Outcome, Table};
use rnck::variantkey::{Call, Chromosome, Variant, VariantKey};
use rnck_examples::input::brief;

#[derive(Default)]
pub struct Summary {
    pub lossy: u64,
    pub without_alt: u64,
    /// Records at a position that no key holds.
    pub out_of_range: u64,
    variants: u64,
    hashed: u64,
    table: Table<Variant>,
    /// Each key that can stand for more than one call.
    uses: BTreeMap<VariantKey, Uses>,
    hasher: RandomState,
}

/// The records that got one key.
struct Uses {
    /// A hash of what tells the first record's call from others with this key.
    first_call: u64,
    records: u64,
    is_shared: bool,
}

impl Summary {
    /// Counts a call. `extent` is that of a symbolic allele.
    pub fn add(
        &mut self,
        key: VariantKey,
        call: &Call,
        extent: [Option<&[u8]>; 2],
    ) -> Result<(), InsertError> {
        // Besides keeping hashed alleles, this checks that an inline key gives its own back.
        let alleles = call.alleles();
        let outcome = self.table.insert(key, &alleles)?.outcome;
        // All contigs that the format does not know have one code.
        let contig = (key.decode().chrom == Chromosome::NotAvailable).then(|| call.chrom());
        if outcome != Outcome::Inline || contig.is_some() {
            let this_call = self.hasher.hash_one((contig, alleles.to_ascii_uppercase(), extent));
            let first = Uses { first_call: this_call, records: 0, is_shared: false };
            let uses = self.uses.entry(key).or_insert(first);
            uses.records += 1;
            uses.is_shared |= uses.first_call != this_call;
        }
        self.variants += 1;
        self.hashed += u64::from(outcome != Outcome::Inline);
        Ok(())
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let share = 100.0 * self.hashed as f64 / self.variants.max(1) as f64;
        writeln!(f, "variants: {}", self.variants)?;
        writeln!(f, "sites without ALT: {}", self.without_alt)?;
        writeln!(f, "lossy: {}", self.lossy)?;
        writeln!(f, "hashed: {} ({share:.1}%)", self.hashed)?;
        let shared = || self.uses.iter().filter(|(_, uses)| uses.is_shared);
        writeln!(f, "collisions: {}", shared().count())?;
        for error in shared().filter_map(|(&key, _)| self.table.resolve(key).err()) {
            writeln!(f, "  {}", brief(error))?;
        }
        let records: u64 = shared().map(|(_, uses)| uses.records).sum();
        writeln!(f, "records that share a key with a different call: {records}")
    }
}
