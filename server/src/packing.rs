//! Length-prefixed byte strings, joined into one. Each length is four bytes, big-endian.

use bytes::{Buf, BufMut, Bytes};

pub fn pack<'a>(parts: impl IntoIterator<Item = &'a Bytes>) -> Vec<u8> {
    let mut packed = Vec::new();
    for part in parts {
        packed.put_u32(part.len() as u32);
        packed.put_slice(part);
    }
    packed
}

/// `None` if it is cut short.
pub fn unpack(mut packed: Bytes) -> Option<Vec<Bytes>> {
    let mut parts = Vec::new();
    while !packed.is_empty() {
        let length = packed.try_get_u32().ok()? as usize;
        parts.push((length <= packed.len()).then(|| packed.split_to(length))?);
    }
    Some(parts)
}
