//! Why a command stops early, and its exit code.

use std::io;
use std::process::ExitCode;

use crate::message::Message;

pub type Outcome<T = ()> = Result<T, Failure>;

pub enum Failure {
    /// The grammar or the input is faulty, and messages have said how.
    Reported,
    /// The same, with a message that is yet to be shown.
    Fault(Box<Message>),
    /// The arguments ask for what cannot be done.
    Call(String),
    Output(io::Error),
}

impl Failure {
    /// For a fault that has no one place.
    pub fn fault(text: impl Into<String>) -> Self {
        Message::error(text).into()
    }

    pub fn finish(self) -> ExitCode {
        let text = match self {
            Self::Reported => return ExitCode::FAILURE,
            Self::Fault(message) => {
                message.show_alone();
                return ExitCode::FAILURE;
            }
            // The reader has all that it wants.
            Self::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => {
                return ExitCode::SUCCESS;
            }
            Self::Output(error) => format!("cannot write the output: {error}"),
            Self::Call(text) => text,
        };
        Message::error(text).show_alone();
        ExitCode::from(2)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

impl From<Message> for Failure {
    fn from(message: Message) -> Self {
        Self::Fault(message.into())
    }
}
