// What neither JSON nor the random grammars have: an error that quotes its text and sums up many
// tokens, a full list, a context, a position, and the limit on the stack.

#[derive(Default)]
pub struct Pair(u8, [u8; 2]);

impl cps_lr::Collection<u8> for Pair {
    fn try_push(&mut self, item: u8) -> Result<(), u8> {
        *self.1.get_mut(usize::from(self.0)).ok_or(item)? = item;
        self.0 = self.0.wrapping_add(1);
        Ok(())
    }
}

#[cps_lr::cps_grammar(direct, max_depth = 16_000, max_stack = 4096)]
mod sums {
    grammar! {
        tokens u8 {
            "+" => b'+', "-" => b'-', "*" => b'*', "/" => b'/', "%" => b'%', "&" => b'&', "|" => b'|',
            "(" => b'(', ")" => b')', Digit(u8) => digit @ b'0'..=b'9',
        }
        context count: &mut u8;
        left "+" "-" "*" "/" "%" "&" "|";

        pub sum: () = {
            digits:Digit+ -> crate::Pair => *count = count.wrapping_add(digits.0),
            "(" sum ")",
            sum ("+" | "-" | "*" | "/" | "%" | "&" | "|") sum,
        }
    }
}

fn serve(input: &[u8]) -> fmt::Result {
    for text in requests(input) {
        let mut count = 0;
        match sums::sum::parse_lexed(text, text.iter().copied(), &mut count) {
            Ok(()) => write_number(&mut Out, count.into())?,
            Err(refusal) => {
                let position = cps_lr::Position::of(text, refusal.error.span().start);
                write_number(&mut Out, position.column as u64)?;
                write!(Out, ": {refusal}")?;
            }
        }
        Out.write_char('\n')?;
    }
    Ok(())
}
