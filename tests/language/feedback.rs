//! A lexer that reads the context, and when the next token is fetched.

use cps_lr::cps_grammar;

#[cps_grammar]
mod c {
    pub enum Token<'s> {
        Typedef,
        Star,
        Semicolon,
        Name(&'s str),
        TypeName(&'s str),
    }

    grammar! {
        tokens Token<'s> { Typedef = "typedef", Star = "*", Semicolon = ";", Name(&'s str), TypeName(&'s str) }
        context types: &mut Vec<&'s str>;

        pub program = { statement* }
        statement: String = {
            "typedef" name:Name ";" => { types.push(name); format!("type {name}") }
            ty:TypeName "*" name:Name ";" => format!("{name} points to {ty}"),
            l:Name "*" r:Name ";" => format!("{l} times {r}"),
        }
    }
}

#[test]
fn a_typedef_changes_the_very_next_token() {
    let mut words = "a * b ; typedef a ; a * b ;".split(' ');
    let lexer = |types: &mut Vec<&str>| {
        Some(match words.next()? {
            "typedef" => c::Token::Typedef,
            "*" => c::Token::Star,
            ";" => c::Token::Semicolon,
            word if types.contains(&word) => c::Token::TypeName(word),
            word => c::Token::Name(word),
        })
    };
    let statements = c::program::parse_with(lexer, &mut Vec::new()).unwrap();
    assert_eq!(statements, ["a times b", "type a", "b points to a"]);
}

#[cps_grammar]
mod order {
    grammar! {
        tokens char { "a" => 'a', "b" => 'b', "c" => 'c' }
        context log: &mut String;

        pub s: () = { { => log.push('0') } fixed open_ended "c" => log.push('3') }
        fixed: () = { "a" => log.push('1') }
        open_ended: () = { "b" "b"? => log.push('2') }
    }
}

#[test]
fn a_token_is_fetched_only_when_a_state_must_look_at_it() {
    for (input, expected) in [("abc", "0a1bc23$"), ("abbc", "0a1bb2c3$")] {
        let (mut characters, mut log) = (input.chars(), String::new());
        let lexer = |log: &mut String| {
            let next = characters.next();
            log.push(next.unwrap_or('$'));
            next
        };
        order::s::parse_with(lexer, &mut log).unwrap();
        assert_eq!(log, expected);
    }
}
