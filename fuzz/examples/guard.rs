//! libFuzzer's entry to [`tilejam_fuzz::guard`].

#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    tilejam_fuzz::guard::run(input);
});
