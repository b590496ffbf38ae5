//! Long lists and corrections as they read in a sentence.

/// The first `most` items, and how many more there are.
pub fn some(items: impl IntoIterator<Item: ToString>, most: usize, gap: &str) -> String {
    let mut items = items.into_iter();
    let mut shown = Vec::from_iter(items.by_ref().take(most).map(|item| item.to_string()));
    match items.count() {
        0 => {}
        more => shown.push(format!("and {more} more")),
    }
    shown.join(gap)
}

/// A sentence that offers the known name nearest to a wrong one, or nothing if none is near.
pub fn did_you_mean(wrong: &str, known: impl IntoIterator<Item: AsRef<str>>) -> String {
    let wrong = String::from_iter(wrong.chars().take(64));
    let distances = known.into_iter().map(|name| {
        let name = name.as_ref();
        let any_case = strsim::osa_distance(&wrong.to_lowercase(), &name.to_lowercase());
        (
            any_case,
            strsim::osa_distance(&wrong, name),
            name.to_owned(),
        )
    });
    match distances.min() {
        Some((distance, _, name)) if distance <= wrong.len() / 2 => {
            format!(" Did you mean {name:?}?")
        }
        _ => String::new(),
    }
}
