//! Failures that few seeds lead to, each staged so that every run meets it.

use super::agenda::Lane;
use super::world::World;

/// Longer than any frame is on its way.
const A_WHILE_MILLIS: u64 = 2000;

#[test]
fn an_editor_who_was_joining_during_a_crash_can_return_before_the_painter() {
    let (painter, joiner) = (0, 1);
    let mut world = World::new(0);
    world.settle();
    world.cut(joiner);
    // No commit lands from here to the crash.
    world.agenda.block(Lane::Store, 10 * A_WHILE_MILLIS);
    world.peers[painter].set_title("First");
    world.pass(A_WHILE_MILLIS);

    // The room lets the joiner in, and takes a second edit before it hears the joiner's step 1.
    world.connect(joiner);
    let id = world.peers[joiner].connection_id().expect("it connected");
    world.agenda.block(Lane::Up(id), 3 * A_WHILE_MILLIS);
    world.pass(A_WHILE_MILLIS);
    world.peers[painter].set_title("Second");
    world.pass(A_WHILE_MILLIS);
    world.crash();
    assert_eq!(world.server.room.document().title(), "");
    world.pass(A_WHILE_MILLIS);

    world.connect(joiner);
    world.settle();
    assert_eq!(world.peers[joiner].replica.document.title(), "Second");
}
