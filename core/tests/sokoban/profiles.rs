//! What a solution shows of a level: its techniques, its difficulty and its way of winning.

use tilejam_core::pack::{Profile, Way};

use crate::level;

fn profile(rows: &[&str], moves: &str) -> Profile {
    Profile::of(&level(rows), &moves.parse::<tilejam_core::Moves>().unwrap()).unwrap()
}

#[test]
fn a_longer_corridor_is_no_harder_and_a_corner_is() {
    let short = profile(&["#####", "#@$.#", "#####"], "r");
    let long = profile(&["#########", "#@-$---.#", "#########"], "rrrrr");
    let corner = profile(&["#####", "#---#", "#@$-#", "###.#", "#####"], "rurd");

    assert_eq!(short, long);
    assert!(short.mechanics.is_empty());
    assert_eq!(corner.mechanics, ["turning a corner"]);
    assert!(corner.difficulty > short.difficulty);
}

#[test]
fn wins_are_alike_if_each_box_ends_on_the_same_goal() {
    let level = level(&["######", "#----#", "#@$.-#", "#-.$-#", "#----#", "######"]);
    let way =
        |moves: &str| Way::of(&level, &moves.parse::<tilejam_core::Moves>().unwrap()).unwrap();

    assert_eq!(way("rurrddl"), way("ddrrrulrdllluur"));
    assert_eq!(
        way("urdlddrru").text,
        "Counted from the top left, the boxes end on goals 2, 1"
    );
    assert_ne!(way("urdlddrru").key, way("rurrddl").key);
}
