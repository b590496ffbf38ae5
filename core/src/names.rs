//! Enums whose values are written and parsed by name, on the command line and in requests.

use std::fmt::Display;

pub fn list(all: &[impl Display]) -> String {
    Vec::from_iter(all.iter().map(ToString::to_string)).join(", ")
}

/// Implements `Display` and `FromStr` by the serde names of an enum that has an `ALL` list, and
/// defines the error for any other name. The message is "`$unknown` "name"; `$known`: a, b".
macro_rules! by_name {
    ($enum:ident, $error:ident, $unknown:literal, $known:literal) => {
        #[doc = concat!("The error for a name that no [`", stringify!($enum), "`] has.")]
        #[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
        #[error("{} {:?}; {}: {}", $unknown, self.0, $known, $crate::names::list($enum::ALL))]
        pub struct $error(String);

        impl std::fmt::Display for $enum {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                serde::Serialize::serialize(self, f)
            }
        }

        impl std::str::FromStr for $enum {
            type Err = $error;

            fn from_str(name: &str) -> Result<Self, $error> {
                let found = Self::ALL.iter().find(|value| value.to_string() == name);
                found.copied().ok_or_else(|| $error(name.to_owned()))
            }
        }
    };
}

pub(crate) use by_name;
