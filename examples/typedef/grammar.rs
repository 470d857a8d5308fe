//! A piece of C, where `a * b;` declares `b` if `a` names a type, and multiplies if not.
//!
//! The parser fetches a token only when it must look at one. So the action of an alternative that
//! ends in `;` or `}` has run before the lexer sees the next name.

pub use little_c::program;

#[cps_lr::cps_grammar(max_depth = 1000)]
mod little_c {
    use super::super::ast::{Expr, ExprKind, Statement, StatementKind, Type};
    use super::super::env::{Env, Meaning, Scope};
    use super::super::lexer::Token;

    grammar! {
        context env: &mut Env<'a>;

        tokens Token<'a> {
            Name(&'a str), TypeName(&'a str), Number(&'a str), Typedef = "typedef", Int = "int",
            "=" => Token::Symbol('='), ";" => Token::Symbol(';'),
            "+" => Token::Symbol('+'), "-" => Token::Symbol('-'),
            "*" => Token::Symbol('*'), "&" => Token::Symbol('&'),
            "(" => Token::Symbol('('), ")" => Token::Symbol(')'),
            "{" => Token::Symbol('{'), "}" => Token::Symbol('}'),
        }

        label Name = "a name";
        label TypeName = "a type's name";
        label Number = "a number";

        right "=";
        left "+" "-";
        left "*";
        right UNARY;

        pub program: &'a [Statement<'a>] = { statements }

        statements: &'a [Statement<'a>] = {
            all:statement* => &*env.arena.alloc_slice_fill_iter(all),
        }

        #[label("a statement")]
        statement: Statement<'a> = { kind:kind => Statement { kind, span: span!() } }

        kind: StatementKind<'a> = {
            "typedef" of:type_name name:new_name ";" => {
                env.declare(name, Meaning::Type);
                StatementKind::Typedef(of, name)
            }
            (of, name):variable value:("=" expr)? ";" => StatementKind::Variable(of, name, value),
            value:expr ";" => StatementKind::Expr(value),
            outer:open body:statements "}" => {
                env.restore(outer);
                StatementKind::Block(body)
            }
        }

        open: Scope = { "{" => env.scope() }

        // A rule of its own, because a variable is in scope in its own initial value.
        variable: (Type<'a>, &'a str) = {
            of:type_name name:new_name => {
                env.declare(name, Meaning::Variable);
                (of, name)
            }
        }

        // A declaration may hide a type.
        #[label("a name")]
        new_name: &'a str = { Name, TypeName }

        #[label("a type")]
        type_name: Type<'a> = {
            "int" => Type { name: "int", stars: 0 },
            name:TypeName => Type { name, stars: 0 },
            target:type_name "*" => Type { stars: target.stars + 1, ..target },
        }

        #[label("an expression")]
        expr: &'a Expr<'a> = {
            digits:Number => env.expr(ExprKind::Number(digits), span!()),
            name:Name => env.expr(ExprKind::Variable(name), span!()),
            "(" expr #[message("a parenthesis is not closed")] ")",
            #[prec(UNARY)] "(" to:type_name ")" e:expr => env.expr(ExprKind::Cast(to, e), span!()),
            #[prec(UNARY)] op:unary e:expr => env.expr(ExprKind::Unary(op, e), span!()),
            l:expr op:binary r:expr => env.expr(ExprKind::Binary(l, op, r), span!()),
        }

        unary: char = { "-" => '-', "*" => '*', "&" => '&' }

        #[inline]
        #[label("an operator")]
        binary: char = { "=" => '=', "+" => '+', "-" => '-', "*" => '*' }
    }
}
