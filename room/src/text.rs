//! The limits on what people type.

use tilejam_core::MAX_NAME_CHARS;

use crate::Refused;

/// One sort of text, with the most characters that it may have.
#[derive(Clone, Copy)]
pub struct Field {
    what: &'static str,
    pub max_chars: usize,
}

pub const NAME: Field = Field::new("A name", MAX_NAME_CHARS);
pub const TITLE: Field = Field::new("A title", MAX_NAME_CHARS);
pub const VERSION: Field = Field::new("A version's name", 200);
pub const STATUS: Field = Field::new("A status", 80);
pub const REASON: Field = Field::new("A reason", 200);
pub const QUALITY: Field = Field::new("The words for a level's quality", 80);
pub const TOPIC: Field = Field::new("A topic", 80);
/// Of an option that takes any text, such as a shortcut's key.
pub const CHOICE: Field = Field::new("A key or a choice", 1000);
/// Enough for the text of the largest level.
pub const CHAT: Field = Field::new("A chat message", 5000);

/// What to call someone who gave no name.
pub const GUEST: &str = "Guest";

impl Field {
    const fn new(what: &'static str, max_chars: usize) -> Self {
        Self { what, max_chars }
    }

    /// Refuses text that is too long.
    pub fn check(self, text: &str) -> Result<(), Refused> {
        let Self { what, max_chars } = self;
        match text.chars().nth(max_chars) {
            None => Ok(()),
            Some(_) => Err(Refused::limit(format!(
                "{what} can have at most {max_chars} characters."
            ))),
        }
    }

    /// The text as one trimmed line, unless it is too long.
    pub fn line(self, text: &str) -> Result<String, Refused> {
        self.check(text.trim())?;
        Ok(self.clip(text))
    }

    /// The text as one trimmed line, for when there is nobody to refuse. An ellipsis shows a cut.
    pub fn clip(self, text: &str) -> String {
        let text = text.trim();
        let ellipsis = self.check(text).is_err().then_some('…');
        let kept = self.max_chars - usize::from(ellipsis.is_some());
        let line: String = (text.chars().take(kept).chain(ellipsis))
            .map(|c| if c.is_control() { ' ' } else { c })
            .collect();
        line.trim().to_owned()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_of_200_characters_is_kept_whole_and_a_longer_one_is_never_cut_silently() {
        let (longest, longer) = ("é".repeat(200), "é".repeat(201));
        assert_eq!(NAME.line(&longest).unwrap(), longest);
        assert!(NAME.line(&longer).unwrap_err().message.contains("200"));
        assert_eq!(NAME.clip(&longer), "é".repeat(199) + "…");
    }
}
