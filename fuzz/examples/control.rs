//! libFuzzer's entry to [`tilejam_fuzz::control`].

#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    tilejam_fuzz::control::run(input);
});
