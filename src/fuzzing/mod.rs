//! What the targets in `.ci/fuzz` drive. It is no part of the API, and reaches no real file.

mod folder;
mod messages;
mod trial;

pub use self::messages::answer_messages;
pub use self::trial::Trial;
