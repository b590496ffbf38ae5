//! One open room's part of the memory limit.

use tilejam_room::{Footprint, RoomId};

use crate::hub::Unopened;
use crate::memory::{self, Ceiling, Claim, MEGABYTE};
use crate::meters::count_refusal;

/// For a room's task, and a bot's, before either holds anything.
const OVERHEAD_BYTES: usize = 32_000;
/// A frame that adds less than this, and nothing to the document, is a greeting or a chat line.
const TALK_BYTES: usize = 1_000;

#[derive(Default)]
pub struct RoomMemory {
    claim: Claim,
    footprint: Footprint,
    /// How many built-in bots hold a replica of the document.
    bots: usize,
}

impl RoomMemory {
    /// Asks for the memory to open a room.
    pub async fn open(&mut self, room: &RoomId, footprint: Footprint) -> Result<(), Unopened> {
        let ceiling = Ceiling::to_open(footprint.total());
        if self.claim.grow_to(bytes(footprint, 0), ceiling).await {
            return Ok(());
        }
        count_refusal("memory");
        tracing::warn!(
            %room,
            needs_mb = footprint.total().div_ceil(MEGABYTE),
            limit_mb = memory::limit() / MEGABYTE,
            "a room does not fit in what is left of --memory-limit"
        );
        Err(Unopened::NoMemory)
    }

    /// Asks for the memory to handle a frame. It is held until the next [`Self::settle`].
    pub async fn grow(&mut self, by: Footprint) -> bool {
        let grown = self.footprint + by;
        let ceiling = match by.document {
            // People can still talk in a room that cannot grow.
            0 if by.rest < TALK_BYTES => Ceiling::SMALL_ROOM,
            _ => Ceiling::to_grow(grown.total()),
        };
        self.claim.grow_to(bytes(grown, self.bots), ceiling).await
    }

    pub fn may_grow(&self) -> bool {
        !Ceiling::to_grow(self.footprint.total()).is_reached()
    }

    /// Whether sending the bots away would free enough memory to matter.
    pub fn has_costly_bots(&self, by: Footprint) -> bool {
        self.bots * (self.footprint + by).document > MEGABYTE
    }

    /// Asks for the memory for bots to join.
    pub fn add_bots(&mut self, bots: usize) -> bool {
        let ceiling = Ceiling::to_grow(self.footprint.total());
        let granted = self.claim.try_grow_to(bytes(self.footprint, bots), ceiling);
        self.bots = if granted { bots } else { 0 };
        granted
    }

    pub fn remove_bots(&mut self) {
        self.bots = 0;
    }

    /// Sets the claim to the room's present size.
    pub fn settle(&mut self, footprint: Footprint) {
        self.footprint = footprint;
        self.claim.set(bytes(footprint, self.bots));
    }
}

fn bytes(footprint: Footprint, bots: usize) -> usize {
    (OVERHEAD_BYTES + footprint.document) * (1 + bots) + footprint.rest
}
