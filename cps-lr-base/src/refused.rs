//! What a `glr` or a `direct` grammar cannot do, as traits that nothing implements.
//!
//! A stand-in for each missing function has one as its bound, so that a call is a compile error
//! with the reason. The lifetime keeps the compiler from checking the bound where nothing calls,
//! and the unknown result keeps it silent about whatever is done with that.

macro_rules! refuse {
    ($label:literal; $($feature:ident: $message:literal, $reason:literal, $help:literal;)*) => {$(
        #[diagnostic::on_unimplemented(
            message = $message,
            label = $label,
            note = $reason,
            note = $help
        )]
        pub trait $feature<'call> {
            type Missing;

            fn missing() -> Self::Missing;
        }
    )*};
}

pub mod glr {
    pub struct Glr;

    refuse! {
        "not available under `glr`";
        Recovery:
            "a `glr` grammar cannot recover from errors",
            "recovery repairs one stack, and a `glr` parser may have many at an error",
            "`parse` gives the first error; to recover, resolve the conflicts and remove `glr`";
        PushParser:
            "a `glr` grammar has no push parser",
            "no action can run until the end of the input has chosen a parse",
            "collect the tokens and call `parse_tokens`, or resolve the conflicts and remove `glr`";
        Prefix:
            "a `glr` grammar cannot parse a prefix",
            "its branches could each stop at another token",
            "find the end of the piece first, or resolve the conflicts and remove `glr`";
        LexerFeedback:
            "the lexer of a `glr` grammar cannot read the context",
            "all tokens are read before any action runs, so the lexer would never see a change",
            "call `parse_tokens`, and let the grammar accept both readings of such a token";
    }
}

pub mod direct {
    pub struct Direct;

    refuse! {
        "not available under `direct`";
        Recovery:
            "a `direct` grammar cannot recover from errors",
            "recovery keeps its trials and its list of errors on the heap",
            "`parse` gives the first error; parse each line or frame on its own, or remove `direct`";
        PushParser:
            "a `direct` grammar has no push parser",
            "while it waits for a token, a push parser keeps its values on the heap",
            "give `parse_tokens` an iterator that waits, or collect a whole line or frame first, or remove `direct`";
        Prefix:
            "a `direct` grammar cannot parse a prefix",
            "a prefix is found by a second parser, whose stack is on the heap",
            "end the tokens with `take_while`, or remove `direct`";
    }
}
