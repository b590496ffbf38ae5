//! Which rules the words on a grid spell.

use tilejam_core::Pos;

use crate::drawing::{level, play, scenes};

/// The rules at the start. One that is cancelled is in brackets.
fn rules(drawing: &str) -> Vec<String> {
    let rules = play(&level(drawing), "").frame().rules.into_iter();
    let show = |rule: tilejam_core::Rule| match rule.cancelled {
        true => format!("[{}]", rule.text),
        false => rule.text,
    };
    rules.map(show).collect()
}

#[test]
fn sentences_read_rightwards_and_downwards_only() {
    assert_eq!(
        rules("BABA IS YOU; IS; WIN"),
        ["BABA IS YOU", "BABA IS WIN"]
    );
    assert!(rules("YOU IS BABA; IS; ROCK").is_empty());
    assert!(rules("BABA . IS YOU").is_empty());
}

#[test]
fn a_sentence_gives_a_rule_for_each_subject_and_target() {
    assert_eq!(
        rules("BABA AND KEKE IS YOU AND HAS KEY"),
        ["BABA IS YOU", "BABA HAS KEY", "KEKE IS YOU", "KEKE HAS KEY"]
    );
}

#[test]
fn the_next_sentence_begins_at_the_last_target_with_its_nots() {
    assert_eq!(rules("BABA IS KEY IS WIN"), ["BABA IS KEY", "KEY IS WIN"]);
    assert_eq!(
        rules("BABA IS YOU AND KEY IS WIN"),
        ["BABA IS YOU", "BABA IS KEY", "KEY IS WIN"]
    );
    assert_eq!(
        rules("BABA IS NOT KEY IS WIN"),
        ["BABA IS NOT KEY", "NOT KEY IS WIN"]
    );
}

#[test]
fn stray_words_around_a_sentence_are_ignored() {
    assert_eq!(rules("IS ROCK BABA IS YOU AND"), ["BABA IS YOU"]);
}

#[test]
fn the_tail_of_a_sentence_is_not_another() {
    assert_eq!(rules("BABA ON KEY IS WIN"), ["BABA ON KEY IS WIN"]);
}

#[test]
fn every_rule_of_a_sentence_carries_all_its_conditions() {
    assert_eq!(
        rules("NOT LONELY BABA AND KEKE ON ICE AND FACING UP IS WIN"),
        [
            "NOT LONELY BABA ON ICE AND FACING UP IS WIN",
            "NOT LONELY KEKE ON ICE AND FACING UP IS WIN"
        ]
    );
}

#[test]
fn words_out_of_place_spell_nothing() {
    for words in [
        "BABA HAS WIN",
        "BABA NOT IS YOU",
        "BABA ON UP IS WIN",
        "WIN IS BABA",
        "BABA IS AND YOU",
    ] {
        assert!(rules(words).is_empty(), "{words}");
    }
}

#[test]
fn stacked_words_are_read_in_every_way() {
    assert_eq!(
        rules("BABA+KEKE IS YOU+WIN"),
        ["BABA IS YOU", "BABA IS WIN", "KEKE IS YOU", "KEKE IS WIN"]
    );
}

#[test]
fn a_rule_that_another_overrules_wholly_is_listed_as_cancelled() {
    assert_eq!(
        rules("KEY IS WIN; .; KEY IS NOT WIN"),
        ["[KEY IS WIN]", "KEY IS NOT WIN"]
    );
    assert_eq!(
        rules("KEY IS BOX; .; KEY IS KEY"),
        ["[KEY IS BOX]", "KEY IS KEY"]
    );
    assert_eq!(
        rules("KEY IS WIN; .; LONELY KEY IS NOT WIN")[0],
        "KEY IS WIN"
    );
    assert_eq!(rules("ALL IS WIN; box; KEY IS NOT WIN")[0], "ALL IS WIN");
}

#[test]
fn a_rule_has_the_cells_of_its_own_words() {
    let frame = play(&level("BABA IS YOU AND WIN"), "").frame();
    assert_eq!(frame.rules[1].cells, [0, 1, 3, 4].map(|x| Pos::new(x, 0)));
}

#[test]
fn an_object_that_is_word_reads_as_its_noun_but_cannot_sustain_itself() {
    assert_eq!(
        rules("ROCK IS WORD; .; rock IS WIN"),
        ["ROCK IS WORD", "ROCK IS WIN"]
    );
    let level = level("BABA IS YOU; . . baba; ROCK IS WORD; .; .; rock IS WORD");
    assert_eq!(play(&level, "").frame().rules[1].cells.len(), 6);
    assert_eq!(play(&level, "d").frame().rules.len(), 1);
}

scenes! { after:
    a_sentence_of_the_very_same_pieces_counts_once {
        "KEKE IS MOVE STOP+WIN", "keke . . .", "s" => ". keke . .";
        "KEKE IS MOVE+MOVE", "keke . . .", "s" => ". . keke .";
    }
    two_nots_cancel {
        "ROCK IS NOT NOT PUSH", "baba rock .", "r" => ". baba rock";
    }
    a_noun_names_objects_and_not_its_own_word {
        "ROCK IS KEY", "rock ROCK", "s" => "key ROCK";
    }
    text_is_push_unless_a_rule_denies_it {
        "", "baba WIN .", "r" => ". baba WIN";
        "TEXT IS NOT PUSH", "baba WIN .", "r" => ". WIN+baba .";
    }
    a_subject_with_not_is_every_other_ordinary_noun {
        "NOT BABA IS KEY", "baba rock WIN .", "s" => "baba key WIN .";
    }
    a_rule_with_not_cancels_only_where_its_conditions_hold {
        "KEKE IS MOVE; KEKE ON ICE IS NOT MOVE", "keke+ice .; keke .", "s" => "ice+keke .; . keke";
    }
    all_is_every_ordinary_noun {
        "ALL IS MOVE", "rock .; baba .; WIN .", "s" => ". rock; . baba; WIN .";
    }
    not_all_is_text_and_empty {
        "NOT ALL IS STOP", "baba rock .", "rr" => ". baba+rock .";
    }
    group_stands_for_its_members_under_their_conditions {
        "KEKE ON ICE IS GROUP; GROUP IS MOVE", "keke+ice . .; keke . .", "ss" => "ice keke .; keke . .";
        "KEY AND BOX IS GROUP; ROCK IS WEAK AND HAS GROUP", "baba rock", "r" => ". baba+box+key";
        "KEY IS GROUP; NOT GROUP IS MOVE", "key .; box .", "s" => "key .; . box";
    }
    a_turn_moves_by_the_rules_of_the_turn_before {
        "", "baba KEKE . IS MOVE; keke . . . .", "r" => ". baba KEKE IS MOVE; keke . . . .";
        "", "baba KEKE . IS MOVE; keke . . . .", "rs" => ". baba KEKE IS MOVE; . keke . . .";
    }
    an_unknown_word_can_be_pushed_and_does_nothing {
        "KEKE IS AUTO AND PUSH", "baba keke AUTO .", "rs" => ". baba keke AUTO";
        "KEKE ABOVE ROCK IS MOVE", "keke . rock", "s" => "keke . rock";
    }
}
