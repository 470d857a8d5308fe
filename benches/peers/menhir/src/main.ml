(* Speaks the protocol of common/src/process.rs. *)
let () =
  let count = Scanf.scanf " %d" Fun.id in
  let read i = if i < count then Scanf.scanf " %d %d" Token.make else Grammar.EOF in
  let tokens = Array.init (count + 1) read in
  let next = ref 0 in
  let lexer _ = incr next; tokens.(!next - 1) in
  let buffer = Lexing.from_string "" in
  try
    while true do
      let times = Scanf.scanf " %d" Fun.id in
      let sum = ref 0 in
      let start = Sys.time () in
      for _ = 1 to times do
        next := 0;
        sum := Value.sum (Grammar.start lexer buffer)
      done;
      Printf.printf "%.0f %u\n%!" ((Sys.time () -. start) *. 1e9) !sum
    done
  with End_of_file -> ()
