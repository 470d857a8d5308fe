//! Where a grammar may stand, and who may write it.

mod outer {
    #[cps_lr::cps_grammar]
    pub mod inner {
        //! An inner attribute.

        grammar!(
            tokens crate::lexer::Token<'_> { Int(i64), Plus = "+" }

            /// A number.
            pub(crate) number = { Int }
            pub(super) sum: i64 = { l:number "+" r:number => add(l, r) }
            pub(self) private = { "+" number }
        );

        fn add(l: i64, r: i64) -> i64 {
            l + r
        }

        pub(crate) fn signed(text: &str) -> Option<i64> {
            private::parse(text).ok()
        }
    }

    pub fn sum(text: &str) -> Option<i64> {
        inner::sum::parse(text).ok()
    }
}

#[test]
fn an_entry_has_the_visibility_of_its_rule() {
    assert_eq!(outer::inner::number::parse("1"), Ok(1));
    assert_eq!(outer::sum("1 + 2"), Some(3));
    assert_eq!(outer::inner::signed("+4"), Some(4));
}

#[test]
fn in_a_function() {
    #[cps_lr::cps_grammar]
    mod local {
        #[derive(logos::Logos)]
        pub enum Token {
            #[token("a")]
            A,
        }

        cps_lr::grammar! {
            pub count: usize = { xs:"a"* => xs.len() }
        }
    }
    assert_eq!(local::count::parse("aaa"), Ok(3));
}

macro_rules! fold {
    (
        $module:ident, $vis:vis $rule:ident<$life:lifetime>: $ty:ty, $token:path, $text:literal,
        #[$attribute:meta] $start:expr, |$total:pat_param, $next:ident| $step:block
    ) => {
        #[cps_lr::cps_grammar]
        mod $module {
            grammar! {
                tokens $token { Int(i64), Name(&$life str), Comma = $text }
                #[allow(unused)]
                left $text;
                #[$attribute]
                $vis $rule: $ty = {
                    Name => $start,
                    #[prec($text)] $total:$rule $text $next:Int => $step
                    $total:$rule $next:Int => $step
                }
            }
        }
    };
}

fold!(sum, pub all<'a>: i64, crate::lexer::Token<'a>, ",", #[doc = "A sum."] 1 + 1, |total, n| { total + n });
fold!(
    ends, pub(crate) all<'b>: (i64, i64), crate::lexer::Token<'b>, "comma",
    #[label("a list")] (0, 0), |(_, last), n| { (last, n) }
);

macro_rules! around_items {
    ($($item:item)*) => {
        #[cps_lr::cps_grammar]
        mod wrapped { $($item)* }
    };
}

around_items! {
    #[derive(logos::Logos)]
    pub enum Token {
        #[token("a")]
        A,
    }

    grammar! { pub s: bool = { a:"a"? => a.is_some() } }
}

#[test]
fn made_by_macro_rules() {
    assert_eq!(sum::all::parse("x, 1 2"), Ok(5));
    assert_eq!(ends::all::parse("x, 1, 2, 3"), Ok((2, 3)));
    assert_eq!(wrapped::s::parse("a"), Ok(true));
}

mod renamed {
    pub(crate) use cps_lr as generator;
}

#[renamed::generator::cps_grammar(crate = crate::placement::renamed::generator)]
mod elsewhere {
    grammar! {
        tokens crate::lexer::Token<'_> { Int(i64) }
        pub all = { Int* }
    }
}

#[test]
fn with_the_crate_under_another_path() {
    assert_eq!(elsewhere::all::parse("1 2"), Ok(vec![1, 2]));
}
