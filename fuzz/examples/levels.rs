//! libFuzzer's entry to [`tilejam_fuzz::levels`].

#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    tilejam_fuzz::levels::run(input);
});
