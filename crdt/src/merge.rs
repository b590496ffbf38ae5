//! Several updates as one.

use bytes::Bytes;

use crate::Malformed;
use crate::guard::Scan;

/// One update with the effect of all these, which are successive [`Edit`](crate::Edit)s of one
/// document. It takes time with the square of their number, so give no more than a few hundred.
pub fn merge_updates(updates: &[Bytes]) -> Result<Bytes, Malformed> {
    let scanned = updates.iter().map(|update| Ok(Scan::new(update)?.update));
    let scanned = scanned.collect::<Result<Vec<_>, Malformed>>()?;
    let merged = yrs::merge_updates_v1(&scanned);
    Ok(merged
        .map_err(|_| Malformed("an update is damaged"))?
        .into())
}
