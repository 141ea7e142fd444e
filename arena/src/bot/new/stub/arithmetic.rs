//! The count of a loop, which both kinds of stub write as Rust would.

use syn::spanned::Spanned;
use syn::{BinOp, Expr, Lit};

use crate::bot::new::plan::{Count, Operator, Variable};

/// Finds the variable that a name stands for.
pub type Lookup<'a> = &'a dyn Fn(&str) -> Option<Variable>;

pub fn arithmetic(expr: &Expr, lookup: Lookup) -> Option<Count> {
    match expr {
        Expr::Paren(inner) => arithmetic(&inner.expr, lookup),
        Expr::Cast(cast) if code(&cast.ty) == "usize" => arithmetic(&cast.expr, lookup),
        Expr::Lit(literal) => match &literal.lit {
            Lit::Int(number) => Some(Count::Number(number.base10_parse::<i32>().ok()?.into())),
            _ => None,
        },
        Expr::Binary(binary) => {
            let operator = match binary.op {
                BinOp::Add(_) => Operator::Add,
                BinOp::Sub(_) => Operator::Subtract,
                BinOp::Mul(_) => Operator::Multiply,
                BinOp::Div(_) => Operator::Divide,
                _ => return None,
            };
            let left = arithmetic(&binary.left, lookup)?;
            let right = arithmetic(&binary.right, lookup)?;
            Some(Count::Operation(left.into(), operator, right.into()))
        }
        _ => lookup(&name(expr)?).map(Count::Variable),
    }
}

pub fn name(expr: &Expr) -> Option<String> {
    match expr {
        Expr::Path(path) => path.path.get_ident().map(ToString::to_string),
        _ => None,
    }
}

pub fn code(node: &impl Spanned) -> String {
    node.span().source_text().unwrap_or_default()
}
