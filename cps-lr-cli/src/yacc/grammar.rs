//! The grammar of grammar files.

pub use parser::file;

#[cps_lr::cps_grammar]
mod parser {
    use super::super::token::Token;
    use super::super::tree::*;

    grammar! {
        tokens Token<'s> {
            Name(&'s str), RuleName(&'s str), Character(char), Text(Text<'s>), Number(u32),
            Tag(&'s str), Code(&'s str), Directive(&'s str), Prologue, Epilogue,
            Sections = "%%", Prec = "%prec", Dprec = "%dprec", Merge = "%merge", Empty = "%empty",
            Expect = "%expect", Predicate = "%?", Bar = "|", Semicolon = ";", Equals = "=",
        }

        label Name = "a name";
        label RuleName = "a rule";
        label Character = "a character";
        label Text = "a string";
        label Number = "a number";
        label Tag = "a `<type>`";
        label Code = "a block of code";
        label Directive = "a declaration";
        label Prologue = "`%{`";
        label Epilogue = "a second `%%`";

        pub file: File<'s> = {
            head:declaration* "%%" body:statement* epilogue:Epilogue? => File {
                statements: head.into_iter().flatten().chain(body).collect(),
                has_epilogue: epilogue.is_some(),
            },
        }

        declaration: Option<Statement<'s>> = {
            Prologue => Some(Statement::Prologue),
            directive:directive => Some(directive),
            ";" => None,
        }

        directive: Statement<'s> = {
            name:Directive "="? arguments:argument* =>
                Statement::Directive(Directive { name, arguments }),
        }

        argument: Argument<'s> = {
            symbol:symbol => Argument::Symbol(symbol),
            number:Number => Argument::Number(number),
            tag:Tag => Argument::Tag(tag),
            code:Code => Argument::Code(code),
        }

        #[label("a symbol")]
        symbol: Symbol<'s> = {
            name:Name => Symbol { key: Key::Name(name), span: span!() },
            character:Character => Symbol { key: Key::Character(character), span: span!() },
            text:Text => Symbol { key: Key::Text(text), span: span!() },
        }

        statement: Statement<'s> = {
            name:RuleName alternatives:alternatives => Statement::Rule(Rule {
                name: Symbol { key: Key::Name(name), span: span!(name) },
                alternatives,
            }),
            directive ";",
            Prologue => Statement::Prologue,
        }

        // POSIX lets a `|` go on with a rule after its `;`.
        alternatives: Vec<Vec<Item<'s>>> = {
            first:item* => vec![first],
            mut all:alternatives "|" next:item* => {
                all.push(next);
                all
            }
            alternatives ";",
        }

        item: Item<'s> = {
            symbol:symbol => Item::Symbol(symbol),
            "="? Tag? code:Code => Item::Action(code),
            "%?" code:Code => Item::Predicate(code),
            "%prec" symbol:symbol => Item::Prec(symbol),
            "%dprec" rank:Number => Item::Dprec(rank),
            "%merge" Tag => Item::Merge,
            "%empty" => Item::Assertion,
            "%expect" Number => Item::Assertion,
        }
    }
}
