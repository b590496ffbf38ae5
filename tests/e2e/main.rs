//! End-to-end tests, against the real binary.

mod admin;
mod archive;
mod archived_packs;
mod assist;
mod baba_full_files;
mod bots;
mod candidates;
mod claims;
mod cli;
mod clocks;
mod cluster;
mod compaction;
mod crash;
mod critique;
mod damage;
mod files;
mod flood;
mod generate;
mod harness;
mod history;
mod http;
mod intended;
mod limits;
mod memory;
mod operate;
mod outage;
mod owner;
mod packs;
mod persist;
mod play;
mod postgres;
mod presence;
mod proposals;
mod publish;
mod quality;
mod roles;
#[allow(dead_code, reason = "not every limit has a test here")]
#[path = "../../server/src/limits.rs"]
mod server_limits;
mod sharing;
mod shortcuts;
mod signals;
mod spectators;
mod stacks;
mod stored;
mod updates;
