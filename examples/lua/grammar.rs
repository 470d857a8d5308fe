//! All of Lua 5.4's syntax.

pub use lua::chunk;

// Lua's own parser stops at 200 levels, and a level is at most a few rules.
#[cps_lr::cps_grammar(max_depth = 1000)]
mod lua {
    use super::super::ast::*;

    grammar! {
        tokens super::super::lexer::Token<'src>;

        label Name = "a name";
        label Number = "a number";
        label String = "a string";
        insert Name("_");

        left "or";
        left "and";
        left "<" ">" "<=" ">=" "~=" "==";
        left "|";
        left "~";
        left "&";
        left "<<" ">>";
        right "..";
        left "+" "-";
        left "*" "/" "//" "%";
        right UNARY;
        right "^";

        /// A whole file.
        pub chunk: Block<'src> = { block }

        block: Block<'src> = {
            statements:spanned<statement>* returns:spanned<returns>? => Block { statements, returns },
        }

        returns: Vec<Expr<'src>> = { "return" separated<expr, ","> _:";"? }

        #[label("a statement")]
        statement: Statement<'src> = {
            ";" => Statement::Empty,
            targets:list<variable> "=" values:list<expr> => Statement::Assign(targets, values),
            // A `(` goes on with the call before it, even from another line.
            #[prefer(shift)] call:call => Statement::Call(call),
            "::" label:name "::" => Statement::Label(label),
            "break" => Statement::Break,
            "goto" label:name => Statement::Goto(label),
            body:do_block => Statement::Do(body),
            "while" test:expr body:do_block => Statement::While(test, body),
            "repeat" body:block "until" test:expr => Statement::Repeat(body, test),
            "if" first:branch others:("elseif" branch)* last:("else" block)? "end" =>
                Statement::If(first, others, last),
            "for" counter:name "=" from:expr "," to:expr by:("," expr)? body:do_block =>
                Statement::For(counter, Box::new(Steps { from, to, by }), body),
            "for" names:list<name> "in" values:list<expr> body:do_block =>
                Statement::ForIn(names, values, body),
            "function" path:separated1<name, "."> method:(":" name)? function:function =>
                Statement::Function(path, method, function),
            "local" "function" name:name function:function =>
                Statement::LocalFunction(name, function),
            "local" names:list<local> values:("=" list<expr>)? =>
                Statement::Local(names, values.unwrap_or_default()),
        }

        do_block: Block<'src> = { "do" block "end" }
        branch: Branch<'src> = { expr "then" block }
        local: Local<'src> = { name ("<" name ">")? }

        function: Box<Function<'src>> = {
            "(" (parameters, variadic):parameters ")" body:block "end" =>
                Box::new(Function { parameters, variadic, body }),
        }

        parameters: (Vec<Name<'src>>, bool) = {
            dots:"..."? => (Vec::new(), dots.is_some()),
            names:list<name> dots:("," "...")? => (names, dots.is_some()),
        }

        #[label("an expression")]
        expr: Expr<'src> = {
            spanned<literal>,
            #[prefer(shift)] prefix,
            #[prec(UNARY)] op:unary operand:expr =>
                Expr::new(ExprKind::Unary(op, Box::new(operand)), span!()),
            left:expr op:binary right:expr => left.then(Link::Binary(op, right), span!()),
        }

        literal: ExprKind<'src> = {
            "nil" => ExprKind::Nil,
            "true" => ExprKind::Boolean(true),
            "false" => ExprKind::Boolean(false),
            "..." => ExprKind::Varargs,
            number:Number => ExprKind::Number(number),
            "function" function:function => ExprKind::Function(function),
            string_or_table,
        }

        string_or_table: ExprKind<'src> = {
            string:String => ExprKind::String(string),
            "{" fields:trailing<field, ("," | ";")> "}" => ExprKind::Table(fields),
        }

        field: Field<'src> = {
            value:expr => Field::Positional(value),
            name:name "=" value:expr => Field::Named(name, value),
            "[" key:expr "]" "=" value:expr => Field::Keyed(key, value),
        }

        #[inline]
        prefix: Expr<'src> = {
            variable,
            call,
            "(" inner:expr ")" => Expr::new(ExprKind::Parenthesized(Box::new(inner)), span!()),
        }

        variable: Expr<'src> = {
            name:name => Expr::new(ExprKind::Name(name.node), name.span),
            table:prefix "." name:name => table.then(Link::Field(name), span!()),
            table:prefix "[" key:expr "]" => table.then(Link::Index(key), span!()),
        }

        call: Expr<'src> = {
            callee:prefix method:(":" name)? arguments:arguments =>
                callee.then(Link::Call(method, arguments), span!()),
        }

        #[label("arguments")]
        arguments: Vec<Expr<'src>> = {
            "(" separated<expr, ","> ")",
            only:spanned<string_or_table> => vec![only],
        }

        unary: UnaryOp = {
            "-" => UnaryOp::Negate,       "not" => UnaryOp::Not,
            "#" => UnaryOp::Length,       "~" => UnaryOp::BitNot,
        }

        #[inline]
        #[label("an operator")]
        binary: BinaryOp = {
            "or" => BinaryOp::Or,         "and" => BinaryOp::And,
            "<" => BinaryOp::Less,        "<=" => BinaryOp::LessEqual,
            ">" => BinaryOp::Greater,     ">=" => BinaryOp::GreaterEqual,
            "==" => BinaryOp::Equal,      "~=" => BinaryOp::NotEqual,
            "|" => BinaryOp::BitOr,       "~" => BinaryOp::BitXor,
            "&" => BinaryOp::BitAnd,      ".." => BinaryOp::Concat,
            "<<" => BinaryOp::ShiftLeft,  ">>" => BinaryOp::ShiftRight,
            "+" => BinaryOp::Add,         "-" => BinaryOp::Subtract,
            "*" => BinaryOp::Multiply,    "%" => BinaryOp::Modulo,
            "/" => BinaryOp::Divide,      "//" => BinaryOp::FloorDivide,
            "^" => BinaryOp::Power,
        }

        name: Name<'src> = { text:Name => Spanned::new(text, span!()) }

        spanned<X>: Spanned<X> = { node:X => Spanned::new(node, span!()) }

        #[inline]
        list<X>: Vec<X> = { separated1<X, ","> }
    }
}
