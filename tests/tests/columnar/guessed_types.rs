//! Decimal keys in formats that have only text, and that guess a type for it.

use actix_router::{Path, ResourceDef};
use rnck::{Key, Rnck};
use serde::Deserialize;
use serde::de::DeserializeOwned;

const ID: u64 = 175_928_847_299_117_063;
const REMEDY: &str = r#"`#[serde(with = "rnck::form::text")]`"#;

#[derive(Rnck)]
#[rnck(text = decimal, signed = cast)]
struct Id(u64);

#[derive(Deserialize, Debug)]
struct Plain {
    id: Key<Id>,
}

#[derive(Deserialize)]
struct Pinned {
    #[serde(with = "rnck::form::text")]
    id: Key<Id>,
}

#[derive(Deserialize, Debug)]
#[serde(transparent)]
struct Wrapped(#[serde(with = "rnck::form::text")] Key<Id>);

/// What actix-web's `Path<T>` extracts from the path of this post.
fn from_path<T: DeserializeOwned>(id: u64) -> Result<T, String> {
    let mut path = Path::new(format!("/posts/{id}"));
    assert!(ResourceDef::new("/posts/{id}").capture_match_info(&mut path));
    path.load().map_err(|error| error.to_string())
}

#[test]
fn the_remedy_that_the_error_gives_works_in_a_path_of_actix_web() {
    let errors = [from_path::<Plain>(ID).unwrap_err(), from_path::<Key<Id>>(ID).unwrap_err()];
    for error in errors {
        assert!(
            error.contains("URL") && error.contains(REMEDY) && error.contains("newtype"),
            "{error}"
        );
    }
    assert_eq!(from_path::<Pinned>(ID).unwrap().id.get(), ID);
    assert_eq!(from_path::<Wrapped>(ID).unwrap().0.get(), ID);
    assert_eq!(from_path::<(Wrapped,)>(ID).unwrap().0.0.get(), ID);
    assert_eq!(from_path::<Plain>(7).unwrap().id.get(), 7);
}

#[test]
fn the_remedy_that_the_error_gives_works_in_an_element_of_xml() {
    #[derive(Deserialize)]
    struct Many {
        id: Vec<Wrapped>,
    }

    let xml = format!("<post><id>{ID}</id></post>");
    let error = quick_xml::de::from_str::<Plain>(&xml).unwrap_err().to_string();
    assert!(error.contains("XML") && error.contains(REMEDY), "{error}");
    assert_eq!(quick_xml::de::from_str::<Pinned>(&xml).unwrap().id.get(), ID);
    assert_eq!(quick_xml::de::from_str::<Many>(&xml).unwrap().id[0].0.get(), ID);
}
