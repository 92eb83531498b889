//! What the tests and benchmarks share.

pub mod allocations;
pub mod by_hand;
pub mod data;
pub mod even;
pub mod flight;
pub mod program;
pub mod python;
pub mod random;
#[cfg(feature = "evolution")]
pub mod readers;
pub mod scratch;
pub mod study;
pub mod timer;

/// Runs each Rust snippet of the manual as a test.
macro_rules! manual {
    ($($page:ident = $path:literal,)*) => {
        $(
            #[cfg(all(doctest, feature = "manual"))]
            #[doc = include_str!(concat!("../../", $path))]
            struct $page;
        )*

        /// The pages whose snippets are run, from the root of the workspace.
        pub const MANUAL: &[&str] = &[$($path),*];
    };
}

manual! {
    Readme = "README.md",
    Architecture = "docs/architecture.md",
    Arrow = "rnck/docs/arrow.md",
    CustomFields = "rnck/docs/custom-fields.md",
    Databases = "rnck/docs/databases.md",
    Evolution = "rnck/docs/evolution.md",
    Fields = "rnck/docs/fields.md",
    Filters = "rnck/docs/filters.md",
    Formats = "rnck/docs/formats.md",
    HotLoops = "rnck/docs/hot-loops.md",
    Ids = "rnck/docs/ids.md",
    Keys = "rnck/docs/keys.md",
    Manifest = "rnck/docs/manifest.md",
    PartialKeys = "rnck/docs/partial-keys.md",
    Performance = "rnck/docs/performance.md",
    Readers = "rnck/docs/readers.md",
    Serde = "rnck/docs/serde.md",
    Stores = "rnck/docs/stores.md",
    Tutorial = "rnck/docs/tutorial.md",
}
