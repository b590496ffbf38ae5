//! Zip files, as the wrapping of a folder.

use std::io::{self, Read, Write};

use flate2::Compression;
use flate2::bufread::DeflateDecoder;
use flate2::write::DeflateEncoder;
use rawzip::time::UtcDateTime;
use rawzip::{CompressionMethod, ZipArchive, ZipArchiveWriter};

use super::FileError;

/// The date of every entry, so that the same files make the same zip: the start of 2000.
const UNIX_TIME: i64 = 946_684_800;

/// Whether a file starts as a zip does: with an entry or, if it is empty, with its end.
pub fn is_zip(file: &[u8]) -> bool {
    file.starts_with(b"PK\x03\x04") || file.starts_with(b"PK\x05\x06")
}

/// Unpacks the entries that `admit` wants. It is given each one's path and stated size first, and
/// no entry is unpacked past that size.
pub fn unpack(
    file: &[u8],
    mut admit: impl FnMut(&str, u64) -> Result<bool, FileError>,
) -> Result<Vec<(String, Vec<u8>)>, FileError> {
    let damaged = |error: rawzip::Error| FileError::Files(format!("the zip is damaged: {error}"));
    let archive = ZipArchive::from_slice(file).map_err(damaged)?;
    let (mut headers, mut files) = (archive.entries(), Vec::new());
    while let Some(header) = headers.next_entry().map_err(damaged)? {
        let path = String::from_utf8_lossy(header.file_path().as_ref()).into_owned();
        let size = header.uncompressed_size_hint();
        // Entries can share their data, so the packed size counts too.
        if !admit(&path, size.max(header.compressed_size_hint()))? {
            continue;
        }
        let failure = |cause: &str| FileError::Files(format!("{path:?} in the zip {cause}"));
        let entry = archive.get_entry(header.wayfinder()).map_err(damaged)?;
        let unpacking: Box<dyn Read> = match header.compression_method() {
            CompressionMethod::STORE => Box::new(entry.data()),
            CompressionMethod::DEFLATE => Box::new(DeflateDecoder::new(entry.data())),
            _ => {
                return Err(failure(
                    "is packed by an unusual method; unzip it and zip it again",
                ));
            }
        };
        let mut bytes = Vec::new();
        let read = entry
            .verifying_reader(unpacking.take(size + 1))
            .read_to_end(&mut bytes);
        read.map_err(|_| failure("is damaged, or needs a password"))?;
        files.push((path, bytes));
    }
    Ok(files)
}

pub fn pack(files: &[(String, Vec<u8>)]) -> Vec<u8> {
    let write = || -> io::Result<Vec<u8>> {
        let mut archive = ZipArchiveWriter::new(Vec::new());
        for (name, bytes) in files {
            let file = archive
                .new_file(name)
                .last_modified(UtcDateTime::from_unix(UNIX_TIME))
                .compression_method(CompressionMethod::DEFLATE);
            let (mut entry, config) = file.start().map_err(io::Error::other)?;
            let mut writer = config.wrap(DeflateEncoder::new(&mut entry, Compression::default()));
            writer.write_all(bytes)?;
            let (encoder, descriptor) = writer.finish().map_err(io::Error::other)?;
            encoder.finish()?;
            entry.finish(descriptor).map_err(io::Error::other)?;
        }
        archive.finish().map_err(io::Error::other)
    };
    write().expect("writing to memory cannot fail")
}
