//! All of ECMAScript 5.1's syntax.

pub use js::program;

// The limit keeps a tree shallow enough to be dropped by recursion.
#[cps_lr::cps_grammar(max_depth = 1000)]
mod js {
    use std::borrow::Cow;

    use super::super::ast::*;
    use super::super::scan::LexError;
    use super::super::token::Token;

    grammar! {
        tokens Token<'src> {
            Name(Cow<'src, str>), Reserved(Cow<'src, str>), Number(f64), String(Vec<u16>), Regex(Regex<'src>),
            AutomaticSemicolon, PostIncrement, PostDecrement,
            Break = "break", Case = "case", Catch = "catch", Continue = "continue",
            Debugger = "debugger", Default = "default", Delete = "delete", Do = "do", Else = "else",
            False = "false", Finally = "finally", For = "for", Function = "function", Get = "get",
            If = "if", In = "in", Instanceof = "instanceof", New = "new", Null = "null",
            Return = "return", Set = "set", Switch = "switch", This = "this", Throw = "throw",
            True = "true", Try = "try", Typeof = "typeof", Var = "var", Void = "void",
            While = "while", With = "with", OpenParen = "(", CloseParen = ")", Dot = ".",
            OpenBracket = "[", CloseBracket = "]", Comma = ",", OpenBrace = "{", CloseBrace = "}",
            Semicolon = ";", Question = "?", Colon = ":", Assign = "=", Bang = "!", Tilde = "~",
            Increment = "++", Decrement = "--", And = "&&", Or = "||", Equal = "==",
            NotEqual = "!=", StrictEqual = "===", StrictNotEqual = "!==", Less = "<",
            LessEqual = "<=", Greater = ">", GreaterEqual = ">=", Plus = "+", PlusAssign = "+=",
            Minus = "-", MinusAssign = "-=", Star = "*", StarAssign = "*=", Slash = "/",
            SlashAssign = "/=", Percent = "%", PercentAssign = "%=", Ampersand = "&",
            AmpersandAssign = "&=", Bar = "|", BarAssign = "|=", Caret = "^", CaretAssign = "^=",
            ShiftLeft = "<<", ShiftLeftAssign = "<<=", ShiftRight = ">>", ShiftRightAssign = ">>=",
            ShiftUnsigned = ">>>", ShiftUnsignedAssign = ">>>=",
        }
        lexer error LexError;
        lexer guided;
        location u32;
        error &'static str;

        label Name = "a name";
        label Reserved = "a reserved word";
        label Number = "a number";
        label String = "a string";
        label Regex = "a regular expression";
        label AutomaticSemicolon = "a line break";
        label PostIncrement = "`++`";
        label PostDecrement = "`--`";
        insert Name("_".into());
        soft "get" = Name("get".into());
        soft "set" = Name("set".into());

        left "||";
        left "&&";
        left "|";
        left "^";
        left "&";
        left "==" "!=" "===" "!==";
        left "<" ">" "<=" ">=" "instanceof" "in";
        left "<<" ">>" ">>>";
        left "+" "-";
        left "*" "/" "%";

        /// A whole file.
        pub program: Vec<Statement<'src>> = { statement* }

        name: Name<'src> = { spanned<Name> }

        #[inline]
        spanned<X>: Spanned<X> = { node:X => Spanned::new(node, span!()) }

        #[inline]
        boxed<X>: Box<X> = { inner:X => Box::new(inner) }

        // STATEMENTS
        #[label("a statement")]
        statement: Statement<'src> = { spanned<statement_kind> }

        statement_kind: StatementKind<'src> = {
            ";" => StatementKind::Empty,
            "debugger" end => StatementKind::Debugger,
            block:block => StatementKind::Block(block.node),
            value:sequence<true, true> end => StatementKind::Expr(value),
            variables:variables<true> end => StatementKind::Var(variables),
            function:function<some<name>> => StatementKind::Function(function),
            label:name ":" body:body => StatementKind::Labelled(label, body),
            #[prefer(shift)] "if" test:head yes:body no:("else" body)? =>
                StatementKind::If(test, yes, no),
            "switch" value:head "{" cases:cases "}" => StatementKind::Switch(value, cases),
            "with" object:head body:body => StatementKind::With(object, body),
            "while" test:head body:body => StatementKind::While(test, body),
            "do" body:body "while" test:head end => StatementKind::DoWhile(body, test),
            "for" "(" head:boxed<for_head> ")" body:body => StatementKind::For(head, body),
            "break" label:name? end => StatementKind::Break(label),
            "continue" label:name? end => StatementKind::Continue(label),
            "return" value:expr? end => StatementKind::Return(value),
            "throw" value:expr end => StatementKind::Throw(value),
            "try" body:block catch:catch finally:("finally" block)? =>
                StatementKind::Try(body, Some(catch), finally),
            "try" body:block "finally" finally:block =>
                StatementKind::Try(body, None, Some(finally)),
        }

        // No other rule accepts an automatic semicolon. So the lexer never inserts one that would
        // be an empty statement, or a part of a `for` head.
        #[label("`;`")]
        end = { ";", AutomaticSemicolon }

        head = { "(" expr ")" }
        body = { boxed<statement> }
        block: Block<'src> = { "{" statements:statement* "}" => Block::new(statements, span!()) }
        catch: Catch<'src> = { boxed<spanned<("catch" "(" name ")" block)>> }

        function<Id>: Box<Function<'src>> = {
            "function" name:Id "(" parameters:separated<name, ","> ")" body:block =>
                Box::new(Function { name, parameters, body }),
        }
        some<X>: Option<X> = { x:X => Some(x) }

        variables<In> = { "var" separated1<variable<In>, ","> }
        variable<In>: Variable<'src> = { spanned<(name ("=" assignment<In, false>)?)> }

        for_head: ForHead<'src> = {
            start:for_start? ";" test:expr? ";" update:expr? => ForHead::Steps(start, test, update),
            start:for_target "in" object:expr => ForHead::In(start, object),
        }

        for_start: ForStart<'src> = {
            variables:spanned<variables<false>> => ForStart::Var(variables),
            value:sequence<false, false> => ForStart::Expr(value),
        }

        for_target: ForStart<'src> = {
            "var" only:variable<false> => ForStart::Var(Spanned::new(vec![only], span!())),
            target:target<operand<false>> => ForStart::Expr(target),
        }

        cases: Vec<Spanned<Case<'src>>> = {
            case*,
            before:case* default:default after:case* =>
                before.into_iter().chain([default]).chain(after).collect(),
        }

        case: Spanned<Case<'src>> = {
            "case" value:expr ":" body:statement* => Spanned::new((Some(value), body), span!()),
        }

        default: Spanned<Case<'src>> = {
            "default" ":" body:statement* => Spanned::new((None, body), span!()),
        }

        // EXPRESSIONS
        #[inline]
        expr = { sequence<true, false> }
        #[inline]
        item = { assignment<true, false> }

        sequence<In, Start>: Expr<'src> = {
            assignment<In, Start>,
            left:sequence<In, Start> "," right:assignment<In, false> =>
                left.then(Link::Binary(BinaryOp::Comma, right), span!()),
        }

        #[label("an expression")]
        assignment<In, Start>: Expr<'src> = {
            binary<In, Start>,
            test:binary<In, Start> "?" yes:item ":" no:assignment<In, false> =>
                Expr::new(ExprKind::Conditional(test.into(), yes.into(), no.into()), span!()),
            target:target<operand<Start>> op:assign_op value:assignment<In, false> =>
                Expr::new(ExprKind::Assign(target.into(), op, value.into()), span!()),
        }

        binary<In, Start>: Expr<'src> = {
            unary<Start>,
            left:binary<In, Start> op:binary_op<In> right:binary<In, false> =>
                left.then(Link::Binary(op, right), span!()),
        }

        #[label("an expression")]
        unary<Start>: Expr<'src> = {
            operand<Start>,
            op:unary_op operand:unary<false> =>
                Expr::new(ExprKind::Unary(op, operand.into()), span!()),
            op:prefix_op target:target<unary<false>> =>
                Expr::new(ExprKind::Update(op, target.into()), span!()),
            target:target<operand<Start>> op:postfix_op =>
                Expr::new(ExprKind::Update(op, target.into()), span!()),
        }

        #[recoverable]
        target<X>: Expr<'src> = {
            target:X => match target.is_assignable() {
                true => target,
                false => return Err("only a variable or a property can be assigned to"),
            }
        }

        // The standard calls this a left-hand-side expression.
        operand<Start> = { bare_new<Start>, call<Start> }

        // Each list of arguments goes to the nearest `new` before it that has none.
        bare_new<Start>: Expr<'src> = {
            member<Start>,
            "new" class:bare_new<false> => Expr::new(ExprKind::New(class.into(), Vec::new()), span!()),
        }

        call<Start>: Expr<'src> = {
            callee:(member<Start> | call<Start>) arguments:arguments =>
                callee.then(Link::Call(arguments), span!()),
            object:call<Start> access:access => object.then(access, span!()),
        }

        #[label("an expression")]
        member<Start>: Expr<'src> = {
            spanned<primary<Start>>,
            object:member<Start> access:access => object.then(access, span!()),
            "new" class:member<false> arguments:arguments =>
                Expr::new(ExprKind::New(class.into(), arguments), span!()),
        }

        arguments = { "(" separated<item, ","> ")" }

        access: Link<'src> = {
            "." name:spanned<property_name> => Link::Field(name),
            "[" index:expr "]" => Link::Index(index),
        }

        primary<Start>: ExprKind<'src> = {
            "this" => ExprKind::This,
            "null" => ExprKind::Null,
            "true" => ExprKind::Boolean(true),
            "false" => ExprKind::Boolean(false),
            number_or_string,
            regex:Regex => ExprKind::Regex(regex),
            name:Name => ExprKind::Name(name),
            "(" inner:expr ")" => ExprKind::Parenthesized(inner.into()),
            "[" mut items:(item? ",")* last:item? "]" => {
                items.extend(last.map(Some));
                ExprKind::Array(items)
            }
            #[if(!Start)] "{" properties:trailing<spanned<property>, ","> "}" =>
                ExprKind::Object(properties),
            #[if(!Start)] function:function<name?> => ExprKind::Function(function),
        }

        number_or_string: ExprKind<'src> = {
            number:Number => ExprKind::Number(number),
            string:String => ExprKind::String(string),
        }

        #[label("a property")]
        property: Property<'src> = {
            key:spanned<key> ":" value:item => Property::Value(key, value),
            "get" key:spanned<key> "(" ")" body:block => Property::Getter(key, body),
            "set" key:spanned<key> "(" name:name ")" body:block => Property::Setter(key, name, body),
        }

        #[label("a property's name")]
        key: ExprKind<'src> = { name:property_name => ExprKind::Name(name), number_or_string }

        #[label("a name")]
        property_name: Cow<'src, str> = { Name, Reserved, "get" => "get".into(), "set" => "set".into() }

        prefix_op: UpdateOp = { "++" => UpdateOp::PreIncrement, "--" => UpdateOp::PreDecrement }

        postfix_op: UpdateOp = {
            PostIncrement => UpdateOp::PostIncrement,
            PostDecrement => UpdateOp::PostDecrement,
        }

        unary_op: UnaryOp = {
            "delete" => UnaryOp::Delete,    "void" => UnaryOp::Void,    "typeof" => UnaryOp::Typeof,
            "+" => UnaryOp::Plus,           "-" => UnaryOp::Negate,
            "~" => UnaryOp::BitNot,         "!" => UnaryOp::Not,
        }

        #[inline]
        #[label("an operator")]
        binary_op<In>: BinaryOp = {
            "||" => BinaryOp::Or,           "&&" => BinaryOp::And,
            "|" => BinaryOp::BitOr,         "^" => BinaryOp::BitXor,    "&" => BinaryOp::BitAnd,
            "==" => BinaryOp::Equal,        "===" => BinaryOp::StrictEqual,
            "!=" => BinaryOp::NotEqual,     "!==" => BinaryOp::StrictNotEqual,
            "<" => BinaryOp::Less,          "<=" => BinaryOp::LessEqual,
            ">" => BinaryOp::Greater,       ">=" => BinaryOp::GreaterEqual,
            #[if(In)] "in" => BinaryOp::In, "instanceof" => BinaryOp::Instanceof,
            "<<" => BinaryOp::ShiftLeft,    ">>" => BinaryOp::ShiftRight,
            ">>>" => BinaryOp::ShiftRightUnsigned,
            "+" => BinaryOp::Add,           "-" => BinaryOp::Subtract,
            "*" => BinaryOp::Multiply,      "/" => BinaryOp::Divide,    "%" => BinaryOp::Remainder,
        }

        #[label("an assignment")]
        assign_op: Option<BinaryOp> = {
            "=" => None,                            "%=" => Some(BinaryOp::Remainder),
            "+=" => Some(BinaryOp::Add),            "-=" => Some(BinaryOp::Subtract),
            "*=" => Some(BinaryOp::Multiply),       "/=" => Some(BinaryOp::Divide),
            "&=" => Some(BinaryOp::BitAnd),         "|=" => Some(BinaryOp::BitOr),
            "^=" => Some(BinaryOp::BitXor),         "<<=" => Some(BinaryOp::ShiftLeft),
            ">>=" => Some(BinaryOp::ShiftRight),    ">>>=" => Some(BinaryOp::ShiftRightUnsigned),
        }
    }
}
