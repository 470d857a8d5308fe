//! JSON, as RFC 8259 defines it.

pub use json::value;

#[cps_lr::cps_grammar(max_depth = 1000)]
mod json {
    use std::borrow::Cow;

    use super::super::ast::{Kind, Member, Value};

    grammar! {
        tokens super::super::lexer::Token<'src>;

        label Number = "a number";
        label String = "a string";
        insert String(Cow::Borrowed(""));

        /// A document, or any value within one.
        #[label("a value")]
        pub value: Value<'src> = { kind:kind => Value { kind, span: span!() } }

        kind: Kind<'src> = {
            "null" => Kind::Null,
            "true" => Kind::Boolean(true),
            "false" => Kind::Boolean(false),
            digits:Number => Kind::Number(digits),
            text:String => Kind::String(text),
            "[" items:separated<value, ","> "]" => Kind::Array(items),
            "{" members:separated<member, ","> "}" => Kind::Object(members),
        }

        member: Member<'src> = {
            name:String ":" value:value => Member { name, name_span: span!(name), value },
        }
    }
}
