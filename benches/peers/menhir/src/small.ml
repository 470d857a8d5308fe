type t = int

let[@inline] node (tag : int) : t = tag
let[@inline] sum (value : t) : int = value
let[@inline] with_sum (_ : t) (sum : int) : t = sum
