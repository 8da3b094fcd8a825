\\ Whether the parts of a certificate fit the first terms T of a sequence, by brute force. It runs after the checker.
term(i) = if (i < 0, 0, T[i + 1]);
same(x, y) = (x - y) % statement[1] == 0;
fits_first(first) = vecprod(vector(#first, i, same(first[i], T[i])));
fits_series(f) = vecprod([same(c, 0) | c <- Vec(truncate(f + O('z^(#T - 4))))]);
by_equation(P, first) = fits_first(first) && fits_series(P('z, (x, j = 0) -> subst(derivn(Polrev(T, 'z), j), 'z, x)));
by_exponential(E, first) =
  fits_first(first) && fits_series(serlaplace(E('z + O('z^#T), (x, j = 0) -> derivn(Ser(vector(#T, i, T[i] / (i - 1)!), 'z, #T), j))));
by_recurrence(R, first) = fits_first(first) && vecprod([same(term(n) + R(n, term), 0) | n <- [#first..#T - 1]]);
coefficient(f, x, e) = for (i = 1, #x, f = polcoef(f, e[i], x[i])); f;
by_diagonal(x, N, D) =
{
  my(t = varhigher("t"), scaled = (f -> substvec(f, x, t * x)), f = scaled(N) / (scaled(D) + O(t^(6 * #x + 1))));
  vecprod([same(coefficient(polcoef(f, #x * n, t), x, vector(#x, i, n)), term(n)) | n <- [0..6]]);
}
by_constant_term(x, P, A, Q, B) =
  vecprod([same(coefficient(P^n * Q, x, [poldegree(A^n * B, y) | y <- x]) / substvec(A^n * B, x, vector(#x, i, 1)), term(n)) | n <- [0..12]]);

in_identities(identities) = vecprod([vecprod([one[3](n, term) % one[1] == 0 | n <- [one[2]..20]]) | one <- identities]);
in_period(first, before, values) =
  vecprod([same(term(n), if (n - first < #before, before[n - first + 1], values[(n - first - #before) % #values + 1])) | n <- [first..#T - 1]]);
blocks(count, i, b) =
{
  my(d = digits(i, b));
  if (count[1] === "runs", return(sum(j = 1, #d, (j == 1 || d[j] != d[j - 1]) && setsearch(Set(count[2]), d[j]))));
  vecsum([t[2] * sum(j = 1, #d - #t[1] + 1, d[j..j + #t[1] - 1] == t[1]) | t <- count]);
}
meets(c, i, b) = my(x = blocks(c[1], i, b)); x >= c[2] && x <= c[4] && (x - c[2]) % c[3] == 0;
in_lines(first, b, otherwise, lines) =
{
  my(said = vector(#T, n, []));
  foreach (lines, line, my([value, constant, loops, slope, least, conditions, powers, w] = line);
    forvec (j = vector(#loops, t, [0, 7]), my(E = 0, start = constant, factor = value);
      for (t = 1, #loops, E += loops[t][2] * j[t]; start += loops[t][1] * b^E; factor *= loops[t][3]^j[t]);
      for (i = least, if (slope, #T, 0), my(n = start + slope * i * b^E);
        if (n >= #T, break);
        if (n >= 0 && denominator(n) == 1 && vecprod([meets(c, i, b) | c <- conditions]),
          said[n + 1] = concat(said[n + 1], factor * value_of(w, i) * vecprod([c[1]^blocks(c[2], i, b) | c <- powers]))))));
  vecprod([vecprod([same(v, term(n)) | v <- if (#said[n + 1], said[n + 1], otherwise)]) | n <- [first..#T - 1]]);
}

\\ "wrong" if brute force finds a fault and the checker none. An error in the search for one is no fault.
judged(by_kind, in_form, has_matrices) =
{
  my(is_false = iferr(!call(by_kind, definition[2..#definition]) || (statement[2..3] == [1, 0] && !call(in_form, statement[4..#statement])) ||
                      (has_matrices && vecsum([!same(term_at(data, n), term(n)) | n <- [0..#T - 1]])), fault, 0));
  print(if (!is_false, "open", if (iferr(alarm(5, verify()), fault, 0) === "verified", "wrong", "caught")));
}
