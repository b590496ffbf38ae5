//! Every document is a level, whatever a Yjs client has put in it.

use tilejam_core::GameId;
use tilejam_crdt::Document;
use yrs::Any;

use crate::replicas::{Stranger, change, document, join, level};

/// The level `b.f` after a stranger's write. A newcomer must read it alike.
fn after_setting(root: &str, key: &str, value: impl Into<Any>) -> Document {
    let mut document = document("b.f");
    let update = Stranger::joining(&document).set(root, key, value);
    document.apply(&update).unwrap();
    assert_eq!(join(&document, 2).level(), document.level());
    document
}

#[test]
fn an_empty_document_is_a_blank_level_of_the_default_size() {
    let document = Document::new(GameId::Baba, 1);
    let side = GameId::Baba.info().default_side.into();
    assert_eq!(document.level().rows(), vec![".".repeat(side); side]);
    assert_eq!(document.title(), "");
}

#[test]
fn a_plain_yjs_write_paints_a_cell() {
    assert_eq!(after_setting("cells", "1,0", "r").level(), &level("brf"));
}

#[test]
fn a_value_that_is_no_tile_reads_as_empty() {
    let texts = ["?", "", "rr", "é"].map(Any::from);
    let others = [Any::Null, Any::Undefined, true.into(), 1.0.into()];
    for value in texts.into_iter().chain(others) {
        let document = after_setting("cells", "0,0", value.clone());
        assert_eq!(document.level(), &level("..f"), "{value:?}");
    }
}

#[test]
fn a_key_that_names_no_cell_of_the_grid_is_ignored() {
    for key in [
        "", "1", "01,0", "+1,0", "1, 0", "1,0,0", "-1,0", "3,0", "257,0", "width",
    ] {
        let document = after_setting("cells", key, "r");
        assert_eq!(document.level(), &level("b.f"), "{key}");
    }
    assert_eq!(after_setting("meta", "1,0", "r").level(), &level("b.f"));
}

#[test]
fn a_size_is_clamped_and_one_that_is_no_number_is_the_default() {
    let width = |value: Any| after_setting("meta", "width", value).level().width();
    for (number, side) in [(2.9, 2), (0.0, 1), (-5.0, 1), (65.0, 64), (1e300, 64)] {
        assert_eq!(width(number.into()), side, "{number}");
    }
    for value in [f64::NAN.into(), f64::INFINITY.into(), "7".into(), Any::Null] {
        assert_eq!(width(value), GameId::Baba.info().default_side);
    }
}

#[test]
fn a_title_that_is_no_text_is_no_title() {
    assert_eq!(after_setting("meta", "title", "Zoë").title(), "Zoë");
    assert_eq!(after_setting("meta", "title", 7.0).title(), "");
}

#[test]
fn a_deleted_key_reads_as_empty() {
    let mut document = document("b.f");
    let update = Stranger::joining(&document).delete("cells", "2,0");

    let edit = document.apply(&update).unwrap().unwrap();

    assert_eq!(edit.changes, [change(2, 0, 'f', '.')]);
    assert_eq!(document.level(), &level("b.."));
}
