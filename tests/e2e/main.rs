//! End-to-end tests, against the real binary.

mod bots;
mod cli;
mod crash;
mod history;
mod operate;
mod outage;
mod owner;
mod harness;
mod http;
mod limits;
mod persist;
mod play;
mod proposals;
mod publish;
mod roles;
