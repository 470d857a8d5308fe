//! Several contexts, and trait objects among them.

use std::fmt::Write;

#[cps_lr::cps_grammar]
mod words {
    use std::any::Any;
    use std::fmt::Write;

    #[derive(logos::Logos)]
    #[logos(skip " ")]
    pub enum Token<'s> {
        #[regex("[a-z]+")]
        Word(&'s str),
        #[token(";")]
        Semicolon,
    }

    grammar! {
        context out: &mut dyn Write, seen: &mut Vec<&'s str>;
        context limit: usize, any: &mut dyn Any, is_odd: &(dyn Fn(&str) -> bool + Sync),;
        error std::fmt::Error;

        pub all: () = { word* }
        #[recoverable]
        word: () = {
            word:Word ";" => {
                if seen.len() == limit {
                    return Err(std::fmt::Error);
                }
                seen.push(word);
                *any.downcast_mut::<u8>().unwrap() += u8::from(is_odd(word));
                write!(out, "<{word}>")?;
            }
            error ";" => out.write_char('?')?,
        }
    }
}

fn is_odd(word: &str) -> bool {
    word.len() % 2 == 1
}

#[test]
fn each_action_sees_each_context() {
    let (mut out, mut seen, mut odd) = (String::new(), Vec::new(), 0_u8);
    words::all::parse("a; bc; def;", &mut out, &mut seen, 9, &mut odd, &is_odd).unwrap();
    assert_eq!((out.as_str(), seen.len(), odd), ("<a><bc><def>", 3, 2));
}

#[test]
fn the_catcher_of_a_failed_action_sees_them_too() {
    let (mut out, mut seen) = (String::new(), Vec::new());
    let recovered =
        words::all::parse_recovering("a; b;", &mut out, &mut seen, 1, &mut 0_u8, &is_odd);
    assert_eq!((out.as_str(), recovered.errors.len()), ("<a>?", 1));
}

#[test]
fn a_trait_object_may_borrow() {
    struct Counter<'a>(&'a mut usize);

    impl Write for Counter<'_> {
        fn write_str(&mut self, text: &str) -> std::fmt::Result {
            *self.0 += text.len();
            Ok(())
        }
    }

    let mut count = 0;
    let out = &mut Counter(&mut count);
    words::all::parse("abc;", out, &mut Vec::new(), 9, &mut 0_u8, &is_odd).unwrap();
    assert_eq!(count, 5);
}

#[test]
fn a_lexer_and_a_push_parser_are_shown_them_all() {
    let (mut out, mut seen, mut odd) = (String::new(), Vec::new(), 0_u8);
    let mut tokens = [words::Token::Word("a"), words::Token::Semicolon].into_iter();
    let parsed = words::all::parse_with(
        |out, seen, limit, _, _| {
            write!(out, "{}/{limit} ", seen.len()).unwrap();
            tokens.next()
        },
        &mut out,
        &mut seen,
        9,
        &mut odd,
        &is_odd,
    );
    assert_eq!((parsed, out.as_str()), (Ok(()), "0/9 0/9 <a>1/9 "));

    let mut parser = words::all::Parser::new(&mut out, &mut seen, 7, &mut odd, &is_odd);
    let (_, seen, limit, ..) = parser.context();
    assert_eq!((&seen[..], limit), (&["a"][..], 7));
}

#[cps_lr::cps_grammar]
mod hiding {
    grammar! {
        tokens char { Letter(char) => letter }
        context first: char, second: char;
        pub pair: (char, char) = { first:Letter => (first, second) }
    }
}

#[test]
fn a_binding_hides_the_context_of_its_name() {
    assert_eq!(hiding::pair::parse_tokens(['x'], 'a', 'b'), Ok(('x', 'b')));
}

/// `location` begins a declaration, but stays free as the name of a level.
#[cps_lr::cps_grammar]
mod old_names {
    grammar! {
        tokens char { "-" => '-', One => '1' }
        left "-" location;
        pub e: i32 = {
            One => 1,
            l:e "-" r:e => l - r,
            #[prec(location)] "-" e:e => -e,
        }
    }
}

#[test]
fn a_new_keyword_takes_no_name_away() {
    assert_eq!(old_names::e::parse_tokens("-1-1".chars()), Ok(-2));
}
