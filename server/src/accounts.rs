//! What an account's name and password must be, and how a password is kept.

use argon2::Argon2;
use argon2::password_hash::phc::PasswordHash;
use argon2::password_hash::{PasswordHasher, PasswordVerifier};
use tilejam_room::Refused;

/// Letters from one alphabet only, so that no name can be made to look like another.
pub fn check_name(name: &str) -> Result<(), Refused> {
    let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || b"-_".contains(&byte);
    if (2..=24).contains(&name.len()) && name.bytes().all(is_plain) {
        return Ok(());
    }
    Err(Refused::invalid(
        "An account's name is 2 to 24 letters from A to Z, digits, hyphens and underscores.",
    ))
}

/// Takes some tens of milliseconds, on purpose.
pub fn hash(password: &str) -> Result<String, Refused> {
    if !(8..=200).contains(&password.chars().count()) {
        return Err(Refused::invalid("A password has 8 to 200 characters."));
    }
    let hash = Argon2::default().hash_password(password.as_bytes());
    Ok(hash.expect("the default parameters are valid").to_string())
}

pub fn verify(password: &str, hash: &str) -> bool {
    PasswordHash::new(hash).is_ok_and(|hash| {
        Argon2::default()
            .verify_password(password.as_bytes(), &hash)
            .is_ok()
    })
}
