//! Turning a file's bytes into text.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use quick_xml::Reader;
use quick_xml::events::Event;

use super::FileError;

/// The file's text, with `\n` for every line end.
pub fn decode(bytes: &[u8]) -> Result<String, FileError> {
    // A byte-order mark overrides the guess.
    let (text, ..) = guess_encoding(bytes).decode(bytes);
    // DOS tools end a file with Ctrl-Z, and joined files have byte-order marks in the middle.
    let text = text
        .trim_end_matches(['\0', '\x1a'])
        .replace('\u{feff}', "");
    if text.contains('\0') {
        return Err(FileError::NotText);
    }
    Ok(text.replace("\r\n", "\n").replace('\r', "\n"))
}

fn guess_encoding(bytes: &[u8]) -> &'static Encoding {
    // Level files are mostly ASCII, so in UTF-16 nearly every other byte is zero.
    let mostly_zero = |first| {
        let every_other = bytes.iter().skip(first).step_by(2);
        every_other.filter(|&&byte| byte == 0).count() > bytes.len() / 4
    };
    if mostly_zero(1) {
        UTF_16LE
    } else if mostly_zero(0) {
        UTF_16BE
    } else if is_mostly_utf8(bytes) {
        UTF_8
    } else if let Some(declared) = declared_encoding(bytes) {
        declared
    } else if bytes.split(u8::is_ascii).all(|run| run.len() < 3) {
        // A few accents in names are too little evidence to tell the Latin code pages apart.
        WINDOWS_1252
    } else {
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        detector.feed(bytes, true);
        detector.guess(None, Utf8Detection::Deny)
    }
}

/// A stray byte should spoil one letter, not every accent in the file. In other encodings, few of
/// the letters are valid UTF-8 by chance.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let (mut letters, mut faults) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        letters += chunk.valid().matches(|c: char| !c.is_ascii()).count();
        faults += chunk.invalid().len();
    }
    letters >= 2 * faults
}

/// What an XML declaration names. Editors change the encoding and leave the declaration, so it counts
/// only for bytes that are not Unicode.
fn declared_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let Ok(Event::Decl(declaration)) = Reader::from_reader(bytes.trim_ascii_start()).read_event()
    else {
        return None;
    };
    let declared = Encoding::for_label_no_replacement(declaration.encoding()?.ok()?.as_bytes())?;
    (declared.output_encoding() != UTF_8).then_some(declared)
}
