//! The operators, and the precedence of the binary ones.

#[cps_lr::cps_rules(of = super::super::grammar::js)]
pub mod rules {
    use super::super::ast::*;

    grammar! {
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

        prefix_op: UpdateOp = { "++" => UpdateOp::PreIncrement, "--" => UpdateOp::PreDecrement }

        // The lexer makes these of a `++` or `--` on the same line as its operand.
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
