//! Choosing a value of an enum by the name that it is shown with.

use std::fmt::Display;

pub fn find<T: Copy + Display>(all: &[T], name: &str) -> Option<T> {
    all.iter().copied().find(|value| value.to_string() == name)
}

pub fn list(all: &[impl Display]) -> String {
    Vec::from_iter(all.iter().map(ToString::to_string)).join(", ")
}
