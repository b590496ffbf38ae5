//! The limits on what people type.

use super::Refused;

/// One sort of text, with the most characters that it may have.
#[derive(Clone, Copy)]
pub struct Field {
    what: &'static str,
    max_chars: usize,
}

pub const NAME: Field = Field {
    what: "A name",
    max_chars: 40,
};
pub const TITLE: Field = Field {
    what: "A title",
    max_chars: 80,
};
pub const VERSION: Field = Field {
    what: "A version's name",
    max_chars: 80,
};
pub const STATUS: Field = Field {
    what: "A status",
    max_chars: 80,
};
pub const REASON: Field = Field {
    what: "A reason",
    max_chars: 200,
};
pub const TOPIC: Field = Field {
    what: "A topic",
    max_chars: 80,
};
/// Enough for the text of the largest level.
pub const CHAT: Field = Field {
    what: "A chat message",
    max_chars: 5000,
};

/// What to call someone who gave no name.
pub const GUEST: &str = "Guest";

impl Field {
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

    /// The text as one trimmed line, cut to fit: for when there is nobody to refuse.
    pub fn clip(self, text: &str) -> String {
        let chars = text.trim().chars().take(self.max_chars);
        let line: String = chars
            .map(|c| if c.is_control() { ' ' } else { c })
            .collect();
        line.trim().to_owned()
    }
}
