//! What changes, makes and destroys pieces, and what wins.

use tilejam_core::Outcome;

use crate::drawing::{scene, scenes, wins};

scenes! { after:
    nothing_happens_before_the_first_turn {
        "ROCK IS KEY", "rock", "" => "rock";
    }
    a_piece_becomes_one_new_piece_for_each_rule {
        "ROCK IS KEY AND KEY AND BOX", "rock", "s" => "box+key+key";
    }
    transformations_happen_at_once_and_once_a_turn {
        "ROCK IS KEY; KEY IS ROCK", "rock key", "s" => "key rock";
    }
    a_transformation_is_not_a_destruction {
        "ROCK IS KEY AND HAS BOX", "rock", "s" => "key";
    }
    x_is_x_forbids_transformations_where_it_holds {
        "ROCK IS KEY; ROCK ON ICE IS ROCK", "rock rock+ice", "s" => "key ice+rock";
    }
    x_is_text_gives_its_noun {
        "ROCK IS TEXT", "rock", "s" => "ROCK";
    }
    x_is_not_x_removes_it_despite_x_is_x {
        "ROCK IS ROCK; ROCK IS NOT ROCK", "rock", "s" => ".";
    }
    x_is_empty_removes_it_and_empty_is_x_fills_vacant_cells {
        "ROCK IS EMPTY", "rock", "s" => ".";
        "EMPTY IS ROCK", "baba .", "s" => "baba rock";
    }
    x_is_all_adds_each_noun_that_the_cell_lacks {
        "ROCK IS ALL", "rock key", "ss" => "baba+key+rock key";
    }
    sink_takes_everything_that_it_touches {
        "WATER IS SINK; BAT IS FLOAT", "water+rock+key water+bat water", "s" => ". bat+water water";
    }
    weak_breaks_on_touch_unless_it_is_new {
        "VASE IS WEAK", "vase+rock vase", "s" => "rock vase";
        "VASE IS WEAK; BOX IS VASE", "box+rock", "s" => "rock+vase";
    }
    hot_melts_and_survives {
        "LAVA IS HOT; ICE IS MELT", "ice+lava ice", "s" => "lava ice";
        "ICE IS MELT AND HOT", "ice", "s" => ".";
    }
    defeat_destroys_only_you_and_survives {
        "SKULL IS DEFEAT", "baba skull+rock", "r" => ". rock+skull";
        "BABA IS DEFEAT", "baba", "s" => ".";
    }
    shut_goes_with_the_first_open_piece_that_it_touches {
        "KEY IS OPEN; DOOR IS SHUT", "door+key+key", "s" => "key";
        "DOOR IS OPEN AND SHUT", "door", "s" => ".";
    }
    each_has_rule_leaves_a_piece_that_later_waves_affect {
        "BOX IS WEAK AND HAS KEY AND KEY AND TEXT", "box+rock", "s" => "BOX+key+key+rock";
        "BOX IS WEAK AND HAS BABA; SKULL IS DEFEAT", "box+skull", "s" => "skull";
    }
    words_can_be_destroyed {
        "WATER IS SINK", "baba WIN water", "r" => ". baba .";
    }
    make_leaves_a_piece_unless_one_is_there {
        "BABA MAKE DUST", "baba .", "srs" => "dust baba+dust";
    }
    more_spreads_to_the_cells_that_nothing_solid_holds {
        "FIRE IS MORE; WALL IS STOP", "wall fire tile .; . WIN . .", "s" => "wall fire fire+tile .; . WIN . .";
        "FIRE IS MORE", "WIN WIN WIN; fire . fire", "s" => "WIN WIN WIN; fire fire fire";
    }
    you_collects_a_bonus {
        "ORB IS BONUS", "baba orb", "r" => ". baba";
    }
    safe_is_never_destroyed {
        "BABA IS SAFE; WATER IS SINK", "baba water", "r" => ". baba";
    }
    an_eater_eats_what_it_touches {
        "CAT EAT FISH", "cat+fish+rock", "s" => "cat+rock";
    }
    float_counts_as_it_was_when_the_turn_began {
        "BABA ON LAVA IS FLOAT; LAVA IS DEFEAT", "baba lava", "r" => ". lava";
    }
    colours_change_nothing {
        "BABA IS RED AND HIDE", "baba .", "r" => ". baba";
    }
}

#[test]
fn you_wins_by_being_or_touching_win() {
    assert!(wins("FLAG IS WIN", "baba flag", "r"));
    assert!(wins("BABA IS WIN", "baba", "s"));
    assert!(!wins("FLAG IS WIN AND FLOAT", "baba flag", "r"));
}

#[test]
fn destruction_comes_before_the_win() {
    assert!(!wins("FLAG IS WIN AND DEFEAT", "baba flag", "r"));
    assert!(!wins("FLAG IS WIN AND BONUS", "baba flag", "r"));
}

#[test]
fn play_goes_on_without_you_as_a_mover_can_restore_it() {
    let outcome = |moves| {
        let drawing = "keke . ROCK . IS YOU; rock . . . . .";
        scene("KEKE IS MOVE", drawing, moves).play.outcome()
    };
    assert_eq!(
        (outcome("s"), outcome("ss")),
        (Outcome::Lost, Outcome::Playing)
    );
}
