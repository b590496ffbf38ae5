//! End-to-end tests, against the real binary.

mod archive;
mod bots;
mod cli;
mod cluster;
mod compaction;
mod crash;
mod damage;
mod generate;
mod harness;
mod history;
mod http;
mod limits;
mod memory;
mod operate;
mod outage;
mod owner;
mod persist;
mod play;
mod presence;
mod proposals;
mod publish;
mod roles;
mod sharing;
mod spectators;
mod updates;
