-- Random choices from a generator of its own, so that every version of Macaulay2 meets the same modules.
state = 1
draw = n -> (state = (state * 48271) % 2147483647; state % n)
pick = items -> items#(draw(#items))

sparseForm = (R, d) -> if d <= 0 then 0_R else (
    monomials' := first entries basis(d, R);
    if #monomials' == 0 then 0_R else sum(1 + draw 3, k -> (1 + draw 3) * pick monomials'))
