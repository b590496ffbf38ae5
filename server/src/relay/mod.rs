//! Peers on one node, in a room that another node owns.
//!
//! On the peers' node, [`outbound`] stands in for the room's task. On the owner's, a [`gateway`]
//! stands in for their sockets. One channel joins the two however many peers there are, and a frame
//! for many of them crosses it once. The room cannot tell such peers from its own.

mod envelope;
pub mod gateway;
pub mod outbound;
