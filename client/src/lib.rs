//! Tilejam's web app, built with npm when this crate is compiled, and embedded in it.
//!
//! ```
//! let page = tilejam_client::file("index.html").unwrap();
//! assert_eq!(page.content_type, "text/html; charset=utf-8");
//! ```

/// Whether the app is here. If Node was missing or `TILEJAM_WEB=skip` was set, the only file is
/// an `index.html` that says so, and how to build again.
pub const BUILT: bool = include!(concat!(env!("OUT_DIR"), "/built.rs"));

static FILES: &[(&str, File)] = include!(concat!(env!("OUT_DIR"), "/files.rs"));

/// One file of the web app.
#[derive(Clone, Copy, Debug)]
pub struct File {
    /// Its content, not compressed.
    pub bytes: &'static [u8],
    /// The value for its `Content-Type` header.
    pub content_type: &'static str,
}

/// The file at a path with no leading slash, such as `index.html`.
///
/// A name under `assets/` holds a hash of the content, so browsers may keep that file for ever.
pub fn file(path: &str) -> Option<File> {
    let found = FILES.iter().find(|(name, _)| *name == path);
    found.map(|&(_, file)| file)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_page_links_to_a_script_that_is_here_or_says_why_there_is_none() {
        let page = str::from_utf8(file("index.html").unwrap().bytes).unwrap();
        let links = page.split('"').filter_map(|text| text.strip_prefix('/'));
        let types: Vec<_> = links
            .map(|path| file(path).expect(path).content_type)
            .collect();

        assert_eq!(types.contains(&"text/javascript; charset=utf-8"), BUILT);
        assert_eq!(page.contains("without its web app"), !BUILT);
    }

    #[test]
    fn the_sources_are_not_served() {
        for path in ["", "assets", "package.json", "../package.json"] {
            assert!(file(path).is_none(), "{path}");
        }
    }
}
