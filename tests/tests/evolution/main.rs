//! Keys over time: pipelines, sentinels, fingerprints, manifests, compatibility and migration.

mod brute_force;
mod compatibility;
mod damage;
mod explain;
mod fingerprints;
mod forms;
mod manifests;
mod migration;
mod pipelines;
mod python;
mod random_layout;
mod raw;
mod readers;
mod schemas;
mod seal;
mod sentinels;
mod ways_in;

#[global_allocator]
static ALLOCATOR: rnck_tests::allocations::Counting = rnck_tests::allocations::Counting;
