//! Peers on one node, in a room that another node owns.
//!
//! On the peers' node, a [`relay`] stands in for the room's task. On the owner's, a [`gateway`]
//! stands in for their sockets. One line joins the two however many peers there are, and a frame
//! for many of them crosses it once. The room cannot tell such peers from its own.

pub mod gateway;
mod letter;
pub mod relay;
