//! Tilejam's room document, its wire protocol and the guard on incoming bytes. No sockets.

pub mod control;
