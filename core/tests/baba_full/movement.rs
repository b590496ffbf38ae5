//! How pieces move, and what stops them.

use crate::drawing::scenes;

scenes! { after:
    nothing_leaves_the_grid {
        "", "baba WIN", "rd" => "baba WIN";
    }
    a_row_is_pushed_only_if_all_of_it_can_go {
        "ROCK IS PUSH; WALL IS STOP", "baba rock rock . wall", "rr" => ". baba rock rock wall";
    }
    push_counts_before_stop {
        "ROCK IS PUSH AND STOP", "baba rock .", "r" => ". baba rock";
    }
    float_does_not_pass_over_stop_or_push {
        "BABA IS FLOAT; ROCK IS PUSH; WALL IS STOP", "baba rock . wall", "rr" => ". baba rock wall";
    }
    a_mover_follows_one_that_makes_way {
        "BABA IS STOP", "baba baba baba .", "r" => ". baba baba baba";
    }
    two_movers_can_enter_one_cell_as_both_see_it_vacant {
        "KEKE IS MOVE AND STOP", "keke . keke:l", "s" => ". keke+keke .";
    }
    a_piece_pushed_two_ways_at_once_goes_as_it_was_pushed_last {
        "KEKE IS MOVE; ROCK IS PUSH", ". keke:d .; keke rock .; . . .", "s" => ". . .; . keke+keke .; . rock .";
    }
    each_move_rule_gives_a_step {
        "KEKE IS MOVE AND MOVE", "keke . . .", "s" => ". . keke .";
    }
    you_moves_before_move_and_move_before_shift {
        "BABA IS MOVE; BELT IS SHIFT", "baba . belt:d; . . .", "r" => ". . belt; . . baba";
    }
    each_shift_piece_gives_a_step_the_way_that_the_first_faces {
        "BELT IS SHIFT", "belt+belt:d+rock . .; . . .", "s" => ". belt rock; belt . .";
    }
    shift_carries_only_what_floats_as_it_does {
        "BELT IS SHIFT; ROCK IS FLOAT", "belt+rock+key .", "s" => "belt+rock key";
    }
    pull_blocks_and_follows_in_a_chain {
        "CART IS PULL", "baba cart", "r" => "baba cart";
        "CART IS PULL", "cart cart baba .", "r" => ". cart cart baba";
    }
    a_puller_goes_on_if_what_it_pulls_is_stuck {
        "CART IS PULL; WALL IS STOP", "cart baba+wall .", "r" => "cart wall baba";
    }
    a_piece_that_is_swap_trades_places_even_if_it_is_stop {
        "ROCK IS SWAP AND STOP", "baba rock", "r" => "rock baba";
        "ROCK IS SWAP; BOX IS PUSH", "baba box rock", "r" => ". baba+rock box";
    }
    a_mover_that_is_swap_trades_with_everything_and_pushes_nothing {
        "BABA IS SWAP; WALL IS STOP", "baba wall+WIN .", "r" => "WIN+wall baba .";
    }
    a_weak_piece_is_crushed_when_pushed_against_something {
        "VASE IS WEAK AND PUSH", "baba vase", "r" => ". baba";
    }
    a_weak_piece_stops_only_what_floats_otherwise {
        "WALL IS STOP AND WEAK", "baba wall", "r" => ". baba";
        "WALL IS STOP AND WEAK AND FLOAT", "baba wall", "r" => "baba wall";
    }
    a_weak_mover_that_gives_up_is_destroyed {
        "BABA IS WEAK", "baba", "r" => ".";
        "KEKE IS WEAK AND MOVE", ". keke", "s" => "keke .";
    }
    a_key_opens_its_first_lock_even_if_that_is_stop {
        "KEY IS OPEN AND PUSH; DOOR IS SHUT AND STOP", "baba key door+door", "r" => ". baba door";
        "KEY IS OPEN AND PUSH AND FLOAT; DOOR IS SHUT AND STOP", "baba key door", "r" => "baba key door";
    }
    a_key_and_its_lock_are_destroyed_where_they_stand {
        "BABA IS OPEN AND HAS BOX; DOOR IS SHUT AND HAS GEM", "baba door", "r" => "box gem";
    }
    a_lock_that_steps_in_the_same_sweep_escapes {
        "BABA IS OPEN; DOOR IS SHUT AND YOU", "baba door .", "r" => ". baba door";
    }
    still_is_never_moved_and_blocks_if_push {
        "ROCK IS PUSH AND STILL", "baba rock .", "r" => "baba rock .";
        "BABA IS STILL; BELT IS SHIFT", "baba+belt .", "r" => "baba+belt .";
    }
    an_eater_walks_into_its_food {
        "BABA EAT WALL; WALL IS STOP", "baba wall", "r" => ". baba";
    }
    tele_sends_other_nouns_to_its_twin_once_a_turn {
        "LOVE IS TELE", "baba love . love", "r" => ". love . baba+love";
        "LOVE IS TELE", "baba love . love", "rs" => ". baba+love . love";
        "LOVE AND STAR IS TELE", "baba love . star", "r" => ". baba+love . star";
    }
    pieces_fall_until_something_blocks_or_would_be_pushed {
        "ROCK IS FALL AND STOP", "rock; rock; .; .; WIN; .", "s" => ".; .; rock; rock; WIN; .";
    }
    a_falling_key_opens_a_lock {
        "KEY IS FALL AND OPEN; DOOR IS SHUT AND STOP", "key; .; door; .", "s" => ".; .; .; .";
    }
    empty_can_stop_and_push {
        "EMPTY IS STOP", "baba tile .", "rr" => ". baba+tile .";
        "EMPTY IS YOU; ROCK IS PUSH; TEXT IS NOT PUSH", ". rock .", "r" => ". . rock";
    }
}

scenes! { facing_after:
    you_turns_even_if_it_cannot_move {
        "", "baba", "d" => "baba:d";
    }
    a_pushed_piece_faces_the_way_it_went_and_a_swapped_one_does_not {
        "ROCK IS PUSH", "baba rock:u .", "r" => ". baba rock";
        "ROCK IS SWAP", "baba rock:u", "r" => "rock:u baba";
    }
    a_blocked_mover_turns_around_and_steps {
        "KEKE IS MOVE", ". keke", "s" => "keke:l .";
    }
    a_mover_that_was_blocked_does_not_turn_again_in_that_phase {
        "KEKE IS MOVE AND MOVE; WALL IS STOP", "wall . keke", "s" => "wall keke:l .";
    }
    a_piece_that_lands_on_shift_faces_its_way {
        "BELT IS SHIFT", "rock+belt belt:u", "s" => "belt belt:u+rock:u";
    }
    the_direction_with_most_rules_wins_and_a_tie_goes_clockwise {
        "ROCK IS UP AND LEFT AND UP", "rock", "s" => "rock:u";
        "ROCK IS UP AND DOWN", "rock rock:d", "s" => "rock:d rock:u";
    }
    sleep_ignores_you_move_and_directions {
        "BABA IS SLEEP AND MOVE AND UP", "baba .; . .", "d" => "baba .; . .";
    }
    new_pieces_face_as_their_makers_do {
        "ROCK IS KEY; BOX MAKE GEM", "rock:u box:l", "s" => "key:u box:l+gem:l";
    }
}
