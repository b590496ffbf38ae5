//! A strict reader of lib0's encoding, which Yjs uses.

use crate::Malformed;
use crate::limits::{CLIENT_BITS, CLOCK_BITS};

const CUT_SHORT: Malformed = Malformed("the message ends too early");
const TOO_LARGE: Malformed = Malformed("a number is too large");

/// Accepts only what lib0 and yrs read alike.
pub(crate) struct Reader<'a> {
    len: usize,
    rest: &'a [u8],
}

impl<'a> Reader<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        Self {
            len: bytes.len(),
            rest: bytes,
        }
    }

    /// How many bytes have been read.
    pub fn offset(&self) -> usize {
        self.len - self.rest.len()
    }

    pub fn take(&mut self, len: usize) -> Result<&'a [u8], Malformed> {
        self.rest.split_off(..len).ok_or(CUT_SHORT)
    }

    pub fn byte(&mut self) -> Result<u8, Malformed> {
        self.rest.split_off_first().copied().ok_or(CUT_SHORT)
    }

    pub fn number(&mut self) -> Result<u64, Malformed> {
        self.bits(CLIENT_BITS)
    }

    /// A clock or a length.
    pub fn clock(&mut self) -> Result<u32, Malformed> {
        Ok(self.bits(CLOCK_BITS)? as u32)
    }

    /// How many things follow. Each takes at least a byte, which bounds the claim.
    pub fn count(&mut self) -> Result<usize, Malformed> {
        let count = self.clock()? as usize;
        if count > self.rest.len() {
            return Err(Malformed("a count is larger than the bytes that follow it"));
        }
        Ok(count)
    }

    pub fn buffer(&mut self) -> Result<&'a [u8], Malformed> {
        let len = self.count()?;
        self.take(len)
    }

    pub fn string(&mut self) -> Result<&'a str, Malformed> {
        str::from_utf8(self.buffer()?).map_err(|_| Malformed("a string is not UTF-8"))
    }

    pub fn finish(self) -> Result<(), Malformed> {
        match self.rest {
            [] => Ok(()),
            _ => Err(Malformed("there are bytes after the end of the message")),
        }
    }

    fn bits(&mut self, bits: u32) -> Result<u64, Malformed> {
        let mut value = 0;
        for shift in (0..bits).step_by(7) {
            let byte = self.byte()?;
            value |= u64::from(byte & 0x7f) << shift;
            if byte < 0x80 {
                return (value >> bits == 0).then_some(value).ok_or(TOO_LARGE);
            }
        }
        Err(TOO_LARGE)
    }
}
