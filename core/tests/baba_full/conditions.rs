//! When a rule's conditions hold. In each scene the pieces that meet them turn into keys.

use crate::drawing::scenes;

scenes! { after:
    on_looks_in_the_same_cell_and_ignores_float {
        "ROCK ON ICE IS KEY; ROCK IS FLOAT", "rock+ice rock ice", "s" => "ice+key rock ice";
    }
    a_piece_never_satisfies_its_own_condition {
        "ROCK ON ROCK IS KEY", "rock rock+rock", "s" => "rock key+key";
    }
    each_listed_noun_needs_a_piece_of_its_own {
        "ROCK ON ICE AND ICE IS KEY", "rock+ice rock+ice+ice", "s" => "ice+rock ice+ice+key";
        "ROCK ON NOT BOX AND ICE IS KEY", "rock+ice+box rock+ice+tile", "s" => "box+ice+rock ice+key+tile";
    }
    not_before_a_condition_inverts_all_of_it {
        "ROCK NOT ON ICE AND BOX IS KEY", "rock+ice rock+ice+box", "s" => "ice+key box+ice+rock";
    }
    not_before_a_noun_asks_for_another_object {
        "ROCK ON NOT ICE IS KEY", "rock rock+ice rock+box rock+WIN", "s" => "rock ice+rock box+key WIN+rock";
    }
    near_looks_in_the_block_of_nine_cells {
        "ROCK NEAR ICE IS KEY", "rock+ice . rock; . rock .", "s" => "ice+key . rock; . key .";
    }
    facing_looks_in_the_cell_ahead_or_at_the_direction {
        "ROCK FACING ICE IS KEY", "rock ice rock", "s" => "key ice rock";
        "ROCK FACING UP IS KEY", "rock rock:u", "s" => "rock key";
        "ROCK FACING NOT UP IS KEY", "rock rock:u", "s" => "key rock";
    }
    lonely_needs_a_cell_to_itself {
        "LONELY ROCK IS KEY", "rock rock+ice", "s" => "key ice+rock";
    }
    idle_holds_in_a_waiting_turn {
        "IDLE ROCK IS KEY", "rock", "r" => "rock";
        "IDLE ROCK IS KEY", "rock", "s" => "key";
    }
    without_holds_when_no_other_such_piece_exists {
        "ROCK WITHOUT ICE IS KEY", "rock . ice", "s" => "rock . ice";
        "ROCK WITHOUT ROCK IS KEY", "rock", "s" => "key";
    }
    empty_in_a_condition_is_a_vacant_cell {
        "ROCK FACING EMPTY IS KEY", "rock rock . rock", "s" => "rock key . rock";
    }
    all_in_a_condition_needs_each_noun {
        "ROCK NEAR ALL IS KEY", "baba rock key; . rock .; . rock .", "s" => "baba key key; . key .; . rock .";
    }
    group_in_a_condition_is_any_member {
        "ICE IS GROUP; ROCK ON GROUP IS KEY", "rock+ice rock+box", "s" => "ice+key box+rock";
    }
    a_group_that_depends_on_itself_ends {
        "ROCK NEAR GROUP IS GROUP; GROUP IS KEY", "rock rock", "s" => "rock rock";
    }
    conditions_see_the_positions_of_the_moment {
        "BABA ON ICE IS MOVE", "baba ice . .", "r" => ". ice baba .";
    }
}
