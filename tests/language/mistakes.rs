//! One mistake gives one error, at the user's own tokens. The full messages are in tests/ui/.

use proc_macro2::{Group, TokenStream, TokenTree};

use crate::support::{complaints, describe, lower_module, module_of};

/// Each row is a grammar, and its only error.
#[track_caller]
fn check(rows: &[(&str, &str)]) {
    let wrong = rows.iter().filter_map(|&(rules, expected)| {
        let found = complaints(&format!("{rules} pub start = {{ Int }}"));
        (found != [expected]).then(|| format!("{rules}\n    gave {found:?}\n"))
    });
    let wrong: String = wrong.collect();
    assert!(wrong.is_empty(), "{wrong}");
}

#[test]
#[rustfmt::skip]
fn in_the_shape_of_a_rule() {
    check(&[
        ("s: u8 { Int => 1 } t = { s }", "{ Int => 1 }: expected `=`, found `{`"),
        ("s = Int; t = { s }", "Int: expected `{`, found `Int`"),
        ("s: Int | Name; t = { s }", "Int | Name: this is not a Rust type"),
        ("s: Vec<u8 = { Int => f() } t = { s }", "Vec<u8: this is not a Rust type"),
        ("s: = { Int } t = { s }", "=: expected a type, found `=`"),
        ("s = { } t = { s }", "{ }: this rule has no alternatives"),
        ("s<T, T> = { T } t = { s<Int, Int> }", "T: there are two parameters named `T`"),
        ("s<'a> = { Int } t = { s }", "': expected a parameter, found `'`"),
        ("fn helper() { }", "fn: unknown declaration `fn`"),
        ("s = { Int } s = { Name }", "s: the rule `s` is defined twice"),
        ("Int = { Name }", "Int: `Int` is already the name of a token"),
        ("pub p<T> = { T }", "p: a `pub` rule cannot have parameters"),
        ("pub Expr: Box<Expr> = { Int => f() }", "Expr: the name `Expr` is taken by a type or module"),
        ("pub self = { Int }", "self: a `pub` rule makes a module, which cannot be named `self`"),
    ]);
}

#[test]
#[rustfmt::skip]
fn in_a_condition() {
    check(&[
        ("s = { true }", "true: `true` is a flag, not a symbol"),
        ("s = { separated<Int, false> }", "false: `false` is a flag, not a symbol"),
        ("p<F> = { F? } s = { p<true> p<false> }", "F: `F` is a flag, not a symbol"),
        ("p<F> = { #[if(F == Int)] Int } s = { p<true> }", "F: `F` is a flag, not a symbol"),
        ("p<F>: Vec<F> = { Int => f() } s = { p<true> p<false> }", "F: `F` is a flag of `p`, and has no type"),
        ("p<X> = { #[if(X)] Int } s = { p<Int> p<Name> }", "X: `X` is a symbol, not a flag"),
        ("p<In> = { #[if(In || Inn)] Int } s = { p<true> }", "Inn: `p` has no parameter `Inn`"),
        ("p<In> = { #[if(Out)] Int }", "Out: `p` has no parameter `Out`"),
        ("s = { (#[if(In)] Int) }", "In: `s` has no parameters for a condition to test"),
        ("p<F> = { #[if(F)] Nam, Int } s = { p<false> }", "Nam: unknown symbol `Nam`"),
        ("p<X> = { #[if(X == Nam)] Int } s = { p<Int> }", "Nam: unknown symbol `Nam`"),
        ("p<X> = { #[if(X == p<X?>)] Int } s = { p<Int> }", "X?: this argument grows each time `p` uses itself"),
        ("p<F> = { #[if] Int }", "if: expected `#[if(…)]`"),
        ("p<F> = { #[if()] Int }", "): expected a parameter"),
        ("p<F> = { #[if(F & F)] Int }", "&: expected `&&`, `||` or `)`, found `&`"),
        ("p<X> = { #[if(!X == Int)] Int }", "=: expected `&&`, `||` or `)`, found `=`"),
        ("p<F> = { Int #[if(F)] Int }", "if: `#[if]` belongs at the start of an alternative"),
        ("p<F>: () = { #[if(F)] p<F> Int } pub s: () = { p<false>, Int }", "p: `p<false>` can never match any input"),
        ("r: () = { Gone r } pub s: () = { r, Int }", "r: `r` can never match any input"),
    ]);
}

#[test]
#[rustfmt::skip]
fn in_an_alternative() {
    check(&[
        ("s = { Int | Name }", "|: expected a symbol, `=>` or `,`, found `|`"),
        ("s = { , Int }", ",: expected an alternative, found `,`"),
        ("s: u8 = { <x:Int> => x, Int => 1 }", "<: expected a symbol, `=>` or `,`, found `<`"),
        ("s: u8 = { x: => x }", "=: expected a symbol, found `=>`"),
        ("s: u8 = { Int => , Name => 1 }", ",: expected an expression, found `,`"),
        ("s: u8 = { Int => f(1) x:Name => g(x) }", "(1): expected `,` after this action"),
        ("s: u8 = { Int => 1; Name => 2 }", ";: expected `,` after an action, found `;`"),
        ("s: u8 = { Int => 1; }", ";: expected `,` after an action, found `;`"),
        ("s = { x:Int }", "x: there is no action to use this binding"),
        ("s: u8 = { (x:Int \",\")* => 0 }", "x: there is no action to use this binding"),
        ("s: u8 = { y:(x:Int => x) => y }", "=: expected a symbol or `|`, found `=>`"),
        ("s: u8 = { type:Int => 0 }", "type: `type` is a keyword of Rust"),
        ("s = { '+' }", "'+': a token's text goes in double quotes"),
        ("s = { 1 }", "1: expected a token's name or text, found `1`"),
        ("s = { Token::Int }", ":: expected a symbol, `=>` or `,`, found `:`"),
        ("s = { separated<Int Name, \",\">, Int }", "Name: expected `,` or `>`, found `Name`"),
        ("s: R = { Int => span!(x) }", "x: `x` is not bound in this alternative"),
    ]);
}

#[test]
#[rustfmt::skip]
fn in_names() {
    check(&[
        ("s = { exp exp } t = { exp+ }", "exp: unknown symbol `exp`"),
        ("s = { \"-\" } t = { \"-\" }", "\"-\": unknown token `\"-\"`"),
        ("p<T> = { T nothing }", "nothing: unknown symbol `nothing`"),
        ("p<T> = { T<Int> } s = { p<Int> p<Name> }", "T<Int>: `T` takes no arguments"),
        ("p<T> = { T } s = { p }", "p: `p` takes 1 argument, not 0"),
        ("s = { separated<Int> }", "separated<Int>: `separated` takes 2 arguments, not 1"),
        ("#[inline] s: () = { \"a\", \"(\" s? \")\" }", "inline: `s` uses itself, so it cannot be inlined"),
        (
            "nest<T>: () = { T, \"(\" nest<two<T>> \")\" } two<T> = { T T } s = { nest<Int> }",
            "two<T>: this argument grows each time `nest` uses itself",
        ),
        (
            "a<T>: () = { T, b<Int, T> } b<U, V>: () = { U a<V?> } s = { a<Int> }",
            "V?: this argument grows each time `b` uses itself",
        ),
    ]);
}

#[test]
#[rustfmt::skip]
fn in_types() {
    check(&[
        ("s = { x:Int => x } t = { s s } u = { t }", "s: the rule `s` needs a type"),
        ("s = { Int, \"a\" }", "s: the rule `s` needs a type"),
        ("s = { \"a\", Int }", "s: the rule `s` needs a type"),
        ("s = { Int, s \"+\" s }", "s: the rule `s` needs a type"),
        ("s = { \"(\" t* \")\" } t = { Int s }", "s: the rule `s` needs a type"),
        ("s = { { Int => 1 } }", "s: the rule `s` needs a type"),
        ("p<T> = { x:T => x } s = { p<Int> p<Name> }", "p: the rule `p` needs a type"),
        ("p<T>: T = { T } s = { p<{ Int => 1 }*> }", "{ Int => 1 }: `(Int)` needs a type"),
        ("s: () = { separated<Int, { \",\" => f() }> }", "{ \",\" => f() }: `(\",\")` needs a type"),
        ("s: &'a str = { Name } t: &'a str = { s }", "a: the grammar has no lifetime `'a`"),
        ("generics<'a>; s: &str = { Name }", "&: this type needs a named lifetime"),
        ("s: Vec<_> = { Int* }", "_: a type in a grammar cannot hold `_`"),
    ]);
}

#[test]
#[rustfmt::skip]
fn in_declarations_and_attributes() {
    check(&[
        ("left \"+\" s = { Int }", "\"+\": expected `;` after this declaration"),
        ("left \"+\" left \"*\";", "\"+\": expected `;` after this declaration"),
        ("lefft NEG; s = { #[prec(NEG)] Int }", "lefft: unknown declaration `lefft`"),
        ("left \"+\"; right Plus;", "Plus: `Plus` already has a precedence"),
        ("left s; s = { Int }", "s: `s` is a rule, and only a token has a precedence"),
        ("s = { #[prec(NEG)] Int }", "NEG: `NEG` has no precedence"),
        ("s = { Int #[prec(NEG)] }", "prec: `#[prec]` belongs at the start of an alternative"),
        ("s = { #[inline] Int }", "inline: `#[inline]` belongs before a rule"),
        ("s = { #[prefer(reduce)] Int }", "reduce: expected `shift` or `first`, found `reduce`"),
        ("s = { #[rank(1)] Int }", "rank: `#[rank]` needs the `glr` option"),
        ("s = { Int #[cfg(test)] Int }", "cfg: `#[cfg]` belongs at the start of an alternative"),
        ("#[cfg(a, b)] s = { Int }", "cfg: expected `#[cfg(condition)]`"),
        ("context &mut Env;", "&: expected a name, as in `context env: &mut Env;`, found `&`"),
        ("error A; error B;", "error: a grammar has only one `error` declaration"),
        ("error E s = { Int }", "E: expected `;` after this declaration"),
        ("label Itn = \"a number\";", "Itn: unknown token `Itn`"),
        ("insert Int;", "Int: `Int` needs a value, as in `Int(…)`"),
        ("insert Int = ;", ";: expected an expression that makes the token, found `;`"),
        ("insert Itn = Token::Int(0);", "Itn: unknown token `Itn`"),
        ("insert Int = Token::Int(0)", "(0): expected `;` after this declaration"),
        ("soft \"a\" = \"a\";", "\"a\": a soft keyword cannot count as `\"a\"`, which is soft too"),
        ("soft A(x) = Name(x);", "A: `A` has no value"),
    ]);
}

#[test]
fn independent_mistakes_come_together_and_the_surface_survives() {
    let rules = r#"
        left "-";
        pub a: u8 = { Int => 1, Int | Name => 2, x:nothing => x }
        b = Int;
        pub c = { x:b => x }
    "#;
    let (lowered, diagnostics) = lower_module("lookahead = 9", &module_of(rules));
    assert_eq!(
        describe(&diagnostics),
        [
            "9: expected a number from 1 to 4, found `9`",
            "|: expected a symbol, `=>` or `,`, found `|`",
            "Int: expected `{`, found `Int`",
            "\"-\": unknown token `\"-\"`",
            "nothing: unknown symbol `nothing`",
            "c: the rule `c` needs a type",
        ]
    );
    let lowered = lowered.unwrap();
    assert!(lowered.rules.is_none());
    let surface = lowered.surface.unwrap();
    assert_eq!((surface.entries.len(), surface.actions.len()), (2, 3));
}

#[test]
fn a_half_typed_item_beside_the_grammar_does_no_harm() {
    let items = "fn f() { x. } # [derive (Logos)] enum T { A , } fn g (a :";
    let items = format!("{items})");
    let module = format!("mod m {{ {items} ::cps_lr::grammar!(pub s = {{ A }}); }}");
    let mut diagnostics = Vec::new();
    let module =
        cps_lr_core::syntax::parse_module(module.parse().unwrap(), &mut diagnostics).unwrap();
    assert!(diagnostics.is_empty());
    assert_eq!(
        module.items.to_string(),
        items.parse::<TokenStream>().unwrap().to_string()
    );
    assert_eq!(
        (
            module.logos_enums.len(),
            module.grammar.unwrap().rules.len()
        ),
        (1, 1)
    );
}

const WHOLE_LANGUAGE: &str = r#"
    pub mod m {
        #[derive(Logos)] #[logos(error(E, f), type X = u8)]
        pub enum Own<'s, X> { #[token("a")] A, #[cfg(x)] #[regex("b")] B(&'s str, X) = 1 }
        grammar! {
            generics<'a, T: Bound> where T: Copy;
            tokens &'a path::Token<'_> {
                Plus = "+", Int(i64), At { x: u8, y: _ }, "if" => Token::Word(If),
                Digit(u8) => Token::Byte(b) if b.is_digit(), Name(&'a str) = "name",
            }
            context env: &mut Env<fn(&u8) -> &u8>;
            error Fault; lexer error ();
            left "+" NEG; label Int = "a number"; insert Int(0), At = &at::<A, B>(), Digit(1); soft "if" = Name("if");
            #[label("x")] pub(crate) e: (T, Vec<u8>) = {
                #[prec(NEG)] #[prefer(shift, first)] mut l:e "+" (a, b):pair<Int, "if"> => span!(l),
                { => enter() } xs:{ x:Int => return x, "if" => { 0 } }* => if a { b } else { c }
                _:At #[message("m")] trailing<(Digit | Name "+")?, "+"> { Int => 1 } as u8 => f::<A, B>()?,
                e:error => |a, b| a as Map<A, B>,
                n,
            }
            #[inline] pair<A, B>: (A, B) = { A "+" B }
            n = { Int, "+" n }
        }
    }
"#;

/// Deletes, doubles, swaps or replaces about one token in `rarity`.
fn damage(
    tokens: TokenStream,
    rarity: usize,
    spare: &mut Vec<TokenTree>,
    rng: &mut fastrand::Rng,
) -> TokenStream {
    let mut damaged: Vec<TokenTree> = Vec::new();
    for mut tree in tokens {
        if let TokenTree::Group(group) = &tree {
            tree = Group::new(
                group.delimiter(),
                damage(group.stream(), rarity, spare, rng),
            )
            .into();
        }
        spare.push(tree.clone());
        match rng.usize(..4 * rarity) {
            0 => {}
            1 => damaged.extend([tree.clone(), tree]),
            2 => damaged.insert(damaged.len().saturating_sub(1), tree),
            3 => damaged.push(spare[rng.usize(..spare.len())].clone()),
            _ => damaged.push(tree),
        }
    }
    damaged.into_iter().collect()
}

#[test]
fn a_damaged_grammar_gives_rules_or_an_error() {
    use cps_lr_core::{grammar::lower, options::Options, syntax::parse_module};

    assert_eq!(describe(&lower_module("", WHOLE_LANGUAGE).1), [""; 0]);
    let original: TokenStream = WHOLE_LANGUAGE.parse().unwrap();
    for seed in 0..2000 {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let tokens = damage(
            original.clone(),
            [20, 100, 400][seed as usize % 3],
            &mut Vec::new(),
            rng,
        );
        let mut diagnostics = Vec::new();
        let module = parse_module(tokens.clone(), &mut diagnostics);
        let rules = module.and_then(|it| lower(&it, &Options::default(), &mut diagnostics).rules);
        assert_eq!(
            rules.is_none(),
            diagnostics.iter().any(|it| it.is_error()),
            "{tokens}"
        );
    }
}
