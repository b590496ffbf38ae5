//! The state that all routes share.

use std::sync::Arc;

use metrics_exporter_prometheus::PrometheusHandle;
use tilejam_bots::Thinker;

use super::rates::Rates;
use super::reach::{Reach, TrustedProxy};
use crate::archive::Archive;
use crate::budget::Budget;
use crate::cluster::Cluster;
use crate::following::Following;
use crate::hub::Hub;
use crate::store::Store;

/// What every handler can reach.
#[derive(Clone)]
pub struct App {
    pub hub: Arc<Hub>,
    pub cluster: Option<Arc<Cluster>>,
    pub store: Store,
    pub archive: Archive,
    /// All imports share one place in the thread pool's round robin, as if they were one room.
    pub importer: Thinker,
    /// All who play alone share one room's part of the bots' threads.
    pub hinter: Thinker,
    pub imports: Imports,
    pub following: Arc<Following>,
    pub metrics: PrometheusHandle,
    pub trusted_proxies: Arc<[TrustedProxy]>,
    pub reach: Arc<Reach>,
    pub rates: Arc<Rates>,
    pub bodies: Arc<Budget>,
}

/// Who may import levels over HTTP.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Imports {
    Anyone,
    Accounts,
}
