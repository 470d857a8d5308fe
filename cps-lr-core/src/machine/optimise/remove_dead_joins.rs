//! Removes the joins that nothing leads to any more.
//!
//! ```text
//! before   join name@1(name2): goto_name_9(expr@1; name2)
//!          join call@1(call2): state_5(expr@1; call2)
//! after    join name@1(name2): goto_name_9(expr@1; name2)
//! ```

use crate::machine::analysis::Facts;
use crate::machine::ir::Program;

pub fn run(program: &mut Program, _: &Facts<'_>) {
    for function in program.functions.iter_mut() {
        let mut uses = function.join_uses().into_iter();
        function.joins.retain(|_| uses.next() != Some(0));
    }
}
